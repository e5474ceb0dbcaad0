"""The feasible region of a problem in two or three variables, with the walk on it."""

import hashlib
import threading
from collections.abc import Iterator
from functools import lru_cache

from cachetools import LRUCache, cached

from app.lp.problem import Problem, Sense
from app.render import svg, text
from app.stepping.blocks import Figure
from app.views.figures import caption, looks
from app.views.figures.canvas import Canvas
from app.views.figures.describe import describe
from app.views.figures.extent import extent_for
from app.views.figures.model import Scene
from app.views.figures.plane import plane
from app.views.figures.polyhedra import Polyhedra, polyhedra_of
from app.views.figures.space import space
from app.views.figures.view import Turn, View
from app.views.figures.walk import (
    MOST_PATH_POINTS,
    candidate_marks,
    current_mark,
    draw_walk,
    objective_at,
    standing,
)
from app.views.figures.wording import coordinates, fitted

MOST_ROWS = {2: 40, 3: 24}
NOTHING = svg.lettering("∅", colour="muted")


def can_draw(problem: Problem) -> bool:
    """Two variables and at most 40 rows, or three variables and at most 24."""
    return len(problem.constraints) <= MOST_ROWS.get(len(problem.variables), -1)


def _fingerprint(scene: Scene, turn: Turn | None = None) -> bytes:
    return hashlib.sha256(ascii((scene, turn)).encode()).digest()


# A class works on one problem, and this figure costs as much as all the rest of a step's page.
@cached(LRUCache(128), key=_fingerprint, lock=threading.Lock())
def region_figure(scene: Scene, turn: Turn | None = None) -> Figure:
    """`turn` is the yaw and pitch in degrees from which three variables are seen."""
    polyhedra = polyhedra_of(scene)
    canvas = _backdrop(scene, polyhedra, turn).copy()
    draw_walk(canvas, scene, polyhedra)
    key, height = caption.key(
        canvas.height + caption.NOTE_HEIGHT, [*_key(scene, polyhedra, canvas.view), *canvas.key]
    )
    body = [
        *canvas.shapes,
        *canvas.labels,
        svg.tag("g", {"class": "fig-key"}, _status(scene, polyhedra, canvas.height) + key),
        _wall_hints(polyhedra, canvas.view, canvas.height),
        *candidate_marks(canvas, scene, polyhedra),
    ]
    view = canvas.view
    return svg.figure(
        "space" if view.turn else "plane",
        "The feasible region",
        describe(scene, polyhedra),
        body,
        (svg.WIDTH, height),
        interactive=any(candidate.neighbour for candidate in scene.candidates),
        data_drawing=float(canvas.height),
        data_turn=view.turn and "{},{}".format(*view.turn),
        data_middle=view.turn and "{:g} {:g}".format(*view.middle),
    )


def _backdrop(scene: Scene, polyhedra: Polyhedra, turn: Turn | None) -> Canvas:
    visited = [*scene.path[-MOST_PATH_POINTS:], *([scene.current] if scene.current else [])]
    extent = extent_for(polyhedra.walls, polyhedra.size)
    extent = extent.including([*visited, *polyhedra.region.vertices])
    if polyhedra.size == 2:
        return plane(polyhedra, extent)
    outliers = tuple(sorted({point for point in visited if not polyhedra.original.contains(point)}))
    return space(polyhedra, extent, outliers, turn and (turn[0] % 360, max(-90, min(90, turn[1]))))


def _status(scene: Scene, polyhedra: Polyhedra, top: float) -> str:
    empty = polyhedra.region.is_empty
    if scene.current is None:
        words = "No point meets every constraint" if empty else "No point to show at this step"
        return caption.note(top, words, NOTHING if empty else "")
    feasible = polyhedra.region.contains(scene.current)
    parts = [coordinates(scene.current), objective_at(scene.problem, scene.current)]
    if scene.optimal or not feasible:
        parts.append(standing(scene, polyhedra, scene.current))
    elif scene.ray:
        parts.append("unbounded")
    return caption.note(top, ", ".join(parts), current_mark(scene, feasible))


def _key(scene: Scene, polyhedra: Polyhedra, view: View) -> Iterator[tuple[str, str]]:
    problem = scene.problem
    if problem.costs:
        arrow = caption.stroke(looks.GAIN) + svg.arrowhead((0, 0), (11, 0), "good", 8)
        change = "increases" if problem.sense is Sense.MAX else "decreases"
        yield arrow, f"{fitted(text.name(problem.objective_name), 120, 13)} {change}"
    if any(candidate.neighbour for candidate in scene.candidates):
        yield svg.tag("g", content=looks.NEIGHBOUR, transform="scale(.7)"), "one pivot away"
    if polyhedra.hull and not polyhedra.hull.is_empty:
        yield caption.patch(looks.HULL), "integer hull"
    elif polyhedra.integer_axes:
        yield (NOTHING, "no integer point") if polyhedra.hull else ("", "hull too large to find")
    for kind in dict.fromkeys(kind for kind, _ in polyhedra.removed):
        yield caption.patch(looks.REMOVED[kind]), "cut off" if kind == "cut" else "other branches"
    if view.turn:
        for kind, walls in (("cut", polyhedra.cuts), ("branch", polyhedra.branches)):
            yield from (
                (caption.stroke(looks.WALLS[kind]), polyhedra.written(w)) for w in walls[-3:]
            )
        if len(set(view.units)) > 1:
            yield caption.stroke(looks.AXIS), "axes not to one scale"
    if polyhedra.region.is_empty and scene.current:
        yield NOTHING, "the region is empty"


@lru_cache(maxsize=128)
def _wall_hints(polyhedra: Polyhedra, view: View, top: float) -> str:
    """For each wall with a column, what lights up while that column is pointed at."""
    canvas = Canvas.blank(view)
    window = view.extent.solid
    shown = polyhedra.region.cut(*window.halfspaces)
    hints = []
    # A variable's lower bound comes last, so that its note covers that of its upper bound.
    for _, wall, _ in reversed(polyhedra.kinds):
        if (column := polyhedra.column(wall)) is None:
            continue
        lit = ""
        if any(wall.plane.normal):
            face = shown.section(wall.plane)
            if polyhedra.size == 2 or face.dimension < 2:
                face = window.section(wall.plane)
            lit = canvas.shape(face.around(), looks.LIT)
        words = polyhedra.meaning(wall, caption.NOTE_ROOM, caption.SMALL)
        lit += caption.note(top, words, caption.stroke(looks.LIT))
        hints.append(svg.tag("g", {"class": "fig-hint"}, lit, data_wall=column, display="none"))
    return "".join(hints)
