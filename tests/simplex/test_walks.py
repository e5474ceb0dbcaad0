"""Whatever was done by hand, every method ends with the right verdict, and every query answers."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import get_args

from app.lp.errors import OverLimit
from app.lp.limits import Limits
from app.simplex import bases, moves, packed, search, sensitivity, survey, verdicts
from app.simplex.apply import apply
from app.simplex.available import available, rows_as_bounds
from app.simplex.methods import revised
from app.simplex.outcomes import Optimal
from app.simplex.propose import finish
from app.simplex.rules import Method, RuleName, Strategy
from app.simplex.state import start
from app.simplex.undo import undo_of
from tests.engine import LINEAR_METHODS
from tests.problems import COUNT, assert_proven, highs_answer, integer_points, random_ip, random_lp
from tests.simplex.walks import TABLEAU_METHODS, walk

ENDING_RULES = [RuleName.AUTO, RuleName.BLAND, RuleName.LEXICOGRAPHIC]


def last_state(problem, seed):
    return list(walk(problem, seed))[-1][1]


def open_ip(seed):
    problem = random_lp(seed)
    variables = (replace(v, integer=i < 3) for i, v in enumerate(problem.variables))
    return replace(problem, variables=tuple(variables))


def any_problem(seed):
    return [random_lp(seed), random_ip(seed), random_ip(seed, mixed=True), open_ip(seed)][seed % 4]


def check_linear(seed):
    state = last_state(random_lp(seed), seed)
    status, value = highs_answer(state.problem)
    for method in [Method.AUTO, *LINEAR_METHODS]:
        _, verdict = finish(state, Strategy(method, ENDING_RULES[seed % 3]))
        assert_proven(state.problem, verdict, status, value, (seed, method))


def check_boxed(seed):
    state = last_state(random_ip(seed, mixed=seed % 2), seed)
    problem, sign = state.problem, state.problem.sense.sign
    best = min((sign * problem.objective_at(p) for p in integer_points(problem)), default=None)
    incumbent, bound = search.standing(state)
    assert incumbent is None or sign * incumbent >= best, seed
    assert None in (bound, best) or sign * bound <= best, seed
    for method in TABLEAU_METHODS:
        _, verdict = finish(state, Strategy(method, ENDING_RULES[seed % 3]))
        if verdict.status == "limit" and method is Method.GOMORY and seed % 2:
            assert best is None or sign * verdict.bound <= best, seed
        elif best is None:
            assert verdict.status == "infeasible", (seed, method)
        else:
            assert (verdict.status, sign * verdict.objective) == ("optimal", best), (seed, method)


def check_open(seed):
    state = last_state(open_ip(seed), seed)
    runs = [(start(state.problem), Method.AUTO), *((state, each) for each in TABLEAU_METHODS)]
    ends = [finish(each, Strategy(method), Limits(steps=150))[1] for each, method in runs]
    settled = [v for v in ends if v.status != "limit" and not getattr(v, "relaxation_only", False)]
    assert len({(v.status, getattr(v, "objective", None)) for v in settled}) <= 1, seed
    return len(settled) == len(ends)


def check_offers(seed):
    for _, state in walk(any_problem(seed), seed):
        for move in filter(None, [*available(state), rows_as_bounds(state)]):
            assert apply(state, move).depth == state.depth + 1, (seed, move)


def check_queries(seed):
    for _, state in walk(any_problem(seed), seed):
        verdict, tableau = verdicts.evident(state), state.tableau
        if verdict:
            status, value = highs_answer(state.form.subproblem)
            assert_proven(state.form.subproblem, verdict, status, value, seed)
        if isinstance(verdict, Optimal):
            ranged = sensitivity.sensitivity(state).optimum
            if state.is_restricted:
                relaxed = state.problem.relaxed()
                assert_proven(relaxed, ranged, *highs_answer(relaxed), seed)
            else:
                assert ranged.objective == verdict.objective, seed
        if revised.has_carry(state):
            carry = revised.carry(state)
            assert carry.values == list(tableau.values), seed
            assert all(carry.generate(x) == tableau.column(x) for x in tableau.columns), seed
    with suppress(OverLimit):
        assert survey.all_bases(state), seed


def test_every_method_proves_the_right_end_of_a_linear_program():
    for seed in range(2 * COUNT):
        check_linear(seed)


def test_every_method_ends_an_integer_program_at_the_optimum_of_enumeration():
    for seed in range(COUNT // 2):
        check_boxed(seed)


def test_a_walk_changes_no_answer_of_an_integer_program_without_bounds():
    assert sum(map(check_open, range(COUNT // 2))) > 0.4 * COUNT


def test_no_move_on_offer_is_refused():
    for seed in range(COUNT):
        check_offers(seed)


def test_what_is_read_from_any_tableau_is_right():
    for seed in range(COUNT):
        check_queries(seed)


def test_a_tableau_is_the_same_from_a_near_state_as_from_the_standard_form(monkeypatch):
    carried, carry = [], bases._carried_over
    for seed in range(4 * COUNT):
        monkeypatch.setattr(bases, "_carried_over", lambda *_: None)
        afresh = list(walk(any_problem(seed), seed))
        monkeypatch.setattr(
            bases, "_carried_over", lambda *given: carried.append(carry(*given)) or carried[-1]
        )
        assert list(walk(any_problem(seed), seed)) == afresh, seed
    assert sum(map(bool, carried)) > COUNT / 2


def test_every_move_and_query_gives_the_same_on_packed_rows(monkeypatch):
    seeds = range(COUNT // 2)
    plain = [list(walk(any_problem(seed), seed)) for seed in seeds]
    monkeypatch.setattr(packed, "LARGE", 0)
    monkeypatch.setattr(packed, "VERY_LARGE", 0)
    walks = [list(walk(any_problem(seed), seed)) for seed in seeds]
    assert walks == plain
    rows = [row for each in walks for _, state in each for row in state.tableau.rows]
    assert sum(isinstance(row, packed.PackedRow) for row in rows) > len(rows) / 10
    for seed in seeds:
        check_queries(seed)


def test_a_pivot_taken_back_gives_the_very_state_before_it():
    undone = 0
    for seed in range(2 * COUNT):
        for (_, before), (move, after) in pairwise(walk(any_problem(seed), seed)):
            if undo := undo_of(before, move):
                assert undo.before(after) == before, seed
                undone += 1
    assert undone > COUNT


def test_the_walks_make_every_move_that_leads_to_a_tableau():
    made = {type(move) for seed in range(600) for move, _ in walk(any_problem(seed), seed)}
    others = {moves.StartElimination}
    assert set(get_args(moves.Move)) - made == others
