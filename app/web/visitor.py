"""What is known of a browser: its secret, its choices and the form that it sent."""

from typing import Annotated

from fastapi import Depends, Request, Response

from app.sessions.access import new_token
from app.web.network import network_of
from app.web.site import site_of

OWNER = "pivotboard_owner"
_KEEP_SECONDS = 400 * 24 * 3600
MOST_FIELDS = 5_000


def remember(request: Request, name: str, value: str) -> None:
    """Have the response set a cookie."""
    request.scope.setdefault("cookies_to_set", {})[name] = value


def owner_of(request: Request) -> str:
    """The secret by which a browser owns its work. Each use renews the cookie, or makes it."""
    if len(known := request.cookies.get(OWNER, "")) < 22:
        return new_owner(request)
    remember(request, OWNER, known)
    return known


def new_owner(request: Request) -> str:
    """From now on the browser is a stranger to all that it has made."""
    made = request.cookies[OWNER] = new_token()
    remember(request, OWNER, made)
    return made


def set_cookies(request: Request, response: Response) -> None:
    public = site_of(request).settings.public_url
    for name, value in request.scope.get("cookies_to_set", {}).items():
        response.set_cookie(
            name,
            value,
            max_age=_KEEP_SECONDS,
            path=request.scope["root_path"] or "/",
            secure=request.url.scheme == "https" or public.startswith("https:"),
            httponly=True,
            samesite="lax",
        )


def is_htmx(request: Request) -> bool:
    return "hx-request" in request.headers


async def _fields(request: Request) -> dict[str, str]:
    most = 4 * site_of(request).settings.max_input_bytes
    form = await request.form(max_files=1, max_fields=MOST_FIELDS, max_part_size=most)
    # An error page offers these again, so that nothing typed is lost.
    fields = request.scope["typed"] = {k: v for k, v in form.items() if isinstance(v, str)}
    return fields


async def _upload(request: Request, _fields: Annotated[object, Depends(_fields)]) -> bytes | None:
    file = (await request.form()).get("file")
    return None if isinstance(file, str) or not file or not file.filename else await file.read()


Fields = Annotated[dict[str, str], Depends(_fields)]
Upload = Annotated[bytes | None, Depends(_upload)]


def address_of(request: Request) -> str:
    """What a rate limit counts a visitor under."""
    return network_of(request.client.host if request.client else "")
