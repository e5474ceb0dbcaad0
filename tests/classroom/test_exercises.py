"""An exercise's life, on SQLite and on PostgreSQL."""

import csv
import io
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from app.classroom import (
    answering,
    attempts,
    commands,
    exchange,
    exercises,
    hints,
    keys,
    results,
    sets,
    starting,
)
from app.classroom.homework import Homework, secret_key
from app.classroom.keys import Caller
from app.classroom.plan import Recipe
from app.classroom.score import progress, score, whole
from app.classroom.times import Conflict
from app.examples import examples
from app.lp.errors import Refusal
from app.sessions.access import Forbidden, NotFound, new_token
from app.sessions.origin import Origin
from app.simplex.moves import Pivot as P
from app.store import classroom_tables
from tests.classroom.school import WYNDOR, Student, finish, plan, sit


@pytest.fixture
def library(either_library):
    return either_library


@pytest.fixture
def exercise(library, teacher):
    return exercises.create(library, plan(title="Wyndor"), teacher)[0]


def rows_of(gradebook):
    return list(csv.reader(io.StringIO(gradebook.removeprefix("\ufeff"))))


def test_the_migration_makes_the_tables_that_the_queries_expect(library):
    own = {t.name for t in vars(classroom_tables).values() if isinstance(t, sa.Table)}
    options = {"include_object": lambda _, name, kind, *rest: kind != "table" or name in own}
    with library.database.read() as connection:
        context = MigrationContext.configure(connection, opts=options)
        assert compare_metadata(context, classroom_tables.metadata) == []


def test_the_score_follows_its_stated_formula(library, exercise):
    student = Student(library, exercise)
    student.does(answering.move, P(2, "x2"))
    student.does(hints.take)
    student.does(hints.take)
    student.does(answering.move, P(1, "x2"))
    assert (whole(progress(student.now.row)), score(student.now.row)) == (33, 20)
    student.does(answering.move, P(2, "x1"))
    student.does(answering.verdict, "optimal")
    assert score(student.now.row) == 100 * 3 / (3 + 1 + 2 / 2)


def test_sending_an_answer_again_changes_nothing(library, exercise):
    student = Student(library, exercise)
    for _ in range(2):
        student.does(answering.move, P(2, "x2"))
        student.does(hints.take, 1)
    for _ in range(2):
        assert answering.move(student.now, 0, P(1, "x2")) is None
    with pytest.raises(answering.Stale):
        answering.move(student.now, 0, P(0, "x1"))
    row = student.now.row
    assert (row.mistakes, row.hints, row.step, len(student.now.session.tree)) == (1, 1, 1, 2)


def test_of_two_right_moves_at_once_only_one_is_made(library, exercise):
    student = Student(library, exercise)
    one, other = student.now, student.now
    answering.move(one, 0, P(1, "x2"))
    with pytest.raises(answering.Stale):
        answering.move(other, 0, P(0, "x1"))
    assert len(student.now.session.tree) == 2


@pytest.mark.parametrize(("row", "step", "mistakes"), [(2, 1, 0), (3, 0, 1)])
def test_a_double_click_is_one_answer(library, exercise, row, step, mistakes):
    student = Student(library, exercise)
    for attempt in (student.now, student.now):
        commands.carry_out(attempt, 0, {"kind": "pivot", "row": row, "column": "x2"})
    assert (student.now.row.step, student.now.row.mistakes) == (step, mistakes)


def test_a_browser_that_starts_many_times_at_once_has_one_attempt(library, exercise):
    owner = new_token()
    with ThreadPoolExecutor(4) as pool:
        ids = set(pool.map(lambda _: Student(library, exercise, owner=owner).id, range(4)))
    assert len(ids) == len(results.of(library, Homework.of(exercise)).attempts) == 1


def test_a_secret_link_lets_another_browser_in_and_nothing_else_does(library, exercise, teacher):
    other, student = new_token(), Student(library, exercise)
    for caller in (Caller(other), Caller(), Caller(token=student.key)):
        with pytest.raises(Forbidden):
            exercises.managed(library, exercise.id, caller)
    keys.adopt(library.database, secret_key(library, Homework.of(exercise), teacher), other)
    assert [each.id for each in exercises.held_by(library, other)] == [exercise.id]


def test_a_forgotten_attempt_opens_again_only_by_its_link(library, exercise):
    owner = new_token()
    student = Student(library, exercise, owner=owner)
    starting.forget(library, owner)
    with pytest.raises(Forbidden):
        attempts.own(library, student.id, Caller(owner))
    keys.adopt(library.database, student.key, owner)
    assert attempts.own(library, student.id, Caller(owner)).row.name == "Ana"


def test_an_edit_and_a_first_attempt_never_cross(library, exercise, teacher):
    starting.try_out(library, exercise, teacher)
    exercises.edit(library, exercise, plan(title="Second", rule="bland"))
    with pytest.raises(Conflict, match="edited just now"):
        Student(library, exercise)
    edited = exercises.find(library, exercise.id)
    Student(library, edited)
    assert exercises.copy(library, edited, teacher).plan.title == "Second (copy)"
    assert len(results.of(library, Homework.of(edited)).attempts) == 1


