"""Why this column and this row: the primal and the dual simplex pivot."""

from collections.abc import Mapping

from app.lp.numbers import Number, size_of
from app.render import text
from app.simplex.methods.dual import leaving_scores
from app.simplex.methods.primal import entering_scores, lexicographic_order
from app.simplex.moves import Flip, Move, Pivot
from app.simplex.outcomes import DualChoice, PrimalChoice
from app.simplex.pivoting import leaves_at_upper
from app.simplex.rules import Entering, Rule, Ties
from app.simplex.state import Phase, State
from app.subjects.tableau import labels
from app.subjects.tableau.style import Signs


def _against(scores: Mapping[str, Number], winner: str) -> str:
    others = sorted((x for x in scores if x != winner), key=scores.__getitem__, reverse=True)
    shown = [f"{text.number(scores[x])} for {text.name(x)}" for x in others[:2]]
    return f", against {text.listed(shown)}" if shown else ""


def _takeover(signs: Signs, rule: Rule) -> str:
    if signs.state.pivoting.stall.cycle and rule.terminates:
        return f"This basis has come round again, so {labels.rule(rule)} takes over. "
    return ""


def _dantzig_column(state: State, choice: PrimalChoice) -> str | None:
    """Dantzig's choice, where a rule against cycling takes another column."""
    if not choice.rule.terminates:
        return None
    _, best = entering_scores(state, Entering.DANTZIG)
    return None if best[0] == choice.entering else best[0]


def entering(signs: Signs, choice: PrimalChoice) -> str:
    state, column = signs.state, choice.entering
    name, cost = text.name(column), text.number(signs.cost(column))
    objective = text.name(signs.objective(signs.working_row))
    among = " among the admissible columns" if state.phase is Phase.PRIMAL_DUAL else ""
    verb = "comes down from its upper bound" if column in state.tableau.at_upper else "enters"
    if state.tableau.at_upper and choice.rule.entering in (Entering.DANTZIG, Entering.BLAND):
        first = choice.rule.entering is Entering.BLAND
        reason = f"its {signs.cost_word} is {cost}, so that improves {objective}"
        reason += ", and it is the first to do so" if first else ", and no other move is faster"
    elif len(state.entering_candidates) == 1:
        reason = f"{cost} is the only {signs.improving} {signs.cost_word}{among}"
    elif choice.rule.entering is Entering.DANTZIG:
        reason = f"{cost} is the {signs.best} {signs.cost_word}{among}"
    elif choice.rule.entering is Entering.BLAND:
        reason = f"it is the first variable whose {signs.cost_word}, {cost}, is {signs.improving}"
    elif choice.rule.entering is Entering.GREATEST_IMPROVEMENT:
        gain = text.number(choice.scores[column])
        reason = f"its pivot improves {objective} by {gain}{_against(choice.scores, column)}"
    else:
        slope = text.number(choice.scores[column])
        reason = f"its edge is the steepest, with squared slope {slope}"
        reason += _against(choice.scores, column)
    tie = f" It ties with {text.names(choice.best[1:])}, and comes first." * (len(choice.best) > 1)
    rival = _dantzig_column(state, choice)
    other = f" Dantzig's rule would take {text.name(rival)} here." if rival else ""
    return f"{_takeover(signs, choice.rule)}{name} {verb}: {reason}.{tie}{other}"


def leaving(signs: Signs, choice: PrimalChoice, move: Move) -> str:
    tableau, column = signs.state.tableau, choice.entering
    if isinstance(move, Flip):
        least = min(choice.ratios.values(), default=None)
        rival = "no row stops it" if least is None else f"the rows allow {text.number(least)}"
        return (
            f"It reaches its own other bound after {text.number(tableau.upper[column])}, and "
            f"{rival}: it flips to that bound, with no pivot."
        )
    assert isinstance(move, Pivot)
    name, ratio = text.name(tableau.basis[move.row] or ""), choice.ratios[move.row]
    leaves = "leaves at its upper bound" if leaves_at_upper(tableau, move.row, column) else "leaves"
    if len(choice.tied) > 1:
        said = f"{text.capital(text.rows(choice.tied))} tie at ratio {text.number(ratio)}. "
        said += f"{name} {leaves}: {_tie_break(signs, choice, move)}."
        top = choice.tied[0]
        is_forced = (
            signs.state.phase is Phase.AUXILIARY
            and tableau.basis[move.row] in signs.state.artificials
        )
        if (
            choice.rule.terminates
            and move.row != top
            and not is_forced
            and not _dantzig_column(signs.state, choice)
        ):
            rival = text.name(tableau.basis[top] or "")
            said += f" Dantzig's rule would take {rival} here, from the topmost of these rows."
    elif len(choice.ratios) == 1 and not tableau.upper:
        only = f"the only {signs.blocking} {signs.entry_word} of {text.name(column)}"
        said = f"{name} leaves: its row has {only}, with ratio {_quotient(signs, move, ratio)}."
    else:
        said = f"{name} {leaves}: its ratio {_quotient(signs, move, ratio)} is the smallest."
    if ratio == 0:
        said += " A ratio of 0 makes the pivot degenerate: the point will not move."
    return said


