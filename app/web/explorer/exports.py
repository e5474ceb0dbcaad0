"""A step or its path, taken elsewhere: files, a page to print, a figure, an embedded frame."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Literal

from fastapi import APIRouter, Request, Response

from app.lp.errors import OverLimit
from app.render import latex, plain, text
from app.sessions import archive
from app.sessions.access import NotFound
from app.sessions.cache import entry_count
from app.sessions.walkthrough import Stop, walkthrough
from app.stepping.blocks import Block
from app.stepping.outcomes import AnyMove, Outcome, Proposal
from app.subjects import SUBJECTS
from app.web.explorer.options import Address
from app.web.explorer.pictures import Pictures
from app.web.explorer.place import Place, place_of
from app.web.explorer.sharing import Sharing
from app.web.explorer.view import StepView
from app.web.responses import download, page

router = APIRouter()
_FILES = list(dict.fromkeys(extension for each in SUBJECTS for extension in each.page.files))
MOST_ENTRIES = 250_000
Scope = Literal["path", "step"]


def _stops(place: Place, scope: Scope) -> Iterator[Stop]:
    session, options = place.session, place.options
    path = place.path if scope == "path" else [place.number]
    if len(path) * max(entry_count(place.state), 100) > MOST_ENTRIES:
        raise OverLimit(
            f"this path has more than the limit of {MOST_ENTRIES:,} entries: "
            f"export one {place.subject.words.noun}, or the session as JSON"
        )
    for number, state, following in zip(path, session.states(path), [*path[1:], None], strict=True):
        move = None if following is None else session.tree.move(following)
        subject = SUBJECTS.of(state)
        outcomes = (
            subject.outcome(state, x) for x in chain([options], subject.other_options(options))
        )
        outcome = next(outcomes)
        if move and not _proposes(outcome, move):
            outcome = next((each for each in outcomes if _proposes(each, move)), outcome)
        yield Stop(session.tree.count(number), state, outcome, move, session.names.get(number, ""))


def _proposes(outcome: Outcome, move: AnyMove) -> bool:
    return isinstance(outcome, Proposal) and outcome.move == move


def _blocks(place: Place, scope: Scope, *, figures: bool = False) -> Iterator[Block]:
    """What belongs to one step alone, such as a chosen column, is left out."""
    options = Address(place.address.lasting, place.address.usual).options
    return walkthrough(_stops(place, scope), options, figures=figures)


@router.get("/s/{id}/{n:int}/export.{extension}")
def export(request: Request, id: str, n: int, extension: str, scope: Scope = "path") -> Response:
    place = place_of(request, id, n)
    title, numbers = place.session.title, place.options.numbers
    match extension:
        case "tex":
            content, kind = (
                latex.document(_blocks(place, scope, figures=True), title, numbers),
                "text/x-tex",
            )
        case "md":
            content, kind = plain.markdown(_blocks(place, scope), title, numbers), "text/markdown"
        case "csv":
            content, kind = plain.spreadsheet(_blocks(place, scope), numbers), "text/csv"
        case "json":
            content, kind = json.dumps(archive.to_json(place.session)), "application/json"
        case _ if extension in _FILES:
            content, kind = place.subject.page.file(place.state, extension)[0], "text/plain"
        case _:
            raise NotFound(f"the exports are {text.listed(['tex', 'md', 'csv', 'json', *_FILES])}")
    return download(content, title, extension, kind)


@router.get("/s/{id}/{n:int}/path")
def printable_path(request: Request, id: str, n: int, scope: Scope = "path") -> Response:
    place = place_of(request, id, n)
    view = StepView(place, interactive=False)
    return page(
        request, "explorer/path.html", view=view, blocks=list(_blocks(place, scope, figures=True))
    )


@router.get("/s/{id}/{n:int}/figure.svg")
def figure(request: Request, id: str, n: int) -> Response:
    place = place_of(request, id, n)
    drawn = Pictures(place.subject.page, place.step()).for_download()
    return Response(drawn.svg, media_type="image/svg+xml")


@router.get("/s/{id}/{n:int}/embed")
def embed(request: Request, id: str, n: int) -> Response:
    view = StepView(place_of(request, id, n), interactive=False)
    return page(request, "explorer/embed.html", view=view)


@router.get("/s/{id}/{n:int}/share")
def share(request: Request, id: str, n: int) -> Response:
    """Links, a QR code and exports. They cost too much to be part of every step's page."""
    place = place_of(request, id, n)
    return page(request, "explorer/share.html", share=Sharing(request, place), place=place)
