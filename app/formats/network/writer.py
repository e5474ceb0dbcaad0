"""A network as text that reads back."""

from collections.abc import Iterator

from app.formats.network.draft import USES, Kind, usual_order
from app.formats.network.heading import Goal
from app.formats.pasted_cells import quoted
from app.graphs.network import Network


def _lines(network: Network, goal: Goal) -> Iterator[str]:
    names, source, sink = list(map(quoted, network.nodes)), network.source, network.sink
    plural = "s" * (goal is Goal.SHORTEST_PATH and sink is None)
    ends = (f" {word} {names[x]}" for word, x in (("from", source), ("to", sink)) if x is not None)
    yield goal.words + plural + "".join(ends)
    met = (network.nodes[node] for arc in network.arcs for node in (arc.tail, arc.head))
    if network.places:
        for name, (x, y) in zip(names, network.places, strict=True):
            yield f"node {name} at {x} {1000 - y}"
    elif usual_order(met, "" if source is None else network.nodes[source]) != list(network.nodes):
        yield f"nodes {', '.join(names)}"
    for name, amount in zip(names, network.supply, strict=False):
        if amount:
            yield f"{'supply' if amount > 0 else 'demand'} {name} {abs(amount)}"
    sign = "--" if goal is Goal.SPANNING_TREE else "->"
    for k, arc in enumerate(network.arcs):
        numbers = {
            Kind.COST: arc.cost if Kind.COST in USES[goal] else None,
            Kind.CAPACITY: arc.capacity,
            Kind.LOWER: arc.lower or None,
            Kind.FLOW: network.first_flows[k] if network.first_flows else None,
        }
        given = "".join(f" {kind} {x}" for kind, x in numbers.items() if x is not None)
        yield f"{names[arc.tail]} {sign} {names[arc.head]}{given}" + " tree" * (
            k in network.first_tree
        )


def written(network: Network, goal: Goal) -> str:
    return "".join(f"{line}\n" for line in _lines(network, goal))
