"""What Chromium fetches for a step's page, and how it fares on the largest tableau."""

import shutil
import statistics
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from playwright.sync_api import Error, Page, Request, sync_playwright

from benchmarks.measure import CannotRun, Figure, Options, ms, require, timed
from benchmarks.problems import largest
from benchmarks.server import Server, pivotboard

MOST_BYTES, MOST_SECONDS, ROUNDS = 150_000, 1.0, 9
_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


@contextmanager
def _new_browser(server: Server) -> Iterator[Page]:
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        except Error as error:
            raise CannotRun("Chromium does not start: `make browser` installs it") from error
        yield chromium.new_page(base_url=server.url, viewport={"width": 1920, "height": 1080})
        chromium.close()


def measure_first_load(_options: Options) -> Iterator[Figure]:
    with pivotboard() as server:
        for example in ("gass", "polytope", "sp-dijkstra"):
            with _new_browser(server) as page:
                fetched: list[Request] = []
                page.on("requestfinished", partial(_note, fetched))
                page.goto(f"/s/example-{example}/0", wait_until="networkidle")
                require(page.locator(".pivot").count(), "the page shows no pivot")
                sizes = [each.sizes() for each in fetched]
            total = sum(size["responseHeadersSize"] + size["responseBodySize"] for size in sizes)
            yield Figure(
                f"first load of the example {example}",
                f"{total / 1000:.0f} KB in {len(sizes)} responses",
                "under 150 KB",
                total < MOST_BYTES,
            )


def _note(fetched: list[Request], request: Request) -> None:
    fetched.append(request)


def measure_window(_options: Options) -> Iterator[Figure]:
    with pivotboard() as server, _new_browser(server) as page:
        first = page.request.post("/", form={"text": largest().text}, timeout=120_000).url
        page.goto(first)
        require(page.locator("form.window").count(), "the tableau does not open as a window")
        actions = {"Next step": _next_step, "moving the window": _move_window}
        for name, action in actions.items():
            seconds = statistics.median(
                _until_painted(page, action, n) for n in range(1, ROUNDS + 1)
            )
            what = f"{name} on the largest tableau, from click to paint"
            yield Figure(what, ms(seconds), "under 1 s", seconds < MOST_SECONDS)
        yield Figure("  elements in the page", f"{page.locator('*').count():,}")


def _until_painted(page: Page, action: Callable[[Page, int], str], count: int) -> float:
    def work() -> None:
        page.wait_for_function(
            "(wanted) => document.querySelector(wanted)", arg=action(page, count)
        )
        page.evaluate(_PAINTED)

    return timed(work)


def _next_step(page: Page, number: int) -> str:
    """Returns a selector that finds something once the page has changed."""
    page.dispatch_event("#next", "click")
    return f'.history [aria-current][href$="/{number}"]'


def _move_window(page: Page, count: int) -> str:
    page.fill(".window [name=top]", str(20 * count))
    page.dispatch_event(".window button", "click")
    return f'.window [name=top][value="{20 * count}"]'
