"""A spanning tree that hangs from a root, and the cycle that another arc closes in it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from app.graphs.network import Arc, Way


class RootedTree:
    """
    preorder   each node before those below it; children in the order of their arcs
    up         for each node but the root, the way to its parent

    >>> tree = RootedTree([Arc(1, 0), Arc(0, 2), Arc(1, 2)], [0, 1], root=0)
    >>> tree.preorder, tree.cycle((2, 1))
    ([0, 1, 2], ((0, -1), (2, 1), (1, -1)))
    """

    def __init__(self, arcs: Sequence[Arc], tree: Iterable[int], root: int) -> None:
        self._arcs, self.preorder = arcs, list[int]()
        self.up: dict[int, Way] = {}
        self.parent: dict[int, int] = {}
        self._depth = {root: 0}
        neighbours = defaultdict[int, list[tuple[int, Way]]](list)
        for k in sorted(tree, reverse=True):
            neighbours[arcs[k].tail].append((arcs[k].head, (k, -1)))
            neighbours[arcs[k].head].append((arcs[k].tail, (k, 1)))
        waiting = [root]
        while waiting:
            self.preorder.append(node := waiting.pop())
            for child, way in neighbours[node]:
                if child not in self._depth:
                    self.up[child], self.parent[child] = way, node
                    self._depth[child] = self._depth[node] + 1
                    waiting.append(child)

    def cycle(self, entering: Way) -> tuple[Way, ...]:
        """In the entering arc's direction, from the cycle's node that is nearest the root."""
        start, end = self._arcs[entering[0]].ends(entering[1])
        down, up = list[Way](), list[Way]()
        while start != end:
            if self._depth[start] >= self._depth[end]:
                down.append((self.up[start][0], -self.up[start][1]))
                start = self.parent[start]
            else:
                up.append(self.up[end])
                end = self.parent[end]
        return (*reversed(down), entering, *up)
