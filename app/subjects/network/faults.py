"""The kinds of mistake on a network. Their values are stored, and sent by the API."""

from collections.abc import Mapping
from enum import StrEnum


class NetworkFault(StrEnum):
    NOT_OPEN = "not-an-open-node"
    NOT_NEAREST = "not-the-nearest"
    NO_IMPROVEMENT = "no-improvement"
    WRONG_SIDE = "wrong-side-of-the-cut"
    BREAKS_POTENTIALS = "breaks-the-potentials"
    NO_ROOM = "no-room"
    IN_THE_BASIS = "in-the-basis"
    OFF_THE_CYCLE = "off-the-cycle"
    NOT_BLOCKING = "not-blocking"
    CLOSES_A_CYCLE = "closes-a-cycle"
    NOT_CHEAPEST = "not-the-cheapest"
    WRONG_AMOUNT = "wrong-amount"
    WRONG_WAY = "wrong-way"
    STALE = "stale-number"
    WRONG_LABEL = "wrong-label"


NETWORK_FAULTS: Mapping[str, str] = {
    NetworkFault.NOT_OPEN: "Settling a node that is not open",
    NetworkFault.NOT_NEAREST: "Not the least label",
    NetworkFault.NO_IMPROVEMENT: "A choice that improves nothing",
    NetworkFault.WRONG_SIDE: "Not across the cut",
    NetworkFault.BREAKS_POTENTIALS: "Raising the potentials too far",
    NetworkFault.NO_ROOM: "A path over an arc with no room",
    NetworkFault.IN_THE_BASIS: "Choosing what is in the basis already",
    NetworkFault.OFF_THE_CYCLE: "Outside the cycle",
    NetworkFault.NOT_BLOCKING: "Not the first to reach a bound",
    NetworkFault.CLOSES_A_CYCLE: "An edge that closes a cycle",
    NetworkFault.NOT_CHEAPEST: "Not the edge with the best cost",
    NetworkFault.WRONG_AMOUNT: "Sending the wrong amount",
    NetworkFault.WRONG_WAY: "A change in the wrong direction",
    NetworkFault.STALE: "Keeping a number that has changed",
    NetworkFault.WRONG_LABEL: "A label from the wrong numbers",
}
