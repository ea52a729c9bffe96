"""Buttons for PDF, Word and Excel, with the progress of the one that is being written."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any
from urllib.parse import urlencode

from nicegui import ui

from declare.messages import Message
from declare.web.page.editor import Editor
from declare.web.page.widgets import box, button
from declare.web.workspace import REPORTS

_FORMATS = {".pdf": "PDF", ".docx": "Word", ".xlsx": "Excel"}


class Downloads:
    def __init__(
        self, editor: Editor, wanted: Callable[["Downloads", str], Awaitable[None]]
    ) -> None:
        """`wanted` gets the suffix of the button, and calls `write`."""
        self._editor, say = editor, editor.voice.say
        self._task: asyncio.Task[Any] | None = None
        with box("line"):
            self._buttons = [
                button(name, partial(wanted, self, suffix), "download", "unelevated")
                for suffix, name in _FORMATS.items()
            ]
        with box("line") as self._running:
            self._bar = ui.linear_progress(show_value=False, size="12px").classes("grow working")
            self._bar.props["aria-label"] = say("Writing")
            button(say("Cancel"), lambda: self._task and self._task.cancel(), look="flat dense")
        self._running.visible = False
        self._step = ui.label().props("role=status")

    async def write(self, name: str, job: str, *arguments: object) -> None:
        """The job gets the path to write first, and gives what to say of the file."""
        editor, say = self._editor, self._editor.voice.say
        if self._task:
            return
        with editor.telling():
            output = editor.services.workspace.path(f"{REPORTS}/{name}")
            work = editor.services.documents.run(job, output, *arguments, told=self._told)
            self._task = asyncio.ensure_future(work)
            self._show(0.0, say("Writing"))
            try:
                await asyncio.wait([self._task])
            finally:
                task, self._task = self._task, None
                self._show(0.0, "")
            if not task.cancelled():
                notes = " ".join(map(editor.voice.text, task.result()))
                self._step.text = f"{say('Wrote {file}', file=f'{REPORTS}/{name}')}. {notes}"
                ui.download.from_url("/download?" + urlencode({"name": name}), name)

    def _told(self, share: float, step: Message | None) -> None:
        if self._task:
            text = self._editor.voice.text(step) if step else self._step.text
            self._show(max(share, self._bar.value), text)

    def _show(self, share: float, step: str) -> None:
        self._running.visible, self._bar.value, self._step.text = bool(self._task), share, step
        for own in self._buttons:
            own.enabled = not self._task
