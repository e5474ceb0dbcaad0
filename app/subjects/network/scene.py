"""What a method shows of its state. The drawing and the tables are both made from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from app.graphs.network import Arc, CostNetwork, FlowNetwork, Network, TreeNetwork
from app.lp.lazy import kept
from app.lp.numbers import Number, Q, WithM, is_whole
from app.render import text
from app.stepping.blocks import Cell, Content, Numbers, Table
from app.views.figures.network.drawing import Fill, Lines, Link, Look
from app.views.figures.network.geometry import Size
from app.views.with_m import with_m_first

Columns = Mapping[str, Callable[[int], Content | Cell]]
INFINITE = "∞"


@dataclass
class Scene:
    """
    key, colours  say what the drawing's labels mean, and its looks
    label, notes  the words on an arc, and those beside a node
    arc_action    what a tap on an arc does, with {} for its name; None if arcs take no taps
    means         whether a tap on a two-way road means this direction of it
    node_table    stands in for the usual table of nodes, and is given their heads
    tables        are in sight even on a phone
    artificial    the arcs to an artificial root, by their numbers
    links         are drawn in place of the network's arcs
    """

    key: str
    label: Callable[[int], Lines]
    arc_columns: Columns
    link_room: Size = (0, 0)
    looks: dict[int, Look] = field(default_factory=dict)
    colours: list[str] = field(default_factory=list)
    notes: Callable[[int], Lines] = lambda _node: ()
    node_columns: Columns = field(default_factory=dict)
    note_room: Size = (0, 0)
    fills: dict[int, Fill] = field(default_factory=dict)
    arc_action: Callable[[int], str] | None = None
    node_action: Callable[[int], str] | None = None
    means: Callable[[int], bool] = lambda _arc: False
    node_table: Callable[[Sequence[Cell]], Table] | None = None
    tables: Sequence[Table] = ()
    artificial: Mapping[int, Arc] = field(default_factory=dict)
    stub_room: Size | None = None
    links: Callable[[Mapping[int, Look]], Sequence[Link]] | None = None


def or_infinite(value: Q | None) -> Content:
    return INFINITE if value is None else value


def brief(value: Number | None, numbers: Numbers) -> str:
    """A number for the drawing."""
    if value is None:
        return INFINITE
    if isinstance(value, WithM):
        return with_m_first(value).replace(" ", "")
    return text.in_decimals(value) if numbers is Numbers.DECIMAL else text.number(value)


@kept
def has_whole_amounts(network: Network) -> bool:
    bounds = (x for arc in network.arcs for x in (arc.lower, arc.capacity) if x)
    return all(map(is_whole, (*bounds, *network.supply, *network.first_flows)))


@kept
def has_capacities(network: Network) -> bool:
    return any(arc.capacity is not None for arc in network.arcs)


def out_of(network: Network, flow: Q, capacity: Q | None, numbers: Numbers) -> str:
    """A slash, as books have it, where it cannot be taken for a fraction's."""
    is_plain = numbers is Numbers.DECIMAL or (has_whole_amounts(network) and is_whole(flow))
    return f"{brief(flow, numbers)}{'/' if is_plain else ' of '}{brief(capacity, numbers)}"


@kept
def flow_room(network: Network) -> int:
    """The most digits that a flow and its capacity are likely to take."""
    longest = max(len(str(arc.capacity or 0)) for arc in network.arcs)
    return min(12, 2 * longest + (1 if has_whole_amounts(network) else 3))


def given_columns(network: Network) -> dict[str, Callable[[int], Content | Cell]]:
    """The user's own numbers for each arc."""
    arcs, columns = network.arcs, dict[str, Callable[[int], Content | Cell]]()
    if not isinstance(network, FlowNetwork):
        columns["Cost"] = lambda k: arcs[k].cost
    if network.has_lower_bounds:
        columns["Lower"] = lambda k: arcs[k].lower
    if isinstance(network, FlowNetwork) or has_capacities(network):
        columns["Capacity"] = lambda k: or_infinite(arcs[k].capacity)
    return columns


def given_scene(network: Network, numbers: Numbers) -> Scene:
    """The network before any work."""
    arcs, supply = network.arcs, network.supply

    def bounds(k: int) -> str:
        most = brief(arcs[k].capacity, numbers)
        return f"{brief(arcs[k].lower, numbers)}…{most}" if arcs[k].lower else most

    def cost_and_bounds(k: int) -> Lines:
        limit = [bounds(k) if arcs[k].lower else f"≤{bounds(k)}"]
        return (
            *limit * (arcs[k].capacity is not None or arcs[k].lower > 0),
            f"${brief(arcs[k].cost, numbers)}",
        )

    def amount(node: int) -> Lines:
        return (
            (f"{'+' * (supply[node] > 0)}{brief(supply[node], numbers)}",) if supply[node] else ()
        )

    scene = Scene(
        f"{'Edges' if isinstance(network, TreeNetwork) else 'Arcs'}: cost.",
        lambda k: (brief(arcs[k].cost, numbers),),
        given_columns(network),
    )
    if isinstance(network, FlowNetwork):
        scene.key = f"Arcs: {'any lower bound, and ' * network.has_lower_bounds}capacity."
        scene.label = lambda k: (bounds(k),)
    elif isinstance(network, CostNetwork):
        scene.key = "Arcs: any bounds, and $cost. Nodes: +supply or −demand."
        scene.label, scene.notes, scene.note_room = cost_and_bounds, amount, (0, 1)
        scene.node_columns = {"Supply": supply.__getitem__}
    return scene
