"""Where a tableau's solution, objective and dual values are read."""

from app.render import text
from app.simplex.moves import COST_ROW
from app.subjects.tableau.style import Notation, Signs


def _cost_row(signs: Signs) -> str:
    name = text.name(signs.objective(COST_ROW))
    return {
        Notation.TOP: "the cost row",
        Notation.Z_TOP: f"the {name}-row",
        Notation.CJ_ZJ: "the row cⱼ − zⱼ",
        Notation.DICTIONARY: f"the row of {name}",
        Notation.DICTIONARY_TOP: f"the row of {name}",
    }.get(signs.notation, "the bottom row")


def value(signs: Signs, variable: str) -> str:
    tableau, name = signs.state.tableau, text.name(variable)
    part = signs.state.form.substitutions[variable]
    if variable not in part.columns:
        terms = [(part.offset, ""), *((sign, text.name(x)) for x, sign in part.columns.items())]
        return f"The tableau writes {name} as {text.signed_sum(terms)}."
    if variable in tableau.row_of:
        row = tableau.row_of[variable] + 1
        return f"{name} is basic in row {row}, so its value is that row's {signs.value_word}."
    return f"{name} is not basic, so it stands at a bound, whatever its column holds."


def objective(signs: Signs) -> str:
    state, name = signs.state, text.name(signs.objective(COST_ROW))
    if signs.notation is Notation.CJ_ZJ:
        return f"The value of {name} ends the row zⱼ."
    is_negated = signs.notation is Notation.TOP or (
        signs.notation is Notation.BOTTOM and state.problem.sense.sign > 0
    )
    return f"The {signs.value_word} of {_cost_row(signs)} is {text.MINUS * is_negated}{name}."


def dual(signs: Signs, constraint: str) -> str:
    name = text.name(signs.objective(COST_ROW))
    meaning = f"It is the change in {name} for each unit added to the right side of {constraint}"
    equation = signs.state.form.by_name.get(constraint)
    if equation is None or equation.slack is None:
        return f"{meaning}. No slack shows it: it follows from the basic columns' costs."
    slack = text.name(equation.slack)
    if (row := signs.state.tableau.row_of.get(equation.slack)) is not None:
        if signs.state.tableau.values[row]:
            return f"{meaning}, whose slack {slack} is basic: there is room to spare."
        return (
            f"The slack {slack} of {constraint} is 0 but basic, as the vertex is degenerate. A "
            f"basic variable has no cost in {_cost_row(signs)}."
        )
    return f"{meaning}. Its size stands in {_cost_row(signs)} under the slack {slack}."


def statuses(signs: Signs) -> str:
    return (
        f"Optimal needs a feasible point and no {signs.improving} {signs.cost_word}. Unbounded "
        f"needs a feasible point and an improving column with no {signs.blocking} "
        f"{signs.entry_word}. Infeasible needs a row that no non-negative point satisfies, or "
        "artificial variables that cannot reach 0."
    )
