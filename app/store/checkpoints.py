"""Stored checkpoints. A large one is written in parts, so that no other write waits for long."""

from collections.abc import Collection
from dataclasses import dataclass, field

import sqlalchemy as sa

from app.store import sessions
from app.store.database import Database
from app.store.tables import checkpoints

SESSION_BYTES, PART_BYTES = 64_000_000, 500_000
_ROWS = checkpoints.c


def nearest(
    connection: sa.Connection, session_id: str, numbers: Collection[int], engine: str
) -> tuple[int, bytes] | None:
    """The complete checkpoint at the highest of these steps."""
    usable = sa.select(_ROWS.number).filter_by(session_id=session_id, engine=engine, part=0)
    number = max((n for n in connection.scalars(usable) if n in numbers), default=None)
    if number is None:
        return None
    parts = sa.select(_ROWS.data).filter_by(session_id=session_id, number=number)
    return number, b"".join(connection.scalars(parts.order_by(_ROWS.part)))


@dataclass
class Writer:
    """Stores each part as it fills. Part 0 goes in last, and marks the checkpoint as complete."""

    database: Database
    session_id: str
    number: int
    engine: str
    _waiting: bytearray = field(default_factory=bytearray, init=False)
    _stored: int = field(default=0, init=False)

    def write(self, data: bytes) -> None:
        self._waiting += data
        while len(self._waiting) > 2 * PART_BYTES:
            self._store_second_part()

    def finish(self) -> None:
        if len(self._waiting) > PART_BYTES:
            self._store_second_part()
        self._store(0, bytes(self._waiting))

    def _store_second_part(self) -> None:
        second = slice(PART_BYTES, 2 * PART_BYTES)
        self._store(self._stored + 1, bytes(self._waiting[second]))
        del self._waiting[second]

    def _store(self, part: int, data: bytes) -> None:
        place = {"session_id": self.session_id, "number": self.number}
        with self.database.write() as connection:
            if sessions.lock(connection, self.session_id):
                earlier = sa.delete(checkpoints).filter_by(**place)
                connection.execute(earlier.filter_by(part=part) if self._stored else earlier)
                row = place | {"part": part, "engine": self.engine, "data": data}
                connection.execute(sa.insert(checkpoints), row)
                _make_room(connection, self.session_id, self.number)
        self._stored += 1


def _make_room(connection: sa.Connection, session_id: str, spared: int) -> None:
    """The earliest checkpoints of a session give way to the others."""
    total = sa.select(sa.func.sum(sa.func.length(_ROWS.data))).filter_by(session_id=session_id)
    others = sa.select(_ROWS.number, _ROWS.part).filter_by(session_id=session_id)
    earliest = others.where(_ROWS.number != spared).order_by(_ROWS.number, _ROWS.part).limit(1)
    while (connection.scalar(total) or 0) > SESSION_BYTES:
        if not (found := connection.execute(earliest).first()):
            return
        own = sa.delete(checkpoints).filter_by(session_id=session_id)
        connection.execute(own.filter_by(number=found.number, part=found.part))
