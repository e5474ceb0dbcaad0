"""A scene as blocks: the drawing, and the tables that say the same."""

from collections.abc import Callable, Sequence

from app.graphs.network import Arc, Network, PathNetwork, Place, TreeNetwork
from app.lp.lazy import cached_property, kept
from app.render import text
from app.stepping.blocks import FOLDED, Block, Cell, Content, Figure, Table, Tap
from app.stepping.display import Board, Window
from app.stepping.options import PLACES, Options, places_in
from app.subjects.network.moves import On, Pick
from app.subjects.network.names import names_of
from app.subjects.network.scene import Columns, Scene
from app.views.figures.network import drawing
from app.views.figures.network.drawing import Drawing, Fill, Link, Look, Node, Stub
from app.views.figures.network.placement import placement
from app.views.window import corner_of

KIND = "tableau arcs"
_MOST_ROWS, _WINDOW_ROWS, _MOST_IN_A_ROW = 150, 30, 8


@kept
def _lines_of(network: Network) -> list[tuple[int, ...]]:
    """The arcs that each drawn line stands for. A two-way road is one line."""
    found: list[tuple[int, ...]] = []
    for k, arc in enumerate(network.arcs):
        is_road = isinstance(network, PathNetwork) and arc.cost >= 0 and arc.tail != arc.head
        if (
            is_road
            and found[-1:] == [(k - 1,)]
            and network.arcs[k - 1] == Arc(arc.head, arc.tail, arc.cost)
        ):
            found[-1] = k - 1, k
        else:
            found.append((k,))
    return found


def can_draw(network: Network) -> bool:
    return len(network.nodes) <= drawing.MOST_NODES and len(_lines_of(network)) <= drawing.MOST_ARCS


@kept
def _usual_places(network: Network) -> tuple[Place, ...]:
    left = tuple(v for v, x in enumerate(network.supply) if x > 0) or (network.start,)
    right = tuple(v for v, x in enumerate(network.supply) if x < 0)
    right = right if network.sink is None else (network.sink,)
    arcs = tuple((arc.tail, arc.head) for arc in network.arcs)
    return placement(len(network.nodes), arcs, left, right, not isinstance(network, TreeNetwork))


def places_of(network: Network, options: Options) -> tuple[Place, ...]:
    """Where the user dragged a node; or else where the text put it; or else the usual place."""
    places, moved = network.places or _usual_places(network), places_in(options.get(PLACES))
    return tuple(moved.get(v, place) for v, place in enumerate(places)) if moved else places


def _cell(content: Content | Cell) -> Cell:
    return content if isinstance(content, Cell) else Cell(content)


