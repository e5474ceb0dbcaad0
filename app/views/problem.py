"""A problem typeset as it was understood, and its way into standard form."""

from collections.abc import Iterator, Sequence

from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Terms, Variable
from app.lp.standard import Kind, StandardForm
from app.lp.substitution import Substitution
from app.render import text
from app.stepping.blocks import Block, Bullets, Cell, Formula, Paragraph, Symbol, Table

MOST_ROWS, MOST_TERMS, MOST_ALIGNED = 40, 30, 8
_SENSES = {"max": "maximise", "min": "minimise"}


def formula(terms: Terms, constant: Q = ZERO) -> Formula:
    shown = [(size, name) for name, size in terms.items()]
    if len(shown) > MOST_TERMS:
        shown = [*shown[:MOST_TERMS], (ONE, f"… ({len(shown) - MOST_TERMS} more terms)")]
    return Formula([*shown, (constant, "")])


def sum_cells(terms: Terms, names: Sequence[str]) -> list[Cell]:
    """A cell for each variable, so that the terms of several rows line up; one cell if many."""
    if len(names) > MOST_ALIGNED:
        return [Cell(formula(terms), marks="wrap")]
    first = next((name for name in names if name in terms), None)
    cells = [Cell(Formula([(terms[x], x)], x != first)) if x in terms else Cell() for x in names]
    return cells if first else [*cells[:-1], Cell(ZERO)]


def row_cells(row: Constraint, names: Sequence[str]) -> list[Cell]:
    return [*sum_cells(row.terms, names), Cell(text.RELATIONS[row.relation]), Cell(row.rhs)]


def _range(variable: Variable) -> str:
    lower, upper = variable.lower, variable.upper
    if variable.integer and (lower, upper) == (ZERO, ONE):
        return "{} binary"
    if lower is None:
        shape = "{} free" if upper is None else f"{{}} ≤ {text.number(upper)}"
    elif upper is None:
        shape = f"{{}} ≥ {text.number(lower)}"
    else:
        shape = f"{text.number(lower)} ≤ {{}} ≤ {text.number(upper)}"
    return shape + (" and integer" if variable.integer else "")


def ranges(problem: Problem) -> str:
    groups: dict[str, list[str]] = {}
    for variable in problem.variables:
        groups.setdefault(_range(variable), []).append(text.name(variable.name))
    shown = [
        shape.format(", ".join(names if len(names) <= 12 else [*names[:3], "…", names[-1]]))
        for shape, names in groups.items()
    ]
    return ";  ".join(shown if len(shown) <= MOST_ROWS else [*shown[:MOST_ROWS], "…"])


def typeset(problem: Problem, *, whole: bool = False) -> list[Block]:
    names = list(problem.variable)
    constant = Cell(Formula([(problem.constant, "")], True), marks="left")
    head = Symbol(problem.objective_name, f"{_SENSES[problem.sense]} ", " =")
    rows = [[Cell(head, "row"), *sum_cells(problem.costs, names), constant, Cell()]]
    shown = problem.constraints if whole else problem.constraints[:MOST_ROWS]
    rows += [[Cell(row.name, "row", "quiet word"), *row_cells(row, names)] for row in shown]
    blocks: list[Block] = [Table(rows, "The problem", "sums")]
    if left_out := len(problem.constraints) - len(shown):
        blocks.append(Paragraph(f"… and {text.count(left_out, 'more constraint')}.", "quiet"))
    return [*blocks, Paragraph(ranges(problem), "ranges")]


def substitution(each: Substitution) -> Iterator[str]:
    variable, name = each.variable, text.name(each.variable.name)
    if variable.name not in each.columns:
        parts = [(each.offset, ""), *((sign, text.name(x)) for x, sign in each.columns.items())]
        if each.is_split:
            reason = "it is free, and any number is a difference of two non-negative ones"
        elif variable.lower is None:
            reason = "it has only an upper bound, so it is measured down from there"
        else:
            reason = "its lower bound is not 0, so it is measured from there"
        yield f"{name} = {text.signed_sum(parts)}: {reason}."
    if each.width is not None:
        yield f"The upper bound of {name} stays out of the rows: the ratio test watches it."


def changes_to(form: StandardForm) -> Iterator[str]:
    problem = form.problem
    for each in form.substitutions.values():
        yield from substitution(each)
    for equation in form.equations:
        row, slack = equation.constraint, text.name(equation.slack or "")
        if equation.kind is Kind.BOUND:
            yield f"The bound {text.constraint(row)} becomes a row, with the slack {slack}."
        elif row.relation is Relation.LE:
            yield f"{row.name} gains the slack {slack}, which takes up what its left side lacks."
        elif row.relation is Relation.GE:
            yield f"{row.name} loses the surplus {slack}, by which its left side may be greater."
        if equation.scale != 1:
            yield f"{row.name} is multiplied by {text.number(equation.scale)}, to clear fractions."
        if equation.rhs < 0:
            yield (
                f"{row.name} has the negative right-hand side {text.number(equation.rhs)}: Phase I "
                "multiplies it by −1, and the dual simplex method takes it as it is."
            )
    if constant := form.costs[1] * problem.sense.sign:
        yield f"The objective's constant {text.number(constant)} moves no optimum, and is carried."


def slack_note(form: StandardForm) -> list[Block]:
    """Which row each slack in a tableau belongs to."""
    pairs = [f"{text.name(slack)} for {each.name}" for slack, each in form.by_slack.items()]
    return [Paragraph(f"The slacks: {text.listed(pairs, 20)}.", "quiet")] if pairs else []


def as_problem(form: StandardForm) -> Problem:
    (costs, constant), sign = form.costs, form.problem.sense.sign
    return Problem(
        form.problem.sense,
        {name: sign * cost for name, cost in costs.items()},
        tuple(Constraint(e.name, e.terms, Relation.EQ, e.rhs) for e in form.equations),
        tuple(Variable(name) for name in form.columns),
        sign * constant,
        form.problem.objective_name,
    )


def standard_form(form: StandardForm) -> list[Block]:
    changes = list(changes_to(form))
    if len(changes) > 2 * MOST_ROWS:
        changes[2 * MOST_ROWS :] = [f"… and {len(changes) - 2 * MOST_ROWS:,} more of these kinds."]
    written = as_problem(form)
    intro = "Standard form has only equations, in non-negative variables."
    if not changes:
        return [Paragraph(f"{intro} The problem is in that form as it stands."), *typeset(written)]
    return [Paragraph(intro), Bullets(changes), *typeset(written)]
