"""The lecturer's side of a step's page. Showing a step there is what moves the class to it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import urlencode, urlsplit

from fastapi import HTTPException, Request
from markupsafe import Markup

from app.classroom.live import rooms, seats
from app.classroom.live.codes import read_code, spaced
from app.classroom.live.rooms import Room, Showing
from app.lp.errors import Refusal
from app.stepping.options import Where
from app.subjects import SUBJECTS
from app.web.explorer.options import notation_in
from app.web.explorer.place import Place
from app.web.explorer.view import StepView
from app.web.links import public_url, qr_code
from app.web.live.view import ClassView, ballot_at
from app.web.site import library_of
from app.web.visitor import is_htmx, owner_of, remember

LEADING = "pivotboard_leading"
FOLLOWED = (
    *(each.key for each in SUBJECTS.options_for(Where.ADDRESS | Where.ONE_STEP)),
    "hide",
    "hint",
    "slow",
    "to",
    "corner",
    "top",
    "left",
)
_LONGEST_OPTION = 300
# Drawing a QR code takes longer than all the rest of a step's page.
_qr_code = lru_cache(maxsize=64)(qr_code)


@dataclass(frozen=True)
class ClassControls:
    room: Room
    view: ClassView
    count: seats.Count
    address: str
    template: str = "live/class_controls.html"

    @property
    def code(self) -> str:
        return spaced(self.room.code)

    @property
    def link(self) -> str:
        return f"{self.address}/{self.room.code}?key={self.room.key}"

    @property
    def qr(self) -> Markup:
        return _qr_code(self.link)


@dataclass(frozen=True)
class ClassElsewhere:
    """`bring` is where to post to move the class here, and `back` the page of its own step."""

    view: StepView
    bring: str
    back: str
    template: str = "live/class_elsewhere.html"


def _own_page(place: Place, room: Room) -> str:
    options = {**room.showing.options, "present": "1", "room": room.code}
    return f"{place.root}/s/{room.showing.address}?{urlencode(options)}"


def showing_of(place: Place) -> Showing:
    """Options that make no sense are refused here, before any follower meets them."""
    given, notation = place.address.given, notation_in(place.options)
    options = {key: given[key][:_LONGEST_OPTION] for key in FOLLOWED if given.get(key)}
    return Showing(place.session.id, place.number, options | {"notation": notation})


def in_room(place: Place, code: str) -> Place:
    return place.changed(room=code)


def own_room(request: Request, place: Place) -> Room | None:
    """The running class that this browser leads, if the address names it or is in Present mode.

    So the class follows to another problem, and back to a page from before it began.
    """
    kept = request.cookies.get(LEADING, "") if place.options.is_on("present") else ""
    codes = []
    for typed in filter(None, (place.address.given.get("room"), kept)):
        with suppress(Refusal):
            codes.append(read_code(typed))
    found = rooms.find(library_of(request).database, codes) if codes else {}
    for room in found.values():
        if room.is_owned_by(owner_of(request)) and not room.is_over:
            return room
    if kept:
        remember(request, LEADING, "")
    return None


def is_followed_link(request: Request) -> bool:
    """A browser opened the address from outside this site: from a slide, a message or by typing.

    It says so in Sec-Fetch-Site, but only to a secure origin. Elsewhere the Referer shows it.
    """
    headers = request.headers
    if request.method != "GET" or is_htmx(request):
        return False
    if site := headers.get("sec-fetch-site"):
        return site != "same-origin"
    if referer := headers.get("referer"):
        own = (
            headers.get("host"),
            headers.get("x-forwarded-host"),
            urlsplit(public_url(request, "/")).netloc,
        )
        return referer.partition("://")[2].partition("/")[0] not in own
    return "text/html" in headers.get("accept", "")


def lead(request: Request, place: Place) -> Room | None:
    """Bring the class to this step. A move that is posted with `ask=1` opens a vote there too.

    A followed link leaves the class where it is, since anyone could have sent that link.
    """
    if not (room := own_room(request, place)):
        return None
    if "prefetch" in request.headers.get("sec-purpose", ""):
        raise HTTPException(503, "a page that moves a class cannot be loaded ahead of time")
    if is_followed_link(request):
        return room
    asks = (
        request.method == "POST"
        and request.query_params.get("ask") == "1"
        and ballot_at(place) is not None
    )
    move = rooms.ask if asks else rooms.show
    return move(library_of(request).database, room, showing_of(place))


class LiveClasses:
    """What a live class adds to the page of a step."""

    def at(self, request: Request, place: Place) -> ClassControls | ClassElsewhere | None:
        if not (room := lead(request, place)):
            return None
        database, address = library_of(request).database, public_url(request, "/live")
        if room.showing != showing_of(place):
            # With no room in its links and no Present mode, nothing on this page moves the class.
            apart = place.changed(room="", present="")
            bring = in_room(place, room.code).href(None, "/live")
            return ClassElsewhere(StepView(apart), bring, _own_page(place, room))
        tally = seats.tally(database, room)
        view = ClassView(in_room(place, room.code), room.stage, tally, interactive=True)
        return ClassControls(room, view, seats.count(database, room), address)

    def moved_to(self, request: Request, place: Place) -> None:
        lead(request, place)
