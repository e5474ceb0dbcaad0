"""The tasks with no pivots, and the ready exercises, through the pages and the API."""

import re

import pytest

from app.classroom import attempts, ready
from app.subjects import SUBJECTS
from tests.classroom.school import WYNDOR
from tests.subjects.test_every_subject_on_the_site import controls, right_answers
from tests.web.classroom.test_api import Sitting
from tests.web.classroom.test_pages import GENERATED, HOSTILE
from tests.web.classroom.visits import answer, bearer, last_part, make, start, words

SECRET = "max 7919x + 5y; x + y <= 6133"


def right_form(attempt):
    if attempt.stage == "text":
        return {"kind": "text", "text": attempt.part.answer()}
    return {"tap": attempt.part.answer()} if attempt.stage == "tap" else right_answers(attempt)[0]


def test_the_ready_exercises_are_eight_and_hold_every_new_task():
    tasks = [plan.task for plan in ready.plans().values()]
    assert len(tasks) == 8
    assert set(tasks) >= {
        "formulate",
        "standard-form",
        "write-dual",
        "graphical",
        "ranging",
        "derive-cut",
    }


@pytest.mark.parametrize("name", ready.plans())
def test_a_ready_exercise_is_copied_sat_printed_and_exported(client, stranger, name):
    own = client.post(f"/exercises/ready/{name}").url.path
    sat, library = start(stranger, own.rpartition("/")[2]), client.app.state.site.library
    while not (attempt := attempts.load(library, sat)).row.verdict:
        form, offered = right_form(attempt), controls(stranger.get(f"/a/{sat}"))
        assert all(
            (k, "" if k.startswith("entry:") else v) in offered
            for k, v in form.items()
            if k != "text"
        )
        page = answer(stranger, sat, attempt.row.step, **form)
        assert page.status_code == 200 and "0 mistakes" in words(page), words(page)
    assert "Your score is 100" in words(page)
    for tail in (
        "/edit",
        "/print/worksheet",
        "/print/solution",
        "/print/solution.tex",
        "/print/worksheet.tex",
        f"/attempts/{sat}",
        f"/attempts/{sat}/solution",
    ):
        assert client.get(own + tail).status_code == 200
    exported = client.get(f"{own}/export.json").content
    copy = client.post("/exercises/import", files={"file": ("exercise.json", exported)})
    assert client.get(f"{copy.url.path}/export.json").content == exported


@pytest.mark.parametrize("name", ready.plans())
def test_every_hint_of_every_part_can_be_taken(client, name):
    exercise = last_part(client.post(f"/exercises/ready/{name}"))
    sat, library = start(client, exercise), client.app.state.site.library
    while not (attempt := attempts.load(library, sat)).row.verdict:
        page = client.get(f"/a/{sat}")
        assert "Hint." not in words(page)
        while number := re.search(r'name="hint" value="(\d+)"', page.text):
            page = answer(client, sat, attempt.row.step, hint=number[1])
        assert "Hint." in words(page)
        answer(client, sat, attempt.row.step, **right_form(attempt))


def test_a_student_sees_nothing_of_the_model_behind_a_story(client, stranger):
    exercise = make(
        client, title="", text=SECRET, task="formulate", instructions="A story.", hints=""
    )
    welcome, sat = stranger.get(f"/e/{exercise}"), start(stranger, exercise)
    wrong = answer(stranger, sat, 0, kind="text", text="max x + y; x + y <= 9000")
    pages = [
        welcome,
        wrong,
        stranger.get(f"/a/{sat}/steps"),
        client.get(f"/exercises/{exercise}/print/worksheet"),
    ]
    sitting = Sitting(client, text=SECRET, task="formulate")
    pages += [sitting.step(0), sitting.move(0, "pivot", row=1, column="x"), sitting.move(0, "next")]
    assert [page.url for page in pages if re.search("7919|6133", page.text)] == []
    assert "7919" in client.get(f"/exercises/{exercise}/print/solution").text


@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}])
def test_typed_text_stays_after_a_mistake_a_refusal_and_a_hint(client, stranger, headers):
    sat = start(stranger, make(client, task="write-dual"))
    for typed, more, tally in [
        ("min y1 # " + HOSTILE, {}, "1 mistake ·"),
        ("min y1 +* 2", {}, "1 mistake ·"),
        ("min 4y1", {"hint": 1}, "1 hint"),
    ]:
        page = stranger.post(
            f"/a/{sat}", data={"step": 0, "kind": "text", "text": typed, **more}, headers=headers
        )
        assert typed in words(page) and tally in words(page) and "<script>alert" not in page.text
    assert "<script>alert" not in stranger.get(f"/a/{sat}/steps").text


