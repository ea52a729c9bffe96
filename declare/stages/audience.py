"""Who is where, and when."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.dossier.model import Dossier
from declare.dossier.people import Period, Staff
from declare.messages import notice
from declare.methods import geometry
from declare.methods.chance import Floats, Integers
from declare.methods.polar import Scatter
from declare.stages.climate import PERIODS
from declare.stages.defaults import Defaults
from declare.stages.sharing import shared

Role = Literal["staff", "public", "workplace", "dwelling", "point"]
_ROUNDING = 1e-9


class Spell(NamedTuple):
    """A part of the year with one shift, or none, by day or by night."""

    share: float
    period: Period
    shift: str | None


@dataclass(frozen=True)
class Group:
    """People who share a position and a timetable.

    With a count of 0 it is only a place to look at.
    """

    role: Role
    key: str
    count: int
    presence: tuple[float, ...]  # in each spell
    indoors: tuple[float, ...]
    at: Point | None
    spread: float = 0.0
    polygon: tuple[Point, ...] | None = None


class Audience:
    def __init__(self, spells: tuple[Spell, ...], groups: tuple[Group, ...]) -> None:
        self.spells, self.groups = spells, groups
        self.counts: Integers = np.array([group.count for group in groups], dtype=np.int64)
        self.at: Floats = np.array([group.at or (math.nan, math.nan) for group in groups]).reshape(
            -1, 2
        )
        self.spread: Floats = np.array([group.spread for group in groups])
        self.shares: Floats = np.array([spell.share for spell in spells])
        self.presence: Floats = (
            np.array([group.presence for group in groups]).reshape(-1, len(spells)).T
        )
        self.indoors: Floats = (
            np.array([group.indoors for group in groups]).reshape(-1, len(spells)).T
        )
        self.scattered = [
            place for place, group in enumerate(groups) if group.spread or group.polygon
        ]
        self._scatters: dict[Point, list[Scatter]] = {}

    @property
    def day_share(self) -> float:
        return sum(spell.share for spell in self.spells if spell.period == "day")

    @cached_property
    def areas(self) -> dict[int, Floats]:
        """The points that stand for each polygon."""
        return {
            place: geometry.points_within(group.polygon)
            for place, group in enumerate(self.groups)
            if group.polygon
        }

    @cached_property
    def _places(self) -> dict[tuple[Role, str], list[int]]:
        places: dict[tuple[Role, str], list[int]] = {}
        for place, group in enumerate(self.groups):
            places.setdefault((group.role, group.key), []).append(place)
            # Someone who moves about can be worse off than at their point.
            if group.role == "public":
                places.setdefault(("dwelling", group.key), []).append(place)
        return places

    def places(self, role: Role, key: str) -> list[int]:
        return self._places.get((role, key), [])

    def counts_of(self, *roles: Role) -> Integers:
        return self.counts * np.array(
            [group.role in roles for group in self.groups], dtype=np.int64
        )

    def scatters(self, source: Point) -> list[Scatter]:
        """Each of the `scattered` groups on the polar grid about a source."""
        if source not in self._scatters:
            self._scatters[source] = [
                Scatter.of_points(*(self.areas[place] - source).T)
                if place in self.areas
                else Scatter.of_gaussian(
                    self.at[place, 0] - source[0],
                    self.at[place, 1] - source[1],
                    self.groups[place].spread,
                )
                for place in self.scattered
            ]
        return self._scatters[source]


def audience_of(dossier: Dossier, sources: tuple[Point, ...], defaults: Defaults) -> Audience:
    spells = tuple(spell for spell in _spells(dossier, defaults) if spell.share > _ROUNDING)
    return shared(Audience, spells, tuple(_groups(dossier, spells, sources, defaults)))


def yearly_presence(dossier: Dossier, person: Staff) -> float:
    return (
        dossier.shifts[person.shift].share
        if person.shift and not person.given("presence")
        else person.presence
    )


def _spells(dossier: Dossier, defaults: Defaults) -> Iterator[Spell]:
    """Shifts bound to a period take their time first, and the others share what is left."""
    bound = {
        period: sum(s.share for s in dossier.shifts.values() if s.period == period)
        for period in PERIODS
    }
    day = round(min(max(defaults["day_share"], bound["day"]), 1 - bound["night"]), 12)
    if "day_share" in dossier.assumptions and abs(day - defaults["day_share"]) > _ROUNDING:
        raise dossier.origin.error(
            notice(
                ("assumptions", "day_share"),
                "the day and night shifts do not fit this share of day: change it to {fitting}, "
                "or change theirs",
                fitting=day,
            )
        )
    defaults.used["day_share"] = day
    left = {"day": day - bound["day"], "night": 1 - day - bound["night"]}
    unbound = {key: shift.share for key, shift in dossier.shifts.items() if shift.period is None}
    room = sum(left.values())
    for key, shift in dossier.shifts.items():
        if shift.period:
            yield Spell(shift.share, shift.period, key)
    for period in PERIODS if room > 0 else ():
        for owner, share in [*unbound.items(), (None, room - sum(unbound.values()))]:
            yield Spell(share * left[period] / room, period, owner)


def _groups(
    dossier: Dossier, spells: tuple[Spell, ...], sources: tuple[Point, ...], defaults: Defaults
) -> Iterator[Group]:
    never = (0.0,) * len(spells)
    for key, person in dossier.staff.items():
        on_duty = yearly_presence(dossier, person) / (
            dossier.shifts[person.shift].share if person.shift else 1
        )
        presence = tuple(
            on_duty if person.shift in (None, spell.shift) else 0.0 for spell in spells
        )
        yield Group(
            "staff",
            key,
            person.count,
            presence,
            (person.indoors,) * len(spells),
            person.at,
            person.spread,
        )
        if person.at:
            yield Group("workplace", key, 0, never, never, person.at)
    for key, people in dossier.population.items():
        given = {period: getattr(people, f"indoors_{period}") for period in PERIODS}
        indoors = tuple(
            defaults[f"indoors_{s.period}"] if given[s.period] is None else given[s.period]
            for s in spells
        )
        presence = tuple(getattr(people, spell.period) for spell in spells)
        group = Group(
            "public", key, people.count, presence, indoors, people.at, people.spread, people.polygon
        )
        yield group
        for spot in (
            geometry.exposed_points(people.polygon, sources) if people.polygon else [people.at]
        ):
            yield replace(group, role="dwelling", count=0, at=spot, spread=0.0, polygon=None)
    for key, point in dossier.points.items():
        yield Group("point", key, 0, never, never, point.at)
