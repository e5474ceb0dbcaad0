"""The words of the simplex method, each defined in one sentence with a step's own numbers."""

from collections.abc import Callable

from app.lp.numbers import size_of
from app.render import text
from app.simplex import search
from app.simplex.moves import Pivot
from app.simplex.outcomes import DualChoice, PrimalChoice
from app.simplex.state import Phase, State
from app.stepping.outcomes import Proposal
from app.stepping.page import Step, Term
from app.subjects.tableau.options import signs_of


def _with_example(meaning: str, example: str) -> str:
    return f"{meaning}: here {example}." if example else f"{meaning}."


def _values(state: State, names: list[str]) -> str:
    tableau = state.tableau
    values = ((x, tableau.values[tableau.row_of[x]]) for x in names)
    return text.listed((f"{text.name(x)} = {text.number(value)}" for x, value in values), most=5)


def _reduced_cost(step: Step) -> str:
    state: State = step.state
    signs, tableau = signs_of(state, step.options), state.tableau
    aim = text.name(signs.objective(signs.working_row))
    meaning = (
        f"A variable's reduced cost says how {aim} changes as that variable rises by 1, "
        "with the basic variables adjusting to keep the equations"
    )
    others = (x for x in tableau.nonbasic if x not in state.artificials)
    # With the pivot hidden, the best column would give half of it away.
    improving = list(state.improving)
    if not step.options.is_on("hide"):
        improving.sort(key=lambda x: -size_of(state.price(x)))
    column = next(iter(improving), None) or next(others, None)
    if column is None or not tableau.is_priced_out or not all(tableau.basis):
        return _with_example(meaning, "")
    name, rate = text.name(column), state.price(column) * signs.sense(signs.working_row)
    change = f"{'lowers' if rate < 0 else 'raises'} {aim} by {text.number(size_of(rate))}"
    shown = f"the {signs.cost_word} of {name} is {text.number(signs.cost(column))}"
    return _with_example(
        meaning, f"{shown}, so each unit of {name} {change if rate else f'leaves {aim} as it is'}"
    )


def _basis(step: Step) -> str:
    state: State = step.state
    rest = "stand at a bound" if state.tableau.upper else "are 0"
    meaning = (
        "The basis is the set of variables that the rows are solved for, one for each row, "
        f"while the other variables, the non-basic ones, {rest}"
    )
    return _with_example(meaning, _values(state, list(state.tableau.row_of)))


def _degenerate(step: Step) -> str:
    state: State = step.state
    tableau = state.tableau
    at_bound = [
        x for x, i in tableau.row_of.items() if tableau.values[i] in (0, tableau.upper.get(x))
    ]
    where = "at one of its bounds" if tableau.upper else "0"
    meaning = (
        f"A basis is degenerate when a basic variable is {where}, so that a pivot may change "
        "the basis and leave the point where it is"
    )
    return _with_example(meaning, _values(state, at_bound) or f"no basic variable is {where}")


def _pricing_out(step: Step) -> str:
    tableau = step.state.tableau
    costly = [x for x in tableau.row_of if any(row[tableau.index[x]] for row in tableau.costs)]
    meaning = (
        "Pricing out uses the rows to take the basic variables out of the objective, "
        "so that only the non-basic ones appear in it"
    )
    still = f"{text.names(costly)} still {'has' if len(costly) == 1 else 'have'} to be taken out"
    return _with_example(meaning, still if costly else "that has been done")


def _ratio(step: Step) -> str:
    state: State = step.state
    tableau, outcome = state.tableau, step.outcome
    move, reason = (outcome.move, outcome.reason) if isinstance(outcome, Proposal) else (None, None)
    is_shown = isinstance(move, Pivot) and not step.options.is_on("hide")
    if isinstance(reason, DualChoice):
        meaning = (
            "In the dual method, a column's ratio is what the objective gives up for each unit "
            "that the column lifts the leaving variable, and the smallest ratio wins"
        )
        return _with_example(
            meaning, f"it is {text.number(min(reason.ratios.values()))}" if is_shown else ""
        )
    meaning = (
        "A row's ratio says how far the entering variable can move before that row's basic "
        "variable would leave its bounds, so the smallest ratio stops it"
    )
    if not (is_shown and isinstance(move, Pivot) and isinstance(reason, PrimalChoice)):
        return _with_example(meaning, "")
    leaving, ratio = text.name(tableau.basis[move.row] or ""), text.number(reason.ratios[move.row])
    return _with_example(meaning, f"{leaving} lets {text.name(move.column)} move by {ratio}")


