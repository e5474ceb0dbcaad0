"""How a network's arcs run and where its labels stand, in pixels. No label meets another."""

from cmath import phase, rect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise
from math import pi
from typing import NamedTuple

from app.graphs.network import Place
from app.lp.watch import reporting
from app.views.figures.labels import Box, Room
from app.views.figures.network.curves import (
    Route,
    curve,
    doubt_of,
    just_beside,
    middle_of,
    pieces_of,
    point_along,
    reach_of,
    segment_box,
    trimmed,
)
from app.views.figures.network.placement import Pair, gap_to_segment

# A label's size: its longest line in digits, and its number of lines.
Size = tuple[int, int]
_SHARES = [0.5 + 0.04 * k for k in sorted(range(-9, 10), key=abs)]
_SAMPLES, _MOST_TRIES = 40, 9


class Shape(NamedTuple):
    """What a drawing needs room for.

    names   the length of each node's name
    notes   the size of the words beside a node
    stubs   the size of the label on a node's arc to the artificial root, if there are such arcs
    """

    places: tuple[Place, ...]
    names: tuple[int, ...]
    links: tuple[Pair, ...]
    labels: tuple[Size, ...]
    notes: tuple[Size, ...]
    stubs: Size | None = None


@dataclass(frozen=True, eq=False)
class Geometry:
    """A drawing that `is_turned` has the places' left at its top. `frame` is their rectangle."""

    size: complex
    font: int
    is_turned: bool
    frame: tuple[complex, complex]
    nodes: Sequence[Box]
    routes: Sequence[Route]
    labels: Sequence[Box]
    notes: Sequence[Box]
    stubs: Sequence[tuple[Route, Box]]


def label_box(at: complex, size: Size, font: float) -> Box:
    return Box(at.real, at.imag, size[0] * font * 0.255 + 3.5, size[1] * font * 0.5 + 1.5)


def name_font(length: int, font: int) -> int:
    return font + 1 if length < 3 else font - 1 if length < 6 else font - 3


