"""Tables of costs in the editors, the API, the command and stored exercises."""

import json
import re

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.lp.errors import Refusal
from app.subjects import SUBJECTS
from tests.subjects.playing import lines, run
from tests.subjects.tables.problems import FOUR, POWER
from tests.web.classroom import visits
from tests.web.pages import begin, words

GRID = {"c0-0": "4", "c0-1": "-", "c0-2": "", "c1-0": "1/2", "c1-1": "3", "c1-2": "", "c2-0": ""}
AMOUNTS = {"supply0": "5", "supply1": "5", "demand0": "6", "demand1": "4"}


def test_the_grid_starts_a_session_and_leaves_out_its_empty_lines(client):
    names = {"row0": 'A "big" mill', "column1": "7", "sense": "max"}
    page = client.post("/transportation", data=GRID | AMOUNTS | names)
    table = client.get(f"/api/v1/sessions/{page.url.path.split('/')[2]}").json()["transportation"]
    assert table == {
        "sense": "max",
        "costs": [["4", None], ["1/2", "3"]],
        "supply": ["5", "5"],
        "demand": ["6", "4"],
        "row_names": ['A "big" mill', "S2"],
        "column_names": ["D1", "7"],
    }
    assert "Hungarian method" in words(client.post("/assignment", data=GRID))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supply1": "-5"}, "The supply of row “S2” is -5"),
        ({"demand1": ""}, "The demand of D2 is missing"),
        ({"c1-1": ""}, "S2 → D2 is empty"),
        ({"c0-0": "four"}, "column “D1”: “four” is not a number"),
        ({"c0-0": "x <= 4"}, "is not a number"),
    ],
)
def test_the_grid_names_a_bad_cell_and_keeps_what_was_typed(client, change, message):
    page = client.post("/transportation", data=GRID | AMOUNTS | change)
    assert page.status_code == 422 and message in words(page) and 'value="1/2"' in page.text


def test_a_bare_table_is_asked_about_and_its_text_is_kept(client):
    text = "8 6 | 35\n9 12 | 50\n45 40"
    page = client.post("/", data={"text": text})
    assert page.status_code == 422 and text in page.text
    seen = re.search(r'name="seen" value="(\w+)"', page.text)[1]
    assert "Read it as a table for transportation" in words(page)
    chosen = client.post("/", data={"text": text, "seen": seen, "reading": "0"})
    assert f"transportation\n{text}" in chosen.text and "Ship from the rows" in words(chosen)


def test_the_plan_opens_as_a_tableau_with_the_same_cost(client):
    session = begin(client, lines(POWER))
    for number in range(6):
        client.post(f"{session}/{number}", data={"kind": "next"})
    page = words(client.post(f"{session}/6/linear-program"))
    assert "z = 1180" in page and "x₃₂ enters" in page
    assert client.post(f"{session}/6/dual").status_code == 422
    assert client.post(f"{begin(client)}/0/linear-program").status_code == 422
    assert "demand4: x14 + x24 + x34 = 30" in client.get(f"{session}/6/export.lp").text


@pytest.mark.parametrize("picked", ["9:9", "R7", "nonsense", "1:1\t3:3\tC2"])
@pytest.mark.parametrize("method", ["hungarian", "primal-dual", "modi"])
def test_any_picks_in_an_address_still_give_a_page(client, picked, method):
    page = client.get(
        f"{begin(client, lines(FOUR))}/0", params={"picked": picked, "method": method}
    )
    assert page.status_code == 200


def test_the_api_steps_a_table_and_refuses_cells_that_are_not_there(client):
    made = client.post("/api/v1/sessions", json={"text": lines(POWER)}).json()

    def move(step, **command):
        address = f"/api/v1/sessions/{made['id']}/steps/{step}/moves"
        return client.post(address, json=command, headers=visits.bearer(made))

    assert made["step"]["next"] == {"kind": "allocate", "cell": [1, 1]}
    step = move(0, kind="next", start="vogel").json()
    assert (step["shipments"][2], step["open_columns"]) == ([None, None, None, "30"], [1, 2, 3])
    for cell in ([4, 1], [0, 1], [1], "11"):
        assert move(0, kind="allocate", cell=cell).status_code == 422
    assert move(0, kind="pivot", row=1, column="x1").status_code == 422
    last = move(1, kind="run").json()
    assert (last["status"], last["objective"], last["flows"][0]) == (
        "optimal",
        "1020",
        ["0", "10", "25", "0"],
    )


