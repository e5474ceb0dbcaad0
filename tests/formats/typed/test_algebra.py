import random

from app.formats.typed.algebra import Algebra
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS

PIECES = [
    *"+-+-+-*/() xyxy",
    "<=",
    "=",
    "x1",
    "e",
    "e2",
    "x[a]",
    "x(1)",
    "2",
    "0",
    ".5",
    "1e-3",
    "3.",
]


def reading(text):
    try:
        return Algebra(DEFAULT_LIMITS, str).chain(text)
    except Refusal:
        return None


def test_a_sum_means_the_same_with_and_without_the_short_cut_through_plain_terms():
    """A constant at the start leaves the whole text to the grammar."""
    dice, read = random.Random(9), 0
    for _ in range(30_000):
        text = "".join(dice.choices(PIECES, k=dice.randint(1, 8)))
        assert reading(text) == reading(f"0+{text}"), text
        read += reading(text) is not None
    assert read > 3_000
