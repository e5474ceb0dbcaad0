"""The rules of dualising that a wrong dual breaks, in words."""

from collections.abc import Iterator

from app.lp.numbers import ONE, ZERO
from app.lp.problem import Problem, Relation, Sense, Variable
from app.render import text
from app.stepping.blocks import RHS_COLUMN
from app.stepping.mistakes import Mistake
from app.subjects.tableau.quizzes import dual_matching
from app.subjects.tableau.quizzes.dual_matching import Convention
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.quizzes.typed_models import Pairing, differing, entries_of, paired

KINDS = {Sense.MAX: "maximisation", Sense.MIN: "minimisation"}


def restriction(variable: Variable) -> str:
    ends = {(ZERO, None): "non-negative", (None, ZERO): "non-positive", (None, None): "free"}
    return ends.get((variable.lower, variable.upper), "bounded")


class _Comparison:
    def __init__(
        self, own: Problem, primal: Problem, dual: Problem, convention: Convention
    ) -> None:
        self.own, self.primal, self.convention = own, primal, convention
        self.wanted = dual_matching.in_convention(dual, convention)
        self.row_of = dict(zip(dual.variable, primal.constraints, strict=True))

    def _turned(self, name: str) -> str:
        """A sentence for a variable whose row the student seems to have multiplied by −1."""
        if self.convention[name].factor > 0:
            return ""
        return f" The rest of your dual takes {self.row_of[name].name} multiplied by −1."

    def _of_objective(self) -> Iterator[Mistake]:
        own, wanted, sign = self.own, self.wanted, ONE
        if own.sense is not wanted.sense:
            sign = min(ONE, -ONE, key=lambda each: len(differing(own.costs, wanted.costs, each)))
            if sign > 0:
                said = f"The dual of a {KINDS[self.primal.sense]} is a {KINDS[wanted.sense]}."
                yield Mistake(QuizFault.WRONG_SENSE, said)
        for name in differing(own.costs, wanted.costs, sign):
            yield Mistake(
                QuizFault.WRONG_OBJECTIVE,
                f"The right-hand sides become the dual's costs. You give {text.name(name)} the "
                "cost "
                f"{text.number(own.costs.get(name, ZERO))}: look at "
                f"{self.row_of[name].name}.{self._turned(name)}",
            )
        if own.constant not in (ZERO, sign * wanted.constant):
            yield Mistake(
                QuizFault.WRONG_OBJECTIVE,
                "The dual's objective keeps the primal's constant, and has no other.",
            )

    def _has_wrong_relation(self, pair: Pairing) -> bool:
        relation = self.wanted.constraints[pair.wanted].relation
        return self.own.constraints[pair.own].relation is not (
            relation if pair.scale > 0 else relation.flipped
        )

    def _of_row(self, pair: Pairing) -> Iterator[Mistake]:
        row, wanted = self.own.constraints[pair.own], self.wanted.constraints[pair.wanted]
        name = text.name(wanted.name)
        place = f"Your constraint {pair.own + 1}, for {name}"
        for key in pair.differing:
            if key == RHS_COLUMN:
                said = (
                    f"the primal's costs become the right-hand sides, and {text.number(row.rhs)} "
                    f"does not fit the cost of {name}."
                )
                yield Mistake(QuizFault.WRONG_RIGHT_SIDE, f"{place}: {said}")
            else:
                said = (
                    "each column of the primal becomes a row. The "
                    f"{text.number(row.terms.get(key, ZERO))} of "
                    f"{text.name(key)} does not fit the coefficient of {name} in "
                    f"{self.row_of[key].name}."
                )
                yield Mistake(QuizFault.WRONG_COEFFICIENT, f"{place}: {said}{self._turned(key)}")
        if self._has_wrong_relation(pair):
            kind = restriction(self.primal.variable[wanted.name])
            result = (
                "an equation"
                if wanted.relation is Relation.EQ
                else f"a {text.RELATIONS[wanted.relation]} constraint"
            )
            turned = ", before you multiply it by a negative number" * (
                pair.scale < 0 and wanted.relation is not Relation.EQ
            )
            said = f"a {kind} variable of a {KINDS[self.primal.sense]} gives {result}{turned}."
            yield Mistake(QuizFault.WRONG_RELATION, f"{place}: {said}")

    def _of_rows(self) -> Iterator[Mistake]:
        own, wanted = self.own.constraints, self.wanted.constraints
        if len(own) != len(wanted):
            yield Mistake(
                QuizFault.WRONG_COUNT,
                "The dual has one constraint for each variable of the primal, which makes "
                f"{len(wanted)}. "
                f"You have {len(own)}, besides the sign restrictions.",
            )
        entries = ([entries_of(row) for row in rows] for rows in (own, wanted))
        for pair in paired(next(entries), next(entries), self._has_wrong_relation):
            yield from self._of_row(pair)

    def _of_signs(self) -> Iterator[Mistake]:
        for name, wanted in self.wanted.variable.items():
            if (own := restriction(self.own.variable[name])) == restriction(wanted):
                continue
            row, factor = self.row_of[name], self.convention[name].factor
            kind = f"a {text.RELATIONS[row.relation]} row of a {KINDS[self.primal.sense]}"
            kind = (
                "an equation"
                if row.relation is Relation.EQ
                else kind + ", which you have multiplied by −1" * (factor < 0)
            )
            said = (
                f"{row.name} is {kind}, so its variable is {restriction(wanted)}. Your "
                f"{text.name(name)} is {own}."
            )
            yield Mistake(QuizFault.WRONG_RESTRICTION, said)

    def mistakes(self) -> list[Mistake]:
        return [*self._of_objective(), *self._of_rows(), *self._of_signs()]


def broken_rule(own: Problem, primal: Problem, dual: Problem) -> Mistake:
    """The first, under the sign convention that leaves the fewest. `own` is not the dual."""
    own = dual_matching.with_signs_as_bounds(own, len(dual.constraints))
    every = (
        _Comparison(own, primal, dual, each).mistakes()
        for each in dual_matching.sign_conventions(dual)
    )
    unclear = Mistake(
        QuizFault.WRONG_RESTRICTION,
        "A sign restriction of yours contradicts another. Give each variable one line: y1 >= 0, "
        "y1 <= 0 or free y1.",
    )
    fewest = min(every, key=len)
    return fewest[0] if fewest else unclear
