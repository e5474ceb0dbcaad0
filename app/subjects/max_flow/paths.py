"""A path from the source to the sink, as it is tapped, checked and put to a vote."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any

from app.graphs.network import Network, Way, nodes_along
from app.lp.errors import Refusal
from app.lp.numbers import Q
from app.subjects.network.moves import On, Pick
from app.subjects.network.names import names_of
from app.subjects.network.scene import Scene
from app.views.figures.network.drawing import Fill, Look

# Rates a way, for a tap on a node that several arcs lead to. None rules the way out.
Rating = Callable[[int, int], Any]
COLOURS = "Blue: in use, and dashed if full."
_MOST_CHOICES, _MOST_TRIES = 6, 2_000


def end_of(network: Network, ways: Sequence[Way]) -> int:
    return network.arcs[ways[-1][0]].ends(ways[-1][1])[1] if ways else network.start


def _next_way(network: Network, ways: Sequence[Way], pick: Pick, rating: Rating) -> Way:
    names, end = names_of(network), end_of(network, ways)
    found = [
        (k, direction)
        for k, direction, other in network.ways_from[end]
        if (other if pick.on is On.NODE else k) == pick.at and rating(k, direction) is not None
        if direction < 0 or pick.on is not On.BACKWARD_ARC
    ]
    if not found:
        where = f"{'your path ends' if ways else 'a path starts'} at {names.nodes[end]}"
        if pick.on is On.NODE:
            raise Refusal(f"{where}, and no arc leads from there to {names.nodes[pick.at]}")
        raise Refusal(f"{where}, so tap an arc that leads on from there")
    way = max(found, key=lambda each: rating(*each))
    if (node := end_of(network, [way])) in (network.start, *nodes_along(network.arcs, ways)):
        raise Refusal(f"your path has been at {names.nodes[node]} already")
    return way


def spelled(network: Network, picks: Sequence[Pick], rating: Rating) -> Iterator[Way]:
    """The path that some taps spell, way by way. A tap on its last node changes nothing."""
    ways: list[Way] = []
    for pick in picks:
        if pick != Pick(On.NODE, end_of(network, ways)):
            ways.append(_next_way(network, ways, pick, rating))
            yield ways[-1]


def spelled_so_far(network: Network, picks: Sequence[Pick], rating: Rating) -> list[Way]:
    """A tap that was taken back may have left a gap, and the path then ends there."""
    ways: list[Way] = []
    with suppress(Refusal):
        ways.extend(spelled(network, picks, rating))
    return ways


def with_last_tap(network: Network, picks: Sequence[Pick], rating: Rating) -> tuple[Way, ...]:
    """The path so far, and one tap more."""
    ways = spelled_so_far(network, picks[:-1], rating)
    if picks[-1] == Pick(On.NODE, end_of(network, ways)):
        return tuple(ways)
    return (*ways, _next_way(network, ways, picks[-1], rating))


def check_path(network: Network, ways: Sequence[Way]) -> None:
    ends, nodes = [network.arcs[k].ends(x) for k, x in ways], list(nodes_along(network.arcs, ways))
    is_joined = all(a[1] == b[0] for a, b in pairwise(ends)) and len(set(nodes)) == len(nodes)
    if not (ways and is_joined and (nodes[0], nodes[-1]) == (network.source, network.sink)):
        raise Refusal("the arcs must lead from the source to the sink, and to no node twice")


def next_tap(network: Network, ways: Sequence[Way]) -> str:
    names = names_of(network)
    so_far = names.walk(ways) or names.nodes[network.start]
    return f"So far: {so_far}. Tap the next arc or node. A second tap takes one back."


def take_taps(scene: Scene, network: Network, flows: Sequence[Q], ways: Sequence[Way]) -> None:
    """Show the path so far. Only a tap that may finish it needs to be confirmed on a phone."""
    arcs, sink = network.arcs, network.sink
    scene.arc_action = lambda k: "End the path with {}" * (sink in (arcs[k].tail, arcs[k].head))
    scene.node_action = lambda node: "End the path at {}" * (node == sink)
    scene.node_columns = {"Net out": network.net_outflows(flows).__getitem__}
    scene.looks |= {k: Look.MOVING for k, _ in ways}
    scene.fills |= {end_of(network, ways): Fill.CHOSEN} if ways else {}


def some_paths(
    network: Network, own: tuple[Way, ...], is_open: Callable[[int, int], bool]
) -> list[tuple[Way, ...]]:
    """The method's `own` path among a few short others, in an order that does not give it away."""

    def walks() -> Iterator[tuple[Way, ...]]:
        waiting: list[tuple[Way, ...]] = [()]
        for ways in waiting:
            yield ways
            seen = {network.start, *nodes_along(network.arcs, ways)}
            if network.sink not in seen:
                onward = network.ways_from[end_of(network, ways)]
                waiting += [
                    (*ways, (k, x)) for k, x, other in onward if other not in seen and is_open(k, x)
                ]

    others = (
        x for x in islice(walks(), _MOST_TRIES) if x != own and end_of(network, x) == network.sink
    )
    return sorted([own, *islice(others, _MOST_CHOICES - 1)])
