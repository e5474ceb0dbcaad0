"""Sets, students, keys and times, through the pages and the API."""

import csv
import re

import pytest
from fastapi.testclient import TestClient
from typer.testing import CliRunner

from app.cli import cli
from app.settings import Settings
from app.web.app import create_app
from tests.classroom.school import TIED, WYNDOR
from tests.web.classroom.test_api import Sitting
from tests.web.classroom.test_pages import GENERATED, HOSTILE
from tests.web.classroom.visits import (
    answer,
    bearer,
    finish,
    last_part,
    link_in,
    make,
    start,
    words,
)

PAST, FUTURE = "2020-01-01T00:00:00+01:00", "2120-01-01T00:00:00Z"


def table(response):
    return list(csv.DictReader(response.content.decode("utf-8-sig").splitlines()))


def build(client, *questions, **shared):
    fields = {f"q{n}-{k}": v for n, each in enumerate(questions, 1) for k, v in each.items()}
    return client.post("/exercises/sets/new", data={"title": "Week", **shared, **fields})


def ticked(page):
    return dict.fromkeys(re.findall(r'name="(student:\w+)"', page.text), "on")


def test_a_set_is_built_at_once_keeps_its_notation_and_prints_whole(client):
    questions = (
        {"text": WYNDOR, "title": "One"},
        {"text": " "},
        {"text": TIED, "task": "ranging", "title": "Two"},
    )
    own = build(client, *questions, notation="tucker", nonce="n").url.path
    assert build(client, *questions, notation="tucker", nonce="n").url.path == own
    make(client, notation="bottom")
    assert (
        'value="tucker" selected'
        in client.get("/exercises/new", params={"set": own.rpartition("/")[2]}).text
    )
    client.post(
        "/exercises/new", data={"text": WYNDOR, "title": "Three", "set": own.rpartition("/")[2]}
    )
    for kind in ("worksheet", "solution"):
        assert re.findall(r"<h1>Week, \d. (\w+)", client.get(f"{own}/print/{kind}").text) == [
            "One",
            "Two",
            "Three",
        ]
    assert client.get(f"{own}/print/worksheet.tex").text.count("\\clearpage") == 2


def test_a_fault_in_a_set_names_its_exercise_keeps_the_text_and_makes_nothing(client):
    page = build(
        client, {"source": "text", "text": WYNDOR}, {"source": "text", "text": "max x\nx <= <= 3"}
    )
    assert (
        page.status_code == 422
        and "Exercise 2: line 2" in words(page)
        and "2x2 <= 12" in words(page)
    )
    assert "Exercises that you manage" not in client.get("/exercises").text


def test_the_sample_is_not_printed_as_variant_one(client):
    own = f"/exercises/{make(client, **GENERATED, variants='1')}/print/solution"
    sample = client.get(own)
    assert (
        "the sample problem: solution" in words(sample)
        and 'name="variant" min="1" value=""' in sample.text
    )
    assert "variant 1: solution" in words(client.get(f"{own}?variant=1"))


def test_deleting_marks_asks_first_and_offers_the_gradebook(app, client):
    own = f"/exercises/{(exercise := make(client))}"
    sat = [start(TestClient(app), exercise, name) for name in ("Junk 1", "Junk 2", "Ana")]
    form = ticked(client.get(f"{own}/students?find=junk")) | {"action": "delete"}
    asking = [
        client.post(f"{own}/students", data=form),
        client.get(f"{own}/delete"),
        client.get(f"{own}/attempts/{sat[2]}/delete"),
    ]
    assert all(f'href="{own}/results.csv"' in page.text for page in asking)
    assert len(table(client.get(f"{own}/results.csv"))) == 3
    client.post(f"{own}/students", data=form | {"confirmed": "1"})
    assert [row["name"] for row in table(client.get(f"{own}/results.csv"))] == ["Ana"]


