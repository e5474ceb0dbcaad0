"""The closer looks under a step: which ones it has, and what the open one holds."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import cast

from app.lp.errors import Refusal
from app.render.html import Html
from app.stepping.blocks import Block, Cell, Paragraph, with_cells
from app.stepping.options import Option
from app.stepping.page import Buttons, Form, Page, Part, SideBySide, Step
from app.web.responses import sentence

_KINDS = {Form: "form", Buttons: "buttons", SideBySide: "side-by-side", Option: "menu"}


class Panels:
    def __init__(self, page: Page, step: Step, html: Html) -> None:
        self._page, self._step, self._html = page, step, html
        self.titles = {
            name: panel.title for name, panel in page.panels.items() if panel.applies(step)
        }
        self.groups: dict[str, dict[str, str]] = {}
        for name, title in self.titles.items():
            self.groups.setdefault(page.panels[name].question, {})[name] = title
        self.open = name if (name := step.options.get("panel")) in self.titles else ""

    def _parts(self) -> Iterator[Part]:
        try:
            yield from self._page.panels[self.open].parts(self._step)
        except Refusal as refusal:
            yield Paragraph(sentence(refusal), "warn")

    def parts(self) -> Iterator[tuple[str, object]]:
        """Each part with its kind, for the template. A run of blocks is one part, already drawn."""
        for kind, parts in groupby(self._parts(), lambda part: _KINDS.get(type(part), "blocks")):
            if kind == "blocks":
                blocks = with_cells(cast(Iterable[Block], parts), _without_places)
                yield kind, self._html.blocks(blocks)
            else:
                yield from ((kind, part) for part in parts)


def _without_places(cell: Cell) -> Cell:
    """A copy of the board in a panel takes no taps. A tap that is a move by itself stays."""
    return cell._replace(tap=None) if cell.tap and not cell.tap.is_move else cell
