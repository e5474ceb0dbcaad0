"""The z-row on top and the right-hand side last (Taha, Hillier and Lieberman, Winston, Bazaraa).

The z-row is the equation z − cx = 0, so it holds negated costs, and ends with the value of z.
"""

from app.lp.numbers import ONE, ZERO
from app.simplex.moves import COST_ROW, PHASE_ROW
from app.simplex.state import Phase, State
from app.stepping.blocks import Cell, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank_under
from app.subjects.tableau.style import Notation, Signs


def objective_rows(state: State) -> list[int]:
    """In Phase I these books print the w-row alone. The z-row stays where the next move is its."""
    tableau, working = state.tableau, Signs(state, Notation.Z_TOP).working_row
    if working != PHASE_ROW:
        return [COST_ROW]
    z_waits, w_waits = (any(c[tableau.index[x]] for x in tableau.row_of) for c in tableau.costs)
    needs_z = state.phase is Phase.PRIMAL_DUAL or (z_waits and not w_waits)
    return [PHASE_ROW, COST_ROW] if needs_z else [PHASE_ROW]


def tables(layout: Layout) -> list[Table]:
    names = {row: Symbol(layout.signs.objective(row)) for row in objective_rows(layout.state)}

    def own_columns(row: int) -> list[Cell]:
        cells = (layout.cell(ONE if row == other else ZERO, row) for other in names)
        return [cell.marked("own-column") for cell in cells]

    heads = [*(Cell(name, "col", "own-column") for name in names.values()), *layout.heads()]
    rows = [[Cell(), *heads, Cell("RHS", "col", "word"), layout.ratio_head(), Cell()]]
    for row, name in names.items():
        entries = [*own_columns(row), *layout.costs(row), layout.corner(row)]
        rows.append([layout.label(name, row), *entries, *layout.asides(row)])
    for row in layout.rows:
        entries = [*own_columns(row), *layout.entries(row), layout.value(row)]
        rows.append([layout.basic(row), *entries, *layout.asides(row)])
    gaps = [Cell(marks="under own-column")] * len(names)
    rows.append([layout.under_label(), *gaps, *layout.under(), *blank_under(3)])
    rules, bars = (1, 1 + len(names)), (1 + len(names), 1 + len(heads))
    return [Table(rows, "Tableau, with the z-row on top", "tableau", 1, rules, bars)]
