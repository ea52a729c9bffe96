"""The risk of all scenarios together, as a function of place."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from declare.dossier.base import Point
from declare.methods.chance import Floats, Integers
from declare.methods.polar import Footprint, PolarMap
from declare.methods.round_zones import Profile, RoundZone
from declare.methods.worst_point import Circle, Region, highest, search_points
from declare.stages.consequences.climate import PERIODS, Wind
from declare.stages.consequences.zones import DangerZone, TypedZone


class RiskField:
    """For people of several timetables, each given as six shares of the year.

    They are those spent unprotected, clothed and indoors, each by day and by night.
    """

    def __init__(
        self,
        zones: Iterable[tuple[DangerZone, float]],
        timetables: Floats,
        regions: Sequence[Region] = (),
    ) -> None:
        """Each zone has its frequency. With `regions`, the field is worked out only over them."""
        self._timetables, self._regions = timetables, regions
        self._typed: dict[Point, dict[RoundZone, float]] = defaultdict(lambda: defaultdict(float))
        computed: dict[Point, dict[Wind, list[tuple[Floats, Footprint]]]] = {}
        for zone, frequency in zones:
            if isinstance(zone, TypedZone):
                self._typed[zone.source][zone.shape] += frequency
                continue
            for wind, impact in zone.impacts:
                computed.setdefault(zone.source, {}).setdefault(wind, []).append(
                    (frequency * impact.harm.mixing, impact.footprint)
                )
        # One timetable needs one map. Several share the maps of the states that any of them has.
        states = np.flatnonzero(timetables.any(axis=0))
        maps = timetables if len(timetables) <= len(states) else np.eye(6)[states]
        self._from_maps = np.eye(len(maps)) if maps is timetables else timetables[:, states]
        self._computed = {
            source: PolarMap(
                (
                    (maps.reshape(-1, 3, 2) @ [wind.towards[period] for period in PERIODS], parts)
                    for wind, parts in winds.items()
                ),
                *self._span(source),
            )
            for source, winds in computed.items()
        }
        self.sources = tuple(dict.fromkeys([*self._typed, *self._computed]))

    def _span(self, source: Point) -> tuple[float, float]:
        import shapely

        if not self._regions:
            return 0.0, np.inf
        nearest = shapely.distance([own.shape for own in self._regions], shapely.Point(source))
        corners = np.vstack([own.corners for own in self._regions])
        return float(nearest.min()), float(np.hypot(*(corners - source).T).max())

    @property
    def circles(self) -> tuple[Circle, ...]:
        """Where a typed zone bends or ends, the most frequent zone first."""
        weights = {
            (source, radius): frequency
            for source, zones in self._typed.items()
            for shape, frequency in zones.items()
            for radius in (shape.distances if isinstance(shape, Profile) else ())
        }
        return tuple(sorted(weights, key=lambda circle: -weights[circle]))

    def of_source(self, source: Point, x: Floats, y: Floats, whose: Integers | int = 0) -> Floats:
        """`whose` is the number of the timetable, for all the points or for each."""
        east, north, total = x - source[0], y - source[1], np.zeros(x.shape)
        if zones := self._typed.get(source):
            distance = np.hypot(east, north)
            for shape, frequency in zones.items():
                total += frequency * shape.at(distance)
            # A typed zone does not say what kills, so nothing protects from it.
            total *= self._timetables.sum(axis=1)[whose]
        if polar := self._computed.get(source):
            total += (np.moveaxis(polar.at(east, north), 0, -1) * self._from_maps[whose]).sum(-1)
        return total

    def at(self, x: Floats, y: Floats, whose: Integers | int = 0) -> Floats:
        return sum((self.of_source(own, x, y, whose) for own in self.sources), np.zeros(x.shape))

    def highest(self, regions: Sequence[Region]) -> tuple[Floats, Floats]:
        """The worst point of each region and the risk there, by the timetable of that number."""
        return highest(
            lambda points, whose: self.at(points[:, 0], points[:, 1], whose),
            regions,
            self.sources,
            self.circles,
        )

    def worst_by_source(self, region: Region, whose: int) -> Floats:
        """Where each source alone does most harm, if it does any."""
        points = search_points(region, self.sources, self.circles)
        risks = (self.of_source(own, points[:, 0], points[:, 1], whose) for own in self.sources)
        return points[[int(own.argmax()) for own in risks if own.any()]]
