"""What a session starts from, and its stored form."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

from app.formats import native
from app.formats.fragments import read_cells
from app.lp.errors import Refusal
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.lp.problem import Problem
from app.lp.watch import reporting
from app.sessions.bounds import Pace, apply_within
from app.sessions.codec import FLAG, Field, dumps, many, move_from_json, move_to_json
from app.simplex.apply import AnyState, apply
from app.simplex.matrix import Matrix
from app.simplex.moves import Move
from app.simplex.state import State, start

_PRELUDE = many(Field(move_to_json, move_from_json))


@dataclass(frozen=True)
class Origin:
    """Step 0 is the subject's first tableau, after the moves of the `prelude`."""

    subject: Problem | Matrix
    prelude: tuple[Move, ...] = ()

    @cached_property
    def first(self) -> State | Matrix:
        return self.subject if isinstance(self.subject, Matrix) else start(self.subject)

    @cached_property
    def document(self) -> str:
        """The stored form."""
        return dumps(origin_to_json(self))

    def state(self, limits: Limits | None = None) -> AnyState:
        state: AnyState = self.first
        if not limits:
            return reduce(apply, self.prelude, state)
        pace = Pace(len(self.prelude), limits)
        for move in self.prelude:
            state = apply_within(state, move, limits)
            pace.count_move()
        return state


@dataclass(frozen=True)
class Notes:
    """`options` are the page's settings where its address names none, such as the rule."""

    options: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    example: str = ""


def notes_to_json(notes: Notes) -> dict[str, Any]:
    warnings = list(notes.warnings)
    return {"options": dict(notes.options), "warnings": warnings, "example": notes.example}


def notes_from_json(document: Mapping[str, Any]) -> Notes:
    options, warnings = document.get("options", {}), document.get("warnings", [])
    example = document.get("example", "")
    if not (isinstance(options, dict) and isinstance(warnings, list)) or not all(
        isinstance(text, str) and text.isprintable()
        for text in (*options, *options.values(), *warnings, example)
    ):
        raise Refusal('"options", "warnings" and "example" must hold plain text')
    return Notes(options, tuple(warnings), example)


def _tableau_to_json(state: State) -> dict[str, Any]:
    tableau = state.tableau
    rows = [
        {"terms": {name: str(a) for name, a in tableau.terms(row).items()}, "rhs": str(row[-1])}
        for row in reporting((*tableau.costs, *tableau.rows))
    ]
    columns, basis = list(tableau.columns), list(tableau.basis)
    return {"columns": columns, "basis": basis, "costs": rows[0], "rows": rows[1:]}


def origin_to_json(origin: Origin) -> dict[str, Any]:
    document: dict[str, Any] = {"format": native.SESSION, "version": native.VERSION}
    match origin.first:
        case Matrix(rows, augmented):
            cells = [[str(entry) for entry in row] for row in rows]
            document["matrix"] = {"rows": cells, "augmented": augmented}
        case state:
            document["problem"] = native.problem_to_json(state.problem)
            document["tableau"] = _tableau_to_json(state)
    return document | {"prelude": _PRELUDE.write(origin.prelude)}


def matrix_from_cells(cells: object, augmented: object, limits: Limits) -> Matrix:
    # One row past the limit is enough to be refused.
    cells = cells[: limits.constraints + 2] if isinstance(cells, list) else cells
    if not isinstance(cells, list) or not all(
        isinstance(row, list) and all(type(cell) in (str, int) for cell in row) for row in cells
    ):
        raise Refusal('a matrix is a list of rows, each a list of exact numbers such as "1/2"')
    rows = read_cells([[str(cell) for cell in row] for row in cells], limits)
    return Matrix(rows, FLAG.read(augmented, limits) and len(rows[0]) > 1)


def origin_from_json(document: Mapping[str, Any], limits: Limits | None) -> Origin:
    """With no limits the document is trusted: it is one that Pivotboard stored."""
    subject: Problem | Matrix
    if not isinstance(matrix := document.get("matrix"), dict):
        subject = native.problem_from_json(document.get("problem"), limits)
    elif limits:
        subject = matrix_from_cells(matrix.get("rows"), matrix.get("augmented", False), limits)
    else:
        subject = Matrix(tuple(tuple(map(Q, row)) for row in matrix["rows"]), matrix["augmented"])
    origin = Origin(subject, _PRELUDE.read(document.get("prelude", []), limits))
    # Moves name rows and columns, so they mean the same only on the same first tableau.
    stored = document.get("tableau")
    if stored and isinstance(origin.first, State) and stored != _tableau_to_json(origin.first):
        raise Refusal("the stored first tableau is not that of the stored problem")
    return origin
