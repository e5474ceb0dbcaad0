import pytest
import sqlalchemy as sa

from app.examples import examples
from app.sessions.session import Session
from app.store.tables import sessions
from app.subjects.tableau.panels.table import PANELS
from tests.web.pages import WYNDOR, begin, circled, words

HTMX = {"HX-Request": "true"}


def stored(app):
    with app.state.site.library.database.read() as connection:
        return connection.scalar(sa.select(sa.func.count()).select_from(sessions))


def test_opening_an_example_or_a_linked_problem_stores_nothing(app, client):
    before = stored(app)
    assert circled(client.get("/examples/gass")) == ["1:x1"]
    assert circled(client.get("/open", params={"text": WYNDOR, "rule": "bland"})) == ["1:x1"]
    assert client.post("/s/example-gass/0", data={"pivot": "3:x1"}).status_code == 422
    assert stored(app) == before
    client.post("/s/example-gass/0", data={"pivot": "1:x1"})
    assert stored(app) == before + 1


@pytest.mark.parametrize("headers", [{}, HTMX])
def test_a_move_leads_to_the_child_step(client, headers):
    session = begin(client)
    response = client.post(f"{session}/0", data={"pivot": "2:x2"}, headers=headers)
    assert response.headers.get("HX-Push-Url", response.url.path) == f"{session}/1"
    assert "z rose from 0 to 30" in words(response)
    assert circled(response) == ["3:x1"]


def test_a_pivot_by_hand_and_by_rule_are_one_step(client):
    session = begin(client, examples()["gass"].text)
    by_rule = client.post(f"{session}/0?rule=lexicographic", data={"kind": "next"})
    by_hand = client.post(f"{session}/0?rule=lexicographic", data={"pivot": "1:x1"})
    assert by_rule.url == by_hand.url


def test_a_visitors_move_makes_one_copy_and_leaves_the_original(client, stranger):
    session = begin(client, title="Mine")
    stranger.get(f"{session}/0")
    first, second = (
        stranger.post(f"{session}/0", data={"kind": "next", "nonce": "n"}) for _ in "12"
    )
    assert first.url == second.url
    assert not first.url.path.startswith(session)
    assert client.get(f"{session}/1").status_code == 404
    assert "Mine 1 move" in words(stranger.get("/"))
    assert "Mine 0 moves" in words(client.get("/recent"))


def test_only_the_owner_deletes_a_session(client, stranger):
    session = begin(client)
    assert stranger.post(f"{session}/delete").status_code == 403
    assert client.post(f"{session}/delete").status_code == 200
    assert client.get(f"{session}/0").status_code == 404


def test_hints_give_the_column_and_then_the_row(client):
    none, first, second = (client.get(f"/examples/gass?hide=1&hint={n}") for n in range(3))
    assert "enters" not in words(none).split("What to look for")[0]
    assert "x₁ enters" in words(first)
    assert "x₅ leaves" not in words(first)
    assert (circled(none), circled(first), circled(second)) == ([], [], ["1:x1"])


def test_a_cycle_shows_both_bases_and_the_ways_out(client):
    said = words(client.post("/s/example-gass/0", data={"kind": "run"}))
    assert "Step 0: x₅, x₆ and x₇ Step 6: x₅, x₆ and x₇" in said
    assert "Bland’s rule Lexicographic rule" in said


def test_a_rule_that_retraces_part_of_the_cycle_says_that_it_will_leave_it(client):
    cycled = client.post("/s/example-gass/0", data={"kind": "run"}).url.path
    said = words(client.post(f"{cycled}?rule=lexicographic", data={"kind": "next"}))
    assert "the basis of step 1 again, but the lexicographic rule will leave the cycle" in said


def test_forth_and_back_by_hand_is_no_cycle(client):
    there = client.post("/s/example-gass/0", data={"pivot": "1:x1"})
    said = words(client.post(there.url, data={"pivot": "1:x5"}))
    assert "Back at step 0" in said
    assert "The method cycles" not in said


def test_going_back_and_choosing_otherwise_keeps_both_lines(client):
    session = begin(client)
    client.post(f"{session}/0", data={"kind": "run"})
    assert "0 1 2 optimal from 0 1" in words(client.post(f"{session}/0", data={"pivot": "1:x1"}))


