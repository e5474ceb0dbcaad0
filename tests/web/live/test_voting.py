import re

import pytest
from fastapi.testclient import TestClient

from tests.web.live.hall import Lecturer, vote
from tests.web.pages import words

GIVEAWAYS = re.compile(r'class="(?:[^"]* )?(?:pivot|ring|in-row|in-column|least)\b|enters|leaves')


def counts(response):
    badge = r'class="votes" data-entry="([^"]+)"[^>]*>(\d+).*?class="heat heat-(\d)"'
    badges = re.findall(badge, response.text)
    return {entry: (int(votes), int(heat)) for entry, votes, heat in badges}


def hall_votes(app, lecturer, choices):
    assert {vote(TestClient(app), lecturer.room, each).status_code for each in choices} == {204}


@pytest.mark.parametrize("notation", ["top", "bottom", "cj-zj", "dictionary", "tucker"])
@pytest.mark.parametrize("method", ["auto", "revised"])
def test_the_pivot_is_withheld_from_all_until_it_is_shown(client, stranger, notation, method):
    lecturer = Lecturer(client, notation=notation, method=method, hide=0)
    for action, is_told in [("start", False), ("ask", False), ("tally", False), ("answer", True)]:
        projector, phone = lecturer.does(action), stranger.get(lecturer.room)
        assert bool(GIVEAWAYS.search(projector.text)) == is_told
        assert bool(GIVEAWAYS.search(phone.text)) == is_told
        assert ('<button name="pivot" value="2:x2"' in phone.text) == (action == "ask")


def test_the_tally_is_secret_until_shown_and_then_stands_on_the_entries(app, lecturer, stranger):
    lecturer.does("ask")
    hall_votes(app, lecturer, ["2:x2"] * 4 + ["3:x2"] * 2 + ["1:x1"])
    assert "7 of 7 voted" in words(lecturer.opens(0))
    assert counts(lecturer.page) == counts(stranger.get(lecturer.room)) == {}
    assert "voted" not in stranger.get(f"{lecturer.room}/state").json()
    expected = {"2:x2": (4, 4), "3:x2": (2, 2), "1:x1": (1, 1)}
    assert counts(lecturer.does("tally")) == counts(stranger.get(lecturer.room)) == expected
    assert "7 votes. 4 for x₂ in row 2, 2 for x₂ in row 3" in words(lecturer.page)
    assert "4 of 7 chose the circled pivot." in words(lecturer.does("answer"))
    assert counts(lecturer.does("clear")) == counts(stranger.get(lecturer.room)) == {}


@pytest.mark.parametrize(
    ("text", "method", "tied"),
    [
        ("max x1 + x2\nx1 <= 2\nx1 + x2 <= 3", "auto", "2:x2"),
        ("min x1 + x2\nx1 + x2 >= 2\nx1 <= 5", "dual", "1:x2"),
    ],
)
def test_a_vote_for_a_tied_pivot_gets_its_due(app, client, text, method, tied):
    lecturer = Lecturer(client, text, method=method)
    if method == "dual":
        lecturer.moves()
    lecturer.does("ask")
    hall_votes(app, lecturer, ["1:x1", tied, tied, "2:x1"])
    told = words(lecturer.does("answer"))
    assert "1 of 4 chose the circled pivot, and 2 an entry that ties with it." in told


def test_a_plain_form_votes_and_shows_the_vote_to_its_owner_alone(app, lecturer, stranger):
    lecturer.does("ask")
    for choice in ("1:x1", "3:x2"):
        seen = stranger.post(f"{lecturer.room}/votes", data={"question": 1, "pivot": choice})
    assert "Your vote: x₂ in row 3" in words(seen)
    assert re.findall(r'data-entry="([^"]+)" data-mine', seen.text) == ["3:x2"]
    assert "data-mine" not in TestClient(app).get(lecturer.room).text
    lecturer.does("tally")
    late = stranger.post(f"{lecturer.room}/votes", data={"question": 1, "pivot": "1:x1"})
    assert late.status_code == 409 and "has closed" in words(late)
    assert counts(late) == {"3:x2": (1, 4)}


@pytest.mark.parametrize("choice", ["", "1:x2", "9:x1", "0:x1", "1:y", "1:", "<b>", "1:x1\0"])
def test_a_vote_must_name_an_entry_that_can_be_a_pivot(lecturer, stranger, choice):
    lecturer.does("ask")
    assert vote(stranger, lecturer.room, choice).status_code == 422


def test_a_vote_needs_the_question_that_is_open(lecturer, stranger):
    assert vote(stranger, lecturer.room, "1:x1", 0).status_code == 409
    lecturer.does("ask")
    lecturer.does("ask")
    codes = [vote(stranger, lecturer.room, "1:x1", each).status_code for each in (1, "x", 2)]
    assert codes == [409, 409, 204]


def test_next_and_ask_is_one_change_and_asks_nothing_at_the_end(lecturer, stranger):
    lecturer.moves(ask=1)
    state = stranger.get(f"{lecturer.room}/state").json()
    assert (state["version"], state["step"], state["stage"]) == (2, 1, "voting")
    lecturer.moves(ask=1)
    assert stranger.get(f"{lecturer.room}/state").json()["stage"] == "none"
    assert "no pivot at this step" in words(lecturer.does("ask"))


def test_a_copy_taken_during_a_vote_hides_the_pivot(lecturer, stranger):
    lecturer.does("ask")
    copy = stranger.post(f"{lecturer.room}/copy")
    assert copy.status_code == 200 and not GIVEAWAYS.search(copy.text)


def test_back_returns_to_a_tally_that_was_taken_on_an_example(lecturer, stranger):
    lecturer.page = lecturer.client.get("/s/example-gass/0?present=1")
    lecturer.does("ask")
    vote(stranger, lecturer.room, "2:x1")
    lecturer.does("tally")
    assert counts(lecturer.moves()) == {}
    assert counts(lecturer.opens(0)) == {"2:x1": (1, 4)}
