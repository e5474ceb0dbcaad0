"""The tasks that are answered with a text."""

import pytest

from app.lp.errors import Refusal
from tests.classroom.quizzes.asking import first_part, marked, quiz
from tests.classroom.school import WYNDOR

STORY = "max 3x + 2y; x + y <= 6; x <= 4"
KNAPSACK = "max 5a + 4b + 3c; 3a + 2b + 2c <= 4; bin a, b, c"
# Max with each kind of row and of variable.
GENERAL = "max 2x1 + 3x2 - x3; x1 + x2 + x3 <= 4; x1 - x2 >= 1; 2x1 + x3 = 3; x2 <= 0; free x3"
ITS_DUAL = (
    "min 4y1 + y2 + 3y3; y1 + y2 + 2y3 >= 2; y1 - y2 <= 3; y1 + y3 = -1; y1 >= 0; y2 <= 0; free y3"
)
FREE = "max 3x1+2x2; x1+x2<=4; x1-x2=1; free x2"
DIET = "min 2x1+3x2; x1+x2>=4; x1+3x2>=6"
MIXED = "max 3x1 + 5x2; x1 + 2x2 <= 8; 2x1 - x2 >= 1"


@pytest.mark.parametrize(
    ("story", "typed"),
    [
        (STORY, "Maximize P = 2Y + 3X\nsubject to\n4 >= X\ny <= 6 - x\nx, y >= 0".lower()),
        (STORY, "min -3x - 2y; 2x + 2y <= 12; 0 <= x <= 4; y <= 100"),
        ("max x1 + x2; x1 + 2x2 <= 4", "max X_1 + X_2; X_1 + 2X_2 <= 4"),
        (KNAPSACK, "max 5a + 4b + 3c; a + b <= 1; a + c <= 1; bin a, b, c"),
        ("min x + y; x + y >= 2; int x, y", "min x + y; 2x + 2y >= 3; int x, y"),
        ("max x; x = y + 1; y <= 3; int x, y", "max y + 1; x - y = 1; y <= 3; int y"),
    ],
)
def test_a_model_that_means_the_same_is_right(story, typed):
    assert first_part(story, "formulate").judge(typed) is None


@pytest.mark.parametrize(
    ("story", "typed", "fault", "said"),
    [
        (
            STORY,
            "max 3x + 2y; x + y <= 6",
            "allows-too-much",
            "Your model allows x = 6, y = 0, but the story does not.",
        ),
        (
            STORY,
            f"{STORY}; y <= 5",
            "allows-too-little",
            "x = 0, y = 6, but your model does not: it breaks your y ≤ 5",
        ),
        (STORY, f"{STORY}; int x", "allows-too-little", "you have made x an integer"),
        (f"{STORY}; int x, y", STORY, "allows-too-much", "x = 1/2"),
        (STORY, STORY.replace("max", "min"), "wrong-sense", "does not want to minimise"),
        (
            STORY,
            STORY.replace("2y", "4y"),
            "wrong-objective",
            "x = 0, y = 6, your objective is 24, but the story's is 12",
        ),
        (KNAPSACK, KNAPSACK.replace("bin", "int"), "allows-too-much", " = 2"),
    ],
)
def test_a_wrong_model_hears_of_a_point(story, typed, fault, said):
    mistake = first_part(story, "formulate").judge(typed)
    assert mistake.fault == fault and said in mistake.words


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("max 3x + 2w; x <= 4", "use only x and y"),
        ("max 3x + 2y\nx <= <= 4", "line 2"),
        (STORY.replace("3x + 2y", "30x + 20y"), "other units"),
        (STORY.replace("3x + 2y", "3x + 2y + 9"), "by a constant"),
        ("max x; " + "x + y <= 1; " * 61, "limit of 60"),
    ],
)
def test_what_cannot_be_marked_is_sent_back(typed, cause):
    with pytest.raises(Refusal, match=cause):
        first_part(STORY, "formulate").judge(typed)


