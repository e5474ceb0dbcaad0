"""What a student hears of each wrong tap and each wrong number."""

import pytest

from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.stepping.blanks import BLANK, blank_key
from app.stepping.blocks import cells_of
from app.stepping.display import Reveal, Told
from app.stepping.mistakes import Mistake
from app.stepping.options import Options
from app.stepping.outcomes import Proposal
from app.subjects import SUBJECTS
from tests.subjects.playing import first, move_by, played
from tests.subjects.tables.problems import COURSE, FOUR, NORTH_WEST, POWER, random_table

ENTERED = f"{NORTH_WEST} 3:2"
TRACED = f"{ENTERED} next"
DUALS, VOGEL = {"method": "primal-dual"}, {"start": "vogel"}
LEAST = {"start": "least-cost"}
TIED = "transportation; 10 2 20 11 | 15; 12 7 9 20 | 25; 4 14 16 18 | 10; 5 15 15 15"
UNEQUAL = "transportation; 4 6 | 30; 5 3 | 30; 20 25"
REROUTED = "transportation; 1 1 | 1; 1 5 | 1; 1 1"
DUMMY = '{"kind":"add-dummy","side":"%s"}'
REDUCE = '{"kind":"reduce","side":"%s"}'


def at(text, chosen, before):
    options = Options(chosen, in_exercise=True)
    return played(text, before, options), options


@pytest.mark.parametrize(
    ("text", "chosen", "before", "taps", "fault"),
    [
        (UNEQUAL, {}, "", "1:1", "out-of-turn"),
        (UNEQUAL, {}, "", DUMMY % "row", "wrong-dummy"),
        (UNEQUAL, {}, "", DUMMY % "column", None),
        (POWER, {}, "", DUMMY % "column", "wrong-dummy"),
        (POWER, {}, "", '{"kind":"start-duals"}', "out-of-turn"),
        (POWER, {}, "", "3:4", "not-the-rule"),
        (POWER, {}, "1:1", "1:2", "crossed-out-cell"),
        (POWER, {"start": "least-cost"}, "", "1:2", "not-the-rule"),
        (COURSE, {"start": "least-cost"}, "", "3:2", None),
        (POWER, VOGEL, "", "3:2", "not-the-rule"),
        (POWER, VOGEL, "", "1:2", "not-the-rule"),
        (COURSE, VOGEL, "", "3:4", None),
        (TIED, LEAST, "1:2 3:1", "2:2", None),
        (TIED, LEAST, "1:2 3:1", "1:4", None),
        (TIED, LEAST, "1:2 3:1", "2:3", None),
        (TIED, LEAST, "1:2 3:1", "2:4", "not-the-rule"),
        (TIED, LEAST, "1:2 3:1 1:4", "2:2", "crossed-out-cell"),
        (POWER, VOGEL, "next " * 4, "2:3", None),
        (POWER, {}, NORTH_WEST, "2:2", "used-cell"),
        (POWER, {}, NORTH_WEST, "1:4", "no-gain"),
        (POWER, {}, NORTH_WEST, "1:2", None),
        (POWER, {"rule": "dantzig"}, NORTH_WEST, "1:2", "not-the-rule"),
        (POWER, {"rule": "bland"}, NORTH_WEST, "3:2", "not-the-rule"),
        (POWER, {}, ENTERED, "3:3 2:3 2:2", None),
        (POWER, {}, ENTERED, "3:2 2:2 2:3 3:3", None),
        (POWER, {}, ENTERED, "3:1", "empty-corner"),
        (POWER, {}, ENTERED, "2:3", "broken-path"),
        (POWER, {}, ENTERED, "3:3 3:4", "broken-path"),
        (POWER, {}, ENTERED, "3:4 3:2", "broken-path"),
        (POWER, {}, ENTERED, '{"kind":"leave","cell":[3,3]}', "out-of-turn"),
        (POWER, {}, TRACED, "2:3", "does-not-lose"),
        (POWER, {}, TRACED, "1:1", "does-not-lose"),
        (POWER, {}, TRACED, "2:2", "not-the-least"),
        (POWER, {}, TRACED, "3:3", None),
        (COURSE, DUALS, "next", "1:1", "out-of-turn"),
        (COURSE, DUALS, "next", "3:4", None),
        (COURSE, DUALS, "next 3:4", "3:2", "crossed-out-cell"),
        (COURSE, DUALS, "next " * 5, "2:2", "wrong-labels"),
        (COURSE, DUALS, "next " * 5, "1:4", "not-the-least"),
        (COURSE, DUALS, "next " * 5, "1:3", None),
        (REROUTED, DUALS, "next 1:1", "2:1 1:1 1:2", None),
        (REROUTED, DUALS, "next 1:1", "2:1 1:2", "broken-path"),
        ("assignment; 4 1 2; 3 5 6", {}, "", "1:3", "out-of-turn"),
        (FOUR, {}, "", REDUCE % "column", None),
        (FOUR, {}, "next", REDUCE % "row", None),
        (FOUR, {}, "next next next", REDUCE % "row", "out-of-turn"),
        (FOUR, {}, "next", "C1", "out-of-turn"),
        (FOUR, {}, "next next", "R4 C1", None),
        (FOUR, {}, "next next", "R1 R4 C1", "too-many-lines"),
        (FOUR, {}, "next next", '{"kind":"cover","rows":[4],"columns":[]}', "uncovered-zero"),
        (FOUR, {}, "next next", "1:1", "out-of-turn"),
        (FOUR, {}, "next next next", "4:1", "covered-entry"),
        (FOUR, {}, "next next next", "1:3", "not-the-least"),
        ("assignment; 0 0; 0 1", {}, "", "1:1", "dead-end"),
        ("assignment; 0 0; 0 1", {}, "", "1:2", None),
        ("assignment; 0 0; 0 1", {}, "1:2", "2:2", "not-a-zero"),
        ("assignment; 0 0; 0 1", {}, "1:2", "1:1", "crossed-out-cell"),
        ("max assignment; 1 2; 3 5", {}, "", REDUCE % "row", "out-of-turn"),
    ],
)
def test_each_wrong_tap_has_its_diagnosis(text, chosen, before, taps, fault):
    (state, options), keys = at(text, chosen, before), taps.split()
    ruling = SUBJECTS.of(state).judge(state, options, move_by(state, options, keys))
    assert (ruling.fault if isinstance(ruling, Mistake) else None, keys) == (fault, [])


