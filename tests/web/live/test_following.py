import re

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

from app.examples import examples
from app.settings import Settings
from app.web.app import create_app
from app.web.live import broadcasts
from tests.web.live.hall import Lecturer
from tests.web.pages import begin, words, words_in


def step_of(client, lecturer):
    return client.get(f"{lecturer.room}/state").json()["step"]


def test_a_follower_sees_each_step_forwards_and_backwards(lecturer, stranger):
    lecturer.moves()
    assert "z = 30" in words(stranger.get(lecturer.room))
    lecturer.moves()
    assert "z = 36" in words(stranger.get(lecturer.room))
    lecturer.opens(0)
    assert "z = 0" in words(stranger.get(lecturer.room))


def test_a_follower_sees_the_lecturers_notation_rule_and_hints(lecturer, stranger):
    lecturer.opens(0, hide=0)
    assert "x₂ enters" in words(stranger.get(lecturer.room))
    lecturer.opens(0, notation="dictionary", rule="bland")
    seen = stranger.get(lecturer.room, params={"notation": "tucker"})
    assert "x₁ enters" in words(seen) and "tableau dictionary" in seen.text
    lecturer.opens(0, hide=1)
    assert "enters" not in words(stranger.get(lecturer.room))
    lecturer.opens(0, hint=1)
    seen = words(stranger.get(lecturer.room))
    assert "x₁ enters" in seen and "leaves" not in seen


def test_nobody_else_can_move_or_end_a_class(lecturer, stranger):
    own = begin(stranger)
    seen = stranger.post(f"{own}/0?room={lecturer.code}&ask=1&present=1", data={"kind": "next"})
    assert seen.status_code == 200 and "End class" not in seen.text
    stranger.cookies["pivotboard_leading"] = lecturer.code
    for action in ("ask", "tally", "end"):
        refused = stranger.post(f"{own}/1/live?room={lecturer.code}&present=1", data={"do": action})
        assert refused.status_code == 403
    assert stranger.get(f"{lecturer.room}/state").json()["version"] == 1


def test_the_class_comes_along_to_whatever_is_presented_and_to_nothing_else(lecturer, stranger):
    lecturer.client.get("/examples/gass")
    assert "Gass" not in words(stranger.get(lecturer.room))
    assert f"room={lecturer.code}" in lecturer.client.get("/examples/gass?present=1").text
    assert "Gass" in words(stranger.get(lecturer.room))


def test_a_page_loaded_ahead_of_time_or_with_a_bad_option_moves_nothing(lecturer, stranger):
    first = lecturer.page.url
    lecturer.moves()
    assert lecturer.client.get(first, headers={"Sec-Purpose": "prefetch"}).status_code == 503
    assert lecturer.opens(0, rule="nonsense").status_code == 422
    assert step_of(stranger, lecturer) == 1


def test_an_ended_class_stays_at_its_last_step(lecturer, stranger):
    first = lecturer.page.url
    lecturer.moves()
    assert "Start a class" in lecturer.does("end").text
    assert "End class" not in lecturer.client.get(first).text
    seen = words(stranger.get(lecturer.room))
    assert "The class has ended" in seen and "z = 30" in seen


def test_a_deleted_session_leaves_the_class_waiting(lecturer, stranger):
    lecturer.client.post(lecturer.page.url.path.removesuffix("/0") + "/delete")
    assert "nothing to show just now" in words(stranger.get(lecturer.room))
    assert stranger.post(f"{lecturer.room}/copy").status_code == 404


def test_a_copy_holds_the_way_here_and_is_the_followers_own(lecturer, stranger):
    lecturer.moves(pivot="1:x1")
    lecturer.opens(0, notation="tucker")
    lecturer.moves()
    lecturer.moves()
    lecturer.opens(2)
    copy = stranger.post(f"{lecturer.room}/copy")
    assert copy.url.path.endswith("/1") and copy.url.params["notation"] == "tucker"
    assert "z = 30" in words(copy)
    last = copy.url.path.removesuffix("1") + "2"
    assert stranger.get(last).status_code == 404
    moved = stranger.post(copy.url, data={"kind": "next"})
    assert moved.url.path == last and "z = 36" in words(moved)
    assert stranger.post(f"{lecturer.room}/copy").url == copy.url
    assert step_of(stranger, lecturer) == 2


@pytest.mark.parametrize("slug", examples())
def test_every_example_can_be_followed_and_copied_and_never_names_the_lecturers_session(
    lecturer, stranger, slug
):
    address = f"/s/example-{slug}/0?room={lecturer.code}"
    last = lecturer.client.post(address, data={"kind": "run"})
    seen = stranger.get(lecturer.room)
    assert last.url.path.split("/")[2] not in seen.text and "/s/" not in seen.text
    why = words_in(re.search(r'<p class="why[^>]*>(.*?)</p>', seen.text, re.S)[1])
    assert len(why) > 20 and why in words(last)
    assert why in words(stranger.post(f"{lecturer.room}/copy"))


def test_titles_stay_text(lecturer, stranger):
    title = '<img src=x> data-entry="1:x1"'
    lecturer.client.post(f"{lecturer.page.url.path}/names", data={"title": title, "name": title})
    lecturer.does("ask")
    seen = stranger.get(lecturer.room)
    assert "<img" not in seen.text and words(seen).count(title) == 2


def test_a_step_is_drawn_once_for_all_followers(lecturer, app, monkeypatch):
    drawn, usual = [], broadcasts.ClassView
    monkeypatch.setattr(broadcasts, "ClassView", lambda *a, **k: drawn.append(a) or usual(*a, **k))
    lecturer.moves()
    assert all("z = 30" in words(TestClient(app).get(lecturer.room)) for _ in range(5))
    assert len(drawn) == 1


def test_a_step_page_with_no_class_asks_nothing_about_rooms(app, stranger):
    own, statements = begin(stranger), []
    engine = app.state.site.library.database.engine

    def note(_connection, _cursor, statement, *_rest):
        statements.append(statement)

    sa.event.listen(engine, "before_cursor_execute", note)
    assert "Start a class" in stranger.get(f"{own}/0?present=1").text
    sa.event.remove(engine, "before_cursor_execute", note)
    assert statements and not any("rooms" in each for each in statements)


def test_the_invitation_carries_the_public_address(tmp_path):
    public = {"public_url": "https://maths.example/lp", "root_path": "/lp"}
    app = create_app(Settings(database=str(tmp_path / "test.db"), **public))
    lecturer = Lecturer(TestClient(app, base_url="https://testserver"))
    assert f'value="https://maths.example/lp/live/{lecturer.code}?key=' in lecturer.page.text
    assert "Phones cannot reach" not in lecturer.page.text


def test_a_class_starts_with_its_pivot_hidden(lecturer, stranger):
    seen = stranger.get(lecturer.room)
    assert "enters" not in words(seen)
    assert not re.search(r'class="[^"]*\bpivot\b', seen.text)


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "none"},
        {"Referer": "http://mail.test/"},
    ],
)
def test_a_followed_link_does_not_move_a_class_but_offers_to(lecturer, stranger, headers):
    first = lecturer.page.url
    lecturer.moves()
    lecturer.page = lecturer.client.get(first, headers=headers)
    assert step_of(stranger, lecturer) == 1
    assert "Bring the class here" in words(lecturer.page)
    lecturer.does("show")
    assert step_of(stranger, lecturer) == 0