class _Sheet:
    """One try at one size. It `fits` if every label has found a place of its own."""

    def __init__(self, shape: Shape, size: complex, font: int, is_turned: bool) -> None:
        self.shape, self.size, self.font = shape, size, font
        self.is_turned, self.fits = is_turned, True
        radius = font * 0.95
        widths = [
            max(radius, length * name_font(length, font) * 0.26 + 6) for length in shape.names
        ]
        spare = 3.1 if shape.stubs else max(lines for _, lines in shape.notes) * 0.8 or 0.5
        across = max(widths) + font * (min(spare, 1.4) if is_turned else spare + bool(shape.stubs))
        across = max(across, label_box(0, max(shape.labels), font).half_width + 1)
        corner = complex(across, radius + font * spare + 4)
        self.frame = corner, size - 2 * corner
        self.nodes, self.pieces = [], list[tuple[complex, complex]]()
        for place, width in zip(shape.places, widths, strict=True):
            x, y = (each / 1000 for each in (place[::-1] if is_turned else place))
            at = corner + complex(x * self.frame[1].real, y * self.frame[1].imag)
            self.nodes.append(Box(at.real, at.imag, width, radius))
        half = size / 2
        self.room = Room(Box(half.real, half.imag, half.real, half.imag), list(self.nodes))

    def _is_inside(self, point: complex) -> bool:
        return 10 < point.real < self.size.real - 10 and 10 < point.imag < self.size.imag - 10

    def _bend(self, pair: Pair, spread: float) -> float:
        """The least that keeps a bundle of arcs clear of the other nodes."""
        start, end = (middle_of(self.nodes[v]) for v in pair)
        others = [x for v, x in enumerate(self.nodes) if v not in pair]
        others = [x for x in others if gap_to_segment(middle_of(x), start, end) < 150]

        def harm(bend: float) -> float:
            total = abs(bend) / 400
            for offset in {-spread, spread}:
                points = curve(start, end, bend + offset, 8 if bend or offset else 1)
                total += 9 * sum(not self._is_inside(p) for p in points[1:-1])
                for node in others:
                    gap = min(gap_to_segment(middle_of(node), *x) for x in pairwise(points))
                    total += max(0, node.half_width + 13 - gap) / 10
            return round(total, 6)

        return 0 if not harm(0) else min((0, 16, -16, 34, -34, 54, -54, 80, -80), key=harm)

    def _loop(self, node: Box, count: int) -> Route:
        radius = node.half_height * (0.8 + 0.5 * count)
        way = rect(1, phase(self.size / 2 - middle_of(node)) + 1.1)
        centre = middle_of(node) + way * (radius + node.half_width * 0.7)
        return trimmed([centre - way * rect(radius, pi * k / 10) for k in range(21)], node, node)

    def routes(self) -> list[Route]:
        bundles: dict[Pair, list[int]] = {}
        for k, link in enumerate(self.shape.links):
            bundles.setdefault((min(link), max(link)), []).append(k)
        found: dict[int, Route] = {}
        for (a, b), bundle in bundles.items():
            way = middle_of(self.nodes[b]) - middle_of(self.nodes[a])
            widest = label_box(0, max(self.shape.labels[k] for k in bundle), self.font)
            gap = min(2.8 * self.font, 9 + 1.3 * reach_of(widest, way or 1))
            spread = gap * (len(bundle) - 1) / 2
            middle = self._bend((a, b), spread) if a != b else 0
            for count, k in enumerate(sorted(bundle, key=self.shape.links.__getitem__)):
                bend, ends = middle + spread - gap * count, (self.nodes[a], self.nodes[b])
                if a == b:
                    found[k] = self._loop(ends[0], count)
                    continue
                route = trimmed(curve(middle_of(ends[0]), middle_of(ends[1]), bend, 16), *ends)
                route = route if bend else (route[0], route[-1])
                found[k] = route if self.shape.links[k][0] == a else route[::-1]
        return [found[k] for k in range(len(found))]

    def claim(self, places: Sequence[Box], spare: Callable[[], Iterable[Box]]) -> Box:
        """One of the places; or else of the `spare` ones, which are a little off."""
        found = self.room.claim(places) or self.room.claim(spare())
        self.fits = self.fits and bool(found)
        return found or places[0]

    def around(self, node: Box, size: Size, gaps: Sequence[float]) -> list[Box]:
        """Places beside a node, those clear of arcs first, and then the outward ones."""
        outward, box = (
            round(phase(middle_of(node) - self.size / 2) * 8 / pi),
            label_box(0, size, self.font),
        )
        found = []
        for gap in gaps:
            for turn in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8):
                way = rect(1, (outward + turn) * pi / 8)
                way /= max(abs(way.real), abs(way.imag))
                x = node.x + way.real * (node.half_width + box.half_width + gap)
                y = node.y + way.imag * (node.half_height + box.half_height + gap)
                found.append(box._replace(x=x, y=y))
        near = [x for x in self.pieces if gap_to_segment(middle_of(node), *x) < 7 * self.font]
        return sorted(found, key=lambda each: round(doubt_of(each, near), 1))

    def _places_on(self, k: int, routes: Sequence[Route]) -> list[tuple[float, Box]]:
        """Along an arc, each with its fault: the clearest first, and then the most central."""
        others = [x for other, route in enumerate(routes) if other != k for x in pieces_of(route)]
        middle, length = point_along(routes[k], 0.5), abs(routes[k][0] - routes[k][-1])
        others = [x for x in others if gap_to_segment(middle, *x) < length / 2 + 60]
        boxes = (
            label_box(point_along(routes[k], t), self.shape.labels[k], self.font) for t in _SHARES
        )
        faults = [(round(doubt_of(x, others) + 0.004 * n, 6), x) for n, x in enumerate(boxes)]
        return sorted(faults, key=lambda each: each[0])

    def _labels(self, routes: Sequence[Route]) -> list[Box]:
        """An arc with few clear places chooses first."""
        places, found = [self._places_on(k, routes) for k in range(len(routes))], dict[int, Box]()

        def choice(k: int) -> float:
            clear = sum(fault < 0.15 for fault, _ in places[k])
            return round((1 + clear) * abs(routes[k][0] - routes[k][-1]))

        for k in sorted(range(len(routes)), key=choice):
            on_it = [box for _, box in places[k]]
            found[k] = self.claim(on_it, partial(just_beside, on_it))
        return [found[k] for k in range(len(routes))]

    def _stub(self, node: Box, size: Size) -> tuple[Route, Box]:
        """A short arc from a node to its label, which stands for the root."""
        places = self.around(node, size, (self.font * 1.5, self.font * 2))
        clear = [x for x in places if not self._is_blocked(node, x)]
        box = self.claim(
            clear or places, lambda: self.around(node, size, (self.font, self.font * 2.6))
        )
        line = curve(middle_of(node), middle_of(box), 0, _SAMPLES)
        outside = [p for p in line if not box.holds(Box(p.real, p.imag, 0, 0))]
        route = trimmed(outside, node, Box(-99, -99, 0, 0))
        self.room.taken.append(segment_box(route[0], route[-1])._replace(half_height=3))
        return (route[0], route[-1]), box

    def _is_blocked(self, node: Box, label: Box) -> bool:
        line = segment_box(middle_of(node), middle_of(label))
        return any(line.meets(x) for x in self.room.written)

    def geometry(self) -> Geometry:
        shape, routes = self.shape, self.routes()
        for route in routes:
            tip = route[-1] - rect(5, phase(route[-1] - route[-2]))
            self.room.taken.append(Box(tip.real, tip.imag, 4, 4))
        labels = self._labels(routes)
        self.pieces = [piece for route in routes for piece in pieces_of(route)]
        notes = [
            self.claim(self.around(x, size, (0.01, 5)), partial(self.around, x, size, (11, 18)))
            if size[1]
            else x
            for x, size in zip(self.nodes, shape.notes, strict=True)
        ]
        stubs = [self._stub(node, shape.stubs) for node in self.nodes] if shape.stubs else []
        return Geometry(
            self.size,
            self.font,
            self.is_turned,
            self.frame,
            self.nodes,
            routes,
            labels,
            notes,
            stubs,
        )


def _sizes(shape: Shape, *, is_for_phone: bool) -> Iterator[complex]:
    """From the usual size for so many nodes and labels, upwards."""
    load = max(len(shape.places), 0.5 * len(shape.links)) * (1.15 if shape.stubs else 1)
    more = 45 if shape.stubs else 0
    if is_for_phone:
        size = complex(360, min(620, 190 + 34 * load + more))
    else:
        size = complex(min(900, 400 + 36 * load + more), min(480, 215 + 17 * load + more))
    for tries in range(_MOST_TRIES):
        yield size
        wider = 1 if is_for_phone and not tries else 1.1
        size = complex(size.real * wider, size.imag * (1.14 if is_for_phone else 1.1))


@lru_cache(maxsize=512)
def geometry(shape: Shape, *, is_for_phone: bool) -> Geometry:
    """The least drawing in which every label has room. If there is none, a middling one."""
    tries = []
    for size in reporting(_sizes(shape, is_for_phone=is_for_phone)):
        sheet = _Sheet(shape, size, 16 if is_for_phone else 19, is_turned=is_for_phone)
        tries.append(sheet.geometry())
        if sheet.fits:
            return tries[-1]
    return tries[2]
