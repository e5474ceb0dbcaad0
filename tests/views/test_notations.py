"""Each notation against tableaus worked out by hand, one pivot in from the slack basis."""

import pytest

from app.render import plain
from app.simplex.apply import apply
from app.simplex.moves import Pivot
from app.simplex.propose import propose, run
from app.simplex.rules import Method, Strategy
from app.simplex.state import start
from app.subjects.tableau import explain
from app.subjects.tableau.notations import board
from app.subjects.tableau.pointing import on_outcome
from app.subjects.tableau.style import Notation, Style
from tests.problems import typed

# x2 = 6 − x4/2, x5 = 6 − 3x1 + x4, z = 30 + 3x1 − (5/2)x4
MAX = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18"
# x2 = 1 + x1/2 − x4/2, x3 = 3 − (3/2)x1 + x4/2, z = −2 − 2x1 + x4
MIN = "min -x1 - 2x2; x1 + x2 <= 4; -x1 + 2x2 <= 2"

WORKED = {
    (MAX, "top"): """b x₁ x₂ x₃ x₄ x₅
        −z −30 3 0 0 −5/2 0
        x₃ 4 1 0 1 0 0
        x₂ 6 0 1 0 1/2 0
        x₅ 6 3 0 0 −1 1""",
    (MIN, "top"): """b x₁ x₂ x₃ x₄
        −z 2 −2 0 0 1
        x₃ 3 3/2 0 1 −1/2
        x₂ 1 −1/2 1 0 1/2""",
    (MAX, "bottom"): """x₁ x₂ x₃ x₄ x₅ z b
        x₃ 1 0 1 0 0 0 4
        x₂ 0 1 0 1/2 0 0 6
        x₅ 3 0 0 −1 1 0 6
        z −3 0 0 5/2 0 1 30""",
    (MIN, "bottom"): """x₁ x₂ x₃ x₄ −z b
        x₃ 3/2 0 1 −1/2 0 3
        x₂ −1/2 1 0 1/2 0 1
        −z −2 0 0 1 1 2""",
    (MAX, "cj-zj"): """cⱼ 3 5 0 0 0
        c_B basis x₁ x₂ x₃ x₄ x₅ b
        0 x₃ 1 0 1 0 0 4
        5 x₂ 0 1 0 1/2 0 6
        0 x₅ 3 0 0 −1 1 6
        zⱼ 0 5 0 5/2 0 30
        cⱼ − zⱼ 3 0 0 −5/2 0""",
    (MIN, "cj-zj"): """cⱼ −1 −2 0 0
        c_B basis x₁ x₂ x₃ x₄ b
        0 x₃ 3/2 0 1 −1/2 3
        −2 x₂ −1/2 1 0 1/2 1
        zⱼ 1 −2 0 −1 −2
        cⱼ − zⱼ −2 0 0 1""",
    (MAX, "dictionary"): """x₃ = 4 − x₁
        x₂ = 6 − (1/2)x₄
        x₅ = 6 − 3x₁ + x₄
        z = 30 + 3x₁ − (5/2)x₄""",
    (MIN, "dictionary"): """x₃ = 3 − (3/2)x₁ + (1/2)x₄
        x₂ = 1 + (1/2)x₁ − (1/2)x₄
        z = −2 − 2x₁ + x₄""",
    (MAX, "z-top"): """z x₁ x₂ x₃ x₄ x₅ RHS
        z 1 −3 0 0 5/2 0 30
        x₃ 0 1 0 1 0 0 4
        x₂ 0 0 1 0 1/2 0 6
        x₅ 0 3 0 0 −1 1 6""",
    (MIN, "z-top"): """z x₁ x₂ x₃ x₄ RHS
        z 1 2 0 0 −1 −2
        x₃ 0 3/2 0 1 −1/2 3
        x₂ 0 −1/2 1 0 1/2 1""",
    (MAX, "dictionary-top"): """z = 30 + 3x₁ − (5/2)x₄
        x₃ = 4 − x₁
        x₂ = 6 − (1/2)x₄
        x₅ = 6 − 3x₁ + x₄""",
    (MAX, "tucker"): """x₁ x₄ b
        x₃ 1 0 4
        x₂ 0 1/2 6
        x₅ 3 −1 6
        z −3 5/2 30""",
    (MIN, "tucker"): """x₁ x₄ b
        x₃ 3/2 −1/2 3
        x₂ −1/2 1/2 1
        z 2 −1 −2""",
}


def after_one_pivot(text):
    return apply(start(typed(text)), Pivot(1, "x2"))


def lines(table):
    rows = (" ".join(plain.content(cell.content) for cell in row).split() for row in table.rows)
    return [" ".join(row) for row in rows if row]


@pytest.mark.parametrize(("text", "notation"), WORKED)
def test_a_notation_shows_the_tableau_that_its_books_would(text, notation):
    [table] = board(after_one_pivot(text), Style(Notation(notation))).blocks
    assert lines(table) == [line.strip() for line in WORKED[text, notation].splitlines()]


