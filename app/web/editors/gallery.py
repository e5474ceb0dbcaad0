"""The gallery's page, and the small picture on each example's card."""

from functools import cache

from fastapi import APIRouter, Request, Response
from markupsafe import Markup

from app.examples import examples, topics
from app.lp.limits import DEFAULT_LIMITS
from app.render.html import Html
from app.render.svg import without_words
from app.sessions.walkthrough import MOST_DRAWN, Stop
from app.stepping.blocks import Figure, Table
from app.stepping.options import Options
from app.stepping.outcomes import Proposal
from app.subjects import SUBJECTS
from app.web.explorer.samples import bare
from app.web.responses import page

router = APIRouter()
LONGEST_SEARCH = 200


@cache
def picture(slug: str) -> Markup:
    """The figure at the example's end, or else its board at the first pivot."""
    example = examples()[slug]
    given, options = (
        SUBJECTS.read(example.text, None, DEFAULT_LIMITS).given,
        Options(example.options),
    )
    turns = list(SUBJECTS.run(SUBJECTS.source_of(given).first(given), options))
    stops = [Stop(number, x.state, x.outcome) for number, x in enumerate(turns)]
    last = stops[-1].display(options)
    figures = [x for x in last.board().blocks if isinstance(x, Figure)]
    figures += last.figures(lambda: [x.state for x in turns[-MOST_DRAWN:]])
    if figure := min(figures, key=lambda each: each.is_wide, default=None):
        return Markup(without_words(figure.svg))
    pivots = (
        stop
        for stop in stops
        if isinstance(stop.outcome, Proposal)
        and SUBJECTS.of(stop.state).pivot_json(stop.state, stop.outcome.move)
    )
    board = next(pivots, stops[0]).display(options).board().blocks
    return Markup(Html().table(bare(next(x for x in board if isinstance(x, Table)))))


@router.get("/examples")
def gallery(request: Request, q: str = "") -> Response:
    found = {
        topic: matching
        for topic, group in topics().items()
        if (matching := [each for each in group if each.mentions(q[:LONGEST_SEARCH])])
    }
    return page(request, "editors/gallery.html", chapters=found, asked=q, picture=picture)
