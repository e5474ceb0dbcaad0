"""Whether a text is a table of costs, and of which kind."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from app.formats.cell_words import DEMAND, SUPPLY
from app.formats.pasted_cells import is_rule, numbered, shown
from app.lp.errors import Refusal
from app.lp.problem import Sense

_MOST_TITLE_LINES = 3
_SENSE = r"(?:max|min)(?:imi[sz](?:e|ation|ing)|imum)?"
_FILLER = (
    r"(?:the|an?|(?:un)?balanced|problem|table(?:au)?|model|matrix|total|costs?|profits?|time)"
)
_AROUND = rf"(?:(?:{_SENSE}|{_FILLER})\b[ ,.()\t;-]*+)*+"
_HEADING = re.compile(
    rf"[ \t,;]*+{_AROUND}(?P<kind>transport(?:ation)?|assignment|birkhoff|doubly[ -]stochastic)\b"
    rf"[ ,.()\t;-]*+{_AROUND}(?::(?P<title>.*))?",
    re.I,
)
# Relations, or the heads of a tableau. "Assignment" may well be the title of either.
_OF_A_PROGRAM = re.compile(
    r"[<>=≤≥⩽⩾]|\\[lg]eq?\b|\b(?:rhs|endata|subject to)\b"
    r"|^\W*+(?:basis|basic|b\.?v)\b.{0,40}\b[xs]_?1\b",
    re.I,
)
# Outside the heading only an order counts: "maximum capacity" and "Max's garage" do not.
_ORDER = re.compile(r"\b(max|min)imi[sz](?:e|ing|ation)\b|^[ \t,;]*+(max|min)[ \t,;.]*+$", re.I)
_WORDS = re.compile(r"[^\W\d_]+")


class Kind(StrEnum):
    TRANSPORTATION = "transportation"
    ASSIGNMENT = "assignment"
    BIRKHOFF = "birkhoff"

    def usual_names(self, rows: int, columns: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """For so many rows and columns that the user has not named."""

        def names(letter: str, count: int) -> tuple[str, ...]:
            return tuple(f"{letter}{k}" for k in range(1, count + 1))

        down, across = "SD" if self is Kind.TRANSPORTATION else "RC"
        return names(down, rows), names(across, columns)


class Heading(NamedTuple):
    """
    sense   None if the text names none
    lines   the rest of the text, numbered
    line    the heading's own number, or 0 if there is none
    """

    kind: Kind
    sense: Sense | None
    title: str
    lines: Sequence[tuple[int, str]]
    line: int = 0


def _with_sense(heading: Heading, above: Sequence[tuple[int, str]]) -> Heading:
    """An order such as "Maximise the output" may stand above the table, or on a line below it."""
    orders = {
        number: Sense((found[1] or found[2]).lower())
        for number, line in (*above, *heading.lines[:2], *heading.lines[-1:])
        if (found := _ORDER.search(line))
    }
    senses = {*orders.values(), *filter(None, [heading.sense])}
    if len(senses) > 1:
        raise Refusal("the text says both to maximise and to minimise: keep one", line=max(orders))
    lines = [x for x in heading.lines if x[0] not in orders or re.search("[0-9]", x[1])]
    return heading._replace(sense=next(iter(senses), None), lines=lines)


def heading_of(hidden: str) -> Heading | None:
    """The body decides: a linear program under the title "Transportation" is not a table.

    With no heading, the words Supply and Demand make a transportation table.
    """
    lines = list(numbered(hidden))
    if any(_OF_A_PROGRAM.search(line) for _, line in lines if not is_rule(line)):
        return None
    for k, (number, line) in enumerate(lines[: _MOST_TITLE_LINES + 1]):
        if found := _HEADING.fullmatch(line):
            kinds = {"t": Kind.TRANSPORTATION, "a": Kind.ASSIGNMENT}
            kind = kinds.get(found["kind"][0].lower(), Kind.BIRKHOFF)
            own = re.search(rf"\b{_SENSE}\b", line.partition(":")[0], re.I)
            title = shown(found["title"] or (lines[0][1] if k else "")).strip(",; ")
            heading = Heading(
                kind, own and Sense(own[0][:3].lower()), title, lines[k + 1 :], number
            )
            return _with_sense(heading, [*lines[:k], (number, found["title"] or "")])
    words = [_WORDS.findall(line) for _, line in lines]
    has_margins = all(any(any(map(x.fullmatch, each)) for each in words) for x in (SUPPLY, DEMAND))
    if not has_margins or not any(_has_numbers_after(line) for _, line in lines[-4:]):
        return None
    return _with_sense(Heading(Kind.TRANSPORTATION, None, "", lines), [])


def _has_numbers_after(line: str) -> bool:
    """It is the row of demands, or of supplies."""
    words = _WORDS.findall(line)
    is_margin = any(SUPPLY.fullmatch(word) or DEMAND.fullmatch(word) for word in words[:4])
    return is_margin and bool(re.search("[0-9]", line))
