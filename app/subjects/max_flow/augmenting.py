"""Augmenting paths: send more along a path of the residual graph, until there is none."""

from collections.abc import Mapping, Sequence
from functools import partial

from app.graphs.augmenting_paths import Augmenting
from app.graphs.network import Way, arcs_of
from app.graphs.network_moves import AugmentPath, StartFlow
from app.graphs.network_proofs import MaxFlow, NetworkVerdict, flow_fault
from app.lp.errors import Refusal
from app.lp.numbers import ZERO, Q
from app.render import text
from app.stepping.blocks import Content, Paragraph
from app.stepping.display import Reveal
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Option, Where
from app.stepping.sources import Json
from app.subjects.max_flow import paths
from app.subjects.network.answer import exact
from app.subjects.network.faults import NetworkFault
from app.subjects.network.flows import new_flows
from app.subjects.network.moves import On, Pick
from app.subjects.network.scene import (
    INFINITE,
    Scene,
    flow_room,
    given_columns,
    given_scene,
    or_infinite,
    out_of,
)
from app.subjects.network.steps import Steps, Vertex
from app.views.figures.network.drawing import Link, Look
from app.views.next_table import Asking

Move = StartFlow | AugmentPath
ANY, FEWEST_ARCS, WIDEST = "auto", "fewest-arcs", "widest"
RULE = Option(
    "rule", "Path", {ANY: "Any path", FEWEST_ARCS: "The fewest arcs", WIDEST: "The widest"}, ANY
)
RESIDUAL = Option("residual", "Draw the residual graph", where=Where.ADDRESS, is_view=True)


