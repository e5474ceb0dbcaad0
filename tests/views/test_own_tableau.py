"""“Check my tableau”, on tableaus worked out by hand in the layouts of several books."""

import random
from dataclasses import replace

import pytest

from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.render import plain
from app.simplex.propose import run
from app.simplex.rules import Method, Strategy
from app.simplex.state import start
from app.stepping.blocks import Formula
from app.subjects.tableau.checking import report
from app.subjects.tableau.checking.check import check
from app.subjects.tableau.notations import tables
from app.subjects.tableau.style import Notation, Style
from tests.problems import gallery, typed

GLASS = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18"
MIXED = "min 4x1 + x2; 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4"
HEAD = "x1 x2 x3 x4 x5 RHS;"
FIRST = "z -3 -5 0 0 0 0; x3 1 0 1 0 0 4; x4 0 2 0 1 0 12; x5 3 2 0 0 1 18;"
SECOND = "z -3 0 0 5/2 0 30; x3 1 0 1 0 0 4; x2 0 1 0 1/2 0 6; x5 3 0 0 -1 1 6;"
LAST = "z 0 0 0 3/2 1 36; x3 0 0 1 1/3 -1/3 2; x2 0 1 0 1/2 0 6; x1 1 0 0 -1/3 1/3 2;"


def checked(paper, problem=GLASS):
    found = check(start(typed(problem)), paper.replace(";", "\n"), Limits())
    assert plain.terminal(report.blocks(found))
    return report.as_json(found)


def cells(answer):
    return [" ".join(each.values()) for each in answer["wrong"]]


@pytest.mark.parametrize(
    ("paper", "basis"),
    [
        (HEAD + SECOND, "x3 x2 x5"),
        (SECOND, "x3 x2 x5"),
        (HEAD.upper() + SECOND, "X3 X2 X5"),
        (HEAD + "x5 3 0 0 -1 1 6; x2 0 1 0 .5 0 6; z -3 0 0 2.5 0 30; x3 1 0 1 0 0 4", "x5 x2 x3"),
        ("-3 0 0 5/2 0 30; 1 0 1 0 0 4; 0 1 0 1/2 0 6; 3 0 0 -1 1 6", "x3 x2 x5"),
        ("1 0 1 0 0 0 4; 0 1 0 1/2 0 0 6; 3 0 0 -1 1 0 6; -3 0 0 5/2 0 1 30", "x3 x2 x5"),
        ("-30 3 0 0 -5/2 0; 4 1 0 1 0 0; 6 0 1 0 1/2 0; 6 3 0 0 -1 1", "x3 x2 x5"),
        (SECOND.replace("x3", "s1").replace("x5", "s3"), "s1 x2 s3"),
        (
            "Basic Z X1 X2 S1 S2 S3 Solution; Z 1 -3 0 0 5/2 0 30; S1 0 1 0 1 0 0 4;"
            "X2 0 0 1 0 1/2 0 6; S3 0 3 0 0 -1 1 6",
            "S1 X2 S3",
        ),
        (
            "x y u v w p; 1 0 1 0 0 0 4; 0 2 0 1 0 0 12; 3 0 0 -1 1 0 6; -6 0 0 5 0 2 60",
            "u y w",
        ),
        (
            "cj 3 5 0 0 0; CB Basis x1 x2 s1 s2 s3 b; 0 s1 1 0 1 0 0 4; 5 x2 0 1 0 1/2 0 6;"
            "0 s3 3 0 0 -1 1 6; zj 0 5 0 5/2 0 30; cj - zj 3 0 0 -5/2 0",
            "s1 x2 s3",
        ),
        ("z = 30 + 3x1 - 5/2 w2; w1 = 4 - x1; x2 = 6 - w2/2; w3 = 6 - 3x1 + w2", "w1 x2 w3"),
        ("Z - 3x1 + 5/2 x4 = 30; x1 + x3 = 4; (2) x2 + 1/2 x4 = 6; 3x1 - x4 + x5 = 6", "x3 x2 x5"),
        (
            "Row z x1 x2 s1 s2 s3 rhs BV; 0 1 -3 0 0 5/2 0 30 z=30; 1 0 1 0 1 0 0 4 s1 = 4;"
            "2 0 0 1 0 1/2 0 6 x2=6; 3 0 3 0 0 -1 1 6 s3=6",
            "s1 x2 s3",
        ),
        ("x1 x4 b; x3 1 0 4; x2 0 1/2 6; x5 3 -1 6; z -3 5/2 30", "x3 x2 x5"),
        (
            "| | x₁ | x₂ | x₃ | x₄ | x₅ | b |;|--|--|--|--|--|--|--|;"
            "| x₃ | 1 | 0 | 1 | 0 | 0 | 4 |;"
            "| x₂ | 0 | 1 | 0 | ½ | 0 | 6 |;| x₅ | 3 | 0 | 0 | −1 | 1 | 6 |;;"
            "| −z | 3 | 0 | 0 | −5/2 | 0 | −30 |",
            "x3 x2 x5",
        ),
    ],
)
def test_a_right_tableau_is_right_in_any_layout_names_and_row_order(paper, basis):
    answer = checked(paper)
    assert (answer["basis"], answer["wrong"], answer["fault"]) == (basis.split(), [], None)
    assert "not optimal yet" in answer["explanation"]


