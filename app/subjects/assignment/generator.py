"""Assignment problems for hand work. A seed gives the same one in every release."""

from collections.abc import Mapping
from types import MappingProxyType

from app.formats.cost_table.heading import Kind
from app.graphs.cost_table import AssignmentTable, CostTable
from app.lp.numbers import ONE
from app.lp.problem import Sense
from app.render import text
from app.stepping.dice import Dice
from app.stepping.sources import GeneratedProblem
from app.subjects.assignment.method import Assign, Hungarian, ShiftEntries
from app.subjects.random_search import search
from app.subjects.transportation.generator import check_request, random_costs
from app.subjects.transportation.method.state import Finished

_MOST_LINES, _MOST_SHIFTS = 8, 5
_SENSES = {"assignment": Sense.MIN, "max-assignment": Sense.MAX}


def _shifts(table: CostTable) -> int:
    stage, count = Hungarian.on(table.balanced()), 0
    while not isinstance(move := stage.next_move(), Assign | Finished):
        stage, count = stage.after(move), count + isinstance(move, ShiftEntries)
    return count


class Assignments:
    kinds: Mapping[str, str] = MappingProxyType(
        {"assignment": "Assignment", "max-assignment": "Assignment, of profits"}
    )

    def make(
        self, rows: int, columns: int, seed: int, kind: str, steps: int | None, student: int | None
    ) -> GeneratedProblem:
        wanted = min(min(rows, columns) // 2, max(rows, columns) - 2, 2) if steps is None else steps
        check_request(rows, columns, wanted, _MOST_LINES, _MOST_SHIFTS)
        dice = Dice(f"{kind} {rows} {columns} {seed} {wanted} {student or 0}")
        supply, demand = (ONE,) * rows, (ONE,) * columns
        names = Kind.ASSIGNMENT.usual_names(rows, columns)

        def draw() -> CostTable:
            costs = random_costs(dice, rows, columns)
            return AssignmentTable(_SENSES[kind], costs, supply, demand, *names)

        table, shifts = search(draw, _shifts, wanted, must_match=not student)
        note = f"Checked by solving it: {text.count(shifts, 'shift')} of the Hungarian method."
        return GeneratedProblem(table, note, {}, {})
