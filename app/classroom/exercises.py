"""Exercises: making, opening, changing and deleting them."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache

import sqlalchemy as sa

from app.classroom import keys, setting
from app.classroom.keys import Caller
from app.classroom.plan import Plan, plan_from_json, plan_to_json
from app.lp.errors import Refusal
from app.sessions.access import NotFound, derived_id, hashed, new_id
from app.sessions.library import Library
from app.stepping.stored import dumps
from app.store import classroom as store
from app.store import classroom_attempts, sessions
from app.store.classroom_attempts import AttemptRow
from app.store.classroom_keys import Lock

GONE = "there is no such exercise: the link is incomplete, or the exercise was deleted"


class Conflict(Refusal):
    """The request was in order, but it comes too late."""


@lru_cache(maxsize=128)
def _stored_plan(document: str) -> Plan:
    return plan_from_json(json.loads(document), None)


@dataclass(frozen=True)
class Exercise:
    id: str
    plan: Plan
    closed: bool
    revision: int

    @classmethod
    def of(cls, row: store.ExerciseRow | None) -> "Exercise":
        if row is None:
            raise NotFound(GONE)
        return cls(row.id, _stored_plan(row.document), row.closed, row.revision)

    def is_closed_to(self, attempt: AttemptRow) -> bool:
        return self.closed and not attempt.trial

    def require_open_to(self, attempt: AttemptRow) -> None:
        if self.is_closed_to(attempt):
            self.require_open()

    def require_open(self) -> None:
        if self.closed:
            raise Conflict("this exercise is closed: it takes no more answers")


def find(library: Library, exercise_id: str) -> Exercise:
    """For anyone with the student link. The caller decides what may be shown."""
    with library.database.read() as connection:
        return Exercise.of(store.find(connection, exercise_id) if exercise_id.isalnum() else None)


def managed(library: Library, exercise_id: str, caller: Caller) -> Exercise:
    exercise = find(library, exercise_id)
    with library.database.read() as connection:
        keys.require(connection, Lock.EXERCISE, exercise.id, caller)
    return exercise


def held_by(library: Library, owner: str) -> list[Exercise]:
    with library.database.read() as connection:
        return [Exercise.of(row) for row in store.held_by(connection, hashed(owner))]


def insert(
    connection: sa.Connection, exercise_id: str, checked: Plan, owner: str | None
) -> tuple[Exercise, str]:
    document = dumps(plan_to_json(checked))
    row = store.ExerciseRow(exercise_id, checked.title, document, 0, False, 0, sessions.now())
    store.insert(connection, row)
    return Exercise.of(row), keys.grant(connection, Lock.EXERCISE, row.id, owner)


def create(
    library: Library, plan: Plan, owner: str | None, nonce: str = ""
) -> tuple[Exercise, str]:
    """The exercise and its key. A browser that sends one form twice gets one exercise."""
    plan, made_id = setting.checked(plan, library.limits), new_id()
    if owner and nonce:
        made_id = derived_id(owner, dumps([nonce, plan_to_json(plan)]))
    try:
        with library.database.write() as connection:
            return insert(connection, made_id, plan, owner)
    except sa.exc.IntegrityError:
        return find(library, made_id), keys.browser_key(owner or "", made_id)


def copy(library: Library, exercise: Exercise, owner: str) -> Exercise:
    title = f"{exercise.plan.title[:113]} (copy)"
    return create(library, replace(exercise.plan, title=title), owner)[0]


def edit(library: Library, exercise: Exercise, plan: Plan) -> None:
    plan = setting.checked(plan, library.limits)
    with library.database.write() as connection:
        revision = Exercise.of(store.update(connection, exercise.id)).revision + 1
        if classroom_attempts.counts(connection, [exercise.id]):
            raise Conflict("a student has started, so the exercise is fixed: edit a copy of it")
        delete_trials(connection, exercise.id)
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
