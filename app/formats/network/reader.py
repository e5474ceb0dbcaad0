"""A network from its text."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from app.formats.decode import as_text
from app.formats.literals import Mark
from app.formats.network import dimacs
from app.formats.network.checks import Unbalanced
from app.formats.network.declarations import read_declaration
from app.formats.network.draft import Draft, Kind
from app.formats.network.heading import ARROW, Goal, Heading, Lines, heading_of
from app.formats.network.lists import Head, head_of, read_row
from app.formats.network.matrix import read_matrix, square_of
from app.formats.network.typed_arcs import UnnamedNumbers, Written, arcs_in, link_of
from app.formats.pasted_cells import (
    Row,
    is_rule,
    numbered,
    quoted,
    rows_of,
    shown,
    with_quotes_hidden,
)
from app.formats.reading import Ambiguous, OtherReading, placed
from app.formats.scalars import mark_of
from app.formats.symbols import plain_lines
from app.graphs.network import Network
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.problem import fresh_name

# Only this much is looked at to see whether a text is a network.
_START, _LONGEST_LINE, _LONGEST_GUESSED = 20_000, 20_000, 20_000
_HINTS = {
    Goal.SHORTEST_PATH: r"path|route|distance|dijkstra|bellman|p\s+sp\b",
    Goal.MAX_FLOW: r"flow|fulkerson|p\s+max\b",
    Goal.MIN_COST_FLOW: r"flow|circulation|shipment|simplex|p\s+min\b",
    Goal.SPANNING_TREE: r"spanning|mst|kruskal|prim",
}
_SOURCE_LINE = re.compile(r"^Source:", re.M)
_LOOKS_LIKE_AN_ARC = re.compile(r"[^\s,;|&]\s?--+\s?[^\s,;|&-]")


class NetworkReading(NamedTuple):
    """`method` is one that the first line names. Decimals that were typed are best shown so."""

    network: Network
    title: str
    warnings: tuple[str, ...]
    method: str
    has_decimals: bool


def _lines(text: str) -> Lines:
    """A table of costs takes "Source: ..." for a footnote, and here it names a node."""
    return list(numbered(with_quotes_hidden(_SOURCE_LINE.sub("source:", text))))


def read_network(data: str | bytes, goal: Goal, limits: Limits) -> NetworkReading | None:
    """None if the text is not a network with this goal."""
    start = data[:_START]
    plain = start if isinstance(start, str) else start.replace(b"\0", b"").decode("latin-1")
    if plain.startswith("PK\x03") or not re.search(_HINTS[goal], plain, re.I):
        return None
    text, warnings = as_text(data, limits)
    first = _lines(text[:_START])
    is_dimacs = dimacs.goal_of(first)
    heading = None if is_dimacs else heading_of(first)
    if (heading.goal if heading else is_dimacs) is not goal:
        return None
    _check_length(text, limits)
    lines = first if len(text) <= _START else _lines(text)
    try:
        if heading:
            draft = _read_body(
                heading._replace(lines=[x for x in lines if x[0] > heading.line]), limits
            )
        else:
            draft = dimacs.read_dimacs(lines, limits)
        network = draft.network()
    except Unbalanced as refusal:
        raise _with_dummy(refusal, text, is_offered=bool(heading)) from None
    except UnnamedNumbers as refusal:
        raise _with_heads(refusal, text) from None
    _warn_of_fractions(draft)
    has_decimals = any(re.search(r"[0-9][.][0-9]", line) for _, line in draft.heading.lines)
    return NetworkReading(
        network,
        draft.heading.title,
        (*warnings, *list(draft.warnings)[:8]),
        draft.heading.method,
        has_decimals and not draft.places,
    )


def _check_length(text: str, limits: Limits) -> None:
    """This is quick, however long the text is."""
    most_words = 2 * max(limits.nodes**2, 12 * limits.arcs)
    if len(re.findall(r"^[ \t,;]*+[^\s,;#c]", text, re.M)) > limits.arcs + 4 * limits.nodes or (
        len(text) > most_words and len(re.findall(r"[^\s,;|&]++", text)) > most_words
    ):
        raise OverLimit(
            f"the network is larger than the limit of {limits.nodes:,} nodes and "
            f"{limits.arcs:,} arcs"
        )


def _decimal_mark(lines: Lines) -> Mark:
    """Only numbers that stand by themselves count, since a comma may also part cells."""
    words = (
        word
        for _, line in lines
        if "," in line or "." in line
        for word in re.split(r"[\s;|]", line)
    )
    return mark_of(word for word in words if re.fullmatch(r"-?[0-9]*[.,][0-9]+", word))


def _read_body(heading: Heading, limits: Limits) -> Draft:
    draft, body = Draft(heading, limits, _decimal_mark(heading.lines)), []
    for number, line in heading.lines:
        try:
            if len(line) > _LONGEST_LINE:
                raise OverLimit(
                    f"this line is longer than the limit of {_LONGEST_LINE:,} characters"
                )
            is_short = len(line) < 400 or line.lstrip().lower().startswith(
                ("nodes", "suppl", "demand")
            )
            is_arc = ARROW.search(line) or _LOOKS_LIKE_AN_ARC.search(line)
            if not is_rule(line) and (
                is_arc or not is_short or not read_declaration(draft, number, line)
            ):
                body.append((number, line))
        except Refusal as refusal:
            raise placed(refusal, number) from None
    rows = rows_of([x for x in body if not ARROW.search(x[1])])
    if all(not ARROW.search(line) for _, line in body) and (square := square_of(rows)):
        read_matrix(square, draft)
    else:
        _read_arcs(body, draft)
    return draft


def _blocks(body: Lines, draft: Draft) -> Iterator[tuple[Head | None, Lines]]:
    """Each head with the lines under it. Two lists may part their cells in different ways."""
    head, lines = None, list[tuple[int, str]]()
    for number, line in body:
        found = None
        if not ARROW.search(line) and not re.search(r"(?<![^\s,;|&])-?[0-9]{2}|[3-9]", line):
            try:
                found = next(
                    filter(None, (head_of(x, draft) for x in _as_head(number, line))), None
                )
            except Refusal as refusal:
                raise placed(refusal, number) from None
        if found:
            yield head, lines
            head, lines = found, []
        else:
            lines.append((number, line))
    yield head, lines


def _as_head(number: int, line: str) -> list[Row]:
    """By itself, a line with no digit shows no delimiter."""
    line = line.strip(" ").removesuffix("\\\\") if "&" in line else line
    cells = re.split(r"[\t;,|&]", re.sub(r"^ *\||\| *$|\\\w+|[*{}]|\$(?!\))", "", line))
    words = [shown(x) for x in line.split()]
    return [
        Row(number, list(map(shown, cells)), False) if len(cells) > 1 else Row(number, words, True)
    ]


def _read_arcs(body: Lines, draft: Draft) -> None:
    items: list[tuple[Head | None, Row | Written]] = []
    for head, lines in _blocks(body, draft):
        is_list = head and "arc" not in head.columns
        cells = {row.line: row for row in rows_of(lines)} if head else {}
        written = {
            number: list(arcs_in(number, line))
            for number, line in lines
            if ARROW.search(line) or not is_list
            if not (
                head and "arc" in head.columns and number in cells and not cells[number].are_words
            )
        }
        items += [(head, each) for arcs in written.values() for each in arcs]
        items += [(head, row) for row in rows_of([x for x in lines if not written.get(x[0])])]
        draft.limits.check_network(0, len(items) - draft.limits.nodes)
    known = {shown(x.first) for _, x in items if isinstance(x, Written)}
    known |= {
        *draft.declared,
        *(x[0] for x in draft.supplies),
        *(x for x, _ in draft.ends.values()),
    }
    draft.limits.check_network(len(known) // 2, 0)
    for head, item in sorted(items, key=lambda each: each[1].line):
        try:
            if isinstance(item, Row):
                read_row(item, head, draft)
            else:
                draft.add(link_of(item, draft, known, head.order if head else ()))
        except Refusal as refusal:
            raise placed(refusal, item.line) from None


def _warn_of_fractions(draft: Draft) -> None:
    """Books write a flow and its capacity as 11/16."""
    lines = dict(draft.heading.lines)
    if draft.goal is Goal.MAX_FLOW and all(
        re.search("[0-9]/[0-9]", lines.get(x.line, "")) and (x.numbers.get(Kind.CAPACITY) or 0) <= 1
        for x in draft.links
    ):
        draft.warn(
            "A number such as 3/4 is read as a fraction. For a flow, write “flow 3 capacity 4”."
        )


def _with_dummy(refusal: Unbalanced, text: str, *, is_offered: bool) -> Refusal:
    network, excess = refusal.network, refusal.excess
    dummy = fresh_name("dummy", network.nodes)
    ends = (
        quoted(name)
        for name, x in zip(network.nodes, network.supply, strict=True)
        if x * excess > 0
    )
    arcs = (f"{x} -> {dummy} cost 0" if excess > 0 else f"{dummy} -> {x} cost 0" for x in ends)
    amount = f"{'demand' if excess > 0 else 'supply'} {dummy} {abs(excess)}"
    label = f"Add a dummy that {'takes' if excess > 0 else 'supplies'} {abs(excess)} at no cost"
    offer = OtherReading(refusal.cause, label, "\n".join([text.rstrip(), amount, *arcs, ""]))
    return Ambiguous(refusal.cause, others=[offer] * is_offered)


def _with_heads(refusal: UnnamedNumbers, text: str) -> Refusal:
    lines, at = plain_lines(text).split("\n"), (refusal.line or 1) - 1
    gap = next((x for x in "\t;" if x in lines[at]), " ")
    others = [
        OtherReading(
            refusal.cause,
            f"The {first} comes first, then the {second}",
            "\n".join([*lines[:at], gap.join(["from", "to", first, second]), *lines[at:]]),
        )
        for first, second in (("cost", "capacity"), ("capacity", "cost"))
    ]
    return Ambiguous(refusal.cause, line=refusal.line, others=others)


def headed(text: str, goal: Goal, limits: Limits) -> Sequence[OtherReading]:
    """The text with a first line for this goal, if it is arcs that can be read so."""
    if len(text) > _LONGEST_GUESSED or not (
        ARROW.search(text) or re.search(r"--|(?i:^from\W+to\b)", text)
    ):
        return ()
    with suppress(Refusal):
        if heading_of(lines := _lines(text)):
            return ()
        links = _read_body(Heading(goal, 0, lines), limits).links
        ends = f" from {quoted(links[0].tail)} to {quoted(links[-1].head)}" if links else ""
        first = goal.words + ends * (goal in (Goal.SHORTEST_PATH, Goal.MAX_FLOW))
        found = read_network(f"{first}\n{text}", goal, limits)
        if found and not any(re.search("no (use|notice)|No node has", x) for x in found.warnings):
            return [OtherReading("", f"Find the {first}", f"{first}\n{text}")]
    return ()
