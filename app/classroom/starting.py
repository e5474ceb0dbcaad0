"""Starting an attempt, and the attempts that a browser holds."""

import sqlalchemy as sa

from app.classroom import exercises, keys, setting
from app.classroom.attempts import Attempt, load
from app.classroom.exercises import Conflict, Exercise
from app.lp.errors import OverLimit, Refusal
from app.sessions.access import hashed, one_line
from app.sessions.library import Draft, Library
from app.sessions.session import Session
from app.store import classroom, sessions
from app.store import classroom_attempts as store
from app.store.classroom_keys import Lock

MOST_ATTEMPTS = 5_000


def held_by(library: Library, owner: str) -> list[store.AttemptRow]:
    with library.database.read() as connection:
        return store.held_by(connection, hashed(owner))


def forget(library: Library, owner: str) -> None:
    """For a shared computer. The browser's attempts stay, and so do their private links."""
    with library.database.write() as connection:
        for row in store.held_by(connection, hashed(owner)):
            keys.release(connection, Lock.ATTEMPT, row.id, owner)


class _Begun(Exception):
    """This browser has an attempt already. The argument is its id."""


def start(
    library: Library,
    exercise: Exercise,
    name: str,
    owner: str | None,
    *,
    set_id: str | None = None,
    trial: bool = False,
) -> tuple[Attempt, str]:
    """The attempt and its key. A browser that has an attempt gets that one again."""
    if not (name := one_line(name, most=80)):
        raise Refusal("give your name, so that the marks are yours")
    if not trial:
        exercise.require_open()
    variant = _next_variant(library, exercise) if exercise.plan.has_variants and not trial else None
    origin = setting.dealt(exercise.plan, variant, library.limits)
    par = setting.answers_from(
        setting.first_state(origin, library.limits), exercise.plan, library.limits
    )
    granted = []

    def enrol(connection: sa.Connection, session: Session) -> None:
        _make_room(connection, exercise, owner, trial=trial)
        now = sessions.now()
        fields = session.id, exercise.id, set_id, name, trial, variant, par, par, now, now
        store.insert(connection, store.AttemptRow(*fields))
        granted.append(keys.grant(connection, Lock.ATTEMPT, session.id, owner))

    try:
        draft = Draft(origin, exercise.plan.title)
        session, _ = library.create(draft, guarded=True, alongside=enrol)
    except _Begun as begun:
        return load(library, str(begun)), keys.browser_key(owner or "", str(begun))
    return load(library, session.id), granted[0]


def _next_variant(library: Library, exercise: Exercise) -> int | None:
    with library.database.write() as connection:
        return classroom.next_variant(connection, exercise.id)


def _make_room(
    connection: sa.Connection, exercise: Exercise, owner: str | None, *, trial: bool
) -> None:
    """The exercise's row is locked first, so an edit and a first attempt never cross."""
    if Exercise.of(classroom.update(connection, exercise.id)).revision != exercise.revision:
        raise Conflict("the exercise was edited just now: start again")
    if trial:
        exercises.delete_trials(connection, exercise.id)
        return
    for held in store.held_by(connection, hashed(owner)) if owner else ():
        if held.exercise_id == exercise.id:
            raise _Begun(held.id)
    if store.counts(connection, [exercise.id]).get(exercise.id, (0, 0))[0] >= MOST_ATTEMPTS:
        raise OverLimit(f"this exercise has reached the limit of {MOST_ATTEMPTS:,} attempts")
