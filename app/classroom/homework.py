"""Homework is what students get under one link: a set, or one exercise.

Both kinds have students, times and secret links, and are managed alike.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import sqlalchemy as sa

from app.classroom import exercises, keys, sets
from app.classroom.exercises import Exercise
from app.classroom.keys import Caller
from app.classroom.sets import ExerciseSet
from app.classroom.times import Times
from app.sessions.library import Library
from app.store import classroom, classroom_keys
from app.store.classroom_keys import Lock
from app.store.classroom_students import StudentRow


@dataclass(frozen=True)
class Homework:
    """With `read_only`, it was opened by an assistant."""

    lock: Lock
    id: str
    title: str
    members: Sequence[Exercise]
    times: Times
    read_only: bool = False

    @classmethod
    def of(cls, found: Exercise | ExerciseSet, *, read_only: bool = False) -> "Homework":
        if isinstance(found, Exercise):
            return cls(Lock.EXERCISE, found.id, found.plan.title, [found], found.times, read_only)
        return cls(Lock.SET, found.id, found.title, found.members, found.times, read_only)

    @property
    def is_set(self) -> bool:
        return self.lock is Lock.SET

    @property
    def exercise_ids(self) -> list[str]:
        return [each.id for each in self.members]

    def is_visitor(self, student: StudentRow) -> bool:
        """The student belongs to another set, which shares an exercise with this one."""
        return self.is_set and student.homework not in (self.id, None, *self.exercise_ids)


def find(library: Library, homework_id: str) -> Homework:
    """With no check of the caller."""
    return Homework.of(sets.find(library, homework_id) or exercises.find(library, homework_id))


def managed(
    library: Library, homework_id: str, caller: Caller, *, to_read: bool = False
) -> Homework:
    if group := sets.find(library, homework_id):
        read_only = sets.require_key(library, group, caller.owner or "", to_read=to_read)
        return Homework.of(group, read_only=read_only)
    exercise = exercises.find(library, homework_id)
    with library.database.read() as connection:
        read_only = keys.require(connection, Lock.EXERCISE, exercise.id, caller, to_read=to_read)
    return Homework.of(exercise, read_only=read_only)


def lock_row(connection: sa.Connection, homework: Homework, **values: object) -> None:
    """Changes to one homework's students then happen one after another."""
    (classroom.update_set if homework.is_set else classroom.update)(
        connection, homework.id, **values
    )


def set_times(library: Library, homework: Homework, times: Times) -> None:
    with library.database.write() as connection:
        lock_row(connection, homework, **times.checked()._asdict())


def secret_key(library: Library, homework: Homework, owner: str) -> str:
    with library.database.read() as connection:
        return keys.held_key(connection, homework.lock, homework.id, owner) or ""


def assistant_key(library: Library, homework: Homework, owner: str) -> str:
    """The instructor's browser holds this key too, so that it can show the link again."""
    with library.database.read() as connection:
        if key := keys.held_key(connection, homework.lock, homework.id, owner, read_only=True):
            return key
    with library.database.write() as connection:
        return keys.grant(connection, homework.lock, homework.id, owner, read_only=True)


def _revoke(connection: sa.Connection, homework: Homework, *, only_reading: bool) -> None:
    """A set's link has handed out keys to its exercises, so those go with it."""
    classroom_keys.revoke(connection, Lock.SET, [homework.id], only_reading=only_reading)
    classroom_keys.revoke(
        connection, Lock.EXERCISE, homework.exercise_ids, only_reading=only_reading
    )


def new_key(library: Library, homework: Homework, owner: str | None, *, revoke: bool = True) -> str:
    """With `revoke`, every other link and browser loses its access, the assistants' too."""
    with library.database.write() as connection:
        if revoke:
            _revoke(connection, homework, only_reading=False)
        for member in homework.exercise_ids if owner else ():
            keys.grant(connection, Lock.EXERCISE, member, owner)
        return keys.grant(connection, homework.lock, homework.id, owner)


def revoke_assistants(library: Library, homework: Homework) -> None:
    with library.database.write() as connection:
        _revoke(connection, homework, only_reading=True)
