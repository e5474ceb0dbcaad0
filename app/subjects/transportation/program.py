"""A table as the linear program that it is, with the present plan as its basis."""

from collections.abc import Iterator, Sequence
from functools import partial

from app.graphs.cost_table import CostTable, Flows, Place, Side
from app.graphs.shipping_proof import BestPlan, check_best
from app.lp.errors import OverLimit
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Variable
from app.render import text
from app.simplex.moves import Move
from app.simplex.vertex import moves_to_vertex
from app.stepping.sources import Brought, Json, Program
from app.subjects.transportation.method import ending
from app.subjects.transportation.method.state import Finished, Shipping

_ROWS = {Side.ROW: "supply", Side.COLUMN: "demand"}


def variable(table: CostTable, cell: Place) -> str:
    """x12 for row 1 and column 2; x1_2 where a number has two digits."""
    gap = "_" * (max(len(table.rows), len(table.columns)) > 9)
    return f"x{cell[0] + 1}{gap}{cell[1] + 1}"


def problem_of(table: CostTable) -> Problem:
    """Of the table with its dummy, so that each variable is a cell. A forbidden one has none."""
    table = table.balanced()
    cells = {variable(table, cell): cell for cell in table.places() if table.allows(cell)}
    rows = []
    for axis, (side, word) in enumerate(_ROWS.items()):
        for k, amount in enumerate(table.amounts(side)):
            terms = {name: ONE for name, cell in cells.items() if cell[axis] == k}
            rows.append(Constraint(f"{word}{k + 1}", terms, Relation.EQ, amount))
    costs = {name: cost for name, (i, j) in cells.items() if (cost := table.costs[i][j])}
    # A program needs a variable, so a table with no allowed cell gets one that is held at 0.
    variables = tuple(map(Variable, cells)) or (Variable(variable(table, (0, 0)), ZERO, ZERO),)
    return Problem(table.sense, costs, tuple(rows), variables)


def _to_the_plan(table: CostTable, problem: Problem, flows: Flows) -> tuple[Move, ...]:
    """The moves to the tableau of a plan, or none if the plan is no vertex of the program."""
    used = [variable(table, cell) for cell in sorted(flows, key=lambda x: (not flows[x], x))]
    point = {variable(table, cell): flows.get(cell, ZERO) for cell in table.places()}
    return moves_to_vertex(problem, point, used)


def _own_keys(given: CostTable, answer: Json) -> Json:
    """The program's solution as the table's, checked against the table too."""
    if answer["status"] != "optimal":
        return {}
    table, values = given.balanced(), answer["values"]
    flows = {cell: Q(values.get(variable(table, cell), 0)) for cell in table.places()}
    u, v = (
        [
            Q(answer["duals"][f"{word}{k + 1}"]) * table.sense.sign
            for k in range(len(table.names(side)))
        ]
        for side, word in _ROWS.items()
    )
    plan = ending.verdict(given, table, Finished(flows, u, v))
    assert isinstance(plan, BestPlan), "the program's solution ships everything"
    check_best(given, plan)
    return plan_json(plan)


def plan_json(plan: BestPlan) -> Json:
    return {
        "objective": str(plan.objective),
        "flows": [list(map(str, row)) for row in plan.flows],
        "row_duals": list(map(str, plan.row_duals)),
        "column_duals": list(map(str, plan.column_duals)),
    }


def _why_not(table: CostTable, flows: Flows) -> str:
    if any(amount and not table.allows(cell) for cell, amount in flows.items()):
        return "ships on a forbidden cell"
    return "is not complete" if any(table.left_by(flows)[0]) or not flows else "is not a vertex"


def _notes(state: Shipping, prelude: Sequence[Move]) -> Iterator[str]:
    given, table = state.given, state.table.balanced()
    yield f"{text.name(variable(table, (0, 0)))} is what row 1 ships to column 1, and so on."
    if side := given.short_side:
        yield f"Each {side} after {side} {len(given.names(side))} is a dummy."
    if not prelude or not state.stage:
        if state.stage:
            yield f"The plan was not carried over, since it {_why_not(table, state.stage.flows)}."
        return
    yield "Step 0 is the tableau of the table’s plan. A shift round a loop is a pivot here."
    yield "An equation that follows from the others is left out."
    if sum(map(table.allows, state.stage.flows)) < len(table.rows) + len(table.columns) - 1:
        yield (
            "The plan uses too few cells for a basis, so cells at 0 fill it up. Even an optimal "
            "plan may then need pivots that move nothing, before the tableau proves it."
        )


def as_program(state: Shipping, limits: Limits) -> Program:
    table = state.table.balanced()
    size = len(table.rows) + len(table.columns), sum(map(table.allows, table.places()))
    try:
        limits.check_size(*size)
    except OverLimit as limit:
        raise OverLimit(f"this table is too large for a tableau: {limit}") from None
    problem, flows = problem_of(table), state.stage.flows if state.stage else {}
    is_whole = bool(flows) and not any(table.left_by(flows)[0])
    prelude = _to_the_plan(table, problem, flows) if is_whole else ()
    brought = Brought(problem, "Linear program of", (" ".join(_notes(state, prelude)),), prelude)
    return Program(brought, partial(_own_keys, state.given))
