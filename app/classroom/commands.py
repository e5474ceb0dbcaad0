"""A student's request, from the page or from the API, as an answer."""

from collections.abc import Mapping

from app.classroom import answering, attempts, filling, hints
from app.classroom.attempts import Asked, Attempt
from app.lp.errors import Refusal
from app.sessions import commands
from app.sessions.access import Forbidden
from app.sessions.commands import Unfinished
from app.stepping.subject import Command
from app.store.classroom_attempts import MarkRow

_SOLVING = ("next", "run", "other-optimum")
_ENTRY = "entry:"


def typed_in(form: Mapping[str, str]) -> dict[str, str]:
    return {key.removeprefix(_ENTRY): text for key, text in form.items() if key.startswith(_ENTRY)}


def from_form(form: Mapping[str, str], attempt: Attempt, step: int) -> Command | Unfinished:
    if "hint" in form:
        return {"kind": "hint", "number": int(n) if (n := form["hint"][:4]).isdecimal() else None}
    if "verdict" in form:
        return {"kind": "verdict", "status": form["verdict"]}
    if "tap" in form:
        return {"kind": "tap", "key": form["tap"]}
    if form.get("kind") == "text":
        return form
    typed = typed_in(form)
    if typed:
        return {"kind": "entries", "entries": typed}
    return commands.from_form(form, attempt.state_at(step), attempt.plan.options)


def _texts(given: object) -> dict[str, str]:
    if not isinstance(given, dict) or any(type(text) not in (str, int) for text in given.values()):
        raise Refusal('"entries" must map each blank to an exact number, such as {"1:x1": "1/2"}')
    return {key: str(text) for key, text in given.items()}


def carry_out(attempt: Attempt, step: int, command: Command) -> MarkRow | None:
    """The mistake, if a move or a verdict is one. Blanks keep their own marks.

    Of two requests at once, the slower is marked again, and is most likely a repeat.
    """
    try:
        return _answer(attempt, step, command)
    except answering.Crossed:
        return _answer(attempts.load(attempt.library, attempt.row.id), step, command)


def _answer(attempt: Attempt, step: int, command: Command) -> MarkRow | None:
    match command.get("kind"):
        case "hint":
            number = command.get("number")
            hints.take(attempt, step, number if isinstance(number, int) else None)
            return None
        case "entries":
            filling.entries(attempt, step, _texts(command.get("entries")))
            return None
        case "verdict":
            return answering.verdict(attempt, step, str(command.get("status")))
        case "text" | "tap" as kind:
            key = "text" if kind == "text" else "key"
            if not isinstance(given := command.get(key), str):
                raise Refusal(f'an answer of kind "{kind}" needs its "{key}"')
            return answering.reply(attempt, step, Asked(kind), given)
        case kind if kind in _SOLVING:
            raise Forbidden("in an exercise, every step is the student's own choice")
    if attempt.plan.work.is_quiz:
        answering.require(attempt, step, Asked.MOVE)
    [move] = commands.moves(
        command, attempt.state_at(step), attempt.library.limits, attempt.plan.options
    )
    return answering.move(attempt, step, move)
