"""Random networks against NetworkX and HiGHS, which are given models that are written out here."""

import random
from collections import Counter
from contextlib import suppress
from fractions import Fraction

import highspy
import networkx as nx
import pytest

from app.formats.network.heading import Goal
from app.graphs.augmenting_paths import paths_and_cycles
from app.graphs.network_simplex import NetworkSimplex
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.sessions import commands
from app.sessions.origin import Origin
from app.stepping.blocks import cells_of
from app.stepping.display import Reveal
from app.stepping.options import Options
from app.subjects import SUBJECTS
from tests.problems import COUNT
from tests.subjects.networks.random_networks import WAYS, random_network
from tests.subjects.playing import first

BATCHES = pytest.mark.parametrize("batch", range(2))


def graph_of(network, kind):
    graph = kind()
    graph.add_nodes_from(range(len(network.nodes)))
    graph.add_weighted_edges_from((x.tail, x.head, Fraction(str(x.cost))) for x in network.arcs)
    return graph


def by_highs(network, is_max, costs=True):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("presolve", "off")
    none = highspy.kHighsInf
    x = [
        highs.addVariable(float(a.lower), none if a.capacity is None else float(a.capacity))
        for a in network.arcs
    ]
    value = highs.addVariable(-none if is_max else 0, none if is_max else 0)
    for v in range(len(network.nodes)):
        out = highs.qsum(
            ((a.tail == v) - (a.head == v)) * y for a, y in zip(network.arcs, x, strict=True)
        )
        out += ((v == network.sink) - (v == network.source)) * value
        highs.addConstr(out == float(network.supply[v] if network.supply else 0))
    total = highs.qsum(float(a.cost) * y for a, y in zip(network.arcs, x, strict=True)) - value
    highs.minimize(total * costs)
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return "optimal", highs.getObjectiveValue() * (-1 if is_max else 1)
    is_feasible = costs and by_highs(network, is_max, costs=False)[0] == "optimal"
    return "unbounded" if is_feasible else "infeasible", None


def expected(goal, network):
    """The status, and the objective or else the distances."""
    if goal is Goal.SPANNING_TREE:
        graph = graph_of(network, nx.MultiGraph)
        if not nx.is_connected(graph):
            return "infeasible", None
        return "optimal", float(nx.minimum_spanning_tree(graph).size("weight"))
    if goal is not Goal.SHORTEST_PATH:
        return by_highs(network, goal is Goal.MAX_FLOW)
    graph = graph_of(network, nx.MultiDiGraph)
    if network.sink is not None and not nx.has_path(graph, 0, network.sink):
        return "infeasible", None
    try:
        reached = graph.subgraph({0, *nx.descendants(graph, 0)})
        distances = nx.single_source_bellman_ford_path_length(reached, 0)
    except nx.NetworkXUnbounded:
        return "unbounded", None
    return "optimal", distances if network.sink is None else float(distances[network.sink])


def assert_agrees(answer, wanted, seed):
    status, value = wanted
    assert answer["status"] == status, seed
    if isinstance(value, dict):
        found = {k: Fraction(x) for k, x in enumerate(answer["distances"].values()) if x}
        assert found == value, seed
    elif value is not None:
        assert float(Fraction(answer["objective"])) == pytest.approx(value, abs=1e-6), seed


def problems(batch, count=2 * COUNT):
    """Each with the options of the methods that apply to it."""
    for seed in range(batch * count, (batch + 1) * count):
        goal, text = random_network(seed)
        state, ways = first(text), []
        for options in map(Options, WAYS[goal]):
            with suppress(Refusal):
                SUBJECTS.of(state).check_options(state, options)
                ways.append(options)
        yield seed, goal, state, ways


def answer_from(state, options):
    *_, last = SUBJECTS.run(state, options)
    return SUBJECTS.answer(last.state, last.outcome)


