"""Row reduction as an exercise: which steps are right, and what is said of the others."""

import html
import random
import re
from urllib.parse import parse_qsl

import pytest

from app.classroom import answering, exercises, filling
from app.classroom.plan import plan_with
from app.lp.errors import ProofError, Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.lp.row_space import leading_columns
from app.sessions import commands
from app.sessions.origin import Origin
from app.simplex.moves import Pivot, RowOperations, Swap
from app.stepping.mistakes import Mistake
from app.stepping.options import NO_OPTIONS
from app.subjects import SUBJECTS
from tests.classroom.school import Student, library_at
from tests.problems import dense
from tests.subjects.test_matrix import matrix_of, random_matrix
from tests.web.classroom.visits import bearer

MATRICES = SUBJECTS.of(matrix_of("1"))


def move_of(typed, matrix):
    command = {"kind": "row-operation", "text": typed}
    return typed if isinstance(typed, Pivot) else commands.moves(command, matrix, DEFAULT_LIMITS)[0]


@pytest.mark.parametrize(
    ("rows", "move", "said"),
    [
        ("2 1; 4 3", Pivot(1, "x1"), None),
        ("2 1; 4 3", "R2 - 2R1", None),
        ("2 1; 1 3", "R1 <-> R2", None),
        ("2 1 1; 0 3 1; 0 1 5", Pivot(1, "x2"), None),
        ("1 2 3; 0 1 4; 0 0 1", Pivot(2, "x3"), None),
        ("2 1; 4 3", Pivot(0, "x2"), "from left to right"),
        ("0 1; 4 3", Pivot(0, "x1"), "is 0"),
        ("1 2; 0 3", Pivot(0, "x2"), "leading entry already, under x₁"),
        ("1 2; 0 3", Pivot(0, "x1"), "is finished"),
        ("1 2; 0 3", "R2 + R1", "undoes earlier work"),
        ("1 2; 0 3", "R1 <-> R2", "undoes earlier work"),
        ("3 1; 2 2; 0 1", "R2 <-> R3", "goes the wrong way"),
        ("1 2 3; 0 0 0; 0 1 5; 0 0 2", "R2 <-> R4", None),
        ("3 1; 2 5", "R1 - R2", None),
        ("1 1 0; 0 1 2; 0 0 1", "R1 - R2", None),
        ("1 2; 3 7", "3R1", None),
        ("1 2; 3 7", "R2 + 3R1", "In row 2, the 3 under x₁ would become 6."),
        ("1 0; 0 2", "5R1", "row 1 is finished"),
        ("0 0 1; 0 1 0; 1 0 0", Pivot(2, "x1"), "changes nothing"),
        ("1 0; 0 1", "R1 + R2", "No further step"),
    ],
)
def test_the_judge_takes_gauss_and_gauss_jordan_and_says_why_not(rows, move, said):
    matrix = matrix_of(rows)
    ruling = MATRICES.judge(matrix, NO_OPTIONS, move_of(move, matrix))
    assert said in ruling.words if said else not isinstance(ruling, Mistake)


def test_any_run_of_accepted_pivots_and_swaps_ends_at_sympys_reduced_form():
    for seed in range(120):
        rng, matrix = random.Random(seed), random_matrix(seed)
        expected, height = dense(matrix.rows).rref()[0], len(matrix.rows)
        moves = [Pivot(i, x) for i in range(height) for x in matrix.columns]
        moves += [RowOperations((Swap(i, j),)) for i in range(height) for j in range(i)]
        while mistake := MATRICES.marking.judge_verdict(matrix, NO_OPTIONS, "reduced"):
            assert dense(matrix.rows) != expected and "not reduced yet" in mistake.words, seed
            right = [
                x for x in moves if not isinstance(MATRICES.judge(matrix, NO_OPTIONS, x), Mistake)
            ]
            matrix = SUBJECTS.apply(matrix, rng.choice(right))
            assert matrix.depth < 200, seed
        assert dense(matrix.rows) == expected, seed


@pytest.mark.parametrize(
    ("given", "reduced", "fault"),
    [
        ("1 2; 3 4", "1 2; 0 1", "not in reduced"),
        ("1 2; 3 4", "0 1; 1 0", "not in reduced"),
        ("1 2; 3 4", "1 2; 0 0", "no combination"),
        ("1 2; 2 4", "1 0; 0 1", "say more"),
    ],
)
def test_a_matrix_that_is_not_the_reduced_form_fails_the_check(given, reduced, fault):
    with pytest.raises(ProofError, match=fault):
        leading_columns(matrix_of(given).rows, matrix_of(reduced).rows)


def test_the_check_passes_a_matrix_that_is_singular_modulo_its_first_prime():
    assert leading_columns(matrix_of(f"1 1; 1 {2**61}").rows, matrix_of("1 0; 0 1").rows) == [0, 1]