def _feasible(step: Step) -> str:
    state: State = step.state
    tableau = state.tableau
    meaning = "A point is feasible if it meets every constraint and every bound"
    broken = [*filter(None, (tableau.basis[i] for i in tableau.negative_rows)), *tableau.overfull]
    positive = [
        x for x in state.artificials if x in tableau.row_of and tableau.values[tableau.row_of[x]]
    ]
    if broken:
        return _with_example(meaning, f"the point is not, since {_values(state, broken)}")
    if positive:
        return _with_example(
            meaning, f"the rows still need the artificial {_values(state, positive)}"
        )
    return _with_example(meaning, f"{text.point(state.point)} does" if state.point else "")


def _dual_feasible(step: Step) -> str:
    state: State = step.state
    meaning = "A tableau is dual feasible if no variable would improve the objective by entering"
    if state.phase is not Phase.MAIN or not state.tableau.is_priced_out:
        return _with_example(meaning, "")
    return _with_example(meaning, f"{text.names(state.improving) or 'none'} would")


def _slack(step: Step) -> str:
    state: State = step.state
    meaning = "A slack or surplus variable is the gap between the two sides of an inequality"
    owners = (f"{text.name(x)} is that of {row.name}" for x, row in state.form.by_slack.items())
    return _with_example(meaning, text.listed(owners, most=4))


def _artificial(step: Step) -> str:
    state: State = step.state
    meaning = (
        "An artificial variable is added to get a first basis, and has to be 0 before the point "
        "meets the problem's own constraints"
    )
    names, total = text.names(state.artificials), text.number(state.artificial_sum)
    verb = "is" if len(state.artificials) == 1 else "add up to"
    return _with_example(meaning, f"{names} {verb} {total}" if names else "there is none")


def _phases(step: Step) -> str:
    meaning = (
        "Phase I looks for a feasible point by bringing the artificial variables down to 0, and "
        "Phase II then improves the objective from one vertex to the next"
    )
    state: State = step.state
    total = f"their sum is {text.number(state.artificial_sum)}"
    return _with_example(
        meaning, total if state.artificials else "no artificial variable is in the tableau"
    )


def _relaxation(step: Step) -> str:
    state: State = step.state
    meaning = "The relaxation is the problem without the demand that variables be whole"
    broken = {x: state.point[x] for x in search.fractional_variables(state) if state.point}
    values = text.listed((f"{text.name(x)} = {text.number(v)}" for x, v in broken.items()), most=4)
    return _with_example(
        meaning, values and f"it allows {values}" if state.tableau.is_feasible else ""
    )


def _incumbent(step: Step) -> str:
    state: State = step.state
    meaning = (
        "The incumbent is the best integer point found so far, and a node that cannot beat it "
        "is pruned"
    )
    tree = search.settled(state)
    if not tree or tree.incumbent is None:
        return _with_example(meaning, "none has been found")
    value = text.number(state.problem.objective_at(tree.incumbent))
    return _with_example(meaning, f"it gives {value}, at {text.point(tree.incumbent)}")


def _rule(meaning: str) -> Callable[[Step], str]:
    def with_candidates(step: Step) -> str:
        state: State = step.state
        is_primal = state.tableau.is_feasible and state.tableau.is_priced_out
        names = text.names(state.entering_candidates) if is_primal else ""
        return _with_example(meaning, names and f"{names} may enter")

    return with_candidates


INTEGER_TERMS = ("relaxation", "incumbent")
TERMS = {
    "basis": Term(r"[Bb]asis|(?:non-)?basic", _basis),
    "reduced-cost": Term(
        r"reduced costs?|cⱼ − zⱼ|entry in the (?:bottom |\S+-)row|coefficient in(?= \w)",
        _reduced_cost,
    ),
    "ratio": Term(r"ratio(?: test)?", _ratio),
    "degenerate": Term(r"degenerate", _degenerate),
    "dual-feasible": Term(r"dual feasible", _dual_feasible),
    "feasible": Term(r"(?:[Ii]n)?feasible", _feasible),
    "slack": Term(r"slack|surplus", _slack),
    "artificial": Term(r"artificial", _artificial),
    "pricing-out": Term(r"pric(?:e|ed|ing|es them) out", _pricing_out),
    "phases": Term(r"Phase II?", _phases),
    "dantzig": Term(
        r"Dantzig's rule",
        _rule("Dantzig's rule takes the variable that improves the objective most for each unit"),
    ),
    "bland": Term(
        r"Bland's rule",
        _rule(
            "Bland's rule takes the lowest index whenever it has a choice, to enter or to leave, "
            "and so never cycles"
        ),
    ),
    "lexicographic": Term(
        r"lexicographic rule",
        _rule(
            "The lexicographic rule enters as Dantzig's does, but breaks a tie of ratios by "
            "comparing the tied rows column by column, and so never cycles"
        ),
    ),
    "relaxation": Term(r"[Rr]elaxation", _relaxation),
    "incumbent": Term(r"incumbent|pruned", _incumbent),
}
