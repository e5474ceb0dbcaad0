"""The cells of a table that was typed, or pasted from a spreadsheet, a book or LaTeX."""

import re
import string
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.formats.symbols import plain_lines, plain_spaces

# Spaces, a comma or a sign inside quotation marks must part nothing. So they are hidden for a
# while, by being moved up into a plane of private characters.
_HIDDEN = 0x100000
_QUOTED = re.compile(r'(?<![^\s,;|&])"((?:[^"]|""){0,400}+)"(?![^\s,;|&:])')
_HIDE = {ord(sign): ord(sign) + _HIDDEN for sign in f"{string.punctuation} \t\n≤≥⩽⩾"}
_HIDDEN_LINE_END = chr(_HIDE[ord("\n")])
_SHOW = {hidden: code for code, hidden in _HIDE.items()}
_RULE = re.compile(r"[-+=:|_~ \t─-╿]*+")
_LONG_DASH = re.compile(r"[-=_~]{3}|[─-╿]{2}|:-|-:")
_COMMENT = re.compile(r"(?:^|(?<=\s))(?:#[ \t]|#$|//).*|^[ \t]*+[#%].*|^sep=.?[ \t]*$|^```.*", re.M)
# Rupees, "C =" before a matrix, the numbers of a list of names, a margin's unit, and a footnote.
_DECORATION = re.compile(
    r"(?:\bRs\.?|₹) ?(?=[0-9])"
    r"|^[ $]*+\w{1,12} ?= ?(?=\\begin|\\left|\[\[)"
    r"|^ *+[0-9]{1,2}[.)] +(?=[^\W\d_]{2})"
    r"|(?<=[Ss]upply|[Dd]emand) \([^()0-9\n]{1,40}\)"
    r"|^(?:Source|Note): +[^\W\d_].*",
    re.M,
)
_BARS = "|│┃║"
_FRAME = re.compile(
    r"\\begin\{(?:array|tabular)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*+\})*+\}"
    r"|\\(?:begin|end)\{\w++\*?\}(?:\[[^][\n]*+\])?"
    r"|\\(?:caption|label|c(?:mid)?(?:line|rule))(?:\(\w*+\))?\{[^{}]*+\}"
    r"|\\(?:hline|(?:top|mid|bottom)rule|centering|bfseries|bf|left.|right.|[][(),;!])|(?<!\\)\$"
)
_WRAPPED = re.compile(r"\\(?:text\w*+|math\w++|mbox|multicolumn\{\d++\}\{[^{}]*+\})\{([^{}]*+)\}")
_SIGNS = {r"\infty": "∞", r"\times": "×", r"\$": "$", r"\_": "_", r"\%": "%", "~": " ", r"\ ": " "}


class Row(NamedTuple):
    """If the cells `are_words`, spaces parted them, so a name may take several."""

    line: int
    cells: Sequence[str]
    are_words: bool


def with_quotes_hidden(text: str) -> str:
    """The text without its comments, and with all that stands in quotation marks hidden."""

    def hide(quoted: re.Match[str]) -> str:
        return quoted[1].replace('""', '"').translate(_HIDE)

    return _DECORATION.sub("", _COMMENT.sub("", _QUOTED.sub(hide, plain_lines(text))))


def quoted(cell: str) -> str:
    """In quotation marks, unless it is one plain word."""
    return cell if re.fullmatch(r"\w*", cell) else '"{}"'.format(cell.replace('"', '""'))


def numbered(hidden: str) -> Iterator[tuple[int, str]]:
    """The lines that hold anything."""
    number = 1
    for line in hidden.split("\n"):
        if line.strip(" \t,;"):
            yield number, line
        number += 1 + line.count(_HIDDEN_LINE_END)


def is_rule(line: str) -> bool:
    """A line of dashes, as against a row of forbidden cells."""
    return bool(_RULE.fullmatch(line) and _LONG_DASH.search(line))


def shown(hidden: str) -> str:
    return " ".join(plain_spaces(hidden.translate(_SHOW)).split())


def _latex_rows(lines: Sequence[tuple[int, str]]) -> Iterator[Row]:
    """A row may run over several lines, and a line may hold several rows."""
    first, held = 0, ""
    for number, line in [*lines, (0, r"\\")]:
        plain = re.sub(r"(?<!\\)%.*", "", line).replace(r"\&", chr(_HIDE[ord("&")]))
        plain = _WRAPPED.sub(r"\1", _WRAPPED.sub(r"\1", _FRAME.sub(" ", plain)))
        for k, part in enumerate(re.split(r"\\\\(?:\[\w*+\])?", plain)):
            if k:
                for command, sign in _SIGNS.items():
                    held = held.replace(command, sign)
                cells = (re.sub(r"_\{?(\w+)\}?", r"\1", cell) for cell in held.split("&"))
                yield Row(first, [shown(cell) for cell in cells], are_words=False)
                first, held = 0, ""
            first, held = first or (number if part.strip() else 0), f"{held} {part}"


def _delimiter(lines: Sequence[str]) -> str:
    """Empty for spaces. A comma between digits is part of a number where spaces part the cells."""
    counted = [line for line in lines if re.search("[0-9]", line)]
    if counted and all("\t" in line and " " not in line for line in counted):
        return "\t"  # Even at the end of a line, a tab may then mark an empty cell.
    rows = [line.strip() for line in counted]
    inner = [row.strip(_BARS) for row in rows]
    for delimiter in "\t;":
        if sum(delimiter in row.rstrip(delimiter) for row in rows) * 2 > len(rows):
            return delimiter
    has_bars = all(re.search(f"[{_BARS}]", row) for row in inner)
    if rows and has_bars and not any(re.search(r"[0-9],? +[-0-9]", row) for row in inner):
        return "|"
    is_spaced = any(re.search(r"[0-9] +[-0-9M|]", row) and ", " not in row for row in rows)
    return "," if sum("," in row for row in rows) * 2 > len(rows) and not is_spaced else ""


def rows_of(lines: Sequence[tuple[int, str]]) -> list[Row]:
    """The rows that hold anything, from numbered lines whose quotations are hidden."""
    if any("\\\\" in line for _, line in lines):
        return [row for row in _latex_rows(lines) if any(row.cells)]
    kept = (each for each in lines if not is_rule(each[1]))
    lines = [(number, row) for number, line in kept for row in re.split(r"\] *+[,;]? *+\[", line)]
    delimiter = _delimiter([line for _, line in lines])
    rows = (_row(number, line, delimiter) for number, line in lines)
    return [row for row in rows if any(row.cells)]


def _row(number: int, line: str, delimiter: str) -> Row:
    line = re.sub(f"[{_BARS}]", "|", re.sub(r"[][]|\*\*", " ", line))
    if not delimiter or (delimiter not in line and delimiter != "|"):
        words = re.sub(r"(?<=[0-9]) ?/ ?(?=[0-9])", "/", re.sub(r"\||[,;:](?=\s|$)", " ", line))
        return Row(number, [shown(word) for word in words.split()], are_words=True)
    if delimiter == "|":
        line = line.strip().removeprefix("|").removesuffix("|")
    cells = re.split(rf"\s*+\|[ {delimiter}]*+|{delimiter}" if delimiter != "|" else r"\|", line)
    if delimiter == ",":
        cells[:1] = cells[0].split(":", 1)
    return Row(number, [shown(cell).rstrip(":") for cell in cells], are_words=False)
