"""The stored form of the moves on networks, and their taps."""

import re
from collections.abc import Sequence
from enum import StrEnum
from functools import reduce
from operator import or_
from typing import NamedTuple

from app.formats.network.stored import INDEX, WAY
from app.formats.stored_moves import NUMBER
from app.graphs import network_moves as m
from app.lp.errors import Refusal
from app.stepping.outcomes import AnyMove
from app.stepping.stored import Kinds, StoredMoves, many

_ARC = {"arc": INDEX}
_KINDS: Kinds = {
    "settle": (m.Settle, {"node": INDEX}),
    "relax": (m.Relax, _ARC),
    "relax-round": (m.RelaxRound, {}),
    "tighten": (m.Tighten, _ARC),
    "start-flow": (m.StartFlow, {"flows": many(NUMBER)}),
    "augment": (m.AugmentPath, {"arcs": many(WAY)}),
    "enter-path": (m.EnterPath, {"arcs": many(INDEX)}),
    "enter-slack": (m.EnterSlack, _ARC),
    "leave-row": (m.LeaveRow, _ARC),
    "add-root": (m.AddRoot, {}),
    "enter-arc": (m.EnterArc, _ARC),
    "leave-arc": (m.LeaveArc, _ARC),
    "make-strongly-feasible": (m.MakeStronglyFeasible, {}),
    "add-edge": (m.AddEdge, _ARC),
}


def stored(*classes: type) -> StoredMoves:
    """The moves of one subject."""
    return StoredMoves(reduce(or_, classes), {k: x for k, x in _KINDS.items() if x[0] in classes})


class On(StrEnum):
    """What a tap is on. The value starts its key."""

    NODE = "n"
    ARC = "a"
    BACKWARD_ARC = "b"
    ROW = "r"


class Pick(NamedTuple):
    on: On
    at: int

    @property
    def key(self) -> str:
        return f"{self.on.value}{self.at + 1}"


def pick_of(key: str) -> Pick:
    """
    >>> pick_of("a3").at, pick_of("n12").key
    (2, 'n12')
    """
    if not re.fullmatch("[nabr][1-9][0-9]{0,5}", key):
        raise Refusal("that is no part of this network")
    return Pick(On(key[0]), int(key[1:]) - 1)


def picks_for(move: AnyMove) -> Sequence[Pick]:
    """The taps that make a move. One that has a button takes none."""
    match move:
        case m.Settle(node):
            return [Pick(On.NODE, node)]
        case m.AugmentPath(ways):
            return [Pick(On.ARC, k) for k, _ in ways]
        case m.EnterPath(arcs):
            return [Pick(On.ARC, k) for k in arcs]
        case m.LeaveRow(arc):
            return [Pick(On.ROW, arc)]
        case m.Relax(arc) | m.Tighten(arc) | m.EnterArc(arc) | m.LeaveArc(arc) | m.AddEdge(arc):
            return [Pick(On.ARC, arc)]
    return []
