"""What a subject adds to a step's page: controls, pictures and panels."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.stepping.blocks import Block, Figure, Tap
from app.stepping.options import Option, Options, Where
from app.stepping.outcomes import AnyMove, AnyState, Outcome
from app.stepping.sources import Brought


class Record(Protocol):
    """A step's stored summary, which can be read with no replay."""

    @property
    def number(self) -> int: ...
    @property
    def parent(self) -> int | None: ...
    @property
    def kind(self) -> str: ...
    @property
    def basis(self) -> str: ...
    @property
    def objective(self) -> str | None: ...


class History(Protocol):
    """The steps of a session, by their numbers."""

    def __len__(self) -> int: ...
    def __getitem__(self, number: int) -> Record: ...
    def move(self, number: int) -> AnyMove: ...
    def same_as(self, number: int) -> int | None: ...

    def count(self, number: int) -> int: ...


@dataclass(frozen=True)
class Step:
    """One step of a session. `path` leads from step 0 to it, and `link` gives a step's address."""

    state: AnyState
    options: Options
    outcome: Outcome
    limits: Limits
    history: History
    path: Sequence[int]
    state_at: Callable[[int], AnyState]
    states_along: Callable[[Sequence[int]], Iterable[AnyState]]
    link: Callable[[int], str]

    @property
    def number(self) -> int:
        return self.path[-1]

    @property
    def last_move(self) -> tuple[AnyState, AnyMove]:
        """The state before this one, and the move that led here."""
        return self.state_at(self.path[-2]), self.history.move(self.number)


class Input(NamedTuple):
    """A field of a form: a menu if it has `choices`. With `after`, it is short and stands first.

    One with `lines` takes a long text, and its form is posted, since no address could hold that.
    """

    name: str
    label: str
    example: str = ""
    choices: Mapping[str, str] | None = None
    value: str = ""
    after: str = ""
    lines: int = 0


@dataclass(frozen=True)
class Form:
    """With a `kind` it sends that command. With `opens` it opens that related problem.

    With neither, it shows this step again with its inputs as options.
    """

    button: str
    inputs: Sequence[Input] = ()
    kind: str = ""
    opens: str = ""


@dataclass(frozen=True)
class Buttons:
    taps: Sequence[Tap]


@dataclass(frozen=True)
class SideBySide:
    columns: Mapping[str, Sequence[Block]]


Part = Block | Form | Buttons | SideBySide | Option


class Panel(NamedTuple):
    """A closer look under the board. A refusal among its parts is shown in place of the rest.

    Panels that answer the same `question` stand together.
    """

    title: str
    parts: Callable[[Step], Iterable[Part]]
    applies: Callable[[Step], object] = lambda _step: True
    question: str = ""


class Projection(NamedTuple):
    """Blocks that Present can show beside the board. A step at which it does not apply has none."""

    title: str
    blocks: Callable[[Step], Sequence[Block]]


class Term(NamedTuple):
    """A word of the subject. `pattern` finds it in a sentence.

    `meaning` defines it in one sentence, with the numbers of a step.
    """

    pattern: str
    meaning: Callable[[Step], str]


class Frame(NamedTuple):
    """The board part of the way through a move, and what has just been done to it."""

    blocks: Sequence[Block]
    sentence: str


class Picture(NamedTuple):
    """A figure on offer. Under a wide one stand its `caption` and its `buttons`, by their nodes.

    One that `shows_path` has nothing to show before the first move. `details` are blocks that
    say what the figure has no room for.
    """

    title: str
    draw: Callable[[], Figure]
    shows_path: bool = False
    is_wide: bool = False
    caption: str = ""
    buttons: Mapping[int, Tap] = {}
    details: Callable[[], Sequence[Block]] | None = None


class Action(NamedTuple):
    """A link that changes options, or leads to another `step`.

    With a `kind`, it is a button that also sends that command.
    """

    label: str
    options: Mapping[str, str] = {}
    kind: str = ""
    step: int | None = None


@dataclass(frozen=True)
class Controls:
    """
    menus      the options that steer the method at this step
    switches   further entries for the menu of views
    typing     a form for typing a move
    buttons    moves that have no place on the board
    remark     a sentence to follow the verdict
    actions    ways to go on from the verdict
    can_drag   the board's nodes can be dragged
    menus_lead   the menus must be set before the next move, so even a phone keeps them in sight
    """

    menus: Sequence[Option] = ()
    switches: Sequence[Action] = ()
    typing: Form | None = None
    buttons: Sequence[Tap] = ()
    remark: str = ""
    actions: Sequence[Action] = ()
    menus_lead: bool = False
    can_drag: bool = False


class Return(NamedTuple):
    """What is said when a step is back where an earlier one was, and the steps to compare."""

    sentence: str = ""
    compared: Sequence[tuple[int, str]] = ()


class Page:
    """With nothing overridden, a step's page has the board, Next step, Run and the history."""

    panels: Mapping[str, Panel] = {}
    projections: Mapping[str, Projection] = {}
    terms: Mapping[str, Term] = {}
    # The solvers' files that a state can be written as: each extension with the format's name.
    files: Mapping[str, str] = {}
    # The related problems that a form may open. Each name is part of an address.
    opens: Sequence[str] = ()

    def __init__(self, options: Sequence[Option]) -> None:
        self._menus = [x for x in options if Where.ADDRESS in x.where and not x.is_view]

    def controls(self, step: Step, *, is_hidden: bool) -> Controls:
        return Controls(self._menus)

    def pictures(self, step: Step) -> dict[str, Picture]:
        """By their names in an address, the most telling first."""
        return {}

    def slow_motion(
        self, state: AnyState, move: AnyMove, options: Options
    ) -> Callable[[], Sequence[Frame]] | None:
        """How to get the frames of a move, if it can be shown in slow motion."""
        return None

    def sample_board(self, option: str, value: str) -> Sequence[Block]:
        """A small board that shows what a value of an option looks like."""
        return []

    def on_return(self, step: Step) -> Return:
        same = step.history.same_as(step.number)
        return Return("" if same is None else f"Back at step {step.history.count(same)}.")

    def file(self, state: AnyState, extension: str) -> tuple[str, Sequence[str]]:
        """The text of one of the `files`, and a warning for each thing that it cannot hold."""
        raise Refusal(f"this step cannot be written as a file of the kind {extension}")

    def related(self, state: AnyState, name: str, limits: Limits) -> Brought:
        """The problem that a form opens. Its `title` holds only the first words of the title."""
        raise Refusal(f"this step has no {name} to open")
