"""What a kind of effect must say of itself."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from declare.messages import Message
from declare.methods.atmosphere import Air
from declare.methods.dispersion.cloud import Cloud, Dispersal
from declare.methods.fields import HazardField, Levels
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.body import Body
from declare.methods.sources.release import Release

HEAT_LEVELS = {"heat_35": 35_000.0, "heat_12_5": 12_500.0, "heat_4": 4_000.0}  # W/m²
BLAST_LEVELS = {"blast_0_3": 30_000.0, "blast_0_1": 10_000.0, "blast_0_03": 3_000.0}  # Pa


class Conditions(NamedTuple):
    """One release in one weather."""

    release: Release
    air: Air
    settings: Mapping[str, float]  # those of the effect's that have a value


class BodyConditions(NamedTuple):
    """One whole unit in one weather."""

    body: Body
    air: Air
    settings: Mapping[str, float]


Source = TypeVar("Source", Release, Body)
Given = TypeVar("Given", Conditions, BodyConditions)


def water_pressure(conditions: Conditions | BodyConditions) -> float:
    return conditions.settings.get("water_vapour_pressure", conditions.air.water_pressure)


class Table(NamedTuple):
    """A table of distances in the document. Effects that name the same one share it."""

    caption: Message
    columns: tuple[str, ...]


@dataclass(frozen=True)
class Effect(Generic[Source, Given]):
    """Its account in the document is templates/effects/KIND.html."""

    name: Message
    # The field, with the harm model that reads it. The cloud is that of `dispersal`, if it has one.
    model: Callable[[Given, Cloud | None], Lethality]
    levels: Callable[[HazardField], list[Levels]]  # every effect has those of lethality too
    table: Table
    settings: Callable[[Source, Mapping[str, float]], Iterable[str]]  # given the dossier's own
    lacks: Callable[[Source], Message | None]  # why it cannot come of this source
    # How it is out of its range, given its distances.
    limits: Callable[[Given, Cloud | None, Mapping[str, float]], Iterable[Message]]
    sources: tuple[str, ...]  # in the document's list
    dispersal: Callable[[Given], Dispersal] | None = None
    ignores_wind: Callable[[Source], bool] = lambda _: False  # so one weather serves for all
    is_round: bool = False
    of_unit: bool = False  # it comes of the whole unit, and needs no release
    of_contents: bool = False  # and of what that holds, so its `Body` is given the contents
    indoors: Callable[[Given], float] = lambda _: 0.0  # the lethality all through a leak's room
