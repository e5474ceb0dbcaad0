"""A limit on how fast one address can make sessions, exercises and attempts.

Each worker counts for itself. A hall behind one address stays well below the limit.
"""

from fastapi import Request
from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from app.classroom.names import folded
from app.lp.errors import Refusal
from app.sessions.access import hashed
from app.sessions.session import Session
from app.web.site import library_of
from app.web.visitor import address_of, owner_of

UNDER_ONE_NAME = RateLimitItemPerMinute(30)


class TooFast(Refusal):
    """The same request will do in a minute."""


class StartThrottle:
    def __init__(self, per_minute: int) -> None:
        self._limit = RateLimitItemPerMinute(per_minute)
        self._made = MovingWindowRateLimiter(MemoryStorage())

    def count(self, address: str, things: str) -> None:
        if not self._made.hit(self._limit, things, address):
            raise TooFast(
                f"this address has passed the limit of {self._limit.amount:,} new {things} in a "
                "minute: wait a minute, and try again"
            )

    def count_name(self, address: str, exercise_id: str, name: str) -> None:
        if not self._made.hit(UNDER_ONE_NAME, address, exercise_id, hashed(folded(name[:200]))):
            raise TooFast(
                f"this name has passed the limit of {UNDER_ONE_NAME.amount} new attempts in a "
                "minute: wait a minute, and try again"
            )


def count_new(request: Request, things: str) -> None:
    request.app.state.start_throttle.count(address_of(request), things)


def count_attempt(request: Request, exercise_id: str, name: str) -> None:
    """The name is counted first, so that one flood does not use up the room of a whole hall."""
    request.app.state.start_throttle.count_name(address_of(request), exercise_id, name)
    count_new(request, "attempts")


def own_copy(request: Request, session: Session, nonce: str) -> Session:
    """The session if it is this browser's, or else a copy, which counts as a new one."""
    if not session.is_owned_by(owner := owner_of(request)):
        count_new(request, "sessions")
    return library_of(request).own_copy(session, owner, nonce)
