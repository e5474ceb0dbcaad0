"""A network from its text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from app.formats.decode import as_text
from app.formats.network import dimacs
from app.formats.network.body import read_body
from app.formats.network.checks import Unbalanced
from app.formats.network.draft import Draft, Kind
from app.formats.network.heading import ARROW, Goal, Heading, Lines, heading_of
from app.formats.network.typed_arcs import UnnamedNumbers
from app.formats.pasted_cells import (
    numbered,
    quoted,
    with_quotes_hidden,
)
from app.formats.reading import Ambiguous, OtherReading
from app.formats.symbols import plain_lines
from app.graphs.network import Network
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.problem import fresh_name

# Only this much is looked at to see whether a text is a network.
_START, _LONGEST_GUESSED = 20_000, 20_000
_HINTS = {
    Goal.SHORTEST_PATH: r"path|route|distance|dijkstra|bellman|->|→|p\s+sp\b",
    Goal.MAX_FLOW: r"flow|cut|fulkerson|p\s+max\b",
    Goal.MIN_COST_FLOW: r"flow|circulation|shipment|simplex|p\s+min\b",
    Goal.SPANNING_TREE: r"spanning|connector|mst|kruskal|prim",
}
_SOURCE_LINE = re.compile(r"^Source:", re.M)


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
    heading = None if dimacs.goal_of(first) else heading_of(first)
    is_dimacs = dimacs.goal_of(heading.lines if heading else first)
    if not (heading or is_dimacs) and len(first) > 1 and all(_is_an_arc(x) for _, x in first):
        raise Refusal(
            "these are arcs, so say in a first line what is asked: “shortest path from s to t”, "
            "“max flow from s to t”, “min cost flow” or “min spanning tree”",
            line=first[0][0],
        )
    if (is_dimacs or (heading and heading.goal)) is not goal:
        return None
    _check_length(text, limits)
    lines = first if len(text) <= _START else _lines(text)
    lines = [x for x in lines if x[0] > heading.line] if heading else lines
    try:
        if heading and not is_dimacs:
            draft = read_body(heading._replace(lines=lines), limits)
        else:
            draft = dimacs.read_dimacs(lines, limits, heading)
        network = draft.network()
    except Unbalanced as refusal:
        raise _with_dummy(refusal, text, is_offered=not is_dimacs) from None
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


def _is_an_arc(line: str) -> bool:
    return bool(ARROW.search(line)) and not re.search(
        r"[+≤≥]|[<>]=|=[<>]|\b(?:min|max)", line, re.I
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
        links = read_body(Heading(goal, 0, lines), limits).links
        ends = f" from {quoted(links[0].tail)} to {quoted(links[-1].head)}" if links else ""
        first = goal.words + ends * (goal in (Goal.SHORTEST_PATH, Goal.MAX_FLOW))
        found = read_network(f"{first}\n{text}", goal, limits)
        if found and not any(re.search("no (use|notice)|No node has", x) for x in found.warnings):
            return [OtherReading("", f"Find the {first}", f"{first}\n{text}")]
    return ()
