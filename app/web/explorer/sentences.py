"""A step's sentences as HTML: equations stay whole, and a term opens its definition."""

import re
from collections.abc import Callable
from functools import cache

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


class Terms:
    """Links each term where it first stands on the page. `address` opens or closes a definition."""

    def __init__(self, page: Page, opened: str, address: Callable[[str], str]) -> None:
        self._page, self._opened, self._address = page, opened, address
        self._keys, self._linked = list(page.terms), set[str]()

    def _link(self, key: str, words: str) -> Markup:
        is_open = key == self._opened
        return Markup(
            '<a class="term" id="term-{}" href="{}" hx-replace-url="true"{}>{}</a>'
        ).format(
            key,
            self._address("" if is_open else key),
            Markup(' aria-current="true"' * is_open),
            unbroken(words),
        )

    def linked(self, said: str) -> Markup:
        parts, end = [], 0
        for match in _pattern(self._page).finditer(said) if self._keys else ():
            if (key := self._keys[(match.lastindex or 1) - 1]) not in self._linked:
                self._linked.add(key)
                parts += [unbroken(said[end : match.start()]), self._link(key, match[0])]
                end = match.end()
        return Markup().join([*parts, unbroken(said[end:])])
