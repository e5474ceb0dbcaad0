"""Whether a text is a network, and what its first line asks for."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from app.formats.literals import excerpt
from app.formats.pasted_cells import shown
from app.formats.reading import at_line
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
    Goal.MAX_FLOW: rf"{_MAX}(?:network )?flow(?:[ /,-]++{_MIN}cut)?"
    rf"|{_MIN}(?:s-t )?cut|ford[ -]*+fulkerson",
    Goal.MIN_COST_FLOW: rf"{_MIN}cost[ _-]*+(?:network )?(?:flow|circulation)|transs?hipment"
    r"|network simplex",
    Goal.SPANNING_TREE: rf"(?:{_MIN}(?:(?:cost|weight)[ -])?)?spanning[ _-]*+tree|mst|kruskal|prim"
    rf"|{_MIN}connector",
}
_LEAST_COST = (
    "Pivotboard looks for the least cost. Give each cost a minus sign, and ask for the "
    "“min spanning tree” or the “shortest path”"
)
_NOT_OFFERED = {
    r"(?:second|third|[0-9]+(?:nd|rd|th)|k(?:th)?|all[ -]pairs?)[ -]shortest"
    r"|shortest paths to(?!.* from\b)": (
        "Pivotboard finds the shortest paths from one source: write “shortest paths from s”. For "
        "the paths to one node, turn the arcs round"
    ),
    rf"{_MAX}(?:(?:cost|weight)[ -])?spanning[ -]tree|longest[ -](?:path|route)s?": _LEAST_COST,
    rf"spanning[ -]tree\b[^:]*\b(?:{_MAX}|largest|highest) ?(?:total|cost|weight)": _LEAST_COST,
    rf"{_MIN}cost[ ,-]*+{_MAX}flow|{_MAX}flow[ ,]++(?:(?:of|at|with) )?{_MIN}cost": (
        "this takes two problems. Find the “max flow” first. Then ask for the “min cost flow”, "
        "with that value as the source's supply and the sink's demand"
    ),
}
_FILLER = (
    r"(?:find|solve|compute|calculate|determine|use|apply|what|is|the|an?|problem|network|algorithm"
    r"|method|(?:un)?directed)"
)
_LEAD = re.compile(rf"[\s,;*]*+(?:{_FILLER}\b[ :]*+)*+", re.I)
_GOAL = re.compile(
    rf"\b(?:{'|'.join(f'(?P<{x.name}>{words})' for x, words in _GOALS.items())})(?:'s)?\b", re.I
)
_UNDIRECTED = re.compile(r"[(,]? ?\b(?:undirected|two-way)\b\)?", re.I)
_DIRECTED = re.compile(r"[(,]? ?\b(?:directed|one-way)\b\)?", re.I)
SAYS_TWO_WAY = re.compile(
    r"(?:(?:all|the|every) )*(?:(?:roads?|edges?|arcs?|links?|graph|network) (?:is|are) )?"
    r"(?:undirected|two-way|bidirectional)\.?",
    re.I,
)
_ENDS = re.compile(
    r"(?:from|between|starting (?:at|from)) (?P<source>.+?)(?:(?: to | and | ?-> ?)(?P<sink>.+))?"
    r"|to (?P<last>.+?)(?: from (?P<origin>.+))?"
    r"|(?P<first>\S+)(?: to | ?-+>? ?)(?P<second>\S+)",
    re.I,
)
_EVERY_NODE = re.compile(r"(?:all|every|each)(?: (?:the )?others?)?(?: (?:nodes?|vertices))?", re.I)
_METHODS = {"dijkstra": "dijkstra", "bellman": "bellman-ford", r"\bprim\b": "prim"}
ARROW = re.compile(r"->|<-|=> ?[^\W\d]|[→⟶➔➝↦←⟵↔⟷]|\\(?:to|rightarrow)\b")
_LIST_HEAD = re.compile(r"\W*+from\W++to\b", re.I)
# The body decides: a linear program or a table of costs may have a network's name as its title.
_OF_ANOTHER_SUBJECT = re.compile(
    r"[<>]=|=[<>]|[≤≥⩽⩾]|\\[lg]eq?\b|\+.*=|[0-9][\t,;]=[\t,;]"
    r"|\b(?:subject to|endata|rhs)\b|^\W*+(?:s\.t\.|basis\b|b\.?v\b)|^ROWS\s*$"
    r"|^\W*+(?:min|max)(?:imi[sz]e|imum)?\b\W*+(?:[a-z]?\W*$|(?!flow|cut)\w+ ?[=:]|"
    r"[-0-9. ]*+[a-z]\w*+ ?[-+])"
    r"|^\W*+(?:max |min |augmented )?(?:transportation|assignment|birkhoff|matrix)\s*+$"
    r"|^(?!nodes ).*(?:[\s,;|&]++\w++){2}[\s,;|&]++supply\W*+$(?<!net supply)",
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
    is_directed: bool = False
    method: str = ""


def _ends_and_title(rest: str, goal_words: str) -> tuple[str, str, str]:
    """The source, the sink and the title in what follows the words that name the goal."""
    rest = re.sub(r"[,;]", " ", _DIRECTED.sub("", _UNDIRECTED.sub("", rest)))
    rest = re.sub(r"^(?:[ .(]*+(?:problem|network|algorithm|method)\b)*+", "", rest, flags=re.I)
    ends, _, title = (" ".join(x.strip(" .()*?").split()) for x in rest.partition(":"))
    ends, title = (title, "") if not ends and _ENDS.fullmatch(title) else (ends, title)
    if not (named := _ENDS.fullmatch(ends)):
        if re.search(r"\b(?:from|between)\b", ends, re.I):
            raise Refusal(
                f"{excerpt(shown(ends))} is not understood. Name the ends as “from s to t”, and "
                "any amounts in lines such as “supply s 20” and “demand t 20”"
            )
        return "", "", f"{goal_words} {ends}" if ends else title
    source = named["source"] or named["origin"] or named["first"] or ""
    return source, named["sink"] or named["last"] or named["second"] or "", title


def _of_line(number: int, line: str, *, has_arcs: bool) -> Heading | None:
    """If plain arcs follow, the goal may stand anywhere in a sentence."""
    line = line if " " in line.strip() else shown(line)  # A CSV file may quote every cell.
    plain = " ".join(plain_symbols(line).replace("’", "'").split())
    start = len(lead[0]) if (lead := _LEAD.match(plain)) else 0
    for pattern, advice in _NOT_OFFERED.items():
        if (found := re.search(rf"\b(?:{pattern})\b", plain, re.I)) and (
            has_arcs or found.start() == start
        ):
            raise Refusal(advice, line=number)
    wanted = re.sub(
        r"[ ,(]*\b(?:using|by|with) (?:dijk|bell|prim|krus|ford|the ).*", "", plain, flags=re.I
    )
    goals = list(_GOAL.finditer(wanted))
    if (
        not goals
        or ARROW.search(plain[: goals[0].start()])
        or not (has_arcs or goals[0].start() == start)
    ):
        return None
    found = [
        x
        for x in goals
        if x.lastgroup == goals[0].lastgroup and ":" not in wanted[goals[0].start() : x.start()]
    ][-1]
    with at_line(number):
        source, sink, title = _ends_and_title(wanted[found.end() :], found[0])
    is_every = bool(_EVERY_NODE.fullmatch(sink))
    return Heading(
        Goal[found.lastgroup or ""],
        number,
        title=shown(title),
        source=shown(source),
        sink="" if is_every else shown(sink),
        wants_all=is_every or found[0].lower().endswith(("s", "ee")),
        is_undirected=bool(_UNDIRECTED.search(plain)),
        is_directed=bool(_DIRECTED.search(plain)),
        method=next((x for word, x in _METHODS.items() if re.search(word, plain, re.I)), ""),
    )


def heading_of(lines: Lines) -> Heading | None:
    """A first line that names no ends may be a title, with the heading below it."""
    short = [(number, line[:_LONGEST]) for number, line in lines[:_LONGEST]]
    is_list = any(_LIST_HEAD.match(line) for _, line in short)
    plain = [line for _, line in short if not ARROW.search(line)]
    # A sheet that is laid out for Solver has a sign between each flow and its capacity.
    if any(_OF_ANOTHER_SUBJECT.search(re.sub("<=|≤", "", x) if is_list else x) for x in plain):
        return None
    has_arcs = (
        is_list or len(plain) + 1 < len(short) or any(re.search(r"\w ?-- ?\w", x) for x in plain)
    )
    first = enumerate(short[: _MOST_TITLE_LINES + 1])
    found = [(k, heading) for k, x in first if (heading := _of_line(*x, has_arcs=has_arcs))]
    if found and not found[0][1].source:
        is_plain = {k for k, _ in found if _of_line(*short[k], has_arcs=False)}
        found[1:] = [(k, x) for k, x in found[1:] if x.source or (k in is_plain and not x.title)]
    else:
        del found[1:]
    if not found:
        return None
    k, heading = found[-1]
    has_own_line = any(SAYS_TWO_WAY.fullmatch(line.strip(" ,;\t")) for line in plain)
    return heading._replace(
        lines=lines[k + 1 :],
        title=heading.title or (shown(short[0][1]).strip(",; ") if k else ""),
        is_undirected=heading.is_undirected or has_own_line,
    )