@pytest.mark.parametrize(
    ("story", "note"),
    [
        ("min x; x + y >= 2; int x, y", "cannot be listed"),
        (f"{STORY}; int x", "cannot be listed"),
        ("max x; x <= -1", "no feasible point"),
        (KNAPSACK, ""),
    ],
)
def test_the_instructor_is_told_when_points_cannot_be_listed(story, note):
    said = " ".join(quiz(story, "formulate").notes())
    assert note in said and bool(said) == bool(note)


@pytest.mark.parametrize(
    ("problem", "typed"),
    [
        (MIXED, "x1 + 2x2 + s1 = 8\n2x1 - x2 - e2 = 1"),
        (MIXED, "min -3x1 - 5x2\n-2x1 + x2 + x4 = -1\nx1 + 2x2 + x3 = 8\nx1, x2, x3, x4 >= 0"),
        (MIXED, "z - 3x1 - 5x2 = 0\nx1 + 2x2 + u = 8\n2x1 - x2 - v + a1 = 1"),
        (MIXED, "s1 = 8 - x1 - 2x2\ns2 = -1 + 2x1 - x2\nz = 3x1 + 5x2"),
        (MIXED, "B x1 x2 s1 s2 RHS\ns1 1 2 1 0 8\ns2 -2 1 0 1 -1\nz -3 -5 0 0 0"),
        (MIXED, "x1 x2 s1 s2 RHS\n3 5 0 0 0\n1 2 1 0 8\n2 -1 0 -1 1"),
        (MIXED, "1 2 1 0 8\n2 -1 0 -1 1\n-3 -5 0 0 0"),
        (MIXED, "B x1 x2 s1 e2 a2 RHS\nz -3-2M -5+M 0 M 0 -M\ns1 1 2 1 0 0 8\na2 2 -1 0 -1 1 1"),
        (MIXED, " -x1 -x2 1\ns1 1 2 8\ns2 -2 1 -1\nz -3 -5 0"),
        (
            MIXED,
            "cj 3 5 0 0\ncB B x1 x2 s1 s2 RHS\n0 s1 1 2 1 0 8\n0 s2 -2 1 0 1 -1\nzj 0 0 0 0 "
            "0\ncj-zj 3 5 0 0",
        ),
        (GENERAL, "x1 - x2' + x3' - x3'' + s1 = 4\nx1 + x2' - s2 = 1\n2x1 + x3' - x3'' = 3"),
        (GENERAL, "x1 - w + x3+ - x3- + s1 = 4\nx1 + w - s2 = 1\n2x1 + x3+ - x3- = 3"),
        (GENERAL, "x1 - x4 + x5 - x6 + x7 = 4\nx1 + x4 - x8 = 1\n2x1 + x5 - x6 = 3"),
        ("max x; x + y <= 9; bounds: 2 <= x <= 5", "x + y + s1 = 9; x - s2 = 2; x + s3 = 5"),
        ("max x; x + y <= 9; bounds: 2 <= x <= 5", "x' + y + s1 = 7; x' + s3 = 3"),
        (
            "max a; a+2b+3c<=4; 5a+6b+7c<=8; free a, b, c",
            "s+3t-3u+2v-2w+p-q=4; 7t-7u+6v-6w+5p-5q+k=8",
        ),
        (FREE, "max 3x1+2u-2v; x1+u-v+s=4; x1-u+v=1; x2=u-v"),
        (FREE, "max 3x1+2x2; x1+x2p-x2n+s=4; x1-x2p+x2n=1; where x2=x2p-x2n"),
        (DIET, "min 2x1+3x2+Ma1+M*a2; x1+x2-e1+a1=4; x1+3x2-e2+a2=6"),
        (DIET, "min 2x1+3x2+M(x5+x6); x1+x2-x3+x5=4; x1+3x2-x4+x6=6"),
        (DIET, "x1+x2-x3+x5=4; x1+3x2-x4+x6=6"),
        ("max x+2y; x+y<=8; bounds: y>=-3", "max x+2u-2v; x+u-v+s1=8; u-v-s2=-3"),
        ("max x+2y; x+y<=8; y>=-3; free y", "max x+2y'-6; x+y'+s1=11"),
        ("max x+2y; x+y<=8; x>=2", "max x'+2y+2; x'+y+s1=6"),
        (MIXED, "x1+2x2+u=8; 2x1-x2-v=1; -3x1-5x2+P=0"),
        (MIXED, "ζ=3x1+5x2; w1=8-x1-2x2; w2=-1+2x1-x2"),
        (MIXED, "x1 x2 u v P RHS\n1 2 1 0 0 8\n2 -1 0 -1 0 1\n-3 -5 0 0 1 0"),
    ],
)
def test_a_standard_form_is_right_as_equations_or_as_a_tableau(problem, typed):
    assert first_part(problem, "standard-form").judge(typed) is None


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (
            "x1 + 2x2 + s1 = 8\n2x1 - x2 + s2 = 1",
            "Your row 2, for c2: s₂ has the wrong sign. c2 is a ≥ row",
        ),
        (
            "2x1 + x2 - s2 = 1\nx1 + 2x2 + s1 = 8",
            "Your row 1, for c2: the coefficient of x₂ has the wrong sign",
        ),
        (
            "x1 + 2x2 + s1 = 8\n-2x1 + x2 + s2 = 1",
            "Your row 2, for c2: the right-hand side has the wrong sign",
        ),
        ("x1 + 2x2 + s = 8\n2x1 - x2 - s = 1", "each inequality needs a variable of its own"),
        (
            "x1 + 2x2 = 8\n2x1 - x2 - s = 1",
            "Your row 1, for c1: c1 is a ≤ row, so it needs one new variable",
        ),
        ("x1 + 2x2 + s1 <= 8\n2x1 - x2 - s2 = 1", "still an inequality"),
        ("max 3x1+5x2+7; x1+2x2+u=8; 2x1-x2-v=1", "its constant should not be 7"),
        ("x1+2x2+u=8; 2x1-x2-v=1; int x1", "x₁ is no integer"),
        ("x1 + 2x2 + s1 = 8", "No row of yours stands for 2x₁ − x₂ ≥ 1"),
        ("min 3x1 + 5x2\nx1 + 2x2 + s1 = 8\n2x1 - x2 - s2 = 1", "one without the other"),
        ("x1 + 2x2 + s1 = 8\n2x1 - x2 - s2 = 1\nfree s2", "s₂ is non-negative"),
        (
            "B x1 x2 s1 s2 RHS\ns1 1 2 1 0 8\ns2 2 -1 0 1 1\nz -3 -5 0 0 0",
            "Your row 2, for c2: s₂ has the wrong sign",
        ),
        (
            "B x1 x2 s1 s2 RHS\ns1 1 2 1 0 8\ns2 2 -1 0 -1 1\nz -3 5 0 0 0",
            "Your objective row has mixed signs",
        ),
    ],
)
def test_a_wrong_standard_form_hears_which_row_and_which_sign(typed, said):
    assert said in first_part(MIXED, "standard-form").judge(typed).words


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (
            "max 3x1+2u; x1+u+s=4; x1-u=1",
            "3 are needed: 2 in place of x₂ and one for each inequality",
        ),
        ("x1+u-v+s=4; x1-u+v=1; x2=v-u", "do not follow from your x₂ ="),
    ],
)
def test_a_wrong_replacement_of_a_free_variable_is_named(typed, said):
    assert said in first_part(FREE, "standard-form").judge(typed).words


