"""The cells of a worksheet's XML (ECMA-376, 18.3.1.4), as the text that was typed into them.

openpyxl reads the rest of the workbook. Its objects for the cells of a sheet at the limits take two
seconds to build, and twice that to see both a formula and its value.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from io import BytesIO
from string import digits
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from defusedxml.ElementTree import iterparse as guarded_iterparse
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import from_excel
from openpyxl.xml.constants import SHEET_MAIN_NS

_ROW, _VALUE, _FORMULA, _INLINE, _RUN, _TEXT = (
    f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("row", "v", "f", "is", "r", "t")
)
_QUOTIENT = re.compile(r"\+?(-?[0-9.]+/[0-9.]+)")


class SheetXml:
    """`sheet` is a read-only worksheet of openpyxl's."""

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self._saved = cache(self._saved_text)

    def rows(self) -> Iterator[tuple[int, dict[int, str]]]:
        """Each row's number, and its cells that are not empty by their column, counted from 1."""
        with self._sheet._get_source() as source:
            xml = source.read()
        # Entities can be declared only before the first tag. The guarded parser is slow beyond it.
        next(guarded_iterparse(BytesIO(xml), events=("start",), forbid_dtd=True))
        number = 0
        for _, element in iterparse(BytesIO(xml)):
            if element.tag == _ROW:
                number = int(float(element.get("r") or number + 1))
                yield number, self._cells(element)
                element.clear()

    def _cells(self, row: Element) -> dict[int, str]:
        found, column = {}, 0
        for cell in row:
            place = cell.get("r")
            column = column_index_from_string(place.rstrip(digits)) if place else column + 1
            if len(cell) and (text := self._text(cell)):
                found[column] = text
        return found

    def _text(self, cell: Element) -> str:
        kind, value, formula = cell.get("t"), cell.findtext(_VALUE), cell.findtext(_FORMULA)
        if formula is not None:
            if quotient := _QUOTIENT.fullmatch(formula):
                return quotient[1]
            if not value and kind != "str":
                return f"={formula}" if formula else "a formula"
        if kind == "inlineStr" and (inline := cell.find(_INLINE)) is not None:
            return "".join([run.findtext(_TEXT, "") for run in (inline, *inline.findall(_RUN))])
        return self._saved(kind, cell.get("s"), value) if value else ""

    def _saved_text(self, kind: str | None, style: str | None, value: str) -> str:
        match kind:
            case "s":
                return str(self._sheet._shared_strings[int(value)])
            case "b":
                return str(bool(int(value)))
            case "d":
                return f"the date {value}"
            case "str" | "e":
                return value
        cell = ReadOnlyCell(self._sheet, 1, 1, value, style_id=int(style or 0))
        if cell.is_date:
            date = from_excel(float(value), self._sheet.parent.epoch)
            return f"the date {date}".removesuffix(" 00:00:00")
        if not re.search("[.eE]", value):
            return str(int(value))
        return _typed_number(float(value), cell.number_format or "")


def _typed_number(value: float, number_format: str) -> str:
    # A spreadsheet keeps 15 digits: any beyond them are the noise of its binary arithmetic.
    shown = f"{value:.15g}"
    if re.search(r"[?#]/[?#0-9]", number_format):
        fraction = Fraction(value).limit_denominator(9999)
        return str(fraction) if f"{float(fraction):.15g}" == shown else shown
    return f"{shown}0" if re.fullmatch(r"-?[0-9]+\.[0-9]{3}", shown) else shown
