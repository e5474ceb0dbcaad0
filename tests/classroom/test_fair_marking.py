"""What slips cost, and what is no mistake at all. The tableaus are those of the Wyndor example."""

from dataclasses import replace

import pytest

from app.classroom import answering, filling, hints, setting
from app.classroom.plan import Recipe
from app.classroom.score import cost, score, whole
from app.lp.limits import DEFAULT_LIMITS
from app.lp.numbers import Q
from app.sessions.origin import Origin
from app.simplex import moves as m
from app.simplex.methods import gomory
from app.simplex.moves import Pivot as P
from app.simplex.propose import finish
from app.simplex.rules import CutRule, Method, Strategy
from app.simplex.state import start
from tests.classroom.school import DIET, MIXED, WYNDOR, plan, sit
from tests.classroom.test_filling_in import SECOND, computing, hand_in
from tests.problems import integer_points, random_ip

DEGENERATE = "max x1+x2; x1<=1; x2<=1; x1+x2<=2"
# Taha's example, which ends at (4, 3) after two cuts.
TAHA = "max 7x1+10x2; -x1+3x2<=6; 7x1+x2<=35; int x1, x2"


def right(student):
    return {key: str(value) for key, value in student.now.blanks.answers().items()}


def final_score(student):
    hand_in(student, right(student))
    student.does(answering.move, P(2, "x1"))
    hand_in(student, right(student))
    student.does(answering.verdict, "optimal")
    return whole(score(student.now.row))


def test_junk_in_one_tableau_ends_far_below_one_slip_and_is_told_no_formula(library):
    junk, slip = computing(library), computing(library)
    marked = hand_in(junk, dict.fromkeys(SECOND["bottom"], "77"))
    assert {each.words for each in marked.values()} == {"77 is not right."}
    hand_in(slip, SECOND["bottom"] | {"3": "7"})
    assert (junk.now.row.mistakes, cost(junk.now.row)) == (16, 8)
    assert (final_score(junk), final_score(slip)) == (38, 91)


def test_a_hint_brings_the_formulas(library):
    student = computing(library)
    hand_in(student, {"3": "7"})
    student.does(hints.take)
    assert [x.words for x in filling.blanks(student.now) if x.fault] == [
        "7 is not right. Work out 18 − 2 × 6."
    ]


@pytest.mark.parametrize(
    ("notation", "slip"),
    [
        ("bottom", {"2": "-6", "3": "30", "z": "-30"}),
        ("top", {"2:x4": "-1/2", "3:x4": "1", "z:x4": "5/2"}),
        ("dictionary", {"2": "-6", "3": "30", "z": "-30"}),
        ("cj-zj", {"2": "7", "3": "4", "z": "35"}),
        ("bottom", {"3": "30", "3:x2": "4", "3:x4": "1"}),
        ("bottom", {"2": "12", "2:x2": "2", "2:x4": "1", "3": "-6", "3:x2": "-2", "3:x4": "-2"}),
    ],
)
def test_a_slip_that_is_carried_through_costs_what_one_wrong_entry_does(library, notation, slip):
    student, other = computing(library, notation), computing(library, notation)
    assert sum(bool(x.fault) for x in hand_in(student, SECOND[notation] | slip).values()) == len(
        slip
    )
    hand_in(other, SECOND[notation] | {"1": "5"})
    assert cost(student.now.row) == cost(other.now.row) > 0
    assert student.now.row.mistakes == 1


def test_a_carried_slip_costs_nothing_when_it_comes_later_or_stays_behind(library):
    student = computing(library)
    for texts in ({"2": "-6"}, {"3": "30"}, {"2": "6"}):
        hand_in(student, texts)
    assert (cost(student.now.row), student.now.row.mistakes) == (Q(1, 2), 1)


def test_the_row_of_z_may_stay_empty_in_phase_one_only(library):
    student = sit(library, MIXED, task="compute", method="two-phase")
    for move in (m.AddArtificials((0,), "two-phase"), m.PriceOut(), P(0, "x1")):
        student.does(answering.move, move)
    step, texts = student.now.row.step, right(student)
    assert any(key.startswith("z") for key in texts)
    hand_in(student, {key: text for key, text in texts.items() if not key.startswith("z")})
    assert (student.now.row.step, student.now.row.mistakes) == (step + 1, 0)
    later = computing(library)
    hand_in(later, {key: text for key, text in right(later).items() if not key.startswith("z")})
    assert later.now.row.step == 0


