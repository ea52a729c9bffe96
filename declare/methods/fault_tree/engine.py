"""Where oxidd runs: its managers, its budget, and a thread with the stack that it needs."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError

NODE_BUDGET = 40_000_000  # nodes of one diagram while it is built: about 1.5 GB
TIME_BUDGET = 90.0  # s, for the diagrams of one tree, and again for its cut sets
SHARED_NODES = 1 << 20  # nodes of the manager that small diagrams share
_STACK_BYTES = 255 << 20  # oxidd recurses once a variable; Windows allows just under 256 MiB

Result = TypeVar("Result")
_current = threading.local()
_shared_lock = threading.Lock()
_stack_size_lock = threading.Lock()


class TooLargeError(Exception):
    """The diagram passed the budget of nodes or of time."""


def run_within_budget(work: Callable[[], Result]) -> Result:
    """Run `work` on a deep stack. On the caller's own, a long diagram would crash the process.

    One oxidd operation cannot be interrupted, so the caller stops waiting at the deadline
    and the work ends at its next `check_deadline`.
    """
    outcome: Future[Result] = Future()

    def run() -> None:
        _current.deadline = time.monotonic() + TIME_BUDGET
        try:
            outcome.set_result(work())
        except BaseException as error:  # noqa: BLE001 - raised again in the caller's thread
            outcome.set_exception(error)

    with _stack_size_lock:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            threading.Thread(target=run, daemon=True).start()
        finally:
            threading.stack_size(usual)
    try:
        return outcome.result(TIME_BUDGET)
    except (TimeoutError, DDMemoryError):
        raise TooLargeError from None


def check_deadline() -> None:
    if time.monotonic() > _current.deadline:
        raise TooLargeError


def new_manager(nodes: int, variables: int) -> BDDManager:
    manager = BDDManager(nodes, min(nodes // 4, 1 << 23), 1)
    manager.add_vars(variables)
    return manager


@contextmanager
def shared_manager(variables: int) -> Iterator[BDDManager]:
    """One manager for all small diagrams, since each manager reserves 1.2 GB of addresses."""
    with _shared_lock:
        manager = _shared()
        if manager.approx_num_inner_nodes() > SHARED_NODES // 4:
            manager.gc()
        manager.add_vars(max(0, variables - manager.num_vars()))
        yield manager


@cache
def _shared() -> BDDManager:
    return BDDManager(SHARED_NODES, 1 << 16, 1)
