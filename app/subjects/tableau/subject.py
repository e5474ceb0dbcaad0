"""The tableau as a subject. Each method here hands over to the module that does the work."""

from collections.abc import Callable, Iterable, Sequence

from app.formats.typed.writer import write_typed
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.simplex import apply, available, propose, verdicts
from app.simplex import moves as m
from app.simplex.judging import course, judge
from app.simplex.judging.faults import Objection
from app.simplex.rules import RuleName
from app.simplex.size import check_entries, check_multipliers, rows_bytes
from app.simplex.state import State
from app.simplex.undo import undo_of
from app.stepping.blocks import Block, Paragraph, Tap
from app.stepping.display import Reveal
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.outcomes import AnyState, Limit, Outcome, Proposal, Verdict
from app.stepping.sources import Json
from app.stepping.subject import Command, Sample, Size, Subject, Summary, Words, digest
from app.subjects.elimination.method import system_of
from app.subjects.tableau import answer, checks, explain, labels
from app.subjects.tableau.display import TableauDisplay
from app.subjects.tableau.generator.offer import Problems
from app.subjects.tableau.marking import diagnosis
from app.subjects.tableau.marking.exercise import TableauMarking
from app.subjects.tableau.options import OPTIONS, signs_of, strategy_of, style_of
from app.subjects.tableau.page import TableauPage
from app.subjects.tableau.panels import workings
from app.subjects.tableau.queries import QUERIES
from app.subjects.tableau.shorthands import SHORTHANDS, completed
from app.subjects.tableau.source import Programs
from app.subjects.tableau.stored import MOVES
from app.views.pivots import pivot_tap, tapped_pivot

_LONGEST_BASIS = 8
_WORDS = Words(
    noun="tableau",
    plural="tableaus",
    choice="pivot",
    your_move="choose an entry to pivot on, or ask for a hint.",
    how_to_vote="Tap an entry.",
    right_vote="the circled pivot",
    equal_vote="an entry that ties with it",
    rare_options="Ties, Phase I and cuts",
    other_move="that move does not apply to a tableau",
)
_SAMPLES = (
    Sample("max 3NAME + 5y\nNAME <= 4\n2y <= 12\n3NAME + 2y <= 18"),
    Sample("min 2x + NAME\nx + NAME >= 3\nx - NAME = 1", {"notation": "dictionary"}),
    Sample("max x + NAME\nx + NAME <= 1\nx + NAME >= 2", {"method": "big-m", "notation": "cj-zj"}),
    Sample("max 5x + 8NAME\nx + NAME <= 6\n5x + 9NAME <= 45\nint x, NAME"),
)


