"""What a subject adds to exercises and votes. `Subject.judge` marks the moves themselves."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from app.lp.errors import OverLimit, Refusal
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.stepping.blanks import NextBoard, Readout
from app.stepping.blocks import Block
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Option, Options, Where
from app.stepping.outcomes import AnyMove, Limit, Outcome, Proposal, Verdict
from app.stepping.page import Form
from app.stepping.quiz import Quiz
from app.stepping.run import Turn

if TYPE_CHECKING:
    from app.stepping.subject import Subject

State = TypeVar("State")
MOST_STEPS = 100
CHOOSE, COMPUTE = "choose-pivots", "compute"
LINE = "_____"


class Task(NamedTuple):
    """What an exercise asks for.

    note       a line for the instructor
    asked      what the student is told
    computes   the student also works out the numbers after a move
    reads      the student reads one state, and makes no move
    is_quiz    the student answers questions about the problem, and makes no move
    ignores    the keys of the options that have no bearing on it
    """

    title: str
    note: str
    asked: str
    computes: bool = False
    reads: bool = False
    is_quiz: bool = False
    ignores: tuple[str, ...] = ()


@dataclass(frozen=True)
class Question:
    """How a student is asked for the next move.

    standing     the words above the board, which must give nothing away
    moves        buttons for moves that have no place on the board, right or wrong
    takes_taps   the board's own taps can be used
    """

    prompt: str
    standing: Sequence[str] = ()
    moves: Sequence[AnyMove] = ()
    notice: str = ""
    typing: Form | None = None
    takes_taps: bool = True


class Marking(ABC, Generic[State]):
    """
    tasks      by their public names; CHOOSE means "choose each step" in every subject
    verdicts   each status that a student can claim, with the label of its button
    faults     the titles of the subject's own kinds of mistake
    """

    tasks: Mapping[str, Task]
    verdicts: Mapping[str, str]
    faults: Mapping[str, str] = {}

    def __init__(self, subject: Subject[State, Any]) -> None:
        self.subject = subject

    @cached_property
    def options(self) -> Sequence[Option]:
        """The options as the form for a new exercise words them."""
        return [each for each in self.subject.options if Where.EXERCISE in each.where]

    def settings_from(self, options: Options) -> dict[str, str]:
        """The settings that an exercise takes over from the page on which it is made."""
        passed = (each for each in self.options if each.values and not each.is_rare)
        return {each.key: str(options.value_of(each)) for each in passed}

    @abstractmethod
    def check_size(self, state: State) -> None:
        """Refuse a state that is too large to be worked by hand."""

    @abstractmethod
    def requirements(self, state: State, options: Options, task: Task) -> list[str]:
        """The rules that a student is held to from this first state, a sentence each."""

    @abstractmethod
    def question(self, state: State, options: Options, task: Task) -> Question: ...

    @abstractmethod
    def against(self, state: State, options: Options, status: str) -> str:
        """Why the state does not show this status. The words must not name the right one."""

    def hand_over(self, state: State, options: Options) -> AnyMove | None:
        """The move into another subject, if these options ask for an exercise in that one."""
        return None

    def check_task(self, state: State, options: Options, task: Task) -> None:
        """Refuse a task and options that do not fit together, or do not fit the state."""

    def opening(self, state: State, options: Options, task: Task, limits: Limits) -> list[AnyMove]:
        """Moves that are made for the student, unless the instructor chose the first step."""
        return []

    def advice(self, state: State, options: Options) -> Outcome:
        """What a hint suggests, and the worked solution does."""
        return self.subject.outcome(state, options)

    def ending(self, state: State, options: Options) -> Verdict:
        """The verdict that the advice leads to from here."""
        while isinstance(outcome := self.advice(state, options), Proposal):
            state = self.subject.apply(state, outcome.move)
        return outcome

    def shown(self, state: State, options: Options) -> Verdict | None:
        """The verdict that a student may give here."""
        outcome = self.advice(state, options)
        return None if isinstance(outcome, Proposal | Limit) else outcome

    def judge_verdict(self, state: State, options: Options, status: str) -> Mistake | None:
        """What is wrong with stopping here with this status, if anything."""
        if status not in self.verdicts:
            *others, last = self.verdicts
            raise Refusal(
                f"the verdict must be {' or '.join(filter(None, [', '.join(others), last]))}"
            )
        if (found := self.shown(state, options)) and found.status == status:
            return None
        fault = Fault.WRONG_VERDICT if found else Fault.STOPPED_EARLY
        return Mistake(fault, self.against(state, options, status))

    def solution(self, state: State, options: Options, limits: Limits) -> list[Turn]:
        """The worked solution from here. Its last turn holds the verdict."""
        turns: list[Turn] = []
        while isinstance(outcome := self.advice(state, options), Proposal):
            if len(turns) == MOST_STEPS:
                raise OverLimit(f"solving this takes more than an exercise's {MOST_STEPS} steps")
            turns.append(Turn(state, outcome))
            state = self.subject.apply(state, outcome.move)
            self.subject.check_size(state, limits)
        if isinstance(outcome, Limit):
            raise Refusal(f"this method does not finish the problem: {outcome.cause}")
        return [*turns, Turn(state, outcome)]

    def next_board(self, state: State, options: Options, move: AnyMove) -> NextBoard | None:
        """What a task that `computes` asks for after this move, if anything."""
        return None

    def readout(self, state: State, options: Options) -> Readout:
        """Only a subject with a task that `reads` needs this."""
        raise Refusal("this subject has nothing to be read off")

    def quiz(self, state: State, options: Options, task: Task, limits: Limits) -> Quiz:
        """Only a subject with a task that `is_quiz` needs this."""
        raise Refusal("this subject has no such questions")

    def load(self, solution: Sequence[Turn]) -> int:
        """How many fractions a worked solution holds. Variants are chosen to match in this."""
        return 0

    def working(self, before: State, move: AnyMove, after: State, options: Options) -> list[Block]:
        """The working of the step that a student has just taken."""
        return self.subject.working_of(before, move)

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        """Room on a worksheet for the student's own work."""
        return []

    def ballot(
        self, state: State, options: Options, proposal: Proposal
    ) -> Sequence[AnyMove] | None:
        """The moves that a class may vote for beside the board's taps. None if there is no vote."""
        return ()

    def how_to_vote(self, state: State, options: Options) -> str:
        return self.subject.words.how_to_vote
