"""Who is who, keys and times, on SQLite and on PostgreSQL."""

import csv
import io

import pytest

from app.classroom import (
    admission,
    answering,
    attempts,
    exercises,
    homework,
    keys,
    results,
    sets,
    starting,
    students,
    times,
)
from app.classroom.homework import Homework
from app.classroom.keys import Caller
from app.classroom.roster import Listed
from app.classroom.times import Conflict, Times
from app.lp.errors import Refusal
from app.sessions.access import Forbidden, NotFound, new_token
from app.simplex.moves import Pivot as P
from app.store import classroom_students
from app.store.sessions import now
from tests.classroom.school import TIED, Student, finish, plan

HOUR = 3600


@pytest.fixture
def library(either_library):
    return either_library


class Week:
    """A set of two exercises."""

    def __init__(self, library, teacher):
        self.library, self.teacher = library, teacher
        self.id = sets.build(
            library, "Week", [plan(title="One"), plan(title="Two")], Times(), teacher
        )

    @property
    def work(self):
        return homework.managed(self.library, self.id, Caller(self.teacher))

    def start(self, place, name, owner=None, **more):
        return Student(self.library, self.work.members[place], name, owner, **more)

    def sit(self, place, name, owner=None, mistakes=0, **more):
        student = self.start(place, name, owner, **more)
        for move in [P(2, "x2"), P(0, "x2")][:mistakes]:
            student.does(answering.move, move)
        finish(student)
        return student

    @property
    def people(self):
        return [line.student for line in results.of(self.library, self.work).lines]

    def gradebook(self, *columns):
        content = results.to_gradebook(results.of(self.library, self.work))
        rows = csv.DictReader(io.StringIO(content.removeprefix("\ufeff")))
        return sorted(
            tuple(row[each] for each in columns or ("name", "One", "Two")) for row in rows
        )

    def opens_link(self, student):
        [key], owner = students.personal_keys(self.library, [student], self.teacher), new_token()
        keys.adopt(self.library.database, key, owner)
        return owner


@pytest.fixture
def week(library, teacher):
    return Week(library, teacher)


def test_namesakes_who_begin_in_different_orders_keep_their_own_marks(week):
    first, second = new_token(), new_token()
    week.sit(0, "Wei Zhang", first, mistakes=2, student_id="1001")
    week.sit(1, "Wei Zhang", second, student_id="1002")
    week.sit(0, None, second)
    week.sit(1, None, first, mistakes=1)
    assert week.gradebook("student_id", "One", "Two") == [
        ("1001", "60", "75"),
        ("1002", "100", "100"),
    ]


def test_one_private_link_opens_every_attempt_of_a_set(week, library):
    phone, laptop = new_token(), new_token()
    first, second = week.start(0, "Ana", phone), week.start(1, "Ana", phone)
    assert first.key == second.key
    keys.adopt(library.database, first.key, laptop)
    assert attempts.own(library, second.id, Caller(laptop)).row.name == "Ana"
    assert week.start(0, None, laptop).id == first.id


def test_equal_names_from_two_browsers_are_flagged_and_never_joined(week):
    week.sit(0, "Zoë Müller")
    week.sit(1, "Muller, Zoe")
    week.sit(1, "Bo Berg")
    assert week.gradebook("name", "One", "Two", "check") == [
        ("Bo Berg", "", "100", ""),
        ("Muller, Zoe", "", "100", "Name like Zoë Müller"),
        ("Zoë Müller", "100", "", "Name like Muller, Zoe"),
    ]


def test_a_fresh_start_from_one_browser_is_flagged(week, library):
    owner = new_token()
    week.sit(0, "Mickey", owner, mistakes=2)
    starting.forget(library, owner)
    week.sit(0, "Ana", owner)
    assert week.gradebook("name", "check")[0] == ("Ana", "Began in the same browser as Mickey")


