"""The circle and the sectors of a forecast, and the people in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.compact import Recent

Point = tuple[float, float]

_SAMPLES = 32  # along each side of an area, for aiming the sector
_ARC = 64  # sides in a quarter of a circle


class Sector(NamedTuple):
    radius: float  # km from the source
    half_angle: float  # degrees


@dataclass(frozen=True)
class Zone:
    """The forecast zone: the accident area, and a sector for each cloud about one axis."""

    accident_radius: float  # km
    sectors: tuple[Sector, ...]

    @property
    def depth(self) -> float:
        return max([self.accident_radius, *(own.radius for own in self.sectors)])

    @property
    def possible_area(self) -> float:
        """km², formula 30."""
        return math.pi * self.depth**2

    @property
    def area(self) -> float:
        """km², formulas 19 to 22. The last term of 20 and 21 is printed with the wrong sign."""
        inner = total = self.accident_radius**2
        covered = 0.0
        for radius, angle in sorted(self.sectors, reverse=True):
            total += (radius**2 - inner) * max(angle - covered, 0.0) / 180
            covered = max(covered, angle)
        return math.pi * total

    def half_angles(self, metres: Floats) -> Floats:
        """Radians either side of the axis that the zone covers at these distances."""
        parts = [Sector(self.accident_radius, 180.0), *self.sectors]
        widest = np.max([np.where(metres <= 1e3 * r, angle, 0.0) for r, angle in parts], axis=0)
        return np.asarray(np.radians(widest))

    def shape(self, source: Point, bearing: float) -> Any:
        """A Shapely polygon in metres, for an axis so many degrees clockwise from north."""
        import shapely

        fans = (shapely.Polygon(fan(source, bearing, own)) for own in self.sectors)
        return shapely.union_all([circle(source, self.accident_radius), *fans])


def circle(centre: Point, km: float) -> Any:
    import shapely

    shapely.prepare(shape := shapely.Point(centre).buffer(1e3 * km, quad_segs=_ARC))
    return shape


def fan(source: Point, bearing: float, sector: Sector) -> Floats:
    """The corners of a sector, in metres."""
    turns = np.radians(bearing + np.linspace(-1, 1, _ARC + 1) * sector.half_angle)
    arc = 1e3 * sector.radius * np.column_stack([np.sin(turns), np.cos(turns)])
    return np.asarray(np.vstack([(0.0, 0.0), arc]) + source)


def scattered(centre: Point, spread: float) -> Any:
    """Equally likely places of a person whose position is normal about the centre."""
    import shapely

    if not spread:
        return shapely.Point(centre)
    steps = [NormalDist(0, spread).inv_cdf((step + 0.5) / 20) for step in range(20)]
    return shapely.multipoints(np.stack(np.meshgrid(steps, steps), -1).reshape(-1, 2) + centre)


def share_within(place: Any, area: Any) -> float:
    """Of people who are spread evenly over points, a road or a polygon."""
    import shapely

    if area.covers(place):
        return 1.0
    if place.area:
        return float(place.intersection(area).area / place.area)
    if place.length:
        return float(min(place.intersection(area).length / place.length, 1.0))
    return float(shapely.intersects_xy(area, *shapely.get_coordinates(place).T).mean())


def _samples(part: Any) -> Floats:
    import shapely

    if part.area:
        west, south, east, north = part.bounds
        steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        x, y = np.meshgrid(west + steps * (east - west), south + steps * (north - south))
        if (inside := shapely.contains_xy(part, x, y)).any():
            return np.column_stack([x[inside], y[inside]])
        part = part.representative_point()
    elif part.length:
        steps = (np.arange(8 * _SAMPLES) + 0.5) / (8 * _SAMPLES)
        roads = shapely.multilinestrings([own for own in shapely.get_parts(part) if own.length])
        part = shapely.line_interpolate_point(roads, steps, normalized=True)
    return np.asarray(shapely.get_coordinates(part))


# Every unit looks at the same town.
_samples_of_whole = Recent[Any](lambda place: _samples(place).T.copy(), 20_000_000)


def fullest_bearing(zone: Zone, source: Point, groups: Sequence[tuple[Any, float]]) -> float:
    """Degrees from north at which the zone holds most people; east if that makes no difference.

    Each group is a place and how many are there.
    """
    reach = circle(source, zone.depth)
    edges, steps = [np.zeros(0)], [np.zeros(0)]
    for place, count in groups:
        if not (people := count * share_within(place, reach)):
            continue
        if reach.covers(place):
            east, north = _samples_of_whole.of(place) - np.array(source)[:, None]
        else:
            east, north = (_samples(place.intersection(reach)) - source).T
        half = zone.half_angles(np.sqrt(east**2 + north**2))
        turning = (half > 0) & (half < math.pi)
        towards, half = np.arctan2(east, north)[turning], half[turning]
        for side in (-1, 1):
            edge = towards + side * half
            edges.append(np.where(edge < 0, edge + math.tau, edge))
            steps.append(np.full(len(edge), -side * people / len(east)))
    at, step = np.concatenate(edges), np.concatenate(steps)
    if not len(at):
        return 90.0
    # Between two edges the count is constant, so a running sum finds the fullest stretch.
    order = np.argsort(at)
    at, held = at[order], np.cumsum(step[order])
    widths = np.diff(at, append=at[0] + math.tau)
    held[widths < 1e-9] = -math.inf
    best = np.argmax(np.where(held >= held.max() - 1e-9 * np.abs(step).sum(), widths, 0.0))
    return math.degrees(at[best] + widths[best] / 2) % 360
