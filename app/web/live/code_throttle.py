"""Finding a room by its code, with a limit on wrong guesses."""

import hmac

from fastapi import HTTPException, Request
from limits import RateLimitItem, RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from app.classroom.live import rooms
from app.classroom.live.codes import read_code, spaced
from app.classroom.live.rooms import Room
from app.sessions.access import NotFound, hashed
from app.web.site import library_of
from app.web.visitor import OWNER, address_of, remember

KEY = "pivotboard_room_key"
BROWSER_MISSES = RateLimitItemPerMinute(10)
ADDRESS_MISSES = RateLimitItemPerMinute(150)


class CodeThrottle:
    """Only wrong codes count, so a hall behind one address never reaches a limit by joining.

    Past a limit, a right code gets the answer of a wrong one, or guessing could go on. A room's
    key still opens it. The QR code carries the key, and so does a browser that has been inside.
    """

    def __init__(self) -> None:
        self._misses = MovingWindowRateLimiter(MemoryStorage())

    def open(self, request: Request, typed: str) -> Room:
        code, counters = read_code(typed), _counters(request)
        room = rooms.find(library_of(request).database, [code]).get(code)
        if room and _is_known_to(request, room):
            return _let_in(request, room)
        if not all(self._misses.test(*counter) for counter in counters):
            cause = "too many wrong codes were tried from here: scan the QR code, or wait a minute"
            raise HTTPException(429, cause, {"Retry-After": "60"})
        if room:
            return _let_in(request, room)
        for counter in counters:
            self._misses.hit(*counter)
        raise NotFound(f"no class has the code {spaced(code)}: check it against the screen")


def _is_known_to(request: Request, room: Room) -> bool:
    shown = (request.query_params.get("key", ""), request.cookies.get(KEY, ""))
    has_key = any(hmac.compare_digest(hashed(key), hashed(room.key)) for key in shown)
    return has_key or room.is_owned_by(request.cookies.get(OWNER))


def _let_in(request: Request, room: Room) -> Room:
    if request.cookies.get(KEY) != room.key:
        remember(request, KEY, room.key)
    return room


def _counters(request: Request) -> list[tuple[RateLimitItem, str]]:
    address = address_of(request)
    browser = request.cookies.get(OWNER)
    return [(ADDRESS_MISSES, address), *([(BROWSER_MISSES, hashed(browser))] if browser else [])]
