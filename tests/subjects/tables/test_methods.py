"""The methods on worked examples, whose traces are known."""

from dataclasses import replace

import pytest

from app.graphs.bipartite import largest_matching, least_cover
from app.graphs.cost_table import Side
from app.graphs.shipping_proof import BestPlan, NoPlan, check_best, check_none
from app.lp.errors import ProofError, Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.lp.numbers import Q
from app.sessions.origin import Origin
from app.stepping.options import NO_OPTIONS, Options
from app.subjects import SUBJECTS
from app.subjects.transportation.method.basis import Basis
from app.subjects.transportation.method.modi import Enter, Leave, Modi
from app.subjects.transportation.method.primal_dual import AdjustDuals
from tests.subjects.playing import first, played, run
from tests.subjects.tables.problems import COURSE, FIVE, NORTH_WEST, POWER

# For each round: α, β, what is shipped, the labelled rows and columns, and θ.
ROUNDS = {
    COURSE: [
        ("0 0 0", "1 1 2 2", 11, [1], [2], "1/2"),
        ("1/2 -1/2 -1/2", "3/2 1/2 5/2 5/2", 11, [1, 2], [1, 2, 3], "1/2"),
        ("1 0 -1", "1 0 2 3", 12),
    ],
    POWER: [
        ("0 0 0", "8 6 10 5", 65, [2, 3], [4], "1/2"),
        ("-1/2 1/2 1/2", "17/2 13/2 21/2 9/2", 110, [2, 3], [1, 4], "1"),
        ("-3/2 3/2 3/2", "15/2 15/2 23/2 7/2", 125),
    ],
    FIVE: [
        ("0 0 0 0 0", "3 2 1 1 2", 3, [2, 5], [], "1"),
        ("-1 1 -1 -1 1", "4 3 2 2 3", 4, [2], [], "1/2"),
        ("-3/2 3/2 -3/2 -3/2 1/2", "9/2 7/2 5/2 5/2 7/2", 4, [2, 4], [5], "1/2"),
        ("-2 2 -2 -1 0", "5 4 3 3 3", 5),
    ],
}


def spaced(numbers):
    return " ".join(map(str, numbers))


def said(state, options=NO_OPTIONS):
    return " ".join(SUBJECTS.of(state).explain(state, options, SUBJECTS.propose(state, options)))


@pytest.mark.parametrize(("text", "cost"), [(COURSE, 21), (POWER, 1020), (FIVE, 15)])
def test_the_primal_dual_method_takes_the_known_rounds(text, cost):
    turns, rounds = run(text, method="primal-dual"), []
    for turn in turns:
        stage, move = turn.state.stage, getattr(turn.outcome, "move", None)
        if isinstance(move, AdjustDuals | None):
            found = spaced(stage.duals.alpha), spaced(stage.duals.beta), sum(stage.flows.values())
            labels = [sorted(k + 1 for k in each) for each in stage.labels]
            rounds.append((*found, *labels, str(stage.theta(move.cell))) if move else found)
    assert rounds == ROUNDS[text]
    assert turns[-1].outcome.objective == cost


@pytest.mark.parametrize("method", ["hungarian", "modi", "primal-dual"])
def test_each_method_finds_one_of_the_two_best_assignments(method):
    flows = run(FIVE, method=method)[-1].outcome.flows
    assert [row.index(1) + 1 for row in flows] in ([3, 4, 1, 5, 2], [3, 5, 1, 4, 2])


@pytest.mark.parametrize(
    ("start", "cost"), [("north-west", 520), ("least-cost", 475), ("vogel", 475)]
)
def test_the_three_starts_give_the_textbook_costs(start, cost):
    text = "transportation; 10 2 20 11 | 15; 12 7 9 20 | 25; 4 14 16 18 | 10; 5 15 15 15"
    turns = run(text, start=start)
    plan = next(turn.state.stage for turn in turns if isinstance(turn.state.stage, Modi))
    assert (plan.table.value_of(plan.flows), len(plan.flows)) == (cost, 6)
    assert turns[-1].outcome.objective == 435


def test_a_shift_is_the_pivot_of_the_tableau_that_the_plan_opens_as():
    turns = [turn for turn in run(POWER) if isinstance(getattr(turn.outcome, "move", 0), Leave)]
    assert len(turns) == 3
    for turn in turns:
        brought = SUBJECTS.of(turn.state).as_program(turn.state, DEFAULT_LIMITS).brought
        tableau = Origin(brought.given, brought.prelude).state()
        pivot = SUBJECTS.propose(tableau, Options()).move
        cells = turn.state.stage.entering, turn.outcome.move.cell
        assert [pivot.column, tableau.tableau.basis[pivot.row]] == [
            f"x{i + 1}{j + 1}" for i, j in cells
        ]


def test_a_dummys_cells_are_variables_of_the_tableau():
    *_, last = run("transportation; 4 6 | 30; 5 3 | 30; 20 25")
    brought = SUBJECTS.of(last.state).as_program(last.state, DEFAULT_LIMITS).brought
    plan = SUBJECTS.propose(Origin(brought.given, brought.prelude).state(), Options())
    assert plan.point == {"x11": 20, "x12": 0, "x13": 10, "x21": 0, "x22": 25, "x23": 5}


