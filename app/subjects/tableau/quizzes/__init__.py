"""The tasks in which a student answers questions about a problem, and makes no pivot."""

from collections.abc import Callable

from app.lp.limits import Limits
from app.simplex.state import State
from app.stepping.marking import Task
from app.stepping.options import Options
from app.stepping.quiz import Quiz
from app.subjects.tableau.options import CUTS, EVERY_ROW, METHOD, NOTATION, RULE, SLACKNESS, TIES
from app.subjects.tableau.quizzes.derive_cut import DeriveCut
from app.subjects.tableau.quizzes.formulate import Formulate
from app.subjects.tableau.quizzes.graphical import Graphical
from app.subjects.tableau.quizzes.ranging import Ranging
from app.subjects.tableau.quizzes.standard_form import StandardFormQuiz
from app.subjects.tableau.quizzes.write_dual import WriteDual

_OPTIONS = tuple(each.key for each in (NOTATION, METHOD, RULE, TIES, EVERY_ROW, CUTS, SLACKNESS))


def _task(title: str, note: str, asked: str, uses: str = "") -> Task:
    return Task(title, note, asked, is_quiz=True, ignores=tuple(x for x in _OPTIONS if x != uses))


_QUIZZES: dict[str, tuple[Task, Callable[[State, Options, Limits], Quiz]]] = {
    "formulate": (
        _task(
            "Formulate a model",
            "From your story. Your model stays hidden.",
            "Write the model that the story describes.",
        ),
        Formulate,
    ),
    "graphical": (
        _task(
            "Solve it graphically",
            "The feasible sides, then the best vertex.",
            "Find the feasible side of each line. Then find the optimal vertex, and its "
            "coordinates.",
        ),
        Graphical,
    ),
    "standard-form": (
        _task(
            "Write the standard form",
            "The equations, or the first tableau.",
            "Write the problem in standard form.",
        ),
        StandardFormQuiz,
    ),
    "write-dual": (
        _task(
            "Write the dual",
            "In any order, scaling or sign convention.",
            "Write the dual of the problem.",
            SLACKNESS.key,
        ),
        WriteDual,
    ),
    "ranging": (
        _task(
            "Find prices and ranges",
            "Sensitivity, from the final tableau.",
            "From the final tableau, give the shadow prices, and the ranges in which its basis "
            "stays optimal.",
            NOTATION.key,
        ),
        Ranging,
    ),
    "derive-cut": (
        _task(
            "Derive a Gomory cut",
            "From a row that the student chooses.",
            "Choose a row of the relaxation’s final tableau, and derive its Gomory cut.",
            NOTATION.key,
        ),
        DeriveCut,
    ),
}
TASKS = {name: task for name, (task, _) in _QUIZZES.items()}


def make(task: Task, state: State, options: Options, limits: Limits) -> Quiz:
    return dict(_QUIZZES.values())[task](state, options, limits)
