"""Moves that come from outside, made within the limits of size and time.

The clock is this thread's processor time, so that a busy server refuses no more than an idle one.
"""

import time

from app.lp.errors import OverLimit
from app.lp.limits import Limits
from app.lp.watch import watched_by
from app.simplex import moves as m
from app.simplex.apply import AnyState, apply, check_entries, check_size
from app.simplex.rows import Row
from app.simplex.state import State


def apply_within(state: AnyState, move: m.Move, limits: Limits) -> AnyState:
    """A move is refused at the first row that passes a limit, without working out the rest."""
    match state, move:
        case State(), m.AddConstraints(added):
            limits.check_size(len(state.problem.constraints) + len(added), 0)
        case _, m.RowOperations(operations):
            _check_multipliers(operations, limits.entry_digits)
    deadline = time.thread_time() + limits.seconds

    def watch(row: Row) -> None:
        check_entries(row, limits)
        if time.thread_time() > deadline:
            raise OverLimit(
                f"this move takes longer than the limit of {limits.seconds} seconds: "
                "go there in smaller steps"
            )

    with watched_by(watch):
        after = apply(state, move)
    check_size(after, limits)
    return after


def _check_multipliers(operations: tuple[m.Combine | m.Swap, ...], most: int) -> None:
    """Each operation works on the last one's result, so the digits of all of them add up."""
    sizes = (size for each in operations if isinstance(each, m.Combine) for _, size in each.terms)
    if sum(len(str(max(abs(size.numerator), size.denominator))) for size in sizes) > most:
        raise OverLimit(
            f"the multipliers of these row operations have more than the limit of {most:,} "
            "digits in all: do fewer at a time"
        )


class Pace:
    """Refuses a replay as soon as its pace shows that it would take too long."""

    def __init__(self, moves: int, limits: Limits) -> None:
        self._moves, self._most = moves, limits.seconds
        self._made, self._start = 0, time.thread_time()

    def count_move(self) -> None:
        self._made += 1
        spent = time.thread_time() - self._start
        if spent > self._most / 75 and spent * self._moves > self._most * self._made:
            raise OverLimit(
                f"making these {self._moves:,} moves again would take longer than "
                f"the limit of {self._most} seconds"
            )