def test_an_exercise_keeps_its_start_through_storing_and_export(client):
    exercise = visits.make(client, text=lines(POWER), start="vogel")
    exported = client.get(f"/exercises/{exercise}/export.json").content
    assert json.loads(exported)["exercises"][0]["start_rule"] == "vogel"
    copy = visits.last_part(client.post("/exercises/import", files={"file": ("e.json", exported)}))
    page = visits.answer(client, visits.start(client, copy), 0, pivot="1:1")
    assert "has the largest penalty" in words(page) and "1 mistake" in words(page)


def solved(text, *flags):
    return json.loads(
        CliRunner().invoke(cli, ["solve", "--json", *flags, "-"], input=lines(text)).stdout
    )


def test_solve_gives_the_same_plan_as_a_linear_program():
    own, program = solved(POWER), solved(POWER, "--as-lp")
    assert (own["subject"], program["subject"]) == ("transportation", "tableau")
    assert own["flows"] == program["flows"] and program["values"]["x12"] == "10"
    assert "cannot be opened" in solved("matrix; 1 2", "--as-lp")["error"]


def test_solve_says_so_when_a_flag_is_another_subjects():
    [warning] = solved(POWER, "--method", "hungarian")["warnings"]
    assert warning == "This problem has no method hungarian, so modi was used."
    assert solved("max x; x <= 1", "--method", "modi")["warnings"]


# A seed gives the same table in every release.
GENERATED = {
    "transportation": "transportation 10 8 7 11 | 80 15 9 9 2 | 30 3 14 14 14 | 15 5 20 40 60",
    "transportation-least-cost": (
        "transportation 3 12 9 9 | 20 3 14 8 12 | 75 15 3 5 15 | 30 35 35 30 25"
    ),
    "transportation-vogel": (
        "transportation 9 5 4 15 | 60 11 6 3 14 | 30 13 8 3 10 | 20 10 50 30 20"
    ),
    "transportation-unbalanced": (
        "transportation 9 6 12 12 | 15 9 13 3 10 | 50 11 7 5 5 | 65 30 25 60 5"
    ),
    "transportation-degenerate": (
        "transportation 3 8 2 10 | 40 5 6 8 12 | 10 15 3 14 2 | 50 40 10 30 20"
    ),
    "assignment": "assignment 3 13 14 7 13 15 8 13 15 11 3 15",
    "max-assignment": "max assignment 11 15 2 6 13 15 6 2 5 8 4 6",
}


@pytest.mark.parametrize("kind", GENERATED)
def test_a_generated_table_never_changes_and_its_variants_take_the_shifts_asked_for(kind):
    def text_of(student):
        made = SUBJECTS.generators[kind].make(3, 4, 7, kind, 1, student)
        state = SUBJECTS.source_of(made.given).first(made.given)
        return SUBJECTS.of(state).as_text(state), made.options

    assert " ".join(text_of(None)[0].split()) == GENERATED[kind]
    variants = [text_of(student) for student in range(1, 6)]
    assert len({text for text, _ in variants}) == 5
    for text, options in variants:
        turns = run(text, **options)
        kinds = [SUBJECTS.moves.write(turn.outcome.move)["kind"] for turn in turns[:-1]]
        assert kinds.count("leave") + kinds.count("shift-entries") == 1
        if kind.startswith("transportation"):
            plan = turns[kinds.index("enter")].state.stage.flows
            assert ("add-dummy" in kinds, 0 in plan.values()) == (
                "unbalanced" in kind,
                "degenerate" in kind,
            )


def test_the_generator_says_what_it_can_make_instead():
    with pytest.raises(Refusal, match="ask for 0 as its pivots"):
        SUBJECTS.generators["assignment"].make(2, 2, 1, "assignment", 3, None)


