"""What a network adds to exercises and votes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from app.graphs.network import TreeNetwork
from app.graphs.network_moves import AddRoot, StartFlow
from app.graphs.network_proofs import NetworkVerdict, NoFlow
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.stepping.blanks import NextBoard
from app.stepping.blocks import Block, Cell, Paragraph, Table
from app.stepping.marking import CHOOSE, COMPUTE, LINE, Marking, Question, Task
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.outcomes import AnyMove, Proposal, Verdict
from app.stepping.run import Turn
from app.subjects.network.board import can_draw
from app.subjects.network.faults import NETWORK_FAULTS
from app.subjects.network.source import given_board
from app.subjects.network.state import Work
from app.views.figures.network.drawing import MOST_ARCS, MOST_NODES
from app.views.next_table import NextTable

if TYPE_CHECKING:
    from app.subjects.network.subject import NetworkSubject

_DRAWINGS = 4
_TASKS = {
    CHOOSE: Task(
        "Choose each step",
        "The arithmetic is done for the student.",
        "Solve the problem. Choose each step of the method, and say when you have finished.",
    ),
    COMPUTE: Task(
        "Compute each step",
        "The student also works out the numbers that each step changes.",
        "Solve the problem. Choose each step of the method, work out the numbers that it changes, "
        "and say when you have finished.",
        computes=True,
    ),
}


class NetworkMarking(Marking[Work]):
    faults = NETWORK_FAULTS
    subject: NetworkSubject

    def __init__(self, subject: NetworkSubject) -> None:
        super().__init__(subject)
        self.verdicts = subject.verdicts
        # A step on a spanning tree changes no number.
        self.tasks = {CHOOSE: _TASKS[CHOOSE]} if subject.goal.network is TreeNetwork else _TASKS

    def check_size(self, state: Work) -> None:
        if not can_draw(state.network):
            raise OverLimit(
                f"for an exercise, the limit is {MOST_NODES} nodes and {MOST_ARCS} arcs"
            )

    def check_task(self, state: Work, options: Options, task: Task) -> None:
        if not state.stage and isinstance(self.subject.steps_at(state, options).due, NoFlow):
            raise Refusal(
                "no flow meets these lower bounds, so a student would have no step to take"
            )

    def opening(self, state: Work, options: Options, task: Task, limits: Limits) -> list[AnyMove]:
        """A start that leaves nothing to choose is made for the student."""
        due = self.subject.steps_at(state, options).due
        return [due] if isinstance(due, AddRoot | StartFlow) else []

    def requirements(self, state: Work, options: Options, task: Task) -> list[str]:
        return [self.subject.steps_at(state, options).requirement()]

    def question(self, state: Work, options: Options, task: Task) -> Question:
        return self.subject.steps_at(state, options).question()

    def shown(self, state: Work, options: Options) -> Verdict | None:
        if early := self.subject.steps_at(state, options).early_verdict():
            early.check(state.network)
        return super().shown(state, options) or early

    def judge_verdict(self, state: Work, options: Options, status: str) -> Mistake | None:
        """A student who sees that there is no optimum is sent on, and has made no mistake."""
        mistake = super().judge_verdict(state, options, status)
        if mistake and status != "optimal" and self.ending(state, options).status == status:
            raise Refusal("that is true, but the network must show it: take the method to its end")
        return mistake

    def against(self, state: Work, options: Options, status: str) -> str:
        steps = self.subject.steps_at(state, options)
        if isinstance(steps.due, NetworkVerdict):
            return "The method has come to its end, but not to that one. Look at what it has found."
        return steps.unfinished()

    def next_board(self, state: Work, options: Options, move: AnyMove) -> NextBoard | None:
        asking = self.subject.steps_at(state, options).asking(move)
        if not (asking and asking.wanted):
            return None
        rows = [
            [Cell(each.label, "row", "left"), Cell(at=at)] for at, each in asking.wanted.items()
        ]
        return NextTable(
            asking, lambda: Table(rows, "The new numbers", "tableau asked"), options.numbers
        )

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        """Copies of the drawing to write on."""
        answer = Paragraph(f"Answer, if there is one: {LINE * 6}")
        return [*list(given_board(solution[0].state.network, options)) * _DRAWINGS, answer]

    def ballot(self, state: Work, options: Options, proposal: Proposal) -> Sequence[AnyMove] | None:
        return self.subject.steps_at(state, options).ballot()

    def how_to_vote(self, state: Work, options: Options) -> str:
        steps = self.subject.steps_at(state, options)
        return "Tap one of the buttons." if steps.due in (steps.ballot() or ()) else steps.prompt()
