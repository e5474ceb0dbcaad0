"""The reasons that a simplex method gives for a move, and its verdicts with their proofs."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import ClassVar

from app.lp.numbers import Number, Q
from app.lp.problem import Terms
from app.lp.proofs import Sum
from app.simplex.rules import Rule


@dataclass(frozen=True)
class PrimalChoice:
    """
    scores    what the entering rule compared, highest first to win; empty for Bland's rule
    best      the columns that the rule rates equally; the first of them enters
    tied      the rows that win the ratio test; none for a bound flip
    decider   the column at which the lexicographic comparison settled a tie
    """

    rule: Rule
    scores: Mapping[str, Number]
    best: tuple[str, ...]
    ratios: Mapping[int, Number]
    tied: tuple[int, ...]
    decider: str | None = None

    @property
    def entering(self) -> str:
        """The column that enters."""
        return self.best[0]


@dataclass(frozen=True)
class DualChoice:
    """The mirror of PrimalChoice: the rule picks among rows, the ratio test among columns."""

    rule: Rule
    scores: Mapping[int, Number]
    best: tuple[int, ...]
    ratios: Mapping[str, Q]
    tied: tuple[str, ...]

    @property
    def row(self) -> int:
        """The row whose basic variable leaves."""
        return self.best[0]


class Because(Enum):
    """The reasons that need no more data than the state and the move."""

    NEGATIVE_RHS = auto()
    SLACK_BASIS = auto()
    NO_BASIC_COLUMN = auto()
    NOT_PRICED_OUT = auto()
    COMPLETE_BASIS = auto()
    FINISH_PIVOT = auto()
    INFEASIBLE_START = auto()
    MOST_NEGATIVE_ROW = auto()
    ARTIFICIAL_AT_ZERO = auto()
    REDUNDANT_ROW = auto()
    FEASIBLE_FOUND = auto()
    RAY_WITH_ARTIFICIAL = auto()
    OFF_COURSE = auto()
    NOT_DUAL_FEASIBLE = auto()
    REACH_DUAL_FEASIBILITY = auto()
    BOUNDING_ROW_IDLE = auto()
    RESTRICTED_PRIMAL = auto()
    RESTRICTED_OPTIMUM = auto()
    BOUNDS_OUT = auto()
    BOUNDS_IN = auto()
    ABOVE_UPPER_BOUND = auto()
    FRACTIONAL_DATA = auto()
    FRACTIONAL_ROW = auto()
    LARGEST_FRACTION = auto()
    SLACK_CUT = auto()
    LEXICOGRAPHIC_OPTIMUM = auto()
    FRACTIONAL_VARIABLE = auto()
    NEXT_NODE = auto()
    UNBOUNDED_RELAXATION = auto()
    ELIMINATION = auto()


@dataclass(frozen=True)
class Optimal:
    status: ClassVar[str] = "optimal"
    objective: Q
    point: Terms
    duals: Terms
    proof: Sum


@dataclass(frozen=True)
class Infeasible:
    """`row` is the tableau row that shows it, which may be PHASE_ROW."""

    status: ClassVar[str] = "infeasible"
    farkas: Terms
    proof: Sum
    row: int


@dataclass(frozen=True)
class Unbounded:
    """`column` is the one that nothing stops. With `relaxation_only`, no integer point is known."""

    status: ClassVar[str] = "unbounded"
    point: Terms
    ray: Terms
    column: str | None = None
    relaxation_only: bool = False


@dataclass(frozen=True)
class Cycling:
    status: ClassVar[str] = "cycling"
    length: int


@dataclass(frozen=True)
class Searched:
    """Branch and bound has closed every node. `point` is None if none held an integer point."""

    point: Terms | None
    objective: Q | None
    nodes: int

    @property
    def status(self) -> str:
        """Optimal if the search found an integer point, and infeasible if not."""
        return "infeasible" if self.point is None else "optimal"
