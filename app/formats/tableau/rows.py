"""A tableau's rows as numbers under their headings."""

import re
from typing import NamedTuple

from app.formats.literals import excerpt
from app.formats.reading import at_line
from app.formats.scalars import mark_of, read_number
from app.formats.symbols import name_key
from app.formats.tableau.cells import NAME
from app.formats.tableau.given import in_phase_one
from app.formats.tableau.grid import ROW_NAME, Grid, Head, Row, cost_label, is_number
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q

_LABEL = re.compile(rf"-?{NAME}")


class Numbers(NamedTuple):
    """A row. Only one that belongs to the objective may have no `rhs`."""

    line: int
    label: str
    entries: list[Q]
    rhs: Q | None
    basic_cost: Q | None


class RowReader:
    def __init__(self, grid: Grid, limits: Limits, *, rhs_first: bool = False) -> None:
        """With `rhs_first`, a right-hand side that has no heading stands before the entries."""
        self.grid, self.limits = grid, limits
        self.names = grid.names
        self.spelling = {name_key(name): name for name in self.names}
        unnumbered: set[str | Head] = {"", Head.BASIS, Head.RATIO}
        self.heads = [head for head in grid.heads if head not in unnumbered]
        if Head.RHS not in self.heads:
            place = self.heads.index(self.names[0]) if rhs_first else len(self.heads)
            self.heads.insert(place, Head.RHS)
        cells = {cell for row in grid.rows for cell in row.cells}
        self.words = {cell for cell in cells if not is_number(cell)}
        self.mark = mark_of(cells - self.words)
        self.values: dict[str, Q] = {}

    def placed(self, row: Row) -> tuple[str, dict[str | Head, str]]:
        """A row's label, and the text of each number by its heading."""
        with at_line(row.line):
            label, cells = self._split(row.cells)
            if not label and len(cells) == len(self.names) and self._may_hold_costs(row):
                label = "cj"
            heads = self._fitting(label, len(cells))
            if not heads and "" in row.cells:
                label, cells = self._split(self._with_zeros(row.cells))
                heads = self._fitting(label, len(cells))
            if not heads:
                raise Refusal(
                    f"this row of the tableau has {len(cells)} numbers, but the header on line"
                    f" {self.grid.header.line} asks for {len(self.heads)}"
                )
        return label, dict(zip(heads, cells, strict=True))

    def read(self, row: Row) -> Numbers:
        label, cells = self.placed(row)
        with at_line(row.line):
            for cell in sorted(set(cells.values()) - self.values.keys()):
                if "M" in cell:
                    raise in_phase_one(f"the entry {excerpt(cell)}")
                self.values[cell] = read_number(cell, self.limits, self.mark)
        found = dict(zip(cells, map(self.values.__getitem__, cells.values()), strict=True))
        entries = [found[name] for name in self.names]
        return Numbers(row.line, label, entries, found.get(Head.RHS), found.get(Head.BASIC_COST))

    def _may_hold_costs(self, row: Row) -> bool:
        """Some books write the costs straight under the header, with no label."""
        return row is self.grid.rows[0] and Head.BASIC_COST in self.heads

    def _split(self, cells: list[str]) -> tuple[str, list[str]]:
        """The label and the numbers, without what stands in the column of ratios."""
        cells = list(filter(None, cells))
        if Head.RATIO in self.grid.heads:
            has_label = not self.words.isdisjoint(cells[:3])
            cells = cells[: len(self.heads) + has_label]
        words = [cell for cell in cells if cell in self.words]
        label = "".join(words).strip("=: ")
        if words and cells[-1] == words[-1] and "=" in words[0] and "-1" in self.grid.header.cells:
            label = label[1:] if label.startswith("-") else f"-{label}"  # Tucker's “= -t”.
        if label and not cost_label(label) and not self._is_label(label, words):
            raise Refusal(f"{excerpt(words[-1])} in this row of the tableau is not a number")
        label = cost_label(label) or self.spelling.get(name_key(label), label)
        label = "" if ROW_NAME.fullmatch(label) and label not in self.names else label
        return label, [cell for cell in cells if cell not in self.words]

    def _is_label(self, label: str, words: list[str]) -> bool:
        return bool(_LABEL.fullmatch(label)) and sum(word != "=" for word in words) == 1

    def _fitting(self, label: str, count: int) -> list[str | Head]:
        """The headings of a row with this many numbers. The objective's rows have fewer."""
        choices = [self.heads]
        if label not in self.names:
            choices.append([head for head in self.heads if head is not Head.BASIC_COST])
        if cost_label(label):
            choices = [choices[1], list(self.names)]
        return next((heads for heads in choices if len(heads) == count), [])

    def _with_zeros(self, cells: list[str]) -> list[str]:
        """A blank under a variable is 0."""
        heads = self.grid.heads
        return [
            cell or ("0" if place < len(heads) and heads[place] in self.names else "")
            for place, cell in enumerate(cells)
        ]