def test_a_named_step_stands_in_the_history(client):
    session = begin(client)
    client.post(f"{session}/0/names", data={"name": "saved", "title": "Doors"})
    assert "0 saved 1" in words(client.post(f"{session}/0", data={"kind": "next"}))
    assert "Doors" in words(client.get("/"))


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"pivot": "1:x2"}, "is zero, so it cannot be a pivot"),
        ({"pivot": "9:x2"}, "no row 9"),
        ({"pivot": "²:x2"}, "whole number"),
        ({"move": "[1"}, "needs a"),
        ({"kind": "row-operation", "text": "0R1"}, "information would be lost"),
        ({"kind": "set-basis", "text": "x1, x3, x5"}, "singular"),
        ({"kind": "add-constraint", "text": "x1 + q <= 3"}, "q"),
    ],
)
def test_a_refused_move_says_why_and_keeps_the_text(client, form, cause):
    session = begin(client)
    panel = "change" if form.get("kind") == "add-constraint" else "hand"
    response = client.post(f"{session}/0?panel={panel}", data=form)
    assert response.status_code == 422
    assert cause in response.text.split('role="alert">')[1].split("</p>")[0]
    assert f'value="{form.get("text", "").replace("<", "&lt;")}"' in response.text
    assert client.get(f"{session}/1").status_code == 404


def test_a_notation_is_remembered_and_travels_in_links(client):
    client.get("/examples/gass?notation=dictionary")
    response = client.post("/s/example-dual/0", data={"kind": "next"})
    assert response.url.query == b"notation=dictionary"
    assert "Dictionary</caption>" in response.text


def test_rounded_numbers_are_marked(client):
    said = words(client.get(f"{begin(client, 'max x; 1/3 x + 1/4 y <= 1')}/0?numbers=decimal"))
    assert "≈0.333" in said
    assert " 0.25 " in said


def test_a_changed_problem_is_reoptimised_from_the_same_basis(client):
    optimum = client.post(f"{begin(client)}/0", data={"kind": "run"})
    edited = client.post(optimum.url, data={"kind": "change-rhs", "constraint": "c2", "text": "24"})
    assert "suits the dual simplex method" in words(edited)
    assert "z = 45 at x₁ = 0, x₂ = 9" in words(client.post(edited.url, data={"kind": "run"}))


def test_another_optimal_vertex_is_one_button_away(client):
    optimum = client.post(f"{begin(client, 'max x + y; x + y <= 2')}/0", data={"kind": "run"})
    assert "Other points are optimal too" in words(optimum)
    assert "z = 2 at x = 0, y = 2" in words(
        client.post(optimum.url, data={"kind": "other-optimum"})
    )


def test_the_dual_opens_as_a_session_with_the_same_optimum(client):
    dual = client.post(f"{begin(client)}/0/dual")
    said = words(client.post(dual.url, data={"kind": "run"}))
    assert "v = 36 at y₁ = 0, y₂ = 3/2, y₃ = 1" in said


def test_multipliers_add_their_rounded_cut(client):
    response = client.post("/s/example-cut-proof/0", data={"kind": "round", "by:c5": "1/2"})
    assert "rounds down: −3x₁ + 4x₂ ≤ 10" in words(response)


def run_to_the_end(client, address):
    responses = [client.post(address, data={"kind": "run"})]
    while "running" in responses[-1].url.params:
        responses.append(client.post(responses[-1].url, data={"kind": "run"}))
    return responses


def test_a_run_goes_in_slices_that_can_be_stopped_or_continued(client, monkeypatch):
    monkeypatch.setattr(Session.run, "__defaults__", (0,))
    first, last = run_to_the_end(client, f"{begin(client)}/0")
    assert "Running… step 1 Stop" in words(first)
    assert "z = 36" in words(last)


def test_a_long_history_shows_its_ends(client):
    """The Klee-Minty cube of dimension 6 takes 63 pivots."""
    rows = [
        "".join(f"{2 * 10 ** (i - j)}x{j} + " for j in range(1, i)) + f"x{i} <= {100 ** (i - 1)}"
        for i in range(1, 7)
    ]
    costs = " + ".join(f"{10 ** (6 - j)}x{j}" for j in range(1, 7))
    session = begin(client, "\n".join([f"max {costs}", *rows]))
    assert "0 1 … 58 59 60 61 62 63 optimal" in words(run_to_the_end(client, f"{session}/0")[-1])


@pytest.mark.parametrize("slug", examples())
def test_every_example_runs_to_a_verdict_and_opens_every_panel(client, slug):
    response = run_to_the_end(client, f"/s/example-{slug}/0")[-1]
    assert 'class="why verdict' in response.text
    for panel in (name for name in PANELS if f'id="panel-{name}"' in response.text):
        assert 'id="panel"' in client.get(response.url.path, params={"panel": panel}).text