class Tableaus(Subject[State, m.Move]):
    name = "tableau"
    state_type = State
    moves = MOVES
    options = OPTIONS
    words = _WORDS
    samples = _SAMPLES
    page = TableauPage(OPTIONS)
    source = Programs()
    generator = Problems()
    shorthands = SHORTHANDS
    queries = QUERIES
    revisits = ("pivot", "flip", "row-operation")

    def __init__(self) -> None:
        self.marking = TableauMarking(self)

    def apply(self, state: State, move: m.Move) -> AnyState:
        if isinstance(move, m.StartElimination):
            return system_of(state.problem.relaxed(), state.depth + 1)
        return apply.apply(state, move)

    def propose(self, state: State, options: Options) -> Outcome:
        return propose.propose(state, strategy_of(options))

    def check(self, state: State, verdict: Verdict) -> None:
        checks.check(state, verdict)

    def judge(self, state: State, options: Options, move: m.Move) -> m.Move | Mistake:
        strategy = strategy_of(options)
        ruling = judge.judge(state, strategy, move, strict=options.strict)
        if not isinstance(ruling, Objection):
            return ruling
        due = course.advice(state, strategy)
        return Mistake(ruling.fault, diagnosis.of_move(signs_of(state, options), move, ruling, due))

    def available(self, state: State) -> Sequence[m.Move]:
        return available.available(state)

    def stopped(self, state: State, cause: str) -> Limit:
        return propose.stopped(state, cause)

    def interpret(self, state: State, options: Options, taps: Sequence[str]) -> m.Move:
        return tapped_pivot(taps[-1])

    def taps_for(self, state: State, move: m.Move) -> list[Tap]:
        return [
            pivot_tap(move.row, move.column)
            if isinstance(move, m.Pivot)
            else self.button(state, move)
        ]

    def completed(self, state: State, options: Options, move: m.Move, command: Command) -> m.Move:
        return completed(state, strategy_of(options), move, command)

    def show(self, state: State, options: Options, reveal: Reveal) -> TableauDisplay:
        return TableauDisplay(state, options, reveal)

    def label(self, state: State, move: m.Move) -> str:
        return labels.offer(state, move)

    def short_label(self, state: State, move: m.Move) -> str:
        return labels.done(state, move)

    def explain(self, state: State, options: Options, outcome: Outcome) -> list[str]:
        return explain.halves(state, outcome, style_of(options))

    def describe(self, before: State, move: m.Move, after: AnyState, options: Options) -> Paragraph:
        return explain.happened(before, move, after, style_of(options))

    def working_of(self, before: State, move: m.Move) -> list[Block]:
        return workings.of_move(before, move)

    def other_options(self, options: Options) -> Iterable[Options]:
        """A path may have changed its rule on the way, and each pivot deserves its own reason."""
        for rule in (RuleName.DANTZIG, RuleName.BLAND, RuleName.LEXICOGRAPHIC):
            yield Options({"method": options.get("method"), "rule": rule})

    def summary(self, state: State) -> Summary:
        value = state.objective
        return Summary(_basis(state), value if isinstance(value, Q) else None, _status(state))

    def entries(self, state: State) -> Json:
        return answer.entries(state)

    def answer(self, state: State, verdict: Verdict) -> Json:
        return answer.verdict(state, verdict)

    def as_text(self, state: State) -> str:
        return write_typed(state.problem)

    def pivot_json(self, state: State, move: m.Move) -> Json | None:
        return answer.pivot(state, move)

    def running_status(self, state: State) -> str:
        return "cycling" if state.pivoting.stall.cycle else "running"

    def size(self, state: State) -> Size:
        tableau = state.tableau
        entries = (len(tableau.rows) + 1) * (len(tableau.columns) + 1)
        return Size(entries, rows_bytes(tableau.rows or tableau.costs))

    def check_size(self, state: State, limits: Limits) -> None:
        apply.check_size(state, limits)

    def check_move(self, state: State, move: m.Move, limits: Limits) -> None:
        if isinstance(move, m.AddConstraints):
            limits.check_size(len(state.problem.constraints) + len(move.constraints), 0)
        elif isinstance(move, m.RowOperations):
            check_multipliers(move.operations, limits.entry_digits)

    def check_row(self, row: Sequence[Q], limits: Limits) -> None:
        check_entries(row, limits)

    def undo(self, before: State, move: m.Move) -> Callable[[State], State] | None:
        found = undo_of(before, move)
        return found.before if found else None


def _basis(state: State) -> str:
    """A short basis is kept by its names, for the graph of bases."""
    tableau = state.tableau
    if not all(tableau.basis):
        return ""
    names = [name for name in tableau.columns if name in tableau.row_of]
    names += [f"{name}↑" for name in tableau.columns if name in tableau.at_upper]
    return "\t".join(names) if len(names) <= _LONGEST_BASIS else digest("\t".join(names))


def _status(state: State) -> str:
    if state.problem.integers:
        outcome = propose.propose(state)
        return "" if isinstance(outcome, Proposal) else outcome.status
    if state.pivoting.stall.cycle:
        return "cycling"
    verdict = verdicts.evident(state)
    return verdict.status if verdict else ""
