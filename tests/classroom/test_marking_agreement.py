"""Marking on random problems, against HiGHS and against the meaning of a simplex pivot."""

import random
import re
from fractions import Fraction

import pytest

from app.lp.limits import DEFAULT_LIMITS
from app.simplex.apply import apply
from app.simplex.judging import course, judge
from app.simplex.judging.faults import Objection
from app.simplex.judging.offers import offers
from app.simplex.moves import Pivot
from app.simplex.rules import Method, RuleName, Strategy
from app.simplex.state import start
from app.stepping.blanks import Standing, blank_key
from app.subjects.tableau.marking import diagnosis, verdicts
from app.subjects.tableau.marking.entries import Computation
from app.subjects.tableau.marking.tasks import VERDICTS
from app.subjects.tableau.style import Notation, Signs
from tests.engine import TABLEAU, options_of, solution
from tests.problems import highs_answer, integer_points, random_ip, random_lp

SEEDS = 32
LINEAR = ["auto", "two-phase", "big-m", "auxiliary", "dual", "revised", "bounded", "primal-dual"]


def on_the_page(state, strategy):
    rows, columns = range(len(state.tableau.rows)), state.tableau.columns
    return [Pivot(row, column) for row in rows for column in columns] + offers(state, strategy)


def wander(problem, strategy, rng):
    """Any right moves until a verdict is accepted, with a sentence for every wrong answer."""
    state, notation = start(problem), rng.choice(list(Notation))
    for _ in range(200):
        signs, due, right = Signs(state, notation), course.advice(state, strategy), []
        for status in VERDICTS:
            if TABLEAU.marking.judge_verdict(state, options_of(strategy), status) is None:
                return state, status
            assert "None" not in verdicts.against(signs, status)
        for move in on_the_page(state, strategy):
            ruling = judge.judge(state, strategy, move)
            if isinstance(ruling, Objection):
                assert "None" not in diagnosis.of_move(signs, move, ruling, due)
            else:
                right.append(ruling)
        assert right, "the page offers no right answer"
        state = apply(state, rng.choice(right))
    raise AssertionError("right moves did not reach a verdict")


@pytest.mark.parametrize("method", LINEAR)
def test_any_run_of_accepted_moves_ends_in_the_verdict_of_highs(method):
    for seed in range(SEEDS):
        rng, problem = random.Random(seed), random_lp(seed)
        state, status = wander(problem, Strategy(Method(method), rng.choice(list(RuleName))), rng)
        expected, optimum = highs_answer(problem)
        assert status == expected, seed
        if status == "optimal":
            assert float(course.shown(state, Strategy()).objective) == pytest.approx(optimum), seed


@pytest.mark.parametrize("method", ["auto", "gomory", "branch-and-bound", "branch-and-cut"])
def test_any_run_of_accepted_cuts_and_branches_ends_at_the_best_integer_point(method):
    for seed in range(SEEDS // 4):
        problem, strategy = random_ip(seed), Strategy(Method(method))
        state, status = wander(problem, strategy, random.Random(seed))
        values = [problem.sense.sign * problem.objective_at(x) for x in integer_points(problem)]
        assert status == ("optimal" if values else "infeasible"), seed
        if values:
            assert problem.sense.sign * course.shown(state, strategy).objective == min(values), seed


def test_with_no_rule_a_pivot_is_accepted_just_when_it_improves_and_stays_feasible():
    strategy, judged = Strategy(Method.TWO_PHASE), 0
    for seed in range(3 * SEEDS):
        state = start(random_lp(seed))
        tableau = state.tableau
        if not tableau.is_feasible or not tableau.is_priced_out:
            continue
        for move in on_the_page(state, strategy):
            if isinstance(move, Pivot) and (entry := tableau.entry(move.row, move.column)):
                cost = tableau.costs[0][tableau.index[move.column]]
                stays_optimal = not (cost or state.improving or move.column in tableau.basis)
                is_legal = (
                    (cost < 0 or stays_optimal)
                    and entry > 0
                    and apply(state, move).tableau.is_feasible
                )
                assert isinstance(judge.judge(state, strategy, move), Pivot) == is_legal, seed
                judged += 1
    assert judged > 40


@pytest.mark.parametrize("notation", list(Notation))
def test_the_working_that_a_wrong_entry_is_given_comes_to_the_right_entry(notation):
    checked = 0
    for seed in range(SEEDS):
        state, strategy = start(random_lp(seed)), Strategy(Method(LINEAR[seed % len(LINEAR)]))
        for move in solution(state, options_of(strategy)):
            if isinstance(move, Pivot):
                pending = Computation(state, move, notation)
                wrong = dict.fromkeys(map(blank_key, pending.asked), "991")
                for blank in pending.marked(wrong, DEFAULT_LIMITS):
                    _, _, formula = blank.working.removesuffix(".").partition("Work out ")
                    if formula and "M" not in formula:
                        typed = {blank.key: str(evaluated(formula))}
                        again = {each.key: each for each in pending.marked(typed, DEFAULT_LIMITS)}
                        assert again[blank.key].standing is Standing.RIGHT, (seed, blank)
                        checked += 1
            state = apply(state, move)
    assert checked > 100


def evaluated(formula):
    plain = formula.translate(str.maketrans("−×÷", "-*/"))
    return eval(re.sub(r"\d+", r"Fraction(\g<0>)", plain), {"Fraction": Fraction})
