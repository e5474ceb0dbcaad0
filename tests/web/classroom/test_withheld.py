"""Every route of the app, walked by a student, an assistant and a stranger."""

import itertools
import re

import pytest
from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from tests.web.classroom.visits import answer, finish, last_part, link_in, make, start, words

# The optimum is 7919 × 2 + 5 × 6 = 15868, a number that no page holds by chance.
PROBLEM = "max 7919x1 + 5x2\nx1 <= 2\n2x2 <= 12\n3x1 + 2x2 <= 24"
OPTIMUM = "15868"
SOLVING = re.compile(rf"{OPTIMUM}|enters:|leaves:|Optimal:|pivotboard-exercises")
BODIES = [{"kind": "next"}, {"kind": "run"}, {"kind": "hint", "hint": "1", "step": "0"}]
CHANGES = {
    "title": "Changed",
    "text": "max x; x <= 1",
    "roster": "Eve",
    "closes_at": "2020-01-01T00:00",
    "action": "delete",
    "confirmed": "1",
}
PAPER = dict.fromkeys(["text", "tableau"], "x1 x2 x3 x4 x5 RHS\n1 0 1 0 0 2\n0 1 0 1/2 0 6")
FILLERS = {
    "n": ["0", "1"],
    "kind": ["worksheet", "solution"],
    "extension": ["tex", "md", "csv", "json", "lp"],
}


@pytest.fixture(scope="module")
def room(app):
    """An exercise without hints in a set, which Ottoline has finished and Ana has begun."""
    teacher, other, ana = (TestClient(app) for _ in range(3))
    exercise = make(teacher, text=PROBLEM, hints="")
    ticked = {"title": "Week", f"member:{exercise}": "on"}
    group = last_part(teacher.post("/exercises/sets", data=ticked))
    done, own = start(other, exercise, "Ottoline"), start(ana, exercise)
    for step, given in enumerate([{"pivot": "1:x1"}, {"pivot": "2:x2"}, {"verdict": "optimal"}]):
        page = answer(other, done, step, **given)
    assert OPTIMUM in page.text
    links = [link_in(page, "private-link")]
    links += [
        link_in(teacher.get(f"/exercises/{p}"), "secret-link") for p in (exercise, f"sets/{group}")
    ]
    listed = teacher.get(f"/exercises/sets/{group}/students").text
    _, person = re.findall(r'name="student:(\w+)"', listed)
    links.append(
        link_in(teacher.get(f"/exercises/sets/{group}/students/{person}"), "personal-link")
    )
    assistants = link_in(teacher.get(f"/exercises/sets/{group}"), "assistant-link")
    return {
        "ids": [exercise, group, done, own],
        "person": person,
        "assistants": assistants,
        "secrets": ["Ottoline", *(link.partition("=")[2] for link in [assistants, *links])],
        "token": link_in(ana.get(f"/a/{own}"), "private-link").partition("=")[2],
        "student": ana,
        "teacher": teacher,
    }


def addresses(app, ids, person):
    for route in iter_route_contexts(app.routes):
        template = route.path_format or ""
        names = re.findall(r"{(\w+)}", template)
        for values in itertools.product(
            *((FILLERS | {"student_id": [person]}).get(name, ids) for name in names)
        ):
            path = template.format(**dict(zip(names, values, strict=True)))
            yield from ((method, path) for method in route.methods or () if method != "HEAD")


def walk(app, client, room, headers):
    ids = room["ids"]
    for method, path in sorted(
        addresses(app, ids, room["person"]),
        key=lambda each: (each[1].endswith("/forget"), f"/a/{ids[3]}" not in each[1]),
    ):
        if method == "GET":
            for session in ids[2:] if not any(each in path for each in ids) else ids[:1]:
                query = {"session": session, "step": 0, "hint": 2, "point": "2, 6", **PAPER}
                yield path, client.get(path, params=query, headers=headers)
        else:
            for body in BODIES:
                sent = {"json": body} if path.startswith("/api/") else {"data": body}
                yield path, client.request(method, path, headers=headers, **sent)


