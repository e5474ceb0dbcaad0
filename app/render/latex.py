"""Blocks as a LaTeX document that pdflatex compiles with its standard packages."""

import re
import unicodedata
from collections.abc import Iterable

from app.lp.numbers import Number, Q, WithM
from app.render import text
from app.render.plain import filled_rows, is_pivot
from app.render.tikz import picture
from app.stepping.blocks import (
    BASIC_COSTS,
    BRACKETED,
    COVERED,
    CROSSED,
    ON_A_PATH,
    Block,
    Bullets,
    Cell,
    Content,
    Figure,
    Formula,
    Heading,
    Numbers,
    Paragraph,
    Symbol,
    Table,
)

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{amsmath,array,graphicx}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\renewcommand{\arraystretch}{1.4}
% Shrinks a table that is wider than the page.
\newsavebox{\tableaubox}
\newcommand{\fitted}[1]{\sbox{\tableaubox}{#1}\begin{center}\ifdim\wd\tableaubox>\linewidth
  \resizebox{\linewidth}{!}{\usebox{\tableaubox}}\else\usebox{\tableaubox}\fi\end{center}}
\newcommand{\pivot}[1]{\boxed{\textstyle #1}}
"""
# Only a document with a figure or a table of costs needs these.
_SHADED = re.compile(rf"\b(?:{COVERED}|{CROSSED}|{ON_A_PATH})")
_DRAWN = re.compile(r"\\(?:drawing|cornered|covered)\b")
_FOR_FIGURES = r"""\usepackage[table]{xcolor}
\usepackage{tikz}
\newcommand{\covered}{\cellcolor{black!15}}
% A cell with a sign and a small number above its own number.
\newcommand{\cornered}[3]{{\renewcommand{\arraystretch}{1.1}\begin{array}{@{}c@{}}
  \makebox[3.6em]{$#1$\hfill\small$#2$}\\\rule[-1.2ex]{0pt}{3.6ex}#3\end{array}}}
% Shrinks a figure that is taller than the page.
\newsavebox{\figurebox}
\newcommand{\drawing}[1]{\sbox{\figurebox}{#1}\fitted{\ifdim\ht\figurebox>0.9\textheight
  \resizebox{!}{0.9\textheight}{\usebox{\figurebox}}\else\usebox{\figurebox}\fi}}
"""
_IN_TEXT = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "…": r"\dots{}",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "\u0304": "",
}
_IN_MATH = {
    "−": "-",
    "≤": r"\le",
    "≥": r"\ge",
    "≈": r"\approx",
    "×": r"\times",
    "·": r"\cdot",
    "→": r"\to",
    "←": r"\leftarrow",
    "↔": r"\leftrightarrow",
    "↑": r"\uparrow",
    "′": "{}'",
    "↓": r"\downarrow",
    "∞": r"\infty",
    "≠": r"\ne",
    "÷": r"\div",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "✓": r"\surd",
    "✗": r"\times",
    "ᵀ": r"{}^T",
    "∈": r"\in",
    "±": r"\pm",
    **{
        letter: "\\" + word
        for letter, word in zip(
            "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
            [
                "alpha",
                "beta",
                "gamma",
                "delta",
                "varepsilon",
                "zeta",
                "eta",
                "theta",
                "iota",
                "kappa",
                "lambda",
                "mu",
                "nu",
                "xi",
                "pi",
                "rho",
                "sigma",
                "tau",
                "upsilon",
                "phi",
                "chi",
                "psi",
                "omega",
                "Gamma",
                "Delta",
                "Theta",
                "Lambda",
                "Xi",
                "Pi",
                "Sigma",
                "Phi",
                "Psi",
                "Omega",
            ],
            strict=True,
        )
    },
}
_LOWERED, _RAISED = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₛ", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_PIECES = re.compile(
    f"([A-Za-z]\u0304|(?<![A-Za-z])[A-Za-z])?([{_LOWERED}]+)|([{_RAISED}]+)|(.)", re.S
)
# The letters of Latin-1 and Latin Extended-A that T1 fonts lack.
_MISSING = set("ĦħĸĿŀŉŦŧſ")


def _level(script: str) -> str:
    return unicodedata.normalize("NFKC", script).replace("−", "-")


def _piece(found: re.Match[str]) -> str:
    letter, lowered, raised, other = found.groups()
    if lowered:
        base = rf"\bar {letter[0]}" if letter and len(letter) > 1 else letter or "{}"
        return f"${base}_{{{_level(lowered)}}}$"
    if raised:
        return f"${{}}^{{{_level(raised)}}}$"
    if other in _IN_MATH:
        return f"${_IN_MATH[other]}$"
    if other in _IN_TEXT:
        return _IN_TEXT[other]
    if " " <= other <= "~" or ("À" <= other <= "ž" and other not in _MISSING):
        return str(other)
    return " " if other.isspace() else f"<U+{ord(other):04X}>"


def escaped(words: str) -> str:
    r"""Any text, as text. A character that pdflatex cannot set is written as its code.

    >>> print(escaped("x₁ ≤ 5% \\input"))
    $x_{1}$ $\le$ 5\% \textbackslash{}input
    """
    return _PIECES.sub(_piece, words)


def _words(words: str) -> str:
    return rf"\text{{{escaped(words)}}}" if words else ""


def _name(plain: str) -> str:
    parts = ("c", "B", "") if plain == BASIC_COSTS.name else text.symbol_parts(plain)
    if not parts or not (parts[0].isascii() or parts[0] in _IN_MATH):
        return _words(plain)
    letter, index, marks = parts
    raised = marks.replace("'", r"\prime ")
    return (
        _IN_MATH.get(letter, letter) + (index and f"_{{{index}}}") + (raised and f"^{{{raised}}}")
    )


def _number(value: Q, numbers: Numbers) -> str:
    if numbers is Numbers.DECIMAL:
        return text.decimal(value).replace("≈", r"{\approx}").replace(text.MINUS, "{-}")
    if value.denominator == 1:
        return str(value)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def _formula(terms: Iterable[tuple[Number, str]], continued: bool, numbers: Numbers) -> str:
    written = "{}" if continued else ""
    for size, symbol in terms:
        if isinstance(size, WithM):
            sign, shown = "+", f"({content(size, numbers)})"
        elif size:
            sign, shown = "-" if size < 0 else "+", _number(abs(size), numbers)
        else:
            continue
        written += sign if written or sign == "-" else ""
        written += ("" if symbol and shown == "1" else shown) + (symbol and f" {_name(symbol)}")
    return written or "0"


def content(shown: Content, numbers: Numbers = Numbers.FRACTION) -> str:
    """For math mode."""
    match shown:
        case str():
            return _words(shown)
        case Symbol(name, before, after):
            return _words(before) + _name(name) + _words(after)
        case Formula(terms, continued):
            return _formula(terms, continued, numbers)
        case WithM(plain, m):
            return _formula([(plain, ""), (m, "M")], False, numbers)
    return _number(shown, numbers)


def table(shown: Table, numbers: Numbers = Numbers.FRACTION) -> str:
    def cell(each: Cell) -> str:
        written = content(each.content, numbers)
        written = f"({written})" if BRACKETED in each.marks else written
        written = rf"\pivot{{{written}}}" if is_pivot(each) else written
        if each.corner != "":
            sign = {"+": r"\oplus", text.MINUS: r"\ominus"}.get(each.note, _words(each.note))
            written = rf"\cornered{{{sign}}}{{{content(each.corner, numbers)}}}{{{written}}}"
        elif each.note:
            written += rf"\;{{\scriptstyle{_words(each.note)}}}"
        return r"\covered " * bool(_SHADED.search(each.marks)) + written

    is_ruled = "ruled" in shown.kind.split()
    layout = "".join(
        "|" * (j in shown.bars or (is_ruled and j > 0))
        + ("l" if "left" in each.marks else "c" if is_ruled else "r")
        for j, each in enumerate(shown.rows[-1])
    )
    lines = [
        "\\hline\n" * (i in shown.rules or (is_ruled and i > 0))
        + " & ".join(map(cell, row))
        + r" \\"
        for i, row in filled_rows(shown)
    ]
    return "\n".join([rf"\fitted{{$\begin{{array}}{{{layout}}}", *lines, r"\end{array}$}"])


def _block(block: Block, numbers: Numbers) -> str:
    match block:
        case Table():
            return table(block, numbers)
        case Figure(svg, key=key):
            small = f"\n{{\\small {escaped(key)}}}" if key else ""
            return rf"\drawing{{{picture(svg, escaped)}}}{small}"
        case Heading(words):
            return rf"\subsection*{{{escaped(words)}}}"
        case Paragraph(words):
            return escaped(words)
        case Bullets(items):
            lines = [rf"\item {escaped(item)}" for item in items]
            return "\n".join([r"\begin{itemize}", *lines, r"\end{itemize}"]) if items else ""


def document(blocks: Iterable[Block], title: str, numbers: Numbers = Numbers.FRACTION) -> str:
    parts = [rf"\section*{{{escaped(title)}}}", *(_block(block, numbers) for block in blocks)]
    preamble = _PREAMBLE + _FOR_FIGURES * any(map(_DRAWN.search, parts))
    return preamble + "\n\n".join([r"\begin{document}", *parts, r"\end{document}"]) + "\n"
