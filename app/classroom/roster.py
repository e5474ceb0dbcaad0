"""Reading a class list, as it is pasted or as a learning platform exports it."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from app.classroom.names import checked_id, checked_name, folded
from app.formats.decode import as_text
from app.formats.literals import excerpt
from app.formats.reading import at_line
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.sessions.access import one_line

MOST_LISTED = 2_000
# Headings, with only their letters. An ID is taken from the first kind that has a value.
_WHOLE = r"(student|full|students)?name|student|participant"
_FIRST = r"(student)?(first|given|fore)names?|first|vorname|prénom|nombre|nome"
_LAST = r"(student)?(last|family|sur)name|last|nachname|nom|apellidos?|cognome"
_IDS = (
    r"student(id|no|nr|number)|(sisuser|sis|orgdefined)id|idnumber|matri[ck]\w*|roll(no|number)",
    r"id|userid|uid|number",
    r"username|login|loginid|sisloginid|netid",
    r"(student)?email(address)?",
)
_EMAIL = re.compile(r"[^\s@]+@\S+")
_LOOKS_LIKE_ID = re.compile(r"\S*[0-9]\S*|[0-9][0-9 ]+")
_ID_BESIDE = r"[(<]?((?=[^\s()<>]{4})[^\s()<>]*[0-9@][^\s()<>]*)[)>]?"
_NO_ROW = re.compile(r"(?i:sep=.?)|```\w*")
_NO_STUDENT = ("points possible", "student, test", "test student")


class Listed(NamedTuple):
    name: str
    student_id: str = ""
    email: str = ""


class _Columns(NamedTuple):
    name: Sequence[int]
    ids: Sequence[int]


def _delimiter(text: str) -> str:
    filled = [line for line in text.splitlines() if line.strip()][:50]
    shares = {mark: sum(mark in line for line in filled) for mark in "\t;,"}
    usual = (mark for mark, share in shares.items() if 2 * share > len(filled))
    return next(usual, max(shares, key=shares.__getitem__))


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = [
        "" if _NO_ROW.fullmatch(x.strip()) else x.strip(" ") for x in re.split(r"\r\n?|\n", text)
    ]
    reader = csv.reader((f"{x}\n" for x in lines), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if any(delimiter in cell and "\n" in cell for cell in cells):
                raise Refusal("a quotation mark is opened and not closed", line=number)
            if any(cells := [" ".join(cell.split()) for cell in cells]):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise Refusal(
            "a cell is too long, or a quotation mark is not closed", line=number
        ) from None


def _under_heading(
    rows: Iterator[tuple[int, list[str]]],
) -> tuple[_Columns | None, Iterator[tuple[int, list[str]]]]:
    """A heading of two or more known columns may stand below a few lines of titles."""
    first = list(islice(rows, 10))
    for place, (_, cells) in enumerate(first):
        if (columns := _headed(cells)) and (not place or len(columns.name) + len(columns.ids) > 1):
            return columns, chain(first[place + 1 :], rows)
    return None, chain(first, rows)


def _headed(cells: Sequence[str]) -> _Columns | None:
    heads = [re.sub(r"[\W_]", "", cell).lower() for cell in cells]

    def under(pattern: str) -> list[int]:
        return [j for j, head in enumerate(heads) if re.fullmatch(pattern, head)][:1]

    first, last = under(_FIRST), under(_LAST)
    name = first + last if first and last else first + under(_WHOLE) + last
    ids = [j for pattern in _IDS for j in under(pattern)]
    return _Columns(name, ids) if name else None


def _by_heading(cells: Sequence[str], columns: _Columns) -> Listed:
    def filled(places: Sequence[int]) -> list[str]:
        return [cells[j] for j in places if j < len(cells) and cells[j]]

    email = next(filter(_EMAIL.fullmatch, filled(columns.ids)), "")
    return Listed(" ".join(filled(columns.name)), next(iter(filled(columns.ids)), ""), email)


def _by_content(cells: Sequence[str], *, by_commas: bool) -> Listed:
    """With no headings, the one cell that holds a digit or an address is the ID."""
    cells = [cell for cell in cells if cell]
    if len(cells) == 1:
        cells, by_commas = [part.strip() for part in cells[0].split(",") if part.strip()], True
    mails = list(filter(_EMAIL.fullmatch, cells))
    ids = [cell for cell in cells if cell not in mails and _LOOKS_LIKE_ID.fullmatch(cell)]
    words = [cell for cell in cells if cell not in mails and cell not in ids]
    if len(ids) > 1 or len(words) > 2:
        raise Refusal(
            "it is not clear which cell is the name and which the ID: add a first line that "
            "heads the columns, such as Name, Student ID"
        )
    name = (", " if by_commas else " ").join(words)
    if not ids and not mails:
        if found := re.fullmatch(rf"(.+?)(?: [-–])? {_ID_BESIDE}", name):
            return Listed(found[1], found[2], found[2] * ("@" in found[2]))
        if found := re.fullmatch(rf"{_ID_BESIDE}(?: [-–])? (.+)", name):
            return Listed(found[2], found[1], found[1] * ("@" in found[1]))
    return Listed(name, next(iter(ids + mails), ""), next(iter(mails), ""))


def read(data: str | bytes, limits: Limits) -> list[Listed]:
    r"""
    >>> [each[:2] for each in read("Wei Zhang, 1001\nZhang, Wei, 1002", Limits())]
    [('Wei Zhang', '1001'), ('Zhang, Wei', '1002')]
    """
    found: dict[int, Listed] = {}
    text = as_text(data, limits)[0]
    delimiter = _delimiter(text)
    columns, rows = _under_heading(_rows(text, delimiter))
    for line, cells in rows:
        if len(found) == MOST_LISTED:
            raise OverLimit(f"a roster holds no more than the limit of {MOST_LISTED:,} students")
        with at_line(line):
            if any(len(cell) > 1_000 for cell in cells):
                raise Refusal("a cell is too long")
            name, student_id, email = (
                _by_heading(cells, columns)
                if columns
                else _by_content(cells, by_commas=delimiter == ",")
            )
            if not name:
                raise Refusal("this line has no name")
            if name.lower() not in _NO_STUDENT:
                found[line] = Listed(
                    checked_name(name), checked_id(student_id), one_line(email, 254)
                )
    if not found:
        raise Refusal("the roster is empty: give one student on each line, with an ID if you wish")
    _refuse_doubles(found)
    return list(found.values())


def _refuse_doubles(found: dict[int, Listed]) -> None:
    ids: dict[str, int] = {}
    names: dict[str, int] = {}
    for line, (name, student_id, _) in found.items():
        if student_id and (first := ids.setdefault(folded(student_id), line)) != line:
            raise Refusal(f"the ID {excerpt(student_id)} is on line {first} too", line=line)
        first = names.setdefault(folded(name), line)
        if first != line and not (student_id and found[first].student_id):
            raise Refusal(
                f"{excerpt(name)} is on line {first} too: give each an ID, so that their marks "
                "can be told apart",
                line=line,
            )
