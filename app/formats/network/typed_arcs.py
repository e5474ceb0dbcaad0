"""Arcs as people type them: "s -> a cost 3", "a -- b 3", "(1, 2): 5"."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from app.formats.cell_words import is_numeric
from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind, Link
from app.formats.network.heading import Goal
from app.formats.network.values import is_no_limit, kind_of, value_of
from app.formats.pasted_cells import shown
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal

_ARROW = re.compile(r"<-+>|-++>|<-++|=>")
# In the order in which they are tried, so that a name may hold a hyphen.
_SIGNS = (
    _ARROW,
    re.compile(r"--+"),
    re.compile(r"(?<=\s)(?:to|-|>)(?=\s)", re.I),
    re.compile(r"(?<=\w)(?<![0-9][eE])[->](?=\w)"),
)
_PAIR = re.compile(r"[({] ?([^(){},]+?) ?, ?([^(){},]+?) ?(?:[)}]|,)(.*)")
_LEAD = re.compile(r"^(?:[-*•] |\(|(?:arc|edge|from) (?=\S))+", re.I)
_MIXED = re.compile(r"-?[0-9]+ [0-9]+/[0-9]+")
_FILLERS = {"bound", "with", "and", "of", "unit", "per", "has", "in"}


class Written(NamedTuple):
    """An arc whose `rest` starts with the name of its second node."""

    line: int
    first: str
    sign: str
    rest: str


class UnnamedNumbers(Refusal):
    """An arc has two bare numbers, and nothing says which of them is the cost."""


def _plain(line: str) -> str:
    line = re.sub(r"\\(?:to|(?:long)?rightarrow)\b", "->", line) if "\\" in line else line
    return " ".join(re.sub(r"\\\\|[|&]|\$(?![0-9])", " ", plain_symbols(line)).split())


def arcs_in(number: int, line: str) -> Iterator[Written]:
    """Several arcs may share a line, with commas or semicolons between them."""
    plain = _plain(line)
    if not _ARROW.search(plain) and (
        pairs := re.split(r"(?<=[0-9)])[,;] ?(?=[({]\w+, ?\w+[)},])", plain)
    ):
        found = [pair for each in pairs if (pair := _PAIR.fullmatch(each.strip("[] ,")))]
        if len(found) == len(pairs):
            yield from (
                Written(number, x[1].strip("'"), ",", f"{x[2].strip(chr(39))} {x[3]}")
                for x in found
            )
            return
    if not (sign := next((each for each in _SIGNS if each.search(plain)), None)):
        return
    parts = [""]
    for piece in re.split(r"(?<=[,;])(?= |\D)", plain) if len(sign.findall(plain)) > 1 else [plain]:
        parts += [""] * bool(sign.search(piece) and sign.search(parts[-1]))
        parts[-1] += piece
    for part in parts:
        first, *rest = sign.split(part)
        if len(rest) > 1 and sign is not _SIGNS[2]:
            raise Refusal(
                "put each arc on a line of its own, and a name with a dash in quotes", line=number
            )
        between = next(sign.finditer(part))
        yield Written(number, _LEAD.sub("", first.strip(" ,;")), between[0], part[between.end() :])


def _words(rest: str) -> list[str]:
    """A comma between digits stays in its number, unless it ends the name or is in brackets."""
    rest = re.sub(r"[(\[][^()[\]]*+[)\]]", lambda x: x[0].replace(",", " "), rest.strip())
    rest = re.sub(r"^([^\s,]++),|(?<![0-9]),|,(?![0-9])", r"\1 ", rest)
    return re.sub(r"[():=;[\]{}]", " ", re.sub(r"(?<=[0-9]) / (?=[0-9])", "/", rest)).split()


def _stem(name: str) -> str:
    return name.rstrip("0123456789").casefold()


def link_of(written: Written, draft: Draft, known: Collection[str], order: Sequence[Kind]) -> Link:
    """`known` holds names from elsewhere in the text, and `order` what bare numbers stand for."""
    words = _words(written.rest)
    if not written.first or not words:
        raise Refusal("an arc needs a node at each end, as in “a -> b”")
    size = _length_of_name(words, draft, known)
    bare, named = _numbers_in(words[size:], draft)
    free = [kind for kind in order or USES[draft.goal][:2] if kind not in named]
    if len(bare) == 2 and draft.goal is not Goal.MIN_COST_FLOW and _MIXED.fullmatch(" ".join(bare)):
        bare = [" ".join(bare)]
    if bare and not order:
        _check_bare(bare, free, draft)
    if len(bare) > len(free):
        raise Refusal(f"{excerpt(bare[-1])} is one number more than the head of the list names")
    named |= zip(free, bare, strict=False)
    ends = shown(written.first), shown(" ".join(words[:size]))
    tail, head = ends[::-1] if re.fullmatch("<-+", written.sign) else ends
    numbers = {kind: value_of(kind, each, draft) for kind, each in named.items()}
    return Link(written.line, tail, head, numbers, _is_two_way(written.sign, draft))


def _is_value(word: str) -> bool:
    return is_numeric(word) or is_no_limit(word)


def _length_of_name(words: Sequence[str], draft: Draft, known: Collection[str]) -> int:
    """A name may end in a number, as "Plant 2" does, if another name shows that."""
    for size in range(min(len(words), 6), 1, -1):
        name = shown(" ".join(words[:size]))
        if name in known or (
            name[-1].isdigit() and _stem(name).endswith(" ") and _stem(name) in map(_stem, known)
        ):
            return size
    ends = (
        k
        for k, word in enumerate(words)
        if k and (_is_value(word) or kind_of(word, draft) or word.lower() in _FILLERS)
    )
    size = next(ends, len(words))
    if size > 1 and shown(words[0]) in known:
        raise Refusal(
            f"{excerpt(shown(words[1]))} is no number, and none of the words "
            f"{', '.join(USES[draft.goal])}. If it is part of a name, put that name in quotes"
        )
    return size


def _numbers_in(words: Sequence[str], draft: Draft) -> tuple[list[str], dict[Kind, str]]:
    """The bare numbers, and the text after each word such as "cost"."""
    bare, named, current = list[str](), dict[Kind, str](), None
    for word in (each for each in words if each.lower() not in _FILLERS):
        if kind := kind_of(word, draft):
            if kind in named:
                raise Refusal(f"this arc has its {kind} twice")
            named[kind], current = "", kind
        elif current:
            named[current] = f"{named[current]} {word}".strip()
        else:
            bare.append(word)
    if bare and len(named) == 1 and not any(named.values()) and Kind.TREE not in named:
        return bare[:-1], dict.fromkeys(named, bare[-1])  # A unit, as in "5 km".
    return bare, named


def _check_bare(bare: Sequence[str], free: Sequence[Kind], draft: Draft) -> None:
    uses = USES[draft.goal]
    if odd := [word for word in bare if not _is_value(word)]:
        raise Refusal(f"{excerpt(odd[0])} is no number, and none of the words {', '.join(uses)}")
    if draft.goal is Goal.MIN_COST_FLOW and len(free) == 2 and (len(bare) == 2 or "," in bare[0]):
        raise UnnamedNumbers("say which number is which, as in “a -> b cost 4 capacity 15”")
    if len(bare) > 1 or (uses[0] not in free and draft.goal is not Goal.MIN_COST_FLOW):
        raise Refusal(
            f"say what each number is, as in “a -> b {uses[0]} 4”. If a number is part of a "
            "name, put that name in quotes"
        )


def _is_two_way(sign: str, draft: Draft) -> bool:
    is_arrow, is_tree = sign[-1] == ">" and sign[0] != "<", draft.goal is Goal.SPANNING_TREE
    if is_tree and is_arrow:
        draft.warn("A spanning tree takes no notice of the arrows’ directions.")
    if sign == "-" and not is_tree and not draft.heading.is_undirected:
        draft.warn("A dash is read as a two-way edge. For a one-way arc, write ->.")
    return set(sign) == {"-"} or (sign[0], sign[-1]) == ("<", ">")
