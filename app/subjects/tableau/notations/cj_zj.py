"""cⱼ on top, a c_B column, and the rows zⱼ and cⱼ − zⱼ below (operations research books)."""

from app.lp.numbers import ONE, ZERO, Number, parts, with_m
from app.simplex.moves import COST_ROW, PHASE_ROW
from app.simplex.state import Phase, State
from app.stepping.blocks import BASIC_COSTS, RHS_COLUMN, Cell, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank, blank_under


def _cost(state: State, column: str | None) -> Number:
    """In Phase I, the cost in the sum of the artificial variables."""
    artificial = ONE if column in state.artificials else ZERO
    if state.phase not in (Phase.MAIN, Phase.BIG_M):
        return artificial
    plain = state.form.costs[0].get(column or "", ZERO)
    return with_m(plain, artificial) * state.form.problem.sense.sign


def _objective(layout: Layout) -> Number | str:
    state = layout.state
    if layout.signs.working_row == PHASE_ROW:
        return state.artificial_sum
    if state.objective is None:
        return ""
    penalty = state.artificial_sum * state.form.problem.sense.sign
    return state.objective + with_m(ZERO, parts(penalty)[1])


def tables(layout: Layout) -> list[Table]:
    state, tableau, working = layout.state, layout.tableau, layout.signs.working_row
    basic_costs = [_cost(state, name) for name in tableau.basis]

    def z(column: str) -> Number:
        total: Number = ZERO
        for cost, entry in zip(basic_costs, tableau.column(column), strict=True):
            total += cost * entry
        return total

    costs, zs = {x: _cost(state, x) for x in layout.columns}, {x: z(x) for x in layout.columns}
    on_top = [layout.cell(cost, None, x) for x, cost in costs.items()]
    heads = [Cell(BASIC_COSTS, "col"), Cell("basis", "col", "word"), *layout.heads()]
    rows = [
        [Cell(), Cell("cⱼ", "row"), *on_top, *blank(3)],
        [*heads, Cell(Symbol("b"), "col"), layout.ratio_head(), Cell()],
    ]
    for row in layout.rows:
        entries = [layout.basic(row), *layout.entries(row), layout.value(row), *layout.asides(row)]
        rows.append([layout.cell(basic_costs[row], row), *entries])
    sums = [layout.cell(total, None, x) for x, total in zs.items()]
    corner = layout.cell(_objective(layout), working, RHS_COLUMN)
    rows.append([Cell(), Cell("zⱼ", "row"), *sums, corner, *blank(2)])
    reduced = [layout.cell(costs[x] - zs[x], working, x) for x in layout.columns]
    rows.append(
        [Cell(), layout.label("cⱼ − zⱼ", working), *reduced, Cell(), *layout.asides(working)]
    )
    if working == PHASE_ROW:
        is_slack = state.phase is Phase.PRIMAL_DUAL
        label = "cⱼ − πAⱼ" if is_slack else f"for {layout.signs.objective(COST_ROW)}"
        rows.append([Cell(), layout.label(label, COST_ROW), *layout.costs(COST_ROW), *blank(3)])
    rows.append([*blank_under(), layout.under_label(), *layout.under(), *blank_under(3)])
    rules, bars = (2, 2 + len(layout.rows)), (2, 2 + len(layout.columns))
    return [Table(rows, "Tableau, with cⱼ − zⱼ below", "tableau", 2, rules, bars)]
