"""The flows that a student works out, once an amount has gone along a path or round a cycle."""

from collections.abc import Mapping, Sequence

from app.graphs.network import Arc, Way, least_room
from app.lp.numbers import ZERO, Q
from app.render import text
from app.subjects.network.faults import NetworkFault
from app.views.next_table import At, Slip, Wanted


def new_flows(
    arcs: Sequence[Arc], flows: Sequence[Q], ways: Sequence[Way], names: Mapping[int, str]
) -> dict[At, Wanted]:
    """For the arcs that have `names`. A wrong amount on the first of them is one slip."""
    rooms = [arcs[k].room(flows[k], direction) for k, direction in ways]
    amount, found = least_room(rooms) or ZERO, dict[At, Wanted]()
    asked = [way for way in ways if way[0] in names]
    for k, direction in asked:
        old, (first, its_way) = flows[k], asked[0]
        does, sign = ("gains", "+") if direction > 0 else ("loses", text.MINUS)
        slips = [
            Slip(
                old - direction * amount,
                NetworkFault.WRONG_WAY,
                f"goes the wrong way: this arc {does}.",
            ),
            Slip(old, NetworkFault.STALE, f"is the old flow, but this arc {does}."),
            *(
                Slip(
                    old + direction * room,
                    NetworkFault.WRONG_AMOUNT,
                    "moves too much: another arc has less room.",
                )
                for room in rooms
                if room
            ),
            Slip(
                amount, NetworkFault.WRONG_AMOUNT, "is the amount alone. Start from the old flow."
            ),
        ]
        found[k, "flow"] = Wanted(
            f"flow on {names[k]}",
            old + direction * amount,
            f"{names[k]}: {text.number(old)} {sign} {text.number(amount)}.",
            slips,
            [(first, "flow")] * (k != first),
            lambda new, old=old, turn=direction * its_way, was=flows[first]: (
                old + (new - was) * turn
            ),
        )
    return found
