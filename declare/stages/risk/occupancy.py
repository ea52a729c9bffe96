"""Who is where, and when."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.dossier.model import Dossier
from declare.dossier.people import Period, Shift, Staff
from declare.messages import Notice, notice, rounded
from declare.methods.chance import Flags, Floats
from declare.methods.compact import Latest
from declare.methods.geometry import points_along
from declare.methods.polar import RADII, SPAN, Scatter
from declare.methods.wedges import Wedges, pieces_of, wedges_of
from declare.stages.consequences.climate import PERIODS
from declare.stages.defaults import Defaults
from declare.stages.sharing import shared, shared_batch

Role = Literal["staff", "public", "workplace", "dwelling", "point"]
_ROUNDING = 1e-9
_KEPT_BYTES = 40_000_000


class TimeSlot(NamedTuple):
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
    count: float  # of the public, perhaps a mean
    presence: tuple[float, ...]  # in each slot
    indoors: tuple[float, ...]
    at: Point | None
    spread: float = 0.0
    polygon: tuple[Point, ...] | None = None
    route: tuple[Point, ...] | None = None
    building: str | None = None
    air_changes: float | None = None  # 1/h, of that building


class Occupancy:
    def __init__(self, slots: tuple[TimeSlot, ...], groups: tuple[Group, ...]) -> None:
        self.slots, self.groups = slots, groups
        self.counts: Floats = np.array([group.count for group in groups], dtype=float)
        self.air_changes: Floats = np.array([group.air_changes or 0.0 for group in groups])
        self.at: Floats = np.array([group.at or (math.nan, math.nan) for group in groups]).reshape(
            -1, 2
        )
        self.spread: Floats = np.array([group.spread for group in groups])
        self.shares: Floats = np.array([slot.share for slot in slots])
        self.presence: Floats = (
            np.array([group.presence for group in groups]).reshape(-1, len(slots)).T
        )
        self.indoors: Floats = (
            np.array([group.indoors for group in groups]).reshape(-1, len(slots)).T
        )
        self.scattered = [
            place
            for place, group in enumerate(groups)
            if group.spread or group.polygon or group.route
        ]
        self._areas: dict[tuple[int, Point], Wedges] = {}
        self._counts: dict[tuple[Role, ...], Floats] = {}
        # Tables of these people that the next zone, what-if or edit may want again.
        self.latest = Latest(_KEPT_BYTES)

    @property
    def day_share(self) -> float:
        return sum(slot.share for slot in self.slots if slot.period == "day")

    def timetable(self, group: Group | None) -> Floats:
        """The shares of the year spent unprotected, clothed and indoors, by day and by night.

        With no group, of someone who is always there and unprotected.
        """
        shares = np.zeros((3, 2))
        for place, slot in enumerate(self.slots):
            there, inside = (group.presence[place], group.indoors[place]) if group else (0.0, 0.0)
            states = (0.0, there * (1 - inside), there * inside) if group else (1.0, 0.0, 0.0)
            shares[:, PERIODS.index(slot.period)] += slot.share * np.array(states)
        return shares.ravel()

    def area(self, place: int, source: Point) -> Wedges:
        """A group's polygon as it is seen from a source."""
        if (place, source) not in self._areas:
            self._areas[place, source] = wedges_of(self.groups[place].polygon or (), source, RADII)
        return self._areas[place, source]

    @cached_property
    def _boxes(self) -> Floats:
        """The lowest and highest corner of all that each group covers; NaN if it has no place."""
        margin = SPAN * self.spread[:, None]
        boxes = np.array([self.at - margin, self.at + margin])
        for place, group in enumerate(self.groups):
            if corners := group.polygon or group.route:
                boxes[:, place] = np.min(corners, axis=0), np.max(corners, axis=0)
        return boxes

    def within(self, reach: float, source: Point) -> Flags:
        """Which groups may come so near to the source. No other does."""
        gap = np.hypot(*(np.clip(source, *self._boxes) - source).T)
        return np.asarray(~(gap > reach))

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

    def counts_of(self, *roles: Role) -> Floats:
        if roles not in self._counts:
            self._counts[roles] = self.counts * [group.role in roles for group in self.groups]
        return self._counts[roles].copy()

    @cached_property
    def most_present(self) -> Floats:
        """People by slot and group. A post that is manned part of the time has a whole person."""
        mean = self.presence * self.counts
        return np.where(self.counts_of("staff") > 0, np.ceil(mean - _ROUNDING), mean)

    def scatters(self, places: Sequence[int], sources: Sequence[Point]) -> list[Scatter]:
        """Some of the `scattered` groups, each on the polar grid about its source."""
        groups = (self.groups[place] for place in places)
        views = [
            _Seen(own.at, own.spread, own.polygon, own.route, source)
            for own, source in zip(groups, sources, strict=True)
        ]
        self.latest.hold(found := shared_batch(_scatters, views))
        return found


class _Seen(NamedTuple):
    at: Point | None
    spread: float
    polygon: tuple[Point, ...] | None
    route: tuple[Point, ...] | None
    source: Point


