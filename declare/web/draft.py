"""A dossier that is being edited: its text, its undo, and the copy that outlasts a restart."""

import contextlib
import hashlib
import json
import secrets
from collections import deque
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from declare.formats import limits
from declare.formats.files import read_bytes, require_suffix, write_whole
from declare.formats.load import DOSSIER_SUFFIXES, WORKBOOKS
from declare.formats.outputs import check_outputs
from declare.formats.yaml_edit import edited
from declare.formats.yaml_reader import read_yaml
from declare.messages import DossierError, Language, notice_at
from declare.web.editing.values import Changes, spelt_out, with_shorthands_opened
from declare.web.saved_file import (
    WRITABLE,
    SavedFile,
    as_saved,
    content_for,
    digest_of,
    read_saved,
)
from declare.web.workspace import UNSAVED, Workspace

_UNDO_STEPS = 200


class ChangedOutsideError(Exception):
    """The file is no longer the one that the draft was made from."""


class Version:
    """One state of the text."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def typed(self) -> dict[str, Any] | None:
        """Its plain data; None where it is not YAML that can be edited by key."""
        try:
            document = read_yaml(self.text, "")
        except DossierError:
            return None
        return document.data if isinstance(document.data, dict) and not document.faults else None

    @cached_property
    def data(self) -> dict[str, Any]:
        return dict(spelt_out(self.typed or {}))


class Draft:
    """All tabs that show one file share its draft."""

    def __init__(self, path: Path, saved: SavedFile, copy: Path) -> None:
        self.path, self.saved, self._copy = path, saved, copy
        self.now = Version(saved.text)
        self.listeners: list[Callable[[], None]] = []
        self._based_on = saved.digest
        self._written: str | None = None  # the digest of what this draft last saved
        self._undo: deque[str] = deque(maxlen=_UNDO_STEPS)
        self._redo: list[str] = []
        self._typed_last: Version | None = None

    @property
    def is_unsaved(self) -> bool:
        return self.now.text != self.saved.text

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    @property
    def is_changed_outside(self) -> bool:
        return digest_of(self.path) != self._based_on

    @property
    def saving_loses_layout(self) -> bool:
        """A workbook is written anew, without its author's formulas, notes and formats."""
        return self.path.suffix.lower() in WORKBOOKS and self._written != self._based_on

    def change(self, changes: Changes) -> None:
        if self.now.typed is None:
            raise DossierError(
                notice_at(self.path.name, "the file's text has an error: mend it there first")
            )
        if changes:
            opened = with_shorthands_opened(self.now.typed, self.now.data, changes)
            self.retype(edited(self.now.text, opened))

    def retype(self, text: str, *, by_letter: bool = False) -> None:
        """A run of edits `by_letter` is one step of undo."""
        if len(text.encode()) > limits.FILE_BYTES:
            raise DossierError(
                notice_at(
                    self.path.name,
                    "the file is over the limit of {limit} MB: make it smaller",
                    limit=limits.FILE_BYTES // limits.MEGABYTE,
                )
            )
        if text != self.now.text:
            if not (by_letter and self._typed_last is self.now):
                self._undo.append(self.now.text)
            self._redo.clear()
        self._become(text)
        self._typed_last = self.now if by_letter else None

    def undo(self) -> None:
        if self._undo:
            self._redo.append(self.now.text)
            self._become(self._undo.pop())

    def redo(self) -> None:
        if self._redo:
            self._undo.append(self.now.text)
            self._become(self._redo.pop())

    def take_saved(self, saved: SavedFile) -> None:
        """In place of the draft, to which undo leads back."""
        self.saved, self._based_on = saved, saved.digest
        self.retype(saved.text)

    def resume(self, text: str, based_on: str | None) -> None:
        self._based_on = based_on
        self.retype(text)

    def content(self, path: Path, language: Language) -> tuple[str, bytes]:
        """The present text, and what a file of that name would hold. A workbook takes seconds."""
        require_suffix(path, WRITABLE)
        text = self.now.text
        is_json = self.path.suffix.lower() == ".json"
        return text, content_for(path, text, self.saved, language, is_json=is_json)

    def save(self, text: str, content: bytes, *, over_changes: bool = False) -> Path | None:
        """Gives the backup, which is made wherever the old file has something that is not kept."""
        changed = self.is_changed_outside
        if changed and not over_changes:
            raise ChangedOutsideError
        check_outputs([self.path], WRITABLE, backed_up=True)
        backup = write_whole(self.path, content, back_up=changed or self.saving_loses_layout)
        self.saved = as_saved(text, content, self.saved)
        self._based_on = self._written = self.saved.digest
        self._become(self.now.text)
        return backup

    def _become(self, text: str) -> None:
        self.now = self.now if text == self.now.text else Version(text)
        try:
            if self.is_unsaved:
                kept = {"file": self.path.name, "based_on": self._based_on, "text": text}
                self._copy.parent.mkdir(mode=0o700, exist_ok=True)
                write_whole(self._copy, json.dumps(kept).encode())
            else:
                self._copy.unlink(missing_ok=True)
        finally:
            for listener in list(self.listeners):
                listener()


class Drafts:
    """The drafts of one folder."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._open: dict[str, Draft] = {}
        # Two programs on one folder must not write over each other's unsaved work.
        self._run = secrets.token_hex(4)

    def unsaved(self) -> set[str]:
        return {kept["file"] for _, kept in self._copies()}

    def known(self, name: str) -> Draft | None:
        return self._open.get(name)

    def read(self, name: str) -> SavedFile:
        """The slow half of opening, which may run on another thread."""
        path = self._workspace.path(name)
        require_suffix(path, DOSSIER_SUFFIXES)
        if name != path.name:
            raise DossierError(
                notice_at(name, "this file is in another folder: start the page on that one")
            )
        try:
            return read_saved(path)
        except DossierError:
            if name not in self.unsaved():
                raise
            return SavedFile("", None)

    def opened(self, name: str, saved: SavedFile) -> Draft:
        """With the newest unsaved work on that file, if there is any."""
        if name not in self._open:
            stem = hashlib.sha256(name.encode(errors="replace")).hexdigest()[:12]
            own = self._workspace.path(f"{UNSAVED}/{stem}-{self._run}.json")
            draft = self._open[name] = Draft(self._workspace.path(name), saved, own)
            if found := [pair for pair in self._copies() if pair[1]["file"] == name]:
                copy, kept = max(found, key=lambda pair: pair[0].stat().st_mtime_ns)
                if kept["text"] != saved.text:
                    draft.resume(kept["text"], kept.get("based_on"))
                copy.unlink()
        return self._open[name]

    def _copies(self) -> Iterator[tuple[Path, dict[str, Any]]]:
        for found in self._workspace.path(UNSAVED).glob("*.json"):
            with contextlib.suppress(DossierError, ValueError, RecursionError):
                path = self._workspace.path(f"{UNSAVED}/{found.name}")
                match kept := json.loads(read_bytes(path, 7 * limits.FILE_BYTES)):
                    case {"file": str(), "text": str()}:
                        yield path, kept
