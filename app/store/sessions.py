"""Queries on sessions and steps. Each runs in its caller's transaction."""

import hashlib
import time
from collections.abc import Sequence
from typing import NamedTuple

import sqlalchemy as sa

from app.store.tables import origins, sessions, steps


class SessionRow(NamedTuple):
    id: str
    token_hash: str
    owner_hash: str | None
    title: str
    notes: str
    names: str
    guarded: bool
    size: int
    created: int
    touched: int


class StepRow(NamedTuple):
    """`move` is the record. What follows it is a summary, so that a history needs no replay."""

    number: int
    parent: int | None
    kind: str
    move: str
    label: str
    basis: str
    objective: str | None
    status: str


def now() -> int:
    return int(time.time())


def _key(move: str) -> str:
    return hashlib.sha256(move.encode()).hexdigest()[:32]


_ID = sa.bindparam("session", type_=sa.Text)
_SESSION = sa.select(sessions).where(sessions.c.id == _ID)
_STEPS = (
    sa.select(*(steps.c[name] for name in StepRow._fields))
    .where(steps.c.session_id == _ID, steps.c.number >= sa.bindparam("first"))
    .order_by(steps.c.number)
)
_GROW = (
    sa.update(sessions)
    .where(sessions.c.id == _ID, sessions.c.size == sa.bindparam("known"))
    .values(size=sa.bindparam("grown"), touched=sa.bindparam("now"))
)
_INSERT_STEP = sa.insert(steps)


def find(connection: sa.Connection, session_id: str) -> SessionRow | None:
    row = connection.execute(_SESSION, {"session": session_id}).first()
    return SessionRow(*row) if row else None


def origin(connection: sa.Connection, session_id: str) -> str | None:
    wanted = sa.select(origins.c.document).filter_by(session_id=session_id)
    document: str | None = connection.scalar(wanted)
    return document


def steps_from(connection: sa.Connection, session_id: str, first: int) -> list[StepRow]:
    found = connection.execute(_STEPS, {"session": session_id, "first": first})
    return [StepRow(*row) for row in found]


def insert(
    connection: sa.Connection, row: SessionRow, document: str, first_steps: Sequence[StepRow]
) -> None:
    connection.execute(sa.insert(sessions), row._asdict())
    connection.execute(sa.insert(origins), {"session_id": row.id, "document": document})
    _insert_steps(connection, row.id, first_steps)


def _insert_steps(connection: sa.Connection, session_id: str, rows: Sequence[StepRow]) -> None:
    values = [
        row._asdict() | {"session_id": session_id, "move_key": _key(row.move)} for row in rows
    ]
    connection.execute(_INSERT_STEP, values)


def append(connection: sa.Connection, session_id: str, rows: Sequence[StepRow]) -> bool:
    """Add steps that take the next numbers. False, with nothing done, if others took those."""
    sizes = {"known": rows[0].number, "grown": rows[-1].number + 1}
    if not connection.execute(_GROW, {"session": session_id, "now": now(), **sizes}).rowcount:
        return False
    _insert_steps(connection, session_id, rows)
    return True


def update(connection: sa.Connection, session_id: str, **values: str) -> None:
    connection.execute(sa.update(sessions).filter_by(id=session_id).values(touched=now(), **values))


def lock(connection: sa.Connection, session_id: str) -> bool:
    """Hold the session's row until the transaction ends. False if there is no such session."""
    unchanged = sa.update(sessions).filter_by(id=session_id).values(size=sessions.c.size)
    return bool(connection.execute(unchanged).rowcount)


def delete(connection: sa.Connection, session_id: str) -> None:
    connection.execute(sa.delete(sessions).filter_by(id=session_id))


def owned_by(connection: sa.Connection, owner_hash: str, most: int) -> list[SessionRow]:
    mine = sa.select(sessions).filter_by(owner_hash=owner_hash, guarded=False)
    found = connection.execute(mine.order_by(sessions.c.touched.desc()).limit(most))
    return [SessionRow(*row) for row in found]
