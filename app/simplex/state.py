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
from app.simplex.rows import Row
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
    """

    number: int
    parent: int | None
    level: int
    constraint: Constraint | None
    fate: Fate
    bound: Q | None
    source: State | None = None
    depth: int | None = None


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
class State:
    """
    base, pivots   the last tableau that was not reached by a pivot, and the pivots since
    dropped        the constraints whose rows were dropped as redundant
    order          the columns that a lexicographic run in progress compares first
    warm           the basis has been changed since the standard form
    mid_pivot      the last move was a row operation on a constraint row
    directions     how Gomory's lexicographic order treats a variable, where not 1
    unbounded      the problem and its relaxation's ray, while the objective is set aside
    """

    form: StandardForm
    tableau: Tableau
    base: Tableau
    pivots: tuple[tuple[int, str], ...] = ()
    depth: int = 0
    phase: Phase = Phase.MAIN
    artificials: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    stall: Stall = Stall()
    order: tuple[str, ...] = ()
    warm: bool = False
    mid_pivot: bool = False
    search: Search | None = None
    cuts_made: int = 0
    directions: Mapping[str, int] = field(default_factory=dict)
    unbounded: tuple[Problem, Terms] | None = None

    @property
    def problem(self) -> Problem:
        return self.unbounded[0] if self.unbounded else self.form.problem

    @property
    def is_plain(self) -> bool:
        """The columns are those of the standard form, with all bounds as rows."""
        tableau = self.tableau
        return self.phase is Phase.MAIN and not tableau.bounding and self.form.absorbed is None

    @property
    def is_restricted(self) -> bool:
        return any(each.kind in (Kind.CUT, Kind.BRANCH) for each in self.form.equations)

    @property
    def artificial_sum(self) -> Number:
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
        check_row(row, len(self.tableau.rows))

    def check_column(self, column: str) -> None:
        if column not in self.tableau.index:
            raise Refusal(f"there is no column {column} in this tableau")


def check_row(row: int, height: int) -> None:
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
    """Step 0: the standard form, with whatever basic columns are ready in it."""
    form = standard_form(problem, absorbed)
    tableau = equations_of(form).with_ready_columns(form.by_slack)
    return State(form, tableau, base=tableau)
