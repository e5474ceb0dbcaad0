"""What a reader has found so far, and the network that it makes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from app.formats.literals import Mark, excerpt
from app.formats.network.checks import checked
from app.formats.network.heading import Goal, Heading
from app.formats.reading import listed
from app.formats.symbols import plain_symbols
from app.graphs.network import Arc, Network, Place
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q


class Kind(StrEnum):
    """What a number on an arc stands for."""

    COST = "cost"
    CAPACITY = "capacity"
    LOWER = "lower"
    FLOW = "flow"
    TREE = "tree"


_NODE_WORDS = ("node ", "vertex ", "city ", "source ", "sink ")
# The first is what a bare number means.
USES: Mapping[Goal, Sequence[Kind]] = {
    Goal.SHORTEST_PATH: (Kind.COST,),
    Goal.MAX_FLOW: (Kind.CAPACITY, Kind.LOWER, Kind.FLOW),
    Goal.MIN_COST_FLOW: tuple(Kind),
    Goal.SPANNING_TREE: (Kind.COST, Kind.TREE),
}


class Link(NamedTuple):
    line: int
    tail: str
    head: str
    numbers: Mapping[Kind, Q | None]
    is_two_way: bool = False


def _plain(name: str) -> str:
    """v₁ is v1, wherever it stands. A halfwidth sign takes two passes to become plain."""
    return name if name.isascii() else " ".join(plain_symbols(plain_symbols(name)).split())


def usual_order(names: Iterable[str], source: str) -> list[str]:
    """Numbers count up, and single letters follow the source. Others stay as they first came.

    >>> usual_order(["10", "2"], ""), usual_order("tbsa", "s"), usual_order(["York", "Hull"], "")
    (['2', '10'], ['s', 'a', 'b', 't'], ['York', 'Hull'])
    """
    found = list(dict.fromkeys(names))
    if all(name.isascii() and name.isdigit() for name in found):
        return sorted(found, key=int)
    if all(len(name) == 1 for name in found):
        return sorted(found, key=lambda name: (name != source, name))
    return found


def spread(points: Sequence[tuple[Q, Q]]) -> tuple[Place, ...]:
    """Points whose y grows downwards, stretched over the whole drawing."""

    def along(values: Sequence[Q]) -> list[int]:
        low, span = min(values), max(values) - min(values)
        return [int(1000 * (x - low) / span + Q(1, 2)) if span else 500 for x in values]

    return tuple(zip(along([x for x, _ in points]), along([y for _, y in points]), strict=True))


@dataclass
class Draft:
    """`ends` holds the "source" and the "sink". They and the supplies each keep their line."""

    heading: Heading
    limits: Limits
    mark: Mark = Mark.UNKNOWN
    links: list[Link] = field(default_factory=list)
    declared: dict[str, None] = field(default_factory=dict)
    ends: dict[str, tuple[str, int]] = field(default_factory=dict)
    supplies: list[tuple[str, Q, int]] = field(default_factory=list)
    places: dict[str, tuple[Q, Q]] = field(default_factory=dict)
    units: dict[Kind, str] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for role, name in (("source", self.heading.source), ("sink", self.heading.sink)):
            if name:
                self.ends[role] = name, self.heading.line

    @property
    def goal(self) -> Goal:
        return self.heading.goal

    @property
    def sample(self) -> str:
        """An arc as it is typed."""
        return f"a {'--' if self.goal is Goal.SPANNING_TREE else '->'} b {USES[self.goal][0]} 3"

    def warn_of_one_way(self, what: str) -> None:
        if self.goal is Goal.SHORTEST_PATH and not (
            self.heading.is_undirected or self.heading.is_directed
        ):
            self.warn(
                f"{what} is a one-way arc. For two-way roads, add “undirected” to the first line."
            )

    def warn(self, sentence: str) -> None:
        self.warnings[sentence] = None

    def add(self, link: Link) -> None:
        self.limits.check_network(0, len(self.links) + 1)
        self.links.append(link._replace(tail=_plain(link.tail), head=_plain(link.head)))

    def declare(self, name: str) -> None:
        self.declared[_plain(name)] = None
        self.limits.check_network(len(self.declared), 0)

    def add_supply(self, name: str, amount: Q, line: int) -> None:
        if any(name == other and amount * earlier > 0 for other, earlier, _ in self.supplies):
            raise Refusal(f"{excerpt(name)} has its {'supply' if amount > 0 else 'demand'} already")
        self.limits.check_network(len(self.supplies) // 2, 0)
        self.supplies.append((_plain(name), amount, line))

    def set_end(self, role: str, name: str, line: int) -> None:
        if (
            self.ends.setdefault(role, (name := _plain(name), line))[0].casefold()
            != name.casefold()
        ):
            raise Refusal(
                f"the {role} is {excerpt(self.ends[role][0])} already. For several, add one new "
                f"{role}, with an arc of its own for each"
            )

    def network(self) -> Network:
        if not self.links:
            raise Refusal(
                f"give the arcs below this, one a line: {self.sample}", line=self.heading.line
            )
        named = (name for link in self.links for name in (link.tail, link.head))
        names = list(dict.fromkeys((*self.declared, *named)))
        self.limits.check_network(len(names), 0)
        self._warn_of_cases(names)
        source, sink = self._ends(names)
        rest = usual_order((x for x in names if x not in self.declared), source)
        is_whole = len(self.declared) == len(names)
        names = [*self.declared] if is_whole else usual_order([*self.declared, *rest], source)
        at, links = {name: k for k, name in enumerate(names)}, self._one_way_links()
        network = self.goal.network(
            tuple(names),
            tuple(self._arcs(links, at)),
            at.get(source),
            at.get(sink),
            self._supply(names),
            *self._start(links),
            self._places(names),
        )
        return checked(network, self.limits, [link.line for link in links])

    def _warn_of_cases(self, names: Sequence[str]) -> None:
        seen: dict[str, str] = {}
        for name in names:
            if (other := seen.setdefault(name.casefold(), name)) != name:
                self.warn(f"{excerpt(other)} and {excerpt(name)} are read as two different nodes.")

    def _node(self, names: Sequence[str], name: str, what: str, line: int) -> str:
        """Outside the arcs, a name may have another letter case, or the word "node" before it."""
        spellings = {name.casefold(), *(name.casefold().removeprefix(x) for x in _NODE_WORDS)}
        found = [name] if name in names else [x for x in names if x.casefold() in spellings]
        if not found and len(parts := name.split()) > 1 and set(parts) <= set(names):
            raise Refusal(
                f"{what} must be one node. For several, add a new one, with an arc for each",
                line=line,
            )
        if len(found) != 1:
            raise Refusal(
                f"{what} {excerpt(name)} is on no arc. Add an arc for it, or use one of the "
                f"nodes {listed([excerpt(x, 20) for x in names])}",
                line=line,
            )
        return found[0]

    def _ends(self, names: Sequence[str]) -> tuple[str, str]:
        found = {k: self._node(names, x, f"the {k}", line) for k, (x, line) in self.ends.items()}
        if self.goal is Goal.MIN_COST_FLOW:
            if found and not self.supplies:
                raise Refusal(
                    "say how much is to be sent, in lines such as “supply a 20” and “demand d 20”",
                    line=self.heading.line,
                )
            return "", ""
        if self.goal is Goal.SPANNING_TREE:
            return found.get("source", ""), ""
        needs_sink = self.goal is Goal.MAX_FLOW or not (found or self.heading.wants_all)
        for role in ("source", *["sink"] * needs_sink):
            found[role] = found.get(role) or self._only_end(names, role)
        if found["source"] == found.get("sink"):
            raise Refusal(
                "the source and the sink must differ",
                line=self.ends["sink"][1] if "sink" in self.ends else self.heading.line,
            )
        return found["source"], found.get("sink", "")

    def _only_end(self, names: Sequence[str], role: str) -> str:
        """The one node that no arc enters, or leaves; or else the node called s, or t."""
        inner = {x.head if role == "source" else x.tail for x in self.links}
        outer = [name for name in names if name not in inner]
        usual = [x for x in names if x.lower() in (role, "s" if role == "source" else "t")]
        is_directed = not any(x.is_two_way for x in self.links) and not self.heading.is_undirected
        if len(found := usual or (outer if is_directed else [])) != 1:
            sample = f"{self.goal.words} from {names[0]} to {names[-1]}"
            raise Refusal(f"name the {role}, as in {excerpt(sample, 80)}", line=self.heading.line)
        self.warn(f"No {role} is named, so {excerpt(found[0])} is taken.")
        return found[0]

    def _one_way_links(self) -> list[Link]:
        if self.goal is Goal.SPANNING_TREE:
            return self.links
        found = []
        for link in self.links:
            found.append(link)
            if (link.is_two_way or self.heading.is_undirected) and link.tail != link.head:
                if any(map(link.numbers.get, (Kind.LOWER, Kind.FLOW, Kind.TREE))):
                    cause = "a lower bound, a flow or a tree needs a direction: write -> here"
                    raise Refusal(cause, line=link.line)
                found.append(link._replace(tail=link.head, head=link.tail))
                self.warn("Each two-way edge is read as two opposite arcs.")
        return found

    def _arcs(self, links: Sequence[Link], at: Mapping[str, int]) -> Iterable[Arc]:
        uses, given = USES[self.goal], {kind for link in links for kind in link.numbers}
        unused = given - set(uses)
        if uses[0] not in given and (unused or given == {Kind.FLOW}):
            raise Refusal(f"a {self.goal.words} needs each arc's {uses[0]}", line=links[0].line)
        for kind in sorted(unused):
            self.warn(f"A {self.goal.words} makes no use of “{kind}”, so that is left out.")
        usual = ZERO
        if Kind.COST in uses and (bare := [x for x in links if Kind.COST not in x.numbers]):
            if self.goal is Goal.SPANNING_TREE or (
                self.goal is Goal.SHORTEST_PATH and Kind.COST in given
            ):
                raise Refusal("this arc has no cost: add one, such as “cost 3”", line=bare[0].line)
            usual = ZERO if self.goal is Goal.MIN_COST_FLOW else ONE
            self.warn(f"An arc with no cost, as in line {bare[0].line}, is given the cost {usual}.")
        for link in links:
            numbers = {kind: x for kind, x in link.numbers.items() if kind in uses}
            cost, lower = numbers.get(Kind.COST, usual) or ZERO, numbers.get(Kind.LOWER) or ZERO
            yield Arc(at[link.tail], at[link.head], cost, numbers.get(Kind.CAPACITY), lower)

    def _supply(self, names: Sequence[str]) -> tuple[Q, ...]:
        if self.goal is not Goal.MIN_COST_FLOW:
            if self.supplies:
                cause = (
                    "supplies and demands belong to a “min cost flow”: put that in the first line"
                )
                raise Refusal(cause, line=self.supplies[0][2])
            return ()
        if not self.supplies:
            self.warn("No node has a supply or a demand, so flow can only go round cycles.")
        supply = dict.fromkeys(names, ZERO)
        for name, amount, line in self.supplies:
            supply[self._node(names, name, "the node", line)] += amount
        return tuple(supply.values())

    def _start(self, links: Sequence[Link]) -> tuple[tuple[Q, ...], tuple[int, ...]]:
        """The flow and the tree that the user gave to start from."""
        uses = USES[self.goal]
        tree = tuple(
            k for k, x in enumerate(links) if x.numbers.get(Kind.TREE) and Kind.TREE in uses
        )
        if Kind.FLOW not in uses or not any(x.numbers.get(Kind.FLOW) for x in links):
            return (), tree
        if self.goal is Goal.MIN_COST_FLOW and not tree:
            self.warn(
                "The flows are left out. To start from them, mark a spanning tree's arcs “tree”."
            )
            return (), tree
        flows = (x.numbers.get(Kind.FLOW, x.numbers.get(Kind.LOWER)) or ZERO for x in links)
        return tuple(flows), tree

    def _places(self, names: Sequence[str]) -> tuple[Place, ...]:
        if not self.places:
            return ()
        if missing := [name for name in names if name not in self.places]:
            raise Refusal(
                f"{excerpt(missing[0])} has no place. Give one to every node, as in "
                "“node a at 0 1”, or to none"
            )
        return spread([(x, -y) for x, y in map(self.places.__getitem__, names)])
