"""Who may open what, with no accounts.

A key opens one exercise, set, student or attempt. A browser's own key is worked out from its
cookie and a stored salt, so its secret link can be shown again although only a hash is stored.
Opening such a link gives the other browser a key of its own, and the address bar never shows a
secret after that.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import sqlalchemy as sa

from app.sessions.access import Forbidden, NotFound, derived_id, hashed, new_id, new_token
from app.store import classroom_attempts, classroom_students
from app.store import classroom_keys as store
from app.store.classroom_keys import KeyRow, Lock
from app.store.database import Database

_PRIVATE = "this attempt is private: open it by its private link, with cookies allowed"
_DENIED = {
    Lock.EXERCISE: "only its instructor may manage this exercise: open the secret link to it",
    Lock.SET: "only its instructor may manage this set: open the secret link to it",
    Lock.ATTEMPT: _PRIVATE,
    Lock.STUDENT: _PRIVATE,
}


@dataclass(frozen=True)
class Caller:
    """A browser shows its `owner` cookie, and a program a bearer `token`."""

    owner: str | None = None
    token: str | None = None


def _browser_key(owner: str, subject: str, salt: str | None) -> str:
    """The keys of release 0.1.0 have no salt."""
    return derived_id(owner, "key", salt or subject)


def held_key(
    connection: sa.Connection, lock: Lock, subject: str, owner: str, *, read_only: bool = False
) -> str | None:
    rows = store.held(connection, lock, subject, hashed(owner))
    found = (_browser_key(owner, subject, row.salt) for row in rows if row.read_only == read_only)
    return next(found, None)


def grant(
    connection: sa.Connection,
    lock: Lock,
    subject: str,
    owner: str | None,
    *,
    read_only: bool = False,
) -> str:
    """A browser that holds such a key keeps it. A new key never equals one that was revoked."""
    if not owner:
        store.put(
            connection, [KeyRow(lock, subject, hashed(key := new_token()), read_only=read_only)]
        )
        return key
    if kept := held_key(connection, lock, subject, owner, read_only=read_only):
        return kept
    key = _browser_key(owner, subject, salt := new_id())
    store.put(connection, [KeyRow(lock, subject, hashed(key), hashed(owner), salt, read_only)])
    return key


def shown_by(connection: sa.Connection, lock: Lock, subject: str, caller: Caller) -> list[KeyRow]:
    """The caller's keys to this lock."""
    if caller.token:
        rows = store.with_hash(connection, hashed(caller.token))
        return [row for row in rows if (row.lock, row.subject) == (lock, subject)]
    return store.held(connection, lock, subject, hashed(caller.owner or ""))


def may_change(connection: sa.Connection, lock: Lock, subject: str, caller: Caller) -> bool:
    return any(not row.read_only for row in shown_by(connection, lock, subject, caller))


def require(
    connection: sa.Connection, lock: Lock, subject: str, caller: Caller, *, to_read: bool = False
) -> bool:
    """Whether the caller may only read."""
    if not (rows := shown_by(connection, lock, subject, caller)):
        raise Forbidden(_DENIED[lock])
    if (read_only := all(row.read_only for row in rows)) and not to_read:
        raise Forbidden("an assistant's link shows the marks, but cannot change anything")
    return read_only


def adopt(database: Database, token: str, owner: str) -> tuple[Lock, str]:
    """Give a browser what a secret link opens."""
    with database.write() as connection:
        if not (found := store.with_hash(connection, hashed(token.strip()))):
            raise NotFound(
                "this link opens nothing: it is incomplete, it was replaced by a new one, or its "
                "work was deleted"
            )
        [row] = found
        is_personal = row.lock is Lock.STUDENT
        if is_personal and (student := classroom_students.find(connection, row.subject)):
            _release_classmates(connection, student, owner)
        grant(connection, row.lock, row.subject, owner, read_only=row.read_only)
    return row.lock, row.subject


def _release_classmates(
    connection: sa.Connection, student: classroom_students.StudentRow, owner: str
) -> None:
    """On a shared computer, the personal link that was opened last says who is working."""
    held = classroom_students.held_by(connection, hashed(owner))
    others = [x.id for x in held if x.homework == student.homework and x.id != student.id]
    sat = [row.id for row in classroom_attempts.of_students(connection, others)]
    store.release(connection, hashed(owner), Lock.STUDENT, others)
    store.release(connection, hashed(owner), Lock.ATTEMPT, sat)


def forget(database: Database, owner: str, locks: Sequence[Lock] = tuple(Lock)) -> None:
    """For a shared computer. The work stays, and so do the links to it."""
    with database.write() as connection:
        for lock in locks:
            store.release(connection, hashed(owner), lock)