def _quotient(signs: Signs, move: Pivot, ratio: Number) -> str:
    tableau = signs.state.tableau
    value, size = tableau.values[move.row], abs(tableau.entry(move.row, move.column))
    if leaves_at_upper(tableau, move.row, move.column):
        room = f"{text.number(tableau.upper[tableau.basis[move.row] or ''])} − {text.factor(value)}"
        return f"({room}) ÷ {text.factor(size)} = {text.number(ratio)}"
    return f"{text.factor(value)} ÷ {text.factor(size)} = {text.number(ratio)}"


def _tie_break(signs: Signs, choice: PrimalChoice, move: Pivot) -> str:
    state, tableau = signs.state, signs.state.tableau
    if state.phase is Phase.AUXILIARY and tableau.basis[move.row] in state.artificials:
        return "that ends Phase I"
    match choice.rule.ties:
        case Ties.TOPMOST:
            return "its row is the topmost"
        case Ties.LOWEST_INDEX:
            rivals = (tableau.basis[i] or "" for i in choice.tied)
            return f"of {text.names(rivals)} it has the lowest index"
        case Ties.LARGEST_PIVOT:
            size = text.number(abs(tableau.entry(move.row, move.column)))
            return f"its pivot, of size {size}, is the largest"
    decider = choice.decider or move.column
    quotients = {i: tableau.entry(i, decider) / tableau.entry(i, move.column) for i in choice.tied}
    others = text.listed(text.number(q) for i, q in quotients.items() if i != move.row)
    first = lexicographic_order(state)
    order = f", reading the columns of {text.names(first)} first" if first else ""
    return (
        f"divided by their pivots and compared from the left{order}, the rows are told apart by "
        f"{text.name(decider)}, where its row has {text.number(quotients[move.row])} "
        f"against {others}"
    )


def dual_leaving(signs: Signs, choice: DualChoice) -> str:
    tableau = signs.state.tableau
    basic = {i: tableau.basis[i] or "" for i in tableau.negative_rows}
    value = text.number(tableau.values[choice.row])
    scores = {basic[i]: score for i, score in choice.scores.items()}
    if len(basic) == 1:
        reason = f"{value} is the only negative {signs.value_word}"
    elif choice.rule.entering is Entering.DANTZIG:
        reason = f"{value} is the most negative {signs.value_word}"
    elif choice.rule.entering is Entering.BLAND:
        reason = f"it is {value}, and of the negative variables it has the lowest index"
    else:
        is_gain = choice.rule.entering is Entering.GREATEST_IMPROVEMENT
        reason = "its pivot tightens the bound by" if is_gain else "its squared dual slope is"
        reason += f" {text.number(choice.scores[choice.row])}{_against(scores, basic[choice.row])}"
    rivals = text.names(basic[i] for i in choice.best[1:])
    tie = f" It ties with {rivals}, and comes first." if rivals else ""
    if (
        choice.rule.terminates
        and (usual := leaving_scores(tableau, Entering.DANTZIG)[1][0]) != choice.row
    ):
        tie += f" Dantzig's rule would take {text.name(basic[usual])} here."
    return f"{_takeover(signs, choice.rule)}{text.name(basic[choice.row])} leaves: {reason}.{tie}"


_DUAL_TIES = {
    Ties.TOPMOST: "it comes first",
    Ties.LOWEST_INDEX: "it has the lowest index",
    Ties.LARGEST_PIVOT: "its pivot is the largest in size",
    Ties.LEXICOGRAPHIC: "divided by its pivot, its column is the least in lexicographic order",
}


def dual_entering(signs: Signs, choice: DualChoice, move: Move) -> str:
    assert isinstance(move, Pivot)
    name, ratio = text.name(move.column), choice.ratios[move.column]
    cost, size = size_of(signs.cost(move.column)), size_of(signs.entry(move.row, move.column))
    quotient = f"{text.factor(cost)} ÷ {text.factor(size)} = {text.number(ratio)}"
    if len(choice.tied) > 1:
        return (
            f"{text.names(choice.tied)} tie at ratio {text.number(ratio)} along that row. "
            f"{name} enters: {_DUAL_TIES[choice.rule.ties]}."
        )
    if len(choice.ratios) == 1:
        return f"{name} enters: it has the only {signs.lifting} {signs.entry_word} in that row."
    return (
        f"{name} enters: among the row's {signs.lifting} "
        f"{'coefficients' if signs.entry_word == 'coefficient' else 'entries'} its ratio "
        f"{quotient} is the smallest, so the costs keep their signs."
    )
