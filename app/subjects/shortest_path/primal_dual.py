"""The primal-dual method: raise the potentials outside W until one more arc is tight."""

from collections.abc import Sequence

from app.graphs.network import arcs_of
from app.graphs.network_moves import Tighten
from app.graphs.network_proofs import NetworkVerdict, ShortestPath
from app.graphs.shortest_paths import Ending, GrowingPotentials
from app.render import text
from app.stepping.blocks import Content, Paragraph
from app.stepping.display import Reveal, Told
from app.stepping.mistakes import Mistake
from app.stepping.sources import Json
from app.subjects.network.answer import by_node, named
from app.subjects.network.faults import NetworkFault
from app.subjects.network.moves import On, Pick
from app.subjects.network.scene import Scene, given_scene
from app.subjects.network.steps import Steps, Vertex
from app.subjects.shortest_path.labels import label_room, negative_cost, tree_vertex
from app.views.figures.network.drawing import Fill, Look
from app.views.next_table import Asking, Slip, Wanted


class PrimalDualSteps(Steps[GrowingPotentials]):
    title = "Primal-dual"
    moves = (Tighten,)

    @property
    def _crossing(self) -> str:
        return "out of W" if self.stage.direction > 0 else "into W"

    @property
    def _w_holds(self) -> str:
        centre = self.names.nodes[self.stage.centre]
        return (
            "the nodes that "
            f"{f'{centre} reaches' if self.stage.direction > 0 else f'reach {centre}'} over tight "
            "arcs"
        )

    def _slack(self, k: int) -> str:
        arc, at, number = self.network.arcs[k], self.stage.potentials, text.number
        inner, outer = arc.ends(self.stage.direction)
        return (
            f"{number(arc.cost)} − {number(at[outer])} + {number(at[inner])} = "
            f"{number(self.stage.slack(k))}"
        )

    def unfit(self) -> str:
        return negative_cost(self, "the primal-dual method starts from π = 0, so it")

    def next_move(self) -> Tighten | Ending:
        return self.stage.next_move()

    def objection(self, move: Tighten) -> Mistake | None:
        stage, name = self.stage, self.names.arcs[move.arc]
        if move.arc not in stage.border:
            said = (
                f"The arc {name} does not lead {self._crossing}, so raising the nodes outside W "
                "cannot make it tight."
            )
            return Mistake(NetworkFault.WRONG_SIDE, said)
        if move.arc in stage.tightest:
            return None
        return Mistake(
            NetworkFault.BREAKS_POTENTIALS,
            f"The arc {name} has the slack {self._slack(move.arc)}. Raising π so far would break "
            f"another arc {self._crossing}, whose slack is smaller.",
        )

    def interpret(self, picks: Sequence[Pick]) -> Tighten:
        return Tighten(self.tapped(picks, On.ARC))

    def choices(self) -> Sequence[Tighten]:
        return list(map(Tighten, sorted(self.stage.border)))

    def label(self, move: Tighten) -> str:
        return f"Make {self.names.arcs[move.arc]} tight"

    def reason(self, move: Tighten) -> list[str]:
        return [
            f"W holds {self._w_holds}. Raise π at all others, until an arc {self._crossing} has "
            "no slack left.",
            f"{self.names.arcs[move.arc]} has the least, so θ = {self._slack(move.arc)}.",
        ]

    def describe(self, move: Tighten) -> Paragraph:
        joined = (self.names.nodes[v] for v in sorted(self.after(move).w) if v not in self.stage.w)
        theta = text.number(self.stage.slack(move.arc))
        return Paragraph(f"Outside W, π rose by {theta}. Then {text.listed(joined)} joined W.")

    def finished(self, verdict: NetworkVerdict) -> str:
        if isinstance(verdict, ShortestPath):
            return (
                f"Node {self.names.nodes[self.network.start]} is in W, so a path of tight arcs "
                "leads from it."
            )
        return f"No arc leads {self._crossing}."

    def note_on_proof(self) -> str:
        if (sink := self.network.sink) is None:
            return ""
        source, sink_name = self.names.nodes[self.network.start], self.names.nodes[sink]
        return (
            f"The drawing’s π falls towards {sink_name}. The proof counts up from {source}, so it "
            f"takes π({source}) − π at each node."
        )

    def unfinished(self) -> str:
        return "W can still grow, and π is not yet a distance at the nodes outside it."

    def prompt(self) -> str:
        return "Tap the arc that becomes tight next."

    def requirement(self) -> str:
        return (
            f"Use the primal-dual method, from π = 0. W holds {self._w_holds}. Raise π at all "
            f"other nodes by the least slack of an arc {self._crossing}."
        )

    def asking(self, move: Tighten) -> Asking:
        stage, theta, wanted = self.stage, self.stage.slack(move.arc), {}
        for v, old in enumerate(stage.potentials):
            name, is_inside = self.names.nodes[v], v in stage.w
            if is_inside:
                slips = [
                    Slip(old + theta, NetworkFault.WRONG_SIDE, "is raised, but this node is in W.")
                ]
            else:
                slips = [
                    Slip(old, NetworkFault.STALE, "is the old value, but this node is outside W."),
                    Slip(
                        old + self.network.arcs[move.arc].cost,
                        NetworkFault.WRONG_AMOUNT,
                        "adds the arc’s cost, and not its slack.",
                    ),
                ]
            working = (
                f"{name} is in W, and stays."
                if is_inside
                else f"{name}: {text.number(old)} + {text.number(theta)}."
            )
            wanted[v, "potential"] = Wanted(
                f"π of {name}", old + theta * (not is_inside), working, slips
            )
        return Asking(
            "That arc is right. Give the new potentials.",
            "θ is that arc’s slack. Add it to π at each node outside W.",
            wanted,
        )

    def objective(self) -> list[Content]:
        if self.network.sink is None:
            return []
        return [
            f"π({self.names.nodes[self.network.start]}) = ",
            self.stage.potentials[self.network.start],
        ]

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene, stage = given_scene(self.network, self.options.numbers), self.stage
        scene.key, scene.colours = (
            "Arcs: cost. Nodes: π.",
            ["Blue: tight arcs, and the nodes of W."],
        )
        scene.looks = {k: Look.USED for k in range(len(self.network.arcs)) if not stage.slack(k)}
        if reveal.outcome and not reveal.verdict and reveal.told is not Told.NOTHING:
            scene.looks |= dict.fromkeys(stage.border, Look.OFFERED)
            scene.colours.append(f"Orange: the arcs {self._crossing}.")
        scene.fills = dict.fromkeys(stage.w, Fill.DONE)
        scene.notes, scene.note_room = (
            lambda v: (self.brief(stage.potentials[v]),),
            (label_room(self.network), 1),
        )
        scene.arc_columns = {**scene.arc_columns, "Slack": stage.slack}
        scene.node_columns = {
            "π": stage.potentials.__getitem__,
            "In W": lambda v: "✓" * (v in stage.w),
        }
        scene.arc_action = lambda _arc: "Make {} tight"
        scene.means = stage.border.__contains__
        return scene

    def vertex(self) -> Vertex | None:
        return tree_vertex(self.network, arcs_of(filter(None, self.stage.w.values())))

    def entries(self) -> Json:
        return {
            "pi": by_node(self.network, self.stage.potentials),
            "w": named(self.network, self.stage.w),
        }
