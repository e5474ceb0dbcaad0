"""The tasks that ask for numbers. Expected tableaus are those of the Wyndor example."""

import pytest

from app.classroom import answering, filling, hints
from app.classroom.attempts import Asked
from app.classroom.score import score
from app.lp.errors import Refusal
from app.simplex import moves as m
from app.simplex.moves import Pivot as P
from tests.classroom.school import INFEASIBLE, MIXED, UNBOUNDED, sit

ROWS = {"1": "4", "1:x1": "1", "1:x2": "0", "1:x4": "0"}
ROWS |= {"2": "6", "2:x1": "0", "2:x2": "1", "2:x4": "1/2"}
ROWS |= {"3": "6", "3:x1": "3", "3:x2": "0", "3:x4": "-1"}
CONDENSED = {key: value for key, value in ROWS.items() if "x2" not in key}
SECOND = {
    "top": ROWS | {"z": "-30", "z:x1": "3", "z:x2": "0", "z:x4": "-5/2"},
    "bottom": ROWS | {"z": "30", "z:x1": "-3", "z:x2": "0", "z:x4": "5/2"},
    "cj-zj": ROWS | {"z": "30", "z:x1": "3", "z:x2": "0", "z:x4": "-5/2"},
    "tucker": CONDENSED | {"z": "30", "z:x1": "-3", "z:x4": "5/2"},
    "dictionary": CONDENSED
    | {"1:x1": "-1", "2:x4": "-1/2", "3:x1": "-3", "3:x4": "1"}
    | {"z": "30", "z:x1": "3", "z:x4": "-5/2"},
}
READ = {"value:x1": "2", "value:x2": "6", "objective": "36"}
READ |= {"dual:c1": "0", "dual:c2": "1.5", "dual:c3": "1"}


def computing(library, notation="bottom"):
    student = sit(library, task="compute", notation=notation)
    student.does(answering.move, P(1, "x2"))
    return student


def hand_in(student, texts):
    return {blank.key: blank for blank in student.does(filling.entries, texts)}


@pytest.mark.parametrize("notation", SECOND)
def test_a_pivot_is_made_only_once_its_tableau_is_filled_in(library, notation):
    student = computing(library, notation)
    assert (student.now.stage, len(student.now.session.tree)) == (Asked.ENTRIES, 1)
    assert hand_in(student, SECOND[notation]).keys() == SECOND[notation].keys()
    assert (student.now.stage, student.now.row.step, student.now.row.mistakes) == (Asked.MOVE, 1, 0)


@pytest.mark.parametrize("half", ["0.5", "2/4", ".5", "0,5", "½", " +1 / 2 ", "-1/-2", "5e-1"])
def test_any_equal_number_is_right(library, half):
    assert hand_in(computing(library), {"2:x4": half})["2:x4"].standing == "right"


@pytest.mark.parametrize(
    ("key", "typed", "fault", "phrase"),
    [
        ("3:x4", "1", "sign-slip", "0 − 2 × (1/2)"),
        ("2", "12", "undivided-pivot-row", "12 ÷ 2"),
        ("z", "60", "undivided-pivot-row", "before it was divided by 2"),
        ("3", "30", "added-pivot-row", "18 − 2 × 6"),
        ("3", "18", "unchanged-entry", "old entry"),
        ("3", "7", "arithmetic", "18 − 2 × 6"),
    ],
)
def test_a_wrong_entry_gets_its_own_diagnosis(library, key, typed, fault, phrase):
    student = computing(library)
    marked = hand_in(student, SECOND["bottom"] | {key: typed})
    assert [each.key for each in marked.values() if each.standing != "right"] == [key]
    assert marked[key].fault == fault
    student.does(hints.take)
    assert phrase in next(each.words for each in filling.blanks(student.now) if each.fault)
    assert (student.now.row.mistakes, student.now.row.step) == (1, 0)


def test_one_slip_in_several_entries_is_one_mistake_and_is_never_counted_again(library):
    student = computing(library)
    for texts in ({"2": "12", "2:x4": "1"}, {"2": "6"}, {"2": "12"}, {"1": "4"}):
        hand_in(student, texts)
    assert student.now.row.mistakes == 1
    assert student.now.work.typed == {"2": "12", "2:x4": "1", "1": "4"}


