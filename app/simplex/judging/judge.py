"""The one place that decides whether a method allows a move."""

from dataclasses import replace

from app.lp.errors import Refusal
from app.simplex import available
from app.simplex import moves as m
from app.simplex.judging import course, integer, pivots
from app.simplex.judging.faults import Objection, SimplexFault
from app.simplex.methods import two_phase
from app.simplex.methods.definition import definition
from app.simplex.outcomes import Because, DualChoice, Infeasible, Optimal, PrimalChoice, Unbounded
from app.simplex.propose import propose
from app.simplex.rules import Method, Strategy
from app.simplex.state import Phase, State
from app.stepping.mistakes import Fault
from app.stepping.outcomes import Limit, Outcome, Proposal

_WAYS_TO_START = (Method.TWO_PHASE, Method.BIG_M, Method.AUXILIARY, Method.DUAL)
_PURPOSES = (Phase.TWO_PHASE, Phase.BIG_M, Phase.PRIMAL_DUAL)
_NEVER_ASKED = (m.StartElimination, m.AddConstraints, m.ChangeCost, m.ChangeRhs, m.Round)
# The method turns aside for these, while another column may still have a primal pivot.
_BESIDE_PRIMAL = (
    Because.RAY_WITH_ARTIFICIAL,
    Because.UNBOUNDED_RELAXATION,
    Because.RESTRICTED_OPTIMUM,
)


def judge(
    state: State, strategy: Strategy, move: m.Move, *, strict: bool = False
) -> m.Move | Objection:
    """The move as it is to be stored, or what is wrong with it.

    Raises Refusal for a move that names something which is not there: that is no mistake.
    With `strict`, the rule that the method follows here is required, but its ties are left open.

    >>> from app.formats import read_problem
    >>> from app.simplex.state import start
    >>> state = start(read_problem("max x; x <= 4; 2x <= 6").problem)
    >>> judge(state, Strategy(), m.Pivot(1, "x"))
    Pivot(row=1, column='x', order=())
    >>> print(judge(state, Strategy(), m.Pivot(0, "x")).fault)
    not-smallest-ratio
    """
    move = _checked(state, move)
    if strict:
        return _under(state, strategy, move, strict=True)
    strategy = course.in_force(state, strategy)
    rulings = [_under(state, each, move, strict=False) for each in ways(state, strategy)]
    return next((each for each in rulings if not isinstance(each, Objection)), rulings[0])


def ways(state: State, strategy: Strategy) -> list[Strategy]:
    """Where the exercise names no linear method, any of them may find the first feasible basis."""
    tableau = state.tableau
    is_open = state.is_plain and not (
        tableau.is_feasible or state.is_restricted or state.integer.unbounded
    )
    if definition(strategy.method).propose or not is_open:
        return [strategy]
    return [strategy, *(replace(strategy, method=method) for method in _WAYS_TO_START)]


def _checked(state: State, move: m.Move) -> m.Move:
    match move:
        case m.Pivot(row, column):
            state.check_row(row)
            state.check_column(column)
            return m.Pivot(row, column)
        case _ if isinstance(move, _NEVER_ASKED):
            raise Refusal("that kind of move is no part of an exercise")
        case m.AddArtificials(_, purpose) if purpose not in _PURPOSES:
            raise Refusal("artificial variables serve two-phase, big-m or primal-dual")
        case m.Visit(node) if not (
            state.integer.search and 0 <= node < len(state.integer.search.nodes)
        ):
            raise Refusal(f"there is no node {node}")
        case m.Flip(column) if column not in state.tableau.upper:
            raise Refusal(f"{column} has no upper bound outside the rows to move to")
        case m.Branch(name) if name not in state.problem.integers:
            raise Refusal(f"{name} is not an integer variable of the problem")
        case m.DropRow(row) | m.Cut(row) if row != m.COST_ROW or isinstance(move, m.DropRow):
            state.check_row(row)
        case m.Negate(rows) | m.AddArtificials(rows):
            if not rows:
                raise Refusal("name at least one row")
            for row in rows:
                state.check_row(row)
            return replace(move, rows=tuple(sorted(set(rows))))
    return move


