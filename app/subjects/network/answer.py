"""A verdict's keys in the API and in `solve --json`."""

from collections.abc import Iterable, Sequence

from app.graphs import network_proofs as proofs
from app.graphs.network import Network, forwards, nodes_along
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.shortest_paths import all_distances
from app.lp.numbers import Number
from app.stepping.sources import Json


def by_node(network: Network, values: Iterable[Number | None]) -> Json:
    return {
        name: None if x is None else str(x) for name, x in zip(network.nodes, values, strict=True)
    }


def named(network: Network, nodes: Iterable[int]) -> list[str]:
    return [network.nodes[v] for v in sorted(nodes)]


def counted(arcs: Iterable[int]) -> list[int]:
    return [k + 1 for k in arcs]


def exact(values: Iterable[Number]) -> list[str]:
    return list(map(str, values))


def _walk(network: Network, key: str, arcs: Sequence[int]) -> Json:
    """A cycle does not repeat its first node."""
    nodes = [network.nodes[v] for v in nodes_along(network.arcs, forwards(arcs))]
    return {key: nodes[:-1] if key == "cycle" else nodes, "arcs": counted(arcs)}


def _distances(network: Network) -> Json:
    """A method may stop at the sink, before it knows the other distances."""
    found = all_distances(network)
    found.check(network)
    assert isinstance(found, proofs.ShortestPaths), "the potentials rule out a negative cycle"
    return {"distances": by_node(network, found.potentials)}


def answer_json(network: Network, verdict: NetworkVerdict) -> Json:
    found: Json = {"objective": str(verdict.objective)} if hasattr(verdict, "objective") else {}
    found |= {"flows": exact(verdict.flows)} if hasattr(verdict, "flows") else {}
    found |= {"cut": named(network, verdict.side)} if hasattr(verdict, "side") else {}
    if hasattr(verdict, "potentials"):
        found["potentials"] = by_node(network, verdict.potentials)
    match verdict:
        case proofs.ShortestPath(arcs):
            return found | _walk(network, "path", arcs) | _distances(network)
        case proofs.ShortestPaths(arcs):
            return found | {"arcs": counted(arcs), "distances": found["potentials"]}
        case proofs.NegativeCycle(arcs):
            return found | _walk(network, "cycle", arcs)
        case proofs.NoLimit(_, arcs):
            return found | _walk(network, "cycle" if network.sink is None else "path", arcs)
        case proofs.MaxFlow(lengths=lengths) if lengths:
            return found | {"lengths": exact(lengths)}
        case proofs.CheapestTree(arcs):
            ends = ((network.arcs[k].tail, network.arcs[k].head) for k in arcs)
            return found | {
                "edges": [[network.nodes[v] for v in x] for x in ends],
                "arcs": counted(arcs),
            }
        case proofs.Cycling(trees):
            return found | {"cycle_length": len(trees) - 1}
    return found
