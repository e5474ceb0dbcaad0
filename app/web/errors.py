"""Refusals and faults, as JSON for the API and as a page for a person."""

import logging
from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from app.lp.errors import ProofError, Refusal
from app.sessions.access import Forbidden, NotFound
from app.settings import Settings
from app.store.database import Unavailable
from app.web.responses import page
from app.web.site import site_of
from app.web.start_throttle import TooFast

log = logging.getLogger("pivotboard")
_TITLES = {403: "Not allowed", 404: "Not found", 429: "Too many tries", 503: "Not just now"}


def status_of(refusal: Refusal) -> int:
    if isinstance(refusal, TooFast):
        return 429
    return 404 if isinstance(refusal, NotFound) else 403 if isinstance(refusal, Forbidden) else 422


def refusal_response(
    request: Request, status: int, cause: str, headers: Mapping[str, str] | None = None
) -> Response:
    cause = cause.encode(errors="replace").decode()
    path = request.scope["path"].removeprefix(request.scope["root_path"])
    if path.startswith(("/api/", "/healthz")):
        return JSONResponse({"detail": cause}, status, headers)
    typed = request.scope.get("typed") if status in (429, 503) else None
    title = _TITLES.get(status, "That did not work")
    response = page(request, "error.html", status, title=title, cause=cause, typed=typed)
    response.headers.update(headers or {})
    return response


def too_large(settings: Settings) -> str:
    return f"the input is larger than the limit of {settings.max_input_bytes:,} bytes"


def _in_own_words(request: Request, error: HTTPException) -> tuple[int, str]:
    """The framework's refusals, where they would puzzle a user."""
    if error.detail == "Not Found":
        return 404, "there is no such page"
    if "exceeded maximum size" in error.detail:
        return 413, too_large(site_of(request).settings)
    return error.status_code, error.detail


def _handle(request: Request, error: Exception) -> Response:
    match error:
        case Refusal():
            wait = {"Retry-After": "60"} if isinstance(error, TooFast) else None
            return refusal_response(request, status_of(error), str(error), wait)
        case Unavailable():
            log.warning("Answering 503, as %s: %s", error, error.detail)
            cause = f"{error}. Nothing typed is lost: try again shortly"
            return refusal_response(request, 503, cause, {"Retry-After": "3"})
        case HTTPException():
            return refusal_response(request, *_in_own_words(request, error), error.headers)
        case RequestValidationError():
            faults = (f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()[:5])
            return refusal_response(request, 422, "; ".join(faults))
    log.error("A proof did not check: %s", error)
    return refusal_response(
        request, 500, "the proof of this answer did not check, so it is not shown"
    )


def install(app: FastAPI) -> None:
    for kind in (Refusal, Unavailable, HTTPException, RequestValidationError, ProofError):
        app.add_exception_handler(kind, _handle)