@pytest.fixture
def computing(tmp_path):
    library = library_at(tmp_path / "test.db")
    plan = plan_with(Origin(matrix_of("2 4 6; 3 1 4")), None, {"task": "compute"})
    return Student(library, exercises.create(library, plan, "teacher")[0])


def test_the_entries_after_a_pivot_are_marked_with_their_slips(computing):
    computing.does(answering.move, Pivot(0, "x1"))
    typed = {"1:x1": "1", "1:x2": "4", "1:x3": "3", "2:x1": "0", "2:x2": "5", "2:x3": "-5"}
    faults = {
        blank.key: blank.fault for blank in computing.does(filling.entries, typed) if blank.fault
    }
    assert faults == {"1:x2": "undivided-pivot-row", "2:x2": "sign-slip"}
    computing.does(filling.entries, {"1:x2": "2", "2:x2": "-5"})
    assert (computing.now.row.step, computing.now.row.mistakes) == (1, 2)


def test_a_typed_operation_does_not_spare_a_student_the_arithmetic(computing):
    computing.does(answering.move, move_of("R2 - R1", computing.now.state))
    assert computing.now.row.step == 0
    assert computing.now.blanks.answers() == {"2:x1": 1, "2:x2": -3, "2:x3": -2}


@pytest.mark.parametrize("title", ["Matrix", "matrix:", "augmented matrix"])
def test_a_program_under_the_title_matrix_is_still_a_program(title):
    assert SUBJECTS.read(f"{title}\nmax x + y\nx + y <= 4", None, DEFAULT_LIMITS).given.constraints


def test_a_ragged_matrix_is_refused_by_its_row():
    with pytest.raises(Refusal, match="row 2 has 1 entries"):
        SUBJECTS.read("Matrix\r\n1 2\r\n3".encode("utf-16"), None, DEFAULT_LIMITS)


def test_the_api_sets_and_marks_a_matrix_exercise(client):
    made = client.post("/api/v1/exercises", json={"matrix": [[0, 2], [1, 1]]}).json()
    attempt = client.post(f"/api/v1/exercises/{made['id']}/attempts", json={"name": "Ana"}).json()

    def answer(step, **move):
        address = f"/api/v1/sessions/{attempt['id']}/steps/{step}/moves"
        return client.post(address, json=move, headers=bearer(attempt)).json()

    assert attempt["step"]["subject"] == "matrix"
    assert answer(0, kind="verdict", status="reduced")["fault"] == "stopped-early"
    assert answer(0, kind="row-operation", text="R1 <-> R2")["rows"] == [["1", "1"], ["0", "2"]]
    answer(1, kind="pivot", row=2, column="x2")
    ending = answer(2, kind="verdict", status="reduced")
    assert (ending["rank"], ending["score"]) == (2, 75)


def test_the_form_swaps_its_settings_when_the_text_becomes_a_matrix(client):
    form = {"source": "text", "subject": "tableau", "task": "read-tableau", "text": "matrix\n1 2"}
    swapped = client.post("/exercises/preview", data=form).text
    assert (
        "hx-swap-oob" in swapped and "Compute each matrix" in swapped and "Notation" not in swapped
    )
    assert (
        "hx-swap-oob"
        not in client.post("/exercises/preview", data=form | {"subject": "matrix"}).text
    )


def test_a_typed_operation_stays_on_the_page_and_its_sign_slip_is_named(computing):
    computing.does(answering.move, move_of("R2 - (3/2)R1", computing.now.state))
    assert computing.now.blanks.prompt.startswith("R₂ → R₂ − (3/2)R₁ is right.")
    first, *_ = computing.does(filling.entries, {"2:x1": "6"})
    assert first.fault == "added-pivot-row" and first.working.endswith("1 × 3 + (−3/2) × 2.")


def test_a_matrix_that_needs_a_swap_is_told_so():
    said = MATRICES.marking.against(matrix_of("1 0 -1; 0 0 1; 0 1 2"), NO_OPTIONS, "reduced")
    assert said.endswith("row 2 starts with more zeros than a row below it.")


def test_an_exercise_from_a_step_keeps_whole_numbers_and_shows_that_step(client):
    page = client.post("/matrix", data={"text": "2 3\n4 17", "numbers": "integer"})
    page = client.post(page.url, data={"pivot": "1:x1"})
    link = html.unescape(re.search(r'href="(/exercises/new[^"]+)"', page.text)[1])
    assert 'name="integer" value="1" checked' in client.get(link).text
    made = client.post(
        "/exercises/new", data=dict(parse_qsl(link.partition("?")[2]), source="step")
    )
    assert "no common factor" in made.text and "<td>17</td>" not in made.text
