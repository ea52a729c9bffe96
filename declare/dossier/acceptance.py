"""What the author has accepted of the checklist."""

from typing import Annotated

from pydantic import BeforeValidator

from declare.dossier.base import Model, Name, Table, Text, about


class Acceptance(Model):
    item: Text | None = about("Item: what is accepted, as a reminder; only the id counts", None)
    reason: Name | None = about("Reason: why; a gap needs one, and the document prints that", None)


def spelt_out(given: object) -> object:
    """An id may stand alone, or with just its reason."""
    if isinstance(given, list) and all(isinstance(key, str) for key in given):
        given = dict.fromkeys(given)
    if not isinstance(given, dict):
        return given
    return {
        key: {"reason": own} if own and isinstance(own, str) else own or {}
        for key, own in given.items()
    }


Accepted = Annotated[Table[Acceptance], BeforeValidator(spelt_out)]
