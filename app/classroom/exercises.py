"""Exercises: making, opening, changing and deleting them."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache

import sqlalchemy as sa

from app.classroom import keys, setting
from app.classroom.keys import Caller
from app.classroom.plan import NEWEST_SCORING, Plan, plan_from_json, plan_to_json
from app.classroom.times import ALWAYS, Times, Window
from app.sessions.access import NotFound, derived_id, hashed, new_id
from app.sessions.library import Library
from app.stepping.stored import dumps
from app.store import classroom as store
from app.store import classroom_attempts, classroom_students, sessions
from app.store.classroom_attempts import AttemptRow
from app.store.classroom_keys import Lock
from app.subjects import SUBJECTS

GONE = "there is no such exercise: the link is incomplete, or the exercise was deleted"


@lru_cache(maxsize=128)
def _stored_plan(document: str) -> Plan:
    return plan_from_json(json.loads(document), None)


@dataclass(frozen=True)
class Exercise:
    id: str
    plan: Plan
    closed: bool
    revision: int
    times: Times = ALWAYS

    @classmethod
    def of(cls, row: store.ExerciseRow | None) -> "Exercise":
        if row is None:
            raise NotFound(GONE)
        return cls(row.id, _stored_plan(row.document), row.closed, row.revision, Times.of(row))

    @property
    def window(self) -> Window:
        """By its own times alone."""
        return Window(self.times, self.closed)


def find(library: Library, exercise_id: str) -> Exercise:
    """For anyone with the student link. The caller decides what may be shown."""
    with library.database.read() as connection:
        return Exercise.of(store.find(connection, exercise_id) if exercise_id.isalnum() else None)


def managed(
    library: Library, exercise_id: str, caller: Caller, *, to_read: bool = False
) -> Exercise:
    exercise = find(library, exercise_id)
    with library.database.read() as connection:
        keys.require(connection, Lock.EXERCISE, exercise.id, caller, to_read=to_read)
    return exercise


def held_by(library: Library, owner: str) -> list[Exercise]:
    with library.database.read() as connection:
        return [Exercise.of(row) for row in store.held_by(connection, hashed(owner))]


def insert(
    connection: sa.Connection,
    exercise_id: str,
    checked: Plan,
    owner: str | None,
    times: Times = ALWAYS,
) -> tuple[Exercise, str]:
    document = dumps(plan_to_json(replace(checked, scoring=NEWEST_SCORING)))
    row = store.ExerciseRow(
        exercise_id, checked.title, document, 0, False, 0, sessions.now(), *times.checked()
    )
    store.insert(connection, row)
    return Exercise.of(row), keys.grant(connection, Lock.EXERCISE, row.id, owner)


def create(
    library: Library, plan: Plan, owner: str | None, nonce: str = "", times: Times = ALWAYS
) -> tuple[Exercise, str]:
    """The exercise and its key. A browser that sends one form twice gets one exercise."""
    plan, made_id = setting.checked(plan, library.limits), new_id()
    if owner and nonce:
        made_id = derived_id(owner, dumps([nonce, plan_to_json(plan), times]))
    try:
        with library.database.write() as connection:
            return insert(connection, made_id, plan, owner, times)
    except sa.exc.IntegrityError:
        with library.database.read() as connection:
            key = keys.held_key(connection, Lock.EXERCISE, made_id, owner or "")
        return find(library, made_id), key or ""


def copy(library: Library, exercise: Exercise, owner: str) -> Exercise:
    title = f"{exercise.plan.title[:113]} (copy)"
    return create(library, replace(exercise.plan, title=title), owner)[0]


def is_correction(old: Plan, new: Plan) -> bool:
    """More has changed than the title, the instructions and the offer of hints."""
    same = replace(new, title=old.title, instructions=old.instructions, hints=old.hints)
    return plan_to_json(replace(same, scoring=old.scoring)) != plan_to_json(old)


def asks_the_same(old: Plan, new: Plan) -> bool:
    """They differ at most in how things look, so doing the new one would be a second try."""

    def plain(plan: Plan) -> Plan:
        return replace(
            plan, chosen={k: v for k, v in plan.chosen.items() if not SUBJECTS.options[k].is_view}
        )

    return not is_correction(plain(old), plain(new))


def earlier_plan(connection: sa.Connection, exercise: Exercise, attempt: AttemptRow) -> Plan | None:
    """That of an attempt which began before a correction."""
    if attempt.revision is None:
        return None
    return _stored_plan(store.earlier_document(connection, exercise.id, attempt.revision))


def edit(library: Library, exercise: Exercise, plan: Plan) -> None:
    """After a correction, an attempt that has begun keeps its own problem and its marks.

    A class that has begun also keeps its way of scoring.
    """
    plan = setting.checked(plan, library.limits)
    with library.database.write() as connection:
        if (row := store.update(connection, exercise.id)) is None:
            raise NotFound(GONE)
        old, revision = Exercise.of(row).plan, row.revision
        has_begun = classroom_attempts.counts(connection, [exercise.id])
        plan = replace(plan, scoring=old.scoring if has_begun else NEWEST_SCORING)
        if is_correction(old, plan) or plan.scoring != old.scoring:
            delete_trials(connection, exercise.id)
            store.keep_for_attempts(connection, row)
            revision += 1
        document = dumps(plan_to_json(plan))
        store.update(
            connection, exercise.id, title=plan.title, document=document, revision=revision
        )


def delete_trials(connection: sa.Connection, exercise_id: str) -> None:
    for trial in classroom_attempts.at(connection, exercise_id, trial=True):
        sessions.delete(connection, trial.id)


def set_closed(library: Library, exercise: Exercise, *, closed: bool) -> None:
    with library.database.write() as connection:
        store.update(connection, exercise.id, closed=closed)


def delete(library: Library, exercise: Exercise) -> None:
    """With every attempt at it."""
    with library.database.write() as connection:
        store.delete(connection, exercise.id)
        classroom_students.leave(connection, exercise.id)
        classroom_students.delete_idle(connection)
