"""The lines under a network's first line: which of them are arcs, lists or a matrix."""

import re
from collections.abc import Iterator

from app.formats.literals import Mark
from app.formats.network.declarations import read_declaration
from app.formats.network.draft import Draft
from app.formats.network.heading import ARROW, Heading, Lines
from app.formats.network.lists import Head, head_of, read_row
from app.formats.network.matrix import matrix_of, read_matrix
from app.formats.network.typed_arcs import Known, Written, arcs_in, link_of
from app.formats.pasted_cells import Row, is_rule, rows_of, shown
from app.formats.reading import at_line, placed
from app.formats.scalars import mark_of
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits

_LONGEST_LINE, _LONGEST_DECLARATION = 20_000, 400
_TWO_DASHES = re.compile(r"[^\s,;|&]\s?--+\s?[^\s,;|&-]")
_TYPED_EDGE = re.compile(r" -- \S++ (?:cost|weight)\b")
_FRAME = re.compile(
    r"\s*+\\(?:begin|end|hline|(?:top|mid|bottom)rule|centering|caption|label)\b[^&>]*+|(?:\|:?--+:?)++\|?\s*+"
)
_ENDS_IN_A_NUMBER = re.compile(r"(?i)(?<!node)(?<!city)[\s,;|&][-0-9.,/]*[0-9][\s,;|\\]*+$")


def _decimal_mark(lines: Lines) -> Mark:
    """Only numbers that stand by themselves count, since a comma may also part cells."""
    marked = (line for _, line in lines if "," in line or "." in line)
    words = (word for line in marked for word in re.split(r"[\s;|]", line))
    return mark_of(word for word in words if re.fullmatch(r"-?[0-9]*[.,][0-9]+", word))


def _is_declaration(draft: Draft, number: int, line: str) -> bool:
    if len(line) > _LONGEST_LINE:
        raise OverLimit(f"this line is longer than the limit of {_LONGEST_LINE:,} characters")
    is_list = line.lstrip().lower().startswith(("nodes", "suppl", "demand"))
    if (
        ARROW.search(line)
        or _TWO_DASHES.search(line)
        or not (is_list or len(line) < _LONGEST_DECLARATION)
    ):
        return False
    return read_declaration(draft, number, line)


def read_body(heading: Heading, limits: Limits) -> Draft:
    draft, body = Draft(heading, limits, _decimal_mark(heading.lines)), []
    for number, line in heading.lines:
        with at_line(number):
            if not (
                is_rule(line) or _FRAME.fullmatch(line) or _is_declaration(draft, number, line)
            ):
                body.append((number, line))
    counts = body[0][1].split() if body else []
    if (
        len(counts) == 2
        and counts[0].isdigit()
        and counts[1] == str(len(body) - 1)
        and len(body[-1][1].split()) == 3
    ):
        del body[0]  # The numbers of nodes and of arcs, as programming contests give them.
    has_arrows = any(ARROW.search(line) or _TYPED_EDGE.search(line) for _, line in body)
    if not has_arrows and (matrix := matrix_of(rows_of(body), draft)):
        read_matrix(matrix, draft)
    else:
        _read_arcs(body, draft)
    return draft


def _as_head(number: int, line: str) -> Row:
    """By itself, a line with no digit shows `rows_of` no delimiter."""
    plain = re.sub(r"^ *\||\| *$|\\\\.*|\\\w+|[*{}]|\$(?!\))", "", line)
    cells = re.split(r"[\t;,|&]", plain)
    return Row(
        number, list(map(shown, cells if len(cells) > 1 else plain.split())), len(cells) == 1
    )


def _blocks(body: Lines, draft: Draft) -> Iterator[tuple[Head | None, Lines]]:
    """Each head with the lines under it. Two lists may part their cells in different ways."""
    head, lines = None, list[tuple[int, str]]()
    for number, line in body:
        may_be_head = len(line) < _LONGEST_DECLARATION and not (
            ARROW.search(line) or _ENDS_IN_A_NUMBER.search(line)
        )
        with at_line(number):
            found = may_be_head and head_of(_as_head(number, line), draft)
        if found:
            yield head, lines
            head, lines = found, []
        else:
            lines.append((number, line))
    yield head, lines


def _items(head: Head | None, lines: Lines) -> list[Row | Written]:
    """Under a head, a line is a row of cells, unless an arrow or a dash stands between words."""
    if head and "arc" in head.columns:
        in_cells = {row.line for row in rows_of(lines) if not row.are_words}
    else:
        in_cells = {number for number, line in lines if head and not ARROW.search(line)}
    typed = {
        number: list(arcs_in(number, line)) for number, line in lines if number not in in_cells
    }
    rows = rows_of([each for each in lines if not typed.get(each[0])])
    return [*rows, *(each for arcs in typed.values() for each in arcs)]


def _read_arcs(body: Lines, draft: Draft) -> None:
    items = [(head, each) for head, lines in _blocks(body, draft) for each in _items(head, lines)]
    draft.limits.check_network(0, len(items) - draft.limits.nodes)
    firsts = (shown(x.first) for _, x in items if isinstance(x, Written))
    ends = (name for name, _ in draft.ends.values())
    known = Known((*firsts, *draft.declared, *ends, *(name for name, _, _ in draft.supplies)))
    for head, item in sorted(items, key=lambda each: each[1].line):
        try:
            if isinstance(item, Row):
                read_row(item, head, draft)
            else:
                draft.add(link_of(item, draft, known, head.order if head else ()))
        except Refusal as refusal:
            raise placed(refusal, item.line) from None
