"""A network: one step against a Gass pivot, and whole solves against NetworkX."""

import itertools
import random
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any

import networkx

from app.lp.limits import DEFAULT_LIMITS
from app.stepping.options import Options as Choices
from app.subjects import SUBJECTS
from benchmarks.measure import Figure, Options, ms, require, side_by_side, timed
from benchmarks.request import gass_pivots
from benchmarks.server import Reply, Visitor, pivotboard, visiting

ROUNDS, MOST_FOR_A_STEP = 400, 2
NODES, ARCS, SOLVES, MOST_FOR_A_SOLVE = 200, 2_000, 5, 20
KINDS = ("shortest-path", "max-flow", "min-cost-flow-artificial", "spanning-tree")


def _steps(visitor: Visitor, kind: str) -> Iterator[Reply]:
    """The steps of one new network of 8 nodes after another, so that no page is cached."""
    for seed in itertools.count():
        given = SUBJECTS.generators[kind].make(3, 2, seed, kind, None, 1).given
        first = SUBJECTS.source_of(given).first(given)
        lines = SUBJECTS.of(first).as_text(first).splitlines()
        address = visitor.start("\n".join(x for x in lines if not x.startswith("node")))
        while True:
            yield (reply := visitor.post(address, {"kind": "next"}))
            address = reply.address
            if 'class="why verdict' in reply.text:
                break


def _step(one: Visitor, other: Visitor, kind: str) -> Figure:
    steps, pivots = _steps(one, kind), gass_pivots(other)
    step, pivot = side_by_side(ROUNDS, lambda: next(steps).seconds, lambda: next(pivots).seconds)
    return Figure(
        f"a step of 8 nodes, {kind}",
        f"{step / pivot:.2f} times a Gass pivot: {ms(step)} against {ms(pivot)}",
        f"within {MOST_FOR_A_STEP} times",
        step / pivot <= MOST_FOR_A_STEP,
    )


def _graph() -> Any:
    """A ring with room for everything, and random arcs. No two arcs join the same nodes."""
    rng, graph = random.Random(1), networkx.DiGraph()
    for node in range(NODES):
        graph.add_edge(node, (node + 1) % NODES, weight=rng.randint(50, 99), capacity=400)
    while len(graph.edges) < ARCS:
        a, b = rng.sample(range(NODES), 2)
        if not graph.has_edge(a, b) and not graph.has_edge(b, a):
            graph.add_edge(a, b, weight=rng.randint(1, 99), capacity=rng.randint(1, 50))
    amounts = [rng.randint(10, 60) for _ in range(NODES // 8)]
    for node, amount in zip(
        rng.sample(range(NODES), NODES // 4), amounts + [-x for x in amounts], strict=True
    ):
        graph.nodes[node]["demand"] = amount
    return graph


def _solve(text: str, method: str, oracle: Callable[[], object], what: str) -> Figure:
    """Both sides start from a network that has been read. Ours also checks its proof."""
    best = oracle()

    def solve() -> float:
        given = SUBJECTS.read(text, None, DEFAULT_LIMITS).given
        last = deque[Any](maxlen=1)
        seconds = timed(
            lambda: last.extend(
                SUBJECTS.run(SUBJECTS.source_of(given).first(given), Choices({"method": method}))
            )
        )
        outcome = last[0].outcome
        require(
            best
            == (outcome.objective if hasattr(outcome, "objective") else sum(outcome.potentials)),
            "the optima differ",
        )
        return seconds

    ours, theirs = side_by_side(SOLVES, solve, lambda: timed(oracle))
    return Figure(
        f"{NODES} nodes and {ARCS:,} arcs, {method}",
        f"{ours / theirs:.1f} times NetworkX's {what}: {ms(ours)} against {ms(theirs)}",
        f"within {MOST_FOR_A_SOLVE} times",
        ours / theirs <= MOST_FOR_A_SOLVE,
    )


def measure(_options: Options) -> Iterator[Figure]:
    with pivotboard() as server, visiting(server) as one, visiting(server) as other:
        yield from (_step(one, other, kind) for kind in KINDS)
    graph, nx, sink = _graph(), networkx, NODES // 2
    plain = graph.to_undirected()

    def text(heading: str, arc: str) -> str:
        return "\n".join([heading, *(arc.format(a, b, **x) for a, b, x in graph.edges(data=True))])

    paths = text("shortest paths from 0", "{} -> {} {weight}")
    for method in ("dijkstra", "primal-dual"):
        yield _solve(
            paths, method, lambda: sum(nx.single_source_dijkstra(graph, 0)[0].values()), "Dijkstra"
        )
    yield _solve(
        paths,
        "bellman-ford",
        lambda: sum(nx.single_source_bellman_ford(graph, 0)[0].values()),
        "Bellman–Ford",
    )
    flows = text(f"max flow from 0 to {sink}", "{} -> {} {capacity}")
    for method in ("augmenting-paths", "column-generation"):
        yield _solve(flows, method, lambda: nx.maximum_flow(graph, 0, sink)[0], "maximum_flow")
    supplies = "".join(f"\nsupply {v} {-x}" for v, x in graph.nodes(data="demand") if x)
    costs = text(f"min cost flow{supplies}", "{} -> {} cost {weight} capacity {capacity}")
    yield _solve(costs, "network-simplex", lambda: nx.network_simplex(graph)[0], "network simplex")
    edges = text("min spanning tree", "{} -- {} {weight}")
    for method in ("kruskal", "prim", "local-search"):
        yield _solve(
            edges, method, lambda: nx.minimum_spanning_tree(plain).size("weight"), "Kruskal"
        )