def _under(state: State, strategy: Strategy, move: m.Move, *, strict: bool) -> m.Move | Objection:
    outcome = propose(state, strategy)
    if isinstance(outcome, Proposal):
        proposed: m.Move = outcome.move
        if move == (replace(proposed, order=()) if isinstance(proposed, m.Pivot) else proposed):
            return proposed
        if outcome.allows(move):
            return move
    if isinstance(move, m.PriceOut) and _may_price_out(state, strategy):
        return move
    hand_overs = two_phase.hand_overs(state)
    if move in hand_overs:
        return move
    if isinstance(move, m.Pivot | m.Flip) and _is_primal(state, outcome, bool(hand_overs)):
        return pivots.judge_primal(state, strategy, move, strict=strict)
    if isinstance(move, m.Pivot) and _is_dual(state, outcome):
        return pivots.judge_dual(state, strategy, move, strict=strict)
    if isinstance(move, m.Pivot | m.Flip) and _is_costless(state, outcome, move.column):
        return pivots.against_ratio(state.tableau, move) or move
    if not isinstance(outcome, Proposal | Limit):
        return Objection(Fault.PAST_THE_END)
    if available.can_tighten(state):
        return integer.judge_tightening(state, strategy.method, move)
    return _out_of_turn(state, outcome, move)


def _may_price_out(state: State, strategy: Strategy) -> bool:
    """Earlier than the method would. Only the dual methods need the costs' signs kept."""
    is_primal = strategy.method not in (Method.DUAL, Method.PRIMAL_DUAL)
    return is_primal and state.phase is Phase.MAIN and not state.tableau.is_priced_out


def _is_primal(state: State, outcome: Outcome, handing_over: bool) -> bool:
    match outcome:
        case Proposal(_, PrimalChoice()):
            return True
        case Proposal(_, reason):
            return bool(state.improving) and (handing_over or reason in _BESIDE_PRIMAL)
    return isinstance(outcome, Unbounded) and bool(state.improving) and state.tableau.is_feasible


def _is_costless(state: State, outcome: Outcome, column: str) -> bool:
    """Going on from an optimum to another is needless, but no mistake."""
    tableau = state.tableau
    is_free = column not in tableau.row_of and column not in state.artificials
    return (
        isinstance(outcome, Optimal)
        and is_free
        and not any(row[tableau.index[column]] for row in tableau.costs)
    )


def _is_dual(state: State, outcome: Outcome) -> bool:
    if isinstance(outcome, Proposal):
        return isinstance(outcome.reason, DualChoice)
    tableau = state.tableau
    is_ready = state.phase is Phase.MAIN and all(tableau.basis) and tableau.is_dual_feasible
    can_pivot = any(tableau.dual_ratios(row) for row in tableau.negative_rows)
    return isinstance(outcome, Infeasible) and is_ready and can_pivot and not state.integer.search


def _out_of_turn(state: State, outcome: Outcome, move: m.Move) -> Objection:
    match outcome, move:
        case Proposal(m.Pivot(row, name), Because.MOST_NEGATIVE_ROW), m.Pivot(_, column):
            if column == name:
                return Objection(SimplexFault.NOT_MOST_NEGATIVE, row=row)
        case Proposal(m.Pivot(due, name), Because.REACH_DUAL_FEASIBILITY), m.Pivot(row):
            if row == due:
                return Objection(SimplexFault.NOT_MOST_NEGATIVE, column=name)
    if isinstance(move, m.Pivot) and not state.tableau.entry(move.row, move.column):
        return Objection(SimplexFault.ZERO_PIVOT)
    return Objection(Fault.OUT_OF_TURN)
