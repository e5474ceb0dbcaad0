"""Whether a text is a network, and what its first line asks for."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from app.formats.pasted_cells import shown
from app.formats.symbols import plain_symbols
from app.graphs.network import CostNetwork, FlowNetwork, Network, PathNetwork, TreeNetwork
from app.lp.errors import Refusal

Lines = Sequence[tuple[int, str]]


class Goal(StrEnum):
    """The values are the subjects' public names."""

    SHORTEST_PATH = "shortest-path"
    MAX_FLOW = "max-flow"
    MIN_COST_FLOW = "min-cost-flow"
    SPANNING_TREE = "spanning-tree"

    @property
    def network(self) -> type[Network]:
        return dict(zip(Goal, _NETWORKS, strict=True))[self]

    @property
    def words(self) -> str:
        """As a first line has them."""
        return "min " * (self is Goal.SPANNING_TREE) + self.replace("-", " ")


_NETWORKS = PathNetwork, FlowNetwork, CostNetwork, TreeNetwork
_MOST_TITLE_LINES, _LONGEST = 4, 400
_MIN, _MAX = (rf"{x}(?:imum|imal|imi[sz]e)?[ ._-]*+" for x in ("min", "max"))
_GOALS = {
    Goal.SHORTEST_PATH: r"(?:single[ -]source )?(?:shortest|cheapest|quickest|fastest)[ _-]*+"
    r"(?:path|route|distance)s?(?: tree)?|dijkstra|bellman[ -]*+ford",
    Goal.MAX_FLOW: rf"{_MAX}(?:network )?flow(?:[ /,-]++{_MIN}cut)?|ford[ -]*+fulkerson",
    Goal.MIN_COST_FLOW: rf"{_MIN}cost[ _-]*+(?:network )?(?:flow|circulation)|transs?hipment"
    r"|network simplex",
    Goal.SPANNING_TREE: rf"(?:{_MIN}(?:(?:cost|weight)[ -])?)?spanning[ _-]*+tree|mst|kruskal|prim",
}
_NOT_OFFERED = {
    rf"{_MAX}(?:(?:cost|weight)[ -])?spanning[ -]tree|longest[ -](?:path|route)s?": (
        "Pivotboard looks for the least cost. Give each cost a minus sign, and ask for the "
        "“min spanning tree” or the “shortest path”"
    ),
    rf"{_MIN}cost[ ,-]*+{_MAX}flow": (
        "this takes two problems. Find the “max flow” first. Then ask for the “min cost flow”, "
        "with that value as the source's supply and the sink's demand"
    ),
}
_FILLER = r"(?:find|solve|compute|the|an?|problem|network|algorithm|method|(?:un)?directed)"
_LEAD = rf"[\s,;*]*+(?:{_FILLER}\b[ :]*+)*+"
_HEADINGS = {
    goal: re.compile(rf"{_LEAD}(?P<goal>{pattern})(?:'s)?\b(?P<rest>.*)", re.I)
    for goal, pattern in _GOALS.items()
}
_UNDIRECTED = re.compile(r"[(,]? ?\b(?:undirected|two-way)\b\)?", re.I)
_ENDS = re.compile(
    r"(?:from|between|starting (?:at|from)) (?P<source>.+?)(?:(?: to | and | ?-> ?)(?P<sink>.+))?"
    r"|(?P<first>\S+)(?: to | ?-+>? ?)(?P<second>\S+)",
    re.I,
)
_EVERY_NODE = re.compile(r"(?:all|every|each)(?: (?:the )?others?)?(?: (?:nodes?|vertices))?", re.I)
_METHODS = {"dijk": "dijkstra", "bell": "bellman-ford", "prim": "prim"}
ARROW = re.compile(r"->|<-|[→⟶➔➝↦←⟵↔⟷]|\\(?:to|rightarrow)\b")
# The body decides: a linear program or a table of costs may have a network's name as its title.
_OF_A_PROGRAM = re.compile(
    r"[<>]=|=[<>]|[≤≥⩽⩾]|\\[lg]eq?\b|\b(?:subject to|endata|rhs)\b|^\W*+s\.t\."
    r"|^\W*+(?:min|max)(?:imi[sz]e|imum)?\b\W*+(?:\w+ ?[=:]|[-0-9. ]*+[a-z]\w*+ ?[-+])"
    r"|^\W*+(?:max |min )?(?:transportation|assignment)\W*+$",
    re.I,
)


class Heading(NamedTuple):
    """`source` and `sink` are empty if the line names none. `lines` is the rest of the text."""

    goal: Goal
    line: int
    lines: Lines = ()
    title: str = ""
    source: str = ""
    sink: str = ""
    wants_all: bool = False
    is_undirected: bool = False
    method: str = ""


def _of_line(number: int, line: str) -> Heading | None:
    plain = " ".join(plain_symbols(line).replace("’", "'").split())
    for pattern, advice in _NOT_OFFERED.items():
        if re.match(rf"{_LEAD}(?:{pattern})\b", plain, re.I):
            raise Refusal(advice, line=number)
    for goal, heading in _HEADINGS.items():
        if not (found := heading.fullmatch(plain)):
            continue
        rest = re.sub(r"[,;]", " ", _UNDIRECTED.sub("", found["rest"]))
        rest = re.sub(r"^(?:[ .(]*+(?:problem|network|algorithm|method)\b)*+", "", rest, flags=re.I)
        ends, _, title = (" ".join(x.strip(" .()*").split()) for x in rest.partition(":"))
        ends, title = (title, "") if not ends and _ENDS.fullmatch(title) else (ends, title)
        named = _ENDS.fullmatch(ends)
        if ends and not named:
            ends, title = "", f"{found['goal']} {ends}"
        source = named and (named["source"] or named["first"])
        sink = (named and (named["sink"] or named["second"])) or ""
        wants_all = bool(_EVERY_NODE.fullmatch(sink)) or found["goal"].lower().endswith(("s", "ee"))
        return Heading(
            goal,
            number,
            title=shown(title),
            source=shown(source or ""),
            sink="" if _EVERY_NODE.fullmatch(sink) else shown(sink),
            wants_all=wants_all,
            is_undirected=bool(_UNDIRECTED.search(plain)),
            method=_METHODS.get(found["goal"][:4].lower(), ""),
        )
    return None


def heading_of(lines: Lines) -> Heading | None:
    """Of several first lines that could be the heading, the last is. Those above are its title."""
    first = [(number, line[:_LONGEST]) for number, line in lines[: _MOST_TITLE_LINES + 1]]
    plain = (line[:_LONGEST] for _, line in lines[:400] if not ARROW.search(line))
    if any(map(_OF_A_PROGRAM.search, plain)):
        return None
    found = [(k, heading) for k, line in enumerate(first) if (heading := _of_line(*line))]
    # A node may be called Prim or MST.
    found = found[:1] + [(k, x) for k, x in found[1:] if len(x.title) < 1 or x.source]
    if not found:
        return None
    k, heading = found[-1]
    above = shown(first[0][1]).strip(",; ") if k else ""
    return heading._replace(lines=lines[k + 1 :], title=heading.title or above)
