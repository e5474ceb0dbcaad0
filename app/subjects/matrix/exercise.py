"""What a matrix adds to exercises and votes."""

from collections.abc import Sequence
from types import MappingProxyType

from app.lp.errors import OverLimit, Refusal
from app.simplex.judging.faults import SIMPLEX_FAULTS
from app.simplex.moves import Combine, Pivot, RowOperations, Swap
from app.stepping.blanks import NextBoard
from app.stepping.blocks import Block
from app.stepping.marking import CHOOSE, COMPUTE, Marking, Question, Task
from app.stepping.options import Options
from app.stepping.outcomes import Proposal
from app.stepping.run import Turn
from app.subjects.matrix import words
from app.subjects.matrix.display import table
from app.subjects.matrix.entries import NextMatrix
from app.subjects.matrix.method import Matrix, Move, only_swap
from app.subjects.matrix.options import INTEGER, is_whole_only
from app.subjects.matrix.page import TYPING
from app.views.empty_table import emptied_for_paper

MOST_ROWS, MOST_COLUMNS = 12, 16
MOST_SWAPS = 8
_GOAL = "Bring the matrix to reduced row echelon form"
_TASKS = {
    CHOOSE: Task(
        "Choose the row operations",
        "The arithmetic is done for the student.",
        f"{_GOAL}. Choose each pivot or row operation, and say when you have finished.",
    ),
    COMPUTE: Task(
        "Compute each matrix",
        "The student also fills in every new matrix.",
        f"{_GOAL}. Choose each pivot or row operation, work out the matrix "
        "that follows, and say when you have finished.",
        computes=True,
    ),
}


class MatrixMarking(Marking[Matrix]):
    tasks = _TASKS
    verdicts = MappingProxyType({"reduced": "In reduced form"})
    faults = SIMPLEX_FAULTS

    def settings_from(self, options: Options) -> dict[str, str]:
        return {INTEGER.key: "1"} if is_whole_only(options) else {}

    def check_size(self, state: Matrix) -> None:
        rows, columns = len(state.rows), len(state.columns)
        if rows > MOST_ROWS or columns > MOST_COLUMNS:
            raise OverLimit(
                f"this matrix has {rows} rows and {columns} columns, and the limit for an exercise "
                f"is {MOST_ROWS} rows and {MOST_COLUMNS} columns"
            )

    def check_task(self, state: Matrix, options: Options, task: Task) -> None:
        if task.computes and is_whole_only(options):
            raise Refusal(
                "in whole numbers a row can be scaled in many right ways, so its entries cannot be "
                "marked: allow fractions, or let students only choose the operations"
            )

    def requirements(self, state: Matrix, options: Options, task: Task) -> list[str]:
        found = ["Find the leading entries from left to right, in any rows that have none yet."]
        whole = (
            "Keep to whole numbers. At the end, the entries of a row must have no common factor. "
            "Its leading entry must be positive, but need not be 1."
        )
        return [*found, whole] if is_whole_only(options) else found

    def question(self, state: Matrix, options: Options, task: Task) -> Question:
        prompt = "Pick a pivot, tap two row names to swap them, or type a row operation."
        return Question(prompt, typing=TYPING)

    def against(self, state: Matrix, options: Options, status: str) -> str:
        return (
            "This matrix is not reduced yet: "
            f"{words.not_reduced(state, whole=is_whole_only(options))}."
        )

    def next_board(self, state: Matrix, options: Options, move: Move) -> NextBoard | None:
        if isinstance(move, RowOperations) and any(isinstance(x, Combine) for x in move.operations):
            return NextMatrix(state, move)
        return NextMatrix(state, move) if isinstance(move, Pivot) else None

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        return [emptied_for_paper(table(solution[0].state), "An empty matrix")] * min(
            len(solution), 12
        )

    def ballot(self, state: Matrix, options: Options, proposal: Proposal) -> Sequence[Move]:
        """The swaps of the row that is due are always on offer, so that the offer tells nothing."""
        move, swap = proposal.move, only_swap(proposal.move)
        row = swap.first if swap else move.row
        swaps = [RowOperations((Swap(row, other),)) for other in range(row + 1, len(state.rows))]
        return [each for place, each in enumerate(swaps) if place < MOST_SWAPS or each == move]
