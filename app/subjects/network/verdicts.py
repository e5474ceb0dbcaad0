"""A verdict in a sentence, on the drawing, and with its proof written out."""

from collections.abc import Sequence
from dataclasses import replace

from app.graphs import network_proofs as proofs
from app.graphs.network import CostNetwork, FlowNetwork, Network, TreeNetwork, arcs_of
from app.graphs.network_proofs import NetworkVerdict
from app.graphs.rooted_tree import RootedTree
from app.lp.numbers import ZERO, Q
from app.render import text
from app.stepping.blocks import Block, Cell, Content, Paragraph, listing
from app.subjects.network.names import added_up, names_of
from app.subjects.network.scene import Scene, or_infinite
from app.views.figures.network.drawing import Fill, Look

_MOST_ROWS = 60


def statement(network: Network) -> str:
    names, source, sink = names_of(network).nodes, network.start, network.sink
    if isinstance(network, TreeNetwork):
        return "Choose edges that join all nodes, for the least total cost."
    if isinstance(network, CostNetwork):
        amounts = [
            f"{names[v]} {'supplies' if x > 0 else 'needs'} {text.number(abs(x))}"
            for v, x in enumerate(network.supply)
            if x
        ]
        said = "Find a flow of least cost, within each arc’s bounds. "
        return said + (f"Node {text.listed(amounts, 12)}." if amounts else "No node has a supply.")
    if isinstance(network, FlowNetwork):
        return (
            f"Send as much as possible from {names[source]} to {names[network.end]}, within each "
            "arc’s bounds."
        )
    return (
        f"Find a shortest path from {names[source]} to "
        f"{'every node' if sink is None else names[sink]}."
    )


def _cost_sum(network: Network, arcs: Sequence[int]) -> str:
    return added_up([network.arcs[k].cost for k in arcs], network.cost_of(arcs))


def _cut_sum(network: Network, side: Sequence[int]) -> str:
    leaving, entering = network.across(side)
    amounts = [network.arcs[k].capacity or ZERO for k in leaving]
    amounts += [-x for k in entering if (x := network.arcs[k].lower)]
    return added_up(amounts, sum(amounts, ZERO))


def _shortage(network: Network, verdict: proofs.NoFlow) -> str:
    leaving, entering = network.across(verdict.side)
    supply, limits = verdict.supply(network), [network.arcs[k].capacity or ZERO for k in leaving]
    forced = sum((network.arcs[k].lower for k in entering), ZERO)
    causes = [f"its net supply is {text.number(supply)}"] * bool(supply)
    causes += [f"lower bounds force {text.number(forced)} into it"] * bool(forced)
    way_out = (
        f"the arcs out of it carry at most {added_up(limits, sum(limits, ZERO))}"
        if limits
        else "no arc leaves it"
    )
    side = names_of(network).set(verdict.side)
    return (
        f"At least {text.number(supply + forced)} must leave {side}, since "
        f"{' and '.join(causes)}. But {way_out}."
    )


