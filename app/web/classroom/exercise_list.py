"""A browser's exercises, and the sets that are made of them."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter, Request, Response

from app.classroom import exchange, exercises, results, sets, starting
from app.classroom.sets import ExerciseSet
from app.lp.errors import Refusal
from app.web.classroom.generating import whole_number
from app.web.classroom.shared import classroom_page, go, secret_link
from app.web.classroom.students import PAGES
from app.web.errors import status_of
from app.web.responses import download
from app.web.site import library_of
from app.web.visitor import Fields, Upload, owner_of

router = APIRouter(prefix="/exercises")
Form = Mapping[str, str]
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
        lock, made_id = exchange.import_file(library_of(request), upload, owner_of(request))
    except Refusal as refusal:
        return _list_page(request, error=refusal)
    return go(request, PAGES[lock] + made_id)


def _members(form: Form) -> Sequence[str]:
    """The ticked exercises, by the places typed beside them; else from the oldest up."""
    ticked = [key.removeprefix("member:") for key in form if key.startswith("member:")]
    places = {
        each: whole_number({"place": form.get(f"place:{each}", "")}, "place") for each in ticked
    }
    if all(place is None for place in places.values()):
        return ticked[::-1]
    return sorted(ticked, key=lambda each: (places[each] is None, places[each] or 0))


@router.post("/sets")
def create_set(request: Request, form: Fields) -> Response:
    try:
        made = sets.create(
            library_of(request), form.get("title", ""), _members(form), owner_of(request)
        )
    except Refusal as refusal:
        return _list_page(request, form, refusal)
    return go(request, f"/exercises/sets/{made}")


def _managed(request: Request, set_id: str) -> ExerciseSet:
    return sets.managed(library_of(request), set_id, owner_of(request))


def _results(request: Request, group: ExerciseSet) -> dict[str, object]:
    students = results.by_student(library_of(request), group.members)
    stamp = results.stamp(row for student in students for row in student.attempts)
    return {"group": group, "students": students, "stamp": stamp}


def _set_page(
    request: Request, group: ExerciseSet, form: Form | None = None, error: Refusal | None = None
) -> Response:
    places = {each.id: str(place) for place, each in enumerate(group.members, 1)}
    held = exercises.held_by(library_of(request), owner_of(request))
    usual = {f"{field}:{each}": n for each, n in places.items() for field in ("member", "place")}
    return classroom_page(
        request,
        "manage_set",
        status_of(error) if error else 200,
        choices=[*group.members, *(each for each in held if each.id not in places)],
        form=form or usual | {"title": group.title},
        secret_link=secret_link(request, group.id),
        error=error,
        **_results(request, group),
    )


@router.get("/sets/{id}")
def manage_set(request: Request, id: str) -> Response:
    return _set_page(request, _managed(request, id))


@router.post("/sets/{id}")
def edit_set(request: Request, id: str, form: Fields) -> Response:
    group, title = _managed(request, id), form.get("title", "")
    try:
        sets.edit(library_of(request), group, title, _members(form), owner_of(request))
    except Refusal as refusal:
        return _set_page(request, group, form, refusal)
    return go(request, f"/exercises/sets/{id}")


@router.get("/sets/{id}/results")
def live_results(request: Request, id: str, stamp: str = "") -> Response:
    context = _results(request, _managed(request, id))
    if context["stamp"] == stamp:
        return Response(status_code=204)
    return classroom_page(request, "set_results", **context)


@router.get("/sets/{id}/results.csv")
def results_file(request: Request, id: str) -> Response:
    group = _managed(request, id)
    students = results.by_student(library_of(request), group.members)
    content = results.set_gradebook(group.members, students)
    return download(content, f"{group.title} results", "csv", "text/csv")


@router.get("/sets/{id}/export.json")
def export(request: Request, id: str) -> Response:
    group = _managed(request, id)
    content = exchange.export(group.members, group.title)
    return download(content, group.title, "json", "application/json")


@router.post("/sets/{id}/delete")
def delete_set(request: Request, id: str) -> Response:
    sets.delete(library_of(request), _managed(request, id))
    return go(request, "/exercises")
