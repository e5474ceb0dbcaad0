"""Who a browser is at one exercise, and whether it may start there.

An exercise in a set always goes by the roster and the times of a set, even under its own link.
"""

from dataclasses import dataclass

import sqlalchemy as sa

from app.classroom.exercises import Exercise, asks_the_same, earlier_plan
from app.classroom.times import Times, Window
from app.sessions.access import Forbidden, hashed
from app.sessions.library import Library
from app.store import classroom, classroom_attempts, classroom_students
from app.store.classroom import SetRow
from app.store.classroom_attempts import AttemptRow
from app.store.classroom_students import StudentRow
from app.store.sessions import now

ROSTER_ONLY = (
    "only the students on its roster can do this: open the personal link from your instructor"
)


@dataclass(frozen=True)
class Admission:
    """
    homework     the set or exercise that a new student would belong to
    attempt      the student's latest attempt here
    needs_link   there is a roster, and this browser is nobody on it
    is_outdated  the exercise has been corrected since that attempt began
    """

    homework: str
    window: Window
    student: StudentRow | None
    attempt: AttemptRow | None
    needs_link: bool
    is_outdated: bool

    def require(self) -> None:
        if self.needs_link:
            raise Forbidden(ROSTER_ONLY)
        self.window.require_open()


def window_for(exercise: Exercise, group: SetRow | None, student: StudentRow | None) -> Window:
    extension = student.closes_at if student else None
    return Window(exercise.times.within(Times.of(group)), exercise.closed, extension)


def set_for(groups: list[SetRow], student: StudentRow | None) -> SetRow | None:
    """Of the sets that hold an exercise, the student's own, or else the newest."""
    own = (group for group in groups if student and group.id == student.homework)
    return next(own, next(iter(groups), None))


def latest(rows: list[AttemptRow], exercise_id: str) -> AttemptRow | None:
    """One that counts comes before one that was set aside, and the newest version first."""
    here = (row for row in rows if row.exercise_id == exercise_id)
    return max(
        here, key=lambda x: (x.revision is None, not x.set_aside, x.revision or 0), default=None
    )


def of(
    connection: sa.Connection, exercise: Exercise, set_id: str | None, owner: str | None
) -> Admission:
    groups = classroom.sets_with(connection, exercise.id)
    groups = [group for group in groups if group.id == set_id] or groups
    ids = [exercise.id, *(group.id for group in groups)]
    held = classroom_students.held_by(connection, hashed(owner)) if owner else []
    here = [each for each in held if each.homework in ids]
    student = max(reversed(here), key=lambda each: each.listed, default=None)
    if student:
        sat = classroom_attempts.of_students(connection, [student.id])
    else:
        sat = classroom_attempts.held_by(connection, hashed(owner)) if owner else []
    attempt = latest(sat, exercise.id)
    if attempt and not student:
        student = classroom_students.find(connection, attempt.student)
    group = set_for(groups, student)
    if student and group and student.homework == group.id:
        ids = [exercise.id, group.id]
    rostered = classroom_students.has_roster(connection, ids)
    earlier = earlier_plan(connection, exercise, attempt) if attempt else None
    return Admission(
        group.id if group else exercise.id,
        window_for(exercise, group, student),
        student,
        attempt,
        needs_link=rostered and not (student and student.listed),
        is_outdated=bool(earlier and not asks_the_same(earlier, exercise.plan)),
    )


def find(library: Library, exercise: Exercise, set_id: str | None, owner: str) -> Admission:
    with library.database.read() as connection:
        return of(connection, exercise, set_id, owner)


def note_solution_seen(library: Library, student: StudentRow | None) -> None:
    if student and not student.saw_solution:
        with library.database.write() as connection:
            classroom_students.update(connection, [student.id], saw_solution=now())


def solution_is_out(library: Library, exercise: Exercise, window: Window) -> bool:
    """Only once nobody can answer any more: in any set, and with any extension."""
    if not window.times.shows_solution or not window.is_over:
        return False
    with library.database.read() as connection:
        groups = classroom.sets_with(connection, exercise.id)
        ids = [exercise.id, *(group.id for group in groups)]
        extension = classroom_students.last_extension(connection, ids)
    windows = (window_for(exercise, group, None) for group in groups)
    return all(each.is_over for each in windows) and now() >= (extension or 0)
