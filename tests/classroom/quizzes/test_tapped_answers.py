"""The tasks that are answered with taps and numbers. The numbers are the books'."""

import pytest

from app.lp.errors import Refusal
from app.stepping.blanks import Blanks
from tests.classroom.quizzes.asking import marked, quiz
from tests.classroom.school import INFEASIBLE, UNBOUNDED, WYNDOR
from tests.classroom.test_fair_marking import DEGENERATE, TAHA
from tests.problems import highs_answer, random_lp

SIDES = [f"side:c{k}:below" for k in (1, 2, 3)]


def tap_of(part, label):
    [key] = [tap.key for tap in part.taps if tap.label.endswith(label)]
    return key


def test_a_wrong_side_hears_of_a_point_that_breaks_the_constraint():
    part = quiz("max x; x - 2y >= 2; x <= 8", "graphical").part(())
    assert part.judge(tap_of(part, "Below and to the right")) is None
    said = part.judge(tap_of(part, "Above and to the left")).words
    assert said == "The point (0, 0) lies on that side. There x − 2y is 0, which breaks c1."


def test_a_wrong_vertex_hears_of_the_broken_constraint_or_the_better_neighbour():
    part = quiz(WYNDOR, "graphical").part(SIDES)
    best = tap_of(part, "c2 and c3")
    assert part.judge(best) is None
    assert (
        "breaks c3, 3x₁ + 2x₂ ≤ 18: its left side is 24"
        in part.judge(tap_of(part, "c1 and c2")).words
    )
    assert (
        f"neighbour {best[-1]} is better: z rises along c3"
        in part.judge(tap_of(part, "c1 and c3")).words
    )
    assert part.judge("unbounded").fault == part.judge("infeasible").fault == "wrong-verdict"
    last = quiz(WYNDOR, "graphical").part([*SIDES, best])
    assert last.answers() == {"value:x1": 2, "value:x2": 6}
    assert "left side is 21" in marked(last, {"value:x1": "3", "value:x2": "6"})["value:x1"].words


@pytest.mark.parametrize(("problem", "key"), [(UNBOUNDED, "unbounded"), (INFEASIBLE, "infeasible")])
def test_a_drawing_with_no_optimum_ends_with_its_verdict(problem, key):
    asked = quiz(problem, "graphical")
    part = asked.part(["side"] * (len(asked.weights) - 1))
    assert [tap.key for tap in part.taps if not part.judge(tap.key)] == [key]


def test_any_drawing_can_be_answered_and_ends_at_the_optimum_of_highs():
    drawn = 0
    for problem in map(random_lp, range(400)):
        try:
            asked, done = quiz(problem, "graphical"), []
        except Refusal:
            continue
        status, optimum = highs_answer(problem)
        for _ in asked.weights:
            part = asked.part(done)
            assert asked.given(done) and part.hints()
            if isinstance(part, Blanks):
                point = {key.partition(":")[2]: value for key, value in part.answers().items()}
                assert float(problem.objective_at(point)) == pytest.approx(optimum)
            done.append("" if isinstance(part, Blanks) else part.answer())
            assert isinstance(part, Blanks) or sum(bool(part.judge(x.key)) for x in part.taps) >= 1
        assert done[-1] == ("" if status == "optimal" else status) and asked.solution(done)
        drawn += 1
    assert drawn > 30


def test_the_ranges_of_wyndor_are_the_books():
    asked = quiz(WYNDOR, "ranging")
    typed = [
        {"dual:c1": "0", "dual:c2": "1.5", "dual:c3": "1"},
        {
            "rhs:c1:from": "2",
            "rhs:c1:to": "inf",
            "rhs:c2:from": "6",
            "rhs:c2:to": "18",
            "rhs:c3:from": "12",
            "rhs:c3:to": "24",
        },
        {"cost:x1:from": "0", "cost:x1:to": "7.5", "cost:x2:from": "2", "cost:x2:to": "∞"},
    ]
    for done, texts in enumerate(typed):
        blanks = marked(asked.part([""] * done), texts)
        assert blanks.keys() == texts.keys() and all(x.is_settled for x in blanks.values())


