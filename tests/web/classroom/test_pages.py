import html
import re
import shutil
import subprocess

import pytest
from fastapi.testclient import TestClient

from app.examples import examples
from app.settings import Settings
from app.simplex.moves import AddArtificials, PriceOut
from app.simplex.state import Phase
from app.subjects import SUBJECTS
from app.web.app import create_app
from tests.classroom.school import MIXED, WYNDOR
from tests.examples.lessons import NETWORKS, TABLES
from tests.web.classroom.visits import answer, finish, last_part, link_in, make, start, words

HOSTILE = "<script>alert(1)</script> \\input{x} 100% & é"
GENERATED = {"source": "generator", "kind": "optimal", "rows": 2, "columns": 2, "seed": 7}


@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}])
def test_a_wrong_pivot_is_explained_and_a_reload_keeps_the_count(client, stranger, headers):
    attempt = start(stranger, make(client))
    sent = stranger.post(f"/a/{attempt}", data={"step": 0, "pivot": "3:x2"}, headers=headers)
    for response in (sent, stranger.get(f"/a/{attempt}")):
        assert "18 ÷ 2 = 9" in words(response) and "1 mistake" in words(response)
    assert "Your score is 75" in words(finish(stranger, attempt))


def test_going_back_to_the_name_form_resumes_the_same_attempt(client, stranger):
    exercise = make(client)
    attempt = start(stranger, exercise)
    assert start(stranger, exercise, "Somebody else") == attempt
    assert last_part(stranger.get(f"/e/{exercise}")) == attempt


def test_an_answer_from_an_old_page_is_not_marked(client, stranger):
    attempt = start(stranger, make(client))
    answer(stranger, attempt, 0, pivot="2:x2")
    response = answer(stranger, attempt, 0, pivot="3:x2")
    assert "is at step 1" in words(response) and "0 mistakes" in words(response)


def test_the_private_link_resumes_on_another_device(app, client, stranger):
    attempt = start(stranger, make(client))
    link = link_in(answer(stranger, attempt, 0, pivot="2:x2"), "private-link")
    resumed = TestClient(app).get(link)
    assert (str(resumed.url).endswith(f"/a/{attempt}"), "Step 1" in words(resumed)) == (True, True)


def test_a_shared_computer_forgets_its_student(client, stranger):
    exercise = make(client)
    attempt = start(stranger, exercise)
    assert "Ana" not in stranger.post(f"/a/{attempt}/forget").text
    assert stranger.get(f"/a/{attempt}").status_code == 403
    assert start(stranger, exercise, "Bo") != attempt


def test_the_secret_link_manages_from_another_browser(client, stranger):
    exercise = make(client)
    opened = stranger.get(link_in(client.get(f"/exercises/{exercise}"), "secret-link"))
    assert (opened.url.path, opened.url.query) == (f"/exercises/{exercise}", b"")
    assert "Wyndor" in words(stranger.get("/exercises"))


def test_asking_for_a_hint_loses_no_typed_entry_and_marks_none(client, stranger):
    attempt = start(stranger, make(client, task="compute"))
    answer(stranger, attempt, 0, pivot="2:x2")
    response = answer(stranger, attempt, 0, hint=1, **{"entry:2": "12"})
    assert 'name="entry:2" value="12"' in response.text
    assert "0 mistakes · 1 hint" in words(response)


def test_an_exercise_starts_from_any_step_of_a_session(client, stranger):
    session = client.post("/", data={"text": WYNDOR}).url.path.split("/")[2]
    client.post(f"/s/{session}/0", data={"pivot": "1:x1"})
    assert "step 1 of your session" in words(client.get(f"/exercises/new?session={session}&step=1"))
    exercise = make(client, source="step", session=session, step=1)
    client.post(f"/exercises/{exercise}/edit", data={"source": "step", "title": "Later"})
    assert "rose from 12 to 27" in words(
        answer(stranger, start(stranger, exercise), 0, pivot="3:x2")
    )


def test_a_refused_exercise_keeps_all_that_was_typed(client):
    typed = {"title": "Mine", "text": "max x\nx <= <= 3", "instructions": "Take care"}
    response = client.post("/exercises/new", data=typed)
    assert response.status_code == 422
    assert all(part in words(response) for part in ("Line 2", "x <= <= 3", "Take care"))
    assert 'value="Mine"' in response.text


