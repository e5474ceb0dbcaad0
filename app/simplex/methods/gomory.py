"""Gomory's cutting plane method (1958), in the form that ends on a bounded pure integer program.

It keeps the vertex that is lexicographically greatest in (-objective, x1, ..., xn), cuts from
the first of these that is fractional, and restores that order by the lexicographic dual method.

Books cut from the row with the largest fractional part instead. That is not known to end, so it
gives way to the first form after a few cuts.
"""

from dataclasses import replace

from app.lp.errors import Refusal
from app.lp.numbers import Q, fractional_part
from app.lp.standard import Kind
from app.simplex import cuts, search
from app.simplex.methods import dual, primal
from app.simplex.methods.definition import Definition
from app.simplex.moves import COST_ROW, Cut, DropRow, Reorder, ScaleRows
from app.simplex.outcomes import Because
from app.simplex.rules import CutRule, Method, RuleName, Strategy, Ties
from app.simplex.state import State
from app.stepping.outcomes import Limit, Outcome, Proposal

MOST_MIXED_CUTS = 30
MOST_CUTS_BY_FRACTION = 8


def _worsening(state: State) -> dual.Worsening:
    def worsening(column: str) -> list[Q]:
        edge = state.form.direction(state.tableau.edge(column))
        return [-state.integer.directions.get(name, 1) * size for name, size in edge.items()]

    return worsening


def reoptimise(state: State, strategy: Strategy) -> Outcome:
    """Only a hand move can upset the order so that a basis returns. Bland's rule then ends it."""
    rule = RuleName.BLAND if state.pivoting.stall.has_cycled else RuleName.LEXICOGRAPHIC
    return dual.choose(state, replace(strategy, rule=rule, ties=None), _worsening(state))


def drop_slack_cut(state: State) -> Proposal | None:
    """Drop the row of a cut whose slack is basic again, if there is one."""
    for name, row in state.tableau.row_of.items():
        if name in state.form.by_slack and state.form.by_slack[name].kind is Kind.CUT:
            return Proposal(DropRow(row), Because.SLACK_CUT)
    return None


def _towards_greatest_optimum(state: State) -> Proposal | None:
    """Bland's rule, on the order that ranks the optimal vertices."""
    tableau, worsening = state.tableau, _worsening(state)
    for column in tableau.columns:
        if column in tableau.row_of or state.price(column):
            continue
        changes = zip(state.problem.variable, worsening(column), strict=True)
        name, size = next((pair for pair in changes if pair[1]), ("", Q(0)))
        if size >= 0:
            continue
        if tied := primal.leaving_candidates(tableau, column):
            pivot, _ = primal.leaving_row(state, column, tied, Ties.LOWEST_INDEX)
            return Proposal(pivot, Because.LEXICOGRAPHIC_OPTIMUM)
        direction = -1 if state.integer.directions.get(name, 1) == 1 else 0
        return Proposal(Reorder(name, direction), Because.LEXICOGRAPHIC_OPTIMUM)
    return None


def valid_cut(state: State, row: int, *, negated: bool = False) -> Cut | None:
    """The fractional cut if it is valid, else the mixed-integer cut, if the row gives one."""
    try:
        cut = Cut(row, mixed=bool(cuts.continuous_in(state, row)), negated=negated)
        cuts.derive(state, cut)
    except Refusal:
        return None
    return cut


def _first_cut(state: State, *, pure: bool) -> Cut | None:
    sources = [(COST_ROW, False)] if pure else []
    for name in sorted(
        search.fractional_variables(state), key=lambda x: state.integer.directions.get(x) == 0
    ):
        for column, sign in state.form.substitutions[name].columns.items():
            if column in state.tableau.row_of:
                sources.append(
                    (state.tableau.row_of[column], sign * state.integer.directions.get(name, 1) < 0)
                )
    return next(filter(None, (valid_cut(state, row, negated=n) for row, n in sources)), None)


def goes_by_fraction(state: State, strategy: Strategy) -> bool:
    """Whether the books' rule is asked for, and has not yet given way."""
    is_asked = strategy.method is Method.GOMORY and strategy.cuts is CutRule.LARGEST_FRACTION
    return is_asked and state.integer.cuts_made < MOST_CUTS_BY_FRACTION


def by_largest_fraction(state: State) -> Proposal | None:
    """A tie goes to the topmost row."""
    is_pure = len(state.problem.integers) == len(state.problem.variables)
    if is_pure and (unscaled := cuts.unscaled_rows(state)):
        return Proposal(ScaleRows(unscaled), Because.FRACTIONAL_DATA)
    rows = sorted(
        cuts.fractional_rows(state), key=lambda i: -fractional_part(state.tableau.rows[i][-1])
    )
    if rows and (cut := valid_cut(state, rows[0])):
        return Proposal(cut, Because.LARGEST_FRACTION)
    return None


def propose(state: State) -> Proposal | Limit:
    """At an optimum of the relaxation that is not integer."""
    pure = len(state.problem.integers) == len(state.problem.variables)
    if step := drop_slack_cut(state) or _towards_greatest_optimum(state):
        return step
    if pure and (rows := cuts.unscaled_rows(state)):
        return Proposal(ScaleRows(rows), Because.FRACTIONAL_DATA)
    if not pure and state.integer.cuts_made >= MOST_MIXED_CUTS:
        return Limit(
            f"cuts alone need not end on a mixed problem, and the limit of {MOST_MIXED_CUTS} "
            "is reached: branch from here"
        )
    if cut := _first_cut(state, pure=pure):
        return Proposal(cut, Because.FRACTIONAL_ROW)
    return Limit("the region holds a whole line, and no row gives a cut: branch from here")


METHOD = Definition("Gomory cuts", tighten=propose, cuts=True, is_for_integers=True)
