"""What a tableau or a dictionary says, whichever way it was laid out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.formats.reading import listed
from app.lp.errors import Refusal
from app.lp.numbers import ZERO, Q

# Names of an objective. One that comes earlier wins, since z and w may be variables too.
_OBJECTIVES = (
    r"-.+",
    r"[ZPFfζ]|(?i:zeta|obj(?:ective)?|profit|cost)",
    r"z'?",
    r"[wWpCcηξ]|[xz]_?0",
)
_PHASE_ONE = frozenset(("w", "W", "ξ", "r"))


class Equation(NamedTuple):
    """`terms` = `rhs`, with the basic variable among the terms."""

    basic: str
    terms: dict[str, Q]
    rhs: Q
    line: int


@dataclass
class Given:
    """`costs` and `constant` make the objective itself, whatever signs its row was written in."""

    notation: str
    columns: list[str]
    equations: list[Equation]
    costs: dict[str, Q]
    constant: Q = ZERO
    objective: str = ""
    is_objective_last: bool = True
    is_objective_first: bool = False
    warnings: list[str] = field(default_factory=list)
    # The same tableau with the objective's row labelled -z, where its label leaves that open.
    negated: str = ""


def objectives_among(labels: Sequence[str]) -> list[str]:
    """
    >>> objectives_among(["x", "z", "P"]), objectives_among(["s1", "s2"])
    (['P'], [])
    """
    found = ([each for each in labels if re.fullmatch(name, each)] for name in _OBJECTIVES)
    return next(filter(None, found), [])


def the_objective(labels: Sequence[str]) -> str:
    """The label of the one objective row, or "" if no label is that of an objective."""
    found = objectives_among(labels)
    if found and found[0].lstrip("-").lower() in ("z", "ζ"):
        found += [each for each in labels if each in _PHASE_ONE]
    if len(found) > 1:
        raise in_phase_one(f"two objective rows, {listed(found)}")
    return found[0] if found else ""


def in_phase_one(sign: str, line: int | None = None) -> Refusal:
    return Refusal(
        f"this tableau has {sign}. A tableau of Phase I or of the big-M method is not read:"
        " type the problem itself, and choose that method",
        line=line,
    )
