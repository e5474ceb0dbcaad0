"""A table of costs as the start of a session."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from app.formats.cost_table.heading import Kind, heading_of
from app.formats.cost_table.reader import read_table
from app.formats.cost_table.stored import table_from_json, table_to_json
from app.formats.pasted_cells import with_quotes_hidden
from app.formats.reading import OtherReading
from app.graphs.cost_table import CostTable
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.render import text
from app.stepping.blocks import Block, Numbers
from app.stepping.options import NUMBERS
from app.stepping.sources import Brought, Json, Source
from app.subjects.transportation.method.state import Shipping
from app.subjects.transportation.statement import statement

_LONGEST_GUESSED = 50_000


class GivenTables(Source[CostTable]):
    def __init__(self, key: Kind, kind: type[CostTable], state_type: type[Shipping]) -> None:
        self.key, self.kind = key.value, kind
        self._state_type = state_type

    def read(self, data: str | bytes, format: str | None, limits: Limits) -> Brought | None:
        found = None if format else read_table(data, Kind(self.key), limits)
        if not found:
            return None
        options = {NUMBERS.key: Numbers.DECIMAL.value} if found.has_decimals else {}
        return Brought(found.table, found.title, found.warnings, options=options)

    def guesses(self, text: str, limits: Limits) -> Sequence[OtherReading]:
        headed = f"{self.key}\n{text}"
        with suppress(Refusal):
            if len(text) > _LONGEST_GUESSED or heading_of(with_quotes_hidden(text)):
                return ()
            found = read_table(headed, Kind(self.key), limits)
            if found and min(len(found.table.rows), len(found.table.columns)) > 1:
                return [OtherReading("", f"Read it as a table for {self.key}", headed)]
        return ()

    def first(self, given: CostTable) -> Shipping:
        return self._state_type(given, given)

    def title(self, given: CostTable) -> str:
        return f"{text.capital(self.key)}, {len(given.rows)} × {len(given.columns)}"

    def typeset(self, given: CostTable) -> list[Block]:
        return statement(given)

    def to_json(self, given: CostTable, first: Shipping) -> Json:
        return {self.key: table_to_json(given)}

    def from_json(self, document: Mapping[str, Any], limits: Limits | None) -> CostTable:
        return table_from_json(document[self.key], self.kind, limits)
