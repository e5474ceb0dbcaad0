"""Every subject in the pages, in exercises and in a live class."""

import csv
import html
import re

import pytest
from fastapi.testclient import TestClient

from app.classroom import attempts
from app.stepping.outcomes import Proposal
from app.subjects import SUBJECTS
from tests.subjects.cases import CASES, SAMPLES, each_of, samples
from tests.web.classroom import visits
from tests.web.live.hall import Lecturer, vote
from tests.web.pages import begin, words

HOSTILE = '"=<evil x=1>\\evil{&}"'
MARKS = re.compile(r'class="(?:[^"]* )?(?:pivot|ring|in-row|in-column|least)\b')


def controls(page):
    found = re.findall(r'name="([^"]+)" value="([^"]*)"', page.text)
    return {tuple(map(html.unescape, control)) for control in found}


def right_answers(attempt):
    """One form for each request that the next answer takes."""
    plan = attempt.plan
    if attempt.blanks:
        return [{f"entry:{key}": str(value) for key, value in attempt.blanks.answers().items()}]
    if attempt.stage == "status":
        return [{"verdict": attempt.readout.status}]
    due = plan.marking.advice(attempt.state, plan.options)
    if not isinstance(due, Proposal):
        return [{"verdict": due.status}]
    return [
        {"move" if tap.is_move else "pivot": tap.key}
        for tap in plan.subject.taps_for(attempt.state, due.move)
    ]


def assert_no_solution_shows(client, attempt, page):
    plan, state = attempt.plan, attempt.state
    if attempt.stage == "move":
        assert not MARKS.search(page.text)
    told = " ".join(
        plan.subject.explain(state, plan.options, plan.marking.advice(state, plan.options))
    )
    assert told not in words(page)
    assert client.get(f"/s/{attempt.row.id}/0").status_code == 403


def sit(client, case, task):
    """Follow the proposals through the pages. Returns the exercise, the attempt and every page."""
    exercise = visits.make(client, text=case.text, task=task, **case.chosen)
    sat, pages = visits.start(client, exercise), []
    while not (attempt := attempts.load(client.app.state.site.library, sat)).row.verdict:
        forms = right_answers(attempt)
        page = client.get(f"/a/{sat}")
        assert_no_solution_shows(client, attempt, page)
        for form in forms:
            if "pivot" in form and case.chosen.get("method") == "revised":
                page = client.get(f"/a/{sat}", params={"column": form["pivot"].partition(":")[2]})
            offered = controls(page)
            assert all((k, "" if k.startswith("entry:") else v) in offered for k, v in form.items())
            picked = {name: value for name, value in offered if name == "picked"}
            pages.append(page := visits.answer(client, sat, attempt.row.step, **form, **picked))
            assert page.status_code == 200 and "0 mistakes" in words(page), words(page)
    return exercise, sat, pages


@each_of(CASES)
def test_an_attempt_that_follows_the_proposals_scores_100(client, case):
    *_, pages = sit(client, case, "choose-pivots")
    assert "Your score is 100" in words(pages[-1])


@pytest.mark.parametrize(
    ("name", "task"),
    [
        (f"{subject.name}-{n}", task)
        for subject in SUBJECTS
        # A quiz suits only some problems, and tests/web/classroom/test_quizzes.py sits each.
        for task in [name for name, each in subject.marking.tasks.items() if not each.is_quiz]
        for n in (1, 2)
    ],
)
def test_every_task_of_a_subject_can_be_sat_and_printed(client, name, task):
    exercise, sat, pages = sit(client, SAMPLES[name], task)
    assert "Your score is 100" in words(pages[-1])
    assert "Score 100" in words(client.get(f"/a/{sat}/steps"))
    for tail in ("", "/edit", "/print/worksheet", "/print/solution", "/print/solution.tex"):
        assert client.get(f"/exercises/{exercise}{tail}").status_code == 200
    exported = client.get(f"/exercises/{exercise}/export.json").content
    copy = client.post("/exercises/import", files={"file": ("exercise.json", exported)})
    assert client.get(f"{copy.url.path}/export.json").content == exported


def run_to_the_end(client, case, **fields):
    """The session's address, and the number of its last step."""
    session = begin(client, case.text, **fields)
    library = client.app.state.site.library
    return session, library.open(session.removeprefix("/s/")).play(
        0, [move for _, move in case.moves]
    )


@each_of(SAMPLES)
def test_every_step_has_its_pages_and_every_panel_opens(client, case):
    session, last = run_to_the_end(client, case)
    for number in range(last + 1):
        page = client.get(f"{session}/{number}", params=case.chosen)
        assert f"<h2>Step {number}<span>" in page.text
        for panel in re.findall(r'id="panel-([\w-]+)"', page.text):
            assert 'id="panel"' in client.get(page.url.copy_add_param("panel", panel)).text
        for option in ("present", "hide", "hint"):
            assert client.get(page.url.copy_add_param(option, "1")).status_code == 200
    assert 'class="why verdict' in page.text
    for tail in ("embed", "share", "path", "export.tex", "export.md", "export.csv", "export.json"):
        assert client.get(f"{session}/{last}/{tail}", params=case.chosen).status_code == 200


@each_of(SAMPLES)
def test_a_class_can_vote_on_every_move_that_has_a_ballot(app, client, stranger, case):
    lecturer, asked = Lecturer(client, case.text, **case.chosen), 0
    for turn in case.turns[:-1]:
        subject, proposal = SUBJECTS.of(turn.state), turn.outcome
        if subject.marking.ballot(turn.state, case.options, proposal) is not None:
            asked += 1
            lecturer.does("ask")
            ballot, taps = stranger.get(lecturer.room), subject.taps_for(turn.state, proposal.move)
            key = taps[0].key if len(taps) == 1 else subject.button(turn.state, proposal.move).key
            assert ("pivot", key) in controls(ballot) and not MARKS.search(ballot.text)
            assert vote(TestClient(app), lecturer.room, key, asked).status_code == 204
            assert "1 vote. 1 for " in words(lecturer.does("tally"))
            assert f"1 of 1 chose {subject.words.right_vote}." in words(lecturer.does("answer"))
        lecturer.moves()
    assert asked


@each_of(samples(HOSTILE))
def test_hostile_names_stay_text(client, case):
    session, last = run_to_the_end(client, case, title=HOSTILE)
    exercise, sat, pages = sit(client, case, "choose-pivots")
    addresses = [f"{session}/{number}" for number in range(last + 1)]
    addresses += [
        f"{session}/{last}/path",
        f"/a/{sat}/steps",
        f"/exercises/{exercise}/print/solution",
    ]
    pages += [client.get(address, params=case.chosen) for address in addresses]
    assert any("&lt;evil" in page.text for page in pages)
    assert not any("<evil" in page.text for page in pages)
    source = client.get(f"{session}/{last}/export.tex", params=case.chosen).text
    assert "evil" in source and "\\evil" not in source
    rows = csv.reader(
        client.get(f"{session}/{last}/export.csv", params=case.chosen).text.splitlines()
    )
    assert not any(cell.startswith("=") and len(cell) > 1 for row in rows for cell in row)
