"""Which method makes the next move on an integer program, and its verdicts."""

from dataclasses import replace

from app.lp import proofs
from app.lp.numbers import common_denominator
from app.lp.problem import Problem, Terms
from app.lp.search_proof import check_search
from app.simplex import search
from app.simplex.methods import branch_and_bound, gomory, linear
from app.simplex.methods.definition import definition
from app.simplex.moves import BoundsAsRows, SeekIntegerPoint
from app.simplex.outcomes import Because, Optimal, Searched, Unbounded
from app.simplex.rules import Method, Strategy
from app.simplex.state import Fate, Search, State
from app.stepping.outcomes import Limit, Outcome, Proposal

MOST_NODES_WITHOUT_OBJECTIVE = 200
MOST_CUTS_WITHOUT_OBJECTIVE = 50


def propose(state: State, strategy: Strategy) -> Outcome:
    """Solve the relaxation.

    Then cut, branch or visit another node, until the problem is settled.
    """
    tree = search.settled(state)
    if state.integer.unbounded and tree and tree.incumbent is not None:
        return _unbounded(state.problem, tree.incumbent, state.integer.unbounded[1])
    if tree and tree.nodes[tree.current].fate is not Fate.OPEN:
        nodes = search.open_nodes(tree)
        return (
            branch_and_bound.next_node(state, nodes, strategy.nodes)
            if nodes
            else _closed(state, tree)
        )
    outcome = _relaxation(state, strategy)
    match outcome:
        case Unbounded(point, ray) if proofs.is_integer_point(state.problem, point):
            return replace(_unbounded(state.problem, point, ray), column=outcome.column)
        case Unbounded():
            return Proposal(SeekIntegerPoint(), Because.UNBOUNDED_RELAXATION)
        case Optimal(point=point) if not proofs.is_integer_point(state.problem, point):
            return _to_plain(state) or _tighten(state, strategy)
        case Optimal(point=point) if state.integer.unbounded:
            return _unbounded(state.problem, point, state.integer.unbounded[1])
    return outcome


def _relaxation(state: State, strategy: Strategy) -> Outcome:
    tableau = state.tableau
    is_cut_off = state.is_restricted and all(tableau.basis) and tableau.negative_rows
    if (
        strategy.method is Method.GOMORY
        and not gomory.goes_by_fraction(state, strategy)
        and is_cut_off
        and state.is_plain
        and tableau.is_dual_feasible
    ):
        return gomory.reoptimise(state, strategy)
    return linear.propose(state, strategy)


def _to_plain(state: State) -> Proposal | None:
    if state.form.absorbed is not None:
        return Proposal(BoundsAsRows(), Because.BOUNDS_IN)
    return None


def _tighten(state: State, strategy: Strategy) -> Outcome:
    if state.integer.unbounded and _has_sought_enough(state):
        point = state.point or {}
        proofs.check_unbounded(state.problem, point, state.integer.unbounded[1])
        return Unbounded(point, state.integer.unbounded[1], relaxation_only=True)
    if gomory.goes_by_fraction(state, strategy) and (step := gomory.by_largest_fraction(state)):
        return step
    outcome = (definition(strategy.method).tighten or branch_and_bound.branch)(state)
    return stopped(state, outcome.cause) if isinstance(outcome, Limit) else outcome


def _has_sought_enough(state: State) -> bool:
    nodes = len(state.integer.search.nodes) if state.integer.search else 0
    return (
        nodes >= MOST_NODES_WITHOUT_OBJECTIVE
        or state.integer.cuts_made >= MOST_CUTS_WITHOUT_OBJECTIVE
    )


def _unbounded(problem: Problem, point: Terms, ray: Terms) -> Unbounded:
    """From an integer point, a whole multiple of the ray leads to integer points without end."""
    scale = common_denominator(ray[name] for name in problem.integers)
    whole = {name: size * scale for name, size in ray.items()}
    proofs.check_unbounded(problem, point, whole)
    return Unbounded(point, whole)


def _closed(state: State, tree: Search) -> Searched:
    check_search(state.problem, search.subproblems(tree), tree.incumbent)
    if tree.incumbent is None:
        return Searched(None, None, len(tree.nodes))
    return Searched(tree.incumbent, state.problem.objective_at(tree.incumbent), len(tree.nodes))


def stopped(state: State, cause: str) -> Limit:
    """A limit, with the incumbent and the bound so far."""
    tree = search.settled(state)
    objective, bound = search.standing(state)
    point = tree.incumbent if tree and objective is not None else None
    return Limit(cause, point, objective, bound)
