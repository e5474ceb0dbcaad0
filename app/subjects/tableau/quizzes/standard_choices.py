"""The standard forms that a student may have meant. Books replace variables in several ways."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, permutations, product

from app.formats.symbols import name_key
from app.lp.errors import Refusal
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Relation, Variable, fresh_name
from app.lp.standard import StandardForm, standard_form
from app.lp.substitution import tightened
from app.render import text
from app.stepping.mistakes import Mistake
from app.subjects.tableau.quizzes import typed_models
from app.subjects.tableau.quizzes.faults import QuizFault
from app.subjects.tableau.quizzes.standard_rows import Comparison
from app.subjects.tableau.quizzes.written_equations import Written

_MOST_FORMS, _MOST_EACH, _MOST_NAMINGS, _MOST_COMPARED = 27, 6, 216, 400
# A variable as the form takes it, the bounds that become rows, and the rows that become bounds.
_Choice = tuple[Variable, list[Constraint], list[Constraint]]


def _bound_row(
    problem: Problem, name: str, relation: Relation, limit: Q | None
) -> list[Constraint]:
    side = "upper" if relation is Relation.LE else "lower"
    label = fresh_name(f"{name} {side}", problem.constraint)
    return [] if limit is None else [Constraint(label, {name: ONE}, relation, limit)]


def _choices(problem: Problem, old: Variable, *, is_kept: bool) -> Iterator[_Choice]:
    """A variable is kept, measured from one of its bounds, or split in two."""
    name = old.name
    lower = _bound_row(problem, name, Relation.GE, old.lower)
    if is_kept:
        yield replace(old, lower=ZERO), lower * bool(old.lower), []
        return
    yield old, [], []
    for row in problem.constraints:
        is_bound = list(row.terms) == [name] and row.relation.side
        if is_bound and (new := tightened(problem.variable, row)) != old:
            is_anchor = new.lower != old.lower or new.lower is None
            yield from [(new, [], [row])] * is_anchor
    if (old.lower is None and old.upper is not None) or (old.lower or ZERO) < 0:
        yield Variable(name, None), lower + _bound_row(problem, name, Relation.LE, old.upper), []


def _forms(problem: Problem, kept: Sequence[str]) -> Iterator[StandardForm]:
    every = [list(_choices(problem, x, is_kept=x.name in kept)) for x in problem.variables]
    for chosen in islice(product(*every), _MOST_FORMS):
        gone = [row for _, _, rows in chosen for row in rows]
        rows = [x for x in problem.constraints if x not in gone] + [
            x for _, added, _ in chosen for x in added
        ]
        variables = tuple(variable for variable, _, _ in chosen)
        yield standard_form(
            replace(problem, variables=variables, constraints=tuple(rows)).relaxed()
        )


def _unlikeness(
    names: Sequence[str], columns: Sequence[str], written: Written, form: StandardForm
) -> tuple[int, int]:
    """How little the student's columns look like the form's: in their shape, then their numbers."""
    own = [[row.terms[x] for row in written.rows if x in row.terms] for x in names]
    wanted = [[e.terms[x] for e in form.equations if x in e.terms] for x in columns]
    is_cancelling = len(own) == 1 or own[0] == [-size for size in own[1]]
    counts = sum(len(mine) != len(theirs) for mine, theirs in zip(own, wanted, strict=True))
    return counts + (not is_cancelling), sum(
        sorted(a) != sorted(b) for a, b in zip(own, wanted, strict=True)
    )


def _namings(written: Written, form: StandardForm, new: Sequence[str]) -> Iterator[dict[str, str]]:
    """How new variables may stand for those that are replaced, the likeliest way first."""
    ways, columns = [], list[str]()
    for name, each in form.substitutions.items():
        if not each.is_unchanged:
            stem, own = name_key(name).lower(), list(each.columns)
            alike = [x for x in new if name_key(x).lower().startswith(stem)]
            pool = permutations(alike if len(alike) >= len(own) else new, len(own))
            ranked = sorted(pool, key=partial(_unlikeness, columns=own, written=written, form=form))
            ways.append(ranked[:_MOST_EACH])
            columns += own
    for way in islice(product(*ways), _MOST_NAMINGS):
        if len(set(chosen := [name for names in way for name in names])) == len(columns):
            yield dict(zip(chosen, columns, strict=True))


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
    for name, original in known.items():
        is_integer = any(each.integer for each in written.variables if each.name == name)
        if is_integer and not problem.variable[original].integer:
            return Mistake(
                QuizFault.WRONG_RESTRICTION, f"{text.name(name)} is no integer in the problem."
            )
    return None


def _too_few(form: StandardForm, has: int) -> Mistake | None:
    replaced = {
        x: len(each.columns) for x, each in form.substitutions.items() if not each.is_unchanged
    }
    if not replaced or has >= (needed := sum(replaced.values()) + len(form.by_slack)):
        return None
    parts = [f"{count} in place of {text.name(name)}" for name, count in replaced.items()]
    parts += ["one for each inequality"] * bool(form.by_slack)
    said = (
        f"You have {text.count(has, 'new variable')}, but {needed} are needed: "
        f"{text.listed(parts)}."
    )
    return Mistake(QuizFault.WRONG_COUNT, said)


def mistakes_in(written: Written, problem: Problem) -> list[Mistake]:
    """Under the choices and the naming that leave the fewest."""
    names = [each.name for each in written.variables]
    known = typed_models.known_as(names, problem.variable)
    if mistake := _of_variables(written, problem, known):
        return [mistake]
    new, forms = (
        [name for name in names if name not in known],
        list(_forms(problem, list(known.values()))),
    )
    tried = ((form, known | naming) for form in forms for naming in _namings(written, form, new))
    found = []
    for form, columns in islice(tried, _MOST_COMPARED):
        if not (mistakes := Comparison(written, form, columns).mistakes()):
            return []
        found.append([*filter(None, [_too_few(form, len(new))]), *mistakes])
    if not known and not written.definitions and all(each.lower == 0 for each in problem.variables):
        raise Refusal(f"keep the problem's own variables, {text.names(problem.variable)}")
    unnamed = Mistake(
        QuizFault.WRONG_COUNT, "Each variable that is replaced needs new ones of its own."
    )
    return min(found, key=len, default=[_too_few(forms[0], len(new)) or unnamed])
