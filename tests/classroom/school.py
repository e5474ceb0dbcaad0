"""Short ways to set an exercise and to sit it."""

from app.classroom import answering, attempts, exercises, starting
from app.classroom.plan import plan_with, usual_settings
from app.formats import read_problem
from app.lp.limits import DEFAULT_LIMITS
from app.sessions.library import Library
from app.sessions.origin import Origin
from app.simplex.moves import Pivot as P
from app.store import schema
from app.store.database import Database

# Hillier and Lieberman's Wyndor Glass: 36 at (2, 6), with the dual values 0, 3/2 and 1.
WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
TIED = "max 2x1 + x2\n2x1 - x2 <= 4\nx1 + x2 <= 2"
DIET = "min 3x1 + 4x2\n2x1 + x2 >= 8\nx1 + 2x2 >= 10\nx1 + x2 >= 7"
MIXED = "max 2x1 + x2\nx1 + x2 >= 2\nx1 + 2x2 <= 6"
UNBOUNDED = "max x1 + x2\nx1 - x2 <= 1"
INFEASIBLE = "max x1\nx1 + x2 <= 1\nx1 + x2 >= 3"
INTEGER = "max x2\n3x1 + 2x2 <= 6\n-3x1 + 2x2 <= 0\nint x1, x2"


def library_at(url):
    database = Database(str(url))
    schema.migrate(database)
    return Library(database, DEFAULT_LIMITS, 4_000_000)


def plan(text=WYNDOR, prelude=(), **settings):
    problem = read_problem(text).problem if isinstance(text, str) else text
    return plan_with(Origin(problem, prelude), None, usual_settings() | settings)


class Student:
    """Each call opens the attempt afresh, as a request does."""

    def __init__(self, library, exercise, name="Ana", owner=None, **options):
        attempt, self.key = starting.start(library, exercise, name, owner, **options)
        self.library, self.id = library, attempt.row.id

    @property
    def now(self):
        return attempts.load(self.library, self.id)

    def does(self, answer, *given):
        attempt = self.now
        return answer(attempt, attempt.row.step, *given)


def sit(library, text=WYNDOR, prelude=(), **settings):
    exercise, _ = exercises.create(library, plan(text, prelude, **settings), "teacher")
    return Student(library, exercise)


def finish(student):
    student.does(answering.move, P(1, "x2"))
    student.does(answering.move, P(2, "x1"))
    student.does(answering.verdict, "optimal")
