"""What a table of costs adds to exercises and votes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING

from app.lp.errors import OverLimit, Refusal
from app.stepping.blanks import NextBoard
from app.stepping.blocks import Block, Paragraph, Table
from app.stepping.display import Reveal, Told
from app.stepping.marking import CHOOSE, COMPUTE, LINE, Marking, Question, Task
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.outcomes import AnyMove, Proposal
from app.stepping.run import Turn
from app.subjects.transportation.faults import TABLE_FAULTS
from app.subjects.transportation.method.state import Finished, Shipping
from app.subjects.transportation.moves import cells_of
from app.subjects.transportation.steps.balancing import DUMMIES
from app.views.next_table import NextTable

if TYPE_CHECKING:
    from app.subjects.transportation.subject import Transportation

MOST_LINES, MOST_TABLES = 8, 10
_TASKS = {
    CHOOSE: Task(
        "Choose each step",
        "The arithmetic is done for the student.",
        "Find an optimal plan. Choose each step of the method, and say when you have finished.",
    ),
    COMPUTE: Task(
        "Compute each table",
        "The student also fills in the numbers of every new table.",
        "Find an optimal plan. Choose each step of the method, work out the table that follows, "
        "and say when you have finished.",
        computes=True,
    ),
}


class TableMarking(Marking[Shipping]):
    tasks = _TASKS
    verdicts = MappingProxyType({"optimal": "Optimal", "infeasible": "Infeasible"})
    faults = TABLE_FAULTS
    subject: Transportation

    def check_size(self, state: Shipping) -> None:
        rows, columns = len(state.given.rows), len(state.given.columns)
        if max(rows, columns) > MOST_LINES:
            raise OverLimit(
                f"this table has {rows} rows and {columns} columns, and the limit for an exercise "
                f"is {MOST_LINES} of each"
            )

    def requirements(self, state: Shipping, options: Options, task: Task) -> list[str]:
        return self.subject.method_at(state, options).requirements()

    def question(self, state: Shipping, options: Options, task: Task) -> Question:
        """A dummy is on offer at the start whether or not one is needed."""
        question = self.subject.method_at(state, options).question()
        if state.stage or state.table != state.given:
            return question
        prompt = f"Add a dummy if one is needed. If not: {question.prompt}"
        return replace(question, prompt=prompt, moves=[*DUMMIES, *question.moves])

    def judge_verdict(self, state: Shipping, options: Options, status: str) -> Mistake | None:
        """A true verdict that only lacks its last steps is sent back, and is no mistake."""
        mistake = super().judge_verdict(state, options, status)
        if (
            mistake
            and status == "optimal"
            and (left := self.subject.steps_at(state, options).left_to_show())
        ):
            raise Refusal(left)
        if mistake and status == "infeasible" and self.ending(state, options).status == status:
            raise Refusal("that is true, but the table must show it: take the method to its end")
        return mistake

    def against(self, state: Shipping, options: Options, status: str) -> str:
        steps = self.subject.steps_at(state, options)
        if status == "infeasible":
            return "A plan exists that uses no forbidden cell."
        if isinstance(steps.next_move(), Finished):
            return "An optimal plan ships all it must, and on allowed cells alone. Does this one?"
        return steps.unfinished()

    def next_board(self, state: Shipping, options: Options, move: AnyMove) -> NextBoard | None:
        if not (asking := self.subject.steps_at(state, options).asking(move)):
            return None

        def table() -> Table:
            after = self.subject.steps_at(self.subject.apply(state, move), options)
            board = after.board(Reveal(told=Told.NOTHING, in_exercise=True))
            return replace(board, rows=[list(map(after.without_clues, x)) for x in board.rows])

        return NextTable(asking, table, options.numbers)

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        """One for the start, one for each change after it, and one to spare."""
        moves = (getattr(turn.outcome, "move", None) for turn in solution)
        kinds = [self.subject.moves.write(move)["kind"] for move in moves if move]
        count = 2 + sum(kind in self.subject.in_place for kind in kinds)
        steps = self.subject.steps_at(solution[-1].state, options)
        total = Paragraph(f"Total {steps.words.cost}, if there is a plan: {LINE * 2}")
        return [*[steps.for_paper()] * min(count, MOST_TABLES), total]

    def buttons(self, state: Shipping, options: Options, move: AnyMove) -> Sequence[AnyMove]:
        """The buttons to choose from, if the move is one of them."""
        offered = self.question(state, options, self.tasks[CHOOSE]).moves
        is_dummy = move in DUMMIES
        return [x for x in offered if (x in DUMMIES) == is_dummy] if move in offered else []

    def ballot(
        self, state: Shipping, options: Options, proposal: Proposal
    ) -> Sequence[AnyMove] | None:
        """A class votes on one tap: a cell, or a button."""
        buttons = self.buttons(state, options, proposal.move)
        return buttons if buttons or len(cells_of(proposal.move)) == 1 else None

    def how_to_vote(self, state: Shipping, options: Options) -> str:
        steps = self.subject.steps_at(state, options)
        is_button = self.buttons(state, options, steps.next_move())
        return "Tap one of the buttons." if is_button else steps.question().prompt
