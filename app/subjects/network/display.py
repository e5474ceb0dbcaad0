"""A step on a network: the drawing with its tables, the problem and the proof."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from app.graphs.network_proofs import NetworkVerdict
from app.lp.errors import Refusal
from app.render import plain
from app.render.rounding import as_shown, paragraphs_as_shown
from app.stepping.blocks import Block, Content, Paragraph
from app.stepping.display import Board, Display, Reveal
from app.subjects.network import verdicts
from app.subjects.network.board import SceneBoard, can_draw
from app.subjects.network.moves import On, Pick, pick_of, picks_for
from app.subjects.network.state import Work
from app.subjects.network.steps import Steps
from app.views.figures.network.drawing import Fill, Look


class NetworkDisplay(Display[Work]):
    def __init__(self, state: Work, steps: Steps[Any], reveal: Reveal) -> None:
        super().__init__(state, steps.options, reveal)
        self._steps = steps

    def _picks(self) -> Sequence[Pick]:
        """An address may hold anything."""
        with suppress(Refusal):
            return list(filter(self._steps.has, map(pick_of, self.reveal.picked)))
        return []

    def board(self) -> Board:
        network, verdict = self.state.network, self.reveal.verdict
        scene = self._steps.scene(self.reveal, self._picks())
        pointed = () if self.reveal.picked else picks_for(self.reveal.pointed)
        has_cycle = Look.MOVING in scene.looks.values()
        for on, at in pointed:
            if on is On.NODE:
                scene.fills[at] = Fill.CHOSEN
            elif on is On.ARC and (not has_cycle or scene.looks.get(at) is Look.MOVING):
                scene.looks[at] = Look.CHOSEN
        scene.colours += ["Dashed orange: the next step."] * (Look.CHOSEN in scene.looks.values())
        if isinstance(verdict, NetworkVerdict):
            verdicts.mark(scene, network, verdict)
        return SceneBoard(network, scene, self.options, pointed).board()

    def standing(self) -> list[str]:
        return [
            *self._steps.standing(),
            *["too large to draw"] * (not can_draw(self.state.network)),
        ]

    def objective(self) -> list[Content]:
        return self._steps.objective()

    def headline(self) -> list[str]:
        value = "".join(plain.content(each, self.options.numbers) for each in self.objective())
        return [*self.standing(), *[value] * bool(value)]

    def your_move(self) -> str:
        return self._steps.prompt()

    def next_tap(self) -> str:
        return self._steps.next_tap(picks) if (picks := self._picks()) else ""

    def statement(self) -> list[Block]:
        return [Paragraph(as_shown(verdicts.statement(self.state.network), self.options.numbers))]

    def proof(self) -> list[Block]:
        if not isinstance(verdict := self.reveal.verdict, NetworkVerdict):
            return []
        blocks, note = verdicts.proof(self.state.network, verdict), self._steps.note_on_proof()
        blocks[:0] = [Paragraph(note, "quiet")] * bool(blocks and note)
        return paragraphs_as_shown(blocks, self.options.numbers)
