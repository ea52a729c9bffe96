"""Polygons on the site plan, contours of a map, and the plan's place on the Earth."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from declare.methods.chance import Floats

Corners = Sequence[tuple[float, float]]

_SAMPLES = 4000  # points that stand for an area
_EDGE_POINTS = 24
_EQUATOR_RADIUS, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # m; WGS 84


def is_simple_polygon(corners: Corners) -> bool:
    """It has an area, and its sides do not cross."""
    import shapely

    polygon = shapely.Polygon(corners)
    return bool(polygon.is_valid and polygon.area > 0)


def points_within(corners: Corners) -> Floats:
    """Evenly spread, as rows of x and y."""
    import shapely

    polygon = shapely.Polygon(corners)
    west, south, east, north = polygon.bounds
    count = min(500_000, int(_SAMPLES * (east - west) * (north - south) / polygon.area))
    # A golden-ratio lattice, which fills a narrow strip as well as a square.
    steps = np.arange(count) + 0.5
    points = np.column_stack(
        [
            west + (east - west) * steps / count,
            south + (north - south) * (steps * (math.sqrt(5) - 1) / 2 % 1),
        ]
    )
    inside = points[shapely.contains_xy(polygon, points[:, 0], points[:, 1])]
    return inside if len(inside) else shapely.get_coordinates(polygon.representative_point())


def exposed_points(corners: Corners, sources: Corners) -> list[tuple[float, float]]:
    """Where in an area the risk can be highest: along its edge, and nearest to each source."""
    import shapely

    polygon = shapely.Polygon(corners)
    along = shapely.line_interpolate_point(
        polygon.exterior, np.arange(_EDGE_POINTS) / _EDGE_POINTS, normalized=True
    )
    nearest = [
        shapely.shortest_line(polygon, shapely.Point(source)).coords[0] for source in sources
    ]
    found = [*corners, *shapely.get_coordinates(along).tolist(), *nearest]
    return list(dict.fromkeys((float(x), float(y)) for x, y in found))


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
    squared = _FLATTENING * (2 - _FLATTENING)
    bulge = 1 - squared * math.sin(angle) ** 2
    across = _EQUATOR_RADIUS / math.sqrt(bulge)
    along = across * (1 - squared) / bulge
    east, north = points.T
    rise = (north - east**2 * math.tan(angle) / (2 * across)) / along
    return np.column_stack(
        [
            longitude + np.degrees(east / (across * np.cos(angle + rise))),
            latitude + np.degrees(rise),
        ]
    )
