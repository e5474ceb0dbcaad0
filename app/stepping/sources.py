"""Where a session starts: what the user brings, its stored form, and problems made to order."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from app.lp.limits import Limits
from app.stepping.blocks import Block
from app.stepping.options import Options
from app.stepping.outcomes import AnyMove, AnyState

Given = TypeVar("Given")
Json = dict[str, Any]


class OtherMeaning(Protocol):
    """Something else that a text could mean, with the whole text respelt to say so.

    One that has a `format` is the same text, read in that format.
    """

    @property
    def doubt(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def text(self) -> str: ...
    @property
    def format(self) -> str: ...


class Brought(NamedTuple):
    """What a reader made of a text or a file.

    given     the problem itself
    prelude   moves that lead to the step at which the text stood
    options   those that the text asks for, such as its own layout
    others    what else the text could mean
    """

    given: Any
    title: str = ""
    warnings: tuple[str, ...] = ()
    prelude: tuple[AnyMove, ...] = ()
    options: Mapping[str, str] = {}
    others: Sequence[OtherMeaning] = ()


class Program(NamedTuple):
    """A subject's problem as a linear or integer program.

    `own_keys` turns the program's answer into the keys of the subject's own answer.
    """

    brought: Brought
    own_keys: Callable[[Json], Json]


class Source(ABC, Generic[Given]):
    """`key` names the problem in a stored session, and `kind` is the problem's class."""

    key: str
    kind: type[Given]

    @abstractmethod
    def read(self, data: str | bytes, format: str | None, limits: Limits) -> Brought | None:
        """None if the text belongs to another subject."""

    def guesses(self, text: str, limits: Limits) -> Sequence[OtherMeaning]:
        """Ways to make this source's problem of a text that no source could read."""
        return ()

    @abstractmethod
    def first(self, given: Given) -> AnyState:
        """Step 0."""

    @abstractmethod
    def title(self, given: Given) -> str: ...

    @abstractmethod
    def typeset(self, given: Given) -> list[Block]:
        """The problem, for an editor's preview."""

    def relaxed(self, given: Given) -> Given:
        """The problem with no integrality. If it has none, this very object."""
        return given

    def arranged(self, given: Given, options: Options) -> Given:
        """The problem with its nodes where a session has them, for a copy or an exercise."""
        return given

    @abstractmethod
    def to_json(self, given: Given, first: AnyState) -> Json:
        """The keys that a stored session gets. They are a stored format."""

    @abstractmethod
    def from_json(self, document: Mapping[str, Any], limits: Limits | None) -> Given:
        """With no limits the document is trusted: it is one that Pivotboard stored."""

    def check_stored(self, document: Mapping[str, Any], first: AnyState) -> None:
        """Refuse a document whose moves would not mean the same on this first state."""


class GeneratedProblem(NamedTuple):
    """
    note       how the problem was checked
    options    those with which it is best stepped through
    required   those that an exercise needs, if it is to be as long as was asked
    suggested  those that an exercise takes unless the instructor chooses others
    """

    given: Any
    note: str
    options: Mapping[str, str]
    required: Mapping[str, str]
    suggested: Mapping[str, str] = {}


class Generator(Protocol):
    """A seed must give the same problem in every release. `kinds` holds public names."""

    kinds: Mapping[str, str]

    def make(
        self, rows: int, columns: int, seed: int, kind: str, steps: int | None, student: int | None
    ) -> GeneratedProblem:
        """With a `student`, that student's own variant."""
