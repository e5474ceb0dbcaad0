"""A verdict, and how the tableau shows it."""

from app.lp.numbers import Q, size_of
from app.render import text
from app.simplex import outcomes as o
from app.simplex import search
from app.simplex.moves import PHASE_ROW
from app.simplex.state import Phase, State
from app.stepping.outcomes import Limit, Verdict
from app.subjects.tableau.explain import nodes
from app.subjects.tableau.style import Signs, Style


def verdict(state: State, found: Verdict, style: Style) -> str:
    match found:
        case o.Optimal():
            return _optimal(Signs(state, style.notation), found)
        case o.Infeasible(row=row):
            return f"Infeasible: {_infeasible(Signs(state, style.notation), row)}."
        case o.Unbounded():
            return _unbounded(Signs(state, style.notation), found)
        case o.Searched():
            return _searched(state, found)
        case o.Cycling(length):
            return (
                f"The method cycles: after {text.count(length, 'degenerate pivot')} the same "
                "basis is back, and this rule would go round for ever."
            )
        case Limit():
            return _limit(found)
    raise AssertionError(f"a tableau has no verdict {found.status}")


def _value(state: State, objective: Q) -> str:
    return f"{text.name(state.problem.objective_name)} = {text.number(objective)}"


def _optimal(signs: Signs, found: o.Optimal) -> str:
    state = signs.state
    if state.phase is Phase.PRIMAL_DUAL:
        reason = "the artificial variables are 0, so the point is feasible and complementary to π"
    elif state.tableau.at_upper:
        reason = "no variable can improve the objective by leaving the bound at which it stands"
    else:
        reason = f"the point is feasible, and no {signs.cost_word} is {signs.improving}"
    whole = " Every integer variable is whole." if state.problem.integers else ""
    return (
        f"Optimal: {reason}.{whole} {_value(state, found.objective)} at {text.point(found.point)}."
    )


def _infeasible(signs: Signs, row: int) -> str:
    state, tableau = signs.state, signs.state.tableau
    if row == PHASE_ROW:
        least = text.number(-tableau.rhs(tableau.costs[1]))
        return f"the artificial variables cannot add up to less than {least}, so they never vanish"
    value = tableau.values[row]
    helpful = signs.lifting if value < 0 else signs.blocking
    kind = "integer point" if state.is_restricted else "point"
    if tableau.at_upper:
        return f"row {row + 1} is off by {text.number(size_of(value))}, and no variable can mend it"
    return (
        f"row {row + 1} has the {signs.value_word} {text.number(value)} and no {helpful} "
        f"{signs.entry_word}, so no {kind} with non-negative variables satisfies it"
    )


def _unbounded(signs: Signs, found: o.Unbounded) -> str:
    state, column = signs.state, found.column
    objective = text.name(state.problem.objective_name)
    goes = f"{objective} {'falls' if state.problem.sense.sign > 0 else 'rises'} without limit"
    if found.relaxation_only:
        return (
            "The relaxation is unbounded, and the search has found no integer point. The problem "
            "is unbounded if it has one, and infeasible if not."
        )
    if column is None:
        return f"Unbounded: from the integer point {text.point(found.point)}, {goes}."
    if column == state.tableau.bounding:
        return f"Unbounded: the optimum below the bound M depends on M, so {goes} as M grows."
    return (
        f"Unbounded: {text.name(column)} improves {objective} and has no {signs.blocking} "
        f"{signs.entry_word}, so no row stops it. As it grows, {goes}."
    )


def _searched(state: State, found: o.Searched) -> str:
    closed = f"all {text.count(found.nodes, 'node')} are closed"
    if found.point is None or found.objective is None:
        said = f"Infeasible: {closed}, and none holds an integer point."
    else:
        said = (
            f"Optimal: {closed}, so nothing beats the incumbent. "
            f"{_value(state, found.objective)} at {text.point(found.point)}."
        )
    return said + _whose_tableau(state)


def _whose_tableau(state: State) -> str:
    """The search ends at the node that it closed last, which need not hold the answer."""
    if not (tree := search.settled(state)):
        return ""
    if tree.incumbent_node == tree.current:
        return f" That is the point of this tableau, node {tree.current}."
    winner = "" if tree.incumbent is None else f" That point is from node {tree.incumbent_node}."
    last = nodes.fate(state.problem, tree, tree.nodes[tree.current])
    return f"{winner} This tableau belongs to the last node, {tree.current}, which is {last}."


def _limit(found: Limit) -> str:
    said = f"Stopped: {found.cause}."
    if found.point is not None and found.objective is not None:
        value = text.number(found.objective)
        said += f" The best integer point so far gives {value}, at {text.point(found.point)}."
    if found.bound is not None:
        said += f" No integer point can beat {text.number(found.bound)}."
    return said
