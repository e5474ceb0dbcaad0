"""The tree of branch and bound: branching, visiting a node, and what became of each."""

from dataclasses import replace

from app.lp import proofs
from app.lp.errors import Refusal
from app.lp.lazy import kept
from app.lp.numbers import ONE, ZERO, Q, ceiling, floor, is_whole
from app.lp.problem import Constraint, Relation, fresh_name
from app.lp.search_proof import Subproblem, check_node_rows
from app.lp.standard import Kind, standard_form
from app.simplex import cuts, edits, verdicts
from app.simplex.outcomes import Infeasible, Optimal, Unbounded
from app.simplex.state import Fate, Node, PivotRecord, Search, State


def fractional_variables(state: State) -> list[str]:
    """The integer variables that are not whole at the basic solution."""
    point = state.point
    return [name for name in state.problem.integers if point and not is_whole(point[name])]


def attainable(state: State, bound: Q) -> Q:
    """A bound, rounded to the best value that the objective can take at an integer point."""
    step, problem = state.form.objective_step, state.form.problem
    if step is None:
        return bound
    steps = problem.sense.sign * (bound - problem.constant) / step
    return problem.constant + problem.sense.sign * ceiling(steps) * step


def _best(state: State, search: Search) -> Q | None:
    if search.incumbent is None:
        return None
    return state.form.problem.objective_at(search.incumbent)


def _can_beat(state: State, bound: Q | None, best: Q | None) -> bool:
    if best is None or bound is None:
        return True
    return state.form.problem.sense.sign * (attainable(state, bound) - best) < 0


def _with_search(state: State, search: Search | None) -> State:
    return replace(state, integer=replace(state.integer, search=search))


def _with_node(search: Search, node: Node) -> Search:
    nodes = search.nodes
    return replace(search, nodes=(*nodes[: node.number], node, *nodes[node.number + 1 :]))


@kept
def settled(state: State) -> Search | None:
    """The search, with whatever the present tableau proves about the current node."""
    search = state.integer.search
    return None if search is None else _settle(state, search)


def _settle(state: State, search: Search) -> Search:
    node = replace(search.nodes[search.current], depth=state.depth)
    if node.fate is Fate.BRANCHED:
        return search
    _check_rows(state, search)
    best = _best(state, search)
    match verdicts.evident(state):
        case Infeasible(proof=proof):
            conflict = tuple(row for _, row in (*proof.rows, *proof.bounds))
            node = replace(node, fate=Fate.INFEASIBLE, bound=None, source=None, conflict=conflict)
        case Optimal(objective, point) if proofs.is_integer_point(state.problem, point):
            node = replace(node, fate=Fate.INTEGER, bound=objective, source=None, point=point)
            if _can_beat(state, objective, best):
                search = replace(search, incumbent=point, incumbent_node=node.number)
                return _pruned(state, _with_node(search, node), objective)
        case Optimal(objective, point):
            node = replace(node, bound=objective, point=point)
            if not _can_beat(state, objective, best):
                node = replace(node, fate=Fate.PRUNED, source=None)
    return _with_node(search, node)


def _check_rows(state: State, search: Search) -> None:
    """What this tableau proves must hold for the whole of the current node."""
    node, on_path = search.nodes[search.current], []
    while node.parent is not None and node.constraint:
        on_path.append(node.constraint)
        node = search.nodes[node.parent]
    check_node_rows(state.form.of_kind(Kind.BRANCH), on_path)


def subproblems(search: Search) -> list[Subproblem]:
    """The tree as `check_search` reads it."""
    closed = (Fate.INFEASIBLE, Fate.INTEGER, Fate.PRUNED)
    return [
        Subproblem(node.parent, node.constraint, node.fate in closed, node.bound)
        for node in search.nodes
    ]


def _pruned(state: State, search: Search, best: Q) -> Search:
    nodes = tuple(
        replace(node, fate=Fate.PRUNED)
        if node.fate is Fate.OPEN and not _can_beat(state, node.bound, best)
        else node
        for node in search.nodes
    )
    return replace(search, nodes=nodes)


def open_nodes(search: Search) -> list[Node]:
    """The nodes that are neither closed nor split yet."""
    return [node for node in search.nodes if node.fate is Fate.OPEN]


def standing(state: State) -> tuple[Q | None, Q | None]:
    """The incumbent's objective, and the bound that no integer point beats, where known."""
    if state.integer.unbounded:
        return None, None
    problem, search = state.problem, settled(state)
    if search is None:
        if not (state.is_plain and state.tableau.is_dual_feasible):
            return None, None
        bound, _ = proofs.objective_bound(state.form.subproblem, verdicts.duals(state))
        return None, bound
    best = _best(state, search)
    bounds = [node.bound for node in open_nodes(search)] + [best]
    known = [bound for bound in bounds if bound is not None]
    return best, min(known, key=lambda bound: problem.sense.sign * bound, default=None)


def branch(state: State, variable: str) -> State:
    """Split the current node at the whole numbers on either side of the variable's value."""
    cuts.require_integer_work(state)
    verdict = verdicts.evident(state)
    if not isinstance(verdict, Optimal):
        raise Refusal("solve the relaxation first: branching starts from an optimal tableau")
    if variable not in fractional_variables(state):
        raise Refusal(f"{variable} is not an integer variable with a fractional value")
    search = state.integer.search or Search((Node(0, None, 0, None, Fate.OPEN, None),), current=0)
    _check_rows(state, search)
    parent = replace(
        search.nodes[search.current],
        fate=Fate.BRANCHED,
        bound=verdict.objective,
        source=None,
        depth=state.depth,
        point=verdict.point,
    )
    search, value = _with_node(search, parent), verdict.point[variable]
    source = replace(_with_search(state, None), record=PivotRecord(state.tableau))
    name = fresh_name(f"branch{parent.level + 1}", state.form.by_name)
    fate = Fate.OPEN if _can_beat(state, parent.bound, _best(state, search)) else Fate.PRUNED
    children = [
        Node(
            len(search.nodes) + i, parent.number, parent.level + 1, row, fate, parent.bound, source
        )
        for i, row in enumerate(
            [
                Constraint(name, {variable: ONE}, Relation.LE, floor(value)),
                Constraint(name, {variable: ONE}, Relation.GE, ceiling(value)),
            ]
        )
    ]
    return _with_search(state, replace(search, nodes=(*search.nodes, *children)))


def visit(state: State, number: int) -> State:
    """Go to a node: its parent's final tableau, with the node's own row added."""
    search = settled(state)
    if search is None or not 0 <= number < len(search.nodes):
        raise Refusal(f"there is no node {number}")
    node = search.nodes[number]
    if node.source is None or node.constraint is None:
        raise Refusal(f"node {number} is done with: open it from the tree to see its tableau")
    entered = cuts.with_row(node.source, node.constraint, Kind.BRANCH)
    search, cuts_made = replace(search, current=number), state.integer.cuts_made
    return replace(entered, integer=replace(entered.integer, search=search, cuts_made=cuts_made))


def seek_integer_point(state: State) -> State:
    """Drop the objective of an unbounded relaxation, and remember its ray."""
    verdict = verdicts.evident(state)
    if not isinstance(verdict, Unbounded) or not state.problem.integers:
        raise Refusal("the objective is set aside only when a relaxation is unbounded")
    form = standard_form(replace(state.problem, costs={}, constant=ZERO))
    result = edits.at_point(state, form, verdict.point)
    return replace(result, integer=replace(result.integer, unbounded=(state.problem, verdict.ray)))
