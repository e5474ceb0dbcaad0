"""What a table of costs is held to, whether it is typed or imported."""

import re
from collections.abc import Sequence
from itertools import islice

from app.formats.literals import check_common_denominator, excerpt
from app.graphs.cost_table import CostTable, Side
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits

LONGEST_NAME = 60


def is_far_too_large(text: str, limits: Limits) -> bool:
    """No table within the limits takes so much text. This is quick, however long the text is."""
    lines = 2 * limits.table_size
    if (
        len(text) > limits.table_size**2 * (limits.number_digits + 20)
        or text.count("\n") > lines**2
    ):
        return True
    return any(islice(re.finditer(r"[^\s,;&|\\]++|[,;&|]|\\\\", text), 2 * lines**2, None))


def check_shape(rows: int, columns: int, limits: Limits) -> None:
    for count, side in ((rows, "rows"), (columns, "columns")):
        if count > limits.table_size:
            raise OverLimit(f"the table has more {side} than the limit of {limits.table_size}")


def _check_names(names: Sequence[str], side: str) -> None:
    for k, name in enumerate(names):
        if len(name) > LONGEST_NAME:
            raise OverLimit(
                f"the name {excerpt(name)} is over the limit of {LONGEST_NAME} characters"
            )
        if not name or not name.isprintable():
            raise Refusal(f"the name of {side} {k + 1} is empty or not printable")
        if name in names[:k]:
            raise Refusal(
                f"{side}s {names.index(name) + 1} and {k + 1} are both named {excerpt(name)}"
            )


def checked(table: CostTable, limits: Limits) -> CostTable:
    """The methods only add and subtract, so the common denominator bounds all their numbers."""
    for side in Side:
        _check_names(table.names(side), side)
    costs = (cost for row in table.costs for cost in row if cost)
    check_common_denominator((*costs, *table.supply, *table.demand), "table", limits)
    return table
