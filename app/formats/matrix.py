"""A matrix of numbers: typed, pasted from a spreadsheet, or filled into a grid."""

import csv
import re
from collections.abc import Sequence

from app.formats.decode import as_text
from app.formats.scalars import mark_of, read_number
from app.formats.symbols import plain_lines
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import DEFAULT_LIMITS, Limits
from app.lp.numbers import ZERO, Q

Matrix = tuple[tuple[Q, ...], ...]

_RULE = " \t\xa0,;-+=:_"
_SEP = re.compile(r"sep=.", re.I)
_LISTS = re.compile(r"\s*+(?:[\[{]|\(\s*+\()")
_BETWEEN_LISTS = re.compile(r"[]}] *+[,;]?\s*+[\[{]|\) *+,\s*+\(")
_ROUND_A_ROW = re.compile(r"^ *+\(++(?![^ ()\n]*+\))|(?<![^\n ,])([^ ,()\n]++ *+)\)++ *+$", re.M)
_OUTER_BAR = re.compile(r"^ *+[|│]|[|│] *+$", re.M)
_SPACED = re.compile(r"[0-9],? ++[-−0-9.]")
_ENVIRONMENT = re.compile(
    r"\\begin\{array\}\{[^{}]*+\}|\\(?:begin|end)\{\w+\*?\}(?:\[[rcl|]+\])?"
    r"|\\(?:left|right) ?[][()|.]|\\hline|\\[][]|\$"
)


def read_cells(cells: Sequence[Sequence[str]], limits: Limits = DEFAULT_LIMITS) -> Matrix:
    """
    >>> [[str(entry) for entry in row] for row in read_cells([["1/2", ""], ["0,5", "−3"]])]
    [['1/2', '0'], ['1/2', '-3']]
    """
    _check_shape(len(cells), max(map(len, cells), default=0), limits)
    if not cells or not cells[0]:
        raise Refusal("the matrix is empty")
    for number, row in enumerate(cells, 1):
        if len(row) != len(cells[0]):
            raise Refusal(f"row {number} has {len(row)} entries, but row 1 has {len(cells[0])}")
    mark = mark_of(cell for row in cells for cell in row)
    values: dict[str, Q] = {}
    for number, row in enumerate(cells, 1):
        for column, cell in enumerate(row, 1):
            if cell in values:
                continue
            try:
                values[cell] = read_number(cell, limits, mark) if cell.strip() else ZERO
            except Refusal as refusal:
                raise type(refusal)(f"row {number}, column {column}: {refusal.cause}") from None
    return tuple(tuple(values[cell] for cell in row) for row in cells)


def _check_shape(rows: int, columns: int, limits: Limits) -> None:
    if rows > (most := limits.constraints + 1):
        raise OverLimit(f"the matrix has more rows than the limit of {most}")
    if columns > (most := limits.constraints + limits.variables + 2):
        raise OverLimit(f"the matrix has more columns than the limit of {most}")


def read_matrix(data: str | bytes, limits: Limits = DEFAULT_LIMITS) -> Matrix:
    r"""
    >>> read_matrix("1,5\t\n2\t3") == read_matrix("[3/2 0; 2 3]") == read_matrix("[[1.5,0],[2,3]]")
    True
    """
    text = _without_frame(plain_lines(as_text(data, limits)[0]))
    lines = [line for line in text.split("\n") if line.strip(_RULE) and not _SEP.fullmatch(line)]
    _check_shape(len(lines), 0, limits)
    delimiter = _delimiter(lines)
    if not delimiter:
        return read_cells([re.sub(r"(?<! ) *+/ *", "/", line).split() for line in lines], limits)
    _check_shape(0, max(line.count(delimiter) for line in lines) // 2, limits)
    try:
        rows = [next(csv.reader([ln], delimiter=delimiter, skipinitialspace=True)) for ln in lines]
    except csv.Error:
        raise OverLimit(f"an entry is past the limit of {limits.number_digits:,} digits") from None
    if delimiter == "\t":  # The blanks at the end of a paste are often cut off.
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
    return read_cells(rows, limits)


def _without_frame(text: str) -> str:
    """A row a line, with none of the brackets and bars of LaTeX, MATLAB, Python or a book."""
    if "&" in text or "\\\\" in text:
        rows = _ENVIRONMENT.sub(" ", text).replace("\n", " ").split("\\\\")
        return "\n".join(row.replace("&", "\t").strip(" ") for row in rows)
    if "\\" in text:
        return text
    bracketed = bool(_LISTS.match(text))
    if bracketed:
        text = _BETWEEN_LISTS.sub("\n", text)
    text = _OUTER_BAR.sub("", re.sub("[][{}⎛-⎦]", " ", _ROUND_A_ROW.sub(r"\1", text)))
    text = re.sub("[|│]", "," if ", " in text else " ", text)
    return _split_at_semicolons(text, bracketed)


def _split_at_semicolons(text: str, bracketed: bool) -> str:
    """They end rows as in MATLAB, unless they part the entries as in a European CSV file."""
    one_line = "\n" not in text.strip()
    if bracketed or (_SPACED.search(text) and (one_line or re.search("; *+$", text, re.M))):
        return re.sub(r", *+$", "", text.replace(";", "\n"), flags=re.M)
    if one_line and ";" in text and "," in text:
        raise Refusal("the semicolons may part rows or entries: put each row on its own line")
    return text


def _delimiter(lines: Sequence[str]) -> str:
    """Empty for spaces. A comma between digits is decimal where spaces part the entries."""
    text = "\n".join(line.strip(" ") for line in lines)
    if found := next((delimiter for delimiter in "\t;" if delimiter in text), ""):
        return found
    decimal = " " in text and not re.search(r'(?<![0-9]),|,(?![0-9])|"', text)
    return "," if "," in text and not decimal else ""
