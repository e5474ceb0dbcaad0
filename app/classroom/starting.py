"""Starting an attempt, and the attempts that a browser holds."""

import sqlalchemy as sa

from app.classroom import admission, exercises, keys, setting
from app.classroom.admission import Admission
from app.classroom.attempts import Attempt, load
from app.classroom.exercises import Exercise
from app.classroom.names import checked_id, checked_name, is_same
from app.classroom.times import Conflict
from app.lp.errors import OverLimit
from app.sessions.access import hashed, new_id
from app.sessions.library import Draft, Library
from app.sessions.session import Session
from app.store import classroom, classroom_students, sessions
from app.store import classroom_attempts as store
from app.store.classroom_keys import Lock
from app.store.classroom_students import StudentRow

MOST_ATTEMPTS = 5_000


def held_by(library: Library, owner: str) -> list[store.AttemptRow]:
    with library.database.read() as connection:
        return store.held_by(connection, hashed(owner))


def student_key(library: Library, student: StudentRow, owner: str) -> str | None:
    with library.database.read() as connection:
        return keys.held_key(connection, Lock.STUDENT, student.id, owner)


def place_of(library: Library, student_id: str) -> tuple[str | None, str | None]:
    """Where a student's link leads: to their homework, or else to their latest attempt.

    A set is shown only to those who were given its link, or are on its roster.
    """
    with library.database.read() as connection:
        student = classroom_students.find(connection, student_id)
        sat = store.of_students(connection, [student_id])
    if student and student.homework and (student.listed or any(row.set_id for row in sat)):
        return student.homework, None
    return None, sat[-1].id if sat else None


def forget(library: Library, owner: str) -> None:
    """For a shared computer. The browser's attempts stay, and so do their private links."""
    keys.forget(library.database, owner, (Lock.ATTEMPT, Lock.STUDENT))


class _Begun(Exception):
    """This browser has an attempt already. The argument is its id."""


def start(
    library: Library,
    exercise: Exercise,
    name: str | None,
    owner: str | None,
    *,
    student_id: str = "",
    set_id: str | None = None,
    again: bool = False,
) -> tuple[Attempt, str]:
    """The attempt and its key. A browser that has an attempt gets that one again.

    With no `name`, the browser goes on as the student that it is. With `again`, an attempt at
    an earlier version of the exercise does not stand in the way.
    """
    granted: list[str] = []

    def admitted(connection: sa.Connection) -> tuple[Admission, StudentRow]:
        found = admission.of(connection, exercise, set_id, owner)
        if found.attempt and not (again and found.is_outdated):
            raise _Begun(found.attempt.id)
        found.require()
        if (known := found.student) and (known.listed or name is None or is_same(name, known.name)):
            return found, known
        who = checked_name(name or ""), checked_id(student_id)
        browser = hashed(owner) if owner else None
        return found, StudentRow(new_id(), found.homework, *who, sessions.now(), False, browser)

    def enrol(connection: sa.Connection, session: Session) -> None:
        _lock(connection, exercise)
        found, student = admitted(connection)
        if store.counts(connection, [exercise.id]).get(exercise.id, (0, 0))[0] >= MOST_ATTEMPTS:
            raise OverLimit(f"this exercise has reached the limit of {MOST_ATTEMPTS:,} attempts")
        if student is not found.student:
            classroom_students.insert(connection, [student])
        now = sessions.now()
        fields = session.id, exercise.id, set_id, student.name, False, variant, par, par, now, now
        store.insert(connection, store.AttemptRow(*fields, student=student.id))
        lock, subject = (Lock.STUDENT, student.id) if owner else (Lock.ATTEMPT, session.id)
        granted.append(keys.grant(connection, lock, subject, owner))

    try:
        with library.database.read() as connection:
            admitted(connection)
        variant = _next_variant(library, exercise) if exercise.plan.has_variants else None
        draft, par = _dealt(library, exercise, variant)
        session, _ = library.create(draft, guarded=True, alongside=enrol)
    except _Begun as begun:
        attempt = load(library, str(begun))
        with library.database.write() as connection:
            return attempt, keys.grant(connection, Lock.STUDENT, attempt.row.student or "", owner)
    return load(library, session.id), granted[0]


def try_out(library: Library, exercise: Exercise, owner: str) -> Attempt:
    """The instructor's own attempt, which replaces the last such and counts nowhere."""
    draft, par = _dealt(library, exercise, None)

    def enrol(connection: sa.Connection, session: Session) -> None:
        _lock(connection, exercise)
        exercises.delete_trials(connection, exercise.id)
        now = sessions.now()
        fields = session.id, exercise.id, None, "Instructor", True, None, par, par, now, now
        store.insert(connection, store.AttemptRow(*fields))
        keys.grant(connection, Lock.ATTEMPT, session.id, owner)

    return load(library, library.create(draft, guarded=True, alongside=enrol)[0].id)


def _dealt(library: Library, exercise: Exercise, variant: int | None) -> tuple[Draft, int]:
    """The session to begin with, and the number of answers in its worked solution."""
    plan, limits = exercise.plan, library.limits
    origin = setting.dealt(plan, variant, limits)
    par = setting.answers_from(setting.first_state(origin, limits), plan, limits)
    return Draft(origin, plan.title), par


def _next_variant(library: Library, exercise: Exercise) -> int | None:
    with library.database.write() as connection:
        return classroom.next_variant(connection, exercise.id)


def _lock(connection: sa.Connection, exercise: Exercise) -> None:
    """The exercise's row is locked first, so a correction and a new attempt never cross."""
    if Exercise.of(classroom.update(connection, exercise.id)).revision != exercise.revision:
        raise Conflict("the exercise was edited just now: start again")
