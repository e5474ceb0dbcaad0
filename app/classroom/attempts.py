"""An attempt as it stands, and opening it again. Its right moves are a guarded session."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from app.classroom import admission, keys
from app.classroom.exercises import Exercise, asks_the_same, earlier_plan
from app.classroom.keys import Caller
from app.classroom.plan import Plan
from app.classroom.times import Window
from app.lp.lazy import cached_property
from app.sessions.access import NotFound
from app.sessions.library import Library
from app.sessions.session import Session
from app.stepping.blanks import Blanks, NextBoard, Readout
from app.stepping.outcomes import AnyMove, AnyState
from app.stepping.quiz import Part, Quiz, Writing
from app.stepping.stored import dumps
from app.store import classroom, classroom_students
from app.store import classroom_attempts as store
from app.store.classroom_keys import Lock
from app.store.classroom_students import StudentRow
from app.subjects import SUBJECTS

_GONE = "there is no such attempt: the link is incomplete, or the instructor has deleted it"


class Asked(StrEnum):
    """What the student is asked for now."""

    MOVE = "move"
    ENTRIES = "entries"
    STATUS = "status"
    READING = "reading"
    TEXT = "text"
    TAP = "tap"
    DONE = "done"


@dataclass(frozen=True)
class Work:
    """What has been answered at the present step.

    pivot    a move that was rightly chosen, and is not made until its numbers are filled in
    status   what the state to be read was rightly said to show
    typed    the text in each blank
    said     the mark that the last answer earned, if it was a wrong move or verdict
    done     the right answer to each part of a quiz so far
    """

    pivot: AnyMove | None = None
    status: str | None = None
    typed: Mapping[str, str] = field(default_factory=dict)
    said: int | None = None
    done: Sequence[str] = ()

    def to_text(self) -> str:
        return dumps(
            vars(self) | {"pivot": SUBJECTS.moves.write(self.pivot) if self.pivot else None}
        )

    @classmethod
    def from_text(cls, stored: str) -> "Work":
        fields = json.loads(stored)
        if fields.get("pivot"):
            fields["pivot"] = SUBJECTS.moves.read(fields["pivot"], None)
        return cls(**fields)


@dataclass(frozen=True)
class Attempt:
    """`plan` is the exercise's, as it stood before any correction since the attempt began."""

    library: Library
    exercise: Exercise
    row: store.AttemptRow
    marks: Sequence[store.MarkRow]
    session: Session
    plan: Plan
    student: StudentRow | None
    window: Window

    @cached_property
    def is_outdated(self) -> bool:
        """The exercise now asks something else, which the student may do as well."""
        return self.row.revision is not None and not asks_the_same(self.plan, self.exercise.plan)

    @property
    def is_withdrawn(self) -> bool:
        """A story's model was corrected, so the old one can no longer be trusted to mark it."""
        return self.is_outdated and self.part is not None and not self.quiz.shows_problem

    @property
    def set_id(self) -> str | None:
        """The set to show beside it. One who came by an exercise's own link is shown none."""
        return self.row.set_id or (
            self.student.homework if self.student and self.student.listed else None
        )

    @cached_property
    def work(self) -> Work:
        return Work.from_text(self.row.work)

    @property
    def stage(self) -> Asked:
        if self.row.verdict:
            return Asked.DONE
        if self.part:
            if isinstance(self.part, Blanks):
                return Asked.ENTRIES
            return Asked.TEXT if isinstance(self.part, Writing) else Asked.TAP
        if self.plan.work.reads:
            return Asked.READING if self.work.status else Asked.STATUS
        return Asked.ENTRIES if self.work.pivot else Asked.MOVE

    @property
    def state(self) -> AnyState:
        return self.state_at(self.row.step)

    def state_at(self, step: int) -> AnyState:
        if not 0 <= step <= self.row.step:
            raise NotFound(f"there is no step {step}: this attempt is at step {self.row.step}")
        return self.session.state(step)

    @cached_property
    def readout(self) -> Readout:
        return self.plan.marking.readout(self.state, self.plan.options)

    @cached_property
    def quiz(self) -> Quiz:
        return self.plan.quiz(self.state, self.library.limits)

    @cached_property
    def part(self) -> Part | None:
        """The part of a quiz that is asked now."""
        is_asked = self.plan.work.is_quiz and not self.row.verdict
        return self.quiz.part(self.work.done) if is_asked else None

    @cached_property
    def next_board(self) -> NextBoard | None:
        """The numbers that the chosen move waits for."""
        move = self.work.pivot
        return self.plan.marking.next_board(self.state, self.plan.options, move) if move else None

    @property
    def blanks(self) -> Blanks | None:
        """The numbers that are asked for now."""
        if isinstance(self.part, Blanks):
            return self.part
        return self.readout if self.stage is Asked.READING else self.next_board

    def marks_at(self, step: int) -> list[store.MarkRow]:
        return [mark for mark in self.marks if mark.step == step]


def load(library: Library, attempt_id: str) -> Attempt:
    """With no check of the caller."""
    with library.database.read() as connection:
        if (row := store.find(connection, attempt_id) if attempt_id.isalnum() else None) is None:
            raise NotFound(_GONE)
        exercise = Exercise.of(classroom.find(connection, row.exercise_id))
        marks = store.marks_of(connection, row.id)
        plan, window = exercise.plan, Window()
        if earlier := earlier_plan(connection, exercise, row):
            is_same = asks_the_same(earlier, plan)
            plan = (
                replace(plan, chosen=earlier.chosen)
                if is_same
                else replace(earlier, title=plan.title)
            )
        if student := classroom_students.find(connection, row.student):
            group = admission.set_for(classroom.sets_with(connection, exercise.id), student)
            window = admission.window_for(exercise, group, student)
    return Attempt(library, exercise, row, marks, library.open_any(row.id), plan, student, window)


def own(library: Library, attempt_id: str, caller: Caller) -> Attempt:
    attempt = load(library, attempt_id)
    with library.database.read() as connection:
        if not keys.shown_by(connection, Lock.STUDENT, attempt.row.student or "", caller):
            keys.require(connection, Lock.ATTEMPT, attempt.row.id, caller)
    return attempt


def private_key(attempt: Attempt, owner: str) -> str:
    """The student's own key, which opens all of their set; or else that of this one attempt."""
    with attempt.library.database.read() as connection:
        return (
            keys.held_key(connection, Lock.STUDENT, attempt.row.student or "", owner)
            or keys.held_key(connection, Lock.ATTEMPT, attempt.row.id, owner)
            or ""
        )


def within(library: Library, managed: Exercise, attempt_id: str) -> Attempt:
    attempt = load(library, attempt_id)
    if attempt.exercise.id != managed.id:
        raise NotFound(_GONE)
    return attempt
