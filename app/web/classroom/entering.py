"""Where a link leads a student: to a set, to the start of an exercise, or to its solution."""

from fastapi import APIRouter, Request, Response

from app.classroom import admission, attempts, exercises, homework, keys, paper, sets, starting
from app.classroom.exercises import Exercise
from app.classroom.sets import ExerciseSet
from app.classroom.times import Window
from app.lp.errors import Refusal
from app.sessions.access import Forbidden
from app.store.classroom_keys import Lock
from app.web.classroom.shared import Form, classroom_page, go, key_link, page_path
from app.web.errors import status_of
from app.web.links import public_url, url
from app.web.site import library_of
from app.web.start_throttle import count_attempt
from app.web.visitor import Fields, owner_of

router = APIRouter()


@router.get("/key")
def open_secret_link(request: Request, token: str = "") -> Response:
    library = library_of(request)
    lock, subject = keys.adopt(library.database, token, owner_of(request))
    if lock is Lock.STUDENT:
        homework_id, attempt_id = starting.place_of(library, subject)
        return go(request, f"/e/{homework_id}" if homework_id else f"/a/{attempt_id}")
    return go(request, f"/a/{subject}" if lock is Lock.ATTEMPT else page_path(lock, subject))


def _welcome(
    request: Request, exercise: Exercise, form: Form, error: Refusal | None = None
) -> Response:
    library, owner, set_id = library_of(request), owner_of(request), form.get("set", "")
    found = admission.find(library, exercise, set_id, owner)
    if found.attempt:
        return go(request, f"/a/{found.attempt.id}")
    if "name" not in form and not found.student:
        form = {"name": next((row.name for row in starting.held_by(library, owner)), ""), **form}
    return classroom_page(
        request,
        "welcome",
        status_of(error) if error else 200,
        here=url(request, f"/e/{exercise.id}", set=set_id),
        exercise=exercise,
        admission=found,
        has_solution=admission.solution_is_out(library, exercise, found.window),
        form=form,
        error=error,
    )


def _set_page(request: Request, group: ExerciseSet) -> Response:
    library, owner = library_of(request), owner_of(request)
    found = [admission.find(library, each, group.id, owner) for each in group.members]
    student = next((x.student for x in found if x.student and x.student.homework == group.id), None)
    key = starting.student_key(library, student, owner) if student else None
    return classroom_page(
        request,
        "set",
        group=group,
        listed=[
            (exercise, each, admission.solution_is_out(library, exercise, each.window))
            for exercise, each in zip(group.members, found, strict=True)
        ],
        student=student,
        private_link=key and key_link(request, key),
        window=Window(group.times, extension=student.closes_at if student else None),
        needs_link=bool(found) and all(x.needs_link and not x.attempt for x in found),
        here=url(request, f"/e/{group.id}"),
    )


@router.get("/e/{id}")
def student_link(request: Request, id: str, set: str = "") -> Response:
    if group := sets.find(library_of(request), id):
        return _set_page(request, group)
    return _welcome(request, exercises.find(library_of(request), id), {"set": set})


@router.get("/e/{id}/qr")
def projected_link(request: Request, id: str) -> Response:
    title = homework.find(library_of(request), id).title
    return classroom_page(request, "qr", title=title, link=public_url(request, f"/e/{id}"))


@router.post("/e/{id}")
def start(request: Request, id: str, form: Fields) -> Response:
    library, owner = library_of(request), owner_of(request)
    exercise, group = exercises.find(library, id), sets.find(library, form.get("set"))
    set_id = group.id if group else None
    found = admission.find(library, exercise, set_id, owner)
    is_known = found.student and (found.student.listed or form.get("student") == found.student.id)
    name = None if is_known else form.get("name", "")
    if "student" in form and form["student"] != (found.student and found.student.id):
        changed = Refusal(
            "somebody else has used this browser since: check the name, and start again"
        )
        return _welcome(request, exercise, {"set": set_id or "", "name": ""}, changed)
    try:
        if name is not None and not found.attempt:
            found.require()
            count_attempt(request, exercise.id, name)
        attempt, _ = starting.start(
            library, exercise, name, owner, student_id=form.get("student_id", ""), set_id=set_id
        )
    except Refusal as refusal:
        return _welcome(request, exercise, {**form, "set": set_id or ""}, refusal)
    return go(request, f"/a/{attempt.row.id}")


@router.get("/e/{id}/solution")
def released_solution(request: Request, id: str, set: str = "") -> Response:
    """That of the student's own problem, if they had one."""
    library, exercise = library_of(request), exercises.find(library_of(request), id)
    found = admission.find(library, exercise, set, owner_of(request))
    if found.needs_link and not found.attempt:
        raise Forbidden(admission.ROSTER_ONLY)
    if not admission.solution_is_out(library, exercise, found.window):
        raise Forbidden("the worked solution has not been released")
    admission.note_solution_seen(library, found.student)
    if found.attempt:
        sheets = [paper.solution_for(attempts.load(library, found.attempt.id))]
    else:
        sheets = paper.sheets([exercise.plan], library.limits, solved=True)
    back = f"/e/{set if set.isalnum() else id}"
    return classroom_page(request, "paper", sheets=sheets, kind="solution", back=back, work=None)


@router.post("/e/{id}/forget")
def forget(request: Request, id: str) -> Response:
    """So that the next student at this computer is not taken for the last."""
    found = homework.find(library_of(request), id)
    starting.forget(library_of(request), owner_of(request))
    return go(request, f"/e/{found.id}")
