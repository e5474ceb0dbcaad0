"""The gallery's tables of costs: their answers, and the numbers that their lessons quote."""

import pytest

from app.examples import examples
from app.lp.numbers import Q
from app.subjects import SUBJECTS
from tests.examples.lessons import says
from tests.subjects.playing import run
from tests.subjects.tables.test_against_highs import optimum


def turns_of(slug, **changes):
    return run(examples()[slug].text, **{**examples()[slug].options, **changes})


def steps(slug, kind, **changes):
    """Each state at which a move of this kind is made, with that move."""
    made = ((turn.state, turn.outcome.move) for turn in turns_of(slug, **changes)[:-1])
    return [(state, move) for state, move in made if SUBJECTS.moves.write(move)["kind"] == kind]


def cost(state):
    return SUBJECTS.of(state).summary(state).objective


@pytest.mark.parametrize(
    ("slug", "best"),
    [
        ("transport-3x4", 1020),
        ("transport-degenerate", 115),
        ("transport-unbalanced", 435),
        ("transport-course", 21),
        ("hungarian", 26),
        ("assignment-profits", 32),
        ("assignment-5", 15),
    ],
)
def test_each_table_ends_with_the_optimum_that_highs_finds(slug, best):
    last = turns_of(slug)[-1]
    assert last.outcome.objective == best == pytest.approx(optimum(last.state.given))


def test_modi_takes_three_shifts_from_the_corner_and_none_from_vogels_start():
    shifts = steps("transport-3x4", "leave")
    says("transport-3x4", f"its plan costs {cost(shifts[0][0])}", "Three shifts")
    assert len(shifts) == 3 and not steps("transport-3x4", "leave", start="vogel")


def test_the_degenerate_plan_is_optimal_before_its_one_shift_of_nothing():
    [(state, move)] = steps("transport-degenerate", "leave")
    assert state.stage.flows[move.cell] == 0
    says("transport-degenerate", f"prove that {cost(state)} is the least")


def test_the_unbalanced_plan_moves_five_from_the_mill_to_the_farm():
    [(state, move)] = steps("transport-unbalanced", "leave")
    assert state.stage.entering == (1, 3)
    flows = state.stage.flows
    says(
        "transport-unbalanced",
        f"leaves {flows[0, 3]} at",
        f"moves {flows[move.cell]}",
        f"from {cost(state)}",
    )


def test_the_primal_dual_lessons_count_their_changes_of_the_duals():
    changes = steps("transport-course", "adjust-duals")
    assert [state.stage.theta(move.cell) for state, move in changes] == [Q(1, 2)] * 2
    says("transport-course", f"carry {sum(changes[1][0].stage.flows.values())} of the 12")
    changes = steps("assignment-5", "adjust-duals")
    assert len(changes) == len(changes[0][0].stage.flows) == 3


def test_the_hungarian_lessons_need_shifts():
    assert steps("hungarian", "shift-entries")
    [(state, _)] = steps("assignment-profits", "take-losses")
    says("assignment-profits", f"largest, {max(x or 0 for row in state.table.costs for x in row)}")
