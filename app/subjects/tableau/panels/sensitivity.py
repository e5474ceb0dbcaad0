"""Ranges of costs and right-hand sides, and B⁻¹."""

from collections.abc import Sequence

from app.lp.numbers import ZERO, Q
from app.lp.problem import dot
from app.render import text
from app.simplex import verdicts
from app.simplex.outcomes import Optimal
from app.simplex.sensitivity import Interval, Sensitivity, allowances, basis_inverse, sensitivity
from app.simplex.state import State
from app.stepping.blocks import Block, Content, Heading, Paragraph, Symbol, listing


def _ends(interval: Interval) -> list[Content]:
    lower, upper = interval
    return ["−∞" if lower is None else lower, "∞" if upper is None else upper]


def _allowed(now: Q, interval: Interval) -> list[Content]:
    return ["∞" if each is None else each for each in allowances(now, interval)]


def _cautions(state: State, found: Sensitivity) -> list[Block]:
    said = []
    if state.problem.integers:
        value = (
            f"{text.name(state.problem.objective_name)} = {text.number(found.optimum.objective)}"
        )
        aside = ", before any cut or branch" if state.is_restricted else ""
        said.append(
            f"These numbers belong to the relaxation{aside}, where {value}. "
            "They say nothing of how the integer optimum changes."
        )
    if found.state.tableau.is_degenerate:
        said.append(
            "This vertex is degenerate, and other bases share it. The point may stay optimal "
            "beyond these cost ranges, and a dual value may hold in one direction only."
        )
    return [Paragraph(each, "warn") for each in said]


def range_tables(found: Sensitivity) -> list[Block]:
    problem, optimum = found.state.problem, found.optimum
    costs = [
        [
            Symbol(x),
            optimum.point[x],
            found.reduced_costs[x],
            problem.costs.get(x, ZERO),
            *_ends(ends),
        ]
        for x, ends in found.cost_ranges.items()
    ]
    sides = [
        [name, optimum.duals[name], problem.constraint[name].rhs, *_ends(ends)]
        for name, ends in found.rhs_ranges.items()
    ]
    return [
        listing("Cost ranges", ["variable", "value", "reduced cost", "cost", "from", "to"], costs),
        listing("Right-hand side ranges", ["row", "dual value", "right side", "from", "to"], sides),
    ]


def _report_tables(found: Sensitivity) -> list[Block]:
    problem, optimum = found.state.problem, found.optimum
    variables: list[list[Content]] = []
    for x, ends in found.cost_ranges.items():
        cost = problem.costs.get(x, ZERO)
        variables.append(
            [Symbol(x), optimum.point[x], found.reduced_costs[x], cost, *_allowed(cost, ends)]
        )
    rows: list[list[Content]] = []
    for name, ends in found.rhs_ranges.items():
        row = problem.constraint[name]
        used = dot(row.terms, optimum.point)
        rows.append([name, used, optimum.duals[name], row.rhs, *_allowed(row.rhs, ends)])
    allowable = ["allowable increase", "allowable decrease"]
    return [
        listing(
            "Sensitivity report: variables",
            ["variable", "final value", "reduced cost", "objective coefficient", *allowable],
            variables,
        ),
        listing(
            "Sensitivity report: constraints",
            ["constraint", "final value", "shadow price", "right side", *allowable],
            rows,
        ),
    ]


def has_ranges(state: State) -> bool:
    if state.is_restricted:
        return not state.integer.unbounded
    may_be_optimal = state.tableau.is_feasible and (not state.improving or bool(state.artificials))
    return (
        may_be_optimal
        and not state.integer.unbounded
        and isinstance(verdicts.evident(state), Optimal)
    )


def ranges(state: State) -> list[Block]:
    """The ranges by their ends, and then as the report that a spreadsheet's solver prints."""
    found = sensitivity(state)
    return [
        *_cautions(state, found),
        Paragraph(
            "The basis stays optimal while one cost, or one right-hand side, keeps to its range. "
            "A dual value is the change in the optimum for each unit added to its right-hand side."
        ),
        *range_tables(found),
        Heading("The sensitivity report"),
        Paragraph(
            "The same ranges, measured from today's numbers. A shadow price is a dual value, "
            "and a constraint's final value is its left side."
        ),
        *_report_tables(found),
    ]


def brief(state: State, *, as_report: bool) -> list[Block]:
    """The tables alone, for a projector."""
    found = sensitivity(state)
    title = "Sensitivity" + " of the relaxation" * bool(state.problem.integers)
    return [Heading(title), *(_report_tables if as_report else range_tables)(found)]


def _where_it_stands(state: State, rows: Sequence[str]) -> str:
    """Only a row with a slack leaves its column of B⁻¹ in the tableau."""
    equations = [state.form.by_name[name] for name in rows]
    with_slack = [each for each in equations if each.slack]
    said = "The tableau is B⁻¹ times the equations of the standard form"
    dropped = state.phase_one.dropped
    said += f", without the redundant {text.listed(dropped)}." if dropped else "."
    if with_slack:
        whose = "" if with_slack == equations else f" for {text.listed(e.name for e in with_slack)}"
        slacks = text.names(each.slack or "" for each in with_slack)
        said += (
            f" Up to sign, the columns of B⁻¹{whose} stand under the slacks {slacks}, and the "
            "dual values in the cost row there."
            if len(with_slack) > 1
            else f" Up to sign, the column of B⁻¹{whose} stands under the slack {slacks}, and "
            "its dual value in the cost row there."
        )
    if scaled := [each.name for each in with_slack if each.scale != 1]:
        said += f" For {text.listed(scaled)}, that is the dual value of the row as it was scaled."
    if without := [each.name for each in equations if not each.slack]:
        has, its = ("has", "its column") if len(without) == 1 else ("have", "their columns")
        said += (
            f" {text.listed(without)} {has} no slack, and this tableau has no artificial "
            f"variable, so {its} of B⁻¹ had to be worked out from the basis."
        )
    return said


def inverse(state: State) -> list[Block]:
    if not (columns := basis_inverse(state)):
        return []
    rows: list[list[Content]] = [
        [Symbol(name or ""), *(column[i] for column in columns.values())]
        for i, name in enumerate(state.tableau.basis)
    ]
    said = _where_it_stands(state, list(columns))
    return [Heading("B⁻¹"), listing("B⁻¹", ["basic", *columns], rows), Paragraph(said)]
