"""The choices that a step's address carries, such as the notation and the rule."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from fastapi import Request

from app.lp.lazy import cached_property
from app.sessions.session import Session
from app.stepping.options import Options, Where
from app.subjects import SUBJECTS
from app.web.visitor import remember

NOTATION = "pivotboard_notation"
# These go on from step to step. Any others, such as a hint, belong to one step alone.
LASTING = (
    *(each.key for each in SUBJECTS.options_for(Where.ADDRESS)),
    "hide",
    "slowly",
    "previous",
    "present",
    "figure",
    "panel",
    "room",
)


@dataclass(frozen=True)
class Address:
    """`given` is in the address.

    `usual` holds the session's own choices, for where it makes none.
    """

    given: Mapping[str, str]
    usual: Mapping[str, str]

    @cached_property
    def lasting(self) -> Mapping[str, str]:
        return {key: self.given[key] for key in LASTING if self.given.get(key)}

    @cached_property
    def options(self) -> Options:
        made = {key: value for key, value in self.given.items() if value}
        return SUBJECTS.checked({**self.given, **self.usual, **made})

    def changed(self, **changes: str) -> "Address":
        return replace(self, given={**self.given, **changes})


def notation_in(options: Options) -> str:
    return str(options.value_of(SUBJECTS.options["notation"]))


def remembered_notation(request: Request) -> str:
    kept = request.cookies.get(NOTATION, "")
    return kept if kept in SUBJECTS.options["notation"].values else ""


def is_first_visit(request: Request) -> bool:
    """The browser has neither chosen a notation nor made a move."""
    return NOTATION not in request.cookies and request.method == "GET"


def stop_offering_notations(request: Request) -> None:
    """A browser that has made a move without choosing is content with the usual notation."""
    if NOTATION not in request.cookies and not request.query_params.get("notation"):
        remember(request, NOTATION, "usual")


def address_of(request: Request, session: Session) -> Address:
    """A notation in the address is remembered, and a remembered one goes into addresses.

    A session with a notation of its own, such as a pasted tableau, opens in that one.
    """
    given, kept = dict(request.query_params), remembered_notation(request)
    if given.get("notation") in SUBJECTS.options["notation"].values:
        if given["notation"] != kept:
            remember(request, NOTATION, given["notation"])
    elif kept and not given.get("notation") and "notation" not in session.notes.options:
        given["notation"] = kept
    return Address(given, session.notes.options)
