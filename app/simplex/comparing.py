"""Whether two models in the same variables allow the same points, with a point if they do not.

One model lies within another if no row of the other can be broken in it. Each row is one linear
program. Where its optimum does not settle it, the integer points are listed, or else searched.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from app.lp import proofs
from app.lp.errors import ProofError, Refusal
from app.lp.lazy import cached_property
from app.lp.numbers import ONE, ZERO, Q, ceiling, common_denominator, common_factor, floor, is_whole
from app.lp.problem import (
    Constraint,
    Problem,
    Relation,
    Sense,
    Terms,
    Variable,
    dot,
    fresh_name,
    weighted_sum,
)
from app.lp.watch import reporting
from app.simplex.outcomes import Infeasible, Optimal, Unbounded
from app.simplex.propose import finish
from app.simplex.state import start

MOST_LISTING_STEPS = 40_000
MOST_PROGRAMS = 1_500
MOST_GAPS = 100
Point = dict[str, Q]


class Undecided(Refusal):
    """The search among the integer points reached its limit."""


def allows(problem: Problem, point: Terms) -> bool:
    """Whether the point meets every row and bound, and is whole where it must be."""
    return not proofs.broken_rows(problem, point) and proofs.is_integer_point(problem, point)


def upper_rows(row: Constraint) -> Iterator[tuple[Terms, Q]]:
    """The row as one or two inequalities `terms <= limit`."""
    for side in [row.relation.side] if row.relation.side else [1, -1]:
        yield weighted_sum([(Q(side), row.terms)]), side * row.rhs


def _halves(problem: Problem, name: str, value: Q) -> Iterator[Problem]:
    old = problem.variable[name]
    for new in (replace(old, upper=floor(value)), replace(old, lower=ceiling(value))):
        yield replace(problem, variables=tuple(new if x is old else x for x in problem.variables))


class FeasibleSet:
    """The points that a model allows.

    >>> from app.formats import read_problem
    >>> loose, tight = (read_problem(f"max x; x + y <= {b}").problem for b in (6, 4))
    >>> print(*FeasibleSet(loose).point_outside(tight).values())
    6 0
    >>> FeasibleSet(tight).point_outside(loose) is None
    True
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self._solved = problem, 0

    def _highest(self, problem: Problem, terms: Terms) -> Optimal | Unbounded | Infeasible:
        """Of the relaxation. The engine checks each verdict's proof."""
        self._solved += 1
        if self._solved > MOST_PROGRAMS:
            raise Undecided(
                f"the search has reached the limit of {MOST_PROGRAMS:,} linear programs"
            )
        aim = replace(problem.relaxed(), sense=Sense.MAX, costs=terms, constant=ZERO)
        verdict = finish(start(aim))[1]
        if not isinstance(verdict, Optimal | Unbounded | Infeasible):
            raise Undecided("one linear program of the search is too long")
        return verdict

    def _range(self, name: str) -> tuple[Q | None, Q | None]:
        ends = [self._highest(self.problem, {name: sign}) for sign in (-ONE, ONE)]
        low, high = (end.point[name] if isinstance(end, Optimal) else None for end in ends)
        return low, high

    @cached_property
    def listed(self) -> list[Point] | None:
        """Every point, if all variables are integer and the points are few enough."""
        problem = self.problem
        if not problem.integers or len(problem.integers) < len(problem.variables):
            return None
        if isinstance(self._highest(problem, {}), Infeasible):
            return []
        box = {}
        for name in problem.variable:
            low, high = self._range(name)
            if low is None or high is None:
                return None
            box[name] = ceiling(low), floor(high)
        return _points_in(box, [pair for row in problem.constraints for pair in upper_rows(row)])

    @property
    def is_empty(self) -> bool:
        """No point meets all the rows."""
        return self._above(self.problem, {}, -ONE) is None

    def _above(self, problem: Problem, terms: Terms, limit: Q) -> Point | None:
        """A point at which `terms > limit`, by branch and bound."""
        step = common_factor(terms.values()) if set(terms) <= set(problem.integers) else None
        nodes = deque([problem])
        while nodes:
            # Depth first finds a point soonest, but may go on for ever in an unbounded region.
            node = nodes.pop() if 2 * self._solved < MOST_PROGRAMS else nodes.popleft()
            verdict = self._highest(node, terms)
            if isinstance(verdict, Infeasible):
                continue
            point = dict(verdict.point)
            if isinstance(verdict, Unbounded):
                scale = common_denominator(verdict.ray.values())
                steps = floor((limit - dot(terms, point)) / dot(terms, verdict.ray) / scale) + 1
                point = {
                    x: at + max(ZERO, steps) * scale * verdict.ray[x] for x, at in point.items()
                }
            elif (floor(verdict.objective / step) * step if step else verdict.objective) <= limit:
                continue
            if (
                name := next((x for x in problem.integers if not is_whole(point[x])), None)
            ) is None:
                return point
            if problem is self.problem and self.listed is not None:
                return next((each for each in self.listed if dot(terms, each) > limit), None)
            nodes.extend(_halves(node, name, point[name]))
        return None

    def point_breaking(self, rows: Sequence[Constraint]) -> Point | None:
        """A point of this set that breaks one of the rows, if there is one."""
        own = [pair for row in _all_rows(self.problem) for pair in upper_rows(row)]
        asked = (pair for row in rows for pair in upper_rows(row) if pair not in own)
        return next(filter(None, (self._above(self.problem, *pair) for pair in asked)), None)

    def _fractional(self, name: str) -> Point | None:
        """A point at which a continuous variable is not whole: it keeps a margin inside a gap."""
        problem, (low, high) = self.problem, self._range(name)
        if (some := self._above(problem, {}, -ONE)) is None or not is_whole(some[name]):
            return some
        margin = Variable(fresh_name("margin", problem.variable))
        wider = replace(problem, variables=(*problem.variables, margin))
        first = floor(low) if low is not None else some[name] - MOST_GAPS // 2
        for whole in (first + k for k in range(MOST_GAPS)):
            if high is not None and whole >= high and low is not None:
                return None
            above = Constraint("above", {name: ONE, margin.name: -ONE}, Relation.GE, whole)
            below = Constraint("below", {name: ONE, margin.name: ONE}, Relation.LE, whole + 1)
            gap = [replace(x, name=fresh_name(x.name, problem.constraint)) for x in (above, below)]
            if point := self._above(wider.with_constraints(*gap), {margin.name: ONE}, ZERO):
                return {x: point[x] for x in problem.variable}
        raise Undecided(
            f"{name} may or may not be whole at every point: say whether it is an integer"
        )

    def point_outside(self, other: Problem) -> Point | None:
        """A point that this model allows and the other does not, if there is one."""
        loose = (self._fractional(x) for x in other.integers if x not in self.problem.integers)
        point = next(filter(None, chain([self.point_breaking(_all_rows(other))], loose)), None)
        if point and (not allows(self.problem, point) or allows(other, point)):
            raise ProofError("the point does not separate the two models")
        return point


