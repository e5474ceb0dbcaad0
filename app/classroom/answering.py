"""A student's answers. A right one moves the attempt on; a wrong one is counted, once."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import sqlalchemy as sa

from app.classroom import setting
from app.classroom.attempts import Asked, Attempt, Work
from app.classroom.score import cost
from app.classroom.times import Conflict
from app.formats.decode import as_text
from app.formats.literals import excerpt
from app.lp.errors import OverLimit, Refusal
from app.lp.numbers import ZERO, Q
from app.sessions.bounds import apply_within
from app.stepping import marking
from app.stepping.mistakes import Fault, Mistake
from app.stepping.outcomes import AnyMove, AnyState
from app.stepping.quiz import Asking, Choosing
from app.stepping.stored import dumps
from app.store import classroom_attempts as store
from app.store.classroom_attempts import AttemptRow, MarkRow
from app.store.sessions import now
from app.subjects import SUBJECTS

MOST_STEPS = 3 * marking.MOST_STEPS
MOST_MARKS = 1_000
LONGEST_MOVE = 4_000
# The verdict of a quiz whose last part is answered.
ANSWERED = "answered"
_ASKED = {
    Asked.MOVE: "choose a step or give your verdict",
    Asked.ENTRIES: "fill in the {noun} that follows your {choice}",
    Asked.STATUS: "say what the {noun} shows",
    Asked.READING: "fill in what the {noun} says",
    Asked.TEXT: "write your answer",
    Asked.TAP: "tap one of the choices",
}


class Stale(Conflict):
    """The answer is to a question that this attempt is no longer at, and is not marked."""


class Crossed(Stale):
    """Another request changed the attempt while this one was being marked."""


def require(attempt: Attempt, step: int, *stages: Asked) -> None:
    if attempt.stage is Asked.DONE:
        raise Stale("this attempt is finished")
    attempt.window.require_open()
    if attempt.is_withdrawn:
        raise Conflict("this exercise has been corrected: go on with the corrected one")
    if step != attempt.row.step or attempt.stage not in stages:
        words = attempt.plan.subject.words
        asked = _ASKED[attempt.stage].format(noun=words.noun, choice=words.choice)
        asked = "fill in the blanks" if attempt.part and attempt.blanks else asked
        raise Stale(f"this attempt is at step {attempt.row.step}: {asked}")


def _write(
    connection: sa.Connection, row: AttemptRow, work: Work, marks: Sequence[MarkRow] = ()
) -> None:
    row = row._replace(
        work=work.to_text(),
        touched=now(),
        version=row.version + 1,
    )
    if not store.replace(connection, row, marks):
        raise Crossed("another answer to this step arrived at the same moment")


def save(
    attempt: Attempt,
    work: Work,
    marks: Sequence[MarkRow] = (),
    row: AttemptRow | None = None,
    mistakes: int = 0,
) -> None:
    """One mark may stand for several `mistakes`, or for none."""
    if marks and len(attempt.marks) + len(marks) > MOST_MARKS:
        raise OverLimit(f"this attempt has reached the limit of {MOST_MARKS:,} mistakes and hints")
    row = row or attempt.row
    total = cost(row) + sum((Q(mark.charge or 1) for mark in marks if mark.fault), ZERO)
    row = row._replace(
        mistakes=row.mistakes + mistakes,
        charged=None if total == row.mistakes + mistakes else str(total),
        hints=row.hints + sum(not mark.fault for mark in marks),
    )
    with attempt.library.database.write() as connection:
        _write(connection, row, work, marks)


def _wrong(attempt: Attempt, mistake: Mistake, answer: str) -> MarkRow:
    known = next((m for m in attempt.marks_at(attempt.row.step) if m.answer == answer), None)
    mark = known or MarkRow(
        len(attempt.marks), attempt.row.step, str(mistake.fault), answer, mistake.words
    )
    save(
        attempt,
        replace(attempt.work, said=mark.number),
        [] if known else [mark],
        mistakes=not known,
    )
    return mark


def _remaining(attempt: Attempt, state: AnyState) -> int:
    """A right move may lead onto a path that is too long to follow to its end."""
    with suppress(Refusal):
        return setting.answers_from(state, attempt.plan, attempt.library.limits)
    return attempt.row.remaining


def make(attempt: Attempt, made: AnyMove, after: AnyState) -> None:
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
        make(attempt, ruling, after)
    return None


def finish(attempt: Attempt, status: str, work: Work) -> None:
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
        finish(attempt, status, Work())
    return None


def finish_part(attempt: Attempt, given: str) -> None:
    """The part of a quiz that was asked has been answered rightly."""
    work = Work(done=(*attempt.work.done, given))
    if remaining := sum(attempt.quiz.weights[len(work.done) :]):
        save(attempt, work, row=attempt.row._replace(remaining=remaining))
    else:
        finish(attempt, ANSWERED, work)


def reply(attempt: Attempt, step: int, stage: Asked, given: str) -> MarkRow | None:
    """A text or a tap, as the answer to a part of a quiz. Returns the mistake, if it is one."""
    if len(given) > LONGEST_MOVE:
        raise OverLimit(f"that answer is longer than the limit of {LONGEST_MOVE:,} characters")
    given = "\n".join(
        map(str.rstrip, as_text(given, attempt.library.limits)[0].splitlines())
    ).rstrip()
    if given and step == attempt.row.step and given in attempt.work.done[-1:]:
        return None
    require(attempt, step, stage)
    assert isinstance(attempt.part, Asking)
    if not given:
        raise Refusal("the answer is empty")
    if isinstance(attempt.part, Choosing) and all(tap.key != given for tap in attempt.part.taps):
        raise Refusal(f"{excerpt(given)} is none of the choices in this question")
    if mistake := attempt.part.judge(given):
        return _wrong(attempt, mistake, dumps({"kind": stage.value, "given": given}))
    finish_part(attempt, given)
    return None
