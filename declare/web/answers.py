"""What passes between the page and its workers."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from declare.messages import KeyPath, Notice

Block = dict[str, Any]  # a heading, a paragraph, a table or a picture


class Source(NamedTuple):
    path: Path
    text: str


class Tile(NamedTuple):
    key: str
    title: str
    value: str
    tone: str = ""


class Headline(NamedTuple):
    tiles: Sequence[Tile]
    warnings: Sequence[Notice]
    stamps: dict[Path, object]
    whole: dict[str, Any]  # with what other files hold; empty where it refers to none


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


def stamps_of(paths: Iterable[Path]) -> dict[Path, object]:
    """Each changes when its file does."""
    stamps: dict[Path, object] = {}
    for path in paths:
        try:
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size
        except OSError:
            stamps[path] = None
    return stamps
