"""A step as one request sees it: what is there, and the addresses that lead on from it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from urllib.parse import urlencode

from fastapi import Request

from app.lp.lazy import cached_property
from app.sessions.session import Session
from app.stepping.catalogue import AnySubject
from app.stepping.options import Options
from app.stepping.outcomes import AnyState, Outcome
from app.stepping.page import Step
from app.subjects import SUBJECTS
from app.web.explorer.options import Address, address_of
from app.web.site import library_of


@dataclass(frozen=True)
class Place:
    session: Session
    number: int
    address: Address
    root: str

    @cached_property
    def state(self) -> AnyState:
        return self.session.state(self.number)

    @cached_property
    def subject(self) -> AnySubject:
        return SUBJECTS.of(self.state)

    @property
    def options(self) -> Options:
        return self.address.options

    def changed(self, /, **changes: str) -> "Place":
        """The same step, with other options in its address."""
        return replace(self, address=self.address.changed(**changes))

    def step(self) -> Step:
        """The step, as its subject sees it. It is not kept, since it refers back to this place."""
        session = self.session
        facts = self.state, self.options, self.outcome, session.limits, session.tree, self.path
        return Step(*facts, session.state, session.states, self.href)

    @cached_property
    def outcome(self) -> Outcome:
        return self.subject.outcome(self.state, self.options)

    @cached_property
    def path(self) -> list[int]:
        return self.session.tree.path(self.number)

    @property
    def count(self) -> int:
        """How many moves lead here."""
        return self.session.tree.count(self.number)

    @cached_property
    def _query(self) -> str:
        return _query(self.address.lasting)

    def href(self, number: int | None = None, tail: str = "", /, **changes: object) -> str:
        """A step's address with the lasting options. A change to "" removes an option."""
        query = _query({**self.address.lasting, **changes}) if changes else self._query
        step = self.number if number is None else number
        return f"{self.root}/s/{self.session.id}/{step}{tail}{query}"


def _query(values: Mapping[str, object]) -> str:
    written = "&".join([_pair(key, str(value)) for key, value in values.items() if value != ""])
    return written and f"?{written}"


@lru_cache(maxsize=512)
def _pair(key: str, value: str) -> str:
    return urlencode({key: value}, safe=":,")


def place_of(request: Request, session_id: str, number: int) -> Place:
    session = library_of(request).open(session_id)
    number = session.tree[number].number
    return Place(session, number, address_of(request, session), request.scope["root_path"])
