"""The bases that a student may have meant, each as a reading of their tableau."""

from collections.abc import Iterator, Sequence
from itertools import product

from app.formats.tableau.grid import cost_label
from app.formats.tableau.paper import Paper
from app.lp.errors import Refusal
from app.lp.watch import reporting
from app.render import text
from app.subjects.tableau.checking.names import Names
from app.subjects.tableau.checking.objectives import with_objectives
from app.subjects.tableau.checking.readings import Reading
from app.subjects.tableau.checking.system import System

# For each row, this many columns that look most like its unit column are tried as basic.
_RIVALS = 3


def readings(
    paper: Paper, names: Names, system: System, earlier: Reading | None
) -> Iterator[Reading]:
    """The likelier first. `earlier` is the student's tableau before this one."""
    heads = set(map(names.ours, paper.columns))
    found = False
    for body in _bodies(paper, names, len(system.first.rows)):
        labels = tuple(names.ours(paper.rows[row].label) or "" for row in body)
        is_condensed = all(labels) and not heads & set(labels)
        sides = [-1] if paper.is_dictionary else [1, -1] if is_condensed else [1]
        bases = [labels] if is_condensed else _bases(paper, names, body, labels)
        for basis, moved in product(reporting(bases), sides):
            if tableau := system.at(basis):
                basic, found = dict(zip(body, basis, strict=True)), True
                reading = Reading(paper, names, system, tableau, basic, {}, moved)
                _require_columns(reading)
                yield with_objectives(reading, earlier)
    if not found:
        written = [row.label for row in paper.rows if names.ours(row.label)]
        raise Refusal(
            f"{text.names(written)} cannot be the basic variables of this problem's rows: "
            "a pivot on 0, or a wrong label, may have led here"
            if len(written) == len(system.first.rows)
            else "the basic variables cannot be told from the columns: start each row with its own",
            line=paper.rows[0].line,
        )


def _require_columns(reading: Reading) -> None:
    there = {*map(reading.names.ours, reading.columns), *reading.system.artificials}
    if lost := [reading.names.own(x) for x in reading.tableau.nonbasic if x not in there]:
        line = reading.paper.rows[0].line
        raise Refusal(f"your tableau has no column for {text.names(lost)}", line=line)


def _bodies(paper: Paper, names: Names, height: int) -> list[list[int]]:
    """The constraint rows. Where no label tells, the objective is at the top or the bottom."""
    rows = [
        at
        for at, row in enumerate(paper.rows)
        if not cost_label(row.label) and row.label.lstrip("-") not in names.objectives
    ]
    named = [at for at in rows if names.ours(paper.rows[at].label)]
    spare, has_objective = len(rows) - height, len(rows) < len(paper.rows)
    if len(named) == height and spare <= 2:
        return [named]
    if not 0 <= spare <= (0 if has_objective else 2 if names.artificials else 1):
        counted = f"{text.count(len(rows), 'row')} besides the objective's"
        raise Refusal(
            f"your tableau has {counted if has_objective else text.count(len(rows), 'row')}, "
            f"but this problem has {text.count(height, 'equation')} and an objective",
            line=paper.rows[0].line,
        )
    if spare == 1 and not named:
        order = dict.fromkeys([rows[0], rows[-1], *rows])
        return [[at for at in rows if at != objective] for objective in order]
    return [rows[start : start + height] for start in range(spare + 1)]


def _bases(
    paper: Paper, names: Names, body: Sequence[int], labels: tuple[str, ...]
) -> list[tuple[str, ...]]:
    """The labels; the columns that look most like unit columns; and either with one changed."""
    columns = {ours: x for x in paper.columns if (ours := names.ours(x))}

    def flaws(row: int, column: str) -> tuple[int, bool]:
        cells = [(at, each.cells.get(columns[column])) for at, each in enumerate(paper.rows)]
        costs = [at for at, each in enumerate(paper.rows) if cost_label(each.label) in ("cj", "zj")]
        sizes = {at: cell.value for at, cell in cells if cell and at not in costs}
        own = sizes.pop(row, 0)
        count = (0 if own == 1 else 1 if own else 3) + 2 * sum(map(bool, sizes.values()))
        return count, column != labels[body.index(row)]

    ranked = sorted((flaws(row, x), k, x) for k, row in enumerate(body) for x in columns)
    likeliest: dict[int, str] = {}
    for _, k, column in ranked:
        if k not in likeliest and column not in likeliest.values():
            likeliest[k] = column
    by_units = tuple(likeliest.get(k, "") for k in range(len(body)))
    found = [tuple(label or unit for label, unit in zip(labels, by_units, strict=True)), by_units]
    for k in range(len(body)):
        rivals = [column for (count, _), row, column in ranked if row == k and count <= 4]
        found += [(*by_units[:k], x, *by_units[k + 1 :]) for x in rivals[:_RIVALS]]
    return list(dict.fromkeys(found))
