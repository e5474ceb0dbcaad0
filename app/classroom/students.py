"""What an instructor does with students: the roster, names, links, extensions and attempts."""

from collections.abc import Collection, Sequence

import sqlalchemy as sa

from app.classroom import keys, names
from app.classroom.homework import Homework, lock_row
from app.classroom.keys import Caller
from app.classroom.roster import MOST_LISTED, Listed
from app.classroom.score import score
from app.lp.errors import OverLimit, Refusal
from app.sessions.access import Forbidden, NotFound, derived_id, hashed, new_id
from app.sessions.library import Library
from app.store import classroom, classroom_attempts, classroom_keys, sessions
from app.store import classroom_students as store
from app.store.classroom_attempts import AttemptRow
from app.store.classroom_keys import KeyRow, Lock
from app.store.classroom_students import StudentRow


def chosen(library: Library, homework: Homework, ids: Collection[str]) -> list[StudentRow]:
    """Those on the roster come first, and then the earliest."""
    with library.database.read() as connection:
        present = store.of(connection, homework.id, homework.exercise_ids)
    if not ids:
        raise Refusal("tick at least one student first")
    if len(found := [each for each in present if each.id in ids]) < len(set(ids)):
        raise NotFound("there is no such student: they were merged with another, or deleted")
    return sorted(found, key=lambda each: not each.listed)


def require_own(
    library: Library, homework: Homework, students: Sequence[StudentRow], owner: str
) -> None:
    """A student of another set has marks there, so only its instructor may change them."""
    with library.database.read() as connection:
        for other in {each.homework or homework.id for each in students} - {homework.id}:
            lock = Lock.SET if classroom.find_set(connection, other) else Lock.EXERCISE
            if not keys.may_change(connection, lock, other, Caller(owner)):
                raise Forbidden("that student belongs to a set: open the set's secret link first")


def edit(
    library: Library, student: StudentRow, name: str, student_id: str, closes_at: int | None
) -> None:
    """All of it is saved, or none."""
    _check_extension([student], closes_at)
    values = {"name": names.checked_name(name), "student_id": names.checked_id(student_id)}
    with library.database.write() as connection:
        store.update(connection, [student.id], closes_at=closes_at, **values)


def _check_extension(students: Sequence[StudentRow], closes_at: int | None) -> None:
    is_new = any(each.closes_at != closes_at for each in students)
    if closes_at and is_new and closes_at <= sessions.now():
        raise Refusal("the end of that extension has passed already: check its date and its year")


def extend(library: Library, students: Sequence[StudentRow], closes_at: int | None) -> None:
    _check_extension(students, closes_at)
    with library.database.write() as connection:
        store.update(connection, [each.id for each in students], closes_at=closes_at)


def attempts_of(
    library: Library, homework: Homework, students: Sequence[StudentRow]
) -> list[AttemptRow]:
    with library.database.read() as connection:
        rows = classroom_attempts.of_students(connection, [each.id for each in students])
    within = set(homework.exercise_ids)
    return [row for row in rows if row.exercise_id in within]


def rivals(rows: Sequence[AttemptRow]) -> list[list[AttemptRow]]:
    """Attempts at one version of one exercise, of which only one can count."""
    groups: dict[tuple[str, int | None], list[AttemptRow]] = {}
    for row in rows:
        groups.setdefault((row.exercise_id, row.revision), []).append(row)
    return [group for group in groups.values() if len(group) > 1]


def merge(
    library: Library, homework: Homework, students: Sequence[StudentRow], *, best: bool
) -> None:
    """Into the first. Of two attempts at one exercise, the `best` counts, or else the earlier."""
    if len(students) < 2:
        raise Refusal("tick at least two students to merge")
    with library.database.write() as connection:
        lock_row(connection, homework)
        kept = store.merge(connection, students)
        if homework.is_set:
            store.update(connection, [kept.id], homework=homework.id)
        for group in rivals(classroom_attempts.of_students(connection, [kept.id])):
            _count(connection, max(group, key=score) if best else group[0], group)


def _count(connection: sa.Connection, row: AttemptRow, group: Sequence[AttemptRow]) -> None:
    classroom_attempts.set_aside(connection, [each.id for each in group])
    classroom_attempts.set_aside(connection, [row.id], aside=False)


def count_attempt(library: Library, row: AttemptRow) -> None:
    """This one counts, in place of the student's others at the same version of the exercise."""
    with library.database.write() as connection:
        for group in rivals(classroom_attempts.of_students(connection, [row.student or ""])):
            if any(each.id == row.id for each in group):
                _count(connection, row, group)


def delete_attempts(library: Library, rows: Sequence[AttemptRow]) -> None:
    """A student who is left with none goes too, unless they are on the roster."""
    with library.database.write() as connection:
        for row in rows:
            sessions.delete(connection, row.id)
        store.delete_idle(connection)


def personal_keys(library: Library, students: Sequence[StudentRow], owner: str) -> list[str]:
    """The keys for an instructor to hand out. One browser always gets the same ones."""
    found = [derived_id(owner, "student", each.id, each.salt) for each in students]
    pairs = zip(students, found, strict=True)
    with library.database.write() as connection:
        classroom_keys.put(
            connection, [KeyRow(Lock.STUDENT, x.id, hashed(key)) for x, key in pairs]
        )
    return found


def reissue(library: Library, student: StudentRow) -> None:
    """Every link and browser that opened the student's work stops doing so."""
    with library.database.write() as connection:
        store.update(connection, [student.id], salt=new_id())
        sat = [row.id for row in classroom_attempts.of_students(connection, [student.id])]
        classroom_keys.revoke(connection, Lock.STUDENT, [student.id])
        classroom_keys.revoke(connection, Lock.ATTEMPT, sat)


def enlist(library: Library, homework: Homework, roster: Sequence[Listed]) -> int:
    """Add to the roster, and say how many were new.

    One who is on it is known by the ID, the address, or else a name that has no other ID. Their
    line is brought up to date, and their link stays.
    """
    with library.database.write() as connection:
        lock_row(connection, homework)
        listed = [each for each in store.of(connection, homework.id) if each.listed]
        by_sign = {
            names.folded(sign): x for x in listed for sign in (x.email, x.student_id) if sign
        }
        by_name = {names.folded(x.name): x for x in sorted(listed, key=lambda x: not x.student_id)}
        new, matched = [], set()
        for name, student_id, email in roster:
            namesake = by_name.get(names.folded(name))
            alike = [by_sign.get(names.folded(student_id)), by_sign.get(names.folded(email))]
            alike += [namesake] if namesake and not (student_id and namesake.student_id) else []
            if known := next((x for x in alike if x and x.id not in matched), None):
                matched.add(known.id)
                is_better = student_id and (student_id != email or not known.student_id)
                values = {
                    "student_id": student_id if is_better else known.student_id,
                    "email": email or known.email,
                }
                store.update(connection, [known.id], name=name, **values)
            else:
                new.append(
                    StudentRow(
                        new_id(),
                        homework.id,
                        name,
                        student_id,
                        sessions.now(),
                        True,
                        email=email or None,
                    )
                )
        if len(listed) + len(new) > MOST_LISTED:
            raise OverLimit(f"a roster holds no more than the limit of {MOST_LISTED:,} students")
        store.insert(connection, new)
    return len(new)


def set_listed(library: Library, students: Sequence[StudentRow], *, listed: bool) -> None:
    """One who is taken off the roster keeps any attempts, and can start no other."""
    with library.database.write() as connection:
        store.update(connection, [each.id for each in students], listed=listed)
        store.delete_idle(connection)
