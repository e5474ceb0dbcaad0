"""A tableau, with what it was made from and the little that methods must remember."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Number, Q, with_m
from app.lp.problem import Constraint, Problem, Terms, dot
from app.lp.standard import Kind, StandardForm, standard_form
from app.lp.watch import reporting
from app.simplex.rows import Row, length_bound
from app.simplex.tableau import Tableau


class Phase(StrEnum):
    """What the artificial variables in the tableau are for. MAIN has none."""

    MAIN = "main"
    TWO_PHASE = "two-phase"
    BIG_M = "big-m"
    AUXILIARY = "auxiliary"
    PRIMAL_DUAL = "primal-dual"


class Fate(StrEnum):
    OPEN = "open"
    BRANCHED = "branched"
    INTEGER = "integer"
    INFEASIBLE = "infeasible"
    PRUNED = "pruned"


@dataclass(frozen=True)
class Node:
    """A subproblem of branch and bound. `bound` is in the user's sense.

    `source` is the parent's final state, kept until the node has been settled.
    `depth` is that of the last step that showed the node's tableau.
    `point` is its optimum, once it is solved. If it has none, `conflict` holds rows and bounds
    that no point meets at once.
    """

    number: int
    parent: int | None
    level: int
    constraint: Constraint | None
    fate: Fate
    bound: Q | None
    source: State | None = None
    depth: int | None = None
    point: Terms | None = None
    conflict: tuple[Constraint, ...] = ()


@dataclass(frozen=True)
class Search:
    nodes: tuple[Node, ...]
    current: int
    incumbent: Terms | None = None
    incumbent_node: int | None = None


@dataclass(frozen=True)
class Stall:
    """The bases met since the objective last moved, if every pivot since then was legal.

    `cycle` is the number of pivots in the cycle that the last pivot closed, if it closed one.
    """

    bases: tuple[int, ...] = ()
    cycle: int | None = None
    has_cycled: bool = False


@dataclass(frozen=True)
class PivotRecord:
    """For the revised method: the last tableau that no pivot led to, and the pivots since then."""

    base: Tableau
    pivots: tuple[tuple[int, str], ...] = ()


@dataclass(frozen=True)
class PhaseOne:
    """For the methods with artificial variables.

    `dropped` names the constraints found redundant.
    """

    phase: Phase = Phase.MAIN
    artificials: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()


@dataclass(frozen=True)
class Pivoting:
    """What the pivot rules need to know of the moves so far.

    order       the columns that a lexicographic run in progress compares first
    warm        the basis has been changed since the standard form
    mid_pivot   the last move was a row operation on a constraint row
    bits        no entry of the tableau is longer than this; None if it has to be measured
    """

    stall: Stall = Stall()
    order: tuple[str, ...] = ()
    warm: bool = False
    mid_pivot: bool = False
    bits: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class IntegerWork:
    """For the methods that cut and branch.

    directions   how Gomory's lexicographic order treats a variable, where that is not 1
    unbounded    the problem and its relaxation's ray, while the objective is set aside
    """

    search: Search | None = None
    cuts_made: int = 0
    directions: Mapping[str, int] = field(default_factory=dict)
    unbounded: tuple[Problem, Terms] | None = None


@dataclass(frozen=True)
class State:
    """A tableau and its standard form. The next four fields each serve one family of methods."""

    form: StandardForm
    tableau: Tableau
    record: PivotRecord
    phase_one: PhaseOne = PhaseOne()
    pivoting: Pivoting = Pivoting()
    integer: IntegerWork = IntegerWork()
    depth: int = 0

    @property
    def phase(self) -> Phase:
        """What the artificial variables are for, if there are any."""
        return self.phase_one.phase

    @property
    def artificials(self) -> tuple[str, ...]:
        """The names of the artificial variables."""
        return self.phase_one.artificials

    @cached_property
    def longest_entry(self) -> int:
        """A bound on the length, in bits, of every numerator and denominator in the tableau."""
        bits = self.pivoting.bits
        return length_bound(self.tableau.rows + self.tableau.costs) if bits is None else bits

    @property
    def problem(self) -> Problem:
        """The user's problem, with its own objective even while that is set aside."""
        return self.integer.unbounded[0] if self.integer.unbounded else self.form.problem

    @property
    def is_plain(self) -> bool:
        """The columns are those of the standard form, with all bounds as rows."""
        tableau = self.tableau
        return self.phase is Phase.MAIN and not tableau.bounding and self.form.absorbed is None

    @property
    def is_restricted(self) -> bool:
        """Whether cuts or branches have been added to the problem's rows."""
        return any(each.kind in (Kind.CUT, Kind.BRANCH) for each in self.form.equations)

    @property
    def artificial_sum(self) -> Number:
        """The sum of the artificial variables at the basic solution."""
        tableau = self.tableau
        rows = (tableau.row_of[name] for name in self.artificials if name in tableau.row_of)
        total: Number = ZERO
        for row in rows:
            total += tableau.values[row]
        return total

    def price(self, column: str) -> Number:
        """The reduced cost that this phase goes by."""
        costs, j = self.tableau.costs, self.tableau.index[column]
        return with_m(costs[0][j], costs[1][j]) if self.phase is Phase.BIG_M else costs[-1][j]

    @cached_property
    def improving(self) -> Mapping[str, Number]:
        """Each column that may enter and would improve, with its gain for each unit."""
        tableau = self.tableau
        if self.phase is Phase.BIG_M or tableau.upper:
            prices = (
                (name, self.price(name) * tableau.direction(name)) for name in tableau.columns
            )
            gains = {name: -p for name, p in prices if p < 0 and tableau.upper.get(name) != 0}
        else:
            pairs = zip(tableau.columns, tableau.costs[-1], strict=False)
            gains = {name: -price for name, price in pairs if price < 0}
        for name in self.artificials:
            gains.pop(name, None)
        return gains

    @cached_property
    def entering_candidates(self) -> Mapping[str, Number]:
        """The primal-dual method admits only the columns whose dual constraint is tight."""
        if self.phase is not Phase.PRIMAL_DUAL:
            return self.improving
        slack, index = self.tableau.costs[0], self.tableau.index
        return {name: gain for name, gain in self.improving.items() if not slack[index[name]]}

    @cached_property
    def point(self) -> Mapping[str, Q] | None:
        """The basic solution in the user's variables, unless it is undefined or depends on M."""
        tableau = self.tableau
        if not all(tableau.basis) or (tableau.bounding and tableau.bounding not in tableau.row_of):
            return None
        return self.form.point(tableau.solution())

    @cached_property
    def objective(self) -> Number | None:
        """The user's objective at the basic solution."""
        tableau = self.tableau
        if not all(tableau.basis):
            return None
        costs, constant = self.form.costs
        value = dot(costs, tableau.solution())
        growth = dot(costs, tableau.solution(Q(1))) - value if tableau.bounding else ZERO
        return with_m(value + constant, growth) * self.form.problem.sense.sign

    def real_part(self, row: Row) -> tuple[dict[str, Q], Q]:
        """A row as an equation in the standard form's columns alone."""
        tableau = self.tableau
        terms = {x: size for x, size in tableau.terms(row).items() if x not in self.artificials}
        at_upper = {name: tableau.upper[name] for name in tableau.at_upper}
        return terms, row[-1] + dot(at_upper, terms)

    def check_row(self, row: int) -> None:
        """Refuse a row that the tableau does not have."""
        check_row(row, len(self.tableau.rows))

    def check_column(self, column: str) -> None:
        """Refuse a column that the tableau does not have."""
        if column not in self.tableau.index:
            raise Refusal(f"there is no column {column} in this tableau")


