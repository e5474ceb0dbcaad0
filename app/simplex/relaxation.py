"""The relaxation of an integer problem, as it stood before any cut or branch."""

from app.lp.errors import OverLimit
from app.lp.lazy import kept
from app.simplex.propose import finish
from app.simplex.state import State, start
from app.stepping.outcomes import Limit


@kept
def _solved(state: State) -> State:
    last, verdict = finish(start(state.problem.relaxed()))
    if isinstance(verdict, Limit):
        raise OverLimit(f"the relaxation cannot be solved again: {verdict.cause}")
    return last


def without_cuts(state: State) -> State:
    """The state itself if it has only the problem's own rows. Else the relaxation's last tableau.

    >>> from app.formats import read_problem
    >>> last, _ = finish(start(read_problem("max x; 2x <= 3; int x").problem))
    >>> print(last.objective, without_cuts(last).objective)
    1 3/2
    """
    return _solved(state) if state.is_restricted else state
