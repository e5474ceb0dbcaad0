"""What each method on networks must say of one state."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from app.graphs.network import Network
from app.graphs.network_proofs import NetworkVerdict
from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.lp.numbers import Number, Q
from app.stepping.blocks import Content, Paragraph
from app.stepping.display import Reveal
from app.stepping.marking import Question
from app.stepping.mistakes import Mistake
from app.stepping.options import Option, Options
from app.stepping.outcomes import AnyMove
from app.stepping.sources import Json
from app.subjects.network.moves import On, Pick
from app.subjects.network.names import Names, names_of
from app.subjects.network.scene import Scene, brief
from app.views.next_table import Asking

Stage = TypeVar("Stage")


class Vertex(NamedTuple):
    """A value for each arc in the linear program, and the arcs that should be basic there."""

    flows: Sequence[Q]
    basic: Sequence[int] = ()


class Steps(ABC, Generic[Stage]):
    """One method at one state.

    moves   the classes of its moves
    menus   the options that steer it
    """

    title: str
    moves: ClassVar[tuple[type, ...]]
    menus: ClassVar[tuple[Option, ...]] = ()

    def __init__(self, network: Network, stage: Stage, options: Options) -> None:
        self.network, self.stage, self.options = network, stage, options

    @property
    def names(self) -> Names:
        return names_of(self.network)

    def brief(self, value: Number | None) -> str:
        return brief(value, self.options.numbers)

    # What it does and allows

    def unfit(self) -> str:
        """Why the method cannot solve this network, and what to do."""
        return ""

    @abstractmethod
    def next_move(self) -> AnyMove | NetworkVerdict: ...

    @cached_property
    def due(self) -> AnyMove:
        """The next move, or the verdict."""
        return self.next_move()

    def after(self, move: AnyMove) -> Any:
        stage: Any = self.stage
        return stage.after(move)

    def has(self, pick: Pick) -> bool:
        return pick.at < len(self.network.nodes if pick.on is On.NODE else self.network.arcs)

    @abstractmethod
    def objection(self, move: AnyMove) -> Mistake | None:
        """Why a move cannot be made at all."""

    def off_method(self, move: AnyMove) -> Mistake | None:
        """Why a move that can be made is not one that the method would make."""
        return None

    @abstractmethod
    def interpret(self, picks: Sequence[Pick]) -> AnyMove | None:
        """Taps that cannot be right make a move too, so that `objection` can say why."""

    def tapped(self, picks: Sequence[Pick], on: On) -> int:
        """For a move of one tap."""
        if picks[-1].on is not on:
            raise Refusal(f"tap {'a node' if on is On.NODE else 'an arc'} at this step")
        return picks[-1].at

    def buttons(self) -> Sequence[AnyMove]:
        """The moves on offer that have no place on the drawing."""
        return ()

    def choices(self) -> Sequence[AnyMove]:
        """The moves of one tap that can be made here."""
        return ()

    def ballot(self) -> Sequence[AnyMove] | None:
        """What a class may vote for, beside the drawing's own taps. None if there is no vote."""
        return self.buttons()

    def early_verdict(self) -> NetworkVerdict | None:
        """One that the state proves already, though the method goes on."""
        return None

    # Words

    @abstractmethod
    def label(self, move: AnyMove) -> str: ...

    def tap_label(self, pick: Pick) -> str:
        return (self.names.nodes if pick.on is On.NODE else self.names.arcs)[pick.at]

    @abstractmethod
    def reason(self, move: AnyMove) -> list[str]:
        """Why this is the method's move: first what to look for, and then the move."""

    @abstractmethod
    def describe(self, move: AnyMove) -> Paragraph: ...

    def finished(self, verdict: NetworkVerdict) -> str:
        """A sentence on how the method has come to an end, if the verdict needs one."""
        return ""

    def note_on_proof(self) -> str:
        """How the proof's numbers come from those on the drawing, where they differ."""
        return ""

    @abstractmethod
    def unfinished(self) -> str:
        """Why one cannot stop here. It must not give the next move away."""

    @abstractmethod
    def prompt(self) -> str:
        """What to tap."""

    def question(self) -> Question:
        return Question(self.prompt(), self.standing(), self.buttons())

    def next_tap(self, picks: Sequence[Pick]) -> str:
        return ""

    @abstractmethod
    def requirement(self) -> str:
        """The rules that a student is held to."""

    def asking(self, move: AnyMove) -> Asking | None:
        """The numbers that a student works out after this move."""
        return None

    # Drawings and data

    def standing(self) -> list[str]:
        return [self.title]

    def objective(self) -> list[Content]:
        return []

    def value(self) -> Q | None:
        """The objective, if the state is a solution."""
        return None

    def identity(self) -> str:
        return ""

    def vertex(self) -> Vertex | None:
        """Where the state stands in the linear program, if it is a solution of that."""
        return None

    @abstractmethod
    def scene(self, reveal: Reveal, picks: Sequence[Pick]) -> Scene: ...

    @abstractmethod
    def entries(self) -> Json:
        """The method's own keys in the API."""
