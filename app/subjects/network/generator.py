"""Networks for hand work. A seed gives the same one in every release, so no number here changes.

The inner nodes stand in rows and columns, between a first node and a last.
"""

from collections.abc import Callable, Iterator, Mapping
from string import ascii_lowercase
from typing import NamedTuple

from app.graphs.network import Network, Place
from app.lp.errors import Refusal
from app.render import text
from app.stepping.dice import Dice
from app.stepping.sources import GeneratedProblem
from app.subjects.random_search import search

_MOST_ROWS, _MOST_COLUMNS, _MOST_STEPS = 3, 4, 20


class Grid(NamedTuple):
    """The first node is s and the last is t. No two of the `pairs` cross."""

    nodes: tuple[str, ...]
    places: tuple[Place, ...]
    pairs: tuple[tuple[int, int], ...]

    @property
    def last(self) -> int:
        return len(self.nodes) - 1


class Kind(NamedTuple):
    """
    steps   the steps of a network that suits, or None for one that does not
    usual   how many steps are wanted for so many rows and columns
    step    what is counted
    """

    title: str
    draw: Callable[[Dice, Grid], Network]
    steps: Callable[[Network], int | None]
    usual: Callable[[int, int], int]
    step: str
    options: Mapping[str, str] = {}


def _pairs(dice: Dice, rows: int, columns: int) -> Iterator[tuple[int, int]]:
    def at(row: int, column: int) -> int:
        return 1 + column * rows + row

    yield from ((0, at(row, 0)) for row in range(rows))
    for column in range(columns):
        for row in range(rows - 1):
            upper, lower = at(row, column), at(row + 1, column)
            if dice.below(4) or columns == 1:
                yield (upper, lower) if dice.below(2) else (lower, upper)
            if column + 1 < columns and dice.below(5):
                yield (upper, lower + rows) if dice.below(2) else (lower, upper + rows)
        last = rows * columns + 1
        yield from ((at(row, column), min(at(row, column + 1), last)) for row in range(rows))


def _grid(dice: Dice, rows: int, columns: int) -> Grid:
    inner = [
        (1000 * (column + 1) // (columns + 1), 1000 * row // (rows - 1))
        for column in range(columns)
        for row in range(rows)
    ]
    nodes = ("s", *ascii_lowercase[: len(inner)], "t")
    return Grid(nodes, ((0, 500), *inner, (1000, 500)), tuple(sorted(_pairs(dice, rows, columns))))


class Networks:
    def __init__(self, kinds: Mapping[str, Kind]) -> None:
        self._kinds = kinds
        self.kinds: Mapping[str, str] = {name: kind.title for name, kind in kinds.items()}

    def make(
        self, rows: int, columns: int, seed: int, kind: str, steps: int | None, student: int | None
    ) -> GeneratedProblem:
        own = self._kinds[kind]
        if not (2 <= rows <= _MOST_ROWS and 1 <= columns <= _MOST_COLUMNS):
            raise Refusal(
                f"a generated network has 2 or {_MOST_ROWS} rows and 1 to {_MOST_COLUMNS} columns "
                "of nodes between s and t"
            )
        wanted = own.usual(rows, columns) if steps is None else steps
        if not 0 <= wanted <= _MOST_STEPS:
            raise Refusal(
                f"a generated network takes up to {_MOST_STEPS} steps: give that as its pivots"
            )
        dice = Dice(f"{kind} {rows} {columns} {seed} {wanted} {student or 0}")
        network, found = search(
            lambda: own.draw(dice, _grid(dice, rows, columns)),
            own.steps,
            wanted,
            must_match=not student,
            words=("network", own.step),
        )
        note = (
            f"Checked by solving it: {text.count(found, own.step)}. The rows and columns are those "
            "of the nodes between s and t."
        )
        return GeneratedProblem(network, note, own.options, {}, suggested=own.options)
