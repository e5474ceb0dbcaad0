"""A step of the network simplex method in words, on the drawing and as data."""

from collections.abc import Sequence

from app.graphs.network_moves import EnterArc, LeaveArc, MakeStronglyFeasible
from app.graphs.network_proofs import CheapestFlow, NetworkVerdict, NoFlow
from app.graphs.network_simplex import Move
from app.lp.numbers import ZERO, Q, size_of
from app.render import text
from app.stepping.blocks import Content, Paragraph
from app.stepping.display import Reveal, Told
from app.stepping.sources import Json
from app.stepping.subject import digest
from app.subjects.min_cost_flow.potentials import new_potentials
from app.subjects.min_cost_flow.rules import ANY, BEST, IN_TURN, SimplexRules
from app.subjects.min_cost_flow.scene import basis_scene
from app.subjects.network.answer import by_node, counted, exact
from app.subjects.network.flows import new_flows
from app.subjects.network.moves import Pick
from app.subjects.network.scene import Scene
from app.subjects.network.steps import Vertex
from app.views.figures.network.drawing import Look
from app.views.next_table import Asking
from app.views.with_m import m_first, with_m_first


class SimplexSteps(SimplexRules):
    def label(self, move: Move) -> str:
        if isinstance(move, MakeStronglyFeasible):
            return "Make the tree strongly feasible"
        return f"Let {self._name(move.arc)} {'enter' if isinstance(move, EnterArc) else 'leave'}"

    def tap_label(self, pick: Pick) -> str:
        return self._name(pick.at)

    def reason(self, move: Move) -> list[str]:
        stage = self.stage
        if isinstance(move, MakeStronglyFeasible):
            nodes = text.listed(self.names.nodes[v] for v in sorted(self._basis.cut_off))
            return [
                "This tree has come back, and it is not strongly feasible.",
                f"Nothing more can go towards the root from {nodes}, so hang each such node from "
                "an artificial root.",
            ]
        if isinstance(move, EnterArc):
            which = (
                "the next one in the list" if self._rule == IN_TURN else "the one that saves most"
            )
            if self._rule == IN_TURN and self._basis.artificial_flow:
                which += " that saves a multiple of M"
            lead = (
                "An arc may enter with a negative reduced cost, or with a positive one if it is "
                f"full. Take {which}."
            )
            return [lead, f"{self._priced(move.arc)}."]
        theta = text.number(stage.theta or ZERO)
        lead = (
            "Push θ round the cycle, until an arc with +θ is full or one with −θ can lose no more."
        )
        if len(stage.blocking) > 1:
            said = (
                f"At θ = {theta}, {self._listed(stage.blocking)} tie. "
                f"{self._tie_rule().removesuffix('.')}: {self._name(move.arc)}."
            )
        elif move.arc == stage.entering:
            said = (
                f"At θ = {theta}, {self._name(move.arc)} itself reaches its other bound, so the "
                "tree stays."
            )
        else:
            said = f"That is {self._name(move.arc)}, at θ = {theta}, so it leaves."
        return [lead, said]

    def describe(self, move: Move) -> Paragraph:
        if isinstance(move, MakeStronglyFeasible):
            basis = self._basis
            gone = self._listed([basis.rooted.up[node][0] for node in sorted(basis.cut_off)])
            return Paragraph(
                f"Nothing more could go towards the root over {gone}. Empty arcs to an artificial "
                "root stand in for those, so the flow is the same. The tree is now strongly "
                "feasible."
            )
        if isinstance(move, LeaveArc):
            return self._pivot_words(move)
        change, way = (
            self._change(move.arc),
            "on" if self._basis.direction(move.arc) > 0 else "taken off",
        )
        said = (
            f"Each unit {way} {self._name(move.arc)}, sent round its cycle, changes the cost by "
            f"{with_m_first(change)}."
        )
        if self.stage.entering is not None and self.stage.entering != move.arc:
            said = f"{self._name(self.stage.entering)} is put aside, with no pivot. {said}"
        return Paragraph(
            said + " So this arc should stay as it is." * (change > 0), "warn" * (change > 0)
        )

    def _pivot_words(self, move: LeaveArc) -> Paragraph:
        stage, basis, after = self.stage, self._basis, self.after(move).basis
        entering, theta = stage.entering or 0, stage.theta or ZERO
        did = (
            "went to its other bound"
            if move.arc == entering
            else f"took the place of {self._name(move.arc)}"
        )
        said, change = (
            f"{self._name(entering)} {did}, with θ = {text.number(theta)}.",
            self._change(entering) * theta,
        )
        if change:
            said += (
                f" The cost {'fell' if change < 0 else 'rose'} by {with_m_first(size_of(change))}."
            )
        else:
            said += " The cost is the same." if theta else " The pivot is degenerate."
        if after.root != basis.root:
            said += (
                " The last artificial arc carried nothing and is gone, so "
                f"{self.names.nodes[after.root]} is the root, with π = 0."
            )
        if is_spoiled := bool(after.cut_off and not basis.cut_off and self._rule != IN_TURN):
            said += (
                " That tie was broken against the rule: the tree is no longer strongly feasible, "
                "so it could cycle."
            )
        return Paragraph(said, "warn" * (change > 0 or is_spoiled))

    def finished(self, verdict: NetworkVerdict) -> str:
        if isinstance(verdict, NoFlow):
            return "The artificial arcs still carry flow, and no reduced cost can lower it."
        if not isinstance(verdict, CheapestFlow):
            return ""
        has_root = self._basis.is_artificial(max(self._basis.tree))
        return "No arc may enter" + ", and the artificial arcs carry nothing" * has_root + "."

    def unfinished(self) -> str:
        if isinstance(self.due, LeaveArc):
            return "An arc has entered, and its pivot is not made yet."
        return "Some arc’s reduced cost still has the wrong sign."

    def prompt(self) -> str:
        if self.buttons():
            return "Take the step that ends the cycling."
        return f"Tap the arc that {'leaves' if self._is_leaving else 'enters'}."

    def requirement(self) -> str:
        enters = {
            ANY: "Any arc that lowers the cost may enter.",
            BEST: "The arc that saves most on each unit enters.",
            IN_TURN: (
                "The next arc in the list that lowers the cost enters, and while artificial arcs "
                "carry flow it must save a multiple of M."
            ),
        }
        tie = (
            "the last leaves, going round from the cycle’s node nearest the root in the "
            "direction of the push"
        )
        tie = "the one that has been in the tree longest leaves" if self._rule == IN_TURN else tie
        return (
            "Use the network simplex method. A reduced cost is cost + π(tail) − π(head). "
            f"{enters[self._rule]} Of arcs that reach a bound together, {tie}."
        )

    def asking(self, move: Move) -> Asking | None:
        if not isinstance(move, LeaveArc):
            return None
        basis, after = self._basis, self.after(move).basis
        kept = {
            k: self._name(k)
            for k, _ in self.stage.cycle
            if k in after.identity or not basis.is_artificial(k)
        }
        return Asking(
            "That arc is right. Give the new flows, and the potentials with π = 0 at "
            f"{self.names.nodes[after.root]}.",
            "An arc with +θ gains θ, and one with −θ loses it. On each arc of the new tree, "
            "π(head) = π(tail) + cost.",
            new_flows(basis.arcs, basis.flows, self.stage.cycle, kept)
            | new_potentials(basis, after),
        )

    def objective(self) -> list[Content]:
        return ["cost = ", m_first(self._basis.total_cost)]

    def value(self) -> Q | None:
        return None if self._basis.artificial_flow else self.network.cost_of_flow(self._basis.flows)

    def identity(self) -> str:
        basis = self._basis
        full = [k for k, arc in enumerate(self.network.arcs) if basis.flows[k] != arc.lower]
        return "" if self.stage.cycle else digest(f"{sorted(basis.tree)} {full}")

    def vertex(self) -> Vertex | None:
        basis = self._basis
        real = [k for k in basis.tree if not basis.is_artificial(k)]
        return None if basis.artificial_flow else Vertex(basis.real_flows, real)

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene = basis_scene(self.stage, self.options.numbers)
        is_told = reveal.outcome is not None and reveal.told is not Told.NOTHING
        if is_told and not self.stage.cycle:
            scene.looks |= dict.fromkeys(self._basis.gains, Look.OFFERED)
            scene.colours += ["Orange: may enter."] * bool(self._basis.gains)
        scene.arc_action = lambda _arc: "Let {} leave" if self._is_leaving else "Let {} enter"
        return scene

    def entries(self) -> Json:
        basis, arcs, entering = self._basis, range(len(self.network.arcs)), self.stage.entering
        return {
            "flows": exact(basis.real_flows),
            "tree": counted(sorted(basis.tree)),
            "artificial_flow": str(basis.artificial_flow),
            "pi": by_node(self.network, map(basis.potential, range(len(self.network.nodes)))),
            "reduced_costs": exact(map(basis.reduced_cost, arcs)),
            "entering": None if entering is None else entering + 1,
        }
