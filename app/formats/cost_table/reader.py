"""A transportation table, or the costs of an assignment, from its text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from app.formats.cell_words import DEMAND, MARGIN, SUPPLY, is_forbidden
from app.formats.cost_table import doubts, layout
from app.formats.cost_table.heading import Heading, Kind, heading_of
from app.formats.cost_table.layout import filled, row_words
from app.formats.cost_table.limits import check_shape, checked, is_far_too_large
from app.formats.cost_table.margins import HOW, Parts, starts_with, with_margins
from app.formats.decode import as_text
from app.formats.literals import Mark, excerpt
from app.formats.pasted_cells import Row, rows_of, with_quotes_hidden
from app.formats.reading import Ambiguous, OtherReading, placed
from app.formats.scalars import mark_of, read_number
from app.formats.symbols import plain_symbols
from app.graphs.cost_table import AssignmentTable, CostTable
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, Q, common_denominator, is_whole
from app.lp.problem import Sense

# Room for a title, heads and totals.
_SPARE = 12
# Of a text that is far too large, only this much is looked at.
_START = 2_000
# Every text is searched for these. On a long one `in` is many times as fast as a pattern.
_HINTS = (
    "transport",
    "assignment",
    "birkhoff",
    "stochastic",
    "demand",
    "require",
    "need",
    "allocation",
)
_DECIMAL = re.compile(r"[.,][0-9]")
_HOW = {
    Kind.TRANSPORTATION: HOW,
    Kind.ASSIGNMENT: "each row's costs",
    Kind.BIRKHOFF: "each row's entries",
}


class TableReading(NamedTuple):
    """A table `has_decimals` if it was written in them, and is best shown so."""

    table: CostTable
    title: str
    warnings: tuple[str, ...]
    has_decimals: bool


def read_table(data: str | bytes, kind: Kind, limits: Limits) -> TableReading | None:
    """None if the text is not a table of this kind."""
    plain = data if isinstance(data, str) else data.replace(b"\0", b"").decode("latin-1")
    lowered = plain[: limits.input_bytes].lower()
    if plain.startswith("PK\x03") or not any(word in lowered for word in _HINTS):
        return None
    text, warnings = as_text(data, limits)
    if (is_huge := is_far_too_large(text, limits)) and any(sign in text for sign in "<>=≤≥"):
        return None
    heading = heading_of(with_quotes_hidden(text[:_START] if is_huge else text))
    if not heading or heading.kind is not kind:
        return None
    if is_huge:
        size = limits.table_size
        raise OverLimit(f"the table is larger than the limit of {size} rows and {size} columns")
    try:
        found = _read(heading, limits)
    except Refusal as refusal:
        raise _with_offer(refusal, text, limits) from None
    if not heading.sense and (gain := doubts.GAIN.search(text)):
        raise doubts.which_sense(text, heading, gain[0])
    return found._replace(warnings=warnings + found.warnings)


def _with_offer(refusal: Refusal, text: str, limits: Limits) -> Refusal:
    """A comma in 6,000 may be a decimal comma, so the user is asked."""
    if (
        not isinstance(refusal, OverLimit)
        and (other := doubts.without_thousands_commas(text)) != text
    ):
        with suppress(Refusal):
            if heading := heading_of(with_quotes_hidden(other)):
                _read(heading, limits)
                offer = OtherReading(
                    refusal.cause, "Read the commas as thousands separators", other
                )
                return Ambiguous(refusal.cause, line=refusal.line, others=[offer])
    return refusal


def _read(heading: Heading, limits: Limits) -> TableReading:
    rows = rows_of(heading.lines)
    check_shape(len(rows) - _SPARE, 0, limits)
    above, body = layout.split_head(rows)
    heads = [row for row in above if len(filled(row)) > 1 or row is above[-1]]
    parts = _parts(heading.kind, heads, body, limits)
    headed, warnings = _column_names(heads, parts)
    parts, names, doubted = doubts.numbered(parts, headed)
    table = checked(_table(parts, names, heading, limits), limits)
    for name in (*table.row_names, *table.column_names):
        if any(word.fullmatch(name) for word in (MARGIN, SUPPLY, DEMAND)):
            raise Refusal(
                f"the line {excerpt(name)} seems to hold no costs: take it out, or rename it"
            )
    warnings += doubted
    if any(DEMAND.fullmatch(filled(row)[-1]) for row in heads) and starts_with(body[-1], SUPPLY):
        warnings.append("The supplies stood in the last row, so rows and columns changed places.")
        table = _turned(table)
    titles = [" ".join(filled(x)) for x in above[:-1] if x.are_words or len(filled(x)) == 1]
    title = heading.title or next((each for each in titles if len(each) > len("Destination")), "")
    decimals = any(_DECIMAL.search(cell) for row in body for cell in row.cells)
    fractions = any("/" in plain_symbols(cell) for row in parts.rows for cell in row.cells)
    return TableReading(
        table, title, tuple(warnings), decimals and not fractions and _is_short(table)
    )


def _is_short(table: CostTable) -> bool:
    """Some number is not whole, and decimals can show every one without rounding."""
    numbers = [*(x for row in table.costs for x in row if x), *table.supply, *table.demand]
    common = common_denominator(numbers)
    return common > 1 and is_whole(1_000 / common)


def _parts(kind: Kind, heads: Sequence[Row], body: Sequence[Row], limits: Limits) -> Parts:
    if len(body) < 1 + (kind is Kind.TRANSPORTATION):
        raise Refusal(f"the table is missing: give {_HOW[kind]}, as numbers with no units")
    if kind is Kind.TRANSPORTATION:
        parts = with_margins(body, heads, limits)
    elif margin := next((row for row in body if starts_with(row, DEMAND)), None):
        raise Refusal(
            "a table with demands needs the first line “transportation”", line=margin.line
        )
    else:
        parts = Parts(
            layout.named_rows(
                body, layout.named_count(heads), under_corner=layout.has_empty_corner(heads)
            )
        )
        layout.check_widths(parts.rows)
    check_shape(len(parts.rows), len(parts.rows[0].cells), limits)
    if not parts.rows[0].cells:
        raise Refusal(f"the table has no costs: give {_HOW[kind]}", line=body[0].line)
    return parts


def _column_names(heads: Sequence[Row], parts: Parts) -> tuple[list[str], list[str]]:
    """The names, or else a warning if a heading seemed to give them."""
    width, has_supply = len(parts.rows[0].cells), bool(parts.supply)
    found = (layout.column_names(row, width, ends_with_supply=has_supply) for row in heads[::-1])
    if names := next(filter(None, found), []):
        return names, []
    return [], [
        f"Line {row.line} does not clearly give one name to each of the {width} columns, so they "
        "are numbered. Put a name that has spaces in quotation marks."
        for row in heads[-1:]
        if len(filled(row)) >= max(2, width - 1)
    ]


def _number(cell: str, place: str, line: int, limits: Limits, mark: Mark) -> Q:
    try:
        return read_number(cell, limits, mark)
    except Refusal as refusal:
        raise placed(type(refusal)(f"{place}: {refusal.cause}"), line) from None


def _table(parts: Parts, names: Sequence[str], heading: Heading, limits: Limits) -> CostTable:
    margins = [cell for _, cell in (*parts.supply, *parts.demand)]
    mark = mark_of([*(cell for row in parts.rows for cell in row.cells), *margins])
    rows = [row_words(k, row.name) for k, row in enumerate(parts.rows, 1)]
    width = len(parts.rows[0].cells)
    columns = [row_words(k, x, "column") for k, x in enumerate(names or [""] * width, 1)]

    def cost(cell: str, place: str, line: int) -> Q | None:
        if not cell:
            raise Refusal(f"{place} is empty: give a number, or - to forbid the cell", line=line)
        return None if is_forbidden(cell) else _number(cell, place, line, limits, mark)

    def amounts(noun: str, given: Sequence[tuple[int, str]], lines: list[str]) -> tuple[Q, ...]:
        found = []
        for (line, cell), words in zip(given, lines, strict=False):
            found.append(_number(cell, f"the {noun} of {words}", line, limits, mark))
            if found[-1] < 0:
                raise Refusal(f"the {noun} of {words} is {cell}, but cannot be negative", line=line)
        return tuple(found) or (ONE,) * len(lines)

    down, across = heading.kind.usual_names(len(rows), width)
    return (CostTable if heading.kind is Kind.TRANSPORTATION else AssignmentTable)(
        heading.sense or Sense.MIN,
        tuple(
            tuple(cost(x, f"{words}, {columns[j]}", row.line) for j, x in enumerate(row.cells))
            for row, words in zip(parts.rows, rows, strict=True)
        ),
        amounts("supply", parts.supply, rows),
        amounts("demand", parts.demand, columns),
        tuple(row.name or name for row, name in zip(parts.rows, down, strict=True)),
        tuple(names) or across,
    )


def _turned(table: CostTable) -> CostTable:
    costs = tuple(zip(*table.costs, strict=True))
    names = table.column_names, table.row_names
    return CostTable(table.sense, costs, table.demand, table.supply, *names)
