"""Polygons on the site plan, contours of a map, and the plan's place on the Earth."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from declare.methods.chance import Floats, Integers
from declare.methods.compact import spans

Corners = Sequence[tuple[float, float]]

_EQUATOR_RADIUS, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # m; WGS 84


def is_simple_polygon(corners: Corners) -> bool:
    """It has an area, and its sides do not cross."""
    import shapely

    polygon = shapely.Polygon(corners)
    return bool(polygon.is_valid and polygon.area > 0)


def area_and_centre(corners: Corners) -> tuple[float, tuple[float, float]]:
    """m² and m, by the shoelace formula."""
    start = np.subtract(corners, corners[0])
    end = np.roll(start, -1, axis=0)
    cross = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    east, north = (corners[0] + cross @ (start + end) / (3 * cross.sum())).tolist()
    return abs(float(cross.sum())) / 2, (east, north)


def length_of(route: Corners) -> float:
    return math.fsum(math.dist(*ends) for ends in itertools.pairwise(route))


def sides_of(corners: Floats) -> tuple[Floats, Floats]:
    """Where each side starts, and the step to its end. A repeated corner makes no side."""
    step = np.roll(corners, -1, axis=0) - corners
    return corners[step.any(axis=1)], step[step.any(axis=1)]


def circle_crossings(start: Floats, step: Floats, radii: Floats) -> tuple[Floats, Integers]:
    """The points at which the sides cross circles about the origin, and the side of each.

    The radii rise, and only those that a side spans are tried.
    """
    squared = (step**2).sum(axis=1)
    foot = -(start * step).sum(axis=1) / squared
    nearest = np.hypot(*(start + foot.clip(0, 1)[:, None] * step).T)
    furthest = np.maximum(np.hypot(*start.T), np.hypot(*(start + step).T))
    first, end = np.searchsorted(radii, [nearest, furthest])
    side = np.arange(len(start)).repeat(end - first)
    aside = ((start + foot[:, None] * step) ** 2).sum(axis=1)
    room = (radii[spans(first, end - first)] ** 2 - aside[side]) / squared[side]
    along = (foot[side, None] + np.sqrt(room.clip(0))[:, None] * [-1, 1]).ravel()
    on_side = (along > 0) & (along < 1)
    side = side.repeat(2)[on_side]
    return start[side] + along[on_side, None] * step[side], side


def points_along(route: Floats) -> tuple[Floats, Floats, Floats]:
    """The middles of short pieces of a line, east and north, and their lengths.

    Each is half a per cent of its distance from the origin at most, or 10 cm.
    """
    start, step, pieces = route[:-1], np.diff(route, axis=0), []
    while len(start):
        middle, length = start + step / 2, np.hypot(*step.T)
        long = length > np.maximum(0.005 * np.hypot(*middle.T), 0.1)
        pieces.append(np.column_stack([middle, length])[~long])
        start, step = np.vstack([start[long], middle[long]]), np.tile(step[long] / 2, (2, 1))
    east, north, length = np.vstack(pieces).T
    return east, north, length


def areas_above(x: Floats, y: Floats, values: Floats, level: float) -> list[list[Floats]]:
    """Each area where the map reaches `level`: its outer ring, anticlockwise, then its holes."""
    from contourpy import FillType, contour_generator

    # Risk falls about exponentially, so its logarithm interpolates better.
    logs = np.log(np.maximum(values, level * 1e-3))
    tracer: Any = contour_generator(x, y, logs, fill_type=FillType.OuterOffset)
    points, offsets = tracer.filled(math.log(level), math.inf)
    return [np.split(rings, starts[1:-1]) for rings, starts in zip(points, offsets, strict=True)]


def to_degrees(points: Floats, latitude: float, longitude: float) -> Floats:
    """Longitude and latitude of points given in metres east and north of a known one.

    By the ellipsoid's curvature there, to second order: within a metre over 10 km at mid latitudes.
    """
    angle = math.radians(latitude)
    across, along = _radii(angle)
    east, north = points.T
    rise = (north - east**2 * math.tan(angle) / (2 * across)) / along
    return np.column_stack(
        [
            longitude + np.degrees(east / (across * np.cos(angle + rise))),
            latitude + np.degrees(rise),
        ]
    )


def to_metres(degrees: Floats, latitude: float, longitude: float) -> Floats:
    """Metres east and north of a known point, from longitude and latitude: undoes `to_degrees`."""
    angle = math.radians(latitude)
    across, along = _radii(angle)
    rise = np.radians(degrees[:, 1] - latitude)
    turn = np.radians((degrees[:, 0] - longitude + 180) % 360 - 180)
    east = turn * across * np.cos(angle + rise)
    return np.column_stack([east, rise * along + east**2 * math.tan(angle) / (2 * across)])


def _radii(angle: float) -> tuple[float, float]:
    """Of the ellipsoid's curvature at a latitude in radians: across the meridian, and along it."""
    squared = _FLATTENING * (2 - _FLATTENING)
    bulge = 1 - squared * math.sin(angle) ** 2
    across = _EQUATOR_RADIUS / math.sqrt(bulge)
    return across, across * (1 - squared) / bulge