@pytest.mark.parametrize("who", ["stranger", "student"])
def test_no_route_gives_away_the_solution_or_anybody_elses_data(app, room, who):
    client = room["student"] if who == "student" else TestClient(app)
    headers = {"Authorization": f"Bearer {room['token']}"} if who == "student" else {}
    secrets = room["secrets"] + ([room["token"], "Ana "] if who == "stranger" else [])
    before = room["teacher"].get(f"/exercises/{room['ids'][0]}/results.csv").text
    allowed = set()
    for path, response in walk(app, client, room, headers):
        assert response.status_code < 500, path
        assert not SOLVING.search(response.text), path
        assert [secret for secret in secrets if secret in response.text] == [], path
        allowed |= {path} if response.status_code < 400 else set()
    exercise, group, _, own = room["ids"]
    public = {f"/e/{each}{tail}" for each in (exercise, group) for tail in ("", "/qr", "/forget")}
    private = {f"/a/{own}{tail}" for tail in ("", "/steps", "/forget")}
    private |= {f"/api/v1/sessions/{own}/steps/0"}
    reached = {path for path in allowed if any(each in path for each in room["ids"])}
    assert reached == public | (private if who == "student" else set())
    assert room["teacher"].get(f"/exercises/{exercise}/results.csv").text == before


def test_an_assistant_reads_the_marks_and_can_change_nothing(app, room):
    exercise, group, done, own = room["ids"]
    pages = [
        f"/exercises/{each}{tail}"
        for each in (exercise, f"sets/{group}")
        for tail in ("", "/students", "/export.json")
    ]
    before = [room["teacher"].get(path).text for path in pages]
    client, token = TestClient(app), room["assistants"].partition("=")[2]
    client.get(room["assistants"])
    changes = CHANGES | {
        "name": "Eve",
        f"student:{room['person']}": "on",
        f"member:{exercise}": "on",
    }
    read = set()
    for method, path in sorted(addresses(app, room["ids"], room["person"])):
        if path.startswith("/e/") or path.endswith("/attempts") or path == "/exercises/forget":
            continue
        sent = {} if method == "GET" else {"json" if path.startswith("/api/") else "data": changes}
        response = client.request(
            method, path, headers={"Authorization": f"Bearer {token}"}, **sent
        )
        assert response.status_code < 500, path
        assert [key for key in room["secrets"][2:] if key in response.text] == [], path
        if response.status_code < 400 and any(each in path for each in room["ids"]):
            assert method == "GET", path
            read.add(
                path.replace("/sets", "")
                .replace(group, exercise)
                .removeprefix(f"/exercises/{exercise}")
            )
    printed = {f"/print/{kind}{tex}" for kind in FILLERS["kind"] for tex in ("", ".tex")}
    replays = {f"/attempts/{each}{tail}" for each in (done, own) for tail in ("", "/solution")}
    assert read == {"", "/results", "/results.csv", "/students", "/export.json"} | printed | replays
    assert [room["teacher"].get(path).text for path in pages] == before


def test_the_instructor_does_get_what_the_walk_looks_for(room):
    own = f"/exercises/{room['ids'][0]}"
    assert OPTIMUM in room["teacher"].get(f"{own}/print/solution").text
    assert "Ottoline" in room["teacher"].get(f"{own}/results.csv").text


def test_the_figure_marks_the_optimum_only_after_the_students_verdict(client, stranger):
    attempt = start(stranger, make(client))
    answer(stranger, attempt, 0, pivot="2:x2")
    pages = [answer(stranger, attempt, 1, pivot="3:x1"), finish(stranger, attempt)]
    figures = [
        re.search(r'<section class="card picture".*?</section>', p.text, re.S) for p in pages
    ]
    assert ["optim" in figure[0].lower() for figure in figures] == [False, True]


def test_the_page_holds_no_entry_of_a_tableau_that_is_to_be_computed(client, stranger):
    for notation in ("top", "bottom", "cj-zj", "dictionary", "tucker"):
        attempt = start(stranger, make(client, text=PROBLEM, task="compute", notation=notation))
        page = answer(stranger, attempt, 0, pivot="1:x1")
        assert "work out the next tableau" in words(page)
        assert "15838" not in page.text + stranger.get(f"/a/{attempt}/steps").text
