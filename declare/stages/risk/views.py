"""Groups of people as a source sees them, from one point or from all along a route."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from declare.dossier.base import Point
from declare.methods.chance import Flags, Floats, Integers
from declare.methods.geometry import area_and_centre, length_of, points_along
from declare.methods.polar import BEARINGS, RADII, SPAN, Footprint, Scatter
from declare.methods.routes import Stretches, landmarks, turns_of
from declare.methods.wedges import wedges_of
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import Interior
from declare.stages.risk.indoors import Shelter, excess_over, is_named, lie_within, shelter_from
from declare.stages.risk.occupancy import Group, Occupancy
from declare.stages.sharing import shared_batch

_CORE = 5.0  # m; within it, the pieces of a route get no shorter
_RINGS = np.linspace(0, SPAN, 61)  # σ
_MOST_KEPT = 12  # scattered groups; each takes up to 9 kB for each footprint


def stretches_for(
    route: Sequence[Point], group: Group, reach: float, step: float
) -> tuple[Stretches, Flags]:
    """The route in pieces over which the group's lot changes little; and which can reach it.

    A piece is about `step` times its distance long.
    """
    import shapely

    if corners := group.polygon or group.route:
        shape = (shapely.Polygon if group.polygon else shapely.LineString)(corners)
        size = math.sqrt(area_and_centre(corners)[0]) if group.polygon else length_of(corners)
        # Along a straight side nothing changes, so the pieces are short only near these.
        marks = np.vstack(
            [landmarks(route, corners, closed=bool(group.polygon)), turns_of(route, reach)]
        )
        marks = np.vstack([corners, marks[shapely.dwithin(shape, shapely.points(marks), reach)]])
        core = max(min(size, reach) / 2, 1.0)
        cut = Stretches.of(route, marks, lambda far: max(2 * step, 0.04) * np.hypot(far, core))
        return cut, np.asarray(shapely.dwithin(shape, shapely.points(cut.middles), reach))
    at, spread = np.array([group.at]), group.spread
    cut = Stretches.of(
        route, at, lambda far: np.hypot(step * np.hypot(far, _CORE), 6 * step * spread)
    )
    return cut, np.hypot(*(cut.middles - at).T) <= reach + SPAN * spread


class View:
    """Each column is one group, seen from one position of the source."""

    def __init__(
        self,
        occupancy: Occupancy,
        places: Integers,
        sources: Floats,
        interior: Interior | None,
        bearings: int = BEARINGS,
        roses: Floats | None = None,
    ) -> None:
        """A round zone needs only one of the `bearings`.

        With `roses`, which are for points only, the mean under each takes the place of a bearing.
        """
        self._occupancy, self._places, self._sources = occupancy, places, sources
        self._interior, self._roses = interior, roses
        self._bearings = bearings if roses is None else len(roses)
        self._scattered = np.isin(places, occupancy.scattered)
        named = [is_named(interior, own.building) for own in occupancy.groups] if interior else []
        self._named = np.array(named, bool)[places] if interior else np.zeros(len(places), bool)
        columns = np.flatnonzero(self._scattered)
        seen_from = [(x, y) for x, y in sources[columns].tolist()]
        scatters = occupancy.scatters(places[columns].tolist(), seen_from)
        self._scatters = dict(zip(columns.tolist(), scatters, strict=True))
        self.held: list[Shelter] = []  # for whoever holds them, so that they are made once

    def sample(
        self, footprint: Footprint, wanted: Flags | bool = True, *, lasting: bool = True
    ) -> Floats:
        """By layer, column and bearing; 0 in the columns that are not wanted.

        A footprint that is not `lasting` is made for this call, so nothing of it can be reused.
        """
        points, spread = wanted & ~self._scattered, np.flatnonzero(wanted & self._scattered)
        east, north = (self._occupancy.at[self._places[points]] - self._sources[points]).T
        layers = np.zeros((footprint.depth, len(self._places), self._bearings))
        layers[:, points] = (
            footprint.at_points(east, north, self._bearings)
            if self._roses is None
            else footprint.means_at_points(east, north, self._roses)
        )
        if len(spread):
            scatters = [self._scatters[column] for column in spread.tolist()]
            means = self._over(footprint, scatters) if lasting else footprint.over(scatters)
            layers[:, spread] = means[..., : self._bearings]
        return layers

    def _over(self, footprint: Footprint, scatters: Sequence[Scatter]) -> Floats:
        """An edit of one group spares the others' means, if they are few enough to keep."""
        if max(len(self._scatters), len(self._occupancy.scattered)) > _MOST_KEPT:
            return footprint.over(scatters)
        means = shared_batch(_means_over, [(footprint, own) for own in scatters])
        self._occupancy.latest.hold(means)
        return np.stack(means, axis=1)

    def states(self, impact: Impact) -> Floats:
        """The lethality unprotected, clothed and indoors, by column and bearing."""
        states = np.tensordot(impact.harm.mixing, self.sample(impact.footprint), 1)
        changes = self._occupancy.air_changes[self._places]
        # Those in the room that leaks need no shelter's footprint, which is costly.
        for own in set(changes[~self._named].tolist()):
            if shelter := shelter_from(impact, own):
                self.held.append(shelter)
                columns = changes == own
                states[2, columns] = self.sample(shelter.footprint, columns)[0, columns]
        if self._interior:
            self._fill(states, impact, self._interior)
        return states

    def _fill(self, states: Floats, impact: Impact, interior: Interior) -> None:
        groups, excess = self._occupancy.groups, excess_over(interior, impact)
        named = self._named
        at = self._occupancy.at[self._places]
        within = ~self._scattered & ~named & lie_within(interior, *at.T)
        inside = interior.lethality + self.sample(excess, named | within, lasting=False)
        states[:, within] = inside[[0, 1, 1]][:, within]
        # Those who name the building are out of it for as long as they are outdoors.
        states[::2, named] = inside[:, named]
        for column, (share, scatter) in self._parts_within.items():
            before = np.tensordot(impact.harm.mixing, impact.footprint.over([scatter]), 1)
            changes = groups[self._places[column]].air_changes
            if shelter := shelter_from(impact, changes):
                before[2] = shelter.footprint.over([scatter])[0]
            after = interior.lethality + excess.over([scatter])[[0, 1, 1]]
            states[:, column] += share * (after - before)[:, 0, : self._bearings]
        states.clip(0, 1, out=states)

    @cached_property
    def _parts_within(self) -> dict[int, tuple[float, Scatter]]:
        """Of the scattered who do not name the building: their share in it, and where that is."""
        parts, interior = {}, self._interior
        for column in np.flatnonzero(self._scattered).tolist():
            group = self._occupancy.groups[self._places[column]]
            if interior and not is_named(interior, group.building):
                east, north = self._sources[column].tolist()
                if part := _scatter_within(group, interior.polygon, (east, north)):
                    parts[column] = part
        return parts


