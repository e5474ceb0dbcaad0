"""Finding the table in an xlsx workbook, within limits on what it unpacks to."""

import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from io import BytesIO

from app.formats.table.cells import Row, check_shape, is_constraint, trimmed
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.watch import report

SIGNATURE = b"PK\x03\x04"

# A dense sheet at the limits unpacks to about 5 MB. openpyxl builds an object for each tag of
# the parts that are not sheets, so those are held to less.
_UNPACKED_TIMES = 10
_MOST_TAGS = 60_000
_MOST_ROWS = 2**20
_MOST_SHEETS = 20


def read_sheet(data: bytes, limits: Limits) -> tuple[list[Row], list[str]]:
    """The rows of the first sheet that holds a table, and warnings."""
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            _check_archive(data, limits)
            sheets = dict(_sheets(data, limits))
    except Refusal:
        raise
    except Exception as error:  # openpyxl has no error of its own: damage shows as any kind.
        raise Refusal("this workbook is damaged: save it again, or as CSV") from error
    tables = [name for name, rows in sheets.items() if any(is_constraint(r.cells) for r in rows)]
    chosen = tables or [name for name, rows in sheets.items() if rows]
    if not chosen:
        raise Refusal("the workbook is empty")
    notes = [f"Only the sheet {chosen[0]} was read."] if len(tables) > 1 else []
    return sheets[chosen[0]], notes


def _check_archive(data: bytes, limits: Limits) -> None:
    """Refuse what is no workbook or unpacks too large."""
    with zipfile.ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        if not any(part.filename.startswith("xl/") for part in parts):
            raise Refusal("this file is not an xlsx workbook: save it as xlsx, CSV or plain text")
        most = _UNPACKED_TIMES * limits.input_bytes
        if sum(part.file_size for part in parts) > most:
            raise OverLimit(f"the workbook unpacks to more than the limit of {most:,} bytes")
        tags = 0
        for part in (part for part in parts if "/media/" not in part.filename):
            with archive.open(part) as stream:
                content = stream.read(part.file_size + 1)
            if re.fullmatch(r"xl/worksheets/[^/]+", part.filename):
                _check_rows(content, limits)
            elif "calcChain" not in part.filename:
                tags += content.count(b"<")
            if tags > _MOST_TAGS:
                raise OverLimit(
                    f"the workbook's styles and text pass the limit of {_MOST_TAGS:,} tags"
                )


def _check_rows(sheet: bytes, limits: Limits) -> None:
    """Count the values before they are parsed, which takes far longer."""
    filled = [count for row in sheet.split(b"</row>") if (count := row.count(b"</c>"))]
    check_shape(len(filled), max(filled, default=0), limits)
    if sheet.count(b"<") > 6 * (limits.constraints + 50) * (limits.variables + 50):
        raise OverLimit(f"a sheet is past the limit of {limits.constraints} by {limits.variables}")


def _sheets(data: bytes, limits: Limits) -> Iterator[tuple[str, list[Row]]]:
    from openpyxl import load_workbook

    from app.formats.table.sheet_xml import SheetXml

    book = load_workbook(BytesIO(data), read_only=True, keep_links=False)
    for sheet in book.worksheets[:_MOST_SHEETS]:
        if sheet.sheet_state == "visible":
            yield sheet.title, _rows(SheetXml(sheet).rows(), limits)


def _rows(found: Iterable[tuple[int, dict[int, str]]], limits: Limits) -> list[Row]:
    rows: list[Row] = []
    for number, cells in found:
        if number > _MOST_ROWS:
            raise OverLimit(f"a row's number is past a sheet's limit of {_MOST_ROWS:,}")
        texts = dict(zip(cells, trimmed(list(cells.values())), strict=False))
        if width := max((column for column, text in texts.items() if text), default=0):
            check_shape(len(rows) + 1, width, limits)
            rows.append(Row([texts.get(c + 1, "") for c in range(width)], place=f"row {number}"))
        report()
    return rows
