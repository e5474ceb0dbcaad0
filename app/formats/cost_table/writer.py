"""A table of costs as text that reads back."""

from app.formats.cell_words import is_word
from app.formats.cost_table.doubts import GAIN
from app.formats.cost_table.heading import Kind
from app.formats.pasted_cells import quoted
from app.graphs.cost_table import CostTable
from app.lp.problem import Sense


def written(table: CostTable, kind: Kind) -> str:
    """Names are left out if they are the usual ones. Commas part the cells if one could mislead."""
    is_shipping = kind is Kind.TRANSPORTATION
    is_plain = all(map(is_word, (*table.row_names, *table.column_names)))
    gap, bar = ("  ", ["|"]) if is_plain else (", ", [])
    rows = [["-" if cost is None else str(cost) for cost in row] for row in table.costs]
    if is_shipping:
        rows = [[*row, *bar, str(supply)] for row, supply in zip(rows, table.supply, strict=True)]
        rows.append([*map(str, table.demand), *[""] * len(bar), ""])
    if (table.row_names, table.column_names) != kind.usual_names(
        len(table.rows), len(table.columns)
    ):
        head = ["", *map(quoted, table.column_names), *[*bar, "Supply"] * is_shipping]
        names = [*map(quoted, table.row_names), "Demand"]
        rows = [head, *([name, *row] for name, row in zip(names, rows, strict=False))]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = "".join(f"{gap.join(map(str.rjust, row, widths)).rstrip()}\n" for row in rows)
    needs_sense = table.sense is Sense.MAX or bool(GAIN.search(lines))
    return f"{table.sense} " * needs_sense + f"{kind}\n{lines}"
