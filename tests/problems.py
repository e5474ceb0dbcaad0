"""Problems for tests, and oracles that share no code with the engine."""

import itertools
import os
import random
from dataclasses import replace

import highspy
import pytest
import sympy

from app.examples import examples
from app.formats import read_problem
from app.lp import proofs
from app.lp.numbers import Q
from app.lp.problem import Constraint, Problem, Relation, Sense, Variable
from app.simplex.moves import Branch
from app.simplex.propose import run
from app.simplex.rules import Method, Strategy
from app.simplex.state import start

COUNT = int(os.environ.get("PIVOTBOARD_TEST_PROBLEMS", "160"))
BOUNDS = (
    [(0, None)] * 6
    + [(None, None)] * 2
    + [(None, 0), (0, 3), (-2, 2), (1, None), (None, 4), (1, 1)]
)
# Wyndor Glass after its first pivot. The last row's right side should be 6.
WYNDOR_WITH_A_SLIP = """\
    x1 x2 x3  x4 x5 RHS
z   -3  0  0 5/2  0  30
x3   1  0  1   0  0   4
x2   0  1  0 1/2  0   6
x5   3  0  0  -1  1  30
"""


def typed(text):
    """Semicolons part the lines."""
    return read_problem(text.replace(";", "\n")).problem


def gallery(slug):
    return read_problem(examples()[slug].text).problem


def relaxed_optimum(problem):
    turns = run(start(problem), Strategy(Method.BRANCH_AND_BOUND))
    return next(turn.state for turn in turns if isinstance(turn.outcome.move, Branch))


def dense(rows):
    return sympy.Matrix([[sympy.Rational(str(entry)) for entry in row] for row in rows])


def _terms(rng, names, sizes):
    return {name: Q(size) for name in names if (size := rng.choice(sizes))}


def _exact(bound):
    return None if bound is None else Q(bound)


def random_lp(seed):
    """Small, and rich in degeneracy, redundant rows, zero rows and columns, and odd bounds."""
    rng = random.Random(seed)
    names = [f"x{j + 1}" for j in range(rng.randint(1, 5))]
    sizes = [0, 0, 0, 1, 1, -1, 2, -2, 3, Q(1, 2)]
    variables = [Variable(name, *map(_exact, rng.choice(BOUNDS))) for name in names]
    inside = {v.name: v.lower if v.lower is not None else (v.upper or Q(0)) for v in variables}
    anchored = rng.random() < 0.6
    rows = []
    for i in range(rng.randint(0, 5)):
        terms = _terms(rng, names, sizes)
        relation = rng.choice([Relation.LE, Relation.LE, Relation.GE, Relation.EQ])
        rhs = Q(rng.choice([0, 0, 0, 1, 2, 4, -1, -3]))
        if anchored:
            rhs = sum((size * inside[x] for x, size in terms.items()), abs(rhs) * relation.side)
        if rows and rng.random() < 0.2:
            one, other = rng.choice(rows), rng.choice(rows)
            terms = {x: s for x in names if (s := one.terms.get(x, 0) + other.terms.get(x, 0))}
            relation, rhs = one.relation, one.rhs + other.rhs
        rows.append(Constraint(f"c{i + 1}", terms, relation, rhs))
    costs = _terms(rng, names, sizes)
    return Problem(
        rng.choice(list(Sense)), costs, tuple(rows), tuple(variables), Q(rng.choice([0, 5]))
    )


def random_ip(seed, mixed=False):
    """Inside the box from -3 to 4, by bounds or by rows, with fractional data."""
    rng = random.Random(seed)
    names = [f"x{j + 1}" for j in range(rng.randint(2, 3))]
    sizes = [0, 1, 2, 3, 5, -1, -2, -4, Q(2, 3), Q(-3, 2)]
    variables, rows = [], []
    for name in names:
        lower, upper = rng.choice(
            [(0, None), (0, None), (None, None), (Q(-3, 2), Q(7, 2)), (None, 3)]
        )
        variables.append(Variable(name, _exact(lower), _exact(upper), integer=True))
        if lower is None:
            rows.append(({name: Q(2)}, Relation.GE, Q(-5)))
        if upper is None:
            rows.append(({name: Q(1)}, Relation.LE, Q(4)))
    if mixed:
        variables[-1] = replace(variables[-1], integer=False)
    for _ in range(rng.randint(1, 3)):
        relation = rng.choice([Relation.LE] * 5 + [Relation.GE, Relation.EQ])
        rows.append(
            (_terms(rng, names, sizes), relation, Q(rng.randint(-2, 14), rng.choice([1, 2])))
        )
    constraints = tuple(Constraint(f"c{i + 1}", *row) for i, row in enumerate(rows))
    return Problem(
        rng.choice(list(Sense)), _terms(rng, names, sizes), constraints, tuple(variables)
    )


def integer_points(problem):
    """Every feasible point of a `random_ip`; for a continuous last variable, both ends."""
    *_, last = problem.variables
    bounds = [
        Constraint("", {v.name: Q(1)}, relation, limit)
        for v in problem.variables
        for relation, limit in ((Relation.GE, v.lower), (Relation.LE, v.upper))
        if limit is not None
    ]
    rows = [*problem.constraints, *bounds]
    for values in itertools.product(range(-3, 5), repeat=len(problem.integers)):
        point = {name: Q(value) for name, value in zip(problem.integers, values, strict=True)}
        ends = [row.slack(point) / row.terms[last.name] for row in rows if last.name in row.terms]
        for full in [point] if last.integer else [point | {last.name: end} for end in ends]:
            if all(row.holds_at(full) for row in rows):
                yield full


def _run_highs(problem, costs):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("presolve", "off")
    index = {name: j for j, name in enumerate(problem.variable)}
    for v in problem.variables:
        lower = -highspy.kHighsInf if v.lower is None else float(v.lower)
        upper = highspy.kHighsInf if v.upper is None else float(v.upper)
        highs.addCol(float(problem.sense.sign * costs.get(v.name, 0)), lower, upper, 0, [], [])
    for row in problem.constraints:
        lower = -highspy.kHighsInf if row.relation is Relation.LE else float(row.rhs)
        upper = highspy.kHighsInf if row.relation is Relation.GE else float(row.rhs)
        columns, sizes = [index[x] for x in row.terms], [float(a) for a in row.terms.values()]
        highs.addRow(lower, upper, len(columns), columns, sizes)
    highs.run()
    return highs.getModelStatus(), highs.getObjectiveValue()


def highs_answer(problem):
    """The status and the optimum. Feasibility is asked apart, since HiGHS may leave it open."""
    if _run_highs(problem, {})[0] == highspy.HighsModelStatus.kInfeasible:
        return "infeasible", None
    status, value = _run_highs(problem, problem.costs)
    if status == highspy.HighsModelStatus.kOptimal:
        return "optimal", problem.sense.sign * value + float(problem.constant)
    return "unbounded", None


def assert_proven(problem, verdict, status, value, context):
    assert verdict.status == status, context
    if status == "optimal":
        assert float(verdict.objective) == pytest.approx(value, abs=1e-6), context
        proofs.check_optimal(problem, verdict.point, verdict.duals)
    elif status == "infeasible":
        proofs.check_infeasible(problem, verdict.farkas)
    else:
        proofs.check_unbounded(problem, verdict.point, verdict.ray)
