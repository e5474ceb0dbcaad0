"""What became of a node of the search, and why."""

from app.lp.numbers import is_whole
from app.lp.problem import Constraint, Problem
from app.render import text
from app.simplex.state import Fate, Node, Search
from app.views.figures.wording import brief, coordinates

_LONGEST_NOTE = 19


def _is_own(problem: Problem, row: Constraint) -> bool:
    return problem.constraint.get(row.name) == row


def conflict(problem: Problem, node: Node) -> str:
    """The problem's own rows go by their names. Branches, cuts and bounds are written out."""
    rows = [row.name if _is_own(problem, row) else text.constraint(row) for row in node.conflict]
    return f"no point meets {text.listed(rows)}" + " at once" * (len(rows) > 1)


def fate(problem: Problem, tree: Search, node: Node) -> str:
    """The words that follow "node 3 is"."""
    match node.fate:
        case Fate.INFEASIBLE:
            return f"infeasible: {conflict(problem, node)}"
        case Fate.PRUNED if tree.incumbent is not None and node.bound is not None:
            whose = "its" if node.point else "its parent's"
            best = text.number(problem.objective_at(tree.incumbent))
            return (
                f"pruned: with {whose} bound {text.number(node.bound)}, "
                f"no integer point in it beats {best}"
            )
        case Fate.INTEGER if node.number == tree.incumbent_node:
            return "integer, and the incumbent"
        case Fate.INTEGER:
            return "integer, but no better than the incumbent"
    return node.fate.value


def note(problem: Problem, node: Node) -> str:
    """What has room inside the node: its point, or what rules it out."""
    if node.fate is Fate.INFEASIBLE:
        own = [row.name for row in node.conflict if _is_own(problem, row)]
        named = f"by {', '.join(own) or 'its bounds'}"
        return named if len(named) <= _LONGEST_NOTE else f"by {text.count(len(own), 'row')}"
    if node.point is None:
        return ""
    whole = coordinates(tuple(node.point.values()))
    if len(whole) <= _LONGEST_NOTE:
        return whole
    broken = [x for x in problem.integers if not is_whole(node.point[x])]
    if broken:
        value = brief(node.point[broken[0]])
        return f"{text.name(broken[0])} = {value}".replace("= ≈", "≈ ") + ", …"
    return whole.replace(" ", "")
