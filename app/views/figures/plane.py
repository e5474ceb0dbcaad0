"""The backdrop for two variables: axes, constraints, the region and its integer points."""

from collections.abc import Sequence
from functools import lru_cache
from math import dist

from app.lp.geometry import (
    Halfspace,
    Point,
    Polyhedron,
    Wall,
    inner,
    integer_slices,
    lattice_points,
    moved,
)
from app.lp.numbers import Q
from app.render import svg, text
from app.render.svg import WIDTH, lettering, paint, tag
from app.views.figures import caption, looks
from app.views.figures.canvas import Canvas
from app.views.figures.extent import Extent, level_ticks, ticks
from app.views.figures.labels import Box, Room
from app.views.figures.polyhedra import Polyhedra, midpoint
from app.views.figures.view import View
from app.views.figures.wording import fitted, width

MOST_LATTICE_POINTS = 900
MOST_SLICES = 40
MOST_IN_KEY = 8
TOP, RIGHT, TICK_SIZE = 24, 28, 14


@lru_cache(maxsize=128)
def plane(polyhedra: Polyhedra, extent: Extent) -> Canvas:
    canvas = blank(extent)
    window = canvas.view.extent.solid
    shown = polyhedra.region.cut(*window.halfspaces)
    if shown.dimension == 2:
        canvas.add(canvas.shape(shown.around(), looks.REGION))
    axes(canvas, polyhedra)
    for kind, part in polyhedra.removed:
        canvas.add(canvas.shape(part.cut(*window.halfspaces).around(), looks.REMOVED[kind]))
    lines = _walls(canvas, polyhedra)
    _boundary(canvas, polyhedra, shown)
    _integers(canvas, polyhedra)
    for vertex, bases in polyhedra.bases.items():
        if canvas.view.extent.holds(vertex):
            canvas.add(canvas.mark(vertex, looks.SHARED_VERTEX if bases > 1 else looks.VERTEX))
            canvas.reserve(vertex)
    _label_walls(canvas, polyhedra, lines)
    return canvas


def blank(extent: Extent) -> Canvas:
    """Both axes get one scale, which keeps right angles, unless that would squash the region."""
    labels = ticks(extent.low[1], extent.high[1], 7).values()
    left = max(26, round(max(width(label, TICK_SIZE) for label in labels)) + 10)
    across = WIDTH - RIGHT - left
    shape = extent.spans[1] / extent.spans[0]
    if Q(2, 5) <= shape <= Q(8, 5):
        up = max(240, min(330, int(across * shape)))
        unit = max(extent.spans[0] / across, extent.spans[1] / up)
        extent = Extent(extent.low, moved(extent.low, (Q(across), Q(up)), unit))
    else:
        up = 290
    units = extent.spans[0] / across, extent.spans[1] / up
    middle = left + across / 2, TOP + up / 2
    view = View(extent, midpoint(extent.low, extent.high), units, middle)
    return Canvas(view, Room(Box(middle[0] + 8, middle[1], across / 2 + 8, up / 2)), TOP + up + 24)


def axes(canvas: Canvas, polyhedra: Polyhedra) -> None:
    """Numbers stand outside the extent, where no line can cross them."""
    view, extent = canvas.view, canvas.view.extent
    (x0, y0), (x1, y1) = extent.low, extent.high
    margin = Room(Box(WIDTH / 2, canvas.height / 2, WIDTH / 2, canvas.height / 2))
    for value, words in level_ticks(x0, x1, WIDTH - 2 * RIGHT, 0 in polyhedra.integer_axes).items():
        canvas.add(canvas.shape([(value, y0), (value, y1)], looks.GRID))
        x, y = view.pixel((value, y0))
        if margin.claim([Box(x, y + 11, width(words, TICK_SIZE) / 2 + 3, 8)]):
            canvas.add(lettering(words, (x, y + 11), "muted", TICK_SIZE))
    for value, words in ticks(y0, y1, 7, 1 in polyhedra.integer_axes).items():
        canvas.add(canvas.shape([(x0, value), (x1, value)], looks.GRID))
        x, y = view.pixel((x0, value))
        half = width(words, TICK_SIZE) / 2
        if margin.claim([Box(x - 5 - half, y, half, 8)]):
            canvas.add(lettering(words, (x - 5, y), "muted", TICK_SIZE, "end"))
    ox, oy = extent.corner
    for ends in ([(x0, oy), (x1, oy)], [(ox, y0), (ox, y1)]):
        canvas.add(canvas.shape(ends, looks.AXIS), canvas.head(ends[0], ends[1], "muted", 8))
        canvas.avoid(ends)
    _name_axes(canvas, polyhedra, view.pixel((x1, oy))[1], view.pixel((ox, y1))[0])


