"""The entries that a student gives after a pivot, marked, with each slip traced to its start."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from app.lp.limits import Limits
from app.lp.numbers import Number, Q
from app.render import text
from app.simplex.judging.faults import SimplexFault
from app.stepping.blanks import Blank, Standing
from app.stepping.mistakes import Fault
from app.views import typed_numbers
from app.views.arithmetic import Position
from app.views.slips import Working, fault_of, how_of, of_entry

# One wrong row operation spoils a whole row in the same way.
_OF_A_ROW = (SimplexFault.UNDIVIDED_ROW, SimplexFault.ADDED_ROW)


def _slip(working: Working, typed: Number) -> tuple[str, str]:
    fault = fault_of(typed, working)
    return fault, of_entry(fault, typed, working)


def _is_carried(typed: Number, working: Working, above: Number) -> bool:
    """The entry is what the right operation makes of a wrong entry in the pivot row."""
    if not working.factor or not isinstance(above, Q) or not isinstance(working.above, Q):
        return False
    # Notations differ in the sign with which the pivot row enters.
    signs = (
        s for s in (-1, 1) if working.old + working.factor * (s * working.above) == working.new
    )
    return any(typed == working.old + working.factor * (sign * above) for sign in signs)


def _is_reversed(typed: Number, working: Working) -> bool:
    return bool(working.new != working.old and typed == working.old - (working.new - working.old))


def marked(
    blanks: Mapping[Position, tuple[Blank, Working]], pivot_row: int, limits: Limits
) -> list[Blank]:
    found = {
        at: typed_numbers.marked(blank, working.new, partial(_slip, working), limits)
        for at, (blank, working) in blanks.items()
    }
    wrong = {
        at: typed_numbers.read(blank.typed, limits)
        for at, blank in found.items()
        if blank.standing is Standing.WRONG
    }
    first: dict[tuple[int, str | None], str] = {}
    for (row, column), value in wrong.items():
        blank, working, source = found[row, column], blanks[row, column][1], (pivot_row, column)
        if row != pivot_row and source in wrong and _is_carried(value, working, wrong[source]):
            words = (
                f"It follows from the {text.number(wrong[source])} in the pivot row, so mend that "
                "first."
            )
            blank = replace(blank, words=words, follows=found[source].key)
        else:
            is_reversed = row != pivot_row and _is_reversed(value, working)
            kind = SimplexFault.ADDED_ROW if is_reversed else blank.fault
            if kind in _OF_A_ROW or (row == pivot_row and kind == Fault.SIGN_SLIP):
                leader = first.setdefault((row, kind), blank.key)
                blank = replace(blank, follows=leader if leader != blank.key else "")
        found[row, column] = replace(blank, working=how_of(working))
    return list(found.values())
