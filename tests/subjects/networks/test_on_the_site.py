"""Networks in the editor, the explorer, the API and `solve`."""

import json
import re

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.examples import examples
from tests.web.classroom import visits
from tests.web.pages import begin, words

PIPES, COSTS, NEGATIVE = (
    examples()[x].text for x in ("maxflow-six-nodes", "mincost-five-nodes", "sp-bellman-ford")
)


def solved(text, *flags):
    return json.loads(CliRunner().invoke(cli, ["solve", "--json", *flags, "-"], input=text).stdout)


def place_of(page, node):
    return re.search(rf'data-place="{node} (\d+ \d+)"', page.text)[1]


@pytest.mark.parametrize("flags", [(), ("--as-lp",), ("--method", "column-generation")])
def test_solve_gives_the_flow_and_the_cut(flags):
    answer = solved(PIPES, *flags)
    assert (answer["objective"], sorted(answer["cut"]), len(answer["flows"])) == (
        "23",
        ["s", "v1", "v2", "v4"],
        9,
    )


def test_a_negative_cost_opens_with_bellman_ford_and_dijkstra_says_what_to_do(client):
    assert solved(NEGATIVE)["distances"]["z"] == "-2"
    assert "Choose the method Bellman–Ford" in solved(NEGATIVE, "--method", "dijkstra")["error"]
    session = begin(client, NEGATIVE)
    assert "Step 0 · Bellman–Ford" in words(client.get(f"{session}/0"))
    page = client.get(f"{session}/0?method=dijkstra")
    assert "allows no negative cost" in words(page) and "Use Bellman–Ford" in words(page)
    refused = client.post(
        "/exercises/new",
        data={
            "source": "text",
            "text": NEGATIVE,
            "method": "dijkstra",
            "asked": "method=bellman-ford",
        },
    )
    assert refused.status_code == 422 and "allows no negative cost" in words(refused)


def test_the_editor_draws_a_network_and_offers_a_first_line_for_bare_arcs(client):
    assert 'class="fig fig-network"' in client.post("/preview", data={"text": PIPES}).text
    offered = words(client.post("/preview", data={"text": PIPES.partition("\n")[2]}))
    assert "Find the max flow from s to t" in offered and "Find the shortest" not in offered


def test_a_refused_tap_keeps_the_path_so_far(client):
    page = client.post(f"{begin(client, PIPES)}/0", data={"pivot": "a9", "picked": "a1"})
    assert "Your path ends at v₁" in words(page) and "So far: s→v₁." in words(page)


def test_a_dragged_node_stays_with_the_session_its_export_its_copy_and_its_exercise(
    client, stranger
):
    session = begin(client, PIPES)
    usual = place_of(client.get(f"{session}/0"), 2)
    moved = place_of(client.post(f"{session}/0/places", data={"place": "2:150:120"}), 2)
    assert (
        moved != usual and place_of(client.post(f"{session}/0", data={"kind": "next"}), 2) == moved
    )
    exported = client.get(f"{session}/0/export.json").content
    assert place_of(stranger.post("/", files={"file": ("s.json", exported)}), 2) == moved
    theirs = stranger.post(f"{session}/0/places", data={"place": "2:900:900"})
    assert session not in theirs.url.path and place_of(client.get(f"{session}/0"), 2) == moved
    assert "node v1 at 150 880" in client.get("/", params={"session": session[3:]}).text
    exercise = visits.make(client, source="step", session=session[3:], step="0")
    assert place_of(client.get(f"/a/{visits.start(client, exercise)}"), 2) == moved
    assert client.post(f"{session}/0/places", data={"place": "2:x"}).status_code == 422
    assert place_of(client.post(f"{session}/0/places"), 2) == usual


def test_the_cycle_is_detected_and_the_page_offers_the_way_out(client):
    page = client.post("/s/example-network-cycling/0", data={"kind": "run"})
    while "Running" in page.text:
        page = client.post(page.url.path, data={"kind": "run"})
    assert "Back at step 0" in words(page) and "Go on with strongly feasible trees" in words(page)
    after = client.post(f"{page.url.path}?rule=auto", data={"kind": "next"})
    assert "The tree is now strongly feasible" in words(after)


def test_the_linear_program_opens_at_the_present_tree(client):
    page = client.post(f"{begin(client, COSTS)}/0", data={"kind": "run"})
    assert "The dual" in words(client.get(page.url.path, params={"panel": "linear-program"}))
    opened = client.post(f"{page.url.path}/linear-program")
    assert "Step 0" in words(opened) and 'class="why verdict optimal"' in opened.text


def test_a_large_network_is_a_window_on_a_table_and_is_too_large_for_an_exercise(client):
    arcs = "".join(
        f"\n{a} -> {b} {a * b % 7}" for a in range(1, 41) for b in range(a + 1, min(a + 8, 41))
    )
    text = f"shortest path from 1 to 40{arcs}"
    page = client.get(f"{begin(client, text)}/0?top=200&left=1")
    assert "<svg" not in page.text and "A window on 252 rows," in words(page)
    assert "30→31" in page.text and "1→2<" not in page.text
    assert "limit is 20 nodes" in words(
        client.post("/exercises/new", data={"source": "text", "text": text})
    )


@pytest.mark.parametrize(
    ("move", "cause"),
    [
        ({"kind": "augment", "arcs": [1, 4, 99]}, "no arc 99"),
        ({"kind": "augment", "arcs": [1, 8]}, "must lead from the source to the sink"),
        ({"kind": "augment", "arcs": []}, "must lead from the source to the sink"),
        ({"kind": "augment", "arcs": [1, -3, 6, 9]}, "cannot be used backwards"),
        ({"kind": "augment", "arcs": [0]}, "count from 1"),
        ({"kind": "start-flow", "flows": ["1"]}, "a flow already"),
        ({"kind": "enter-slack", "arc": 99}, "no arc 99"),
        ({"kind": "leave-row", "arc": 1}, "First choose the column"),
        ({"kind": "settle", "node": 1}, "does not apply to a network"),
    ],
)
def test_the_api_refuses_a_move_that_cannot_be_made(client, move, cause):
    made = client.post("/api/v1/sessions", json={"text": PIPES}).json()
    address = f"/api/v1/sessions/{made['id']}/steps/0/moves"
    assert cause in client.post(address, json=move, headers=visits.bearer(made)).json()["detail"]
    step = client.post(address, json=made["step"]["next"], headers=visits.bearer(made)).json()
    assert (step["subject"], step["objective"], step["move"]["arcs"]) == (
        "max-flow",
        "12",
        [1, 4, 8],
    )


@pytest.mark.parametrize(
    "change",
    [
        {"source": None},
        {"sink": 1},
        {"sink": 99},
        {"nodes": ["s"] * 6},
        {"arcs": []},
        {"arcs": [7]},
        {"supply": ["1"]},
        {"first_flows": ["1"] * 9},
        {"first_tree": [1]},
        {"places": [[1]] * 6},
    ],
)
def test_an_imported_network_is_checked(client, change):
    document = client.get(f"{begin(client, PIPES)}/0/export.json").json()
    document["max-flow"] |= change
    assert client.post("/api/v1/sessions/imports", json=document).status_code == 422
