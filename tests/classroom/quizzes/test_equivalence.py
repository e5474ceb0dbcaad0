"""Rewritings of a model or a dual are accepted, and each counterexample separates the two.

Points are checked here with Python's own fractions, and integer models by trying every point.
"""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from app.formats.typed import write_typed
from app.lp import duality
from app.lp.numbers import Q
from app.lp.problem import Constraint, Relation, Sense, weighted_sum
from app.lp.proofs import bound_rows
from app.lp.standard import standard_form
from app.simplex.comparing import FeasibleSet
from app.views.problem import as_problem
from tests.classroom.quizzes.asking import first_part
from tests.problems import highs_answer, random_ip, random_lp

SEEDS = range(60)


def holds(problem, point):
    for row in (*problem.constraints, *bound_rows(problem)):
        left = sum(Fraction(str(size)) * point[name] for name, size in row.terms.items())
        rhs = Fraction(str(row.rhs))
        if not {"<=": left <= rhs, ">=": left >= rhs, "=": left == rhs}[row.relation]:
            return False
    return all(point[name].denominator == 1 for name in problem.integers)


def scaled(row, factor):
    relation = row.relation if factor > 0 else row.relation.flipped
    return Constraint(row.name, weighted_sum([(factor, row.terms)]), relation, factor * row.rhs)


def reordered(problem, rng, *, split=True):
    """Rows scaled and shuffled, equations split in two, and perhaps max z as min −z."""
    rows = []
    for row in problem.constraints:
        is_split = split and row.relation is Relation.EQ and rng.random() < 0.4
        halves = (
            [replace(row, relation=x) for x in (Relation.LE, Relation.GE)] if is_split else [row]
        )
        rows += [
            scaled(each, Q(rng.choice([1, 1, -1, 2, -3]), rng.choice([1, 1, 2]))) for each in halves
        ]
    rng.shuffle(rows)
    problem = replace(
        problem, constraints=tuple(replace(x, name=f"c{k}") for k, x in enumerate(rows, 1))
    )
    if rng.random() < 0.5:
        return problem
    other = Sense.MAX if problem.sense is Sense.MIN else Sense.MIN
    return replace(
        problem,
        sense=other,
        costs=weighted_sum([(Q(-1), problem.costs)]),
        constant=-problem.constant,
    )


def rewritten(problem, rng):
    """Also with a sum of two rows, and with an equation added into the objective."""
    upper = [scaled(x, Q(x.relation.side or 1)) for x in problem.constraints][:2]
    if upper:
        terms = weighted_sum((Q(1), row.terms) for row in upper)
        problem = problem.with_constraints(
            Constraint("sum", terms, Relation.LE, sum(x.rhs for x in upper) + 1)
        )
    for row in [x for x in problem.constraints if x.relation is Relation.EQ][:1]:
        costs = weighted_sum([(Q(1), problem.costs), (Q(2), row.terms)])
        problem = replace(problem, costs=costs, constant=problem.constant - 2 * row.rhs)
    return reordered(problem, rng)


def spoiled(problem, rng):
    rows = list(problem.constraints)
    k = rng.randrange(len(rows))
    name = rng.choice(list(problem.variable))
    rows[k] = rng.choice(
        [
            replace(rows[k], rhs=rows[k].rhs + rng.choice([-1, 1])),
            replace(
                rows[k], relation=rng.choice([x for x in Relation if x is not rows[k].relation])
            ),
            replace(rows[k], terms=weighted_sum([(Q(1), rows[k].terms), (Q(1), {name: Q(1)})])),
        ]
    )
    return replace(problem, constraints=tuple(rows))


def point_in(words):
    plain = words.partition(", but")[0].translate(str.maketrans("₁₂₃₄₅−", "12345-"))
    return {name: Fraction(value) for name, value in re.findall(r"(x\d) = ([-0-9/]+)", plain)}


