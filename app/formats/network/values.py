"""The words for an arc's numbers, and the numbers themselves."""

import re

from app.formats.cell_words import is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind
from app.formats.scalars import read_number
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal
from app.lp.numbers import ONE, Q

_KINDS = {
    Kind.CAPACITY: r"capacit(?:y|ies)|cap|upper|max(?:imum)?|limit|ub",
    Kind.LOWER: r"lower|low|min(?:imum)?|lb",
    Kind.COST: r"costs?|distances?|dist|lengths?|time|duration|price",
    Kind.FLOW: r"flows?",
    Kind.TREE: r"tree|basic",
}
_KEYWORD = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _KINDS.items()), re.I)
_LETTERS = {"u": Kind.CAPACITY, "l": Kind.LOWER, "f": Kind.FLOW, "d": Kind.COST}
UNIT = re.compile(
    r"(?:k?m|mi(?:les?)?|metres?|meters?|min(?:ute)?s?|h(?:ou)?(?:rs?)?|s(?:ec(?:ond)?s?)?|days?|kg"
    r"|t(?:ons?|onnes?)?|units?|cars?|l(?:itres?)?|m\^?3|[kKMG](?:bps|bit|W)|euros?|dollars?)"
    r"(?:/(?:s|min|h|day|unit))?|[€£$]"
)
_WITH_UNIT = re.compile(rf"(.*[0-9]) ?({UNIT.pattern})")
_NO_LIMIT = re.compile(r"\+?(?:∞|inf(?:inity|inite)?|unlimited|none|no limit|m|-{1,3})", re.I)
_NO = re.compile(r"no?|false|0|-", re.I)


def keyword_of(word: str, draft: Draft) -> Kind | None:
    """A weight is the cost, or in a max flow the capacity."""
    if found := _KEYWORD.fullmatch(word):
        return Kind(found.lastgroup or "")
    return USES[draft.goal][0] if word.lower() in ("weight", "weights") else None


def kind_of(word: str, draft: Draft) -> Kind | None:
    """Where the word can be no part of a name, a letter or a unit will do as well."""
    if word.lower() in ("c", "w", "value", "km", "miles", "minutes", "hours"):
        return USES[draft.goal][0]
    return keyword_of(word, draft) or _LETTERS.get(word.lower())


def is_amount(written: str) -> bool:
    """It starts as a number does, or is one with a unit."""
    return is_numeric(written) or bool(_WITH_UNIT.fullmatch(written[:400]) and written[0].isdigit())


def is_no_limit(written: str) -> bool:
    return bool(_NO_LIMIT.fullmatch(plain_symbols(written).replace("\\infty", "∞")))


def _without_unit(kind: Kind, written: str, draft: Draft) -> str:
    if written[-1].isdigit() or not (found := _WITH_UNIT.fullmatch(written[:400])):
        return written
    first = draft.units.setdefault(kind, found[2])
    if first.rstrip("s") != found[2].rstrip("s"):
        raise Refusal(
            f"this {kind} is in {excerpt(found[2])}, but an earlier one is in {excerpt(first)}: "
            "give them all in one unit"
        )
    return found[1]


def value_of(kind: Kind, written: str, draft: Draft) -> Q | None:
    """None for a capacity that sets no limit."""
    if kind is Kind.TREE:
        return None if _NO.fullmatch(written) else ONE
    if not written:
        raise Refusal(f"a number is missing after “{kind}”")
    if written[0].isdigit() or not is_no_limit(written):
        return read_number(_without_unit(kind, written, draft), draft.limits, draft.mark)
    if kind is not Kind.CAPACITY:
        raise Refusal(
            f"the {kind} cannot be {excerpt(written)}: give a number, or leave the arc out"
        )
    return None