def conclusion(network: Network, verdict: NetworkVerdict) -> str:
    names, number = names_of(network), text.number
    source, sink = names.nodes[network.start], names.nodes[network.sink or 0]
    match verdict:
        case proofs.ShortestPath(arcs):
            return f"A shortest path is {names.path(arcs)}, of length {_cost_sum(network, arcs)}."
        case proofs.ShortestPaths(_, potentials):
            lost = [names.nodes[v] for v, x in enumerate(potentials) if x is None]
            return (
                f"These are the distances from {source}."
                + f" No path leads to {text.listed(lost)}." * bool(lost)
            )
        case proofs.NoPath(side):
            return f"No arc leaves {names.set(side)}, so there is no path from {source} to {sink}."
        case proofs.NegativeCycle(arcs):
            return (
                f"The cycle {names.path(arcs)} costs {_cost_sum(network, arcs)}. Each turn round "
                "it makes a walk shorter, so its nodes have no least distance."
            )
        case proofs.MaxFlow(_, side, value):
            return (
                f"At most {_cut_sum(network, side)} can leave {names.set(side)}, so this flow of "
                f"{number(value)} is the largest."
            )
        case proofs.NoLimit(_, arcs) if network.sink is not None:
            return f"No arc of {names.path(arcs)} has a capacity, so the flow has no limit."
        case proofs.NoLimit(_, arcs):
            return (
                f"The cycle {names.path(arcs)} costs {_cost_sum(network, arcs)} for each unit, "
                "and has no capacity. The flow is feasible, so its cost can fall without limit."
            )
        case proofs.NoFlow():
            return f"There is no feasible flow. {_shortage(network, verdict)}"
        case proofs.CheapestFlow():
            return f"This flow is optimal, and costs {number(verdict.objective)}."
        case proofs.CheapestTree(arcs):
            return (
                "No other edge is cheaper than one on its cycle, so this tree is optimal. "
                f"It costs {_cost_sum(network, arcs)}."
            )
        case proofs.Disconnected(side):
            return f"No edge leaves {names.set(side)}, so there is no spanning tree."
        case proofs.Cycling(trees):
            return (
                f"This is the same tree as {len(trees) - 1} pivots ago, and no flow has changed "
                "since. The method is cycling. Strongly feasible trees cannot do that."
            )


def mark(scene: Scene, network: Network, verdict: NetworkVerdict) -> None:
    """Show the answer or its proof on the drawing."""
    arcs, side = list(getattr(verdict, "arcs", ())), getattr(verdict, "side", ())
    arcs += network.across(side)[0] if side else []
    scene.looks |= dict.fromkeys(arcs, Look.PROOF)
    scene.fills = dict.fromkeys(side, Fill.PROOF) if side else scene.fills
    if side:
        scene.colours = [f"Green: one side of the cut{', and the arcs out of it' * bool(arcs)}."]
    elif arcs:
        scene.colours = ["Green: the answer."]


def _listing(
    caption: str, heads: Sequence[str], rows: Sequence[Sequence[Content | Cell]]
) -> list[Block]:
    table = replace(listing(caption, heads, rows[:_MOST_ROWS]), kind="listing given")
    rest = Paragraph(f"… and {len(rows) - _MOST_ROWS:,} more, all checked.", "quiet")
    return [table, *[rest] * (len(rows) > _MOST_ROWS)] if rows else []


def _of_paths(network: Network, verdict: proofs.ShortestPath | proofs.ShortestPaths) -> list[Block]:
    names, at = names_of(network), verdict.potentials
    rows: list[list[Content]] = [
        [
            names.arcs[k],
            or_infinite(at[arc.head]),
            "≤",
            f"{text.number(tail)} + {text.factor(arc.cost)}",
        ]
        for k, arc in enumerate(network.arcs)
        if (tail := at[arc.tail]) is not None
    ]
    values = (f"{text.number(x)} at {names.nodes[v]}" for v, x in enumerate(at) if x is not None)
    said = (
        f"Give the nodes potentials, measured from the source: {text.listed(values, 24)}. Along "
        "no arc does the potential rise by more than its cost, so no path is shorter than the "
        "potential of its end."
    )
    if isinstance(verdict, proofs.ShortestPath):
        end = (
            f"The path {names.path(verdict.arcs)} is just that long: "
            f"{text.number(verdict.objective)}."
        )
    else:
        end = f"The paths over {names.listed(verdict.arcs)} are just that long." * bool(
            verdict.arcs
        )
    return [
        Paragraph(f"{said} {end}".rstrip()),
        *_listing("The potentials", ["Arc", "Head", "", "Tail + cost"], rows),
    ]


