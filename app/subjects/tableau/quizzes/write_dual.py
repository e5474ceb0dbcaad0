"""The task `write-dual`, and then the dual's solution by complementary slackness."""

from collections.abc import Iterator, Mapping, Sequence

from app.formats.symbols import name_key
from app.formats.typed.writer import write_typed
from app.lp import duality
from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Problem, Terms, dot, numbering
from app.render import text
from app.simplex.outcomes import Optimal
from app.simplex.propose import finish
from app.simplex.state import State, start
from app.stepping.blanks import Blank, LabelledBlanks
from app.stepping.blocks import Block, Bullets, Paragraph
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.quiz import Part, Quiz, Writing
from app.subjects.tableau.options import SLACKNESS
from app.subjects.tableau.quizzes import dual_matching, dual_rules, typed_models
from app.subjects.tableau.quizzes.dual_matching import Convention, Standing
from app.subjects.tableau.quizzes.faults import QuizFault
from app.views import typed_numbers
from app.views.problem import ranges, typeset


class _Dual(Writing):
    example = "min …\n… >= …\ny1 >= 0"

    def __init__(self, primal: Problem, limits: Limits) -> None:
        self.primal, self._limits = primal, limits
        taken = {name_key(name) for name in primal.variable}
        count, found = len(primal.constraints), duality.dual(primal)
        stem = next((x for x in "yxuv" if not taken & {f"{x}{i + 1}" for i in range(count)}), "y")
        names = [f"{stem}{i + 1}" for i in range(count)]
        self.dual = typed_models.renamed(
            found, dict(zip(found.variable, names, strict=True)), names
        )
        pairs = (
            f"{name} for {row.name}" for name, row in zip(names, primal.constraints, strict=True)
        )
        self.prompt = f"Write its dual, with {text.listed(pairs, 20)}."
        self.advice = (
            f"One constraint on each line. Give each sign as {names[0]} >= 0, {names[0]} <= 0 or "
            f"free {names[0]}."
        )
        self.example = self.example.replace("y1", names[0]).replace("min", "min or max")

    def _in_own_names(self, model: Problem) -> Problem | Mistake:
        names, keys = list(self.dual.variable), [name_key(x).lower() for x in model.variable]
        if (numbered := numbering(keys)) is None and (len(keys) > 1 or len(names) > 1):
            raise Refusal(f"call the dual variables {text.listed(names, 20)}")
        numbers = numbered[1] if numbered else [1] * len(keys)
        if len(set(numbers)) < len(numbers):
            raise Refusal(f"spell each dual variable in one way: {text.listed(names, 20)}")
        if not all(0 < number <= len(names) for number in numbers):
            said = (
                "The dual has one variable for each constraint of the primal, which makes "
                f"{len(names)}: {text.names(names)}."
            )
            return Mistake(QuizFault.WRONG_COUNT, said)
        if model.integers:
            return Mistake(QuizFault.WRONG_RESTRICTION, "No variable of a dual is an integer.")
        new = {x: names[number - 1] for x, number in zip(model.variable, numbers, strict=True)}
        return typed_models.renamed(model, new, names)

    def read(self, given: str) -> Mistake | Convention:
        """What is wrong with the answer, or else how its variables stand to the true ones."""
        found: list[Convention] = []

        def judge(model: Problem) -> Mistake | None:
            if isinstance(own := self._in_own_names(model), Mistake):
                return own
            if convention := dual_matching.convention_of(own, self.dual):
                found.append(convention)
                return None
            if dual_matching.has_scaled_objective(own, self.dual):
                raise Refusal(
                    "your objective is a multiple of the dual's, so its optimum would not equal "
                    "the primal's. That is no mistake: mend it, and check again"
                )
            return dual_rules.broken_rule(own, self.primal, self.dual)

        return typed_models.judged(given, judge, self._limits) or found[0]

    def judge(self, given: str) -> Mistake | None:
        return found if isinstance(found := self.read(given), Mistake) else None

    def answer(self) -> str:
        return write_typed(self.dual)

    def hints(self) -> list[str]:
        dual = self.dual
        return [
            f"The dual is a {dual_rules.KINDS[dual.sense]}. Its costs are the right-hand sides, "
            "and each column of the primal gives one of its constraints.",
            f"Its objective is {text.linear(dual.costs, dual.constant)}, with {ranges(dual)}.",
            *(f"{text.name(row.name)} gives {text.constraint(row)}." for row in dual.constraints),
        ]


