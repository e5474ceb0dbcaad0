"""What went wrong in one entry of a new tableau or matrix, and how that entry is worked out."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.lp.numbers import Number, Q
from app.render import text
from app.simplex.judging.faults import SimplexFault
from app.stepping.mistakes import Fault
from app.views.pivots import row_name


@dataclass(frozen=True)
class Working:
    """One entry's way through a pivot, in the numbers that are shown.

    factor   the old entry of its row in the pivot column
    above    the new entry of the pivot row in its column
    """

    old: Number
    new: Number
    pivot: Q
    factor: Number
    above: Number
    in_pivot_row: bool

    @property
    def formula(self) -> str | None:
        """None where a variable's move between its bounds enters into it."""
        if self.in_pivot_row:
            fits = self.new * self.pivot == self.old
            return f"{text.factor(self.old)} ÷ {text.factor(self.pivot)}" if fits else None
        if isinstance(self.factor, Q):
            product = self.above * self.factor
        elif isinstance(self.above, Q):
            product = self.factor * self.above
        else:
            return None
        sign = {self.old + product: "+", self.old - product: text.MINUS}.get(self.new)
        terms = f"{text.factor(self.factor)} × {text.factor(self.above)}"
        return f"{text.number(self.old)} {sign} {terms}" if sign else None


def of_entry(fault: str, typed: Number, working: Working) -> str:
    shown, pivot = text.number(typed), text.number(working.pivot)
    match fault:
        case Fault.SIGN_SLIP:
            said = f"{shown} has the right size and the wrong sign."
        case SimplexFault.UNDIVIDED_ROW if working.in_pivot_row:
            said = f"{shown} has not been divided: the whole pivot row is divided by {pivot}."
        case SimplexFault.UNDIVIDED_ROW:
            said = f"{shown} comes from the pivot row before it was divided by {pivot}."
        case SimplexFault.ADDED_ROW:
            said = f"{shown} comes from taking the multiple of the pivot row with the wrong sign."
        case SimplexFault.UNCHANGED_ENTRY:
            said = f"{shown} is the old entry, but the pivot changes it."
        case _:
            said = f"{shown} is not right."
    return said


def how_of(working: Working) -> str:
    """How the entry is worked out, which gives it away."""
    if not working.formula:
        return ""
    if working.in_pivot_row or working.old != working.new:
        return f"Work out {working.formula}."
    if working.factor:
        return "This entry does not change: the pivot row has 0 in its column."
    return "This entry does not change: its row has 0 in the pivot column."


def fault_of(value: Number, working: Working) -> str:
    """The first known slip that would give this very number."""
    old, new, pivot = working.old, working.new, working.pivot
    if working.in_pivot_row:
        results: list[tuple[Number, str]] = [
            (new * pivot, SimplexFault.UNDIVIDED_ROW),
            (-new, Fault.SIGN_SLIP),
        ]
    else:
        results = [
            (-new, Fault.SIGN_SLIP),
            (old + (new - old) * pivot, SimplexFault.UNDIVIDED_ROW),
            (old - (new - old), SimplexFault.ADDED_ROW),
            (old, SimplexFault.UNCHANGED_ENTRY),
        ]
    return next((fault for result, fault in results if result == value), Fault.ARITHMETIC)


def diagnosis(working: Working, typed: Number) -> tuple[str, str]:
    """With the working, for one who has asked what is wrong."""
    fault = fault_of(typed, working)
    return fault, f"{of_entry(fault, typed, working)} {how_of(working)}".rstrip()


def operations_hint(pivot_row: int, factors: Mapping[int, Number]) -> str:
    """How the new rows come from the old. `factors` is the pivot's column, as it is shown."""
    own = row_name(pivot_row)
    others = [
        f"{row_name(row)} → {text.signed_sum([(Q(1), row_name(row)), (-size, own)])}"
        for row, size in factors.items()
        if size and row != pivot_row
    ]
    said = f"First {own} → {own} ÷ {text.factor(factors[pivot_row])}."
    return f"{said} Then, with the new {own}: {'; '.join(others)}." if others else said


def plain_slip(typed: Number, right: Number) -> tuple[str, str]:
    """The slip in a number whose working is not known."""
    if typed == -right:
        return Fault.SIGN_SLIP, f"{text.number(typed)} has the right size and the wrong sign."
    return Fault.ARITHMETIC, f"{text.number(typed)} is not right."
