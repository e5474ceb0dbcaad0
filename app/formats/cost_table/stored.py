"""The stored form of a table of costs, and of the cells and lines that moves name.

Rows and columns count from 1.
"""

from collections.abc import Mapping
from typing import Any

from app.formats.cost_table.limits import check_shape, checked
from app.formats.stored_moves import NUMBER, SENSE
from app.graphs.cost_table import AssignmentTable, CostTable, Place, Side
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE
from app.stepping.sources import Json
from app.stepping.stored import COUNT, NAME, Field, many, optional, read_fields, write_fields


def _read_line(value: Any, limits: Limits | None) -> int:
    if COUNT.read(value, limits) < 1:
        raise Refusal("rows and columns count from 1")
    return int(value) - 1


def _read_cell(value: Any, limits: Limits | None) -> Place:
    if not isinstance(value, list) or len(value) != 2:
        raise Refusal("a cell is its row and its column, such as [1, 3]")
    return _read_line(value[0], limits), _read_line(value[1], limits)


def _read_side(value: Any, _limits: Limits | None) -> Side:
    if value not in list(Side):
        raise Refusal('must be "row" or "column"')
    return Side(value)


LINE = Field(lambda at: at + 1, _read_line)
CELL = Field(lambda cell: [cell[0] + 1, cell[1] + 1], _read_cell)
SIDE = Field(str, _read_side)
_FIELDS = {
    "sense": SENSE,
    "costs": many(many(optional(NUMBER))),
    "supply": many(NUMBER),
    "demand": many(NUMBER),
    "row_names": many(NAME),
    "column_names": many(NAME),
}


def table_to_json(table: CostTable) -> Json:
    return write_fields(table, _FIELDS)


def table_from_json(
    stored: Mapping[str, Any], kind: type[CostTable], limits: Limits | None
) -> CostTable:
    """With no limits the document is trusted: it is one that Pivotboard stored."""
    if limits and isinstance(costs := stored.get("costs"), list):
        widths = (len(row) for row in costs if isinstance(row, list))
        check_shape(len(costs), max(widths, default=0), limits)
    table = kind(**read_fields(stored, _FIELDS, "the table", limits))
    if limits:
        _check(table)
        checked(table, limits)
    return table


def _check(table: CostTable) -> None:
    heights = {len(table.costs), len(table.supply), len(table.row_names)}
    widths = {*map(len, table.costs), len(table.demand), len(table.column_names)}
    if len(heights) > 1 or len(widths) > 1 or 0 in heights | widths:
        raise Refusal("the table's costs, amounts and names do not have one shape")
    amounts = table.supply + table.demand
    if min(amounts) < 0:
        raise Refusal("a supply or a demand cannot be negative")
    if isinstance(table, AssignmentTable) and set(amounts) != {ONE}:
        raise Refusal("here every supply and every demand must be 1")
