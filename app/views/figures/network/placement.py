"""Where the nodes stand: in layers from the sources to the sinks, by stress, or on a ring.

Each layout is scored, and the best has its most crowded nodes moved. A point is a complex number.
"""

from cmath import rect
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from math import pi

from app.graphs.network import Place
from app.lp.watch import reporting

Pair = tuple[int, int]
Points = list[complex]
# Layouts are scored in a box between the shapes of a projector's drawing and of a phone's.
_WIDTH, _HEIGHT = 560, 330
# What a fault costs, where a crossing costs 1.
_ON_AN_ARC, _TOO_NEAR, _NARROW_ANGLE, _BACKWARDS, _NOT_IN_LAYERS = 5.0, 8.0, 2.0, 0.3, 0.9


def gap_to_segment(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start or 1)).real
    return abs(
        point - (start if share < 0 else end if share > 1 else start + share * (end - start))
    )


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    turn, other = (b - a).conjugate(), (d - c).conjugate()
    return (turn * (c - a)).imag * (turn * (d - a)).imag < 0 and (
        (other * (a - c)).imag * (other * (b - c)).imag < 0
    )


class _Graph:
    def __init__(self, size: int, arcs: Sequence[Pair], is_directed: bool) -> None:
        self.size, self.arcs = size, [(a, b) for a, b in dict.fromkeys(arcs) if a != b]
        self.edges = list(dict.fromkeys((min(arc), max(arc)) for arc in self.arcs))
        self.one_way = {x for x in self.arcs if is_directed and x[::-1] not in self.arcs}
        self.neighbours = [[a + b - v for a, b in self.edges if v in (a, b)] for v in range(size)]
        self.room = min(205.0, 470 / size**0.5)

    def hops_from(self, starts: Sequence[int]) -> dict[int, int]:
        hops, waiting = dict.fromkeys(starts, 0), list(starts)
        for node in waiting:
            for other in self.neighbours[node]:
                if other not in hops:
                    hops[other] = hops[node] + 1
                    waiting.append(other)
        return hops

    def fault_at(self, points: Points, node: int, most: float = 1e9) -> float:
        """What is wrong with one node and its edges. Counting stops once it passes `most`."""
        at, near, total = points[node], self.neighbours[node], 0.0
        for other, point in enumerate(points):
            if other != node and (gap := abs(point - at) / self.room) < 1:
                total += _TOO_NEAR * (1 - gap) ** 2 * (3 if other in near else 2) + 99 * (gap < 0.3)
        apart = [(a, b) for a, b in self.edges if a != node != b]
        for other in near:
            if total >= most:
                return total
            end = points[other]
            total += (abs(end - at) / _WIDTH) ** 2
            arc = (node, other) if at.real > end.real + 1 else (other, node)
            total += _BACKWARDS * (abs(at.real - end.real) > 1 and arc in self.one_way)
            total += (
                sum(a != other != b and _cross(at, end, points[a], points[b]) for a, b in apart) / 2
            )
            for third, point in enumerate(points):
                if node != third != other and (gap := gap_to_segment(point, at, end)) < 52:
                    total += _ON_AN_ARC * (1 - gap / 52) ** 2
        for a, b in apart:
            if (gap := gap_to_segment(at, points[a], points[b])) < 52:
                total += _ON_AN_ARC * (1 - gap / 52) ** 2
        for a, b in combinations(near, 2):
            turn = (points[a] - at) / (points[b] - at or 1e-9)
            total += _NARROW_ANGLE * max(0, turn.real / (abs(turn) or 1) - 0.9) * 5
        return total

    def fault(self, points: Points) -> float:
        return round(sum(self.fault_at(points, node) for node in range(self.size)), 6)


def _fitted(points: Points) -> Points:
    def stretched(values: Sequence[float], length: int) -> list[float]:
        low, span = min(values), max(values) - min(values)
        return [length * ((x - low) / span if span > 1e-3 else 0.5) for x in values]

    across, down = [p.real for p in points], [p.imag for p in points]
    return list(map(complex, stretched(across, _WIDTH), stretched(down, _HEIGHT)))


def _depths(graph: _Graph, left: Sequence[int], right: Sequence[int]) -> Iterator[dict[int, int]]:
    """By the fewest arcs from the left, by the most, and by the share of the way to the right."""
    nodes, hops = range(graph.size), graph.hops_from(left)
    fewest = {v: hops.get(v, 1 + v % 2) for v in nodes}
    back = graph.hops_from(right)
    share = {v: fewest[v] / (fewest[v] + back.get(v, 1) or 1) for v in nodes}
    most = dict.fromkeys(sorted(nodes, key=lambda v: (v in right, share[v], fewest[v])), 0)
    done = set[int]()
    while len(done) < graph.size:
        waiting = [v for v in most if v not in done]
        free = (v for v in waiting if all(a in done for a, b in graph.one_way if b == v))
        done.add(node := next((v for v in waiting if v in left), next(free, waiting[0])))
        before = (most[a] + 1 for a, b in graph.arcs if b == node and a in done)
        most[node] = 0 if node in left else max(before, default=1)
    by_share = ({v: round(share[v] * count) for v in nodes} for count in (3, 4, 5) if right)
    for depths in (fewest, most, *by_share):
        last = max((x for v, x in depths.items() if v not in right), default=0) + 1
        yield {v: last if v in right else max(x, v not in left) for v, x in depths.items()}


