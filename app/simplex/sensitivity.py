"""What an optimal basis says about nearby problems, and about other optima."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.lp import duality, linalg
from app.lp.errors import Refusal
from app.lp.numbers import ZERO, Q
from app.lp.problem import Terms
from app.simplex import edits
from app.simplex.apply import apply
from app.simplex.methods import primal, two_phase
from app.simplex.moves import Flip, Move, Pivot, SetBasis
from app.simplex.outcomes import Optimal
from app.simplex.relaxation import without_cuts
from app.simplex.rules import RuleName, Strategy
from app.simplex.state import Phase, PhaseOne, Stall, State
from app.simplex.tableau import RHS
from app.simplex.verdicts import evident
from app.stepping.outcomes import Proposal

Interval = tuple[Q | None, Q | None]
_BLAND = Strategy(rule=RuleName.BLAND)


@dataclass(frozen=True)
class Sensitivity:
    """The basis of `state` stays optimal while one cost or right-hand side keeps to its range."""

    state: State
    optimum: Optimal
    reduced_costs: Terms
    cost_ranges: Mapping[str, Interval]
    rhs_ranges: Mapping[str, Interval]


def basis_inverse(state: State) -> dict[str, list[Q]] | None:
    """B⁻¹, as the column that belongs to each constraint, if the basis is of the standard form."""
    tableau = state.tableau
    equations = [each for each in state.form.equations if each.name not in state.phase_one.dropped]
    if len(equations) != len(tableau.rows) or not set(tableau.basis) <= set(state.form.columns):
        return None
    if all(each.slack for each in equations):
        signs = [(each.name, each.slack or "", each.constraint.relation.side) for each in equations]
        return {name: [sign * a for a in tableau.column(slack)] for name, slack, sign in signs}
    matrix = [[each.terms.get(name or "", ZERO) for name in tableau.basis] for each in equations]
    if (inverse := linalg.inverse(matrix)) is None:
        return None
    return {each.name: [row[i] for row in inverse] for i, each in enumerate(equations)}


def plain_optimum(state: State) -> tuple[State, Optimal]:
    """An optimal tableau with no artificial variables, and with all bounds as rows."""
    if not isinstance(evident(state), Optimal):
        raise Refusal("ranges are read from an optimal tableau: pivot to one first")
    if state.form.absorbed is not None:
        state = edits.bounds_as_rows(state)
    elif not state.is_plain:
        state = apply(state, SetBasis(edits.nearest_basis(state)))
    while True:
        step = two_phase.propose if state.phase is Phase.MAIN else two_phase.phase_one
        outcome = step(state, _BLAND)
        if not isinstance(outcome, Proposal):
            assert isinstance(outcome, Optimal), "every basis leads to the same verdict"
            return state, outcome
        state = apply(state, outcome.move)


class Condition(NamedTuple):
    """When a number moves by t, `level + t * rate` must stay non-negative.

    That is the reduced cost of the variable `name`, or its value if it is basic.
    """

    name: str
    level: Q
    rate: Q


def cost_conditions(state: State, name: str) -> list[Condition]:
    """What keeps the basis optimal while the cost of one of the user's variables moves."""
    tableau, sign = state.tableau, state.problem.sense.sign
    rates = tableau.reduced(tableau.row_from(state.form.substitutions[name].columns, ZERO))
    triples = zip(tableau.columns, tableau.costs[0], rates, strict=False)
    return [Condition(column, level, sign * rate) for column, level, rate in triples if rate]


def rhs_conditions(state: State, row: str, inverse: Mapping[str, list[Q]]) -> list[Condition]:
    """What keeps the basis feasible while one right-hand side moves."""
    tableau, scale = state.tableau, state.form.by_name[row].scale
    triples = zip(tableau.basis, tableau.rows, inverse[row], strict=True)
    signed = (each for each in triples if each[2] and each[0] not in state.form.twins)
    return [Condition(name or "", entries[RHS], scale * rate) for name, entries, rate in signed]


def _interval(centre: Q, conditions: Iterable[Condition]) -> Interval:
    limits = [(rate, centre - level / rate) for _, level, rate in conditions]
    lower = max((limit for rate, limit in limits if rate > 0), default=None)
    return lower, min((limit for rate, limit in limits if rate < 0), default=None)


def allowances(now: Q, interval: Interval) -> Interval:
    """How far a number may rise within its range, and how far it may fall. None is without end."""
    lower, upper = interval
    return None if upper is None else upper - now, None if lower is None else now - lower


def sensitivity(state: State) -> Sensitivity:
    """How far each cost and right-hand side can move while this basis stays optimal.

    Cuts and branches are left out: the ranges of an integer problem are its relaxation's.

    >>> from app.formats import read_problem
    >>> from app.simplex.state import start
    >>> from app.simplex.propose import finish
    >>> state, _ = finish(start(read_problem("max 2x + y; x + y <= 4; x <= 3").problem))
    >>> print(*sensitivity(state).cost_ranges["y"])
    0 2
    """
    state, optimum = plain_optimum(without_cuts(state))
    form, problem = state.form, state.form.problem
    cost_ranges = {
        name: _interval(problem.costs.get(name, ZERO), cost_conditions(state, name))
        for name in form.substitutions
    }
    inverse, tied_to_others = basis_inverse(state) or {}, form.redundant()
    rhs_ranges: dict[str, Interval] = {}
    for row in problem.constraints:
        if row.name in tied_to_others:
            rhs_ranges[row.name] = row.rhs, row.rhs
        else:
            rhs_ranges[row.name] = _interval(row.rhs, rhs_conditions(state, row.name, inverse))
    reduced = duality.reduced_costs(form.subproblem, optimum.duals)
    return Sensitivity(state, optimum, reduced, cost_ranges, rhs_ranges)


@dataclass(frozen=True)
class OtherOptimum:
    """Moves that cost nothing. They end at another point, or where `ray` can rise for ever."""

    column: str
    moves: tuple[Move, ...]
    ray: str | None = None


def other_optimum(state: State) -> OtherOptimum | None:
    """On an optimal tableau with no artificial variable basic. None if the optimum is unique.

    A zero reduced cost is not enough at a degenerate vertex, so each such column is maximised
    over the optimal face.
    """
    tableau, twins = state.tableau, state.form.twins
    costs = tableau.terms(tableau.costs[0])
    barred = {*costs, *state.artificials, *(x for x, width in tableau.upper.items() if not width)}
    barred -= tableau.row_of.keys()
    found = None
    for column in tableau.nonbasic:
        if column in barred or twins.get(column) in tableau.row_of:
            continue
        face = tableau.without_columns(barred | {twins.get(column, "")})
        aim = face.row_from({column: Q(-face.direction(column))}, ZERO)
        face = replace(face, costs=(aim,), at_upper=face.at_upper - barred)
        inner = replace(
            state,
            tableau=face,
            phase_one=PhaseOne(dropped=state.phase_one.dropped),
            pivoting=replace(state.pivoting, stall=Stall(), bits=None),
        )
        other = _leave_vertex(inner, column)
        if other and not other.ray:
            return other
        found = found or other
    return found


def _leave_vertex(state: State, column: str) -> OtherOptimum | None:
    moves: list[Move] = []
    while state.improving:
        choice = primal.choose(state, _BLAND)
        if not isinstance(choice, Proposal):
            return OtherOptimum(column, tuple(moves), ray=str(choice))
        assert isinstance(choice.move, Pivot | Flip)
        moves.append(choice.move)
        state = apply(state, choice.move)
        if state.tableau.costs[0][RHS]:
            return OtherOptimum(column, tuple(moves))
    return None