def _name_axes(canvas: Canvas, polyhedra: Polyhedra, level: float, upright: float) -> None:
    first, second = (fitted(text.name(name), 200, 16) for name in polyhedra.names)
    half = width(second, 16) / 2
    canvas.add(lettering(second, (max(half + 2, min(WIDTH - half, upright)), 11), size=16))
    if width(first, 16) <= RIGHT - 4:
        canvas.add(lettering(first, (WIDTH - RIGHT + 4, level), size=16, anchor="start"))
        canvas.room.taken.append(Box(WIDTH - RIGHT / 2, level, RIGHT / 2, 10))
    else:
        canvas.add(lettering(first, (WIDTH - RIGHT, canvas.height + 5), size=16, anchor="end"))
        canvas.height += 18


def _walls(canvas: Canvas, polyhedra: Polyhedra) -> list[tuple[str, Wall, Sequence[Point]]]:
    """Draw each wall that crosses the extent, and return those that need a label."""
    window = canvas.view.extent.solid
    lines: list[tuple[str, Wall, Sequence[Point]]] = []
    for kind, wall, shows in polyhedra.kinds:
        ends = window.section(wall.plane).vertices
        if not shows or len(ends) != 2:
            continue
        if polyhedra.region.is_empty and len(wall.halfspaces) == 1:
            _allowed_side(canvas, wall, ends)
        if kind == "bound" and not wall.plane.offset:
            continue
        canvas.add(canvas.shape(ends, looks.WALLS[kind]))
        canvas.avoid(ends)
        lines.append((kind, wall, ends))
    return lines


def _allowed_side(canvas: Canvas, wall: Wall, ends: Sequence[Point]) -> None:
    """With no region to show, arrows show what each constraint allows."""
    (side,) = wall.halfspaces
    if not wall.is_bound:
        depth = inner(side.normal, canvas.view.across(ends[0], side.normal, -10))
        band = canvas.view.extent.solid.cut(side, Halfspace(side.normal, depth).opposite).around()
        canvas.add(canvas.shape(band, paint("allowed", fill="accent", fill_opacity=0.15)))
    for share in (Q(1, 6), Q(5, 6)):
        foot = midpoint(ends[0], ends[1], share)
        tip = canvas.view.across(foot, side.normal, -15)
        canvas.add(canvas.shape([foot, tip], looks.AXIS), canvas.head(foot, tip, "muted", 7))
        canvas.reserve(midpoint(foot, tip), 7)


def _boundary(canvas: Canvas, polyhedra: Polyhedra, shown: Polyhedron) -> None:
    """Sides that only the extent makes are left open, and edges that go on end in an arrow."""
    for start, end in shown.edges:
        middle = midpoint(start, end)
        if not any(any(s.normal) and not s.slack(middle) for s in polyhedra.region.halfspaces):
            continue
        if shown.dimension == 1:
            canvas.add(canvas.shape([start, end], looks.THIN_REGION))
        canvas.add(canvas.shape([start, end], looks.EDGE))
        for tail, tip in ((start, end), (end, start)):
            if tip not in polyhedra.bases:
                canvas.add(canvas.head(tail, tip, "ink"))
    if polyhedra.region.dimension == 0 and shown.vertices:
        spot = tag("circle", paint("region", fill="accent", fill_opacity=0.3), r=9)
        canvas.add(canvas.mark(shown.vertices[0], spot))