def test_a_rosters_names_stay_text_and_a_refused_one_is_kept(client, stranger):
    own, name = f"/exercises/{make(client)}", "=" + HOSTILE
    refused = client.post(f"{own}/students/roster", data={"roster": "Ana, 1\nBo, 1"})
    assert refused.status_code == 422 and "Ana, 1 Bo, 1" in words(refused)
    listed = client.post(
        f"{own}/students/roster", files={"file": ("a.csv", f"Name\tID\n{name}\t@7")}
    )
    [row] = table(client.get(f"{own}/students/links.csv"))
    assert (row["name"], row["student_id"]) == (f"'{name}", "'@7")
    record = client.get(re.search(r'href="([^"]+/students/[a-z0-9]{20})"', listed.text)[1])
    for page in (listed, record, stranger.get(row["link"])):
        assert "<script>alert" not in page.text and name in words(page)


def test_a_story_is_hidden_until_its_exercise_opens(client, stranger):
    exercise = make(client, instructions="The secret story", opens_at=FUTURE)
    for page in (
        stranger.get(f"/e/{exercise}"),
        stranger.post(f"/e/{exercise}", data={"name": "Ana"}),
    ):
        assert "not open yet" in words(page) and "secret story" not in page.text


@pytest.mark.parametrize("wished", [True, False])
def test_the_solution_is_released_only_after_closing_and_only_if_wished(client, stranger, wished):
    release = {"shows_solution": "1"} if wished else {}
    exercise = make(client, closes_at=FUTURE, **release)
    sat = start(stranger, exercise)
    assert stranger.get(f"/e/{exercise}/solution").status_code == 403
    doubted = client.post(f"/exercises/{exercise}/times", data={"closes_at": PAST, **release})
    assert doubted.status_code == 422 and 'name="passed"' in doubted.text
    client.post(f"/exercises/{exercise}/times", data={"closes_at": PAST, "passed": "1", **release})
    assert "Closed 2019-12-31 23:00 UTC" in words(answer(stranger, sat, 0, pivot="2:x2"))
    assert ("Optimal:" in stranger.get(f"/e/{exercise}/solution").text) == wished


def test_saving_the_edit_form_as_it_is_corrects_nothing(client, stranger):
    exercise = make(client, notation="dictionary")
    sat = start(stranger, exercise)
    form = {"source": "text", "notation": "dictionary", "title": "Renamed"}
    shown = re.search(
        r'name="text"[^>]*>(.*?)</textarea>', client.get(f"/exercises/{exercise}/edit").text, re.S
    )
    client.post(f"/exercises/{exercise}/edit", data=form | {"text": shown[1].replace("&lt;", "<")})
    assert "Renamed" in (page := words(stranger.get(f"/a/{sat}"))) and "corrected" not in page
    client.post(f"/exercises/{exercise}/edit", data=form | {"text": TIED})
    assert "Your score is 100" in (page := words(finish(stranger, sat))) and "has corrected" in page
    again = last_part(stranger.post(f"/a/{sat}/restart"))
    assert (
        sat
        != again
        == last_part(stranger.post(f"/a/{sat}/restart"))
        == last_part(stranger.get(f"/e/{exercise}"))
    )


def test_a_lectern_forgets_its_instructor_and_the_saved_link_still_works(client, stranger):
    own = f"/exercises/{make(client)}"
    link, cookie = link_in(client.get(own), "secret-link"), client.cookies["pivotboard_owner"]
    client.post("/exercises/forget")
    assert client.cookies["pivotboard_owner"] != cookie
    assert TestClient(client.app, cookies={"pivotboard_owner": cookie}).get(own).status_code == 403
    assert (client.get(own).status_code, stranger.get(link).status_code) == (403, 200)


def test_the_cookie_is_renewed_on_use(client):
    own = f"/exercises/{make(client)}"
    assert (
        f"pivotboard_owner={client.cookies['pivotboard_owner']}; HttpOnly; Max-Age=34560000"
        in client.get(own).headers["set-cookie"]
    )


def test_a_new_token_ends_the_old_one_and_the_browsers_that_opened_it(client, stranger):
    sitting = Sitting(client)
    own = stranger.get(sitting.exercise["secret_link"]).url.path
    new = client.post(f"{sitting.address}/token", headers=bearer(sitting.exercise)).json()
    codes = [
        client.get(f"{sitting.address}/results.csv", headers=bearer(x)).status_code
        for x in (sitting.exercise, new)
    ]
    assert (codes, stranger.get(own).status_code, sitting.step(0).status_code) == (
        [403, 200],
        403,
        200,
    )


