"""Numbers as they are written, read exactly."""

import re
from collections.abc import Collection, Iterable
from enum import Enum
from functools import cache
from math import lcm

from app.lp.errors import OverLimit, Refusal
from app.lp.limits import Limits
from app.lp.numbers import Q

# A run of digits with its points and commas, before it is known what these mean.
DIGIT_RUN = r"[0-9]+(?:[.,][0-9]+)*"
INFINITE_EXPONENT = 30

_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*+)\.?([0-9]*+)(?:[eEdD]([+-]?)([0-9]++))?")
_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.I)
_GROUPED = {
    ",": re.compile(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{2})*,[0-9]{3}|(?:,[0-9]{3})+)(?:\.[0-9]+)?"),
    ".": re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
}
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


class Mark(Enum):
    """The decimal mark that the other numbers of a text show."""

    POINT = "."
    COMMA = ","
    UNKNOWN = ""
    MIXED = ".,"


def excerpt(text: str, most: int = 40) -> str:
    """The user's own words, quoted and cut short, for a message."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text.strip()[:most])
    return f"“{shown}{'…' if len(text.strip()) > most else ''}”"


def is_decimal(text: str) -> bool:
    return _DECIMAL.fullmatch(text) is not None


def decimal(text: str, limits: Limits) -> Q:
    """
    >>> print(decimal("-.25", Limits()), decimal("1.5D3", Limits()), decimal("1e-2", Limits()))
    -1/4 1500 1/100
    """
    match = _DECIMAL.fullmatch(text)
    if not match:
        raise Refusal(f"{excerpt(text)} is not a number")
    sign, whole, places, direction, power = match.groups("")
    power = power.lstrip("0") or "0"
    if len(power) > 9 or len(whole) + len(places) + int(power) > limits.number_digits:
        raise OverLimit(
            f"{excerpt(text)} has more digits than the limit of {limits.number_digits:,},"
            " its exponent counted"
        )
    digits, shift = Q(sign.strip("+") + whole + places), int(direction + power) - len(places)
    return digits * Q(10) ** shift if shift else digits


def is_infinite(text: str, exponent: int = INFINITE_EXPONENT) -> bool:
    """Whether a solver's file means infinity by this: the word, or a size of 1e30 or more.

    >>> is_infinite("-1e+30"), is_infinite("Inf"), is_infinite("0.1e30"), is_infinite("0e99")
    (True, True, False, False)
    """
    match = _DECIMAL.fullmatch(text)
    if not match:
        return _INFINITY.fullmatch(text) is not None
    _, whole, places, direction, power = match.groups("")
    digits, power = (whole + places).lstrip("0"), power.lstrip("0") or "0"
    if not digits or len(power) > 3:
        return False
    return len(digits) - len(places) + int(direction + power) > exponent


@cache
def _ceiling(digits: int) -> int:
    return int(10**digits)


def check_digits(value: Q, limits: Limits) -> Q:
    """Hold a number that was worked out to the limit of one that is typed."""
    ceiling = _ceiling(limits.number_digits)
    if abs(value.numerator) >= ceiling or value.denominator >= ceiling:
        raise OverLimit(f"a number has more digits than the limit of {limits.number_digits:,}")
    return value


def check_all_digits(values: Collection[Q], limits: Limits) -> None:
    """Readers give one object for each number as written, so a long row has few to check."""
    for value in dict(zip(map(id, values), values, strict=True)).values():
        check_digits(value, limits)


def check_common_denominator(values: Iterable[Q], owner: str, limits: Limits) -> None:
    common = 1
    for denominator in {int(x.denominator) for x in values}:
        if (common := lcm(common, denominator)) >= 10**limits.number_digits:
            raise OverLimit(
                f"the common denominator of the {owner}'s numbers has more digits than the limit "
                f"of {limits.number_digits:,}"
            )


def _readings(run: str) -> dict[Mark, str]:
    """The run as a plain decimal, under each decimal mark that fits it."""
    readings = {}
    for mark, group in ((Mark.POINT, ","), (Mark.COMMA, ".")):
        if _GROUPED[group].fullmatch(run) or (group not in run and run.count(mark.value) <= 1):
            readings[mark] = run.replace(group, "").replace(",", ".")
    return readings


def decimal_mark(runs: Iterable[str]) -> Mark:
    """
    >>> decimal_mark(["1,500", "0,5"]).name, decimal_mark(["1,500", "7"]).name
    ('COMMA', 'UNKNOWN')
    """
    fitting = (_readings(run) for run in set(runs) if not run.isdigit())
    shown = {next(iter(readings)) for readings in fitting if len(readings) == 1}
    return Mark.MIXED if len(shown) > 1 else shown.pop() if shown else Mark.UNKNOWN


def has_two_readings(run: str) -> bool:
    return _EITHER.fullmatch(run) is not None


def respelt(run: str, mark: Mark) -> str:
    """A run with two readings, written so that it has only the one with this decimal mark.

    >>> respelt("1.500", Mark.POINT), respelt("1.500", Mark.COMMA), respelt("2,000", Mark.COMMA)
    ('1.5', '1500', '2')
    """
    plain = _readings(run)[mark]
    return plain.rstrip("0").rstrip(".") if "." in plain else plain


def respelling_label(first: str, runs: Iterable[str], mark: Mark) -> str:
    """The words on a button that respells all these runs. Each kind of change is named.

    >>> respelling_label("2,100", ["1.500", "2,100", "3,000"], Mark.COMMA)
    'Read 2,100 as 2.1 and 1.500 as 1500, and others likewise'
    """
    others = sorted(set(runs) - {first}, key=lambda run: (("," in run) == ("," in first), run))
    changes = " and ".join(f"{run} as {respelt(run, mark)}" for run in (first, *others[:1]))
    return f"Read {changes}" + ", and others likewise" * (len(others) > 1)


def plain_decimal(run: str, mark: Mark = Mark.UNKNOWN) -> str:
    """Take the thousands separators out of a run of digits, and make its decimal mark a point.

    >>> [plain_decimal(run) for run in ("5,5", "1,500,000", "1.500,25", "0,125", "1.500")]
    ['5.5', '1500000', '1500.25', '0.125', '1.500']
    """
    if run.isdigit():
        return run
    readings = _readings(run)
    if not readings:
        raise Refusal(f"the points and commas in {excerpt(run)} do not make a number")
    if len(readings) == 1:
        return next(iter(readings.values()))
    if mark in readings:
        return readings[mark]
    if "." in run:
        return run
    raise Refusal(
        f"the comma in {run} may be a decimal comma or a thousands separator:"
        f" write {respelt(run, Mark.POINT)} or {respelt(run, Mark.COMMA)}"
    )
