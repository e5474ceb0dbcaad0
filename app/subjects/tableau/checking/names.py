"""Which of the problem's variables each name on a student's paper stands for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from app.formats.symbols import name_key
from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import BASIC_COST, RHS, Paper
from app.lp.errors import Refusal
from app.lp.standard import StandardForm
from app.render import text

_ARTIFICIAL = re.compile(r"[aAR]_?[0-9]*|r_?[0-9]+|x_?0")
_OBJECTIVE = re.compile(r"(?i:[zpfζ]'?|zeta|obj(?:ective)?|profit|cost|z_?0)")
# These may name a slack as well.
_PERHAPS_OBJECTIVE = re.compile(r"[wWrcCξη]'?")


@dataclass(frozen=True)
class Names:
    """`columns` takes the student's name to the standard form's. The others are the student's."""

    columns: Mapping[str, str]
    artificials: Sequence[str]
    objectives: Sequence[str]

    @property
    def renamed(self) -> dict[str, str]:
        return {own: ours for own, ours in self.columns.items() if _key(own) != _key(ours)}

    def ours(self, written: str) -> str | None:
        """An artificial variable keeps its name, and an objective has none."""
        name = written.lstrip("-")
        return name if name in self.artificials else self.columns.get(name)

    def own(self, column: str) -> str:
        return next((own for own, ours in self.columns.items() if ours == column), column)


def _key(name: str) -> str:
    return name_key(name).lower()


def number_in(name: str) -> int | None:
    found = re.search(r"[0-9]{1,6}$", name)
    return int(found[0]) if found else None


def _in_order(names: Sequence[str], *, as_written: bool) -> list[str]:
    """By their numbers, as in s1, e2, s3, if each has its own."""
    numbers = {number_in(name) for name in names}
    if None not in numbers and len(numbers) == len(names):
        return sorted(names, key=lambda name: number_in(name) or 0)
    return list(names) if as_written else sorted(names)


def names_on(papers: Sequence[Paper], form: StandardForm) -> Names:
    """Slacks may have any names, and are matched with the constraints in their order."""
    heads = [x.lstrip("-") for paper in papers for x in paper.columns if x not in (RHS, BASIC_COST)]
    labels = [row.label.lstrip("-") for paper in papers for row in paper.rows]
    written = [x for x in dict.fromkeys([*heads, *labels]) if x and not cost_label(x)]
    known = {_key(name): name for name in form.columns} | {name: name for name in form.columns}
    found = {x: ours for x in written if (ours := known.get(x) or known.get(_key(x)))}
    # X may be the objective of a problem in x.
    found = {x: ours for x, ours in found.items() if x == ours or ours not in found}
    others = [x for x in written if x not in found]
    artificials = [x for x in others if _ARTIFICIAL.fullmatch(x)]
    objectives = [x for x in others if _OBJECTIVE.fullmatch(x) or x == form.problem.objective_name]
    for name in reversed([x for x in others if _PERHAPS_OBJECTIVE.fullmatch(x)]):
        is_extra = len(written) - len(artificials) - len(objectives) > len(form.columns)
        if (is_extra or name not in heads) and _is_spare(name, papers, form):
            objectives = list(dict.fromkeys([*objectives, name]))
    variables = [x for x in written if x not in artificials and x not in objectives]
    if not found.keys() >= set(variables):
        as_written = set(heads) >= set(variables)
        found = _matched(variables, found, form, as_written=as_written)
    return Names(found, _in_order(artificials, as_written=True), objectives)


def _is_spare(name: str, papers: Iterable[Paper], form: StandardForm) -> bool:
    """A label such as w is a slack's if the tableau has no row to spare for it."""

    def others(paper: Paper) -> int:
        labels = (row.label.lstrip("-") for row in paper.rows)
        return sum(x != name and not _OBJECTIVE.fullmatch(x) and not cost_label(x) for x in labels)

    return all(others(paper) >= len(form.equations) for paper in papers)


def _matched(
    variables: Sequence[str], found: Mapping[str, str], form: StandardForm, *, as_written: bool
) -> dict[str, str]:
    own = {x: ours for x, ours in found.items() if ours in form.structural}
    rest = [x for x in variables if x not in own]
    if len(own) == len(form.structural) and len(rest) == len(form.by_slack):
        return own | dict(zip(_in_order(rest, as_written=as_written), form.by_slack, strict=True))
    if not own and as_written and len(variables) == len(form.columns):
        return dict(zip(variables, form.columns, strict=True))
    raise Refusal(
        f"your tableau has the variables {text.names(variables)}, but this problem has "
        f"{text.names(form.structural)}, with {text.count(len(form.by_slack), 'slack')}. "
        "Slacks may have any names. Call artificial variables a1, a2 or R1, R2"
    )


def likely_headers(
    form: StandardForm, artificials: int, labels: Sequence[str], count: int
) -> list[list[str]]:
    """The orders in which books write `count` columns, with the slacks named as the labels are."""
    slacks, known = list(form.by_slack), {_key(name) for name in form.columns}
    strange = [x for x in labels if _key(x) not in known and number_in(x) is not None]
    if stem := next((x.rstrip("0123456789") for x in strange if not _ARTIFICIAL.fullmatch(x)), ""):
        first = len(form.structural) if _key(f"{stem}1") in known else 0
        slacks = [f"{stem}{first + k}" for k in range(1, len(slacks) + 1)]
    letter = next((x[0] for x in strange if _ARTIFICIAL.fullmatch(x)), "a")
    plain = [*form.structural, *slacks]
    z, found = form.fresh("objective"), []
    for names in (plain, [*plain, *(f"{letter}{k}" for k in range(1, artificials + 1))]):
        found += [[*names, RHS], [RHS, *names], [z, *names, RHS], [*names, z, RHS]]
    return [header for header in found if len(header) == count]
