"""Typed dual values, judged as a whole: at a degenerate optimum, several vectors are right."""

from collections.abc import Mapping

from app.lp import proofs
from app.lp.errors import ProofError
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Problem, Terms
from app.render import text
from app.simplex.judging.faults import SimplexFault
from app.simplex.outcomes import Optimal
from app.stepping.blanks import Blank
from app.stepping.mistakes import Fault
from app.subjects.tableau.marking import readings
from app.subjects.tableau.style import Signs
from app.views import typed_numbers

KEY = "dual:"


def _by_row(values: Mapping[str, Q]) -> dict[str, Q]:
    return {key.removeprefix(KEY): value for key, value in values.items()}


def _shortfall(problem: Problem, point: Terms, duals: Terms) -> str | None:
    """Why these dual values do not prove that the point is optimal, if they do not."""
    name, value = text.name(problem.objective_name), problem.objective_at(point)
    try:
        bound, _ = proofs.objective_bound(problem, duals)
    except ProofError:
        return (
            "Together, your values break a constraint of the dual, so they prove no bound on "
            f"{name}."
        )
    if bound == value:
        return None
    return (
        f"Together, your values bound {name} by {text.number(bound)}, and not by "
        f"{text.number(value)}."
    )


def marked(
    signs: Signs, optimum: Optimal, label: str, typed: Mapping[str, str], limits: Limits
) -> list[Blank]:
    """`label` stands before each row's name."""
    problem, is_degenerate = signs.state.problem, signs.state.tableau.is_degenerate
    right = {KEY + row: value for row, value in optimum.duals.items()}

    def shortfall(values: Mapping[str, Q]) -> str | None:
        return _shortfall(problem, optimum.point, _by_row(values))

    def diagnose(key: str, values: Mapping[str, Q]) -> tuple[str, str]:
        shown, where = text.number(values[key]), readings.dual(signs, key.removeprefix(KEY))
        if values[key] == -right[key]:
            return Fault.SIGN_SLIP, f"{shown} has the right size and the wrong sign. {where}"
        if is_degenerate:
            return (
                SimplexFault.MISREAD_DUAL,
                f"{shortfall(values)} This tableau does not give {shown} here. {where}",
            )
        return SimplexFault.MISREAD_DUAL, f"{shown} is not right. {where}"

    blanks = [Blank(KEY + row, f"{label} {row}", typed.get(KEY + row, "")) for row in optimum.duals]
    found = typed_numbers.marked_together(
        blanks, right, lambda x: not shortfall(x), diagnose, limits
    )
    wrong = [blank for blank in found if blank.fault]
    is_negated = all(blank.fault == Fault.SIGN_SLIP for blank in wrong)
    return typed_numbers.as_one_slip(found) if is_negated else found
