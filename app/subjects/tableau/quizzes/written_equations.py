"""A student's standard form, read from equations or from a first tableau."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST, RHS, Paper, PaperRow, read_papers
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q, parts
from app.lp.problem import Constraint, Problem, Relation, Sense, Terms, Variable, weighted_sum
from app.lp.standard import standard_form
from app.subjects.tableau.checking.names import likely_headers
from app.subjects.tableau.checking.system import needing_artificials
from app.subjects.tableau.quizzes.typed_models import known_as
from app.views import typed_numbers

ARTIFICIAL = re.compile(r"[aAR]_?[0-9]*")
_PHASE_ONE = re.compile(r"[wWr]'?")
_COSTS = re.compile(rf"(?i:[zpfc]'?|obj\w*|profit|cost|row ?0|r_?0)|{_PHASE_ONE.pattern}")
_OBJECTIVES = re.compile(r"[zZPCfζ]|zeta|obj|profit|cost")
_BIG_M = re.compile(r"[-+−]\s*M\s*[*·]?\s*(?:\(([\w\s+]*)\)|([^\W\d]\w*))")
_SENSE = re.compile(r"(?i)\b(max|min)")
_TWO_NUMBERS = re.compile(r"[0-9][ \t|&,;]+[-−]?[0-9][0-9./]*(?:[\s|&,;]|$)")
# x3+ and x3- as the halves of a free variable, where no term can follow the sign.
_HALF = re.compile(r"(?<=\w)([+-])(?=[ \t]+[-+]|[ \t]*(?:[=,<>≤≥]|$))", re.M)


@dataclass(frozen=True)
class Written:
    """
    costs     the objective's coefficients, if it was given
    sense     None if only the objective's own row was given
    signed    False for a tableau, whose objective row may have either sign
    penalised     the variables that cost M
    definitions   lines such as x = u − v: for a variable of the problem, its terms and constant
    """

    rows: Sequence[Constraint]
    variables: Sequence[Variable]
    costs: Terms | None = None
    sense: Sense | None = None
    signed: bool = True
    constant: Q = ZERO
    penalised: Collection[str] = ()
    definitions: Mapping[str, tuple[Terms, Q]] = field(default_factory=dict)


def is_grid(typed: str) -> bool:
    """Most lines of a tableau hold numbers side by side, and no equation does."""
    lines = [line for line in typed.splitlines() if re.search("[0-9]", line)]
    return 2 * sum(bool(_TWO_NUMBERS.search(line)) for line in lines) >= len(lines) > 0


def as_model(typed: str, problem: Problem) -> str:
    """Equations alone get an empty objective, on their first line so that line numbers hold."""
    if any(each.lower is None for each in problem.variables):
        typed = _HALF.sub(lambda found: "⁺" if found[1] == "+" else "⁻", typed)
    return typed if _SENSE.search(typed) else f"max 0; {typed}"


def _is_objective(name: str, problem: Problem) -> bool:
    is_own = bool(known_as([name], problem.variable))
    return not is_own and (name == problem.objective_name or bool(_OBJECTIVES.fullmatch(name)))


def without_big_m(typed: str, problem: Problem) -> tuple[str, list[str]]:
    """The text without terms such as + M a1, and the variables in those terms."""
    if any(name.startswith("M") for name in problem.variable):
        return typed, []
    named = (re.findall(r"\w+", found[1] or found[2]) for found in _BIG_M.finditer(typed))
    return _BIG_M.sub("", typed), [name for names in named for name in names]


def _solved_for(row: Constraint, name: str) -> tuple[Terms, Q]:
    size = row.terms[name]
    return {x: -other / size for x, other in row.terms.items() if x != name}, row.rhs / size


def _defining(rows: Sequence[Constraint], known: Mapping[str, str]) -> dict[str, Constraint]:
    """A variable's only row defines it, if all else there is new and stands in other rows too."""
    found = {}
    for name in known:
        if len(holding := [row for row in rows if name in row.terms]) == 1:
            [row] = holding
            used = {x for other in rows if other is not row for x in other.terms} - known.keys()
            if row.relation is Relation.EQ and set() < row.terms.keys() - {name} <= used:
                found[name] = row
    return found