@pytest.mark.parametrize(
    ("key", "typed", "fault", "said"),
    [
        (
            "rhs:c2:to",
            "21",
            "missed-ratio",
            "At 21, x₁ would be −1. You missed the ratio in its row.",
        ),
        ("rhs:c2:from", "-inf", "missed-ratio", "x₃ would be negative"),
        ("rhs:c1:to", "9", "range-too-narrow", "still optimal a little above 9"),
        ("rhs:c3:from", "20", "range-too-narrow", "must hold the present value, 18"),
        ("cost:x1:to", "9", "missed-ratio", "At 9, x₄ would improve the objective"),
        ("rhs:c3:to", "6", None, "the change that is allowed"),
        ("rhs:c1:to", "-inf", None, "from its lower end"),
        ("rhs:c1:to", "lots", None, "type inf"),
    ],
)
def test_a_wrong_end_hears_of_the_ratio_that_was_missed(key, typed, fault, said):
    blank = marked(quiz(WYNDOR, "ranging").part([""] * (1 + key.startswith("cost"))), {key: typed})[
        key
    ]
    assert blank.fault == fault and said in blank.words


def test_any_shadow_prices_that_prove_a_degenerate_optimum_are_right():
    part = quiz(DEGENERATE, "ranging").part(())
    assert all(x.is_settled for x in marked(part, dict.fromkeys(part.answers(), "1/2")).values())


def cut_of(name):
    asked = quiz(TAHA, "derive-cut")
    return asked.part([tap_of(asked.part(()), name)])


@pytest.mark.parametrize(
    ("name", "cut"),
    [("x₂", ["7/22", "1/22", "1/2"]), ("x₁", ["21/22", "3/22", "0.5"]), ("x₁", ["21", "3", "11"])],
)
def test_the_cut_of_either_row_is_right_and_so_is_a_multiple(name, cut):
    part = cut_of(name)
    assert all(
        x.is_settled for x in marked(part, dict(zip(part.answers(), cut, strict=True))).values()
    )


@pytest.mark.parametrize("typed", ["-1/22", "1/22"])
def test_the_fractional_part_of_a_negative_entry_has_its_own_diagnosis(typed):
    blanks = marked(cut_of("x₁"), {"cut:x3": typed, "cut:x4": "3/22", "rhs": "1/2"})
    [wrong] = [each for each in blanks.values() if each.fault]
    assert (wrong.key, wrong.fault) == ("cut:x3", "negative-fractional-part")
    assert "The row has −1/22 here" in wrong.words and "21/22" not in wrong.words


def test_one_slip_in_a_scaled_cut_is_one_wrong_number():
    blanks = marked(cut_of("x₁"), {"cut:x3": "21", "cut:x4": "3", "rhs": "10"})
    assert [each.key for each in blanks.values() if each.fault] == ["rhs"]


def test_a_coordinate_rounded_to_one_place_is_sent_back():
    part = quiz("max x; 3x <= 20; y <= 0", "graphical").part(["side", "side", "point:B"])
    standings = [
        marked(part, {"value:x": x, "value:y": "0"})["value:x"].standing for x in ("6.7", "6.5")
    ]
    assert standings == ["unread", "wrong"]


def test_a_row_with_a_whole_value_gives_no_cut():
    part = quiz("max x2; 3x1 + 2x2 <= 6; -3x1 + 2x2 <= 0; int x1, x2", "derive-cut").part(())
    assert part.judge(tap_of(part, "x₁")).fault == "not-fractional"


@pytest.mark.parametrize(
    ("problem", "task", "cause"),
    [
        ("max x + y + w; x <= 1", "graphical", "needs 2 variables"),
        (TAHA, "graphical", "integer"),
        (TAHA, "ranging", "integer"),
        (TAHA, "write-dual", "integer"),
        (UNBOUNDED, "ranging", "unbounded"),
        ("max x; x + y = 2; 2x + 2y = 4", "ranging", "follows from"),
        (WYNDOR, "derive-cut", "needs integer"),
        (f"{WYNDOR}\nint x1, x2", "derive-cut", "whole already"),
        (f"{INFEASIBLE}\nint x1, x2", "derive-cut", "has none"),
    ],
)
def test_a_problem_that_does_not_suit_a_task_is_refused_with_the_reason(problem, task, cause):
    with pytest.raises(Refusal, match=cause):
        quiz(problem, task)
