"""The tableau after a pivot, marked entry by entry."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Number
from app.render import text
from app.simplex.apply import apply
from app.simplex.moves import COST_ROW, Pivot
from app.simplex.state import Phase, State
from app.stepping.blanks import Blank, NextBoard, blank_key
from app.stepping.blocks import Table
from app.subjects.tableau.marking import blanks
from app.subjects.tableau.style import Notation, Signs
from app.views import pivot_entries
from app.views.arithmetic import Position
from app.views.slips import Working, operations_hint


@dataclass(frozen=True)
class Computation(NextBoard):
    before: State
    pivot: Pivot
    notation: Notation
    prompt: str = "That pivot is right. Now work out the next tableau."
    symbols: str = ""

    @cached_property
    def after(self) -> State:
        return apply(self.before, self.pivot)

    @cached_property
    def asked(self) -> Mapping[Position, Number]:
        return blanks.asked(self.before, self.after, self.notation)

    @cached_property
    def _shown_before(self) -> Mapping[Position, Number]:
        return blanks.numbers(self.before, self.notation)

    def old(self, row: int, column: str) -> Number:
        """A condensed notation hides the unit column of the variable that leaves."""
        if (shown := self._shown_before.get((row, column))) is not None:
            return shown
        is_entry = row >= 0 and column in self.before.tableau.index
        return Signs(self.before, self.notation).entry(row, column) if is_entry else ZERO

    @property
    def pivot_column(self) -> dict[int, Number]:
        return {row: self.old(row, self.pivot.column) for row, _ in self.asked}

    def _working(self, place: Position) -> Working:
        (row, column), pivot = place, self.pivot
        return Working(
            self.old(row, column),
            self.asked[place],
            self.before.tableau.entry(pivot.row, pivot.column),
            self.old(row, pivot.column),
            self.asked[pivot.row, column],
            in_pivot_row=row == pivot.row,
        )

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        signs, found = Signs(self.after, self.notation), {}
        for place in self.asked:
            key, is_optional = blank_key(place), place[0] == COST_ROW and self._is_in_phase_one
            blank = Blank(
                key, blanks.label(signs, place), typed.get(key, ""), is_optional=is_optional
            )
            found[place] = blank, self._working(place)
        return pivot_entries.marked(found, self.pivot.row, limits)

    @property
    def _is_in_phase_one(self) -> bool:
        """Most books leave the problem's own objective out until Phase II."""
        return self.before.phase in (Phase.TWO_PHASE, Phase.AUXILIARY)

    @property
    def advice(self) -> str:
        has_row = self._is_in_phase_one and any(row == COST_ROW for row, _ in self.asked)
        name = text.name(self.before.problem.objective_name)
        return super().advice + f" In Phase I, you may leave the row of {name} empty." * has_row

    def answers(self) -> Mapping[str, Number]:
        return {blank_key(place): value for place, value in self.asked.items()}

    def table(self) -> Table:
        return blanks.emptied(self.after, self.notation, self.asked, self.pivot.row)

    def hints(self) -> list[str]:
        """The operations; then the new rows one at a time, the pivot row first."""
        signs = Signs(self.after, self.notation)
        rows: dict[int, list[str]] = {self.pivot.row: []}
        for (row, column), value in self.asked.items():
            under = f"under {text.name(column)}" if column else f"as the {signs.value_word}"
            rows.setdefault(row, []).append(f"{text.number(value)} {under}")
        given = [
            f"{blanks.row_label(signs, i)} has {text.listed(row, 99)}." for i, row in rows.items()
        ]
        return [self._operations(), *given]

    def _operations(self) -> str:
        if not self.notation.is_dictionary:
            return operations_hint(self.pivot.row, self.pivot_column)
        name = text.name(self.pivot.column)
        row = text.name(self.before.tableau.basis[self.pivot.row] or f"{self.pivot.row + 1}")
        return f"Solve the row of {row} for {name}. Then put that in for {name} in every other row."
