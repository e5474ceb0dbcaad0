"""The supplies and the demands of a transportation table, apart from its costs."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from app.formats.cell_words import DEMAND, SUPPLY, is_forbidden, is_numeric, is_word
from app.formats.cost_table import layout
from app.formats.cost_table.layout import Named, filled
from app.formats.literals import excerpt
from app.formats.pasted_cells import Row
from app.formats.scalars import mark_of, read_number
from app.lp.errors import Refusal
from app.lp.limits import Limits

HOW = "each row's costs and then its supply, and last the demands"


class Parts(NamedTuple):
    """A table's cells, still as text, with their lines. An assignment has only `rows`."""

    rows: Sequence[Named]
    supply: Sequence[tuple[int, str]] = ()
    demand: Sequence[tuple[int, str]] = ()


def starts_with(row: Row, word: re.Pattern[str]) -> bool:
    words = [cell for cell in filled(row) if not is_numeric(cell)]
    return bool(words and (word.fullmatch(" ".join(words)) or word.fullmatch(words[0])))


def _amounts(row: Row) -> list[tuple[int, str]]:
    """A row of supplies or demands, without its label. An empty cell between two is kept."""
    cells = list(row.cells)
    while cells and not cells[-1]:
        cells.pop()
    first = next((k for k, cell in enumerate(cells) if is_numeric(cell)), len(cells))
    return [(row.line, cell) for cell in cells[first:]]


def _is_total(amounts: Sequence[tuple[int, str]], supply: Sequence[str], limits: Limits) -> bool:
    """Books put the total of the supplies, of the demands, or both, in the corner."""
    *demands, corner = (cell for _, cell in amounts)
    mark = mark_of([*demands, *supply])
    try:
        totals = {sum(read_number(x, limits, mark) for x in each) for each in (demands, supply)}
    except Refusal:
        return True  # That number is refused later, with its place.
    with suppress(Refusal):
        return {read_number(x, limits, mark) for x in re.split(r"[/\\]", corner)} <= totals
    return is_forbidden(corner)


def with_margins(body: Sequence[Row], heads: Sequence[Row], limits: Limits) -> Parts:
    """The supplies end the rows, unless they have a line of their own."""
    supplies = next((row for row in body if starts_with(row, SUPPLY)), None)
    demands = next((row for row in body if starts_with(row, DEMAND)), body[-1])
    supplies = None if supplies is demands else supplies
    costs = [row for row in body if row is not supplies and row is not demands]
    if not costs or (not supplies and demands is not body[-1]):
        after = body[-1].line if costs else None
        raise Refusal(f"the demands must come last: give {HOW}", line=after)
    demand, named = _amounts(demands), layout.named_count(heads)
    width = min(len(demand), named or len(demand))
    is_labelled = named or starts_with(demands, DEMAND)
    rows = layout.named_rows(
        costs,
        width + (not supplies) if is_labelled else None,
        under_corner=layout.has_empty_corner(heads),
    )
    layout.check_widths(rows)
    if supplies:
        supply = _amounts(supplies)
        if len(supply) != len(rows):
            cause = f"there are {len(supply)} supplies for {len(rows)} rows of costs"
            raise Refusal(cause, line=supplies.line)
    else:
        supply = [(row.line, "".join(row.cells[-1:])) for row in rows]
        rows = [row._replace(cells=row.cells[:-1]) for row in rows]
    width = len(rows[0].cells)
    label = filled(demands)[0]
    is_margin = starts_with(demands, DEMAND) or starts_with(demands, SUPPLY) or not is_word(label)
    if len(demand) == width + 1 and not is_margin:
        cause = f"the demands are missing, unless {excerpt(label)} holds them: then call it Demand"
        raise Refusal(cause, line=demands.line)
    if len(demand) == width + 1 and _is_total(demand, [x for _, x in supply], limits):
        demand = demand[:-1]
    if len(demand) != width:
        cause = (
            f"the last row has {len(demand)} demands, but each row above it has {width} costs"
            + " and a supply" * (not supplies)
            + ", and its last number is not a total" * (len(demand) == width + 1)
        )
        raise Refusal(cause, line=demands.line)
    return Parts(rows, supply, demand)
