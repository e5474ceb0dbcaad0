"""Blocks as HTML. Built in Python, since a template loop over every entry is far slower."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import takewhile

from markupsafe import Markup

from app.lp.lazy import cached_property
from app.lp.numbers import ZERO, Number, Q, WithM
from app.render import text
from app.stepping.blocks import (
    BASIC_COSTS,
    BRACKETED,
    FOLDED,
    Block,
    Bullets,
    Cell,
    Content,
    Equation,
    Figure,
    Formula,
    Heading,
    Numbers,
    Paragraph,
    Symbol,
    Table,
    Tap,
)


@lru_cache(maxsize=4096)
def name(plain: str) -> str:
    if plain == BASIC_COSTS.name:
        return "<var>c</var><sub>B</sub>"
    if not (parts := text.symbol_parts(plain)):
        return f'<span class="word">{escape(plain)}</span>'
    letter, index, marks = parts
    raised = text.name(f"x{marks}")[1:]
    return f"<var>{letter}</var>{f'<sub>{index}</sub>' if index else ''}{raised}"


@lru_cache(maxsize=4096)
def _symbol(symbol: Symbol) -> str:
    variable = f'<span data-variable="{escape(symbol.name)}">{name(symbol.name)}</span>'
    return escape(symbol.before) + variable + escape(symbol.after)


def _fraction(value: Q) -> str:
    top, _, bottom = str(value).partition("/")
    if (len(top) > 19 or len(bottom) > 19) and text.is_too_long(value):
        return text.significant(value)
    sign = ""
    if top[0] == "-":
        sign, top = text.MINUS, top[1:]
    return (
        f'{sign}<span class="f"><b>{top}</b><i>/</i><b>{bottom}</b></span>'
        if bottom
        else sign + top
    )


@lru_cache(maxsize=4096)
def _after_a_number(symbol: str) -> str:
    return symbol and ("&nbsp;" if symbol[1:2].isalpha() else "") + name(symbol)


@lru_cache(maxsize=4096)
def _button(tap: Tap, confirms: bool = False) -> str:
    """The form fields keep the names that links and programs know: "move", and "pivot"."""
    key = escape(tap.key)
    action = f' data-action="{escape(tap.action)}"' if confirms and tap.action else ""
    if tap.is_move:
        return f'<button class="act" name="move" value="{key}"{action}>'
    return f'<button name="pivot" value="{key}" data-pivot="{key}"{action}>'


def _element(inside: str, head: str, marks: str) -> str:
    classes = f' class="{marks}"' if marks else ""
    if head == "col" and inside and "upright" in marks:
        inside = f'<span class="word">{inside}</span>'
    if head and inside:
        return f'<th scope="{head}"{classes}>{inside}</th>'
    return f"<td{classes}>{inside}</td>"


@lru_cache(maxsize=4096)
def _label(content: str | Symbol, head: str, marks: str) -> str:
    """Blanks, signs and names are a third of a small table's cells."""
    return _element(escape(content) if isinstance(content, str) else _symbol(content), head, marks)


@lru_cache(maxsize=4096)
def _around_a_term(
    tap: Callable[[int, str], Tap], row: int, column: str, symbol: str
) -> tuple[str, str, str]:
    """A pivot's cell up to a positive coefficient, up to a negative one, and after either."""
    opening = f"<td>{_button(tap(row, column))}"
    return f"{opening}+ ", f"{opening}{text.MINUS} ", f"{_after_a_number(symbol)}</button></td>"


