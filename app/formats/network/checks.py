"""What a network is held to, whether it is typed or imported."""

from collections.abc import Sequence

from app.formats.literals import check_common_denominator, excerpt
from app.graphs.network import CostNetwork, Network
from app.graphs.network_proofs import flow_fault
from app.graphs.network_simplex import TreeBasis
from app.graphs.rooted_tree import RootedTree
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Q

LONGEST_NAME = 60


class Unbalanced(Refusal):
    """The supplies do not add up to the demands."""

    def __init__(self, network: Network) -> None:
        self.network, self.excess = network, sum(network.supply, ZERO)
        supply = sum((x for x in network.supply if x > 0), ZERO)
        does = "takes the rest, with arcs to it" if self.excess > 0 else "supplies the rest"
        super().__init__(
            f"the supplies add up to {supply}, but the demands to {supply - self.excess}. Make "
            f"them equal, or add a dummy node that {does}"
        )


def _check_names(names: Sequence[str]) -> None:
    if len(names) < 2 or len(set(names)) < len(names):
        raise Refusal("a network needs at least two nodes, each with a name of its own")
    for name in names:
        if len(name) > LONGEST_NAME:
            raise OverLimit(
                f"the name {excerpt(name)} is over the limit of {LONGEST_NAME} characters"
            )
        if not name or not name.isprintable():
            raise Refusal(f"{excerpt(name)} cannot be a name: it is empty or not printable")


def _at_arc(network: Network, k: int, lines: Sequence[int], cause: str) -> Refusal:
    arc = network.arcs[k]
    name = excerpt(f"{network.nodes[arc.tail]} -> {network.nodes[arc.head]}")
    return Refusal(f"the arc {name} {cause}", line=lines[k] if lines else None)


def _check_flows(network: Network, flows: Sequence[Q], lines: Sequence[int]) -> None:
    k, node = flow_fault(network, flows)
    if k is not None:
        raise _at_arc(network, k, lines, f"would start with {flows[k]}, which is out of its bounds")
    if node is not None:
        raise Refusal(
            f"the flow to start from is not conserved at {excerpt(network.nodes[node])}: make what "
            "comes in equal to what goes out, or leave out the flows"
        )


def _check_start(network: Network, lines: Sequence[int]) -> None:
    if tree := network.first_tree:
        size = len(network.nodes)
        if not len(RootedTree(network.arcs, tree, 0).preorder) == len(tree) + 1 == size:
            raise Refusal(
                f"the arcs that are marked “tree” must be {size - 1} that join all {size} nodes"
            )
    if not isinstance(network, CostNetwork):
        return _check_flows(network, network.first_flows, lines) if network.first_flows else None
    for k, (arc, flow) in enumerate(zip(network.arcs, network.first_flows, strict=False)):
        if k not in tree and flow not in (arc.lower, arc.capacity):
            raise _at_arc(network, k, lines, "is not in the tree, so its flow must be at a bound")
    return _check_flows(network, TreeBasis.given_start(network).real_flows, lines) if tree else None


def checked(network: Network, limits: Limits, lines: Sequence[int] = ()) -> Network:
    """`lines` holds each arc's line. The common denominator bounds the methods' numbers."""
    limits.check_network(len(network.nodes), len(network.arcs))
    _check_names(network.nodes)
    for k, arc in enumerate(network.arcs):
        if arc.lower < 0 or (arc.capacity or ZERO) < 0:
            cause = "has a negative bound: for flow the other way, add the opposite arc"
            raise _at_arc(network, k, lines, cause)
        if arc.capacity is not None and arc.capacity < arc.lower:
            cause = f"has the lower bound {arc.lower}, which is above its capacity {arc.capacity}"
            raise _at_arc(network, k, lines, cause)
    numbers = (x for arc in network.arcs for x in (arc.cost, arc.capacity, arc.lower) if x)
    check_common_denominator((*numbers, *network.supply, *network.first_flows), "network", limits)
    if sum(network.supply):
        raise Unbalanced(network)
    if len(set(network.places)) < len(network.places):
        raise Refusal("two nodes have the same place: move one of them")
    _check_start(network, lines)
    return network
