"""One file's way through `pivotboard solve`, as JSON or as text."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from app.formats import read_problem
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.sessions import commands, questions
from app.simplex.apply import AnyState, apply
from app.simplex.moves import Flip, Pivot, SetBasis
from app.simplex.outcomes import Optimal, Outcome, Proposal
from app.simplex.propose import propose, run
from app.simplex.rules import Method, Strategy
from app.simplex.state import State, start
from app.views import answer
from app.views.answer import Json
from app.views.document import Block, Heading, Paragraph
from app.views.panels import duality, problem, sensitivity
from app.views.render.plain import terminal
from app.views.style import Style
from app.views.walkthrough import Stop, stop_blocks


@dataclass(frozen=True)
class Job:
    strategy: Strategy
    style: Style
    limits: Limits
    format: str | None
    relax: bool
    basis: str | None
    edits: Sequence[Mapping[str, str]]
    sensitivity: bool
    dual: bool
    points: tuple[str, str | None] | None


def _first(data: bytes, job: Job) -> tuple[State, Sequence[str]]:
    reading = read_problem(data, job.format, job.limits)
    return start(reading.problem.relaxed() if job.relax else reading.problem), reading.warnings


def _stops(state: AnyState, job: Job) -> Iterator[Stop]:
    """After an edit, whichever method fits the basis goes on from it."""
    strategy, edits = job.strategy, list(job.edits)
    if job.basis:
        [move] = commands.moves({"kind": "set-basis", "text": job.basis}, state, job.limits)
        state = replace(apply(state, move), depth=0)
    while True:
        for turn in run(state, strategy, job.limits):
            state, outcome = turn.state, turn.outcome
            if isinstance(outcome, Proposal):
                yield Stop(state.depth, state, outcome, outcome.move)
        yield Stop(state.depth, state, outcome)
        if not edits:
            return
        edit, strategy = edits.pop(0), replace(strategy, method=Method.AUTO)
        for move in commands.moves(edit, state, job.limits):
            if isinstance(move, Pivot | Flip):
                yield Stop(state.depth, state, propose(state, strategy), move)
            elif isinstance(move, SetBasis):
                edits.insert(0, edit)  # That only took the artificial variables out of the basis.
            state = apply(state, move)


def _tableau(state: AnyState, job: Job) -> State | None:
    if isinstance(state, State):
        return state
    if job.sensitivity or job.dual or job.points:
        raise Refusal("elimination ends with no tableau to ask about: choose another method")
    return None


def _has_ranges(outcome: Outcome, job: Job) -> bool:
    return job.sensitivity and isinstance(outcome, Optimal)


def as_json(data: bytes, job: Job) -> Json:
    first, warnings = _first(data, job)
    pivots = []
    for stop in _stops(first, job):
        if stop.move and (pivot := answer.pivot(stop.state, stop.move)):
            pivots.append(pivot)
    assert not isinstance(stop.outcome, Proposal)
    found = answer.verdict(stop.state, stop.outcome) | {"pivots": pivots, "warnings": warnings}
    if state := _tableau(stop.state, job):
        if _has_ranges(stop.outcome, job):
            found["sensitivity"] = questions.sensitivity(state)
        if job.dual:
            found["dual"] = questions.dual(state)
        if job.points:
            found["check"] = questions.check(state, *job.points, job.limits)
    return found


def as_text(data: bytes, job: Job) -> Iterator[str]:
    def written(blocks: Sequence[Block]) -> str:
        return terminal(blocks, job.style.numbers)

    first, warnings = _first(data, job)
    yield written([*problem.typeset(first.problem), *(Paragraph(f"Note: {w}") for w in warnings)])
    yield written(problem.standard_form(first.form))
    for stop in _stops(first, job):
        yield written(stop_blocks(stop, job.style))
    if state := _tableau(stop.state, job):
        if _has_ranges(stop.outcome, job):
            yield written([Heading("Sensitivity"), *sensitivity.ranges(state)])
        if job.dual:
            blocks = [*duality.dual_problem(state.problem), *duality.in_tableau(state, job.style)]
            yield written([Heading("The dual"), *blocks])
        if job.points:
            yield written(questions.checked(state, *job.points, job.limits).blocks)
