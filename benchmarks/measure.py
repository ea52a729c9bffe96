"""Time a whole process, and print figures as a Markdown table. For Linux and macOS."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from typing import NamedTuple

HAZDECLARE = (sys.executable, "-m", "declare")
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024  # bytes


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of its largest process
    finished: bool


def run(*command: object, limit: float = 600.0) -> Run:
    started = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    timer = threading.Timer(limit, process.kill)
    timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    timer.cancel()
    return Run(time.perf_counter() - started, usage.ru_maxrss * _RSS_UNIT / 1e6, status == 0)


def best_of(times: int, *command: object) -> Run:
    runs = [run(*command) for _ in range(times)]
    if not all(own.finished for own in runs):
        sys.exit(f"this failed: {' '.join(map(str, command))}")
    return min(runs)


def row(*cells: object) -> None:
    shown = (
        (f"{cell:.3g}" if cell < 1000 else f"{cell:,.0f}") if isinstance(cell, float) else str(cell)
        for cell in cells
    )
    print(f"| {' | '.join(shown)} |", flush=True)


def header(titles: Sequence[str]) -> None:
    row(*titles)
    print("|---" * len(titles) + "|")
