"""What a subject shows of one state: on a page, on paper and in the terminal."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Generic, NamedTuple, TypeVar

from app.stepping.blocks import Block, Content, Figure
from app.stepping.options import Options
from app.stepping.outcomes import AnyMove, AnyState, Outcome, Proposal, Verdict

State = TypeVar("State")


class Told(Enum):
    """How much of the next move is given away. Hints give it away in parts."""

    NOTHING = auto()
    FIRST_PART = auto()
    ALL = auto()


@dataclass(frozen=True)
class Reveal:
    """What a display may point out.

    outcome       what the method says here; None if it must not be known
    move          a move to point out in place of the outcome
    tried         a student's last wrong move
    offers        cells may also offer moves that the method would not take, such as a cut
    in_exercise   a student has yet to answer, so nothing may hint at the verdict
    on_paper      nobody does the arithmetic for the student
    may_help      a picture beside the board is allowed
    picked        the keys of the taps so far, which make no move yet
    """

    outcome: Outcome | None = None
    told: Told = Told.ALL
    move: AnyMove | None = None
    tried: AnyMove | None = None
    offers: bool = False
    in_exercise: bool = False
    on_paper: bool = False
    may_help: bool = True
    picked: Sequence[str] = ()

    @property
    def verdict(self) -> Verdict | None:
        return None if isinstance(self.outcome, Proposal) else self.outcome

    @property
    def pointed(self) -> AnyMove | None:
        """The move that may be pointed out in full."""
        due = self.outcome.move if isinstance(self.outcome, Proposal) else None
        return self.move or (due if self.told is Told.ALL else None)


@dataclass(frozen=True)
class Window:
    """The rows and columns that are drawn of a table of this height and width."""

    rows: range
    columns: range
    height: int
    width: int

    @property
    def is_whole(self) -> bool:
        return (len(self.rows), len(self.columns)) == (self.height, self.width)


class Board(NamedTuple):
    """The thing that is stepped, with its taps."""

    blocks: Sequence[Block]
    window: Window = Window(range(0), range(0), 0, 0)


class Display(ABC, Generic[State]):
    """Each part is worked out only when a page asks for it."""

    def __init__(self, state: State, options: Options, reveal: Reveal) -> None:
        self.state, self.options, self.reveal = state, options, reveal

    @abstractmethod
    def board(self) -> Board: ...

    @abstractmethod
    def standing(self) -> list[str]:
        """The few words above the board, such as the phase."""

    def objective(self) -> list[Content]:
        """The number to watch, as in z = 36."""
        return []

    def headline(self) -> list[str]:
        """`standing`, and the objective too, as plain text."""
        return self.standing()

    def your_move(self) -> str:
        """What to tap at this step, where the subject's one sentence is too vague."""
        return ""

    def next_tap(self) -> str:
        """What is still to be tapped, while some taps are `picked`."""
        return ""

    def statement(self) -> list[Block]:
        """The problem that the user brought."""
        return []

    def preparation(self) -> list[Block]:
        """How the problem was turned into this first state, such as by a standard form."""
        return []

    def working(self) -> list[Block]:
        """Side calculations that lead to the next move."""
        return []

    def proof(self) -> list[Block]:
        """The answer, and the proof of the verdict, if there is more to it than one sentence."""
        return []

    def figures(self, path: Callable[[], Sequence[AnyState]]) -> Iterable[Figure]:
        """Figures with no links, the most telling first. `path` gives the states up to this one."""
        return []
