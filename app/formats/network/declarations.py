"""Lines about nodes: the source and the sink, supplies and demands, names and places."""

import re

from app.formats.cell_words import is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import Draft
from app.formats.network.heading import SAYS_TWO_WAY
from app.formats.pasted_cells import shown
from app.formats.scalars import read_number
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal

_AMOUNT = r"suppl(?:y|ies)|demands?|balances?"
_END = re.compile(r"(source|start|sink|target|destination|end)(?: node)?[ :=,;]+([^,;]+)", re.I)
_AMOUNTS = re.compile(rf"({_AMOUNT})\b[ :,;]*+(?:(?:at|of) )?(.+)", re.I)
_AMOUNT_AFTER = re.compile(
    rf"(?:node )?(.+?)[ :,;]+(?:has )?({_AMOUNT})\b[ :=,;]*+(?:of )?(.+)", re.I
)
_BALANCE = re.compile(r"b ?\((.+)\) ?= ?(.+)")
_PLACE = re.compile(r"(?:node )?(.+?) at \(?(\S+?)[,;]? (\S+?)\)?", re.I)
_NODES = re.compile(r"(?:nodes?|vertices|vertex)[ :=]++\{?([^{}]+)\}?", re.I)
_SECTION = re.compile(
    r"(?:arcs|edges|nodes|roads|supplies|demands|end|eof|matrix|directed):?", re.I
)


def _plain(line: str) -> str:
    return " ".join(plain_symbols(line).replace("|", " ").split()).strip(",; ")


def _add(draft: Draft, word: str, name: str, written: str, number: int) -> None:
    amount, is_demand = read_number(written, draft.limits, draft.mark), word[0] in "dD"
    if is_demand and amount < 0:
        raise Refusal(f"write a demand with no minus sign, as in “demand d {-amount}”")
    draft.add_supply(shown(name), -amount if is_demand else amount, number)


def _amounts(draft: Draft, word: str, rest: str, number: int) -> None:
    """A name and its amount, or several with commas between them."""
    items = [rest] if " " not in rest else re.split(r"[,;] ", rest)
    for item in [" ".join(items)] if " " not in items[0] and "=" not in items[0] else items:
        if found := re.fullmatch(r"(\S+) (?:at|for) (.+)", item):
            _add(draft, word, found[2], found[1], number)
        elif found := re.fullmatch(
            r"(.+?)(?: ?[=:;] ?|(?<![0-9]),)(.+)|(.+?) (\S+(?: [0-9]+/[0-9]+)?)|(.+?),(.+)", item
        ):
            name, written = filter(None, found.groups())
            if "," in item.replace(written, "") or (
                len(name.split()) > 2 and any(map(is_numeric, name.split()[1:-1]))
            ):
                raise Refusal(f"give each node's {word.lower()} on a line of its own")
            _add(draft, word, name, written, number)
        else:
            raise Refusal(f"give a node and an amount, as in “{word.lower()} a 20”")


def read_declaration(draft: Draft, number: int, line: str) -> bool:
    """Whether the line was one."""
    plain = _plain(line)
    if _SECTION.fullmatch(plain) or SAYS_TWO_WAY.fullmatch(plain):
        return True
    words = re.split("[ ,;]+", plain)
    if found := re.fullmatch(r"(?i)nodes ([^,]+(?:, [^,]+)+)", plain):
        for name in found[1].split(", "):
            draft.declare(shown(name))
    elif (found := _END.fullmatch(plain)) and _is_a_name(found[2]):
        role = "source" if found[1].lower() in ("source", "start") else "sink"
        draft.set_end(role, shown(found[2]), number)
    elif not re.search("[0-9]", plain) and not re.match("(?:nodes|vertices)\\b", plain, re.I):
        if not re.fullmatch(r"(?i)node \S+", line.strip()) or re.search(_AMOUNT, plain, re.I):
            return False
        draft.declare(shown(line.split()[1]))
    elif found := _AMOUNTS.fullmatch(plain):
        _amounts(draft, found[1], found[2], number)
    elif (found := _AMOUNT_AFTER.fullmatch(plain)) and is_numeric(found[3]):
        _add(draft, found[2], found[1], found[3], number)
    elif found := _BALANCE.fullmatch(plain):
        _add(draft, "balance", found[1], found[2], number)
    elif found := _PLACE.fullmatch(plain):
        if (name := shown(found[1])) in draft.places:
            raise Refusal(f"{excerpt(name)} has its place already")
        draft.declare(name)
        x, y = (read_number(found[k], draft.limits, draft.mark) for k in (2, 3))
        draft.places[name] = x, y
    elif (found := _NODES.fullmatch(plain)) and _lists_nodes(words, line):
        for name in re.split(r" ?[,;] ?" if re.search("[,;]", found[1]) else " ", found[1]):
            draft.declare(shown(name))
    else:
        return False
    return True


def _is_a_name(rest: str) -> bool:
    """Not the rest of a table's head, nor of a row for a node that is called Source."""
    words = rest.lower().split()
    is_head = bool({"to", "target", "end", "sink", "destination"} & set(words[:1]))
    is_one_name = len(words) == 1 or not any(map(is_numeric, words))
    return is_one_name and not (is_head and len(words) > 1)


def _lists_nodes(words: list[str], line: str) -> bool:
    """As against the head of a table, such as "Node 1, Node 2, Cost"."""
    is_plural = words[0].lower().rstrip(":") in ("nodes", "vertices")
    return (
        "\t" not in line.strip()
        and (len(words) == 2 or is_plural)
        and not re.search(_AMOUNT, line, re.I)
    )