def _scatters(views: Sequence[_Seen]) -> list[Scatter]:
    found: dict[int, Scatter] = {}
    areas = {n: (own.polygon, own.source) for n, own in enumerate(views) if own.polygon}
    numbers = list(areas)
    for some, owner, pieces in pieces_of(list(areas.values()), RADII):
        found |= zip((numbers[own] for own in some), Scatter.of_each(owner, *pieces), strict=True)
    return [found.get(number) or _scatter(own) for number, own in enumerate(views)]


def _scatter(view: _Seen) -> Scatter:
    if view.route:
        return Scatter.of_points(*points_along(np.array(view.route) - view.source))
    east, north = np.subtract(view.at or (math.nan, math.nan), view.source).tolist()
    return Scatter.of_gaussian(east, north, view.spread)


def occupancy_of(dossier: Dossier, defaults: Defaults) -> Occupancy:
    slots = tuple(slot for slot in _slots(dossier, defaults) if slot.share > _ROUNDING)
    return shared(Occupancy, slots, tuple(_groups(dossier, slots, defaults)))


def yearly_presence(dossier: Dossier, person: Staff) -> float:
    return (
        dossier.shifts[person.shift].share
        if person.shift and not person.given("presence")
        else person.presence
    )


def _staffed(dossier: Dossier) -> dict[str, Shift]:
    used = {person.shift for person in dossier.staff.values() if person.count}
    return {key: shift for key, shift in dossier.shifts.items() if key in used}


def _periods(dossier: Dossier, day: float) -> dict[Period, tuple[float, float]]:
    """Each one's share of the year, and the share that the shifts bound to it ask for."""
    shifts = _staffed(dossier).values()
    return {
        period: (length, math.fsum(shift.share for shift in shifts if shift.period == period))
        for period, length in zip(PERIODS, (day, 1 - day), strict=True)
    }


def _slots(dossier: Dossier, defaults: Defaults) -> Iterator[TimeSlot]:
    """Shifts bound to a period take their time first, and all others share what is left.

    The length of the day is the weather's, so shifts that outlast it run on into the night.
    """
    periods = _periods(dossier, defaults["day_share"])
    left = {period: max(0.0, length - asked) for period, (length, asked) in periods.items()}
    unplaced: dict[str | None, float] = {}
    for key, shift in _staffed(dossier).items():
        unplaced[key] = shift.share
        if shift.period:
            length, asked = periods[shift.period]
            placed = shift.share * min(1.0, length / asked)
            unplaced[key] -= placed
            yield TimeSlot(placed, shift.period, key)
    room = sum(left.values())
    unplaced[None] = room - sum(unplaced.values())
    for period in PERIODS if room > 0 else ():
        for owner, share in unplaced.items():
            yield TimeSlot(share * left[period] / room, period, owner)


def shift_warnings(dossier: Dossier, day: float) -> Iterator[Notice]:
    for period, (length, asked) in _periods(dossier, day).items():
        if asked > length + _ROUNDING:
            yield notice(
                ("shifts",),
                "the shifts with 'period: {period}' take {asked} of the year, and that period "
                "only {length}, so the rest of their time has the other period's weather",
                period=period,
                asked=rounded(asked),
                length=rounded(length),
            )


def _vacancy(shift: Shift, on_duty: float, slots: tuple[TimeSlot, ...]) -> tuple[float, ...]:
    """The presence of a post on a shift that nobody works, which takes no time from the others."""
    fits = np.array([shift.period in (None, slot.period) for slot in slots])
    room = float(fits @ [slot.share for slot in slots])
    within = min(shift.share, room)
    shares = np.where(fits, within / (room or 1), (shift.share - within) / (1 - room or 1))
    return tuple((on_duty * shares).tolist())


def _housed(dossier: Dossier, group: Group, building: str | None) -> Group:
    if not building:
        return group
    changes = dossier.buildings[building].air_changes_per_hour
    return replace(group, building=building, air_changes=changes)


def _groups(dossier: Dossier, slots: tuple[TimeSlot, ...], defaults: Defaults) -> Iterator[Group]:
    never, staffed = (0.0,) * len(slots), _staffed(dossier)
    for key, person in dossier.staff.items():
        on_duty = yearly_presence(dossier, person) / (
            dossier.shifts[person.shift].share if person.shift else 1
        )
        presence = tuple(on_duty if person.shift in (None, slot.shift) else 0.0 for slot in slots)
        if person.shift and person.shift not in staffed:
            presence = _vacancy(dossier.shifts[person.shift], on_duty, slots)
        indoors, at = (person.share_indoors,) * len(slots), person.position(dossier.buildings)
        group = Group("staff", key, person.count, presence, indoors, at, person.spread)
        yield _housed(dossier, group, person.building)
        if at:
            yield Group("workplace", key, 0, never, never, at, building=person.building)
    for key, people in dossier.population.items():
        indoors = tuple(
            defaults[f"indoors_{s.period}"]
            if (own := people.share_indoors(s.period)) is None
            else own
            for s in slots
        )
        presence = tuple(getattr(people, slot.period) for slot in slots)
        at = people.position(dossier.buildings)
        group = Group(
            "public",
            key,
            people.count,
            presence,
            indoors,
            at,
            people.spread,
            people.polygon,
            people.route,
        )
        group = _housed(dossier, group, people.building)
        yield group
        if at:
            yield replace(group, role="dwelling", count=0, spread=0.0)
    for key, point in dossier.points.items():
        yield Group("point", key, 0, never, never, point.at)
