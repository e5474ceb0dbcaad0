"""The problem's equations with a student's artificial variables, and their tableau at a basis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from app.lp.errors import Refusal
from app.lp.numbers import ONE, ZERO
from app.lp.standard import Equation, StandardForm
from app.render import text
from app.simplex.bases import with_basic
from app.simplex.state import equations_of
from app.simplex.tableau import Tableau
from app.subjects.tableau.checking.names import number_in


@dataclass(frozen=True)
class System:
    """`first` has no basis. Its two cost rows are the objective and the artificial sum."""

    form: StandardForm
    first: Tableau
    artificials: Sequence[str]
    _tableaus: dict[tuple[str, ...], Tableau | None] = field(default_factory=dict)

    def at(self, basis: tuple[str, ...]) -> Tableau | None:
        """None if these columns are no basis."""
        if basis not in self._tableaus:
            near = next(filter(None, self._tableaus.values()), self.first)
            tableau, placed = with_basic(near, basis)
            self._tableaus[basis] = tableau if placed == len(basis) == len(near.rows) else None
        return self._tableaus[basis]

    def is_start(self, basis: Sequence[str | None]) -> bool:
        return not set(basis) & set(self.form.structural)


def _sign(equation: Equation) -> int:
    """What the equation is multiplied by, so that its right side is not negative."""
    return -1 if equation.rhs < 0 else 1


def needing_artificials(form: StandardForm) -> list[int]:
    """The rows whose slack cannot start basic, as books take them."""
    return [
        i
        for i, each in enumerate(form.equations)
        if not each.slack or each.terms[each.slack] * _sign(each) < 0
    ]


def _system(form: StandardForm, columns: Mapping[str, Mapping[int, int]]) -> System:
    plain = equations_of(form)
    wide = plain.with_columns(list(columns))
    rows = tuple(
        (*row[:-1], *(ONE * each.get(i, 0) for each in columns.values()), row[-1])
        for i, row in enumerate(plain.rows)
    )
    costs = (wide.costs[0], wide.row_from(dict.fromkeys(columns, ONE), ZERO))
    return System(form, replace(wide, rows=rows, costs=costs), list(columns))


def systems(form: StandardForm, artificials: Sequence[str]) -> Iterator[System]:
    """One for each way of giving the artificial variables to the rows."""
    equations, needy = form.equations, needing_artificials(form)
    numbers = [number_in(name) for name in artificials]
    if numbers == [0]:
        signs = {i: -int(e.terms.get(e.slack or "", 1)) for i, e in enumerate(equations)}
        yield _system(form, {artificials[0]: signs})
        return
    ways = [tuple(rows) for rows in (needy, range(len(equations))) if len(rows) == len(numbers)]
    for rows in (range(len(equations)), needy):
        if all(number and number <= len(rows) for number in numbers):
            ways.append(tuple(rows[(number or 0) - 1] for number in numbers))
    if not ways:
        raise Refusal(
            f"your tableau has the artificial variables {text.names(artificials)}, but this "
            f"problem needs {len(needy) or 'none'}. Number each one by its row"
        )
    for way in dict.fromkeys(ways):
        pairs = zip(artificials, way, strict=True)
        yield _system(form, {name: {i: _sign(equations[i])} for name, i in pairs})
