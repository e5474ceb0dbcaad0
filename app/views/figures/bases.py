"""The bases visited, as a graph in which a cycle is a ring."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from app.lp.problem import column_order
from app.render import svg, text
from app.render.svg import WIDTH, XY, lettering, paint, tag
from app.stepping.blocks import Figure
from app.views.figures.model import Visit
from app.views.figures.ring_layout import HALF_HEIGHT, HALF_WIDTH, layout
from app.views.figures.window import nearest
from app.views.figures.wording import brief, fitted, width

MOST_BASES = 32
ROOM = 2 * HALF_WIDTH - 4


def bases_figure(visits: Iterable[Visit]) -> Figure:
    """A node is known by the first step that has its basic variables and its objective.

    The objective tells apart the branches of a search, whose slacks have the same names.
    """
    steps = _joined(visits)
    first: dict[object, int] = {}
    node_of = {
        step: first.setdefault((frozenset(visit.basis), visit.objective), step)
        for step, visit in steps.items()
    }
    at_node = defaultdict(list)
    on_path: dict[tuple[int, int], bool] = {}
    for step, visit in steps.items():
        at_node[node_of[step]].append(visit)
        if visit.parent is not None and visit.parent in steps:
            edge = node_of[visit.parent], node_of[step]
            if edge[0] != edge[1]:
                on_path[edge] = on_path.get(edge, False) or visit.on_path
    shown = set(at_node)
    if len(shown) > MOST_BASES:
        here = next((step for step, visit in steps.items() if visit.current), max(steps))
        shown = nearest(node_of[here], on_path, MOST_BASES)
    nodes = tuple(node for node in at_node if node in shown)
    edges = tuple(edge for edge in on_path if shown.issuperset(edge))
    ring = _cycle(steps, {step: node for step, node in node_of.items() if node in shown})
    places, routes = layout(nodes, edges, ring)
    ring_edges = set(pairwise((*ring, *ring[:1])))
    body = [_arrow(routes[edge], edge in ring_edges, on_path[edge]) for edge in edges]
    meaning, words = _wording([steps[node] for node in nodes], steps)
    body += [_node(at_node[n], said, places[n]) for n, said in zip(nodes, words, strict=True)]
    if len(ring) > 4:
        middle = WIDTH / 2, (places[ring[0]][1] + max(places[node][1] for node in ring)) / 2
        body.append(lettering("cycle", middle, "warm", 16, halo=True))
    height = max((y for line in (places.values(), *routes.values()) for _, y in line), default=0)
    height += HALF_HEIGHT + 22
    count = f"{len(at_node):,} {'basis' if len(at_node) == 1 else 'bases'}"
    key = f"Step numbers, and {meaning}"
    if len(nodes) < len(at_node):
        key = f"The nearest {len(nodes)} of {count}"
    body.append(lettering(key, (WIDTH / 2, height), "muted", 13))
    description = _describe(count, [steps[node] for node in nodes], edges, ring)
    size = WIDTH, height + 14
    return svg.figure("bases", "The bases visited", description, body, size, bool(nodes))


def _joined(visits: Iterable[Visit]) -> dict[int, Visit]:
    """The path goes on across a step that has no basis, and so is not among the visits."""
    steps = {visit.step: visit for visit in visits}
    for before, visit in pairwise([visit for visit in steps.values() if visit.on_path]):
        if visit.parent is not None and visit.parent not in steps:
            steps[visit.step] = replace(visit, parent=before.step)
    return steps


def _cycle(steps: Mapping[int, Visit], node_of: Mapping[int, int]) -> tuple[int, ...]:
    """The first run of three or more bases that degenerate pivots go all the way around."""
    for last, node in node_of.items():
        trail = [node]
        step = steps[last].parent if node != last else None
        while step is not None and step in node_of and node_of[step] not in trail:
            trail.append(node_of[step])
            step = steps[step].parent
            while step in node_of and step is not None and node_of[step] == trail[-1]:
                step = steps[step].parent
        if step is not None and node_of.get(step) == node and len(trail) > 2:
            around = pairwise(steps[each] for each in (*trail, node))
            if all(_is_degenerate_pivot(*pair) for pair in around):
                return (node, *reversed(trail[1:]))
    return ()


def _is_degenerate_pivot(one: Visit, other: Visit) -> bool:
    return one.objective == other.objective and len(set(one.basis) ^ set(other.basis)) == 2


def _wording(firsts: Sequence[Visit], steps: Mapping[int, Visit]) -> tuple[str, list[str]]:
    """The most that every node can say: what that is, and each node's words."""
    if not all(visit.is_named for visit in steps.values()):
        values = (visit.objective for visit in firsts)
        return "the objective", ["" if value is None else brief(value) for value in values]
    members = [_members(visit) for visit in firsts]
    if all(width(words, 12) <= ROOM for words in members):
        return "the basic variables", members
    return "what enters and leaves", [_change(visit, steps) for visit in firsts]