KINDS = {
    "linear": random_lp,
    "integer": random_ip,
    "mixed": lambda seed: random_ip(seed, mixed=True),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_equivalent_rewriting_of_a_model_is_right(kind):
    for seed in SEEDS:
        story = KINDS[kind](seed)
        assert (
            first_part(story, "formulate").judge(write_typed(rewritten(story, random.Random(seed))))
            is None
        ), seed


@pytest.mark.parametrize("kind", KINDS)
def test_each_counterexample_is_allowed_by_the_one_model_and_not_by_the_other(kind):
    separated = 0
    for seed in SEEDS:
        rng, story = random.Random(seed), KINDS[kind](seed)
        if not story.constraints:
            continue
        model = reordered(spoiled(story, rng), rng)
        if mistake := first_part(story, "formulate").judge(write_typed(model)):
            point, is_loose = point_in(mistake.words), mistake.fault == "allows-too-much"
            assert (holds(model, point), holds(story, point)) == (is_loose, not is_loose), seed
            separated += 1
        elif kind == "linear":
            for sign, name in product((1, -1), story.variable):
                both = [
                    highs_answer(replace(x, sense=Sense.MAX, costs={name: Q(sign)}, constant=Q(0)))
                    for x in (model, story)
                ]
                assert both[0][0] == both[1][0] and both[0][1] == pytest.approx(both[1][1]), seed
    assert separated >= 15


def test_integer_models_are_called_equal_just_when_they_have_the_same_points():
    outcomes = set()
    for seed in SEEDS[:24]:
        story = random_ip(seed)
        model = spoiled(story, random.Random(seed))
        grid = [
            dict(zip(story.variable, map(Fraction, x), strict=True))
            for x in product(range(-6, 8), repeat=len(story.variables))
        ]
        own = [x for x in grid if holds(story, x)]
        assert len(FeasibleSet(story).listed) == len(own), seed
        if FeasibleSet(model).listed is not None and all(
            abs(x) < 6 for each in FeasibleSet(model).listed for x in each.values()
        ):
            is_equal = own == [x for x in grid if holds(model, x)]
            assert (first_part(story, "formulate").judge(write_typed(model)) is None) == is_equal, (
                seed
            )
            outcomes.add(is_equal)
    assert outcomes == {True, False}


def duals():
    for seed in SEEDS:
        primal = duality.with_signs_only(random_lp(seed))
        if primal.constraints:
            yield seed, random.Random(seed), primal


def dual_by_the_book(primal, rng):
    """Some rows are first multiplied by −1 or 2, as books do to bring them into their own form."""
    rows = tuple(
        scaled(row, Q(rng.choice([1, -1, 2]) if row.rhs else rng.choice([1, -1])))
        for row in primal.constraints
    )
    return duality.dual(replace(primal, constraints=rows))


def test_a_dual_is_right_in_any_order_scaling_and_sign_convention():
    for seed, rng, primal in duals():
        dual = reordered(dual_by_the_book(primal, rng), rng)
        assert first_part(primal, "write-dual").judge(write_typed(dual)) is None, seed


def test_a_spoiled_dual_is_refused_unless_it_still_has_the_duals_optimum():
    refused = 0
    for seed, rng, primal in duals():
        dual = duality.dual(primal)
        wrong = spoiled(dual, rng)
        if mistake := first_part(primal, "write-dual").judge(write_typed(wrong)):
            assert mistake.words.startswith("Your constraint"), (seed, mistake)
            refused += 1
        else:
            assert highs_answer(wrong)[0] == highs_answer(dual)[0], seed
    assert refused >= 45


def test_a_standard_form_is_right_in_any_order_and_scale_and_wrong_with_a_reversed_slack():
    for seed in SEEDS:
        rng, problem = random.Random(seed), random_lp(seed)
        form, part = standard_form(problem), first_part(problem, "standard-form")
        written = as_problem(form)
        assert part.judge(write_typed(reordered(written, rng, split=False))) is None, seed
        for slack in [x for x, each in form.by_slack.items() if len(each.terms) > 1][:1]:
            rows = [
                replace(x, terms={k: -a if k == slack else a for k, a in x.terms.items()})
                for x in written.constraints
            ]
            mistake = part.judge(write_typed(replace(written, constraints=tuple(rows))))
            assert mistake and "wrong sign" in mistake.words, seed
