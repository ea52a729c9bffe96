"""The default figures of the physical models, each of which a dossier can replace."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from declare.data import rows
from declare.dossier.base import Table
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.spelling import suggestion


@cache
def default_rows() -> dict[str, dict[str, str]]:
    return {row["id"]: row for row in rows("assumptions")}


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
    AfterValidator(_in_range),
]