@pytest.mark.parametrize(("best", "counted"), [(False, "60"), (True, "100")])
def test_a_merge_keeps_every_attempt_and_both_links(week, library, best, counted):
    old, new = new_token(), new_token()
    earlier = week.sit(0, "Ana", old, mistakes=2)
    with library.database.write() as connection:
        connection.exec_driver_sql(f"UPDATE attempts SET started = 1 WHERE id = '{earlier.id}'")
    week.sit(0, "Ana L.", new, student_id="7")
    later = week.sit(1, None, new, mistakes=1)
    students.merge(library, week.work, week.people, best=best)
    assert week.gradebook("name", "One", "Two", "student_id") == [("Ana", counted, "75", "7")]
    assert len(students.attempts_of(library, week.work, week.people)) == 3
    assert attempts.own(library, later.id, Caller(old)).row.name == "Ana"
    keys.adopt(library.database, attempts.private_key(earlier.now, new), new_token())
    students.count_attempt(library, earlier.now.row)
    assert week.gradebook("One") == [("60",)]


def test_a_new_name_survives_an_answer_that_was_under_way(week, library):
    student = week.start(0, "ana")
    under_way = student.now
    students.edit(library, week.people[0], "Ana Lima", "42", None)
    answering.move(under_way, 0, P(1, "x2"))
    assert (student.now.row.name, week.gradebook("name", "student_id")) == (
        "Ana Lima",
        [("Ana Lima", "42")],
    )


def test_a_reissued_link_ends_the_old_ones_and_keeps_the_marks(week, library):
    owner = new_token()
    student = week.sit(0, "Ana", owner, mistakes=1)
    [handed_out] = students.personal_keys(library, week.people, week.teacher)
    students.reissue(library, week.people[0])
    for key in (student.key, handed_out):
        with pytest.raises(NotFound):
            keys.adopt(library.database, key, new_token())
    with pytest.raises(Forbidden):
        attempts.own(library, student.id, Caller(owner))
    assert (
        attempts.own(library, student.id, Caller(week.opens_link(week.people[0]))).row.mistakes == 1
    )


def test_deleting_attempts_leaves_no_name_behind(week, library):
    owners = [new_token() for _ in range(3)]
    sat = [week.start(0, f"Junk {k}", owner).now.row for k, owner in enumerate(owners)]
    students.delete_attempts(library, sat[:2])
    assert week.gradebook("name") == [("Junk 2",)]
    with library.database.read() as connection:
        assert classroom_students.find(connection, sat[0].student) is None


def test_a_roster_lets_in_its_students_and_nobody_else_by_any_link(week, library):
    early = new_token()
    begun = week.start(0, "Eve", early)
    students.enlist(library, week.work, [Listed("Ana", "1"), Listed("Bo", "2")])
    for owner in (None, new_token(), early):
        with pytest.raises(Forbidden, match="roster"):
            week.start(1, "Ana", owner, student_id="1")
    finish(begun)
    week.sit(1, "Somebody else", week.opens_link(week.people[0]))
    assert week.gradebook("name", "One", "Two", "check") == [
        ("Ana", "", "100", ""),
        ("Bo", "", "", ""),
        ("Eve", "100", "", "Not on the roster"),
    ]


def test_a_longer_roster_adds_only_the_newcomers_and_changes_no_link(week, library):
    students.enlist(library, week.work, [Listed("Ana"), Listed("Bo", "2")])
    before = students.personal_keys(library, week.people, week.teacher)
    assert (
        students.enlist(
            library, week.work, [Listed("ana", "1"), Listed("Bo", "2"), Listed("Cy", "3")]
        )
        == 1
    )
    assert students.personal_keys(library, week.people, week.teacher)[:2] == before
    assert week.gradebook("name", "student_id") == [("Bo", "2"), ("Cy", "3"), ("ana", "1")]


