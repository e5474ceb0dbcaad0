"""The verdicts on networks. Each checks itself against the user's data, and knows no method."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from app.graphs.network import Network, is_forward
from app.graphs.rooted_tree import RootedTree
from app.lp.errors import require
from app.lp.numbers import ZERO, Q

# None stands for a node that the source does not reach.
Distances = tuple[Q | None, ...]


def _check_walk(network: Network, arcs: Sequence[int], start: int | None, end: int | None) -> None:
    walk = [network.arcs[k] for k in arcs]
    require(walk and (walk[0].tail, walk[-1].head) == (start, end), "the walk has the wrong ends")
    require(all(a.head == b.tail for a, b in pairwise(walk)), "the walk is broken")


def _check_negative_cycle(network: Network, arcs: Sequence[int]) -> None:
    require(network.cost_of(arcs) < 0, "the cycle is not negative")
    _check_walk(network, arcs, network.arcs[arcs[0]].tail, network.arcs[arcs[0]].tail)


def _check_potentials(network: Network, potentials: Distances) -> None:
    """No path from the source is then shorter than the potential of its end."""
    require(len(potentials) == len(network.nodes), "there is not one potential for each node")
    require(potentials[network.start] == 0, "the source's potential is not 0")
    for arc in network.arcs:
        if (tail := potentials[arc.tail]) is not None:
            head = potentials[arc.head]
            require(head is not None and head <= tail + arc.cost, "an arc breaks the potentials")


def flow_fault(network: Network, flows: Sequence[Q]) -> tuple[int | None, int | None]:
    """The first arc whose flow is out of bounds, and the first node whose balance is missed."""
    outside = (
        k
        for k, (arc, flow) in enumerate(zip(network.arcs, flows, strict=True))
        if flow < arc.lower or (arc.capacity is not None and flow > arc.capacity)
    )
    wanted = network.supply or [ZERO] * len(network.nodes)
    missed = (
        node
        for node, net in enumerate(network.net_outflows(flows))
        if net != wanted[node] and node not in (network.source, network.sink)
    )
    return next(outside, None), next(missed, None)


def _check_flow(network: Network, flows: Sequence[Q]) -> None:
    require(len(flows) == len(network.arcs), "there is not one flow for each arc")
    require(flow_fault(network, flows) == (None, None), "the flow misses a bound or a balance")


@dataclass(frozen=True)
class ShortestPath:
    status: ClassVar[str] = "optimal"
    arcs: tuple[int, ...]
    potentials: Distances
    objective: Q

    def check(self, network: Network) -> None:
        _check_potentials(network, self.potentials)
        _check_walk(network, self.arcs, network.source, network.sink)
        bound = self.potentials[network.arcs[self.arcs[-1]].head]
        require(network.cost_of(self.arcs) == self.objective == bound, "the path misses its bound")


@dataclass(frozen=True)
class ShortestPaths:
    """`arcs` hold a shortest path to every node that can be reached."""

    status: ClassVar[str] = "optimal"
    arcs: tuple[int, ...]
    potentials: Distances

    def check(self, network: Network) -> None:
        _check_potentials(network, self.potentials)
        for arc in (network.arcs[k] for k in self.arcs):
            tail, head = self.potentials[arc.tail], self.potentials[arc.head]
            require(tail is not None and tail + arc.cost == head, "an arc of the tree is not tight")
        tree = set(self.arcs)
        reached = network.reached(network.start, lambda k, direction: direction > 0 and k in tree)
        finite = {node for node, x in enumerate(self.potentials) if x is not None}
        require(reached.keys() == finite, "a distance has no path")


@dataclass(frozen=True)
class NoPath:
    status: ClassVar[str] = "infeasible"
    side: tuple[int, ...]

    def check(self, network: Network) -> None:
        is_between = network.source in self.side and network.sink not in (None, *self.side)
        require(is_between, "the cut does not part the source from the sink")
        require(not network.across(self.side)[0], "an arc leaves the cut")


@dataclass(frozen=True)
class NegativeCycle:
    status: ClassVar[str] = "unbounded"
    arcs: tuple[int, ...]

    def check(self, network: Network) -> None:
        _check_negative_cycle(network, self.arcs)
        reached = network.reached(network.start, is_forward)
        require(network.arcs[self.arcs[0]].tail in reached, "the source does not reach the cycle")


@dataclass(frozen=True)
class MaxFlow:
    """`lengths` may hold a fractional cut as well: a length for each arc."""

    status: ClassVar[str] = "optimal"
    flows: tuple[Q, ...]
    side: tuple[int, ...]
    objective: Q
    lengths: tuple[Q, ...] = ()

    def check(self, network: Network) -> None:
        _check_flow(network, self.flows)
        is_between = network.source in self.side and network.sink not in self.side
        require(is_between, "the cut does not part the source from the sink")
        value = network.net_outflows(self.flows)[network.start]
        require(value == self.objective == network.cut_capacity(self.side), "the cut is larger")
        if self.lengths:
            self._check_lengths(network)

    def _check_lengths(self, network: Network) -> None:
        require(len(self.lengths) == len(network.arcs), "there is not one length for each arc")
        used = [(arc, x) for arc, x in zip(network.arcs, self.lengths, strict=True) if x]
        require(all(x > 0 and arc.capacity is not None for arc, x in used), "a length is not valid")
        total = sum(((arc.capacity or ZERO) * x for arc, x in used), ZERO)
        require(total == self.objective, "the fractional cut is larger")
        near, waiting = {network.start: ZERO}, [network.start]
        while waiting:
            for k in network.arcs_from[node := waiting.pop(0)]:
                head = network.arcs[k].head
                if (length := near[node] + self.lengths[k]) < near.get(head, 1):
                    near[head] = length
                    waiting.append(head)
        require(network.sink not in near, "a path is shorter than 1")


@dataclass(frozen=True)
class NoLimit:
    """A feasible flow, and arcs with no capacity: a path to the sink, or else a negative cycle."""

    status: ClassVar[str] = "unbounded"
    flows: tuple[Q, ...]
    arcs: tuple[int, ...]

    def check(self, network: Network) -> None:
        _check_flow(network, self.flows)
        require(all(network.arcs[k].capacity is None for k in self.arcs), "an arc has a capacity")
        if network.sink is None:
            _check_negative_cycle(network, self.arcs)
        else:
            _check_walk(network, self.arcs, network.source, network.sink)


@dataclass(frozen=True)
class NoFlow:
    """More must leave the nodes of `side` than can."""

    status: ClassVar[str] = "infeasible"
    side: tuple[int, ...]

    def supply(self, network: Network) -> Q:
        return sum((network.supply[node] for node in set(self.side) if network.supply), ZERO)

    def check(self, network: Network) -> None:
        is_together = (network.source in self.side) == (network.sink in self.side)
        require(is_together, "the set holds just one of the source and the sink")
        most = network.cut_capacity(self.side)
        require(most is not None and most < self.supply(network), "the supply can leave")


@dataclass(frozen=True)
class CheapestFlow:
    status: ClassVar[str] = "optimal"
    flows: tuple[Q, ...]
    potentials: tuple[Q, ...]
    objective: Q

    def reduced_costs(self, network: Network) -> list[Q]:
        at = self.potentials
        return [arc.cost + at[arc.tail] - at[arc.head] for arc in network.arcs]

    def check(self, network: Network) -> None:
        _check_flow(network, self.flows)
        require(len(self.potentials) == len(network.nodes), "a node has no potential")
        reduced_costs = self.reduced_costs(network)
        for arc, flow, reduced in zip(network.arcs, self.flows, reduced_costs, strict=True):
            best = arc.lower if reduced > 0 else arc.capacity
            require(not reduced or flow == best, "an arc could make the flow cheaper")
        require(network.cost_of_flow(self.flows) == self.objective, "the flow has another cost")


@dataclass(frozen=True)
class CheapestTree:
    status: ClassVar[str] = "optimal"
    arcs: tuple[int, ...]
    objective: Q

    def check(self, network: Network) -> None:
        tree, edges = RootedTree(network.arcs, self.arcs, 0), network.arcs
        is_tree = len(tree.preorder) == len(self.arcs) + 1 == len(network.nodes)
        require(is_tree, "the edges are no spanning tree")
        for k, edge in enumerate(edges):
            is_dearest = all(edges[other].cost <= edge.cost for other, _ in tree.cycle((k, 1)))
            require(is_dearest, "an edge is cheaper than one on its cycle")
        require(network.cost_of(self.arcs) == self.objective, "the tree has another cost")


@dataclass(frozen=True)
class Disconnected:
    status: ClassVar[str] = "infeasible"
    side: tuple[int, ...]

    def check(self, network: Network) -> None:
        require(0 < len(set(self.side)) < len(network.nodes), "the cut has just one side")
        require(not any(network.across(self.side)), "an edge crosses the cut")


@dataclass(frozen=True)
class Cycling:
    """`trees` were the bases in turn, and the last is the first again."""

    status: ClassVar[str] = "cycling"
    trees: tuple[frozenset[int], ...]

    def check(self, _network: Network) -> None:
        require(len(self.trees) > 2 and self.trees[0] == self.trees[-1], "no tree has come back")
        require(all(len(a - b) == 1 for a, b in pairwise(self.trees)), "a step is no pivot")


NetworkVerdict = (
    ShortestPath
    | ShortestPaths
    | NoPath
    | NegativeCycle
    | MaxFlow
    | NoLimit
    | NoFlow
    | CheapestFlow
    | CheapestTree
    | Disconnected
    | Cycling
)
