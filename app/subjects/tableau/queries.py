"""What can be asked about a step without making a move, for the API and `solve --json`."""

from collections.abc import Iterable, Mapping

from app.formats.fragments import read_point
from app.formats.native import constraint_to_json
from app.formats.typed import write_typed
from app.lp import duality
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Constraint
from app.simplex import sensitivity as ranging
from app.simplex import verdicts
from app.simplex.outcomes import Infeasible, Optimal, Searched
from app.simplex.relaxation import without_cuts
from app.simplex.state import State
from app.stepping.blocks import Block, Bullets, Heading, Paragraph
from app.stepping.options import Options
from app.stepping.sources import Json
from app.stepping.subject import Query
from app.subjects.tableau import answer
from app.subjects.tableau.checking import report
from app.subjects.tableau.checking.check import check as check_tableau
from app.subjects.tableau.options import style_of
from app.subjects.tableau.panels.duality import (
    Checked,
    check_point,
    dual_problem,
    has_dual_point,
    in_tableau,
)
from app.subjects.tableau.panels.sensitivity import ranges
from app.views import problem as problem_panel
from app.views.exact import vector


def standard_form(state: State) -> Json:
    written = write_typed(problem_panel.as_problem(state.form))
    return {"text": written, "changes": list(problem_panel.changes_to(state.form))}


def proof(state: State) -> Json:
    """Weighted rows and bounds, and the `<=` row that they add up to."""
    found = verdicts.evident(state)
    if not isinstance(found, Optimal | Infeasible):
        raise Refusal("only an optimal or an infeasible tableau has a sum for its proof")

    def weighted(parts: Iterable[tuple[Q, Constraint]]) -> list[Json]:
        return [{"weight": str(weight)} | constraint_to_json(row) for weight, row in parts]

    return {
        "rows": weighted(found.proof.rows),
        "bounds": weighted(found.proof.bounds),
        "sum": constraint_to_json(found.proof.total),
    }


def sensitivity(state: State) -> Json:
    found = ranging.sensitivity(state)
    relaxed = {"relaxation": True} if state.problem.integers else {}
    return (
        answer.ranges(found) | relaxed | {"other_optima": bool(ranging.other_optimum(found.state))}
    )


def dual(state: State) -> Json:
    """The dual problem; and where the tableau has a plain basis, its dual point and B⁻¹."""
    found: Json = {
        "text": write_typed(duality.dual(state.problem)),
        "variables": duality.dual_names(state.problem),
    }
    state = without_cuts(state)
    if has_dual_point(state) and state.point:
        problem = state.form.subproblem
        duals = duality.with_bound_duals(problem, verdicts.duals(state))
        inverse = ranging.basis_inverse(state) or {}
        found["duals"] = vector(duals)
        found["basis_inverse"] = {row: list(map(str, column)) for row, column in inverse.items()}
        found["slackness"] = [
            {
                "row" if p.is_row else "variable": p.name,
                "primal": str(p.primal),
                "dual": str(p.dual),
            }
            for p in duality.slackness(problem, state.point, duals)
        ]
    return found


def checked(state: State, point: str, dual_point: str | None, limits: Limits) -> Checked:
    problem, given = state.problem, {"the point": point, "the dual point": dual_point}
    names = [list(problem.variable), list(duality.dual_names(problem).values())]
    values = []
    for (what, text), wanted in zip(given.items(), names, strict=True):
        try:
            values.append(read_point(text, wanted, limits) if text and text.strip() else None)
        except Refusal as refusal:
            raise Refusal(f"{what}: {refusal}") from None
    if values[0] is None:
        raise Refusal("type a point: a value for each variable")
    return check_point(problem, values[0], values[1])


def check(state: State, point: str, dual_point: str | None, limits: Limits) -> Json:
    found = checked(state, point, dual_point, limits)
    sentences = []
    for block in found.blocks:
        sentences += [block.text] if isinstance(block, Paragraph) else []
        sentences += block.items if isinstance(block, Bullets) else []
    return {"optimal": found.is_optimal, "explanation": " ".join(sentences)}


def _dual_blocks(
    state: State, options: Options, _given: Mapping[str, str], _limits: Limits
) -> list[Block]:
    blocks = [*dual_problem(state.problem), *in_tableau(state, style_of(options))]
    return [Heading("The dual"), *blocks]


def _check_blocks(
    state: State, _options: Options, given: Mapping[str, str], limits: Limits
) -> list[Block]:
    return checked(state, given["point"], given.get("dual"), limits).blocks


QUERIES = {
    "standard-form": Query(
        "The standard form as text, and a sentence for each change that led to it.",
        lambda state, *_: standard_form(state),
    ),
    "proof": Query(
        "The weighted rows and bounds whose sum proves this tableau optimal or infeasible.",
        lambda state, *_: proof(state),
    ),
    "sensitivity": Query(
        "Reduced costs and exact ranges at an optimal step. An end that is null is infinite.",
        lambda state, *_: sensitivity(state),
        lambda state, *_: [Heading("Sensitivity"), *ranges(state)],
        applies=lambda outcome: (
            isinstance(outcome, Optimal | Searched) and outcome.point is not None
        ),
    ),
    "dual": Query(
        "The dual problem as text, this basis's dual point, B⁻¹ and complementary slackness.",
        lambda state, *_: dual(state),
        _dual_blocks,
    ),
    "check": Query(
        "Whether a point such as `1, 0, 3/2` is optimal, and why.",
        lambda state, given, limits: check(state, given["point"], given.get("dual"), limits),
        _check_blocks,
        parameters={"point": True, "dual": False},
        operation="check_point",
    ),
    "tableau-check": Query(
        "The basis and the wrong cells of a tableau from a student's paper, or of the first wrong"
        " one among several.",
        lambda state, given, limits: report.as_json(check_tableau(state, given["text"], limits)),
        lambda state, _, given, limits: [
            Heading("Your tableau"),
            *report.blocks(check_tableau(state, given["text"], limits)),
        ],
        parameters={"text": True},
        operation="check_tableau",
    ),
}
