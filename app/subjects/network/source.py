"""A network as the start of a session."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from app.formats.network.draft import spread
from app.formats.network.heading import Goal
from app.formats.network.reader import headed, read_network
from app.formats.network.stored import network_from_json, network_to_json
from app.formats.reading import OtherReading
from app.graphs.network import Network
from app.lp.limits import Limits
from app.lp.numbers import Q
from app.render import text
from app.stepping.blocks import Block, Numbers, Paragraph
from app.stepping.options import NO_OPTIONS, NUMBERS, PLACES, Options
from app.stepping.sources import Brought, Json, Source
from app.subjects.network.board import SceneBoard, can_draw, places_of
from app.subjects.network.scene import given_scene
from app.subjects.network.state import Work
from app.subjects.network.verdicts import statement


def given_board(network: Network, options: Options = NO_OPTIONS) -> Sequence[Block]:
    """The drawing alone, or else the tables."""
    blocks = SceneBoard(network, given_scene(network, options.numbers), options).board().blocks
    return blocks[:1] if can_draw(network) else blocks


class GivenNetworks(Source[Network]):
    def __init__(self, goal: Goal, state_type: type[Work]) -> None:
        self.key, self.kind = goal.value, goal.network
        self._goal, self._state_type = goal, state_type

    def read(self, data: str | bytes, format: str | None, limits: Limits) -> Brought | None:
        if format or not (found := read_network(data, self._goal, limits)):
            return None
        has_negative = self._goal is Goal.SHORTEST_PATH and found.network.first_negative is not None
        options = {
            NUMBERS.key: Numbers.DECIMAL.value * found.has_decimals,
            "method": found.method or "bellman-ford" * has_negative,
        }
        return Brought(
            found.network,
            found.title,
            found.warnings,
            options={k: x for k, x in options.items() if x},
        )

    def guesses(self, text: str, limits: Limits) -> Sequence[OtherReading]:
        return headed(text, self._goal, limits)

    def first(self, given: Network) -> Work:
        return self._state_type(given)

    def title(self, given: Network) -> str:
        return f"{text.capital(self._goal.words)}, {len(given.nodes)} nodes"

    def typeset(self, given: Network) -> list[Block]:
        return [Paragraph(statement(given)), *given_board(given)]

    def arranged(self, given: Network, options: Options) -> Network:
        if not (options.get(PLACES) and can_draw(given)):
            return given
        places = spread([(Q(x), Q(y)) for x, y in places_of(given, options)])
        return replace(given, places=places) if len(set(places)) == len(places) else given

    def to_json(self, given: Network, first: Work) -> Json:
        return {self.key: network_to_json(given)}

    def from_json(self, document: Mapping[str, Any], limits: Limits | None) -> Network:
        return network_from_json(document[self.key], self._goal, limits)
