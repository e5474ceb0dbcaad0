import pytest

from tests.web.pages import WYNDOR

SESSIONS = "/api/v1/sessions"


class Remote:
    def __init__(self, client, **new):
        response = client.post(SESSIONS, json=new)
        assert response.status_code == 201, response.text
        made = response.json()
        self.client, self.step = client, made["step"]
        self.url = f"{SESSIONS}/{made['id']}"
        self.headers = {"Authorization": f"Bearer {made['token']}"}

    def post(self, **move):
        url = f"{self.url}/steps/{self.step['number']}/moves"
        return self.client.post(url, json=move, headers=self.headers)

    def move(self, **move):
        response = self.post(**move)
        assert response.status_code == 200, response.text
        self.step = response.json()
        return self.step

    def ask(self, question, **params):
        url = f"{self.url}/steps/{self.step['number']}/{question}"
        return self.client.get(url, params=params).json()


def test_gass_cycles_under_dantzig_and_bland_gets_out(client):
    gass = Remote(client, example="gass")
    first = gass.step
    assert (first["number"], first["parent"], first["status"]) == (0, None, "running")
    assert first["rows"][0] == ["1/4", "-60", "-1/25", "9", "1", "0", "0"]
    steps = [gass.move(kind="next", rule="dantzig") for _ in range(6)]
    assert [step["status"] for step in steps] == ["running"] * 5 + ["cycling"]
    assert (steps[-1]["rows"], steps[-1]["same_as"]) == (first["rows"], 0)
    while gass.move(kind="next", rule="bland")["status"] != "optimal":
        assert gass.step["number"] < 20
    assert gass.step["objective"] == "-1/20"


def test_the_same_move_gives_the_same_child(client):
    session = Remote(client, text=WYNDOR)
    once, twice = (session.post(kind="pivot", row=2, column="x2").json() for _ in "12")
    assert once == twice == client.get(f"{session.url}/steps/1").json()
    assert (once["basis"], once["rhs"], once["objective"]) == (
        ["x3", "x2", "x5"],
        ["4", "6", "6"],
        "30",
    )


def test_a_matrix_takes_row_operations(client):
    matrix = Remote(client, matrix=[["1", "1/2"], ["3", "4"]])
    assert matrix.move(kind="row-operation", text="R2 - 3R1")["rows"] == [
        ["1", "1/2"],
        ["0", "5/2"],
    ]
    assert matrix.move(kind="run")["rank"] == 2


@pytest.mark.parametrize(
    "move",
    [
        {"kind": "pivot", "row": 1, "column": "x2"},
        {"kind": "pivot", "row": 0, "column": "x1"},
        {"kind": "pivot", "row": 1, "column": "nothing"},
        {"kind": "next", "rule": "luck"},
        {"kind": "somersault"},
        {"kind": "cut", "row": 1},
        {"kind": "other-optimum"},
        {"kind": "change-cost", "variable": "x1", "value": 0.1},
    ],
)
def test_a_refused_move_changes_nothing(client, move):
    session = Remote(client, text=WYNDOR)
    response = session.post(**move)
    assert response.status_code == 422
    assert isinstance(response.json()["detail"], str)
    assert client.get(f"{session.url}/steps/1").status_code == 404


def test_a_move_needs_the_sessions_own_token(client):
    session, other = Remote(client, text=WYNDOR), Remote(client, text=WYNDOR)
    session.headers = {}
    assert session.post(kind="next").status_code == 401
    session.headers = other.headers
    assert session.post(kind="next").status_code == 403
    assert client.delete(session.url, headers=other.headers).status_code == 403
    assert client.delete(other.url, headers=other.headers).status_code == 204


@pytest.mark.parametrize(
    ("new", "status", "cause"),
    [
        ({}, 422, "exactly one"),
        ({"text": "max x\nx <="}, 422, "line 2"),
        ({"example": "nothing"}, 404, "no such example"),
        ({"matrix": [["1"], ["1", "2"]]}, 422, "row 2"),
        ({"matrix": [[0.1]]}, 422, "matrix"),
    ],
)
def test_a_refused_session_names_the_cause(client, new, status, cause):
    response = client.post(SESSIONS, json=new)
    assert response.status_code == status
    assert cause in response.json()["detail"]


def test_an_optimum_answers_questions(client):
    session = Remote(client, text=WYNDOR)
    assert "optimal tableau" in session.ask("sensitivity")["detail"]
    assert session.move(kind="run")["duals"] == {"c1": "0", "c2": "3/2", "c3": "1"}
    assert session.ask("sensitivity")["rhs_ranges"]["c2"] == ["6", "18"]
    assert session.ask("check", point="4, 3")["optimal"] is False
    dual = session.ask("dual")
    assert dual["basis_inverse"]["c3"] == ["-1/3", "0", "1/3"]
    assert Remote(client, text=dual["text"]).move(kind="run")["objective"] == "36"


def test_the_standard_form_names_its_changes_and_has_the_same_optimum(client):
    session = Remote(client, text="max 2x - y + 5; x + y <= 4; x - y <= 2; y free")
    form = session.ask("standard-form")
    assert [any(word in each for each in form["changes"]) for word in ("slack", "5")] == [True] * 2
    assert "<" not in form["text"].replace(">=", "")
    assert Remote(client, text=form["text"]).move(kind="run")["objective"] == "10"


def test_a_proof_is_given_as_weighted_rows_and_their_sum(client):
    session = Remote(client, text=WYNDOR)
    assert "only an optimal or an infeasible" in session.ask("proof")["detail"]
    session.move(kind="run")
    proof = session.ask("proof")
    assert {row["name"]: row["weight"] for row in proof["rows"]} == {"c2": "3/2", "c3": "1"}
    assert (proof["sum"]["terms"], proof["sum"]["rhs"]) == ({"x1": "3", "x2": "5"}, "36")
    session = Remote(client, text="max x; x + y <= -1")
    session.move(kind="run")
    proof = session.ask("proof")
    assert (len(proof["bounds"]), proof["sum"]["terms"], proof["sum"]["rhs"]) == (2, {}, "-1")


def test_edits_and_a_named_basis_are_moves(client):
    session = Remote(client, text=WYNDOR)
    assert session.move(kind="set-basis", text="x1, x2, x3")["status"] == "optimal"
    session.move(kind="add-constraint", text="x1 + x2 <= 7")
    assert session.move(kind="run")["objective"] == "33"
    session.move(kind="change-cost", variable="x1", value="9")
    assert session.move(kind="run")["objective"] == "51"


def test_every_move_that_a_step_offers_is_accepted(client):
    session = Remote(client, example="branch-and-bound")
    while session.step["next"]["kind"] == "pivot":
        session.move(kind="next")
    assert {move["kind"] for move in session.step["available"]} == {"cut", "branch"}
    assert {session.post(**move).status_code for move in session.step["available"]} == {200}


def test_a_session_is_exported_and_imported_whole(client):
    session = Remote(client, example="gass")
    session.move(kind="run")
    document = client.get(session.url).json()
    copy = client.post(f"{SESSIONS}/imports", json=document).json()
    assert client.get(f"{SESSIONS}/{copy['id']}").json() == document


def test_the_manual_needs_no_other_host(client):
    assert "//" not in client.get("/docs").text
    assert f"{SESSIONS}/{{id}}/steps/{{n}}/moves" in client.get("/openapi.json").json()["paths"]
