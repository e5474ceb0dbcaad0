"""The cheapest spanning tree as a subject."""

from types import MappingProxyType

from app.formats.network.heading import Goal
from app.graphs.network import Arc, Network, TreeNetwork
from app.graphs.network_moves import AddEdge, EnterArc, LeaveArc
from app.graphs.spanning_trees import Forest, Growth
from app.lp.numbers import Q
from app.stepping.dice import Dice
from app.stepping.subject import Sample, Words
from app.subjects.network.generator import Grid, Kind, Networks
from app.subjects.network.moves import stored
from app.subjects.network.page import NetworkPage
from app.subjects.network.state import Work
from app.subjects.network.subject import NETWORK_NUMBERS, NetworkSubject
from app.subjects.spanning_tree.steps import METHOD, TreeSteps

_WORDS = Words(
    noun="graph",
    plural="graphs",
    choice="edge",
    your_move="tap the edge that comes next.",
    how_to_vote="Tap the edge that comes next.",
    board_states_problem=True,
)
_LINK = (
    "Each edge is a variable between 0 and 1. The vertices of this program are exactly the "
    "spanning trees, and two of them are neighbours if one exchange turns one into the other."
)
_TERMS = {
    "local-search": (
        "Local search",
        "Local search takes any better neighbour, until there is none. For spanning trees, a "
        "tree that no exchange of one edge improves is optimal.",
    ),
}
_ROADS = "a -- NAME 7\na -- c 5\nNAME -- c 3/2\nNAME -- d 4\nc -- d 2\nd -- e -1\nc -- e 9"
_SAMPLES = (
    Sample(f"min spanning tree\n{_ROADS}"),
    Sample(f"min spanning tree\n{_ROADS}", {"method": Growth.LOCAL_SEARCH}),
    Sample(f"min spanning tree from d\n{_ROADS}", {"method": Growth.PRIM}),
    Sample("min spanning tree\na -- NAME 1\nc -- d 2"),
)


def _draw(dice: Dice, grid: Grid) -> Network:
    """No two costs are equal, so there is one answer."""
    costs = list(range(1, len(grid.pairs) + 6))
    edges = tuple(
        Arc(min(pair), max(pair), Q(costs.pop(dice.below(len(costs))))) for pair in grid.pairs
    )
    return TreeNetwork(grid.nodes, edges, places=grid.places)


def _skipped(network: Network) -> int:
    forest = Forest.first(network)
    while isinstance(move := forest.next_move(Growth.KRUSKAL), AddEdge):
        forest = forest.after(move)
    return network.by_cost.index(forest.edges[-1]) + 1 - len(forest.edges)


class TreeWork(Work):
    pass


class SpanningTrees(NetworkSubject):
    goal = Goal.SPANNING_TREE
    state_type = TreeWork
    moves = stored(AddEdge, EnterArc, LeaveArc)
    method = METHOD
    options = (NETWORK_NUMBERS, METHOD)
    words = _WORDS
    samples = _SAMPLES
    generator = Networks(
        {
            "spanning-tree": Kind(
                "Spanning tree",
                _draw,
                _skipped,
                lambda rows, columns: (rows * columns + 2) // 3,
                "skipped edge",
            )
        }
    )
    verdicts = MappingProxyType(
        {"optimal": "Solved: the tree is the cheapest", "infeasible": "Infeasible: no tree"}
    )
    first_stages = MappingProxyType(dict.fromkeys(Growth, Forest.first))
    steps = MappingProxyType({Forest: TreeSteps})

    def __init__(self) -> None:
        super().__init__()
        self.page = NetworkPage(self, _LINK, _TERMS)
