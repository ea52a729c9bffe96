"""What passes between the page and its workers."""

import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from declare.messages import KeyPath, Notice

Block = dict[str, Any]  # a heading, a paragraph, a table or a picture


class Source(NamedTuple):
    path: Path
    text: str
    warnings: tuple[Notice, ...] = ()  # of reading the workbook that the text was made from


class Tile(NamedTuple):
    key: str
    title: str
    value: str
    tone: str = ""


class Headline(NamedTuple):
    tiles: Sequence[Tile]
    warnings: Sequence[Notice]
    source: Source
    elsewhere: dict[str, Any]  # the sections that other files hold
    costs: dict[str, float | None]  # of the measures, in the dossier's currency


class ChecklistItem(NamedTuple):
    id: str
    heading: str
    action: str
    what: str
    details: Sequence[str]
    reminder: str
    paths: Sequence[KeyPath]
    needs_reason: bool


def paragraph(text: str, tone: str = "") -> Block:
    return {"kind": "paragraph", "text": text, "tone": tone}


def stamps_of(paths: Iterable[Path], read_from: int | None = None) -> dict[Path, object]:
    """Each changes when its file does. One that was written since `read_from`, in ns, fits none."""
    stamps: dict[Path, object] = {}
    for path in paths:
        try:
            status = path.stat()
            is_newer = read_from is not None and read_from <= status.st_mtime_ns <= time.time_ns()
            stamps[path] = "newer" if is_newer else (status.st_mtime_ns, status.st_size)
        except OSError:
            stamps[path] = None
    return stamps
