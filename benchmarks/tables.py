"""A transportation table: one step against a Gass pivot, and a whole solve against NetworkX."""

import itertools
import random
from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any

import networkx

from app.lp.limits import DEFAULT_LIMITS
from app.stepping.options import Options as Choices
from app.subjects import SUBJECTS
from benchmarks.measure import Figure, Options, ms, require, side_by_side, timed
from benchmarks.request import gass_pivots
from benchmarks.server import Reply, Visitor, pivotboard, visiting

ROUNDS, STEPS, MOST_FOR_A_STEP = 600, 12, 1.5
SIZE, SOLVES, MOST_FOR_A_SOLVE = 50, 5, 20
Costs = Sequence[Sequence[int | None]]


def _table(
    rows: int, columns: int, seed: int, forbidden: float = 0
) -> tuple[Costs, list[int], list[int]]:
    rng = random.Random(seed)
    costs = [
        [None if rng.random() < forbidden else rng.randint(1, 99) for _ in range(columns)]
        for _ in range(rows)
    ]
    supply = [rng.randint(columns, 20 * columns) for _ in range(rows)]
    cuts = [0, *sorted(rng.sample(range(1, sum(supply)), columns - 1)), sum(supply)]
    return costs, supply, [b - a for a, b in itertools.pairwise(cuts)]


def _text(costs: Costs, supply: list[int], demand: list[int]) -> str:
    rows = (
        [*(x or "-" for x in row), "|", amount] for row, amount in zip(costs, supply, strict=True)
    )
    return "\n".join(
        ["transportation", *(" ".join(map(str, row)) for row in rows), " ".join(map(str, demand))]
    )


def _modi_steps(visitor: Visitor) -> Iterator[Reply]:
    """MODI's steps on one new 4 x 5 table after another, so that no page or figure is cached."""
    for seed in itertools.count():
        address = visitor.start(_text(*_table(4, 5, seed)))
        for _ in range(STEPS + 8):
            reply = visitor.post(address, {"kind": "next"})
            address = reply.address
            if "· MODI" in reply.text:
                yield reply
            if 'class="why verdict' in reply.text:
                break


def _solves(what: str, forbidden: float, chosen: dict[str, str]) -> Figure:
    costs, supply, demand = _table(SIZE, SIZE, 1, forbidden)
    graph: Any = networkx.DiGraph()
    graph.add_nodes_from((("row", i), {"demand": -x}) for i, x in enumerate(supply))
    graph.add_nodes_from((("column", j), {"demand": x}) for j, x in enumerate(demand))
    cells = ((i, j, x) for i, row in enumerate(costs) for j, x in enumerate(row) if x)
    graph.add_weighted_edges_from((("row", i), ("column", j), x) for i, j, x in cells)
    text, best = _text(costs, supply, demand), networkx.network_simplex(graph)[0]

    def solve() -> None:
        given = SUBJECTS.read(text, None, DEFAULT_LIMITS).given
        [last] = deque(SUBJECTS.run(SUBJECTS.source_of(given).first(given), Choices(chosen)), 1)
        require(getattr(last.outcome, "objective", None) == best, "the optima differ")

    ours, theirs = side_by_side(
        SOLVES, lambda: timed(solve), lambda: timed(lambda: networkx.network_simplex(graph))
    )
    measured = f"{ours / theirs:.1f} times NetworkX: {ms(ours)} against {ms(theirs)}"
    return Figure(
        what, measured, f"within {MOST_FOR_A_SOLVE} times", ours / theirs <= MOST_FOR_A_SOLVE
    )


def measure(_options: Options) -> Iterator[Figure]:
    with pivotboard() as server, visiting(server) as one, visiting(server) as other:
        steps, pivots = _modi_steps(one), gass_pivots(other)
        step, pivot = side_by_side(
            ROUNDS, lambda: next(steps).seconds, lambda: next(pivots).seconds
        )
    yield Figure(
        "a step of a 4 × 5 table",
        f"{step / pivot:.2f} times a Gass pivot: {ms(step)} against {ms(pivot)}",
        f"within {MOST_FOR_A_STEP} times",
        step / pivot <= MOST_FOR_A_STEP,
    )
    yield _solves("50 × 50 by MODI, from the north-west corner", 0, {})
    yield _solves("the same from Vogel's start", 0, {"start": "vogel"})
    yield _solves("the same by the primal-dual method", 0, {"method": "primal-dual"})
    yield _solves("by MODI, with a fifth of the cells forbidden", 0.2, {})
