"""The generator's page."""

import secrets
from collections.abc import Mapping

from fastapi import APIRouter, Request, Response

from app.classroom.generator import Kind
from app.classroom.plan import Recipe, choice
from app.formats.typed import write_typed
from app.lp.errors import Refusal
from app.simplex.rules import Method
from app.views.labels import METHODS
from app.views.panels.problem import typeset
from app.web.classroom.shared import classroom_page, go

router = APIRouter()
KINDS = {
    Kind.OPTIMAL: "One optimum",
    Kind.DEGENERATE: "Degenerate",
    Kind.MANY_OPTIMA: "Many optima",
    Kind.UNBOUNDED: "Unbounded",
    Kind.INFEASIBLE: "Infeasible",
    Kind.NEEDS_PHASE_ONE: "Needs Phase I",
    Kind.DUAL_FEASIBLE: "For the dual method",
    Kind.INTEGER: "Integer, with a cut",
}
FEASIBLE_AT_ONCE = (Kind.OPTIMAL, Kind.DEGENERATE, Kind.MANY_OPTIMA, Kind.UNBOUNDED)
USUAL = {"kind": Kind.OPTIMAL.value, "rows": "3", "columns": "2", "pivots": "", "seed": "1"}


def whole_number(form: Mapping[str, str], key: str) -> int | None:
    if not (typed := form.get(key, "").strip()):
        return None
    if len(typed) > 18 or not typed.removeprefix("-").isdecimal():
        raise Refusal(f"give the {key} as a whole number, of at most 18 digits")
    return int(typed)


def recipe_of(form: Mapping[str, str]) -> Recipe:
    rows, columns, seed = (whole_number(form, key) for key in ("rows", "columns", "seed"))
    if rows is None or columns is None or seed is None:
        raise Refusal("the generator needs the rows, the columns and a seed")
    kind, pivots = choice(Kind, form.get("kind"), "kind"), whole_number(form, "pivots")
    return Recipe(rows, columns, seed, kind, pivots, variants=bool(form.get("variants")))


@router.get("/generate")
def generate(request: Request) -> Response:
    form = {key: request.query_params.get(key, usual) for key, usual in USUAL.items()}
    if "another" in request.query_params:
        return go(request, "/generate", **(form | {"seed": secrets.randbelow(100_000)}))
    try:
        made = recipe_of(form).made()
    except Refusal as refusal:
        return classroom_page(request, "generate", 422, form=form, kinds=KINDS, error=refusal)
    is_plain = form["kind"] in FEASIBLE_AT_ONCE
    return classroom_page(
        request,
        "generate",
        form=form,
        kinds=KINDS,
        error=None,
        made=made,
        method=Method.AUTO if is_plain else made.method,
        method_name="Primal, with no Phase I" if is_plain else METHODS[made.method],
        shown=typeset(made.problem),
        typed=write_typed(made.problem),
    )
