"""One file's way through `pivotboard solve`, as JSON or as text."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.render.plain import terminal
from app.sessions import commands
from app.sessions.walkthrough import Stop, stop_blocks
from app.stepping.blocks import Block, Paragraph
from app.stepping.display import Reveal
from app.stepping.options import Options, Where
from app.stepping.outcomes import AnyState, Proposal
from app.stepping.sources import Brought, Json
from app.stepping.subject import Query
from app.subjects import SUBJECTS


@dataclass(frozen=True)
class Job:
    """`queries` holds what is asked about the last step, each with the texts that it takes."""

    options: Options
    limits: Limits
    format: str | None
    relax: bool
    as_lp: bool
    basis: str | None
    edits: Sequence[Mapping[str, str]]
    queries: Mapping[str, Mapping[str, str]]


class _Start(NamedTuple):
    """Step 0, and the job with the options that the text asks for.

    `own_keys` are those that the text's own subject adds to the answer of its linear program.
    """

    state: AnyState
    warnings: Sequence[str]
    job: Job
    own_keys: Callable[[Json], Json]


def _state_of(brought: Brought, job: Job) -> AnyState:
    source = SUBJECTS.source_of(brought.given)
    state = source.first(source.relaxed(brought.given) if job.relax else brought.given)
    if brought.prelude:
        state = replace(reduce(SUBJECTS.apply, brought.prelude, state), depth=0)
    return state


def _first(data: bytes, job: Job) -> _Start:
    brought = SUBJECTS.read(data, job.format, job.limits)
    state, program = _state_of(brought, job), None
    if job.as_lp and (subject := SUBJECTS.of(state)) is not SUBJECTS.usual:
        program = subject.as_program(state, job.limits)
        state = _state_of(program.brought, job)
    options = Options({**brought.options, **job.options.chosen})
    SUBJECTS.of(state).check_options(state, options)
    warnings = (*brought.warnings, *SUBJECTS.unused(state, options, Where.SOLVE))
    own_keys = program.own_keys if program else lambda _answer: {}
    return _Start(state, warnings, replace(job, options=options), own_keys)


def _stops(state: AnyState, job: Job) -> Iterator[Stop]:
    """After an edit, whichever method fits the basis goes on from it."""
    options, edits = job.options, list(job.edits)
    if job.basis:
        [move] = commands.moves({"kind": "set-basis", "text": job.basis}, state, job.limits)
        state = replace(SUBJECTS.apply(state, move), depth=0)
    while True:
        for turn in SUBJECTS.run(state, options, job.limits):
            state, outcome = turn.state, turn.outcome
            if isinstance(outcome, Proposal):
                yield Stop(state.depth, state, outcome, outcome.move)
        yield Stop(state.depth, state, outcome)
        if not edits:
            return
        edit, options = edits.pop(0), options.changed({"method": ""})
        for move in commands.moves(edit, state, job.limits):
            kind = SUBJECTS.moves.write(move)["kind"]
            if kind in SUBJECTS.revisits:
                yield Stop(state.depth, state, SUBJECTS.propose(state, options), move)
            elif kind == "set-basis":
                edits.insert(0, edit)  # That only took the artificial variables out of the basis.
            state = SUBJECTS.apply(state, move)


def _queries(last: Stop, job: Job) -> list[tuple[str, Query]]:
    subject = SUBJECTS.of(last.state)
    if not job.queries.keys() <= subject.queries.keys():
        wanted = next(each for each in SUBJECTS if job.queries.keys() & each.queries.keys())
        advice = "add --as-lp" if subject.page.opens else "choose another method"
        raise Refusal(f"{subject.name} ends with no {wanted.words.noun} to ask about: {advice}")
    return [
        (name, subject.queries[name])
        for name in job.queries
        if subject.queries[name].applies(last.outcome)
    ]


def as_json(data: bytes, job: Job) -> Json:
    first, warnings, job, own_keys = _first(data, job)
    pivots = []
    for stop in _stops(first, job):
        if stop.move and (pivot := SUBJECTS.of(stop.state).pivot_json(stop.state, stop.move)):
            pivots.append(pivot)
    assert not isinstance(stop.outcome, Proposal)
    found = SUBJECTS.answer(stop.state, stop.outcome) | {"pivots": pivots, "warnings": warnings}
    found |= own_keys(found)
    return found | {
        name.replace("-", "_"): query.answer(stop.state, job.queries[name], job.limits)
        for name, query in _queries(stop, job)
    }


def as_text(data: bytes, job: Job) -> Iterator[str]:
    def written(blocks: Sequence[Block]) -> str:
        return terminal(blocks, job.options.numbers)

    first, warnings, job, _ = _first(data, job)
    display = SUBJECTS.of(first).show(first, job.options, Reveal())
    notes = [Paragraph(f"Note: {warning}") for warning in warnings]
    yield from map(written, filter(None, ([*display.statement(), *notes], display.preparation())))
    for stop in _stops(first, job):
        yield written(stop_blocks(stop, job.options))
    for name, query in _queries(stop, job):
        yield written(query.blocks(stop.state, job.options, job.queries[name], job.limits))