@BATCHES
def test_every_method_finds_the_oracles_answer_and_trees_stay_strongly_feasible(batch):
    seen, degenerate = Counter(), 0
    for seed, goal, state, ways in problems(batch):
        wanted = expected(goal, state.network)
        seen[goal, wanted[0]] += 1
        for options in ways:
            turns = list(SUBJECTS.run(state, options))
            assert_agrees(SUBJECTS.answer(turns[-1].state, turns[-1].outcome), wanted, seed)
            for stage in (
                x.state.stage for x in turns if isinstance(x.state.stage, NetworkSimplex)
            ):
                degenerate += bool(stage.stalled)
                for k, direction in stage.basis.rooted.up.values():
                    arc, flow = stage.basis.arcs[k], stage.basis.flows[k]
                    assert flow != (arc.capacity if direction > 0 else arc.lower), seed
    assert len(seen) == 11 and degenerate > COUNT // 4


def tapped_at_random(state, options, rng):
    """Each state on the way is explained and drawn, as its page would be."""
    picked = ""
    for _ in range(30):
        subject = SUBJECTS.of(state)
        outcome = subject.outcome(state, options)
        assert all(subject.explain(state, options, outcome))
        reveal = Reveal(outcome, picked=commands.picks(picked))
        board = subject.show(state, options, reveal).board()
        keys = [cell.tap.key for cell in cells_of(board.blocks) if cell.tap]
        keys += map(SUBJECTS.moves.text, subject.available(state))
        form = {"pivot": rng.choice(keys), "picked": picked} if keys else {"kind": "next"}
        with suppress(Refusal):
            command = commands.from_form(form, state, options)
            picked = getattr(command, "picked", "")
            if not isinstance(command, commands.Unfinished):
                [move] = commands.moves(command, state, DEFAULT_LIMITS, options)
                subject.judge(state, options, move)
                before, state = state, SUBJECTS.apply(state, move)
                assert subject.describe(before, move, state, options).text
    return state


def program_answer(state):
    program = SUBJECTS.of(state).as_program(state, DEFAULT_LIMITS)
    answer = answer_from(Origin(program.brought.given, program.brought.prelude).state(), Options())
    return answer | program.own_keys(answer)


@BATCHES
def test_after_any_taps_the_method_and_the_linear_program_still_end_right(batch):
    for seed, goal, start, ways in problems(batch, COUNT // 3):
        rng, wanted = random.Random(seed), expected(goal, start.network)
        state = tapped_at_random(start, options := rng.choice(ways), rng)
        assert_agrees(answer_from(state, options), wanted, seed)
        assert_agrees(program_answer(state), wanted, seed)


def test_a_flow_is_the_sum_of_its_paths_and_cycles():
    count = 0
    for _, goal, start, ways in problems(0, COUNT):
        *_, last = SUBJECTS.run(start, ways[0])
        if goal in (Goal.MAX_FLOW, Goal.MIN_COST_FLOW) and last.outcome.status == "optimal":
            arcs, total = start.network.arcs, Counter()
            for amount, walk in paths_and_cycles(start.network, last.outcome.flows):
                assert amount > 0 and [arcs[k].head for k in walk[:-1]] == [
                    arcs[k].tail for k in walk[1:]
                ]
                total.update(dict.fromkeys(walk, amount))
                count += 1
            assert tuple(total[k] for k in range(len(arcs))) == last.outcome.flows
    assert count > COUNT // 10


def test_an_optimal_tree_opens_as_an_optimal_tableau():
    count = 0
    for seed, goal, start, ways in problems(0):
        *_, last = SUBJECTS.run(start, ways[0])
        if goal is Goal.MIN_COST_FLOW and last.outcome.status == "optimal":
            basis = last.state.stage.basis
            if basis.root < len(start.network.nodes) and all(
                x.lower != x.capacity for x in start.network.arcs
            ):
                brought = SUBJECTS.of(start).as_program(last.state, DEFAULT_LIMITS).brought
                opened = Origin(brought.given, brought.prelude).state()
                assert SUBJECTS.propose(opened, Options()).status == "optimal", seed
                assert {f"x{k + 1}" for k in basis.tree} <= set(opened.tableau.basis)
                count += 1
    assert count > 3
