"""A dossier's file as YAML text to edit, and that text as the file again."""

import codecs
import contextlib
import hashlib
from pathlib import Path
from typing import NamedTuple

from declare.formats.convert import dossier_content
from declare.formats.files import decode, read_bytes
from declare.formats.load import WORKBOOKS, load, load_text
from declare.formats.yaml_writer import to_yaml
from declare.messages import DossierError, Language, Notice
from declare.web.editing.values import plain_values

YAML = (".yaml", ".yml")
WRITABLE = (*YAML, ".xlsx", ".json")


class SavedFile(NamedTuple):
    text: str
    digest: str | None
    warnings: tuple[Notice, ...] = ()  # of reading a file that the text no longer shows
    has_mark: bool = False  # of UTF-8, by which old Windows programs know it
    line_end: str = "\n"


def digest_of(path: Path) -> str | None:
    """None where the file cannot be read."""
    try:
        return _digest(read_bytes(path))
    except DossierError:
        return None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_saved(path: Path) -> SavedFile:
    """A dossier with wrong values opens, so that they can be mended on the page."""
    content, warnings = read_bytes(path), list[Notice]()
    if path.suffix.lower() in WORKBOOKS:
        text, warnings = _workbook_text(path, content)
        return SavedFile(text, _digest(content), tuple(warnings))
    text = decode(content, path.name, warnings)
    if path.suffix.lower() == ".json":  # which is YAML too, but for tabs between its values
        text = text.replace("\t", "  ")
    has_mark = content.startswith(codecs.BOM_UTF8) or not _is_utf8(content)
    line_end = "\r\n" if b"\r" in content else "\n"
    return SavedFile(text, _digest(content), tuple(warnings), has_mark, line_end)


def _workbook_text(path: Path, content: bytes) -> tuple[str, list[Notice]]:
    from declare.formats.tables.reader import read_workbook

    with contextlib.suppress(DossierError):
        # Its plain data would freeze any file that it refers to.
        if len((dossier := load(path)).origin.contents) == 1:
            return to_yaml(dossier.plain()), list(dossier.origin.warnings)
    document = read_workbook(content, path.name)
    # What the reader itself refused is not in the data, and would be lost on saving.
    if document.faults:
        raise DossierError(*document.faults)
    return to_yaml(plain_values(document)), document.warnings


def content_for(
    path: Path, text: str, like: SavedFile, language: Language, *, is_json: bool
) -> bytes:
    """Text is saved as it stands. Any other format takes a sound dossier."""
    if path.suffix.lower() in YAML or (is_json and path.suffix.lower() == ".json"):
        return text.replace("\n", like.line_end).encode("utf-8-sig" if like.has_mark else "utf-8")
    return dossier_content(load_text(text, path), path.suffix.lower(), language)


def as_saved(text: str, content: bytes, like: SavedFile) -> SavedFile:
    return like._replace(text=text, digest=_digest(content), warnings=())


def _is_utf8(content: bytes) -> bool:
    return content.decode(errors="ignore").encode() == content
