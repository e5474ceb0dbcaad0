"""Objective row at the bottom, with a column of its own (finite mathematics books).

These books always maximise, so a minimum of z appears as a maximum of −z.
"""

from app.lp.numbers import ONE, ZERO
from app.lp.problem import Sense
from app.simplex.moves import COST_ROW
from app.stepping.blocks import Cell, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank_under


def tables(layout: Layout) -> list[Table]:
    is_max = layout.state.form.problem.sense is Sense.MAX
    names = {
        row: Symbol(layout.signs.objective(row), "" if is_max and row == COST_ROW else "−")
        for row in layout.cost_rows
    }

    def own_columns(row: int) -> list[Cell]:
        return [layout.cell(ONE if row == other else ZERO, row) for other in names]

    heads = [*layout.heads(), *(Cell(name, "col") for name in names.values())]
    rows = [[Cell(), *heads, Cell(Symbol("b"), "col"), layout.ratio_head(), Cell()]]
    for row in layout.rows:
        entries = [*layout.entries(row), *own_columns(row), layout.value(row)]
        rows.append([layout.basic(row), *entries, *layout.asides(row)])
    for row, name in names.items():
        entries = [*layout.costs(row), *own_columns(row), layout.corner(row)]
        rows.append([layout.label(name, row), *entries, *layout.asides(row)])
    rows.append([layout.under_label(), *layout.under(), *blank_under(len(names) + 3)])
    caption = "Tableau, with the objective row at the bottom"
    return [Table(rows, caption, "tableau", 1, (1, 1 + len(layout.rows)), (1, 1 + len(heads)))]