def test_a_strict_inequality_among_integers_is_sent_back():
    with pytest.raises(Refusal, match="not marked"):
        first_part(f"{STORY}; int x, y", "formulate").judge(
            "max 3x + 2y; x + y < 7; x <= 4; int x, y"
        )


def test_a_dual_with_a_scaled_objective_is_sent_back():
    with pytest.raises(Refusal, match="multiple of the dual's"):
        first_part(WYNDOR, "write-dual").judge("min 2y1 + 6y2 + 9y3; y1 + 3y3 >= 3; 2y2 + 2y3 >= 5")


def test_a_free_variable_cannot_stay_in_a_standard_form():
    typed = "x1 - w + x3 + s1 = 4; x1 + w - s2 = 1; 2x1 + x3 = 3"
    assert "x₃ may be negative" in first_part(GENERAL, "standard-form").judge(typed).words


@pytest.mark.parametrize(
    "typed",
    [
        ITS_DUAL,
        "min 4y1 - y2 + 3y3; y1 - y2 + 2y3 >= 2; -y1 - y2 >= -3; y1 + y3 = -1; y1, y2 >= 0; y3 urs",
        "min 3u1 + u2 + 4u3; u3 + u2 + 2u1 >= 2; u3 - u2 <= 3; u3 + u1 = -1; u3 >= 0; u2 <= 0; "
        "free u1",
    ],
)
def test_the_dual_of_a_general_problem_is_right_in_each_convention(typed):
    assert first_part(GENERAL, "write-dual").judge(typed) is None


