"""Arcs as people type them: "s -> a cost 3", "a -- b 3", "(1, 2): 5", "AB 4"."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from app.formats.literals import excerpt
from app.formats.network.draft import USES, Draft, Kind, Link
from app.formats.network.heading import Goal
from app.formats.network.values import UNIT, is_amount, is_no_limit, keyword_of, kind_of, value_of
from app.formats.pasted_cells import shown
from app.formats.symbols import plain_symbols
from app.lp.errors import Refusal

_ARROW = re.compile(r"<-+>|-++>|<-++|=>")
_WORD_BETWEEN = re.compile(r"(?<=\s)(?:to|-|>)(?=\s)", re.I)
# In the order in which they are tried, so that a name may hold a hyphen.
_SIGNS = (_ARROW, re.compile(r"--+"), _WORD_BETWEEN, re.compile(r"(?<=\w)(?<![0-9][eE])[->](?=\w)"))
_PAIR = re.compile(r"[({] ?([^(){},]+?) ?, ?([^(){},]+?) ?(?:[)}]|,)(.*)")
_BETWEEN_PAIRS = re.compile(r"(?<=[0-9)])[,;] ?(?=[({]\w+, ?\w+[)},])")
_TWO_CAPITALS = re.compile(r"([A-Z])([A-Z])(?: ?[=:]? ?(?=[-(0-9])(\(?\S+))?")
# A list's bullet or number, an arc's own label, or a word that says that an arc follows.
_LEAD = re.compile(r"^(?:[-*•] |[0-9]+[.)] |\w+ ?[:=] |\(|(?:arc|edge|from) (?=\S))+", re.I)
_LONGEST_RESPELT = 400
_MIXED = re.compile(r"-?[0-9]+ [0-9]+/[0-9]+")
_FILLERS = {"bound", "with", "and", "of", "unit", "per", "has", "in", "is", "takes"}
_IN_NAMES = {"on", "upon", "am", "de", "la", "le", "van", "the"}


class Written(NamedTuple):
    """An arc whose `rest` starts with the name of its second node."""

    line: int
    first: str
    sign: str
    rest: str


class Known:
    """The names that stand where their end is plain to see, as an arc's first node does."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = set(names)
        self.stems = {stem for name in self.names if (stem := self.stem(name))}

    @staticmethod
    def stem(name: str) -> str:
        """What "Plant 1" and "Plant 2" share."""
        words, _, last = name.rpartition(" ")
        return words.casefold() if last.isdigit() else ""


class UnnamedNumbers(Refusal):
    """An arc has two bare numbers, and nothing says which of them is the cost."""


def _respelt(line: str) -> str:
    """Other ways to write an arc's number, as a pair or an arrow with the number after it."""
    line = re.sub(r"^\w+\.add_edge(?=\()", "", line)
    line = re.sub(r"\b([cuwd]|cost|cap\w*) ?(\([^()]+\)) ?=", r"\2 \1=", line)
    line = re.sub(
        r"^([^->]+?) ?-+ ?\(?([0-9][0-9./]*)\)? ?(-+>|--) ?([^\W\d]\w*)$", r"\1 \3 \4 \2", line
    )
    line = re.sub(r"^(\w+ ?-+>? ?\w+) -+ (?=[0-9][0-9./]*$)", r"\1 ", line)
    if found := re.fullmatch(r"(\w+): ((?:\w+ \(?-?[0-9][0-9./]*\)?(?:, |$))+)", line):
        return ", ".join(f"{found[1]} -> {each}" for each in found[2].split(", "))
    return line


def _plain(line: str) -> str:
    line = re.sub(r"\\(?:to|(?:long)?rightarrow)\b", "->", line) if "\\" in line else line
    line = " ".join(re.sub(r"\\\\|[|&]|\$(?![0-9])", " ", plain_symbols(line)).split())
    line = _respelt(line) if len(line) < _LONGEST_RESPELT else line
    if re.search(r"(?:^|[({])'", line) or "{'" in line:  # As Python prints an edge.
        line = re.sub(r"\{([^{}]*)\}", lambda x: x[1].replace(",", " "), line.replace("'", ""))
        line = line if line.startswith(("(", "[")) else re.sub(r"^(\S+) (\S+)", r"(\1, \2)", line)
    return line


def arcs_in(number: int, line: str) -> Iterator[Written]:
    """Several arcs may share a line, with commas or semicolons between them."""
    plain = _plain(line)
    if not _ARROW.search(plain):
        for pattern, items, sign in (
            (_PAIR, _BETWEEN_PAIRS.split(plain), ","),
            (_TWO_CAPITALS, re.split(r"[,;] ?(?=[A-Z]{2})", plain), ""),
        ):
            found = [x for item in items if (x := pattern.fullmatch(item.strip("[] ,;")))]
            if len(found) == len(items):
                yield from (Written(number, x[1], sign, f"{x[2]} {x[3] or ''}") for x in found)
                return
    if not (signs := next((each for each in _SIGNS if each.search(plain)), None)):
        return
    parts, is_one = [""], len(signs.findall(plain)) == 1
    for piece in [plain] if is_one else re.split(r"(?<=[,;])(?= |\D)", plain):
        parts += [""] * bool(signs.search(piece) and signs.search(parts[-1]))
        parts[-1] += piece
    for part in parts:
        between, *more = signs.finditer(part)
        if more and signs is not _WORD_BETWEEN:
            cause = "put each arc on a line of its own, and a name with a dash in quotes"
            raise Refusal(cause, line=number)
        first = _LEAD.sub("", part[: between.start()].strip(" ,;"))
        yield Written(number, first, between[0], part[between.end() :])


