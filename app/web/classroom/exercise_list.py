"""A browser's exercises, and the sets that are made of them."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter, Request, Response

from app.classroom import exchange, exercises, keys, ready, results, sets, starting
from app.classroom.homework import Homework
from app.lp.errors import Refusal
from app.web.classroom.generating import whole_number
from app.web.classroom.managing import manage_page
from app.web.classroom.shared import Form, classroom_page, go, page_path
from app.web.errors import status_of
from app.web.site import library_of
from app.web.start_throttle import count_new
from app.web.visitor import Fields, Upload, new_owner, owner_of

router = APIRouter(prefix="/exercises")
MOST_OWN_ATTEMPTS = 30


def _list_page(
    request: Request, form: Mapping[str, str] = {}, error: Refusal | None = None
) -> Response:
    library, owner = library_of(request), owner_of(request)
    held, sat = exercises.held_by(library, owner), starting.held_by(library, owner)
    return classroom_page(
        request,
        "exercise_list",
        status_of(error) if error else 200,
        exercises=held,
        counts=results.counts(library, held),
        sets=sets.held_by(library, owner),
        sat=[(exercises.find(library, row.exercise_id), row) for row in sat[:MOST_OWN_ATTEMPTS]],
        ready=ready.plans(),
        done=request.query_params.get("done", ""),
        form=form,
        error=error,
    )


@router.get("")
def list_exercises(request: Request) -> Response:
    return _list_page(request)


@router.post("/import")
def import_file(request: Request, upload: Upload) -> Response:
    try:
        if upload is None:
            raise Refusal("choose a file to import")
        count_new(request, "exercises")
        lock, made_id = exchange.import_file(library_of(request), upload, owner_of(request))
    except Refusal as refusal:
        return _list_page(request, error=refusal)
    return go(request, page_path(lock, made_id))


def _members(form: Form) -> Sequence[str]:
    """The ticked exercises, by the places typed beside them; else from the oldest up."""
    ticked = [key.removeprefix("member:") for key in form if key.startswith("member:")]
    places = {
        each: whole_number({"place": form.get(f"place:{each}", "")}, "place") for each in ticked
    }
    if all(place is None for place in places.values()):
        return ticked[::-1]
    return sorted(ticked, key=lambda each: (places[each] is None, places[each] or 0))


def _own_members(request: Request, form: Form, set_id: str | None = None) -> Sequence[str]:
    """The pages ask for `copies`. A program that does not, shares one exercise between sets."""
    members = _members(form)
    if (
        "copies" not in form
        or not form.get("title", "").strip()
        or len(members) > sets.MOST_EXERCISES
    ):
        return members
    return sets.unshared(library_of(request), members, set_id, owner_of(request))


@router.post("/sets")
def create_set(request: Request, form: Fields) -> Response:
    try:
        made = sets.create(
            library_of(request),
            form.get("title", ""),
            _own_members(request, form),
            owner_of(request),
        )
    except Refusal as refusal:
        return _list_page(request, form, refusal)
    return go(request, f"/exercises/sets/{made}")


@router.post("/sets/{id}")
def edit_set(request: Request, id: str, form: Fields) -> Response:
    library, owner = library_of(request), owner_of(request)
    group = sets.managed(library, id, owner)
    try:
        sets.edit(library, group, form.get("title", ""), _own_members(request, form, id), owner)
    except Refusal as refusal:
        return manage_page(request, Homework.of(group), {"title": "", **form}, refusal)
    return go(request, f"/exercises/sets/{id}")


@router.post("/ready/{name}")
def copy_ready_exercise(request: Request, name: str, form: Fields) -> Response:
    """With the field `set`, the copy goes into that set."""
    library, owner, plan = library_of(request), owner_of(request), ready.plan_of(name)
    group = sets.managed(library, form["set"], owner) if form.get("set") else None
    count_new(request, "exercises")
    made, _ = exercises.create(library, plan, owner)
    if group:
        sets.append(library, group, made, owner)
    return go(request, f"/exercises/sets/{group.id}" if group else f"/exercises/{made.id}")


@router.post("/forget")
def forget(request: Request) -> Response:
    """For a lectern's computer. A new cookie also ends its hold on sessions and live classes."""
    keys.forget(library_of(request).database, owner_of(request))
    new_owner(request)
    return go(request, "/exercises", done="forgotten")
