"""The tree of a branch and bound search."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from app.render import svg, text
from app.render.svg import XY, lettering, paint, tag
from app.stepping.blocks import Figure
from app.views.figures.model import TreeNode
from app.views.figures.window import nearest
from app.views.figures.wording import IN_FULL, brief, fitted, width

MOST_NODES = 60
HALF_HEIGHT, LEVEL, GAP = 29, 100, 10
FATES = {
    "open": ("open", "accent", paint("node", "paper", "accent", 1.5, "5 3")),
    "branched": ("branched", "muted", paint("node", "paper", "muted", 1)),
    "integer": ("integer", "good", paint("node", "paper", "good", 1.5)),
    "incumbent": ("★ incumbent", "good", paint("node", "paper", "good", 3)),
    "infeasible": ("infeasible", "warm", paint("node", "warm-soft", "warm", 1)),
    "pruned": ("pruned", "muted", paint("node", "paper", "muted", 1, "1.5 3")),
}


def tree_figure(nodes: Iterable[TreeNode], objective_name: str) -> Figure:
    """Children stand left to right in the order given."""
    every = {node.number: node for node in nodes}
    name = text.name(objective_name)
    shown = _window(every)
    children: dict[int | None, list[int]] = defaultdict(list)
    for node in shown.values():
        children[node.parent if node.parent in shown else None].append(node.number)
    bounds = {number: _bound(node, name) for number, node in shown.items()}
    lines = [*bounds.values(), *(_note(node) for node in shown.values())]
    half = max([42, *(width(words, 15) / 2 + 7 for words in lines)])
    columns = _arrange(None, children)
    left = min((x for x, _ in columns.values()), default=0)
    top = HALF_HEIGHT + (34 if any(shown[root].parent in every for root in children[None]) else 8)
    places = {
        number: (half + 8 + (x - left) * (2 * half + GAP), top + (depth - 1) * LEVEL)
        for number, (x, depth) in columns.items()
    }
    cut_short = {node.parent for node in every.values() if node.number not in shown}
    body = []
    for number, node in shown.items():
        x, y = places[number]
        if node.parent in every:
            body.append(_branch(node, (x, y), places.get(node.parent), 2 * half))
        if number in cut_short:
            body.append(lettering("⋮", (x, y + HALF_HEIGHT + 12), "muted"))
    body += [_node(node, bounds[n], name, places[n], half) for n, node in shown.items()]
    wide = round(max((x for x, _ in places.values()), default=half) + half + 8)
    high = round(max((y for _, y in places.values()), default=0) + HALF_HEIGHT + 8)
    if len(shown) < len(every):
        words = f"The nearest {len(shown)} of {len(every):,} nodes"
        body.append(lettering(words, (8, high + 26), "muted", 15, "start"))
        wide, high = max(wide, round(width(words, 15)) + 16), high + 40
    description = _describe(list(shown.values()), len(every), name)
    title = "The branch and bound tree"
    drawn = svg.figure(
        "tree", title, description, body, (wide, high), True, width=wide, height=high
    )
    return replace(drawn, is_wide=True)


def _window(every: dict[int, TreeNode]) -> dict[int, TreeNode]:
    if len(every) <= MOST_NODES:
        return every
    here = next((node.number for node in every.values() if node.current), next(iter(every)))
    edges = [
        (node.parent, number)
        for number, node in every.items()
        if node.parent is not None and node.parent in every
    ]
    near = nearest(here, edges, MOST_NODES)
    return {number: node for number, node in every.items() if number in near}


def _arrange(
    root: int | None, children: Mapping[int | None, Sequence[int]]
) -> dict[int, tuple[float, int]]:
    """Each descendant's column and depth, with subtrees pushed as close as their outlines allow."""
    placed: dict[int, tuple[float, int]] = {}
    rightmost: dict[int, float] = {}
    offsets = []
    for child in children.get(root, ()):
        subtree = {child: (0.0, 0), **_arrange(child, children)}
        needed = (rightmost[d] + 1 - x for x, d in subtree.values() if d in rightmost)
        offsets.append(max(needed, default=0.0))
        for number, (x, depth) in subtree.items():
            placed[number] = x + offsets[-1], depth + 1
            rightmost[depth] = max(rightmost.get(depth, x + offsets[-1]), x + offsets[-1])
    middle = (offsets[0] + offsets[-1]) / 2 if offsets else 0
    return {number: (x - middle, depth) for number, (x, depth) in placed.items()}


