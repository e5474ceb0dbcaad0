"""A step's sentences as HTML: equations stay whole, and a term opens its definition."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from markupsafe import Markup, escape

from app.stepping.page import Page

_EQUATION = re.compile(r"(?<!\S)\S+(?: [=÷≈≤≥−] \S+)+")


def unbroken(said: str) -> Markup:
    """Each equation is marked, so that no line breaks inside it."""
    return Markup(_EQUATION.sub(r'<span class="equation">\g<0></span>', str(escape(said))))


@cache
def _pattern(page: Page) -> re.Pattern[str]:
    choices = "|".join(f"({term.pattern})" for term in page.terms.values())
    return re.compile(rf"(?<![\w-])(?:{choices})(?![\w-])")


@lru_cache(maxsize=256)
def _pieces(page: Page, said: str) -> list[tuple[str, str]]:
    """The sentence as HTML, cut at its terms. Each piece has its term's key, or none."""
    keys, pieces, end = list(page.terms), [], 0
    for match in _pattern(page).finditer(said) if keys else ():
        pieces += [("", said[end : match.start()]), (keys[(match.lastindex or 1) - 1], match[0])]
        end = match.end()
    return [(key, str(unbroken(words))) for key, words in [*pieces, ("", said[end:])]]


class Terms:
    """Links each term where it first stands on the page. `address` opens or closes a definition."""

    def __init__(self, page: Page, opened: str, address: Callable[[str], str]) -> None:
        self._page, self._opened, self._address = page, opened, address
        self._linked = set[str]()

    def _link(self, key: str, words: str) -> str:
        is_open = key == self._opened
        address, current = escape(self._address("" if is_open else key)), ' aria-current="true"'
        facts = f'id="term-{key}" href="{address}" hx-replace-url="true"{current * is_open}'
        return f'<a class="term" {facts}>{words}</a>'

    def linked(self, said: str) -> Markup:
        parts = []
        for key, words in _pieces(self._page, said):
            is_first = key and key not in self._linked
            parts.append(self._link(key, words) if is_first else words)
            self._linked.add(key)
        return Markup("".join(parts))
