"""The API's session routes."""

from inspect import Parameter
from typing import Annotated, Any

import fastapi
from fastapi import APIRouter, Body, Request, Response

from app.lp.errors import Refusal
from app.sessions import archive, commands
from app.sessions.access import Forbidden
from app.sessions.library import Draft, draft_of, example_draft
from app.sessions.origin import matrix_origin
from app.sessions.session import Session
from app.sessions.signatures import with_parameters
from app.stepping.sources import Json
from app.stepping.subject import Query
from app.subjects import SUBJECTS
from app.web.api import attempts
from app.web.api.models import (
    REFUSALS,
    Command,
    Created,
    NewSession,
    Step,
    StepOptions,
    Token,
    require,
)
from app.web.api.steps import options_for, step_json
from app.web.site import library_of
from app.web.start_throttle import count_new

router = APIRouter(prefix="/api/v1/sessions", tags=["sessions"], responses=REFUSALS)


def _created(request: Request, draft: Draft) -> Json:
    count_new(request, "sessions")
    session, token = library_of(request).create(draft)
    step = step_json(session, 0, options_for(session, {}))
    return {"id": session.id, "token": token, "step": step, "warnings": draft.notes.warnings}


@router.post("", status_code=201, response_model=Created)
def create_session(request: Request, new: NewSession) -> Json:
    """Start a session. Keep the token: it is shown once, and every move needs it."""
    limits = library_of(request).limits
    if sum(each is not None for each in (new.text, new.example, new.matrix)) != 1:
        raise Refusal('give exactly one of "text", "example" and "matrix"')
    if new.example is not None:
        draft = example_draft(new.example)
    elif new.text is not None:
        draft = draft_of(SUBJECTS.read(new.text, new.format, limits))
    else:
        draft = Draft(matrix_origin(new.matrix, new.augmented, limits))
    if new.relax:
        draft = draft._replace(origin=draft.origin.relaxed())
    return _created(request, draft._replace(title=new.title or draft.title))


@router.post("/imports", status_code=201, response_model=Created)
def import_session(request: Request, document: Annotated[dict[str, Any], Body()]) -> Json:
    """Start a session from an exported one, with all its steps."""
    return _created(request, archive.from_json(document, library_of(request).limits))


@router.get("/{id}")
def get_session(request: Request, id: str) -> Json:
    """The whole session, in the form that is exported and imported."""
    return archive.to_json(library_of(request).open(id))


def _owned(session: Session, token: str) -> Session:
    if not session.has_token(require(token)):
        raise Forbidden("that is not this session's token")
    return session


@router.delete("/{id}", status_code=204)
def delete_session(request: Request, id: str, token: Token) -> None:
    _owned(library_of(request).open(id), token).delete()


@router.get("/{id}/steps/{n}", response_model=Step)
def get_step(
    request: Request,
    id: str,
    n: int,
    token: Token,
    asked: Annotated[StepOptions, fastapi.Query()],
) -> Json:
    """A step.

    Options such as `method`, `rule` and `notation` shape its explanation and its `next` move.
    """
    session = library_of(request).open_any(id)
    if session.guarded:
        return attempts.get_step(request, id, n, token)
    return step_json(session, n, options_for(session, asked.model_dump()))


@router.post("/{id}/steps/{n}/moves", response_model=Step)
def make_move(request: Request, id: str, n: int, move: Command, token: Token) -> Json | Response:
    """Make a move, and get the child step. The same move again gives the same step."""
    command = move.model_dump(exclude_none=True)
    session = library_of(request).open_any(id)
    if session.guarded:
        return attempts.make_move(request, id, n, command, token)
    session = _owned(session, token)
    options = options_for(session, command)
    if move.kind == "run":
        return step_json(session, session.run(n, options), options)
    moves = commands.moves(command, session.state(n), session.limits, options)
    return step_json(session, session.play(n, moves), options)


def _add_query(name: str, query: Query) -> None:
    """A route for something that a subject can be asked about a step."""

    def ask(request: Request, id: str, n: int, **given: str | None) -> Json:
        library = library_of(request)
        state = library.open(id).state(n)
        texts = {key: value for key, value in given.items() if value is not None}
        return commands.query(name, state).answer(state, texts, library.limits)

    own = [
        Parameter(key, Parameter.KEYWORD_ONLY, annotation=str)
        if is_required
        else Parameter(key, Parameter.KEYWORD_ONLY, default=None, annotation=str | None)
        for key, is_required in query.parameters.items()
    ]
    operation = query.operation or f"get_{name.replace('-', '_')}"
    router.get(f"/{{id}}/steps/{{n}}/{name}", name=operation, description=query.description)(
        with_parameters(ask, own)
    )


for _name, _query in SUBJECTS.queries.items():
    _add_query(_name, _query)
