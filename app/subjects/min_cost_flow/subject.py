"""The cheapest flow as a subject."""

from collections.abc import Callable
from dataclasses import replace
from types import MappingProxyType

from app.formats.network.heading import Goal
from app.graphs import network_moves as m
from app.graphs.network import Arc, CostNetwork, Network
from app.graphs.network_proofs import CheapestFlow
from app.graphs.network_simplex import NetworkSimplex, TreeBasis, stages_from
from app.lp.numbers import ZERO, Q
from app.stepping.blocks import Block, Paragraph
from app.stepping.dice import Dice
from app.stepping.options import Option, Where
from app.stepping.page import Projection, Step
from app.stepping.subject import Sample, Summary, Words
from app.subjects.min_cost_flow.potentials import pricing
from app.subjects.min_cost_flow.rules import BEST, RULE
from app.subjects.min_cost_flow.scene import basis_matrix
from app.subjects.min_cost_flow.simplex import SimplexSteps
from app.subjects.min_cost_flow.start import NoTree, StartSteps, first_stage
from app.subjects.network.generator import Grid, Kind, Networks
from app.subjects.network.moves import stored
from app.subjects.network.page import NetworkPage, split_flow
from app.subjects.network.state import Work
from app.subjects.network.subject import NETWORK_NUMBERS, NetworkSubject

SIMPLEX = "network-simplex"
_METHOD = Option(
    "method",
    "Method",
    {SIMPLEX: "Network simplex"},
    SIMPLEX,
    Where.ADDRESS | Where.API | Where.SOLVE,
)
_WORDS = Words(
    noun="network",
    plural="networks",
    choice="arc",
    your_move="tap the arc that comes next.",
    how_to_vote="Tap the arc that comes next.",
    board_states_problem=True,
)
_LINK = (
    "Each arc’s flow is a variable, and each node is a row. A spanning tree is a basis, and a push "
    "round a cycle is a pivot. The dual values of the nodes’ rows are −π, up to a constant."
)
_TERMS = {
    "reduced-cost": (
        "reduced cost",
        "An arc’s reduced cost is cost + π(tail) − π(head). It is what one more unit on that arc "
        "costs, once the tree has carried the unit back.",
    ),
    "strongly-feasible": (
        "[Ss]trongly feasible",
        "A tree is strongly feasible if every node can send a little more to the root along it. "
        "If the last blocking arc always leaves, trees stay so, and none comes back.",
    ),
    "degenerate": (
        "degenerate",
        "A pivot is degenerate if θ is 0. It changes the tree and the potentials, and no flow.",
    ),
    "artificial": (
        "artificial",
        "The artificial root and its arcs are not really there. Each arc costs M, which is "
        "larger than any number, so the method empties them if it can.",
    ),
}
_SAMPLES = (
    Sample(
        "min cost flow\nsupply NAME 6\ndemand c 4\ndemand d 2\nNAME -> b cost 1 capacity 4\nNAME "
        "-> c cost 5\nb -> c cost 3/2 capacity 3\nb -> d cost 2 lower 1\nc -> d cost -1 capacity "
        "1"
    ),
    Sample(
        "min cost flow\nsupply a 3\ndemand NAME 3\na -> NAME cost 9 tree\na -> b cost 1 capacity "
        "2 tree\nb -> NAME cost 2\nb -> a cost 1",
        {"rule": BEST},
    ),
    Sample("min cost flow\nsupply a 5\ndemand NAME 5\na -> b cost 1\nb -> NAME cost 1 capacity 3"),
    Sample(
        "min cost flow\nsupply a 1\ndemand NAME 1\na -> NAME cost 1\nNAME -> b cost -3\nb -> a "
        "cost 1"
    ),
)


