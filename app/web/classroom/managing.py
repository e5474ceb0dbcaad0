"""An instructor's pages that a set and an exercise both have. An assistant may read them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from fastapi import APIRouter, Request, Response

from app.classroom import (
    admission,
    exchange,
    exercises,
    homework,
    paper,
    ready,
    results,
    sets,
    setting,
)
from app.classroom.homework import Homework
from app.classroom.times import Window
from app.lp.errors import Refusal
from app.stepping.display import Reveal
from app.subjects import SUBJECTS
from app.web.classroom.shared import (
    Form,
    classroom_page,
    go,
    gradebook,
    key_link,
    opened,
    path_of,
    statement_of,
    times_form,
    times_in,
)
from app.web.errors import status_of
from app.web.responses import download
from app.web.site import library_of
from app.web.visitor import Fields, owner_of

router = APIRouter()
Paper = Literal["worksheet", "solution"]


def _of_exercise(request: Request, work: Homework) -> dict[str, object]:
    library, [exercise] = library_of(request), work.members
    plan, options = exercise.plan, exercise.plan.options
    state = setting.first_state(plan.origin, library.limits)
    looks = (x for x in plan.marking.options if x.is_view and x.key not in plan.work.ignores)
    groups = sets.holding(library, exercise)
    return {
        "exercise": exercise,
        "groups": groups,
        "window": admission.window_for(exercise, admission.set_for(groups, None), None),
        "notes": setting.notes(plan, library.limits),
        "shown": statement_of(state)
        or SUBJECTS.of(state).show(state, options, Reveal()).board().blocks,
        "looks": [x.values[options.value_of(x)] for x in looks],
    }


def _of_set(request: Request, work: Homework, form: Form) -> dict[str, object]:
    places = {each: str(place) for place, each in enumerate(work.exercise_ids, 1)}
    held = exercises.held_by(library_of(request), owner_of(request))
    usual = {f"{field}:{each}": n for each, n in places.items() for field in ("member", "place")}
    return {
        "window": Window(work.times),
        "ready": ready.plans(),
        "choices": [*work.members, *(each for each in held if each.id not in places)],
        "form": form if "title" in form else usual | {"title": work.title},
    }


def manage_page(
    request: Request, work: Homework, form: Mapping[str, str] = {}, error: Refusal | None = None
) -> Response:
    library, owner, links = library_of(request), owner_of(request), {}
    if not work.read_only:
        links["secret"] = key_link(request, homework.secret_key(library, work, owner))
        links["assistant"] = key_link(request, homework.assistant_key(library, work, owner))
    return classroom_page(
        request,
        "manage_set" if work.is_set else "manage",
        status_of(error) if error else 200,
        work=work,
        results=results.of(library, work),
        links=links,
        times_form=form if "closes_at" in form else times_form(work.times),
        done=request.query_params.get("done", ""),
        error=error,
        refused=error and ("times" if "closes_at" in form else "members"),
        **(_of_set(request, work, form) if work.is_set else _of_exercise(request, work)),
    )


@router.get("")
def manage(request: Request, id: str) -> Response:
    return manage_page(request, opened(request, id, to_read=True))


@router.get("/results")
def live_results(request: Request, id: str, stamp: str = "") -> Response:
    """The page asks every few seconds, and is left alone while nothing has changed."""
    work = opened(request, id, to_read=True)
    if (found := results.of(library_of(request), work)).stamp == stamp:
        return Response(status_code=204)
    return classroom_page(
        request, "set_results" if work.is_set else "results", work=work, results=found
    )


@router.get("/results.csv")
def results_file(request: Request, id: str) -> Response:
    return gradebook(request, opened(request, id, to_read=True))


@router.get("/export.json")
def export(request: Request, id: str) -> Response:
    work = opened(request, id, to_read=True)
    content = exchange.export(work.members, work.title if work.is_set else None)
    return download(content, work.title, "json", "application/json")


def _sheets(
    request: Request, work: Homework, kind: Paper, variant: int | None, count: int
) -> list[paper.Sheet]:
    plans, limits = [each.plan for each in work.members], library_of(request).limits
    if work.is_set:
        plans = [replace(x, title=f"{work.title}, {n}. {x.title}") for n, x in enumerate(plans, 1)]
    return paper.sheets(plans, limits, solved=kind == "solution", first=variant, count=count)


@router.get("/print/{kind}.tex")
def latex(
    request: Request, id: str, kind: Paper, variant: int | None = None, count: int = 1
) -> Response:
    work = opened(request, id, to_read=True)
    content = paper.as_latex(_sheets(request, work, kind, variant, count))
    return download(content, f"{work.title} {kind}", "tex", "application/x-tex")


@router.get("/print/{kind}")
def printable(
    request: Request, id: str, kind: Paper, variant: int | None = None, count: int = 1
) -> Response:
    work = opened(request, id, to_read=True)
    sheets = _sheets(request, work, kind, variant, count)
    context = {"work": work, "kind": kind, "variant": variant, "count": count}
    return classroom_page(request, "paper", sheets=sheets, back=path_of(work), **context)


@router.post("/times")
def set_times(request: Request, id: str, form: Fields) -> Response:
    work = opened(request, id)
    try:
        homework.set_times(library_of(request), work, times_in(form, work.times))
    except Refusal as refusal:
        return manage_page(request, work, {"closes_at": "", **form}, refusal)
    return go(request, path_of(work), done="times")


@router.post("/secret-link")
def replace_secret_link(request: Request, id: str) -> Response:
    work = opened(request, id)
    homework.new_key(library_of(request), work, owner_of(request))
    return go(request, path_of(work), done="secret")


@router.post("/assistant-link")
def replace_assistant_link(request: Request, id: str) -> Response:
    work = opened(request, id)
    homework.revoke_assistants(library_of(request), work)
    return go(request, path_of(work), done="assistant")


@router.get("/delete")
def ask_before_deleting(request: Request, id: str) -> Response:
    work = opened(request, id)
    found = results.of(library_of(request), work)
    return classroom_page(request, "delete", work=work, results=found)


@router.post("/delete")
def delete(request: Request, id: str) -> Response:
    library, work = library_of(request), opened(request, id)
    if work.is_set:
        sets.delete(library, work.id)
    else:
        exercises.delete(library, work.members[0])
    return go(request, "/exercises")
