"""Shortest paths by Dijkstra's method, by Bellman–Ford, and by the primal-dual method."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from app.graphs.network import Network, Way, arcs_of, is_forward
from app.graphs.network_moves import Relax, RelaxRound, Settle, Tighten
from app.graphs.network_proofs import (
    Distances,
    NegativeCycle,
    NoPath,
    ShortestPath,
    ShortestPaths,
)
from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Q

# The table of labels keeps this many of its last rows.
MOST_ROWS = 24
Ending = ShortestPath | ShortestPaths | NoPath | NegativeCycle


@dataclass(frozen=True)
class Labels:
    """For each node, the length of the best walk so far, and the last arc of that walk."""

    network: Network
    values: Distances
    last_arcs: tuple[int | None, ...]

    @classmethod
    def first(cls, network: Network) -> "Labels":
        values = tuple(ZERO if v == network.source else None for v in range(len(network.nodes)))
        return cls(network, values, (None,) * len(values))

    def offer(self, k: int) -> Q | None:
        """The label that an arc offers its head."""
        arc = self.network.arcs[k]
        return None if (tail := self.values[arc.tail]) is None else tail + arc.cost

    def improves(self, k: int) -> bool:
        offer, held = self.offer(k), self.values[self.network.arcs[k].head]
        return offer is not None and (held is None or offer < held)

    def relaxed(self, arcs: Iterable[int]) -> tuple["Labels", list[int]]:
        """The labels after each arc has had its turn, and the arcs that improved one."""
        values, last_arcs, improved = list(self.values), list(self.last_arcs), []
        for k in arcs:
            arc = self.network.arcs[k]
            tail, head = values[arc.tail], values[arc.head]
            if tail is not None and (head is None or tail + arc.cost < head):
                values[arc.head], last_arcs[arc.head] = tail + arc.cost, k
                improved.append(k)
        return Labels(self.network, tuple(values), tuple(last_arcs)), improved

    @cached_property
    def cycle(self) -> tuple[int, ...]:
        """A cycle of last arcs, from its lowest node on. Such a cycle is always negative."""
        arcs, walked_from = self.network.arcs, dict[int, int]()
        for start in range(len(self.values)):
            node, walk = start, list[int]()
            while node not in walked_from and (k := self.last_arcs[node]) is not None:
                walked_from[node], node = start, arcs[k].tail
                walk.append(k)
            if walked_from.get(node) == start:
                cycle = walk[[arcs[k].head for k in walk].index(node) :][::-1]
                first = min(range(len(cycle)), key=lambda at: arcs[cycle[at]].tail)
                return (*cycle[first:], *cycle[:first])
        return ()

    def ending(self, potentials: Distances) -> Ending:
        network, sink = self.network, self.network.sink
        if sink is None:
            return ShortestPaths(tuple(k for k in self.last_arcs if k is not None), potentials)
        if self.values[sink] is None:
            return NoPath(tuple(v for v, x in enumerate(self.values) if x is not None))
        ways = {v: None if k is None else (k, 1) for v, k in enumerate(self.last_arcs)}
        path = arcs_of(network.path_to(sink, ways))
        return ShortestPath(path, potentials, network.cost_of(path))


@dataclass(frozen=True)
class Dijkstra:
    """A node that was settled too early is `open` again as soon as its label falls.

    open   the nodes that have a label, and are not settled
    rows   each settled node, with the labels that followed
    """

    labels: Labels
    open: frozenset[int]
    rows: tuple[tuple[int, Labels], ...] = ()

    @classmethod
    def first(cls, network: Network) -> "Dijkstra":
        return cls(Labels.first(network), frozenset([network.start]))

    @property
    def network(self) -> Network:
        return self.labels.network

    def label(self, node: int) -> Q:
        """Of a node that has one."""
        return self.labels.values[node] or ZERO

    def is_settled(self, node: int) -> bool:
        return self.labels.values[node] is not None and node not in self.open

    @cached_property
    def nearest(self) -> int | None:
        """The first open node with the least label."""
        values = self.labels.values
        return min(sorted(self.open), key=values.__getitem__, default=None)  # type: ignore[arg-type]

    def next_move(self) -> Settle | Ending:
        sink, nearest, values = self.network.sink, self.nearest, self.labels.values
        if nearest is None:
            return self.labels.ending(values)
        if sink is None or not self.is_settled(sink) or self.label(nearest) < self.label(sink):
            return Settle(nearest)
        far = self.label(sink)
        return self.labels.ending(tuple(far if x is None else min(x, far) for x in values))

    def after(self, move: Settle) -> "Dijkstra":
        labels, improved = self.labels.relaxed(self.network.arcs_from[move.node])
        still_open = (self.open - {move.node}).union(self.network.arcs[k].head for k in improved)
        return Dijkstra(labels, still_open, (*self.rows, (move.node, labels))[-MOST_ROWS:])


@dataclass(frozen=True)
class BellmanFord:
    """
    position   the first arc that has not had its turn in this `round`
    rows       the labels at the end of each earlier round
    """

    labels: Labels
    round: int = 1
    position: int = 0
    rows: tuple[tuple[int, Labels], ...] = ()

    @classmethod
    def first(cls, network: Network) -> "BellmanFord":
        return cls(Labels.first(network))

    @property
    def network(self) -> Network:
        return self.labels.network

    @cached_property
    def next_arc(self) -> int | None:
        """The next one in turn that improves a label, in this round or the next."""
        turns = (*range(self.position, len(self.network.arcs)), *range(self.position))
        return next(filter(self.labels.improves, turns), None)

    @cached_property
    def cycle_found(self) -> NegativeCycle | NoPath | None:
        """With no path to the sink there is no solution, whatever cycles there are."""
        if not self.labels.cycle:
            return None
        reached = self.network.reached(self.network.start, is_forward)
        if self.network.sink not in (None, *reached):
            return NoPath(tuple(sorted(reached)))
        return NegativeCycle(self.labels.cycle)

    def next_move(self, *, whole_rounds: bool) -> Relax | RelaxRound | Ending:
        if self.next_arc is None:
            return self.labels.ending(self.labels.values)
        if self.round >= len(self.network.nodes) and self.cycle_found:
            return self.cycle_found
        return RelaxRound() if whole_rounds else Relax(self.next_arc)

    def at(self, arc: int) -> "BellmanFord":
        """When an arc's turn comes, which may be in the next round."""
        if arc >= self.position:
            return replace(self, position=arc)
        rows = (*self.rows, (self.round, self.labels))[-MOST_ROWS:]
        return BellmanFord(self.labels, self.round + 1, arc, rows)

    def turns_of(self, move: Relax | RelaxRound) -> range:
        if isinstance(move, Relax):
            return range(move.arc, move.arc + 1)
        return range(self.next_arc or 0, len(self.network.arcs))

    def after(self, move: Relax | RelaxRound) -> "BellmanFord":
        turns = self.turns_of(move)
        labels, _ = self.labels.relaxed(turns)
        return replace(self.at(turns.start), labels=labels, position=turns.stop)


