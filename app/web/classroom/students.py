"""A student's pages for one attempt."""

from collections.abc import Mapping
from functools import lru_cache

from fastapi import APIRouter, Request, Response

from app.classroom import admission, attempts, commands, replay, sets, starting
from app.classroom.attempts import Attempt
from app.classroom.homework import Homework
from app.classroom.keys import Caller
from app.lp.errors import Refusal
from app.sessions.commands import PICKED, Unfinished
from app.web.classroom.answer_view import QuizView
from app.web.classroom.attempt_view import AttemptView
from app.web.classroom.shared import classroom_page, go, key_link, statement_of
from app.web.errors import status_of
from app.web.links import qr_code, url
from app.web.site import library_of
from app.web.visitor import Fields, is_htmx, owner_of

router = APIRouter()
# Drawing a code takes longer than all the rest of an attempt's page.
_qr_code = lru_cache(maxsize=1024)(qr_code)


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
    group = sets.find(attempt.library, attempt.set_id)
    is_quiz = attempt.plan.work.is_quiz
    return classroom_page(
        request,
        "attempt",
        status_of(error) if error else 200,
        view=QuizView(attempt, unsent)
        if is_quiz
        else AttemptView(attempt, here, request.query_params, unsent),
        typed=typed,
        here=here,
        private_link=key_link(request, attempts.private_key(attempt, owner_of(request))),
        has_solution=admission.solution_is_out(attempt.library, attempt.exercise, attempt.window),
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
    typed = form if error or ("hint" in form and form.get("text")) else {}
    if not (typed or error or unsent or is_htmx(request)):
        return go(request, f"/a/{id}")
    response = _attempt_page(request, attempt, unsent, error, typed)
    response.headers["HX-Push-Url"] = "false"
    if form.get(PICKED):
        response.headers["HX-Replace-Url"] = url(request, f"/a/{id}")
    return response


def replay_page(request: Request, attempt: Attempt, work: Homework | None = None) -> Response:
    """With the homework, it is the instructor or an assistant who is looking."""
    context = {"attempt": attempt, "moments": replay.moments(attempt), "work": work}
    shown = [] if attempt.plan.work.is_quiz else statement_of(attempt.state)
    return classroom_page(request, "replay", shown=shown, **context)


@router.get("/a/{id}/steps")
def own_steps(request: Request, id: str) -> Response:
    return replay_page(request, _own(request, id))


@router.post("/a/{id}/restart")
def start_corrected(request: Request, id: str) -> Response:
    """The attempt at the earlier version stays, and the better of the two counts."""
    old, owner = _own(request, id), owner_of(request)
    if not old.is_outdated:
        raise Refusal("this attempt is at the exercise as it stands: there is no corrected version")
    new, _ = starting.start(old.library, old.exercise, None, owner, set_id=old.set_id, again=True)
    return go(request, f"/a/{new.row.id}")


@router.post("/a/{id}/forget")
def forget(request: Request, id: str) -> Response:
    """All of the browser's attempts, so that the next student here sees none of them."""
    attempt = _own(request, id)
    starting.forget(attempt.library, owner_of(request))
    return go(request, f"/e/{attempt.exercise.id}", set=attempt.set_id)