@pytest.mark.parametrize(
    ("right", "slipped", "wrong", "words"),
    [
        ("0 0 -1 1 6", "0 0 1 1 6", ["x5 x4 1 -1"], "the wrong sign"),
        ("0 30", "0 -30", ["z rhs -30 30"], "the wrong sign"),
        ("-1 1 6", "-1 1 18", ["x5 rhs 18 6"], "is the old entry"),
        ("-1 1 6", "-1 1 30", ["x5 rhs 30 6"], "multiple of the pivot row with the wrong sign"),
        ("-1 1 6", "-1 1 7", ["x5 rhs 7 6"], "Work out 18 − 2 × 6."),
        ("1/2 0 6", "1/2 0 12", ["x2 rhs 12 6"], "has not been divided"),
        ("x5 3 0", "x5 3 2", ["x5 x2 2 0"], "is the old entry"),
    ],
)
def test_a_slip_is_found_and_named(right, slipped, wrong, words):
    answer = checked(HEAD + SECOND.replace(right, slipped))
    assert (cells(answer), answer["fault"]) == (wrong, "arithmetic")
    assert words in answer["explanation"]


def test_a_slip_that_is_carried_into_other_rows_is_traced_to_the_pivot_row():
    paper = "z -3 0 0 5/2 0 35; x3 1 0 1 0 0 4; x2 0 1 0 1/2 0 7; x5 3 0 0 -1 1 4"
    answer = checked(HEAD + FIRST + paper)
    assert cells(answer) == ["z rhs 35 30", "x2 rhs 7 6", "x5 rhs 4 6"]
    assert answer["explanation"].count("follows from the 7 in the pivot row") == 2


def test_a_label_that_was_not_changed_is_the_one_fault():
    answer = checked(HEAD + SECOND.replace("x2 0 1", "x4 0 1"))
    assert (answer["basis"], answer["wrong"], answer["fault"]) == (["x3", "x2", "x5"], [], "label")


def test_a_dictionary_is_corrected_in_its_own_signs():
    answer = checked("x3 = 4 - x1; x2 = 6 - 1/2 x4; x5 = 6 - 3x1 - x4; z = 30 - 5/2 x4")
    assert sorted(cells(answer)) == ["x5 x4 -1 1", "z x1 0 3"]


def test_rounded_numbers_are_remarked_on_and_not_counted_wrong():
    answer = checked(HEAD + LAST.replace("1/3", "0.33"))
    assert answer["wrong"] == [] and "is 1/3 exactly" in answer["explanation"]
    assert cells(checked(HEAD + LAST.replace("1 1/3", "1 0.35"))) == ["x3 x4 7/20 1/3"]


@pytest.mark.parametrize("between", ["", ";", HEAD, f"; Tableau 2:;{HEAD}"])
def test_of_several_tableaus_the_first_wrong_one_is_reported(between):
    assert "last is optimal" in checked(HEAD + between.join([FIRST, SECOND, LAST]))["explanation"]
    slipped = [FIRST, SECOND.replace("30", "20"), LAST.replace("36", "26")]
    answer = checked(HEAD + between.join(slipped))
    assert (answer["tableau"], cells(answer)) == (2, ["z rhs 20 30"])
    assert "x₂ in and x₄ out, is right: the arithmetic is at fault" in answer["explanation"]


@pytest.mark.parametrize(
    ("papers", "words"),
    [
        (
            FIRST + "z 9/2 0 0 0 5/2 45; x3 1 0 1 0 0 4; x4 -3 0 0 1 -1 -6; x2 3/2 1 0 0 1/2 9",
            "x₅ should not leave: its ratio for x₂ is 18 ÷ 2 = 9. The smallest ratio is 12 ÷ 2 = 6",
        ),
        (SECOND + FIRST, "x₄ should not enter: each unit of it makes the objective worse by 5/2"),
    ],
)
def test_a_wrong_pivot_is_told_from_wrong_arithmetic(papers, words):
    answer = checked(HEAD + papers)
    assert (answer["tableau"], answer["fault"], answer["wrong"]) == (2, "pivot", [])
    assert words in answer["explanation"]


