"""Feed mutated input to the parsers: each must answer or refuse, and must not hang.

    python scripts/fuzz_formats.py [TARGET...] [--seconds 600] [--seed 0]

A new parser is one line in TARGETS.
"""

import argparse
import random
import re
import signal
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from io import BytesIO
from itertools import islice
from pathlib import Path
from types import FrameType
from zipfile import ZipFile

from openpyxl import Workbook

from app.formats import fragments, read_problem
from app.graphs.network import Network
from app.lp.errors import Refusal
from app.lp.limits import DEFAULT_LIMITS
from app.subjects import SUBJECTS

SAMPLES = Path(__file__).parents[1] / "tests" / "formats" / "samples"
HANG_SECONDS = 2
LONGEST_INPUT = 200_000
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"#$'()*+,-./0:;<=>[\\]^_e{}!\xff"),
    *(word.encode() for word in ["≤", "−", "₁", "½", "²", "٣", "ß", "İ", "\ufeff", "\u200b", "𝑥"]),
    *b"1e30 -1e30 1e999999999 1e-99 inf -inf nan 1/0 1,5 1,500 .. <= >= -> /* */ //".split(),
    b"9" * 120,
    b"x" * 300,
]


@dataclass(frozen=True)
class Target:
    parse: Callable[[bytes], object]
    seeds: Sequence[bytes]


@dataclass
class Tally:
    answers: int = 0
    refusals: int = 0
    slowest: float = 0
    faults: list[tuple[bytes, str]] = field(default_factory=list)


def samples(pattern: str) -> list[bytes]:
    return [path.read_bytes() for path in sorted(SAMPLES.glob(pattern))]


def problems(format: str | None, seeds: Sequence[bytes]) -> Target:
    return Target(lambda data: read_problem(data, format), seeds)


def workbook_parts() -> dict[str, bytes]:
    book = Workbook()
    for row in ([None, "x", "y"], ["max", 3, 0.5], ["wood", 1, "=1/3", "<=", 4]):
        book.worksheets[0].append(row)
    book.save(stream := BytesIO())
    with ZipFile(stream) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


SHEET, WORKBOOK = "xl/worksheets/sheet1.xml", workbook_parts()


def read_table(data: bytes) -> object:
    """A sheet is packed after it is mutated, or every mutant would fail the archive's checksum."""
    if data.startswith(b"<"):
        with ZipFile(stream := BytesIO(), "w") as archive:
            for name, part in (WORKBOOK | {SHEET: data}).items():
                archive.writestr(name, part)
        data = stream.getvalue()
    return read_problem(data, "csv")


def read_and_write_back(data: bytes) -> None:
    """A network that is read must also survive being written as text."""
    if isinstance(given := SUBJECTS.read(data, None, DEFAULT_LIMITS).given, Network):
        first = SUBJECTS.source_of(given).first(given)
        text = SUBJECTS.of(first).as_text(first)
        try:
            assert SUBJECTS.read(text, None, DEFAULT_LIMITS).given == given, text
        except Refusal as refusal:
            raise AssertionError(text) from refusal


def field_of(parse: Callable[[str], object], *seeds: str) -> Target:
    return Target(lambda data: parse(data.decode(errors="replace")), [s.encode() for s in seeds])


TARGETS: dict[str, Target] = {
    "cplex": problems("cplex", samples("cplex-*")),
    "lp-solve": problems("lp-solve", samples("lp-solve-*")),
    "lindo": problems("lindo", samples("lindo-*")),
    "mps": problems("mps", samples("mps-*")),
    "ampl": problems("ampl", samples("ampl-*")),
    "lingo": problems("lingo", samples("lingo-*")),
    "scipy": problems("scipy", samples("scipy-*")),
    "matlab": problems("matlab", samples("matlab-*")),
    "r": problems("r", samples("r-*")),
    "matrices": problems("matrices", samples("matrices-*")),
    "tableau": problems("tableau", samples("tableau-*")),
    "typed": problems("typed", samples("typed-*")),
    "table": Target(read_table, [*samples("table-*"), WORKBOOK[SHEET]]),
    "json": problems("json", samples("json-*")),
    "matrix": field_of(
        fragments.read_matrix,
        "1 -2/3 0.5\n4 5 6\n",
        "1,5\t\t−3\r\n½\t2\t1 500\r\n",
        "[[1, 2], [3, 4e2]]",
        "[1 2 | 3; 4 5 | 6]",
        'a;b\n"1,5";2\n;4\n',
        r"\begin{bmatrix} 1 & \frac{1}{2} \\ -3 & 4 \end{bmatrix}",
    ),
    "row-operations": field_of(
        fragments.read_row_operations,
        "R2 - 3R1, 5R1 - 4R2\n(1/2)R1; R1/3",
        "R2 -> R2 + R3 then R1 <-> R2",
        r"R_{2} \leftarrow R_2 - \frac{1}{2} R_1",
        "swap row 1 and row 2; R₁ *= 0,5; 2(R1 + Rz) → R1",
    ),
    "point": field_of(
        lambda text: fragments.read_point(text, ["x1", "x2", "y"]),
        "(1, 3/2, -0.5)",
        "x1 = 1½, x₂ = 2 and y = 1e3",
        "(x2, y) = (0,5; 2)",
        "x* = [1 2 3]^T",
    ),
    "network": Target(read_and_write_back, samples("network-[!d]*")),
    "dimacs": Target(read_and_write_back, samples("network-dimacs*")),
    "detect": problems(None, samples("*")),
}


