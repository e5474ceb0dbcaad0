"""One number, as it is typed into a field or stands in a cell."""

import re
from collections.abc import Iterable

from app.formats.literals import (
    DIGIT_RUN,
    Mark,
    check_digits,
    decimal,
    decimal_mark,
    excerpt,
    plain_decimal,
)
from app.formats.symbols import plain_symbols
from app.lp.errors import OverLimit, Refusal
from app.lp.limits import DEFAULT_LIMITS, Limits
from app.lp.numbers import Q

SPACED_THOUSANDS = r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9/])"

_PART = rf"(?:{DIGIT_RUN}\.?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_SIMPLE = re.compile(r"-?[0-9]{1,18}(?:/[1-9][0-9]{0,17})?")
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:(?P<whole>[0-9]+) (?=[0-9]+/[0-9]+$))?(?P<top>{_PART})"
    rf"(?: ?/ ?(?P<under>[+-]?)(?P<bottom>{_PART}))?(?P<percent> ?%)?"
)
_BRACKETED = re.compile(r"([+-]?) ?\(([^()]*)\)")
_LATEX_FRACTION = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}")
_SPACED = re.compile(rf"(?<![0-9.,]){SPACED_THOUSANDS}")


def read_number(text: str, limits: Limits = DEFAULT_LIMITS, mark: Mark = Mark.UNKNOWN) -> Q:
    """
    >>> print(*map(read_number, ["−2", "-1/2", "0,5", "1½", "1e3", "1 500", "25%"]))
    -2 -1/2 1/2 3/2 1000 1500 1/4
    """
    if _SIMPLE.fullmatch(text):
        return check_digits(Q(text), limits)
    if len(text.strip()) > 4 * limits.number_digits:
        raise OverLimit(
            f"{excerpt(text)} is longer than the limit of {limits.number_digits:,} digits"
        )
    plain = " ".join(re.sub("[$€£¥]", "", plain_symbols(text.strip())).split())
    plain = _LATEX_FRACTION.sub(r"\1/\2", plain.removeprefix("'"))
    negated = False
    if bracketed := _BRACKETED.fullmatch(plain):
        negated, plain = bracketed[1] == "-", bracketed[2].strip()
        if not bracketed[1] and not re.search("[-+/]", plain):
            raise Refusal(f"{excerpt(text)} is negative in accounts: write {plain} or -{plain}")
    match = _NUMBER.fullmatch(_SPACED.sub(lambda m: re.sub("[ ']", "", m[0]), plain))
    if not match:
        raise Refusal(f"{excerpt(text)} is not a number" if plain else "a number is missing")
    value = _part(match["top"], limits, mark)
    if match["bottom"]:
        divisor = _part(match["bottom"], limits, mark)
        if not divisor:
            raise Refusal(f"{excerpt(text)} divides by zero")
        value /= -divisor if match["under"] == "-" else divisor
    if match["whole"]:
        value += decimal(match["whole"], limits)
    if match["percent"]:
        value /= 100
    return check_digits(-value if negated != (match["sign"] == "-") else value, limits)


def _part(text: str, limits: Limits, mark: Mark) -> Q:
    run, e, power = text.lower().partition("e")
    run = "0" + run if run[0] in ".," else run.rstrip(".")
    if e and run.count(",") == 1 and "." not in run:
        mark = Mark.COMMA  # Nobody groups the thousands of a mantissa.
    return decimal(plain_decimal(run, mark) + e + power, limits)


def mark_of(cells: Iterable[str]) -> Mark:
    """The decimal mark that these numbers show between them."""
    written = (cell for cell in cells if "," in cell or "." in cell)
    return decimal_mark(run for cell in written for run in re.findall(DIGIT_RUN, cell[:400]))
