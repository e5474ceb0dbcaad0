"""The largest flow as a subject."""

from types import MappingProxyType

from app.formats.network.heading import Goal
from app.graphs import network_moves as m
from app.graphs.augmenting_paths import Augmenting
from app.graphs.network import Arc, FlowNetwork, Network
from app.graphs.network_proofs import MaxFlow
from app.graphs.path_columns import PathColumns
from app.lp.numbers import Q
from app.stepping.blocks import Block
from app.stepping.dice import Dice
from app.stepping.options import Option
from app.stepping.page import Projection, Step
from app.stepping.subject import Sample, Words
from app.subjects.max_flow.augmenting import RESIDUAL, RULE, WIDEST, AugmentingSteps
from app.subjects.max_flow.columns import ColumnSteps
from app.subjects.network.generator import Grid, Kind, Networks
from app.subjects.network.moves import stored
from app.subjects.network.page import NetworkPage, split_flow
from app.subjects.network.state import Work
from app.subjects.network.subject import NETWORK_NUMBERS, NetworkSubject

AUGMENTING, COLUMNS = "augmenting-paths", "column-generation"
_METHOD = Option(
    "method", "Method", {AUGMENTING: "Augmenting paths", COLUMNS: "Column generation"}, AUGMENTING
)
_WORDS = Words(
    noun="network",
    plural="networks",
    choice="step",
    your_move="tap a path on the drawing, arc by arc.",
    how_to_vote="Tap what comes next.",
    board_states_problem=True,
)
_LINK = (
    "Each arc’s flow is a variable. The dual gives each capacity a price, or length, such that no "
    "path is shorter than 1. A cut is such a solution, with the length 1 on the arcs that leave it."
)
_TERMS = {
    "residual": (
        "residual graph",
        "The residual graph has an arc wherever more can be sent: along an arc that is not full, "
        "and backwards against one whose flow can fall.",
    ),
    "room": (
        "room",
        "An arc’s room is its capacity less its flow. Backwards, it is the flow that can be "
        "taken back.",
    ),
    "length": (
        "lengths?",
        "An arc’s length is the dual value of its capacity in the present basis.",
    ),
    "slack": ("slack", "An arc’s slack is the part of its capacity that the paths do not use."),
    "lexicographic": (
        "lexicographic rule",
        "Of the rows that tie, the lexicographic rule takes the one whose row of B⁻¹, divided by "
        "its entry, is least at the first place where they differ. It cannot cycle.",
    ),
    "degenerate": (
        "degenerate",
        "A pivot is degenerate if θ is 0. It changes the basis, and no flow.",
    ),
}
_PIPES = "s -> NAME 4\ns -> b 3/2\nNAME -> b 2\nNAME -> t 1\nb -> t 5\nb -> NAME 1"
_SAMPLES = (
    Sample(f"max flow from s to t\n{_PIPES}\ns -> t 1", {"rule": WIDEST}),
    Sample(f"max flow from s to t\n{_PIPES}", {"method": COLUMNS}),
    Sample(
        "max flow from s to t\ns -> NAME 5\nNAME -> b capacity 4 lower 2\nb -> t 3\nNAME -> t "
        "9\nb -> s 1"
    ),
    Sample(
        "max flow from s to t\ns -> NAME capacity 1 flow 1\nNAME -> b capacity 1 flow 1\nb -> t "
        "capacity 1 flow 1\ns -> b 1\nNAME -> t"
    ),
)


def _draw(dice: Dice, grid: Grid) -> Network:
    arcs = (
        Arc(a, b, capacity=Q(2 + dice.below(9) + 4 * (a == 0 or b == grid.last)))
        for a, b in grid.pairs
    )
    return FlowNetwork(grid.nodes, tuple(arcs), 0, grid.last, places=grid.places)


def _paths(network: Network) -> int | None:
    """None if the cut is plain to see, at the source or at the sink, unless it must be there."""
    assert isinstance(network, FlowNetwork)
    stage, count = Augmenting.first(network), 0
    while isinstance(move := stage.next_move(widest=False), m.AugmentPath):
        stage, count = stage.after(move), count + 1
    return (
        count if isinstance(move, MaxFlow) and 1 < len(move.side) < len(network.nodes) - 1 else None
    )


def _split(step: Step) -> list[Block]:
    network, stage = step.state.network, step.state.stage
    stage = stage.carry if isinstance(stage, PathColumns) else stage or Augmenting.first(network)
    return split_flow(network, stage.flows)


class FlowWork(Work):
    pass


class MaxFlows(NetworkSubject):
    goal = Goal.MAX_FLOW
    state_type = FlowWork
    moves = stored(m.StartFlow, m.AugmentPath, m.EnterPath, m.EnterSlack, m.LeaveRow)
    method = _METHOD
    options = (NETWORK_NUMBERS, _METHOD, RULE, RESIDUAL)
    words = _WORDS
    samples = _SAMPLES
    generator = Networks(
        {
            "max-flow": Kind(
                "Max flow",
                _draw,
                _paths,
                lambda rows, columns: rows + (columns + 1) // 2 + (rows > 2 and columns > 1),
                "path",
            )
        }
    )
    verdicts = MappingProxyType(
        {
            "optimal": "Solved: the flow is the largest",
            "infeasible": "Infeasible",
            "unbounded": "Unbounded",
        }
    )
    first_stages = MappingProxyType({AUGMENTING: Augmenting.first, COLUMNS: PathColumns.first})
    steps = MappingProxyType({Augmenting: AugmentingSteps, PathColumns: ColumnSteps})

    def __init__(self) -> None:
        super().__init__()
        self.page = NetworkPage(
            self, _LINK, _TERMS, {"paths": Projection("Paths and cycles", _split)}
        )
