"""Why a move is wrong, with its numbers."""

from app.render import text
from app.simplex import moves as m
from app.simplex.judging.faults import Objection, SimplexFault
from app.simplex.methods import dual, primal
from app.simplex.outcomes import Because, DualChoice
from app.simplex.pivoting import leaves_at_upper
from app.simplex.rules import Entering, Ties
from app.stepping.mistakes import Fault
from app.stepping.outcomes import Outcome, Proposal
from app.subjects.tableau import labels
from app.subjects.tableau.style import Signs

_DUE = {
    Because.NEGATIVE_RHS: "a row is negative, and Phase I starts from rows that are not",
    Because.SLACK_BASIS: "a surplus variable can be made basic with no pivot",
    Because.NO_BASIC_COLUMN: "Phase I has to supply the basic variables",
    Because.NOT_PRICED_OUT: "a basic variable still has a cost, so these are no reduced costs yet",
    Because.COMPLETE_BASIS: "a row has no basic variable",
    Because.FINISH_PIVOT: "a pivot that row operations began is unfinished",
    Because.INFEASIBLE_START: "the basic solution is infeasible",
    Because.MOST_NEGATIVE_ROW: "the auxiliary variable has not yet made the rows feasible",
    Because.ARTIFICIAL_AT_ZERO: "an artificial variable is 0 but still basic",
    Because.REDUNDANT_ROW: "a row says only 0 = 0",
    Because.FEASIBLE_FOUND: "the artificial variables are all 0 and non-basic",
    Because.NOT_DUAL_FEASIBLE: "the costs are not dual feasible",
    Because.REACH_DUAL_FEASIBILITY: "the bounding row has not yet made the costs dual feasible",
    Because.RESTRICTED_PRIMAL: "the restricted primal is not set up",
    Because.RESTRICTED_OPTIMUM: "no admissible column improves the restricted primal",
    Because.BOUNDS_OUT: "this method keeps the bounds out of the rows",
    Because.NEXT_NODE: "this node is done with, and another is open",
}


def of_move(signs: Signs, move: m.Move, mistake: Objection, due: Outcome) -> str:
    """`due` is what the method says here. No sentence names its move."""
    match mistake.fault, move:
        case SimplexFault.NOT_IMPROVING, m.Pivot(column=column) | m.Flip(column):
            return _not_improving(signs, column)
        case SimplexFault.NOT_ADMISSIBLE, m.Pivot(column=column):
            tableau = signs.state.tableau
            slack = text.number(tableau.costs[0][tableau.index[column]])
            return (
                f"{text.name(column)} is not admissible: its dual constraint has the slack "
                f"{slack}, and only a column with slack 0 may enter."
            )
        case Fault.NOT_THE_RULE, m.Pivot(row) if mistake.dual:
            return _other_row(signs, row, mistake)
        case Fault.NOT_THE_RULE, m.Pivot(column=column) | m.Flip(column):
            return _other_column(signs, column, mistake)
        case SimplexFault.ZERO_PIVOT, m.Pivot(row, column):
            place = f"row {row + 1} under {text.name(column)}"
            return f"The {signs.entry_word} in {place} is 0, and no row can be divided by 0."
        case SimplexFault.WRONG_SIGN_PIVOT, m.Pivot():
            return _wrong_sign(signs, move, mistake)
        case SimplexFault.NOT_SMALLEST_RATIO, m.Pivot() if mistake.dual:
            return _dual_ratio(signs, move, mistake.column or "")
        case SimplexFault.NOT_SMALLEST_RATIO, m.Pivot() | m.Flip():
            return _ratio(signs, move, mistake.row)
        case SimplexFault.WRONG_TIE_BREAK, m.Pivot():
            return _tie(signs, move, mistake)
        case SimplexFault.FEASIBLE_ROW, m.Pivot(row):
            return (
                f"{_basic(signs, row)} is {text.number(signs.state.tableau.values[row])}, which is "
                "not negative. In the dual simplex method, a negative variable leaves."
            )
        case SimplexFault.NOT_MOST_NEGATIVE, m.Pivot():
            return _not_most_negative(signs, move, mistake)
        case SimplexFault.NOT_FRACTIONAL, m.Branch(name):
            value = text.number((signs.state.point or {})[name])
            return f"{text.name(name)} = {value} is whole already, so a branch removes nothing."
        case SimplexFault.NOT_FRACTIONAL, m.Cut(row):
            value = text.number(signs.state.tableau.values[row])
            return f"Row {row + 1} has the whole value {value}, so its cut removes nothing."
        case SimplexFault.INVALID_CUT, _:
            return f"That gives no valid cut: {mistake.note}."
        case Fault.PAST_THE_END, _:
            return _past_the_end(signs, move)
    return f"“{labels.offer(signs.state, move)}” is not the step to take here{_due(signs, due)}."


