"""A dictionary: one equation for each basic variable, and one for the objective."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.formats.literals import check_digits, excerpt
from app.formats.reading import at_line
from app.formats.scalars import mark_of, read_number
from app.formats.symbols import name_key
from app.formats.tableau.cells import NAME, TAB, Line
from app.formats.tableau.given import Equation, Given, objectives_among, the_objective
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import column_order

_DECIMAL = r"(?:[0-9]++(?:[.,][0-9]++)*+|\.[0-9]++)"
_NUMBER = rf"{_DECIMAL}(?: ?/ ?{_DECIMAL})?"
_LEFT = re.compile(rf"[ |,;{TAB}]*+(-?) *+({NAME})[ |,;'{TAB}]*+=(?![<>=])")
_TERM = re.compile(
    rf" *+([-+]?) *+(?:(?:({_NUMBER})|\( *+({_NUMBER}) *+\))(?![eE][-+]?[0-9]) *+\*? *+)?"
    rf"(?:({NAME})(?: ?/ ?({_DECIMAL}))?)?"
)
_PIVOT = re.compile(r"\[([^][]*+)\]|\(( *+[-+](?:[^()]|\([^()]*+\))*+)\)")
# What Pivotboard prints beside a row: its ratio, and whether it leaves.
_RATIO = re.compile(r"(?<=[\w'⁺⁻])  ++(?:[0-9./]++|-++)(?: ++<- *+\w++)? *+$")
_CELL_BREAK = re.compile(rf"[|;{TAB}]'?|,(?![0-9])'?")


class Written(NamedTuple):
    """`label` = `right`"""

    line: int
    label: str
    right: str


def equation_of(line: Line) -> Written | None:
    left = _LEFT.match(line.text)
    return Written(line.number, left[1] + left[2], line.text[left.end() :]) if left else None


def find_dictionary(lines: Sequence[Line]) -> tuple[list[Written], list[Line]] | None:
    """The first run of equations, if it may be a dictionary, and the other lines."""
    start = next((at for at, line in enumerate(lines) if _LEFT.match(line.text)), len(lines))
    rows = []
    for line in lines[start:]:
        if not (row := equation_of(line)):
            break
        rows.append(row)
    labels = [row.label for row in rows]
    if len(rows) < 2 or len(set(labels)) < len(labels) or not objectives_among(labels):
        return None
    if any(re.search("[=>]|<(?!-)", row.right) for row in rows):
        return None
    return rows, [*lines[:start], *lines[start + len(rows) :]]


def read_dictionary(rows: list[Written], limits: Limits) -> Given:
    limits.check_size(len(rows) - 1, 0)
    label = the_objective([row.label for row in rows])
    reader = SumReader(rows, limits)
    given = Given("dictionary", [], [], {}, objective=label.lstrip("-"))
    for row in rows:
        with at_line(row.line):
            terms, constant = reader.read(row.right)
        if row.label == label:
            sign = -1 if label.startswith("-") else 1
            given.costs = {name: sign * size for name, size in terms.items()}
            given.constant = sign * constant
        else:
            moved = {name: -size for name, size in terms.items()} | {row.label: ONE}
            given.equations.append(Equation(row.label, moved, constant, row.line))
    given.is_objective_first = rows[0].label == label
    basis = [each.basic for each in given.equations]
    given.columns = column_order([*reader.nonbasic.values(), *basis])
    return given


class SumReader:
    def __init__(self, rows: list[Written], limits: Limits) -> None:
        self.limits = limits
        self.basic = {name_key(row.label.lstrip("-")) for row in rows}
        self.nonbasic: dict[str, str] = {}
        self.mark = mark_of(row.right for row in rows if not row.right.startswith(","))
        self.names: dict[str, str] = {}
        self.sizes: dict[tuple[str, str, str], Q] = {}

    def read(self, right: str) -> tuple[dict[str, Q], Q]:
        """The terms and the constant."""
        text = right.replace(",", "|") if right.startswith(",") else right
        text = _PIVOT.sub(r" \1\2 ", _CELL_BREAK.sub("  ", text))
        text = _RATIO.sub("", text).rstrip(" .")
        terms: dict[str, Q] = {}
        for match in _TERM.finditer(text):
            sign, plain, bracketed, written, divisor = match.groups("")
            if match.start() == len(text) > 0:
                break
            if not (plain or bracketed or written) or (match.start() and not sign):
                found = excerpt(text[match.start() :])
                raise Refusal(f"{found} is not a term of a dictionary, such as - 2x1")
            name = written and (self.names.get(written) or self._new_name(written))
            key = (sign, plain or bracketed, divisor)
            size = self.sizes[key] if key in self.sizes else self._new_size(*key)
            terms[name] = check_digits(terms[name] + size, self.limits) if name in terms else size
        constant = terms.pop("", ZERO)
        return terms, constant

    def _new_name(self, written: str) -> str:
        if (key := name_key(written)) in self.basic:
            raise Refusal(f"{written} stands on both the left and the right of the dictionary")
        self.names[written] = self.nonbasic.setdefault(key, written)
        self.limits.check_size(0, len(self.nonbasic) + len(self.basic) - 1)
        return self.names[written]

    def _new_size(self, sign: str, digits: str, divisor: str) -> Q:
        size = read_number(sign + (digits or "1"), self.limits, self.mark)
        if divisor:
            size *= read_number(f"1/{divisor}", self.limits, self.mark)
        self.sizes[sign, digits, divisor] = size
        return size
