"""What a lecturer does with a class: start it, run a vote, end it."""

from dataclasses import replace

from fastapi import APIRouter, Request, Response

from app.classroom.live import rooms
from app.classroom.live.rooms import Room, VoteStage
from app.lp.errors import Refusal
from app.sessions.access import Forbidden
from app.web.explorer.place import Place, place_of
from app.web.live.class_controls import LEADING, in_room, own_room, showing_of
from app.web.live.view import ballot_at
from app.web.responses import redirect
from app.web.site import library_of
from app.web.start_throttle import own_copy
from app.web.visitor import Fields, owner_of, remember

router = APIRouter()
_STAGES = {"tally": VoteStage.TALLY, "answer": VoteStage.ANSWER, "clear": VoteStage.NONE}


@router.post("/s/{id}/{n:int}/live")
def act(request: Request, id: str, n: int, form: Fields) -> Response:
    place, action = place_of(request, id, n), form.get("do", "")
    database = library_of(request).database
    if action == "start":
        place = _hidden(place)
        room = rooms.start(database, owner_of(request), showing_of(place))
        remember(request, LEADING, room.code)
        return redirect(request, place.href(room=room.code, invite="1"))
    if not (own := own_room(request, place)):
        raise Forbidden("this class has ended, or another browser started it")
    place = in_room(place, own.code)
    if action == "end":
        rooms.end(database, own)
        remember(request, LEADING, "")
        return redirect(request, place.href(room=""))
    if action == "show":
        place = _hidden(place) if own.showing.options.get("hide") == "1" else place
        rooms.show(database, own, showing_of(place))
        return redirect(request, place.href())
    if action == "ask":
        return redirect(request, _ask(request, own, place, form.get("nonce", "")).href())
    if action not in _STAGES:
        raise Refusal('"do" must be start, show, ask, tally, answer, clear or end')
    rooms.set_stage(database, rooms.show(database, own, showing_of(place)), _STAGES[action])
    return redirect(request, place.href())


def _hidden(place: Place) -> Place:
    """A next move that every phone has seen would leave nothing to vote on."""
    return place.changed(hide="1")


def _ask(request: Request, room: Room, place: Place, nonce: str) -> Place:
    """In the lecturer's own copy, to which Back will return after the next move."""
    if ballot_at(place) is None:
        choice = place.subject.words.choice
        raise Refusal(f"the method chooses no {choice} at this step, so there is none to vote on")
    library = library_of(request)
    place = replace(place, session=own_copy(request, place.session, nonce))
    rooms.ask(library.database, room, showing_of(place))
    return place
