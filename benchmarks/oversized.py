"""Input that passes one limit, as late as it can, so that the most must be read first."""

import io
import json
import random
import zipfile
from collections.abc import Callable, Iterator
from typing import NamedTuple

from openpyxl import Workbook

from app.lp.limits import DEFAULT_LIMITS as LIMITS

# The objective's coefficients, then each constraint's. Every right-hand side is 1.
Rows = list[list[str]]


class Oversized(NamedTuple):
    name: str
    data: bytes
    limit: int


def _sums(rows: Rows) -> list[str]:
    return ["".join(f"+{a}x{j}" for j, a in enumerate(row, 1) if a) for row in rows]


def _algebraic(opening: str, between: str, row_end: str, ending: str) -> Callable[[Rows], bytes]:
    def write(rows: Rows) -> bytes:
        costs, *sums = _sums(rows)
        body = "".join(f"{each} <= 1{row_end}\n" for each in sums)
        return f"{opening}{costs}{between}{body}{ending}".encode()

    return write


def _mps(rows: Rows) -> bytes:
    lines = ["NAME", "ROWS", " N r0", *(f" L r{i}" for i in range(1, len(rows))), "COLUMNS"]
    for j in range(len(rows[-1])):
        entries = [f" r{i} {row[j]}" for i, row in enumerate(rows) if row[j:] and row[j]]
        lines += [f" x{j}{''.join(entries[k : k + 2])}" for k in range(0, len(entries), 2)]
    return "\n".join([*lines, "ENDATA"]).encode()


def _json(rows: Rows) -> bytes:
    costs, *terms = ({f"x{j}": a for j, a in enumerate(row) if a} for row in rows)
    document = {
        "format": "pivotboard-problem",
        "version": 1,
        "objective": {"sense": "max", "terms": costs},
        "variables": [{"name": f"x{j}"} for j in range(len(rows[-1]))],
        "constraints": [
            {"name": f"c{i}", "terms": each, "relation": "<=", "rhs": "1"}
            for i, each in enumerate(terms)
        ],
    }
    return json.dumps(document, separators=(",", ":")).encode()


def _cells(rows: Rows) -> Rows:
    costs, *body = _padded(rows)
    header = ["", *(f"x{j}" for j in range(len(costs)))]
    return [header, ["max", *costs], *(["", *row, "<=", "1"] for row in body)]


def _csv(rows: Rows) -> bytes:
    return "\n".join(map(",".join, _cells(rows))).encode()


