"""Where each part of a dossier was read from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from declare.dossier.base import fold_key
from declare.messages import DossierError, KeyPath, Notice, Places


@dataclass(frozen=True)
class Origin:
    file: str = ""  # as the user named it
    places: Places = field(default_factory=dict)
    # The dossier, then each file that it refers to, by its path from the dossier's folder.
    contents: Mapping[str, bytes] = field(default_factory=dict)
    warnings: tuple[Notice, ...] = ()

    def place_of(self, path: KeyPath) -> str:
        """The place of the key, or else of the nearest one above it that the file has."""
        for length in range(len(path), -1, -1):
            part = path[:length]
            if place := self.places.get(part) or self._folded.get(tuple(map(fold_key, part))):
                return place
        return self.file

    def locate(self, notices: Iterable[Notice]) -> list[Notice]:
        return [replace(found, place=found.place or self.place_of(found.path)) for found in notices]

    def error(self, *notices: Notice) -> DossierError:
        """The notices as one error, in the order of the file."""

        def position(found: Notice) -> tuple[str, int]:
            file, _, line = found.place.rpartition(":")
            return file, int(line) if line.isdecimal() else 0

        return DossierError(*sorted(dict.fromkeys(self.locate(notices)), key=position))

    @cached_property
    def _folded(self) -> Places:
        return {tuple(map(fold_key, path)): place for path, place in self.places.items()}
