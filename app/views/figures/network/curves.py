"""Curves between nodes, and how near they come to boxes. A point is a complex number."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from itertools import pairwise

from app.views.figures.labels import Box
from app.views.figures.network.placement import gap_to_segment

Route = Sequence[complex]


def middle_of(box: Box) -> complex:
    return complex(box.x, box.y)


def segment_box(start: complex, end: complex) -> Box:
    return Box.between((start.real, start.imag), (end.real, end.imag))


def reach_of(box: Box, way: complex) -> float:
    """How far a label stands out to the side of a line that runs this way through its middle."""
    return (box.half_width * abs(way.imag) + box.half_height * abs(way.real)) / abs(way)


def doubt_of(box: Box, segments: Sequence[tuple[complex, complex]]) -> float:
    """How much a label seems to belong to other arcs. One through its middle counts most."""
    at, far, total = middle_of(box), box.half_width + box.half_height + 8, 0.0
    for start, end in segments:
        if (gap := gap_to_segment(at, start, end)) < far:
            total += max(0, 1 - gap / (reach_of(box, end - start or 1) + 8)) ** 2
    return total


def just_beside(boxes: Sequence[Box]) -> Iterator[Box]:
    """Each box moved a little, so that the line through its middle now touches its edge."""
    across, down = 0.75 * boxes[0].half_width, 0.75 * boxes[0].half_height
    steps = (across, 0), (-across, 0), (0, down), (0, -down)
    return (box._replace(x=box.x + dx, y=box.y + dy) for box in boxes for dx, dy in steps)


def _outside(node: Box, point: complex) -> float:
    """How far a point is from a node, whose ends are round."""
    reach = node.half_width - node.half_height
    return (
        gap_to_segment(point, middle_of(node) - reach, middle_of(node) + reach) - node.half_height
    )


def curve(start: complex, end: complex, bend: float, count: int) -> list[complex]:
    """A parabola, whose middle is `bend` to the left of the straight line."""
    side = -1j * rect(4 * bend, phase(end - start))
    shares = (k / count for k in range(count + 1))
    return [start + t * (end - start) + t * (1 - t) * side for t in shares]


def trimmed(points: Route, tail: Box, head: Box) -> Route:
    """From one node's outline to the other's."""

    def leaving(line: Route, node: Box) -> list[complex]:
        k = next((k for k, p in enumerate(line) if _outside(node, p) > 1.5), 0)
        if not k:
            return list(line)
        low, high = _outside(node, line[k - 1]), _outside(node, line[k])
        return [line[k - 1] + (line[k] - line[k - 1]) * (1.5 - low) / (high - low), *line[k:]]

    found = leaving(leaving(points, tail)[::-1], head)[::-1]
    return found if len(found) > 1 else points


def pieces_of(route: Route) -> Iterator[tuple[complex, complex]]:
    """A few straight pieces that stay close to a route."""
    return pairwise((*route[:-1:4], route[-1]))


def point_along(route: Route, share: float) -> complex:
    whole, part = divmod(share * (len(route) - 1), 1)
    return route[int(whole)] * (1 - part) + route[min(int(whole) + 1, len(route) - 1)] * part
