import pytest

from app.lp.errors import Refusal
from scripts import fuzz_formats
from scripts.fuzz_formats import TARGETS, Target, fuzz


@pytest.mark.parametrize("name", TARGETS)
def test_mutated_input_gets_only_answers_and_refusals(name):
    tally = fuzz(TARGETS[name], seed=1, runs=400)
    assert tally.faults == []
    assert tally.answers
    assert tally.refusals


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("typed", "max abc\nabc + " + "x1" * 100_000 + " y <= 1"),
        ("typed", "max x\n0.5x + " + "_" * 200_000 + " <= 1"),
        ("typed", "max x\n0.5x <= " + "7" * 200_000),
        ("table", "max,1,1\n" + "-" * 120_000 + "?"),
    ],
    ids=["letters and digits", "underscores", "digits", "dashes"],
)
def test_one_very_long_word_is_refused_and_does_not_hang(name, text):
    with pytest.raises(Refusal), fuzz_formats.watchdog():
        TARGETS[name].parse(text.encode())


def test_another_exception_is_a_fault():
    [(_, trace)] = fuzz(Target(lambda data: 1 / 0, [b"x"]), seed=1, runs=1).faults
    assert "ZeroDivisionError" in trace


def test_a_hang_is_a_fault(monkeypatch):
    def spin(data):
        while True:
            pass

    monkeypatch.setattr(fuzz_formats, "HANG_SECONDS", 0.05)
    [(_, trace)] = fuzz(Target(spin, [b"x"]), seed=1, runs=1).faults
    assert "Hang" in trace