def _members(visit: Visit) -> str:
    return " ".join(map(text.name, column_order(sorted(visit.basis))))


def _change(visit: Visit, steps: Mapping[int, Visit]) -> str:
    """For a basis too long to list: how it differs from the one before."""
    if visit.parent is None or visit.parent not in steps:
        return "start"
    before, after = set(steps[visit.parent].basis), set(visit.basis)
    changes = [
        *(f"+{text.name(name)}" for name in sorted(after - before)),
        *(f"{text.MINUS}{text.name(name)}" for name in sorted(before - after)),
    ]
    words = " ".join(changes)
    return words if width(words, 12) <= ROOM else changes[0]


def _arrow(route: Sequence[XY], in_ring: bool, on_path: bool) -> str:
    colour = "warm" if in_ring else "accent" if on_path else "muted"
    look = paint("cycle" if in_ring else "move", "", colour, 2.4 if in_ring or on_path else 1.2)
    line = tag("path", look, d=svg.outline([*route[:-2:3], route[max(0, len(route) - 3)]]))
    return line + svg.arrowhead(route[-2], route[-1], colour)


def _node(visits: Sequence[Visit], words: str, at: XY) -> str:
    current = next((visit for visit in visits if visit.current), None)
    target = current or next((visit for visit in visits if visit.on_path), visits[0])
    look = (
        paint("node", "accent-soft", "accent", 2.6)
        if current
        else paint("node", "paper", "muted", 1)
    )
    size = 15 if width(words, 15) <= ROOM else 12
    numbers = fitted(", ".join(dict.fromkeys(str(visit.shown) for visit in visits[:8])), ROOM, 12)
    extent = {
        "x": -HALF_WIDTH,
        "y": -HALF_HEIGHT,
        "width": 2 * HALF_WIDTH,
        "height": 2 * HALF_HEIGHT,
    }
    content = (
        tag("rect", {**look, **extent}, rx=9)
        + lettering(numbers, (0, -9), "muted", 12)
        + lettering(fitted(words, ROOM, size), (0, 6), size=size)
    )
    link = tag(
        "a",
        content=content,
        href=target.href,
        aria_label=f"Step {target.shown}: {words}",
        aria_current="step" if current else None,
    )
    return tag("g", content=link, transform=svg.shift(at))


def _describe(
    count: str, firsts: Sequence[Visit], edges: Sequence[tuple[int, int]], ring: Sequence[int]
) -> str:
    if not firsts:
        return "No basis has been visited."
    names = (
        text.names(visit.basis) if visit.is_named else "too many variables to list"
        for visit in firsts
    )
    bases = (f"step {v.shown} has {said or 'none'}" for v, said in zip(firsts, names, strict=True))
    sentences = [f"{count} visited: {'; '.join(bases)}."]
    shown = {visit.step: visit.shown for visit in firsts}
    if ring:
        around = text.listed((str(shown.get(step, step)) for step in ring), MOST_BASES)
        sentences.append(f"The bases of steps {around} form a cycle of {len(ring)} pivots.")
        exits = [
            f"from step {shown[a]} to step {shown[b]}"
            for a, b in edges
            if a in ring and b not in ring
        ]
        if exits:
            sentences.append(f"Pivots leave the cycle {text.listed(exits)}.")
    elif edges:
        moves = (f"from step {shown[tail]} to step {shown[head]}" for tail, head in edges)
        sentences.append(f"The moves go {text.listed(moves)}.")
    return " ".join(sentences)
