"""Who is in the zones of order 1000, when the cloud reaches them, and how many it affects."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.people import Neighbours, Period, Staff
from declare.methods.order_1000.zone import (
    Point,
    Zone,
    circle,
    fullest_bearing,
    scattered,
    share_within,
)
from declare.stages.ukraine import annexes
from declare.stages.ukraine.clouds import Clouds, Conditions

_AIR_CHANGES = 1.0  # 1/h where none is given: the middle row of annex 13
_ROUTE_STEPS = 20  # places along a route that are tried, beside those nearest to people
_PERIODS: dict[str, tuple[Period, ...]] = {
    "inversion": ("night",),
    "isothermy": ("day", "night"),
    "convection": ("day",),
}


class Reached(NamedTuple):
    """A group of the public that is at least partly in the zone of possible contamination."""

    key: str
    km: float  # to its nearest edge
    hours: float
    in_possible_zone: float
    in_forecast_zone: float
    protection: float

    @property
    def affected(self) -> float:
        """Formula 23."""
        return self.in_forecast_zone * (1 - self.protection)


@dataclass(frozen=True)
class Toll:
    source: Point
    bearing: float  # of the sector's axis, in degrees clockwise from north
    public: tuple[Reached, ...]
    staff: float  # in the forecast zone
    staff_affected: float

    @property
    def in_possible_zone(self) -> float:
        return float(sum(own.in_possible_zone for own in self.public))

    @property
    def in_forecast_zone(self) -> float:
        return float(sum(own.in_forecast_zone for own in self.public))

    @property
    def public_affected(self) -> float:
        return float(sum(own.affected for own in self.public))

    @property
    def affected(self) -> float:
        return self.public_affected + self.staff_affected

    @property
    def degree(self) -> int:
        return annexes.degree(self.in_forecast_zone)


class Surroundings:
    def __init__(self, dossier: Dossier, air: Conditions) -> None:
        self._dossier, self._air = dossier, air
        self._public = {key: self._place(own) for key, own in dossier.population.items()}
        self._staff = {key: self._place(own) for key, own in dossier.staff.items()}

    def _place(self, people: Neighbours | Staff) -> Any:
        import shapely

        if at := people.position(self._dossier.buildings):
            return scattered(at, people.spread)
        if isinstance(people, Staff):
            return None
        return (
            shapely.Polygon(people.polygon) if people.polygon else shapely.LineString(people.route)
        )

    def toll(self, unit: Unit, at: Point, clouds: Clouds) -> Toll:
        """On a route, at the place from which the forecast zone holds most people."""
        sources = self._along(unit.route, clouds.zone) if unit.route else [at]
        return max(
            (self._toll_at(source, unit, clouds) for source in sources),
            key=lambda own: (round(own.in_forecast_zone, 6), own.in_possible_zone, own.staff),
        )

    def _along(self, route: Sequence[Point], zone: Zone) -> list[Point]:
        import shapely

        line = shapely.LineString(route)
        near = [own for own in self._public.values() if line.distance(own) <= 1e3 * zone.depth]
        points = [shapely.shortest_line(line, own).coords[0] for own in near]
        steps = np.linspace(0, 1, _ROUTE_STEPS + 1).tolist()
        points += [line.interpolate(step, normalized=True).coords[0] for step in steps]
        return list(dict.fromkeys((x, y) for x, y in points))

    def _toll_at(self, source: Point, unit: Unit, clouds: Clouds) -> Toll:
        import shapely

        dossier, zone, hours = self._dossier, clouds.zone, clouds.exposure_hours
        origin, reach = shapely.Point(source), circle(source, zone.depth)
        near = {key: own for key, own in self._public.items() if reach.intersects(own)}
        groups = [(place, dossier.population[key].count) for key, place in near.items()]
        bearing = fullest_bearing(zone, source, groups)
        shapely.prepare(shape := zone.shape(source, bearing))
        public = []
        for key, place in near.items():
            people = dossier.population[key]
            at = people.position(dossier.buildings)
            km = origin.distance(shapely.Point(at) if at else place) / 1e3
            possible = people.count * share_within(place, reach)
            public.append(
                Reached(
                    key,
                    km,
                    km / self._air.front_speed,
                    possible,
                    min(people.count * share_within(place, shape), possible),
                    self._public_protection(people, unit, hours),
                )
            )
        present: dict[str | None, float] = defaultdict(float)
        affected: dict[str | None, float] = defaultdict(float)
        for shift, count, protection in self._staff_within(shape, unit, hours):
            present[shift] += count
            affected[shift] += count * (1 - protection)
        # No two shifts are there at once.
        worst = max(dossier.shifts, key=lambda shift: affected[shift], default="")
        return Toll(
            source,
            bearing,
            tuple(sorted(public, key=lambda own: own.km)),
            float(present[None] + present[worst]),
            float(affected[None] + affected[worst]),
        )

    def _staff_within(
        self, shape: Any, unit: Unit, hours: float
    ) -> Iterator[tuple[str | None, float, float]]:
        """Those with no workplace are taken to be in the accident area."""
        for key, person in self._dossier.staff.items():
            place = self._staff[key]
            count = person.count * (1.0 if place is None else share_within(place, shape))
            yield person.shift, count, person.share_indoors * self._indoors(person, unit, hours)

    def _indoors(self, people: Neighbours | Staff, unit: Unit, hours: float) -> float:
        if not people.building:
            return annexes.indoor_protection(_AIR_CHANGES, hours)
        if people.building == unit.building:
            return 0.0
        changes = self._dossier.buildings[people.building].air_changes_per_hour
        return annexes.indoor_protection(changes or _AIR_CHANGES, hours)

    def _public_protection(self, people: Neighbours, unit: Unit, hours: float) -> float:
        """Formula 25 where the share indoors is known, and else annex 14."""
        weather, stability = self._dossier.weather, self._air.stability
        urban = bool(weather and weather.terrain == "urban")
        return min(
            annexes.public_protection(stability, hours, urban=urban)
            if (share := people.share_indoors(period)) is None
            else share * self._indoors(people, unit, hours)
            for period in _PERIODS[stability]
        )
