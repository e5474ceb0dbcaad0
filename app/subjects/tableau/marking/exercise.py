"""What a tableau adds to exercises and votes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from app.lp.errors import OverLimit, Refusal
from app.lp.lazy import cached_property
from app.lp.limits import Limits
from app.lp.numbers import is_whole, parts
from app.render import text
from app.simplex import available, verdicts
from app.simplex import moves as m
from app.simplex.judging import course
from app.simplex.judging.faults import SIMPLEX_FAULTS
from app.simplex.judging.offers import offers
from app.simplex.methods.definition import definition
from app.simplex.propose import propose
from app.simplex.rules import Method, RuleName, Strategy
from app.simplex.state import State
from app.stepping.blanks import NextBoard, Readout
from app.stepping.blocks import Block, Heading, Table
from app.stepping.marking import Marking, Question, Task
from app.stepping.options import Option, Options
from app.stepping.outcomes import Outcome, Proposal, Verdict
from app.stepping.quiz import Quiz
from app.stepping.run import Turn
from app.subjects.tableau import explain, labels, quizzes
from app.subjects.tableau.marking.blanks import symbols_in
from app.subjects.tableau.marking.entries import Computation
from app.subjects.tableau.marking.readout import TableauReadout
from app.subjects.tableau.marking.tasks import TASKS, VERDICTS, requirements
from app.subjects.tableau.marking.verdicts import against
from app.subjects.tableau.notations import in_force, tables
from app.subjects.tableau.options import (
    CUTS,
    EVERY_ROW,
    METHOD,
    NOTATION,
    RULE,
    SLACKNESS,
    TIES,
    signs_of,
    strategy_of,
    style_of,
)
from app.subjects.tableau.panels import workings
from app.subjects.tableau.quizzes.faults import QUIZ_FAULTS
from app.subjects.tableau.style import Notation, Style
from app.views.empty_table import emptied_for_paper

MOST_ROWS, MOST_COLUMNS = 20, 40
MOST_EMPTY_TABLEAUS = 12
_LIFTED = (
    "The required rule has led back to an earlier basis, and would cycle for ever. "
    "From here, any legal pivot is right."
)


class TableauMarking(Marking[State]):
    tasks: Mapping[str, Task] = {**TASKS, **quizzes.TASKS}
    verdicts = VERDICTS
    faults: Mapping[str, str] = {**SIMPLEX_FAULTS, **QUIZ_FAULTS}

    @cached_property
    def options(self) -> Sequence[Option]:
        return (
            NOTATION,
            METHOD,
            replace(RULE, label="Required rule", values={**RULE.values, RuleName.AUTO: "None"}),
            replace(
                TIES,
                label="A tie in the ratio test goes to",
                values={"": "As the rule has it", **TIES.values},
            ),
            replace(EVERY_ROW, label="Phase I gives every row an artificial variable"),
            replace(CUTS, label="Gomory’s method, in hints and the solution, cuts from"),
            SLACKNESS,
        )

    def check_size(self, state: State) -> None:
        rows, columns = len(state.tableau.rows), len(state.tableau.columns)
        if rows > MOST_ROWS or columns > MOST_COLUMNS:
            raise OverLimit(
                f"this tableau has {rows} rows and {columns} columns, "
                "and the limit for an exercise "
                f"is {MOST_ROWS} rows and {MOST_COLUMNS} columns"
            )

    def hand_over(self, state: State, options: Options) -> m.Move | None:
        return m.StartElimination() if options.get(METHOD.key) == Method.ELIMINATION else None

    def check_task(self, state: State, options: Options, task: Task) -> None:
        method = strategy_of(options).method
        if definition(method).is_for_integers and not state.problem.integers:
            raise Refusal(
                f"the method “{labels.METHODS[method]}” needs a problem with integer variables"
            )
        if method is Method.REVISED and task.computes:
            raise Refusal(
                "the revised method keeps no tableau to compute: let it choose the pivots"
            )

    def opening(self, state: State, options: Options, task: Task, limits: Limits) -> list[m.Move]:
        """A problem for reading is solved first, up to the end of its relaxation.

        The bounded method gets the one-variable rows as bounds.
        """
        if task.is_quiz:
            return []
        if not task.reads:
            is_bounded = options.get(METHOD.key) == Method.BOUNDED
            return [bounds] if is_bounded and (bounds := available.rows_as_bounds(state)) else []
        moves: list[m.Move] = []
        for turn in self.solution(state, options, limits):
            if not isinstance(turn.outcome, Proposal) or (
                turn.state.is_plain and verdicts.evident(turn.state)
            ):
                break
            moves.append(turn.outcome.move)
        return moves

    def requirements(self, state: State, options: Options, task: Task) -> list[str]:
        """A dual pivot can follow a cut or a branch, or begin a method that is left open."""
        strategy = strategy_of(options)
        is_open = not definition(strategy.method).propose and not state.tableau.is_feasible
        may_turn_dual = bool(state.problem.integers or state.tableau.bounding) or is_open
        return requirements(task, strategy, may_turn_dual=may_turn_dual)

    def load(self, solution: Sequence[Turn]) -> int:
        after_pivots = (
            turn.state.tableau for last, turn in pairwise(solution) if _is_pivot(last.outcome)
        )
        entries = (x for each in after_pivots for row in (*each.rows, *each.costs) for x in row)
        return sum(not is_whole(part) for entry in entries for part in parts(entry))

    def quiz(self, state: State, options: Options, task: Task, limits: Limits) -> Quiz:
        return quizzes.make(task, state, options, limits)

    def question(self, state: State, options: Options, task: Task) -> Question:
        aim = f"{state.problem.sense} {text.name(state.problem.objective_name)}"
        if task.reads:
            return Question("", [aim], takes_taps=False)
        strategy, style = strategy_of(options), in_force(state, style_of(options))
        # The words are the same whether or not a pivot is due, so that they give nothing away.
        others, only_prices_out = offers(state, strategy), _only_prices_out(state, strategy, style)
        rest = ", take another step, or give your verdict." if others else ", or give your verdict."
        prompt = f"Pick a pivot in the tableau{rest}"
        if only_prices_out:
            prompt = "Price out first. In this notation that changes no number."
        elif style.revised:
            prompt = f"Generate a column by its reduced cost and pick a pivot in it{rest}"
        return Question(
            prompt,
            [*explain.standing(state)[:-1], aim],
            others,
            _LIFTED if course.is_lifted(state, strategy) else "",
            takes_taps=not only_prices_out,
        )

    def advice(self, state: State, options: Options) -> Outcome:
        return course.advice(state, strategy_of(options))

    def shown(self, state: State, options: Options) -> Verdict | None:
        return course.shown(state, strategy_of(options))

    def against(self, state: State, options: Options, status: str) -> str:
        return against(signs_of(state, options), status)

    def next_board(self, state: State, options: Options, move: m.Move) -> NextBoard | None:
        if not isinstance(move, m.Pivot):
            return None
        return Computation(state, move, style_of(options).notation, symbols=symbols_in(state))

    def readout(self, state: State, options: Options) -> Readout:
        return TableauReadout(state, style_of(options))

    def working(self, before: State, move: m.Move, after: State, options: Options) -> list[Block]:
        """The step's cut, its dual step or its eta vector."""
        style = style_of(options)
        if isinstance(move, m.DualStep):
            found = (each for each in workings.of_state(before, style) if isinstance(each, Table))
            return [Heading("The dual step that you took"), *found]
        return workings.of_move(before, move) + (
            workings.of_state(after, style) if style.revised else []
        )

    def empty_boards(self, solution: Sequence[Turn], options: Options) -> list[Block]:
        shapes = [
            turn.state
            for earlier, turn in pairwise(solution)
            if _is_pivot(earlier.outcome) or _is_pivot(turn.outcome)
        ]
        notation = style_of(options).notation
        return [
            ruled(state, notation) for state in [*shapes, solution[-1].state][:MOST_EMPTY_TABLEAUS]
        ]

    def ballot(self, state: State, options: Options, proposal: Proposal) -> Sequence[m.Move] | None:
        return () if _is_pivot(proposal) else None


def ruled(state: State, notation: Notation) -> Table:
    """The shape of a tableau, with nothing in it that depends on the basis."""
    keeps_heads = not notation.is_condensed
    table = tables(state, Style(notation, whole=True))[0]
    return emptied_for_paper(table, "An empty tableau", keeps_heads=keeps_heads)


def _is_pivot(outcome: Outcome) -> bool:
    return isinstance(outcome, Proposal) and isinstance(outcome.move, m.Pivot)


def _only_prices_out(state: State, strategy: Strategy, style: Style) -> bool:
    """This notation always shows true reduced costs, so it never shows that pricing is due."""
    if style.notation is not Notation.CJ_ZJ or state.tableau.is_priced_out:
        return False
    due = propose(state, strategy)
    return isinstance(due, Proposal) and isinstance(due.move, m.PriceOut)
