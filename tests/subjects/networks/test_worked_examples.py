"""The course's worked examples, step by step, and what the gallery's lessons say of them."""

import pytest

from app.examples import examples
from app.graphs import network_moves as m
from app.lp.errors import Refusal
from app.stepping.blocks import Table
from app.stepping.options import NO_OPTIONS, Options
from app.subjects import SUBJECTS
from app.subjects.min_cost_flow.scene import arc_name, basis_matrix
from app.subjects.min_cost_flow.start import first_stage
from app.subjects.network.page import split_flow
from tests.subjects.playing import first, played, run


def text_of(slug):
    return examples()[slug].text


def turns_of(slug, **chosen):
    return run(text_of(slug), **{**examples()[slug].options, **chosen})


def answer(turns):
    return SUBJECTS.answer(turns[-1].state, turns[-1].outcome)


def written(values):
    return " ".join("inf" if x is None else str(x) for x in values)


def labels(turns):
    return [SUBJECTS.of(x.state).label(x.state, x.outcome.move) for x in turns[:-1]]


def rows(blocks):
    [table] = [each for each in blocks if isinstance(each, Table)]
    return [written(cell.content for cell in row) for row in table.rows[1:]]


@pytest.mark.parametrize(
    ("text", "trace"),
    [
        (text_of("sp-four-nodes"), [("1 1 1 0", "bt"), ("3 3 1 0", "sabt")]),
        (
            text_of("sp-dijkstra").replace("paths from s", "path from s to x"),
            [
                ("1 1 0 1 1", "tx"),
                ("4 1 0 4 4", "txy"),
                ("6 1 0 4 6", "txyz"),
                ("9 1 0 4 6", "stxyz"),
            ],
        ),
    ],
)
def test_the_primal_dual_method_follows_the_worked_trace(text, trace):
    steps = [SUBJECTS.of(x.state).entries(x.state) for x in run(text, method="primal-dual")[1:]]
    assert [(written(x["pi"].values()), "".join(x["w"])) for x in steps] == trace


def test_dijkstra_settles_the_nearest_node_and_reopens_one_that_was_settled_early():
    turns = turns_of("sp-dijkstra")
    assert [x[-1] for x in labels(turns)] == list("syztx")
    assert answer(turns)["distances"] == {"s": "0", "t": "8", "x": "9", "y": "5", "z": "7"}
    assert written(x.state.stage.labels.values[2] for x in turns[2:5]) == "14 13 9"
    early = played(text_of("sp-dijkstra"), "n1 n2")
    after = SUBJECTS.apply(early, move := SUBJECTS.propose(early, NO_OPTIONS).move)
    assert (
        "t must be settled again"
        in SUBJECTS.of(early).describe(early, move, after, NO_OPTIONS).text
    )


def test_bellman_ford_needs_all_four_rounds():
    turns = turns_of("sp-bellman-ford", whole_rounds="1")
    assert [written(x.state.stage.labels.values) for x in turns[1:]] == [
        "0 6 inf 7 inf",
        "0 6 4 7 2",
        "0 2 4 7 2",
        "0 2 4 7 -2",
    ]
    by_arcs = turns_of("sp-bellman-ford")[-1].state.stage
    assert (by_arcs.rows, by_arcs.round) == (turns[-1].state.stage.rows, 4)


def test_a_negative_cycle_is_extracted_in_round_five():
    turns = turns_of("sp-negative-cycle")
    assert (answer(turns)["cycle"], turns[-1].state.stage.round) == (["t", "z", "x"], 5)


@pytest.mark.parametrize("method", ["dijkstra", "primal-dual"])
def test_a_negative_cost_stops_a_method_that_allows_none_and_names_the_way_on(method):
    state, options = first(text_of("sp-bellman-ford")), Options({"method": method})
    assert "t→z costs −4. Choose the method Bellman–Ford" in SUBJECTS.propose(state, options).cause
    with pytest.raises(Refusal, match="no negative cost"):
        SUBJECTS.apply(state, m.Settle(0) if method == "dijkstra" else m.Tighten(8))


def test_max_flow_ends_at_the_only_min_cut_also_after_a_path_that_must_be_undone():
    turns = turns_of("maxflow-six-nodes")
    assert [x.state.stage.value for x in turns[1:]] == [12, 16, 23]
    assert (written(answer(turns)["flows"]), answer(turns)["cut"]) == (
        "12 11 0 12 0 11 7 19 4",
        ["s", "v1", "v2", "v4"],
    )
    later = list(SUBJECTS.run(played(text_of("maxflow-six-nodes"), "a1 a4 a5 a6 a9"), NO_OPTIONS))
    assert "Augment s→v₂←v₃→t" in labels(later) and answer(later)["objective"] == "23"


def test_a_flow_splits_into_two_paths_and_a_cycle():
    network = first(text_of("flow-decomposition")).network
    assert rows(split_flow(network, network.first_flows)) == [
        "Path s→1→t 3",
        "Path s→2→t 2",
        "Cycle 1→2→1 1",
    ]
    assert labels(turns_of("flow-decomposition")) == ["Augment s→1→2→t"]


