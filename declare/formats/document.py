"""What a reader gives: plain data, where each part stood, and what it found wrong."""

from dataclasses import dataclass, field, replace
from typing import Any

from declare.formats import limits
from declare.messages import DossierError, KeyPath, Message, Notice, notice_at


@dataclass
class Document:
    """Every scalar is kept as the text that was typed: only the models know what is a number."""

    data: Any = None
    places: dict[KeyPath, str] = field(default_factory=dict)
    faults: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def fault(self, place: str, found: Notice) -> None:
        self.faults.append(replace(found, place=place))
        if len(self.faults) >= limits.REPORTED_FAULTS:
            raise DossierError(
                *self.faults,
                notice_at(place, "reading stopped here: mend the faults above, and run again"),
            )

    def warn(self, place: str, found: Notice) -> None:
        self.warnings.append(replace(found, place=place))

    def warn_of(self, found: Notice) -> None:
        """At the place of its key, or of the nearest one above it."""
        above = (found.path[:length] for length in range(len(found.path), -1, -1))
        self.warn(next((self.places[path] for path in above if path in self.places), ""), found)


def too_many_values(place: str) -> DossierError:
    return DossierError(
        notice_at(
            place,
            "the file holds over {limit} values, which is past the limit: split the facility, or "
            "delete what is not needed",
            limit=limits.VALUES,
        )
    )


def given_twice(key: object, first: str) -> Message:
    return Message(
        "'{key}' is given twice, first at {first}: delete or rename one", key=key, first=first
    )
