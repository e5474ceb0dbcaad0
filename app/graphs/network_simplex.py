"""The network simplex method, with strongly feasible trees (Cunningham, 1976)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.graphs.network import Arc, Network, Way, arcs_of, least_room, pushed
from app.graphs.network_moves import EnterArc, LeaveArc, MakeStronglyFeasible
from app.graphs.network_proofs import CheapestFlow, Cycling, NoFlow, NoLimit
from app.graphs.rooted_tree import RootedTree
from app.lp.lazy import cached_property, kept
from app.lp.numbers import ZERO, Number, Q, common_denominator, with_m

Move = EnterArc | LeaveArc | MakeStronglyFeasible
Ending = CheapestFlow | NoFlow | NoLimit | Cycling


class _Prices(NamedTuple):
    """Pricing is most of the work, so it counts in whole multiples of a `unit` of cost.

    costs   for each arc, the artificial ones too, without M
    free    the number, ends, cost and lower bound of each arc whose two bounds differ
    """

    unit: Q
    costs: Sequence[int]
    free: Sequence[tuple[int, int, int, int, Q]]


@kept
def _prices(network: Network) -> _Prices:
    scale = common_denominator(arc.cost for arc in network.arcs)
    costs = [int(arc.cost * scale) for arc in network.arcs] + [0] * len(network.nodes)
    arcs = enumerate(network.arcs)
    free = [(k, x.tail, x.head, costs[k], x.lower) for k, x in arcs if x.lower != x.capacity]
    return _Prices(1 / scale, costs, free)


@dataclass(frozen=True)
class TreeBasis:
    """A spanning tree, with every other arc at one of its bounds.

    The artificial root is the node after the last. Each node has an `artificial` arc of cost M,
    and these are numbered on from the network's arcs. One that has left the tree never enters.

    tree   its arcs, from the one that has been in it longest
    """

    network: Network
    artificial: tuple[Arc, ...]
    tree: tuple[int, ...]
    flows: tuple[Q, ...]
    root: int

    @classmethod
    def artificial_start(cls, network: Network) -> "TreeBasis":
        """Every arc is at its lower bound, and the root takes or gives what is then left."""
        lower, root = [arc.lower for arc in network.arcs], len(network.nodes)
        left = [a - b for a, b in zip(network.supply, network.net_outflows(lower), strict=True)]
        artificial = tuple(Arc(v, root) if x >= 0 else Arc(root, v) for v, x in enumerate(left))
        tree = tuple(range(len(lower), len(lower) + root))
        return cls(network, artificial, tree, (*lower, *map(abs, left)), root)

    @classmethod
    def given_start(cls, network: Network) -> "TreeBasis":
        """The user's tree, with the flow that it must carry. That may break a bound."""
        size, tree = len(network.nodes), network.first_tree
        flows = list(network.first_flows or (arc.lower for arc in network.arcs))
        left = [a - b for a, b in zip(network.supply, network.net_outflows(flows), strict=True)]
        rooted = RootedTree(network.arcs, tree, 0)
        for node in reversed(rooted.preorder[1:]):
            k, direction = rooted.up[node]
            flows[k] += direction * left[node]
            left[rooted.parent[node]] += left[node]
        artificial = tuple(Arc(v, size) for v in range(size))
        return cls(network, artificial, tree, (*flows, *[ZERO] * size), 0)

    @cached_property
    def arcs(self) -> Sequence[Arc]:
        return self.network.arcs + self.artificial

    @cached_property
    def rooted(self) -> RootedTree:
        return RootedTree(self.arcs, self.tree, self.root)

    @cached_property
    def identity(self) -> frozenset[int]:
        return frozenset(self.tree)

    def is_artificial(self, k: int) -> bool:
        return k >= len(self.network.arcs)

    def cost(self, k: int) -> Number:
        return with_m(self.arcs[k].cost, Q(self.is_artificial(k)))

    @property
    def real_flows(self) -> tuple[Q, ...]:
        return self.flows[: len(self.network.arcs)]

    @cached_property
    def artificial_flow(self) -> Q:
        return sum(self.flows[len(self.network.arcs) :], ZERO)

    @property
    def total_cost(self) -> Number:
        return with_m(self.network.cost_of_flow(self.flows), self.artificial_flow)

    @cached_property
    def _potentials(self) -> tuple[list[int], list[int]]:
        """For each node, so many M and so many units of cost."""
        size, rooted, costs = len(self.network.nodes) + 1, self.rooted, _prices(self.network).costs
        multiples, plain, real = [0] * size, [0] * size, len(self.network.arcs)
        for node in rooted.preorder[1:]:
            (k, direction), parent = rooted.up[node], rooted.parent[node]
            multiples[node] = multiples[parent] - direction * (k >= real)
            plain[node] = plain[parent] - direction * costs[k]
        return multiples, plain

    def potential(self, node: int) -> Number:
        """0 at the root, and such that every tree arc has the reduced cost 0."""
        multiples, plain = self._potentials
        return with_m(plain[node] * _prices(self.network).unit, Q(multiples[node]))

    def reduced_cost(self, k: int) -> Number:
        return self.cost(k) + self.potential(self.arcs[k].tail) - self.potential(self.arcs[k].head)

    def direction(self, k: int) -> int:
        """The one in which the flow on an arc outside the tree can change."""
        return 1 if self.flows[k] == self.arcs[k].lower else -1

    @cached_property
    def gains(self) -> dict[int, tuple[int, int]]:
        """Each arc that may enter, with what a unit on it saves: so many M, and units of cost."""
        (multiples, plain), found, flows = self._potentials, {}, self.flows
        for k, tail, head, cost, lower in _prices(self.network).free:
            multiple = multiples[head] - multiples[tail]
            if flows[k] == lower:
                if multiple > 0 or (not multiple and plain[head] - plain[tail] > cost):
                    found[k] = multiple, plain[head] - plain[tail] - cost
            elif multiple < 0 or (not multiple and plain[head] - plain[tail] < cost):
                found[k] = -multiple, cost + plain[tail] - plain[head]
        return found

    def room(self, way: Way) -> Q | None:
        return self.arcs[way[0]].room(self.flows[way[0]], way[1])

    @cached_property
    def cut_off(self) -> list[int]:
        """The nodes that can send no more to their parents. A strongly feasible tree has none."""
        return [node for node, way in self.rooted.up.items() if self.room(way) == 0]

    def exchanged(self, entering: int, leaving: int, flows: tuple[Q, ...]) -> "TreeBasis":
        """A root that has one arc left is on no cycle, and hands its role to that arc's node."""
        tree = [k for k in (*self.tree, entering) if k != leaving]
        root, first = self.root, len(self.network.arcs)
        last = [k for k in tree if k >= first]
        if len(last) == 1:
            tree.remove(last[0])
            root = last[0] - first
        return replace(self, tree=tuple(tree), flows=flows, root=root)

    def strongly_feasible(self) -> "TreeBasis":
        """Each node that is cut off gets an empty artificial arc in place of that to its parent."""
        root, first = len(self.network.nodes), len(self.network.arcs)
        moved = sorted({*self.cut_off, self.root} - {root})
        dropped = {self.rooted.up[node][0] for node in self.cut_off}
        artificial = (Arc(v, root) if v in moved else x for v, x in enumerate(self.artificial))
        tree = (*(k for k in self.tree if k not in dropped), *(first + node for node in moved))
        return TreeBasis(self.network, tuple(artificial), tree, self.flows, root)

    def shortage(self) -> NoFlow | None:
        """If no arc can lower the artificial flow: the nodes that send it to the root."""
        if not self.artificial_flow or any(multiple for multiple, _ in self.gains.values()):
            return None
        return NoFlow(tuple(v for v, multiple in enumerate(self._potentials[0]) if multiple < 0))

    def optimum(self) -> CheapestFlow:
        """If M does not cancel, a number stands in that leaves every reduced cost its sign."""
        (multiples, plain), prices = self._potentials, _prices(self.network)
        apart = (x for x in prices.free if multiples[x[1]] != multiples[x[2]])
        m = max(
            (abs(cost + plain[tail] - plain[head]) for _, tail, head, cost, _ in apart), default=0
        )
        at = [(plain[v] + m * multiples[v]) * prices.unit for v in range(len(self.network.nodes))]
        return CheapestFlow(self.real_flows, tuple(at), self.network.cost_of_flow(self.flows))