def _integers(canvas: Canvas, polyhedra: Polyhedra) -> None:
    window = canvas.view.extent.solid
    if polyhedra.hull:
        corners = polyhedra.hull.cut(*window.halfspaces).around()
        clear = {"fill_opacity": 0} if polyhedra.branches else {}
        canvas.add(canvas.shape(corners, looks.HULL, **clear))
        canvas.avoid([*corners, *corners[:1]])
    if len(polyhedra.integer_axes) == 1:
        inside = polyhedra.region.cut(*window.halfspaces)
        for piece in integer_slices(inside, polyhedra.integer_axes, MOST_SLICES) or ():
            line = canvas.shape(piece.vertices, paint("integer", stroke="good", width=2))
            canvas.add(line or canvas.mark(piece.vertices[0], looks.INTEGER))
    elif polyhedra.integer_axes:
        points = lattice_points(window, MOST_LATTICE_POINTS) or []
        scale = 1 if len(points) < 300 else 0.6
        for role, colour, size, inside_region in (
            ("lattice", "muted", 2.4, False),
            ("integer", "good", 6, True),
        ):
            chosen = (p for p in points if polyhedra.region.contains(p) == inside_region)
            dots = "".join(svg.outline([canvas.view.pixel(point)]) + "h0" for point in chosen)
            look = paint(role, stroke=colour, width=size * scale, stroke_linecap="round")
            canvas.add(tag("path", look, d=dots) if dots else "")


def _keep_last_arrow_clear(canvas: Canvas, polyhedra: Polyhedra) -> None:
    """Every walk ends at the best vertex, so no label may stand on the objective's arrow there."""
    if any(polyhedra.gain) and polyhedra.region.vertices:
        best = max(polyhedra.region.vertices, key=lambda vertex: inner(polyhedra.gain, vertex))
        foot, tip = map(canvas.view.pixel, canvas.gain_arrow(best, polyhedra.gain))
        canvas.room.taken.append(Box.between(foot, tip, 3))


def _label_walls(
    canvas: Canvas, polyhedra: Polyhedra, lines: list[tuple[str, Wall, Sequence[Point]]]
) -> None:
    """The shortest lines have the least choice, so they choose first, after the newest cut.

    A line with no room for its constraint bears its name, which the key spells out.
    """
    view = canvas.view

    def urgency(line: tuple[str, Wall, Sequence[Point]]) -> tuple[bool, bool, float]:
        kind, wall, ends = line
        newest = wall in (*polyhedra.cuts[-1:], *polyhedra.branches[-1:])
        return not newest, kind in looks.REMOVED, dist(*map(view.pixel, ends))

    canvas.expect_objective(
        sorted({*polyhedra.original.vertices, view.extent.corner}), polyhedra.gain
    )
    _keep_last_arrow_clear(canvas, polyhedra)
    spelt: dict[Wall, tuple[str, str]] = {}
    for kind, wall, ends in sorted(lines, key=urgency):
        right, up = view.normal(wall.halfspaces[0].normal)
        edge = polyhedra.region.touching(wall.plane)
        near = midpoint(edge[0], edge[1]) if len(edge) == 2 else midpoint(ends[0], ends[1])
        where = "warm" if kind == "cut" else "ink", (right, -up), near
        words, name = polyhedra.written(wall), text.name(wall.name)
        if (
            canvas.label_line(ends, words, *where, most_crossings=int(wall.is_bound))
            or wall.is_bound
        ):
            continue
        if len(spelt) < MOST_IN_KEY and canvas.label_line(ends, name, *where):
            spelt[wall] = caption.stroke(looks.WALLS[kind]), f"{name}: {words}"
    canvas.key += [spelt[wall] for _, wall, _ in lines if wall in spelt]
    for vertex, bases in polyhedra.bases.items():
        if bases > 1 and view.extent.holds(vertex):
            canvas.label(vertex, [(f"{bases} bases", "muted")], 13)
