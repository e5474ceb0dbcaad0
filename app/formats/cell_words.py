"""What one cell of a table looks like: a number, a forbidden cell, a name or a heading."""

import re
from collections.abc import Sequence
from itertools import pairwise

from app.formats.symbols import plain_symbols

_UNIT = r"(?: ?\(.*\))?:?"
SUPPLY = re.compile(
    r"(?:(?:total|max\.?|maximum) )?"
    rf"(?:suppl(?:y|ies)|capacit(?:y|ies)|availab(?:le|ility)|stock|output){_UNIT}",
    re.I,
)
DEMAND = re.compile(
    rf"(?:total )?(?:demands?|require(?:d|ments?)|need(?:s|ed)?|allocation){_UNIT}", re.I
)
# A line of numbers that were worked out from the costs.
MARGIN = re.compile(
    r"totals?|sum|average|mean|best|penalt(?:y|ies)|(?:row|col\.?|column) (?:min|max|total)\w*",
    re.I,
)
_CORNER = re.compile(
    r"(?:from|to|source|origin|destination|plant|factory|worker|job|task|machine|person|name)s?"
    r"|.*[/\\↓→].*",
    re.I,
)
_FORBIDDEN = re.compile(r"-{1,3}|-?m|x|\*|-?∞|-?inf(?:inity)?|n/?a", re.I)
_NUMERIC = re.compile(r"[-+($€£¥ ]*+(?:[.,]?[0-9¼-¾⅐-⅞]|\\[dt]?frac)")
_ONLY_A_NAME = re.compile(r"[0-9]+(?:st|nd|rd|th)\b.*|[0-9]+[ -]?[^\W\d_]{3}.*", re.I)
_COUNTED = re.compile(r"(.*?)(?:([0-9]{1,9})|\b([A-Za-z]))[.)]?")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]


def is_forbidden(cell: str) -> bool:
    return bool(_FORBIDDEN.fullmatch(plain_symbols(cell)))


def is_numeric(cell: str) -> bool:
    """It starts as a number does. Whether it is one is found when it is read."""
    return bool(_NUMERIC.match(plain_symbols(cell))) and not _ONLY_A_NAME.fullmatch(cell)


def is_word(cell: str) -> bool:
    return bool(cell) and not is_numeric(cell) and not is_forbidden(cell)


def counts_up(cells: Sequence[str]) -> bool:
    """They are 1, 2, 3 and so on."""
    return [cell.rstrip(".)") for cell in cells] == [str(k) for k in range(1, len(cells) + 1)]


def is_series(names: Sequence[str]) -> bool:
    """
    >>> [is_series(each.split()) for each in ("D1 D2", "W X Y", "I II III", "Mill 1 2")]
    [True, True, True, False]
    """
    found = [match for name in names if (match := _COUNTED.fullmatch(name[:80]))]
    counts = [(x[1], int(x[2]) if x[2] else ord(x[3])) for x in found]
    is_counted = len(found) == len(names) and all(
        b == (a[0], a[1] + 1) for a, b in pairwise(counts)
    )
    return len(names) > 1 and (is_counted or list(names) == _ROMAN[: len(names)])


def is_corner(label: str, names: Sequence[str]) -> bool:
    """The label heads these names, and is not one of them."""
    breaks_series = is_series(names) and not is_series([label, *names])
    return label not in names and (breaks_series or bool(_CORNER.fullmatch(label)))