def reading(library):
    student = sit(library, DEGENERATE, task="read-tableau")
    student.does(answering.verdict, "optimal")
    return student


def test_half_a_vector_of_duals_is_neither_right_nor_wrong(library):
    student = reading(library)
    assert hand_in(student, {"dual:c1": "0", "dual:c3": "1"})["dual:c3"].standing == "waiting"
    hand_in(student, {"value:x1": "1", "value:x2": "1", "objective": "2", "dual:c2": "0"})
    assert score(student.now.row) == 100


def test_a_basic_slack_of_zero_is_not_called_room_to_spare(library):
    marked = hand_in(reading(library), dict.fromkeys(["dual:c1", "dual:c2", "dual:c3"], "1"))
    [words] = [each.words for each in marked.values() if each.fault]
    assert (
        "bound z by 4, and not by 2" in words and "is 0 but basic" in words and "room" not in words
    )


@pytest.mark.parametrize(("text", "is_stated"), [(DIET, True), (TAHA, True), (WYNDOR, False)])
def test_a_rule_is_stated_for_dual_pivots_wherever_one_can_occur(text, is_stated):
    said = " ".join(plan(text, rule="bland").requirements)
    assert ("the negative basic variable of lowest index leaves" in said) == is_stated


def test_the_question_is_the_same_whether_or_not_a_pivot_is_due(library):
    student, prompts = sit(library), set()
    for move in (P(1, "x2"), P(2, "x1")):
        student.does(answering.move, move)
        now = student.now
        prompts.add(now.plan.marking.question(now.state, now.plan.options, now.plan.work).prompt)
    assert prompts == {"Pick a pivot in the tableau, or give your verdict."}


def test_going_on_to_another_optimum_is_no_mistake_but_leaving_the_region_is(library):
    student = sit(library, "max x1 + x2; x1 + x2 <= 4; x2 <= 3", rule="dantzig")
    student.does(answering.move, P(0, "x1"))
    assert student.does(answering.move, P(0, "x2")).fault == "not-smallest-ratio"
    assert student.does(answering.move, P(1, "x2")) is None
    assert student.does(answering.verdict, "optimal") is None


def test_the_key_of_a_new_exercise_cuts_as_the_book_does():
    made = plan(TAHA, method="gomory")
    turns = made.marking.solution(made.origin.state(), made.options, DEFAULT_LIMITS)
    cuts = [
        x.state.tableau.basis[x.outcome.move.row]
        for x in turns[:-1]
        if isinstance(x.outcome.move, m.Cut)
    ]
    assert (cuts, turns[-1].outcome.point) == (["x2", "x1"], {"x1": 4, "x2": 3})


@pytest.mark.parametrize("most", [1, gomory.MOST_CUTS_BY_FRACTION])
def test_the_books_rule_ends_at_the_best_integer_point_even_if_it_gives_way(monkeypatch, most):
    monkeypatch.setattr(gomory, "MOST_CUTS_BY_FRACTION", most)
    for seed in range(40):
        problem = random_ip(seed)
        _, verdict = finish(start(problem), Strategy(Method.GOMORY, cuts=CutRule.LARGEST_FRACTION))
        values = [problem.sense.sign * problem.objective_at(x) for x in integer_points(problem)]
        assert verdict.status == ("optimal" if values else "infeasible"), seed
        assert not values or problem.sense.sign * verdict.objective == min(values), seed


def fractions_in_variants(*, even_load):
    recipe = Recipe(3, 3, seed=1, pivots=3, variants=True, even_load=even_load)
    varied = replace(plan(), origin=Origin(recipe.made().given), recipe=recipe)
    for number in range(1, 13):
        state = setting.dealt(varied, number, DEFAULT_LIMITS).state()
        tableaus = [
            x.state.tableau for x in varied.marking.solution(state, varied.options, DEFAULT_LIMITS)
        ]
        yield sum(
            "/" in str(x) for each in tableaus for row in (*each.rows, *each.costs) for x in row
        )


def test_variants_have_nearly_the_same_number_of_fractions():
    before, after = (list(fractions_in_variants(even_load=each)) for each in (False, True))
    assert max(after) - min(after) <= 6 < 20 < max(before) - min(before)