def next_board(text, chosen, before):
    state, options = at(text, chosen, before)
    move = SUBJECTS.propose(state, options).move
    return SUBJECTS.of(state).marking.next_board(state, options, move)


def faults(board, typed):
    texts = {key: str(x) for key, x in board.answers().items()} | typed
    marked = board.marked(texts, DEFAULT_LIMITS)
    return {
        x.key: f"after {x.follows}" if x.follows else x.fault for x in marked if not x.is_settled
    }


def test_after_a_shift_the_student_gives_the_shipments_u_v_and_the_reduced_costs():
    assert {key: int(x) for key, x in next_board(POWER, {}, TRACED).answers().items()} == {
        "3:2": 10,
        "2:3": 30,
        "2:2": 10,
        "2:u": 1,
        "3:u": -2,
        "1:v": 8,
        "2:v": 11,
        "3:v": 12,
        "4:v": 7,
        "1:2": -5,
        "1:3": -2,
        "1:4": 2,
        "2:4": -1,
        "3:1": 8,
        "3:3": 6,
    }


@pytest.mark.parametrize(
    ("text", "chosen", "before", "typed", "found"),
    [
        (UNEQUAL, {}, "", {"3:demand": "0"}, {"3:demand": "wrong-dummy"}),
        (
            POWER,
            {},
            "",
            {"1:1": "45", "1:demand": "0"},
            {"1:1": "larger-amount", "1:demand": "after 1:1"},
        ),
        (POWER, VOGEL, "", {"2:row-penalty": "2"}, {"2:row-penalty": "old-number"}),
        (POWER, VOGEL, "", {"1:row-penalty": "4"}, {"1:row-penalty": "wrong-penalty"}),
        (POWER, {}, TRACED, {"2:2": "30"}, {"2:2": "wrong-direction"}),
        (
            POWER,
            {},
            TRACED,
            {"3:2": "20", "2:3": "40", "2:2": "0"},
            {"3:2": "wrong-theta", "2:3": "after 3:2", "2:2": "after 3:2"},
        ),
        (
            POWER,
            {},
            TRACED,
            {"3:u": "4", "4:v": "1", "1:4": "8"},
            {"3:u": "old-number", "4:v": "after 3:u", "1:4": "after 4:v"},
        ),
        (POWER, {}, TRACED, {"2:u": "17"}, {"2:u": "wrong-formula"}),
        (POWER, {}, TRACED, {"1:2": "5"}, {"1:2": "sign-slip"}),
        (POWER, {}, TRACED, {"1:2": "-4"}, {"1:2": "arithmetic"}),
        (
            COURSE,
            DUALS,
            "next " * 5,
            {"1:alpha": "1", "2:alpha": "-1"},
            {"1:alpha": "wrong-theta", "2:alpha": "after 1:alpha"},
        ),
        (COURSE, DUALS, "next " * 5, {"2:beta": "3/2"}, {"2:beta": "wrong-direction"}),
        (POWER, {}, TRACED, {"1:2": "5", "1:4": "-2"}, {"1:2": "sign-slip", "1:4": "after 1:2"}),
        (FOUR, {}, "", {"1:1": "-2", "1:2": "0"}, {"1:1": "not-the-least", "1:2": "after 1:1"}),
        (FOUR, {}, "", {"2:4": "7"}, {"2:4": "wrong-formula"}),
        (FOUR, {}, "next next next", {"4:1": "1"}, {"4:1": "wrong-covering"}),
        ("transportation; 1 - | 5; 2 3 | 5; 3 7", {}, "1:1 1:2", {"2:v": "m"}, {}),
    ],
)
def test_each_wrong_number_has_its_diagnosis(text, chosen, before, typed, found):
    assert faults(next_board(text, chosen, before), typed) == found


