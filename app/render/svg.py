"""SVG markup. Attributes give the light look, and classes let a page's stylesheet recolour it."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape
from math import atan2, degrees
from xml.etree import ElementTree

from app.stepping.blocks import Figure

XY = tuple[float, float]
Style = Mapping[str, object]

WIDTH = 380
SERIF = "'STIX Two Text', Cambria, 'Times New Roman', serif"
COLOURS = {
    "paper": "#fff",
    "ink": "#1c2330",
    "muted": "#596274",
    "line": "#d5d9e0",
    "accent": "#1f5fbf",
    "accent-soft": "#e6eefb",
    "warm": "#b4460e",
    "warm-soft": "#fdeee3",
    "good": "#1b7a43",
    "good-soft": "#e5f5eb",
}
_NAMESPACE = "http://www.w3.org/2000/svg"
_WORDY = ("fig-key", "fig-label", "fig-hint", "fig-paper fill-paper", "fig-note fill-accent-soft")
_UNSEEN = ("data-", "aria-")
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONE_LETTER = re.compile(r"(?<![A-Za-z_])([A-Za-z])(?=[₀-₉′⁺⁻ ,]|$)")


def escaped(words: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", words))


def tag(element: str, style: Style | None = None, content: str = "", **more: object) -> str:
    """`content` is markup. An attribute of None is left out.

    >>> tag("a", data_name="<b>", x=1 / 3, y=None)
    '<a data-name="&lt;b&gt;" x="0.33"/>'
    """
    given = {**style, **more} if style else more
    attributes = "".join(map(_attribute, given, given.values()))
    return (
        f"<{element}{attributes}>{content}</{element}>" if content else f"<{element}{attributes}/>"
    )


@lru_cache(maxsize=4096, typed=True)
def _attribute(key: str, value: object) -> str:
    if value is None:
        return ""
    # Adding zero turns -0.0 into 0.0, which the cache cannot tell apart.
    written = f"{round(value, 2) + 0:g}" if isinstance(value, float) else escaped(str(value))
    return f' {key.replace("_", "-")}="{written}"'


@lru_cache(maxsize=256)
def paint(
    role: str, fill: str = "", stroke: str = "", width: float = 0, dash: str = "", **more: object
) -> Style:
    """The look of one kind of thing, in the names of COLOURS."""
    classes = [f"fig-{role}", fill and f"fill-{fill}", stroke and f"stroke-{stroke}"]
    return {
        "class": " ".join(filter(None, classes)),
        "fill": COLOURS[fill] if fill else "none",
        "stroke": COLOURS[stroke] if stroke else None,
        "stroke_width": width or None,
        "stroke_dasharray": dash or None,
        **more,
    }


def outline(points: Iterable[XY], closed: bool = False) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + ("Z" if closed else "")


def shift(at: XY) -> str:
    return f"translate({at[0]:.1f} {at[1]:.1f})"


@lru_cache(maxsize=512)
def arrowhead(start: XY, tip: XY, colour: str, size: float = 9, **more: object) -> str:
    angle = degrees(atan2(tip[1] - start[1], tip[0] - start[0]))
    shape = [(1, 0), (-size, size * 0.45), (-size * 0.75, 0), (-size, -size * 0.45)]
    transform = f"{shift(tip)} rotate({angle:.1f})"
    look = {**paint("head", fill=colour), **more}
    return tag("path", look, d=outline(shape, closed=True), transform=transform)


@lru_cache(maxsize=2048)
def lettering(
    words: str,
    at: XY = (0, 0),
    colour: str = "ink",
    size: float = 15,
    anchor: str = "middle",
    halo: bool = False,
) -> str:
    """One line, centred on the height of `at`, with one-letter names in italics."""
    pieces = map(escaped, _LONE_LETTER.split(words))
    content = "".join(
        f'<tspan font-style="italic">{piece}</tspan>' if index % 2 else piece
        for index, piece in enumerate(pieces)
    )
    look = (
        paint("text", colour, "paper", 3, paint_order="stroke") if halo else paint("text", colour)
    )
    y = at[1] + size * 0.32
    return tag("text", look, content, x=float(at[0]), y=y, font_size=size, text_anchor=anchor)


def figure(
    kind: str,
    title: str,
    description: str,
    body: Iterable[str],
    size: XY,
    interactive: bool,
    **more: object,
) -> Figure:
    """An image may hold nothing that takes focus, so an interactive figure is a group."""
    width, height = round(size[0]), round(size[1])
    head = tag("title", content=escaped(title)) + tag("desc", content=escaped(description))
    paper = tag("rect", paint("paper", fill="paper"), width=width, height=height)
    root = {
        "xmlns": _NAMESPACE,
        "viewBox": f"0 0 {width} {height}",
        "class": f"fig fig-{kind}",
        "role": "group" if interactive else "img",
        "font_family": SERIF,
        "stroke_linejoin": "round",
    }
    return Figure(tag("svg", root, head + paper + "".join(body), **more), description)


def without_words(markup: str) -> str:
    """A figure as a small picture: no text, no key, and nothing for a screen reader.

    >>> without_words('<svg viewBox="0 0 9 9" data-drawing="5"><text/><path/></svg>')
    '<svg viewBox="0 0 9 5" class="fig" aria-hidden="true"><path /></svg>'
    """
    root = ElementTree.fromstring(markup.replace(f' xmlns="{_NAMESPACE}"', ""))
    for parent in list(root.iter()):
        parent[:] = [
            part
            for part in parent
            if part.tag not in ("text", "title", "desc") and part.get("class") not in _WORDY
        ]
        parent.attrib = {k: v for k, v in parent.items() if parent is root or k[:5] not in _UNSEEN}
    *_, width, height = root.attrib["viewBox"].split()
    box = f"0 0 {width} {root.get('data-drawing', height)}"
    root.attrib = {"viewBox": box, "class": "fig", "aria-hidden": "true"}
    return ElementTree.tostring(root, encoding="unicode")
