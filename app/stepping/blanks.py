"""Numbers that a student fills in."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from app.lp.limits import Limits
from app.lp.numbers import Number
from app.stepping.blocks import RHS_COLUMN, Block, Table

BLANK = "blank"


class Standing(StrEnum):
    EMPTY = "empty"
    UNREAD = "unread"
    WAITING = "waiting"
    WRONG = "wrong"
    RIGHT = "right"


@dataclass(frozen=True)
class Blank:
    """One number to be given. Only a blank that is `WRONG` has a `fault`.

    A blank is `WAITING` while others that are judged together with it are not filled in.

    working       how the right number is worked out; it is shown only with a hint
    follows       the key of another wrong blank, if the two come from one slip
    is_optional   it may stay empty
    """

    key: str
    label: str
    typed: str = ""
    standing: Standing = Standing.EMPTY
    fault: str | None = None
    words: str = ""
    working: str = ""
    follows: str = ""
    is_optional: bool = False

    @property
    def counts(self) -> bool:
        """An optional blank is part of the answer only once something is typed in it."""
        return bool(self.typed) or not self.is_optional

    @property
    def is_settled(self) -> bool:
        return self.standing is Standing.RIGHT or not self.counts


class Blanks(ABC):
    """The numbers that one question asks for.

    prompt    the question
    symbols   letters that an answer may hold beside its digits, such as M
    advice    how numbers may be typed
    """

    prompt: str
    symbols: str = ""

    @property
    def advice(self) -> str:
        more = f", and with {self.symbols}, 3 − 2{self.symbols}" if self.symbols else ""
        return f"Any equal number is right: 0.5, 2/4{more}."

    @abstractmethod
    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        """Every blank, marked against the text that was typed under its key."""

    @abstractmethod
    def answers(self) -> Mapping[str, Number | str]:
        """The right number for each key."""

    @abstractmethod
    def hints(self) -> list[str]:
        """Each gives more away than the one before."""


class NextBoard(Blanks):
    """The numbers that follow from a move. The move is made when they are all right."""

    @abstractmethod
    def table(self) -> Table:
        """A cell with the mark BLANK stands for the blank whose key is `blank_key(cell.at)`.

        A blank with content is a term of a sum. It follows a plus, unless it is marked "first".
        """


class LabelledBlanks(Blanks):
    """Numbers that stand in no table, each after a few words."""

    @abstractmethod
    def group_of(self, key: str) -> tuple[str, str]:
        """The heading under which a blank stands, and the words just before it."""

    def after(self, key: str) -> str:
        """The words just after a blank."""
        return ""


class Readout(LabelledBlanks):
    """A state that is read and not stepped: first its status, then some numbers.

    statuses   each status that can be claimed, with its label
    parts      how many groups of numbers are asked for, each of which counts as one answer
    """

    status: str
    statuses: Mapping[str, str]
    status_prompt: str
    parts: int

    @abstractmethod
    def status_hints(self) -> list[str]: ...

    @abstractmethod
    def listed(self) -> list[Block]:
        """The right numbers, for a student who has finished."""

    @abstractmethod
    def worksheet(self) -> list[Block]: ...

    @abstractmethod
    def solution(self) -> list[Block]: ...


def blank_key(place: tuple[int, str]) -> str:
    """Rows count from 1. The rows -1 and -2 are the cost rows z and w.

    >>> blank_key((0, "x1")), blank_key((1, RHS_COLUMN)), blank_key((-1, "x2"))
    ('1:x1', '2', 'z:x2')
    """
    row, column = place
    name = "wz"[row] if row < 0 else str(row + 1)
    return name if column == RHS_COLUMN else f"{name}:{column}"
