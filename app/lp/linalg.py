"""Exact linear algebra, by SymPy's sparse DomainMatrix."""

from collections.abc import Mapping, Sequence

from sympy import QQ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

from app.lp.numbers import ZERO, Q

Sparse = Mapping[int, Q]


def _matrix(rows: Sequence[Sparse], width: int) -> DomainMatrix:
    entries = {i: {j: entry for j, entry in row.items() if entry} for i, row in enumerate(rows)}
    return DomainMatrix({i: row for i, row in entries.items() if row}, (len(rows), width), QQ)


def solve(equations: Sequence[Sparse], unknowns: int) -> list[Q] | None:
    """One solution, or None. Each equation holds its right-hand side at index `unknowns`."""
    reduced, pivots = _matrix(equations, unknowns + 1).rref(method="GJ")
    if unknowns in pivots:
        return None
    rows = reduced.to_dod()
    found = {unknown: rows[i].get(unknowns, ZERO) for i, unknown in enumerate(pivots)}
    return [found.get(unknown, ZERO) for unknown in range(unknowns)]


def dependent_rows(rows: Sequence[Sparse], width: int) -> set[int]:
    """The rows that are a combination of the others."""
    reduced, pivots = _matrix(rows, width).transpose().rref(method="GJ")
    spare = set(range(len(rows))) - set(pivots)
    return spare | {pivots[i] for i, row in reduced.to_dod().items() if len(row) > 1}


def inverse(rows: Sequence[Sequence[Q]]) -> list[list[Q]] | None:
    """The inverse of a square matrix, or None if it is singular."""
    square = _matrix([dict(enumerate(row)) for row in rows], len(rows))
    try:
        return square.inv().to_list() if rows else []
    except DMNonInvertibleMatrixError:
        return None
