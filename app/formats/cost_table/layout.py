"""Which cells of a table are names, and which are its numbers."""

from collections.abc import Sequence
from typing import NamedTuple

from app.formats.cell_words import (
    DEMAND,
    SUPPLY,
    counts_up,
    is_corner,
    is_forbidden,
    is_numeric,
    is_series,
    is_word,
)
from app.formats.literals import excerpt
from app.formats.pasted_cells import Row
from app.lp.errors import Refusal


class Named(NamedTuple):
    """A row's name, which may be empty, and the cells after it."""

    line: int
    name: str
    cells: Sequence[str]


class Head(NamedTuple):
    """The rows above the numbers, and the rest."""

    above: Sequence[Row]
    body: Sequence[Row]


def filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _is_heading(row: Row, below: Sequence[Row], above: Sequence[Row] = ()) -> bool:
    cells = filled(row)
    numbers = [cell for cell in cells if is_numeric(cell)]
    if len(cells) > 1 and (SUPPLY.fullmatch(cells[-1]) or DEMAND.fullmatch(cells[-1])):
        return counts_up(numbers) or not any(len(filled(each)) > 1 for each in above)
    if not numbers:
        return not all(map(is_forbidden, cells[1:] or cells))
    firsts = [x for each in below if not DEMAND.fullmatch(x := filled(each)[0])]
    if not firsts:
        return False
    if not row.are_words and not row.cells[0] and all(each.cells[0] for each in below):
        # An empty corner, above names. Above numbers it could be a cost that was left out.
        return counts_up(firsts) or not any(map(is_numeric, firsts))
    if not counts_up(numbers):
        return False
    if len(numbers) < len(cells):  # Job 1 Job 2 and Job 1 2 3, as against a row Ann 1 2 3
        has_words_between = any(map(is_word, cells[cells.index(numbers[0]) :]))
        has_corner = len(numbers) > 1 and is_word(cells[0]) and is_corner(cells[0], firsts)
        is_headed = any(len(filled(each)) >= len(numbers) for each in above)
        return has_words_between or (has_corner and not is_headed)
    if all(len(filled(each)) > len(cells) for each in below[:-1] or below):
        return is_word(firsts[0]) or counts_up(firsts[:-1] or firsts)
    # Under a word such as "Jobs", and above a square.
    return bool(above) and len(filled(above[-1])) == 1 and len(below) == len(cells) > 2


def split_head(rows: Sequence[Row]) -> Head:
    """A line that ends with "Supply" is the last of the head, whatever stands above it."""
    ends = [
        k for k, row in enumerate(rows[:6]) if row.cells[1:] and SUPPLY.fullmatch(filled(row)[-1])
    ]
    count = ends[0] if ends and not any(map(_is_costs, rows[: ends[0]])) else 0
    while count < len(rows) and _is_heading(rows[count], rows[count + 1 :], rows[:count]):
        count += 1
    return Head(rows[:count], rows[count:])


def named_count(heads: Sequence[Row]) -> int | None:
    """How many columns the head seems to name."""
    return len(_likely_names(heads[-1])) if heads else None


def _is_costs(row: Row) -> bool:
    return sum(map(is_numeric, row.cells)) > 1 and not _is_heading(row, ())


def _without_empty_columns(rows: Sequence[Row]) -> list[Row]:
    """Without the columns in which no row has anything, and one that says what the rows are."""
    used = sorted({j for row in rows for j, cell in enumerate(row.cells) if cell})
    side = [x for row in rows if (x := "".join(row.cells[used[0] : used[0] + 1]))]
    if len(rows) > 1 and len(side) == 1 and is_word(side[0]) and used[1:]:
        used = used[1:]
    return [
        row if row.are_words else row._replace(cells=["".join(row.cells[j : j + 1]) for j in used])
        for row in rows
    ]


def _name_length(row: Row) -> int:
    """Its first cell, and any words that follow."""
    return 1 + next((k for k, cell in enumerate(row.cells[1:]) if not is_word(cell)), 0)