@pytest.mark.parametrize(
    ("text", "notation", "said"),
    [
        (MAX, "top", "3 is the only positive reduced cost"),
        (MAX, "bottom", "−3 is the only negative entry in the bottom row"),
        (MAX, "cj-zj", "3 is the only positive cⱼ − zⱼ"),
        (MAX, "dictionary", "3 is the only positive coefficient in z"),
        (MAX, "z-top", "−3 is the only negative entry in the z-row"),
        (MIN, "z-top", "2 is the only positive entry in the z-row"),
        (MIN, "top", "−2 is the only negative reduced cost"),
        (MIN, "tucker", "2 is the only positive entry in the bottom row"),
        (MIN, "dictionary", "the only negative coefficient of x₁, with ratio 3 ÷ (3/2) = 2"),
    ],
)
def test_an_explanation_has_the_signs_that_the_notation_shows(text, notation, said):
    state = after_one_pivot(text)
    assert said in explain.why(state, propose(state), Style(Notation(notation)))


@pytest.mark.parametrize("notation", Notation)
def test_every_notation_marks_the_same_pivot(notation):
    state = after_one_pivot(MAX)
    [table] = board(state, Style(notation), on_outcome(state, propose(state))).blocks
    assert [cell.at for row in table.rows for cell in row if plain.is_pivot(cell)] == [(2, "x1")]


def test_the_dual_dictionary_is_the_negative_transpose():
    _, dual = board(after_one_pivot(MAX), Style(Notation.DICTIONARY, dual=True)).blocks
    assert lines(dual) == [
        "y₄ = −3 + y₁ + 3y₃",
        "y₂ = 5/2 + (1/2)y₅ − y₃",
        "−v = −30 − 4y₁ − 6y₅ − 6y₃",
    ]


def test_the_carry_matrix_holds_minus_z_minus_pi_and_the_inverse():
    data, carry = board(after_one_pivot(MAX), Style(revised=True)).blocks
    assert lines(data)[-1] == "cⱼ − πAⱼ 3 basic basic −5/2 basic"
    assert lines(carry)[1:] == [
        "−z, −π −30 0 −5/2 0",
        "x₃ 4 1 0 0",
        "x₂ 6 0 1/2 0",
        "x₅ 6 0 −1 1",
    ]


def test_a_large_tableau_opens_as_a_window_around_its_pivot():
    rows = "; ".join(f"x{i} + x{i + 1} <= {i}" for i in range(1, 80))
    state = start(typed(f"max x60; {rows}"))
    drawn = board(state, Style(), on_outcome(state, propose(state)))
    assert not drawn.window.is_whole
    cells = [cell for row in drawn.blocks[0].rows for cell in row]
    assert len(cells) < 400
    assert [cell.at for cell in cells if plain.is_pivot(cell)] == [(58, "x60")]


# The example of Taha's sections on artificial variables, with his R₁ and R₂ as a₁ and a₂.
TAHA = "min 4x1 + x2; 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4"


def z_top_along(text, method):
    turns = run(start(typed(text)), Strategy(method))
    return [lines(board(turn.state, Style(Notation.Z_TOP)).blocks[0]) for turn in turns]


def test_phase_one_has_the_w_row_alone_on_top_and_phase_two_the_z_row():
    _, added, priced, _, ended, second, last = z_top_along(TAHA, Method.TWO_PHASE)
    assert added[:2] == ["w x₁ x₂ x₃ x₄ a₁ a₂ RHS", "w 1 0 0 0 0 −1 −1 0"]
    assert priced[1:] == [
        "w 1 7 4 −1 0 0 0 9",
        "a₁ 0 3 1 0 0 1 0 3",
        "a₂ 0 4 3 −1 0 0 1 6",
        "x₄ 0 1 2 0 1 0 0 4",
    ]
    assert ended[1:] == [
        "w 1 0 0 0 0 −1 −1 0",
        "x₁ 0 1 0 1/5 0 3/5 −1/5 3/5",
        "x₂ 0 0 1 −3/5 0 −4/5 3/5 6/5",
        "x₄ 0 0 0 1 1 1 −1 1",
    ]
    assert second[:2] == ["z x₁ x₂ x₃ x₄ RHS", "z 1 0 0 1/5 0 18/5"]
    assert last[1] == "z 1 0 0 0 −1/5 17/5"


def test_big_m_has_its_multiples_of_m_in_the_z_row():
    _, added, priced, pivoted, *_ = z_top_along(TAHA, Method.BIG_M)
    assert added[1] == "z 1 −4 −1 0 0 −M −M 0"
    assert priced[1] == "z 1 −4 + 7M −1 + 4M −M 0 0 0 9M"
    assert pivoted[1] == "z 1 0 1/3 + (5/3)M −M 0 4/3 − (7/3)M 0 4 + 2M"


def test_a_maximum_is_charged_minus_m_for_each_artificial_variable():
    # z − 3x₁ − 5x₂ + Ma₁ = 0, less M times the row 3x₁ + 2x₂ + a₁ = 18
    text = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 = 18"
    _, added, priced, *_ = z_top_along(text, Method.BIG_M)
    assert (added[1], priced[1]) == ("z 1 −3 −5 0 0 M 0", "z 1 −3 − 3M −5 − 2M 0 0 0 −18M")