@dataclass(frozen=True)
class NetworkSimplex:
    """
    entering   an arc whose cycle is being looked at
    last       the arc that entered at the last pivot
    stalled    the earlier trees since the flow last changed
    """

    basis: TreeBasis
    entering: int | None = None
    last: int = -1
    stalled: tuple[frozenset[int], ...] = ()

    @cached_property
    def cycle(self) -> tuple[Way, ...]:
        if self.entering is None:
            return ()
        return self.basis.rooted.cycle((self.entering, self.basis.direction(self.entering)))

    @property
    def apex(self) -> int:
        """The cycle's node that is nearest the root."""
        k, direction = self.cycle[0]
        return self.basis.arcs[k].ends(direction)[0]

    @cached_property
    def theta(self) -> Q | None:
        """How much can go round the cycle; None if there is no limit."""
        return least_room(map(self.basis.room, self.cycle))

    @cached_property
    def blocking(self) -> list[int]:
        """The arcs with the least room, in the cycle's order."""
        theta = self.theta
        return [x[0] for x in self.cycle if theta is not None and self.basis.room(x) == theta]

    @property
    def has_repeated(self) -> bool:
        return self.basis.identity in self.stalled

    def best_entering(self, *, in_turn: bool) -> int:
        """The largest gain; or else the next arc after the last one that entered."""
        gains = self.basis.gains
        if not in_turn:
            return max(gains, key=gains.__getitem__)
        useful = [k for k in gains if gains[k][0] or not self.basis.artificial_flow]
        return next((k for k in useful if k > self.last), useful[0])

    def best_leaving(self, *, in_turn: bool) -> int:
        """The last blocking arc keeps a tree strongly feasible. The oldest one may not."""
        by_age = (*self.basis.tree, self.entering)
        return min(self.blocking, key=by_age.index) if in_turn else self.blocking[-1]

    def next_move(self, *, in_turn: bool = False) -> Move | Ending:
        basis = self.basis
        if shortage := basis.shortage():
            return shortage
        if not basis.gains:
            return basis.optimum()
        if self.entering in basis.gains:
            if self.blocking:
                return LeaveArc(self.best_leaving(in_turn=in_turn))
            if not basis.artificial_flow:
                return NoLimit(basis.real_flows, arcs_of(self.cycle))
        elif self.has_repeated and in_turn:
            since = len(self.stalled) - 1 - self.stalled[::-1].index(basis.identity)
            return Cycling((*self.stalled[since:], basis.identity))
        elif self.has_repeated and basis.cut_off:
            return MakeStronglyFeasible()
        return EnterArc(self.best_entering(in_turn=in_turn))

    def after(self, move: Move) -> "NetworkSimplex":
        basis = self.basis
        if isinstance(move, EnterArc):
            return replace(self, entering=move.arc)
        if isinstance(move, MakeStronglyFeasible):
            return NetworkSimplex(basis.strongly_feasible(), last=self.last)
        assert self.entering is not None and self.theta is not None
        after = basis.exchanged(
            self.entering, move.arc, pushed(basis.flows, self.cycle, self.theta)
        )
        has_stalled = not self.theta and after.root == basis.root
        stalled = (*self.stalled, basis.identity) if has_stalled else ()
        return NetworkSimplex(after, None, self.entering, stalled)


def stages_from(stage: NetworkSimplex) -> Iterator[NetworkSimplex]:
    """This stage and those that follow it, to the verdict."""
    yield stage
    while isinstance(move := stage.next_move(), Move):
        yield (stage := stage.after(move))
