"""Queries on attempts and their marks. Each runs in its caller's transaction."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from app.store.classroom_tables import access_keys, attempts, marks


class AttemptRow(NamedTuple):
    """
    id               that of the attempt's session
    set_id           the set whose link the student came by
    trial            the instructor's own try, which counts nowhere
    par, remaining   the answers in the worked solution: from the start, and from here
    work             what has been answered at this step, as JSON
    version          rises with every change, so that of two at once only one is stored
    charged          what the mistakes cost in all, as an exact number; None if each costs 1
    student          None for a trial
    revision         the version of the exercise that it goes by, if that has since been corrected
    set_aside        the instructor has chosen another attempt of the student to count
    """

    id: str
    exercise_id: str
    set_id: str | None
    name: str
    trial: bool
    variant: int | None
    par: int
    remaining: int
    started: int
    touched: int
    step: int = 0
    mistakes: int = 0
    hints: int = 0
    verdict: str | None = None
    work: str = "{}"
    version: int = 0
    charged: str | None = None
    student: str | None = None
    revision: int | None = None
    set_aside: bool = False


class MarkRow(NamedTuple):
    """A mistake, or with no `fault` a hint. The same `answer` at the same step is marked once."""

    number: int
    step: int
    fault: str | None
    answer: str
    words: str
    charge: str | None = None


class FaultCount(NamedTuple):
    fault: str
    students: int
    times: int


_COUNTED = sa.not_(attempts.c.trial)
# The instructor may change the other columns while a student is answering.
_PROGRESS = (
    "remaining",
    "touched",
    "step",
    "mistakes",
    "hints",
    "verdict",
    "work",
    "version",
    "charged",
)


def find(connection: sa.Connection, attempt_id: str) -> AttemptRow | None:
    row = connection.execute(sa.select(attempts).filter_by(id=attempt_id)).first()
    return AttemptRow(*row) if row else None


def insert(connection: sa.Connection, row: AttemptRow) -> None:
    connection.execute(sa.insert(attempts), row._asdict())


def replace(connection: sa.Connection, row: AttemptRow, added: Sequence[MarkRow]) -> bool:
    """Store the next version. False, with nothing done, if another request has stored one."""
    current = sa.update(attempts).filter_by(id=row.id, version=row.version - 1)
    changes = {name: getattr(row, name) for name in _PROGRESS}
    if not connection.execute(current.values(changes)).rowcount:
        return False
    if added:
        connection.execute(sa.insert(marks), [m._asdict() | {"attempt_id": row.id} for m in added])
    return True


def marks_of(connection: sa.Connection, attempt_id: str) -> list[MarkRow]:
    own = sa.select(*(marks.c[name] for name in MarkRow._fields)).filter_by(attempt_id=attempt_id)
    return [MarkRow(*row) for row in connection.execute(own.order_by(marks.c.number))]


def at(connection: sa.Connection, exercise_id: str, *, trial: bool = False) -> list[AttemptRow]:
    made = sa.select(attempts).filter_by(exercise_id=exercise_id, trial=trial)
    in_order = made.order_by(attempts.c.started, attempts.c.id)
    return [AttemptRow(*row) for row in connection.execute(in_order)]


def of_students(connection: sa.Connection, student_ids: Collection[str]) -> list[AttemptRow]:
    made = sa.select(attempts).where(attempts.c.student.in_(student_ids))
    in_order = made.order_by(attempts.c.started, attempts.c.id)
    return [AttemptRow(*row) for row in connection.execute(in_order)]


def set_aside(connection: sa.Connection, ids: Collection[str], *, aside: bool = True) -> None:
    connection.execute(sa.update(attempts).where(attempts.c.id.in_(ids)).values(set_aside=aside))


def counts(connection: sa.Connection, exercise_ids: Collection[str]) -> dict[str, tuple[int, int]]:
    """How many attempts each exercise has, and how many of them are finished."""
    each = attempts.c.exercise_id
    totals = sa.select(each, sa.func.count(), sa.func.count(attempts.c.verdict))
    found = connection.execute(totals.where(each.in_(exercise_ids), _COUNTED).group_by(each))
    return {exercise_id: (begun, ended) for exercise_id, begun, ended in found}


def held_by(connection: sa.Connection, owner_hash: str) -> list[AttemptRow]:
    """A browser's own attempts, the latest first."""
    held = sa.select(access_keys.c.attempt_id).filter_by(owner_hash=owner_hash)
    own = sa.select(access_keys.c.student).filter_by(owner_hash=owner_hash)
    by_student = sa.select(attempts.c.id).where(attempts.c.student.in_(own)).correlate(None)
    mine = sa.select(attempts).where(attempts.c.id.in_(held.union(by_student)), _COUNTED)
    return [AttemptRow(*row) for row in connection.execute(mine.order_by(sa.desc("touched")))]


def common_faults(connection: sa.Connection, exercise_id: str) -> list[FaultCount]:
    students, times = sa.func.count(marks.c.attempt_id.distinct()), sa.func.count()
    counted = (
        sa.select(marks.c.fault, students, times)
        .join(attempts)
        .where(attempts.c.exercise_id == exercise_id, _COUNTED, marks.c.fault.is_not(None))
        .group_by(marks.c.fault)
        .order_by(students.desc(), times.desc(), marks.c.fault)
    )
    return [FaultCount(*row) for row in connection.execute(counted)]