def _all_rows(problem: Problem) -> list[Constraint]:
    return [*problem.constraints, *proofs.bound_rows(problem)]


def _points_in(box: dict[str, tuple[Q, Q]], rows: Sequence[tuple[Terms, Q]]) -> list[Point] | None:
    """Fix one variable after another, as far as the rest can still satisfy each row."""

    def least(terms: Terms, name: str) -> Q:
        return min(terms.get(name, ZERO) * end for end in box[name])

    names, steps = list(box), 0
    spare = [limit - sum((least(terms, x) for x in names), ZERO) for terms, limit in rows]
    partial: list[tuple[tuple[Q, ...], list[Q]]] = [((), spare)]
    for name in names:
        sizes = [(terms.get(name, ZERO), least(terms, name)) for terms, _ in rows]
        longer = []
        for values, spare in reporting(partial):
            room = [(a, left + lowest) for (a, lowest), left in zip(sizes, spare, strict=True)]
            low = max([box[name][0], *(ceiling(left / a) for a, left in room if a < 0)])
            high = min([box[name][1], *(floor(left / a) for a, left in room if a > 0)])
            if (steps := steps + max(0, int(high - low) + 1)) > MOST_LISTING_STEPS:
                return None
            for value in map(Q, range(int(low), int(high) + 1)):
                longer.append(((*values, value), [left - a * value for a, left in room]))
        partial = longer
    return [
        dict(zip(names, values, strict=True))
        for values, spare in partial
        if min(spare, default=0) >= 0
    ]
