"""Shortest paths for hand work. What is counted is the labels that fall a second time."""

from collections.abc import Callable

from app.graphs.network import Arc, Network, PathNetwork
from app.graphs.network_moves import Relax, Settle
from app.graphs.network_proofs import ShortestPath
from app.graphs.shortest_paths import BellmanFord, Dijkstra
from app.lp.numbers import Q
from app.stepping.dice import Dice
from app.subjects.network.generator import Grid, Kind, Networks


def _drawn(cost: Callable[[Dice], int]) -> Callable[[Dice, Grid], Network]:
    def draw(dice: Dice, grid: Grid) -> Network:
        arcs = tuple(Arc(*pair, Q(cost(dice))) for pair in grid.pairs)
        return PathNetwork(grid.nodes, arcs, 0, grid.last, places=grid.places)

    return draw


def _corrections_by_dijkstra(network: Network) -> int | None:
    """None unless every node is settled."""
    stage, count = Dijkstra.first(network), 0
    while isinstance(move := stage.next_move(), Settle):
        before, stage = stage.labels.values, stage.after(move)
        count += sum(
            old not in (None, new) for old, new in zip(before, stage.labels.values, strict=True)
        )
    return None if stage.open else count


def _corrections_by_rounds(network: Network) -> int | None:
    """None unless the shortest path has a negative arc, and one round is not enough."""
    stage, count = BellmanFord.first(network), 0
    while isinstance(move := stage.next_move(whole_rounds=False), Relax):
        count += stage.labels.values[network.arcs[move.arc].head] is not None
        stage = stage.after(move)
    is_negative = isinstance(move, ShortestPath) and any(
        network.arcs[k].cost < 0 for k in move.arcs
    )
    return count if is_negative and stage.round > 1 else None


GENERATOR = Networks(
    {
        "shortest-path": Kind(
            "Shortest path",
            _drawn(lambda dice: 1 + dice.below(12)),
            _corrections_by_dijkstra,
            lambda rows, columns: 1 + rows * columns // 4,
            "label correction",
        ),
        "shortest-path-negative": Kind(
            "Shortest path, with negative costs",
            _drawn(lambda dice: 1 + dice.below(9) if dice.below(4) else -1 - dice.below(5)),
            _corrections_by_rounds,
            lambda rows, columns: 2 + rows * columns // 2,
            "label correction",
            {"method": "bellman-ford"},
        ),
    }
)