@pytest.mark.parametrize(
    ("old", "new", "fault", "said"),
    [
        ("min", "max", "wrong-sense", "The dual of a maximisation is a minimisation."),
        ("4y1", "2y1", "wrong-objective", "right-hand sides become the dual's costs"),
        ("2y3 >= 2", "2y3 >= 4", "wrong-right-side", "costs become the right-hand sides"),
        ("2y3 >= 2", "5y3 >= 2", "wrong-coefficient", "each column of the primal becomes a row"),
        (
            "<= 3",
            ">= 3",
            "wrong-relation",
            "for x₂: a non-positive variable of a maximisation gives a ≤ constraint",
        ),
        ("= -1", ">= -1", "wrong-relation", "a free variable of a maximisation gives an equation"),
        (
            "y2 <= 0",
            "y2 >= 0",
            "wrong-restriction",
            "c2 is a ≥ row of a maximisation, so its variable is non-positive",
        ),
        ("free y3", "y3 >= 0", "wrong-restriction", "c3 is an equation, so its variable is free"),
        ("y1 - y2 <= 3; ", "", "wrong-count", "one constraint for each variable"),
        ("3y3;", "3y3 + y4;", "wrong-count", "one variable for each constraint"),
    ],
)
def test_a_wrong_dual_hears_the_rule_that_it_breaks(old, new, fault, said):
    mistake = first_part(GENERAL, "write-dual").judge(ITS_DUAL.replace(old, new))
    assert mistake.fault == fault and said in mistake.words


def test_a_sign_that_is_left_open_is_asked_for_and_costs_nothing():
    with pytest.raises(Refusal, match=r"two ways.*y3"):
        first_part(GENERAL, "write-dual").judge(ITS_DUAL.replace("; free y3", ""))


def test_complementary_slackness_goes_by_the_students_own_signs():
    own = "min 4y1 - 12y2 + 18y3; y1 + 3y3 >= 3; -2y2 + 2y3 >= 5; y1, y3 >= 0; y2 <= 0"
    part = quiz(WYNDOR, "write-dual", slackness=True).part([own])
    assert all(x.is_settled for x in marked(part, {"y1": "0", "y2": "-3/2", "y3": "1"}).values())
    wrong = marked(part, {"y1": "3", "y2": "-5/2", "y3": "0"})
    assert "c1 has the slack 2" in wrong["y1"].words
    assert "x₂ is not 0" in marked(part, {"y1": "0", "y2": "-2", "y3": "1"})["y2"].words