class _Slackness(LabelledBlanks):
    """The dual's solution, in the student's own convention."""

    def __init__(self, asked: _Dual, optimum: Optimal, convention: Convention) -> None:
        self._point = optimum.point
        self._dual = dual_matching.in_convention(asked.dual, convention)
        self._rows = {
            convention[y].name: row
            for y, row in zip(asked.dual.variable, asked.primal.constraints, strict=True)
        }
        right = {x: optimum.duals[self._rows[x].name] / factor for x, factor in convention.values()}
        self._right = {name: right[name] for name in asked.dual.variable}
        self.prompt = (
            f"The primal has the optimum {text.point(optimum.point)}. "
            "Find the solution of your dual by complementary slackness."
        )

    def conditions(self) -> list[str]:
        loose = (
            f"{row.name} has the slack {text.number(abs(slack))}, so {text.name(name)} = 0."
            for name, row in self._rows.items()
            if (slack := row.slack(self._point))
        )
        tight = (
            f"{text.name(row.name)} is not 0, so {text.linear(row.terms)} = {text.number(row.rhs)}."
            for row in self._dual.constraints
            if self._point[row.name]
        )
        return [*loose, *tight]

    def _broken(self, values: Terms) -> Iterator[tuple[Terms, str]]:
        """Each condition that the values break, with the variables in it."""
        for name, row in self._rows.items():
            if values[name] and (slack := row.slack(self._point)):
                yield (
                    {name: values[name]},
                    f"{row.name} has the slack {text.number(abs(slack))} at this point. What does "
                    "that say of its variable?",
                )
        for row in self._dual.constraints:
            left = f"{text.linear(row.terms)} comes to {text.number(dot(row.terms, values))}"
            if self._point[row.name] and row.slack(values):
                yield (
                    row.terms,
                    f"{text.name(row.name)} is not 0, so its dual constraint must be tight. But "
                    f"{left}, and not to {text.number(row.rhs)}.",
                )
            elif not row.holds_at(values):
                yield row.terms, f"Your values break {text.constraint(row)}: {left}."
        for name, each in self._dual.variable.items():
            if (each.lower == 0 and values[name] < 0) or (each.upper == 0 and values[name] > 0):
                yield (
                    {name: values[name]},
                    f"{text.name(name)} must be {dual_rules.restriction(each)}.",
                )

    def _diagnosis(self, name: str, values: Mapping[str, Q]) -> tuple[str, str]:
        broken = list(self._broken(values))
        return QuizFault.NOT_COMPLEMENTARY, next(
            (said for terms, said in broken if name in terms), broken[0][1]
        )

    def marked(self, typed: Mapping[str, str], limits: Limits) -> list[Blank]:
        blanks = [Blank(name, text.name(name), typed.get(name, "")) for name in self._right]
        found = typed_numbers.marked_together(
            blanks, self._right, lambda x: not any(self._broken(x)), self._diagnosis, limits
        )
        return typed_numbers.as_one_slip(found)

    def answers(self) -> Mapping[str, Q]:
        return self._right

    def group_of(self, key: str) -> tuple[str, str]:
        return "The dual’s solution", f"{text.name(key)} ="

    def hints(self) -> list[str]:
        rule = (
            "A constraint with slack has the dual variable 0. A variable that is not 0 has a "
            "tight dual constraint."
        )
        return [
            rule,
            *filter(None, [" ".join(self.conditions())]),
            f"One solution is {text.point(self._right)}.",
        ]


class WriteDual(Quiz):
    def __init__(self, state: State, options: Options, limits: Limits) -> None:
        if state.problem.integers:
            raise Refusal(
                "an integer program has no dual to write: take out its integer declarations"
            )
        primal = duality.with_signs_only(state.problem)
        if not primal.constraints:
            raise Refusal("the problem has no constraint, so its dual has no variable")
        self._asked = _Dual(primal, limits)
        self.weights = (4, 2) if options.is_on(SLACKNESS.key) else (4,)
        if len(self.weights) > 1 and not self._optimum:
            raise Refusal("complementary slackness needs an optimum, and this problem has none")

    @cached_property
    def _optimum(self) -> Optimal | None:
        verdict = finish(start(self._asked.primal))[1]
        return verdict if isinstance(verdict, Optimal) else None

    def _convention(self, done: Sequence[str]) -> Convention:
        found = self._asked.read(done[0]) if done else None
        if found is None or isinstance(found, Mistake):
            return {name: Standing(name, Q(1)) for name in self._asked.dual.variable}
        return found

    def _slackness(self, done: Sequence[str]) -> _Slackness:
        assert self._optimum, "only a problem with an optimum has a second part"
        return _Slackness(self._asked, self._optimum, self._convention(done))

    def part(self, done: Sequence[str]) -> Part:
        return self._slackness(done) if done else self._asked

    def given(self, done: Sequence[str]) -> list[Block]:
        return typeset(self._asked.primal, whole=True)

    def worksheet(self) -> list[Block]:
        second = [Paragraph(self._slackness(()).prompt)] if len(self.weights) > 1 else []
        return [*super().worksheet(), *second]

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        dual = dual_matching.in_convention(self._asked.dual, self._convention(done))
        blocks = typeset(dual, whole=True)
        if len(self.weights) == 1:
            return blocks
        part = self._slackness(done)
        value = text.number(dual.objective_at(part.answers()))
        said = (
            f"{text.point(part.answers())} meets these and the dual's constraints. It gives "
            f"{value}, as the primal does."
        )
        return [*blocks, Bullets(part.conditions()), Paragraph(said)]
