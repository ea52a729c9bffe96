"""The site's climate, and who and what stands around it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.base import Name, Point
from declare.dossier.model import Dossier
from declare.messages import Message
from declare.stages.consequences.climate import PERIODS, Wind, winds_of
from declare.stages.defaults import Defaults

COMPASS = (
    *(Message("N"), Message("NE"), Message("E"), Message("SE")),
    *(Message("S"), Message("SW"), Message("W"), Message("NW")),
)


@dataclass(frozen=True)
class Climate:
    winds: tuple[Wind, ...]
    celsius: float
    # By day and by night: the share of the wind from each sector, clockwise from north.
    roses: list[list[float]]
    by_compass: list[list[float]]  # the same for the eight points


class Neighbour(NamedTuple):
    name: str
    kind: str
    people: float | None
    hazard: Name | None
    from_fence: float | None  # m
    from_unit: float | None  # m, from the nearest one
    bearing: float | None  # degrees from north, as seen from that unit or else from the site

    @property
    def direction(self) -> Message | None:
        return None if self.bearing is None else COMPASS[round(self.bearing / 45) % 8]


def has_rose(dossier: Dossier) -> bool:
    weather = dossier.weather
    classes = (weather.classes or {}).values() if weather else ()
    return bool(weather and (weather.wind_from or any(own.wind_from for own in classes)))


def climate_of(dossier: Dossier) -> Climate:
    winds = winds_of(dossier, Defaults(dossier))
    sectors = max(len(rose) for wind in winds for rose in wind.roses)
    towards = [np.sum([wind.towards[period] for wind in winds], axis=0) for period in PERIODS]

    def rose(by_degree: Any, count: int) -> list[float]:
        """From the share that blows towards each whole degree."""
        so_far = np.append(0, np.cumsum(np.tile(by_degree, 3)))
        edges = 180 + (np.arange(count + 1) - 0.5) * 360 / count
        return list(np.diff(np.interp(edges, np.arange(len(so_far)) - 0.5, so_far)).tolist())

    return Climate(
        winds,
        dossier.weather.temperature_c if dossier.weather else math.nan,
        [rose(own, sectors) for own in towards],
        [rose(own, len(COMPASS)) for own in towards],
    )


def neighbours_of(dossier: Dossier, language: Any) -> list[Neighbour]:
    """The nearest first."""
    import shapely

    def shape(corners: Sequence[Point], *, closed: bool) -> Any:
        if len(corners) == 1:
            return shapely.Point(corners[0])
        return (shapely.Polygon if closed else shapely.LineString)(corners)

    site = dossier.site and shapely.box(0, 0, dossier.site.length, dossier.site.width)
    places = [own.route or (own.at and [own.at]) for own in dossier.equipment.values()]
    units = shapely.GeometryCollection([shape(own, closed=False) for own in places if own])

    def placed(other: Any) -> tuple[float | None, float | None, float | None]:
        bearing, origin = None, site if units.is_empty else units
        if origin and origin.distance(other):
            (x, y), (east, north) = shapely.shortest_line(origin, other).coords
            bearing = round(math.degrees(math.atan2(east - x, north - y))) % 360
        from_unit = None if units.is_empty else units.distance(other)
        return site.distance(other) if site else None, from_unit, bearing

    def found() -> Iterator[Neighbour]:
        for key, own in dossier.neighbouring_sites.items():
            where = shape(own.corners, closed=True)
            yield Neighbour(own.label(key, language), own.kind, None, own.hazard, *placed(where))
        for key, people in dossier.population.items():
            where = shape(people.corners(dossier.buildings), closed=not people.route)
            yield Neighbour(
                people.label(key, language), "people", people.count, None, *placed(where)
            )

    return sorted(found(), key=lambda own: own.from_unit or own.from_fence or 0.0)