def mutate(data: bytes, other: bytes, rng: random.Random) -> bytes:
    """One edit, to bytes, words or lines."""
    pattern = rng.choice([rb"(?s).", rb"\w+|\s+|.", rb"\S+|\s+", rb".*\n|.+"])
    parts, donors = re.findall(pattern, data) or [b""], re.findall(pattern, other) or [b""]
    i, j = rng.randrange(len(parts)), rng.randrange(len(parts))
    match rng.randrange(20):
        case 0:
            del parts[i:]
        case 1:
            parts[i] = b"".join(parts[i : i + rng.randint(1, 4)])[:200] * rng.choice([3, 60, 3000])
        case 2:
            parts[i] = rng.randbytes(rng.randint(1, 3))
        case 3 | 4 | 5:
            del parts[i : i + rng.randint(1, 3)]
        case 6 | 7:
            parts[i], parts[j] = parts[j], parts[i]
        case 8 | 9 | 10:
            parts[i] = rng.choice(SPLINTERS)
        case 11 | 12 | 13:
            parts.insert(i, rng.choice(SPLINTERS))
        case 14 | 15 | 16:
            parts[i] = rng.choice(donors)
        case _:
            parts.insert(i, rng.choice(donors))
    return b"".join(parts)[:LONGEST_INPUT]


def mutants(target: Target, seed: int) -> Iterator[bytes]:
    rng = random.Random(seed)
    while True:
        data = rng.choice(target.seeds)
        for _ in range(rng.choice([1, 1, 1, 2, 2, 3, 6])):
            data = mutate(data, rng.choice(target.seeds), rng)
        yield data


class Hang(BaseException):
    """Not an Exception, so that no parser can catch it."""


@contextmanager
def watchdog() -> Iterator[None]:
    """Count processor time, so that a busy machine is not taken for a hang."""

    def interrupt(_signal: int, _frame: FrameType | None) -> None:
        raise Hang(f"no answer in {HANG_SECONDS} s")

    before = signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, HANG_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def fuzz(target: Target, seed: int, *, runs: int | None = None, seconds: float = 600) -> Tally:
    tally, deadline = Tally(), time.monotonic() + seconds
    for data in islice(mutants(target, seed), runs):
        started = time.process_time()
        try:
            with watchdog():
                target.parse(data)
            tally.answers += 1
        except Refusal:
            tally.refusals += 1
        except (Exception, Hang):  # noqa: BLE001
            tally.faults.append((data, traceback.format_exc(limit=-3)))
        tally.slowest = max(tally.slowest, time.process_time() - started)
        if time.monotonic() > deadline:
            break
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description="Feed mutated input to the parsers.")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(TARGETS))
    parser.add_argument("--seconds", type=float, default=600, help="for each target")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"no such target: {', '.join(sorted(unknown))}")
    failed = False
    for name in options.targets or TARGETS:
        tally = fuzz(TARGETS[name], options.seed, seconds=options.seconds)
        print(
            f"{name}: {tally.answers:,} answers, {tally.refusals:,} refusals,"
            f" {len(tally.faults):,} faults, slowest {tally.slowest:.2f} s",
            flush=True,
        )
        for data, trace in sorted(tally.faults, key=lambda fault: len(fault[0]))[:3]:
            print(repr(data[:2000]), trace, sep="\n", flush=True)
        failed = failed or bool(tally.faults)
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
