"""What a worker remembers of sessions. Steps never change, so none of it can go stale."""

import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from cachetools import LRUCache

from app.simplex.apply import AnyState
from app.simplex.elimination import System
from app.simplex.matrix import Matrix
from app.simplex.packed import PackedRow
from app.simplex.rows import Row, length_bound

Value = TypeVar("Value")


class Cache(Generic[Value]):
    """Bounded by a rough count of bytes. It always has room for two values, however large."""

    def __init__(self, most_bytes: int, size: Callable[[Value], int]) -> None:
        self._lock = threading.Lock()
        self._values: LRUCache[Hashable, Value] = LRUCache(
            most_bytes, lambda value: min(size(value), most_bytes * 2 // 5)
        )

    def get(self, key: Hashable) -> Value | None:
        with self._lock:
            return self._values.get(key)

    def put(self, key: Hashable, value: Value) -> None:
        with self._lock:
            self._values[key] = value


def entry_count(state: AnyState) -> int:
    match state:
        case Matrix(rows):
            return len(rows) * len(rows[0])
        case System(problem, inequalities):
            return len(inequalities) * len(problem.variables)
    return (len(state.tableau.rows) + 1) * (len(state.tableau.columns) + 1)


def state_bytes(state: AnyState) -> int:
    if isinstance(state, System):
        return 6_000 + entry_count(state) * 200
    rows = state.rows if isinstance(state, Matrix) else state.tableau.rows or state.tableau.costs
    return 6_000 + (len(rows) + 1) * max(_row_bytes(rows[0]), _row_bytes(rows[-1]))


def _row_bytes(row: Row) -> int:
    if isinstance(row, PackedRow):
        return len(row.numerators) + len(row.starts)
    return len(row) * (120 + length_bound([row]) // 4)