def test_big_m_and_phase_one_are_checked_with_the_students_artificial_variables():
    head = "Basic x1 x2 x3 R1 R2 x4 Solution;"
    body = "x1 1 1/3 0 1/3 0 0 1; R2 0 5/3 -1 -4/3 1 0 2; x4 0 5/3 0 -1/3 0 1 3"
    assert checked(f"{head}z 0 (1+5M)/3 -M (4-7M)/3 0 0 4 + 2M;{body}", MIXED)["fault"] is None
    assert checked(f"{head}r 0 5/3 -1 -7/3 0 0 2;{body}", MIXED)["fault"] is None
    slipped = checked(f"{head}z 0 (1+5M)/3 M (4-7M)/3 0 0 4+2M;{body}", MIXED)
    assert [(x["row"], x["column"]) for x in slipped["wrong"]] == [("z", "x3")]
    first = "r 0 0 0 -1 -1 0 0; R1 3 1 0 1 0 0 3; R2 4 3 -1 0 1 0 6; x4 1 2 0 0 0 1 4"
    assert "yet to be priced out" in checked(head + first, MIXED)["explanation"]


@pytest.mark.parametrize(
    ("paper", "words"),
    [
        ("x3 = 4 - x1; z = 3M + x1", "line 2: a dictionary with M"),
        (HEAD + SECOND.replace("5/2", "2 1/2"), "line 2: .* If 2 1/2 is one number"),
        ("z - 3x1 - 5x2 = 0; x1 = 4 - x3", "line 2: keep the variables on the left"),
        ("hello", "there is no tableau here"),
        (HEAD + SECOND.replace("0 0 4", "0 4"), "line 3: this row of the tableau has 5 numbers"),
        (HEAD + SECOND.replace("x3 1 0 1 0 0 4;", ""), "2 rows besides the objective's"),
        (HEAD + SECOND.replace("1/2", "1/0"), "line 4: .* divides by zero"),
        ("x1 x2 x3 RHS; z 1 1 1 1; x1 1 0 0 1; x2 0 1 0 1; x3 0 0 1 1", "no column for x₄ and x₅"),
        ("x2 x4 b; x1 1 0 4; x3 0 1 6; x5 3 -1 6; z -3 5 30", "cannot be the basic variables"),
        ("1 2 3; 4 5 6; 7 8 9; 1 2 3", "names the columns"),
    ],
)
def test_what_is_no_tableau_of_this_problem_is_refused_with_the_cause(paper, words):
    with pytest.raises(Refusal, match=words):
        checked(paper)


BODY = "x3 1 0 1 0 0 4; x2 0 1 0 1/2 0 6; x5 3 0 0 -1 1 6"


@pytest.mark.parametrize(
    ("paper", "wrong"),
    [
        (
            "z x1 x2 x3 x4 x5 RHS; z 1 3 5 0 0 0 0; x3 0 1 0 1 0 0 4; x4 0 0 2 0 1 0 12;"
            "x5 0 3 2 0 0 1 18",
            ["z x1 3 -3", "z x2 5 -5"],
        ),
        (
            "x3 = 4 - x1; x2 = 6 - 1/2 x4; x5 = 6 - 3x1 + x4; z = 30 - 3x1 + 5/2 x4",
            ["z x1 -3 3", "z x4 5/2 -5/2"],
        ),
        (f"{HEAD}{BODY}; cj-zj -3 0 0 5/2 0", ["cj-zj x1 -3 3", "cj-zj x4 5/2 -5/2"]),
    ],
)
def test_a_row_whose_labels_state_its_sign_must_have_that_sign(paper, wrong):
    answer = checked(paper)
    assert cells(answer) == wrong
    assert "the wrong way round" in answer["explanation"]


def test_a_negated_objective_is_right_under_another_name_and_doubted_under_its_own():
    problem, rows = "min -3x1 - 5x2; x1 <= 4; 2x2 <= 12", "x3 = 4 - x1; x4 = 12 - 2x2"
    assert "tableau is right." in checked(f"{rows}; zeta = 3x1 + 5x2", problem)["explanation"]
    assert "right only if" in checked(f"{rows}; z = 3x1 + 5x2", problem)["explanation"]