def _words(rest: str, draft: Draft) -> list[str]:
    """A comma between digits stays in its number, unless it ends the name or is in brackets."""
    rest = re.sub(r"[(\[][^()[\]]*+[)\]]", lambda x: x[0].replace(",", " "), rest.strip())
    rest = re.sub(r"^([^\s,]++),|(?<![0-9]),|,(?![0-9])", r"\1 ", rest)
    rest = re.sub(r"(?<=\s)([A-Za-z]) ?=", lambda x: f"{kind_of(x[1], draft) or x[1]} ", rest)
    rest = re.sub(r"(?:\bcap\w* )?<=", " capacity ", re.sub(r"(?:\blow\w* )?>=", " lower ", rest))
    return re.sub(r"[():=;[\]{}]", " ", re.sub(r"(?<=[0-9]) / (?=[0-9])", "/", rest)).split()


def link_of(written: Written, draft: Draft, known: Known, order: Sequence[Kind]) -> Link:
    """`order` says what bare numbers stand for, if the list has a head."""
    words = _words(written.rest, draft)
    if not written.first or not words:
        raise Refusal("an arc needs a node at each end, as in “a -> b”")
    size = _length_of_name(words, draft, known)
    bare, named = _numbers_in(words[size:], draft)
    free = [kind for kind in order or USES[draft.goal][:2] if kind not in named]
    if len(bare) == 2 and draft.goal is not Goal.MIN_COST_FLOW and _MIXED.fullmatch(" ".join(bare)):
        bare = [" ".join(bare)]
    _check_bare(bare, free, draft, has_head=bool(order))
    named |= zip(free, bare, strict=False)
    ends = shown(written.first), shown(" ".join(words[:size]))
    tail, head = ends[::-1] if re.fullmatch("<-+", written.sign) else ends
    numbers = {kind: value_of(kind, each, draft) for kind, each in named.items()}
    return Link(written.line, tail, head, numbers, _is_two_way(written.sign, draft))


def _is_value(word: str) -> bool:
    return is_amount(word) or is_no_limit(word)


def _unknown(word: str, draft: Draft) -> Refusal:
    return Refusal(
        f"{excerpt(shown(word))} is not understood here. Write an arc as “{draft.sample}”, and a "
        "name of several words in quotes"
    )


def _length_of_name(words: Sequence[str], draft: Draft, known: Known) -> int:
    """A name may end in a number, as "Plant 2" does, if another name shows that."""
    for size in range(min(len(words), 6), 1, -1):
        name = shown(" ".join(words[:size]))
        if name in known.names or Known.stem(name) in known.stems:
            return size

    def ends_it(k: int) -> bool:
        word, is_last = words[k], k + 1 == len(words)
        if keyword_of(word, draft) is Kind.TREE:
            return word.islower() and (is_last or not _is_value(words[k + 1]))
        is_value = is_amount(word) or (is_no_limit(word) and (is_last or word != "M"))
        return bool(is_value or keyword_of(word, draft) or word in _FILLERS)

    size = next(filter(ends_it, range(1, len(words))), len(words))
    is_capitalised = len(words[0]) < 3 or not words[0].islower()
    for word in words[1:size]:
        if shown(words[0]) in known.names or (
            is_capitalised and word.islower() and word not in _IN_NAMES
        ):
            raise _unknown(word, draft)
    return size


def _numbers_in(words: Sequence[str], draft: Draft) -> tuple[list[str], dict[Kind, str]]:
    """The bare numbers, and the text after each word such as "cost". A number keeps its unit."""
    bare, named, current = list[str](), dict[Kind, str](), None
    words = [each for each in words if each.lower() not in _FILLERS]
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        kind = keyword_of(word, draft)
        is_unit = is_amount(before) and UNIT.fullmatch(word) and not (kind and is_amount(after))
        if kind and not is_unit:
            if kind in named:
                raise Refusal(f"this arc has its {kind} twice")
            named[kind], current = "", None if kind is Kind.TREE else kind
        elif current:
            named[current] = f"{named[current]} {word}".strip()
        elif is_unit and bare:
            bare[-1] += f" {word}"
        else:
            bare.append(word)
    return bare, named


def _check_bare(bare: Sequence[str], free: Sequence[Kind], draft: Draft, *, has_head: bool) -> None:
    if odd := [word for word in bare if not _is_value(word)]:
        raise _unknown(odd[0], draft)
    room = len(free)
    if not has_head and draft.goal is Goal.MIN_COST_FLOW:
        if room == 2 and (len(bare) == 2 or any("," in word for word in bare)):
            raise UnnamedNumbers("say which number is which, as in “a -> b cost 4 capacity 15”")
    elif not has_head:
        room = int(USES[draft.goal][0] in free)
    if len(bare) > room:
        raise Refusal(
            f"say what each number is, with its word before it, as in “{draft.sample}”. If a "
            "number is part of a name, put that name in quotes"
        )


def _is_two_way(sign: str, draft: Draft) -> bool:
    if draft.goal is Goal.SPANNING_TREE:
        if _ARROW.fullmatch(sign) and sign[0] + sign[-1] != "<>":
            draft.warn("A spanning tree takes no notice of the arrows’ directions.")
        return True
    is_road = not sign and draft.goal is Goal.SHORTEST_PATH
    if (is_road or sign == "-") and not draft.heading.is_undirected:
        how = "A dash" if sign else "A pair of letters"
        draft.warn(f"{how} is read as a two-way edge. For a one-way arc, write ->.")
    return is_road or set(sign) == {"-"} or sign[:1] + sign[-1:] == "<>"
