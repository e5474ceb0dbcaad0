"""A subject is one kind of thing that can be stepped, such as a tableau or a matrix.

It supplies the mathematics and the drawing. Storage, history, hints, Present, print, exports,
the API, `solve`, exercises and the live class are built on this protocol alone.
"""

import hashlib
from abc import abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeVar

from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.stepping.blocks import Block, Paragraph, Tap
from app.stepping.display import Display, Reveal
from app.stepping.marking import Marking
from app.stepping.mistakes import Mistake
from app.stepping.options import Option, Options
from app.stepping.outcomes import AnyMove, AnyState, Limit, Outcome, Proposal, Verdict
from app.stepping.page import Page
from app.stepping.sources import Generator, Json, Program, Source
from app.stepping.stored import StoredMoves

State = TypeVar("State")
Move = TypeVar("Move")
Command = Mapping[str, Any]
# Turns a command into moves. It returns None for a command that is a stored move after all.
Shorthand = Callable[[Command, AnyState, Options, Limits], list[AnyMove] | None]


class Summary(NamedTuple):
    """What a history shows of a step.

    identity    equal for two steps that stand at the same place; empty if there is none
    objective   an exact number
    status      empty while the method goes on
    """

    identity: str = ""
    objective: Q | None = None
    status: str = ""


class Size(NamedTuple):
    """How many numbers a state holds, and roughly how much memory they take."""

    entries: int
    bytes: int


class Query(NamedTuple):
    """Something that the API and `solve` can ask about a step, with no move.

    parameters   the names of the texts that it takes, each with whether it is required
    operation    its name in the API's description, if that is not "get" and its own name
    applies      whether `solve` gives the answer after this verdict
    """

    description: str
    answer: Callable[[AnyState, Mapping[str, str], Limits], Json]
    blocks: Callable[[AnyState, Options, Mapping[str, str], Limits], list[Block]] = lambda *_: []
    parameters: Mapping[str, bool] = {}
    applies: Callable[[Outcome], bool] = lambda _outcome: True
    operation: str = ""


class Sample(NamedTuple):
    """A problem for the test suite that all subjects share. NAME stands for a user's own name."""

    text: str
    options: Mapping[str, str] = {}


@dataclass(frozen=True)
class Words:
    """What the pages call things. `choice` is what one picks for a move, such as a pivot.

    If the `board_states_problem`, a phone shows the problem after the board, and not before it.
    """

    noun: str
    plural: str
    choice: str
    your_move: str
    how_to_vote: str
    verdict_lead: str = "the problem is"
    right_vote: str = "the method’s choice"
    equal_vote: str = "a step that is just as good"
    other_move: str = ""
    statement: str = "The problem"
    advice: str = ""
    rare_options: str = "More settings"
    editor: str = "/"
    back: str = "Back"
    run: str = "Run"
    board_states_problem: bool = False


def typed_move(read: Callable[[str, Command, AnyState, Options, Limits], AnyMove]) -> Shorthand:
    """A shorthand for a command that may give its move as typed "text"."""

    def shorthand(
        command: Command, state: AnyState, options: Options, limits: Limits
    ) -> list[AnyMove] | None:
        if (typed := command.get("text")) is None:
            return None
        if not isinstance(typed, str):
            raise Refusal('"text" must be text')
        return [read(typed, command, state, options, limits)]

    return shorthand


def digest(text: str) -> str:
    """A short identity for a long text. It starts with a line break, which no name holds."""
    return "\n" + hashlib.sha256(text.encode()).hexdigest()[:24]


