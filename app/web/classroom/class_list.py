"""An instructor's pages about the students of a set or an exercise."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter, Request, Response

from app.classroom import names, results, roster, sets, students, times
from app.classroom.homework import Homework
from app.lp.errors import Refusal
from app.render.plain import as_text_cell, to_csv
from app.store.classroom_students import StudentRow
from app.web.classroom.shared import Form, classroom_page, go, key_link, opened, path_of
from app.web.errors import status_of
from app.web.responses import download
from app.web.site import library_of
from app.web.visitor import Fields, Upload, owner_of

router = APIRouter(prefix="/students")
_TICKED = "student:"


def _list_page(
    request: Request, work: Homework, form: Mapping[str, str] = {}, error: Refusal | None = None
) -> Response:
    library, asked = library_of(request), {**request.query_params, **form}
    found, sought = results.of(library, work), names.folded(asked.get("find", ""))
    lines = [x for x in found.lines if sought in names.folded(names.label(x.student))]
    return classroom_page(
        request,
        "class_list",
        status_of(error) if error else 200,
        work=work,
        results=found,
        lines=[x for x in lines if x.student.id in found.flags] if asked.get("flagged") else lines,
        groups=[] if work.is_set else sets.holding(library, work.members[0]),
        form=asked,
        error=error,
    )


@router.get("")
def class_list(request: Request, id: str) -> Response:
    return _list_page(request, opened(request, id, to_read=True))


def _own(request: Request, work: Homework, ids: Sequence[str]) -> list[StudentRow]:
    found = students.chosen(library_of(request), work, set(ids))
    students.require_own(library_of(request), work, found, owner_of(request))
    return found


def _act(request: Request, work: Homework, form: Form) -> Response | None:
    """Deleting and merging first answer with a page that asks."""
    library, action = library_of(request), form.get("action")
    ids = [key.removeprefix(_TICKED) for key in form if key.startswith(_TICKED)]
    if action == "delete":
        ticked = students.chosen(library, work, set(ids))
        if strangers := list(filter(work.is_visitor, ticked)):
            raise Refusal(
                f"the marks of {names.label(strangers[0])} belong to another set: delete them there"
            )
        rows = students.attempts_of(library, work, ticked)
        if not rows:
            raise Refusal("the ticked students have no attempts to delete")
        if "confirmed" not in form:
            return classroom_page(
                request, "delete_attempts", work=work, rows=rows, action="/students", form=form
            )
        students.delete_attempts(library, rows)
        return None
    ticked = _own(request, work, ids)
    match action:
        case "merge" if "confirmed" in form or len(ticked) < 2:
            students.merge(library, work, ticked, best=form.get("counts") == "best")
        case "merge":
            rivals = students.rivals(students.attempts_of(library, work, ticked))
            return classroom_page(
                request, "merge", work=work, ticked=ticked, rivals=rivals, form=form
            )
        case "extend":
            if not (until := times.read_time(form.get("until"), "the end of the extension")):
                raise Refusal("give the date and the time at which the extension ends")
            students.extend(library, ticked, until)
        case "unlist" if "confirmed" not in form:
            return classroom_page(request, "unlist", work=work, ticked=ticked, form=form)
        case "list" | "unlist":
            students.set_listed(library, ticked, listed=action == "list")
        case _:
            raise Refusal("choose what to do with the ticked students")
    return None


@router.post("")
def act_on_ticked(request: Request, id: str, form: Fields) -> Response:
    work = opened(request, id)
    try:
        return _act(request, work, form) or go(
            request, f"{path_of(work)}/students", done=form["action"]
        )
    except Refusal as refusal:
        return _list_page(request, work, form, refusal)


@router.post("/roster")
def add_to_roster(request: Request, id: str, form: Fields, upload: Upload) -> Response:
    library, work, typed = library_of(request), opened(request, id), form.get("roster", "")
    try:
        if upload and typed.strip():
            raise Refusal("there is both a pasted list and a file: give one at a time")
        added = students.enlist(library, work, roster.read(upload or typed, library.limits))
    except Refusal as refusal:
        return _list_page(request, work, form, refusal)
    return go(request, f"{path_of(work)}/students", done="roster", added=added)


@router.get("/links.csv")
def personal_links(request: Request, id: str) -> Response:
    library, work = library_of(request), opened(request, id)
    lines = results.of(library, work).lines
    listed = [x.student for x in lines if x.student.listed and x.student.homework == work.id]
    rows = [
        [
            as_text_cell(student.name),
            as_text_cell(student.student_id),
            as_text_cell(student.email or ""),
            key_link(request, key),
        ]
        for student, key in zip(
            listed, students.personal_keys(library, listed, owner_of(request)), strict=True
        )
    ]
    content = to_csv([["name", "student_id", "email", "link"], *rows])
    return download(content, f"{work.title} links", "csv", "text/csv")


def _student_page(
    request: Request,
    work: Homework,
    student: StudentRow,
    form: Mapping[str, str] = {},
    error: Refusal | None = None,
) -> Response:
    library = library_of(request)
    [key] = students.personal_keys(library, [student], owner_of(request))
    until = times.as_datetime(student.closes_at).isoformat() if student.closes_at else ""
    return classroom_page(
        request,
        "student_record",
        status_of(error) if error else 200,
        work=work,
        student=student,
        rows=students.attempts_of(library, work, [student]),
        link=key_link(request, key),
        form=form or {"name": student.name, "student_id": student.student_id, "until": until},
        done=request.query_params.get("done", ""),
        error=error,
    )


@router.get("/{student_id}")
def student_record(request: Request, id: str, student_id: str) -> Response:
    work = opened(request, id)
    [student] = _own(request, work, [student_id])
    return _student_page(request, work, student)


@router.post("/{student_id}")
def change_student(request: Request, id: str, student_id: str, form: Fields) -> Response:
    library, work = library_of(request), opened(request, id)
    [student] = _own(request, work, [student_id])
    try:
        until = times.read_time(form.get("until"), "the end of the extension")
        is_same = until and until // 60 == (student.closes_at or 0) // 60
        closes_at = student.closes_at if is_same else until
        students.edit(library, student, form.get("name", ""), form.get("student_id", ""), closes_at)
    except Refusal as refusal:
        return _student_page(request, work, student, form, refusal)
    return go(request, f"{path_of(work)}/students", done="saved")


@router.post("/{student_id}/link")
def reissue_link(request: Request, id: str, student_id: str) -> Response:
    work = opened(request, id)
    [student] = _own(request, work, [student_id])
    students.reissue(library_of(request), student)
    return go(request, f"{path_of(work)}/students/{student.id}", done="link")
