"""A session's title, its steps' names, its nodes' places, its related problems, its deletion."""

from dataclasses import replace

from fastapi import APIRouter, Request, Response

from app.lp.errors import Refusal
from app.sessions.access import Forbidden
from app.sessions.library import draft_of
from app.stepping.options import PLACES, places_in
from app.subjects import SUBJECTS
from app.web.explorer.place import place_of
from app.web.explorer.steps import step_page
from app.web.links import url
from app.web.responses import redirect
from app.web.site import library_of
from app.web.start_throttle import count_new, own_copy
from app.web.visitor import Fields, owner_of

router = APIRouter()


@router.post("/s/{id}/{n:int}/names")
def rename(request: Request, id: str, n: int, form: Fields) -> Response:
    place = place_of(request, id, n)
    session = own_copy(request, place.session, form.get("nonce", ""))
    try:
        if "title" in form:
            session.rename(form["title"])
        if "name" in form:
            session.name_step(n, form["name"])
    except Refusal as refusal:
        return step_page(request, place, refusal, form)
    return redirect(request, replace(place, session=session).href())


@router.post("/s/{id}/{n:int}/places")
def move_node(request: Request, id: str, n: int, form: Fields) -> Response:
    """`place` is a node and where it now stands. With none, every node goes back."""
    place, moved = place_of(request, id, n), form.get("place", "")
    if moved and len(places_in(moved)) != 1:
        raise Refusal("a place is a node’s number and two numbers up to 1000, as in 3:500:250")
    session = own_copy(request, place.session, form.get("nonce", ""))
    places = places_in(f"{session.notes.options.get(PLACES, '')},{moved}") if moved else {}
    session.keep_option(PLACES, ",".join(f"{k + 1}:{x}:{y}" for k, (x, y) in places.items()))
    return redirect(request, replace(place, session=session).href())


def open_related(request: Request, id: str, n: int) -> Response:
    """The last part of the address names the problem, such as "dual"."""
    place, library, name = (
        place_of(request, id, n),
        library_of(request),
        request.url.path.rpartition("/")[2],
    )
    brought = place.subject.page.related(place.state, name, library.limits)
    count_new(request, "sessions")
    title = f"{brought.title} {place.session.title}"[:120]
    session, _ = library.create(draft_of(brought, title), owner_of(request))
    return redirect(request, url(request, f"/s/{session.id}/0"))


for _name in {name for each in SUBJECTS for name in each.page.opens}:
    router.post(f"/s/{{id}}/{{n:int}}/{_name}")(open_related)


@router.post("/s/{id}/delete")
def delete(request: Request, id: str) -> Response:
    session = library_of(request).open(id)
    if not session.is_owned_by(owner_of(request)):
        raise Forbidden("only the browser that made a session can delete it")
    session.delete()
    return redirect(request, url(request, "/"))
