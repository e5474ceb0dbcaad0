"""What a student hears of each wrong tap and each wrong number, and the generator's promises."""

from hashlib import sha256

import pytest

from app.examples import examples
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.subjects import SUBJECTS
from tests.subjects.playing import move_by, played

ROADS, NEGATIVE, CYCLE, FOUR, PIPES, COLUMNS, COSTS, TREE = (
    examples()[slug].text
    for slug in (
        "sp-dijkstra",
        "sp-bellman-ford",
        "sp-negative-cycle",
        "sp-four-nodes",
        "maxflow-six-nodes",
        "colgen-maxflow",
        "mincost-five-nodes",
        "spanning-tree",
    )
)
TIED = (
    "min cost flow; supply a 2; demand c 2; a -> b cost 1 tree; b -> c cost 1 tree; a -> c cost 1"
)
ENDLESS = TIED.replace("a -> c cost 1", "c -> a cost -5")
DUALS, PATHS = {"method": "primal-dual"}, {"method": "column-generation"}
SEARCH, BUILT = {"method": "local-search"}, "a1 a2 a4 a6 a8 a10"


def at(text, chosen, before):
    options = Options(chosen, in_exercise=True)
    return played(text, before, options), options


@pytest.mark.parametrize(
    ("text", "chosen", "before", "taps", "fault"),
    [
        (ROADS, {}, "", "n2", "not-an-open-node"),
        (ROADS, {}, "n1", "n1", "not-an-open-node"),
        (ROADS, {}, "n1", "n2", "not-the-nearest"),
        (ROADS, {}, "n1", "n4", None),
        (NEGATIVE, {}, "", "a1", "no-improvement"),
        (NEGATIVE, {}, "", "a10", "not-the-rule"),
        (NEGATIVE, {}, "", '{"kind":"relax-round"}', "out-of-turn"),
        (FOUR, DUALS, "", "a1", "wrong-side-of-the-cut"),
        (FOUR, DUALS, "", "a4", "breaks-the-potentials"),
        (FOUR, DUALS, "a5", "a2", None),
        (FOUR, DUALS, "a5", "a4", None),
        (PIPES, {}, "", "a1 a4 a5 a6 a9", None),
        (PIPES, {}, "", "n1 n2 n4 n6", None),
        (PIPES, {}, "", "a1 a3 a6 a9", "no-room"),
        (PIPES, {}, "a1 a4 a8", "a1 a4 a8", "no-room"),
        (PIPES, {}, "a1 a4 a5 a6 a9", "a2 b5 a8", None),
        (PIPES, {"rule": "fewest-arcs"}, "", "a2 a6 a7 a8", "not-the-rule"),
        (PIPES, {"rule": "fewest-arcs"}, "", "a2 a6 a9", None),
        (PIPES, {"rule": "widest"}, "", "a2 a6 a9", "not-the-rule"),
        (COLUMNS, PATHS, "", "a1 a3 a5", None),
        (COLUMNS, PATHS, "a1 a4", "r2", "not-blocking"),
        (COLUMNS, PATHS, "a1 a4", "a1", None),
        (COLUMNS, PATHS, "a1 a4 r1", "a1 a4", "in-the-basis"),
        (COLUMNS, PATHS, "a1 a4 r1", "a1 a3 a5", "no-improvement"),
        (COLUMNS, PATHS, "a1 a4 r1", '{"kind":"enter-slack","arc":1}', "no-improvement"),
        (COSTS, {}, "next", "a1", "no-improvement"),
        (COSTS, {}, "next", "a10", "in-the-basis"),
        (COSTS, {}, "next", "a4", None),
        (COSTS, {"rule": "dantzig"}, "next", "a4", "not-the-rule"),
        (COSTS, {}, "next a6", "a1", "off-the-cycle"),
        (COSTS, {}, "next a6", "a13", "not-blocking"),
        (TIED, {}, "a3", "a2", "not-the-rule"),
        (TIED, {}, "a3", "a1", None),
        (TIED, {}, "a3 a1", "a1", "past-the-end"),
        (ENDLESS, {}, "a3", "a1", "not-blocking"),
        (TREE, {}, "", "a1", "not-the-cheapest"),
        (TREE, {}, "a2 a3", "a1", "closes-a-cycle"),
        (TREE, {"method": "prim"}, "a2 a3", "a7", "wrong-side-of-the-cut"),
        (TREE, SEARCH, BUILT, "a5", "no-improvement"),
        (TREE, SEARCH, f"{BUILT} a3", "a2", "not-the-cheapest"),
        (TREE, SEARCH, f"{BUILT} a3", "a4", "off-the-cycle"),
    ],
)
def test_each_wrong_step_gets_its_diagnosis(text, chosen, before, taps, fault):
    state, options = at(text, chosen, before)
    ruling = SUBJECTS.of(state).judge(state, options, move_by(state, options, taps.split()))
    assert (ruling.fault if isinstance(ruling, Mistake) else None) == fault


