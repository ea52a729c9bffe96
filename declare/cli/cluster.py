"""A Dask cluster. An answer counts only if its worker has our version, and saw our files."""

import contextlib
import hashlib
import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

from declare.batch import Unfinished
from declare.cli.console import console
from declare.formats.files import recorded_reads, recorded_writes
from declare.messages import DossierError, Message, Notice, OutputError, notice
from declare.resources import TEMPLATES
from declare.version import __version__

_OPTION = ("--scheduler",)
_TO_CONNECT, _FOR_A_WORKER, _BETWEEN_LOOKS = 10.0, 60.0, 2.0  # s
# A process has one current folder, and its threads would only take turns at Python anyway.
_turn = threading.Lock()

Digests = dict[Path, str | None]


@contextlib.contextmanager
def cluster(address: str) -> Iterator[Callable[[Callable[[], Any]], Any]]:
    with _client(address) as client:
        own = _Cluster(client)
        try:
            answer = own.run(bool)  # so that a cluster that is not set up fails once, and early
        except Exception as error:  # noqa: BLE001 - Dask passes on whatever an import raised
            answer = Unfinished(
                Message(
                    "the cluster cannot run hazdeclare ({problem}): install version {version} for "
                    "its scheduler and each worker",
                    problem=repr(error),
                    version=__version__,
                )
            )
        if isinstance(answer, Unfinished):
            raise OutputError(Notice(_OPTION, answer.reason))
        if max(client.nthreads().values(), default=1) > 1:
            advice = Message(
                "a worker takes one dossier at a time, however many threads it has: start one to a "
                "core, with --nworkers N --nthreads 1"
            )
            console.warn([Notice(_OPTION, advice)])
        yield own.run


def _client(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise DossierError(
            notice(
                _OPTION,
                "this needs Dask: in hazard-declare's folder, run {command}",
                command='pip install ".[dask]"',
            )
        ) from None
    # They print a traceback for each lost connection.
    for log in map(logging.getLogger, ("distributed", "distributed.client")):
        log.handlers, log.propagate = [logging.NullHandler()], False
    connect: Any = distributed.Client
    try:
        return connect(address.strip() or "://", timeout=_TO_CONNECT, set_as_default=False)
    except Exception:  # noqa: BLE001 - each protocol has its own
        raise DossierError(
            notice(
                _OPTION,
                "no Dask scheduler answers at '{address}': give the address that 'dask scheduler' "
                "printed, as tcp://HOST:8786",
                address=address,
            )
        ) from None


class _Cluster:
    def __init__(self, client: Any) -> None:
        self._client, self._folder = client, str(Path.cwd())
        self._lock = threading.Lock()
        self._looked = self._had_workers = time.monotonic()

    def run(self, call: Callable[[], Any]) -> Any:
        try:
            return self._answer(call)
        except (CancelledError, OSError, RuntimeError):
            return Unfinished(
                Message("the scheduler has stopped answering: start it, and run this again")
            )

    def _answer(self, call: Callable[[], Any]) -> Any:
        # Dask would give a pure task's earlier result, though the file has changed since.
        task = self._client.submit(_on_worker, call, self._folder, __version__, pure=False)
        while self._has_workers():
            try:
                answer, digests = task.result(timeout=_BETWEEN_LOOKS)
            except TimeoutError:
                continue
            other = next((path for path, own in digests.items() if _digest(path) != own), None)
            return Unfinished(_not_shared(other)) if other else answer
        task.cancel()
        return Unfinished(
            Message(
                "the cluster has had no worker for {seconds} s: start one with 'dask worker', and "
                "run this again",
                seconds=round(_FOR_A_WORKER),
            )
        )

    def _has_workers(self) -> bool:
        """Or had one lately. Dask itself would wait for ever."""
        with self._lock:
            if (now := time.monotonic()) - self._looked >= _BETWEEN_LOOKS:
                self._looked = now
                if self._client.nthreads():
                    self._had_workers = now
            return self._looked - self._had_workers < _FOR_A_WORKER


def _on_worker(call: Callable[[], Any], folder: str, version: str) -> tuple[Any, Digests]:
    """In the user's current folder, so that files are named as the user named them."""
    if version != __version__:
        reason = Message(
            "a worker has version {theirs} of hazdeclare: install {ours} for each",
            theirs=__version__,
            ours=version,
        )
        return Unfinished(reason), {}
    if not Path(folder).is_dir():
        return Unfinished(_not_shared(folder)), {}
    with _turn, contextlib.chdir(folder), recorded_reads() as read, recorded_writes() as written:
        answer = call()
        users = sorted(path for path in read | written if not path.is_relative_to(TEMPLATES))
        return answer, {path: _digest(path) for path in users}


def _digest(path: Path) -> str | None:
    with contextlib.suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def _not_shared(path: object) -> Message:
    return Message(
        "a worker does not see {file} as this machine does, so do not use what it wrote: keep the "
        "current folder, the dossiers and the outputs on a disk that all share under one path",
        file=path,
    )
