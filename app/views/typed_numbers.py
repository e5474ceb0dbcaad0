"""One typed number against the right one. Any equal number is right: 0.5, 2/4, 1/2."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from app.formats.literals import excerpt
from app.formats.scalars import read_number
from app.formats.symbols import plain_symbols
from app.formats.typed.algebra import Algebra
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.lp.numbers import ZERO, Number, Q, with_m
from app.render import text
from app.stepping.blanks import Blank, Standing

LONGEST = 200
_DECIMAL = re.compile(r"[.,]([0-9]+)$")


def read(typed: str, limits: Limits) -> Number:
    """
    >>> print(read("2/4", Limits()), read("3 − 2M", Limits()), read("(m-1)/2", Limits()))
    1/2 3-2M -1/2+1/2M
    """
    if "m" not in typed.lower():
        return read_number(typed, limits)
    try:
        sides, _ = Algebra(limits, str.upper).chain(plain_symbols(typed))
    except Refusal:
        sides = []
    if len(sides) != 1 or sides[0].terms.keys() != {"M"}:
        raise Refusal(f"{excerpt(typed)} is not a number, nor a sum such as 3 − 2M")
    return with_m(sides[0].constant, sides[0].terms.get("M", ZERO))


def is_rounded(typed: str, value: Number, right: Number) -> bool:
    places = _DECIMAL.search(typed)
    if not places or not isinstance(value, Q) or not isinstance(right, Q):
        return False
    # One decimal place is so coarse that it must be rounded properly, and not just cut off.
    error = abs(value - right) * Q(10) ** len(places[1])
    return error < 1 if len(places[1]) > 1 else 2 * error <= 1


def as_rounded(blank: Blank) -> Blank:
    words = f"{blank.typed} is close, but rounded. Give the exact fraction."
    return replace(blank, standing=Standing.UNREAD, words=words)


def marked(
    blank: Blank, right: Number, diagnose: Callable[[Number], tuple[str, str]], limits: Limits
) -> Blank:
    """What is no number, or only a rounded one, is sent back and is no mistake."""
    if not blank.typed:
        return blank
    try:
        value = read(blank.typed, limits)
    except Refusal as refusal:
        return replace(blank, standing=Standing.UNREAD, words=f"{refusal}.")
    if value == right:
        return replace(blank, standing=Standing.RIGHT)
    if is_rounded(blank.typed, value, right):
        return as_rounded(blank)
    fault, words = diagnose(value)
    if _DECIMAL.search(blank.typed) and words.startswith(shown := f"{text.number(value)} "):
        words = f"{blank.typed} {words.removeprefix(shown)}"
    return replace(blank, standing=Standing.WRONG, fault=fault, words=words)


def marked_together(
    blanks: Sequence[Blank],
    right: Mapping[str, Q],
    accepts: Callable[[Mapping[str, Q]], bool],
    diagnose: Callable[[str, Mapping[str, Q]], tuple[str, str]],
    limits: Limits,
) -> list[Blank]:
    """Numbers that are right or wrong as a whole. `right` is one answer that `accepts` takes.

    None is marked until all are there. `diagnose` gets the key of one that differs from `right`.
    """
    values, found = {}, []
    for blank in blanks:
        try:
            if blank.typed:
                values[blank.key] = read_number(blank.typed, limits)
            found.append(replace(blank, standing=Standing.WAITING) if blank.typed else blank)
        except Refusal as refusal:
            found.append(replace(blank, standing=Standing.UNREAD, words=f"{refusal}."))
    if len(values) < len(blanks):
        return found
    if accepts(values):
        return [replace(blank, standing=Standing.RIGHT) for blank in blanks]

    def of(key: str, _value: Number) -> tuple[str, str]:
        return diagnose(key, values)

    return [marked(blank, right[blank.key], partial(of, blank.key), limits) for blank in blanks]


def as_one_slip(blanks: Sequence[Blank]) -> list[Blank]:
    """Every wrong blank follows the first."""
    first = next((blank.key for blank in blanks if blank.fault), "")
    return [replace(x, follows=first) if x.fault and x.key != first else x for x in blanks]


def likely_scale(
    right: Mapping[str, Q], typed: Mapping[str, str], limits: Limits, least: int = 1
) -> Q:
    """The positive multiple of `right` that most typed numbers fit, if at least `least` do."""
    scales = Counter[Q]()
    for key, size in right.items():
        with suppress(Refusal):
            if (value := read_number(typed.get(key, ""), limits)) * size > 0:
                scales[value / size] += 1
    return next((scale for scale, count in scales.most_common(1) if count >= least), Q(1))
