"""The matrix after a pivot or row operations, marked entry by entry."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import cast

from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import Number, Q
from app.render import text
from app.simplex.judging.faults import SimplexFault
from app.simplex.moves import Combine, Pivot, RowOperations
from app.stepping.blanks import BLANK, Blank, NextBoard, blank_key
from app.stepping.blocks import Cell, Table
from app.subjects.matrix.display import table
from app.subjects.matrix.method import Matrix, apply
from app.views import pivot_entries, typed_numbers
from app.views.arithmetic import Position
from app.views.focus import NOTHING, Focus
from app.views.pivots import operations_label
from app.views.slips import Working, operations_hint, plain_slip


class NextMatrix(NextBoard):
    """After a pivot, a column that was a unit column and still is one is given."""

    def __init__(self, before: Matrix, move: Pivot | RowOperations) -> None:
        self._before, self._move = before, move
        step = "That pivot" if isinstance(move, Pivot) else operations_label(move)
        self.prompt = f"{step} is right. Now work out the next matrix."

    @cached_property
    def _after(self) -> Matrix:
        return cast(Matrix, apply(self._before, self._move))

    @cached_property
    def _asked(self) -> dict[Position, Q]:
        before, after = self._before, self._after
        rows, columns = list(range(len(after.rows))), list(enumerate(after.columns))
        if isinstance(self._move, Pivot):
            pairs = zip(before.basis, after.basis, strict=True)
            kept_basic = {old for old, new in pairs if old == new != self._move.column}
            columns = [(j, name) for j, name in columns if name not in kept_basic]
        else:
            rows = [i for i in rows if before.rows[i] != after.rows[i]]
        return {(i, name): after.rows[i][j] for i in rows for j, name in columns}

    def answers(self) -> Mapping[str, Number]:
        return {blank_key(place): value for place, value in self._asked.items()}

    def table(self) -> Table:
        def emptied(cell: Cell) -> Cell:
            if cell.at not in self._asked:
                return cell._replace(tap=None)
            return Cell(marks=f"{BLANK} {cell.marks}".strip(), at=cell.at)

        shown = table(
            self._after, Focus(self._move.row) if isinstance(self._move, Pivot) else NOTHING
        )
        rows = [list(map(emptied, row)) for row in shown.rows]
        return replace(shown, rows=rows, caption="The next matrix", kind=f"{shown.kind} blanks")

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        move, blanks = self._move, {}
        for place in self._asked:
            key, label = blank_key(place), f"Row {place[0] + 1}, column {text.name(place[1])}"
            blanks[place] = Blank(key, label, typed.get(key, ""))
        if isinstance(move, Pivot):
            pairs = {at: (blank, self._working(move, at)) for at, blank in blanks.items()}
            return pivot_entries.marked(pairs, move.row, limits)
        found, reversed_at = [], dict[int, str]()
        for at, blank in blanks.items():
            terms = self._terms(move, at)
            blank = typed_numbers.marked(
                blank, self._asked[at], partial(self._slip, at, terms), limits
            )
            if (
                blank.fault == SimplexFault.ADDED_ROW
                and reversed_at.setdefault(at[0], blank.key) != blank.key
            ):
                blank = replace(blank, follows=reversed_at[at[0]])
            working = " + ".join(f"{text.factor(size)} × {text.factor(a)}" for _, size, a in terms)
            found.append(
                replace(blank, working=f"Work out {working}.") if blank.fault and terms else blank
            )
        return found

    def _working(self, move: Pivot, place: Position) -> Working:
        old, new, row = self._before.rows, self._after.rows, place[0]
        j, k = self._before.position(place[1]), self._before.position(move.column)
        return Working(
            old[row][j],
            new[row][j],
            old[move.row][k],
            old[row][k],
            new[move.row][j],
            row == move.row,
        )

    def _terms(self, move: RowOperations, place: Position) -> list[tuple[int, Q, Q]]:
        """Each row, its multiple and its entry. Only one operation on its own is written out."""
        [only, *more], j = move.operations, self._before.position(place[1])
        if more or not isinstance(only, Combine):
            return []
        return [(i, size, self._before.rows[i][j]) for i, size in only.terms]

    def _slip(
        self, place: Position, terms: list[tuple[int, Q, Q]], typed: Number
    ) -> tuple[str, str]:
        reversed_sum = sum(size * a if i == place[0] else -size * a for i, size, a in terms)
        if len(terms) > 1 and typed == reversed_sum:
            said = f"{text.number(typed)} comes from taking the other row with the wrong sign."
            return SimplexFault.ADDED_ROW, said
        return plain_slip(typed, self._asked[place])

    def hints(self) -> list[str]:
        """The operations, and then the new rows one at a time."""
        move, rows = self._move, dict[int, list[str]]()
        if isinstance(move, Pivot):
            k, rows = self._before.position(move.column), {move.row: []}
            first = operations_hint(
                move.row, {i: row[k] for i, row in enumerate(self._before.rows)}
            )
        else:
            first = f"Do this in every column, the last one too: {operations_label(move)}."
        for (row, column), value in self._asked.items():
            rows.setdefault(row, []).append(f"{text.number(value)} under {text.name(column)}")
        return [first, *(f"Row {i + 1} has {text.listed(row, 99)}." for i, row in rows.items())]