@dataclass(frozen=True)
class GrowingPotentials:
    """The primal-dual method. With a sink, W holds the nodes that reach it over tight arcs.

    With none, the roles are turned round: W holds the nodes that the source reaches.

    w        each of its nodes, with the tight way by which it joined
    border   the arcs by which W can grow, with their slacks
    """

    network: Network
    potentials: tuple[Q, ...]
    w: Mapping[int, Way | None]
    border: Mapping[int, Q]

    @classmethod
    def first(cls, network: Network) -> "GrowingPotentials":
        centre = network.start if network.sink is None else network.sink
        return cls(network, (ZERO,) * len(network.nodes), {centre: None}, {})._grown([centre])

    @property
    def direction(self) -> int:
        """In which W grows."""
        return 1 if self.network.sink is None else -1

    @property
    def centre(self) -> int:
        return self.network.start if self.network.sink is None else self.network.sink

    def slack(self, k: int) -> Q:
        inner, outer = self.network.arcs[k].ends(self.direction)
        return self.network.arcs[k].cost - self.potentials[outer] + self.potentials[inner]

    def _grown(self, nodes: Iterable[int]) -> "GrowingPotentials":
        """W with all that tight arcs join to these nodes of it."""
        w, border, waiting, outward = dict(self.w), dict(self.border), list(nodes), self.direction
        for node in waiting:
            for k, direction, other in self.network.ways_from[node]:
                if direction != outward or other in w:
                    border.pop(k, None)
                elif slack := self.slack(k):
                    border[k] = slack
                else:
                    w[other] = k, direction
                    waiting.append(other)
        return replace(self, w=w, border=border)

    @cached_property
    def tightest(self) -> list[int]:
        least = min(self.border.values(), default=None)
        return sorted(k for k, slack in self.border.items() if slack == least)

    def next_move(self) -> Tighten | Ending:
        network, w, at = self.network, self.w, self.potentials
        if network.sink is not None and network.start in w:
            path = arcs_of(network.path_to(network.start, w))[::-1]
            from_source = tuple(at[network.start] - x for x in at)
            return ShortestPath(path, from_source, network.cost_of(path))
        if self.border:
            return Tighten(self.tightest[0])
        if network.sink is not None:
            return NoPath(tuple(v for v in range(len(at)) if v not in w))
        distances = tuple(x if v in w else None for v, x in enumerate(at))
        return ShortestPaths(arcs_of(filter(None, w.values())), distances)

    def after(self, move: Tighten) -> "GrowingPotentials":
        theta = self.slack(move.arc)
        raised = (x if v in self.w else x + theta for v, x in enumerate(self.potentials))
        inner = (self.network.arcs[k].ends(self.direction)[0] for k in self.tightest)
        border = {k: slack - theta for k, slack in self.border.items()}
        return replace(self, potentials=tuple(raised), border=border)._grown(inner)


def all_distances(network: Network) -> ShortestPaths | NegativeCycle:
    """From the source to every node, whatever the sink is."""
    stage = BellmanFord.first(replace(network, sink=None))
    while isinstance(move := stage.next_move(whole_rounds=True), RelaxRound):
        stage = stage.after(move)
    assert isinstance(move, ShortestPaths | NegativeCycle)
    return move
