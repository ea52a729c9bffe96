"""The checklist's items, their ids, and which of them the dossier accepts."""

import hashlib
import json
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from declare.dossier.acceptance import Acceptance
from declare.messages import KeyPath, Message, Notice, notice

# A "study" is a warning of a study that only a document runs.
Kind = Literal["gap", "warning", "study", "name", "criteria", "substance", "model", "default"]


@dataclass(frozen=True)
class Item:
    kind: Kind
    subject: str  # tells it from the others of its kind, whatever its value
    paths: tuple[KeyPath, ...]  # where the dossier can settle it
    what: Message
    action: Message
    value: object = None  # as it is now, to be spelt in a message
    figures: object = None  # plain data; an acceptance lapses when they change

    @cached_property
    def stem(self) -> str:
        return f"{self.kind}-{_digest(self.subject)[:5]}"

    @cached_property
    def id(self) -> str:
        return f"{self.stem}-{_digest([self.subject, self.figures])[:4]}"


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True)
class Checklist:
    items: tuple[Item, ...]
    given: Mapping[str, Acceptance]
    elsewhere: Collection[str] = ()  # ids of the gaps of other outlines
    has_studies: bool = True

    @cached_property
    def _by_id(self) -> dict[str, Acceptance]:
        return {key.casefold(): own for key, own in self.given.items()}

    def acceptance(self, item: Item) -> Acceptance | None:
        found = self._by_id.get(item.id)
        return None if found is None or (item.kind == "gap" and not found.reason) else found

    @property
    def open(self) -> list[Item]:
        return [item for item in self.items if self.acceptance(item) is None]

    @property
    def waived(self) -> list[tuple[Item, Acceptance]]:
        """The gaps that the author leaves, which the document must own up to."""
        gaps = (item for item in self.items if item.kind == "gap")
        return [(item, own) for item in gaps if (own := self.acceptance(item)) is not None]

    def is_adopted(self, kind: Kind, key: str) -> bool:
        """Of a default or a substance, by its key."""
        return any(
            item.kind == kind
            and any(path[1] == key for path in item.paths)
            and self.acceptance(item) is not None
            for item in self.items
        )

    @property
    def warnings(self) -> Iterator[Notice]:
        """Of acceptances that accept nothing."""
        ids, stems = ({getattr(own, by): own for own in self.items} for by in ("id", "stem"))
        for key in self.given:
            folded, path = key.casefold(), ("accepted", key)
            if item := ids.get(folded):
                if self.acceptance(item) is None:
                    yield notice(
                        path,
                        "a gap stays open unless its 'reason' says why that part does not "
                        "apply: give one, or supply the part",
                    )
            elif item := stems.get(folded.rpartition("-")[0]) or stems.get(folded):
                yield notice(
                    path,
                    "this item has changed since it was accepted: look at it again, and accept "
                    "it as {id}",
                    id=item.id,
                )
            elif folded not in self.elsewhere and (
                self.has_studies or not folded.startswith("study-")
            ):
                yield notice(path, "no item of the checklist has this id: mend it, or delete it")