def test_any_empty_cell_shows_its_loop_and_a_poor_shift_is_allowed_with_a_warning():
    plan = played(POWER, NORTH_WEST)
    subject, looking = SUBJECTS.of(plan), played(POWER, f"{NORTH_WEST} 1:4")
    assert (
        "9 − 8 + 9 − 13 + 16 − 5 = 8"
        in subject.describe(plan, Enter((0, 3)), looking, Options()).text
    )
    assert SUBJECTS.propose(looking, Options()).move == Enter((2, 1))
    worse = subject.apply(looking, Leave((1, 2)))
    happened = subject.describe(looking, Leave((1, 2)), worse, Options())
    assert (happened.tone, subject.summary(worse).objective) == ("warn", 1180 + 8 * 20)
    assert "rises by 160" in happened.text
    with pytest.raises(Refusal, match="has less than that to give"):
        subject.apply(looking, Leave((0, 0)))


def test_once_the_used_cells_come_back_blands_rule_chooses():
    text = "assignment; 3 5 5 11; 9 7 9 15; 7 7 11 13; 13 13 13 17"
    shifts = "32 34 41 42 43 13 21 41 31 32 24 21 23 43 14 24 34 31 12 14 13 23 42 12"
    flows = {(0, 0): 1, (0, 2): 0, (1, 1): 1, (2, 2): 1, (2, 3): 0, (3, 1): 0, (3, 3): 1}
    start = first(text)
    basis = Basis(start.table, {cell: Q(amount) for cell, amount in flows.items()})
    state = replace(start, stage=Modi(basis))
    for k, (i, j) in enumerate(shifts.split()):
        assert "Bland" not in said(state)
        state = SUBJECTS.apply(state, (Leave if k % 2 else Enter)((int(i) - 1, int(j) - 1)))
    assert state.stage.flows == flows and "Bland" in said(state)
    assert [turn.outcome for turn in SUBJECTS.run(state, NO_OPTIONS)][-1].objective == 36


def test_the_lines_are_the_fewest_where_the_greedy_way_takes_one_more():
    # Row 0 has the most zeros, but the three columns are needed anyway.
    links = [[0, 1, 2], [0], [1], [2]]
    assert least_cover(links, largest_matching(links)) == ((), (0, 1, 2))


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (
            "transportation; 3 - 1 3 | 15; - - 0 - | 10; 15 5 5 10",
            "row S2 must ship 10, but its allowed cells lie in column D3, which can take only 5",
        ),
        (
            "transportation; 1 2 | 3; 4 - | 20; 2 5",
            "column D2 must get 5, but its allowed cells lie in row S1, which can supply only 3",
        ),
        ("assignment; 15 -; 28 -", "rows R1 and R2 can take only column C1 between them"),
    ],
)
@pytest.mark.parametrize("method", ["", "modi", "primal-dual"])
def test_an_infeasible_table_names_the_lines_that_cannot_be_served(text, why, method):
    assert why in said(run(text, method=method)[-1].state)


def test_the_check_refuses_each_kind_of_false_proof():
    table, n = first("transportation; 1 3 | 5; 2 - | 5; 4 2").given, Q
    plan = BestPlan(((n(3), n(2)), (n(1), n(0))), n(11), (n(-1), n(0)), (n(2), n(4)))
    check_best(table, plan)
    for change, fault in [
        ({"objective": n(10)}, "gap"),
        ({"flows": ((n(4), n(1)), (n(0), n(1)))}, "not allowed"),
        ({"flows": ((n(4), n(2)), (n(0), n(0)))}, "row's total"),
        ({"flows": ((n(3), n(2)), (n(0), n(0)))}, "column's total"),
        ({"row_duals": (n(0), n(1)), "column_duals": (n(1), n(3))}, "wrong sign"),
        ({"column_duals": (n(3), n(2))}, "breaks the duals"),
    ]:
        with pytest.raises(ProofError, match=fault):
            check_best(table, replace(plan, **change))
    for proof, fault in [
        (NoPlan(Side.ROW, (1,), (0,)), "need not be served"),
        (NoPlan(Side.COLUMN, (1,), ()), "other partners"),
        (NoPlan(Side.COLUMN, (1,), (0,)), "have enough"),
        (NoPlan(Side.COLUMN, (1, 1, 1), (0,)), "twice"),
    ]:
        with pytest.raises(ProofError, match=fault):
            check_none(table, proof)


def test_a_stochastic_matrix_splits_as_the_user_taps_it():
    text = "birkhoff; 1/2 1/3 1/6; 1/2 1/6 1/3; 0 1/2 1/2"
    end = played(text, "1:2 2:1 3:3  1:1 2:3 3:2  3:2 1:3 2:1  1:1 2:2 3:3")
    found = SUBJECTS.answer(end, SUBJECTS.propose(end, Options()))["permutations"]
    assert [(each["weight"], each["columns"]) for each in found] == [
        ("1/3", [2, 1, 3]),
        ("1/3", [1, 3, 2]),
        ("1/6", [3, 1, 2]),
        ("1/6", [1, 2, 3]),
    ]
    for taps, why in (("1:1 2:1 3:3", "C1 is taken twice"), ("1:2 2:3 3:1", "R3 → C1 is 0")):
        with pytest.raises(Refusal, match=why):
            played(text, taps)