@pytest.mark.parametrize("typed", ["", "half", "1/0", "1e999999", "m m", "2 ** 3"])
def test_what_is_no_number_is_sent_back_and_is_no_mistake(library, typed):
    student = computing(library)
    assert hand_in(student, {"2:x4": typed})["2:x4"].standing in ("empty", "unread")
    assert student.now.row.mistakes == 0


def test_a_rounded_decimal_is_sent_back_for_its_fraction(library):
    student = sit(library, "max x1\n3x1 <= 1", task="compute")
    student.does(answering.move, P(0, "x1"))
    assert "exact fraction" in hand_in(student, {"1": "0.33"})["1"].words
    assert hand_in(student, {"1": "0.35"})["1"].fault == "arithmetic"


def test_big_m_entries_are_typed_with_m(library):
    student = sit(library, MIXED, task="compute", method="big-m", notation="bottom")
    for move in (m.AddArtificials((0,), "big-m"), m.PriceOut(), P(0, "x1")):
        student.does(answering.move, move)
    assert hand_in(student, {"z:a1": "M + 2"})["z:a1"].standing == "right"
    assert hand_in(student, {"z:a1": "-2-m"})["z:a1"].fault == "sign-slip"


def test_a_blank_that_is_not_there_is_refused(library):
    with pytest.raises(Refusal, match="no blank"):
        hand_in(computing(library), {"9:x1": "1"})


def test_hints_for_a_tableau_give_the_operations_and_then_the_pivot_row(library):
    student = computing(library)
    student.does(hints.take)
    operations, row = student.does(hints.take)
    assert "R₂ ÷ 2" in operations and "R₃ − 2R₂" in operations and "Rz + 5R₂" in operations
    assert "1/2 under x₄" in row


def test_a_problem_set_for_reading_shows_its_final_tableau(library):
    student = sit(library, task="read-tableau")
    assert student.does(answering.verdict, "unfinished").fault == "wrong-verdict"
    assert student.does(answering.verdict, "optimal") is None
    assert hand_in(student, READ).keys() == READ.keys()
    assert (student.now.row.verdict, score(student.now.row)) == ("optimal", 80)


@pytest.mark.parametrize(
    ("key", "typed", "fault", "phrase"),
    [
        ("value:x1", "6", "misread-value", "basic in row 3"),
        ("objective", "-36", "sign-slip", "is −z"),
        ("objective", "30", "misread-objective", "cost row"),
        ("dual:c1", "2", "misread-dual", "x₃ is basic"),
        ("dual:c2", "-3/2", "sign-slip", "under the slack x₄"),
    ],
)
def test_a_misreading_is_told_where_to_look(library, key, typed, fault, phrase):
    student = sit(library, task="read-tableau")
    student.does(answering.verdict, "optimal")
    blank = hand_in(student, READ | {key: typed})[key]
    assert (blank.fault, student.now.row.verdict) == (fault, None)
    assert phrase in blank.words


@pytest.mark.parametrize("duals", [("1", "0"), ("0", "1"), ("1/2", "1/2")])
def test_any_dual_values_that_prove_the_optimum_are_right(library, duals):
    student = sit(library, "max x1\nx1 <= 2\nx1 <= 2", task="read-tableau")
    student.does(answering.verdict, "optimal")
    hand_in(student, {"value:x1": "2", "objective": "2", "dual:c1": duals[0], "dual:c2": duals[1]})
    assert (student.now.row.verdict, student.now.row.mistakes) == ("optimal", 0)


@pytest.mark.parametrize(
    ("given", "status", "keys"),
    [
        ({"text": INFEASIBLE}, "infeasible", []),
        ({"text": UNBOUNDED}, "unbounded", ["value:x1", "value:x2", "objective"]),
        ({"prelude": (P(1, "x2"),)}, "unfinished", ["value:x1", "value:x2", "objective"]),
    ],
)
def test_only_what_a_tableau_shows_is_asked(library, given, status, keys):
    student = sit(library, task="read-tableau", **given)
    assert student.does(answering.verdict, status) is None
    assert [blank.key for blank in filling.blanks(student.now)] == keys
