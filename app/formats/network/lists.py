"""Rows pasted from a spreadsheet: a list of arcs, and a list of the nodes' supplies."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.formats.cell_words import is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind, Link
from app.formats.network.heading import Goal
from app.formats.network.typed_arcs import Known, UnnamedNumbers, arcs_in, link_of
from app.formats.network.values import keyword_of, kind_of, value_of
from app.formats.pasted_cells import Row
from app.formats.scalars import read_number
from app.lp.errors import Refusal

_ROLES = {
    "tail": r"from|tail|origin|source|start|i|node ?[1a]|city ?[1a]",
    "head": r"to|head|destination|dest|target|sink|end|j|v|node ?[2b]|city ?[2b]",
    "arc": r"arcs?|edges?|links?|routes?|roads?|branch",
    "balance": r"supply ?[/-] ?demand|balance|net (?:supply|outflow|flow)|b",
    "intake": r"net (?:demand|inflow)",
    "supply": r"suppl(?:y|ies)",
    "demand": r"demands?",
    "node": r"nodes?|vertex|city|name|location|place",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{words})" for role, words in _ROLES.items()))
_AMOUNTS = ("balance", "intake", "supply", "demand")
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
    kinds.sort(key=lambda kind: kind is Kind.FLOW)
    return kinds[0] if kinds and not plain.startswith("total") else ""


def head_of(row: Row, draft: Draft) -> Head | None:
    """None unless the row names columns."""
    if any(map(is_numeric, row.cells)):
        return None
    cells = [x for x in row.cells if not (row.are_words and _FILLER.fullmatch(x))]
    roles = [_role(cell, draft) for cell in cells]
    if roles[1:2] == ["head"] and cells[0].lower() == "u":
        roles[0] = "tail"
    if "node" in roles[:2] and not {"tail", "head", "arc"} & set(roles) and len(cells) > 1:
        return _of_nodes(cells, roles, draft)
    is_a_sentence = row.are_words and not all(roles[:-1])
    if is_a_sentence or not ({"tail", "head"} <= set(roles) or "arc" in roles):
        return None
    if set(roles) & set(_AMOUNTS):
        raise Refusal("put the list of supplies and demands under the list of arcs, not beside it")
    main, unknown = USES[draft.goal][0], [k for k, x in enumerate(roles) if cells[k] and not x]
    if main not in roles and len(unknown) == 1 and unknown[0] == len(list(filter(None, cells))) - 1:
        roles[k := unknown.pop()] = main
        draft.warn(f"The column {excerpt(cells[k])} is read as each arc’s {main}.")
    for k in unknown:
        draft.warn(f"The column {excerpt(cells[k])} is left out.")
    return _checked(cells, roles)


def _of_nodes(cells: Sequence[str], roles: Sequence[str], draft: Draft) -> Head | None:
    if not set(roles) & set(_AMOUNTS):
        if draft.goal is Goal.MIN_COST_FLOW and len(cells) == 2:
            raise Refusal(f"say whether {excerpt(cells[1])} is a Supply, a Demand or a Net supply")
        return None
    if "balance" in roles and not re.search(
        "(?i)net (supply|outflow)", head := cells[roles.index("balance")]
    ):
        draft.warn(f"Under {excerpt(head)}, a supply is read as positive and a demand as negative.")
    return _checked(cells, roles)


def _checked(cells: Sequence[str], roles: Sequence[str]) -> Head:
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
    ends = row.cells[:2]
    is_pair = (
        count == 2
        and is_numeric(ends[0]) == is_numeric(ends[1])
        and not any(x.numbers for x in draft.links[:1])
    )
    if not (count == 3 or is_pair) or any(
        keyword_of(x, draft) or not re.search(r"\w", x) for x in ends
    ):
        raise Refusal(
            f"this line is no arc. Write “{draft.sample}”, or paste a square matrix, or a list "
            f"with a head such as “from to {USES[draft.goal][0]}”"
        )
    return Head(["tail", "head", USES[draft.goal][0]])


def read_row(row: Row, head: Head | None, draft: Draft) -> None:
    columns = (head or _usual_head(row, draft)).columns
    if extra := [cell for cell in row.cells[len(columns) :] if cell]:
        raise Refusal(
            f"{excerpt(extra[0])} is under no head. If a name has a space, put it in quotes"
        )
    cells = {role: cell for role, cell in zip(columns, row.cells, strict=False) if role and cell}
    is_total = row.cells[0].lower() in ("total", "sum") and not {"tail", "head"} <= cells.keys()
    is_units = all(re.fullmatch(r"[(\[].*[)\]]|", cell) for cell in row.cells) and not draft.links
    if head and (is_total or is_units):
        return None
    if "node" in columns and "tail" not in columns:
        return _read_supplies(cells, row.line, draft, has_supply="supply" in columns)
    if {"tail", "head"} <= cells.keys():
        link = Link(row.line, cells["tail"], cells["head"], {})
        draft.warn_of_one_way("Each row")
    elif written := next(arcs_in(row.line, cells.get("arc", "")), None):
        link = link_of(written, draft, Known(()), ())
    else:
        raise Refusal("this row does not name both ends of its arc")
    numbers = {
        kind: value_of(kind, x, draft) for kind, x in cells.items() if isinstance(kind, Kind)
    }
    return draft.add(link._replace(numbers=numbers))


def _read_supplies(cells: dict[str, str], line: int, draft: Draft, *, has_supply: bool) -> None:
    if "node" not in cells:
        raise Refusal("this row names no node")
    for role in _AMOUNTS:
        if cells.get(role, "-") not in ("-", "–"):
            amount = read_number(cells[role], draft.limits, draft.mark)
            if role == "demand" and amount < 0:
                if has_supply:
                    raise Refusal("write a demand with no minus sign")
                draft.warn("A negative demand is read as a supply.")
            draft.add_supply(
                cells["node"], -amount if role in ("demand", "intake") else amount, line
            )
