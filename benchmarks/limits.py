"""How long each limit takes to refuse, on a server with a cap on its memory."""

import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import httpx2
import psutil

from app.lp.limits import DEFAULT_LIMITS as LIMITS
from benchmarks import oversized
from benchmarks.measure import CannotRun, Figure, Options, ms, require
from benchmarks.problems import largest
from benchmarks.server import pivotboard

ROUNDS, MOST_SECONDS, MEMORY_CAP = 3, 1, 400_000_000
SESSIONS = "/api/v1/sessions"
Send = Callable[[], httpx2.Response]


def measure(_options: Options) -> Iterator[Figure]:
    if sys.platform != "linux":
        raise CannotRun("the cap on memory needs Linux")
    files = [*oversized.problems(), *oversized.sessions()]
    with pivotboard() as server, httpx2.Client(base_url=server.url, timeout=120) as client:
        server.process.rlimit(psutil.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        taken = _median(partial(_upload, client, largest().text.encode()), "")
        yield Figure("taking the largest problem", ms(taken))
        cases: list[tuple[str, Send, int]] = [
            (name, partial(_upload, client, data), limit) for name, data, limit in files
        ]
        for name, send, limit in [*cases, *_other_cases(client)]:
            seconds = _median(send, f"limit of {limit:,}")
            measured = f"{ms(seconds)}, {seconds / taken:.2f} times that"
            yield Figure(name, measured, f"under {MOST_SECONDS} s", seconds < MOST_SECONDS)
        yield Figure("the worker's memory afterwards", f"{server.largest_memory() / 1e6:.0f} MB")


def _median(send: Send, refusal: str) -> float:
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        answer = send()
        times.append(time.perf_counter() - start)
        is_right = answer.is_client_error == bool(refusal) and refusal in answer.text
        require(is_right and not answer.is_server_error, f"expected {refusal or 'no refusal'}")
    return statistics.median(times)


def _upload(client: httpx2.Client, data: bytes) -> httpx2.Response:
    return client.post("/", files={"file": ("input", data)})


def _other_cases(client: httpx2.Client) -> Iterator[tuple[str, Send, int]]:
    def chunked() -> httpx2.Response:
        chunks = iter([b"text=", *[b"x" * 500_000] * 200])
        kind = {"Content-Type": "application/x-www-form-urlencoded"}
        return client.post("/", content=chunks, headers=kind)

    yield "100 MB in chunks", chunked, LIMITS.input_bytes
    yield "a pivot to a digit too many", _pivot_too_far(client), LIMITS.entry_digits


def _pivot_too_far(client: httpx2.Client) -> Send:
    """A pivot on a row of long entries, which would give every entry over 10,000 digits."""
    dice, size = random.Random(1), 90
    matrix = [[str(dice.randrange(10**99)) for _ in range(size)] for _ in range(size)]
    made = client.post(SESSIONS, json={"matrix": matrix}).json()
    bearer = {"Authorization": f"Bearer {made['token']}"}

    def move(step: int, **command: object) -> httpx2.Response:
        address = f"{SESSIONS}/{made['id']}/steps/{step}/moves"
        return client.post(address, json=command, headers=bearer)

    for step in range(2):
        terms = ([[1, str(dice.randrange(10**98, 10**99))], [2, "1"]] for _ in range(50))
        operations = [{"kind": "combine", "row": 1, "terms": each} for each in terms]
        require(move(step, kind="row-operation", operations=operations).is_success, "no long row")
    return partial(move, 2, kind="pivot", row=1, column="x1")