def _of_cut(network: Network, side: Sequence[int], flows: Sequence[Q]) -> list[Block]:
    names, (leaving, entering) = names_of(network), network.across(side)
    rows: list[list[Content]] = [
        [names.arcs[k], way, or_infinite(bound), *flows[k : k + 1]]
        for way, arcs in (("out", leaving), ("in", entering))
        for k in arcs
        for bound in [network.arcs[k].capacity if way == "out" else network.arcs[k].lower]
    ]
    said = (
        f"On balance, no more can leave {names.set(side)} than the capacities of the arcs out of "
        f"it, less the lower bounds of the arcs into it: {_cut_sum(network, side)}."
    )
    return [
        Paragraph(said),
        *_listing("The cut", ["Arc", "Way", "Bound", *["Flow"] * bool(flows)], rows),
    ]


def _of_lengths(network: Network, verdict: proofs.MaxFlow) -> list[Block]:
    used = [(k, network.arcs[k].capacity or ZERO, x) for k, x in enumerate(verdict.lengths) if x]
    rows: list[list[Content]] = [
        [names_of(network).arcs[k], x, most, x * most] for k, most, x in used
    ]
    said = (
        "The lengths are a fractional cut: under them no path is shorter than 1. So no flow is "
        f"larger than the sum of length times capacity, which is {text.number(verdict.objective)}."
    )
    return [
        Paragraph(said),
        *_listing("The lengths", ["Arc", "Length", "Capacity", "Product"], rows),
    ]


def _of_cheapest_flow(network: Network, verdict: proofs.CheapestFlow) -> list[Block]:
    names, reduced = names_of(network), verdict.reduced_costs(network)
    rows: list[list[Content]] = [
        [names.arcs[k], x, x * network.arcs[k].cost, reduced[k]]
        for k, x in enumerate(verdict.flows)
    ]
    values = (f"{text.number(x)} at {names.nodes[v]}" for v, x in enumerate(verdict.potentials))
    said = (
        f"The flow costs {text.number(verdict.objective)}. Give the nodes the potentials "
        f"{text.listed(values, 24)}. Each arc with a positive reduced cost is then at its lower "
        "bound, and each with a negative one is full. So no change can make the flow cheaper."
    )
    return [
        Paragraph(said),
        *_listing("The flow", ["Arc", "Flow", "Its cost", "Reduced cost"], rows),
    ]


def _of_tree(network: Network, verdict: proofs.CheapestTree) -> list[Block]:
    names, edges, tree = names_of(network), network.arcs, RootedTree(network.arcs, verdict.arcs, 0)
    rows: list[list[Content]] = []
    for k, edge in enumerate(edges):
        if others := [x for x in arcs_of(tree.cycle((k, 1))) if x != k]:
            dearest = max(others, key=lambda x: edges[x].cost)
            rows.append([names.arcs[k], edge.cost, names.arcs[dearest], edges[dearest].cost])
    said = f"The tree has the edges {text.listed((names.arcs[k] for k in verdict.arcs), 24)}."
    said += (
        " Each other edge closes one cycle in it, and costs at least as much as that cycle’s "
        "dearest tree edge." * bool(rows)
    )
    return [
        Paragraph(said),
        *_listing("The other edges", ["Edge", "Cost", "Dearest", "Cost"], rows),
    ]


def proof(network: Network, verdict: NetworkVerdict) -> list[Block]:
    """Empty where the verdict's sentence is the whole proof."""
    match verdict:
        case proofs.ShortestPath() | proofs.ShortestPaths():
            return _of_paths(network, verdict)
        case proofs.MaxFlow(flows, side, _, lengths):
            return (_of_lengths(network, verdict) if lengths else []) + _of_cut(
                network, side, flows
            )
        case proofs.NoFlow(side):
            return [Paragraph(_shortage(network, verdict)), *_of_cut(network, side, ())[1:]]
        case proofs.CheapestFlow():
            return _of_cheapest_flow(network, verdict)
        case proofs.CheapestTree():
            return _of_tree(network, verdict)
    return []
