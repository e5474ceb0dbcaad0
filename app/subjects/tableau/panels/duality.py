"""The dual problem, complementary slackness, and the check of a typed point."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from app.lp import duality, proofs
from app.lp.limits import Limits
from app.lp.numbers import ZERO
from app.lp.problem import Constraint, Problem, Relation, Terms, dot
from app.render import text
from app.simplex import verdicts
from app.simplex.outcomes import Optimal, Searched, Unbounded
from app.simplex.propose import finish
from app.simplex.relaxation import without_cuts
from app.simplex.state import State, start
from app.stepping.blocks import Block, Bullets, Cell, Heading, Paragraph, Symbol, Table, listing
from app.subjects.tableau.notations import tables
from app.subjects.tableau.panels.sensitivity import inverse
from app.subjects.tableau.style import Notation, Style
from app.views import problem as typesetting

MOST_STEPS = 1_000
# A page waits for the answer, so a large tableau gets fewer steps.
MOST_ENTRIES = 5_000_000
_OF_THE_RELAXATION = (
    "This dual has no variable for a cut or a branch. So what follows belongs to the "
    "relaxation's optimal tableau, before any of them was added."
)


def dual_problem(problem: Problem) -> list[Block]:
    pairs = [f"{text.name(y)} for {row}" for row, y in duality.dual_names(problem).items()]
    relaxed = " Integrality is left aside." if problem.integers else ""
    said = f"A variable for each row ({text.listed(pairs)}), and a row for each variable.{relaxed}"
    return [*typesetting.typeset(duality.dual(problem)), Paragraph(said, "quiet")]


def slackness_table(problem: Problem, point: Terms, duals: Terms) -> Table:
    names, rows = duality.dual_names(problem), []
    for pair in duality.slackness(problem, point, duals):
        primal = f"slack of {pair.name}" if pair.is_row else Symbol(pair.name)
        dual = Symbol(names[pair.name]) if pair.is_row else "reduced cost"
        fits = Cell("yes") if pair.complementary else Cell("no", marks="negative")
        rows.append([primal, pair.primal, dual, pair.dual, fits])
    return listing("Complementary slackness", ["primal", "is", "dual", "is", "one is 0"], rows)


def has_dual_point(state: State) -> bool:
    """The tableau has a plain basis, whose cost row is that of the problem's own objective."""
    is_priced = state.tableau.is_priced_out and not state.integer.unbounded
    return state.is_plain and state.point is not None and is_priced


def in_tableau(state: State, style: Style) -> list[Block]:
    """The dual point that this tableau stands for, and where it and B⁻¹ can be read."""
    is_restricted, state = state.is_restricted, without_cuts(state)
    tableau, problem = state.tableau, state.problem
    if not has_dual_point(state) or state.point is None:
        return []
    duals = duality.with_bound_duals(problem, verdicts.duals(state))
    said = "feasible" if tableau.is_dual_feasible else "infeasible, as the tableau is not optimal"
    blocks: list[Block] = [
        Heading("Complementary slackness"),
        Paragraph(
            _OF_THE_RELAXATION
            if is_restricted
            else f"Each basis gives a dual point. This one is {said}."
        ),
        slackness_table(problem, state.point, duals),
        *inverse(state),
    ]
    if state.form.by_slack and len(blocks) > 3:
        is_condensed = style.notation.is_condensed
        plain = Style(Notation.BOTTOM if is_condensed else style.notation, style.numbers)
        blocks += [_tinted(table, state.form.by_slack) for table in tables(state, plain)]
    return blocks


def _tinted(table: Table, columns: Mapping[str, object]) -> Table:
    rows = [
        [c._replace(marks="in-column") if c.at and c.at[1] in columns else c for c in row]
        for row in table.rows
    ]
    return replace(table, rows=rows, caption="The tableau, with the slacks' columns tinted")


def _broken(rows: list[Constraint], point: Terms) -> Bullets:
    return Bullets(
        [
            f"{text.constraint(row)} fails: its left side is {text.number(dot(row.terms, point))}."
            for row in rows[:12]
        ]
    )


