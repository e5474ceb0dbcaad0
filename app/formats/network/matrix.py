"""A square matrix, with a row for each arc's tail and a column for its head."""

from collections.abc import Sequence
from typing import NamedTuple

from app.formats.cell_words import is_forbidden, is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Link
from app.formats.network.heading import Goal
from app.formats.pasted_cells import Row
from app.formats.reading import at_line
from app.formats.scalars import read_number
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal
from app.lp.numbers import Q


class Square(NamedTuple):
    names: Sequence[str]
    rows: Sequence[Row]


def _is_empty(cell: str) -> bool:
    return cell in ("", ".") or is_forbidden(cell)


def _is_entry(cell: str) -> bool:
    return _is_empty(cell) or is_numeric(cell)


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    return cells[: max(k for k, cell in enumerate(cells) if cell) + 1]


def _filled(rows: Sequence[Row], skipped: int) -> list[Row] | None:
    """Empty cells at the end of a row may be missing, but not where spaces part the cells."""
    size, found = len(rows), []
    for row in rows:
        cells = _trimmed(row.cells)[skipped:]
        if len(cells) > size or (row.are_words and len(cells) < size):
            return None
        found.append(row._replace(cells=[*cells, *[""] * (size - len(cells))]))
    return found if all(_is_entry(cell) for row in found for cell in row.cells) else None


def square_of(rows: Sequence[Row]) -> Square | None:
    """None if the rows are a list, or nothing like a matrix."""
    if len(rows) < 2:
        return None
    names, top = [row.cells[0] for row in rows], _trimmed(rows[0].cells)
    if len(rows) > 2 and list(top[1 - len(rows) :]) == names[1:] and len(top) <= len(rows):
        if body := _filled(rows[1:], 1):
            return Square(names[1:], body)
        size = len(rows) - 1
        odd = (
            x
            for x in rows[1:]
            if len(_trimmed(x.cells)) != size + 1 or not all(map(_is_entry, x.cells[1:]))
        )
        raise Refusal(
            f"a row of this matrix needs {size} entries, with - for no arc", line=next(odd).line
        )
    numbers = [str(k + 1) for k in range(len(rows))]
    layouts = [(numbers, rows, 0), (names, rows, 1), ([x for x in top if x], rows[1:], 0)]
    for labels, body_rows, skipped in layouts:
        body = _filled(body_rows, skipped) if len(set(labels)) == len(body_rows) > 1 else None
        if body and all(_is_empty(x.cells[k]) or x.cells[k] == "0" for k, x in enumerate(body)):
            is_wide = max(len(_trimmed(x.cells)) for x in body_rows) - skipped >= len(body) - 1
            if is_wide and (labels is numbers or not any(map(is_numeric, labels))):
                return Square(labels, body)
    return None


def _entries(square: Square, draft: Draft) -> dict[tuple[int, int], Q | None]:
    """In a matrix of capacities, ∞ is an arc with no limit. Anywhere else it is no arc."""
    found: dict[tuple[int, int], Q | None] = {}
    for i, row in enumerate(square.rows):
        for j, cell in enumerate(row.cells):
            if i != j and not _is_empty(cell):
                with at_line(row.line):
                    found[i, j] = read_number(cell, draft.limits, draft.mark)
            elif (
                i != j
                and draft.goal is Goal.MAX_FLOW
                and plain_symbols(cell).lower()[:1] in tuple("∞im")
            ):
                draft.warn(f"An entry {excerpt(cell)} is read as an arc with no limit.")
                found[i, j] = None
    size = len(square.rows)
    if 0 in found.values() and (draft.goal is Goal.MAX_FLOW or len(found) == size * (size - 1)):
        if draft.goal is not Goal.MAX_FLOW:
            draft.warn(
                "A 0 is read as no arc. If it is a cost of 0, write - where there is no arc."
            )
        return {at: x for at, x in found.items() if x != 0}
    return found


def read_matrix(square: Square, draft: Draft) -> None:
    for name in square.names:
        draft.declare(name)
    entries, kind = _entries(square, draft), USES[draft.goal][0]
    is_undirected = draft.goal is Goal.SPANNING_TREE or draft.heading.is_undirected
    for (i, j), entry in entries.items():
        tail, head, line = square.names[i], square.names[j], square.rows[i].line
        if is_undirected and i > j and (j, i) in entries:
            if entry != entries[j, i]:
                raise Refusal(
                    f"{excerpt(tail)} to {excerpt(head)} is {entry}, but the other way is "
                    f"{entries[j, i]}: an undirected edge has one {kind}",
                    line=line,
                )
            continue
        draft.add(Link(line, tail, head, {kind: entry}))
