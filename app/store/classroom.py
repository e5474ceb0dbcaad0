"""Queries on exercises and their sets. Each runs in its caller's transaction."""

from collections.abc import Sequence
from typing import NamedTuple

import sqlalchemy as sa

from app.store.classroom_tables import (
    access_keys,
    attempts,
    earlier_plans,
    exercise_sets,
    exercises,
    set_members,
)
from app.store.tables import sessions


class ExerciseRow(NamedTuple):
    """`revision` counts the corrections, and `variants` the problems dealt out to students."""

    id: str
    title: str
    document: str
    revision: int
    closed: bool
    variants: int
    created: int
    opens_at: int | None = None
    closes_at: int | None = None
    shows_solution: bool = False


class SetRow(NamedTuple):
    id: str
    title: str
    created: int
    opens_at: int | None = None
    closes_at: int | None = None
    shows_solution: bool = False


def find(connection: sa.Connection, exercise_id: str) -> ExerciseRow | None:
    row = connection.execute(sa.select(exercises).filter_by(id=exercise_id)).first()
    return ExerciseRow(*row) if row else None


def insert(connection: sa.Connection, row: ExerciseRow) -> None:
    connection.execute(sa.insert(exercises), row._asdict())


def update(connection: sa.Connection, exercise_id: str, **values: object) -> ExerciseRow | None:
    """The row as it now is. It stays locked until the transaction ends, even with no values."""
    change = sa.update(exercises).filter_by(id=exercise_id).values(values or {"id": exercise_id})
    row = connection.execute(change.returning(*exercises.c)).first()
    return ExerciseRow(*row) if row else None


def next_variant(connection: sa.Connection, exercise_id: str) -> int | None:
    row = update(connection, exercise_id, variants=exercises.c.variants + 1)
    return row.variants if row else None


def keep_for_attempts(connection: sa.Connection, row: ExerciseRow) -> None:
    """The attempts that have begun go on with this version, whatever replaces it."""
    current = sa.update(attempts).filter_by(exercise_id=row.id, revision=None)
    if connection.execute(current.values(revision=row.revision)).rowcount:
        kept = {"exercise_id": row.id, "revision": row.revision, "document": row.document}
        connection.execute(sa.insert(earlier_plans), kept)


def earlier_document(connection: sa.Connection, exercise_id: str, revision: int) -> str:
    kept = sa.select(earlier_plans.c.document).filter_by(exercise_id=exercise_id, revision=revision)
    return str(connection.scalar(kept))


def everything(connection: sa.Connection) -> tuple[list[SetRow], list[ExerciseRow]]:
    """Every set and every exercise, the oldest first."""
    sets = connection.execute(sa.select(exercise_sets).order_by("created", "id"))
    found = [SetRow(*row) for row in sets]
    single = connection.execute(sa.select(exercises).order_by("created", "id"))
    return found, [ExerciseRow(*row) for row in single]


def delete(connection: sa.Connection, exercise_id: str) -> None:
    update(connection, exercise_id)
    made = sa.select(attempts.c.id).filter_by(exercise_id=exercise_id)
    connection.execute(sa.delete(sessions).where(sessions.c.id.in_(made)))
    connection.execute(sa.delete(exercises).filter_by(id=exercise_id))


def held_by(connection: sa.Connection, owner_hash: str) -> list[ExerciseRow]:
    held = sa.select(access_keys.c.exercise_id).filter_by(owner_hash=owner_hash)
    mine = sa.select(exercises).where(exercises.c.id.in_(held))
    newest_first = mine.order_by(exercises.c.created.desc(), exercises.c.title)
    return [ExerciseRow(*row) for row in connection.execute(newest_first)]


def find_set(connection: sa.Connection, set_id: str) -> SetRow | None:
    row = connection.execute(sa.select(exercise_sets).filter_by(id=set_id)).first()
    return SetRow(*row) if row else None


def insert_set(connection: sa.Connection, row: SetRow) -> None:
    connection.execute(sa.insert(exercise_sets), row._asdict())


def update_set(connection: sa.Connection, set_id: str, **values: object) -> None:
    """The row stays locked until the transaction ends, even with no values."""
    connection.execute(
        sa.update(exercise_sets).filter_by(id=set_id).values(values or {"id": set_id})
    )


def sets_with(connection: sa.Connection, exercise_id: str) -> list[SetRow]:
    """The newest first."""
    holding = sa.select(exercise_sets).join(set_members).filter_by(exercise_id=exercise_id)
    newest_first = holding.order_by(exercise_sets.c.created.desc(), exercise_sets.c.id)
    return [SetRow(*row) for row in connection.execute(newest_first)]


def fill_set(connection: sa.Connection, set_id: str, title: str, members: Sequence[str]) -> None:
    update_set(connection, set_id, title=title)
    connection.execute(sa.delete(set_members).filter_by(set_id=set_id))
    rows = [{"set_id": set_id, "exercise_id": each, "place": n} for n, each in enumerate(members)]
    connection.execute(sa.insert(set_members), rows)


def members(connection: sa.Connection, set_id: str) -> list[ExerciseRow]:
    within = sa.select(exercises).join(set_members).where(set_members.c.set_id == set_id)
    return [ExerciseRow(*row) for row in connection.execute(within.order_by(set_members.c.place))]


def delete_set(connection: sa.Connection, set_id: str) -> None:
    connection.execute(sa.delete(exercise_sets).filter_by(id=set_id))


def sets_held_by(connection: sa.Connection, owner_hash: str) -> list[SetRow]:
    held = sa.select(access_keys.c.set_id).filter_by(owner_hash=owner_hash)
    mine = sa.select(exercise_sets).where(exercise_sets.c.id.in_(held))
    return [SetRow(*row) for row in connection.execute(mine.order_by(sa.desc("created")))]
