"""The page on which a whole set is made at once."""

from fastapi import APIRouter, Request, Response

from app.classroom import sets
from app.classroom.plan import Plan
from app.lp.errors import Refusal
from app.sessions.access import new_id
from app.subjects import SUBJECTS
from app.web.classroom import generating
from app.web.classroom.drafting import blank_form, checked_plan, preview_of
from app.web.classroom.shared import Form, classroom_page, go, times_in
from app.web.errors import status_of
from app.web.site import library_of
from app.web.start_throttle import count_new
from app.web.visitor import Fields, owner_of

router = APIRouter(prefix="/exercises/sets")
USUAL_COUNT, MOST_AT_ONCE = 4, 20
# These are set once, for all of the exercises.
_SHARED = ("notation", "hints")


def _prefix(number: int) -> str:
    return f"q{number}-"


def _numbers(form: Form) -> range:
    count = generating.whole_number(form, "count") or USUAL_COUNT
    return range(1, min(count + ("more" in form), MOST_AT_ONCE) + 1)


def _own_fields(form: Form, number: int) -> dict[str, str]:
    """One exercise's fields, under the names that the form for a single exercise gives them."""
    prefix = _prefix(number)
    own = {key.removeprefix(prefix): text for key, text in form.items() if key.startswith(prefix)}
    respelt = {"text": own["respelt"]} if "respelt" in own else {}
    return own | respelt | {key: form[key] for key in _SHARED if key in form}


def _is_empty(fields: Form) -> bool:
    is_typed = any(fields.get(key, "").strip() for key in ("text", "title", "instructions"))
    return fields.get("source") != "generator" and not is_typed


def _question(request: Request, fields: Form, number: int) -> dict[str, object]:
    found = preview_of(request, fields, None)
    return found | {"prefix": _prefix(number)} | ({"fault": None} if _is_empty(fields) else {})


def _page(request: Request, form: Form, error: Refusal | None = None) -> Response:
    questions, blank = [], blank_form(request) | {"text": ""}
    for number in _numbers(form):
        is_new = f"{_prefix(number)}source" not in form
        fields = dict(blank) if is_new else _own_fields(form, number)
        questions.append(_question(request, fields, number))
    return classroom_page(
        request,
        "set_builder",
        status_of(error) if error else 200,
        form=form,
        questions=questions,
        may_add=len(questions) < MOST_AT_ONCE,
        notations=SUBJECTS.options["notation"],
        kinds=generating.KINDS,
        nonce=form.get("nonce") or new_id(),
        error=error,
    )


@router.get("/new")
def new_set(request: Request) -> Response:
    usual = blank_form(request)
    return _page(request, {key: usual[key] for key in _SHARED})


@router.post("/preview")
def preview(request: Request, form: Fields, number: int = 1) -> Response:
    fields = _own_fields(form, number)
    was = fields.get("subject", SUBJECTS.usual.name), fields.get("asked", "")
    return classroom_page(
        request, "refreshed_preview", was=was, **_question(request, fields, number)
    )


def _plans(request: Request, form: Form) -> list[Plan]:
    plans: list[Plan] = []
    for number in _numbers(form):
        try:
            if not _is_empty(fields := _own_fields(form, number)):
                title = fields.get("title", "").strip() or f"Exercise {len(plans) + 1}"
                plans.append(checked_plan(request, {**fields, "title": title}, None))
        except Refusal as refusal:
            raise Refusal(f"exercise {number}: {refusal}") from None
    if not plans:
        raise Refusal("type or generate the problem of at least one exercise")
    return plans


@router.post("/new")
def build(request: Request, form: Fields) -> Response:
    if "more" in form or "preview" in form or any(key.endswith("-respelt") for key in form):
        return _page(request, form)
    try:
        plans, times, title = _plans(request, form), times_in(form), form.get("title", "")
        count_new(request, "exercises")
        made = sets.build(
            library_of(request), title, plans, times, owner_of(request), form.get("nonce", "")
        )
    except Refusal as refusal:
        return _page(request, form, refusal)
    return go(request, f"/exercises/sets/{made}")
