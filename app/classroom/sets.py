"""Sets: several exercises, in order, under one link."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import sqlalchemy as sa

from app.classroom import exercises, keys, setting
from app.classroom.exercises import Exercise
from app.classroom.keys import Caller
from app.classroom.names import folded
from app.classroom.plan import Plan, plan_to_json
from app.classroom.times import ALWAYS, Times
from app.lp.errors import OverLimit, Refusal
from app.sessions.access import NotFound, derived_id, hashed, new_id, one_line
from app.sessions.library import Library
from app.stepping.stored import dumps
from app.store import classroom as store
from app.store import classroom_attempts, classroom_students
from app.store.classroom_keys import Lock
from app.store.classroom_students import StudentRow
from app.store.sessions import now

MOST_EXERCISES = 50


@dataclass(frozen=True)
class ExerciseSet:
    id: str
    title: str
    members: Sequence[Exercise]
    times: Times

    def after(self, exercise_id: str) -> Exercise | None:
        pairs = zip(self.members, self.members[1:], strict=False)
        return next((later for earlier, later in pairs if earlier.id == exercise_id), None)


def _filled(connection: sa.Connection, row: store.SetRow) -> ExerciseSet:
    members = list(map(Exercise.of, store.members(connection, row.id)))
    return ExerciseSet(row.id, row.title, members, Times.of(row))


def find(library: Library, set_id: str | None) -> ExerciseSet | None:
    if not set_id or not set_id.isalnum():
        return None
    with library.database.read() as connection:
        row = store.find_set(connection, set_id)
        return _filled(connection, row) if row else None


def managed(library: Library, set_id: str, owner: str, *, to_read: bool = False) -> ExerciseSet:
    if (found := find(library, set_id)) is None:
        raise NotFound("there is no such set")
    require_key(library, found, owner, to_read=to_read)
    return found


def require_key(library: Library, group: ExerciseSet, owner: str, *, to_read: bool = False) -> bool:
    """Whether the owner may only read. They are given such a key to each of its exercises."""
    with library.database.read() as connection:
        read_only = keys.require(connection, Lock.SET, group.id, Caller(owner), to_read=to_read)
        lacking = [
            each.id
            for each in group.members
            if not keys.held_key(connection, Lock.EXERCISE, each.id, owner, read_only=read_only)
        ]
    for member in lacking:
        with library.database.write() as connection:
            keys.grant(connection, Lock.EXERCISE, member, owner, read_only=read_only)
    return read_only


def holding(library: Library, exercise: Exercise) -> list[store.SetRow]:
    with library.database.read() as connection:
        return store.sets_with(connection, exercise.id)


def held_by(library: Library, owner: str) -> list[ExerciseSet]:
    with library.database.read() as connection:
        return [_filled(connection, row) for row in store.sets_held_by(connection, hashed(owner))]


def _fill(
    connection: sa.Connection, set_id: str, title: str, members: Sequence[str], owner: str
) -> None:
    if not (title := one_line(title)):
        raise Refusal("give the set a title")
    if not (members := list(dict.fromkeys(members))):
        raise Refusal("choose at least one exercise for the set")
    if len(members) > MOST_EXERCISES:
        raise OverLimit(f"a set holds no more than the limit of {MOST_EXERCISES} exercises")
    for member in members:
        keys.require(connection, Lock.EXERCISE, member if member.isalnum() else "", Caller(owner))
    store.fill_set(connection, set_id, title, members)
    _take_in_students(connection, set_id, members)


def unshared(library: Library, members: Sequence[str], set_id: str | None, owner: str) -> list[str]:
    """The members, with a copy in place of each newcomer that is in another set already.

    One exercise in two sets has one list of attempts, so neither set's roster or times would hold.
    """
    found = []
    for member in dict.fromkeys(members):
        exercise = exercises.managed(library, member, Caller(owner))
        holders = [group.id for group in holding(library, exercise)]
        is_shared = holders and set_id not in holders
        found.append(exercises.create(library, exercise.plan, owner)[0].id if is_shared else member)
    return found


def _take_in_students(connection: sa.Connection, set_id: str, members: Sequence[str]) -> None:
    """Those who began an exercise before it was in a set become the set's students.

    Two of them are known to be one person if they gave one name in one browser, which still
    holds both.
    """
    present = classroom_students.of(connection, set_id, members)
    present = [x for x in present if x.homework in (set_id, None, *members) and not x.listed]
    if not (arriving := {each.id for each in present if each.homework != set_id}):
        return
    classroom_students.update(connection, arriving, homework=set_id)
    sat: dict[str | None, set[str]] = {each.id: set() for each in present}
    for row in classroom_attempts.of_students(connection, [each.id for each in present]):
        sat[row.student].add(row.exercise_id)
    first: dict[tuple[str, str, str], StudentRow] = {}
    for each in present:
        signs = each.browser_hash or each.id, folded(each.name), each.student_id
        kept = first.setdefault(signs, each)
        if kept is each or not arriving & {each.id, kept.id} or sat[each.id] & sat[kept.id]:
            continue
        held = classroom_students.held_by(connection, each.browser_hash or "")
        if {each.id, kept.id} <= {x.id for x in held}:
            first[signs] = classroom_students.merge(connection, [kept, each])
            sat[kept.id] |= sat[each.id]


def insert(
    connection: sa.Connection,
    title: str,
    members: Sequence[str],
    owner: str,
    times: Times = ALWAYS,
    set_id: str = "",
) -> str:
    row = store.SetRow(set_id or new_id(), "", now(), *times.checked())
    store.insert_set(connection, row)
    _fill(connection, row.id, title, members, owner)
    keys.grant(connection, Lock.SET, row.id, owner)
    return row.id


def create(library: Library, title: str, members: Sequence[str], owner: str) -> str:
    with library.database.write() as connection:
        return insert(connection, title, members, owner)


def build(
    library: Library, title: str, plans: Sequence[Plan], times: Times, owner: str, nonce: str = ""
) -> str:
    """A set of new exercises, all of them or none. A form that is sent twice makes one set."""
    plans = [setting.checked(plan, library.limits) for plan in plans]
    sent = dumps([nonce or new_id(), title, times, *map(plan_to_json, plans)])
    set_id = derived_id(owner, sent)
    with suppress(sa.exc.IntegrityError), library.database.write() as connection:
        made = [exercises.insert(connection, new_id(), plan, owner)[0].id for plan in plans]
        insert(connection, title, made, owner, times, set_id)
    return set_id


def edit(
    library: Library, group: ExerciseSet, title: str, members: Sequence[str], owner: str
) -> None:
    with library.database.write() as connection:
        _fill(connection, group.id, title, members, owner)


def append(library: Library, group: ExerciseSet, exercise: Exercise, owner: str) -> None:
    edit(library, group, group.title, [each.id for each in (*group.members, exercise)], owner)


def delete(library: Library, set_id: str) -> None:
    """Its exercises and their attempts stay. Its roster and its times go."""
    with library.database.write() as connection:
        store.delete_set(connection, set_id)
        classroom_students.leave(connection, set_id)
        classroom_students.delete_idle(connection)
