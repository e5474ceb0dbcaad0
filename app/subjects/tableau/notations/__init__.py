"""A state as tables, in the notation of a course. A new notation is a module and a line here."""

from collections.abc import Callable
from dataclasses import replace

from app.simplex.state import State
from app.stepping.blocks import Table
from app.stepping.display import Board, Window
from app.subjects.tableau.notations import bottom, carry, cj_zj, dictionary, top, tucker, z_top
from app.subjects.tableau.notations.layout import Layout
from app.subjects.tableau.style import Notation, Style
from app.views.focus import NOTHING, Focus

NOTATIONS: dict[Notation, Callable[[Layout], list[Table]]] = {
    Notation.TOP: top.tables,
    Notation.BOTTOM: bottom.tables,
    Notation.CJ_ZJ: cj_zj.tables,
    Notation.DICTIONARY: dictionary.tables,
    Notation.TUCKER: tucker.tables,
    Notation.Z_TOP: z_top.tables,
    Notation.DICTIONARY_TOP: dictionary.tables,
}


def in_force(state: State, style: Style) -> Style:
    """The carry matrix has the signs of the cost row on top, and needs a usual basis."""
    if not style.revised:
        return style
    if carry.applies(state):
        return replace(style, notation=Notation.TOP)
    return replace(style, revised=False)


def _drawn(state: State, style: Style, focus: Focus, offered: bool) -> tuple[list[Table], Window]:
    style = in_force(state, style)
    layout = Layout(state, focus, style, style.notation.is_condensed, offered)
    return (carry.tables if style.revised else NOTATIONS[style.notation])(layout), layout.window


def board(state: State, style: Style, focus: Focus = NOTHING, *, offered: bool = False) -> Board:
    """With `offered`, cells carry the cuts, branches and flips that they allow."""
    return Board(*_drawn(state, style, focus, offered))


def tables(state: State, style: Style, focus: Focus = NOTHING) -> list[Table]:
    return _drawn(state, style, focus, offered=False)[0]
