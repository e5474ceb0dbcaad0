"""The largest flow by augmenting paths, and the paths and cycles that a flow is made of."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush

from app.graphs.network import Arc, FlowNetwork, Network, Way, arcs_of, least_room, pushed
from app.graphs.network_moves import AugmentPath, StartFlow
from app.graphs.network_proofs import CheapestFlow, MaxFlow, NoFlow, NoLimit
from app.graphs.network_simplex import NetworkSimplex, TreeBasis, stages_from
from app.lp.lazy import cached_property, kept
from app.lp.numbers import ZERO, Q
from app.lp.watch import reporting


@kept
def path_without_limit(network: FlowNetwork) -> tuple[int, ...]:
    """A path to the sink on which no arc has a capacity, if there is one."""
    arcs = network.arcs
    found = network.reached(network.start, lambda k, x: x > 0 and arcs[k].capacity is None)
    return arcs_of(network.path_to(network.end, found)) if network.end in found else ()


@kept
def feasible_flow(network: FlowNetwork) -> StartFlow | NoFlow:
    """With the source and the sink joined, a flow that meets the lower bounds is a circulation."""
    joined = Arc(network.end, network.start), Arc(network.start, network.end)
    arcs = (*(replace(arc, cost=ZERO) for arc in network.arcs), *joined)
    closed = Network(network.nodes, arcs, supply=(ZERO,) * len(network.nodes))
    [last] = deque(reporting(stages_from(NetworkSimplex(TreeBasis.artificial_start(closed)))), 1)
    found = last.next_move()
    assert isinstance(found, CheapestFlow | NoFlow), "with no costs, nothing is unbounded"
    return StartFlow(found.flows[:-2]) if isinstance(found, CheapestFlow) else found


@dataclass(frozen=True)
class Augmenting:
    """A stage that `is_waiting` has no flow yet, since 0 on every arc breaks a lower bound."""

    network: FlowNetwork
    flows: tuple[Q, ...]
    is_waiting: bool = False

    @classmethod
    def first(cls, network: FlowNetwork) -> "Augmenting":
        is_waiting = network.has_lower_bounds and not network.first_flows
        return cls(network, network.first_flows or (ZERO,) * len(network.arcs), is_waiting)

    @cached_property
    def value(self) -> Q:
        at_source = self.network.ways_from[self.network.start]
        return sum((direction * self.flows[k] for k, direction, _ in at_source), ZERO)

    def room(self, k: int, direction: int) -> Q | None:
        return self.network.arcs[k].room(self.flows[k], direction)

    def is_open(self, k: int, direction: int) -> bool:
        """Whether the residual graph has this way."""
        arc = self.network.arcs[k]
        return self.flows[k] != (arc.capacity if direction > 0 else arc.lower)

    def bottleneck(self, ways: Sequence[Way]) -> Q | None:
        return least_room(self.room(*way) for way in ways)

    @cached_property
    def reached(self) -> dict[int, Way | None]:
        return self.network.reached(self.network.start, self.is_open, until=self.network.end)

    @cached_property
    def fewest_arcs(self) -> tuple[Way, ...]:
        return self.network.path_to(self.network.end, self.reached)

    @cached_property
    def widest(self) -> tuple[Way, ...]:
        """Of the paths with the most room, one with the fewest arcs."""
        network, width = self.network, None
        # The ways with no limit come first, and then the widest.
        waiting, seen = [(False, ZERO, network.start)], set[int]()
        while network.end not in seen:
            has_limit, less_room, node = heappop(waiting)
            if node in seen:
                continue
            seen.add(node)
            width = least_room([width, -less_room if has_limit else None])
            for k, direction, other in network.ways_from[node]:
                if other not in seen and (room := self.room(k, direction)) != 0:
                    heappush(waiting, (room is not None, -(room or ZERO), other))

        def is_wide(k: int, direction: int) -> bool:
            return least_room([self.room(k, direction), width]) == width

        return network.path_to(network.end, network.reached(network.start, is_wide, network.end))

    def next_move(self, *, widest: bool) -> StartFlow | AugmentPath | MaxFlow | NoLimit | NoFlow:
        if self.is_waiting:
            return feasible_flow(self.network)
        if path := path_without_limit(self.network):
            return NoLimit(self.flows, path)
        if self.network.end not in self.reached:
            return MaxFlow(self.flows, tuple(sorted(self.reached)), self.value)
        return AugmentPath(self.widest if widest else self.fewest_arcs)

    def after(self, move: StartFlow | AugmentPath) -> "Augmenting":
        if isinstance(move, StartFlow):
            return Augmenting(self.network, move.flows)
        amount = self.bottleneck(move.ways)
        assert amount is not None, "a path with no limit ends the method"
        return Augmenting(self.network, pushed(self.flows, move.ways, amount))


def paths_and_cycles(network: Network, flows: Sequence[Q]) -> Iterator[tuple[Q, tuple[int, ...]]]:
    """Amounts on paths and on cycles that add up to the flow. Each empties an arc or a node.

    >>> loop = Network(("s", "t"), (Arc(0, 1), Arc(1, 0)))
    >>> [(int(amount), arcs) for amount, arcs in paths_and_cycles(loop, [Q(3), Q(1)])]
    [(2, (0,)), (1, (0, 1))]
    """
    arcs, left, net = network.arcs, list(flows[: len(network.arcs)]), network.net_outflows(flows)
    while any(left):
        senders = (node for node, amount in enumerate(net) if amount > 0)
        start = next(senders, next(arc.tail for arc, x in zip(arcs, left, strict=True) if x))
        node, walk, visited = start, list[int](), dict[int, int]()
        while node not in visited and net[node] >= 0:
            visited[node] = len(walk)
            walk.append(max(network.arcs_from[node], key=left.__getitem__))
            node = arcs[walk[-1]].head
        if node in visited:
            walk = walk[visited[node] :]
            amount = min(left[k] for k in walk)
        else:
            amount = min(net[start], -net[node], *(left[k] for k in walk))
            net[start], net[node] = net[start] - amount, net[node] + amount
        for k in walk:
            left[k] -= amount
        yield amount, tuple(walk)
