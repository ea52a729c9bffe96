"""The folder that the page was started on. It reads and writes nowhere else."""

import itertools
import os
import re
from pathlib import Path, PureWindowsPath

from declare.formats import limits
from declare.formats.files import real_path, write_whole
from declare.formats.load import DOSSIER_SUFFIXES
from declare.formats.recognise import is_result
from declare.messages import DossierError, notice_at

PICTURES = (".png", ".jpg", ".jpeg")
LAYERS = (".geojson", ".json", ".kml", ".kmz", ".dxf")
# Tables, texts, models and weather records that a dossier can refer to.
_REFERRED = (".csv", ".tsv", ".txt", ".md", ".xml", ".opsa", ".epw", ".gz", ".isd")
UPLOADS = tuple(dict.fromkeys((*DOSSIER_SUFFIXES, *PICTURES, *LAYERS, *_REFERRED)))
REPORTS, UNSAVED = "reports", ".hazdeclare"
_UNFIT = re.compile(r'[\x00-\x1f<>:"/\\|?*\x7f]|^[.~ ]+|[. ]+$')  # on Windows
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")
_LONGEST_STEM = 100  # characters; in Cyrillic, a name of 255 bytes holds little more


class Workspace:
    def __init__(self, folder: Path) -> None:
        self.folder = real_path(folder)

    def path(self, name: str) -> Path:
        """Of a file in the folder or below it. No link may lead out."""
        relative = PureWindowsPath(name)
        path = self.folder.joinpath(*relative.parts)
        if (
            not relative.parts
            or relative.anchor
            or ".." in relative.parts
            or re.search("[\0:]", name)
            or not real_path(path).is_relative_to(self.folder)
        ):
            raise DossierError(
                notice_at(
                    "",
                    "'{name}' lies outside the dossier's folder: put the file there or below, and "
                    "name it from there",
                    name=name,
                )
            )
        return path

    def shortened(self, text: str) -> str:
        """A message, with files named from the folder."""
        return text.replace(f"{self.folder}{os.sep}", "")

    def dossiers(self) -> list[str]:
        return sorted(
            path.name
            for path in self.folder.iterdir()
            if path.suffix.lower() in DOSSIER_SUFFIXES
            and path.name[0] not in "~."
            and path.is_file()
            and real_path(path).is_relative_to(self.folder)
            and not is_result(path)
        )

    def add(self, name: str, content: bytes, *, reuse: bool = True) -> str:
        """Never in place of another file. Gives the name that it got.

        With `reuse`, a file that is there already with the same content serves.
        """
        given = PureWindowsPath(name)
        if given.suffix.lower() not in UPLOADS:
            raise DossierError(
                notice_at(
                    given.name,
                    "this kind of file is not read: give one of {suffixes}",
                    suffixes=" ".join(UPLOADS),
                )
            )
        if len(content) > limits.FILE_BYTES:
            raise DossierError(
                notice_at(
                    given.name,
                    "the file is over the limit of {limit} MB: make it smaller",
                    limit=limits.FILE_BYTES // limits.MEGABYTE,
                )
            )
        stem = _UNFIT.sub("", given.stem[:_LONGEST_STEM]).strip(".~ ") or "dossier"
        stem = f"_{stem}" if _DEVICE.match(stem) else stem
        for number in itertools.count(1):
            path = self.folder / f"{stem}{f'-{number}' if number > 1 else ''}{given.suffix}"
            if not os.path.lexists(path):
                write_whole(path, content)
                break
            if reuse and not path.is_symlink() and _holds(path, content):
                break
        return path.name


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content
