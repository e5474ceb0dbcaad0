"""Bellman–Ford: relax the arcs in their order, round after round."""

from collections.abc import Sequence

from app.graphs.network_moves import Relax, RelaxRound
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.shortest_paths import MOST_ROWS, BellmanFord, Ending, Labels
from app.render import text
from app.stepping.blocks import Cell, Paragraph, Table
from app.stepping.display import Reveal
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Option
from app.stepping.sources import Json
from app.subjects.network.board import can_draw
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.scene import Scene
from app.subjects.shortest_path.labels import LabelSteps
from app.views.next_table import Asking

Move = Relax | RelaxRound
WHOLE_ROUNDS = Option(
    "whole_rounds",
    "A whole round in each step",
    help="Bellman–Ford: a round in each step.",
    is_rare=True,
)


class BellmanFordSteps(LabelSteps[BellmanFord]):
    title = "Bellman–Ford"
    moves = (Relax, RelaxRound)
    menus = (WHOLE_ROUNDS,)

    @property
    def _takes_rounds(self) -> bool:
        """A network that is too large to draw could need more steps than a session holds."""
        return self.options.is_on(WHOLE_ROUNDS.key) or not can_draw(self.network)

    @property
    def _round(self) -> int:
        """The one in which the next label falls."""
        k = self.stage.next_arc
        return self.stage.round + (k is not None and k < self.stage.position)

    def next_move(self) -> Move | Ending:
        return self.stage.next_move(whole_rounds=self._takes_rounds)

    def early_verdict(self) -> NetworkVerdict | None:
        return self.stage.cycle_found

    def objection(self, move: Move) -> Mistake | None:
        if isinstance(move, RelaxRound):
            is_idle = self.stage.next_arc is None
            return Mistake(Fault.PAST_THE_END, "No arc can lower a label.") if is_idle else None
        if self.labels.improves(move.arc):
            return None
        arc, names = self.network.arcs[move.arc], self.names
        if self.labels.offer(move.arc) is None:
            said = (
                f"Node {names.nodes[arc.tail]} has no label yet, so {names.arcs[move.arc]} offers "
                "nothing."
            )
        else:
            held = f"{names.nodes[arc.head]} has {self.shown(self.labels, arc.head)} already"
            said = f"The arc {names.arcs[move.arc]} offers {self.offer(move.arc)}, and {held}."
        return Mistake(NetworkFault.NO_IMPROVEMENT, said)

    def off_method(self, move: Move) -> Mistake | None:
        if move == self.due:
            return None
        if type(move) is not type(self.due):
            return Mistake(
                Fault.OUT_OF_TURN,
                f"Here a step is {'a whole round' if self._takes_rounds else 'one arc'}.",
            )
        return Mistake(
            Fault.NOT_THE_RULE, "That arc lowers a label, but so does one whose turn comes sooner."
        )

    def interpret(self, picks: Sequence[Pick]) -> Relax:
        return Relax(self.tapped(picks, On.ARC))

    def choices(self) -> Sequence[Relax]:
        return list(map(Relax, range(len(self.network.arcs))))

    def buttons(self) -> Sequence[RelaxRound]:
        return [RelaxRound()] * (self._takes_rounds or not self.options.in_exercise)

    def ballot(self) -> Sequence[Move] | None:
        return None if self._takes_rounds else ()

    def label(self, move: Move) -> str:
        if isinstance(move, Relax):
            return f"Relax {self.names.arcs[move.arc]}"
        is_begun = self.stage.position and self._round == self.stage.round
        return f"Relax {'the rest' if is_begun else 'all'} of round {self._round}"

    def reason(self, move: Move) -> list[str]:
        is_new = self._round > self.stage.round or not self.stage.position
        if is_new:
            lead = f"Round {self._round} starts at the first arc of the list."
        else:
            lead = (
                f"Round {self._round} goes on after {self.names.arcs[self.stage.position - 1]} in "
                "the list."
            )
        if isinstance(move, RelaxRound):
            return [lead, "Each arc in turn lowers its head’s label if it can."]
        head, first = self.network.arcs[move.arc].head, 0 if is_new else self.stage.position
        idle = f"Nothing is gained by {text.listed(self.names.arcs[first : move.arc], 4)}. " * (
            first < move.arc
        )
        return [
            f"{lead} Look for the next that lowers a label.",
            f"{idle}{self.names.arcs[move.arc]} offers {self.offer(move.arc)}, which beats "
            f"{self.shown(self.labels, head)}.",
        ]

    def describe(self, move: Move) -> Paragraph:
        after: BellmanFord = self.after(move)
        who = f"Round {after.round}" if isinstance(move, RelaxRound) else self.names.arcs[move.arc]
        said = f"{who} lowered {self.changes(after.labels)}."
        if isinstance(move, Relax) and move.arc != self.stage.next_arc:
            said += " That passed over an arc whose turn came first, so more rounds may be needed."
        if after.labels.cycle and not self.labels.cycle and not self.options.in_exercise:
            said += " The blue arcs now hold a cycle, so the labels will fall for ever."
        return Paragraph(said)

    def finished(self, verdict: NetworkVerdict) -> str:
        if self.stage.next_arc is None:
            return "No arc lowers a label."
        size = len(self.network.nodes)
        if self.stage.round < size:
            return "The labels’ last arcs form a cycle."
        return (
            f"A path has at most {text.count(size - 1, 'arc')}, yet a label fell in round "
            f"{self.stage.round}."
        )

    def unfinished(self) -> str:
        return "An arc can still lower a label."

    def prompt(self) -> str:
        return (
            "Make the next round."
            if self._takes_rounds
            else "Tap the next arc in turn that lowers a label."
        )

    def requirement(self) -> str:
        order = text.listed(self.names.arcs, most=50)
        return (
            "Use Bellman–Ford. Each round relaxes the arcs in this order, and uses a new label "
            f"at once: {order}."
        )

    def asking(self, move: Move) -> Asking:
        after, arcs = self.after(move).labels, self.network.arcs
        turns = self.stage.turns_of(move)
        heads = {arcs[k].head for k in turns if after.values[arcs[k].head] is not None}
        return Asking(
            "Give the new label."
            if isinstance(move, Relax)
            else "Give the labels at the end of this round.",
            "An arc offers its tail’s label plus its cost. The head keeps the smaller of that "
            "and its old label.",
            {
                (v, "label"): self.wanted(after, v, [k for k in turns if arcs[k].head == v])
                for v in sorted(heads)
            },
        )

    def standing(self) -> list[str]:
        return [
            self.title,
            f"round {self.stage.round if isinstance(self.due, NetworkVerdict) else self._round}",
        ]

    def _table(self, heads: Sequence[Cell]) -> Table:
        stage = self.stage
        first = [(0, Labels.first(self.network))] * (len(stage.rows) < MOST_ROWS)
        rows = [*first, *stage.rows, *[(stage.round, stage.labels)] * bool(stage.position)]

        def marks(row: int, node: int) -> str:
            return "carried" * (
                row > 0 and rows[row][1].values[node] == rows[row - 1][1].values[node]
            )

        return self.label_table("Round", [(str(k), labels) for k, labels in rows], heads, marks)

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene, last = (
            self.label_scene(),
            self.stage.position * (self._round == self.stage.round) - 1,
        )
        scene.arc_columns = {**scene.arc_columns, "Tried": lambda k: "✓" * (k <= last)}
        scene.node_table, scene.means = self._table, self.labels.improves
        if not (self._takes_rounds and self.options.in_exercise):
            scene.arc_action = lambda _arc: "Relax {}"
        return scene

    def entries(self) -> Json:
        return super().entries() | {"round": self.stage.round}
