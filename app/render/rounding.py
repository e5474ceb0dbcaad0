"""The fractions of a sentence, written as the tableau beside it writes them."""

import re
from collections.abc import Iterable
from dataclasses import replace

from app.lp.numbers import Q
from app.render import text
from app.stepping.blocks import Block, Numbers, Paragraph
from app.stepping.outcomes import Outcome, Proposal

_FRACTION = re.compile(rf"(?<![\w./])({text.MINUS}?)([0-9]+)/([1-9][0-9]*)(?![0-9/])")
_NEEDLESS_BRACKETS = re.compile(r"\(([0-9]+\.[0-9]+)\)")


def as_shown(sentence: str, numbers: Numbers) -> str:
    """
    >>> as_shown("−15/2 is negative, and (1/2) ÷ (3/4) = 2/3.", Numbers.DECIMAL)
    '−7.5 is negative, and 0.5 ÷ 0.75 ≈ 0.667.'
    """

    def written(fraction: re.Match[str]) -> str:
        value = Q(int(fraction[2]), int(fraction[3])) * (-1 if fraction[1] else 1)
        if numbers is Numbers.DECIMAL:
            return text.in_decimals(value)
        return text.significant(value) if text.is_too_long(value) else fraction[0]

    said = _FRACTION.sub(written, sentence)
    return _NEEDLESS_BRACKETS.sub(r"\1", said).replace("= ≈", "≈ ")


def paragraphs_as_shown(blocks: Iterable[Block], numbers: Numbers) -> list[Block]:
    """`as_shown` for each paragraph among some blocks."""
    return [
        replace(x, text=as_shown(x.text, numbers)) if isinstance(x, Paragraph) else x
        for x in blocks
    ]


def explained(parts: Iterable[str], outcome: Outcome, numbers: Numbers) -> list[str]:
    """`as_shown` for each part of an explanation. A verdict keeps its fractions, however long."""
    if numbers is not Numbers.DECIMAL and not isinstance(outcome, Proposal):
        return list(parts)
    return [as_shown(part, numbers) for part in parts]