def test_a_form_sent_twice_makes_one_exercise(client):
    assert make(client, nonce="n") == make(client, nonce="n") != make(client, nonce="n", title="B")


def test_the_edit_form_holds_what_was_set(client):
    exercise = make(client, **GENERATED, variants="1", task="compute", rule="bland", hints="")
    form = client.get(f"/exercises/{exercise}/edit").text
    ticked = re.findall(r'name="(\w+)" value="([\w-]+)"[^>]* checked', form)
    assert ticked == [("source", "generator"), ("variants", "1"), ("task", "compute")]
    assert 'value="bland" selected' in form and 'name="seed" value="7"' in form


def test_a_trial_is_in_no_results_and_does_not_stop_editing(client):
    exercise = make(client)
    finish(client, last_part(client.post(f"/exercises/{exercise}/try")))
    assert "Nobody has started" in words(client.get(f"/exercises/{exercise}"))
    edited = client.post(f"/exercises/{exercise}/edit", data={"title": "New", "text": MIXED})
    assert (edited.status_code, "New Open" in words(edited)) == (200, True)


def test_results_are_sent_again_only_when_they_have_changed(client, stranger):
    exercise = make(client)
    attempt = start(stranger, exercise)
    poll = re.search(r'hx-get="([^"]+)"', client.get(f"/exercises/{exercise}").text)[1]
    assert client.get(poll).status_code == 204
    answer(stranger, attempt, 0, pivot="3:x2")
    assert "Not the smallest ratio" in words(client.get(poll))


def test_a_replay_shows_each_mistake_and_hint_at_its_step(client, stranger):
    exercise = make(client)
    attempt = start(stranger, exercise)
    answer(stranger, attempt, 0, pivot="3:x2")
    answer(stranger, attempt, 0, pivot="2:x2")
    answer(stranger, attempt, 1, hint=1)
    replay = words(client.get(f"/exercises/{exercise}/attempts/{attempt}"))
    assert re.search("Step 0.*Not the smallest ratio.*Step 1.*Hint. x₁ enters", replay)


def test_a_set_leads_from_one_exercise_to_the_next_and_imports_again(client, stranger):
    first, second = make(client, title="One"), make(client, title="Two")
    ticked = {f"member:{second}": "on", f"member:{first}": "on"}
    group = last_part(client.post("/exercises/sets", data={"title": "Week 1", **ticked}))
    assert re.search("1. One.*2. Two", words(stranger.get(f"/e/{group}")))
    assert f"/e/{second}?set={group}" in finish(stranger, start(stranger, first, set=group)).text
    assert 'value="Ana"' in stranger.get(f"/e/{second}").text
    assert "Ana,100,,50" in client.get(f"/exercises/sets/{group}/results.csv").text
    places = {f"place:{second}": "1", f"place:{first}": "2"}
    client.post(f"/exercises/sets/{group}", data={"title": "Week 1", **ticked, **places})
    exported = client.get(f"/exercises/sets/{group}/export.json").content
    copy = last_part(stranger.post("/exercises/import", files={"file": ("set.json", exported)}))
    assert re.search("1. Two.*2. One", words(stranger.get(f"/e/{copy}")))


def test_users_text_stays_text_on_every_page(client, stranger):
    exercise = make(client, title=HOSTILE, instructions=HOSTILE, task="compute")
    attempt, own = start(stranger, exercise, HOSTILE), f"/exercises/{exercise}"
    answer(stranger, attempt, 0, pivot="2:x2")
    pages = [answer(stranger, attempt, 0, **{"entry:1": '"><script>alert(1)'})]
    paths = ("", "/edit", "/print/worksheet", "/print/solution", f"/attempts/{attempt}")
    pages += [client.get(own + path) for path in paths]
    pages += [client.get(path) for path in ("/exercises", f"/e/{exercise}", f"/e/{exercise}/qr")]
    for page in pages:
        assert "<script>alert" not in page.text and HOSTILE in words(page)


