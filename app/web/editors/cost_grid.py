"""The grid for a table of costs. It writes the table as text, which is then read like any other."""

import re
from collections.abc import Mapping
from functools import partial

from fastapi import APIRouter, Request, Response

from app.formats.cost_table.heading import Kind
from app.formats.cost_table.reader import read_table
from app.formats.pasted_cells import quoted
from app.lp.errors import Refusal
from app.lp.problem import Sense
from app.render import plain
from app.sessions.library import draft_of
from app.stepping.blocks import Numbers
from app.subjects import SUBJECTS
from app.web.editors.grids import sheet_page
from app.web.editors.sheet import MOST_ROWS, Sheet
from app.web.editors.starting import open_session
from app.web.site import library_of
from app.web.visitor import Fields

router = APIRouter()
_PAGE = "cost_grid"


def _kind(request: Request) -> Kind:
    return Kind(request.url.path.rpartition("/")[2])


def _as_text(kind: Kind, sheet: Sheet, form: Mapping[str, str]) -> str:
    """Rows and columns that are wholly empty at the end are left out."""
    has_amounts = kind is Kind.TRANSPORTATION

    def field(name: str, number: int) -> str:
        return " ".join(form.get(f"{name}{number}", "").split())

    def used(name: str, lines: list[list[str]]) -> range:
        filled = (k for k, line in enumerate(lines) if "".join([*line, field(name, k)]).strip())
        return range(1 + max(filled, default=0))

    rows = used("supply", [list(row) for row in sheet.cells])
    columns = used("demand", [list(column) for column in zip(*sheet.cells, strict=True)])
    down, across = kind.usual_names(len(rows), len(columns))
    row_names = [field("row", i) or down[i] for i in rows]
    column_names = [field("column", j) or across[j] for j in columns]
    for word, names in (("supply", row_names), ("demand", column_names)) if has_amounts else ():
        if missing := next((x for k, x in enumerate(names) if not field(word, k)), None):
            raise Refusal(f"the {word} of {missing} is missing")
    for i in rows:
        if missing := next(
            (column_names[j] for j in columns if not sheet.cells[i][j].strip()), None
        ):
            raise Refusal(f"{row_names[i]} → {missing} is empty: give a number, or - to forbid it")
    lines = [["", *column_names, *["Supply"] * has_amounts]]
    for i, name in zip(rows, row_names, strict=True):
        lines.append([name, *sheet.cells[i][: len(columns)], *[field("supply", i)] * has_amounts])
    lines += [["Demand", *(field("demand", j) for j in columns)]] * has_amounts
    table = ("\t".join(quoted(" ".join(cell.split())) for cell in line) for line in lines)
    return "\n".join([f"{'max' if form.get('sense') == 'max' else 'min'} {kind}", *table])


def _whole_table(request: Request, form: Mapping[str, str]) -> tuple[Sheet, dict[str, str]] | None:
    """The grid's cells and fields, if what was pasted is a whole table with its margins."""
    kind, pasted, limits = _kind(request), form.get("pasted", ""), library_of(request).limits
    has_words = bool(re.search(r"[^\W\d_Mmx]", pasted))
    if not has_words and len({len(line.split()) for line in pasted.strip().splitlines()}) < 2:
        return None
    try:
        found = read_table(pasted, kind, limits) or read_table(f"{kind}\n{pasted}", kind, limits)
    except Refusal as refusal:
        if not has_words:
            return None
        raise Refusal(f"the pasted table was not taken, as {refusal.cause}") from None
    if not found or max(len(found.table.rows), len(found.table.columns)) > MOST_ROWS:
        return None
    if found.warnings:
        raise Refusal("the pasted table can be read in two ways: paste it on the home page instead")
    table = found.table
    written = partial(
        plain.content, numbers=Numbers.DECIMAL if found.has_decimals else Numbers.FRACTION
    )
    margins = {"row": table.row_names, "column": table.column_names}
    margins |= {
        "supply": tuple(map(written, table.supply)),
        "demand": tuple(map(written, table.demand)),
    }
    fields = {f"{name}{k}": x for name, line in margins.items() for k, x in enumerate(line)}
    fields |= {"sense": "max"} if table.sense is Sense.MAX else {}
    return Sheet([["-" if x is None else written(x) for x in row] for row in table.costs]), fields


@router.get("/transportation")
@router.get("/assignment")
def empty_grid(request: Request) -> Response:
    kind = _kind(request)
    return sheet_page(request, _PAGE, Sheet.blank(3 + (kind == "assignment"), 4), {"kind": kind})


@router.post("/transportation")
@router.post("/assignment")
def start_table(request: Request, form: Fields) -> Response:
    sheet, shown = Sheet.from_form(form), {**form, "kind": _kind(request)}
    try:
        if form.get("edit") == "paste 0 0" and (whole := _whole_table(request, form)):
            return sheet_page(request, _PAGE, whole[0], shown | whole[1])
        if "edit" in form:
            return sheet_page(request, _PAGE, sheet.edited(form), shown)
        text = _as_text(_kind(request), sheet, form)
        return open_session(
            request, draft_of(SUBJECTS.read(text, None, library_of(request).limits))
        )
    except Refusal as refusal:
        # The grid has no line numbers.
        return sheet_page(request, _PAGE, sheet, shown, type(refusal)(refusal.cause))
