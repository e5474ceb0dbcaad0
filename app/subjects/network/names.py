"""What nodes, arcs and paths are called."""

from collections import Counter
from collections.abc import Iterable, Sequence

from app.graphs.network import Arc, Network, TreeNetwork, Way, forwards, nodes_along
from app.lp.lazy import kept
from app.lp.numbers import Number
from app.lp.problem import fresh_name
from app.render import text
from app.views.with_m import with_m_first

_LONGEST_PATH, _LONGEST_SUM = 14, 8


class Names:
    """The node after the last is the artificial root. Parallel arcs are told apart as (1), (2)."""

    def __init__(self, network: Network) -> None:
        self._arcs, self.is_directed = network.arcs, not isinstance(network, TreeNetwork)
        self.nodes = [*map(text.name, network.nodes), fresh_name("root", network.nodes)]
        if len(set(self.nodes)) < len(self.nodes):
            self.nodes[:-1] = network.nodes
        ends = [
            (x.tail, x.head) if self.is_directed else frozenset((x.tail, x.head))
            for x in self._arcs
        ]
        totals, seen = Counter(ends), Counter[object]()
        self._marks = []
        for each in ends:
            seen[each] += 1
            self._marks.append(f" ({seen[each]})" if totals[each] > 1 else "")
        self.arcs = [
            self.between(arc) + mark for arc, mark in zip(self._arcs, self._marks, strict=True)
        ]

    def between(self, arc: Arc) -> str:
        return f"{self.nodes[arc.tail]}{'→' if self.is_directed else '–'}{self.nodes[arc.head]}"

    def listed(self, arcs: Iterable[int]) -> str:
        return text.listed(self.arcs[k] for k in arcs)

    def set(self, nodes: Iterable[int]) -> str:
        names = [self.nodes[v] for v in sorted(nodes)]
        rest = f" and {len(names) - 12} more" * (len(names) > 13)
        return "{" + ", ".join(names[:12] if rest else names) + rest + "}"

    def walk(self, ways: Sequence[Way]) -> str:
        """An arc that is used backwards points to the left, as in s→a←b→t."""
        nodes = [self.nodes[v] for v in nodes_along(self._arcs, ways)]
        parts = [
            f"{'→' if direction > 0 else '←'}{node}{self._marks[k]}"
            for (k, direction), node in zip(ways, nodes[1:], strict=True)
        ]
        if len(parts) > _LONGEST_PATH:
            parts[6:-6] = [" … "]
        return "".join([*nodes[:1], *parts])

    def path(self, arcs: Iterable[int]) -> str:
        return self.walk(forwards(arcs))


@kept
def names_of(network: Network) -> Names:
    return Names(network)


def term(value: Number) -> str:
    """A number in the middle of a sum."""
    written = with_m_first(value)
    return f"({written})" if text.MINUS in written or "+" in written else written


def added_up(values: Sequence[Number], total: Number) -> str:
    """The sum written out, unless it is too short or too long for that."""
    if not 1 < len(values) <= _LONGEST_SUM:
        return with_m_first(total)
    return (
        f"{' + '.join([with_m_first(values[0]), *map(term, values[1:])])} = {with_m_first(total)}"
    )
