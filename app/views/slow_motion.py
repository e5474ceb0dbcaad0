"""A pivot in slow motion: the old table turns into the new one, a row at a time."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.lp.numbers import ONE, Number, Q, size_of
from app.render import text
from app.render.rounding import as_shown
from app.simplex.moves import Pivot
from app.stepping.blocks import Cell, Content, Formula, Numbers, Symbol, Table
from app.stepping.page import Frame
from app.views.changes import compared
from app.views.pivots import row_name

MOST_ROWS = 20


class Stage(NamedTuple):
    """One part of a pivot. It gives some `rows` their new entries, or it `relabels` the table."""

    sentence: str
    rows: Collection[int] = ()
    operation: Content = ""
    relabels: bool = False


def dividing(row: int, pivot: Q) -> Stage:
    if pivot == 1:
        return Stage(f"The pivot is 1 already, so row {row + 1} needs no dividing.", [row])
    said = f"Divide row {row + 1} by the pivot, {text.number(pivot)}, so that the pivot becomes 1."
    return Stage(said, [row], Symbol(f"R{row + 1}", after=f" ÷ {text.factor(pivot)}"))


def clearing(row: int, name: str, factor: Number, move: Pivot) -> Stage:
    """`name` is what the sentence calls the row."""
    size = size_of(factor)
    shown = text.number(size) if isinstance(size, Q) else text.factor(size)
    times = "" if size == 1 else f"{shown} times "
    said = (
        f"{text.capital(name)} has {text.number(factor)} under {text.name(move.column)}. "
        f"{'Add' if factor < 0 else 'Subtract'} {times}the new row {move.row + 1}"
    )
    target = row_name(row) if row < 0 else f"R{row + 1}"
    operation = Formula([(ONE, target), (-factor, f"R{move.row + 1}")])
    return Stage(f"{said}, which leaves 0 there.", [row], operation)


def untouched(column: Mapping[int, Number]) -> str:
    """A remark on the rows that need no clearing, if there are any."""
    rows = [row for row, factor in column.items() if row >= 0 and not factor]
    stay = "stays as it is" if len(rows) == 1 else "stay as they are"
    return f" {text.capital(text.rows(rows))} had 0 there already, and {stay}." if rows else ""


def _row_of(cells: Sequence[Cell]) -> int | None:
    return next((cell.at[0] for cell in cells if cell.at), None)


def _after_stage(old: Sequence[Cell], new: Sequence[Cell], stage: Stage) -> list[Cell]:
    """A constraint row's label waits for the stage that relabels. A cost row has no such label."""
    row = _row_of(old)

    def is_due(cell: Cell) -> bool:
        is_entry = row is not None and (cell.at is not None or row < 0)
        return row in stage.rows if is_entry else stage.relabels

    return [b if is_due(a) else a for a, b in zip(old, new, strict=True)]


def frames(
    before: Table, after: Table, move: Pivot, stages: Sequence[Stage], numbers: Numbers
) -> list[Frame]:
    """The two tables point nothing out, and have one shape. Each row ends with two empty cells."""
    place = move.row, move.column
    i, j = next(
        (i, j) for i, row in enumerate(before.rows) for j, x in enumerate(row) if x.at == place
    )
    owners = [_row_of(cells) for cells in before.rows]
    stage_of = {row: k for k, stage in reversed(list(enumerate(stages))) for row in stage.rows}

    def drawn(k: int, at: int, cells: Sequence[Cell], earlier: Sequence[Cell]) -> list[Cell]:
        row, stage = owners[at], stages[k]
        is_here = row in stage.rows or (at == i and not stage.rows)
        shown = [compared(*pair)._replace(tap=None) for pair in zip(cells, earlier, strict=True)]
        if is_here:
            shown = [x if "aside" in x.marks else x.marked("in-row") for x in shown]
        if "under" not in shown[j].marks:
            shown[j] = shown[j].marked("in-column pivot" if at == i else "in-column")
        if row is None or row not in stage_of:
            return shown
        # Later operations keep their room, so that no column moves from frame to frame.
        turn = stage_of[row]
        when = "later" if turn > k else "now" if turn == k else ""
        operation = stages[turn].operation
        if isinstance(operation, Symbol):
            operation = operation._replace(after=as_shown(operation.after, numbers))
        if operation:
            shown[-2] = Cell(operation, marks=f"aside left operation {when}".rstrip())
        return shown

    found, rows = [], [list(cells) for cells in before.rows]
    for k, stage in enumerate(stages):
        earlier, rows = rows, [_after_stage(*x, stage) for x in zip(rows, after.rows, strict=True)]
        shown = [drawn(k, at, *pair) for at, pair in enumerate(zip(rows, earlier, strict=True))]
        table = replace(before, rows=shown, kind=f"{before.kind} slow")
        found.append(Frame([table], as_shown(stage.sentence, numbers)))
    return found
