"""Stored checkpoints. A large one is written in parts, so that no other write waits for long."""

from collections.abc import Collection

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


def keep(database: Database, session_id: str, number: int, engine: str, data: bytes) -> None:
    """Part 0 goes in last, and marks the checkpoint as complete."""
    place = {"session_id": session_id, "number": number}
    last = (len(data) - 1) // PART_BYTES
    for part in range(last, -1, -1):
        with database.write() as connection:
            if not sessions.lock(connection, session_id):
                return
            earlier = sa.delete(checkpoints).filter_by(**place)
            connection.execute(earlier if part == last else earlier.filter_by(part=part))
            piece = data[part * PART_BYTES : (part + 1) * PART_BYTES]
            row = place | {"part": part, "engine": engine, "data": piece}
            connection.execute(sa.insert(checkpoints), row)
            _make_room(connection, session_id, number)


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
