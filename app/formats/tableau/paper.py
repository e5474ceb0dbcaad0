"""Tableaus and dictionaries from a student's paper, read as they stand, mistakes and all."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.formats.literals import excerpt
from app.formats.reading import at_line
from app.formats.scalars import read_number
from app.formats.tableau.cells import DELIMITERS, Line, cells_of, lines_of
from app.formats.tableau.dictionary import SumReader, Written, equation_of
from app.formats.tableau.equations import as_rows
from app.formats.tableau.grid import Grid, Head, Row, cost_label, costs_above, heads_of, is_number
from app.formats.tableau.rows import RowReader
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import Number

MOST_CHARACTERS = 30_000
MOST_TABLEAUS = 20
# The keys of a row's cells that stand under no variable.
RHS, BASIC_COST = "", " "

_SPACED_M = re.compile(r"(?<=[0-9]) ([-+]) (?=[0-9./()]*M\b)|(?<=M) ([-+]) (?=[0-9])")
# Winston ends a row with its basic variable and that variable's value, as in s1 = 4.
_BASIC_VALUE = re.compile(r"(?<=[0-9M][ \t])( *[A-Za-z]\w*) ?= ?-?[0-9][-+0-9./M]* *$")
_MIXED = re.compile(r"(?<!\S)-?[1-9][0-9]* [1-9][0-9]*/[0-9]+")
_DECIMAL = re.compile(r"[0-9]*[.,][0-9]+")
# Pivotboard's own row “for z” in Phase I, which no book has.
_CARRIED = re.compile(r"\W*for \w")
_TITLE = re.compile(r"(?i)\W*(?:step|tableau|table|dictionary|iteration|phase|pivot|max|min)")


class Entry(NamedTuple):
    """`text` shows whether the value may be rounded."""

    value: Number
    text: str = ""


class PaperRow(NamedTuple):
    line: int
    label: str
    cells: Mapping[str, Entry]


@dataclass(frozen=True)
class Paper:
    """`columns` are the keys of the rows' cells, in the order written."""

    columns: Sequence[str]
    rows: Sequence[PaperRow]
    is_dictionary: bool = False
    has_header: bool = True


# The headers that a tableau may have left out, given its labels and the numbers in a row.
Headers = Callable[[Sequence[str], int], Sequence[Sequence[str]]]
ReadM = Callable[[str, Limits], Number]


@dataclass
class _Block:
    header: Row | None = None
    rows: list[Row] = field(default_factory=list)
    equations: list[Written] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.rows) + len(self.equations)


def read_papers(
    text: str, height: int, headers: Headers, read_m: ReadM, limits: Limits
) -> list[list[Paper]]:
    """Each tableau in turn, with its possible readings. One has `height` constraint rows or more.

    A tableau with no header of its own has that of the one before.
    """
    if len(text) > MOST_CHARACTERS:
        raise OverLimit(f"the tableaus are longer than the limit of {MOST_CHARACTERS:,} characters")
    lines = lines_of(text)
    equations = as_rows(lines, limits)
    whole = [_Block(*equations)] if equations else _blocks(text, lines, height)
    blocks = [part for block in whole if block for part in _parts(block, height)]
    if not blocks:
        raise Refusal(
            "there is no tableau here. Type a line of variables and then a line for each row,"
            " or a dictionary's equations, such as x3 = 4 - x1"
        )
    if len(blocks) > MOST_TABLEAUS:
        raise OverLimit(f"there are {len(blocks)} tableaus, and the limit is {MOST_TABLEAUS}")
    return [
        [_dictionary(block.equations, limits)]
        if block.equations
        else _grids(block, headers, read_m, limits)
        for block in blocks
    ]


def _cells(line: Line) -> list[str]:
    """A sign with a space on each side joins the two parts of a sum such as 3 - 2M."""
    text = _BASIC_VALUE.sub(r"\1", _SPACED_M.sub(r"\1\2", line.text))
    ways = (cells_of(text, each) for each in DELIMITERS if each in text)
    apart = (cells for cells in ways if not any(" " in cell for cell in cells))
    return next(apart, cells_of(text, " "))


def _blocks(text: str, lines: Sequence[Line], height: int) -> Iterator[_Block]:
    """An empty line or a rule ends a tableau only once that has all its rows."""
    block, empty = _Block(), text.splitlines()
    for at, line in enumerate(lines):
        cells, earlier = _cells(line), lines[at - 1] if at else line
        numbers = sum(map(is_number, cells))
        is_apart = not all(map(str.strip, empty[earlier.number : line.number - 1]))
        equation = equation_of(line)
        is_header = not equation and _is_header(line, cells)
        is_title = bool(_TITLE.match(line.text)) and not is_header
        if is_header or is_title or (is_apart and len(block) > height):
            costs = _costs_ending(block, earlier) if is_header else []
            yield block
            block = _Block(Row(line.number, cells) if is_header else block.header, costs)
        if is_header or is_title or _CARRIED.match(line.text):
            continue
        if equation and not (block.header and numbers > 2):
            block.equations.append(equation)
        elif numbers > 1 and not re.search("[<>]=?", "".join(cells)):
            block.rows.append(Row(line.number, cells))
        elif numbers and 0 < len(block) <= height and not any(map(str.isalpha, cells[1:])):
            raise Refusal(f"{excerpt(line.text)} is not a whole row", line=line.number)
    yield block