def _basic(signs: Signs, row: int) -> str:
    return text.name(signs.state.tableau.basis[row] or f"row {row + 1}")


def _not_improving(signs: Signs, column: str) -> str:
    state, name = signs.state, text.name(column)
    aim, cost = text.name(signs.objective(signs.working_row)), signs.cost(column)
    if column in state.tableau.row_of:
        return f"{name} is basic already. The variable that enters is a non-basic one."
    if column in state.artificials:
        return f"{name} is artificial, and once it has left the basis it stays out."
    if state.tableau.upper.get(column) == 0:
        return f"{name} is fixed by its bounds, so it cannot move."
    effect = f"make {aim} worse" if cost else f"leave {aim} as it is"
    has = f"{name} does not improve {aim}: its {signs.cost_word} is {text.number(cost)}"
    if column in state.tableau.at_upper:
        return f"{has}, and from its upper bound it can only come down, which would {effect}."
    return f"{has}, so raising it would {effect}. Look for a {signs.improving} one."


def _other_column(signs: Signs, column: str, mistake: Objection) -> str:
    assert mistake.rule and mistake.column
    best, entering = mistake.column, mistake.rule.entering
    name, rival = text.name(column), text.name(best)
    scores, _ = primal.entering_scores(signs.state, entering)
    if entering is Entering.DANTZIG:
        own, other = text.number(signs.cost(column)), text.number(signs.cost(best))
        why = f"the fastest: its {signs.cost_word} is {own}, and that of {rival} is {other}"
    elif entering is Entering.BLAND:
        why = f"the lowest index that does: {rival}, with {text.number(signs.cost(best))}"
    elif column not in scores:
        why = f"the best, and {rival} gains incomparably more"
    else:
        what = "squared slope" if entering is Entering.STEEPEST_EDGE else "gain"
        own, other = text.number(scores[column]), text.number(scores[best])
        why = f"the greatest {what}: it has {own}, and {rival} has {other}"
    return f"{name} would improve, but {labels.rule(mistake.rule)} takes {why}."


def _other_row(signs: Signs, row: int, mistake: Objection) -> str:
    assert mistake.rule and mistake.row is not None
    tableau, best, entering = signs.state.tableau, mistake.row, mistake.rule.entering
    scores, _ = dual.leaving_scores(tableau, entering)
    other = f"{_basic(signs, best)} = {text.number(tableau.values[best])}"
    if entering is Entering.BLAND:
        why = f"the lowest index that is: {other}"
    elif entering is Entering.DANTZIG or row not in scores:
        why = f"the most negative: {other}"
    else:
        what = "squared slope" if entering is Entering.STEEPEST_EDGE else "gain"
        why = f"the greatest {what}: it has {text.number(scores[row])}, and "
        why += f"{_basic(signs, best)} has {text.number(scores[best])}"
    own = f"{_basic(signs, row)} = {text.number(tableau.values[row])}"
    return f"{own} is negative, but {labels.rule(mistake.rule)} takes {why}."


def _wrong_sign(signs: Signs, move: m.Pivot, mistake: Objection) -> str:
    entry = signs.entry(move.row, move.column)
    basic, name = _basic(signs, move.row), text.name(move.column)
    said = f"The {signs.entry_word} {text.number(entry)} is "
    said += "negative" if entry < 0 else "positive"
    if mistake.dual:
        return (
            f"{said}, so raising {name} would push {basic} further below 0. The dual ratio test "
            f"takes only {signs.lifting} ones."
        )
    if move.column in signs.state.tableau.at_upper:
        return f"{said}: as {name} comes down, {basic} rises, and it has no bound to meet."
    return (
        f"{said}: as {name} rises, {basic} rises too, so this row sets no limit. The ratio test "
        f"takes only {signs.blocking} ones."
    )


def _quotient(signs: Signs, row: int, column: str) -> str:
    tableau = signs.state.tableau
    room, size = tableau.values[row], abs(tableau.entry(row, column))
    if leaves_at_upper(tableau, row, column):
        room = tableau.upper[tableau.basis[row] or ""] - room
    return text.quotient(room, size)


