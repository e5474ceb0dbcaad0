"""`python -m benchmarks [NAME]...`"""

import os
import platform
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import psutil
import typer

from benchmarks import (
    browser,
    depth,
    dictionary,
    growth,
    hall,
    limits,
    live,
    netlib,
    networks,
    request,
    tables,
)
from benchmarks.measure import CannotRun, Figure, Options, WrongAnswer

BENCHMARKS: dict[str, Callable[[Options], Iterator[Figure]]] = {
    "dictionary": dictionary.measure,
    "netlib": netlib.measure,
    "request": request.measure,
    "tables": tables.measure,
    "networks": networks.measure,
    "hall": hall.measure,
    "hall-and-run": hall.measure_beside_a_run,
    "live": live.measure,
    "depth": depth.measure,
    "first-load": browser.measure_first_load,
    "growth": growth.measure,
    "limits": limits.measure,
    "window": browser.measure_window,
}


def main(
    names: Annotated[
        list[str] | None, typer.Argument(help=f"Any of {', '.join(BENCHMARKS)}; or none for all.")
    ] = None,
    netlib: Annotated[Path, typer.Option(help="A folder of Netlib MPS files.")] = Path(
        "../shared/files"
    ),
    seconds: Annotated[int, typer.Option(min=4, max=600, help="A lecture's length.")] = 60,
    students: Annotated[int, typer.Option(min=1, max=1_000, help="The hall's size.")] = 300,
) -> None:
    """Measure Pivotboard against its targets. Exits 1 if one is missed or cannot be measured."""
    if unknown := [name for name in names or () if name not in BENCHMARKS]:
        raise typer.BadParameter(f"{unknown[0]} is none of {', '.join(BENCHMARKS)}")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    options = Options(netlib, seconds, students)
    if failed := [name for name in names or BENCHMARKS if not _report(name, options)]:
        print(f"\nMissed or not measured: {', '.join(failed)}")
        raise typer.Exit(1)


def _report(name: str, options: Options) -> bool:
    print(f"\n{name} (load average {psutil.getloadavg()[0]:.1f})", flush=True)
    all_hold = True
    psutil.cpu_times_percent()
    try:
        for figure in BENCHMARKS[name](options):
            verdict = figure.target and f"  [{figure.target}: {'ok' if figure.holds else 'MISS'}]"
            print(f"  {figure.what}: {figure.measured}{verdict}", flush=True)
            all_hold &= figure.holds
    except CannotRun as cause:
        print(f"  NOT MEASURED: {cause}")
        return False
    except WrongAnswer as fault:
        print(f"  FAILED: {fault}")
        return False
    if stolen := getattr(psutil.cpu_times_percent(), "steal", 0):
        print(f"  (other guests of this machine's host took {stolen:.0f}% of its time)")
    return all_hold


if __name__ == "__main__":
    typer.run(main)
