import json

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.examples import examples
from tests.problems import WYNDOR_WITH_A_SLIP

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


def solve(text, *options):
    return CliRunner().invoke(cli, ["solve", "-", *options], input=text)


def answer(text, *options):
    return json.loads(solve(text, "--json", *options).stdout)


def test_json_has_the_answer_and_its_pivots():
    assert answer(WYNDOR) == {
        "subject": "tableau",
        "file": "-",
        "status": "optimal",
        "objective": "36",
        "values": {"x1": "2", "x2": "6"},
        "duals": {"c1": "0", "c2": "3/2", "c3": "1"},
        "pivots": [
            {"row": 2, "entering": "x2", "leaving": "x4"},
            {"row": 3, "entering": "x1", "leaving": "x5"},
        ],
        "warnings": [],
    }


def test_a_bad_file_is_reported_and_the_rest_are_solved(tmp_path):
    (tmp_path / "bad").write_text("max x\nx <=")
    (tmp_path / "good").write_text(WYNDOR)
    files = [str(tmp_path / name) for name in ("bad", "missing", "good")]
    result = CliRunner().invoke(cli, ["solve", "--json", *files])
    bad, missing, good = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 1
    assert "line 2" in bad["error"]
    assert "cannot be read" in missing["error"]
    assert (good["file"], good["objective"]) == (files[2], "36")


def test_a_person_gets_tableaus_reasons_and_the_proof():
    said = " ".join(solve(WYNDOR, "--sensitivity", "--dual").stdout.split())
    for part in ("[2]", "x₄ leaves: its ratio", "sum 3x₁ + 5x₂ ≤ 36", "15/2", "minimise v ="):
        assert part in said


def test_a_cycle_is_a_status():
    assert answer(examples()["gass"].text, "--rule", "dantzig")["status"] == "cycling"


def test_relax_ignores_integrality():
    text = examples()["branch-and-bound"].text
    assert (answer(text)["objective"], answer(text, "--relax")["objective"]) == ("40", "165/4")


@pytest.mark.parametrize(
    ("options", "objective", "pivots"),
    [
        (["--basis", "x1, x2, x3"], "36", 0),
        (["--add-constraint", "x1 + x2 <= 7"], "33", 3),
        (["--change-rhs", "c2=24"], "45", 3),
        (["--change-cost", "x1=9"], "51", 3),
    ],
)
def test_a_basis_or_an_edit_is_solved_from_where_it_stands(options, objective, pivots):
    found = answer(WYNDOR, *options)
    assert (found["objective"], len(found["pivots"])) == (objective, pivots)


@pytest.mark.parametrize("method", ["two-phase", "big-m", "bounded"])
@pytest.mark.parametrize("rows", ["x + y <= 4; x <= 3", "x + y = 4; 2x + 2y = 8; x <= 3"])
def test_another_optimum_is_the_other_end_of_the_optimal_edge(method, rows):
    options = ([], ["--other-optimum"])
    ends = [answer(f"max x + y; {rows}", "--method", method, *each)["values"] for each in options]
    assert sorted((end["x"], end["y"]) for end in ends) == [("0", "4"), ("3", "1")]
    assert "no other optimal vertex" in answer(WYNDOR, "--other-optimum")["error"]


def test_a_singular_basis_gets_a_message():
    assert "singular" in answer(WYNDOR, "--basis", "x1, x3, x5")["error"]


def test_more_answers_come_as_more_keys():
    found = answer(WYNDOR, "--sensitivity", "--dual", "--check-point", "2, 6")
    assert found["sensitivity"]["cost_ranges"] == {"x1": ["0", "15/2"], "x2": ["2", None]}
    assert found["dual"]["variables"] == {"c1": "y1", "c2": "y2", "c3": "y3"}
    assert found["check"]["optimal"] is True


def test_an_integer_problems_sensitivity_is_its_relaxations():
    text = "max 5x1+8x2\nx1+x2<=6\n5x1+9x2<=45\nint x1, x2"
    found = answer(text, "--sensitivity")["sensitivity"]
    assert found["relaxation"] is True
    assert found["rhs_ranges"]["c2"] == ["30", "54"]
    assert found["report"]["constraints"]["c2"]["allowable_decrease"] == "15"


def test_a_tableau_from_a_file_is_checked(tmp_path):
    paper = tmp_path / "paper.txt"
    paper.write_text(WYNDOR_WITH_A_SLIP)
    found = answer(WYNDOR, "--check-tableau", str(paper))["tableau_check"]
    assert found["basis"] == ["x3", "x2", "x5"]
    assert found["wrong"] == [{"row": "x5", "column": "rhs", "given": "30", "expected": "6"}]
    assert solve(WYNDOR, "--check-tableau", str(tmp_path / "missing")).exit_code == 2
