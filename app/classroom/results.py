"""How a class is doing, and its marks for a gradebook."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.classroom import names
from app.classroom.exercises import Exercise
from app.classroom.homework import Homework
from app.classroom.score import progress, score, whole
from app.classroom.times import as_datetime
from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Q
from app.render.plain import as_text_cell, to_csv
from app.sessions.access import hashed
from app.sessions.library import Library
from app.store import classroom_attempts as store
from app.store import classroom_students
from app.store.classroom_attempts import AttemptRow
from app.store.classroom_students import StudentRow
from app.subjects import SUBJECTS

Cells = list[str]


@dataclass(frozen=True)
class Line:
    """One student. `counted` holds an attempt, or None, for each exercise; `every` holds all."""

    student: StudentRow
    counted: Sequence[AttemptRow | None]
    every: Sequence[AttemptRow]

    @property
    def mean(self) -> int:
        return _mean([score(row) if row else ZERO for row in self.counted] or [ZERO])


@dataclass(frozen=True)
class Results:
    """`faults` holds each kind of mistake, how many students made it, and how often."""

    homework: Homework
    lines: Sequence[Line]
    faults: Sequence[tuple[str, int, int]] = ()

    @cached_property
    def attempts(self) -> list[AttemptRow]:
        """Those that count."""
        return [row for line in self.lines for row in line.counted if row]

    @property
    def finished(self) -> list[AttemptRow]:
        return [row for row in self.attempts if row.verdict]

    @property
    def mean(self) -> int | None:
        """Of the finished attempts."""
        return _mean([score(row) for row in self.finished]) if self.finished else None

    @cached_property
    def has_roster(self) -> bool:
        return any(line.student.listed for line in self.lines)

    @cached_property
    def flags(self) -> dict[str, list[str]]:
        """What the instructor should check about a student, for those who have any such thing."""
        found = names.doubts([line.student for line in self.lines])
        for line in self.lines:
            if self.has_roster and not line.student.listed:
                found[line.student.id].insert(0, "Not on the roster")
            if self.homework.is_visitor(line.student):
                found[line.student.id].insert(0, "Came through another set")
            if (seen := line.student.saw_solution) and any(x.touched > seen for x in line.every):
                found[line.student.id].insert(0, "Answered after opening a worked solution")
        return {student: said for student, said in found.items() if said}

    @property
    def stamp(self) -> str:
        """It changes whenever the results do, so a page can ask if it is out of date."""
        seen = [(x.student, [(r.id, r.version, r.set_aside) for r in x.every]) for x in self.lines]
        return hashed(ascii(seen))[:16]


def _mean(scores: Sequence[Q]) -> int:
    return whole(sum(scores, ZERO) / len(scores))


def _counted(rows: Sequence[AttemptRow]) -> AttemptRow | None:
    """After a correction a student may have two, and the better one counts."""
    standing = [row for row in rows if not row.set_aside] or rows
    return max(standing, key=lambda row: (score(row), row.revision is None), default=None)


def of(library: Library, homework: Homework) -> Results:
    """A set with a roster leaves out those who came to its exercises through another set."""
    ids, sat = homework.exercise_ids, defaultdict(list)
    with library.database.read() as connection:
        for exercise_id in ids:
            for row in store.at(connection, exercise_id):
                sat[row.student].append(row)
        students = classroom_students.of(connection, homework.id, ids)
        counted = [] if homework.is_set else store.common_faults(connection, homework.id)
    if homework.is_set and any(x.listed and x.homework == homework.id for x in students):
        students = [x for x in students if not homework.is_visitor(x)]
    lines = [
        Line(
            x,
            [_counted([row for row in sat[x.id] if row.exercise_id == at]) for at in ids],
            sat[x.id],
        )
        for x in sorted(students, key=lambda x: (names.folded(x.name), x.student_id))
    ]
    faults = [(SUBJECTS.faults[fault], people, times) for fault, people, times in counted]
    return Results(homework, lines, faults)


def counts(library: Library, listed: Sequence[Exercise]) -> dict[str, tuple[int, int]]:
    """For each exercise: the attempts begun, and those finished."""
    with library.database.read() as connection:
        found = store.counts(connection, [each.id for each in listed])
    return {each.id: found.get(each.id, (0, 0)) for each in listed}


def _moment(seconds: int) -> str:
    return as_datetime(seconds).strftime("%Y-%m-%d %H:%M:%S")


def _attempt_cells(row: AttemptRow | None) -> Cells:
    if row is None:
        return ["", "no", "0", "0", "0", "", "", "", ""]
    return [
        str(whole(score(row))),
        "yes" if row.verdict else "no",
        *map(str, (whole(progress(row)), row.mistakes, row.hints)),
        row.verdict or "",
        str(row.variant or ""),
        _moment(row.started),
        _moment(row.touched),
    ]


def _of_exercise(results: Results) -> Iterator[Cells]:
    heads = "score finished progress mistakes hints verdict variant started_utc last_utc"
    yield heads.split()
    yield from (_attempt_cells(line.counted[0]) for line in results.lines)


def _of_set(results: Results) -> Iterator[Cells]:
    yield [*(as_text_cell(each.plan.title) for each in results.homework.members), "mean", "check"]
    for line in results.lines:
        scores = (str(whole(score(row))) if row else "" for row in line.counted)
        yield [*scores, str(line.mean), "; ".join(results.flags.get(line.student.id, ()))]


def to_gradebook(results: Results) -> str:
    """A line for each student, from the name to the student ID."""
    heads, *rows = (_of_set if results.homework.is_set else _of_exercise)(results)
    lines = [
        [as_text_cell(line.student.name), *cells, as_text_cell(line.student.student_id)]
        for line, cells in zip(results.lines, rows, strict=True)
    ]
    return to_csv([["name", *heads, "student_id"], *lines])
