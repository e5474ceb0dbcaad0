"""The task `standard-form`: equations in non-negative variables, under any new names."""

from collections.abc import Sequence

from app.formats.typed.writer import write_typed
from app.lp.limits import Limits
from app.lp.problem import Problem
from app.lp.standard import standard_form
from app.render import text
from app.simplex.state import State
from app.stepping.blocks import Block, Paragraph
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.quiz import Part, Quiz, Writing
from app.subjects.tableau.quizzes import typed_models, written_equations
from app.subjects.tableau.quizzes.standard_choices import mistakes_in
from app.subjects.tableau.quizzes.written_equations import Written
from app.views import problem as problem_view


class _Equations(Writing):
    prompt = "Write it in standard form: as equations, or as the first tableau."
    example = "… + s1 = …\n… - s2 = …"
    advice = (
        "Name new variables as you like, such as s1, or x' and x''. All are taken as non-negative. "
        "A tableau needs a first line of names that ends in RHS. The objective may be left out."
    )

    def __init__(self, problem: Problem, limits: Limits) -> None:
        self._problem, self._limits, self._form = problem, limits, standard_form(problem.relaxed())

    def _first(self, readings: Sequence[Written]) -> Mistake | None:
        fewest = min((mistakes_in(each, self._problem) for each in readings), key=len)
        return fewest[0] if fewest else None

    def judge(self, given: str) -> Mistake | None:
        problem = self._problem
        if written_equations.is_grid(given):
            return self._first(written_equations.from_grid(given, problem, self._limits))
        typed, penalised = written_equations.without_big_m(given, problem)
        return typed_models.judged(
            written_equations.as_model(typed, problem),
            lambda model: self._first(written_equations.from_model(model, problem, penalised)),
            self._limits,
        )

    def answer(self) -> str:
        return write_typed(problem_view.as_problem(self._form))

    def hints(self) -> list[str]:
        rules = (
            "A ≤ row gains a slack, and a ≥ row loses a surplus. A variable that may be negative "
            "is replaced by non-negative ones."
        )
        rows = problem_view.as_problem(self._form).constraints
        replaced = [
            x for each in self._form.substitutions.values() for x in problem_view.substitution(each)
        ]
        return [rules, *replaced, *(f"{row.name} becomes {text.constraint(row)}." for row in rows)]


class StandardFormQuiz(Quiz):
    weights = (4,)

    def __init__(self, state: State, _options: Options, limits: Limits) -> None:
        self._problem, self._limits = state.problem, limits

    def part(self, done: Sequence[str]) -> Part:
        return _Equations(self._problem, self._limits)

    def given(self, done: Sequence[str]) -> list[Block]:
        return problem_view.typeset(self._problem, whole=True)

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        said = "The new variables may have other names, and the rows another order or scale."
        return [
            *problem_view.standard_form(standard_form(self._problem.relaxed())),
            Paragraph(said, "quiet"),
        ]