def _bound(node: TreeNode, name: str, most: int = 9) -> str:
    """An open or pruned node may not have been solved, and then has only its parent's bound."""
    if node.bound is None:
        return ""
    value, symbol = brief(node.bound, most), fitted(name, 44, 15)
    if node.fate in ("open", "pruned"):
        return f"bound {value}"
    return f"{symbol} ≈ {value[1:]}" if value.startswith("≈") else f"{symbol} = {value}"


def _note(node: TreeNode) -> str:
    return fitted(node.note, 150, 15)


def _branch(node: TreeNode, at: XY, parent: XY | None, room: float) -> str:
    x, y = at
    label = lettering(fitted(node.label, room, 15), (x, y - HALF_HEIGHT - 14))
    if parent is None:
        return label
    ends = [(parent[0], parent[1] + HALF_HEIGHT), (x, y - HALF_HEIGHT - 24)]
    return tag("path", paint("branch", stroke="muted", width=1.2), d=svg.outline(ends)) + label


def _node(node: TreeNode, bound: str, name: str, at: XY, half: float) -> str:
    fate, colour, look = FATES[node.fate]

    def outline(style: svg.Style, margin: float) -> str:
        x, y = half + margin, HALF_HEIGHT + margin
        return tag("rect", style, x=-x, y=-y, width=2 * x, height=2 * y, rx=7 + margin)

    content = outline(paint("here", "accent-soft", "accent", 2), 4) if node.current else ""
    content += outline(look, 0)
    lines = [(bound, "ink"), (_note(node), "ink"), (fate, colour)]
    lines = [line for line in (lines[::-1] if node.fate == "infeasible" else lines) if line[0]]
    for row, (words, ink) in enumerate(lines):
        content += lettering(words, (0, 1 + 18 * row - 9 * (len(lines) - 1)), ink)
    if node.parent is not None:
        content += _badge(
            str(node.number), (max(2, width(str(node.number), 15) / 2 - 4) - half, -HALF_HEIGHT - 4)
        )
    summary = _summary(node, name)
    marks = {"data_node": node.number, "aria_current": "true" if node.current else None}
    if node.href:
        content = tag("a", marks, content, href=node.href, aria_label=summary)
    else:
        content = tag("g", marks, content, data_name=summary)
    return tag("g", content=content, transform=svg.shift(at))


def _badge(words: str, at: XY) -> str:
    wide = max(19, width(words, 15) + 6)
    look = paint("badge", "paper", "muted", 0.8)
    shape = tag("rect", look, x=-wide / 2, y=-9.5, width=wide, height=19, rx=9.5)
    return tag("g", content=shape + lettering(words), transform=svg.shift(at))


def _summary(node: TreeNode, name: str) -> str:
    title = "The root" if node.parent is None else f"Node {node.number} ({node.label})"
    if node.fate == "infeasible":
        return f"{title}: infeasible {node.note}".rstrip()
    facts = [_bound(node, name, IN_FULL), node.note and f"at {node.note}", node.fate]
    return f"{title}: {', '.join(filter(None, facts))}"


def _describe(shown: Sequence[TreeNode], total: int, name: str) -> str:
    part = f", of which the nearest {len(shown)} are shown" if len(shown) < total else ""
    sentences = [f"A tree of {text.count(total, 'node')}{part}."]
    roots = {node.number for node in shown if node.parent is None}
    for node in shown:
        above = "the root" if node.parent in roots else f"node {node.parent}"
        below = "" if node.parent is None else f", below {above}"
        sentences.append(f"{_summary(node, name)}{below}{', current' if node.current else ''}.")
    return " ".join(sentences)
