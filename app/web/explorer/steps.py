"""A step's page, and the moves that are made on it."""

from collections.abc import Mapping
from dataclasses import replace

from fastapi import APIRouter, Request, Response

from app.lp.errors import Refusal
from app.sessions import commands
from app.sessions.access import NotFound, new_id
from app.sessions.commands import PICKED, Unfinished
from app.sessions.library import EXAMPLE
from app.stepping.outcomes import Proposal
from app.stepping.subject import Command
from app.web.explorer.options import LASTING, Address, is_first_visit, stop_offering_notations
from app.web.explorer.overlay import overlays_of
from app.web.explorer.page_cache import shared_page
from app.web.explorer.place import Place, place_of
from app.web.explorer.view import StepView
from app.web.responses import page, redirect
from app.web.site import library_of
from app.web.start_throttle import TooFast, own_copy
from app.web.visitor import Fields, is_htmx, owner_of

router = APIRouter()
_TEMPLATE = "explorer/step.html"


def step_page(
    request: Request, place: Place, error: Refusal | None = None, typed: Mapping[str, str] = {}
) -> Response:
    overlay, nonce = overlays_of(request).at(request, place), typed.get("nonce") or new_id()

    def draw() -> Response:
        return page(
            request,
            _TEMPLATE,
            429 if isinstance(error, TooFast) else 422 if error else 200,
            view=overlay.view if overlay else StepView(place),
            overlay=overlay,
            owned=place.session.is_owned_by(owner_of(request)),
            nonce=nonce,
            is_first_visit=is_first_visit(request),
            error=error,
            typed=typed,
        )

    if not overlay:
        return draw() if error or typed else shared_page(request, place, _TEMPLATE, nonce, draw)
    response = draw()
    # The browser's Back must reach the server, or the class would stay behind.
    response.headers["Cache-Control"] = "no-store"
    return response


@router.get("/s/{id}/{n:int}")
def show_step(request: Request, id: str, n: int) -> Response:
    return step_page(request, place_of(request, id, n))


@router.post("/s/{id}/{n:int}")
def make_move(request: Request, id: str, n: int, form: Fields) -> Response:
    """With htmx the next page is the answer, which saves the redirect's round trip."""
    place = place_of(request, id, n)
    if "asks" in form:
        return _with_answer(request, place, form)
    try:
        command = commands.from_form(form, place.state, place.options)
        if isinstance(command, Unfinished):
            return redirect(request, place.href(**{PICKED: command.picked}))
        after = _moved(request, place, command, form.get("nonce", ""))
    except NotFound:
        raise
    except Refusal as refusal:
        return step_page(request, place.changed(**{PICKED: form.get(PICKED, "")}), refusal, form)
    stop_offering_notations(request)
    is_running = form.get("kind") == "run" and isinstance(after.outcome, Proposal)
    if not is_htmx(request):
        overlays_of(request).moved_to(request, after)
        return redirect(request, after.href(running="1" if is_running else ""))
    given = {**after.address.lasting, "running": "1" if is_running else ""}
    response = step_page(request, replace(after, address=Address(given, after.address.usual)))
    response.headers["HX-Replace-Url" if "continued" in form else "HX-Push-Url"] = after.href()
    if after.session.id != id:
        response.headers["X-Copied-From"] = after.href(n)
    return response


def _with_answer(request: Request, place: Place, form: Mapping[str, str]) -> Response:
    """The same step, for a panel's question that is too long for an address. It stores nothing."""
    asked = {key: value for key, value in form.items() if key not in LASTING}
    response = step_page(request, place.changed(**asked), None, form)
    response.headers["HX-Push-Url"] = "false"
    return response


def _moved(request: Request, place: Place, command: Command, nonce: str) -> Place:
    """A visitor's first move makes the visitor's own copy, unless the move is refused."""
    session, options, owner = place.session, place.options, owner_of(request)
    is_run = command.get("kind") == "run"
    is_owned, moves = session.is_owned_by(owner), []
    if not (is_run and is_owned):
        moves = commands.moves(
            {"kind": "next"} if is_run else command, place.state, session.limits, options
        )
    if not is_owned:
        session.try_out(place.number, moves)
        session = own_copy(request, session, nonce)
    if is_run:
        return replace(place, session=session, number=session.run(place.number, options))
    return replace(place, session=session, number=session.play(place.number, moves))


@router.get("/s/{id}")
def latest_step(request: Request, id: str) -> Response:
    last = len(library_of(request).open(id).tree) - 1
    return redirect(request, place_of(request, id, last).href())


@router.get("/examples/{slug}")
def show_example(request: Request, slug: str) -> Response:
    return step_page(request, place_of(request, EXAMPLE + slug, 0))
