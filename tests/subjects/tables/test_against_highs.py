"""Random tables against HiGHS, which is given a program that is written out here."""

import random
from contextlib import suppress

import highspy
import pytest

from app.graphs.cost_table import AssignmentTable
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.sessions import commands
from app.sessions.origin import Origin
from app.stepping.blocks import cells_of
from app.stepping.display import Reveal
from app.stepping.options import Options
from app.subjects import SUBJECTS
from app.subjects.transportation.method.ending import other_optimum
from tests.problems import COUNT
from tests.subjects.playing import first
from tests.subjects.tables.problems import random_table

WAYS = [
    {"method": "modi", "start": "north-west"},
    {"method": "modi", "start": "least-cost", "rule": "bland"},
    {"method": "modi", "start": "vogel"},
    {"method": "primal-dual"},
]
BATCHES = pytest.mark.parametrize("batch", range(4))


def model(table):
    highs = highspy.Highs()
    highs.silent()
    x = {
        (i, j): highs.addVariable(ub=0 if cost is None else highspy.kHighsInf)
        for i, row in enumerate(table.costs)
        for j, cost in enumerate(row)
    }
    for axis, amounts in enumerate((table.supply, table.demand)):
        for k, amount in enumerate(amounts):
            highs.addConstr(highs.qsum(x[at] for at in x if at[axis] == k) <= float(amount))
    highs.addConstr(highs.qsum(x.values()) == float(min(sum(table.supply), sum(table.demand))))
    sign = 1 if table.sense == "min" else -1
    total = highs.qsum(sign * float(table.costs[i][j] or 0) * x[i, j] for i, j in x)
    return highs, x, total, sign


def optimum(table):
    highs, _, total, sign = model(table)
    highs.minimize(total)
    is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return sign * highs.getObjectiveValue() if is_optimal else None


def assert_ends_right(state, options, best, context):
    *_, last = SUBJECTS.run(state, options)
    assert last.outcome.status == ("infeasible" if best is None else "optimal"), context
    assert best is None or float(last.outcome.objective) == pytest.approx(best, abs=1e-6), context
    return last


def ways_for(state):
    return WAYS + [{"method": "hungarian"}] * isinstance(state.given, AssignmentTable)


@BATCHES
def test_every_method_and_the_linear_program_agree_with_highs(batch):
    outcomes = set()
    for seed in range(batch, COUNT, 4):
        state = first(text := random_table(seed))
        best = optimum(state.given)
        outcomes.add((best is None, bool(state.given.short_side)))
        for way in ways_for(state):
            assert_ends_right(state, Options(way), best, (text, way))
        program = SUBJECTS.of(state).as_program(state, DEFAULT_LIMITS)
        brought = program.brought
        last = assert_ends_right(Origin(brought.given).state(), Options(), best, text)
        own = program.own_keys(SUBJECTS.answer(last.state, last.outcome))
        assert ("flows" in own) == (best is not None)
    assert len(outcomes) >= 3


@BATCHES
def test_another_optimum_is_pointed_out_exactly_when_there_is_one(batch):
    found = set()
    for seed in range(batch, COUNT, 4):
        state = first(text := random_table(seed))
        *_, last = SUBJECTS.run(
            state, Options(random.Random(f"taps {seed}").choice(ways_for(state)))
        )
        if (plan := last.outcome).status == "optimal":
            highs, x, total, sign = model(state.given)
            highs.addConstr(total <= sign * float(plan.objective) + 1e-9)
            can_grow = set()
            for (i, j), variable in x.items():
                highs.maximize(variable)
                if highs.val(variable) > float(plan.flows[i][j]) + 1e-5:
                    can_grow.add((i, j))
            assert other_optimum(state.given, plan) in (can_grow or {None}), text
            found.add(bool(can_grow))
    assert found == {True, False}


@BATCHES
def test_after_any_taps_the_method_still_ends_right_and_the_program_holds_its_plan(batch):
    carried = 0
    for seed in range(batch, COUNT, 4):
        rng, state = random.Random(f"taps {seed}"), first(text := random_table(seed))
        subject, options, picked = SUBJECTS.of(state), Options(rng.choice(ways_for(state))), ""
        for _ in range(40):
            outcome = SUBJECTS.propose(state, options)
            display = subject.show(state, options, Reveal(outcome, picked=commands.picks(picked)))
            assert all(subject.explain(state, options, outcome)) and list(display.figures(list))
            tap = rng.choice([cell.tap for cell in cells_of(display.board().blocks) if cell.tap])
            form = {"pivot": tap.key, "picked": picked} if rng.random() < 0.8 else {"kind": "next"}
            command = commands.from_form(form, state, options)
            picked = getattr(command, "picked", "")
            with suppress(Refusal):
                if not isinstance(command, commands.Unfinished):
                    [move] = commands.moves(command, state, DEFAULT_LIMITS, options)
                    before, state = state, subject.apply(state, move)
                    assert subject.describe(before, move, state, options).text
                    assert min(state.stage.flows.values() if state.stage else (), default=0) >= 0
        assert_ends_right(state, options, optimum(state.given), (text, seed))
        brought = subject.as_program(state, DEFAULT_LIMITS).brought
        if (value := subject.summary(state).objective) is not None and brought.prelude:
            assert Origin(brought.given, brought.prelude).state().objective == value, (text, seed)
            carried += 1
    assert carried
