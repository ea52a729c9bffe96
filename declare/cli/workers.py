"""Where a register's dossiers are worked on: a process to a core, or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import contextmanager
from functools import partial
from typing import Any

from declare.batch import IN_FLIGHT

Run = Callable[[Callable[[], Any]], Any]  # has a call made elsewhere, and waits for its result


@contextmanager
def workers(
    jobs: int | None, scheduler: str | None, tasks: int, worth_it: int
) -> Iterator[Executor | None]:
    """None where there are too few tasks to repay starting processes."""
    if scheduler is None:
        count = min(jobs or os.cpu_count() or 1, tasks)
        if count < 2 or (jobs is None and tasks < worth_it):
            yield None
            return
        place = _processes()
    else:
        from declare.cli.cluster import cluster

        count, place = jobs or IN_FLIGHT, cluster(scheduler)
    with place as run:
        relay = _Relay(count, run)
        try:
            yield relay
        finally:
            relay.shutdown(wait=scheduler is None, cancel_futures=True)


class _Relay(ThreadPoolExecutor):
    """Each thread hands its task on, and waits."""

    def __init__(self, count: int, run: Run) -> None:
        super().__init__(count)
        self._run = run

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        return super().submit(self._run, partial(work, *arguments, **named))


@contextmanager
def _processes() -> Iterator[Run]:
    """A pool of one for each thread, since a pool that loses a process drops all its tasks."""
    pools: dict[int, ProcessPoolExecutor] = {}
    # Ctrl-C is left to this process, so that a worker is never stopped in the middle of a file.
    deaf = (signal.signal, (signal.SIGINT, signal.SIG_IGN))

    def run(call: Callable[[], Any]) -> Any:
        if (thread := threading.get_ident()) not in pools:
            pools[thread] = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), *deaf)
        try:
            return pools[thread].submit(call).result()
        except BrokenExecutor:
            pools.pop(thread).shutdown()
            raise

    try:
        yield run
    finally:
        for pool in pools.values():
            pool.shutdown()