def test_on_a_shared_computer_the_link_opened_last_says_who_works(week, library):
    students.enlist(library, week.work, [Listed("Ana"), Listed("Bo")])
    owner, sat = new_token(), []
    for key in students.personal_keys(library, week.people, week.teacher)[::-1]:
        keys.adopt(library.database, key, owner)
        sat.append(week.start(0, None, owner))
    assert [each.now.row.name for each in sat] == ["Bo", "Ana"]
    with pytest.raises(Forbidden):
        attempts.own(library, sat[0].id, Caller(owner))


def test_exercises_that_are_put_in_a_set_later_join_only_what_one_browser_did(library, teacher):
    made = [exercises.create(library, plan(title=title), teacher)[0] for title in ("One", "Two")]
    own = new_token()
    for exercise in made:
        finish(Student(library, exercise, "Ana", own))
        finish(Student(library, exercise, "Bo", new_token()))
    work = homework.find(
        library, sets.create(library, "Later", [each.id for each in made], teacher)
    )
    lines = results.of(library, work).lines
    assert [(x.student.name, len(x.every)) for x in lines] == [("Ana", 2), ("Bo", 1), ("Bo", 1)]


def test_the_link_to_one_exercise_gives_no_hold_on_a_student_of_its_set(week, library):
    week.start(0, "Ana")
    other, single = new_token(), Homework.of(week.work.members[0])
    keys.adopt(library.database, homework.secret_key(library, single, week.teacher), other)
    with pytest.raises(Forbidden, match="belongs to a set"):
        students.require_own(library, single, week.people, other)


def test_a_replaced_secret_link_never_works_again(week, library):
    thief, work = new_token(), week.work
    old = homework.secret_key(library, work, week.teacher)
    keys.adopt(library.database, old, thief)
    sets.managed(library, week.id, thief)
    theirs = homework.secret_key(library, work, thief)
    new = homework.new_key(library, work, week.teacher)
    for each in (week.id, work.members[0].id):
        with pytest.raises(Forbidden):
            homework.managed(library, each, Caller(thief), to_read=True)
    keys.adopt(library.database, new, thief)
    for key in (old, theirs):
        with pytest.raises(NotFound):
            keys.adopt(library.database, key, new_token())
    assert homework.secret_key(library, week.work, week.teacher) == new


def test_an_assistant_reads_until_the_link_is_replaced(week, library):
    assistant = new_token()
    keys.adopt(
        library.database, homework.assistant_key(library, week.work, week.teacher), assistant
    )
    for each in (week.id, week.work.members[0].id):
        assert homework.managed(library, each, Caller(assistant), to_read=True).read_only
        with pytest.raises(Forbidden, match="assistant"):
            homework.managed(library, each, Caller(assistant))
    homework.revoke_assistants(library, week.work)
    with pytest.raises(Forbidden):
        homework.managed(library, week.work.members[0].id, Caller(assistant), to_read=True)
    assert not week.work.read_only


def test_a_sets_times_hold_under_the_link_of_each_exercise(week, library, monkeypatch):
    start = now()
    homework.set_times(library, week.work, Times(start + HOUR, start + 2 * HOUR))
    with pytest.raises(Conflict, match="not open yet"):
        week.start(0, "Ana")
    monkeypatch.setattr(times, "now", lambda: start + HOUR)
    student = week.start(0, "Ana")
    monkeypatch.setattr(times, "now", lambda: start + 2 * HOUR)
    with pytest.raises(Conflict, match="closed since"):
        student.does(answering.move, P(1, "x2"))
    with pytest.raises(Conflict, match="closed"):
        week.start(1, "Bo")


def test_an_extension_is_for_one_student_and_holds_back_the_solution(week, library):
    owner = new_token()
    ana, bo = week.start(0, "Ana", owner), week.start(0, "Bo")
    homework.set_times(library, week.work, Times(None, now() - 1, shows_solution=True))
    assert admission.solution_is_out(library, bo.now.exercise, bo.now.window)
    students.extend(library, week.people[:1], now() + HOUR)
    finish(ana)
    week.sit(1, None, owner)
    with pytest.raises(Conflict, match="closed"):
        bo.does(answering.move, P(1, "x2"))
    assert not admission.solution_is_out(library, bo.now.exercise, bo.now.window)


