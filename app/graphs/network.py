"""Nodes and arcs, with what is asked about them. Both are known by their numbers, from 0."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Q

# An arc with the direction in which it is used: 1 along it, and -1 against it.
Way = tuple[int, int]
# Where a node is drawn, in thousandths of the drawing's width and height.
Place = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Arc:
    """A `capacity` of None sets no limit. An undirected edge is an arc too."""

    tail: int
    head: int
    cost: Q = ZERO
    capacity: Q | None = None
    lower: Q = ZERO

    def ends(self, direction: int) -> tuple[int, int]:
        """Where one starts and arrives, going in this direction."""
        return (self.tail, self.head) if direction > 0 else (self.head, self.tail)

    def room(self, flow: Q, direction: int) -> Q | None:
        """How much more can be sent in this direction; None if there is no limit.

        >>> arc = Arc(0, 1, capacity=Q(5), lower=Q(1))
        >>> print(arc.room(Q(3), 1), arc.room(Q(4), -1))
        2 3
        """
        if direction < 0:
            return flow - self.lower
        return None if self.capacity is None else self.capacity - flow


@dataclass(frozen=True)
class Network:
    """
    supply        for each node, or empty; a demand is a negative supply
    first_flows   for each arc, if the user gave a flow to start from
    first_tree    the arcs of a spanning tree, if the user gave one to start from
    places        for each node, if the user said where they are
    """

    nodes: tuple[str, ...]
    arcs: tuple[Arc, ...]
    source: int | None = None
    sink: int | None = None
    supply: tuple[Q, ...] = ()
    first_flows: tuple[Q, ...] = ()
    first_tree: tuple[int, ...] = ()
    places: tuple[Place, ...] = ()

    @cached_property
    def ways_from(self) -> Sequence[Sequence[tuple[int, int, int]]]:
        """For each node: every arc at it, the direction that leads away, and the other end."""
        found: list[list[tuple[int, int, int]]] = [[] for _ in self.nodes]
        for k, arc in enumerate(self.arcs):
            found[arc.tail].append((k, 1, arc.head))
            found[arc.head].append((k, -1, arc.tail))
        return found

    @cached_property
    def arcs_from(self) -> Sequence[Sequence[int]]:
        """For each node, the arcs that leave it."""
        return [[k for k, direction, _ in ways if direction > 0] for ways in self.ways_from]

    @cached_property
    def by_cost(self) -> Sequence[int]:
        """The arcs from the cheapest up. Of a tie, the first listed comes first."""
        costs = [arc.cost for arc in self.arcs]
        return sorted(range(len(costs)), key=costs.__getitem__)

    @cached_property
    def first_negative(self) -> int | None:
        """The first arc with a negative cost."""
        return next((k for k, arc in enumerate(self.arcs) if arc.cost < 0), None)

    @cached_property
    def has_lower_bounds(self) -> bool:
        return any(arc.lower for arc in self.arcs)

    @property
    def start(self) -> int:
        """The source, or else the first node."""
        return self.source or 0

    def cost_of(self, arcs: Iterable[int]) -> Q:
        return sum((self.arcs[k].cost for k in arcs), ZERO)

    def cost_of_flow(self, flows: Sequence[Q]) -> Q:
        return sum((arc.cost * x for arc, x in zip(self.arcs, flows, strict=False) if x), ZERO)

    def net_outflows(self, flows: Sequence[Q]) -> list[Q]:
        """For each node, what leaves it less what enters it."""
        net = [ZERO] * len(self.nodes)
        for arc, flow in zip(self.arcs, flows, strict=False):
            if flow:
                net[arc.tail] += flow
                net[arc.head] -= flow
        return net

    def across(self, side: Iterable[int]) -> tuple[list[int], list[int]]:
        """The arcs that leave a set of nodes, and those that enter it."""
        inside, leaving, entering = set(side), list[int](), list[int]()
        for k, arc in enumerate(self.arcs):
            if (arc.tail in inside) != (arc.head in inside):
                (leaving if arc.tail in inside else entering).append(k)
        return leaving, entering

    def cut_capacity(self, side: Iterable[int]) -> Q | None:
        """The most that can leave a set of nodes, on balance; None if there is no limit."""
        leaving, entering = self.across(side)
        limits = [limit for k in leaving if (limit := self.arcs[k].capacity) is not None]
        forced_in = sum((self.arcs[k].lower for k in entering), ZERO)
        return sum(limits, ZERO) - forced_in if len(limits) == len(leaving) else None

    def reached(
        self, start: int, is_open: Callable[[int, int], object], until: int | None = None
    ) -> dict[int, Way | None]:
        """Breadth-first search over the open ways: each node with the way that first led to it."""
        found: dict[int, Way | None] = {start: None}
        waiting = deque([start])
        while waiting and until not in found:
            for k, direction, other in self.ways_from[waiting.popleft()]:
                if other not in found and is_open(k, direction):
                    found[other] = k, direction
                    waiting.append(other)
        return found

    def path_to(self, node: int, ways: Mapping[int, Way | None]) -> tuple[Way, ...]:
        """The path by which a search came to a node."""
        path = []
        while way := ways[node]:
            path.append(way)
            node = self.arcs[way[0]].ends(way[1])[0]
        return tuple(reversed(path))


class PathNetwork(Network):
    """Shortest paths from the source: to the sink, or to every node if there is none."""


class FlowNetwork(Network):
    """The largest flow from the source to the sink."""

    @property
    def end(self) -> int:
        assert self.sink is not None, "a reader gives every such network its sink"
        return self.sink


class CostNetwork(Network):
    """The cheapest flow that meets every supply and demand."""


class TreeNetwork(Network):
    """The cheapest undirected edges that join all nodes."""


def is_forward(_arc: int, direction: int) -> bool:
    return direction > 0


def forwards(arcs: Iterable[int]) -> tuple[Way, ...]:
    return tuple((k, 1) for k in arcs)


def arcs_of(ways: Iterable[Way]) -> tuple[int, ...]:
    return tuple(k for k, _ in ways)


def least_room(rooms: Iterable[Q | None]) -> Q | None:
    return min((each for each in rooms if each is not None), default=None)


def pushed(flows: Sequence[Q], ways: Iterable[Way], amount: Q) -> tuple[Q, ...]:
    """The flows after an amount is sent along a path or round a cycle."""
    changed = list(flows)
    for k, direction in ways:
        changed[k] += direction * amount
    return tuple(changed)


def nodes_along(arcs: Sequence[Arc], ways: Sequence[Way]) -> Iterator[int]:
    """The nodes of a path, with both ends."""
    yield from (arcs[k].ends(direction)[0] for k, direction in ways[:1])
    yield from (arcs[k].ends(direction)[1] for k, direction in ways)
