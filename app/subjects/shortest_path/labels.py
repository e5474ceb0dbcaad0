"""What Dijkstra's method and Bellman–Ford share: labels on the drawing, in a table and in words."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from app.graphs.network import Network, Way, arcs_of
from app.graphs.shortest_paths import BellmanFord, Dijkstra, Labels
from app.lp.lazy import kept
from app.lp.numbers import ZERO
from app.render import text
from app.stepping.blocks import FOLDED, Cell, Table
from app.stepping.sources import Json
from app.subjects.network.answer import by_node
from app.subjects.network.board import KIND
from app.subjects.network.faults import NetworkFault
from app.subjects.network.names import term
from app.subjects.network.scene import INFINITE, Scene, given_scene, or_infinite
from app.subjects.network.steps import Steps, Vertex
from app.views.figures.network.drawing import Look
from app.views.next_table import Slip, Wanted

Stage = TypeVar("Stage", Dijkstra, BellmanFord)


@kept
def label_room(network: Network) -> int:
    """The digits that a distance is likely to take."""
    return min(7, 1 + max(len(str(arc.cost)) for arc in network.arcs))


def negative_cost(steps: Steps[Any], method: str) -> str:
    if (k := steps.network.first_negative) is None:
        return ""
    return (
        f"{method} allows no negative cost, and {steps.names.arcs[k]} costs "
        f"{text.number(steps.network.arcs[k].cost)}. Choose the method Bellman–Ford (bellman-ford)"
    )


def tree_vertex(network: Network, tree: Sequence[int]) -> Vertex | None:
    """One unit goes along the tree to each node that is asked for, if the tree reaches them."""
    own = set(tree)
    ways: dict[int, Way | None] = network.reached(network.start, lambda k, x: x > 0 and k in own)
    if network.sink is None:
        is_whole, ends = not network.across(ways)[0], list(ways)
    else:
        is_whole, ends = network.sink in ways, [network.sink]
    flows = [ZERO] * len(network.arcs)
    for k in (k for end in ends if is_whole for k in arcs_of(network.path_to(end, ways))):
        flows[k] += 1
    return Vertex(flows, tree) if is_whole else None


class LabelSteps(Steps[Stage]):
    @property
    def labels(self) -> Labels:
        return self.stage.labels

    def shown(self, labels: Labels, node: int) -> str:
        return INFINITE if (value := labels.values[node]) is None else text.number(value)

    def offer(self, k: int) -> str:
        """The sum that an arc offers its head."""
        arc = self.network.arcs[k]
        tail = self.labels.values[arc.tail] or ZERO
        return f"{text.number(tail)} + {term(arc.cost)} = {text.number(tail + arc.cost)}"

    def changes(self, after: Labels) -> str:
        """The labels that have fallen, as a list."""
        return text.listed(
            (
                f"{self.names.nodes[v]} from {self.shown(self.labels, v)} to {self.shown(after, v)}"
                for v, value in enumerate(after.values)
                if value != self.labels.values[v]
            ),
            most=5,
        )

    def wanted(self, after: Labels, node: int, arcs: Sequence[int]) -> Wanted:
        """A node's label, once these arcs into it have been relaxed."""
        old, name, wrong = (
            self.labels.values[node],
            self.names.nodes[node],
            NetworkFault.WRONG_LABEL,
        )
        slips = (
            [Slip(old, NetworkFault.STALE, "is the old label, but an arc offers less.")]
            if old is not None
            else []
        )
        for k in arcs:
            if (offer := self.labels.offer(k)) is not None:
                slips.append(
                    Slip(offer, wrong, "is what one arc offers, but there is a smaller number.")
                )
            slips.append(
                Slip(
                    self.network.arcs[k].cost,
                    wrong,
                    "is the arc’s cost alone. Add its tail’s label.",
                )
            )
        last, right = after.last_arcs[node], after.values[node] or ZERO
        working = f"{name} keeps {text.number(right)}."
        if last is not None and right != old:
            cost = self.network.arcs[last].cost
            working = (
                f"{name}: {text.number(right - cost)} + {term(cost)} = {text.number(right)}, over "
                f"{self.names.arcs[last]}."
            )
        return Wanted(f"label of {name}", right, working, slips)

    def _before(self, labels: Labels, node: int) -> str:
        k = labels.last_arcs[node]
        return "" if k is None else self.names.nodes[self.network.arcs[k].tail]

    def label_table(
        self,
        title: str,
        rows: Sequence[tuple[str, Labels]],
        heads: Sequence[Cell],
        marks: Callable[[int, int], str],
    ) -> Table:
        """A row for each step. Beside a label that has fallen stands the node before it."""
        found, earlier = [[Cell(title, "col"), *heads]], None
        for i, (name, labels) in enumerate(rows):
            found.append([Cell(name, "row")])
            for node, value in enumerate(labels.values):
                is_new = not earlier or earlier.values[node] != value
                note = self._before(labels, node) if is_new else ""
                found[-1].append(Cell(or_infinite(value), marks=marks(i, node), note=note))
            earlier = labels
        caption = "The labels. Beside a new one stands the node before it."
        return Table(found, caption, f"{KIND} labels {FOLDED}", 1, (1,), (1,))

    def label_scene(self) -> Scene:
        scene, labels = given_scene(self.network, self.options.numbers), self.labels
        scene.key, scene.colours = "Arcs: cost. Nodes: label.", ["Blue: the best paths so far."]
        scene.looks = {k: Look.USED for k in labels.last_arcs if k is not None}
        scene.notes = lambda v: (self.brief(labels.values[v]),)
        scene.note_room = label_room(self.network), 1
        scene.node_columns = {
            "Label": lambda v: or_infinite(labels.values[v]),
            "From": lambda v: self._before(labels, v),
        }
        return scene

    def vertex(self) -> Vertex | None:
        return tree_vertex(self.network, [k for k in self.labels.last_arcs if k is not None])

    def entries(self) -> Json:
        last = [None if k is None else k + 1 for k in self.labels.last_arcs]
        return {
            "labels": by_node(self.network, self.labels.values),
            "last_arcs": dict(zip(self.network.nodes, last, strict=True)),
        }