@dataclass(frozen=True)
class Html:
    """
    taps      a cell with a tap is a submit button
    links     the address of this step with other options; without it such cells are plain
    custom    the inside of a cell, given its usual inside, for a page that needs more
    confirms  a button says what it does, so that a phone can ask before sending it
    """

    numbers: Numbers = Numbers.FRACTION
    taps: bool = False
    links: Callable[[Mapping[str, str]], str] | None = None
    custom: Callable[[Cell, Markup], Markup] | None = None
    confirms: bool = False

    @cached_property
    def _plain(self) -> Callable[[Q], str]:
        return text.in_decimals if self.numbers is Numbers.DECIMAL else _fraction

    def content(self, content: Content) -> str:
        if isinstance(content, Q):
            return self._plain(content)
        if isinstance(content, str):
            return escape(content)
        if isinstance(content, Symbol):
            return _symbol(content)
        if isinstance(content, Formula):
            return self._formula(content.terms, content.continued)
        return self._with_m(content)

    def _with_m(self, value: WithM) -> str:
        """Each of the two parts has an element, so that a phone can set one above the other."""
        multiple = self._formula([(value.m, "M")], continued=bool(value.plain))
        plain = f"<span>{self._plain(value.plain)}</span> " if value.plain else ""
        return f'<span class="with-m">{plain}<span>{multiple}</span></span>'

    def _term(self, size: Number, symbol: str) -> str:
        """With its sign and a space before it."""
        if not isinstance(size, Q):
            sign, shown = "+", f"({self.content(size)})" if symbol else self.content(size)
        elif size < ZERO:
            sign, shown = text.MINUS, self._plain(-size)
        else:
            sign, shown = "+", self._plain(size)
        if shown == "1" and symbol:
            return f"{sign} {name(symbol)}"
        return f"{sign} {shown}{_after_a_number(symbol)}"

    def _formula(self, terms: Iterable[tuple[Number, str]], continued: bool) -> str:
        written = ""
        for size, symbol in terms:
            if size:
                written += f" {self._term(size, symbol)}" if written else self._term(size, symbol)
        return written if continued else written[:1].strip("+") + written[2:] or "0"

    def _inside(self, cell: Cell) -> str:
        inside = self.content(cell.content)
        if BRACKETED in cell.marks:
            inside = f"({inside})"
        if cell.marks and "pivot" in cell.marks.split():
            ring = "ring tall" if 'class="f"' in inside else "ring"
            inside = f'<span class="{ring}">{inside}</span><span class="unseen"> (pivot)</span>'
        if inside and cell.corner != "":
            inside = f'<span class="value">{inside}</span>'
        if cell.note:
            inside += f" <small>{escape(cell.note)}</small>"
        if cell.tap and cell.corner != "":
            inside = f'<span class="unseen">{escape(cell.tap.label)} </span>{inside}'
        if self.custom:
            inside = str(self.custom(cell, Markup(inside)))
        if cell.tap and self.taps:
            return f"{_button(cell.tap, self.confirms)}{inside}</button>"
        if cell.options and self.links:
            return f'<a href="{escape(self.links(cell.options))}">{inside}</a>'
        return inside

    def _cell(self, cell: Cell, bar: bool = False) -> str:
        content, head, marks, _, tap, note, options, corner = cell
        is_bare = not (tap or note or options or self.custom or "pivot" in marks or corner != "")
        is_label = type(content) is Symbol or (type(content) is str and len(content) < 2)
        if is_bare and is_label and not bar:
            return _label(content, head, marks)
        inside = self.content(content) if is_bare else self._inside(cell)
        if corner != "":
            inside = f'<span class="corner">{self.content(corner)}</span>{inside}'
        return _element(inside, head, f"{marks} bar".lstrip() if bar else marks)

    def _row(self, row: Sequence[Cell], bars: Collection[int]) -> list[str]:
        """Most terms of a dictionary are a pivot's button and no more, and take a short way."""
        if type(row) is not Equation or bars or self.custom or self.confirms or not self.taps:
            return [self._cell(cell, j in bars) for j, cell in enumerate(row)]
        cells, plain = [self._cell(cell) for cell in row.before], self._plain
        for size, column, symbol, marks in row.terms:
            if size and not marks and (shown := plain(abs(size))) != "1":
                plus, minus, closing = _around_a_term(row.tap, row.row, column, symbol)
                cells.append(f"{plus if size > ZERO else minus}{shown}{closing}")
            else:
                cells.append(self._cell(row.cell(size, column, symbol, marks)))
        return cells + [self._cell(cell) for cell in row.after]

    def table(self, table: Table, before: str = "", after: str = "") -> str:
        """Joined once, since copying a large table again and again costs as much as writing it."""
        bars, caption = set(table.bars), escape(table.caption)
        parts = [
            f'{before}<table class="{table.kind}"><caption class="unseen">{caption}</caption>',
            "<thead>" if table.head_rows else "<tbody>",
        ]
        for i, row in enumerate(table.rows):
            parts.append('<tr class="rule">' if i in table.rules else "<tr>")
            parts += self._row(row, bars)
            parts.append("</tr></thead><tbody>" if i + 1 == table.head_rows else "</tr>")
        return "".join([*parts, "</tbody></table>", after])

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        parts, waiting = [], deque(blocks)
        while waiting:
            block = waiting.popleft()
            if isinstance(block, Figure) and block.for_phone:
                tables = list(takewhile(lambda each: isinstance(each, Table), waiting))
                parts.append(self._drawn_board(block, [waiting.popleft() for _ in tables]))
            else:
                parts.append(self._block(block))
        return Markup("".join(parts))

    def _drawn_board(self, figure: Figure, tables: Sequence[Block]) -> str:
        key = f"<figcaption>{escape(figure.key)}</figcaption>" if figure.key else ""
        shown, folded = "", ""
        for table in tables:
            if isinstance(table, Table) and FOLDED in table.kind:
                folded += self._block(table)
            else:
                shown += self._block(table)
        folded = folded and f"<details open><summary>As tables</summary>{folded}</details>"
        beside = f'<div class="beside">{shown}{folded}</div>' if tables else ""
        drawn = f"<figure>{figure.svg}{figure.for_phone}{key}</figure>"
        return f'<div class="network">{drawn}{beside}</div>'

    def _block(self, block: Block) -> str:
        match block:
            case Table():
                label = escape(block.caption)
                frame = f'<div class="scroll" tabindex="0" role="group" aria-label="{label}">'
                return self.table(block, frame, "</div>")
            case Figure(svg, _, is_wide):
                return f'<figure class="{"wide" if is_wide else "narrow"}-figure">{svg}</figure>'
            case Heading(words):
                return f"<h3>{escape(words)}</h3>"
            case Paragraph(words, tone):
                return (
                    f'<p class="{tone}">{escape(words)}</p>' if tone else f"<p>{escape(words)}</p>"
                )
            case Bullets(items):
                return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>"
