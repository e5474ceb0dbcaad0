"""An instructor's pages for one exercise."""

from typing import Literal

from fastapi import APIRouter, Request, Response

from app.classroom import attempts, exchange, exercises, paper, results, setting, starting
from app.classroom.exercises import Exercise
from app.stepping.display import Reveal
from app.subjects import SUBJECTS
from app.web.classroom.authoring import managed
from app.web.classroom.shared import classroom_page, go, gradebook, secret_link, statement_of
from app.web.classroom.students import replay_page
from app.web.responses import download
from app.web.site import library_of
from app.web.visitor import Fields, owner_of

router = APIRouter(prefix="/exercises/{id}")
Paper = Literal["worksheet", "solution"]


def _results(request: Request, exercise: Exercise) -> dict[str, object]:
    found = results.of(library_of(request), exercise)
    return {"exercise": exercise, "results": found, "stamp": results.stamp(found.attempts)}


@router.get("")
def manage(request: Request, id: str) -> Response:
    exercise = managed(request, id)
    options = exercise.plan.options
    state = setting.first_state(exercise.plan.origin, library_of(request).limits)
    return classroom_page(
        request,
        "manage",
        shown=statement_of(state)
        or SUBJECTS.of(state).show(state, options, Reveal()).board().blocks,
        looks=[x.values[options.value_of(x)] for x in exercise.plan.marking.options if x.is_view],
        secret_link=secret_link(request, exercise.id),
        **_results(request, exercise),
    )


@router.get("/results")
def live_results(request: Request, id: str, stamp: str = "") -> Response:
    """The page asks every few seconds, and is left alone while nothing has changed."""
    context = _results(request, managed(request, id))
    if context["stamp"] == stamp:
        return Response(status_code=204)
    return classroom_page(request, "results", **context)


@router.get("/results.csv")
def results_file(request: Request, id: str) -> Response:
    return gradebook(request, managed(request, id))


@router.get("/export.json")
def export(request: Request, id: str) -> Response:
    exercise = managed(request, id)
    return download(exchange.export([exercise]), exercise.plan.title, "json", "application/json")


def _sheets(
    request: Request, exercise: Exercise, kind: Paper, variant: int | None, count: int
) -> list[paper.Sheet]:
    limits, solved = library_of(request).limits, kind == "solution"
    return paper.sheets(exercise.plan, limits, solved=solved, first=variant, count=count)


@router.get("/print/{kind}.tex")
def latex(
    request: Request, id: str, kind: Paper, variant: int | None = None, count: int = 1
) -> Response:
    exercise = managed(request, id)
    content = paper.as_latex(_sheets(request, exercise, kind, variant, count))
    return download(content, f"{exercise.plan.title} {kind}", "tex", "application/x-tex")


@router.get("/print/{kind}")
def printable(
    request: Request, id: str, kind: Paper, variant: int | None = None, count: int = 1
) -> Response:
    exercise = managed(request, id)
    sheets = _sheets(request, exercise, kind, variant, count)
    context = {"exercise": exercise, "kind": kind, "variant": variant, "count": count}
    return classroom_page(request, "paper", sheets=sheets, **context)


@router.get("/attempts/{attempt_id}")
def replay(request: Request, id: str, attempt_id: str) -> Response:
    attempt = attempts.within(library_of(request), managed(request, id), attempt_id)
    return replay_page(request, attempt, is_managed=True)


@router.post("/attempts/{attempt_id}/delete")
def delete_attempt(request: Request, id: str, attempt_id: str) -> Response:
    attempts.within(library_of(request), managed(request, id), attempt_id).session.delete()
    return go(request, f"/exercises/{id}")


@router.post("/try")
def try_as_student(request: Request, id: str) -> Response:
    exercise, owner = managed(request, id), owner_of(request)
    attempt, _ = starting.start(library_of(request), exercise, "Instructor", owner, trial=True)
    return go(request, f"/a/{attempt.row.id}")


@router.post("/close")
def close(request: Request, id: str, form: Fields) -> Response:
    exercises.set_closed(library_of(request), managed(request, id), closed="reopen" not in form)
    return go(request, f"/exercises/{id}")


@router.post("/copy")
def copy(request: Request, id: str) -> Response:
    made = exercises.copy(library_of(request), managed(request, id), owner_of(request))
    return go(request, f"/exercises/{made.id}")


@router.post("/delete")
def delete(request: Request, id: str) -> Response:
    exercises.delete(library_of(request), managed(request, id))
    return go(request, "/exercises")
