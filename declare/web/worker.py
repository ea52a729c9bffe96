"""A process that calculates, so that the page never waits for it."""

import asyncio
import gc
import importlib
import multiprocessing
import os
import signal
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from declare.formats.files import recorded_reads
from declare.messages import DossierError, Message, OutputError, failure, notice
from declare.web.answers import stamps_of

Told = Callable[[float, Message | None], None]  # the share that is done, and what is under way
_page: Any = None  # in a worker, its end of the pipe


class _GivenUpError(BaseException):
    """Nobody waits for this answer any more."""


def tell(share: float, step: Message | None = None) -> None:
    """A long job calls this, and ends here if it was given up."""
    if _page is not None:
        if _page.poll():
            raise _GivenUpError
        _page.send(("progress", (share, step)))


def progress(done: int, total: int) -> None:
    tell(done / max(total, 1))


class Worker:
    """It takes one job at a time, and keeps what it has worked out for the next."""

    def __init__(self, patience: float) -> None:
        """A job that is given up and does not end in `patience` seconds ends with its process."""
        self._patience, self._turn = patience, asyncio.Lock()
        self._process: BaseProcess | None = None
        self._pipe: Any = None
        self._is_closed = False

    def start(self) -> None:
        if self._process is None or not self._process.is_alive():
            context = multiprocessing.get_context("spawn")
            self._pipe, theirs = context.Pipe()
            self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
            self._process.start()
            theirs.close()

    def close(self) -> None:
        self._is_closed = True
        self._end_process()

    def _end_process(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()

    async def run(
        self,
        job: str,
        *arguments: object,
        told: Told | None = None,
        read: dict[Path, object] | None = None,
    ) -> Any:
        """`job` is "module.function" under `jobs`, which only the worker need import.

        `read` gets the stamps of the files that the answer, or the error, rests on.
        """
        loop = asyncio.get_running_loop()
        await self._turn.acquire()
        wanted = True

        def pass_on(share: float, step: Message | None) -> None:
            if wanted and told:
                loop.call_soon_threadsafe(told, share, step)

        call = loop.run_in_executor(None, self._call, job, arguments, pass_on, lambda: wanted)
        call.add_done_callback(lambda _: self._turn.release())
        try:
            kind, answer, stamps = await asyncio.shield(call)
        except asyncio.CancelledError:
            wanted = False
            timer = loop.call_later(
                self._patience, lambda: None if call.done() else self._end_process()
            )
            call.add_done_callback(lambda _: timer.cancel())
            raise
        if read is not None:
            read |= stamps
        if kind == "error":
            raise answer
        return answer

    def _call(
        self, job: str, arguments: tuple[object, ...], told: Told, is_wanted: Callable[[], bool]
    ) -> tuple[str, Any, dict[Path, object]]:
        """A process that has died gets one successor."""
        for _ in range(2):
            try:
                self.start()
                self._pipe.send((job, arguments))
                while (reply := self._pipe.recv())[0] == "progress":
                    told(*reply[1])
                    if not is_wanted():
                        self._pipe.send(None)
                return reply[0], reply[1], reply[2]
            except (EOFError, OSError):
                self._end_process()
            if self._is_closed or not is_wanted():
                break
        stopped = notice(
            (), "the calculation stopped, perhaps for want of memory: reload the page to try again"
        )
        return "error", DossierError(stopped), {}


def _serve(page: Any) -> None:
    global _page
    _page = page
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the page, which stops its workers
    gc.set_threshold(100_000, 20, 20)  # as the command line does
    importlib.import_module("declare.web.jobs.findings")
    with suppress(EOFError, OSError):
        while True:
            if (asked := page.recv()) is not None:
                started = time.time_ns()
                with recorded_reads() as read:
                    reply = _answer(*asked)
                page.send((*reply, stamps_of(read, started)))


def _answer(job: str, arguments: tuple[object, ...]) -> tuple[str, Any]:
    module, _, function = job.partition(".")
    try:
        work = getattr(importlib.import_module(f"declare.web.jobs.{module}"), function)
        return "answer", work(*arguments)
    except _GivenUpError:
        return "answer", None
    except DossierError as error:
        return "error", error
    except OutputError as error:
        return "error", DossierError(error.notice)
    except Exception as error:  # noqa: BLE001
        if os.environ.get("HAZDECLARE_DEBUG"):
            traceback.print_exc()
        return "error", DossierError(failure(error))
