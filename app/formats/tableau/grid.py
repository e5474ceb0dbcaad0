"""Finding a tableau among lines of text: its header, and its rows of numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from app.formats.tableau.cells import DELIMITERS, NAME, Line, cells_of
from app.formats.tableau.given import objectives_among

# The header is looked for in this many lines.
_FIRST_LINES = 600
ROW_NAME = re.compile(r"(?:R|[Rr]ow)[0-9]+")
_SIGNED_NAME = re.compile(rf"-?{NAME}")
_NUMBER = re.compile(r"[-+]?[.,]?[0-9][0-9.,/ ]*+(?:[eE][-+]?[0-9]++)?")
_WITH_M = re.compile(r"[-+0-9./() ]*+M[-+0-9./() ]*+")
_ENDS_IN_VALUE = re.compile(r"(?<=\w) *+= *+[-0-9./]++(?=\W*+$)")
_UNKNOWN = re.compile(r"[?_.□-]+")
_HAS_DIGIT = re.compile(r"(?<![\w])[0-9]")


class Head(Enum):
    """What the heading of a column may be, other than a variable's name."""

    BASIS = r"(?i:bas(?:is|ic|e|ique)|b[aá]sica|bv|vb|var(?:iable)?s?|базис)"
    BASIC_COST = r"(?i:c_?b(?:v|_?i)?|c_?[ij])"
    ROW_NUMBER = r"(?i:row|eq(?:uation|n)?\.?)"
    RHS = (
        r"(?i:rhs|sol(?:ution|uci[oó]n|n)?\.?|values?|val|const(?:ants?)?|quantity|qty|ld|b_?i"
        r"|x_?b)|b'?|B|P_?0|-?1"
    )
    RATIO = r"(?i:ratios?|theta|θ|quotients?)"


_HEAD = re.compile("|".join(f"(?P<{head.name}>{head.value})" for head in Head))


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Grid:
    """`heads` has a name, a `Head` or "" for each cell of the `header`."""

    header: Row
    heads: list[str | Head]
    rows: list[Row]
    outside: list[Line]

    @property
    def names(self) -> list[str]:
        return [head for head in self.heads if isinstance(head, str) and head]


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    """A multiple of M counts, so that its tableau can be refused by name."""
    return bool(_NUMBER.fullmatch(cell) or _WITH_M.fullmatch(cell))


def cost_label(cell: str) -> str:
    """Which row of the cⱼ − zⱼ notation has this label, if any.

    >>> cost_label("C_j"), cost_label("cj-zj"), cost_label("x1")
    ('cj', 'cj-zj', '')
    """
    key = cell.lower().replace("_", "").rstrip(":= ")
    return key if key in ("cj", "zj", "cj-zj", "zj-cj") else ""


def find_grid(lines: Sequence[Line], most_rows: int) -> Grid | None:
    """The first tableau. No more than `most_rows` of its rows are taken."""
    for at, line in enumerate(lines[:_FIRST_LINES]):
        if not any(_HAS_DIGIT.search(each.text) for each in lines[at + 1 : at + 2]):
            continue
        for delimiter in DELIMITERS:
            if delimiter in line.text and (grid := _grid_at(lines, at, delimiter, most_rows)):
                return grid
    return None


def _grid_at(lines: Sequence[Line], at: int, delimiter: str, most_rows: int) -> Grid | None:
    if re.search("[<>=+]", lines[at].text.replace("->", "")):
        return None
    header = Row(lines[at].number, cells_of(lines[at].text, delimiter))
    if not (heads := heads_of(header.cells)):
        return None
    rows = []
    for line in lines[at + 1 : at + 1 + most_rows]:
        if not (row := _row(line, delimiter)):
            break
        rows.append(_without_unknown_label(row, heads))
    start, end = at, at + 1 + len(rows)
    if len(rows) < 2:
        return None
    if at and (costs := costs_above(lines[at - 1], delimiter)):
        start, rows = at - 1, [costs, *rows]
    grid = Grid(header, heads, rows, [*lines[:start], *lines[end:]])
    return grid if _has_marks(grid) else None


