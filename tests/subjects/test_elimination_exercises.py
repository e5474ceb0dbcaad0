"""Fourier-Motzkin elimination as an exercise and as a vote."""

import pytest
from fastapi.testclient import TestClient

from app.classroom import answering, filling
from app.lp.errors import Refusal
from app.subjects import SUBJECTS
from app.subjects.elimination.method import Eliminate
from tests.classroom.school import library_at, sit
from tests.web.live.hall import Lecturer, vote
from tests.web.pages import words

# x has one upper and two lower bounds, and leaves 4 rows. y has two of each, and leaves 5.
SYSTEM = "max x\n2x + 2y <= 8\nx - 3y >= 1\ny >= 1"
FALSE_AT_ONCE = "max x\nx + y <= 1\nx + y >= 3"


@pytest.fixture
def library(tmp_path):
    return library_at(tmp_path / "test.db")


def test_a_variable_that_leaves_more_rows_is_a_mistake_with_its_count(library):
    student = sit(library, SYSTEM, method="elimination")
    mark = student.does(answering.move, Eliminate("y"))
    assert mark.fault == "not-the-rule"
    assert "y has 2 upper bounds and 2 lower bounds" in mark.words and "leaves 5 rows" in mark.words


def test_with_no_required_order_any_variable_is_right(library):
    student = sit(library, SYSTEM, method="elimination", elimination_order="any")
    assert student.does(answering.move, Eliminate("y")) is None


def test_a_verdict_counts_only_where_the_rows_show_it(library):
    student = sit(library, FALSE_AT_ONCE, method="elimination")
    assert student.does(answering.verdict, "infeasible").fault == "stopped-early"
    student.does(answering.move, Eliminate("x"))
    assert student.does(answering.move, Eliminate("y")).fault == "past-the-end"
    assert student.does(answering.verdict, "feasible").fault == "wrong-verdict"
    with pytest.raises(Refusal, match="must be feasible or infeasible"):
        student.does(answering.verdict, "optimal")
    assert student.does(answering.verdict, "infeasible") is None


@pytest.mark.parametrize(
    ("first", "standings"),
    [
        (("4", "3"), ["right", "right"]),
        (("8", "6"), ["right", "right"]),
        (("1", "3/4"), ["right", "right"]),
        (("-4", "-3"), ["wrong", "wrong"]),
        (("8", "7"), ["right", "wrong"]),
    ],
)
def test_a_new_row_is_right_in_any_positive_multiple(library, first, standings):
    """(1/2)[1] + [2] is 4y <= 3, and (1/2)[1] + [4] is y <= 4."""
    student = sit(library, SYSTEM, method="elimination", task="compute")
    student.does(answering.move, Eliminate("x"))
    typed = {"1:y": first[0], "1": first[1], "2:y": "2", "2": "8"}
    marked = student.does(filling.entries, typed)
    assert [blank.standing for blank in marked] == [*standings, "right", "right"]


def test_a_vote_for_a_variable_that_leaves_as_few_rows_gets_its_due(app, client):
    lecturer = Lecturer(client, FALSE_AT_ONCE, method="elimination")
    lecturer.moves()
    lecturer.does("ask")
    for name in "xyy":
        assert (
            vote(TestClient(app), lecturer.room, SUBJECTS.moves.text(Eliminate(name))).status_code
            == 204
        )
    assert "2 for y, 1 for x." in words(lecturer.does("tally"))
    assert "and 2 a variable that is just as good." in words(lecturer.does("answer"))


def test_a_system_with_no_row_left_is_feasible_at_once(library):
    student = sit(library, "min x\nx + y >= 5\nx - y >= 2\nfree x, y", method="elimination")
    before = student.now.state
    student.does(answering.move, Eliminate("x"))
    plan, after = student.now.plan, student.now.state
    assert (
        "it had no upper bound"
        in plan.subject.describe(before, Eliminate("x"), after, plan.options).text
    )
    assert student.does(answering.verdict, "feasible") is None