class SceneBoard:
    """The `pointed` taps are ringed in the tables."""

    def __init__(
        self, network: Network, scene: Scene, options: Options, pointed: Sequence[Pick] = ()
    ) -> None:
        self._network, self._scene, self._options = network, scene, options
        self._names, self._pointed = names_of(network), pointed

    def _arc_name(self, k: int) -> str:
        artificial = self._scene.artificial.get(k)
        return self._names.between(artificial) if artificial else self._names.arcs[k]

    def _head(self, pick: Pick, name: str, action: Callable[[int], str] | None, scope: str) -> Cell:
        tap = action and Tap(pick.key, name, action(pick.at).format(name))
        return Cell(name, scope, "pivot" * (pick in self._pointed), tap=tap)

    def _listing(self, caption: str, title: str, heads: dict[int, Cell], columns: Columns) -> Table:
        rows = [[Cell(each, "col") for each in (title, *columns)]]
        rows += [
            [head, *(_cell(each(k)) for each in columns.values())] for k, head in heads.items()
        ]
        return Table(rows, caption, self._kind, 1, (1,), (1,))

    @cached_property
    def _kind(self) -> str:
        return f"{KIND} {FOLDED}" if can_draw(self._network) else KIND

    def _node_tables(self) -> list[Table]:
        scene, nodes = self._scene, range(len(self._network.nodes))
        if not (scene.node_columns or scene.node_action):
            return []
        own = scene.node_table if can_draw(self._network) else None
        scope = "col" if own or len(nodes) <= _MOST_IN_A_ROW else "row"
        heads = [
            self._head(Pick(On.NODE, v), self._names.nodes[v], scene.node_action, scope)
            for v in nodes
        ]
        if own:
            return [own(heads)]
        if scope == "row":
            return [self._listing("The nodes", "Node", dict(enumerate(heads)), scene.node_columns)]
        rows = [[Cell("Nodes", "row"), *heads]]
        for title, column in scene.node_columns.items():
            rows.append([Cell(title, "row"), *(_cell(column(v)) for v in nodes)])
        return [Table(rows, "The nodes", self._kind, int(len(rows) > 1), (1,), (1,))]

    def _window(self, count: int) -> Window:
        if self._options.whole or count <= _MOST_ROWS:
            return Window(range(count), range(0), count, 0)
        arcs = [x.at for x in self._pointed if x.on is On.ARC] or [*self._scene.looks, 0]
        top = (corner_of(self._options) or (arcs[0] - 3,))[0]
        top = max(0, min(top, count - _WINDOW_ROWS))
        return Window(range(top, top + _WINDOW_ROWS), range(0), count, 0)

    def _key(self, on: On, at: int) -> str:
        action = self._scene.node_action if on is On.NODE else self._scene.arc_action
        return Pick(on, at).key if action else ""

    def _link(self, arcs: tuple[int, ...]) -> Link:
        """A two-way road has an arrow only while one of its directions is marked."""
        scene, first = self._scene, self._network.arcs[arcs[0]]
        marked = [k for k in arcs if k in scene.looks]
        shown = max(marked, key=lambda k: scene.looks[k].value[1], default=arcs[0])
        direction = int(self._names.is_directed and (len(arcs) == 1 or bool(marked)))
        key = self._key(On.ARC, max(arcs, key=scene.means) if len(arcs) > 1 else shown)
        look = scene.looks.get(shown, Look.PLAIN)
        return Link(
            first.tail,
            first.head,
            look,
            scene.label(shown),
            key,
            direction if shown == arcs[0] else -direction,
        )

    def figure(self, description: str) -> Figure:
        network, scene, looks = self._network, self._scene, self._scene.looks
        nodes = [
            Node(name, scene.fills.get(v, Fill.PLAIN), scene.notes(v), self._key(On.NODE, v))
            for v, name in enumerate(self._names.nodes[:-1])
        ]
        links = scene.links(looks) if scene.links else list(map(self._link, _lines_of(network)))
        stubs = [
            Stub(
                min(arc.tail, arc.head),
                arc.tail < arc.head,
                looks[k],
                scene.label(k),
                self._key(On.ARC, k),
            )
            for k, arc in scene.artificial.items()
        ]
        rooms = scene.link_room, scene.note_room, scene.stub_room
        places = places_of(network, self._options)
        drawn = Drawing(places, nodes, links, stubs, *rooms)
        said = " ".join([scene.key, *scene.colours])
        return drawing.network_figure(drawn, description, said)

    def board(self) -> Board:
        """A window on many arcs also holds those that the step is about."""
        network, scene, is_directed = self._network, self._scene, self._names.is_directed
        noun = "arc" if is_directed else "edge"
        window = self._window(len(network.arcs))
        moving = (k for k, look in scene.looks.items() if look in (Look.MOVING, Look.CHOSEN))
        shown = {*window.rows, *moving, *(scene.artificial if window.is_whole else ())}
        heads = {
            k: self._head(Pick(On.ARC, k), self._arc_name(k), scene.arc_action, "row")
            for k in sorted(shown)
        }
        arcs = self._listing(f"The {noun}s", noun.title(), heads, scene.arc_columns)
        blocks: list[Block] = [*scene.tables, *self._node_tables(), arcs]
        if can_draw(network):
            size = f"{len(network.nodes)} nodes and {text.count(len(network.arcs), noun)}"
            blocks.insert(0, self.figure(f"A drawing of {size}. The tables say the same."))
        return Board(blocks, window)
