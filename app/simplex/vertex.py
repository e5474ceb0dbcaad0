"""The moves that open a problem's tableau at a point that another method has reached."""

from collections.abc import Sequence

from app.lp.numbers import ZERO
from app.lp.problem import Problem, Terms
from app.simplex.apply import apply
from app.simplex.bases import tableau_at
from app.simplex.moves import DropRow, Move, SetBasis
from app.simplex.state import start


def moves_to_vertex(problem: Problem, point: Terms, wanted: Sequence[str]) -> tuple[Move, ...]:
    """None if the point is no vertex. The `wanted` columns become basic first, in their order.

    Where they are too few for a basis, others fill it up. An equation that follows from the others
    is dropped.
    """
    state = start(problem)
    tableau = tableau_at(state.form, [*wanted, *state.form.columns])
    found = tableau.solution()
    if any(found.get(name, ZERO) != value for name, value in point.items()):
        return ()
    basis = SetBasis(tuple(name for name in state.form.columns if name in tableau.row_of))
    rows = range(len(basis.columns), len(apply(state, basis).tableau.rows))
    return (basis, *map(DropRow, reversed(rows)))
