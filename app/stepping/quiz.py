"""Questions about a problem that are answered in turn, with no move: a text, a tap or numbers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from app.stepping.blanks import LabelledBlanks
from app.stepping.blocks import Block, Paragraph, Tap
from app.stepping.mistakes import Mistake
from app.stepping.outcomes import AnyState


class Asking(ABC):
    """A question whose answer is one string."""

    prompt: str

    @abstractmethod
    def judge(self, given: str) -> Mistake | None:
        """What cannot be read, or cannot be judged, is no mistake and raises Refusal."""

    @abstractmethod
    def answer(self) -> str:
        """One that is right."""

    @abstractmethod
    def hints(self) -> list[str]:
        """Each gives more away than the one before."""


class Writing(Asking):
    """`advice` says how to type the answer, and `example` shows its shape."""

    advice: str
    example: str


class Choosing(Asking):
    """The answer is the key of a tap. A shape in a figure stands for one by its `data-tap`."""

    taps: Sequence[Tap]


Part = Writing | Choosing | LabelledBlanks


class Quiz(ABC):
    """Making one raises Refusal if the problem does not suit the task.

    weights         for each part, how many answers it counts as
    shows_problem   students may see the problem
    state           the state whose numbers they are given, if any
    """

    weights: Sequence[int]
    shows_problem: bool = True
    state: AnyState | None = None

    @abstractmethod
    def part(self, done: Sequence[str]) -> Part:
        """The one that follows these right answers. That of a part with numbers is empty."""

    @abstractmethod
    def given(self, done: Sequence[str]) -> list[Block]:
        """What the student sees beside the question. It must give no answer away."""

    @abstractmethod
    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        """For the choices that a student made, if they are given."""

    def statement(self) -> list[Block]:
        """What stands above a printed solution."""
        return self.given(())

    def worksheet(self) -> list[Block]:
        return [*self.given(()), Paragraph(self.part(()).prompt)]

    def notes(self) -> list[str]:
        """What the instructor should know before setting it."""
        return []