def has_empty_corner(heads: Sequence[Row]) -> bool:
    return bool(heads) and not heads[-1].cells[0]


def named_rows(rows: Sequence[Row], width: int | None, *, under_corner: bool) -> list[Named]:
    """`width` is how many cells should follow a name, if the head or the last row shows that.

    Numbers are names if they count the rows, or stand `under_corner`, the head's empty first cell.
    """
    rows = _without_empty_columns(rows)
    firsts = [row.cells[0] for row in rows]
    if any(map(is_word, firsts)) and not any(map(is_numeric, firsts)):
        lengths = [_name_length(row) if row.are_words else 1 for row in rows]
        stems = {" ".join(row.cells[:k]) for row, k in zip(rows, lengths, strict=True)}
        after = ["".join(row.cells[k : k + 1]) for row, k in zip(rows, lengths, strict=True)]
        is_counted = after[0] == "1" and all(map(str.isdecimal, after))
        is_longer = len(rows) > 1 or len(rows[0].cells) - lengths[0] - 1 == width
        if rows[0].are_words and len(stems) == 1 and is_counted and is_longer:
            lengths = [k + 1 for k in lengths]  # Plant 1, Plant 2
    else:
        has_room = all(len(row.cells) - 1 == width for row in rows)
        is_numbered = has_room and (counts_up(firsts) or under_corner)
        lengths = [int(is_numbered)] * len(rows)
    return [
        Named(row.line, " ".join(row.cells[:k]).strip(), row.cells[k:])
        for row, k in zip(rows, lengths, strict=True)
    ]


def _labels(head: Row) -> list[str]:
    """A heading row's cells, with no "Supply"."""
    cells = filled(head)
    if SUPPLY.fullmatch(cells[-1]) or DEMAND.fullmatch(cells[-1]):
        is_two_words = head.are_words and SUPPLY.fullmatch(" ".join(cells[-2:])) and cells[1:]
        cells = cells[: -2 if is_two_words else -1]
    if any(map(SUPPLY.fullmatch, cells)):
        raise Refusal("the column of supplies must be the last one", line=head.line)
    # City 1 City 2, or Job A Job B: a word that comes back is the first half of each name.
    pairs = len(cells) % 2
    if head.are_words and len(cells) > 3 and len(set(cells[pairs::2])) == 1:
        joined = map(" ".join, zip(cells[pairs::2], cells[pairs + 1 :: 2], strict=True))
        return [*cells[:pairs], *joined]
    return cells


def _likely_names(head: Row) -> list[str]:
    """A heading row's names, without what seems to head the rows' names or the supplies."""
    labels = _labels(head)
    if not head.cells[0]:
        return labels
    series = next(filter(is_series, (labels, labels[1:], labels[:-1], labels[1:-1])), None)
    return series or (labels[1:] if labels[1:] and is_corner(labels[0], labels[1:]) else labels)


def column_names(head: Row, width: int, *, ends_with_supply: bool) -> list[str]:
    """Its names for so many columns, or none if it does not clearly give them."""
    labels = _labels(head)
    readings = [labels, _likely_names(head)]
    if not ends_with_supply or SUPPLY.fullmatch(filled(head)[-1]):
        readings.append(labels[1:])
    elif not head.are_words:
        readings.append(labels[1:-1] if head.cells[0] else labels[:-1])
    return next((each for each in readings if len(each) == width), [])


def check_widths(rows: Sequence[Named]) -> None:
    """The width that most rows have is taken to be the right one."""
    widths = [len(row.cells) for row in rows]
    usual = max(widths, key=widths.count)
    for number, row in enumerate(rows, 1):
        if len(row.cells) != usual:
            model, count = widths.index(usual), len(row.cells)
            entries = f"{count} entr{'y' if count == 1 else 'ies'}"
            raise Refusal(
                f"{row_words(number, row.name)} has {entries}, but "
                f"{row_words(model + 1, rows[model].name)} has {usual}",
                line=row.line,
            )


def row_words(number: int, name: str, side: str = "row") -> str:
    return f"{side} {excerpt(name) if name else number}"
