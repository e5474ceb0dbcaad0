"""A student's answers. A right one moves the attempt on; a wrong one is counted, once."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import sqlalchemy as sa

from app.classroom import setting
from app.classroom.attempts import Asked, Attempt, Work
from app.classroom.exercises import Conflict
from app.formats.literals import excerpt
from app.lp.errors import OverLimit, Refusal
from app.sessions.access import one_line
from app.sessions.bounds import apply_within
from app.stepping import marking
from app.stepping.blanks import Blank, Standing
from app.stepping.mistakes import Fault, Mistake
from app.stepping.outcomes import AnyMove, AnyState
from app.stepping.stored import dumps
from app.store import classroom_attempts as store
from app.store.classroom_attempts import AttemptRow, MarkRow
from app.store.sessions import now
from app.subjects import SUBJECTS
from app.views.typed_numbers import LONGEST

MOST_STEPS = 3 * marking.MOST_STEPS
MOST_MARKS = 1_000
LONGEST_MOVE = 4_000
_ASKED = {
    Asked.MOVE: "choose a step or give your verdict",
    Asked.ENTRIES: "fill in the {noun} that follows your {choice}",
    Asked.STATUS: "say what the {noun} shows",
    Asked.READING: "fill in what the {noun} says",
}


class Stale(Conflict):
    """The answer is to a question that this attempt is no longer at, and is not marked."""


class Crossed(Stale):
    """Another request changed the attempt while this one was being marked."""


def require(attempt: Attempt, step: int, *stages: Asked) -> None:
    if attempt.stage is Asked.DONE:
        raise Stale("this attempt is finished")
    attempt.exercise.require_open_to(attempt.row)
    if step != attempt.row.step or attempt.stage not in stages:
        words = attempt.plan.subject.words
        asked = _ASKED[attempt.stage].format(noun=words.noun, choice=words.choice)
        raise Stale(f"this attempt is at step {attempt.row.step}: {asked}")


def _write(
    connection: sa.Connection, row: AttemptRow, work: Work, marks: Sequence[MarkRow] = ()
) -> None:
    faults = sum(mark.fault is not None for mark in marks)
    row = row._replace(
        mistakes=row.mistakes + faults,
        hints=row.hints + len(marks) - faults,
        work=work.to_text(),
        touched=now(),
        version=row.version + 1,
    )
    if not store.replace(connection, row, marks):
        raise Crossed("another answer to this step arrived at the same moment")


def save(
    attempt: Attempt, work: Work, marks: Sequence[MarkRow] = (), row: AttemptRow | None = None
) -> None:
    if marks and len(attempt.marks) + len(marks) > MOST_MARKS:
        raise OverLimit(f"this attempt has reached the limit of {MOST_MARKS:,} mistakes and hints")
    with attempt.library.database.write() as connection:
        _write(connection, row or attempt.row, work, marks)


def _wrong(attempt: Attempt, mistake: Mistake, answer: str) -> MarkRow:
    known = next((m for m in attempt.marks_at(attempt.row.step) if m.answer == answer), None)
    mark = known or MarkRow(
        len(attempt.marks), attempt.row.step, str(mistake.fault), answer, mistake.words
    )
    save(attempt, replace(attempt.work, said=mark.number), [] if known else [mark])
    return mark


def _remaining(attempt: Attempt, state: AnyState) -> int:
    """A right move may lead onto a path that is too long to follow to its end."""
    with suppress(Refusal):
        return setting.answers_from(state, attempt.plan, attempt.library.limits)
    return attempt.row.remaining


def _make(attempt: Attempt, made: AnyMove, after: AnyState) -> None:
    if attempt.row.step >= MOST_STEPS:
        raise OverLimit(f"this attempt has reached the limit of {MOST_STEPS} steps")
    row = attempt.row._replace(remaining=_remaining(attempt, after))

    def record(connection: sa.Connection, step: int) -> None:
        _write(connection, row._replace(step=step), Work())

    attempt.session.play(row.step, [made], record)


def is_repeat(attempt: Attempt, step: int, chosen: AnyMove) -> bool:
    """The move is the right one that was given at that step before."""
    if 0 <= step < attempt.row.step:
        made: AnyMove | None = attempt.session.tree.move(step + 1)
    else:
        made = attempt.work.pivot if step == attempt.row.step else None
    if made is None or chosen == made:
        return made is not None
    with suppress(Refusal):
        return bool(_judged(attempt, step, chosen) == made)
    return False


def _judged(attempt: Attempt, step: int, chosen: AnyMove) -> AnyMove | Mistake:
    state = attempt.state_at(step)
    return SUBJECTS.taking(state, chosen).judge(state, attempt.plan.options, chosen)


def move(attempt: Attempt, step: int, chosen: AnyMove) -> MarkRow | None:
    """The mistake, if it is one."""
    if is_repeat(attempt, step, chosen):
        return None
    require(attempt, step, Asked.MOVE)
    if len(SUBJECTS.moves.text(chosen)) > LONGEST_MOVE:
        raise OverLimit(f"that move is longer than the limit of {LONGEST_MOVE:,} characters")
    state, plan, ruling = attempt.state, attempt.plan, _judged(attempt, step, chosen)
    if isinstance(ruling, Mistake):
        return _wrong(attempt, ruling, SUBJECTS.moves.text(chosen))
    after = apply_within(state, ruling, attempt.library.limits)
    if plan.work.computes and plan.marking.next_board(state, plan.options, ruling):
        remaining = _remaining(attempt, after) + 1
        save(attempt, Work(pivot=ruling), row=attempt.row._replace(remaining=remaining))
    else:
        _make(attempt, ruling, after)
    return None


def _finish(attempt: Attempt, status: str, work: Work) -> None:
    save(attempt, work, row=attempt.row._replace(verdict=status, remaining=0))


def verdict(attempt: Attempt, step: int, status: str) -> MarkRow | None:
    """The mistake, if it is one."""
    if step == attempt.row.step and status in filter(
        None, (attempt.row.verdict, attempt.work.status)
    ):
        return None
    require(attempt, step, Asked.MOVE, Asked.STATUS)
    state, plan, parts = attempt.state, attempt.plan, 0
    if attempt.stage is Asked.MOVE:
        mistake = plan.marking.judge_verdict(state, plan.options, status)
    elif status not in attempt.readout.statuses:
        raise Refusal(f"the status must be one of {', '.join(attempt.readout.statuses)}")
    elif status == attempt.readout.status:
        mistake, parts = None, attempt.readout.parts
    else:
        mistake = Mistake(Fault.WRONG_VERDICT, plan.marking.against(state, plan.options, status))
    if mistake:
        return _wrong(attempt, mistake, dumps({"kind": "verdict", "status": status}))
    if parts:
        save(attempt, Work(status=status), row=attempt.row._replace(remaining=parts))
    else:
        _finish(attempt, status, Work())
    return None


def blanks(attempt: Attempt, texts: Mapping[str, str] | None = None) -> list[Blank]:
    """What is to be filled in now, marked: as it was last handed in, or with other texts."""
    texts = attempt.work.typed if texts is None else texts
    return attempt.blanks.marked(texts, attempt.library.limits) if attempt.blanks else []


def entries(attempt: Attempt, step: int, given: Mapping[str, str]) -> list[Blank]:
    """A blank that is not given keeps its text. With all of them right, the attempt moves on."""
    require(attempt, step, Asked.ENTRIES, Asked.READING)
    if unknown := given.keys() - {blank.key for blank in blanks(attempt, {})}:
        raise Refusal(f"there is no blank {excerpt(min(unknown))} to fill in")
    texts = {**attempt.work.typed, **{k: one_line(v, LONGEST) for k, v in given.items()}}
    marked, work = blanks(attempt, texts), replace(attempt.work, typed=texts, said=None)
    if any(blank.standing is not Standing.RIGHT for blank in marked):
        save(attempt, work, _slips(attempt, marked))
    elif work.pivot:
        _make(attempt, work.pivot, SUBJECTS.apply(attempt.state, work.pivot))
    else:
        _finish(attempt, work.status or "", work)
    return marked


def _slips(attempt: Attempt, marked: Sequence[Blank]) -> list[MarkRow]:
    """One mistake for each kind of slip among the blanks that were not handed in so before."""
    earlier = [m.answer for m in attempt.marks_at(attempt.row.step) if m.fault]
    by_fault: dict[str, list[Blank]] = {}
    for blank in marked:
        pair = dumps([blank.key, blank.typed])
        if blank.fault and not any(pair in answer for answer in earlier):
            by_fault.setdefault(blank.fault, []).append(blank)
    return [
        MarkRow(
            number,
            attempt.row.step,
            str(fault),
            dumps({"kind": "entries", "entries": [[each.key, each.typed] for each in wrong]}),
            "\n".join(f"{each.label}: {each.words}" for each in wrong),
        )
        for number, (fault, wrong) in enumerate(by_fault.items(), len(attempt.marks))
    ]