@pytest.mark.parametrize("kind", ["worksheet", "solution"])
def test_paper_compiles_as_latex_with_a_page_for_each_variant(client, tmp_path, kind):
    fields = {"title": HOSTILE, "instructions": HOSTILE, "notation": "dictionary"}
    exercise = make(client, **GENERATED, variants="1", **fields)
    source = client.get(f"/exercises/{exercise}/print/{kind}.tex?variant=4&count=2").text
    assert re.findall(r"variant (\d)", source) == ["4", "5"]
    assert ("Optimal:" in source) == (kind == "solution")
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    (tmp_path / "sheet.tex").write_text(source)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "sheet.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


@pytest.mark.parametrize("slug", examples())
def test_every_example_can_be_set_started_and_printed(client, slug):
    example, place = examples()[slug], list(examples()).index(slug)
    notation = ["top", "bottom", "cj-zj", "dictionary", "tucker"][place % 5]
    task = ["choose-pivots", "compute", "read-tableau"][place % 3]
    task = "choose-pivots" if example.options["method"] in ("revised", "elimination") else task
    task = "compute" if task == "read-tableau" and slug in TABLES + NETWORKS else task
    task = "choose-pivots" if slug == "spanning-tree" else task
    fields = {**example.options, "notation": notation}
    exercise = make(client, text=example.text, task=task, **fields)
    assert "Hint." in words(answer(client, start(client, exercise), 0, hint=1))
    for kind in ("worksheet", "solution"):
        assert "<table" in client.get(f"/exercises/{exercise}/print/{kind}").text


def test_the_generator_page_gives_the_same_problem_for_a_seed_and_refuses_quickly(client):
    address = "/generate?kind=unbounded&rows=3&columns=3&seed=11&pivots=2"
    assert client.get(address).text == client.get(address).text
    assert "2 pivots" in words(client.get(address))
    for bad in ("pivots=40", "rows=500", "seed=x", "kind=pretty", "rows="):
        refused = client.get(f"/generate?{bad}")
        assert (refused.status_code, 'id="error"' in refused.text) == (422, True)


def test_every_link_stays_under_a_sub_path(tmp_path):
    client = TestClient(create_app(Settings(database=str(tmp_path / "a.db"), root_path="/lp")))
    made = client.post("/lp/exercises/new", data={"text": WYNDOR})
    sat = client.post(f"/lp/e/{last_part(made)}", data={"name": "Ana"})
    pages = [made, sat, *(client.get(f"/lp{path}") for path in ("/exercises", "/generate"))]
    pages += [client.get(made.url.path + tail) for tail in ("", "/edit", "/print/worksheet")]
    for page in pages:
        addresses = re.findall(r'(?:href|action|hx-get|hx-post|src)="(/[^"]*)"', page.text)
        assert addresses and [each for each in addresses if not each.startswith("/lp/")] == []
    assert link_in(made, "student-link").startswith("http://testserver/lp/e/")


def test_no_pivot_is_invited_while_a_step_that_the_notation_cannot_show_is_due(client, stranger):
    text = "max x; x >= 1; x + y <= 3"
    attempt = start(stranger, make(client, text=text, method="big-m", notation="cj-zj"))
    artificial = answer(
        stranger, attempt, 0, move=SUBJECTS.moves.text(AddArtificials((0,), Phase.BIG_M))
    )
    assert "Price out first" in words(artificial)
    assert 'name="pivot"' not in artificial.text
    priced = answer(stranger, attempt, 1, move=SUBJECTS.moves.text(PriceOut()))
    assert 'name="pivot"' in priced.text
    assert "0 mistakes" in words(priced)


def test_the_form_asks_a_pasted_tableau_for_its_sense_and_takes_its_layout(client):
    tableau = "Basis x y s1 s2 RHS\ns1 1 1 1 0 4\ns2 2 1 0 1 6\nz -3 -2 0 0 0"
    form = {"source": "text", "text": tableau, "notation": "top", "title": "Kept"}
    asked = client.post("/exercises/preview", data=form).text
    respelt = html.unescape(re.search(r'name="respelt" value="([^"]+)">Maximise', asked)[1])
    page = client.post("/exercises/new", data=form | {"respelt": respelt})
    assert page.url.path == "/exercises/new" and 'value="Kept"' in page.text
    assert "max\nBasis" in page.text and '<option value="bottom" selected>' in page.text
    chosen = form | {"text": respelt, "asked": "notation=bottom", "preview": "1"}
    assert '<option value="top" selected>' in client.post("/exercises/new", data=chosen).text
