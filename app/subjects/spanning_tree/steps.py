"""Growing a tree edge by edge, and improving it by exchanging one edge at a time."""

from collections.abc import Sequence
from itertools import takewhile

from app.graphs.network_moves import AddEdge, EnterArc, LeaveArc
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.spanning_trees import Forest, Growth, Move
from app.lp.numbers import Q
from app.render import text
from app.stepping.blocks import Cell, Content, Paragraph
from app.stepping.display import Reveal
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Option
from app.stepping.sources import Json
from app.subjects.network.answer import counted
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.scene import Scene, given_scene
from app.subjects.network.steps import Steps, Vertex
from app.views.figures.network.drawing import Fill, Look

METHOD = Option(
    "method",
    "Method",
    {Growth.KRUSKAL: "Kruskal", Growth.PRIM: "Prim", Growth.LOCAL_SEARCH: "Local search"},
    Growth.KRUSKAL,
)


class TreeSteps(Steps[Forest]):
    """Any forest can be grown by any of the methods, so the method may change at every step."""

    title = "Spanning tree"
    moves = (AddEdge, EnterArc, LeaveArc)
    menus = (METHOD,)

    @property
    def _growth(self) -> Growth:
        return Growth(self.options.value_of(METHOD))

    def _priced(self, k: int) -> str:
        return f"{self.names.arcs[k]} costs {text.number(self.stage.cost(k))}"

    def next_move(self) -> Move | NetworkVerdict:
        return self.stage.next_move(self._growth)

    def objection(self, move: Move) -> Mistake | None:
        stage, name = self.stage, self.names.arcs[move.arc]
        if isinstance(move, LeaveArc):
            if stage.entering is None:
                return Mistake(Fault.OUT_OF_TURN, "First choose the edge that enters.")
            is_on_it = move.arc in (stage.entering, *stage.cycle(stage.entering))
            said = f"The edge {name} is not on the cycle, so taking it out would split the tree."
            return None if is_on_it else Mistake(NetworkFault.OFF_THE_CYCLE, said)
        if move.arc in stage.edges:
            return Mistake(NetworkFault.IN_THE_BASIS, f"The edge {name} has been taken already.")
        if isinstance(move, EnterArc):
            return (
                None
                if stage.is_spanning
                else Mistake(Fault.OUT_OF_TURN, "An exchange needs a tree that joins all nodes.")
            )
        said = f"The ends of {name} are joined already, so it would close a cycle."
        return None if stage.joins(move.arc) else Mistake(NetworkFault.CLOSES_A_CYCLE, said)

    def off_method(self, move: Move) -> Mistake | None:
        stage, due, k = self.stage, self.due, move.arc
        if type(move) is not type(due):
            return Mistake(Fault.OUT_OF_TURN, self.prompt())
        if isinstance(move, EnterArc):
            said = f"{self._priced(k)}, and no edge on its cycle costs more."
            return None if stage.improves(k) else Mistake(NetworkFault.NO_IMPROVEMENT, said)
        if isinstance(move, LeaveArc):
            said = f"{self._priced(k)}, but another edge on the cycle costs more."
            return (
                None
                if stage.cost(k) == stage.cost(due.arc)
                else Mistake(NetworkFault.NOT_CHEAPEST, said)
            )
        if k not in stage.candidates(self._growth):
            return Mistake(
                NetworkFault.WRONG_SIDE,
                f"The edge {self.names.arcs[k]} has no end in the tree that Prim’s method grows.",
            )
        if self._growth is Growth.LOCAL_SEARCH or stage.cost(k) == stage.cost(due.arc):
            return None
        return Mistake(
            NetworkFault.NOT_CHEAPEST, f"{self._priced(k)}, but a cheaper edge can be added."
        )

    def interpret(self, picks: Sequence[Pick]) -> Move:
        k, stage = self.tapped(picks, On.ARC), self.stage
        if not stage.is_spanning:
            return AddEdge(k)
        is_leaving = stage.entering is not None and (
            k in (stage.entering, *stage.edges) or self.options.in_exercise
        )
        return LeaveArc(k) if is_leaving else EnterArc(k)

    def choices(self) -> Sequence[Move]:
        kinds = (EnterArc, LeaveArc) if self.stage.is_spanning else (AddEdge,)
        return [kind(k) for kind in kinds for k in range(len(self.network.arcs))]

    def label(self, move: Move) -> str:
        words = {AddEdge: "Add {}", EnterArc: "Let {} enter", LeaveArc: "Let {} leave"}
        return words[type(move)].format(self.names.arcs[move.arc])

    def _passed_over(self, k: int) -> list[int]:
        """The edges that Kruskal's method skips between the last that was added and this one."""
        stage, order = self.stage, self.network.by_cost
        since = order.index(stage.edges[-1]) + 1 if stage.edges else 0
        return [x for x in order[since : order.index(k)] if x not in stage.edges]

    def reason(self, move: Move) -> list[str]:
        stage, k = self.stage, move.arc
        if isinstance(move, LeaveArc):
            return [
                "Taking out any edge of the cycle leaves a tree, so take out the dearest.",
                f"{self._priced(k)}, and leaves.",
            ]
        if isinstance(move, EnterArc):
            return [
                "Look for an edge outside the tree that is cheaper than one on the cycle that it "
                "closes.",
                f"{self._priced(k)}, and on its cycle {self._priced(stage.dearest(k) or 0)}.",
            ]
        others = (x for x in stage.candidates(self._growth) if x != k)
        ties = list(takewhile(lambda x: stage.cost(x) == stage.cost(k), others))
        tie = f" {self.names.listed(ties)} would do as well." * bool(ties)
        if self._growth is Growth.PRIM:
            return [
                f"Take the cheapest edge that joins {self.names.set(stage.grown)} to another node.",
                f"{self._priced(k)}.{tie}",
            ]
        if self._growth is Growth.LOCAL_SEARCH:
            return [
                "Local search starts from any spanning tree, whatever it costs.",
                f"{self.names.arcs[k]} is the first edge in the list that closes no cycle.",
            ]
        skipped = self._passed_over(k)
        skip = f"{self.names.listed(skipped)} would close a cycle. " * bool(skipped)
        return [
            "Take the cheapest edge that closes no cycle.",
            f"{skip}{self._priced(k)}, and closes none.{tie}",
        ]

    def describe(self, move: Move) -> Paragraph:
        stage, name = self.stage, self.names.arcs[move.arc]
        if isinstance(move, EnterArc):
            said = (
                f"{name} closes a cycle with "
                f"{self.names.listed(stage.cycle(move.arc)) or 'no other edge'}."
            )
            if stage.entering is not None and stage.entering != move.arc:
                said = f"{self.names.arcs[stage.entering]} is put aside. {said}"
            return Paragraph(
                said
                + " None of them costs more, so no exchange helps." * (not stage.improves(move.arc))
            )
        if isinstance(move, LeaveArc):
            entering = stage.entering or 0
            change = stage.cost(entering) - stage.cost(move.arc)
            if entering == move.arc:
                return Paragraph(f"{name} went out again, so the tree is the same.")
            ending = (
                f"{'fell' if change < 0 else 'rose'} by {text.number(abs(change))}"
                if change
                else "is the same"
            )
            return Paragraph(
                f"{self.names.arcs[entering]} took the place of {name}. The cost {ending}.",
                "warn" * (change > 0),
            )
        said = f"{name} was added, for {text.number(stage.cost(move.arc))}."
        if isinstance(self.due, AddEdge) and (mistake := self.off_method(move)):
            return Paragraph(f"{said} {mistake.words} The tree may need an exchange later.", "warn")
        return Paragraph(said + " All nodes are joined." * self.after(move).is_spanning)

    def unfinished(self) -> str:
        if self.stage.is_spanning:
            return "Some edge outside the tree is cheaper than one on its cycle."
        return "The edges so far do not join all nodes, and another can still be added."

    def prompt(self) -> str:
        if not self.stage.is_spanning:
            return "Tap the edge that is added next."
        if isinstance(self.due, LeaveArc):
            return "Tap the edge that leaves."
        return "All nodes are joined. If an edge can improve the tree, tap it."

    def requirement(self) -> str:
        exchange = (
            "Let an edge enter that is cheaper than one on its cycle, and let that cycle’s "
            "dearest edge leave."
        )
        if self.stage.is_spanning:
            return f"Improve the tree by local search. {exchange}"
        return {
            Growth.KRUSKAL: "Use Kruskal’s method: add a cheapest edge that closes no cycle.",
            Growth.PRIM: (
                f"Use Prim’s method, from {self.names.nodes[self.network.start]}: add a cheapest "
                "edge that joins the tree to another node."
            ),
            Growth.LOCAL_SEARCH: (
                f"Build any spanning tree, and improve it by local search. {exchange}"
            ),
        }[self._growth]

    def standing(self) -> list[str]:
        return [METHOD.values[self._growth]]

    def objective(self) -> list[Content]:
        return ["cost = ", self.network.cost_of(self.stage.edges)]

    def value(self) -> Q | None:
        return self.network.cost_of(self.stage.edges) if self.stage.is_spanning else None

    def vertex(self) -> Vertex | None:
        values = [Q(k in self.stage.edges) for k in range(len(self.network.arcs))]
        return Vertex(values) if self.stage.is_spanning else None

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene, stage = given_scene(self.network, self.options.numbers), self.stage
        scene.colours = ["Blue: taken."]
        if not stage.is_spanning and not reveal.in_exercise:
            scene.colours.append("Dotted: would close a cycle.")
            scene.looks = {
                k: Look.FAINT for k in range(len(self.network.arcs)) if not stage.joins(k)
            }
        scene.looks |= dict.fromkeys(stage.edges, Look.USED)
        words = {k: f"no. {n}" for n, k in enumerate(stage.edges, 1)}
        if stage.entering is not None:
            scene.colours.append("Orange: the cycle.")
            cycle = [stage.entering, *stage.cycle(stage.entering)]
            scene.looks |= dict.fromkeys(cycle, Look.MOVING)
            words |= dict.fromkeys(cycle, "cycle")
        if self._growth is Growth.PRIM and not stage.is_spanning:
            scene.fills = dict.fromkeys(stage.grown, Fill.DONE)
        scene.arc_columns = {
            **scene.arc_columns,
            "Taken": lambda k: Cell(words.get(k, ""), marks="word"),
        }
        action = "Add {}" if not stage.is_spanning else "Choose {}"
        scene.arc_action = lambda _edge: action
        return scene

    def entries(self) -> Json:
        entering = self.stage.entering
        return {
            "tree": counted(self.stage.edges),
            "entering": None if entering is None else entering + 1,
        }