def _ratio(signs: Signs, move: m.Pivot | m.Flip, best: int | None) -> str:
    tableau, column, name = signs.state.tableau, move.column, text.name(move.column)
    if isinstance(move, m.Flip):
        own = f"{name} is {text.number(tableau.upper[column])} from its other bound"
    else:
        own = f"Row {move.row + 1} has the ratio {_quotient(signs, move.row, column)}"
    if best is None:
        return f"{own}, but {name} meets its own bound after {text.number(tableau.upper[column])}."
    length = (
        tableau.ratios(column)[move.row] if isinstance(move, m.Pivot) else tableau.upper[column]
    )
    after = tableau.values[best] - length * tableau.entry(best, column) * tableau.direction(column)
    return (
        f"{own}, but row {best + 1} has the smaller ratio {_quotient(signs, best, column)}. "
        f"Going that far would take {_basic(signs, best)} to {text.number(after)}."
    )


def _dual_ratio(signs: Signs, move: m.Pivot, best: str) -> str:
    def quotient(column: str) -> str:
        cost, size = signs.state.price(column), -signs.state.tableau.entry(move.row, column)
        return text.quotient(cost, size)

    return (
        f"{text.name(move.column)} has the ratio {quotient(move.column)}, but {text.name(best)} "
        f"has the smaller ratio {quotient(best)}. Its {signs.cost_word} would turn "
        f"{signs.improving}."
    )


def _tie(signs: Signs, move: m.Pivot, mistake: Objection) -> str:
    assert mistake.rule
    tableau = signs.state.tableau
    row = move.row if mistake.row is None else mistake.row
    column = mistake.column or move.column
    if mistake.dual:
        own, other = text.name(move.column), text.name(column)
        ratio = text.number(tableau.dual_ratios(row)[column])
    else:
        own, other = _basic(signs, move.row), _basic(signs, row)
        ratio = text.number(tableau.ratios(column)[row])
    match mistake.rule.ties:
        case Ties.TOPMOST:
            how = "to the one that comes first"
        case Ties.LOWEST_INDEX:
            how = "to the lower index"
        case Ties.LARGEST_PIVOT:
            how = f"to the larger pivot, of size {text.number(abs(tableau.entry(row, column)))}"
        case Ties.LEXICOGRAPHIC:
            how = "to the lexicographically smaller, once each is divided by its pivot"
    if mistake.note:
        mine, its = (
            tableau.entry(i, mistake.note) / tableau.entry(i, column) for i in (move.row, row)
        )
        how += f" (under {text.name(mistake.note)}: {text.number(its)} against {text.number(mine)})"
    return f"{own} and {other} tie at the ratio {ratio}. The tie goes {how}, and that is {other}."


def _not_most_negative(signs: Signs, move: m.Pivot, mistake: Objection) -> str:
    if mistake.row is not None:
        own, least = (text.number(signs.state.tableau.values[i]) for i in (move.row, mistake.row))
        return (
            f"Row {move.row + 1} has {own}, but row {mistake.row + 1} has {least} and would stay "
            f"negative. {text.name(move.column)} enters in the most negative row."
        )
    best = mistake.column or ""
    return (
        f"{text.name(move.column)} has the {signs.cost_word} {text.number(signs.cost(move.column))}"
        f", but {text.name(best)} has {text.number(signs.cost(best))} and would still improve."
    )


def _past_the_end(signs: Signs, move: m.Move) -> str:
    said = "This tableau already settles the problem, so no step is left: give your verdict."
    if not isinstance(move, m.Pivot) or not signs.state.tableau.is_feasible:
        return said
    cost = text.number(signs.cost(move.column))
    return f"The {signs.cost_word} of {text.name(move.column)} is {cost}. {said}"


def _due(signs: Signs, due: Outcome) -> str:
    if not isinstance(due, Proposal):
        return ""
    if isinstance(due.reason, Because):
        return f": {_DUE[due.reason]}" if due.reason in _DUE else ""
    if isinstance(due.reason, DualChoice):
        return f": a {signs.value_word} is still negative, and the costs allow a dual pivot"
    if left := signs.state.artificial_sum:
        return f": the artificial variables still add up to {text.number(left)}, and can fall"
    return f": a {signs.cost_word} is still {signs.improving}"
