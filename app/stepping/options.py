"""The choices that a subject offers. Menus, flags and API keys are all made from these."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Flag, StrEnum, auto
from typing import Any, cast

from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.stepping.blocks import Numbers


class Where(Flag):
    """Where an option can be set."""

    ADDRESS = auto()  # in a page's address, from which it goes on to the next step
    ONE_STEP = auto()  # in a page's address, for that step alone
    API = auto()
    SOLVE = auto()
    EXERCISE = auto()
    EVERYWHERE = ADDRESS | API | SOLVE | EXERCISE


@dataclass(frozen=True)
class Option:
    """One choice. Its key and its values are public names.

    values    each value with its name in a menu; none for a switch, which is "1" when it is on
    notes     a few more words for some of the values
    is_view   it changes how a step looks, and never which move is made
    is_rare   a form keeps it folded away
    for_exercises   the value that a new exercise takes in place of the default
    """

    key: str
    label: str
    values: Mapping[Any, str] = field(default_factory=dict)
    default: str = ""
    where: Where = Where.EVERYWHERE
    help: str = ""
    notes: Mapping[Any, str] = field(default_factory=dict)
    is_view: bool = False
    is_rare: bool = False
    for_exercises: str = ""

    @cached_property
    def value_type(self) -> Any:
        """The type from which a flag or an API key takes its values."""
        if not self.values:
            return bool
        kinds = {type(value) for value in self.values}
        if len(kinds) == 1 and issubclass(kind := kinds.pop(), StrEnum):
            return kind
        return cast(Any, StrEnum)(self.key.title(), {str(v): str(v) for v in self.values})

    def from_json(self, value: object) -> str:
        """
        >>> Option("rule", "Rule", {"bland": "Bland"}).from_json("bland")
        'bland'
        >>> Option("every_row", "Every row").from_json(True)
        '1'
        """
        if not self.values:
            if not isinstance(value, bool):
                raise Refusal(f'"{self.key}" must be true or false')
            return str(int(value))
        if not isinstance(value, str) or value not in self.values:
            raise Refusal(f'"{self.key}" must be one of {", ".join(self.values)}')
        return str(value)

    def to_json(self, value: str) -> str | bool | None:
        return str(value or self.default) or None if self.values else value == "1"


@dataclass(frozen=True)
class Options:
    """The options in force, by their keys. The other fields are set by a service.

    whole    draw every row and column, however many there are
    plain    use the usual layout, even where the method has one of its own that hides entries
    strict   judge by the very rule that the proposal follows, and leave only its ties open
    in_exercise   a student also takes the small steps that the explorer takes by itself
    """

    chosen: Mapping[str, str] = field(default_factory=dict)
    whole: bool = False
    plain: bool = False
    strict: bool = False
    in_exercise: bool = False

    def get(self, key: str) -> str:
        return self.chosen.get(key, "")

    def is_on(self, key: str) -> bool:
        return self.chosen.get(key) == "1"

    def value_of(self, option: Option) -> str:
        """A value that belongs to another subject counts as the default."""
        value = self.chosen.get(option.key, "")
        return value if value in option.values else option.default

    def changed(self, changes: Mapping[str, str]) -> "Options":
        return replace(self, chosen={**self.chosen, **changes})

    @property
    def numbers(self) -> Numbers:
        return Numbers(self.chosen.get("numbers") or Numbers.FRACTION)


# A session keeps under this key where its nodes were dragged to, as in "3:500:250,4:0:1000".
PLACES = "places"
NO_OPTIONS = Options()
NUMBERS = Option(
    "numbers",
    "Numbers",
    {Numbers.FRACTION: "Fractions", Numbers.DECIMAL: "Decimals"},
    Numbers.FRACTION,
    Where.ADDRESS,
    notes={Numbers.DECIMAL: "≈ marks a rounded one"},
    is_view=True,
)


def whole_numbers(text: str | None, count: int) -> tuple[int, ...] | None:
    """
    >>> whole_numbers("3,-4", 2), whole_numbers("3,x", 2)
    ((3, -4), None)
    """
    try:
        numbers = tuple(int(part) for part in (text or "")[:40].split(","))
    except ValueError:
        return None
    return numbers if len(numbers) == count else None


def places_in(text: str) -> dict[int, tuple[int, int]]:
    """By the nodes' numbers from 0, in thousandths. A later place overrules an earlier one.

    >>> places_in("3:0:0,x,3:500:250,4:0:1001")
    {2: (500, 250)}
    """
    found = (whole_numbers(each.replace(":", ","), 3) for each in text.split(",")[-100:])
    return {
        node - 1: (x, y)
        for node, x, y in filter(None, found)
        if 0 < node <= 1000 and 0 <= min(x, y) <= max(x, y) <= 1000
    }
