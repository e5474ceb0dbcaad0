"""Each check refuses a certificate that is false in just one way."""

import pytest

from app.graphs import network_proofs as p
from app.lp.errors import ProofError
from app.lp.numbers import Q
from tests.subjects.playing import first

PATHS = first(
    "shortest path from s to t; s -> a 1; a -> t 1; s -> t 3; b -> c 1; c -> b -2"
).network
FLOWS = first("max flow from s to t; s -> a 2; a -> t 1; s -> t 3").network
COSTS = first(
    "min cost flow; supply a 2; demand c 2; a -> b cost 1 capacity 1; b -> c cost 1; a -> c cost "
    "5; b -> a cost -2"
).network
TREE = first("min spanning tree; a -- b 1; b -- c 2; a -- c 3").network


def q(text):
    return tuple(None if x == "-" else Q(x) for x in text.split())


@pytest.mark.parametrize(
    ("network", "verdict", "fault"),
    [
        (PATHS, p.ShortestPath((0, 1), q("0 1 - - 2"), Q(2)), None),
        (PATHS, p.ShortestPath((2,), q("0 1 - - 3"), Q(3)), "breaks the potentials"),
        (PATHS, p.ShortestPath((2,), q("0 1 - - 2"), Q(3)), "misses its bound"),
        (PATHS, p.ShortestPath((0,), q("0 1 - - 2"), Q(1)), "wrong ends"),
        (PATHS, p.ShortestPath((2,), q("1 2 - - 3"), Q(3)), "not 0"),
        (PATHS, p.ShortestPaths((0, 1), q("0 1 - - 2")), None),
        (PATHS, p.ShortestPaths((0, 2), q("0 1 - - 2")), "not tight"),
        (PATHS, p.ShortestPaths((0,), q("0 1 - - 1")), "no path"),
        (PATHS, p.NoPath((0, 1)), "leaves the cut"),
        (PATHS, p.NoPath((0, 1, 4)), "does not part"),
        (PATHS, p.NegativeCycle((3, 4)), "does not reach"),
        (PATHS, p.NegativeCycle((4,)), "wrong ends"),
        (FLOWS, p.MaxFlow(q("1 1 3"), (0, 1), Q(4), q("0 1 1")), None),
        (FLOWS, p.MaxFlow(q("1 1 3"), (0,), Q(4)), "cut is larger"),
        (FLOWS, p.MaxFlow(q("2 1 3"), (0,), Q(5)), "misses a bound or a balance"),
        (FLOWS, p.MaxFlow(q("2 2 3"), (0,), Q(5)), "misses a bound or a balance"),
        (FLOWS, p.MaxFlow(q("1 1 3"), (0, 1), Q(4), q("1/2 0 1")), "shorter than 1"),
        (FLOWS, p.MaxFlow(q("1 1 3"), (0, 1), Q(4), q("1 0 1")), "fractional cut is larger"),
        (FLOWS, p.NoLimit(q("0 0 0"), (2,)), "has a capacity"),
        (FLOWS, p.NoFlow((0,)), "just one of"),
        (COSTS, p.CheapestFlow(q("1 1 1 0"), q("0 4 5"), Q(7)), None),
        (COSTS, p.CheapestFlow(q("0 0 2 0"), q("0 4 5"), Q(10)), "cheaper"),
        (COSTS, p.CheapestFlow(q("1 1 1 0"), q("0 4 5"), Q(6)), "another cost"),
        (COSTS, p.NoFlow((0,)), "can leave"),
        (COSTS, p.NoLimit(q("0 0 2 0"), (0, 3)), "has a capacity"),
        (TREE, p.CheapestTree((0, 1), Q(3)), None),
        (TREE, p.CheapestTree((0, 2), Q(4)), "cheaper than one on its cycle"),
        (TREE, p.CheapestTree((0, 0), Q(2)), "no spanning tree"),
        (TREE, p.Disconnected((0, 1)), "crosses the cut"),
        (TREE, p.Disconnected((0, 1, 2)), "just one side"),
        (
            COSTS,
            p.Cycling(tuple(map(frozenset, [(0, 1), (0, 2), (1, 2)]))),
            "no tree has come back",
        ),
    ],
)
def test_a_certificate_passes_only_if_it_is_true(network, verdict, fault):
    if fault:
        with pytest.raises(ProofError, match=fault):
            verdict.check(network)
    else:
        assert verdict.check(network) is None
