"""Commands that stand for moves on a tableau: typed ones, and those that leave something out."""

from collections.abc import Mapping
from dataclasses import replace

from app.formats.fragments import read_names
from app.formats.row_operations import read_row_operations
from app.formats.scalars import read_number
from app.formats.typed import read_constraints
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.simplex import cuts
from app.simplex import moves as m
from app.simplex.outcomes import Optimal
from app.simplex.propose import propose
from app.simplex.rules import Strategy, Ties
from app.simplex.sensitivity import other_optimum, plain_optimum
from app.simplex.state import State
from app.simplex.verdicts import evident
from app.stepping.options import Options
from app.stepping.outcomes import Proposal
from app.stepping.subject import Command, Shorthand, typed_move
from app.subjects.tableau.notations.z_top import objective_rows
from app.subjects.tableau.options import NOTATION
from app.subjects.tableau.stored import MOVES
from app.subjects.tableau.style import Notation, Signs


def _row_operations(
    typed: str, _command: Command, state: State, options: Options, limits: Limits
) -> m.Move:
    notation = Notation(options.value_of(NOTATION))
    operations = read_row_operations(typed, limits)
    return m.RowOperations(tuple(_as_stored(each, state, notation) for each in operations))


def _constraints(
    typed: str, _command: Command, state: State, _options: Options, limits: Limits
) -> m.Move:
    return m.AddConstraints(read_constraints(typed, state.problem, limits))


def _basis(
    typed: str, _command: Command, state: State, _options: Options, _limits: Limits
) -> m.Move:
    return m.SetBasis(read_names(typed, state.form.columns))


def _new_value(
    typed: str, command: Command, _state: State, _options: Options, limits: Limits
) -> m.Move:
    move: m.Move = MOVES.read({**command, "value": str(read_number(typed, limits))}, limits)
    return move


def _other_optimum(
    _command: Command, state: State, _options: Options, _limits: Limits
) -> list[m.Move]:
    if not isinstance(evident(state), Optimal):
        raise Refusal("other optima are reached from an optimal tableau: pivot to one first")
    if any(name in state.tableau.row_of for name in state.artificials):
        return [m.SetBasis(tuple(plain_optimum(state)[0].tableau.row_of))]
    found = other_optimum(state)
    if not found or found.ray:
        raise Refusal("there is no other optimal vertex")
    return list(found.moves)


def _as_stored(
    operation: m.Combine | m.Swap, state: State, notation: Notation
) -> m.Combine | m.Swap:
    """Where the cost row stands at the bottom, books also call it by the next row number."""
    if isinstance(operation, m.Swap):
        return operation
    height, signs = len(state.tableau.rows), Signs(state, notation)
    below = {height: m.COST_ROW} | ({height + 1: m.PHASE_ROW} if state.artificials else {})
    below = {} if notation in (Notation.TOP, Notation.Z_TOP, Notation.DICTIONARY_TOP) else below
    if notation is Notation.Z_TOP and m.COST_ROW not in objective_rows(state):
        below = {m.COST_ROW: m.PHASE_ROW}  # In Phase I, row 0 is the w-row.
    target = below.get(operation.target, operation.target)
    sign = signs.factor(target) if target < 0 else 1
    terms = ((below.get(row, row), size) for row, size in operation.terms)
    return m.Combine(target, tuple((i, size if i < 0 else sign * size) for i, size in terms))


SHORTHANDS: Mapping[str, Shorthand] = {
    "row-operation": typed_move(_row_operations),
    "add-constraint": typed_move(_constraints),
    "set-basis": typed_move(_basis),
    "change-cost": typed_move(_new_value),
    "change-rhs": typed_move(_new_value),
    "other-optimum": _other_optimum,
}


def completed(state: State, strategy: Strategy, move: m.Move, command: Command) -> m.Move:
    """A move by hand that the method would make too is the same step, whoever made it."""
    match move:
        case m.Pivot(row, column, ()) if _may_be_lexicographic(strategy, state):
            outcome = propose(state, strategy)
            proposed = outcome.move if isinstance(outcome, Proposal) else None
            if isinstance(proposed, m.Pivot) and (proposed.row, proposed.column) == (row, column):
                return proposed
        case m.Cut(row) if "mixed" not in command:
            cuts.require_integer_work(state)
            return replace(move, mixed=bool(cuts.continuous_in(state, row)))
    return move


def _may_be_lexicographic(strategy: Strategy, state: State) -> bool:
    rule = strategy.rule_for(has_cycled=False)
    return rule.ties is Ties.LEXICOGRAPHIC or state.pivoting.stall.has_cycled