def _means_over(pairs: Sequence[tuple[Footprint, Scatter]]) -> list[Floats]:
    """All the pairs have the same footprint."""
    means = pairs[0][0].over([scatter for _, scatter in pairs])
    return [means[:, place].copy() for place in range(len(pairs))]


@lru_cache(maxsize=64)
def _scatter_within(
    group: Group, polygon: tuple[Point, ...], source: Point
) -> tuple[float, Scatter] | None:
    x, y, shares = _part_within(group, polygon)
    if (share := float(shares.sum())) > 0:
        return share, Scatter.of_points(x - source[0], y - source[1], shares)
    return None


def _part_within(group: Group, polygon: Sequence[Point]) -> Floats:
    """Rows of x, y and the share of the group there, for points that cover its part in an area."""
    import shapely

    if group.at and group.spread:
        wedges = wedges_of(polygon, group.at, group.spread * _RINGS)
        near, far = (np.exp(-((own / group.spread) ** 2) / 2) for own in wedges[2:])
        east, north, area = wedges.cut(group.spread * _RINGS)
        shares = area * np.exp(-(east**2 + north**2) / (2 * group.spread**2))
        shares *= wedges.angle @ (near - far) / (2 * math.pi) / (shares.sum() or 1)
        return np.array([east + group.at[0], north + group.at[1], shares])
    room, found = shapely.Polygon(polygon), [np.empty((3, 0))]
    if group.route:
        # Side by side, since a road may run over itself.
        sides = shapely.linestrings(np.stack([group.route[:-1], group.route[1:]], axis=1))
        parts, whole = shapely.intersection(room, sides), length_of(group.route)
    else:
        shape = shapely.Polygon(group.polygon)
        parts, whole = room.intersection(shape), shape.area
    for part in shapely.get_parts(parts):
        if not (part.length if group.route else part.area):
            continue
        centre = part.centroid.coords[0]
        east, north, size = (
            points_along(np.array(part.coords) - centre)
            if group.route
            else wedges_of(part.exterior.coords, centre, RADII).cut(RADII)
        )
        found.append(np.array([east + centre[0], north + centre[1], size / whole]))
    return np.hstack(found)
