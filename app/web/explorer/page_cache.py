"""A hall takes the same steps on the same problem, so each such page is drawn once for all."""

from collections.abc import Callable

from fastapi import Request, Response

from app.sessions.access import hashed
from app.web.explorer.options import is_first_visit
from app.web.explorer.place import Place
from app.web.responses import THEME, rendered
from app.web.site import site_of
from app.web.visitor import owner_of

MOST_STEPS, MOST_BYTES = 64, 200_000
# No page holds these bytes, since they are never part of UTF-8.
_ID, _NONCE = b"\xff", b"\xfe"


def shared_page(
    request: Request, place: Place, template: str, nonce: str, draw: Callable[[], Response]
) -> Response:
    """The key must hold all that the page depends on, but for the session's id and the nonce."""
    session, given = place.session, place.address.given
    own_words = "".join([session.title, *session.names.values(), *given.values()])
    is_plain = session.stored and not place.options.is_on("present") and session.id not in own_words
    if not is_plain or len(session.tree) > MOST_STEPS:
        return draw()
    visitor = session.is_owned_by(owner_of(request)), request.cookies.get(THEME, "")[:8]
    key = hashed(repr((session.content(), place.number, given, visitor, is_first_visit(request))))
    pages = site_of(request).pages
    if kept := pages.get(key):
        html = kept.replace(_ID, session.id.encode()).replace(_NONCE, nonce.encode())
        return rendered(request, template, html)
    response = draw()
    if len(body := bytes(response.body)) <= MOST_BYTES:
        pages.put(key, body.replace(session.id.encode(), _ID).replace(nonce.encode(), _NONCE))
    return response
