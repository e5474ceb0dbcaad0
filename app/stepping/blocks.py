"""What a view is made of. The page, the exports and the terminal all draw these."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple

from app.lp.lazy import cached_property
from app.lp.numbers import Number, Q


class Numbers(StrEnum):
    """INTEGER is for matrices: it shows fractions, and makes pivots without any."""

    FRACTION = "fraction"
    DECIMAL = "decimal"
    INTEGER = "integer"


class Symbol(NamedTuple):
    """A variable, between two pieces of plain text."""

    name: str
    before: str = ""
    after: str = ""


class Formula(NamedTuple):
    """Multiples of variables, the name "" standing for 1. A `continued` one opens with its sign."""

    terms: Sequence[tuple[Number, str]]
    continued: bool = False


Content = str | Number | Symbol | Formula
RHS_COLUMN = ""
# Marks that renderers know. The first puts a number in brackets beside a corner. Paper shades a
# cell that is under a line, crossed out, or on a path (the start of "to-left" and the like).
BRACKETED, COVERED, CROSSED, ON_A_PATH = "bracketed", "covered", "crossed", "to-"
# A table of this kind says the same as the drawing before it, so a phone folds it away.
FOLDED = "folded"
# Unicode has no subscript B, so the renderers that can set one know this name.
BASIC_COSTS = Symbol("c_B")


class Tap(NamedTuple):
    """One thing that a user can pick. A click, a key press, an answer and a vote all send its key.

    key      a place, such as "2:x1"; or the stored text of a move, if the tap is a move by itself
    label    names what is picked, as in a count of votes
    action   says what the pick does, for the button that confirms it on a phone
    """

    key: str
    label: str
    action: str = ""

    @property
    def is_move(self) -> bool:
        return self.key.startswith("{")


class Cell(NamedTuple):
    """
    head     "row" or "col" for a header cell
    marks    class names, such as pivot, in-row and in-column
    at       the tableau's row and column that this shows; RHS_COLUMN for a right-hand side
    tap      what a click on the cell means
    note     a few small words beside the content
    options  a click shows the same step with these page options
    corner   a small number in the cell's corner, such as a cost
    """

    content: Content = ""
    head: str = ""
    marks: str = ""
    at: tuple[int, str] | None = None
    tap: Tap | None = None
    note: str = ""
    options: Mapping[str, str] | None = None
    corner: Content = ""

    def marked(self, mark: str) -> "Cell":
        return self._replace(marks=f"{self.marks} {mark}".lstrip())


@dataclass
class Equation(Sequence[Cell]):
    """A row of a dictionary. Its terms become cells only for a renderer that asks for cells.

    `terms` holds the coefficient, the column, the symbol that is shown for it, and the marks.
    `tap` gives the tap of the term in a row and a column.
    """

    row: int
    before: Sequence[Cell]
    terms: Sequence[tuple[Q, str, str, str]]
    after: Sequence[Cell]
    tap: Callable[[int, str], Tap]

    def cell(self, size: Q, column: str, symbol: str, marks: str) -> Cell:
        content: Content = Formula(((size, symbol),), True) if size else ""
        tap = self.tap(self.row, column) if size else None
        return Cell(content, "", marks, (self.row, column), tap)

    @cached_property
    def _cells(self) -> list[Cell]:
        return [*self.before, *(self.cell(*term) for term in self.terms), *self.after]

    def __getitem__(self, index: Any) -> Any:
        return self._cells[index]

    def __len__(self) -> int:
        return len(self._cells)


@dataclass(frozen=True)
class Table:
    """`rules` are the rows with a line above them, and `bars` the columns with one before them.

    The `caption` is for those who cannot see the table. `kind` names its look.
    """

    rows: Sequence[Sequence[Cell]]
    caption: str
    kind: str = "listing"
    head_rows: int = 0
    rules: Collection[int] = ()
    bars: Collection[int] = ()


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    """`tone` is "", "good", "warn" or "quiet"."""

    text: str
    tone: str = ""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Figure:
    """`svg` is one element, fit both to inline and to download. `description` says it in words.

    A figure that `is_wide` stands under the board and scrolls. Any other stands beside it, unless
    it is the board itself. Such a one is drawn again `for_phone`, its `key` says what its looks
    mean, and the tables that follow it stand beside it.
    """

    svg: str
    description: str
    is_wide: bool = False
    for_phone: str = ""
    key: str = ""


Block = Table | Heading | Paragraph | Bullets | Figure


def with_cells(blocks: Iterable[Block], change: Callable[[Cell], Cell]) -> list[Block]:
    """The same blocks, with every cell of their tables changed."""
    return [
        replace(each, rows=[list(map(change, row)) for row in each.rows])
        if isinstance(each, Table)
        else each
        for each in blocks
    ]


def with_mark(blocks: Iterable[Block], keys: Collection[str], mark: str) -> list[Block]:
    """The same blocks, with a mark on each cell whose tap has one of these keys."""

    def marked(cell: Cell) -> Cell:
        is_meant = cell.tap and cell.tap.key in keys
        return cell.marked(mark) if is_meant else cell

    return with_cells(blocks, marked) if keys else list(blocks)


def cells_of(blocks: Iterable[Block]) -> Iterator[Cell]:
    return (c for each in blocks if isinstance(each, Table) for row in each.rows for c in row)


def listing(caption: str, heads: Sequence[str], rows: Sequence[Sequence[Content | Cell]]) -> Table:
    """A plain table, whose first column names its rows."""
    body = [
        [
            each if isinstance(each, Cell) else Cell(each, "" if j else "row")
            for j, each in enumerate(row)
        ]
        for row in rows
    ]
    return Table([[Cell(head, "col") for head in heads], *body], caption, head_rows=1, rules=(1,))
