"""What an output may replace. A command calls `check_outputs` before it starts its work."""

import contextlib
import os
import stat
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from itertools import chain
from pathlib import Path

from declare.batch import Unfinished, each
from declare.formats.files import real_path, recorded_reads, require_suffix
from declare.formats.load import load
from declare.formats.recognise import is_users_data
from declare.messages import DossierError, notice_at


class KeptFileError(DossierError, OSError):
    """An output names a file that must stay: bad input, and a file that cannot be written."""


def check_outputs(
    outputs: Sequence[Path] | None,
    suffixes: Sequence[str],
    dossiers: Iterable[Path] = (),
    *,
    read: Iterable[Path] = (),
    backed_up: bool = False,
    executor: Executor | None = None,
) -> None:
    """Refuse an output that is an input, is read-only, or is a dossier or table and no result.

    The inputs are the `dossiers`, each file that they refer to, and the files in `read`. They are
    looked at only if some output exists. With `backed_up`, a dossier or table may be replaced.
    """
    existing = {}
    for path in outputs or ():
        require_suffix(path, suffixes)
        if status := _status(real_path(path)):
            existing[path] = status
    if not existing:
        return
    files = list(dossiers)
    referred = (own for own in each(_files_of, files, executor) if not isinstance(own, Unfinished))
    inputs = {_identity(own) for own in map(_status, chain(read, files, *referred)) if own}
    for path, status in existing.items():
        place, target = str(path), real_path(path)
        if _identity(status) in inputs:
            reason = notice_at(
                place, "this file is an input, and would be overwritten: choose another name"
            )
        elif not stat.S_ISREG(status.st_mode):
            reason = notice_at(place, "this is a folder or a device: name a file")
        # The bits too, since the system lets an administrator write to anything.
        elif not (status.st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
            reason = notice_at(
                place, "this file is read-only: choose another name, or make it writable"
            )
        elif not backed_up and is_users_data(target):
            reason = notice_at(
                place,
                "this file is a dossier or a table, not a result of hazdeclare, and would be "
                "overwritten: choose another name, or move it away",
            )
        else:
            continue
        raise KeptFileError(reason)


def _files_of(dossier: Path) -> set[Path]:
    """As far as it can be read. The command itself tells of its faults."""
    with recorded_reads() as read, contextlib.suppress(DossierError, OSError):
        if dossier.is_file():  # a pipe can be read only once
            load(dossier)
    return read


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except (OSError, ValueError):
        return None


def _identity(status: os.stat_result) -> tuple[int, ...]:
    """The same through any link or spelling. Some network drives number no files."""
    return (status.st_dev, status.st_ino) if status.st_ino else (status.st_size, status.st_mtime_ns)