class Subject(Protocol[State, Move]):
    """A subject subclasses this, and so inherits the methods that have a body.

    name        a public name, which answers carry as "subject"
    moves       the stored form of each move
    source      how a session starts in this subject; None if only a move leads into it
    revisits    the kinds of move after which a step can be back where an earlier one was
    in_place    the kinds of move after which a page marks what changed, if not the `revisits`
    """

    name: str
    state_type: type[State]
    moves: StoredMoves
    options: Sequence[Option]
    words: Words
    samples: Sequence[Sample]
    marking: Marking[State]
    page: Page
    source: Source[Any] | None = None
    generator: Generator | None = None
    shorthands: Mapping[str, Shorthand] = {}
    queries: Mapping[str, Query] = {}
    revisits: Collection[str] = ()
    in_place: Collection[str] | None = None

    # The mathematics

    @abstractmethod
    def apply(self, state: State, move: Move) -> AnyState:
        """The only way in which anything changes. The new state may be another subject's."""

    @abstractmethod
    def propose(self, state: State, options: Options) -> Outcome:
        """What the method does here, or its verdict."""

    @abstractmethod
    def check(self, state: State, verdict: Verdict) -> None:
        """Check a verdict against the user's data, or raise ProofError."""

    @abstractmethod
    def judge(self, state: State, options: Options, move: Move) -> Move | Mistake:
        """The move as it is to be stored, if the method allows it; or else what is wrong with it.

        A move that names something which is not there is no mistake, and raises Refusal.
        """

    def outcome(self, state: State, options: Options) -> Outcome:
        """`propose`, with any verdict checked. Services call only this."""
        if not isinstance(found := self.propose(state, options), Proposal):
            self.check(state, found)
        return found

    def check_options(self, state: State, options: Options) -> None:
        """Refuse a method that cannot solve this problem. A page shows that as a `Limit`."""
        return

    def available(self, state: State) -> Sequence[Move]:
        """The moves that make sense here and need no typing, where they are few enough to list."""
        return []

    def stopped(self, state: State, cause: str) -> Limit:
        return Limit(cause)

    # From what a user does to a move

    def interpret(self, state: State, options: Options, taps: Sequence[str]) -> Move | None:
        """The move that the keys of these taps spell, or None while more are needed."""
        raise Refusal(f"that is no part of this {self.words.noun}")

    def taps_for(self, state: State, move: Move) -> list[Tap]:
        """The taps that make a move. Unless it has a place on the board, that is one button."""
        return [self.button(state, move)]

    def button(self, state: State, move: Move) -> Tap:
        label = self.label(state, move)
        return Tap(self.moves.text(move), label, label)

    def completed(self, state: State, options: Options, move: Move, command: Command) -> Move:
        """A move that was asked for, with what the command left out filled in."""
        return move

    # Words and drawings

    @abstractmethod
    def show(self, state: State, options: Options, reveal: Reveal) -> Display[State]: ...

    @abstractmethod
    def label(self, state: State, move: Move) -> str:
        """The move as an instruction."""

    @abstractmethod
    def explain(self, state: State, options: Options, outcome: Outcome) -> list[str]:
        """Why this move, or what the verdict is. Hints give the parts away one at a time."""

    @abstractmethod
    def describe(self, before: State, move: Move, after: AnyState, options: Options) -> Paragraph:
        """What a move did. The tone is "warn" if it broke a rule of the method."""

    def short_label(self, state: State, move: Move) -> str:
        """The move as a history lists it."""
        return self.label(state, move)

    def working_of(self, before: State, move: Move) -> list[Block]:
        """The side calculations of a move that was made."""
        return []

    def other_options(self, options: Options) -> Iterable[Options]:
        """Options under which an exported path looks for the reason of a move made by hand."""
        return ()

    # Data

    @abstractmethod
    def summary(self, state: State) -> Summary: ...

    @abstractmethod
    def entries(self, state: State) -> Json:
        """The state, for the API. Exact numbers are strings."""

    @abstractmethod
    def answer(self, state: State, verdict: Verdict) -> Json:
        """The verdict's own keys, for the API and `solve --json`."""

    @abstractmethod
    def as_text(self, state: State) -> str:
        """The problem, as a user would type it."""

    def as_program(self, state: State, limits: Limits) -> Program:
        """The problem as a linear or integer program, at this state's basis if it has one."""
        raise Refusal(f"a {self.words.noun} cannot be opened as a linear program")

    def pivot_json(self, state: State, move: Move) -> Json | None:
        """A move's entry under "pivots" in `solve --json`, if it has one."""
        return None

    def running_status(self, state: State) -> str:
        """The API's status of a step at which the method goes on."""
        return "running"

    # Limits

    @abstractmethod
    def size(self, state: State) -> Size: ...

    @abstractmethod
    def check_size(self, state: State, limits: Limits) -> None:
        """Refuse a state that has outgrown the limits. Replay of stored moves does not ask."""

    def check_move(self, state: State, move: Move, limits: Limits) -> None:
        """Refuse a move that can be seen to pass a limit before it is made."""
        return

    def check_row(self, row: Sequence[Q], limits: Limits) -> None:
        """Called with each row that a long move reports, so that it is refused early."""
        return

    def undo(self, before: State, move: Move) -> Callable[[State], State] | None:
        """A quick way back from the state after a move, which spares a large state its replay."""
        return None
