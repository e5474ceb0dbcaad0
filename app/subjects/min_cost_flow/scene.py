"""A basis of the network simplex method, on the drawing and in tables."""

from collections.abc import Callable
from functools import partial

from app.graphs.network import Network
from app.graphs.network_simplex import NetworkSimplex, TreeBasis
from app.lp.lazy import kept
from app.lp.numbers import Q
from app.render import text
from app.stepping.blocks import Block, Cell, Content, Numbers, Paragraph, Table
from app.subjects.network.names import names_of
from app.subjects.network.scene import (
    Scene,
    brief,
    flow_room,
    given_columns,
    has_capacities,
    out_of,
)
from app.views.figures.network.drawing import Fill, Lines, Look
from app.views.figures.network.geometry import Size
from app.views.with_m import m_first

_MOST_IN_A_MATRIX = 30
_OF_AN_ARTIFICIAL_ARC = {"Cost": "M", "Lower": "0", "Capacity": "∞"}


def arc_name(basis: TreeBasis, k: int) -> str:
    names = names_of(basis.network)
    return names.between(basis.arcs[k]) if basis.is_artificial(k) else names.arcs[k]


@kept
def rooms(network: Network) -> tuple[Size, Size, Size | None]:
    """For the labels of an arc, a node and an artificial arc. M comes only with the root."""
    dearest, has_m = max(abs(arc.cost) for arc in network.arcs), not network.first_tree
    flow = flow_room(network) if has_capacities(network) else 2
    cost = len(str(dearest)) + (5 if has_m else 4 if has_capacities(network) else 1)
    potential = len(str(4 * dearest)) + (4 if has_m else 1)
    amount = len(str(sum(x for x in network.supply if x > 0))) + 2
    return (max(flow, cost, 3), 2), (potential, 1), (max(4, amount), 2) if has_m else None


def basis_scene(stage: NetworkSimplex, numbers: Numbers) -> Scene:
    basis, network, tree = stage.basis, stage.basis.network, stage.basis.identity
    signs = {k: "+θ" if direction > 0 else f"{text.MINUS}θ" for k, direction in stage.cycle}
    root = names_of(network).nodes[-1]

    def amounts_and_cost(k: int) -> Lines:
        arc, flow = basis.arcs[k], basis.flows[k]
        if basis.is_artificial(k):
            return brief(flow, numbers) + signs.get(k, ""), root
        top = (
            brief(flow, numbers)
            if arc.capacity is None
            else out_of(network, flow, arc.capacity, numbers)
        )
        if k in tree or k in signs:
            cost, sign = f"${brief(arc.cost, numbers)}", signs.get(k, "")
            return (top + sign, cost) if arc.capacity is None else (top, f"{sign} {cost}".strip())
        return (
            *[top] * bool(flow or arc.capacity is not None),
            f"({brief(basis.reduced_cost(k), numbers)})",
        )

    def label(k: int) -> Lines:
        lower = basis.arcs[k].lower
        return *amounts_and_cost(k), *[f"≥{brief(lower, numbers)}"] * bool(lower)

    def given(title: str, own: Callable[[int], Content | Cell], k: int) -> Content | Cell:
        return _OF_AN_ARTIFICIAL_ARC[title] if basis.is_artificial(k) else own(k)

    columns = {title: partial(given, title, own) for title, own in given_columns(network).items()}
    amounts = "flow, out of capacity" if has_capacities(network) else "flow"
    key = f"Arcs: {amounts}, and $cost or (reduced cost). Nodes: π."
    start = "the root" if stage.cycle and stage.apex == len(network.nodes) else "the orange node"
    colours = [f"Orange: the cycle, from {start}." if stage.cycle else "Thick blue: the tree."]
    looks = {k: Look.FULL for k, arc in enumerate(network.arcs) if basis.flows[k] != arc.lower}
    looks |= dict.fromkeys(tree, Look.USED) | dict.fromkeys(signs, Look.MOVING)
    link_room, note_room, stub_room = rooms(network)
    return Scene(
        key,
        label,
        {
            **columns,
            "Flow": lambda k: Cell(basis.flows[k], note=signs.get(k, "")),
            "Reduced": lambda k: (
                Cell("tree", marks="word") if k in tree else m_first(basis.reduced_cost(k))
            ),
        },
        link_room,
        looks,
        colours,
        lambda v: (brief(basis.potential(v), numbers),),
        {"Supply": network.supply.__getitem__, "π": lambda v: m_first(basis.potential(v))},
        note_room,
        {basis.root: Fill.DONE} | ({stage.apex: Fill.CHOSEN} if stage.cycle else {}),
        artificial={k: basis.arcs[k] for k in sorted(tree) if basis.is_artificial(k)},
        stub_room=stub_room,
    )


def basis_matrix(basis: TreeBasis) -> list[Block]:
    """The tree's columns of the incidence matrix, in an order that makes them triangular."""
    names, nodes = names_of(basis.network), basis.rooted.preorder[1:]
    if len(nodes) > _MOST_IN_A_MATRIX:
        return [Paragraph(f"The basis matrix is shown for up to {_MOST_IN_A_MATRIX} rows.")]
    arcs = [basis.rooted.up[node][0] for node in nodes]
    rows = [[Cell("Node", "col"), *(Cell(arc_name(basis, k), "col") for k in arcs)]]
    for i, node in enumerate(nodes):
        entries = (Q((basis.arcs[k].tail == node) - (basis.arcs[k].head == node)) for k in arcs)
        cells = (
            Cell(x, marks="in-row" if i == j else "carried" * (not x))
            for j, x in enumerate(entries)
        )
        rows.append([Cell(names.nodes[node], "row"), *cells])
    determinant = (-1) ** sum(basis.rooted.up[node][1] < 0 for node in nodes)
    said = (
        "A tree arc’s column has 1 at its tail and −1 at its head. The row of the root, "
        f"{names.nodes[basis.root]}, is left out. With each node after its parent, and with the "
        "arc to its parent as its column, the matrix is triangular. Its determinant is "
        f"{text.number(Q(determinant))}, so whole supplies and bounds give whole flows."
    )
    return [Paragraph(said), Table(rows, "The basis matrix", "tableau arcs", 1, (1,), (1,))]
