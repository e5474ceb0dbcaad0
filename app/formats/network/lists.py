"""Rows pasted from a spreadsheet: a list of arcs, and a list of the nodes' supplies."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.formats.cell_words import is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind, Link
from app.formats.network.heading import Goal
from app.formats.network.typed_arcs import UnnamedNumbers, arcs_in, link_of
from app.formats.network.values import kind_of, value_of
from app.formats.pasted_cells import Row
from app.formats.scalars import read_number
from app.lp.errors import Refusal

_ROLES = {
    "tail": r"from|tail|origin|source|start|i|node ?[1a]|city ?[1a]",
    "head": r"to|head|destination|dest|target|sink|end|j|v|node ?[2b]|city ?[2b]",
    "arc": r"arcs?|edges?|links?|routes?|roads?|branch",
    "balance": r"supply ?[/-] ?demand|balance|net.*|b",
    "supply": r"suppl(?:y|ies)",
    "demand": r"demands?",
    "node": r"nodes?|vertex|city|name|location|place",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{words})" for role, words in _ROLES.items()))
_AMOUNTS = ("balance", "supply", "demand")
_FILLER = re.compile(r"\(.*\)|\[.*\]|unit|per|bound|in", re.I)


class Head(NamedTuple):
    """What each column holds: a role such as "tail", a `Kind`, or "" for one that is left out."""

    columns: Sequence[str]

    @property
    def order(self) -> list[Kind]:
        return [each for each in self.columns if isinstance(each, Kind)]


def _role(cell: str, draft: Draft) -> str:
    plain = re.sub(r" ?[(\[].*", "", cell).replace("_", " ").lower().strip()
    plain = re.sub(r"(?<=\w) (?:node|city|vertex)$", "", plain)
    if found := _ROLE.fullmatch(plain):
        return found.lastgroup or ""
    kinds = [kind for word in plain.split() if (kind := kind_of(word, draft))]
    return kinds[0] if kinds else ""


def head_of(row: Row, draft: Draft) -> Head | None:
    """None unless the row names columns."""
    if any(map(is_numeric, row.cells)):
        return None
    cells = [x for x in row.cells if not (row.are_words and _FILLER.fullmatch(x))]
    roles = [_role(cell, draft) for cell in cells]
    if roles[1:2] == ["head"] and cells[0].lower() == "u":
        roles[0] = "tail"
    if "node" in roles and set(roles) & set(_AMOUNTS) and "tail" not in roles:
        return Head(roles)
    if not ({"tail", "head"} <= set(roles) or "arc" in roles):
        return None
    if set(roles) & set(_AMOUNTS):
        raise Refusal("put the list of supplies and demands under the list of arcs, not beside it")
    main, unknown = USES[draft.goal][0], [k for k, x in enumerate(roles) if cells[k] and not x]
    if main not in roles and len(unknown) == 1 and unknown[0] == len(list(filter(None, cells))) - 1:
        roles[k := unknown.pop()] = main
        draft.warn(f"The column {excerpt(cells[k])} is read as each arc’s {main}.")
    for k in unknown:
        draft.warn(f"The column {excerpt(cells[k])} is left out.")
    for k, role in enumerate(roles):
        if role and role in roles[:k]:
            both = f"{excerpt(cells[roles.index(role)])} and {excerpt(cells[k])}"
            raise Refusal(f"the columns {both} could both be the {role}: keep one of them")
    return Head(roles)


def _usual_head(row: Row, draft: Draft) -> Head:
    count = max(k for k, cell in enumerate(row.cells) if cell) + 1
    if count == 4 and draft.goal is Goal.MIN_COST_FLOW and all(map(is_numeric, row.cells[2:3])):
        raise UnnamedNumbers(
            "say which number is which, with a head such as “from to cost capacity”"
        )
    if count not in (2, 3) or (count == 2 and draft.links and draft.links[0].numbers):
        sample = f"a {'--' if draft.goal is Goal.SPANNING_TREE else '->'} b {USES[draft.goal][0]} 3"
        raise Refusal(
            f"this line is no arc. Write “{sample}”, or paste a square matrix, or a list with a "
            f"head such as “from to {USES[draft.goal][0]}”"
        )
    return Head(["tail", "head", USES[draft.goal][0]])


def read_row(row: Row, head: Head | None, draft: Draft) -> None:
    columns = (head or _usual_head(row, draft)).columns
    if extra := [cell for cell in row.cells[len(columns) :] if cell]:
        raise Refusal(
            f"{excerpt(extra[0])} is under no head. If a name has a space, put it in quotes"
        )
    cells = {role: cell for role, cell in zip(columns, row.cells, strict=False) if role and cell}
    if "node" in columns and "tail" not in columns:
        return _read_supplies(cells, row.line, draft)
    if {"tail", "head"} <= cells.keys():
        link = Link(row.line, cells["tail"], cells["head"], {})
        if draft.goal is Goal.SHORTEST_PATH and not draft.heading.is_undirected:
            draft.warn(
                "Each row is a one-way arc. For two-way roads, add “undirected” to the first line."
            )
    elif written := next(arcs_in(row.line, cells.get("arc", "")), None):
        link = link_of(written, draft, (), ())
    else:
        raise Refusal("this row does not name both ends of its arc")
    numbers = {
        kind: value_of(kind, x, draft) for kind, x in cells.items() if isinstance(kind, Kind)
    }
    return draft.add(link._replace(numbers=numbers))


def _read_supplies(cells: dict[str, str], line: int, draft: Draft) -> None:
    if "node" not in cells:
        raise Refusal("this row names no node")
    for role in _AMOUNTS:
        if cells.get(role, "-") not in ("-", "–"):
            amount = read_number(cells[role], draft.limits, draft.mark)
            if role == "demand" and amount < 0:
                raise Refusal("write a demand with no minus sign")
            draft.add_supply(cells["node"], -amount if role == "demand" else amount, line)
