"""Names, numbers and sums as plain Unicode text."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from app.lp.numbers import ZERO, Number, Q, WithM, bit_size, floor, size_of
from app.lp.problem import Constraint, Relation

MINUS = "−"
RELATIONS = {Relation.LE: "≤", Relation.GE: "≥", Relation.EQ: "="}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
LONG_BITS = 200
_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MARKS = str.maketrans("'+-", "′⁺⁻")
_SYMBOL = re.compile(r"([^\W\d_])(?:_?([0-9]+))?(['+-]*)")


@lru_cache(maxsize=4096)
def name(plain: str) -> str:
    """A one-letter name gets its subscript and marks; any other stays as it is.

    >>> name("x12"), name("y_2-"), name("COL01")
    ('x₁₂', 'y₂⁻', 'COL01')
    """
    if not (parts := symbol_parts(plain)):
        return plain
    return parts[0] + parts[1].translate(_SUBSCRIPTS) + parts[2].translate(_MARKS)


def symbol_parts(plain: str) -> tuple[str, str, str] | None:
    """The letter, the subscript and the marks of a one-letter name."""
    symbol = _SYMBOL.fullmatch(plain)
    return (symbol[1], symbol[2] or "", symbol[3]) if symbol else None


def number(value: Number) -> str:
    """A number too long to read is rounded, and marked so.

    >>> number(Q(-3, 2)), number(WithM(Q(3), Q(-2))), number(Q(10**80, 3))
    ('−3/2', '3 − 2M', '≈3.33333×10⁷⁹')
    """
    if isinstance(value, WithM):
        return signed_sum([(value.plain, ""), (value.m, "M")])
    return significant(value) if bit_size(value) > LONG_BITS else exact(value)


def exact(value: Q) -> str:
    return str(value).replace("-", MINUS)


def significant(value: Q) -> str:
    """Six significant digits of a number other than zero, marked as rounded."""
    size = abs(value)
    power = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000 + 2
    while Q(10) ** power > size:
        power -= 1
    places, power = (5 - power, 0) if -3 <= power < 5 else (5, power)
    digits = decimal(value / Q(10) ** power, places).lstrip("≈")
    return f"≈{digits}" + (f"×10{str(power).translate(_POWERS)}" if power else "")


def factor(value: Number) -> str:
    """A number that stands in a product or a quotient, in brackets unless it is a plain count."""
    plain = not isinstance(value, WithM) and value >= 0 and value.denominator == 1
    return number(value) if plain else f"({number(value)})"


def quotient(top: Number, bottom: Q) -> str:
    """
    >>> quotient(Q(3), Q(1, 2))
    '3 ÷ (1/2) = 6'
    """
    return f"{factor(top)} ÷ {factor(bottom)} = {number(top / bottom)}"


def decimal(value: Q, places: int = 3) -> str:
    """Rounded half away from zero, and marked where that changed it.

    >>> decimal(Q(1, 8)), decimal(Q(-2, 3)), decimal(Q(-1, 9000))
    ('0.125', '≈−0.667', '≈−0.000')
    """
    scaled = abs(value) * 10**places
    rounded = floor(scaled + Q(1, 2))
    digits = str(rounded).rjust(places + 1, "0")
    shown = f"{MINUS if value < 0 else ''}{digits[:-places]}.{digits[-places:]}"
    return shown.rstrip("0").rstrip(".") if rounded == scaled else f"≈{shown}"


def in_decimals(value: Q) -> str:
    return significant(value) if abs(value) > 10**12 else decimal(value)


def is_too_long(value: Q) -> bool:
    """Too long for a cell of a table on a page, which then shows it rounded."""
    return bit_size(value) > 64


def signed_sum(terms: Iterable[tuple[Number, str]]) -> str:
    """Join (coefficient, symbol) pairs. A pair with no symbol is a constant."""
    written = ""
    for size, symbol in terms:
        if not size:
            continue
        sign = (f" {MINUS} " if size < 0 else " + ") if written else MINUS if size < 0 else ""
        length = size_of(size)
        if not symbol:
            written += sign + number(length)
        elif length == 1:
            written += sign + symbol
        else:
            gap = " " if symbol[1:2].isalpha() else ""
            written += sign + factor(length) + gap + symbol
    return written or "0"


def linear(terms: Mapping[str, Q], constant: Q = ZERO) -> str:
    """
    >>> linear({"x1": Q(-1), "x2": Q(2, 3)}, Q(5))
    '−x₁ + (2/3)x₂ + 5'
    """
    return signed_sum([*((size, name(key)) for key, size in terms.items()), (constant, "")])


def constraint(row: Constraint) -> str:
    return f"{linear(row.terms)} {RELATIONS[row.relation]} {number(row.rhs)}"


def listed(items: Iterable[str], most: int = 8) -> str:
    """
    >>> listed("abc"), listed("abcde", most=2)
    ('a, b and c', 'a, b and 3 more')
    """
    words = list(items)
    if len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def names(plain: Iterable[str]) -> str:
    return listed(map(name, plain))


def point(values: Mapping[str, Q]) -> str:
    """A long point lists only what is not zero."""
    shown = {key: value for key, value in values.items() if value or len(values) <= 8}
    pairs = [f"{name(key)} = {number(value)}" for key, value in shown.items()]
    if len(pairs) > 12:
        return ", ".join(pairs[:12]) + f" and {len(pairs) - 12} more that are not 0"
    return ", ".join(pairs if len(shown) == len(values) else [*pairs, "all others 0"])


def rows(indices: Iterable[int]) -> str:
    """Rows by the numbers that users see."""
    shown = [str(index + 1) for index in indices]
    return f"row{'s' if len(shown) > 1 else ''} {listed(shown)}"


def count(how_many: int, thing: str) -> str:
    return f"{how_many:,} {thing}{'' if how_many == 1 else 's'}"


def capital(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:]
