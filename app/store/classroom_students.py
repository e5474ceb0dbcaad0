"""Queries on students. Each runs in its caller's transaction."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from app.store.classroom_tables import access_keys, attempts, students


class StudentRow(NamedTuple):
    """One person, within one set or one exercise.

    homework       the id of that set or exercise; None once it is deleted
    student_id     the number by which their school knows them, if they gave it
    listed         they are on the roster
    browser_hash   that of the browser in which they began
    closes_at      the end of their extension
    salt           goes into the link that an instructor hands out, and changes with a new one
    email          from the roster, for the file of personal links
    saw_solution   when they first opened a released solution
    """

    id: str
    homework: str | None
    name: str
    student_id: str
    created: int
    listed: bool = False
    browser_hash: str | None = None
    closes_at: int | None = None
    salt: str = ""
    email: str | None = None
    saw_solution: int | None = None


def _found(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> list[StudentRow]:
    in_order = sa.select(students).where(condition).order_by(students.c.created, students.c.id)
    return [StudentRow(*row) for row in connection.execute(in_order)]


def find(connection: sa.Connection, student: str | None) -> StudentRow | None:
    return next(iter(_found(connection, students.c.id == student)), None) if student else None


def insert(connection: sa.Connection, rows: Sequence[StudentRow]) -> None:
    if rows:
        connection.execute(sa.insert(students), [row._asdict() for row in rows])


def update(connection: sa.Connection, ids: Collection[str], **values: object) -> None:
    connection.execute(sa.update(students).where(students.c.id.in_(ids)).values(values))
    if "name" in values:
        own = sa.update(attempts).where(attempts.c.student.in_(ids))
        connection.execute(own.values(name=values["name"]))


def of(
    connection: sa.Connection, homework: str, exercise_ids: Collection[str] = ()
) -> list[StudentRow]:
    """The homework's own students, and all others who have an attempt at these exercises."""
    sat = sa.select(attempts.c.student).where(attempts.c.exercise_id.in_(exercise_ids))
    own = sa.select(students.c.id).filter_by(homework=homework).correlate(None)
    return _found(connection, students.c.id.in_(own.union(sat)))


def held_by(connection: sa.Connection, owner_hash: str) -> list[StudentRow]:
    """Those whose own key a browser holds, or a key to one of their attempts."""
    own = sa.select(access_keys.c.student).filter_by(owner_hash=owner_hash)
    held = sa.select(access_keys.c.attempt_id).filter_by(owner_hash=owner_hash)
    by_attempt = sa.select(attempts.c.student).where(attempts.c.id.in_(held))
    return _found(connection, students.c.id.in_(own.union(by_attempt)))


def has_roster(connection: sa.Connection, homework_ids: Collection[str]) -> bool:
    """Whether any of them has one."""
    listed = (sa.select(students.c.id).filter_by(homework=x, listed=True) for x in homework_ids)
    return any(connection.scalar(each.limit(1)) for each in listed)


def last_extension(connection: sa.Connection, homework_ids: Collection[str]) -> int | None:
    latest = sa.select(sa.func.max(students.c.closes_at))
    found: int | None = connection.scalar(latest.where(students.c.homework.in_(homework_ids)))
    return found


def merge(connection: sa.Connection, rows: Sequence[StudentRow]) -> StudentRow:
    """Into the first, who takes over the others' attempts, links, ID and extension."""
    values: dict[str, Any] = {
        "student_id": next((each.student_id for each in rows if each.student_id), ""),
        "closes_at": max(filter(None, (each.closes_at for each in rows)), default=None),
        "saw_solution": min(filter(None, (each.saw_solution for each in rows)), default=None),
    }
    kept, others = rows[0]._replace(**values), [each.id for each in rows[1:]]
    update(connection, [kept.id], **values)
    moved = sa.update(attempts).where(attempts.c.student.in_(others))
    connection.execute(moved.values(student=kept.id, name=kept.name))
    held = sa.update(access_keys).where(access_keys.c.student.in_(others))
    connection.execute(held.values(student=kept.id))
    connection.execute(sa.delete(students).where(students.c.id.in_(others)))
    return kept


def leave(connection: sa.Connection, homework: str) -> None:
    """For a set or an exercise that is being deleted."""
    own = sa.update(students).filter_by(homework=homework)
    connection.execute(own.values(homework=None, listed=False, closes_at=None))


def delete_idle(connection: sa.Connection) -> None:
    """A name is kept only while it has an attempt, or stands on a roster."""
    has_attempt = sa.exists().where(attempts.c.student == students.c.id)
    idle = sa.not_(students.c.listed), sa.not_(has_attempt)
    keyed = access_keys.c.student.in_(sa.select(students.c.id).where(*idle))
    connection.execute(sa.delete(access_keys).where(keyed))
    connection.execute(sa.delete(students).where(*idle))
