"""The API's session routes, where the session is an attempt."""

import json

from fastapi import Request
from fastapi.responses import JSONResponse

from app.classroom import attempts, commands, filling, hints, replay
from app.classroom.attempts import Asked, Attempt
from app.classroom.keys import Caller
from app.classroom.score import cost, score, whole
from app.render import plain
from app.stepping.blanks import Blank, Standing
from app.stepping.blocks import Paragraph, cells_of
from app.stepping.display import Reveal
from app.stepping.outcomes import AnyMove
from app.stepping.quiz import Choosing
from app.stepping.sources import Json
from app.stepping.subject import Command
from app.subjects import SUBJECTS
from app.web.api.models import require
from app.web.site import library_of


def _blank_json(blank: Blank) -> Json:
    return {"typed": blank.typed, "standing": blank.standing, "fault": blank.fault} | {
        "diagnosis": blank.words or None,
        "optional": blank.is_optional,
    }


def _offered(attempt: Attempt) -> list[AnyMove]:
    """The buttons of the student's page, and the moves that stand on the board."""
    plan, state = attempt.plan, attempt.state
    board = plan.subject.show(state, plan.options, Reveal(in_exercise=True)).board()
    keys = [cell.tap.key for cell in cells_of(board.blocks) if cell.tap and cell.tap.is_move]
    placed = [SUBJECTS.moves.read(json.loads(key), None) for key in keys]
    return [*plan.marking.question(state, plan.options, plan.work).moves, *placed]


def _question(attempt: Attempt) -> Json:
    stage, pivot = attempt.stage, attempt.work.pivot
    offered = _offered(attempt) if stage is Asked.MOVE else []
    choices = attempt.part.taps if isinstance(attempt.part, Choosing) else ()
    taps = ({"kind": "tap", "key": tap.key, "label": tap.label} for tap in choices)
    return {
        "asked": stage.value,
        "available": [*map(SUBJECTS.moves.write, offered), *taps],
        "pivot": SUBJECTS.moves.write(pivot) if pivot else None,
        "blanks": {blank.key: _blank_json(blank) for blank in filling.blanks(attempt)},
        "hints_given": hints.taken(attempt),
    }


def _ending(attempt: Attempt) -> Json:
    is_read = attempt.plan.work.reads or attempt.plan.work.is_quiz
    found = None if is_read else attempt.plan.marking.shown(attempt.state, attempt.plan.options)
    said = (block.text for block in replay.conclusion(attempt) if isinstance(block, Paragraph))
    return (SUBJECTS.answer(attempt.state, found) if found else {}) | {
        "status": attempt.row.verdict,
        "explanation": " ".join(said),
        "score": whole(score(attempt.row)),
    }


def _quiz(attempt: Attempt) -> Json:
    """The problem's own numbers may be the answer, so only what the page shows is given."""
    quiz, plan = attempt.quiz, attempt.plan
    empty: Json = {"columns": [], "basis": [], "rows": [], "rhs": [], "objective": None}
    return (plan.subject.entries(quiz.state) if quiz.state else empty) | {
        "instructions": plan.instructions,
        "given": plain.terminal(quiz.given(attempt.work.done)),
        "question": attempt.part.prompt if attempt.part else None,
    }


def step_json(attempt: Attempt, number: int) -> Json:
    """It says what was done and what is asked, never what to do."""
    state, plan, row = attempt.state_at(number), attempt.plan, attempt.row
    said = " ".join([plan.work.asked, *plan.requirements])
    found: Json = {
        "subject": plan.subject.name,
        "number": number,
        "parent": None,
        "move": None,
        "next": None,
    }
    found |= {"status": "running", "explanation": said}
    found |= _quiz(attempt) if plan.work.is_quiz else plan.subject.entries(state)
    if number:
        move, before = attempt.session.tree.move(number), attempt.state_at(number - 1)
        said = plan.subject.describe(before, move, state, plan.options).text
        found |= {"parent": number - 1, "move": SUBJECTS.moves.write(move), "explanation": said}
    if plan.work.reads and not row.verdict:
        found["objective"] = None
    found |= {"task": plan.task, "notation": plan.options.value_of(SUBJECTS.options["notation"])}
    found |= {"mistakes": row.mistakes, "counted_as": str(cost(row)), "hints": row.hints}
    if number == row.step:
        found |= _question(attempt) | (_ending(attempt) if row.verdict else {})
    return found


def _own(request: Request, attempt_id: str, token: str) -> Attempt:
    return attempts.own(library_of(request), attempt_id, Caller(token=require(token)))


def get_step(request: Request, attempt_id: str, number: int, token: str) -> Json:
    return step_json(_own(request, attempt_id, token), number)


def make_move(
    request: Request, attempt_id: str, number: int, command: Command, token: str
) -> Json | JSONResponse:
    """A wrong answer is a 422 that has its diagnosis, and the step as it now stands."""
    attempt = _own(request, attempt_id, token)
    mark = commands.carry_out(attempt, number, command)
    attempt = attempts.load(attempt.library, attempt.row.id)
    is_move = command["kind"] not in ("hint", "verdict")
    step = step_json(attempt, min(number + is_move, attempt.row.step))
    if mark:
        return JSONResponse({"detail": mark.words, "fault": mark.fault, "step": step}, 422)
    blanks = filling.blanks(attempt) if command["kind"] == "entries" else []
    if faulty := [each for each in blanks if each.standing in (Standing.WRONG, Standing.UNREAD)]:
        detail = " ".join(f"{each.label}: {each.words}" for each in faulty)
        return JSONResponse({"detail": detail, "fault": faulty[0].fault, "step": step}, 422)
    return step
