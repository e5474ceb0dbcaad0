"""Tables that could be read in two ways, and what is asked or said about them."""

import re
from collections.abc import Sequence
from itertools import pairwise

from app.formats.cell_words import counts_up, is_series
from app.formats.cost_table.heading import Heading
from app.formats.cost_table.layout import Named
from app.formats.cost_table.margins import Parts
from app.formats.reading import Ambiguous, OtherReading
from app.formats.symbols import plain_lines
from app.lp.problem import Sense

GAIN = re.compile(r"\b(?:profit|revenue|rating|score)s?\b|\b(?:highest|largest)\b", re.I)
_THOUSANDS = re.compile(r"(?<![0-9,.])([1-9][0-9]{0,2}),([0-9]{3})(?![0-9,])")


def which_sense(text: str, heading: Heading, word: str) -> Ambiguous:
    doubt = f"the text says “{word}”, but not “max”: put “max” or “min” in the first line"
    lines, at = plain_lines(text).split("\n"), heading.line - 1

    def respelt(sense: Sense) -> str:
        if not heading.line:
            return f"{sense} {heading.kind}\n{text}"
        return "\n".join([*lines[:at], f"{sense} {lines[at].lstrip()}", *lines[at + 1 :]])

    choices = {Sense.MAX: "Maximise", Sense.MIN: "Minimise"}
    return Ambiguous(doubt, others=[OtherReading(doubt, x, respelt(k)) for k, x in choices.items()])


def without_thousands_commas(text: str) -> str:
    return _THOUSANDS.sub(r"\1\2", text)


def _increases(cells: Sequence[str]) -> bool:
    """They are whole numbers, each larger than the last, as numbers that name things are."""
    is_whole = all(cell.isascii() and cell.isdigit() and len(cell) < 10 for cell in cells)
    return is_whole and all(int(a) < int(b) for a, b in pairwise(cells))


def _warning(side: str, other: str, *, is_name: bool) -> list[str]:
    if is_name:
        return [f"The first {side} counts 1, 2, 3, so it was read as the names of the {other}s."]
    return [f"The first {side} was read as costs. If it only names the {other}s, take it out."]


def numbered(parts: Parts, names: Sequence[str]) -> tuple[Parts, Sequence[str], list[str]]:
    """A first row or column of rising numbers may name the others, so it gets a warning.

    If it counts 1, 2, 3, has a word at its start, and leaves a square, it is taken to do so.
    """
    rows, first = parts.rows, parts.rows[0]
    height, width = len(rows), len(first.cells)
    column = [row.cells[0] for row in rows]
    is_square = not parts.supply and abs(height - width) == 1
    if not names and height > width > 2 and _increases(first.cells):
        if is_square and first.name and counts_up(first.cells):
            return Parts(rows[1:]), first.cells, _warning("row", "column", is_name=True)
        if counts_up(first.cells) or (is_square and first.name):
            return parts, names, _warning("row", "column", is_name=False)
    if not first.name and width > height > 2 and _increases(column) and not is_series(names):
        if is_square and names and counts_up(column):
            named = [Named(row.line, row.cells[0], row.cells[1:]) for row in rows]
            return Parts(named), names[1:], _warning("column", "row", is_name=True)
        if counts_up(column) or (is_square and names):
            return parts, names, _warning("column", "row", is_name=False)
    return parts, names, []
