"""Tables for hand work. A seed gives the same table in every release, so no number here changes."""

from collections.abc import Mapping
from itertools import pairwise
from types import MappingProxyType

from app.formats.cost_table.heading import Kind
from app.graphs.cost_table import CostTable
from app.lp.errors import Refusal
from app.lp.numbers import Q
from app.lp.problem import Sense
from app.render import text
from app.stepping.dice import Dice
from app.stepping.sources import GeneratedProblem
from app.subjects.random_search import search
from app.subjects.transportation.method.basis import Basis
from app.subjects.transportation.method.starts import Start, first_plan
from app.subjects.transportation.options import START

_MOST_LINES, _MOST_SHIFTS = 6, 12
_DEGENERATE, _UNBALANCED = "transportation-degenerate", "transportation-unbalanced"
_STARTS = {"transportation-least-cost": Start.LEAST_COST, "transportation-vogel": Start.VOGEL}


def check_request(rows: int, columns: int, steps: int, most_lines: int, most_steps: int) -> None:
    if not 2 <= min(rows, columns) <= max(rows, columns) <= most_lines:
        raise Refusal(f"a generated table has 2 to {most_lines} rows and columns")
    if not 0 <= steps <= most_steps:
        raise Refusal(f"a generated table takes 0 to {most_steps} shifts: give that as its pivots")


def random_costs(dice: Dice, rows: int, columns: int) -> tuple[tuple[Q, ...], ...]:
    return tuple(tuple(Q(2 + dice.below(14)) for _ in range(columns)) for _ in range(rows))


def _parts_of(dice: Dice, total: int, count: int) -> tuple[Q, ...]:
    """Multiples of 5, each at least 5, whose sum is 5 times the total."""
    cuts = {0, total}
    while len(cuts) <= count:
        cuts.add(1 + dice.below(total - 1))
    return tuple(Q(5 * (b - a)) for a, b in pairwise(sorted(cuts)))


def _draw(dice: Dice, rows: int, columns: int, kind: str) -> CostTable:
    total = 5 * max(rows, columns) + dice.below(8)
    gap = dice.pick((-4, -3, -2, 2, 3, 4)) if kind == _UNBALANCED else 0
    supply, demand = _parts_of(dice, total + gap, rows), _parts_of(dice, total, columns)
    costs = random_costs(dice, rows, columns)
    names = Kind.TRANSPORTATION.usual_names(rows, columns)
    return CostTable(Sense.MIN, costs, supply, demand, *names)


def _shifts(table: CostTable, start: Start, *, is_degenerate: bool) -> int | None:
    """None unless the first plan is degenerate just as asked."""
    basis = Basis(table.balanced(), first_plan(table.balanced(), start))
    if all(basis.flows.values()) == is_degenerate:
        return None
    for count in range(3 * _MOST_SHIFTS):
        if not (cell := basis.most_improving):
            return count
        loop = basis.loop(cell)
        basis = basis.exchanged(loop, basis.leaving_candidates(loop)[0])
    return None


class Tables:
    kinds: Mapping[str, str] = MappingProxyType(
        {
            "transportation": "Transportation",
            "transportation-least-cost": "Transportation, from least cost",
            "transportation-vogel": "Transportation, from Vogel’s start",
            _UNBALANCED: "Transportation, unequal totals",
            _DEGENERATE: "Transportation, degenerate",
        }
    )

    def make(
        self, rows: int, columns: int, seed: int, kind: str, steps: int | None, student: int | None
    ) -> GeneratedProblem:
        start = _STARTS.get(kind, Start.NORTH_WEST)
        usual = max(1, (rows - 1) * (columns - 1) // 2) if start is Start.NORTH_WEST else 1
        wanted = usual if steps is None else steps
        check_request(rows, columns, wanted, _MOST_LINES, _MOST_SHIFTS)
        dice = Dice(f"{kind} {rows} {columns} {seed} {wanted} {student or 0}")
        table, shifts = search(
            lambda: _draw(dice, rows, columns, kind),
            lambda each: _shifts(each, start, is_degenerate=kind == _DEGENERATE),
            wanted,
            must_match=not student,
        )
        note = (
            f"Checked by solving it: {text.count(shifts, 'shift')} of MODI, with the best reduced "
            f"cost entering. Start: {START.values[start]}."
        )
        options = {} if start is Start.NORTH_WEST else {START.key: start.value}
        return GeneratedProblem(table, note, options, {}, suggested=options)