def test_the_api_takes_times_and_a_student_id(client):
    def attempt(**times):
        made = client.post("/api/v1/exercises", json={"text": WYNDOR, **times}).json()
        address = f"/api/v1/exercises/{made['id']}"
        return (
            made,
            address,
            client.post(f"{address}/attempts", json={"name": "Ana", "student_id": "007"}),
        )

    assert "closed since" in attempt(closes_at=PAST)[2].json()["detail"]
    assert "not open yet" in attempt(opens_at=FUTURE)[2].json()["detail"]
    made, address, _ = attempt(opens_at=PAST, closes_at=FUTURE)
    [row] = table(client.get(f"{address}/results.csv", headers=bearer(made)))
    assert list(row.items())[-1] == ("student_id", "007")
    for times in (
        {"opens_at": "2030-01-01T10:00"},
        {"closes_at": "soon"},
        {"opens_at": FUTURE, "closes_at": PAST},
        {"closes_at": "0001-01-01T00:00+05:00"},
    ):
        assert client.post("/api/v1/exercises", json={"text": WYNDOR, **times}).status_code == 422


def test_a_flood_is_refused_and_leaves_room_for_a_hall(tmp_path):
    client = TestClient(
        create_app(Settings(database=str(tmp_path / "a.db"), max_starts_per_minute=50))
    )
    address = f"{Sitting(client).address}/attempts"
    flood = [client.post(address, json={"name": "Eve"}) for _ in range(60)]
    assert [x.status_code for x in flood] == [201] * 30 + [429] * 30 and flood[-1].headers[
        "Retry-After"
    ]
    hall = [client.post(address, json={"name": f"Student {k}"}).status_code for k in range(20)]
    assert hall == [201] * 19 + [429]
    made = [
        client.post("/api/v1/sessions", json={"example": "gass"}).status_code for _ in range(51)
    ]
    assert made == [201] * 50 + [429]
    refused = client.post("/", data={"text": WYNDOR})
    assert refused.status_code == 429 and "2x2 <= 12" in words(refused)


def test_the_operator_lists_exercises_and_issues_a_new_link(app, client, stranger):
    exercise, database = make(client, title="Lost one"), app.state.site.settings.database
    start(stranger, exercise)

    def run(*arguments):
        return CliRunner().invoke(cli, ["exercises", "--database", database, *arguments])

    assert re.search(rf"{exercise}  exercise .* 1  Lost one", run().stdout)
    assert (
        stranger.get(run("--new-link", f"http://testserver/e/{exercise}").stdout.strip()).url.path
        == f"/exercises/{exercise}"
    )
    assert client.get(f"/exercises/{exercise}").status_code == 200
    run("--new-link", exercise, "--revoke")
    assert client.get(f"/exercises/{exercise}").status_code == 403
    assert run("--new-link", "nothing").exit_code == 1


@pytest.mark.parametrize(("copies", "names"), [({"copies": "1"}, []), ({}, ["Ana"])])
def test_a_second_set_made_on_the_page_has_marks_of_its_own(client, stranger, copies, names):
    form = {"title": "Week", f"member:{(exercise := make(client))}": "on", **copies}
    first = client.post("/exercises/sets", data=form).url.path
    start(stranger, exercise)
    second = client.post("/exercises/sets", data=form).url.path
    assert [row["name"] for row in table(client.get(f"{first}/results.csv"))] == ["Ana"]
    rows = table(client.get(f"{second}/results.csv"))
    assert [(x["name"], x["check"]) for x in rows] == [
        (x, "Came through another set") for x in names
    ]


def test_a_start_from_an_old_page_does_not_begin_under_another_name(client, stranger):
    own = f"/exercises/{(exercise := make(client))}"
    client.post(f"{own}/students/roster", data={"roster": "Ana, 1, a@example.edu\nBo, 2"})
    ana, bo = table(client.get(f"{own}/students/links.csv"))
    shown = re.search(r'name="student" value="(\w+)"', stranger.get(ana["link"]).text)[1]
    stranger.get(bo["link"])
    page = stranger.post(f"/e/{exercise}", data={"student": shown, "name": "Ana"})
    assert (page.status_code, "You are Bo" in words(page), ana["email"]) == (
        422,
        True,
        "a@example.edu",
    )
