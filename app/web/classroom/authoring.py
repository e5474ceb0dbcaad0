"""The form that makes an exercise, or edits one."""

from fastapi import APIRouter, Request, Response

from app.classroom import exercises, results, sets
from app.classroom.exercises import Exercise
from app.lp.errors import Refusal
from app.sessions.access import new_id
from app.subjects import SUBJECTS
from app.web.classroom import generating
from app.web.classroom.drafting import (
    blank_form,
    checked_plan,
    filled_form,
    is_unfinished,
    notation_of,
    preview_of,
)
from app.web.classroom.shared import Form, classroom_page, go, managed, times_in
from app.web.errors import status_of
from app.web.site import library_of
from app.web.start_throttle import count_new
from app.web.visitor import Fields, owner_of

router = APIRouter(prefix="/exercises")


def _form_page(
    request: Request, form: Form, edited: Exercise | None, error: Refusal | None = None
) -> Response:
    form = {**form, "text": form["respelt"]} if "respelt" in form else form
    return classroom_page(
        request,
        "form",
        status_of(error) if error else 200,
        edited=edited,
        prefix="",
        has_step=bool(form.get("session") or (edited and edited.plan.origin.prelude)),
        nonce=form.get("nonce") or new_id(),
        begun=results.counts(library_of(request), [edited])[edited.id][0] if edited else 0,
        group=sets.find(library_of(request), form.get("set")),
        error=error,
        kinds=generating.KINDS,
        **preview_of(request, form, edited),
    )


@router.get("/new")
def new_form(request: Request) -> Response:
    """The address may fill in any field. With `session` and `step`, the exercise starts there.

    With `set`, it goes into that set, and takes the set's notation.
    """
    form = blank_form(request) | {k: v for k, v in request.query_params.items() if v}
    if "set" in form:
        members = sets.managed(library_of(request), form["set"], owner_of(request)).members
        form["notation"] = notation_of(members[::-1]) or form["notation"]
    if "session" in form:
        session = library_of(request).open(form["session"])
        form = {"title": session.title, **session.notes.options} | form | {"source": "step"}
    return _form_page(request, form, None)


@router.post("/new")
def create(request: Request, form: Fields) -> Response:
    if is_unfinished(form):
        return _form_page(request, form, None)
    library, owner = library_of(request), owner_of(request)
    try:
        group = sets.managed(library, form["set"], owner) if form.get("set") else None
        plan, times = checked_plan(request, form, None), times_in(form)
        count_new(request, "exercises")
        made, _ = exercises.create(library, plan, owner, form.get("nonce", ""), times)
        if group:
            sets.append(library, group, made, owner)
    except Refusal as refusal:
        return _form_page(request, form, None, refusal)
    return go(request, f"/exercises/sets/{group.id}" if group else f"/exercises/{made.id}")


@router.post("/preview")
def preview(request: Request, form: Fields) -> Response:
    edited = managed(request, form["edited"]) if form.get("edited") else None
    return classroom_page(
        request,
        "refreshed_preview",
        prefix="",
        was=(form.get("subject", SUBJECTS.usual.name), form.get("asked", "")),
        **preview_of(request, form, edited),
    )


@router.get("/{id}/edit")
def edit_form(request: Request, id: str) -> Response:
    exercise = managed(request, id)
    return _form_page(request, blank_form(request) | filled_form(exercise.plan), exercise)


@router.post("/{id}/edit")
def edit(request: Request, id: str, form: Fields) -> Response:
    exercise, library = managed(request, id), library_of(request)
    if is_unfinished(form):
        return _form_page(request, form, exercise)
    try:
        plan = checked_plan(request, form, exercise)
        if "as_new" in form:
            count_new(request, "exercises")
            exercise, _ = exercises.create(library, plan, owner_of(request), form.get("nonce", ""))
        else:
            exercises.edit(library, exercise, plan)
    except Refusal as refusal:
        return _form_page(request, form, exercise, refusal)
    return go(request, f"/exercises/{exercise.id}")
