"""One thing that a screen keeps asking. Only the answer to the last asking is shown."""

import asyncio
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from nicegui import background_tasks, ui

from declare.messages import DossierError, Notice, faults_of
from declare.web.answers import stamps_of
from declare.web.worker import Told, Worker


class Question:
    def __init__(
        self,
        worker: Worker,
        shown_in: ui.element,
        answered: Callable[[Any], None],
        refused: Callable[[Sequence[Notice]], None],
        told: Told | None = None,
    ) -> None:
        """`shown_in` is marked as busy from the asking to the answer."""
        self._worker, self._element, self._told = worker, shown_in, told
        self._answered, self._refused = answered, refused
        self._asked: object = None
        self._read: dict[Path, object] = {}
        self._task: asyncio.Task[Any] | None = None

    def ask(self, job: str, *arguments: object) -> None:
        if self._asked != (job, arguments):
            self.drop()
            self._asked = job, arguments
            self._element.props["aria-busy"] = "true"
            self._task = background_tasks.create(self._wait(job, arguments))

    def drop(self) -> None:
        """Its answer is no longer wanted, and the same may be asked again."""
        if self._task:
            self._task.cancel()
        self._asked, self._task, self._read = None, None, {}

    @property
    def is_outdated(self) -> bool:
        """Whether a file that its answer rests on has changed."""
        return stamps_of(self._read) != self._read

    @property
    def is_busy(self) -> bool:
        return self._task is not None

    async def _wait(self, job: str, arguments: tuple[object, ...]) -> None:
        try:
            answer = await self._worker.run(job, *arguments, told=self._told, read=self._read)
            show = self._answered
        except DossierError as error:
            show, answer = self._refused, faults_of(error)
        self._task = None
        with self._element:
            self._element.props["aria-busy"] = "false"
            show(answer)