def _xlsx(rows: Rows) -> bytes:
    book = Workbook()
    for row in _cells(rows):
        book.worksheets[0].append([int(a) if a.isdigit() else a or None for a in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _ampl(rows: Rows) -> bytes:
    """A variable that only the last row has is declared at the end."""
    width = len(rows[0])
    declared = [f"var x{j};" for j in range(1, len(rows[-1]) + 1)]
    opening, ending = "".join(declared[:width]), "".join(declared[width:])
    return _algebraic(f"{opening}\nmaximize z: ", ";\n", ";", ending)([r[:width] for r in rows])


def _arrays(template: str, between_rows: str) -> Callable[[Rows], bytes]:
    def write(rows: Rows) -> bytes:
        costs, *body = (",".join(a or "0" for a in row) for row in _padded(rows))
        ones, relations = ",".join("1" * len(body)), f'rep("<=",{len(body)})'
        return template.format(A=between_rows.join(body), b=ones, c=costs, le=relations).encode()

    return write


def _padded(rows: Rows) -> Rows:
    return [[*row, *[""] * (len(rows[-1]) - len(row))] for row in rows]


def _tableau(rows: Rows) -> bytes:
    """In Tucker's layout, where the basic variables count without having columns."""
    costs, *body = ([a or "0" for a in row[LIMITS.constraints :]] for row in _padded(rows))
    header = " ".join(f"x{j}" for j in range(len(costs)))
    lines = [f"s{i} {' '.join(row)} 1" for i, row in enumerate(body)]
    return "\n".join(["max", f"{header} rhs", *lines, f"z {' '.join(costs)} 0"]).encode()


def _dictionary(rows: Rows) -> bytes:
    costs, *sums = _sums([row[LIMITS.constraints :] for row in rows])
    lines = [f"s{i} = 1{each}" for i, each in enumerate(sums)]
    return "\n".join(["max", *lines, f"z = {costs}"]).encode()


_WRITERS = {
    "typed": _algebraic("max ", "\n", "", ""),
    "CPLEX LP": _algebraic("Maximize\nobj: ", "\nSubject To\n", "", "End\n"),
    "lp_solve": _algebraic("max: ", ";\n", ";", ""),
    "LINDO": _algebraic("MAX ", "\nST\n", "", "END\n"),
    "LINGO": _algebraic("MODEL:\nMAX = ", ";\n", ";", "END\n"),
    "AMPL": _ampl,
    "SciPy": _arrays("linprog([{c}], A_ub=[[{A}]], b_ub=[{b}])", "],\n["),
    "MATLAB": _arrays("A = [{A}];\nlinprog([{c}], A, [{b}]);", ";\n"),
    "R": _arrays('lp("max", c({c}), rbind(c({A})), {le}, c({b}))', "),\nc("),
    "matrix form": _arrays("max c'x\nAx <= b\nc = [{c}]\nb = [{b}]\nA = [{A}]", ";\n"),
    "tableau": _tableau,
    "dictionary": _dictionary,
    "MPS": _mps,
    "JSON": _json,
    "CSV": _csv,
    "xlsx": _xlsx,
}


def _filled(write: Callable[[Rows], bytes], height: int, last: list[str]) -> bytes:
    """As dense as the limit on bytes allows, with these coefficients at the very end."""
    for percent in range(100, 0, -2):
        dice, width = random.Random(1), LIMITS.variables
        rows = [
            [str(dice.randint(1, 9)) if dice.randrange(100) < percent else "" for _ in range(width)]
            for _ in range(height)
        ]
        rows[-1][-1:] = last
        if len(data := write([["1"] * width, *rows])) <= LIMITS.input_bytes:
            return data
    raise AssertionError("no density fits")


def problems() -> Iterator[Oversized]:
    height, too_long = LIMITS.constraints, "7" * (LIMITS.number_digits + 1)
    for name, write in _WRITERS.items():
        yield Oversized(f"{name}, a row too many", _filled(write, height + 1, ["1"]), height)
        wide = _filled(write, height, ["1", "1"])
        yield Oversized(f"{name}, a variable too many", wide, LIMITS.variables)
        long = _filled(write, height, [too_long])
        yield Oversized(f"{name}, a digit too many", long, LIMITS.number_digits)
    depth = LIMITS.bracket_depth + 1
    nested = _filled(_WRITERS["typed"], height, [f"{'(' * depth}2{')' * depth}"])
    yield Oversized("typed, a bracket too many", nested, LIMITS.bracket_depth)
    short = "".join(f"\n3x{i % 400} - 2x{i % 400 + 1} <= {i}" for i in range(5_900))
    yield Oversized("typed, thousands of short rows", f"max x1{short}".encode(), height)
    arcs = "".join(f"\n{k % 199} -> {k % 197} {k}" for k in range(LIMITS.arcs + 1))
    yield Oversized(
        "network, an arc too many", f"shortest paths from 1{arcs}".encode(), LIMITS.arcs
    )
    nodes = range(LIMITS.nodes)
    rows = (" ".join("0" if i == j else "7" for j in nodes) for i in nodes)
    full = "\n".join(["min spanning tree", *rows])
    yield Oversized("network, a full matrix", full.encode(), LIMITS.arcs)
    yield Oversized("a byte too many", b"max x".ljust(LIMITS.input_bytes + 1), LIMITS.input_bytes)
    yield Oversized("xlsx that unpacks to 500 MB", _swelling_workbook(), 10 * LIMITS.input_bytes)


def _swelling_workbook() -> bytes:
    with (
        zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as book,
        book.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        for _ in range(500):
            sheet.write(bytes(1_000_000))
    return stream.getvalue()


def sessions() -> Iterator[Oversized]:
    def session(moves: list[dict[str, object]]) -> bytes:
        steps = [{}, *({"parent": n, "move": move} for n, move in enumerate(moves))]
        matrix = {"rows": [["1", "2"], ["3", "4"]]}
        head = {"format": "pivotboard-session", "version": 1, "matrix": matrix}
        return json.dumps(head | {"steps": steps}).encode()

    def scaling(factor: str) -> dict[str, object]:
        operation = {"kind": "combine", "row": 1, "terms": [[1, factor]]}
        return {"kind": "row-operation", "operations": [operation]}

    yield Oversized("session, a step too many", session([scaling("-1")] * LIMITS.steps), 10_000)
    last = scaling("7" * (LIMITS.entry_digits + 1))
    late = session([*[scaling("-1")] * (LIMITS.steps - 2), last])
    yield Oversized("session, a digit too many in its last step", late, LIMITS.entry_digits)
