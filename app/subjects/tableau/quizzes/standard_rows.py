"""A student's equations beside one standard form: which row is wrong, and which sign."""

from collections import Counter
from collections.abc import Iterator, Mapping

from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Relation, Terms
from app.lp.standard import Equation, StandardForm
from app.render import text
from app.stepping.blocks import RHS_COLUMN
from app.stepping.mistakes import Fault, Mistake
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.quizzes.typed_models import Pairing, differing, paired
from app.subjects.tableau.quizzes.written_equations import ARTIFICIAL, Written


class Comparison:
    """The student's rows beside the form's. `columns` takes their names to the form's."""

    def __init__(self, written: Written, form: StandardForm, columns: Mapping[str, str]) -> None:
        self.written, self.form, self.columns = written, form, columns
        self.own_name = {column: text.name(name) for name, column in columns.items()}
        self.uses = Counter(x for row in written.rows for x in row.terms if x not in columns)

    def _known(self, terms: Terms) -> dict[str, Q]:
        return {self.columns[x]: size for x, size in terms.items() if x in self.columns}

    def _name(self, column: str) -> str:
        return self.own_name.get(column, text.name(column))

    def _is_artificial(self, name: str) -> bool:
        return bool(ARTIFICIAL.fullmatch(name)) or name in self.written.penalised

    def _added(self, row: Constraint, equation: Equation) -> dict[str, Q]:
        """A row's own variables, without an artificial one that it has beside them.

        Whatever its name, one that is added beside a subtracted one is artificial.
        """
        added = {x: size for x, size in row.terms.items() if x not in self.columns}
        if len(added) > 1 or not equation.slack:
            added = {x: size for x, size in added.items() if not self._is_artificial(x)}
        surplus = {x: size for x, size in added.items() if size < 0}
        is_pair = len(added) == 2 and len(surplus) == 1 and all(self.uses[x] == 1 for x in added)
        return surplus if is_pair and equation.slack else added

    def _of_slack(self, pair: Pairing) -> str | None:
        row, equation = self.written.rows[pair.own], self.form.equations[pair.wanted]
        added, relation = self._added(row, equation), equation.constraint.relation
        kind = f"{equation.name} is a {text.RELATIONS[relation]} row"
        if row.relation is not Relation.EQ:
            return "it is still an inequality. Standard form has only equations."
        if not relation.side:
            return (
                f"{equation.name} is an equation already, so it needs no slack, but you add "
                f"{text.names(added)}. An artificial variable would be called a1, a2 and so on."
                if added
                else None
            )
        if len(added) != 1:
            return (
                f"{kind}, so it needs one new variable to make up the difference, and has "
                f"{len(added) or 'none'}."
            )
        [(name, size)] = added.items()
        if self.uses[name] > 1:
            return (
                f"{text.name(name)} stands in another row too, but each inequality needs a "
                "variable of its own."
            )
        if size * pair.scale * relation.side > 0:
            return None
        how = "a slack is added to" if relation.side > 0 else "a surplus is subtracted from"
        turned = ", and multiplying the row by a negative number reverses that sign too" * (
            pair.scale < 0
        )
        return f"{text.name(name)} has the wrong sign. {kind}, so {how} its left side{turned}."

    def _of_entry(self, place: str, key: str, own: Q, wanted: Q) -> Mistake:
        what = (
            "the right-hand side" if key == RHS_COLUMN else f"the coefficient of {self._name(key)}"
        )
        if own == -wanted:
            return Mistake(Fault.SIGN_SLIP, f"{place}: {what} has the wrong sign.")
        fault = QuizFault.WRONG_RIGHT_SIDE if key == RHS_COLUMN else QuizFault.WRONG_COEFFICIENT
        return Mistake(fault, f"{place}: {what} should not be {text.number(own)}.")

    def _of_rows(self) -> Iterator[Mistake]:
        rows, equations = self.written.rows, self.form.equations
        own = [self._known(row.terms) | {RHS_COLUMN: row.rhs} for row in rows]
        wanted = [
            {x: a for x, a in e.terms.items() if x != e.slack} | {RHS_COLUMN: e.rhs}
            for e in equations
        ]
        pairs = paired(own, wanted, lambda pair: bool(self._of_slack(pair)))
        for pair in pairs:
            place = f"Your row {pair.own + 1}, for {equations[pair.wanted].name}"
            for key in pair.differing:
                yield self._of_entry(
                    place,
                    key,
                    own[pair.own].get(key, ZERO),
                    pair.scale * wanted[pair.wanted].get(key, ZERO),
                )
            if said := self._of_slack(pair):
                yield Mistake(QuizFault.WRONG_SLACK, f"{place}: {said}")
        for j in sorted(set(range(len(equations))) - {pair.wanted for pair in pairs}):
            yield Mistake(
                QuizFault.WRONG_COUNT,
                f"No row of yours stands for {text.constraint(equations[j].constraint)}.",
            )
        for i in sorted(set(range(len(rows))) - {pair.own for pair in pairs}):
            yield Mistake(
                QuizFault.WRONG_COUNT, f"Your row {i + 1} stands for no constraint of the problem."
            )

    def _of_objective(self) -> Iterator[Mistake]:
        written, problem = self.written, self.form.problem
        if written.costs is None:
            return
        own, (wanted, shift) = self._known(written.costs), self.form.in_columns(problem.costs)
        sign = Q(written.sense.sign * problem.sense.sign if written.sense else 1)
        if not written.signed:
            sign = min(ONE, -ONE, key=lambda each: len(differing(own, wanted, each)))
        elif written.sense and wanted and not differing(own, wanted, -sign):
            said = (
                "Turning max into min, or min into max, goes with multiplying the objective by "
                "−1. You have done one without the other."
            )
            yield Mistake(QuizFault.WRONG_SENSE, said)
            return
        wrong = differing(own, wanted, sign)
        if (
            not written.signed
            and wrong
            and all(own.get(x) == -sign * wanted.get(x, ZERO) for x in wrong)
        ):
            said = (
                "Your objective row has mixed signs: it must hold all of the costs, or all of "
                "their negatives."
            )
            yield Mistake(Fault.SIGN_SLIP, said)
            return
        if written.constant not in (ZERO, sign * (problem.constant + shift)):
            yield Mistake(
                QuizFault.WRONG_OBJECTIVE,
                f"Your objective: its constant should not be {text.number(written.constant)}.",
            )
        for key in wrong:
            yield self._of_entry(
                "Your objective", key, own.get(key, ZERO), sign * wanted.get(key, ZERO)
            )
        costly = [x for x in written.costs if x not in self.columns and not self._is_artificial(x)]
        has_artificials = len(self.uses) > len(self.form.by_slack)
        if costly and (written.signed or not has_artificials):
            yield Mistake(
                QuizFault.WRONG_OBJECTIVE,
                f"Your objective: {text.name(costly[0])} only makes up a difference, so it costs "
                "nothing.",
            )

    def _of_definitions(self) -> Iterator[Mistake]:
        for name, (terms, offset) in self.written.definitions.items():
            each = self.form.substitutions[name]
            if (self._known(terms), len(terms), offset) != (
                each.columns,
                len(each.columns),
                each.offset,
            ):
                said = (
                    f"Your rows do not follow from your {text.name(name)} = "
                    f"{text.linear(terms, offset)}: check its signs."
                )
                yield Mistake(QuizFault.WRONG_COEFFICIENT, said)

    def mistakes(self) -> list[Mistake]:
        return [*self._of_rows(), *self._of_objective(), *self._of_definitions()]