def check_row(row: int, height: int) -> None:
    """Refuse a row that is not among this many, counted from 0."""
    if not 0 <= row < height:
        raise Refusal(f"there is no row {row + 1}: the rows are 1 to {height}")


def equations_of(form: StandardForm) -> Tableau:
    """The standard form as a tableau with no basis."""
    upper = {
        column: each.width
        for each in form.substitutions.values()
        for column in each.columns
        if each.width is not None
    }
    empty = Tableau(form.columns, (), (), ())
    rows = tuple(empty.row_from(each.terms, each.rhs) for each in reporting(form.equations))
    costs, constant = form.costs
    cost_row = empty.row_from(costs, -constant)
    return Tableau(form.columns, rows, (None,) * len(rows), (cost_row,), upper=upper)


def start(problem: Problem, absorbed: tuple[str, ...] | None = None) -> State:
    """Step 0: the standard form, with whatever basic columns are ready in it.

    >>> from app.formats import read_problem
    >>> tableau = start(read_problem("max x + y; x <= 4; x + y <= 6").problem).tableau
    >>> tableau.columns, tableau.basis
    (('x', 'y', 's1', 's2'), ('s1', 's2'))
    """
    form = standard_form(problem, absorbed)
    tableau = equations_of(form).with_ready_columns(form.by_slack)
    return State(form, tableau, PivotRecord(tableau))
