"""What a matrix adds to its step's page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import cast

from app.lp.errors import Refusal
from app.lp.numbers import ONE, common_factor
from app.render import text
from app.simplex.moves import Combine, Pivot
from app.stepping.blocks import Block, Bullets, Cell, Paragraph, Table
from app.stepping.options import Options
from app.stepping.page import Controls, Form, Frame, Input, Page, Panel, Part, Step
from app.subjects.matrix.display import board, table
from app.subjects.matrix.method import Matrix, Move, WholePivot, apply
from app.views.arithmetic import (
    MOST_OPERATIONS,
    TableAt,
    chosen_entry,
    entry_by_entry,
    row_operations,
)
from app.views.focus import NOTHING, Focus
from app.views.pivots import operation
from app.views.slow_motion import MOST_ROWS, clearing, dividing, frames
from app.views.window import MOST_ENTRIES

TYPING = Form(
    "Do it", [Input("text", "Row operations", "R2 - 3R1;  R1/3;  R1 <-> R2")], "row-operation"
)


def whole_operations(before: Matrix, move: WholePivot) -> list[str]:
    j, found = before.position(move.column), []
    pivot = before.rows[move.row][j]
    plain = apply(before, Pivot(move.row, move.column))
    assert isinstance(plain, Matrix)
    for i, row in enumerate(before.rows):
        scale = ONE / common_factor(plain.rows[i])
        terms = [(i, scale), (move.row, -scale * row[j] / pivot)]
        terms = [(i, scale / pivot)] if i == move.row else [each for each in terms if each[1]]
        if terms != [(i, ONE)]:
            found.append(operation(Combine(i, tuple(terms))))
    return found


def _table_at(matrix: Matrix) -> TableAt:
    return lambda place: cast(Table, board(matrix, Focus(*place), Options()).blocks[0])


def _arithmetic(step: Step) -> list[Block]:
    before, move = step.last_move
    if isinstance(move, WholePivot):
        said = "Each row is cleared with the old pivot row, and divided by its common factor."
        return [Paragraph(said), Bullets(whole_operations(before, move)[:MOST_OPERATIONS])]
    j = before.position(move.column)
    found = row_operations({i: row[j] for i, row in enumerate(before.rows)}, move.row)
    new = cast(Table, board(step.state, NOTHING, step.options).blocks[0])
    return found + entry_by_entry(
        new, _table_at(before), move, _table_at(step.state), chosen_entry(step.options)
    )


def _declaring(step: Step) -> Iterator[Part]:
    matrix: Matrix = step.state
    rows = {str(i): str(i) for i in range(1, len(matrix.rows) + 1)}
    columns = {name: text.name(name) for name in matrix.columns}
    signs = {"1": "minus the costs, with z in the corner", "0": "the costs, with −z in the corner"}
    inputs = [
        Input("row", "The cost row", choices=rows, value=str(len(matrix.rows))),
        Input("column", "The right-hand side", choices=columns, value=matrix.columns[-1]),
        Input("sense", "The objective", choices={"max": "is maximised", "min": "is minimised"}),
        Input("negated", "The cost row holds", choices=signs),
    ]
    yield Paragraph(
        "Say where the costs and the right-hand sides are, and go on in the simplex explorer."
    )
    yield Form("Go on as a tableau", inputs, "declare-tableau")


def _with_room(matrix: Matrix) -> Table:
    drawn = table(matrix)
    return replace(drawn, rows=[[*row, *[Cell(marks="aside")] * 2] for row in drawn.rows])


def _frames(matrix: Matrix, move: Pivot, options: Options) -> Sequence[Frame]:
    j, after = matrix.position(move.column), apply(matrix, move)
    assert isinstance(after, Matrix)
    stages = [dividing(move.row, matrix.rows[move.row][j])]
    stages += [
        clearing(i, f"row {i + 1}", row[j], move)
        for i, row in enumerate(matrix.rows)
        if row[j] and i != move.row
    ]
    return frames(_with_room(matrix), _with_room(after), move, stages, options.numbers)


def _follows_a_pivot(step: Step) -> bool:
    return step.history[step.number].kind in ("pivot", "integer-pivot")


class MatrixPage(Page):
    panels = MappingProxyType(
        {
            "arithmetic": Panel("Row operations", _arithmetic, _follows_a_pivot),
            "declare": Panel("Use as a tableau", _declaring),
        }
    )

    def controls(self, step: Step, *, is_hidden: bool) -> Controls:
        return Controls(typing=TYPING)

    def slow_motion(
        self, state: Matrix, move: Move, options: Options
    ) -> Callable[[], Sequence[Frame]] | None:
        size = len(state.rows) * len(state.columns)
        if not isinstance(move, Pivot) or len(state.rows) > MOST_ROWS or size > MOST_ENTRIES:
            return None
        return partial(_frames, state, move, options)

    def file(self, state: Matrix, extension: str) -> tuple[str, Sequence[str]]:
        raise Refusal("a matrix is no problem yet: declare it to be a tableau first")
