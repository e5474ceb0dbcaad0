"""Numbers with M, written as books write them."""

from app.lp.numbers import Number, WithM, parts
from app.render import plain, text
from app.stepping.blocks import Content, Formula


def m_first(value: Number) -> Content:
    """M − 15 as books write it, and not −15 + M, which looks negative."""
    has_m = isinstance(value, WithM) and value.m > 0
    return Formula(((parts(value)[0], "M"), (parts(value)[1], ""))) if has_m else value


def with_m_first(value: Number) -> str:
    """The same, for a sentence."""
    return plain.content(m_first(value)) if isinstance(value, WithM) else text.number(value)
