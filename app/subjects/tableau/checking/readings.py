"""One way to read a student's tableau, and what each of its cells should then be."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST, RHS, Entry, Paper
from app.lp.lazy import cached_property
from app.lp.numbers import ONE, ZERO, Number, Q, is_whole, parts, with_m
from app.render import text
from app.simplex.tableau import Tableau
from app.subjects.tableau.checking.names import Names
from app.subjects.tableau.checking.system import System
from app.views.typed_numbers import is_rounded


class Goal(StrEnum):
    """What an objective row minimises."""

    OWN = "own"
    ARTIFICIAL = "artificial"
    BIG_M = "big-m"


class Objective(NamedTuple):
    """`sign` times the engine's cost row is the row on paper.

    raw          it is not priced out
    penalty      the number that stands in for M
    is_negated   by its own labels, it is the row of minus the problem's objective
    """

    goal: Goal
    sign: int
    raw: bool = False
    penalty: Q | None = None
    is_negated: bool = False

    def entry(self, tableau: Tableau, column: str) -> Number:
        cost = cost_of(tableau, self.goal, column) * self.sign
        if self.penalty is None:
            return cost
        multiple, rest = parts(cost)
        return multiple * self.penalty + rest


class Difference(NamedTuple):
    row: int
    column: str
    given: Number
    expected: Number


def cost_of(tableau: Tableau, goal: Goal, column: str) -> Number:
    own, artificial = (row[tableau.index[column] if column else -1] for row in tableau.costs)
    return {Goal.OWN: own, Goal.ARTIFICIAL: artificial}.get(goal, with_m(own, artificial))


@dataclass(frozen=True)
class Reading:
    """
    basic        the basic variable of each constraint row, by the row's place on the paper
    objectives   the other rows
    moved        -1 if the terms stand on the right side of their equations, as in a dictionary
    """

    paper: Paper
    names: Names
    system: System
    tableau: Tableau
    basic: Mapping[int, str]
    objectives: Mapping[int, Objective]
    moved: int = 1

    @cached_property
    def columns(self) -> list[str]:
        """A dictionary may have lost a variable altogether."""
        if not self.paper.is_dictionary:
            return list(self.paper.columns)
        there = set(map(self.names.ours, self.paper.columns)) | set(self.system.artificials)
        lost = [self.names.own(x) for x in self.tableau.nonbasic if x not in there]
        return [*self.paper.columns, *lost]

    def given(self, row: int, column: str) -> Entry | None:
        return self.paper.rows[row].cells.get(
            column, Entry(ZERO) if self.paper.is_dictionary else None
        )

    def scale(self, row: int) -> Q:
        """Finite mathematics books keep whole numbers, and leave a row undivided."""
        if not self._keeps_whole_numbers:
            return ONE
        cells = {x: cell.value for x, cell in self.paper.rows[row].cells.items()}
        divided = {x: self._divided(row, x, self.tableau) for x in cells}
        units = (cells[x] for x in cells if x and self.names.ours(x) == self.basic.get(row))
        sizes = [abs(size) for size in units if size and isinstance(size, Q)]

        def misfits(size: Q) -> int:
            return sum(cells[x] != value * size for x, value in divided.items() if value)

        return min([ONE, *sizes], key=misfits)

    @cached_property
    def _keeps_whole_numbers(self) -> bool:
        paper = self.paper
        values = (cell.value for row in paper.rows for cell in row.cells.values())
        return (
            len(paper.columns) > 1
            and paper.columns[-2].lstrip("-") in self.names.objectives
            and len(paper.rows) - 1 in self.objectives
            and all(isinstance(value, Q) and is_whole(value) for value in values)
        )

    def expected(self, row: int, column: str, tableau: Tableau | None = None) -> Number | None:
        """None for a cell that is not checked. Another `tableau` is shown in this one's signs."""
        value = self._divided(row, column, tableau or self.tableau)
        return None if value is None else value * self.scale(row)

    def _divided(self, row: int, column: str, tableau: Tableau) -> Number | None:
        ours = self.names.ours(column)
        side = -self.moved if column.startswith("-") else self.moved
        if column == BASIC_COST:
            return self._basic_cost(row)
        if column != RHS and ours is None:
            return ZERO if row in self.basic else None
        if row in self.basic:
            entries = tableau.rows[self.tableau.row_of[self.basic[row]]]
            return entries[tableau.index[ours]] * side if ours else entries[-1]
        objective = self.objectives[row]
        reduced = objective.entry(self.system.first if objective.raw else tableau, ours or RHS)
        cost = objective.entry(self.system.first, ours) if ours else ZERO
        match cost_label(self.paper.rows[row].label):
            case "cj":
                return cost if ours else None
            case "zj":
                return cost - reduced
            case "zj-cj":
                return -reduced
            case "cj-zj" if not ours and (corner := self.given(row, RHS)):
                # Some books put z in this corner, and others −z.
                return reduced if (corner.value < 0) == (reduced < 0) else -reduced
        return reduced * (side if ours else 1)

    def _basic_cost(self, row: int) -> Number | None:
        if row not in self.basic or not self.objectives:
            return None
        return next(iter(self.objectives.values())).entry(self.system.first, self.basic[row])

    def differences_in(self, row: int) -> Iterator[tuple[Difference, bool]]:
        """Each with whether it comes from rounding alone."""
        for column in self.columns:
            given = self.given(row, column)
            expected = self.expected(row, column) if given else None
            if given and expected is not None and given.value != expected:
                difference = Difference(row, column, given.value, expected)
                yield difference, is_rounded(given.text, given.value, expected)

    @cached_property
    def _differences(self) -> list[tuple[Difference, bool]]:
        return [x for row in range(len(self.paper.rows)) for x in self.differences_in(row)]

    @cached_property
    def wrong(self) -> list[Difference]:
        return [each for each, is_close in self._differences if not is_close]

    @property
    def rounded(self) -> list[Difference]:
        return [each for each, is_close in self._differences if is_close]

    @cached_property
    def mislabelled(self) -> list[int]:
        labels = {row: self.names.ours(self.paper.rows[row].label) for row in self.basic}
        return [row for row, label in labels.items() if label and label != self.basic[row]]

    @property
    def faults(self) -> int:
        return len(self.wrong) + len(self.mislabelled)

    @property
    def goal(self) -> Goal:
        """What the next pivot should improve."""
        goals = {each.goal for each in self.objectives.values()}
        if goals <= {Goal.OWN} and set(self.system.artificials) & set(self.basic.values()):
            return Goal.ARTIFICIAL
        return next((goal for goal in (Goal.BIG_M, Goal.ARTIFICIAL) if goal in goals), Goal.OWN)

    def column_name(self, column: str | None) -> str:
        """The student's own name for it, as a sentence writes it."""
        return text.name(self.names.own(column or ""))

    def row_name(self, row: int) -> str:
        """In the student's own names."""
        if row in self.basic:
            return self.names.own(self.basic[row])
        form, label = self.system.form, self.paper.rows[row].label.lstrip("-")
        is_own = self.objectives[row].goal is not Goal.ARTIFICIAL
        return label or (form.problem.objective_name if is_own else form.fresh("w"))
