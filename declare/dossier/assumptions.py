"""The default figures of the physical models, each of which a dossier can replace."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from declare.data import rows
from declare.dossier.base import Table
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.quantities import KeyUnit, in_key_unit
from declare.dossier.spelling import suggestion
from declare.dossier.units import readings


@cache
def default_rows() -> dict[str, dict[str, str]]:
    return {row["id"]: row for row in rows("assumptions")}


@cache
def unit_of_assumption(key: str) -> KeyUnit:
    """Its name ends with the unit, if it has one."""
    last = default_rows()[key]["name_en"].rpartition(", ")[2]
    return KeyUnit(last) if readings(last) else KeyUnit(share=True)


def _converted(given: object) -> object:
    if not isinstance(given, dict):
        return given
    converted = dict(given)
    for key, value in given.items():
        if key in default_rows():
            converted |= in_key_unit({key: value}, (unit_of_assumption(key),))
    return converted


def _in_range(given: Mapping[str, float]) -> Mapping[str, float]:
    for key, value in given.items():
        if not (row := default_rows().get(key)):
            raise RefusalError(
                "there is no key '{key}' here: {cure}",
                below=(key,),
                key=key,
                cure=suggestion(key, default_rows()),
            )
        least, most = float(row["least"]), float(row["most"])
        if not least <= value <= most:
            raise RefusalError(
                "{value} is outside the model's range: give from {least} to {most}",
                below=(key,),
                value=value,
                least=least,
                most=most,
            )
    return given


Assumptions = Annotated[
    Table[Annotated[float, BeforeValidator(lambda value: read_number(value, percent=True))]],
    BeforeValidator(_converted),
    AfterValidator(_in_range),
]
