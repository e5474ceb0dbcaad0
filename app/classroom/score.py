"""Progress and score, as exact percentages."""

from app.classroom.plan import Plan
from app.lp.numbers import ONE, ZERO, Q, floor
from app.stepping.marking import CHOOSE
from app.store.classroom_attempts import AttemptRow

# What a large board costs if every number in it is wrong.
WHOLE_BOARD = 8


def explained(plan: Plan) -> str:
    slips = (
        "So do slips of one kind that are handed in together."
        if plan.scoring == 1
        else f"Among more than {WHOLE_BOARD} blanks, a wrong number counts as {WHOLE_BOARD} ÷ "
        "blanks of a mistake, and a slip that is carried on correctly counts once."
    )
    return (
        "The score is 100 × N ÷ (N + mistakes + hints ÷ 2), where N counts the answers in the "
        "worked solution. An unfinished attempt gets that score times its progress. The same "
        "wrong answer counts once." + ("" if plan.task == CHOOSE else f" {slips}")
    )


def slip_cost(blanks: int) -> Q:
    """
    >>> print(slip_cost(16), slip_cost(3))
    1/2 1
    """
    return min(ONE, Q(WHOLE_BOARD, blanks))


def cost(row: AttemptRow) -> Q:
    """Of all its mistakes."""
    return Q(row.mistakes) if row.charged is None else Q(row.charged)


def progress(row: AttemptRow) -> Q:
    """The share of the worked solution's answers that is no longer needed."""
    return 100 * max(ZERO, 1 - Q(row.remaining, row.par))


def score(row: AttemptRow) -> Q:
    return progress(row) * row.par / (row.par + cost(row) + Q(row.hints, 2))


def worked(row: AttemptRow) -> str:
    """The formula, with a finished attempt's numbers."""
    return f"100 × {row.par} ÷ ({row.par} + {cost(row)} + {row.hints} ÷ 2)"


def whole(percentage: Q) -> int:
    """
    >>> whole(Q(125, 2)), whole(Q(100, 3))
    (63, 33)
    """
    return int(floor(percentage + Q(1, 2)))
