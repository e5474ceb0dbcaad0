"""The numbers of a statement as plain decimals, by the marks that the whole text shows."""

import re
from collections.abc import Iterable, Sequence

from app.formats.literals import DIGIT_RUN, Mark, decimal_mark, has_two_readings, plain_decimal
from app.formats.scalars import SPACED_THOUSANDS
from app.formats.typed.algebra import LONG_WORD, NAME
from app.formats.typed.source import Warn

_START = r"(?<![\w.,])"
_MARKED = re.compile(rf"{_START}[0-9]++(?:[.,][0-9]++)++")
_INDEXED_OR_MARKED = re.compile(rf"(?=\w++[\[(]){NAME}|({_MARKED.pattern})|{LONG_WORD}")
_SPACED = re.compile(rf"{_START}(?<!/){SPACED_THOUSANDS}")
_MIXED = re.compile(rf"{_START}(?<!/)([0-9]++) ([0-9]++/[0-9]++)(?![.,][0-9])")
_PERCENT = re.compile(rf"{_START}((?>{DIGIT_RUN})|\.[0-9]++) ?%(?: of\b)?")
_POWER_OF_TEN = re.compile(rf"{_START}10\^(?:\{{(-?[0-9]+)\}}|(-?[0-9]+))")
_LONE_E = re.compile(r"(?<![\w.])([eE][0-9]*+)(?!\w)|(?<![\w.])[0-9.]++([eE])(?![\w]|[+-][0-9])")
_EXPONENT = re.compile(rf"{_START}([0-9.]++)([eE])([0-9]++(?!\w)|(?=[+-][0-9]))")
_LONE_LETTER = re.compile(r"(?<![^\W\d])([^\W\d_])(?!\w)( [0-9]{1,3}\b(?![./]))?")


class Numerals:
    def __init__(self, texts: Sequence[str], warn: Warn) -> None:
        whole = "\n".join(texts)
        self._warn = warn
        self._mark = decimal_mark(filter(None, _runs(whole)))
        self._variables_e = (
            {a or b for a, b in _LONE_E.findall(whole)} if "e" in whole.lower() else set()
        )
        self._stems = _detached_stems(whole)

    def plain(self, text: str, line: int) -> str:
        if self._stems:
            text = _LONE_LETTER.sub(lambda m: m[0].replace(" ", "", m[1] in self._stems), text)
        if re.search("[0-9][ '][0-9]", text):
            text = _SPACED.sub(lambda m: re.sub("[ ']", "", m[0]), text)
            text = _MIXED.sub(r"(\1+\2)", text)
        if "%" in text or "^" in text:
            text = _POWER_OF_TEN.sub(r"(1e\1\2)", _PERCENT.sub(r"(\1/100)", text))
        if "," in text or re.search(r"\.[0-9](?:[0-9]{2}|[0-9]*+\.)", text):
            text = _INDEXED_OR_MARKED.sub(
                lambda m: self._decimal(m[1], line) if m[1] else m[0], text
            )
        if self._variables_e:
            text = _EXPONENT.sub(lambda m: self._exponent(m, line), text)
        return text

    def _decimal(self, run: str, line: int) -> str:
        plain = plain_decimal(run, self._mark)
        doubtful = self._mark in (Mark.UNKNOWN, Mark.MIXED) and run.endswith("0")
        if doubtful and has_two_readings(run):
            self._warn(f"The point in {run} was read as a decimal point.", line)
        return plain

    def _exponent(self, match: re.Match[str], line: int) -> str:
        """Where e1 is a variable, 2e1 is twice that variable and not twenty."""
        name = match[2] + match[3]
        if name not in self._variables_e:
            return match[0]
        self._warn(f"{match[0]} was read as {match[1]} times the variable {name}.", line)
        return f"{match[1]} {name}"


def _runs(text: str) -> Iterable[str]:
    return _INDEXED_OR_MARKED.findall(text) if "," in text or "." in text else ()


def _detached_stems(text: str) -> set[str]:
    """The letters whose subscripts always stand apart, as in the `3x 1 + 5x 2` of a PDF."""
    if not re.search(r"[^\W\d] [0-9]", text):
        return set()
    found = _LONE_LETTER.findall(text)
    numbered = [letter for letter, number in found if number]
    alone = {letter for letter, number in found if not number}
    return {letter for letter in set(numbered) - alone if numbered.count(letter) > 1}
