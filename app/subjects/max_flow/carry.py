"""The carry matrix of column generation, as a table."""

from app.graphs.network_moves import EnterPath, EnterSlack
from app.graphs.path_columns import Column, PathColumns
from app.lp.numbers import ZERO
from app.stepping.blocks import Cell, Table, Tap
from app.subjects.network.board import KIND
from app.subjects.network.moves import On, Pick
from app.subjects.network.names import Names, names_of

# Past these sizes, first what no pivot has touched is left out, and then B⁻¹.
_MOST_WHOLE, _MOST_COLUMNS = 7, 10


def column_name(names: Names, column: Column) -> str:
    return (
        names.path(column.arcs)
        if isinstance(column, EnterPath)
        else f"slack {names.arcs[column.arc]}"
    )


def carry_table(stage: PathColumns, ringed: int | None, *, shows_ratios: bool) -> Table:
    """The flow's value and the lengths, over the basic values and B⁻¹. Then any entering column."""
    carry, names, entering = stage.carry, names_of(stage.carry.network), stage.entering
    rows = columns = list(filter(carry.has_row, range(len(names.arcs))))
    if len(rows) > _MOST_WHOLE:
        rows = sorted({*carry.changed, *stage.entries})
        columns = [k for k in rows if carry.row_of(EnterSlack(k)) != k]
        columns = columns if len(columns) <= _MOST_COLUMNS else []
    more = ["Enters", *["Ratio"] * shows_ratios] if entering else []
    heads = ["Basis", "Value", *(names.arcs[k] for k in columns), *more]
    top = [
        Cell("Lengths", "row"),
        Cell(carry.value),
        *(Cell(carry.lengths.get(k, ZERO)) for k in columns),
    ]
    top += [Cell(-carry.gain(entering)), Cell()][: len(more)] if entering else []
    found = [[Cell(each, "col") for each in heads], top]
    for i in rows:
        row, name = carry.row(i), column_name(names, carry.row(i).column)
        tap = Tap(Pick(On.ROW, i).key, name, f"Let {name} leave") if entering else None
        last = [
            Cell(
                stage.entries.get(i, ZERO),
                marks="in-column" + " pivot" * (i == ringed) if shows_ratios else "",
                tap=tap,
            ),
            Cell(stage.ratios.get(i, "")),
        ]
        inverse = (Cell(row.inverse.get(k, ZERO)) for k in columns)
        found.append([Cell(name, "row", tap=tap), Cell(row.value), *inverse, *last[: len(more)]])
    bars = (1, 2, 2 + len(columns))
    return Table(found, "The carry matrix", f"{KIND} carry", 1, (1, 2), bars)