@pytest.mark.parametrize("method", ["hungarian", "modi", "primal-dual"])
def test_the_numbers_that_are_asked_for_are_those_of_the_next_table(method):
    options = Options({"method": method, "start": "vogel"}, in_exercise=True)
    for seed in range(40):
        for turn in SUBJECTS.run(first(random_table(seed)), options):
            state, subject = turn.state, SUBJECTS.of(turn.state)
            move = turn.outcome.move if isinstance(turn.outcome, Proposal) else None
            if board := move and subject.marking.next_board(state, options, move):
                blanks = {blank_key(x.at) for x in cells_of([board.table()]) if BLANK in x.marks}
                assert blanks == board.answers().keys() and faults(board, {}) == {}
                after = subject.show(subject.apply(state, move), options, Reveal()).board()
                shown = {blank_key(x.at): x.content for x in cells_of(after.blocks) if x.at}
                for key, right in board.answers().items():
                    assert shown[key] in (right, "") or hasattr(right, "m"), (seed, key)


def test_a_student_sees_no_loop_before_tracing_it():
    def signs(taps):
        state, options = at(POWER, {}, taps)
        display = SUBJECTS.of(state).show(
            state, options, Reveal(told=Told.NOTHING, in_exercise=True)
        )
        return "".join(cell.note for cell in cells_of(display.board().blocks))

    assert (signs(ENTERED), signs(TRACED)) == ("+", "−++−")


def test_a_true_verdict_that_comes_early_is_sent_back_and_a_false_one_is_a_mistake():
    def judged(text, before, status):
        state, options = at(text, {}, before)
        return SUBJECTS.of(state).marking.judge_verdict(state, options, status)

    with pytest.raises(Refusal, match="the table must show it"):
        judged("assignment; 1 - 3; 2 - 4; 3 - 5", "next", "infeasible")
    with pytest.raises(Refusal, match="for any dummy too"):
        judged("assignment; 0 2", "next 1:1", "optimal")
    assert judged(FOUR, "next", "infeasible").fault == "stopped-early"
    assert judged(FOUR, "next next next", "optimal").fault == "stopped-early"
    with pytest.raises(Refusal, match="a forbidden cell costs M"):
        judged(
            "transportation; 1 - - 10; - 2 5 10; - 5 2 10; 10 10 10",
            "1:1 1:2 2:2 2:3 3:3",
            "optimal",
        )
    assert judged(POWER, NORTH_WEST, "optimal").fault == "stopped-early"


def test_no_penalty_is_asked_for_where_books_differ_on_the_open_line():
    assert set(next_board(TIED, VOGEL, "next").answers()) == {"1:2", "1:supply", "2:demand"}
