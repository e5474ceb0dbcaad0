"""When an exercise takes answers. Times are Unix seconds."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from app.formats.literals import excerpt
from app.lp.errors import Refusal
from app.store.classroom import ExerciseRow, SetRow
from app.store.sessions import now

_YEARS = range(2000, 2200)


class Conflict(Refusal):
    """The request was in order, but it comes too early or too late."""


class Times(NamedTuple):
    """As the instructor set them. With `shows_solution`, students get it after closing."""

    opens_at: int | None = None
    closes_at: int | None = None
    shows_solution: bool = False

    @classmethod
    def of(cls, row: ExerciseRow | SetRow | None) -> "Times":
        return cls(row.opens_at, row.closes_at, row.shows_solution) if row else cls()

    def checked(self) -> "Times":
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            raise Refusal("the closing time must come after the opening time")
        return self

    def within(self, other: "Times") -> "Times":
        """An exercise in a set is open only while both are."""
        return Times(
            max(filter(None, (self.opens_at, other.opens_at)), default=None),
            min(filter(None, (self.closes_at, other.closes_at)), default=None),
            self.shows_solution or other.shows_solution,
        )


ALWAYS = Times()


@dataclass(frozen=True)
class Window:
    """The times that hold for one student. An `extension` outlasts any closing."""

    times: Times = ALWAYS
    closed_by_hand: bool = False
    extension: int | None = None

    @property
    def is_extended(self) -> bool:
        usual = 0 if self.closed_by_hand else self.times.closes_at
        return self.extension is not None and usual is not None and self.extension > usual

    @property
    def closes_at(self) -> int | None:
        if self.is_extended:
            return self.extension
        return None if self.closed_by_hand else self.times.closes_at

    @property
    def is_early(self) -> bool:
        return now() < (self.times.opens_at or 0)

    @property
    def is_over(self) -> bool:
        return now() >= self.closes_at if self.closes_at else self.closed_by_hand

    @property
    def is_open(self) -> bool:
        return not self.is_early and not self.is_over

    def require_open(self) -> None:
        if self.is_over:
            since = f" since {in_utc(self.closes_at)}" if self.closes_at else ""
            raise Conflict(f"this exercise is closed{since}: it takes no more answers")
        if self.is_early:
            raise Conflict(
                f"this exercise is not open yet: it opens {in_utc(self.times.opens_at or 0)}"
            )


def as_datetime(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def in_utc(seconds: int) -> str:
    return as_datetime(seconds).strftime("%Y-%m-%d %H:%M UTC")


def read_time(typed: str | None, what: str, *, needs_offset: bool = False) -> int | None:
    """ISO 8601. A time with no offset is in UTC, where that is allowed.

    >>> in_utc(read_time("2027-01-15T17:00+01:00", "the closing time"))
    '2027-01-15 16:00 UTC'
    """
    if not typed or not typed.strip():
        return None
    example = "such as 2027-01-15T17:00:00+01:00"
    try:
        moment = datetime.fromisoformat(typed.strip())
    except ValueError:
        raise Refusal(
            f"{what} is {excerpt(typed)}, but must be a date and time, {example}"
        ) from None
    if moment.tzinfo is None and needs_offset:
        raise Refusal(f"{what} needs its offset from UTC, {example}")
    if moment.year not in _YEARS:
        raise Refusal(f"{what} must lie in the years {_YEARS[0]} to {_YEARS[-1]}")
    return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
