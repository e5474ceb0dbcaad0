"""The condensed tableau (Tucker): non-basic columns only, and a pivot swaps two labels."""

from app.stepping.blocks import Cell, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank_under


def tables(layout: Layout) -> list[Table]:
    rows = [[Cell(), *layout.heads(), Cell(Symbol("b"), "col"), layout.ratio_head(), Cell()]]
    for row in layout.rows:
        rows.append(
            [layout.basic(row), *layout.entries(row), layout.value(row), *layout.asides(row)]
        )
    for row in layout.cost_rows:
        label = layout.label(Symbol(layout.signs.objective(row)), row)
        rows.append([label, *layout.costs(row), layout.corner(row), *layout.asides(row)])
    rows.append([layout.under_label(), *layout.under(), *blank_under(3)])
    rules, bars = (1, 1 + len(layout.rows)), (1, 1 + len(layout.columns))
    return [Table(rows, "Condensed tableau", "tableau", 1, rules, bars)]
