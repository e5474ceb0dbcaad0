"""A table of costs, with the graph beside it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from app.graphs.shipping_proof import BestPlan, NoPlan
from app.lp.numbers import WithM
from app.render import plain, text
from app.render.rounding import paragraphs_as_shown
from app.stepping.blocks import Block, Content, Figure, Paragraph
from app.stepping.display import Board, Display, Reveal
from app.stepping.outcomes import AnyState
from app.subjects.transportation import statement
from app.subjects.transportation.method.ending import large_enough
from app.subjects.transportation.method.state import Finished, Shipping
from app.subjects.transportation.steps.base import Steps
from app.views.cost_grid import board, picked_so_far
from app.views.figures.bipartite import bipartite, can_draw


class TableDisplay(Display[Shipping]):
    def __init__(self, steps: Steps[Any], reveal: Reveal) -> None:
        super().__init__(steps.state, steps.options, reveal)
        self._steps = steps

    def board(self) -> Board:
        return board(self._steps.board(self.reveal), self.state.table, self.options)

    def standing(self) -> list[str]:
        return [self._steps.title]

    def objective(self) -> list[Content]:
        return self._steps.objective()

    def headline(self) -> list[str]:
        value = "".join(plain.content(each, self.options.numbers) for each in self.objective())
        return [*self.standing(), *[value] * bool(value)]

    def next_tap(self) -> str:
        return self._steps.next_tap(*picked_so_far(self.state.table, self.reveal.picked))

    def statement(self) -> list[Block]:
        return statement.statement(self.state.given)

    def proof(self) -> list[Block]:
        verdict = self.reveal.verdict
        if not isinstance(verdict, BestPlan | NoPlan):
            return []
        blocks = statement.proof(self.state.given, verdict)
        notes = self._notes_on_duals() if isinstance(verdict, BestPlan) else []
        blocks += [Paragraph(" ".join(notes), "quiet")] * bool(notes)
        return paragraphs_as_shown(blocks, self.options.numbers)

    def _notes_on_duals(self) -> list[str]:
        """How the proof's duals come from the method's."""
        end: Finished = self._steps.next_move()
        notes = []
        if any(isinstance(each, WithM) for each in (*end.u, *end.v)):
            m = text.number(large_enough(self.state.table, end))
            notes.append(f"These duals take M = {m}, which is large enough.")
        if self.state.given.short_side:
            notes.append(
                "Adding one number to every row’s dual, and taking it from every column’s, "
                "changes no sum. These are the duals that give the dummy 0."
            )
        return notes

    def graph(self) -> Figure:
        return bipartite(self.state.table, self._steps.drawing(self.reveal))

    def figures(self, path: Callable[[], Sequence[AnyState]]) -> Iterable[Figure]:
        return [self.graph()] if can_draw(self.state.table) else []
