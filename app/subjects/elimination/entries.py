"""The new rows after an elimination, marked entry by entry.

Any positive multiple of a row is right.
"""

from collections.abc import Mapping
from functools import partial

from app.lp.errors import OverLimit
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Number, Q
from app.render import text
from app.stepping.blanks import BLANK, Blank, NextBoard, blank_key
from app.stepping.blocks import RHS_COLUMN, Cell, Symbol, Table
from app.subjects.elimination.method import System, eliminate
from app.views import typed_numbers
from app.views.arithmetic import Position
from app.views.slips import plain_slip

MOST_NEW_ROWS = 16


class NewRows(NextBoard):
    """Each new row comes from one pair of an upper and a lower bound. The other rows are given."""

    prompt = (
        "That variable is right. Now work out the new rows. Any "
        "positive multiple of a row is right."
    )

    def __init__(self, before: System, variable: str) -> None:
        self._before, self._variable = before, variable
        upper, lower = before.bounds_on(variable)
        self.count = len(upper) * len(lower)
        if self.count > MOST_NEW_ROWS:
            raise OverLimit(
                f"eliminating {variable} makes {self.count} new rows, and the limit for working "
                f"them out by hand is {MOST_NEW_ROWS}: take another variable, or a smaller system"
            )

    @cached_property
    def _after(self) -> System:
        return eliminate(self._before, self._variable)

    def _row(self, i: int) -> dict[Position, Q]:
        row = self._after.rows[i]
        terms = {(i, name): row.terms.get(name, ZERO) for name in self._after.remaining}
        return terms | {(i, RHS_COLUMN): row.rhs}

    def _pair(self, i: int) -> str:
        return " and ".join(f"[{parent + 1}]" for parent, _ in self._after.rows[i].parents)

    def answers(self) -> Mapping[str, Number]:
        return {blank_key(at): size for i in range(self.count) for at, size in self._row(i).items()}

    def table(self) -> Table:
        rows = []
        for i in range(self.count):
            *terms, rhs = (
                Cell(Symbol(at[1]) if at[1] else "", marks=BLANK, at=at) for at in self._row(i)
            )
            terms[:1] = [each._replace(marks=f"{BLANK} first") for each in terms[:1]]
            source = Cell(f"{self._pair(i)}:", "row", "word")
            rows.append([source, *(terms or [Cell(ZERO)]), Cell("≤"), rhs])
        return Table(rows, "The new rows", "tableau dictionary system blanks")

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        found = []
        for i in range(self.count):
            row = {blank_key(at): size for at, size in self._row(i).items()}
            scale = typed_numbers.likely_scale(row, typed, limits)
            for at, size in self._row(i).items():
                key, place = blank_key(at), text.name(at[1]) if at[1] else "right-hand side"
                blank = Blank(key, f"From {self._pair(i)}, {place}", typed.get(key, ""))
                found.append(
                    typed_numbers.marked(
                        blank, scale * size, partial(self._diagnosis, scale * size), limits
                    )
                )
        return found

    def _diagnosis(self, right: Q, typed: Number) -> tuple[str, str]:
        fault, said = plain_slip(typed, right)
        return (
            fault,
            f"{said} Scale the two rows by positive numbers so that "
            f"{text.name(self._variable)} cancels, and add.",
        )

    def hints(self) -> list[str]:
        """The multipliers of every pair, and then the new rows one at a time."""
        rows = self._after.rows[: self.count]
        sums = (text.signed_sum((size, f"[{i + 1}]") for i, size in row.parents) for row in rows)
        given = (
            f"From {self._pair(i)}: {text.linear(row.terms)} ≤ {text.number(row.rhs)}."
            for i, row in enumerate(rows)
        )
        return [f"{text.name(self._variable)} cancels in these sums: {'; '.join(sums)}.", *given]
