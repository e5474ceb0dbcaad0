"""Hints. Each question has a few, which give more and more away."""

from app.classroom import answering
from app.classroom.attempts import Asked, Attempt
from app.sessions.access import Forbidden
from app.stepping.display import Reveal, Told
from app.stepping.stored import dumps
from app.store.classroom_attempts import MarkRow


def _all(attempt: Attempt) -> list[str]:
    state, plan = attempt.state, attempt.plan
    if asked := attempt.part or attempt.blanks:
        return asked.hints()
    if attempt.stage is Asked.STATUS:
        return attempt.readout.status_hints()
    return plan.subject.explain(state, plan.options, plan.marking.advice(state, plan.options))


def _answer(attempt: Attempt) -> str:
    part = {"part": len(attempt.work.done)} if attempt.plan.work.is_quiz else {}
    return dumps({"kind": "hint", "stage": attempt.stage.value, **part})


def taken(attempt: Attempt) -> list[str]:
    """Those for the present question."""
    here = attempt.marks_at(attempt.row.step)
    return [mark.words for mark in here if mark.answer == _answer(attempt)]


def has_more(attempt: Attempt) -> bool:
    """A first hint is always on offer, so that the offer itself gives nothing away."""
    if not attempt.plan.hints or attempt.stage is Asked.DONE:
        return False
    return not (had := taken(attempt)) or len(had) < len(_all(attempt))


def take(attempt: Attempt, step: int, number: int | None = None) -> list[str]:
    """The hints up to the `number`th, or up to the next. One that was given before is free."""
    if not attempt.plan.hints:
        raise Forbidden("hints are off for this exercise")
    answering.require(attempt, step, *Asked)
    had, every = taken(attempt), _all(attempt)
    if len(had) == len(every) or (number is not None and number <= len(had)):
        return had
    mark = MarkRow(len(attempt.marks), step, None, _answer(attempt), every[len(had)])
    answering.save(attempt, attempt.work, [mark])
    return [*had, mark.words]


def revealed(attempt: Attempt) -> Reveal:
    """What the board may point out: the chosen move, or what hints have given away."""
    if attempt.stage is not Asked.MOVE or not (had := taken(attempt)):
        return Reveal(told=Told.NOTHING, move=attempt.work.pivot, in_exercise=True)
    advice = attempt.plan.marking.advice(attempt.state, attempt.plan.options)
    return Reveal(
        advice, Told.ALL if len(had) == len(_all(attempt)) else Told.FIRST_PART, in_exercise=True
    )
