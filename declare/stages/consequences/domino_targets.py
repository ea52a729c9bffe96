"""Each unit as something that can be destroyed: its build, its size, and where its shell lies."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from declare.dossier.base import Point
from declare.dossier.equipment import Unit
from declare.methods.fields import HEAD_HEIGHT
from declare.methods.harm.escalation import Build
from declare.stages.consequences.contents import Holding
from declare.stages.consequences.standard_leaks import Leaks

_COLUMN = 4.0  # height over diameter, from which a vessel is elongated; chosen
_NEAREST_TWIN = 1.0  # m from a unit's centre to the shell of the next like one, at least; chosen
# Where a target is looked at: round its near side, or along its route in shares of the reach.
_ROUND = np.radians(np.linspace(-80, 80, 9))
_ALONG = np.array([-0.6, -0.3, -0.15, -0.05, 0, 0.05, 0.15, 0.3, 0.6])
_PIECES_IN_REACH, _MOST_PIECES = 100, 400  # of a route that is the source

# Points are complex here, north + i east, so that a point's angle is its bearing.
Offsets = np.typing.NDArray[np.complex128]


@dataclass(frozen=True)
class Target:
    key: str
    unit: Unit
    build: Build
    volume: float  # m³
    radius: float  # m
    height: float  # m

    def seen_from(self, origins: Offsets, reach: float) -> Offsets:
        """For each origin, a row of steps to points of the shell, the nearest among them."""
        if not self.unit.route:
            return self._near_side(as_offset(self.unit.at or (0.0, 0.0)) - origins)
        import shapely

        line = shapely.LineString(self.unit.route)
        nearest = shapely.line_locate_point(line, shapely.points(origins.imag, origins.real))
        along = np.clip(np.reshape(nearest, (-1, 1)) + reach * _ALONG, 0, line.length)
        east, north = shapely.get_coordinates(shapely.line_interpolate_point(line, along)).T
        return np.asarray((north + 1j * east).reshape(along.shape) - origins[:, None])

    def twins(self) -> Offsets:
        """The same from one unit of an entry to the next, which touches it on any side."""
        apart = self.radius + max(self.radius, _NEAREST_TWIN)
        return self._near_side(np.array([cmath.rect(apart, k * math.pi / 4) for k in range(8)]))

    def _near_side(self, centres: Offsets) -> Offsets:
        back = np.minimum(self.radius, np.abs(centres)) * np.exp(1j * np.angle(centres))
        return np.asarray(centres[:, None] - back[:, None] * np.exp(1j * _ROUND))


def as_offset(point: Point) -> complex:
    return complex(point[1], point[0])


def build_of(unit: Unit, holding: Holding | None) -> Build:
    """What is not known to be stronger is taken as an atmospheric tank, which is the weakest."""
    if unit.is_line or unit.type in ("drum", "cylinder"):
        return "small"
    if not (holding and holding.is_pressurised):
        return "atmospheric"
    tall = unit.height and unit.diameter and unit.height >= _COLUMN * unit.diameter
    return "elongated" if tall else "pressurised"


def targets_of(leaks: Leaks) -> Iterator[Target]:
    """Those above ground. One with no size given is a cylinder as tall as it is wide."""
    for key, unit in leaks.dossier.equipment.items():
        if unit.buried or unit.is_underground_tank or not (unit.at or unit.route):
            continue
        holding = leaks.holdings.get(key)
        volume = unit.volume_m3 or (holding.contents.vessel_volume if holding else 0.0)
        volume = 0.0 if unit.is_line else volume
        quarter = 4 * volume / math.pi
        width = unit.diameter or (
            math.sqrt(quarter / unit.height) if unit.height else math.cbrt(quarter)
        )
        height = unit.height or max(quarter / width**2 if width else 0.0, HEAD_HEIGHT)
        yield Target(key, unit, build_of(unit, holding), volume, width / 2, height)


def origins_along(route: tuple[Point, ...], target: Target, reach: float) -> tuple[Offsets, float]:
    """Even points of the part of a route that can reach the target, and the share of each."""
    import shapely

    line, unit = shapely.LineString(route), target.unit
    shape = shapely.LineString(unit.route) if unit.route else shapely.Point(unit.at or ())
    within = shape.buffer(reach + target.radius)
    # Side by side, so that a route that runs back on itself counts twice there.
    sides = shapely.linestrings(np.stack([route[:-1], route[1:]], axis=1))
    parts = shapely.get_parts(shapely.intersection(sides, within))
    parts = parts[shapely.length(parts) > 0]
    if not len(parts):
        return np.empty(0, dtype=complex), 0.0
    near = shapely.MultiLineString(list(parts))
    count = min(math.ceil(_PIECES_IN_REACH * near.length / reach), _MOST_PIECES)
    points = shapely.line_interpolate_point(near, (np.arange(count) + 0.5) / count * near.length)
    east, north = shapely.get_coordinates(points).T
    return north + 1j * east, near.length / line.length / count
