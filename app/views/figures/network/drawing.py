"""A network as SVG, once for a wide screen or paper, and once for a phone.

An arc or a node that stands for a tap carries that tap's key as `data-pick`.
"""

from cmath import phase, rect
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from app.graphs.network import Place
from app.render import svg
from app.render.svg import paint, tag
from app.stepping.blocks import Figure
from app.views.figures.labels import Box
from app.views.figures.network.curves import Route
from app.views.figures.network.geometry import (
    Geometry,
    Shape,
    Size,
    geometry,
    label_box,
    name_font,
)

MOST_NODES, MOST_ARCS = 20, 45
_LONGEST_NAME, _LONGEST_LINE = 12, 13
Lines = tuple[str, ...]


class Look(Enum):
    """A colour, a width and any dashes. No two differ in colour alone."""

    PLAIN = "muted", 1.5, ""
    FAINT = "muted", 1.2, "2 5"
    USED = "accent", 3.4, ""
    FULL = "accent", 1.6, "9 4"
    MOVING = "warm", 4.4, ""
    CHOSEN = "warm", 4.4, "10 6"
    OFFERED = "warm", 1.8, ""
    PROOF = "good", 5.0, ""


class Fill(Enum):
    """The colours of a node and of its outline, and that outline's width."""

    PLAIN = "paper", "ink", 1.5
    DONE = "accent-soft", "accent", 3.0
    CHOSEN = "warm-soft", "warm", 4.0
    PROOF = "good-soft", "good", 4.0


class Link(NamedTuple):
    """A `look` of None keeps the link's room, and draws nothing.

    Its arrow points to the head, or with the `direction` -1 to the tail. With 0 it has none.
    """

    tail: int
    head: int
    look: Look | None
    lines: Lines
    key: str = ""
    direction: int = 1


class Stub(NamedTuple):
    """An arc between a node and the artificial root."""

    node: int
    is_outward: bool
    look: Look
    lines: Lines
    key: str = ""


class Node(NamedTuple):
    name: str
    fill: Fill
    notes: Lines
    key: str = ""


class Drawing(NamedTuple):
    """Each `room` is the least size of such a label, so that few move from step to step."""

    places: tuple[Place, ...]
    nodes: Sequence[Node]
    links: Sequence[Link]
    stubs: Sequence[Stub]
    link_room: Size
    note_room: Size
    stub_room: Size | None = None


def _short(words: str, most: int) -> str:
    """Long names often differ only at their ends."""
    return words if len(words) <= most else f"{words[: most - 4]}…{words[-3:]}"


def _fitting(lines: Lines) -> Lines:
    """Half a number would be a wrong number, so one that is too long is left to the table."""
    return tuple([each if len(each) <= _LONGEST_LINE else "…" for each in lines])


@lru_cache(maxsize=4096)
def _size(lines: Lines, least: Size = (0, 0)) -> Size:
    """The signs are narrower than digits, and M is wider."""
    widths = (
        len(x) - sum(map(x.count, "/() ")) / 2 + 0.8 * x.count("M") + 0.4 * x.count("∞")
        for x in _fitting(lines)
    )
    return max(least[0], round(max(widths, default=0) + 0.25)), max(least[1], len(lines))


def _xy(point: complex) -> svg.XY:
    return point.real, point.imag


def _rectangle(box: Box, style: svg.Style, corner: float) -> str:
    x, y, across, down = map(float, box[:4])
    return tag(
        "rect", style, x=x - across, y=y - down, width=2 * across, height=2 * down, rx=corner
    )


def _lettered(lines: Lines, box: Box, font: int, colour: str) -> str:
    top = box.y - font * (len(lines) - 1) / 2
    return "".join(
        svg.lettering(words, (box.x, top + font * k), colour, font)
        for k, words in enumerate(_fitting(lines))
    )


def _picked_by(key: str, inside: str, **more: object) -> str:
    return tag("g", None, inside, data_pick=key or None, **more)


def _line(route: Route, look: Look, key: str, *, has_head: bool) -> str:
    colour, width, dashes = look.value
    size, way = 9 + 1.4 * width, rect(1, phase(route[-1] - route[-2]))
    # A thick line would show through the tip of its arrow.
    kept = [p for p in route[1:-1] if not has_head or abs(p - route[-1]) > 0.7 * size]
    d = svg.outline(map(_xy, (route[0], *kept, route[-1] - way * size * 0.7 * has_head)))
    drawn = tag("path", paint("arc", "", colour, width, dashes), d=d)
    drawn += svg.arrowhead(_xy(route[-2]), _xy(route[-1] - way), colour, size) * has_head
    return _picked_by(key, drawn + tag("path", _TARGET, d=d)) if key else drawn