def test_column_generation_follows_the_worked_trace():
    options, text = Options({"method": "column-generation"}), text_of("colgen-maxflow")
    state, trace = first(text), []
    for enters, leaves in [(m.EnterPath((0, 2, 4)), 0), (None, 4), (None, 0)]:
        lengths = written(SUBJECTS.of(state).entries(state).get("lengths", "00000"))
        enters = enters or SUBJECTS.propose(state, options).move
        state = SUBJECTS.apply(state, enters)
        assert leaves == min(state.stage.tied)
        trace.append((lengths, enters.arcs, state.stage.ratios[leaves]))
        state = SUBJECTS.apply(state, m.LeaveRow(leaves))
    assert trace == [
        ("0 0 0 0 0", (0, 2, 4), 1),
        ("1 0 0 0 0", (1, 4), 0),
        ("0 0 0 0 1", (0, 3), 1),
    ]
    found = SUBJECTS.answer(state, SUBJECTS.propose(state, options))
    assert (written(found["lengths"]), written(found["flows"])) == ("1 0 0 0 1", "1 1 0 1 1")


def test_the_lesson_on_column_generation_is_true():
    options = Options({"method": "column-generation"})
    assert len(turns_of("colgen-maxflow")) == 5
    turns = list(SUBJECTS.run(played(text_of("colgen-maxflow"), "a1 a3 a5", options), options))
    assert [x.state.stage.carry.value for x in turns[1::2]] == [1, 1, 2]
    assert written(answer(turns)["flows"]) == "1 1 0 1 1"


def pivots(turns):
    stages = [
        (x.state.stage, x.outcome.move.arc)
        for x in turns[:-1]
        if isinstance(x.outcome.move, m.LeaveArc)
    ]
    return [f"{arc_name(x.basis, x.entering)} {arc_name(x.basis, k)} {x.theta}" for x, k in stages]


def test_the_network_simplex_method_follows_the_worked_trace():
    turns = turns_of("mincost-five-nodes")
    assert pivots(turns) == [
        "3→4 3→root 0",
        "2→4 2→root 0",
        "1→3 root→4 5",
        "3→5 1→3 3",
        "1→2 3→5 1",
        "4→5 2→4 3",
        "2→3 root→5 8",
    ]
    found = answer(turns)
    assert (found["objective"], written(found["flows"])) == ("150", "12 8 8 4 0 12 4 11 0")
    assert written(found["potentials"].values()) == "0 4 6 7 9"


def test_the_cycling_example_comes_back_after_its_twelve_pivots_and_has_a_way_out():
    turns = turns_of("network-cycling")
    trace = "32 34, 41 42, 43 13, 21 41, 31 32, 24 21, 23 43, 14 24, 34 31, 12 14, 13 23, 42 12"
    digits = str.maketrans("₁₂₃₄", "1234", "rc→")
    assert [x.translate(digits) for x in pivots(turns)] == [f"{x} 0" for x in trace.split(", ")]
    entered = [x.state.stage for x in turns[1::2]]
    assert {(x.basis.reduced_cost(x.entering), x.basis.total_cost) for x in entered} == {(-2, 38)}
    assert (answer(turns)["status"], answer(turns)["cycle_length"]) == ("cycling", 12)
    out = list(SUBJECTS.run(turns[-1].state, NO_OPTIONS))
    assert out[0].outcome.move == m.MakeStronglyFeasible() and answer(out)["objective"] == "36"
    assert not any(x.state.stage.basis.cut_off for x in out[1:])


def test_a_tree_is_triangular_in_preorder():
    blocks = basis_matrix(first_stage(first(text_of("network-tree-basis")).network).basis)
    assert rows(blocks) == ["3 1 1 0 0", "5 0 -1 0 0", "2 0 0 -1 1", "4 0 0 0 -1"]
    assert "determinant is −1" in blocks[0].text
    assert pivots(turns_of("network-tree-basis")) == ["5→4 5→4 2"]


def test_all_three_methods_end_at_the_same_spanning_tree():
    runs = [turns_of("spanning-tree", method=x) for x in ("kruskal", "prim", "local-search")]
    found = [answer(each) for each in runs]
    assert {(x["objective"], *sorted(x["arcs"])) for x in found} == {("35", 2, 3, 4, 7, 9, 11)}
    assert found[0]["arcs"] != found[1]["arcs"] and "Let a–b leave" in labels(runs[2])


def test_the_two_linear_programs_end_as_their_lessons_say():
    routed, antichain = (answer(turns_of(x)) for x in ("disjoint-paths", "antichain"))
    assert (routed["objective"], written(routed["duals"].values())) == (
        "3",
        "1/2 1/2 1/2 1/2 1/2 1/2 0 0 0 0",
    )
    assert [name for name, x in antichain["values"].items() if x == "1"] == ["x2", "x3", "x4"]
    assert written(antichain["duals"].values()) == "1 1 1"