def from_model(model: Problem, problem: Problem, penalised: Collection[str]) -> list[Written]:
    """A row that may define a variable may also be a constraint, so both readings are given."""
    return [_from_model(model, problem, penalised, defines=each) for each in (True, False)]


def _from_model(
    model: Problem, problem: Problem, penalised: Collection[str], *, defines: bool
) -> Written:
    """A row such as z − 3x₁ − 5x₂ = 0 is the objective."""
    name = next((x for x in model.variable if _is_objective(x, problem)), "")
    rows = [row for row in model.constraints if name not in row.terms]
    own = next((row for row in model.constraints if name in row.terms), None)
    costs, constant = _solved_for(own, name) if own else (model.costs, model.constant)
    known, definitions = known_as(model.variable, problem.variable), {}
    defining = _defining(rows, known) if defines else {}
    for x, row in defining.items():
        terms, offset = definitions[known[x]] = _solved_for(row, x)
        size = costs.get(x, ZERO)
        costs, constant = (
            weighted_sum([(ONE, costs), (size, {**terms, x: -ONE})]),
            constant + size * offset,
        )
    return Written(
        [row for row in rows if all(row is not each for each in defining.values())],
        [each for each in model.variables if each.name != name and each.name not in defining],
        costs if own or model.costs else None,
        None if own else model.sense,
        constant=constant,
        penalised=penalised,
        definitions=definitions,
    )


def _numbers(row: PaperRow, problem: Problem) -> dict[str, Q]:
    """Multiples of M belong to the artificial variables, and are left out."""
    cells = ((x, cell) for x, cell in row.cells.items() if x != BASIC_COST)
    found = {x.lstrip("-"): parts(cell.value)[1] for x, cell in cells}
    return {x: size for x, size in found.items() if size and not _is_objective(x, problem)}


def _from_paper(paper: Paper, problem: Problem) -> Written:
    heads = [x.lstrip("-") for x in paper.columns]
    names = [x for x in heads if x not in (RHS, BASIC_COST) and not _is_objective(x, problem)]
    slacks = [x for x in names if x not in known_as(names, problem.variable)]
    is_condensed = not slacks and any(row.relation.side for row in problem.constraints)
    rows, objectives = [], []
    for row in paper.rows:
        label, terms = row.label.lstrip("-"), _numbers(row, problem)
        rhs = terms.pop(RHS, ZERO)
        if label in names or not (
            cost_label(row.label) or _is_objective(label, problem) or _COSTS.fullmatch(label)
        ):
            basic = {label: ONE} if label and is_condensed and label not in names else {}
            rows.append(Constraint("", {**terms, **basic}, Relation.EQ, rhs))
        elif cost_label(row.label) != "zj" and not _PHASE_ONE.fullmatch(label):
            objectives.append(terms)
    if not objectives and len(rows) == len(standard_form(problem).equations) + 1:
        bare = [
            k for k in (len(rows) - 1, 0) if not rows[k].rhs and not rows[k].terms.keys() & slacks
        ]
        objectives += [dict(rows.pop(k).terms) for k in bare[:1]]
    used = dict.fromkeys([*names, *(x for row in rows for x in row.terms)])
    return Written(rows, [Variable(x) for x in used], next(iter(objectives), None), signed=False)


def from_grid(typed: str, problem: Problem, limits: Limits) -> list[Written]:
    """One for each way to read it: with no heads, the right-hand side may come first or last."""
    form = standard_form(problem)
    headers = partial(likely_headers, form, len(needing_artificials(form)))
    papers = read_papers(typed, len(form.equations), headers, typed_numbers.read, limits)
    if len(papers) > 1:
        raise Refusal(f"this reads as {len(papers)} tableaus: give only the first")
    return [_from_paper(paper, problem) for paper in papers[0]]
