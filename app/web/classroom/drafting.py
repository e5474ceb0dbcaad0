"""From the fields of a form to a plan and its preview, and back."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict, replace
from urllib.parse import urlencode

from fastapi import Request

from app.classroom import exercises, setting
from app.classroom.exercises import Exercise
from app.classroom.plan import Plan, plan_with, settings_of, usual_settings
from app.formats.reading import Ambiguous
from app.lp.errors import Refusal
from app.sessions.origin import Origin
from app.stepping.display import Reveal
from app.stepping.marking import CHOOSE
from app.stepping.options import Option, Options, Where
from app.stepping.sources import Brought, OtherMeaning
from app.subjects import SUBJECTS
from app.web.classroom import generating
from app.web.classroom.shared import Form, statement_of
from app.web.editors.home import SAMPLE
from app.web.explorer.options import notation_in, remembered_notation
from app.web.site import library_of
from app.web.visitor import owner_of

_LONGEST_CHOICE = 20_000
_SWITCHES = (
    "hints",
    *(each.key for each in SUBJECTS.options_for(Where.EXERCISE) if not each.values),
)


def _from_step(request: Request, form: Form) -> Origin:
    session = library_of(request).open(form.get("session", ""))
    path = session.tree.path(generating.whole_number(form, "step") or 0)
    moves = tuple(session.tree.move(number) for number in path[1:])
    given = session.origin.source.arranged(session.origin.given, Options(session.notes.options))
    return Origin(given, session.origin.prelude + moves)


def _with_asked(form: Form, brought: Brought) -> Form:
    """A text may ask for options, as a tableau does for its layout. They are set once only.

    The field `asked` remembers them, so that the instructor can then choose others.
    """
    asked = urlencode(brought.options)
    return form if form.get("asked", "") == asked else {**form, **brought.options, "asked": asked}


def _respellings(others: Sequence[OtherMeaning]) -> list[OtherMeaning]:
    """The other readings that a change of the text gives. Each button carries its whole text."""
    return [each for each in others if not each.format and 0 < len(each.text) <= _LONGEST_CHOICE]


def is_unfinished(form: Form) -> bool:
    return "preview" in form or "respelt" in form


def _drafted(request: Request, form: Form, edited: Exercise | None) -> tuple[Plan, Brought]:
    """The plan that the form describes, not yet checked, and what was read from its text."""
    limits, recipe, brought = library_of(request).limits, None, Brought(None)
    match form.get("source"):
        case "step":
            origin = edited.plan.origin if edited else _from_step(request, form)
        case "generator":
            earlier = edited.plan.recipe if edited else None
            recipe = replace(generating.recipe_of(form), even_load=not earlier or earlier.even_load)
            made = recipe.made()
            origin, brought = Origin(made.given), Brought(None, options=made.suggested)
        case _:
            brought = SUBJECTS.read(form.get("text", ""), None, limits)
            origin = Origin(brought.given, brought.prelude)
    setting.first_state(origin, limits)
    given = {key: value for key, value in _with_asked(form, brought).items() if value}
    usual = {
        key: edited.plan.chosen.get(key) if edited else x for key, x in usual_settings().items()
    }
    plan = plan_with(origin, recipe, {**usual, **given, **{key: key in given for key in _SWITCHES}})
    # The form may still show the tasks of the subject that it held before.
    if (
        plan.task not in plan.marking.tasks
        and form.get("subject", plan.subject.name) != plan.subject.name
    ):
        plan = replace(plan, task=CHOOSE)
    return plan, brought


def checked_plan(request: Request, form: Form, edited: Exercise | None) -> Plan:
    return setting.checked(_drafted(request, form, edited)[0], library_of(request).limits)


def _menus(plan: Plan) -> list[Option]:
    """If the method leads into another subject, its menu stays, so that one can go back."""
    first = SUBJECTS.of(plan.origin.state())
    leading = [x for x in first.marking.options if x.key == "method" and first is not plan.subject]
    return [*leading, *plan.marking.options]


def preview_of(request: Request, form: Form, edited: Exercise | None) -> dict[str, object]:
    """What students would start from, and the subject whose settings the form should show."""
    limits = library_of(request).limits
    subject = next((each for each in SUBJECTS if each.name == form.get("subject")), SUBJECTS.usual)
    found: dict[str, object] = {"subject": subject, "menus": subject.marking.options, "form": form}
    try:
        plan, brought = _drafted(request, form, edited)
        found |= {
            "subject": plan.subject,
            "menus": _menus(plan),
            "form": {**_with_asked(form, brought), "task": plan.task},
        }
        plan = setting.checked(plan, limits)
    except Refusal as refusal:
        others = _respellings(refusal.others if isinstance(refusal, Ambiguous) else ())
        return found | {"plan": None, "fault": refusal, "others": others}
    state = setting.first_state(setting.dealt(plan, None, limits), limits)
    if plan.work.is_quiz:
        shown = plan.quiz(state, limits).given(())
    else:
        board = plan.subject.show(state, plan.options, Reveal(in_exercise=True)).board()
        shown = [*statement_of(state), *board.blocks]
    return found | {
        "plan": plan,
        "warnings": [*brought.warnings, *setting.notes(plan, limits)],
        "others": _respellings(brought.others),
        "shown": shown,
        "par": setting.answers_from(state, plan, limits),
    }


def blank_form(request: Request) -> dict[str, str]:
    """The notation is that of the browser's newest exercise, or else the explorer's."""
    held = exercises.held_by(library_of(request), owner_of(request))
    notation = notation_of(held) or remembered_notation(request)
    usual = {"source": "text", "text": SAMPLE, "task": CHOOSE, "hints": "1", "notation": notation}
    return generating.USUAL | {"seed": str(secrets.randbelow(10_000))} | usual_settings() | usual


def notation_of(listed: Sequence[Exercise]) -> str:
    """That of the first exercise which shows a tableau."""
    plans = (each.plan for each in listed if each.plan.subject is SUBJECTS.usual)
    shown = (plan for plan in plans if "notation" not in plan.work.ignores)
    return next((notation_in(plan.options) for plan in shown), "")


def filled_form(plan: Plan) -> dict[str, str]:
    values = settings_of(plan) | (asdict(plan.recipe) if plan.recipe else {})
    form = {k: "" if v is None or v is False else str(v) for k, v in values.items()}
    form["text"] = SUBJECTS.of(plan.origin.first).as_text(plan.origin.first)
    source = "generator" if plan.recipe else "step" if plan.origin.prelude else "text"
    asked = urlencode(plan.recipe.made().suggested) if plan.recipe else ""
    return form | {"source": source, "asked": asked}