@pytest.mark.parametrize(
    ("taps", "cause"),
    [
        ("a4", "a path starts at s"),
        ("a1 n5", "no arc leads from there to v₄"),
        ("a1 a4 a5 a3", "at v₁ already"),
    ],
)
def test_a_tap_that_does_not_go_on_with_the_path_is_no_mistake(taps, cause):
    state, options = at(PIPES, {}, "")
    with pytest.raises(Refusal, match=cause):
        move_by(state, options, taps.split())


@pytest.mark.parametrize(
    ("text", "chosen", "before", "taps", "typed", "faults"),
    [
        (ROADS, {}, "n1", "n4", "10 9 7", ["stale-number", "wrong-label", None]),
        (FOUR, DUALS, "a5", "a2", "3 1 3 0", [None, "stale-number", "wrong-side-of-the-cut", None]),
        (PIPES, {}, "a1 a4 a5 a6 a9", "a2 a5 a8", "4 8 4", [None, "wrong-way", None]),
        (TIED, {}, "a3", "a1", "2 0 0 1 2", [None, None, None, None, "sign-slip"]),
    ],
)
def test_each_wrong_number_gets_its_diagnosis(text, chosen, before, taps, typed, faults):
    state, options = at(text, chosen, before)
    asked = SUBJECTS.of(state).marking.next_board(
        state, options, move_by(state, options, taps.split())
    )
    marked = asked.marked(dict(zip(asked.answers(), typed.split(), strict=True)), DEFAULT_LIMITS)
    assert [each.fault for each in marked] == faults


def test_a_wrong_amount_along_a_whole_path_is_one_slip():
    state, options = at(PIPES, {}, "")
    asked = SUBJECTS.of(state).marking.next_board(
        state, options, move_by(state, options, ["a1", "a4", "a8"])
    )
    marked = asked.marked(dict.fromkeys(asked.answers(), "16"), DEFAULT_LIMITS)
    assert [(x.fault, x.follows) for x in marked] == [
        ("wrong-amount", ""),
        *[("wrong-amount", "1:flow")] * 2,
    ]


def test_a_negative_cycle_may_be_claimed_as_soon_as_the_labels_show_it():
    state, options = at(CYCLE, {}, "")
    marking = SUBJECTS.of(state).marking
    with pytest.raises(Refusal, match="that is true"):
        marking.judge_verdict(state, options, "unbounded")
    while not (state.stage and state.stage.labels.cycle):
        state = SUBJECTS.apply(state, SUBJECTS.propose(state, options).move)
    assert state.stage.round < 5 and marking.judge_verdict(state, options, "unbounded") is None
    assert marking.judge_verdict(state, options, "optimal")


# A seed must give the same network in every release.
DIGESTS = {
    "shortest-path": "ebbfd8ff7de3",
    "shortest-path-negative": "382fdfde62e4",
    "max-flow": "e6a2e5a65420",
    "min-cost-flow": "47a3fbdab3b7",
    "min-cost-flow-artificial": "a05d575544b2",
    "spanning-tree": "474bfb9d0d50",
}


def generated(kind):
    for rows, columns in ((2, 2), (3, 2), (2, 4), (3, 4)):
        for seed, student in ((1, None), (7, None), (7, 3)):
            yield SUBJECTS.generators[kind].make(rows, columns, seed, kind, None, student)


def digest(kind):
    states = [SUBJECTS.source_of(x.given).first(x.given) for x in generated(kind)]
    texts = [SUBJECTS.of(state).as_text(state) for state in states]
    assert len(set(texts)) == len(texts)
    for state, text in zip(states, texts, strict=True):
        assert SUBJECTS.read(text, None, DEFAULT_LIMITS).given == state.network
        assert list(SUBJECTS.run(state, Options()))[-1].outcome.status == "optimal"
    return sha256("".join(texts).encode()).hexdigest()[:12]


@pytest.mark.parametrize("kind", DIGESTS)
def test_generated_networks_differ_are_solvable_and_stay_as_they_were(kind):
    assert digest(kind) == DIGESTS[kind]


def test_a_generated_max_flow_takes_the_paths_that_were_asked_for():
    given = SUBJECTS.generators["max-flow"].make(3, 2, 5, "max-flow", 6, None).given
    assert len(list(SUBJECTS.run(SUBJECTS.source_of(given).first(given), Options()))) == 7
    with pytest.raises(Refusal, match="2 or 3 rows"):
        SUBJECTS.generators["max-flow"].make(9, 2, 5, "max-flow", None, None)