def test_new_words_reach_those_who_have_begun_and_are_no_correction(week, library):
    student = week.start(0, "Ana")
    exercises.edit(library, week.work.members[0], plan(title="First", instructions="Take care"))
    assert (student.now.plan.instructions, student.now.row.revision) == ("Take care", None)


def test_a_correction_loses_no_mark_and_the_better_score_counts(week, library):
    owner = new_token()
    done, halfway = week.sit(0, "Ana", owner, mistakes=1), week.start(0, "Bo")
    exercises.edit(library, week.work.members[0], plan(TIED, title="One", task="compute"))
    finish(halfway)
    again = week.start(0, None, owner, again=True)
    assert (done.now.plan.task, again.now.plan.task) == ("choose-pivots", "compute")
    assert len(again.now.state.tableau.rows) == 2
    assert week.gradebook("name", "One") == [("Ana", "75"), ("Bo", "100")]
    exercises.edit(library, week.work.members[0], plan(title="One"))
    week.sit(0, None, owner, again=True)
    assert week.gradebook("name", "One")[0] == ("Ana", "100")
    assert again.now.plan.task == "compute"


def test_a_new_notation_offers_no_second_try(week, library):
    owner = new_token()
    done = week.sit(0, "Ana", owner, mistakes=2)
    exercises.edit(library, week.work.members[0], plan(title="One", notation="tucker"))
    assert not done.now.is_outdated and week.start(0, None, owner, again=True).id == done.id


def test_a_corrected_model_no_longer_marks_those_who_began_at_the_old_one(library, teacher):
    exercise, _ = exercises.create(library, plan("max x; x <= 10", task="formulate"), teacher)
    student = Student(library, exercise)
    exercises.edit(library, exercise, plan("max x; x <= 100", task="formulate"))
    with pytest.raises(Conflict, match="corrected"):
        student.does(answering.reply, attempts.Asked.TEXT, "max x; x <= 100")


def test_a_student_is_known_again_by_the_address_when_the_id_arrives(week, library):
    students.enlist(library, week.work, [Listed("Ann Lee", "a@example.edu", "a@example.edu")])
    assert students.enlist(library, week.work, [Listed("Ann Ray", "55", "a@example.edu")]) == 0
    assert week.gradebook("name", "student_id") == [("Ann Ray", "55")]


def test_answers_after_a_look_at_the_solution_are_flagged(week, library, monkeypatch):
    student = week.start(0, "Sam")
    admission.note_solution_seen(library, week.people[0])
    assert week.gradebook("check") == [("",)]
    monkeypatch.setattr(answering, "now", lambda: now() + HOUR)
    finish(student)
    assert week.gradebook("check") == [("Answered after opening a worked solution",)]


@pytest.mark.parametrize("extended", range(3))
def test_an_extension_survives_when_a_new_set_joins_a_students_lines(library, teacher, extended):
    made = [exercises.create(library, plan(title=x), teacher)[0] for x in ("A", "B", "C")]
    phone, until = new_token(), now() + HOUR
    for exercise in made:
        Student(library, exercise, "Ana", phone)
    [line] = results.of(library, Homework.of(made[extended])).lines
    students.extend(library, [line.student], until)
    set_id = sets.create(library, "Later", [each.id for each in made], teacher)
    [line] = results.of(library, homework.find(library, set_id)).lines
    assert line.student.closes_at == until


def test_a_refused_name_saves_no_extension(week, library):
    week.start(0, "Ana")
    with pytest.raises(Refusal):
        students.edit(library, week.people[0], "", "", now() + HOUR)
    assert [(each.name, each.closes_at) for each in week.people] == [("Ana", None)]
