"""Dijkstra's method: settle the open node with the least label."""

from collections.abc import Sequence

from app.graphs.network_moves import Settle
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.shortest_paths import MOST_ROWS, Dijkstra, Ending, Labels
from app.render import text
from app.stepping.blocks import Cell, Paragraph, Table
from app.stepping.display import Reveal
from app.stepping.mistakes import Mistake
from app.stepping.sources import Json
from app.subjects.network.answer import named
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.scene import Scene
from app.subjects.shortest_path.labels import LabelSteps, negative_cost
from app.views.figures.network.drawing import Fill
from app.views.next_table import Asking


class DijkstraSteps(LabelSteps[Dijkstra]):
    title = "Dijkstra"
    moves = (Settle,)

    def unfit(self) -> str:
        return negative_cost(self, "Dijkstra’s method")

    def next_move(self) -> Settle | Ending:
        return self.stage.next_move()

    def objection(self, move: Settle) -> Mistake | None:
        if move.node in self.stage.open:
            return None
        why = "is settled already" if self.stage.is_settled(move.node) else "has no label yet"
        return Mistake(NetworkFault.NOT_OPEN, f"Node {self.names.nodes[move.node]} {why}.")

    def _is_early(self, node: int) -> bool:
        return self.stage.label(node) > self.stage.label(self.stage.nearest or 0)

    def off_method(self, move: Settle) -> Mistake | None:
        if not self._is_early(move.node):
            return None
        return Mistake(
            NetworkFault.NOT_NEAREST,
            f"Node {self.names.nodes[move.node]} has the label "
            f"{self.shown(self.labels, move.node)}, "
            "but another open node has a smaller one.",
        )

    def interpret(self, picks: Sequence[Pick]) -> Settle:
        return Settle(self.tapped(picks, On.NODE))

    def choices(self) -> Sequence[Settle]:
        return [Settle(node) for node in sorted(self.stage.open)]

    def label(self, move: Settle) -> str:
        return f"Settle {self.names.nodes[move.node]}"

    def reason(self, move: Settle) -> list[str]:
        name, label = self.names.nodes[move.node], self.shown(self.labels, move.node)
        ties = [v for v in sorted(self.stage.open) if v != move.node and not self._is_early(v)]
        tie = (
            f" It ties with {text.listed(self.names.nodes[v] for v in ties)}, and is listed first."
            * bool(ties)
        )
        if len(self.stage.open) == 1:
            return [
                "Only one node is open: it has a label, and is not settled.",
                f"Settle {name}, at {label}.",
            ]
        return [
            "Take the open node with the least label. No cost is negative, so no way through "
            "another open node is shorter.",
            f"Settle {name}, at {label}.{tie}",
        ]

    def describe(self, move: Settle) -> Paragraph:
        stage, after, names = self.stage, self.after(move), self.names.nodes
        changes = self.changes(after.labels)
        said = f"Node {names[move.node]} is settled at {self.shown(self.labels, move.node)}. "
        said += f"Its arcs lower {changes}." if changes else "It lowers no label."
        if again := [names[v] for v in sorted(after.open) if stage.is_settled(v)]:
            said += f" So {text.listed(again)} must be settled again."
        if not self._is_early(move.node):
            return Paragraph(said)
        nearest = stage.nearest or 0
        return Paragraph(
            f"{said} But {names[nearest]} had the smaller label "
            f"{self.shown(self.labels, nearest)}, "
            f"so that of {names[move.node]} may yet fall.",
            "warn",
        )

    def finished(self, verdict: NetworkVerdict) -> str:
        if self.network.sink is not None and self.stage.is_settled(self.network.sink):
            return "The sink’s label is final."
        return "No node is open."

    def note_on_proof(self) -> str:
        if (sink := self.network.sink) is None or self.labels.values[sink] is None:
            return ""
        far = self.stage.label(sink)
        is_cut = any(x is None or x > far for x in self.labels.values)
        return (
            "The method stopped at the sink. So in the proof, each label above "
            f"{text.number(far)} counts as {text.number(far)}." * is_cut
        )

    def unfinished(self) -> str:
        return (
            "A label is final only once its node is settled, and there is still a node to settle."
        )

    def prompt(self) -> str:
        return "Tap the node that is settled next."

    def requirement(self) -> str:
        end = (
            "no node is open"
            if self.network.sink is None
            else f"{self.names.nodes[self.network.sink]} is settled, or no node is open"
        )
        return f"Use Dijkstra’s method: settle an open node with the least label, until {end}."

    def asking(self, move: Settle) -> Asking:
        after, into = self.after(move).labels, dict[int, list[int]]()
        for k in self.network.arcs_from[move.node]:
            if (head := self.network.arcs[k].head) != move.node and not self.stage.is_settled(head):
                into.setdefault(head, []).append(k)
        return Asking(
            "That node is right. Give the labels after its arcs are relaxed.",
            "Add each arc’s cost to the settled node’s label. The head keeps the smaller of that "
            "sum and its old label.",
            {(v, "label"): self.wanted(after, v, arcs) for v, arcs in sorted(into.items())},
        )

    def _table(self, heads: Sequence[Cell]) -> Table:
        first = [(-1, Labels.first(self.network))] * (len(self.stage.rows) < MOST_ROWS)
        rows = [*first, *self.stage.rows]

        def marks(row: int, node: int) -> str:
            value = rows[row][1].values[node]
            is_past = any(v == node and labels.values[node] == value for v, labels in rows[:row])
            return "settled" if rows[row][0] == node else "carried" * is_past

        titled = [(self.names.nodes[v] if v >= 0 else "Start", labels) for v, labels in rows]
        return self.label_table("Settled", titled, heads, marks)

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene, is_settled = self.label_scene(), self.stage.is_settled
        scene.colours = ["Blue: settled nodes, and the best paths so far."]
        scene.fills = {v: Fill.DONE for v in range(len(self.network.nodes)) if is_settled(v)}
        scene.node_columns = {**scene.node_columns, "Settled": lambda v: "✓" * is_settled(v)}
        scene.node_action, scene.node_table = lambda _node: "Settle {}", self._table
        return scene

    def entries(self) -> Json:
        settled = filter(self.stage.is_settled, range(len(self.network.nodes)))
        return super().entries() | {"settled": named(self.network, settled)}
