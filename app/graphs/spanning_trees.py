"""The cheapest spanning tree: by Kruskal, by Prim, or by exchanging edges."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import reduce

from app.graphs.network import Network, arcs_of
from app.graphs.network_moves import AddEdge, EnterArc, LeaveArc
from app.graphs.network_proofs import CheapestTree, Disconnected
from app.graphs.rooted_tree import RootedTree
from app.lp.lazy import cached_property
from app.lp.numbers import Q

Move = AddEdge | EnterArc | LeaveArc


class Growth(StrEnum):
    """How a forest grows into a tree. Local search takes any tree, and then improves it."""

    KRUSKAL = "kruskal"
    PRIM = "prim"
    LOCAL_SEARCH = "local-search"


@dataclass(frozen=True)
class Forest:
    """
    parts      for each node, a number that it shares with the nodes that it is joined to
    entering   an edge whose cycle is being looked at, once the forest is a spanning tree
    closed     the tree edges of that cycle
    checked    so many of the cheapest edges are known not to improve the tree
    """

    network: Network
    edges: tuple[int, ...]
    parts: tuple[int, ...]
    entering: int | None = None
    closed: tuple[int, ...] = ()
    checked: int = 0

    @classmethod
    def first(cls, network: Network) -> "Forest":
        empty = cls(network, (), tuple(range(len(network.nodes))))
        return reduce(cls.after, map(AddEdge, network.first_tree), empty)

    @property
    def is_spanning(self) -> bool:
        return len(self.edges) == len(self.parts) - 1

    def cost(self, k: int) -> Q:
        return self.network.arcs[k].cost

    def joins(self, k: int) -> bool:
        """Whether an edge closes no cycle."""
        edge = self.network.arcs[k]
        return self.parts[edge.tail] != self.parts[edge.head]

    @cached_property
    def grown(self) -> tuple[int, ...]:
        """The nodes that are joined to the first one: Prim's tree."""
        own = self.parts[self.network.start]
        return tuple(node for node, part in enumerate(self.parts) if part == own)

    def candidates(self, growth: Growth) -> Iterator[int]:
        """The edges that may be added, the method's own first."""
        edges, parts = self.network.arcs, self.parts
        own = parts[self.network.start]
        for k in range(len(edges)) if growth is Growth.LOCAL_SEARCH else self.network.by_cost:
            one, other = parts[edges[k].tail], parts[edges[k].head]
            if one != other and (growth is not Growth.PRIM or own in (one, other)):
                yield k

    @cached_property
    def _rooted(self) -> RootedTree:
        return RootedTree(self.network.arcs, self.edges, self.network.start)

    def cycle(self, k: int) -> list[int]:
        """The tree's edges on the cycle that another edge closes."""
        if k == self.entering:
            return list(self.closed)
        return [other for other in arcs_of(self._rooted.cycle((k, 1))) if other != k]

    def dearest(self, k: int) -> int | None:
        """On an edge's cycle. A tree edge and a loop have none."""
        return max(sorted(self.cycle(k)), key=self.cost, default=None)

    def improves(self, k: int) -> bool:
        return (dearest := self.dearest(k)) is not None and self.cost(k) < self.cost(dearest)

    @cached_property
    def _first_improving(self) -> int:
        """Its place in the order of cost; past the last, if no edge improves the tree."""
        order = self.network.by_cost
        return next(
            (n for n in range(self.checked, len(order)) if self.improves(order[n])), len(order)
        )

    def next_move(self, growth: Growth) -> Move | CheapestTree | Disconnected:
        if not self.is_spanning:
            found = next(self.candidates(growth), None)
            return Disconnected(self.grown) if found is None else AddEdge(found)
        if self.entering is not None and self.improves(self.entering):
            return LeaveArc(self.dearest(self.entering) or 0)
        if self._first_improving < len(self.network.arcs):
            return EnterArc(self.network.by_cost[self._first_improving])
        return CheapestTree(self.edges, self.network.cost_of(self.edges))

    def after(self, move: Move) -> "Forest":
        if isinstance(move, EnterArc):
            return replace(
                self,
                entering=move.arc,
                closed=tuple(self.cycle(move.arc)),
                checked=self._first_improving,
            )
        if isinstance(move, LeaveArc):
            assert self.entering is not None, "an edge enters before one leaves"
            edges = tuple(k for k in (*self.edges, self.entering) if k != move.arc)
            # If the dearest edge leaves, no path of the tree gains a dearer one.
            is_best = move.arc == self.dearest(self.entering) and self.improves(self.entering)
            return Forest(self.network, edges, self.parts, checked=self.checked * is_best)
        edge = self.network.arcs[move.arc]
        old, new = self.parts[edge.head], self.parts[edge.tail]
        parts = tuple([new if part == old else part for part in self.parts])
        return Forest(self.network, (*self.edges, move.arc), parts)
