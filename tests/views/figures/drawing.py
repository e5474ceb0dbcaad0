"""Reading a figure back from its SVG, as a reader would."""

import re
from fractions import Fraction
from itertools import pairwise
from math import cos, radians, sin
from xml.etree import ElementTree

from app.views.figures.wording import width


def numbers(words):
    return [float(each) for each in re.findall(r"-?[\d.]+", words)]


def pixels(path):
    values = numbers(path.get("d").replace("h0", ""))
    return list(zip(values[::2], values[1::2], strict=True))


def written(element):
    return "".join(element.itertext())


def has_role(element, role):
    return f"fig-{role}" in element.get("class", "").split()


class Drawing:
    def __init__(self, figure):
        self.description = figure.description
        self.root = ElementTree.fromstring(figure.svg)
        self.parent = {child: parent for parent in self.root.iter() for child in parent}

    def lineage(self, element):
        return [element, *self.lineage(self.parent[element])] if element in self.parent else []

    def shows(self, element):
        return all(each.get("display") != "none" for each in self.lineage(element))

    def parts(self, role):
        """What shows of this role, the key aside."""
        found = (each for each in self.root.iter() if has_role(each, role) and self.shows(each))
        return [each for each in found if not any(has_role(e, "key") for e in self.lineage(each))]

    def having(self, attribute, value):
        return self.root.findall(f".//*[@data-{attribute}='{value}']")

    def texts(self):
        return [each for each in self.root.findall(".//{*}text") if self.shows(each)]

    def words(self):
        return [written(each) for each in self.texts()]

    def placed(self, element, x=0.0, y=0.0):
        """Where a point of the element lands on the page."""
        for each in self.lineage(element):
            if transform := each.get("transform"):
                dx, dy, angle, *_ = *numbers(transform), 0
                c, s = cos(radians(angle)), sin(radians(angle))
                x, y = dx + c * x - s * y, dy + s * x + c * y
        return x, y

    def outline(self, text):
        """The corners of a line of text."""
        size = float(text.get("font-size"))
        wide = width(written(text), size)
        left = (
            float(text.get("x"))
            - wide * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        )
        top, bottom = (float(text.get("y")) + share * size for share in (-0.72, 0.2))
        corners = (left, top), (left + wide, top), (left + wide, bottom), (left, bottom)
        return [self.placed(text, *corner) for corner in corners]

    def collisions(self):
        outlines = [(written(text), self.outline(text)) for text in self.texts()]
        return [
            (words, other_words)
            for i, (words, one) in enumerate(outlines)
            for other_words, other in outlines[:i]
            if not _apart(one, other) and not _apart(other, one)
        ]

    def words_at(self, pixel):
        return [written(text) for text in self.texts() if not _apart(self.outline(text), [pixel])]

    def overhanging(self):
        *_, wide, high = numbers(self.root.get("viewBox"))
        return [
            written(text)
            for text in self.texts()
            if not all(-1 <= x <= wide + 1 and -1 <= y <= high + 1 for x, y in self.outline(text))
        ]


def _apart(one, other):
    """Some side of the first outline has the whole of the second beyond it."""
    return any(
        all((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) <= 0 for x, y in other)
        for (x0, y0), (x1, y1) in pairwise((*one, one[0]))
    )


class Plot(Drawing):
    """A figure in the plane, measured against its own numbered grid lines."""

    def __init__(self, figure):
        super().__init__(figure)
        self.ticks = [], []
        for line, label in pairwise(self.root):
            if has_role(line, "grid") and has_role(label, "text"):
                start, end = pixels(line)
                axis = 0 if start[0] == end[0] else 1
                self.ticks[axis].append((start[axis], float(written(label).replace("−", "-"))))

    def point(self, pixel):
        """To the nearest twentieth."""
        found = []
        for at, ((p0, v0), *_, (p1, v1)) in zip(pixel, self.ticks, strict=True):
            found.append(Fraction(round(20 * (v0 + (at - p0) * (v1 - v0) / (p1 - p0))), 20))
        return tuple(found)

    def points(self, path):
        return [self.point(pixel) for pixel in pixels(path)]

    def lines(self, role):
        return [self.points(path) for path in self.parts(role)]

    def marks(self, role):
        return [self.point(self.placed(mark)) for mark in self.parts(role)]
