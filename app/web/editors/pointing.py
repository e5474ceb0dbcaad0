"""The page on which a person points at the objective, the variables and the constraints.

Nothing is stored until the session starts. The form carries the file, in the field `workbook`.
"""

import base64
from collections.abc import Mapping

from fastapi import APIRouter, Request, Response

from app.formats.table.book import Book
from app.formats.table.guessing import guess
from app.formats.table.model import Model
from app.formats.table.pointing import book_of, first_sheet, parts_of, read_model
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.stepping.sources import Brought
from app.web.editors.cell_view import CellView
from app.web.editors.model_form import RULES, model_in, rows_for
from app.web.editors.preview import Preview
from app.web.editors.starting import new_draft, open_session
from app.web.errors import status_of
from app.web.responses import page
from app.web.site import library_of
from app.web.visitor import Fields

router = APIRouter()
Form = Mapping[str, str]


def guess_page(
    request: Request, form: Form, upload: bytes | None, reason: Refusal | None = None
) -> Response:
    """The page at first, for a file or else for the editor's text."""
    limits = library_of(request).limits
    kept = {name: form[name] for name in ("text", "title", "relax") if name in form}
    if upload is not None:
        kept["workbook"] = base64.urlsafe_b64encode(upload).decode()
    book = _book(kept, limits)
    return _page(request, kept, book, guess(book, first_sheet(book), limits), reason)


@router.post("/cells")
def point(request: Request, form: Fields) -> Response:
    limits = library_of(request).limits
    book = _book(form, limits)
    if form.get("command") == "guess":
        return _page(request, form, book, guess(book, _sheet(book, form, "sheet"), limits))
    model = model_in(form, _sheet(book, form, "home"))
    if form.get("command") != "start":
        return _page(request, form, book, model)
    try:
        return open_session(request, new_draft(_brought(book, model, limits), form))
    except Refusal as refusal:
        return _page(request, form, book, model, error=refusal)


@router.post("/cells/preview")
def preview(request: Request, form: Fields) -> Response:
    limits = library_of(request).limits
    book = _book(form, limits)
    model = model_in(form, _sheet(book, form, "home"))
    return page(request, "editors/pointed.html", **_pointed(form, book, model, limits))


def _book(form: Form, limits: Limits) -> Book:
    if "workbook" not in form:
        return book_of(form.get("text", ""), limits)
    try:
        data = base64.urlsafe_b64decode(form["workbook"])
    except ValueError:
        raise Refusal("the file was damaged on its way: open it again") from None
    return book_of(data, limits)


def _sheet(book: Book, form: Form, field: str) -> str:
    name = form.get(field) or form.get("home", "")
    if name not in book.sheet_names:
        raise Refusal("the workbook has no such sheet")
    return name


def _brought(book: Book, model: Model, limits: Limits) -> Brought:
    reading = read_model(book, model, limits)
    return Brought(reading.problem, reading.title, reading.warnings)


def _pointed(
    form: Form, book: Book, model: Model, limits: Limits, error: Refusal | None = None
) -> dict[str, object]:
    """The problem that these cells make, and the cells to colour."""
    sheet = form.get("sheet", "")
    view = CellView(
        book, sheet if sheet in book.sheet_names else model.sheet, form.get("corner", ""), limits
    )
    try:
        shown = Preview("", limits, brought=_brought(book, model, limits), error=error)
    except Refusal as refusal:
        shown = Preview("", limits, error=refusal)
    parts = view.parts_by_address(parts_of(book, model, limits))
    return {"form": form, "preview": shown, "view": view, "coloured": parts}


def _page(
    request: Request,
    form: Form,
    book: Book,
    model: Model,
    reason: Refusal | None = None,
    error: Refusal | None = None,
) -> Response:
    """`reason` is why the file was not read by itself, and `error` why no session was started."""
    return page(
        request,
        "editors/pointing.html",
        status_of(error) if error else 422 if reason else 200,
        reason=reason,
        model=model,
        conditions=rows_for(model),
        rules=RULES,
        sheets={name: name for name in (*book.visible, model.sheet)},
        **_pointed(form, book, model, library_of(request).limits, error),
    )
