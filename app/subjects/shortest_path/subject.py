"""Shortest paths as a subject."""

from types import MappingProxyType

from app.formats.network.heading import Goal
from app.graphs.network_moves import Relax, RelaxRound, Settle, Tighten
from app.graphs.shortest_paths import BellmanFord, Dijkstra, GrowingPotentials
from app.stepping.options import Option, Options
from app.stepping.subject import Sample, Words
from app.subjects.network.moves import stored
from app.subjects.network.page import NetworkPage
from app.subjects.network.state import Work
from app.subjects.network.subject import NETWORK_NUMBERS, NetworkSubject
from app.subjects.shortest_path.bellman_ford import WHOLE_ROUNDS, BellmanFordSteps
from app.subjects.shortest_path.dijkstra import DijkstraSteps
from app.subjects.shortest_path.generator import GENERATOR
from app.subjects.shortest_path.primal_dual import PrimalDualSteps

DIJKSTRA, BELLMAN_FORD, PRIMAL_DUAL = "dijkstra", "bellman-ford", "primal-dual"
_METHOD = Option(
    "method",
    "Method",
    {DIJKSTRA: "Dijkstra", BELLMAN_FORD: "Bellman–Ford", PRIMAL_DUAL: "Primal-dual"},
    DIJKSTRA,
)
_WORDS = Words(
    noun="network",
    plural="networks",
    choice="step",
    your_move="tap what comes next on the drawing.",
    how_to_vote="Tap what comes next.",
    board_states_problem=True,
)
_LINK = (
    "A shortest path is the cheapest way to send one unit. A tree of paths is a basis, and the "
    "dual gives each node a potential that no arc may break. The distances are optimal "
    "potentials."
)
_TERMS = {
    "label": (
        "labels?",
        "A node’s label is the length of the shortest walk to it that has been found so far.",
    ),
    "open": (
        "open",
        "A node is open if it has a label, and its arcs have not been tried from that label yet.",
    ),
    "settle": (
        "[Ss]ettled?",
        "To settle a node is to take its label as its distance, and to try each arc that leaves "
        "it.",
    ),
    "round": (
        "[Rr]ounds?",
        "In a round each arc gets one turn, in the order of the list. After k rounds, no label "
        "is above the length of any path of k arcs.",
    ),
    "tight": (
        "tight",
        "An arc is tight if its cost equals the difference of π at its ends. A path of tight "
        "arcs is a shortest one.",
    ),
    "slack": (
        "slack",
        "An arc’s slack is its cost, less the difference of π at its ends. No slack may be "
        "negative.",
    ),
}
_ROADS = "s -> NAME 2\ns -> b 5\nNAME -> b 1/2\nNAME -> t 7\nb -> t 3\nb -> t 4\nb -> s 1"
_SAMPLES = (
    Sample(f"shortest path from s to t\n{_ROADS}"),
    Sample(
        "shortest paths from s\nNAME -> t 1\nb -> NAME -3\ns -> NAME 2\ns -> b 4\nz -> s 1",
        {"method": BELLMAN_FORD},
    ),
    Sample(f"shortest path from s to t\n{_ROADS}", {"method": PRIMAL_DUAL}),
    Sample(
        "shortest path from s to t\ns -> NAME 1\nNAME -> t 1\nt -> NAME -2",
        {"method": BELLMAN_FORD},
    ),
    Sample("shortest path from s to t\ns -> NAME 1\nt -> NAME 1"),
)


class PathWork(Work):
    pass


class ShortestPaths(NetworkSubject):
    goal = Goal.SHORTEST_PATH
    state_type = PathWork
    moves = stored(Settle, Relax, RelaxRound, Tighten)
    method = _METHOD
    options = (NETWORK_NUMBERS, _METHOD, WHOLE_ROUNDS)
    words = _WORDS
    samples = _SAMPLES
    generator = GENERATOR
    verdicts = MappingProxyType(
        {
            "optimal": "Solved",
            "infeasible": "Infeasible: no path",
            "unbounded": "Unbounded: a negative cycle",
        }
    )
    first_stages = MappingProxyType(
        {
            DIJKSTRA: Dijkstra.first,
            BELLMAN_FORD: BellmanFord.first,
            PRIMAL_DUAL: GrowingPotentials.first,
        }
    )
    steps = MappingProxyType(
        {Dijkstra: DijkstraSteps, BellmanFord: BellmanFordSteps, GrowingPotentials: PrimalDualSteps}
    )

    def __init__(self) -> None:
        super().__init__()
        self.page = NetworkPage(self, _LINK, _TERMS)

    def method_of(self, state: Work, options: Options) -> str:
        """Unless a method is named, a negative cost calls for Bellman–Ford."""
        if (named := options.get(_METHOD.key)) in _METHOD.values:
            return named
        return DIJKSTRA if state.network.first_negative is None else BELLMAN_FORD