def test_a_closed_exercise_takes_no_answers_until_it_opens_again(library, exercise):
    student = Student(library, exercise)
    exercises.set_closed(library, exercise, closed=True)
    with pytest.raises(Conflict, match="closed"):
        student.does(answering.move, P(1, "x2"))
    with pytest.raises(Conflict, match="closed"):
        Student(library, exercises.find(library, exercise.id))
    exercises.set_closed(library, exercise, closed=False)
    assert student.does(answering.move, P(1, "x2")) is None


def test_deleting_an_exercise_takes_its_attempts_and_keys(library, exercise):
    student = Student(library, exercise)
    student.does(answering.move, P(2, "x2"))
    exercises.delete(library, exercise)
    with pytest.raises(NotFound):
        library.open_any(student.id)
    with pytest.raises(NotFound):
        keys.adopt(library.database, student.key, "anyone")


def test_results_rank_the_mistakes_and_keep_names_as_text(library, exercise):
    first, second = Student(library, exercise, "=1+1"), Student(library, exercise, "Zoë, «Z»")
    for student, move in ((first, P(0, "x2")), (first, P(2, "x2")), (second, P(2, "x2"))):
        student.does(answering.move, move)
    finish(second)
    found = results.of(library, Homework.of(exercise))
    assert found.faults == [("Not the smallest ratio", 2, 2), ("A zero as the pivot", 1, 1)]
    gradebook = results.to_gradebook(found)
    assert gradebook.startswith("\ufeff")
    assert [row[:6] for row in rows_of(gradebook)[1:]] == [
        ["'=1+1", "0", "no", "0", "2", "0"],
        ["Zoë, «Z»", "75", "yes", "100", "1", "0"],
    ]


def test_nobody_puts_anothers_exercise_in_a_set(library, exercise):
    with pytest.raises(Forbidden):
        sets.create(library, "Mine now", [exercise.id], new_token())


def test_an_exported_set_imports_again_as_the_same_plans(library, teacher):
    recipe = Recipe(2, 2, seed=5, variants=True)
    plans = [
        plan(prelude=(P(1, "x2"),), task="compute", rule="bland", instructions="Un\n\ndeux é"),
        replace(plan(hints=False), origin=Origin(recipe.made().given), recipe=recipe),
    ]
    made = [exercises.create(library, each, teacher)[0] for each in plans]
    owner = new_token()
    _, set_id = exchange.import_file(library, exchange.export(made, "Week 2").encode(), owner)
    group = sets.managed(library, set_id, owner)
    assert (group.title, [e.plan for e in group.members]) == ("Week 2", [e.plan for e in made])


@pytest.mark.parametrize("junk", [None, 7, "x", [], [[]], {"a": 1}, True])
def test_a_damaged_file_is_refused_whole_or_read(library, exercise, junk):
    document = json.loads(exchange.export([exercise, exercise]))
    for part in (document, document["exercises"][1], document["exercises"][1]["start"]):
        for key, kept in list(part.items()):
            part[key], owner = junk, new_token()
            with suppress(Refusal):
                exchange.import_file(library, json.dumps(document).encode(), owner)
            assert len(exercises.held_by(library, owner)) in (0, 2)
            part[key] = kept


@pytest.mark.parametrize("rule", ["dantzig", "bland"])
def test_each_student_gets_a_variant_of_their_own_and_of_the_same_length(library, teacher, rule):
    recipe = Recipe(3, 3, seed=1, pivots=3, variants=True)
    varied = replace(plan(rule=rule), origin=Origin(recipe.made().given), recipe=recipe)
    exercise, _ = exercises.create(library, varied, teacher)
    sat = [Student(library, exercise).now for _ in range(8)]
    assert [each.row.variant for each in sat] == list(range(1, 9))
    assert len({each.row.par for each in sat}) == 1
    assert len({str(each.state.problem) for each in sat}) == 8


@pytest.mark.parametrize(
    ("text", "settings", "cause"),
    [
        (WYNDOR, {"method": "elimination", "task": "read-tableau"}, "for a system, the task"),
        (WYNDOR, {"method": "gomory"}, "integer variables"),
        (WYNDOR, {"method": "revised", "task": "compute"}, "no tableau to compute"),
        (WYNDOR, {"instructions": "x" * 4001}, "4,000"),
        ("max x1\n" + "x1 <= 1\n" * 21, {}, "20 rows"),
    ],
)
def test_an_exercise_that_cannot_be_sat_is_refused_with_the_reason(library, text, settings, cause):
    with pytest.raises(Refusal, match=cause):
        sit(library, text, **settings)


def test_a_required_rule_that_cycles_is_lifted_so_that_the_student_can_finish(library):
    student = sit(library, examples()["gass"].text, rule="dantzig")
    for number in range(10):
        student.does(answering.move, P(number % 2, f"x{number % 6 + 1}"))
    assert student.does(answering.move, P(2, "x1")) is None
    assert student.now.row.mistakes == 0
