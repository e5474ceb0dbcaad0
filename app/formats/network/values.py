"""The words for an arc's numbers, and the numbers themselves."""

import re

from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind
from app.formats.scalars import read_number
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal
from app.lp.numbers import ONE, Q

_KINDS = {
    Kind.CAPACITY: r"capacit(?:y|ies)|cap|upper|max(?:imum)?|limit|ub",
    Kind.LOWER: r"lower|low|min(?:imum)?|lb",
    Kind.COST: r"costs?|distances?|dist|lengths?|time|duration|price|km|miles|minutes|hours",
    Kind.FLOW: r"flows?",
    Kind.TREE: r"tree|basic",
}
_LETTERS = {"u": Kind.CAPACITY, "l": Kind.LOWER, "f": Kind.FLOW, "d": Kind.COST}
# These mean the cost, or in a max flow the capacity.
_MAIN = re.compile(r"weights?|values?|w|c", re.I)
_WORD = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _KINDS.items()), re.I)
_NO_LIMIT = re.compile(r"\+?(?:∞|inf(?:inity|inite)?|unlimited|none|no limit|m|-{1,3})", re.I)
_NO = re.compile(r"no?|false|0|-", re.I)


def kind_of(word: str, draft: Draft) -> Kind | None:
    if found := _WORD.fullmatch(word):
        return Kind(found.lastgroup or "")
    return USES[draft.goal][0] if _MAIN.fullmatch(word) else _LETTERS.get(word.lower())


def is_no_limit(written: str) -> bool:
    return bool(_NO_LIMIT.fullmatch(plain_symbols(written).replace("\\infty", "∞")))


def value_of(kind: Kind, written: str, draft: Draft) -> Q | None:
    """None for a capacity that sets no limit."""
    if kind is Kind.TREE:
        return None if _NO.fullmatch(written) else ONE
    if not written:
        raise Refusal(f"a number is missing after “{kind}”")
    if written[0].isdigit() or not is_no_limit(written):
        return read_number(written, draft.limits, draft.mark)
    if kind is not Kind.CAPACITY:
        raise Refusal(
            f"the {kind} cannot be {excerpt(written)}: give a number, or leave the arc out"
        )
    return None
