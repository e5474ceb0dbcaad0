"""The largest flow by column generation: the revised simplex method, with a column for each path.

Each arc with a capacity is a row. Its dual value is its length.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from heapq import heappop, heappush

from app.graphs.augmenting_paths import path_without_limit
from app.graphs.network import FlowNetwork
from app.graphs.network_moves import EnterPath, EnterSlack, LeaveRow
from app.graphs.network_proofs import MaxFlow, NoLimit
from app.lp.lazy import cached_property
from app.lp.numbers import ONE, ZERO, Q

Column = EnterPath | EnterSlack
# The entries that are not 0, by their arcs.
Sparse = Mapping[int, Q]


def _added(row: Sparse, times: Q, other: Sparse) -> Sparse:
    total = {k: row.get(k, ZERO) + times * other.get(k, ZERO) for k in {*row, *other}}
    return {k: x for k, x in total.items() if x}


def arcs_in(column: Column) -> tuple[int, ...]:
    """The rows in which a column has a 1."""
    return column.arcs if isinstance(column, EnterPath) else (column.arc,)


@dataclass(frozen=True)
class CarryRow:
    """A basic column, its value, and its row of B⁻¹."""

    column: Column
    value: Q
    inverse: Sparse


@dataclass(frozen=True)
class Carry:
    """`changed` holds the rows that are no longer those of the first basis, of slacks alone."""

    network: FlowNetwork
    changed: Mapping[int, CarryRow]
    lengths: Sparse
    value: Q = ZERO

    def row(self, k: int) -> CarryRow:
        capacity = self.network.arcs[k].capacity or ZERO
        return self.changed.get(k) or CarryRow(EnterSlack(k), capacity, {k: ONE})

    def has_row(self, k: int) -> bool:
        return self.network.arcs[k].capacity is not None

    def row_of(self, column: Column) -> int | None:
        """The row in which a column is basic."""
        rows = (*self.changed, *filter(self.has_row, arcs_in(column)))
        return next((k for k in rows if self.row(k).column == column), None)

    def length(self, column: Column) -> Q:
        return sum((self.lengths.get(k, ZERO) for k in arcs_in(column)), ZERO)

    def gain(self, column: Column) -> Q:
        """What each unit of a column adds to the flow."""
        return isinstance(column, EnterPath) - self.length(column)

    def generated(self, column: Column) -> Sparse:
        """B⁻¹ times a column."""
        ones = arcs_in(column)
        rows = sorted({*self.changed, *filter(self.has_row, ones)})
        found = {i: sum((self.row(i).inverse.get(k, ZERO) for k in ones), ZERO) for i in rows}
        return {i: x for i, x in found.items() if x}

    @cached_property
    def flows(self) -> tuple[Q, ...]:
        flows = [ZERO] * len(self.network.arcs)
        for row in self.changed.values():
            for k in row.column.arcs if isinstance(row.column, EnterPath) else ():
                flows[k] += row.value
        return tuple(flows)

    @cached_property
    def shortest(self) -> dict[int, tuple[Q, tuple[int, ...]]]:
        """Each node's distance and path, by Dijkstra's method. Of a tie, the fewest arcs win."""
        network, found = self.network, dict[int, tuple[Q, tuple[int, ...]]]()
        waiting: list[tuple[Q, int, tuple[int, ...], int]] = [(ZERO, 0, (), network.start)]
        while waiting and network.end not in found:
            distance, count, path, node = heappop(waiting)
            if node not in found:
                found[node] = distance, path
                for k in network.arcs_from[node]:
                    if (head := network.arcs[k].head) not in found:
                        further = distance + self.lengths.get(k, ZERO)
                        heappush(waiting, (further, count + 1, (*path, k), head))
        return found

    def best_column(self) -> Column | MaxFlow:
        """A slack with a negative length comes first, since Dijkstra's method allows none."""
        if negative := [k for k, length in self.lengths.items() if length < 0]:
            return EnterSlack(min(negative))
        distance, path = self.shortest.get(self.network.end, (ONE, ()))
        if distance < 1:
            return EnterPath(path)
        side = sorted(node for node, (distance, _) in self.shortest.items() if not distance)
        lengths = (self.lengths.get(k, ZERO) for k in range(len(self.network.arcs)))
        return MaxFlow(self.flows, tuple(side), self.value, tuple(lengths))

    def pivoted(self, column: Column, leaving: int) -> "Carry":
        entries, old = self.generated(column), self.row(leaving)
        scale, gain = ONE / entries[leaving], self.gain(column)
        new = CarryRow(column, old.value * scale, _added({}, scale, old.inverse))
        changed = dict(self.changed)
        for i, entry in entries.items():
            row = self.row(i)
            inverse = _added(row.inverse, -entry, new.inverse)
            changed[i] = CarryRow(row.column, row.value - entry * new.value, inverse)
        changed[leaving] = new
        lengths = _added(self.lengths, gain, new.inverse)
        return Carry(self.network, changed, lengths, self.value + gain * new.value)


@dataclass(frozen=True)
class PathColumns:
    """
    entering    a column whose ratio test is being looked at
    reference   the basic columns by which ties are broken; none for those of the first basis
    """

    carry: Carry
    entering: Column | None = None
    reference: tuple[Column, ...] = ()

    @classmethod
    def first(cls, network: FlowNetwork) -> "PathColumns":
        return cls(Carry(network, {}, {}))

    @cached_property
    def entries(self) -> Sparse:
        return self.carry.generated(self.entering) if self.entering else {}

    @cached_property
    def ratios(self) -> Sparse:
        return {i: self.carry.row(i).value / x for i, x in self.entries.items() if x > 0}

    @cached_property
    def tied(self) -> list[int]:
        least = min(self.ratios.values(), default=None)
        return [i for i, ratio in self.ratios.items() if ratio == least]

    @cached_property
    def best_leaving(self) -> int:
        """The lexicographic rule: of a tie, the least row of B⁻¹ after dividing by its entry."""
        tied, rows = self.tied, {i: self.carry.row(i).inverse for i in self.tied}
        slacks = map(EnterSlack, sorted({k for row in rows.values() for k in row}))
        for column in self.reference or slacks:
            ones = arcs_in(column)
            scaled = {i: sum(rows[i].get(k, ZERO) for k in ones) / self.entries[i] for i in tied}
            tied = [i for i in tied if scaled[i] == min(scaled.values())]
            if len(tied) == 1:
                break
        return tied[0]

    def next_move(self) -> Column | LeaveRow | MaxFlow | NoLimit:
        if path := path_without_limit(self.carry.network):
            return NoLimit(self.carry.flows, path)
        if self.entering and self.carry.gain(self.entering) > 0:
            return LeaveRow(self.best_leaving)
        return self.carry.best_column()

    def after(self, move: Column | LeaveRow) -> "PathColumns":
        """After a tie that was broken another way, the rule starts afresh from the new basis."""
        if not isinstance(move, LeaveRow):
            return replace(self, entering=move)
        assert self.entering, "a column enters before a row leaves"
        carry = self.carry.pivoted(self.entering, move.arc)
        if move.arc == self.best_leaving:
            return PathColumns(carry, None, self.reference)
        rows = filter(carry.has_row, range(len(carry.network.arcs)))
        return PathColumns(carry, None, tuple(carry.row(k).column for k in rows))