def _label(box: Box, font: int, look: Look, lines: Lines, key: str) -> str:
    colour, width, _ = look.value
    is_marked = width > 4 or look is Look.OFFERED
    patch = paint("paper", "paper", colour if is_marked else "", 1.2 * is_marked)
    fitted = label_box(complex(box.x, box.y), _size(lines), font)
    ink = "ink" if look is Look.PLAIN else colour
    return _picked_by(key, _rectangle(fitted, patch, 7) + _lettered(lines, box, font, ink))


_TARGET = paint("target", stroke="accent", width=22, stroke_opacity=0)


@lru_cache(maxsize=8192)
def _link(room: Geometry, k: int, link: Link) -> tuple[str, str]:
    if not link.look:
        return "", ""
    line = _line(
        room.routes[k][:: link.direction or 1], link.look, link.key, has_head=bool(link.direction)
    )
    return line, _label(room.labels[k], room.font, link.look, link.lines, link.key)


@lru_cache(maxsize=4096)
def _stub(room: Geometry, stub: Stub) -> tuple[str, str]:
    route, box = room.stubs[stub.node]
    line = _line(route if stub.is_outward else route[::-1], stub.look, stub.key, has_head=True)
    patch = _rectangle(box, paint("root", "paper", stub.look.value[0], 1.2, "3 2"), 3)
    words = _lettered(stub.lines, box, room.font - 2, stub.look.value[0])
    return line, _picked_by(stub.key, patch + words)


@lru_cache(maxsize=8192)
def _node(room: Geometry, number: int, node: Node) -> str:
    box, font = room.nodes[number], room.font
    body = _rectangle(box, paint("node", *node.fill.value), box.half_height)
    name = svg.lettering(
        _short(node.name, _LONGEST_NAME), (box.x, box.y), "ink", name_font(len(node.name), font)
    )
    # Words that are narrower than their room stand at its end near the node.
    note, own = room.notes[number], label_box(0, _size(node.notes), font)
    spare = note.half_width - own.half_width
    note = note._replace(x=min(max(box.x, note.x - spare), note.x + spare))
    patch = _rectangle(own._replace(x=note.x, y=note.y), paint("note", "accent-soft"), 3)
    notes = (patch + _lettered(node.notes, note, font, "ink")) * bool(node.notes)
    at = f"{number + 1} {box.x:.0f} {box.y:.0f}"
    return _picked_by(node.key, body + name, data_place=at) + notes


def _shape_of(drawing: Drawing) -> Shape:
    stub_room = drawing.stub_room
    for stub in drawing.stubs:
        stub_room = _size(stub.lines, stub_room or (0, 0))
    return Shape(
        drawing.places,
        tuple([min(len(x.name), _LONGEST_NAME) for x in drawing.nodes]),
        tuple([(x.tail, x.head) for x in drawing.links]),
        tuple([_size(x.lines, drawing.link_room) for x in drawing.links]),
        tuple([_size(x.notes, drawing.note_room) for x in drawing.nodes]),
        stub_room,
    )


def _geometry_for(shape: Shape, link_room: Size, *, is_for_phone: bool) -> Geometry:
    """A label that outgrows its room stays where it is, unless it would then meet something."""
    larger = [k for k, size in enumerate(shape.labels) if size != link_room]
    if larger and link_room != (0, 0):
        usual = geometry(
            shape._replace(labels=(link_room,) * len(shape.labels)), is_for_phone=is_for_phone
        )
        labels = [
            label_box(complex(x.x, x.y), size, usual.font)
            for x, size in zip(usual.labels, shape.labels, strict=True)
        ]
        others = [*labels, *usual.nodes, *usual.notes, *(box for _, box in usual.stubs)]
        if not any(labels[k].meets(x) for k in larger for x in others if x is not labels[k]):
            return usual
    return geometry(shape, is_for_phone=is_for_phone)


def _svg(drawing: Drawing, room: Geometry, description: str) -> str:
    parts = [_link(room, k, link) for k, link in enumerate(drawing.links)]
    parts += [_stub(room, stub) for stub in drawing.stubs]
    nodes = [_node(room, number, node) for number, node in enumerate(drawing.nodes)]
    body = [line for line, _ in parts] + nodes + [label for _, label in parts]
    frame = " ".join(f"{x:.0f}" for point in room.frame for x in _xy(point))
    kind, size = "network turned" if room.is_turned else "network", _xy(room.size)
    return svg.figure(kind, "The network", description, body, size, False, data_frame=frame).svg


def network_figure(drawing: Drawing, description: str, key: str) -> Figure:
    shape = _shape_of(drawing)
    wide, tall = (
        _svg(drawing, _geometry_for(shape, drawing.link_room, is_for_phone=x), description)
        for x in (False, True)
    )
    return Figure(wide, description, for_phone=tall, key=key)
