"""The objective against the step."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from app.lp.numbers import ONE, ZERO, Q
from app.render import svg, text
from app.render.svg import WIDTH, XY, lettering, paint, tag
from app.stepping.blocks import Figure
from app.views.figures import looks
from app.views.figures.extent import Extent, level_ticks, ticks
from app.views.figures.labels import Box, Room, beside
from app.views.figures.model import Visit
from app.views.figures.wording import IN_FULL, brief, fitted, width

HEIGHT, TOP, BOTTOM, RIGHT = 230, 28, 186, WIDTH - 18
MOST_POINTS, MOST_LINKS, MOST_LISTED = 400, 30, 12


def objective_figure(visits: Iterable[Visit], objective_name: str) -> Figure:
    """Steps are evenly spaced in the order of the path, and bear their own numbers."""
    path = [visit for visit in visits if visit.on_path]
    values = {i: visit.objective for i, visit in enumerate(path) if visit.objective is not None}
    name = text.name(objective_name)
    low, high = min(values.values(), default=ZERO), max(values.values(), default=ZERO)
    margin = (high - low) / 8 or abs(high) / 2 or ONE
    extent = Extent((ZERO, low - margin), (Q(max(1, len(path) - 1)), high + margin))
    levels = ticks(extent.low[1], extent.high[1], 5)
    left = max(width(words, 14) for words in levels.values()) + 14

    def pixel(index: int, value: Q) -> XY:
        x = left + 14 + (RIGHT - left - 14) * float(index / extent.spans[0])
        return x, BOTTOM - (BOTTOM - TOP) * float((value - extent.low[1]) / extent.spans[1])

    body = _axes(name, left, {pixel(0, value)[1]: words for value, words in levels.items()})
    room = Room(Box(WIDTH / 2, HEIGHT / 2, WIDTH / 2, HEIGHT / 2))
    for index in map(int, level_ticks(ZERO, extent.high[0], RIGHT - left, whole=True)):
        if index < len(path):
            x, words = pixel(index, low)[0], str(path[index].shown)
            if room.claim([Box(x, BOTTOM + 13, width(words, 14) / 2 + 3, 8)]):
                body.append(lettering(words, (x, BOTTOM + 13), "muted", 14))
    points = {index: pixel(index, values[index]) for index in _thinned(path, values)}
    body += _curve(path, points, Box((left + WIDTH) / 2, 100, (WIDTH - left) / 2, BOTTOM - 100))
    title = f"{name} against the step"
    linked = bool(points) and len(path) <= MOST_LINKS
    return svg.figure("chart", title, _describe(path, name), body, (WIDTH, HEIGHT), linked)


def _axes(name: str, left: float, levels: dict[float, str]) -> list[str]:
    body = [
        lettering(fitted(name, 200, 16), (max(4, left - 6), 12), size=16, anchor="start"),
        lettering("step", (RIGHT, HEIGHT - 12), anchor="end"),
    ]
    for y, words in levels.items():
        body.append(tag("path", looks.GRID, d=svg.outline([(left, y), (RIGHT + 8, y)])))
        body.append(lettering(words, (left - 6, y), "muted", 14, "end"))
    corner = [(left, TOP - 4), (left, BOTTOM), (RIGHT + 8, BOTTOM)]
    return [*body, tag("path", looks.AXIS, d=svg.outline(corner))]


def _thinned(path: Sequence[Visit], values: dict[int, Q]) -> list[int]:
    """The ends, the current step, and the lowest and highest of each short stretch."""
    indices = list(values)
    if len(indices) <= MOST_POINTS:
        return indices
    kept = {indices[0], indices[-1], *(index for index in indices if path[index].current)}
    for _, group in groupby(indices, key=lambda index: index * (MOST_POINTS // 2) // len(path)):
        stretch = list(group)
        kept |= {min(stretch, key=values.__getitem__), max(stretch, key=values.__getitem__)}
    return sorted(kept)


def _curve(path: Sequence[Visit], points: dict[int, XY], limits: Box) -> list[str]:
    """The line breaks at steps that have no value."""
    room = Room(limits)
    line, marks = "", []
    previous = None
    for index, at in points.items():
        joined = previous is not None and all(v.objective is not None for v in path[previous:index])
        line += f"{'L' if joined else 'M'}{at[0]:.1f} {at[1]:.1f}h0"
        if joined and previous is not None:
            room.lines.append(Box.between(points[previous], at))
        previous = index
    for index, at in points.items():
        visit = path[index]
        mark = looks.CURRENT if visit.current else looks.VISITED
        if len(path) <= MOST_LINKS:
            room.taken.append(Box(*at, 5, 5))
            touch = tag("circle", fill="none", r=12, pointer_events="all")
            name = f"Step {visit.shown}: {_value(visit)}"
            mark = tag("a", content=mark + touch, href=visit.href, aria_label=name)
        elif not visit.current:
            continue
        marks.append(tag("g", content=mark, transform=svg.shift(at)))
    for index, (x, y) in points.items():
        if path[index].current:
            words = _value(path[index], 12)
            if place := room.claim(beside((x, y), (width(words, 15), 17), (x, y + 1))):
                marks.append(lettering(words, (place.x, place.y), "accent", halo=True))
    look = paint("curve", stroke="accent", width=2.2, stroke_linecap="round")
    return [tag("path", look, d=line), *marks] if line else []


def _value(visit: Visit, most: int = IN_FULL) -> str:
    return "no value" if visit.objective is None else brief(visit.objective, most)


def _describe(path: Sequence[Visit], name: str) -> str:
    valued = [visit for visit in path if visit.objective is not None]
    if not valued:
        return f"{name} has no value at any step so far."
    if len(valued) > MOST_LISTED:
        chosen = [valued[0], *(visit for visit in valued[1:-1] if visit.current), valued[-1]]
        opening = f"Over {text.count(len(path), 'step')}, {name} is"
    else:
        chosen, opening = valued, f"{name} is"
    stops = (f"{_value(visit)} at step {visit.shown}" for visit in chosen)
    return f"{opening} {text.listed(stops, MOST_LISTED)}."
