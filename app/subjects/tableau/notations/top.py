"""Cost row on top, right-hand side in column 0, corner −z (Papadimitriou and Steiglitz)."""

from app.stepping.blocks import Cell, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank_under


def tables(layout: Layout) -> list[Table]:
    rows = [[Cell(), Cell(Symbol("b"), "col"), *layout.heads(), layout.ratio_head(), Cell()]]
    for row in layout.cost_rows:
        label = layout.label(Symbol(layout.signs.objective(row), before="−"), row)
        rows.append([label, layout.corner(row), *layout.costs(row), *layout.asides(row)])
    for row in layout.rows:
        rows.append(
            [layout.basic(row), layout.value(row), *layout.entries(row), *layout.asides(row)]
        )
    rows.append([layout.under_label(), *blank_under(), *layout.under(), *blank_under(2)])
    rules = (1, 1 + len(layout.cost_rows))
    return [Table(rows, "Tableau, with the cost row on top", "tableau", 1, rules, bars=(2,))]
