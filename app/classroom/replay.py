"""An attempt as a document: each step, what was tried there, and what was done."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from app.classroom.attempts import Attempt
from app.sessions.walkthrough import headline
from app.stepping.blocks import Block, Paragraph
from app.stepping.display import Reveal
from app.stepping.outcomes import AnyMove
from app.stepping.quiz import Writing
from app.store.classroom_attempts import MarkRow
from app.subjects import SUBJECTS


class Remark(NamedTuple):
    """A mistake under the name of its kind, or a hint. It may hold the wrong move or text."""

    title: str
    lines: Sequence[str]
    is_mistake: bool
    tried: AnyMove | None
    written: str


class Moment(NamedTuple):
    heading: str
    tables: Sequence[Block]
    remarks: Sequence[Remark]
    ending: Sequence[Block]
    written: str = ""


def remark(mark: MarkRow) -> Remark:
    given = json.loads(mark.answer)
    tried = SUBJECTS.moves.read(given, None) if given["kind"] in SUBJECTS.moves.kinds else None
    title = SUBJECTS.faults[mark.fault] if mark.fault else "Hint"
    written = given["given"] if given["kind"] == "text" else ""
    return Remark(title, mark.words.splitlines(), mark.fault is not None, tried, written)


def conclusion(attempt: Attempt) -> list[Block]:
    """Why the verdict is right. Nothing, until the student has given it."""
    state, plan = attempt.state, attempt.plan
    if not attempt.row.verdict:
        return []
    if plan.work.is_quiz:
        return attempt.quiz.solution(attempt.work.done)
    if plan.work.reads:
        status = attempt.readout.statuses[attempt.row.verdict]
        return [Paragraph(f"Status: {status.lower()}."), *attempt.readout.listed()]
    found = plan.marking.shown(state, plan.options)
    return [Paragraph(" ".join(plan.subject.explain(state, plan.options, found)))] if found else []


def _moment(attempt: Attempt, step: int) -> Moment:
    state, plan = attempt.state_at(step), attempt.plan
    if step < attempt.row.step:
        move = attempt.session.tree.move(step + 1)
        ending: list[Block] = [
            plan.subject.describe(state, move, attempt.state_at(step + 1), plan.options)
        ]
    else:
        move = attempt.work.pivot
        ending = conclusion(attempt) or [Paragraph("The attempt stands here.", "quiet")]
    display = plan.subject.show(state, plan.options, Reveal(move=move, in_exercise=True))
    # A headline holds the objective, which a reading asks for.
    heading = f"The {plan.subject.words.noun}" if plan.work.reads else headline(step, display)
    return Moment(
        heading, display.board().blocks, [remark(mark) for mark in attempt.marks_at(step)], ending
    )


def written(attempt: Attempt) -> str:
    """The text that a quiz began by asking for, once it is right."""
    done = attempt.work.done
    return done[0] if done and isinstance(attempt.quiz.part(()), Writing) else ""


def moments(attempt: Attempt) -> list[Moment]:
    if attempt.plan.work.is_quiz:
        given, remarks = attempt.quiz.given(attempt.work.done), list(map(remark, attempt.marks))
        ending = conclusion(attempt) or [Paragraph("The attempt stands here.", "quiet")]
        return [Moment(attempt.plan.work.title, given, remarks, ending, written(attempt))]
    return [_moment(attempt, step) for step in range(attempt.row.step + 1)]
