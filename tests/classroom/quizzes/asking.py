"""Short ways to ask the parts of a quiz."""

from app.lp.limits import DEFAULT_LIMITS
from tests.classroom.school import plan


def quiz(problem, task, **settings):
    made = plan(problem, task=task, **settings)
    return made.quiz(made.origin.state(), DEFAULT_LIMITS)


def first_part(problem, task, **settings):
    return quiz(problem, task, **settings).part(())


def marked(part, typed):
    return {blank.key: blank for blank in part.marked(typed, DEFAULT_LIMITS)}