def heads_of(cells: Sequence[str]) -> list[str | Head] | None:
    """None if these cells are no header."""
    kinds = {cell: _head(cell) for cell in set(cells)}
    heads = [kinds[cell] for cell in cells]
    _settle_sides(heads, cells)
    names = [head for head in heads if isinstance(head, str) and head]
    return heads if names and all(map(_SIGNED_NAME.fullmatch, names)) else None


def _settle_sides(heads: list[str | Head], cells: Sequence[str]) -> None:
    """Leave one right-hand side. x_B and B may head the basis instead, and b may be a variable."""
    sides = [place for place, head in enumerate(heads) if head is Head.RHS]
    named = [place for place, head in enumerate(heads) if isinstance(head, str) and head]
    if not sides or not named:
        return
    if sides[0] < named[0] and cells[sides[0]][0] in "xXB" and Head.BASIS not in heads:
        heads[sides.pop(0)] = Head.BASIS
    if sides:
        sides.pop(0 if sides[0] < named[0] and sides[-1] < named[-1] else -1)
    for place in sides:
        heads[place] = cells[place]


def _head(cell: str) -> str | Head:
    found = _HEAD.fullmatch(cell)
    return Head[found.lastgroup] if found and found.lastgroup else cell


def _row(line: Line, delimiter: str) -> Row | None:
    """A line with two numbers or more, and no relation but the = before or after a label."""
    text = _ENDS_IN_VALUE.sub("", line.text) if "=" in line.text else line.text
    cells = cells_of(text, delimiter)
    words = [cell for cell in set(cells) if cell and not is_number(cell)]
    numbers = len(cells) - cells.count("") - sum(map(cells.count, words[:4]))
    is_prose = len(words) > 3 or any(re.search("[<>]", word) for word in words)
    is_equation = "=" in cells[2:-1] and is_number(cells[cells.index("=", 2) + 1])
    return Row(line.number, cells) if numbers > 1 and not is_prose and not is_equation else None


def _without_unknown_label(row: Row, heads: Sequence[str | Head]) -> Row:
    """An exercise may put ? for a basic variable. The unit columns then show which it is."""
    for place, (cell, head) in enumerate(zip(row.cells, heads, strict=False)):
        is_label = head in ("", Head.BASIS)
        if _UNKNOWN.fullmatch(cell) and (is_label or (not place and len(row.cells) > len(heads))):
            return Row(row.line, [*row.cells[:place], *[""] * is_label, *row.cells[place + 1 :]])
        if not is_label and head not in (Head.BASIC_COST, Head.ROW_NUMBER):
            break
    return row


def costs_above(line: Line, delimiter: str) -> Row | None:
    row = _row(line, delimiter)
    words = [cell for cell in row.cells if cell and not is_number(cell)] if row else []
    if not row or not all(cost_label(word) == "cj" or word in ("c", "C") for word in words):
        return None
    cells = ["" if cell in words else cell for cell in row.cells]
    return Row(row.line, ["cj", *cells[1:]] if not cells[0] else ["cj", *cells])


def _has_marks(grid: Grid) -> bool:
    """Whether this is a tableau, and not just any table of numbers."""
    labels = [cell for row in grid.rows for cell in (*row.cells[:3], *row.cells[-2:]) if cell]
    labels = [label.strip("=: ") for label in labels if not is_number(label)]
    if any(re.match("(?i)max|min", label) for label in labels):
        return False
    if any(map(cost_label, labels)):
        return True
    if any(re.fullmatch(r"-?[zZPfζ]", label) for label in labels):
        return len(grid.names) > 1 or Head.RHS in grid.heads
    names = grid.names
    if any(label in names for label in labels):
        return True
    is_headed = Head.RHS in grid.heads or objectives_among([names[0], names[-1]])
    return bool(is_headed and len(names) > 2 and all(map(ROW_NAME.fullmatch, labels)))
