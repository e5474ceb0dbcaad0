"""The stored form of a network, and of the nodes and arcs that moves name. Both count from 1."""

from collections.abc import Mapping
from typing import Any

from app.formats.network.checks import checked
from app.formats.network.draft import USES, Kind
from app.formats.network.heading import Goal
from app.formats.stored_moves import NUMBER
from app.graphs.network import Arc, Network, Way
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.stepping.sources import Json
from app.stepping.stored import COUNT, NAME, Field, many, optional, read_fields, write_fields


def _read_index(value: Any, limits: Limits | None) -> int:
    if COUNT.read(value, limits) < 1:
        raise Refusal("nodes and arcs count from 1")
    return int(value) - 1


def _read_way(value: Any, limits: Limits | None) -> Way:
    return _read_index(abs(COUNT.read(value, limits)), limits), 1 if value > 0 else -1


INDEX = Field(lambda at: at + 1, _read_index)
# An arc that is used backwards has a minus sign.
WAY = Field(lambda way: (way[0] + 1) * way[1], _read_way)
_ARC = {
    "tail": INDEX,
    "head": INDEX,
    "cost": NUMBER,
    "capacity": optional(NUMBER),
    "lower": NUMBER,
}


_FIELDS = {
    "nodes": many(NAME),
    "arcs": many(
        Field(
            lambda arc: write_fields(arc, _ARC),
            lambda x, limits: Arc(**read_fields(x, _ARC, "an arc", limits)),
        )
    ),
    "source": optional(INDEX),
    "sink": optional(INDEX),
    "supply": many(NUMBER),
    "first_flows": many(NUMBER),
    "first_tree": many(INDEX),
    "places": many(many(COUNT)),
}


def network_to_json(network: Network) -> Json:
    return write_fields(network, _FIELDS)


def network_from_json(stored: Mapping[str, Any], goal: Goal, limits: Limits | None) -> Network:
    """With no limits the document is trusted: it is one that Pivotboard stored."""
    if limits and isinstance(arcs := stored.get("arcs"), list):
        limits.check_network(0, len(arcs))
    network = goal.network(**read_fields(stored, _FIELDS, "the network", limits))
    if limits:
        _check_shape(network, goal)
        checked(network, limits)
    return network


def _check_shape(network: Network, goal: Goal) -> None:
    size, arcs, uses = len(network.nodes), network.arcs, USES[goal]
    ends = [x for x in (network.source, network.sink) if x is not None]
    has_sink = network.sink is not None
    has_its_ends = {
        Goal.SHORTEST_PATH: network.source is not None,
        Goal.MAX_FLOW: len(ends) == 2,
        Goal.MIN_COST_FLOW: not ends,
        Goal.SPANNING_TREE: not has_sink,
    }
    given = {
        Kind.COST: any(arc.cost for arc in arcs),
        Kind.CAPACITY: any(arc.capacity is not None for arc in arcs),
        Kind.LOWER: network.has_lower_bounds,
        Kind.FLOW: bool(network.first_flows),
        Kind.TREE: bool(network.first_tree),
    }
    conditions = {
        "arcs": arcs and max(max(arc.tail, arc.head) for arc in arcs) < size,
        "source and sink": has_its_ends[goal]
        and len(set(ends)) == len(ends)
        and max(ends, default=0) < size,
        "supplies": len(network.supply) == size * (goal is Goal.MIN_COST_FLOW),
        "first flows": len(network.first_flows) in (0, len(arcs)),
        "tree arcs": max(network.first_tree, default=0) < max(len(arcs), 1),
        "places": len(network.places) in (0, size)
        and all(len(x) == 2 and 0 <= min(x) <= max(x) <= 1000 for x in network.places),
        "numbers": all(kind in uses for kind, is_given in given.items() if is_given),
    }
    for what, holds in conditions.items():
        if not holds:
            raise Refusal(f"the network's {what} do not fit a {goal.words} on its nodes")
