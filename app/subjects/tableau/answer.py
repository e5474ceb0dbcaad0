"""Tableaus and verdicts as JSON, for the API and `solve --json`. Exact numbers are strings."""

from collections.abc import Mapping

from app.lp.numbers import ZERO, Q
from app.lp.problem import dot
from app.lp.watch import reporting
from app.simplex import outcomes as o
from app.simplex.moves import Move, Pivot
from app.simplex.sensitivity import Interval, Sensitivity, allowances
from app.simplex.state import State
from app.stepping.outcomes import Limit, Verdict
from app.stepping.sources import Json
from app.views.exact import exact, vector


def pivot(state: State, move: Move) -> Json | None:
    if not isinstance(move, Pivot):
        return None
    return {"row": move.row + 1, "entering": move.column, "leaving": state.tableau.basis[move.row]}


def verdict(state: State, found: Verdict) -> Json:
    """Multipliers are given only where they are a proof about the user's own rows."""
    answer: Json = {}
    is_own = not state.is_restricted
    match found:
        case o.Optimal(objective, point, duals):
            answer |= {"objective": str(objective), "values": vector(point)}
            answer |= {"duals": vector(duals)} if is_own else {}
        case o.Infeasible(farkas) if is_own:
            answer["farkas"] = vector(farkas)
        case o.Unbounded(point, ray):
            answer |= {"values": vector(point), "ray": vector(ray)}
            answer |= {"relaxation_only": True} if found.relaxation_only else {}
        case o.Searched(point, objective, nodes):
            answer |= {"objective": exact(objective), "values": vector(point)} if point else {}
            answer["nodes"] = nodes
        case Limit(cause, point, objective, bound):
            answer |= {"cause": cause, "bound": exact(bound)}
            answer |= {"objective": exact(objective), "values": vector(point)} if point else {}
        case o.Cycling(length):
            answer["cycle_length"] = length
    return answer


def entries(state: State) -> Json:
    """`costs` holds cⱼ − zⱼ in the user's own sense."""
    tableau, sign = state.tableau, state.form.problem.sense.sign
    return {
        "columns": list(tableau.columns),
        "basis": list(tableau.basis),
        "rows": [[str(entry) for entry in row[:-1]] for row in reporting(tableau.rows)],
        "rhs": [str(value) for value in tableau.values],
        "objective": exact(state.objective),
        "costs": [str(sign * cost) for cost in tableau.costs[0][:-1]],
        "phase": state.phase.value,
        "artificial_sum": str(state.artificial_sum) if state.artificials else None,
    }


def _report(found: Sensitivity) -> Json:
    problem, optimum = found.state.problem, found.optimum

    def allowable(now: Q, interval: Interval) -> Json:
        increase, decrease = allowances(now, interval)
        return {"allowable_increase": exact(increase), "allowable_decrease": exact(decrease)}

    variables = {
        x: {"final_value": str(optimum.point[x]), "reduced_cost": str(found.reduced_costs[x])}
        | allowable(problem.costs.get(x, ZERO), ends)
        for x, ends in found.cost_ranges.items()
    }
    constraints = {
        row.name: {
            "final_value": str(dot(row.terms, optimum.point)),
            "shadow_price": str(optimum.duals[row.name]),
        }
        | allowable(row.rhs, found.rhs_ranges[row.name])
        for row in problem.constraints
    }
    return {"variables": variables, "constraints": constraints}


def ranges(found: Sensitivity) -> Json:
    """An end that is null is infinite."""

    def intervals(by_name: Mapping[str, Interval]) -> Json:
        return {name: [exact(end) for end in ends] for name, ends in by_name.items()}

    return {
        "reduced_costs": vector(found.reduced_costs),
        "cost_ranges": intervals(found.cost_ranges),
        "rhs_ranges": intervals(found.rhs_ranges),
        "report": _report(found),
        "degenerate": found.state.tableau.is_degenerate,
    }