class Checked(NamedTuple):
    """`is_optimal` is None where solving the problem met a limit."""

    is_optimal: bool | None
    blocks: list[Block]


def check_point(problem: Problem, point: Terms, dual_point: Terms | None = None) -> Checked:
    """`dual_point` goes by the names of the dual's variables."""
    if broken := proofs.broken_rows(problem, point):
        said = Paragraph("The point is not optimal: it is infeasible.", "warn")
        return Checked(False, [said, _broken(broken, point)])
    if not proofs.is_integer_point(problem, point):
        said = Paragraph("The point is not optimal: an integer variable is not whole.", "warn")
        return Checked(False, [said])
    value = f"{text.name(problem.objective_name)} = {text.number(problem.objective_at(point))}"
    blocks: list[Block] = [Paragraph(f"The point is feasible, with {value}.")]
    if dual_point is not None:
        pair = _with_dual(problem, point, dual_point)
        blocks += pair.blocks
        if pair.is_optimal:
            return Checked(True, blocks)
    alone = _against_optimum(problem, point)
    return Checked(alone.is_optimal, blocks + alone.blocks)


def _with_dual(problem: Problem, point: Terms, dual_point: Terms) -> Checked:
    dual = duality.dual(problem)
    if broken := proofs.broken_rows(dual, dual_point):
        said = Paragraph("The dual point proves nothing: it is infeasible.", "warn")
        return Checked(None, [said, _broken(broken, dual_point)])
    duals = {row: dual_point[y] for row, y in duality.dual_names(problem).items()}
    table = slackness_table(problem, point, duals)
    if gap := abs(dual.objective_at(dual_point) - problem.objective_at(point)):
        words = f"The dual point is feasible too, but the objectives differ by {text.number(gap)}."
        return Checked(None, [Paragraph(words, "warn"), table])
    words = "Both are optimal: the dual point is feasible too, and gives the same value."
    return Checked(True, [Paragraph(words, "good"), table])


def _against_optimum(problem: Problem, point: Terms) -> Checked:
    first = start(problem)
    size = (len(first.tableau.rows) + 1) * len(first.tableau.columns)
    steps = min(MOST_STEPS, MOST_ENTRIES // size)
    match finish(first, limits=Limits(steps=steps))[1]:
        case Optimal(objective) | Searched(objective=objective) if (
            problem.integers and objective == problem.objective_at(point)
        ):
            return Checked(True, [Paragraph("It is optimal: no integer point is better.", "good")])
        case Optimal(objective, _, duals) if objective == problem.objective_at(point):
            proofs.check_optimal(problem, point, duals)
            said = "It is optimal: this feasible dual point is complementary to it."
            table = slackness_table(problem, point, duality.with_bound_duals(problem, duals))
            return Checked(True, [Paragraph(said, "good"), table])
        case Optimal(objective, best) | Searched(best, objective) if best and objective is not None:
            better = f"The point {text.point(best)} gives {text.number(objective)}."
        case Unbounded():
            better = "The problem is unbounded."
        case _:
            said = f"Settling this takes more than the limit of {steps:,} steps: give a dual point."
            return Checked(None, [Paragraph(said, "warn")])
    obstacle = "" if problem.integers else f" {_obstacle(problem, point)}"
    return Checked(False, [Paragraph(f"It is not optimal.{obstacle} {better}", "warn")])


def _obstacle(problem: Problem, point: Terms) -> str:
    duals, is_unique = duality.complementary_duals(problem, point)
    if duals is None:
        return "The equations that complementary slackness asks of a dual point have no solution."
    named = {y: duals.get(row, ZERO) for row, y in duality.dual_names(problem).items()}
    broken = proofs.broken_rows(duality.dual(problem), named)
    if not is_unique or not broken or broken[0].relation is Relation.EQ:
        return "No dual point that is complementary to it is feasible."
    return (
        f"Complementary slackness forces {text.point(named)}, "
        f"which breaks {text.constraint(broken[0])}."
    )
