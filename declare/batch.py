"""The same work on many dossiers. What befalls one of them spoils no other."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, wait
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from declare.messages import DossierError, Message, Notice, Progress, failure

Item = TypeVar("Item")
Result = TypeVar("Result")

IN_FLIGHT = 256  # tasks, so that memory does not grow with the register


class UnfinishedError(DossierError):
    """The program or a worker failed, and the dossier may be sound."""


@dataclass(frozen=True)
class Unfinished:
    reason: Message

    def at(self, file: object) -> Notice:
        return Notice((), self.reason, str(file))


def each(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    executor: Executor | None,
    progress: Progress | None = None,
) -> Iterator[Result | Unfinished]:
    """In order, with a bounded number of tasks under way."""
    results = _spread(work, items, executor) if executor else (_guarded(work, own) for own in items)
    for done, result in enumerate(results, 1):
        yield result
        if progress:
            progress(done, len(items))


def _guarded(work: Callable[[Item], Result], item: Item) -> Result | Unfinished:
    try:
        return work(item)
    except Exception as error:
        if os.environ.get("HAZDECLARE_DEBUG"):
            raise
        return Unfinished(failure(error).message)


def _spread(
    work: Callable[[Item], Result], items: Sequence[Item], executor: Executor
) -> Iterator[Result | Unfinished]:
    def started(item: Item) -> Future[Result | Unfinished]:
        try:
            return executor.submit(_guarded, work, item)
        except RuntimeError as error:  # a pool that has lost a process takes no more
            refused = Future[Result | Unfinished]()
            refused.set_exception(error)
            return refused

    waiting, running = iter(items), deque[Future[Result | Unfinished]]()
    for item in items:
        running.extend(map(started, islice(waiting, IN_FLIGHT - len(running))))
        if _problem(future := running.popleft()):
            # Another dossier may have brought the worker down, so this one goes again alone.
            wait([own for own in running if not own.cancelled()])
            future = started(item)
        yield Unfinished(_lost(problem)) if (problem := _problem(future)) else future.result()


def _problem(future: Future[Result]) -> str | None:
    try:
        future.result()
    except Exception as error:  # noqa: BLE001 - each kind of executor has its own
        return type(error).__name__
    return None


def _lost(problem: str) -> Message:
    return Message(
        "the work on this dossier broke off twice ({problem}), perhaps for want of memory: run it "
        "alone on this machine",
        problem=problem,
    )
