"""Where oxidd runs: its managers, its budget, and a thread with the stack that it needs.

The budget counts nodes and operations, never seconds, so that every machine gives the same answer
or the same refusal. Too little memory is a `MemoryError`, and never changes an answer.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Generic, TypeVar

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from declare.methods.fault_tree import memory

NODE_BUDGET = 40_000_000  # nodes that one diagram holds at once while it is built: about 1.8 GB
WORK_BUDGET = 100_000_000  # nodes made and operations, for one tree, and again for its cut sets
SHARED_NODES = 1 << 20  # nodes of the manager that small diagrams share

_NODE_BYTES, _CACHE_BYTES = 40, 24  # of a node with its place in a hash table, and a cached result
_LEAST_STACK, _STACK_PER_VARIABLE = 16 << 20, 2048  # bytes; oxidd recurses once a variable
_MOST_STACK = 255 << 20  # Windows allows just under 256 MiB
_IDLE_STACK = 4 << 20

Result = TypeVar("Result")
Manager = TypeVar("Manager", BDDManager, ZBDDManager)
_current = threading.local()
_shared_lock = threading.Lock()
_stack_size_lock = threading.Lock()


class TooLargeError(Exception):
    """The diagram passed the budget of nodes or of work."""


def run_within_budget(work: Callable[[], Result], variables: int) -> Result:
    """Run `work` on a deep stack. On the caller's own, a long diagram would crash the process."""
    results: list[Result] = []
    errors: list[BaseException] = []

    def run() -> None:
        _current.work_left = WORK_BUDGET
        try:
            results.append(work())
        except DDMemoryError:
            errors.append(TooLargeError())
        except (TooLargeError, MemoryError) as error:
            errors.append(type(error)())  # without the frames, which hold the diagrams
        except BaseException as error:  # noqa: BLE001 - raised again in the caller's thread
            errors.append(error)

    stack = min(_LEAST_STACK + (_STACK_PER_VARIABLE * variables >> 20 << 20), _MOST_STACK)
    memory.require(stack)
    thread = threading.Thread(target=run, daemon=True)
    with _stack_size_lock:
        usual = threading.stack_size(stack)
        try:
            thread.start()
        finally:
            threading.stack_size(usual)
    while thread.is_alive():
        thread.join(0.2)  # on Windows, an endless wait is deaf to Ctrl+C
    if errors:
        raise errors.pop()
    return results[0]


def spend(work: int) -> None:
    _current.work_left -= work
    if _current.work_left < 0:
        raise TooLargeError


class Room(Generic[Manager]):
    """A manager of its own for one diagram, which may hold `allowance` nodes.

    oxidd's collector starts at 95 % of the capacity, and frees more or less as the threads happen
    to run. So the capacity lies beyond the allowance, and we collect at counts of our own.
    """

    def __init__(self, kind: type[Manager], allowance: int, variables: int) -> None:
        capacity = allowance + allowance // 8 + variables
        cached = min(1 << (capacity // 4).bit_length(), 1 << 23)
        self.manager: Manager = new_manager(kind, capacity, variables, cached)
        self._allowance = allowance
        self._held = self._kept = self._collections = 0

    def count(self, operations: int = 1) -> None:
        """Charge what was made since the last call. Past the allowance it is a `DDMemoryError`."""
        held = self.manager.approx_num_inner_nodes()  # exact between operations
        if held > self._allowance or self.manager.gc_count() != self._collections:
            raise DDMemoryError("past the allowance")
        spend(held - self._held + operations)
        self._held = held
        if held - self._kept > NODE_BUDGET // 4:
            self.manager.gc()
            self._collections = self.manager.gc_count()
            self._held = self._kept = self.manager.approx_num_inner_nodes()

    def give_up(self) -> None:
        """Charge the operation that overflowed as if it had filled the room."""
        spend(self._allowance - self._held)


def new_manager(kind: type[Manager], nodes: int, variables: int, cached: int = 1 << 16) -> Manager:
    """With room for `nodes`, and for the results of `cached` operations, a power of two."""
    memory.require(nodes * _NODE_BYTES + cached * _CACHE_BYTES)
    # Each manager starts a worker, by default with 1 GiB of stack. With one thread it has no work.
    os.environ["OXIDD_STACK_SIZE"] = str(_IDLE_STACK)
    manager = kind(nodes, cached, 1)
    manager.add_vars(variables)
    return manager


@contextmanager
def shared_manager(variables: int) -> Iterator[BDDManager]:
    """One manager for all small diagrams, since each manager starts two threads."""
    with _shared_lock:
        manager = _shared()
        if manager.approx_num_inner_nodes() > SHARED_NODES // 4:
            manager.gc()
        manager.add_vars(max(0, variables - manager.num_vars()))
        yield manager


@cache
def _shared() -> BDDManager:
    return new_manager(BDDManager, SHARED_NODES, 0)