class AugmentingSteps(Steps[Augmenting]):
    title = "Augmenting paths"
    moves = (StartFlow, AugmentPath)
    menus = (RULE, RESIDUAL)

    @property
    def _rule(self) -> str:
        return self.options.value_of(RULE)

    def _rating(self, k: int, direction: int) -> tuple[bool, Q, int]:
        room = self.stage.room(k, direction)
        return room is None, room or ZERO, direction

    def _amount(self, ways: Sequence[Way]) -> Q:
        return self.stage.bottleneck(ways) or ZERO

    def next_move(self) -> Move | NetworkVerdict:
        return self.stage.next_move(widest=self._rule == WIDEST)

    def _no_room(self, ways: Sequence[Way]) -> Mistake | None:
        for k, direction in ways:
            if not self.stage.is_open(k, direction):
                flow = text.number(self.stage.flows[k])
                why = (
                    f"is full, at {flow}"
                    if direction > 0
                    else f"carries {flow} and can carry no less, so it cannot be used backwards"
                )
                return Mistake(NetworkFault.NO_ROOM, f"The arc {self.names.arcs[k]} {why}.")
        return None

    def objection(self, move: Move) -> Mistake | None:
        if self.stage.is_waiting != isinstance(move, StartFlow):
            said = (
                "A flow that meets the lower bounds comes first."
                if self.stage.is_waiting
                else "There is a flow already."
            )
            return Mistake(Fault.OUT_OF_TURN, said)
        if isinstance(move, StartFlow):
            if len(move.flows) != len(self.network.arcs) or flow_fault(
                self.network, move.flows
            ) != (None, None):
                raise Refusal(
                    "give a flow for each arc, within its bounds, and conserved at each inner node"
                )
            return None
        paths.check_path(self.network, move.ways)
        if self.stage.bottleneck(move.ways) is None:
            return Mistake(
                Fault.PAST_THE_END, "No arc of that path has a capacity, so no amount fills it."
            )
        return self._no_room(move.ways)

    def off_method(self, move: Move) -> Mistake | None:
        due, rule = self.due, self._rule
        if isinstance(move, StartFlow) or (rule == ANY and not self.options.strict):
            return None
        if rule == WIDEST and (amount := self._amount(move.ways)) < self._amount(due.ways):
            return Mistake(
                Fault.NOT_THE_RULE,
                f"That path can take {text.number(amount)}, but another can take more.",
            )
        if rule != WIDEST and len(move.ways) > len(due.ways):
            return Mistake(
                Fault.NOT_THE_RULE,
                f"That path has {len(move.ways)} arcs, but one with fewer has room too.",
            )
        return None

    def interpret(self, picks: Sequence[Pick]) -> AugmentPath | None:
        """A student is told of an arc with no room only when the path is handed in."""
        ways = paths.with_last_tap(self.network, picks, self._rating)
        if not self.options.in_exercise and (mistake := self._no_room(ways)):
            raise Refusal(mistake.words.removesuffix("."))
        return AugmentPath(ways) if paths.end_of(self.network, ways) == self.network.sink else None

    def buttons(self) -> Sequence[StartFlow]:
        return [self.due] if self.stage.is_waiting and isinstance(self.due, StartFlow) else []

    def ballot(self) -> Sequence[Move] | None:
        """Paths over full arcs are on offer too."""
        if not isinstance(self.due, AugmentPath):
            return None
        found = paths.some_paths(
            self.network, self.due.ways, lambda k, x: x > 0 or self.stage.is_open(k, x)
        )
        return [AugmentPath(ways) for ways in found if len(ways) > 1]

    def label(self, move: Move) -> str:
        return (
            "Find a first flow"
            if isinstance(move, StartFlow)
            else f"Augment {self.names.walk(move.ways)}"
        )

    def reason(self, move: Move) -> list[str]:
        if isinstance(move, StartFlow):
            return [
                "With nothing flowing, a lower bound is broken, so a first flow is needed.",
                "It is found as a min cost flow with no costs, in which the sink is joined to "
                "the source.",
            ]
        rooms = [self.stage.room(*way) for way in move.ways]
        written = ", ".join(INFINITE if x is None else text.number(x) for x in rooms)
        least = f"min({written}) = " * (1 < len(rooms) < 10) + text.number(self._amount(move.ways))
        which = "a widest path" if self._rule == WIDEST else "a path with the fewest arcs"
        which = "any path to the sink" if self._rule == ANY else which
        backward = [k for k, direction in move.ways if direction < 0]
        back = f" It takes flow back from {self.names.listed(backward)}." * bool(backward)
        return [
            f"In the residual graph, look for {which}.",
            f"{self.names.walk(move.ways)} has room for {least}.{back}",
        ]

    def describe(self, move: Move) -> Paragraph:
        after: Augmenting = self.after(move)
        if isinstance(move, StartFlow):
            return Paragraph(
                f"This flow meets every bound, and has the value {text.number(after.value)}."
            )
        amount = self._amount(move.ways)
        blocked = [way for way in move.ways if not after.is_open(*way)]
        full, emptied = ([k for k, x in blocked if x == direction] for direction in (1, -1))
        said = f"{text.number(amount)} went along {self.names.walk(move.ways)}."
        said += f" That filled {self.names.listed(full)}." * bool(full)
        said += f" Nothing more can be taken back from {self.names.listed(emptied)}." * bool(
            emptied
        )
        if not self.options.in_exercise and isinstance(self.due, AugmentPath):
            if self._rule == WIDEST and amount < self._amount(self.due.ways):
                said += f" The widest path had room for {text.number(self._amount(self.due.ways))}."
            elif self._rule != WIDEST and len(move.ways) > len(self.due.ways):
                said += (
                    " A path with fewer arcs had room too. Any path will do, but long ones can "
                    "take many more steps."
                )
        return Paragraph(said)

    def finished(self, verdict: NetworkVerdict) -> str:
        return "No path to the sink has room." * isinstance(verdict, MaxFlow)

    def unfinished(self) -> str:
        return "The residual graph still has a path to the sink. It may use an arc backwards."

    def prompt(self) -> str:
        if self.stage.is_waiting:
            return "Find a flow that meets the lower bounds."
        return (
            f"Tap a path’s arcs or nodes in turn, from {self.names.nodes[self.network.start]} on."
        )

    def next_tap(self, picks: Sequence[Pick]) -> str:
        return paths.next_tap(self.network, paths.spelled_so_far(self.network, picks, self._rating))

    def requirement(self) -> str:
        which = {
            ANY: "any path",
            FEWEST_ARCS: "a path with the fewest arcs",
            WIDEST: "a widest path",
        }
        return (
            f"Augment along {which[self._rule]} of the residual graph, by as much as it has room "
            "for. An arc that carries flow may be used backwards."
        )

    def asking(self, move: Move) -> Asking | None:
        if isinstance(move, StartFlow):
            return None
        names = {k: self.names.arcs[k] for k in arcs_of(move.ways)}
        return Asking(
            "That path is right. Give the new flow on each of its arcs.",
            "The amount is the least room on the path. A forward arc gains it, and a backward "
            "arc loses it.",
            new_flows(self.network.arcs, self.stage.flows, move.ways, names),
        )

    def objective(self) -> list[Content]:
        return [] if self.stage.is_waiting else ["flow = ", self.stage.value]

    def value(self) -> Q | None:
        return None if self.stage.is_waiting else self.stage.value

    def vertex(self) -> Vertex | None:
        return None if self.stage.is_waiting else Vertex(self.stage.flows)

    def _residual_links(self, ways: Sequence[Way], looks: Mapping[int, Look]) -> list[Link]:
        """Of an arc on a path, only the way that the path takes is marked."""
        links = []
        for k, arc in enumerate(self.network.arcs):
            for direction, on, usual in ((1, On.ARC, Look.PLAIN), (-1, On.BACKWARD_ARC, Look.FULL)):
                room = self.stage.room(k, direction)
                look = None if room == 0 else looks[k] if (k, direction) in ways else usual
                links.append(Link(*arc.ends(direction), look, (self.brief(room),), Pick(on, k).key))
        return links

    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene:
        network, flows, numbers = self.network, self.stage.flows, self.options.numbers
        if self.stage.is_waiting:
            return given_scene(network, numbers)
        scene = Scene(
            "Arcs: flow, out of capacity.",
            lambda k: (
                out_of(network, flows[k], network.arcs[k].capacity, numbers),
                *[f"≥{self.brief(network.arcs[k].lower)}"] * bool(network.arcs[k].lower),
            ),
            {
                **given_columns(network),
                "Flow": flows.__getitem__,
                "Room": lambda k: or_infinite(self.stage.room(k, 1)),
            },
            (flow_room(network), 1),
            {
                k: Look.USED if self.stage.is_open(k, 1) else Look.FULL
                for k, x in enumerate(flows)
                if x
            },
        )
        ways = paths.spelled_so_far(network, picks, self._rating)
        scene.colours = [paths.COLOURS]
        paths.take_taps(scene, network, flows, ways)
        if self.options.is_on(RESIDUAL.key):
            scene.key, scene.colours = "Arcs: room.", ["Dashed blue: backward arcs."]
            shown = ways if picks else getattr(reveal.pointed, "ways", ())
            scene.links, scene.link_room = (
                partial(self._residual_links, shown),
                (flow_room(network) // 2, 1),
            )
        return scene

    def entries(self) -> Json:
        return {"flows": None if self.stage.is_waiting else exact(self.stage.flows)}
