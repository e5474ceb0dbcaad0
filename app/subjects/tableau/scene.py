"""From states to what the figures are drawn from."""

from collections.abc import Callable, Sequence

from app.lp.geometry import Point
from app.lp.numbers import Q
from app.lp.problem import Terms
from app.lp.standard import Kind
from app.render import text
from app.simplex import search
from app.simplex.apply import apply
from app.simplex.methods.primal import leaving_candidates
from app.simplex.moves import Pivot
from app.simplex.outcomes import Optimal, Searched, Unbounded
from app.simplex.state import Node, State
from app.stepping.outcomes import AnyState, Outcome
from app.subjects.tableau.explain import nodes
from app.views.figures import Candidate, Scene, TreeNode


def _point(values: Terms) -> Point:
    return tuple(values.values())


def _candidates(state: State, here: Terms) -> list[Candidate]:
    tableau, found = state.tableau, []
    for column in tableau.nonbasic:
        direction = state.form.direction(tableau.edge(column))
        legal = leaving_candidates(tableau, column) if tableau.is_feasible else []
        for row, entry in enumerate(tableau.column(column)):
            value = tableau.values[row]
            if not entry or not isinstance(value, Q) or column in state.artificials:
                continue
            there: Terms = {x: here[x] + value / entry * direction[x] for x in here}
            if tableau.upper:
                there = apply(state, Pivot(row, column)).point or there
            is_neighbour = row in legal and not state.artificial_sum
            found.append(Candidate(row + 1, column, _point(there), is_neighbour))
    return found


def scene(path: Sequence[AnyState], outcome: Outcome | None = None) -> Scene:
    """The last state of a path. With no `outcome`, the scene gives away no verdict."""
    state: State = path[-1]
    form, here = state.form, state.point
    walked = tuple(_point(each.point) for each in path if isinstance(each, State) and each.point)
    return Scene(
        state.problem,
        _point(here) if here else None,
        walked,
        form.of_kind(Kind.CUT),
        form.of_kind(Kind.BRANCH),
        tuple(_candidates(state, here)) if here else (),
        {equation.name: slack for slack, equation in form.by_slack.items()},
        _point(outcome.ray) if isinstance(outcome, Unbounded) and outcome.point == here else None,
        optimal=isinstance(outcome, Optimal | Searched) and outcome.point == here,
    )


def tree_nodes(state: State, href: Callable[[Node], str | None]) -> list[TreeNode]:
    tree = search.settled(state)
    return [
        TreeNode(
            node.number,
            node.parent,
            text.constraint(node.constraint) if node.constraint else "",
            node.bound,
            "incumbent" if node.number == tree.incumbent_node else node.fate.value,
            href(node),
            node.number == tree.current,
            nodes.note(state.problem, node),
        )
        for node in (tree.nodes if tree else ())
        if tree
    ]
