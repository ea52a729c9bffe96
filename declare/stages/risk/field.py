"""The risk of all scenarios together, as a function of place."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np

from declare.dossier.base import Point
from declare.methods.chance import Floats, Integers
from declare.methods.polar import Footprint, PolarMap
from declare.methods.round_zones import Profile, RoundZone
from declare.methods.routes import chainage, landmarks, mean_along, points_at, turns_of
from declare.methods.worst_point import Circle, Region, highest, search_points
from declare.stages.consequences.climate import PERIODS, Wind
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import ComputedZone, DangerZone, Interior, TypedZone
from declare.stages.risk.indoors import excess_over, is_named, lie_within, shelter_from

Source = tuple[Point, ...]  # one point, or a route
Part = tuple[Floats, Footprint]  # with the weights that turn its layers into the three states
_MAP_STEP, _SEARCH_STEP = 0.08, 0.04  # along a route, as shares of the distance from it
_ROUTE_MARKS = 9  # evenly along a route, from which searches start
_FEW_SOURCES = 50  # whose maps, of 1 MB or more each, are kept to every digit
_REGIONS_AT_ONCE, _MARKED_AT_ONCE = 128, 24
_OUTDOORS = np.array([[1.0], [1.0], [0.0]])


class RiskField:
    """For people of several timetables, each given as six shares of the year.

    They are those spent unprotected, clothed and indoors, each by day and by night.
    """

    def __init__(
        self,
        zones: Iterable[tuple[DangerZone, float]],
        timetables: Floats,
        regions: Sequence[Region] = (),
        building: str | None = None,
        air_changes: float | None = None,
    ) -> None:
        """Each zone has its frequency. With `regions`, the field is worked out only over them.

        `building` is the one that the people name, and `air_changes` are its own.
        """
        self._timetables, self._regions = timetables, regions
        self._building, self._air_changes = building, air_changes
        self._typed: dict[Source, dict[RoundZone, float]] = defaultdict(lambda: defaultdict(float))
        self._filled: dict[Source, dict[Interior, list[tuple[ComputedZone, float]]]] = {}
        self._changes: dict[tuple[Source, Interior], list[PolarMap]] = {}
        computed: dict[Source, dict[Wind, list[Part]]] = {}
        for zone, frequency in zones:
            source = zone.route or (zone.source,)
            if isinstance(zone, TypedZone):
                self._typed[source][zone.shape] += frequency
                continue
            if zone.interior:
                filled = self._filled.setdefault(source, {})
                filled.setdefault(zone.interior, []).append((zone, frequency))
            for wind, impact in zone.impacts:
                computed.setdefault(source, {}).setdefault(wind, []).extend(
                    (frequency * mixing, footprint) for mixing, footprint in self._parts(impact)
                )
        # Each timetable needs a map. Many share the maps of the states that any of them has.
        states = np.flatnonzero(timetables.any(axis=0))
        self._maps, which = np.unique(timetables, axis=0, return_inverse=True)
        self._own_map = which.ravel() if len(self._maps) <= len(states) else None
        if self._own_map is None:
            self._maps, self._from_maps = np.eye(6)[states], timetables[:, states]
        else:
            self._from_maps = np.eye(len(self._maps))[self._own_map]
        short = len(computed) > _FEW_SOURCES
        self._computed = {
            source: PolarMap(self._weathers(winds), *self._span(source), short=short)
            for source, winds in computed.items()
        }
        self._sources = tuple(dict.fromkeys([*self._typed, *self._computed]))
        self.routes = tuple(own for own in self._sources if len(own) > 1)
        self.interiors = tuple(
            dict.fromkeys(own.polygon for found in self._filled.values() for own in found)
        )
        self.sources = self._marks()

    def _weathers(
        self, winds: Mapping[Wind, Sequence[Part]]
    ) -> Iterator[tuple[Floats, Sequence[Part]]]:
        for wind, parts in winds.items():
            yield self._maps.reshape(-1, 3, 2) @ [wind.towards[own] for own in PERIODS], parts

    def _parts(self, impact: Impact) -> list[Part]:
        if shelter := shelter_from(impact, self._air_changes):
            outdoors = _OUTDOORS * impact.harm.mixing
            return [(outdoors, impact.footprint), (1 - _OUTDOORS, shelter.footprint)]
        return [(impact.harm.mixing, impact.footprint)]

    def _marks(self, regions: Sequence[Region] = ()) -> tuple[Point, ...]:
        """The points near which the risk changes fastest, and so searches look closest."""
        found = [np.array([own[0] for own in self._sources if len(own) == 1]).reshape(-1, 2)]
        for route in self.routes:
            length = chainage(route)[-1]
            # At its very ends a route has only half of its risk.
            inset = length / 4 ** np.arange(2, 5)
            along = [*np.linspace(0, length, _ROUTE_MARKS), *inset, *(length - inset)]
            reaches = [shape.end for shape in self._typed.get(route, ())]
            reaches += [self._computed[route].end] if route in self._computed else []
            found += [turns_of(route, min(reaches) / 4), points_at(route, np.array(along))]
            found += [landmarks(route, own.corners, closed=True) for own in regions]
        for polygon in self.interiors:
            found.append(np.array(polygon))
            found += [_shared_points(polygon, own) for own in regions]
        return tuple(dict.fromkeys((x, y) for x, y in np.vstack(found).tolist()))

    @cached_property
    def _outlines(self) -> tuple[list[Any], Floats]:
        """The regions' shapes, and all their corners."""
        regions = dict.fromkeys(self._regions)
        return [own.shape for own in regions], np.vstack([own.corners for own in regions])

    def _span(self, source: Source) -> tuple[float, float]:
        import shapely

        if not self._regions:
            return 0.0, np.inf
        shape = shapely.LineString(source) if len(source) > 1 else shapely.Point(source[0])
        shapes, corners = self._outlines
        nearest = shapely.distance(shapes, shape)
        return float(nearest.min()), max(float(np.hypot(*(corners - at).T).max()) for at in source)

    @cached_property
    def circles(self) -> tuple[Circle, ...]:
        """Where a typed zone about a point bends or ends, the most frequent zone first."""
        weights = {
            (source[0], radius): frequency
            for source, zones in self._typed.items()
            if len(source) == 1
            for shape, frequency in zones.items()
            for radius in (shape.distances if isinstance(shape, Profile) else ())
        }
        return tuple(sorted(weights, key=lambda circle: -weights[circle]))

    def _of_source(self, source: Source, x: Floats, y: Floats, whose: Integers | int) -> Floats:
        total = (self._of_route if len(source) > 1 else self._of_point)(source, x, y, whose)
        for interior in self._filled.get(source, ()):
            total += self._added_within(source, interior, x, y, whose)
        return np.maximum(total, 0.0) if source in self._filled else total

    def _of_point(self, source: Source, x: Floats, y: Floats, whose: Integers | int) -> Floats:
        east, north, total = x - source[0][0], y - source[0][1], np.zeros(x.shape)
        if zones := self._typed.get(source):
            distance = np.hypot(east, north)
            for shape, frequency in zones.items():
                total += frequency * shape.at(distance)
            # A typed zone does not say what kills, so nothing protects from it.
            total *= self._timetables.sum(axis=1)[whose]
        if polar := self._computed.get(source):
            total += self._read(polar, east, north, whose)
        return total

    def _read(self, polar: PolarMap, east: Floats, north: Floats, whose: Integers | int) -> Floats:
        if len(self._maps) > 1 and self._own_map is not None:
            which = np.broadcast_to(self._own_map[whose], east.shape).ravel()
            return np.asarray(polar.at(east, north, which)[0])
        weights = np.moveaxis(self._from_maps[whose], -1, 0)
        terms = zip(polar.at(east, north), weights, strict=True)
        return np.asarray(reduce(np.add, (risk * weight for risk, weight in terms)))

    def _of_route(self, route: Source, x: Floats, y: Floats, whose: Integers | int) -> Floats:
        points, total = np.column_stack([x.ravel(), y.ravel()]), np.zeros(x.size)
        owners = np.broadcast_to(whose, x.shape).ravel()
        step = _SEARCH_STEP if self._regions else _MAP_STEP
        for shape, frequency in self._typed.get(route, {}).items():
            total += frequency * mean_along(route, partial(_round, shape), shape.end, points, step)
        total *= self._timetables.sum(axis=1)[owners]
        if polar := self._computed.get(route):

            def field(east: Floats, north: Floats, own: Integers) -> Floats:
                return np.asarray((polar.at(east, north).T * self._from_maps[owners[own]]).sum(-1))

            total += mean_along(route, field, polar.end, points, step)
        return total.reshape(x.shape)

    def _added_within(
        self, source: Source, interior: Interior, x: Floats, y: Floats, whose: Integers | int
    ) -> Floats:
        """What the zones that fill an interior add to the field's risk."""
        named, added = is_named(interior, self._building), np.zeros(x.size)
        within = np.flatnonzero(named | lie_within(interior, x, y))
        if not len(within):
            return added.reshape(x.shape)
        owners = np.broadcast_to(whose, x.shape).ravel()[within]
        points = np.column_stack([x.ravel()[within], y.ravel()[within]])
        # Those who name the building are out of it for as long as they are outdoors.
        present = np.array([[1.0], [float(not named)], [1.0]])
        often = sum(
            frequency * np.array([wind.towards[period].sum() for period in PERIODS])
            for zone, frequency in self._filled[source][interior]
            for wind, _ in zone.impacts
        )
        added[within] = interior.lethality * (self._timetables @ (present * often).ravel())[owners]
        if (source, interior) not in self._changes:
            self._changes[source, interior] = self._changes_within(source, interior, present)
        for maps in self._changes[source, interior]:

            def change(east: Floats, north: Floats, own: Integers, maps: PolarMap = maps) -> Floats:
                return np.asarray((maps.at(east, north).T * self._from_maps[owners[own]]).sum(-1))

            if len(source) > 1:
                added[within] += mean_along(source, change, maps.end, points, _MAP_STEP)
            else:
                east, north = (points - source[0]).T
                added[within] += change(east, north, np.arange(len(within)))
        return added.reshape(x.shape)

    def _changes_within(
        self, source: Source, interior: Interior, present: Floats
    ) -> list[PolarMap]:
        """The field's excess over the interior, less the field itself."""
        found: dict[int, dict[Wind, list[Part]]] = {}
        for zone, frequency in self._filled[source][interior]:
            for wind, impact in zone.impacts:
                parts = [(np.eye(2)[[0, 1, 1]], excess_over(interior, impact))]
                parts += [(-mixing, footprint) for mixing, footprint in self._parts(impact)]
                # The points along a route go by a map's reach, so only like reaches are added.
                rings = max(own.rings for _, own in parts) if zone.route else 0
                found.setdefault(rings, {}).setdefault(wind, []).extend(
                    (frequency * present * weights, own) for weights, own in parts
                )
        furthest = float(np.hypot(*(np.array(interior.polygon) - source[0]).T).max())
        if is_named(interior, self._building) or len(source) > 1:
            furthest = np.inf
        return [PolarMap(self._weathers(own), 0.0, furthest, signed=True) for own in found.values()]

    def at(self, x: Floats, y: Floats, whose: Integers | int = 0) -> Floats:
        """`whose` is the number of the timetable, for all the points or for each."""
        return sum((self._of_source(own, x, y, whose) for own in self._sources), np.zeros(x.shape))

    def highest(self, regions: Sequence[Region]) -> tuple[Floats, Floats]:
        """The worst point of each region and the risk there, by the timetable of that number."""
        # A route or an interior has marks for each region, which all the others would look at.
        step = _MARKED_AT_ONCE if self.routes or self.interiors else _REGIONS_AT_ONCE
        found = [
            highest(partial(self._at_points, first), own, self._marks(own), self.circles)
            for first in range(0, len(regions), step)
            for own in [regions[first : first + step]]
        ]
        return np.vstack([own for own, _ in found]), np.concatenate([own for _, own in found])

    def _at_points(self, first: int, points: Floats, whose: Integers) -> Floats:
        x, y = points.T.copy()
        return self.at(x, y, first + whose)

    def worst_by_source(self, regions: Sequence[Region]) -> Iterator[Floats]:
        """For each region, where each source alone does most harm, if it does any."""
        marked = self.routes or self.interiors
        for first in range(0, len(regions), _REGIONS_AT_ONCE):
            each = [
                search_points(own, self._marks([own]) if marked else self.sources, self.circles)
                for own in regions[first : first + _REGIONS_AT_ONCE]
            ]
            points, owner = np.vstack(each), np.arange(len(each)).repeat(list(map(len, each)))
            starts, (x, y) = np.flatnonzero(np.diff(owner, prepend=-1)), points.T.copy()
            worst = np.empty((len(each), len(self._sources)), dtype=np.int64)
            for column, source in enumerate(self._sources):
                risk = self._of_source(source, x, y, first + owner)
                most = np.maximum.reduceat(risk, starts)
                tops = np.flatnonzero(risk == most[owner])
                worst[:, column] = np.where(most > 0, tops[np.searchsorted(tops, starts)], -1)
            yield from (points[list(dict.fromkeys(row[row >= 0].tolist()))] for row in worst)


def _round(shape: RoundZone, east: Floats, north: Floats, _: Integers) -> Floats:
    return shape.at(np.hypot(east, north))


def _shared_points(polygon: Sequence[Point], region: Region) -> Floats:
    """A point in each part of the region that lies in the polygon."""
    import shapely

    parts = shapely.get_parts(shapely.Polygon(polygon).intersection(region.shape))
    return np.asarray(shapely.get_coordinates(shapely.point_on_surface(parts)))
