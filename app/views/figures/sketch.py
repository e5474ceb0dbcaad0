"""The graphical method, a line at a time. What is not allowed is shaded, and nothing else shown."""

from collections.abc import Mapping, Sequence

from app.lp.geometry import Halfspace, Point, Wall, inner, moved, region, walls_of
from app.lp.numbers import Q
from app.lp.problem import Problem
from app.render import svg
from app.render.svg import paint, tag
from app.stepping.blocks import Figure
from app.views.figures import looks, plane
from app.views.figures.extent import Extent, extent_for
from app.views.figures.model import Scene
from app.views.figures.polyhedra import midpoint, polyhedra_of

_SHADE = paint("excluded", fill="muted", fill_opacity=0.17)
_ASKED = paint("asked", stroke="accent", width=3)
_LINE = paint("row", stroke="ink", width=1.2)
_TARGET = paint("target", fill="accent", fill_opacity=0)


def sketch_extent(walls: tuple[Wall, ...]) -> Extent:
    """It holds every vertex, and a stretch of every line."""
    extent = extent_for(walls, 2).including(region(walls, 2).vertices)
    for normal, offset in (wall.plane for wall in walls):
        corner = extent.corner
        ends = extent.solid.section(Halfspace(normal, offset)).vertices
        if len(ends) < 2:
            nearest = moved(
                corner, normal, (offset - inner(normal, corner)) / inner(normal, normal)
            )
            extent = extent.including([nearest])
    return extent


class Sketch:
    """The first `decided` rows are drawn with their shade, and the sign restrictions too."""

    def __init__(self, problem: Problem, extent: Extent, decided: int) -> None:
        self._canvas, walls = plane.blank(extent), walls_of(problem)
        self._window, self._rows = self._canvas.view.extent.solid, walls[:decided]
        self._polyhedra, self._signs = (
            polyhedra_of(Scene(problem)),
            [x for x in walls if x.is_bound],
        )

    def _backdrop(self, asked: Wall | None = None) -> None:
        canvas = self._canvas
        for wall in (*self._signs, *self._rows):
            for side in wall.halfspaces:
                canvas.add(canvas.shape(self._window.cut(side.opposite).around(), _SHADE))
        plane.axes(canvas, self._polyhedra)
        for wall in (*self._rows, *filter(None, [asked])):
            canvas.add(canvas.shape(self._ends(wall), _ASKED if wall is asked else _LINE))
            canvas.avoid(self._ends(wall))

    def _ends(self, wall: Wall) -> Sequence[Point]:
        return self._window.section(wall.plane).vertices

    def _name(self, wall: Wall, colour: str = "ink") -> None:
        """Near the far end, and on the same side whichever side is allowed."""
        if len(ends := self._ends(wall)) == 2:
            near = midpoint(ends[0], ends[1], Q(1, 6) if ends[0][1] > ends[1][1] else Q(5, 6))
            self._canvas.label_line(ends, wall.name, colour, (1, -1), near, most_crossings=9)

    def _figure(self, description: str, targets: Sequence[str] = ()) -> Figure:
        canvas = self._canvas
        body, size = [*canvas.shapes, *canvas.labels, *targets], (svg.WIDTH, canvas.height + 4)
        return svg.figure(
            "plane", "The graphical method", description, body, size, interactive=False
        )

    def empty(self) -> Figure:
        plane.axes(self._canvas, self._polyhedra)
        return self._figure("Axes to draw on.")

    def with_line(self, sides: Mapping[str, Wall]) -> Figure:
        """One more line, whose sides can be tapped under these keys."""
        asked = next(iter(sides.values()))
        self._backdrop(asked)
        self._name(asked, "accent")
        for wall in self._rows:
            self._name(wall)
        targets = [
            self._canvas.shape(self._window.cut(*wall.halfspaces).around(), _TARGET, data_tap=key)
            for key, wall in sides.items()
            if len(wall.halfspaces) == 1
        ]
        return self._figure(
            f"The line of {asked.name}. The points that are ruled out so far are shaded.", targets
        )

    def with_points(self, points: Mapping[str, Point], prefix: str, chosen: str | None) -> Figure:
        """Each point can be tapped, by the prefix and its letter, until one is chosen."""
        canvas, targets = self._canvas, []
        self._backdrop()
        for letter, point in points.items():
            canvas.add(canvas.mark(point, looks.CURRENT if letter == chosen else looks.VISITED))
            canvas.reserve(point, 5)
            targets.append(
                canvas.mark(point, tag("circle", _TARGET, r=15, data_tap=prefix + letter))
            )
        for letter, point in points.items():
            canvas.label(point, [(letter, "accent")], 16)
        for wall in self._rows:
            self._name(wall)
        said = (
            "Every line, with a letter at each crossing. The points that are ruled out are shaded."
        )
        return self._figure(said, () if chosen else targets)
