"""The words that differ between a table of costs and a table of profits."""

from typing import NamedTuple

from app.lp.problem import Sense


class Wording(NamedTuple):
    """A reduced cost that is `improving` makes the total better, so that it `improves`."""

    cost: str
    best: str
    improving: str
    improves: str
    worsens: str
    costs: str
    at_best: str


WORDING = {
    Sense.MIN: Wording("cost", "least", "negative", "falls", "rises", "costs", "≥"),
    Sense.MAX: Wording("profit", "largest", "positive", "rises", "falls", "earns", "≤"),
}