def _draw(dice: Dice, grid: Grid) -> Network:
    """The first tree is a dear path to t, and an arc into each other node. It needs no M."""
    amount = 4 + dice.below(6)
    arcs = [Arc(a, b, Q(1 + dice.below(9)), Q(2 + dice.below(amount))) for a, b in grid.pairs]
    into = {}
    for node in range(1, len(grid.nodes)):
        from_left = [
            k
            for k, arc in enumerate(arcs)
            if arc.head == node and grid.places[arc.tail][0] < grid.places[node][0]
        ]
        into[node] = max(from_left, key=lambda k: arcs[k].cost)
    node = grid.last
    while node:
        arcs[into[node]] = replace(arcs[into[node]], capacity=Q(amount + 1 + dice.below(3)))
        node = arcs[into[node]].tail
    supply = (Q(amount), *[ZERO] * (grid.last - 1), Q(-amount))
    return CostNetwork(
        grid.nodes,
        tuple(arcs),
        supply=supply,
        first_tree=tuple(sorted(into.values())),
        places=grid.places,
    )


def _pivots(network: Network) -> int | None:
    stage = first_stage(network)
    stages = list(
        stages_from(stage if isinstance(stage, NetworkSimplex) else stage.after(m.AddRoot()))
    )
    is_plain = isinstance(stages[-1].next_move(), CheapestFlow) and not any(
        x.has_repeated for x in stages
    )
    has_moved = stages[0].basis.flows != stages[-1].basis.flows
    return len(stages) // 2 if is_plain and has_moved else None


_GENERATOR = Networks(
    {
        "min-cost-flow": Kind(
            "Min cost flow, from a given tree",
            _draw,
            _pivots,
            lambda rows, columns: 1 + (rows * columns + 1) // 3,
            "pivot",
        ),
        "min-cost-flow-artificial": Kind(
            "Min cost flow, from an artificial root",
            lambda dice, grid: replace(_draw(dice, grid), first_tree=()),
            _pivots,
            lambda rows, columns: rows * columns + 2,
            "pivot",
        ),
    }
)


def _of_the_basis(blocks: Callable[[TreeBasis], list[Block]]) -> Callable[[Step], list[Block]]:
    def at(step: Step) -> list[Block]:
        stage = step.state.stage or first_stage(step.state.network)
        return (
            [Paragraph("There is no tree yet.")]
            if isinstance(stage, NoTree)
            else blocks(stage.basis)
        )

    return at


_LOOKS = {
    "pricing": Projection("How π is found", _of_the_basis(pricing)),
    "basis": Projection("The basis matrix", _of_the_basis(basis_matrix)),
    "paths": Projection(
        "Paths and cycles", _of_the_basis(lambda x: split_flow(x.network, x.real_flows))
    ),
}


class CostWork(Work):
    pass


class MinCostFlows(NetworkSubject):
    goal = Goal.MIN_COST_FLOW
    state_type = CostWork
    moves = stored(m.AddRoot, m.EnterArc, m.LeaveArc, m.MakeStronglyFeasible)
    method = _METHOD
    options = (NETWORK_NUMBERS, _METHOD, RULE)
    words = _WORDS
    samples = _SAMPLES
    generator = _GENERATOR
    revisits = ("enter-arc", "leave-arc")
    verdicts = MappingProxyType(
        {
            "optimal": "Optimal",
            "infeasible": "Infeasible",
            "unbounded": "Unbounded",
            "cycling": "Cycling",
        }
    )
    first_stages = MappingProxyType({SIMPLEX: first_stage})
    steps = MappingProxyType({NoTree: StartSteps, NetworkSimplex: SimplexSteps})

    def __init__(self) -> None:
        super().__init__()
        self.page = NetworkPage(self, _LINK, _TERMS, _LOOKS)

    def summary(self, state: Work) -> Summary:
        """A given tree is a basis too, to which the method may come back."""
        stage = state.stage or first_stage(state.network)
        if isinstance(stage, NoTree):
            return Summary()
        found = super().summary(replace(state, stage=stage))
        return found._replace(status="cycling") if stage.has_repeated and found.identity else found
