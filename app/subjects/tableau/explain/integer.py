"""Why a method cuts, branches or turns to another node."""

from app.lp.numbers import ceiling, floor, fractional_part
from app.render import text
from app.simplex import cuts, search
from app.simplex import moves as m
from app.simplex.outcomes import Because
from app.simplex.state import Fate, State
from app.subjects.tableau.explain import nodes


def sentence(state: State, move: m.Move, reason: Because) -> str | None:
    match reason, move:
        case Because.FRACTIONAL_DATA, m.ScaleRows(names):
            return (
                f"The data of {text.listed(names)} is fractional, so a slack need not be whole, "
                "and a fractional cut could remove the optimum. Scaling to whole numbers mends it."
            )
        case Because.FRACTIONAL_ROW, m.Cut() as cut:
            return _cut(state, cut)
        case Because.LARGEST_FRACTION, m.Cut(row) as cut:
            part = text.number(fractional_part(state.tableau.rows[row][-1]))
            several = len(cuts.fractional_rows(state)) > 1
            return (
                _cut(state, cut)
                + f" No row that gives a cut has a larger fractional part than its {part}."
                * several
            )
        case Because.SLACK_CUT, m.DropRow(row):
            slack = state.tableau.basis[row] or ""
            return (
                f"{text.name(slack)} is basic again, so {state.form.by_slack[slack].name} has "
                "gone slack. Dropping its row keeps the tableau small."
            )
        case Because.LEXICOGRAPHIC_OPTIMUM, m.Pivot(_, column):
            return (
                "Gomory's method is sure to end if it cuts at the lexicographically greatest "
                f"optimum. {text.name(column)} enters at no cost on the way there."
            )
        case Because.LEXICOGRAPHIC_OPTIMUM, m.Reorder(variable):
            return (
                f"The optimal points have no extreme value of {text.name(variable)} in this "
                "direction, so the lexicographic order must rank it differently."
            )
        case Because.FRACTIONAL_VARIABLE, m.Branch(variable):
            name, value = text.name(variable), (state.point or {})[variable]
            several = len(search.fractional_variables(state)) > 1
            rank = ", and none is further from a whole number" if several else ""
            return (
                f"{name} = {text.number(value)} must be whole{rank}. Every integer point has "
                f"{name} ≤ {text.number(floor(value))} or {name} ≥ {text.number(ceiling(value))}, "
                "and this vertex has neither."
            )
        case Because.NEXT_NODE, m.Visit(node):
            return _next_node(state, node)
        case Because.UNBOUNDED_RELAXATION, _:
            return (
                "The relaxation is unbounded. The problem is too if it has any integer point, so "
                "the objective is set aside to look for one."
            )
    return None


def _cut(state: State, cut: m.Cut) -> str:
    if cut.row == m.COST_ROW:
        value = text.number(state.objective or state.problem.constant)
        name = text.name(state.problem.objective_name)
        return f"No integer point can have {name} = {value}, so the cost row gives the cut."
    name = text.name(state.tableau.basis[cut.row] or "")
    said = f"{name} is {text.number(state.tableau.values[cut.row])} but must be an integer"
    if not cut.mixed:
        terms, _ = cuts.source_row(state, cut.row)
        others = [x for x in terms if x != state.tableau.basis[cut.row]]
        also = f", and so must {text.names(others)}" if others else ""
        return f"{said}{also}. So the fractional parts of its row give a cut."
    return (
        f"{said}. Its row holds {text.names(cuts.continuous_in(state, cut.row))}, which need not "
        "be whole, so a fractional cut could remove the optimum: the mixed-integer cut is used."
    )


def _next_node(state: State, number: int) -> str:
    tree = search.settled(state)
    assert tree
    here, node = tree.nodes[tree.current], tree.nodes[number]
    value = "" if here.bound is None else text.number(here.bound)
    is_best = tree.incumbent_node == here.number
    fate = {
        Fate.BRANCHED: "has been split in two",
        Fate.INFEASIBLE: f"is infeasible: {nodes.conflict(state.problem, here)}",
        Fate.PRUNED: f"is pruned: with bound {value} it cannot beat the incumbent",
        Fate.INTEGER: f"has an integer optimum, {value}, "
        + ("which is the best so far" if is_best else "which does not beat the incumbent"),
    }[here.fate]
    added = f", which adds {text.constraint(node.constraint)}" if node.constraint else ""
    return f"Node {here.number} {fate}. Next is node {number}{added}."
