"""A matrix, with a row for each arc's tail and a column for its head."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.formats.cell_words import is_forbidden, is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Link
from app.formats.network.heading import Goal
from app.formats.network.lists import head_of
from app.formats.network.values import is_no_limit, value_of
from app.formats.pasted_cells import Row
from app.formats.reading import at_line
from app.lp.errors import Refusal
from app.lp.numbers import Q

Entries = dict[tuple[str, str], tuple[int, Q | None]]


class Matrix(NamedTuple):
    """The `rows` hold entries alone. A mileage chart has other names across than down."""

    down: Sequence[str]
    across: Sequence[str]
    rows: Sequence[Row]
    corner: str = ""


def _is_empty(cell: str) -> bool:
    return cell in ("", ".") or is_forbidden(cell)


def _is_entry(cell: str) -> bool:
    return _is_empty(cell) or is_numeric(cell)


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    return cells[: max(k for k, cell in enumerate(cells) if cell) + 1]


def _fits(row: Row, skipped: int, size: int) -> bool:
    """Empty cells at the end of a row may be missing, but not where spaces part the cells."""
    cells = _trimmed(row.cells)[skipped:]
    return (len(cells) == size or (len(cells) < size and not (cells and row.are_words))) and all(
        map(_is_entry, cells)
    )


def _filled(rows: Sequence[Row], skipped: int, size: int) -> list[Row]:
    return [x._replace(cells=[*x.cells[skipped:], *[""] * size][:size]) for x in rows]


def _with_diagonal(names: Sequence[str], rows: Sequence[Row], skipped: int) -> Matrix | None:
    """With a name missing, only an empty diagonal tells a matrix from a list."""
    size = len(names)
    if not (
        len(set(names)) == len(rows) == size > 1 and all(_fits(x, skipped, size) for x in rows)
    ):
        return None
    body, widest = _filled(rows, skipped, size), max(len(_trimmed(x.cells)) for x in rows)
    is_empty = all(_is_empty(x.cells[k]) or x.cells[k] == "0" for k, x in enumerate(body))
    return Matrix(names, names, body) if is_empty and widest - skipped >= size - 1 else None


def _with_names(rows: Sequence[Row], draft: Draft) -> Matrix | None:
    top, body = _trimmed(rows[0].cells), rows[1:]
    down, width = [row.cells[0] for row in body], max(len(_trimmed(x.cells)) for x in body) - 1
    is_square = list(top[-len(down) :]) == down and len(top) <= len(rows) and len(down) > 1
    has_corner = len(top) > len(down) if is_square else not rows[0].are_words or len(top) > width
    corner, across = (top[0], top[1:]) if has_corner else ("", top)
    if not is_square:
        has_words = all(x and not is_numeric(x) for x in (*across, *down)) or re.search(
            r"[\\/]", corner
        )
        has_numbers = any(is_numeric(cell) for row in body for cell in row.cells[1:])
        is_chart = set(across) & set(down) and has_words and has_numbers
        if not is_chart or head_of(rows[0], draft):
            return None
    if odd := [row for row in body if not _fits(row, 1, len(across))]:
        cause = f"a row of this matrix needs {len(across)} entries, with - for no arc"
        raise Refusal(cause, line=odd[0].line)
    return Matrix(down, across, _filled(body, 1, len(across)), corner)


def matrix_of(rows: Sequence[Row], draft: Draft) -> Matrix | None:
    """None if the rows are a list, or nothing like a matrix."""
    if len(rows) < 2:
        return None
    first = int(all(name != "0" for name, _ in draft.ends.values()))
    nameless = _with_diagonal([str(first + k) for k in range(len(rows))], rows, 0)
    top, down = _trimmed(rows[0].cells), [row.cells[0] for row in rows]
    # The first row of a symmetric matrix is its first column too, just as a row of names is.
    counts_up = list(top[1:]) in ([str(k + x) for k in range(len(rows) - 1)] for x in (0, 1))
    if nameless and not (counts_up and top[0] == "" and len(rows) > 2):
        if counts_up and list(top) == down and len(rows) > 2:
            draft.warn(
                "The first row is read as entries. If it numbers the nodes, put a word in its "
                "first cell."
            )
        return nameless
    has_names = not is_numeric(top[0]) or len(top) < len(rows)
    if has_names and (found := _with_names(rows, draft)):
        return found
    for names, body, skipped in ((down, rows, 1), ([x for x in top if x], rows[1:], 0)):
        if not any(map(is_numeric, names)) and (found := _with_diagonal(names, body, skipped)):
            return found
    return None


def _entries(matrix: Matrix, draft: Draft) -> Entries:
    """In a matrix of capacities, ∞ is an arc with no limit. Anywhere else it is no arc."""
    found, has_gaps, is_flow = Entries(), False, draft.goal is Goal.MAX_FLOW
    for tail, row in zip(matrix.down, matrix.rows, strict=True):
        for head, cell in zip(matrix.across, row.cells, strict=True):
            is_unlimited = is_flow and is_no_limit(cell) and not re.fullmatch(r"[-–—−]+", cell)
            if tail != head and (is_unlimited or not _is_empty(cell)):
                with at_line(row.line):
                    found[tail, head] = row.line, value_of(USES[draft.goal][0], cell, draft)
                if is_unlimited:
                    draft.warn(f"An entry {excerpt(cell)} is read as an arc with no limit.")
            elif tail != head:
                has_gaps = True
    if has_gaps and not is_flow:
        return found
    if {x for _, x in found.values() if x is not None and x < 0} == {-1}:
        draft.warn("A −1 is read as no arc. If it is a cost, write - where there is no arc.")
        return {at: entry for at, entry in found.items() if entry[1] != -1}
    arcs = {at: entry for at, entry in found.items() if entry[1] != 0}
    if len(arcs) < len(found) and not is_flow:
        draft.warn("A 0 is read as no arc. If it is a cost of 0, write - where there is no arc.")
    return arcs


def read_matrix(matrix: Matrix, draft: Draft) -> None:
    names = list(
        dict.fromkeys(
            (*matrix.down, *matrix.across)
            if matrix.down[0] not in matrix.across
            else (*matrix.across, *matrix.down)
        )
    )
    for name in names:
        draft.declare(name)
    entries, kind, done = _entries(matrix, draft), USES[draft.goal][0], set[tuple[str, str]]()
    is_undirected = draft.goal is Goal.SPANNING_TREE or draft.heading.is_undirected
    is_symmetric = all(entries.get(at[::-1], (0, None))[1] == x for at, (_, x) in entries.items())
    if re.match(r"(?i)to\b.*\bfrom", matrix.corner) and not (is_symmetric or is_undirected):
        raise Refusal(
            f"the corner {excerpt(matrix.corner)} leaves open which way the arcs run. If each row "
            "is where its arcs start, write From there. If not, transpose the matrix",
            line=matrix.rows[0].line,
        )
    for (tail, head), (line, entry) in entries.items():
        if not (is_undirected and (head, tail) in done):
            draft.add(Link(line, tail, head, {kind: entry}))
            done.add((tail, head))
        elif entry != entries[head, tail][1]:
            raise Refusal(
                f"{excerpt(tail)} to {excerpt(head)} is {entry}, but the other way is "
                f"{entries[head, tail][1]}: an undirected edge has one {kind}",
                line=line,
            )
    if not any(at[::-1] in entries for at in entries):
        is_triangle = len(entries) == len(names) * (len(names) - 1) // 2 > 1
        is_said = draft.heading.is_directed or draft.heading.is_undirected
        if is_triangle and draft.goal is Goal.SHORTEST_PATH and not is_said:
            raise Refusal(
                "half of this table is empty. Add “undirected” to the first line if each distance "
                "holds both ways, or “directed” if it holds from its row to its column",
                line=draft.heading.line,
            )
        draft.warn_of_one_way("Each entry")