def test_a_number_may_stand_for_m():
    """Taha's section 3.4.1, with M = 100."""
    head = "Basic x1 x2 x3 R1 R2 x4 Solution;"
    first = "z 696 399 -100 0 0 0 900; R1 3 1 0 1 0 0 3; R2 4 3 -1 0 1 0 6; x4 1 2 0 0 0 1 4;"
    second = (
        "z 0 167 -100 -232 0 0 204; x1 1 1/3 0 1/3 0 0 1; R2 0 5/3 -1 -4/3 1 0 2;"
        "x4 0 5/3 0 -1/3 0 1 3"
    )
    answer = checked(head + first + second, MIXED)
    assert answer["fault"] is None and "You take M = 100." in answer["explanation"]
    assert cells(checked(head + second.replace("167", "166"), MIXED)) == ["z x2 166 167"]


def test_phase_two_may_start_with_the_objective_as_it_was_given():
    paper = "x1 x2 x3 x4 RHS; z -4 -1 0 0 0; x1 1 0 1/5 0 3/5; x2 0 1 -3/5 0 6/5; x4 0 0 1 1 1"
    assert "yet to be priced out" in checked(paper, MIXED)["explanation"]


def test_right_arithmetic_after_a_failed_ratio_test_is_not_called_a_right_tableau():
    paper = "z 9/2 0 0 0 5/2 45; x3 1 0 1 0 0 4; x4 -3 0 0 1 -1 -6; x2 3/2 1 0 0 1/2 9"
    assert checked(HEAD + paper)["explanation"].startswith("A wrong pivot has led here")


@pytest.mark.parametrize("method", [Method.GOMORY, Method.BRANCH_AND_BOUND])
def test_a_tableau_that_a_cut_or_a_branch_made_infeasible_is_right(method):
    turns = run(start(gallery("branch-and-bound")), Strategy(method))
    state = next(turn.state for turn in turns if not turn.state.tableau.is_feasible)
    paper = plain.terminal(tables(state, Style(Notation.Z_TOP)))
    said = report.as_json(check(state, paper, Limits()))["explanation"]
    assert said.startswith("Your tableau is right. The tableau is not feasible")
    assert "wrong" not in said


def test_decimals_are_shown_back_as_typed_and_with_their_signs():
    paper = "x3 = 4 - x1\nx2 = 6 - 0.4x4\nx5 = 6 - 3x1 + x4\nz = 30 + 3x1 - 2.5x4"
    said = plain.terminal(report.blocks(check(start(typed(GLASS)), paper, Limits())))
    assert "−2.5" in said and "−0.4 is not right" in said


def test_too_many_tableaus_are_refused():
    with pytest.raises(OverLimit, match="the limit is 20"):
        checked(HEAD + FIRST * 21)


RUNS = [
    ("three-pivots", Method.AUTO),
    ("gass", Method.AUTO),
    ("two-phase", Method.TWO_PHASE),
    ("big-m", Method.BIG_M),
    ("auxiliary", Method.AUXILIARY),
    ("dual", Method.DUAL),
]
# No book writes a dictionary with M, and one is refused.
PRINTED = [
    (slug, method, notation)
    for slug, method in RUNS
    for notation in Notation
    if not (method is Method.BIG_M and notation.is_dictionary)
]


def boards(slug, method, notation):
    states = [turn.state for turn in run(start(gallery(slug)), Strategy(method))]
    whole = (x for x in states if all(x.tableau.basis) and x.tableau.is_priced_out)
    return [(state, tables(state, Style(notation))[0]) for state in whole]


@pytest.mark.parametrize(("slug", "method", "notation"), PRINTED)
def test_each_printed_tableau_is_right_and_one_changed_entry_is_the_one_found(
    slug, method, notation
):
    rng, first = random.Random(slug + notation), start(gallery(slug))
    for state, table in boards(slug, method, notation):
        assert check(first, plain.terminal([table]), Limits()).fault is None, plain.terminal(
            [table]
        )
        rows = [list(row) for row in table.rows]
        places = [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if x.at]
        i, j = rng.choice([(i, j) for i, j in places if rows[i][j].at[0] >= 0])
        row, column = rows[i][j].at
        is_term = notation.is_dictionary and column
        rows[i][j] = rows[i][j]._replace(
            content=Formula([(Q(97), column)], True) if is_term else Q(97)
        )
        paper = plain.terminal([replace(table, rows=rows)])
        [wrong] = report.as_json(check(first, paper, Limits()))["wrong"]
        assert (wrong["row"], wrong["column"]) == (state.tableau.basis[row], column or "rhs"), paper


@pytest.mark.parametrize(("slug", "method", "notation"), PRINTED)
def test_a_whole_run_of_a_method_is_right(slug, method, notation):
    paper = "\n\n".join(plain.terminal([table]) for _, table in boards(slug, method, notation))
    found = check(start(gallery(slug)), paper, Limits())
    assert (found.fault, found.number) == (None, len(boards(slug, method, notation))), paper
