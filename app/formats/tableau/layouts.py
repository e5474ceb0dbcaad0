"""What the numbers of a tableau mean, in each layout that books use."""

from collections import Counter
from collections.abc import Sequence

from app.formats.reading import listed
from app.formats.symbols import name_key
from app.formats.tableau.cost_rows import from_cost_rows
from app.formats.tableau.given import Equation, Given, in_phase_one, objectives_among, the_objective
from app.formats.tableau.grid import Grid, Head, cost_label
from app.formats.tableau.rows import Numbers, RowReader
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import ONE, ZERO
from app.lp.problem import column_order


def read_grid(grid: Grid, limits: Limits) -> Given:
    """A right-hand side with no heading is last, unless the basic columns show that it is first."""
    limits.check_size(len(grid.rows) - 3, len(grid.names) - 1)
    name, count = Counter(name_key(name.lstrip("-")) for name in grid.names).most_common(1)[0]
    if count > 1:
        raise Refusal(f"two columns of the tableau are named {name}", line=grid.header.line)
    try:
        return _read(grid, RowReader(grid, limits))
    except Refusal as refusal:
        if Head.RHS in grid.heads or isinstance(refusal, OverLimit):
            raise
        try:
            return _read(grid, RowReader(grid, limits, rhs_first=True))
        except Refusal:
            raise refusal from None


def _read(grid: Grid, reader: RowReader) -> Given:
    rows = [reader.read(row) for row in grid.rows]
    names = [name.lstrip("-") for name in grid.names]
    if "1" in grid.header.cells:  # Each row gives its label as a sum of the headings.
        signs = [1 if name.startswith("-") else -1 for name in grid.names]
        rows = [_with_signs(row, signs) for row in rows]
    if any(cost_label(row.label) for row in rows):
        body = [row for row in rows if not cost_label(row.label)]
        costs = [row for row in rows if cost_label(row.label)]
        if the_objective([row.label for row in body if row.label not in names]):
            raise Refusal("under a row cj, label the objective's row zj, cj-zj or zj-cj")
        return from_cost_rows(names, _equations(names, body), body, costs)
    return _with_objective_row(grid, names, rows)


def _with_signs(row: Numbers, signs: Sequence[int]) -> Numbers:
    return row._replace(entries=[sign * a for sign, a in zip(signs, row.entries, strict=True)])


def _with_objective_row(grid: Grid, names: list[str], rows: list[Numbers]) -> Given:
    """The objective's row is the equation `size`·z + entries = rhs."""
    at, column = _objective_place(grid.names, rows)
    row, body = rows[at], rows[:at] + rows[at + 1 :]
    label = row.label or "z" if column is None else grid.names[column]
    size = -ONE if label.startswith("-") else ONE
    if column is not None:
        size *= row.entries[column]
    objective = label.lstrip("-")
    costs = {x: -a / size for x, a in zip(names, row.entries, strict=True) if a and x != objective}
    equations = _equations(names, body)
    columns = [name for name in names if name != objective]
    added = [each.basic for each in equations if each.basic not in names]
    notation = "tucker" if added else "top" if size < 0 else "bottom"
    columns = column_order([*columns, *added]) if added else columns
    given = Given(notation, columns, equations, costs, (row.rhs or ZERO) / size, objective)
    given.is_objective_last, given.is_objective_first = at == len(body), at == 0
    if column is None and size > 0 and "1" not in grid.header.cells:
        given.negated = _as_text(names, [*body, row._replace(label=f"-{objective}")])
    return given


def _objective_place(names: list[str], rows: list[Numbers]) -> tuple[int, int | None]:
    """The objective's row, and its own column if it has one."""
    labels = [row.label for row in rows]
    outside = [label for label in labels if label and label not in names]
    label = the_objective(outside) or the_objective([labels[0], labels[-1]])
    ends = [names[0], names[-1]]
    if label:
        ends = [name for name in names if name.lstrip("-").lower() == label.lstrip("-").lower()]
    for name in objectives_among(ends)[::-1]:
        column = names.index(name)
        holding = [at for at, row in enumerate(rows) if row.entries[column]]
        if len(holding) == 1 and labels[holding[0]] == label and holding[0] in (0, len(rows) - 1):
            return holding[0], column
    if label and label not in names and label.lstrip("-") not in names:
        return labels.index(label), None
    if not label and labels.count("") == 1:
        return labels.index(""), None
    if not any(labels) and len(found := _without_basic_column(rows)) == 1:
        return found[0], None
    raise Refusal("the tableau has no row that is clearly the objective's: label that row z")


def _without_basic_column(rows: list[Numbers]) -> list[int]:
    columns = zip(*(row.entries for row in rows), strict=True)
    basic = {each.index(ONE) for each in columns if ONE in each and sum(map(bool, each)) == 1}
    return [at for at in range(len(rows)) if at not in basic]


def _equations(names: list[str], rows: list[Numbers]) -> list[Equation]:
    """A tableau has a column for every basic variable, or, as Tucker's, for none."""
    if not rows:
        raise Refusal("the tableau has no row besides the objective's")
    terms = [{x: a for x, a in zip(names, row.entries, strict=True) if a} for row in rows]
    uses = Counter(name for each in terms for name in each)
    is_condensed = all(row.label and row.label not in names for row in rows)
    equations = []
    for row, each in zip(rows, terms, strict=True):
        alone = [name for name in each if uses[name] == 1]
        if is_condensed:
            each[row.label] = ONE
        elif row.label and row.label not in alone:
            raise _not_basic(row, names)
        elif not alone:
            raise Refusal("this row of the tableau has no basic column", line=row.line)
        basic = row.label or ([name for name in alone if each[name] == 1] or alone)[-1]
        equations.append(Equation(basic, each, row.rhs or ZERO, row.line))
    return equations


def _not_basic(row: Numbers, names: list[str]) -> Refusal:
    if objectives_among([row.label]) and row.label not in names:
        return in_phase_one(f"a second objective row, {row.label}", row.line)
    fault = "its column must be 0 in every other row, and not in this one"
    if row.label not in names:
        fault = f"it is not among the columns {listed(names)}"
    return Refusal(f"{row.label} is this row's basic variable, but {fault}", line=row.line)


def _as_text(names: list[str], rows: list[Numbers]) -> str:
    lines = [" ".join(map(str, [row.label, *row.entries, row.rhs])) for row in rows]
    return "\n".join([" ".join(["basis", *names, "rhs"]), *lines])
