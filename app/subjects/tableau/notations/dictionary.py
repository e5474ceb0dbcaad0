"""The dictionary (Chvátal, Vanderbei), and the dual dictionary that is its negative transpose."""

from collections.abc import Sequence

from app.lp import duality
from app.lp.numbers import ZERO, Number
from app.render import text
from app.simplex.moves import COST_ROW
from app.simplex.state import State
from app.simplex.tableau import RHS
from app.stepping.blocks import RHS_COLUMN, Cell, Equation, Formula, Symbol, Table
from app.subjects.tableau.notations.layout import Layout, blank_under
from app.subjects.tableau.style import Notation
from app.views.focus import Focus, marks_at
from app.views.pivots import pivot_tap

Rows = Sequence[Sequence[Cell]]


def _symbol(layout: Layout, column: str) -> str:
    """A variable at its upper bound is measured from there, so the constants stay the values."""
    if column not in layout.tableau.at_upper:
        return column
    return f"({text.name(column)} − {text.number(layout.tableau.upper[column])})"


def _equation(layout: Layout, row: int, places: Sequence[tuple[str, int, str]]) -> Equation:
    entries, basic, focus = layout.tableau.rows[row], layout.tableau.basis[row], layout.focus
    column = focus.column
    usual, entering = marks_at(focus, row, None), marks_at(focus, row, column)
    terms = [
        (ZERO if x == basic else -entries[j], x, shown, entering if x == column else usual)
        for x, j, shown in places
    ]
    label = layout.basic(row) if basic else layout.label("0", row)
    return Equation(
        row, [label, Cell("=", "", usual), layout.value(row)], terms, layout.asides(row), pivot_tap
    )


def tables(layout: Layout) -> list[Table]:
    places = [(x, layout.tableau.index[x], _symbol(layout, x)) for x in layout.columns]
    equations: list[Sequence[Cell]] = [_equation(layout, row, places) for row in layout.rows]
    objectives: list[Sequence[Cell]] = []
    for row in layout.cost_rows:
        terms = [
            layout.cell(Formula(((layout.cost(row, j), s),), True), row, x) for x, j, s in places
        ]
        label = layout.label(Symbol(layout.signs.objective(row)), row)
        constant = layout.cell(-layout.cost(row, RHS), row, RHS_COLUMN)
        objectives.append([label, layout.cell("=", row), constant, *terms, *layout.asides(row)])
    last = [
        layout.under_label(),
        *blank_under(2),
        *layout.under(),
        layout.ratio_head(),
        *blank_under(),
    ]
    upper, lower = _in_order(layout, equations, objectives)
    primal = Table([*upper, *lower, last], "Dictionary", "tableau dictionary", rules=(len(upper),))
    return [primal, _dual(layout)] if layout.style.dual and has_dual(layout.state) else [primal]


def _in_order(layout: Layout, equations: Rows, objectives: Rows) -> tuple[Rows, Rows]:
    """What stands above the line, and what below it."""
    is_on_top = layout.style.notation is Notation.DICTIONARY_TOP
    return (objectives, equations) if is_on_top else (equations, objectives)


def has_dual(state: State) -> bool:
    tableau = state.tableau
    return state.is_plain and all(tableau.basis) and tableau.is_priced_out


def _partners(state: State) -> dict[str, str]:
    """Each column's complement: a row's dual variable, or the slack of a dual constraint."""
    form, own = state.form, duality.dual_names(state.problem)
    stem = next(iter(own.values()), "y")[0]
    partners = {slack: own[e.name] for slack, e in form.by_slack.items() if e.name in own}
    others = [name for name in state.tableau.columns if name not in partners]
    return partners | {name: f"{stem}{len(own) + k}" for k, name in enumerate(others, 1)}


def _dual(layout: Layout) -> Table:
    """For the primal as a maximum. The dual's objective is written as a maximum too."""
    tableau, partner = layout.tableau, _partners(layout.state)
    basics = [(row, partner[tableau.basis[row] or ""]) for row in layout.rows]
    focus = Focus(layout.focus.row, layout.focus.column)

    def line(label: Symbol, constant: Number, sizes: list[Number], x: str | None) -> list[Cell]:
        terms = [
            Cell(
                Formula(((size, name),), True),
                marks=marks_at(focus, row, x).replace("pivot", "mirror"),
            )
            for size, (row, name) in zip(sizes, basics, strict=True)
        ]
        return [Cell(label, "row"), Cell("="), Cell(constant), *terms]

    rows = [
        line(
            Symbol(partner[x]),
            tableau.costs[0][tableau.index[x]],
            [tableau.entry(i, x) for i, _ in basics],
            x,
        )
        for x in layout.columns
    ]
    is_max = layout.signs.factor(COST_ROW) < 0
    name = Symbol("z" if layout.signs.objective(COST_ROW) == "v" else "v", "−" if is_max else "")
    objective = line(name, -tableau.costs[0][RHS], [-tableau.values[i] for i, _ in basics], None)
    upper, lower = _in_order(layout, rows, [objective])
    kind = "tableau dictionary mirrored"
    return Table([*upper, *lower], "Dual dictionary", kind, rules=(len(upper),))