def test_a_text_is_marked_through_the_api_and_the_same_mistake_counts_once(client):
    sitting = Sitting(client, task="formulate", instructions="The glass works.")
    assert sitting.attempt["step"]["asked"] == "text"
    for _ in range(2):
        wrong = sitting.move(0, "text", text=WYNDOR.replace("x1 <= 4\n", ""))
    assert (wrong.status_code, wrong.json()["fault"]) == (422, "allows-too-much")
    assert wrong.json()["detail"] == "Your model allows x₁ = 6, x₂ = 0, but the story does not."
    for _ in range(2):
        ended = sitting.move(0, "text", text=WYNDOR).json()
    assert (ended["asked"], ended["mistakes"], ended["score"]) == ("done", 1, 80)
    gradebook = client.get(f"{sitting.address}/results.csv", headers=bearer(sitting.exercise))
    assert "Zoë,80,yes,100,1,0,answered" in gradebook.text


def test_an_available_tap_can_be_sent_back_as_it_is(client):
    sitting = Sitting(client, task="graphical")
    step = sitting.attempt["step"]
    while step["asked"] == "tap":
        replies = (sitting.move(0, **tap) for tap in step["available"])
        step = next(reply for reply in replies if reply.status_code == 200).json()
    assert (
        sitting.move(0, "entries", entries={"value:x1": 2, "value:x2": 6}).json()["asked"] == "done"
    )


@pytest.mark.parametrize("task", ["formulate", "graphical", "ranging"])
@pytest.mark.parametrize(
    "command",
    [
        {"kind": "text"},
        {"kind": "text", "text": " "},
        {"kind": "text", "text": "x" * 5000},
        {"kind": "text", "text": "\0"},
        {"kind": "tap", "key": "point:Z"},
        {"kind": "tap", "key": 1},
        {"kind": "verdict", "status": "optimal"},
        {"kind": "entries", "entries": {"a": "1"}},
        {"kind": "cut", "row": 1},
    ],
    ids=range(9),
)
def test_a_malformed_answer_is_refused_and_is_no_mistake(client, task, command):
    sitting = Sitting(client, task=task)
    assert sitting.move(0, **command).status_code == 422
    assert sitting.step(0).json()["mistakes"] == 0


def test_the_api_warns_of_integer_points_that_cannot_be_listed(client):
    body = {"text": "min x; x + y >= 2; int x, y", "task": "formulate", "instructions": "A story."}
    [warning] = client.post("/api/v1/exercises", json=body).json()["warnings"]
    assert "cannot be listed" in warning


@pytest.mark.parametrize(
    ("task", "kind"),
    [
        ("graphical", "optimal"),
        ("ranging", "optimal"),
        ("write-dual", "needs-phase-one"),
        ("derive-cut", "integer"),
    ],
)
def test_a_quiz_can_give_each_student_a_variant(client, task, kind):
    exercise = make(client, **GENERATED | {"kind": kind}, variants="1", task=task)
    printed = client.get(f"/exercises/{exercise}/print/solution?variant=1&count=8")
    assert re.findall(r"<h1>.*variant (\d)", printed.text) == list("12345678")


@pytest.mark.parametrize("task", [name for name, each in SUBJECTS.tasks.items() if each.is_quiz])
def test_hostile_names_stay_text_in_every_part(client, task):
    x, row = '"<evil a=1>:x"', '"<evil b=2>:r"'
    problem = f"max 7{x} + 10y\n{row}: -{x} + 3y <= 6\n7{x} + y <= 35"
    exercise = make(client, text=problem + f"\nint {x}, y" * (task == "derive-cut"), task=task)
    sat, library = start(client, exercise), client.app.state.site.library
    pages = [
        client.get(f"/exercises/{exercise}/print/{kind}") for kind in ("worksheet", "solution")
    ]
    while not (attempt := attempts.load(library, sat)).row.verdict:
        pages += [answer(client, sat, 0, hint=1), answer(client, sat, 0, **right_form(attempt))]
        assert pages[-1].status_code == 200 and "0 mistakes" in words(pages[-1])
    assert not any("<evil" in page.text for page in pages)
    assert "<evil a=1>" in words(pages[1])