def _in_layers(graph: _Graph, depths: dict[int, int]) -> Points:
    layers = [[v for v in depths if depths[v] == x] for x in sorted(set(depths.values()))]
    tallest, points = max(map(len, layers)), [0j] * graph.size

    def place(column: int) -> None:
        count = len(layer := layers[column])
        gap = _HEIGHT / (count - 1 + 0.4 * (count < tallest) or 1)
        for row, node in enumerate(layer):
            y = _HEIGHT / 2 + gap * (row - (count - 1) / 2)
            points[node] = complex(_WIDTH * column / max(len(layers) - 1, 1), y)

    def height_beside(node: int) -> float:
        others = [x for x in graph.neighbours[node] if depths[x] != depths[node]] or [node]
        return round(sum(points[x].imag for x in others) / len(others))

    for column, layer in enumerate(layers):
        layer.sort()
        place(column)
    plain = list(points)
    for column in 2 * [*range(1, len(layers)), *range(len(layers) - 2, -1, -1)]:
        layers[column].sort(key=height_beside)
        place(column)
    points = min(plain, points, key=graph.fault)
    for a, b in (pair for layer in layers for pair in combinations(layer, 2)):
        before = graph.fault_at(points, a) + graph.fault_at(points, b)
        points[a], points[b] = points[b], points[a]
        if graph.fault_at(points, a, before) + graph.fault_at(points, b, before) > before - 0.01:
            points[a], points[b] = points[b], points[a]
    return points


def _on_a_ring(graph: _Graph, first: int) -> Points:
    order = [first]
    while len(order) < graph.size:
        free = [v for v in (*graph.neighbours[order[-1]], *range(graph.size)) if v not in order]
        near = [v for v in free if v in graph.neighbours[order[-1]]] or free
        order.append(min(near, key=lambda v: sum(x not in order for x in graph.neighbours[v])))
    return _fitted([rect(1, pi + 2 * pi * order.index(v) / graph.size) for v in range(graph.size)])


def _by_stress(graph: _Graph, start: Points, left: Sequence[int], right: Sequence[int]) -> Points:
    """Each pair of nodes pulls towards the number of edges between them (Gansner and others)."""
    points = [p / 140 + rect(0.05, v) for v, p in enumerate(start)]
    hops = [graph.hops_from([v]) for v in range(graph.size)]
    wanted = [
        [(b, hops[a].get(b, 2)) for b in range(graph.size) if b != a] for a in range(graph.size)
    ]
    weights = [sum(1 / far**2 for _, far in row) for row in wanted]
    for node in 25 * list(range(graph.size)):
        at, pull = points[node], 0j
        for other, far in wanted[node]:
            away = at - points[other]
            pull += (points[other] + far * away / (abs(away) or 1)) / far**2
        points[node] = pull / weights[node]
    ends = right or [max(range(graph.size), key=lambda v: abs(points[v] - points[left[0]]))]
    axis = sum(points[v] for v in ends) / len(ends) - sum(points[v] for v in left) / len(left)
    return _fitted([p / (axis or 1) for p in points])


def _eased(graph: _Graph, start: Points, fixed: Sequence[int]) -> Points:
    """Move nodes that are at fault to better cells of a grid. `fixed` ones keep their column."""
    points, columns = list(start), 4 if graph.size < 7 else 6 if graph.size < 13 else 8
    cells = [
        complex(_WIDTH * x / columns, _HEIGHT * y / 4) for x in range(columns + 1) for y in range(5)
    ]
    for _ in reporting(range(3)):
        before = list(points)
        for node in sorted(range(graph.size), key=lambda v: -round(graph.fault_at(points, v), 6)):
            best, least = points[node], graph.fault_at(points, node) - 0.9
            own = [complex(best.real, _HEIGHT * y / 4) for y in range(5)]
            for cell in () if least < 0.3 else own if node in fixed else cells:
                points[node] = cell
                if (fault := graph.fault_at(points, node, least)) < least:
                    best, least = cell, fault - 1e-6
            points[node] = best
        if points == before:
            break
    return _fitted(points)


@lru_cache(maxsize=512)
def placement(
    size: int,
    arcs: tuple[Pair, ...],
    left: tuple[int, ...],
    right: tuple[int, ...],
    is_directed: bool,
) -> tuple[Place, ...]:
    """The nodes of `left` and of `right` are kept at those sides, if that does little harm.

    >>> placement(4, ((0, 1), (0, 2), (1, 3), (2, 3)), (0,), (3,), True)
    ((0, 500), (500, 0), (500, 1000), (1000, 500))
    """
    graph = _Graph(size, arcs, is_directed)
    depths = {tuple(sorted(x.items())): x for x in _depths(graph, left, right)}.values()
    layered = min((_in_layers(graph, each) for each in depths), key=graph.fault)
    ring = _on_a_ring(graph, left[0])

    def score(points: Points) -> float:
        inward = [points[v].real for v in left] + [_WIDTH - points[v].real for v in right]
        astray = 4 * is_directed * sum(inward) / len(inward) / _WIDTH
        return graph.fault(points) + astray + _NOT_IN_LAYERS * (points is not layered) * size / 4

    found = [layered, ring, *(_by_stress(graph, each, left, right) for each in (layered, ring))]
    found.sort(key=score)
    fixed = (*left, *right) if len(left) == 1 >= len(right) and is_directed else ()
    best = min(
        *found, *(_eased(graph, each, fixed) for each in found[: 1 + (size < 13)]), key=score
    )
    return tuple((round(1000 * p.real / _WIDTH), round(1000 * p.imag / _HEIGHT)) for p in best)
