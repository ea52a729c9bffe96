"""Reading files within limits, and writing them whole or not at all."""

import codecs
import contextlib
import itertools
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from pathlib import Path, PureWindowsPath

from declare.formats import limits
from declare.messages import DossierError, Notice, OutputError, notice_at

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_UTF8_CYRILLIC = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){3}")
_MIXED_WORD = re.compile("[a-z][а-яіїєґ][a-z]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")
_Records = ContextVar[tuple[set[Path], ...]]
_reads: _Records = ContextVar("reads", default=())
_writes: _Records = ContextVar("writes", default=())


def recorded_reads() -> contextlib.AbstractContextManager[set[Path]]:
    """The files that this thread reads meanwhile, so that no output replaces one."""
    return _recorded(_reads)


def recorded_writes() -> contextlib.AbstractContextManager[set[Path]]:
    return _recorded(_writes)


@contextlib.contextmanager
def _recorded(records: _Records) -> Iterator[set[Path]]:
    paths: set[Path] = set()
    token = records.set((*records.get(), paths))
    try:
        yield paths
    finally:
        records.reset(token)


def record_read(path: Path) -> None:
    for read in _reads.get():
        read.add(path)


def real_path(path: Path) -> Path:
    """Where a write would land. Unlike `resolve`, it does not raise on a loop of links."""
    return Path(os.path.realpath(path))


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    record_read(path)
    try:
        if path.is_dir():
            raise DossierError(notice_at(str(path), "this is a folder: name a file in it"))
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise DossierError(
            notice_at(str(path), "there is no such file: check the name and the folder")
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise DossierError(
            notice_at(
                str(path),
                "the file cannot be read ({reason}): close it in other programs, and check its "
                "permissions",
                reason=reason,
            )
        ) from None
    if len(content) > limit:
        raise DossierError(
            notice_at(
                str(path),
                "the file is over the limit of {limit} MB: make it smaller",
                limit=limit // limits.MEGABYTE,
            )
        )
    if not content.strip():
        raise DossierError(
            notice_at(
                f"{path}:1", "the file is empty: 'hazdeclare init' writes a dossier to start from"
            )
        )
    return content


class Folder:
    """A dossier's folder. A dossier may come from anyone, so it can name no file outside it."""

    def __init__(self, dossier: Path, content: bytes | None = None) -> None:
        """`content` stands in for the dossier's own file."""
        self.path = dossier.parent
        self.contents = {dossier.name: read_bytes(dossier) if content is None else content}

    def _path_of(self, name: str) -> Path:
        return self.path.joinpath(*PureWindowsPath(name).parts)  # takes both kinds of slash

    def is_outside(self, name: str) -> bool:
        relative = PureWindowsPath(name)
        if relative.anchor or ".." in relative.parts:
            return True
        try:
            return not self._path_of(name).resolve().is_relative_to(self.path.resolve())
        except (OSError, ValueError, RuntimeError):
            return False  # nor is it there

    def has(self, name: str) -> bool:
        try:
            return not self.is_outside(name) and self._path_of(name).resolve().is_file()
        except (OSError, ValueError, RuntimeError):
            return False

    def read(self, name: str, named_at: str) -> tuple[str, bytes]:
        """The file's path as messages give it, and its bytes."""
        relative, path = PureWindowsPath(name), self._path_of(name)
        if self.is_outside(name):
            raise DossierError(
                notice_at(
                    named_at,
                    "'{name}' lies outside the dossier's folder: put the file there or below, and "
                    "name it from there",
                    name=name,
                )
            )
        if not self.has(name):
            record_read(path)
            raise DossierError(
                notice_at(
                    named_at,
                    "there is no file '{name}' in the dossier's folder: check the name",
                    name=name,
                )
            )
        self.contents[relative.as_posix()] = read_bytes(path)
        return str(path), self.contents[relative.as_posix()]


def decode(content: bytes, file: str, warnings: list[Notice]) -> str:
    """UTF-8, UTF-16 or Windows-1251, with every kind of line end made one."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\0" in content[:200]:
        encoding = (
            "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
        )
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _UTF8_CYRILLIC.search(content) or b"\x98" in content:
            line = content[: error.start].count(b"\n") + 1
            raise not_text(f"{file}:{line}") from None
        text = content.decode("cp1251")
        if _MIXED_WORD.search(text):
            warnings.append(
                notice_at(
                    file,
                    "the file was read as Windows-1251, and some letters look wrong: save it as "
                    "UTF-8",
                )
            )
    text = re.sub("\r*\n|\r", "\n", text.replace("\ufeff", "")).rstrip("\x1a\0")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise not_text(f"{file}:{line}")
    return text


def not_text(place: str) -> DossierError:
    return DossierError(
        notice_at(
            place, "this is not text in one encoding: retype the line, and save the file as UTF-8"
        )
    )


def require_suffix(path: Path, suffixes: Sequence[str]) -> None:
    if path.suffix.lower() not in suffixes:
        raise DossierError(
            notice_at(
                str(path),
                "the name's ending picks the format: end it with one of {suffixes}",
                suffixes=suffixes,
            )
        )


def write_whole(path: Path, content: bytes, *, back_up: bool = False) -> Path | None:
    """Through a file beside it, so that a full disk or Ctrl-C leaves the old one as it was.

    A replaced file keeps its permissions. With `back_up`, gives where the old one is kept.
    """
    target, backup = real_path(path), None
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        old = target if target.exists() else None
        try:
            _write_new(draft, content, like=old)
            if back_up and old and old.stat().st_size:
                backup = _back_up(old)
            draft.replace(target)
        except OSError:
            if backup:
                backup.unlink()
            raise
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(
            notice_at(
                str(path),
                "the file cannot be written ({reason}): close it in other programs, and check the "
                "folder and the free space",
                reason=error.strerror or error,
            )
        ) from None
    for written in _writes.get():
        written.add(path)
    return backup


def _write_new(path: Path, content: bytes, like: Path | None) -> None:
    """The permissions come first, so that a private file's content is never open to others."""
    old = like.stat() if like else None
    mode = old.st_mode & 0o777 if old else 0o666
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        try:
            if like and old:
                # Not every user may give a file away, and not every disk has permissions.
                for owner in ((-1, old.st_gid), (old.st_uid, -1)) if hasattr(os, "chown") else ():
                    with contextlib.suppress(OSError):
                        os.chown(path, *owner)
                with contextlib.suppress(OSError):
                    shutil.copystat(like, path)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        except BaseException:
            with contextlib.suppress(OSError):
                file.close()
            path.unlink()
            raise


def _back_up(old: Path) -> Path:
    """As NAME.bak, NAME.2.bak and so on: with that ending, no folder counts it as a dossier."""
    content, status = old.read_bytes(), old.stat()
    for number in itertools.count(1):
        backup = old.with_name(f"{old.name}.{number}.bak" if number > 1 else f"{old.name}.bak")
        with contextlib.suppress(FileExistsError):
            _write_new(backup, content, like=old)
            break
    with contextlib.suppress(OSError):
        os.utime(backup, ns=(status.st_atime_ns, status.st_mtime_ns))
    return backup
