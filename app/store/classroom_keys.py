"""Queries on the keys to exercises, sets, students and attempts. Only their hashes are stored."""

from collections.abc import Collection, Sequence
from enum import StrEnum
from typing import NamedTuple

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from app.store.classroom_tables import access_keys


class Lock(StrEnum):
    """What a key opens. The value names its column."""

    EXERCISE = "exercise_id"
    SET = "set_id"
    ATTEMPT = "attempt_id"
    STUDENT = "student"


class KeyRow(NamedTuple):
    """With no `owner_hash` the key still opens its lock, but no browser holds it."""

    lock: Lock
    subject: str
    key_hash: str
    owner_hash: str | None = None
    salt: str | None = None
    read_only: bool = False


def put(connection: sa.Connection, rows: Sequence[KeyRow]) -> None:
    """Keys to one kind of lock. One that is stored already stays as it is."""
    insert = sqlite.insert if connection.dialect.name == "sqlite" else postgresql.insert
    values = [
        {row.lock.value: row.subject, **{name: getattr(row, name) for name in KeyRow._fields[2:]}}
        for row in rows
    ]
    if values:
        connection.execute(insert(access_keys).on_conflict_do_nothing(), values)


def _found(connection: sa.Connection, *conditions: sa.ColumnElement[bool]) -> list[KeyRow]:
    found = []
    for row in connection.execute(sa.select(access_keys).where(*conditions)).mappings():
        lock = next(lock for lock in Lock if row[lock.value])
        found.append(KeyRow(lock, row[lock.value], *(row[name] for name in KeyRow._fields[2:])))
    return found


def with_hash(connection: sa.Connection, key_hash: str) -> list[KeyRow]:
    return _found(connection, access_keys.c.key_hash == key_hash)


def held(connection: sa.Connection, lock: Lock, subject: str, owner_hash: str) -> list[KeyRow]:
    column = access_keys.c[lock.value]
    return sorted(
        _found(connection, access_keys.c.owner_hash == owner_hash, column == subject),
        key=lambda row: row.key_hash,
    )


def release(
    connection: sa.Connection, owner_hash: str, lock: Lock, subjects: Collection[str] | None = None
) -> None:
    """The browser no longer holds these keys, or any of their kind. Their links go on working."""
    column = access_keys.c[lock.value]
    which = column.is_not(None) if subjects is None else column.in_(subjects)
    change = sa.update(access_keys).filter_by(owner_hash=owner_hash).where(which)
    connection.execute(change.values(owner_hash=None))


def revoke(
    connection: sa.Connection, lock: Lock, subjects: Collection[str], *, only_reading: bool = False
) -> None:
    gone = sa.delete(access_keys).where(access_keys.c[lock.value].in_(subjects))
    connection.execute(gone.filter_by(read_only=True) if only_reading else gone)
