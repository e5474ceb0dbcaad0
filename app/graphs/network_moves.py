"""The moves of the methods on networks."""

from dataclasses import dataclass

from app.graphs.network import Way
from app.lp.numbers import Q


@dataclass(frozen=True)
class Settle:
    """Take a node's label as final, and relax the arcs that leave it."""

    node: int


@dataclass(frozen=True)
class Relax:
    arc: int


@dataclass(frozen=True)
class RelaxRound:
    """Relax the remaining arcs of a round, in their order."""


@dataclass(frozen=True)
class Tighten:
    """Raise the potentials outside W until this arc is tight."""

    arc: int


@dataclass(frozen=True)
class StartFlow:
    """Begin with a flow that meets the lower bounds."""

    flows: tuple[Q, ...]


@dataclass(frozen=True)
class AugmentPath:
    ways: tuple[Way, ...]


@dataclass(frozen=True)
class EnterPath:
    arcs: tuple[int, ...]


@dataclass(frozen=True)
class EnterSlack:
    arc: int


@dataclass(frozen=True)
class LeaveRow:
    """A row of the carry matrix is known by the arc whose slack was first basic in it."""

    arc: int


@dataclass(frozen=True)
class AddRoot:
    """Join every node to an artificial root."""


@dataclass(frozen=True)
class EnterArc:
    arc: int


@dataclass(frozen=True)
class LeaveArc:
    arc: int


@dataclass(frozen=True)
class MakeStronglyFeasible:
    """Change the tree and no flow, so that every node can send more to the root."""


@dataclass(frozen=True)
class AddEdge:
    arc: int
