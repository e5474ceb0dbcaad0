"""The DIMACS files for min cost flow, max flow and shortest paths."""

import re
from collections.abc import Sequence

from app.formats.literals import excerpt
from app.formats.network.draft import Draft, Kind, Link
from app.formats.network.heading import Goal, Heading, Lines
from app.formats.network.values import value_of
from app.formats.reading import at_line
from app.formats.scalars import read_number
from app.lp.errors import Refusal
from app.lp.limits import Limits

_PROBLEM = re.compile(r"\s*+p\s++(min|max|sp)\b(.*)", re.I)
_FORMS = {
    "min": (Goal.MIN_COST_FLOW, (Kind.LOWER, Kind.CAPACITY, Kind.COST)),
    "max": (Goal.MAX_FLOW, (Kind.CAPACITY,)),
    "sp": (Goal.SHORTEST_PATH, (Kind.COST,)),
}
_ENDS = {"s": "source", "t": "sink"}


def _without_comments(lines: Lines) -> Lines:
    return [(number, line) for number, line in lines if line.lstrip()[:1] not in ("", "c", "C")]


def goal_of(lines: Lines) -> Goal | None:
    """None unless the first line that is no comment is a problem line."""
    first = next((line for _, line in _without_comments(lines)), "")
    return _FORMS[found[1].lower()][0] if (found := _PROBLEM.match(first)) else None


def _count(word: str) -> int | None:
    return int(word) if word.isascii() and word.isdigit() and len(word) < 19 else None


def _node(word: str, size: int) -> str:
    if not 1 <= (_count(word) or 0) <= size:
        raise Refusal(f"{excerpt(word)} is no node: they are numbered from 1 to {size}")
    return str(int(word))


def _read_line(words: Sequence[str], number: int, kinds: Sequence[Kind], draft: Draft) -> None:
    size, has_supplies = len(draft.declared), draft.goal is Goal.MIN_COST_FLOW
    match [words[0].lower(), *words[1:]]:
        case ["a", tail, head, *rest] if len(rest) == len(kinds):
            numbers = {kind: value_of(kind, x, draft) for kind, x in zip(kinds, rest, strict=True)}
            if has_supplies and numbers[Kind.CAPACITY] == -1:
                draft.warn("A capacity of −1 is read as no limit.")
                numbers[Kind.CAPACITY] = None
            draft.add(Link(number, _node(tail, size), _node(head, size), numbers))
        case ["a", *_]:
            raise Refusal(f"an arc is “a tail head {' '.join(kinds)}”")
        case ["n", node, amount] if has_supplies:
            draft.add_supply(_node(node, size), read_number(amount, draft.limits), number)
        case ["n", node, role] | [role, node] if role.lower() in _ENDS and not has_supplies:
            draft.set_end(_ENDS[role.lower()], _node(node, size), number)
        case ["n", node] if draft.goal is Goal.SHORTEST_PATH:
            draft.set_end("source", _node(node, size), number)
        case ["n", *_]:
            raise Refusal(
                f"a node is {'“n node supply”' if has_supplies else '“n node s” or “n node t”'}"
            )
        case _:
            raise Refusal("after the problem line, a line starts with n, a or c")


def read_dimacs(lines: Lines, limits: Limits, above: Heading | None) -> Draft:
    """A first line `above` the file may name the ends of a shortest path."""
    (first, problem), *rest = _without_comments(lines)
    words = problem.split()
    counts = [count for word in words[2:] if (count := _count(word)) is not None]
    with at_line(first):
        if len(words) != 4 or len(counts) != 2 or words[1].lower() not in _FORMS:
            raise Refusal(
                "the problem line is “p”, min, max or sp, and the numbers of nodes and arcs"
            )
        limits.check_network(*counts)
    goal, kinds = _FORMS[words[1].lower()]
    heading = above._replace(lines=()) if above and above.goal is goal else Heading(goal, first)
    draft = Draft(heading._replace(wants_all=True), limits)
    for node in range(counts[0]):
        draft.declare(str(node + 1))
    for number, line in rest:
        with at_line(number):
            _read_line(line.split(), number, kinds, draft)
    if len(draft.links) != counts[1]:
        cause = f"this line announces {counts[1]:,} arcs, but the file has {len(draft.links):,}"
        raise Refusal(cause, line=first)
    if goal is Goal.MAX_FLOW and len(draft.ends) < 2:
        raise Refusal("name the source and the sink, in lines “n 1 s” and “n 2 t”", line=first)
    if goal is Goal.SHORTEST_PATH and "source" not in draft.ends:
        draft.warn("The file names no source, so node 1 is taken. For another, add a line “s 2”.")
        draft.set_end("source", "1", first)
    return draft
