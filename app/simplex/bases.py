"""The tableau of a standard form at a given basis."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from app.lp.standard import StandardForm
from app.simplex.rows import scaled, shifted
from app.simplex.state import State, equations_of
from app.simplex.tableau import Tableau


def tableau_at(form: StandardForm, wanted: Sequence[str], near: State | None = None) -> Tableau:
    """Make basic, in this order from the top, each column that is independent of those before.

    Rows that are left over keep their slack. A state that is `near` only saves pivots: a whole
    basis has one tableau, however it is reached.
    """
    if near and len(wanted) >= len(form.equations) and (tableau := _carried_over(near, form)):
        tableau, placed = with_basic(tableau, wanted)
        if placed == len(form.equations):
            return tableau
    tableau = equations_of(form)
    slacks = {
        i: (scaled(tableau.rows[i], each.terms[each.slack]), each.slack)
        for i, each in enumerate(form.equations)
        if each.slack
    }
    return with_basic(tableau.with_rows_changed(slacks), wanted)[0]


def with_basic(tableau: Tableau, wanted: Sequence[str]) -> tuple[Tableau, int]:
    """And how many of the columns are basic."""
    placed: dict[int, str] = {}
    later = set(wanted)
    for name in dict.fromkeys(name for name in wanted if name in tableau.index):
        if name in tableau.row_of:
            placed[tableau.row_of[name]] = name
        elif rows := [i for i, a in enumerate(tableau.column(name)) if a and i not in placed]:
            *_, row = min((tableau.basis[i] in later, bool(tableau.basis[i]), i) for i in rows)
            tableau, placed[row] = tableau.pivot(row, name), name
    order = [*placed, *(i for i in range(len(tableau.rows)) if i not in placed)]
    return tableau.in_row_order(order), len(placed)


def _carried_over(state: State, form: StandardForm) -> Tableau | None:
    """The state's tableau for a form with other costs, other right sides or more inequalities.

    None if the forms differ in more than that, or in a row that has no slack.
    """
    tableau, earlier = state.tableau, state.form.equations
    pairs = list(zip(earlier, form.equations, strict=False))
    added = {each.slack: each for each in form.equations[len(earlier) :] if each.slack}
    if (
        not (state.is_plain and all(tableau.basis) and form.absorbed is None)
        or len(tableau.rows) + len(added) != len(form.equations)
        or (*tableau.columns, *added) != form.columns
        or len(tableau.rows) != len(earlier)
        or any(
            old.terms != new.terms or (old.rhs != new.rhs and not new.slack) for old, new in pairs
        )
    ):
        return None
    for old, new in pairs:
        if new.slack and (change := (new.rhs - old.rhs) * new.terms[new.slack]):
            column = tableau.index[new.slack]
            tableau = tableau.map_rows(partial(shifted, column=column, times=change))
    tableau = tableau.with_columns(list(added)) if added else tableau
    for slack, each in added.items():
        row = scaled(tableau.row_from(each.terms, each.rhs), each.terms[slack])
        tableau = tableau.with_row(tableau.reduced(row), slack)
    costs, constant = form.costs
    return replace(tableau, costs=(tableau.row_from(costs, -constant),)).priced_out()
