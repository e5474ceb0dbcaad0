"""Whether a student's problem is the dual, and which rule of dualising it breaks if it is not.

Books differ in the order of the rows, their scale, and the sign of each dual variable. So the
two are the same if their inequalities agree once each variable is multiplied by some factor.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, permutations, product
from typing import NamedTuple

from app.lp import proofs
from app.lp.numbers import ONE, ZERO, Q, common_factor
from app.lp.problem import Problem, Terms, Variable
from app.simplex.comparing import upper_rows

_MOST_WAYS = 600
MOST_PERMUTED = 5
_Inequality = tuple[frozenset[tuple[str, Q]], Q]


class Standing(NamedTuple):
    """A true dual variable is `factor` times the student's variable `name`."""

    name: str
    factor: Q


Convention = Mapping[str, Standing]


def in_convention(dual: Problem, convention: Convention) -> Problem:
    """The true dual, written in the student's variables."""

    def terms(old: Terms) -> Terms:
        return {convention[y].name: size * convention[y].factor for y, size in old.items()}

    def variable(old: Variable) -> Variable:
        name, factor = convention[old.name]
        return Variable(name, *((old.lower, old.upper) if factor > 0 else (old.upper, old.lower)))

    rows = tuple(replace(row, terms=terms(row.terms)) for row in dual.constraints)
    variables = tuple(map(variable, dual.variables))
    return replace(dual, costs=terms(dual.costs), constraints=rows, variables=variables)


def _inequalities(problem: Problem) -> set[_Inequality]:
    """In lowest terms, without a sign restriction that a row of one variable implies."""
    found = set()
    for row in (*problem.constraints, *proofs.bound_rows(problem)):
        for terms, limit in upper_rows(row):
            unit = common_factor(terms.values()) if terms else abs(limit)
            if terms or limit < 0:
                found.add((frozenset((y, size / unit) for y, size in terms.items()), limit / unit))
    tighter = {terms for terms, limit in found if len(terms) == 1 and limit < 0}
    return {(terms, limit) for terms, limit in found if limit or terms not in tighter}


def _factors(own: Problem, dual: Problem, name: str, true: str, scale: Q) -> list[Q]:
    """The objective fixes the factor, unless the variable costs nothing."""
    cost, wanted = own.costs.get(name, ZERO), dual.costs.get(true, ZERO)
    if cost or wanted:
        return [cost / (scale * wanted)] if cost and wanted else []
    mine = [row.terms[name] / row.rhs for row in own.constraints if row.rhs and name in row.terms]
    theirs = [
        row.terms[true] / row.rhs for row in dual.constraints if row.rhs and true in row.terms
    ]
    return list(
        dict.fromkeys([ONE, -ONE, *(size / other for size in mine for other in theirs[:1])])
    )


def _matching(own: Problem, dual: Problem, scale: Q) -> Convention | None:
    """The student's objective is taken to be `scale` times the true one."""
    names, found = list(dual.variable), _inequalities(own)
    if own.constant not in (ZERO, scale * dual.constant):
        return None
    for order in permutations(names) if len(names) <= MOST_PERMUTED else [tuple(names)]:
        pairs = list(zip(order, names, strict=True))
        ways = product(*(_factors(own, dual, x, y, scale) for x, y in pairs))
        for factors in islice(ways, _MOST_WAYS if list(order) == names else 8):
            convention = {y: Standing(x, k) for (x, y), k in zip(pairs, factors, strict=True)}
            if _inequalities(in_convention(dual, convention)) == found:
                return convention
    return None


def convention_of(own: Problem, dual: Problem) -> Convention | None:
    """How the student's variables stand to the true ones, if the two problems are the same."""
    return _matching(own, dual, Q(own.sense.sign * dual.sense.sign))


def has_scaled_objective(own: Problem, dual: Problem) -> bool:
    """It is the dual but for a factor in its objective, which spoils weak duality."""
    sizes = {abs(own.costs[y] / size) for y, size in dual.costs.items() if y in own.costs}
    sense = own.sense.sign * dual.sense.sign
    return (
        len(sizes) == 1 and len(dual.costs) > 1 and bool(_matching(own, dual, sense * min(sizes)))
    )


def sign_conventions(dual: Problem) -> Iterator[Convention]:
    """Those that a wrong answer may have meant, the likeliest first."""
    names = list(dual.variable)
    non_negative = tuple(-1 if each.upper == 0 else 1 for each in dual.variables)
    usual: list[Sequence[int]] = [(1,) * len(names), non_negative, (-1,) * len(names)]
    free = [
        (1, -1) if each.lower is None and each.upper is None else (k,)
        for each, k in zip(dual.variables, non_negative, strict=True)
    ]
    for signs in dict.fromkeys([*usual, *islice(product(*free), 8)]):
        yield {name: Standing(name, Q(sign)) for name, sign in zip(names, signs, strict=True)}


def with_signs_as_bounds(own: Problem, rows: int) -> Problem:
    """A spare row such as −y ≤ 0 is a sign restriction."""
    kept, variables = list(own.constraints), dict(own.variable)
    for row in reversed(own.constraints):
        if len(kept) > rows and len(row.terms) == 1 and not row.rhs and row.relation.side:
            [(name, size)] = row.terms.items()
            is_upper = size * row.relation.side > 0
            variables[name] = Variable(name, None, ZERO) if is_upper else Variable(name)
            kept.remove(row)
    return replace(own, constraints=tuple(kept), variables=tuple(variables.values()))
