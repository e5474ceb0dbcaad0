"""What elimination adds to exercises and votes."""

from collections.abc import Sequence
from types import MappingProxyType

from app.lp.errors import OverLimit
from app.render import text
from app.stepping.blanks import NextBoard
from app.stepping.blocks import Block, Cell, Paragraph, Table
from app.stepping.marking import CHOOSE, COMPUTE, LINE, Marking, Question, Task
from app.stepping.options import Option, Options, Where
from app.stepping.outcomes import Proposal, Verdict
from app.stepping.run import Turn
from app.subjects.elimination.entries import NewRows
from app.subjects.elimination.method import Eliminate, System, eliminate

MOST_ROWS, MOST_VARIABLES = 30, 8
FEWEST_ROWS = "fewest-rows"
ORDER: Option = Option(
    "elimination_order",
    "Required order",
    {FEWEST_ROWS: "Fewest rows first", "any": "None"},
    FEWEST_ROWS,
    Where.EXERCISE,
    "The order in which an exercise requires variables to be eliminated.",
)
_VERDICT = "At the end, say whether the system is feasible or infeasible."
_TASKS = {
    CHOOSE: Task(
        "Choose the variables",
        "The arithmetic is done for the student.",
        f"Eliminate the variables one by one, by the Fourier–Motzkin method. {_VERDICT}",
    ),
    COMPUTE: Task(
        "Compute each system",
        "The student also works out every new row.",
        "Eliminate the variables one by one, by the Fourier–Motzkin method, "
        f"and work out the new rows. {_VERDICT}",
        computes=True,
    ),
}


class EliminationMarking(Marking[System]):
    tasks = _TASKS
    verdicts = MappingProxyType({"feasible": "Feasible", "infeasible": "Infeasible"})

    def check_size(self, state: System) -> None:
        rows, variables = len(state.rows), len(state.remaining)
        if rows > MOST_ROWS or variables > MOST_VARIABLES:
            raise OverLimit(
                f"this system has {rows} rows and {variables} variables, and the limit for an "
                f"exercise is {MOST_ROWS} rows and {MOST_VARIABLES} variables"
            )

    def requirements(self, state: System, options: Options, task: Task) -> list[str]:
        order = "Take the variables in any order."
        if options.value_of(ORDER) == FEWEST_ROWS:
            order = "Each time, take a variable that leaves the fewest rows."
        return [
            order,
            "Stop as soon as a row is false. The objective and integrality play no part.",
        ]

    def question(self, state: System, options: Options, task: Task) -> Question:
        if not state.rows:
            return Question("No row is left. What does that show?")
        if not state.remaining:
            return Question("No variable is left. What does the system show?")
        return Question("Pick the variable to eliminate, at the top of its column.")

    def shown(self, state: System, options: Options) -> Verdict | None:
        """Once no row holds a variable, eliminating the others would change nothing."""
        if not any(row.terms for row in state.rows):
            while isinstance(due := self.advice(state, options), Proposal):
                state = eliminate(state, due.move.variable)
        return super().shown(state, options)

    def against(self, state: System, options: Options, status: str) -> str:
        if status == "infeasible":
            reason = (
                "that takes a row with no variable, which says that 0 is at most a negative number"
            )
        elif held := [x for x in state.remaining if any(x in row.terms for row in state.rows)]:
            reason = (
                "that takes a system with no variable left, and this one "
                f"still has {text.names(held)}"
            )
        else:
            reason = "that needs every row to be true"
        return f"These rows do not show that the system is {status}: {reason}."

    def next_board(self, state: System, options: Options, move: Eliminate) -> NextBoard | None:
        rows = NewRows(state, move.variable)
        return rows if rows.count else None

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        """Lines alone, since a table's shape would tell which variable goes."""
        lines = [[Cell(LINE * 8, marks="line"), Cell("≤"), Cell(LINE, marks="line")]]
        height = max(len(turn.state.rows) for turn in solution)
        empty = Table(lines * height, "An empty system", "tableau dictionary")
        return [Paragraph(f"After eliminating {LINE}:"), empty] * len(solution[0].state.remaining)
