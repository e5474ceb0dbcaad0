"""A student's pages: the link that was shared, and the attempt."""

from collections.abc import Mapping
from functools import lru_cache

from fastapi import APIRouter, Request, Response

from app.classroom import attempts, commands, exercises, keys, replay, sets, starting
from app.classroom.attempts import Attempt
from app.classroom.exercises import Exercise
from app.classroom.keys import Caller
from app.lp.errors import Refusal
from app.sessions.commands import PICKED, Unfinished
from app.store.classroom_keys import Lock
from app.web.classroom.attempt_view import AttemptView
from app.web.classroom.shared import classroom_page, go, secret_link, statement_of
from app.web.errors import status_of
from app.web.links import public_url, qr_code, url
from app.web.site import library_of
from app.web.visitor import Fields, is_htmx, owner_of

router = APIRouter()
PAGES = {Lock.EXERCISE: "/exercises/", Lock.SET: "/exercises/sets/", Lock.ATTEMPT: "/a/"}
# Drawing a code takes longer than all the rest of an attempt's page.
_qr_code = lru_cache(maxsize=1024)(qr_code)


@router.get("/key")
def open_secret_link(request: Request, token: str = "") -> Response:
    lock, subject = keys.adopt(library_of(request).database, token, owner_of(request))
    return go(request, PAGES[lock] + subject)


def _welcome(
    request: Request, exercise: Exercise, set_id: str, name: str, error: Refusal | None = None
) -> Response:
    status = status_of(error) if error else 200
    context = {"exercise": exercise, "set_id": set_id, "name": name, "error": error}
    here = url(request, f"/e/{exercise.id}", set=set_id)
    return classroom_page(request, "welcome", status, here=here, **context)


@router.get("/e/{id}")
def student_link(request: Request, id: str, set: str = "") -> Response:
    library = library_of(request)
    held = starting.held_by(library, owner_of(request))
    mine = {row.exercise_id: row for row in reversed(held)}
    if group := sets.find(library, id):
        return classroom_page(request, "set", group=group, mine=mine, here=url(request, f"/e/{id}"))
    exercise = exercises.find(library, id)
    if exercise.id in mine:
        return go(request, f"/a/{mine[exercise.id].id}")
    return _welcome(request, exercise, set, held[0].name if held else "")


@router.get("/e/{id}/qr")
def projected_link(request: Request, id: str) -> Response:
    library = library_of(request)
    title = (sets.find(library, id) or exercises.find(library, id).plan).title
    return classroom_page(request, "qr", title=title, link=public_url(request, f"/e/{id}"))


@router.post("/e/{id}")
def start(request: Request, id: str, form: Fields) -> Response:
    library, name = library_of(request), form.get("name", "")
    exercise, group = exercises.find(library, id), sets.find(library, form.get("set"))
    set_id = group.id if group else None
    try:
        attempt, _ = starting.start(library, exercise, name, owner_of(request), set_id=set_id)
    except Refusal as refusal:
        return _welcome(request, exercise, set_id or "", name, refusal)
    return go(request, f"/a/{attempt.row.id}")


def _own(request: Request, attempt_id: str) -> Attempt:
    return attempts.own(library_of(request), attempt_id, Caller(owner_of(request)))


def _attempt_page(
    request: Request,
    attempt: Attempt,
    unsent: Mapping[str, str] = {},
    error: Refusal | None = None,
    typed: Mapping[str, str] = {},
) -> Response:
    here = url(request, f"/a/{attempt.row.id}")
    group = sets.find(attempt.library, attempt.row.set_id)
    return classroom_page(
        request,
        "attempt",
        status_of(error) if error else 200,
        view=AttemptView(attempt, here, request.query_params, unsent),
        typed=typed,
        here=here,
        private_link=secret_link(request, attempt.row.id),
        qr_code=_qr_code,
        group=group,
        error=error,
    )


@router.get("/a/{id}")
def show_attempt(request: Request, id: str) -> Response:
    return _attempt_page(request, _own(request, id))


@router.post("/a/{id}")
def answer(request: Request, id: str, form: Fields) -> Response:
    """Texts that came with a request for a hint, or with a refused one, go back onto the page."""
    attempt, error = _own(request, id), None
    step = int(n) if (n := form.get("step", "")[:6]).isdecimal() else -1
    try:
        command = commands.from_form(form, attempt, step)
        if isinstance(command, Unfinished):
            return go(request, f"/a/{id}", **{PICKED: command.picked})
        commands.carry_out(attempt, step, command)
    except Refusal as refusal:
        error = refusal
    attempt = attempts.load(attempt.library, id)
    is_unsent = (error or "hint" in form) and step == attempt.row.step
    unsent = commands.typed_in(form) if is_unsent else {}
    if not (error or unsent or is_htmx(request)):
        return go(request, f"/a/{id}")
    response = _attempt_page(request, attempt, unsent, error, form if error else {})
    response.headers["HX-Push-Url"] = "false"
    if form.get(PICKED):
        response.headers["HX-Replace-Url"] = url(request, f"/a/{id}")
    return response


def replay_page(request: Request, attempt: Attempt, *, is_managed: bool) -> Response:
    context = {"attempt": attempt, "moments": replay.moments(attempt), "is_managed": is_managed}
    return classroom_page(request, "replay", shown=statement_of(attempt.state), **context)


@router.get("/a/{id}/steps")
def own_steps(request: Request, id: str) -> Response:
    return replay_page(request, _own(request, id), is_managed=False)


@router.post("/a/{id}/forget")
def forget(request: Request, id: str) -> Response:
    """All of the browser's attempts, so that the next student here sees none of them."""
    attempt = _own(request, id)
    starting.forget(attempt.library, owner_of(request))
    return go(request, f"/e/{attempt.exercise.id}", set=attempt.row.set_id)
