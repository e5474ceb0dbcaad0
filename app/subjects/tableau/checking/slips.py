"""The likely slip behind each wrong cell of a student's tableau."""

from collections.abc import Iterator
from typing import NamedTuple

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST, RHS
from app.lp.numbers import Q
from app.render import text
from app.simplex.tableau import Tableau
from app.stepping.mistakes import Fault
from app.subjects.tableau.checking.pivots import exchange
from app.subjects.tableau.checking.readings import Difference, Reading, cost_of
from app.views.slips import Working, diagnosis, plain_slip

CARRIED = "carried"


class Slip(NamedTuple):
    cell: Difference
    fault: str
    sentence: str


class Account(NamedTuple):
    """`source` is the tableau that the slips are explained from, in the reading's row order."""

    slips: list[Slip]
    source: Tableau | None = None


def account(reading: Reading, earlier: Reading | None) -> Account:
    """With no tableau before it, the source is guessed, and kept only if it explains a slip."""
    tableau = reading.tableau
    if earlier and (pair := exchange(earlier.tableau, tableau)):
        return _from(reading, tableau.row_of[pair[0]], pair[1])
    plain = Account([_plain(reading, cell) for cell in reading.wrong])
    if earlier or not reading.wrong or reading.system.is_start(tableau.basis):
        return plain
    guesses = [_from(reading, row, column) for row, column in _ways_back(reading)]
    if len(guesses) == 1:
        return guesses[0]
    return max(
        [plain, *guesses], key=lambda each: sum(x.fault != Fault.ARITHMETIC for x in each[0])
    )


def _ways_back(reading: Reading) -> Iterator[tuple[int, str]]:
    """Each pivot that undoes a right one. Those that bring a slack back come first."""
    tableau, structural = reading.tableau, reading.system.form.structural
    for column in sorted(tableau.nonbasic, key=lambda name: name in structural):
        ratios = tableau.ratios(column) if cost_of(tableau, reading.goal, column) > 0 else {}
        yield from ((row, column) for row in ratios if ratios[row] == min(ratios.values()))


def _plain(reading: Reading, cell: Difference) -> Slip:
    fault, sentence = plain_slip(cell.given, cell.expected)
    ours = reading.names.ours(cell.column)
    if fault == Fault.ARITHMETIC and ours in reading.tableau.row_of:
        name = text.name(cell.column)
        if cell.row in reading.basic:
            sentence += f" {name} is basic, so its column is 1 in its row, and 0 elsewhere."
        elif not cell.expected:
            sentence += f" {name} is basic, so a multiple of its row must clear this entry."
    elif reading.system.is_start(reading.tableau.basis):
        sentence += " This is a first tableau, so compare it with the standard form."
    return Slip(cell, fault, sentence)


def _from(reading: Reading, row: int, left: str) -> Account:
    """The slips, if `left` was basic in this row before the last pivot."""
    source, entered = reading.tableau.pivot(row, left), reading.tableau.basis[row] or ""
    pivot_row = next(at for at, name in reading.basic.items() if name == entered)
    is_scaled = any(reading.scale(at) != 1 for at in range(len(reading.paper.rows)))
    slips = []
    for cell in reading.wrong:
        is_entry = cell.column == RHS or reading.names.ours(cell.column)
        is_worked = cost_label(reading.paper.rows[cell.row].label) not in ("cj", "zj")
        if is_scaled or not is_entry or not is_worked or cell.column == BASIC_COST:
            slips.append(_plain(reading, cell))
            continue
        old, factor = (
            reading.expected(cell.row, x, source) for x in (cell.column, reading.names.own(entered))
        )
        above = reading.expected(pivot_row, cell.column)
        assert old is not None and factor is not None and above is not None
        pivot = source.entry(row, entered)
        working = Working(old, cell.expected, pivot, factor, above, cell.row == pivot_row)
        slips.append(_carried(reading, cell, working, pivot_row) or _named(cell, working))
    return Account(slips, source)


def _named(cell: Difference, working: Working) -> Slip:
    return Slip(cell, *diagnosis(working, cell.given))


def _carried(reading: Reading, cell: Difference, working: Working, pivot_row: int) -> Slip | None:
    """A right step from a wrong entry of the pivot row."""
    used = next((x for x in reading.wrong if x[:2] == (pivot_row, cell.column)), None)
    if not used or working.in_pivot_row or not isinstance(used.given, Q):
        return None
    if not isinstance(used.expected, Q):
        return None
    shift = working.factor * (used.given - used.expected) * reading.moved
    if cell.given != cell.expected - shift:
        return None
    said = f"It follows from the {text.number(used.given)} in the pivot row, so mend that first."
    return Slip(cell, CARRIED, said)
