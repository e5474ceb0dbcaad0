"""The task `standard-form`: equations in non-negative variables, under any new names."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, permutations, product

from app.formats.symbols import name_key
from app.formats.typed.writer import write_typed
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Terms, fresh_name
from app.lp.standard import Equation, StandardForm, standard_form
from app.render import text
from app.simplex.state import State
from app.stepping.blocks import RHS_COLUMN, Block, Paragraph
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import Options
from app.stepping.quiz import Part, Quiz, Writing
from app.subjects.tableau.quizzes import typed_models, written_equations
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.quizzes.typed_models import Pairing, differing, paired
from app.subjects.tableau.quizzes.written_equations import ARTIFICIAL, Written
from app.views import problem as problem_view

_MOST_NAMINGS = 200


def _form_for(problem: Problem, kept: Sequence[str]) -> StandardForm:
    """A student who keeps a variable with a positive lower bound has that bound as a row."""
    raised = [x for x in problem.variables if x.name in kept and x.lower]
    rows = (
        Constraint(
            fresh_name(f"{x.name} lower", problem.constraint),
            {x.name: ONE},
            Relation.GE,
            x.lower or ZERO,
        )
        for x in raised
    )
    variables = tuple(replace(x, lower=ZERO) if x in raised else x for x in problem.variables)
    return standard_form(replace(problem, variables=variables).with_constraints(*rows))


def _namings(form: StandardForm, new: Sequence[str]) -> Iterator[dict[str, str]]:
    """Each way in which the student's new variables may stand for those that are replaced."""
    ways, columns = [], list[str]()
    for name, each in form.substitutions.items():
        if not each.is_unchanged:
            stem = name_key(name).lower()
            alike = [x for x in new if name_key(x).lower().startswith(stem)]
            pool = alike if len(alike) >= len(each.columns) else new
            ways.append(list(islice(permutations(pool, len(each.columns)), _MOST_NAMINGS)))
            columns += each.columns
    for way in islice(product(*ways), _MOST_NAMINGS):
        if len(set(chosen := [name for names in way for name in names])) == len(columns):
            yield dict(zip(chosen, columns, strict=True))


class _Comparison:
    """The student's rows beside the form's. `columns` takes their names to the form's."""

    def __init__(self, written: Written, form: StandardForm, columns: Mapping[str, str]) -> None:
        self.written, self.form, self.columns = written, form, columns
        self.own_name = {column: text.name(name) for name, column in columns.items()}
        self.uses = Counter(x for row in written.rows for x in row.terms if x not in columns)

    def _known(self, terms: Terms) -> dict[str, Q]:
        return {self.columns[x]: size for x, size in terms.items() if x in self.columns}

    def _name(self, column: str) -> str:
        return self.own_name.get(column, text.name(column))

    def _added(self, row: Constraint, equation: Equation) -> dict[str, Q]:
        """A row's own variables, without an artificial one that it has beside them."""
        added = {x: size for x, size in row.terms.items() if x not in self.columns}
        if len(added) > 1 or not equation.slack:
            return {x: size for x, size in added.items() if not ARTIFICIAL.fullmatch(x)}
        return added

    def _of_slack(self, pair: Pairing) -> str | None:
        row, equation = self.written.rows[pair.own], self.form.equations[pair.wanted]
        added, relation = self._added(row, equation), equation.constraint.relation
        kind = f"{equation.name} is a {text.RELATIONS[relation]} row"
        if row.relation is not Relation.EQ:
            return "it is still an inequality. Standard form has only equations."
        if not relation.side:
            return (
                f"{equation.name} is an equation already, so it needs no {text.names(added)}."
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
        return Mistake(fault, f"{place}: {what} is not {text.number(own)}.")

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
        own, wanted = self._known(written.costs), self.form.in_columns(problem.costs)[0]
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
        for key in differing(own, wanted, sign):
            yield self._of_entry(
                "Your objective", key, own.get(key, ZERO), sign * wanted.get(key, ZERO)
            )
        costly = [x for x in written.costs if x not in self.columns and not ARTIFICIAL.fullmatch(x)]
        has_artificials = any(map(ARTIFICIAL.fullmatch, self.uses))
        if costly and (written.signed or not has_artificials):
            yield Mistake(
                QuizFault.WRONG_OBJECTIVE,
                f"Your objective: {text.name(costly[0])} only makes up a difference, so it costs "
                "nothing.",
            )

    def mistakes(self) -> list[Mistake]:
        return [*self._of_rows(), *self._of_objective()]


def _of_variables(written: Written, problem: Problem, known: Mapping[str, str]) -> Mistake | None:
    for name, original in known.items():
        if (lower := problem.variable[original].lower) is None or lower < 0:
            said = (
                f"{text.name(name)} may be negative in the problem, but standard form has only "
                "non-negative variables: replace it by new ones."
            )
            return Mistake(QuizFault.WRONG_RESTRICTION, said)
    for each in written.variables:
        if each.lower != 0 or each.upper is not None:
            said = (
                f"In standard form, {text.name(each.name)} is non-negative and has no other bound."
            )
            return Mistake(QuizFault.WRONG_RESTRICTION, said)
    return None


def mistakes_in(written: Written, problem: Problem) -> list[Mistake]:
    """Under the naming that leaves the fewest."""
    names = [each.name for each in written.variables]
    known = typed_models.known_as(names, problem.variable)
    if mistake := _of_variables(written, problem, known):
        return [mistake]
    if not known and all(each.lower == 0 for each in problem.variables):
        raise Refusal(f"keep the problem's own variables, {text.names(problem.variable)}")
    form = _form_for(problem, list(known.values()))
    namings = _namings(form, [name for name in names if name not in known])
    found = (_Comparison(written, form, known | naming).mistakes() for naming in namings)
    replaced = text.names(x for x, each in form.substitutions.items() if not each.is_unchanged)
    lacking = Mistake(
        QuizFault.WRONG_COUNT, f"There are too few new variables to stand for {replaced}."
    )
    best = [lacking]
    for mistakes in found:
        if best == [lacking] or len(mistakes) < len(best):
            best = mistakes
        if not best:
            break
    return best


class _Equations(Writing):
    prompt = "Write it in standard form: as equations, or as the first tableau."
    example = "… + s1 = …\n… - s2 = …"
    advice = (
        "Name new variables as you like, such as s1, or x' and x''. All are taken as non-negative. "
        "A tableau needs a first line of names that ends in RHS. The objective may be left out."
    )

    def __init__(self, problem: Problem, limits: Limits) -> None:
        self._problem, self._limits, self._form = problem, limits, standard_form(problem)

    def _first(self, readings: Sequence[Written]) -> Mistake | None:
        fewest = min((mistakes_in(each, self._problem) for each in readings), key=len)
        return fewest[0] if fewest else None

    def judge(self, given: str) -> Mistake | None:
        problem = self._problem
        if written_equations.is_grid(given):
            return self._first(written_equations.from_grid(given, problem, self._limits))
        return typed_models.judged(
            written_equations.as_model(given, problem),
            lambda model: self._first([written_equations.from_model(model, problem)]),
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
        self._problem, self._limits = state.problem.relaxed(), limits
        self._shown = state.problem

    def part(self, done: Sequence[str]) -> Part:
        return _Equations(self._problem, self._limits)

    def given(self, done: Sequence[str]) -> list[Block]:
        return problem_view.typeset(self._shown, whole=True)

    def solution(self, done: Sequence[str] = ()) -> list[Block]:
        said = "The new variables may have other names, and the rows another order or scale."
        return [*problem_view.standard_form(standard_form(self._problem)), Paragraph(said, "quiet")]
