"""The stages of a pivot, as each notation works it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from app.lp.numbers import Number
from app.render import text
from app.simplex.apply import apply
from app.simplex.moves import COST_ROW, Move, Pivot
from app.simplex.pivoting import leaves_at_upper
from app.simplex.state import State
from app.stepping.blocks import cells_of
from app.stepping.page import Frame
from app.subjects.tableau.notations import tables
from app.subjects.tableau.notations.layout import Layout
from app.subjects.tableau.style import Notation, Signs, Style
from app.views import slow_motion
from app.views.focus import NOTHING
from app.views.slow_motion import MOST_ROWS, Stage, clearing, dividing, untouched
from app.views.window import MOST_ENTRIES

Column = Mapping[int, Number]


def _row_name(signs: Signs, row: int) -> str:
    return f"row {row + 1}" if row >= 0 else f"the row of {text.name(signs.objective(row))}"


def _others(column: Column, move: Pivot) -> dict[int, Number]:
    return {row: factor for row, factor in column.items() if factor and row != move.row}


def _relabelling(signs: Signs, move: Pivot, column: Column) -> Stage:
    name, leaving = text.name(move.column), signs.state.tableau.basis[move.row]
    takes = f"takes the place of {text.name(leaving)} as" if leaving else "becomes"
    said = (
        f"The column of {name} now has 1 in row {move.row + 1}, and 0 in the other rows."
        f"{untouched(column)} So {name} is basic, and {takes} the label of row {move.row + 1}."
    )
    return Stage(said, relabels=True)


def _in_tableau(signs: Signs, move: Pivot, column: Column) -> list[Stage]:
    return [
        dividing(move.row, signs.state.tableau.entry(move.row, move.column)),
        *(clearing(i, _row_name(signs, i), x, move) for i, x in _others(column, move).items()),
        _relabelling(signs, move, column),
    ]


def _with_cost_column(signs: Signs, move: Pivot, column: Column) -> list[Stage]:
    """These books do not clear cⱼ − zⱼ. They work it out again from the new basis."""
    *stages, labels = _in_tableau(signs, move, {i: x for i, x in column.items() if i >= 0})
    said = (
        "Work out each zⱼ again: weight the column's entries by the basic costs on the left, "
        "and add. Then subtract it from cⱼ."
    )
    labels = labels._replace(sentence=f"{labels.sentence} It brings its cost with it.")
    return [*stages, labels, Stage(said, {COST_ROW, signs.working_row})]


def _in_dictionary(signs: Signs, move: Pivot, column: Column) -> list[Stage]:
    name, basis = text.name(move.column), signs.state.tableau.basis
    leaving = text.name(basis[move.row] or "")
    said = f"Solve the equation of {leaving} for {name}, so that the two change places."
    stages = [Stage(said, [move.row], f"solve for {name}", relabels=True)]
    for row in _others(column, move):
        owner = text.name(signs.objective(row) if row < 0 else basis[row] or "")
        said = (
            f"In the equation of {owner}, put the new right side in for {name}, and collect terms."
        )
        stages.append(Stage(said, [row], f"replace {name}"))
    return stages


def _condensed(signs: Signs, move: Pivot, column: Column) -> list[Stage]:
    """The pivot's column is not cleared: it becomes that of the variable which leaves."""
    tableau, name = signs.state.tableau, text.name(move.column)
    pivot, leaving = tableau.entry(move.row, move.column), text.name(tableau.basis[move.row] or "")
    said = (
        f"Divide row {move.row + 1} by the pivot, {text.number(pivot)}. "
        f"The pivot itself becomes 1 ÷ {text.factor(pivot)} = {text.number(1 / pivot)}."
    )
    stages = [dividing(move.row, pivot)._replace(sentence=said)]
    for row, factor in _others(column, move).items():
        stage = clearing(row, _row_name(signs, row), factor, move)
        said = stage.sentence.removesuffix(", which leaves 0 there.")
        own = f"−{text.factor(factor)} ÷ {text.factor(pivot)} = {text.number(-factor / pivot)}"
        stages.append(stage._replace(sentence=f"{said}. In the pivot's column, write {own}."))
    said = f"The labels {name} and {leaving} change places: that column now belongs to {leaving}."
    return [*stages, Stage(said, relabels=True)]


_STAGES: dict[Notation, Callable[[Signs, Pivot, Column], list[Stage]]] = {
    Notation.CJ_ZJ: _with_cost_column,
    Notation.DICTIONARY: _in_dictionary,
    Notation.DICTIONARY_TOP: _in_dictionary,
    Notation.TUCKER: _condensed,
}


def _is_plain_pivot(state: State, move: Pivot, notation: Notation) -> bool:
    """Row operations alone make it, and the table is drawn whole and keeps its shape."""
    tableau = state.tableau
    if len(tableau.rows) > MOST_ROWS or len(tableau.rows) * len(tableau.columns) > MOST_ENTRIES:
        return False
    if move.column in tableau.at_upper or leaves_at_upper(tableau, move.row, move.column):
        return False
    if move.column in tableau.row_of or not tableau.is_priced_out:
        return move.column not in tableau.row_of and notation in (Notation.TOP, Notation.BOTTOM)
    return bool(tableau.basis[move.row]) or not notation.is_condensed


def of(state: State, move: Move, style: Style) -> Callable[[], Sequence[Frame]] | None:
    """The revised method's pivot is shown on the whole tableau."""
    if not isinstance(move, Pivot) or not _is_plain_pivot(state, move, style.notation):
        return None
    style = replace(style, revised=False, dual=False)

    def frames() -> Sequence[Frame]:
        before, after = (tables(each, style)[0] for each in (state, apply(state, move)))
        layout, j = Layout(state, NOTHING, style), state.tableau.index[move.column]
        drawn = dict.fromkeys(cell.at[0] for cell in cells_of([before]) if cell.at)
        entries = state.tableau.column(move.column)
        column = {
            i: entries[i] if i >= 0 else layout.cost(i, j)
            for i in sorted(drawn, key=lambda i: i < 0)
        }
        stages = _STAGES.get(style.notation, _in_tableau)(layout.signs, move, column)
        return slow_motion.frames(before, after, move, stages, style.numbers)

    return frames
