"""The home page: the problem editor, a few examples and this browser's sessions."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from fastapi import APIRouter, Request, Response

from app.examples import examples
from app.formats.decode import decode
from app.formats.reading import Ambiguous
from app.formats.table.pointing import has_cells
from app.lp.errors import OverLimit, Refusal
from app.sessions import archive
from app.sessions.library import linked_id
from app.stepping.options import Options
from app.subjects import SUBJECTS
from app.web.editors.gallery import picture
from app.web.editors.pointing import guess_page
from app.web.editors.preview import Change, Preview
from app.web.editors.readings import after_choice, chosen_format, was_seen
from app.web.editors.starting import new_draft, open_session
from app.web.errors import status_of
from app.web.explorer.place import place_of
from app.web.links import url
from app.web.responses import page, redirect
from app.web.site import library_of
from app.web.visitor import Fields, Upload, owner_of

router = APIRouter()
SAMPLE = "maximize 3x + 5y\nsubject to\n  x <= 4\n  2y <= 12\n  3x + 2y <= 18\n"
MOST_RECENT = 6
STARTING_POINTS = ("two-products", "polytope", "gass", "two-phase", "ranging", "branch-and-bound")


def _home(request: Request, preview: Preview, form: Mapping[str, str] = {}) -> Response:
    recent = library_of(request).recent(owner_of(request), MOST_RECENT + 1)
    return page(
        request,
        "editors/home.html",
        status_of(preview.error) if preview.error else 200,
        preview=preview,
        form=form,
        examples=[examples()[slug] for slug in STARTING_POINTS],
        picture=picture,
        total=len(examples()),
        recent=recent[:MOST_RECENT],
        has_more=len(recent) > MOST_RECENT,
        day=_day,
    )


def _read(request: Request, text: str, format: str = "") -> Preview:
    return Preview.of(text, library_of(request).limits, format)


def _day(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%d %b %Y").lstrip("0")


@router.get("/")
def home(request: Request, session: str = "", step: int = 0, text: str = SAMPLE) -> Response:
    if not session:
        return _home(request, _read(request, text))
    opened = library_of(request).open(session)
    state, origin = opened.state(step), opened.origin
    given = origin.source.arranged(origin.given, Options(opened.notes.options))
    state = state if given is origin.given else origin.source.first(given)
    subject = SUBJECTS.of(state)
    if subject.words.editor != "/":
        return redirect(request, url(request, subject.words.editor, session=session, step=step))
    return _home(request, _read(request, subject.as_text(state)))


@router.post("/preview")
def preview(request: Request, form: Fields) -> Response:
    shown = _read(request, form.get("text", ""), chosen_format(form))
    return page(request, "editors/preview.html", preview=shown, form=form)


@router.post("/")
def start(request: Request, form: Fields, upload: Upload) -> Response:
    if upload is None and "reading" in form:
        return _home(request, after_choice(form, library_of(request).limits), form)
    try:
        return _begin(request, form, upload)
    except Refusal as refusal:
        return _refused(request, form, upload, refusal)


def _begin(request: Request, form: Mapping[str, str], upload: bytes | None) -> Response:
    limits = library_of(request).limits
    data = form.get("text", "") if upload is None else upload
    if "point" in form:
        return guess_page(request, form, upload)
    if document := archive.load(data, limits):
        return open_session(request, archive.from_json(document, limits))
    format = chosen_format(form) if upload is None else ""
    brought = SUBJECTS.read(data, format or None, limits)
    # A page that has not shown this text has not shown its other readings either.
    if brought.others and "seen" in form and not (upload is None and was_seen(form)):
        return _ask_which(request, form, data)
    return open_session(request, new_draft(brought, form))


def _ask_which(request: Request, form: Mapping[str, str], data: str | bytes) -> Response:
    """A file's text takes the editor's place, and Undo brings back what was there."""
    if isinstance(data, str):
        return _home(request, _read(request, data), form)
    text, warnings = decode(data, library_of(request).limits)
    change = Change(
        " ".join(["The file’s text is in the editor.", *warnings]), form.get("text", "")
    )
    return _home(request, replace(_read(request, text), change=change), form)


def _refused(
    request: Request, form: Mapping[str, str], upload: bytes | None, refusal: Refusal
) -> Response:
    typed, limits = form.get("text", ""), library_of(request).limits
    if upload is None:
        return _home(request, Preview(typed, limits, chosen_format(form), error=refusal), form)
    if isinstance(refusal, Ambiguous) and refusal.others:
        return _ask_which(request, form, upload)
    error = Refusal(f"in the file, {refusal}")
    if not isinstance(refusal, OverLimit) and has_cells(upload, limits):
        with suppress(Refusal):
            return guess_page(request, form, upload, error)
    return _home(request, Preview(typed, limits, error=error), form)


@router.get("/open")
def open_text(request: Request, text: str = "") -> Response:
    """A link that carries its problem. It stores nothing until the first move."""
    try:
        return redirect(request, place_of(request, linked_id(text), 0).href())
    except Refusal as refusal:
        return _home(request, Preview(text, library_of(request).limits, error=refusal))


@router.get("/recent")
def recent(request: Request) -> Response:
    found = library_of(request).recent(owner_of(request), 1_000)
    return page(request, "editors/recent.html", recent=found, day=_day)
