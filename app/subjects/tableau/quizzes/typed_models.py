"""Reading a model that a student has typed, and setting its rows beside the expected ones."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.formats import read_problem
from app.formats.symbols import name_key
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO, Q
from app.lp.problem import Constraint, Problem, Terms, Variable
from app.stepping.blocks import RHS_COLUMN
from app.stepping.mistakes import Mistake

MOST_ROWS, MOST_VARIABLES = 60, 80


def judged(
    typed: str, judge: Callable[[Problem], Mistake | None], limits: Limits
) -> Mistake | None:
    """A text that is wrong in one reading and right in another is sent back with the doubt."""
    limits = replace(limits, constraints=MOST_ROWS, variables=MOST_VARIABLES)
    reading = read_problem(typed, None, limits)
    if mistake := judge(reading.problem):
        for other in reading.others[:3]:
            try:
                is_right = not judge(read_problem(other.text, other.format or None, limits).problem)
            except Refusal:
                continue
            if is_right:
                doubt = next((x for x in reading.warnings if other.doubt in x), other.doubt)
                raise Refusal(f"this can be read in two ways, so it was not marked. {doubt}")
    return mistake


def known_as(written: Iterable[str], names: Iterable[str]) -> dict[str, str]:
    """The written names that are one of these, though perhaps as X_1 for x1."""
    written, names = list(written), list(names)
    found = {name: name for name in written if name in names}
    for name in (each for each in written if each not in found):
        free = (each for each in names if each not in found.values())
        alike = [each for each in free if name_key(each).lower() == name_key(name).lower()]
        found |= {name: alike[0]} if len(alike) == 1 else {}
    return found


def renamed(problem: Problem, new: Mapping[str, str], order: Sequence[str]) -> Problem:
    """With the variables of `order`. One that the problem lacks is non-negative."""

    def terms(old: Terms) -> Terms:
        found = {new[name]: size for name, size in old.items()}
        return {name: found[name] for name in order if name in found}

    own = {new[x.name]: replace(x, name=new[x.name]) for x in problem.variables}
    return replace(
        problem,
        costs=terms(problem.costs),
        constraints=tuple(replace(row, terms=terms(row.terms)) for row in problem.constraints),
        variables=tuple(own.get(name, Variable(name)) for name in order),
    )


def entries_of(row: Constraint) -> Terms:
    return {**row.terms, RHS_COLUMN: row.rhs}


class Pairing(NamedTuple):
    """The row `own` is `scale` times the row `wanted`, but for the `differing` entries."""

    own: int
    wanted: int
    scale: Q
    differing: Sequence[str]


def differing(own: Terms, wanted: Terms, scale: Q) -> list[str]:
    keys = sorted({**wanted, **own}, key=lambda key: key == RHS_COLUMN)
    return [key for key in keys if own.get(key, ZERO) != scale * wanted.get(key, ZERO)]


def _scales(own: Terms, wanted: Terms) -> list[Q]:
    """Another factor than ±1 is believed only if two entries show it, or there is only one."""
    ratios = [own[key] / size for key, size in wanted.items() if size and own.get(key)]
    is_alone = sum(map(bool, wanted.values())) == 1
    return list(dict.fromkeys([ONE, -ONE, *(x for x in ratios if is_alone or ratios.count(x) > 1)]))


def paired(
    own: Sequence[Terms], wanted: Sequence[Terms], has_fault: Callable[[Pairing], bool]
) -> list[Pairing]:
    """The closest pairs first, in any order of the rows. `has_fault` knows of any other fault."""

    def distance(pair: Pairing) -> tuple[int, bool, int]:
        return (
            2 * len(pair.differing) + has_fault(pair),
            pair.scale != 1,
            abs(pair.own - pair.wanted),
        )

    every = [
        Pairing(i, j, scale, differing(row, other, scale))
        for i, row in enumerate(own)
        for j, other in enumerate(wanted)
        for scale in _scales(row, other)
    ]
    found: list[Pairing] = []
    for pair in sorted(every, key=distance):
        if all(pair.own != each.own and pair.wanted != each.wanted for each in found):
            found.append(pair)
    return sorted(found)
