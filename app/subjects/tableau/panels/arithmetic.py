"""The arithmetic of a pivot on a tableau, in the signs of its notation."""

from dataclasses import replace

from app.render import text
from app.simplex.moves import Pivot
from app.simplex.state import State
from app.stepping.blocks import Block, Paragraph, cells_of
from app.subjects.tableau.notations import tables
from app.subjects.tableau.notations.layout import Layout
from app.subjects.tableau.style import Style
from app.views.arithmetic import Position, TableAt, entry_by_entry, row_operations
from app.views.focus import Focus


def operations(before: State, move: Pivot, style: Style) -> list[Block]:
    if style.notation.is_dictionary:
        name = text.name(move.column)
        said = (
            f"Solve equation {move.row + 1} for {name}, and put that for {name} in all the others."
        )
        return [Paragraph(said)]
    layout, j = Layout(before, Focus(), style), before.tableau.index[move.column]
    drawn = {cell.at[0] for cell in cells_of(tables(before, style)) if cell.at}
    costs = {i: layout.cost(i, j) for i in layout.cost_rows if i in drawn}
    return row_operations(dict(enumerate(before.tableau.column(move.column))) | costs, move.row)


def table_at(state: State, style: Style) -> TableAt:
    style = replace(style, corner=None)
    return lambda place: tables(state, style, Focus(place[0], place[1] or None))[0]


def of_pivot(
    before: State, move: Pivot, after: State, style: Style, chosen: Position | None
) -> list[Block]:
    style = replace(style, revised=False, dual=False)
    table, old, new = tables(after, style)[0], table_at(before, style), table_at(after, style)
    return [*operations(before, move, style), *entry_by_entry(table, old, move, new, chosen)]