def _is_header(line: Line, cells: Sequence[str]) -> bool:
    heads = heads_of(cells) if not re.search("[<>=+]", line.text) else None
    if not heads or sum(map(is_number, cells)) > 1:
        return False
    names = [head for head in heads if isinstance(head, str) and head]
    is_short = sum(len(name) <= 3 for name in names) > 1 and not _TITLE.match(line.text)
    return Head.RHS in heads or Head.BASIS in heads or is_short


def _costs_ending(block: _Block, line: Line) -> list[Row]:
    """The row cⱼ stands above its header, so it is taken from the block before."""
    if not block.rows or block.rows[-1].line != line.number:
        return []
    is_costs = len(block) == 1 or "cj" in map(cost_label, block.rows[-1].cells)
    found = (costs_above(line, each) for each in DELIMITERS if is_costs and each in line.text)
    costs = next(filter(None, found), None)
    del block.rows[len(block.rows) - bool(costs) :]
    return [costs] if costs else []


def _parts(block: _Block, height: int) -> list[_Block]:
    """Tableaus that follow each other with nothing between them."""
    if block.rows and block.equations:
        line = max(block.rows[0].line, block.equations[0].line)
        raise Refusal("rows of numbers and equations are mixed: use one or the other", line=line)
    sizes = (size for size in range(height + 1, height + 4) if len(block) % size == 0)
    size = next(sizes, len(block)) if len(block) > max(height + 3, 2 * height + 1) else len(block)
    if len(block) == 2 * height + 2 and not any(map(cost_label, _words(block.rows))):
        size = height + 1
    return [
        _Block(block.header, block.rows[at : at + size], block.equations[at : at + size])
        for at in range(0, len(block), size)
    ]


def _words(rows: Sequence[Row]) -> list[str]:
    return [cell for row in rows for cell in row.cells if cell and not is_number(cell)]


def _dictionary(equations: list[Written], limits: Limits) -> Paper:
    reader, rows = SumReader(equations, limits), []
    for line, label, right in equations:
        if re.search(r"(?<![A-Za-z])M\b", right):
            raise Refusal("a dictionary with M is not read: write it as a tableau", line=line)
        with at_line(line):
            terms, constant = reader.read(right)
        decimals = {read_number(x, limits, reader.mark): x for x in _DECIMAL.findall(right)}
        values = {RHS: constant, **terms}
        decimals |= {-size: f"-{digits}" for size, digits in decimals.items() if size}
        cells = {x: Entry(value, decimals.get(value, "")) for x, value in values.items()}
        rows.append(PaperRow(line, label, cells))
    return Paper([RHS, *reader.nonbasic.values()], rows, is_dictionary=True)


def _grids(block: _Block, headers: Headers, read_m: ReadM, limits: Limits) -> list[Paper]:
    if block.header:
        heads = heads_of(block.header.cells) or []
        grid = Grid(block.header, heads, block.rows, [])
        sides = [False] if Head.RHS in heads else [False, True]
        return [_grid(RowReader(grid, limits, rhs_first=first), read_m) for first in sides]
    counts = [sum(map(is_number, row.cells)) for row in block.rows]
    usual = max(counts, key=counts.count)
    for row, count in zip(block.rows, counts, strict=True):
        if count != usual:
            raise Refusal(f"this row has {count} numbers, and others have {usual}", line=row.line)
    guessed = [list(each) for each in headers(_words(block.rows), usual)]
    if not guessed:
        raise Refusal(
            f"rows of {usual} numbers do not fit this problem's tableau as it stands: check for a"
            " missing column, or add a first line that names the columns",
            line=block.rows[0].line,
        )
    grids = (
        Grid(Row(0, names), [name or Head.RHS for name in names], block.rows, [])
        for names in guessed
    )
    return [_grid(RowReader(grid, limits), read_m) for grid in grids]


def _placed(reader: RowReader, row: Row) -> tuple[str, dict[str | Head, str]]:
    try:
        return reader.placed(row)
    except Refusal as refusal:
        mixed = _MIXED.search(" ".join(row.cells))
        if not mixed or sum(map(is_number, row.cells)) <= len(reader.heads):
            raise
        raise Refusal(f"{refusal}. If {mixed[0]} is one number, write it as one fraction") from None


def _grid(reader: RowReader, read_m: ReadM) -> Paper:
    keys: dict[str | Head, str] = {Head.RHS: RHS, Head.BASIC_COST: BASIC_COST}
    keys |= {name: name for name in reader.names}
    if len(set(reader.names)) < len(reader.names):
        twice = max(reader.names, key=reader.names.count)
        raise Refusal(f"two columns are named {twice}", line=reader.grid.header.line)

    def entry(cell: str) -> Entry:
        if "M" in cell:
            return Entry(read_m(cell, reader.limits))
        return Entry(read_number(cell, reader.limits, reader.mark), cell)

    rows, as_headed = [], {name.lower(): name for name in reader.names}
    for row in reader.grid.rows:
        label, cells = _placed(reader, row)
        label = label if label in keys else as_headed.get(label.lower(), label)
        with at_line(row.line):
            found = {keys[head]: entry(cell) for head, cell in cells.items() if head in keys}
        rows.append(PaperRow(row.line, label, found))
    columns = [keys[head] for head in reader.heads if head in keys]
    return Paper(columns, rows, has_header=bool(reader.grid.header.line))
