"""The artificial start of the network simplex method."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.graphs.network import Network
from app.graphs.network_moves import AddRoot
from app.graphs.network_simplex import NetworkSimplex, TreeBasis
from app.lp.errors import Refusal
from app.stepping.blocks import Paragraph
from app.stepping.display import Reveal
from app.stepping.sources import Json
from app.subjects.min_cost_flow.rules import RULE_MENU
from app.subjects.min_cost_flow.scene import rooms
from app.subjects.min_cost_flow.simplex import SimplexSteps
from app.subjects.network.moves import Pick
from app.subjects.network.scene import Scene, given_scene
from app.subjects.network.steps import Steps


@dataclass(frozen=True)
class NoTree:
    network: Network

    def after(self, _move: AddRoot) -> NetworkSimplex:
        return NetworkSimplex(TreeBasis.artificial_start(self.network))


def first_stage(network: Network) -> NoTree | NetworkSimplex:
    return NetworkSimplex(TreeBasis.given_start(network)) if network.first_tree else NoTree(network)


class StartSteps(Steps[NoTree]):
    title = "Finding a first tree"
    moves = (AddRoot,)
    menus = (RULE_MENU,)

    def next_move(self) -> AddRoot:
        return AddRoot()

    def objection(self, move: AddRoot) -> None:
        return None

    def interpret(self, picks: Sequence[Pick]) -> None:
        raise Refusal("there is no tree yet: add the artificial root first")

    def buttons(self) -> Sequence[AddRoot]:
        return [AddRoot()]

    def ballot(self) -> None:
        return None

    def label(self, move: AddRoot) -> str:
        return "Add an artificial root"

    def reason(self, move: AddRoot) -> list[str]:
        lower = ", after each arc has taken its lower bound" * self.network.has_lower_bounds
        return [
            "The method needs a spanning tree that carries a feasible flow.",
            "So join each node to an artificial root, by an arc of cost M that carries its "
            f"supply or its demand{lower}.",
        ]

    def describe(self, move: AddRoot) -> Paragraph:
        return Paragraph(
            "The artificial arcs are the first tree. Each is drawn as a short arc to a box for "
            "the root."
        )

    def unfinished(self) -> str:
        return "There is no tree yet."

    def prompt(self) -> str:
        return "Take the first step."

    def requirement(self) -> str:
        return SimplexSteps(self.network, self.after(AddRoot()), self.options).requirement()

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        scene = given_scene(self.network, self.options.numbers)
        scene.link_room, scene.note_room, scene.stub_room = rooms(self.network)
        return scene

    def entries(self) -> Json:
        return {"flows": None}
