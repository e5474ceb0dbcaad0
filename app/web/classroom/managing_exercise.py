"""An instructor's pages that only an exercise has: its attempts, a try, closing and copying."""

from fastapi import APIRouter, Request, Response

from app.classroom import attempts, exercises, paper, starting, students
from app.classroom.attempts import Attempt
from app.web.classroom.shared import classroom_page, go, managed, opened
from app.web.classroom.students import replay_page
from app.web.site import library_of
from app.web.start_throttle import count_new
from app.web.visitor import Fields, owner_of

router = APIRouter(prefix="/exercises/{id}")


def _attempt(request: Request, id: str, attempt_id: str, *, to_read: bool = False) -> Attempt:
    return attempts.within(library_of(request), managed(request, id, to_read=to_read), attempt_id)


@router.get("/attempts/{attempt_id}")
def replay(request: Request, id: str, attempt_id: str) -> Response:
    attempt = _attempt(request, id, attempt_id, to_read=True)
    return replay_page(request, attempt, opened(request, id, to_read=True))


@router.get("/attempts/{attempt_id}/solution")
def solution(request: Request, id: str, attempt_id: str) -> Response:
    sheets = [paper.solution_for(_attempt(request, id, attempt_id, to_read=True))]
    back = f"/exercises/{id}/attempts/{attempt_id}"
    return classroom_page(request, "paper", sheets=sheets, kind="solution", back=back, work=None)


@router.post("/attempts/{attempt_id}/count")
def count_attempt(request: Request, id: str, attempt_id: str) -> Response:
    students.count_attempt(library_of(request), _attempt(request, id, attempt_id).row)
    return go(request, f"/exercises/{id}/attempts/{attempt_id}")


@router.get("/attempts/{attempt_id}/delete")
def ask_before_deleting(request: Request, id: str, attempt_id: str) -> Response:
    rows, action = [_attempt(request, id, attempt_id).row], f"/attempts/{attempt_id}/delete"
    context = {"work": opened(request, id), "rows": rows, "action": action, "form": {}}
    return classroom_page(request, "delete_attempts", **context)


@router.post("/attempts/{attempt_id}/delete")
def delete_attempt(request: Request, id: str, attempt_id: str) -> Response:
    students.delete_attempts(library_of(request), [_attempt(request, id, attempt_id).row])
    return go(request, f"/exercises/{id}")


@router.post("/try")
def try_as_student(request: Request, id: str) -> Response:
    attempt = starting.try_out(library_of(request), managed(request, id), owner_of(request))
    return go(request, f"/a/{attempt.row.id}")


@router.post("/close")
def close(request: Request, id: str, form: Fields) -> Response:
    exercises.set_closed(library_of(request), managed(request, id), closed="reopen" not in form)
    return go(request, f"/exercises/{id}")


@router.post("/copy")
def copy(request: Request, id: str) -> Response:
    exercise = managed(request, id)
    count_new(request, "exercises")
    made = exercises.copy(library_of(request), exercise, owner_of(request))
    return go(request, f"/exercises/{made.id}")
