"""The task `formulate`: a model is right if it has the story's feasible set and objective."""

import re
from collections.abc import Sequence

from app.formats.literals import excerpt
from app.formats.typed.writer import as_typed, write_typed
from app.lp import proofs
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, Q, is_whole
from app.lp.problem import Constraint, Problem, Relation, Sense, Terms, weighted_sum
from app.render import text
from app.simplex.comparing import FeasibleSet, Point, Undecided
from app.simplex.state import State
from app.stepping.blocks import Block, Paragraph
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.quiz import Part, Quiz, Writing
from app.subjects.tableau.quizzes import typed_models
from app.subjects.tableau.quizzes.faults import QuizFault
from app.views.problem import ranges, typeset

_STRICT = re.compile(r"^[^#]*?(?<![-=<>])[<>](?![=>])", re.M)
_VERBS = {Sense.MAX: "maximise", Sense.MIN: "minimise"}


def _in_full(point: Terms) -> str:
    return ", ".join(f"{text.name(name)} = {text.number(value)}" for name, value in point.items())


def _with_names_of(story: Problem, model: Problem) -> Problem:
    known = typed_models.known_as(model.variable, story.variable)
    if strange := [name for name in model.variable if name not in known]:
        big = ". For a big M, write a number that is large enough" * strange[0].startswith("M")
        given = text.listed(map(as_typed, story.variable), 40)
        raise Refusal(f"{excerpt(strange[0])} is not one of the variables: use only {given}{big}")
    return typed_models.renamed(model, known, list(story.variable))


def _why_refused(model: Problem, point: Terms) -> str:
    if broken := proofs.broken_rows(model, point):
        return f"it breaks your {text.constraint(broken[0])}"
    name = next(name for name in model.integers if not is_whole(point[name]))
    return f"you have made {text.name(name)} an integer"


def _where_unequal(points: FeasibleSet, model: Problem, story: Problem, sign: int) -> Point | None:
    """A feasible point at which the model's objective is not `sign` times the story's."""
    gap = weighted_sum([(ONE, model.costs), (Q(-sign), story.costs)])
    equal = Constraint("equal", gap, Relation.EQ, sign * story.constant - model.constant)
    return points.point_breaking([equal]) if gap or equal.rhs else None


def _of_objective(points: FeasibleSet, model: Problem, story: Problem) -> Mistake | None:
    """Minimising −z is maximising z. The two need agree only on the feasible set."""
    sign = model.sense.sign * story.sense.sign
    if (point := _where_unequal(points, model, story, sign)) is None:
        return None
    if _where_unequal(points, model, story, -sign) is None:
        words = (
            f"Your constraints are right, but the story does not want to {_VERBS[model.sense]} "
            f"{text.linear(model.costs, model.constant)}."
        )
        return Mistake(QuizFault.WRONG_SENSE, words)
    factors = {sign * model.costs.get(name, Q(0)) / size for name, size in story.costs.items()}
    if len(factors) == 1 and min(factors) > 0 and model.costs.keys() == story.costs.keys():
        how = (
            "differs from the story's by a constant"
            if min(factors) == 1
            else "is in other units than the story's"
        )
        raise Refusal(
            f"your model has the right best points, but its objective {how}. That is no mistake: "
            "mend it, and check again"
        )
    own, wanted = model.objective_at(point), story.objective_at(point)
    aims = "" if sign > 0 else f", and it is one to {_VERBS[story.sense]}"
    return Mistake(
        QuizFault.WRONG_OBJECTIVE,
        f"Your constraints are right. At {_in_full(point)}, your objective is {text.number(own)}, "
        f"but the story's is {text.number(wanted)}{aims}.",
    )


def compared(model: Problem, story: Problem) -> Mistake | None:
    model, points = _with_names_of(story, model), FeasibleSet(story)
    try:
        if point := FeasibleSet(model).point_outside(story):
            words = f"Your model allows {_in_full(point)}, but the story does not."
            return Mistake(QuizFault.ALLOWS_TOO_MUCH, words)
        if point := points.point_outside(model):
            words = (
                f"The story allows {_in_full(point)}, but your model does not: "
                f"{_why_refused(model, point)}."
            )
            return Mistake(QuizFault.ALLOWS_TOO_LITTLE, words)
        return _of_objective(points, model, story)
    except Undecided as cause:
        raise Refusal(
            f"your model could not be compared with the story's, so it was not marked: {cause}. "
            "Try writing each condition of the story as one plain constraint"
        ) from None


class _Model(Writing):
    example = "max …\n… <= …\n… >= …"

    def __init__(self, story: Problem, limits: Limits) -> None:
        self._story, self._limits = story, limits
        names = [as_typed(name) for name in story.variable]
        self.prompt = (
            f"Write the model, in the variable{'s' * (len(names) > 1)} {text.listed(names, 40)}."
        )
        self.advice = (
            f"One constraint on each line. A variable is non-negative unless you add a line such "
            f"as free {names[0]}. For whole numbers add int {names[0]}, and for 0 or 1, bin "
            f"{names[0]}."
        )

    def judge(self, given: str) -> Mistake | None:
        if self._story.integers and _STRICT.search(given):
            raise Refusal(
                "among whole numbers, < and > differ from <= and >=, so this was not marked: use "
                "only <=, >= and ="
            )
        return typed_models.judged(given, lambda model: compared(model, self._story), self._limits)

    def answer(self) -> str:
        return write_typed(self._story)

    def hints(self) -> list[str]:
        story = self._story
        return [
            f"The aim is to {_VERBS[story.sense]}. One right model has "
            f"{text.count(len(story.constraints), 'constraint')}, besides {ranges(story)}.",
            f"The objective is {text.linear(story.costs, story.constant)}.",
            *(f"One constraint is {text.constraint(row)}." for row in story.constraints),
        ]


class Formulate(Quiz):
    weights = (4,)
    shows_problem = False

    def __init__(self, state: State, _options: Options, limits: Limits) -> None:
        self._story, self._limits = state.problem, limits

    def part(self, done: Sequence[str]) -> Part:
        return _Model(self._story, self._limits)

    def given(self, done: Sequence[str]) -> list[Block]:
        return []

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        said = (
            "Any model with the same feasible points and the same objective as this one is right."
        )
        return [Paragraph(said), *typeset(self._story, whole=True)]

    def notes(self) -> list[str]:
        points = FeasibleSet(self._story)
        try:
            listed = points.listed
            is_empty = listed == [] or (not self._story.integers and points.is_empty)
        except Undecided:
            listed, is_empty = None, False
        if is_empty:
            return ["Your model has no feasible point, so every model that has none is right."]
        if not self._story.integers or listed:
            return []
        return [
            "The integer points of your model cannot be listed: there are too many, or some "
            "variable is continuous. Answers are compared by branch and bound instead. One that "
            "this cannot settle is sent back to the student, unmarked."
        ]