def test_a_whole_table_that_is_pasted_into_the_grid_fills_its_margins(client):
    pasted = "\tA\tB\tSupply\nMill\t8.5\t-\t35\nDemand\t15\t20\t\n"
    page = client.post("/transportation", data=GRID | {"edit": "paste 0 0", "pasted": pasted})
    fields = dict(re.findall(r'name="([\w-]+)" value="([^"]+)"', page.text))
    assert [fields[x] for x in ("row0", "c0-0", "c0-1", "supply0", "demand1")] == [
        "Mill",
        "8.5",
        "-",
        "35",
        "20",
    ]
    assert "c1-0" not in page.text


def test_an_exercise_in_decimals_shows_them_and_a_tableau_never_does(client):
    exercise = visits.make(client, text="assignment\n37.7 32.9\n43.4 33.1")
    for address in (
        f"/a/{visits.start(client, exercise)}",
        f"/exercises/{exercise}/print/solution",
    ):
        page = client.get(address).text
        assert "37.7" in page and "<b>377</b>" not in page
    made = client.post("/api/v1/exercises", json={"text": "max x\n3x <= 1/7", "numbers": "decimal"})
    assert "≈" not in client.get(f"/a/{visits.start(client, made.json()['id'])}").text


def test_a_generated_kind_suggests_its_start_and_the_instructor_has_the_last_word(client):
    def rules(**more):
        generator = {"kind": "transportation-vogel", "rows": 3, "columns": 4, "seed": 1}
        made = client.post("/api/v1/exercises", json={"generator": generator, **more}).json()
        return words(client.get(f"/a/{visits.start(client, made['id'])}")), made["warnings"]

    assert "Start by Vogel" in rules()[0]
    assert "Start by the north-west" in rules(start="north-west")[0]
    assert rules(method="hungarian")[1] == [
        "This problem has no method hungarian, so modi was used."
    ]


def test_a_worksheet_gives_away_neither_the_dummy_nor_the_penalties(client):
    text = "transportation\n4 61 | 300\n5 3 | 300\n200 177"
    sheet = words(client.get(f"/exercises/{visits.make(client, text=text)}/print/worksheet"))
    assert "177" in sheet and "223" not in sheet
    exercise = visits.make(client, text=text.replace("177", "400"), start="vogel")
    assert " 57 " not in words(client.get(f"/exercises/{exercise}/print/worksheet"))
    assert " 57 " in words(client.get(f"/exercises/{exercise}/print/solution"))


def test_a_large_table_is_shown_as_a_window_around_its_cell_and_exported_whole(client):
    costs = [["9"] * 30 for _ in range(30)]
    costs[24][27] = "1"
    rows = (" ".join(row) + f" | {100 + i}" for i, row in enumerate(costs))
    text = "\n".join(["transportation", *rows, " ".join(str(129 - j) for j in range(30))])
    address = f"{begin(client, text)}/0"
    page = client.get(address, params={"start": "least-cost"})
    assert page.text.count("data-pivot") == 16 * 12 and 'data-pivot="25:28"' in page.text
    assert re.search(r" S25 .* 124 S26 .* Demand 111 110 .* 100 ", words(page))
    assert (
        'data-pivot="1:1"'
        in client.get(address, params={"start": "least-cost", "top": 1, "left": 1}).text
    )
    assert client.get(f"{address}/export.md").text.count("<sup>") == 900


def test_a_paste_into_the_grid_keeps_its_goal_and_says_why_it_is_not_taken(client):
    def pasted(kind, text):
        return client.post(f"/{kind}", data=GRID | {"edit": "paste 0 0", "pasted": text})

    assert 'value="max" selected' in pasted("assignment", "max assignment\n14\t11\n13\t4").text
    refused = pasted("assignment", "Profit\tA\tB\nAna\t14\t11\nBen\t13\t4")
    assert "says “Profit”, but not “max”" in words(refused) and 'value="1/2"' in refused.text
    assert 'name="c1-2" value="5"' in pasted("transportation", "3\t5\t2\n4\t1\t5").text
