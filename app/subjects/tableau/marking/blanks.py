"""The blanks that a student fills in, and a tableau with its entries taken out."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from app.lp.numbers import ZERO, Number
from app.render import text
from app.simplex.state import Phase, State
from app.stepping.blanks import BLANK
from app.stepping.blocks import RHS_COLUMN, Cell, Formula, Symbol, Table
from app.subjects.tableau.notations import tables
from app.subjects.tableau.style import Notation, Signs, Style
from app.views.arithmetic import Position
from app.views.focus import NOTHING, Focus


def row_label(signs: Signs, row: int) -> str:
    name = signs.objective(row) if row < 0 else signs.state.tableau.basis[row] or str(row + 1)
    return f"Row {text.name(name)}"


def label(signs: Signs, place: Position) -> str:
    row, column = place
    across = signs.value_word if column == RHS_COLUMN else f"column {text.name(column)}"
    return f"{row_label(signs, row)}, {across}"


def _table(state: State, notation: Notation, focus: Focus = NOTHING) -> Table:
    return tables(state, Style(notation, whole=True), focus)[0]


def numbers(state: State, notation: Notation) -> dict[Position, Number]:
    """Every entry, as the notation shows it."""
    found: dict[Position, Number] = {}
    for cell in (cell for row in _table(state, notation).rows for cell in row):
        if cell.at is None:
            continue
        if isinstance(cell.content, Formula):
            found[cell.at] = cell.content.terms[0][0]
        elif not isinstance(cell.content, str | Symbol):
            found[cell.at] = cell.content
        elif notation.is_dictionary:
            found[cell.at] = ZERO
    return found


def asked(before: State, after: State, notation: Notation) -> dict[Position, Number]:
    """A column that stays basic does not change, and is given."""
    given = before.tableau.row_of.keys() & after.tableau.row_of.keys()
    return {at: value for at, value in numbers(after, notation).items() if at[1] not in given}


def emptied(
    state: State, notation: Notation, places: Collection[Position], pivot_row: int
) -> Table:
    """In a dictionary, a blank keeps the variable that it multiplies."""
    table = _table(state, notation, Focus(row=pivot_row))
    cells = (cell for row in table.rows for cell in row)
    symbols = {
        c.at[1]: c.content.terms[0][1] for c in cells if c.at and isinstance(c.content, Formula)
    }
    rows = [
        [_emptied(cell, places, symbols, is_sum=Cell("zⱼ", "row") in row) for cell in row]
        for row in table.rows
    ]
    return replace(table, rows=rows, caption="The next tableau", kind=f"{table.kind} blanks")


def _emptied(
    cell: Cell, places: Collection[Position], symbols: Mapping[str, str], *, is_sum: bool
) -> Cell:
    if cell.at and cell.at in places:
        symbol = symbols.get(cell.at[1])
        marks = f"{BLANK} in-row" if "in-row" in cell.marks else BLANK
        return Cell(Symbol(symbol) if symbol else "", marks=marks, at=cell.at)
    # The sums zⱼ are working, and would give the row below them away.
    return Cell() if is_sum and not isinstance(cell.content, str) else cell._replace(tap=None)


def symbols_in(state: State) -> str:
    """The letter M, if an entry of this tableau may hold it."""
    return "M" if state.phase is Phase.BIG_M or state.tableau.bounding else ""
