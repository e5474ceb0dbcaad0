"""The few facts about a step that a history shows."""

import hashlib

from app.lp.numbers import WithM
from app.lp.watch import reporting
from app.sessions.codec import dumps, move_to_json
from app.simplex import verdicts
from app.simplex.apply import AnyState
from app.simplex.matrix import Matrix
from app.simplex.moves import Move
from app.simplex.outcomes import Proposal
from app.simplex.propose import propose
from app.simplex.state import State
from app.store.sessions import StepRow
from app.views.labels import done

_LONGEST_BASIS = 8
_LONGEST_OBJECTIVE = 400


def _digest(text: str) -> str:
    return "\n" + hashlib.sha256(text.encode()).hexdigest()[:24]


def _basis(state: AnyState) -> str:
    """Equal for two steps at the same basis, or with the same matrix. Empty if there is none."""
    if isinstance(state, Matrix):
        return _digest(str(tuple(map(tuple, reporting(state.rows)))))
    if not isinstance(state, State) or not all(state.tableau.basis):
        return ""
    tableau = state.tableau
    names = [name for name in tableau.columns if name in tableau.row_of]
    names += [f"{name}↑" for name in tableau.columns if name in tableau.at_upper]
    return "\t".join(names) if len(names) <= _LONGEST_BASIS else _digest("\t".join(names))


def basis_names(step: StepRow) -> tuple[str, ...] | None:
    """None where the basis is too long to have been kept."""
    return None if step.basis.startswith("\n") else tuple(step.basis.split("\t"))


def _status(state: AnyState) -> str:
    if isinstance(state, State) and not state.problem.integers:
        if state.stall.cycle:
            return "cycling"
        verdict = verdicts.evident(state)
        return verdict.status if verdict else ""
    outcome = propose(state)
    return "" if isinstance(outcome, Proposal) else outcome.status


def _objective(state: AnyState) -> str | None:
    value = state.objective if isinstance(state, State) else None
    if value is None or isinstance(value, WithM):
        return None
    return text if len(text := str(value)) <= _LONGEST_OBJECTIVE else None


def first_step(state: AnyState) -> StepRow:
    return StepRow(0, None, "", "", "Start", _basis(state), _objective(state), _status(state))


def next_step(number: int, parent: int, before: AnyState, move: Move, after: AnyState) -> StepRow:
    record = move_to_json(move)
    facts = _basis(after), _objective(after), _status(after)
    return StepRow(number, parent, record["kind"], dumps(record), done(before, move), *facts)
