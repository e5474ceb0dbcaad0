"""The API's session routes."""

from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, Body, Request, Response

from app.formats import read_problem
from app.lp.errors import Refusal
from app.sessions import archive, commands, questions
from app.sessions.access import Forbidden
from app.sessions.library import Draft, draft_of, example_draft
from app.sessions.origin import Origin, matrix_from_cells
from app.sessions.session import Session
from app.simplex.rules import Method, RuleName, Strategy
from app.simplex.state import State
from app.views.answer import Json
from app.views.style import Notation, Style
from app.web.api.models import REFUSALS, Command, Created, NewSession, Step, Token, require
from app.web.api.steps import step_json
from app.web.classroom import marked
from app.web.site import library_of

router = APIRouter(prefix="/api/v1/sessions", tags=["sessions"], responses=REFUSALS)


def _strategy(session: Session, given: commands.Command) -> Strategy:
    return commands.strategy_of(given, commands.strategy_of_options(session.notes.options))


def _created(request: Request, draft: Draft) -> Json:
    session, token = library_of(request).create(draft)
    step = step_json(session, 0, _strategy(session, {}), Style())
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
        draft = draft_of(read_problem(new.text, new.format, limits))
    else:
        draft = Draft(Origin(matrix_from_cells(new.matrix, new.augmented, limits)))
    if new.relax and isinstance(first := draft.origin.first, State):
        draft = draft._replace(origin=replace(draft.origin, subject=first.problem.relaxed()))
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
    method: Method | None = None,
    rule: RuleName | None = None,
    notation: Notation = Notation.TOP,
) -> Json:
    """A step. `method`, `rule` and `notation` shape its explanation and its `next` move."""
    session = library_of(request).open_any(id)
    if session.guarded:
        return marked.get_step(request, id, n, token)
    strategy = _strategy(session, {"method": method, "rule": rule})
    return step_json(session, n, strategy, Style(notation))


@router.post("/{id}/steps/{n}/moves", response_model=Step)
def make_move(request: Request, id: str, n: int, move: Command, token: Token) -> Json | Response:
    """Make a move, and get the child step. The same move again gives the same step."""
    command = move.model_dump(exclude_none=True)
    session = library_of(request).open_any(id)
    if session.guarded:
        return marked.make_move(request, id, n, command, token)
    session = _owned(session, token)
    strategy, style = _strategy(session, command), Style(move.notation or Notation.TOP)
    if move.kind == "run":
        return step_json(session, session.run(n, strategy), strategy, style)
    moves = commands.moves(command, session.state(n), session.limits, strategy, style.notation)
    return step_json(session, session.play(n, moves), strategy, style)


def _tableau(request: Request, id: str, n: int) -> State:
    return commands.tableau_of(library_of(request).open(id).state(n))


@router.get("/{id}/steps/{n}/standard-form")
def get_standard_form(request: Request, id: str, n: int) -> Json:
    """The standard form as text, and a sentence for each change that led to it."""
    return questions.standard_form(_tableau(request, id, n))


@router.get("/{id}/steps/{n}/proof")
def get_proof(request: Request, id: str, n: int) -> Json:
    """The weighted rows and bounds whose sum proves this tableau optimal or infeasible."""
    return questions.proof(_tableau(request, id, n))


@router.get("/{id}/steps/{n}/sensitivity")
def get_sensitivity(request: Request, id: str, n: int) -> Json:
    """Reduced costs and exact ranges at an optimal step. An end that is null is infinite."""
    return questions.sensitivity(_tableau(request, id, n))


@router.get("/{id}/steps/{n}/dual")
def get_dual(request: Request, id: str, n: int) -> Json:
    """The dual problem as text, this basis's dual point, B⁻¹ and complementary slackness."""
    return questions.dual(_tableau(request, id, n))


@router.get("/{id}/steps/{n}/check")
def check_point(request: Request, id: str, n: int, point: str, dual: str | None = None) -> Json:
    """Whether a point such as `1, 0, 3/2` is optimal, and why."""
    return questions.check(_tableau(request, id, n), point, dual, library_of(request).limits)
