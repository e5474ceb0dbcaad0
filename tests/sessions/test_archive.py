"""Session files that were changed, or that other programs saved."""

import json
from pathlib import Path

import pytest

from app.lp.errors import OverLimit, Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.sessions import archive, bounds

FILE = (Path(__file__).parents[1] / "fixtures" / "problem.json").read_text()
PIVOT = {"kind": "pivot", "row": 1, "column": "x1"}


def after_start(*moves, parent=0):
    return {"steps": [{}, *({"parent": parent, "move": move} for move in moves)]}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 99}, "newer release"),
        ({"format": "other"}, '"format"'),
        ({"tableau": {"basis": ["x1"]}}, "not that of the stored problem"),
        ({"steps": "none"}, '"steps" must be a list'),
        ({"options": {"rule": 1}}, "plain text"),
        (after_start(PIVOT, parent=1), 'step 1: "parent"'),
        (after_start(PIVOT, parent=False), 'step 1: "parent"'),
        (after_start(PIVOT, PIVOT), "step 2: it repeats"),
        (after_start(PIVOT | {"row": 9}), "step 1: there is no row 9"),
        (after_start(PIVOT | {"row": 1.0}), 'step 1: "row" of pivot'),
        (after_start({"kind": "next"}), 'step 1: a move needs a "kind"'),
        (after_start({"kind": "change-cost", "variable": "x1", "value": 0.1}), "exact number"),
    ],
)
def test_a_changed_file_is_refused_with_the_place_and_the_cause(change, cause):
    with pytest.raises(Refusal, match=cause):
        archive.from_json(json.loads(FILE) | change, DEFAULT_LIMITS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_recognised_however_an_editor_saved_it(encoding):
    saved = f"\r\n{FILE}".encode(encoding)
    assert archive.load(saved, DEFAULT_LIMITS) == json.loads(FILE)


@pytest.mark.parametrize("data", ["max x\nx <= 1", '{"sense": "max"}', FILE[:-20], "[1]", b"\xff"])
def test_other_input_is_left_to_the_problem_readers(data):
    assert archive.load(data, DEFAULT_LIMITS) is None


def moves_made_before_refusal(monkeypatch, seconds):
    """Of moves that take these times on a made-up clock."""
    clock = [0.0]
    monkeypatch.setattr(bounds.time, "thread_time", lambda: clock[0])
    pace = bounds.Pace(len(seconds), DEFAULT_LIMITS)
    for made, each in enumerate(seconds, 1):
        clock[0] += each
        try:
            pace.count_move()
        except OverLimit:
            return made
    return None


@pytest.mark.parametrize(
    ("seconds", "made"),
    [
        ([0.25] * 1_000, 2),
        ([0.25] * 119, None),
        ([0.25, *[0.001] * 9_000], None),
        ([*[0] * 9_000, *[1] * 1_000], 9_028),
    ],
    ids=["slow throughout", "just in time", "one slow start", "slow at the end"],
)
def test_a_replay_is_refused_as_soon_as_its_pace_would_pass_the_limit(monkeypatch, seconds, made):
    assert moves_made_before_refusal(monkeypatch, seconds) == made
