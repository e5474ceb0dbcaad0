"""From what an editor has read to the first step of a new session."""

from collections.abc import Mapping

from fastapi import Request, Response

from app.sessions.library import Draft, draft_of
from app.stepping.sources import Brought
from app.web.links import url
from app.web.responses import redirect
from app.web.site import library_of
from app.web.start_throttle import count_new
from app.web.visitor import owner_of


def new_draft(brought: Brought, form: Mapping[str, str]) -> Draft:
    draft = draft_of(brought, form.get("title", ""))
    return draft._replace(origin=draft.origin.relaxed()) if "relax" in form else draft


def open_session(request: Request, draft: Draft) -> Response:
    count_new(request, "sessions")
    session, _ = library_of(request).create(draft, owner_of(request))
    return redirect(request, url(request, f"/s/{session.id}/0"))
