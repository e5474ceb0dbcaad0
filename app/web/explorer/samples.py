"""Small boards by which an option's values are chosen by sight."""

from dataclasses import replace
from functools import cache

from markupsafe import Markup

from app.render.html import Html
from app.stepping.blocks import Table
from app.stepping.page import Page


def bare(table: Table) -> Table:
    """Without the room for ratios and arrows."""
    filled = (cells for cells in table.rows if not any("under" in x.marks for x in cells))
    return replace(table, rows=[cells[:-2] for cells in filled], kind=f"{table.kind} sample")


@cache
def sample(page: Page, option: str, value: str) -> Markup:
    """A table with no frame around it, since it stands inside a link."""
    tables = (bare(x) for x in page.sample_board(option, value) if isinstance(x, Table))
    return Markup("".join(map(Html().table, tables)))
