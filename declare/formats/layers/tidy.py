"""Lines and areas in site metres, made into what a dossier can hold."""

from typing import Any

import numpy as np

from declare.methods.chance import Floats
from declare.methods.geometry import is_simple_polygon

_MOST_POINTS = 200  # of a shape that is taken as it is
_TOLERANCES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)  # m
_AREA_KEPT = 0.005  # the most by which simplifying may change an area or a length
_SLIP = 0.01  # of an area: loops that hold less are slips of the mouse
_SLIT = 0.04  # m; wide enough to survive rounding to the grid


def mended(ring: Floats, holes: list[Floats]) -> tuple[Any, bool]:
    """The area, and whether its sides had to be mended. None if it is not plainly one area."""
    import shapely

    area = shapely.Polygon(ring, [hole for hole in holes if len(hole) > 2])
    if area.is_valid:
        return area, False
    whole = shapely.make_valid(area, method="structure", keep_collapsed=False)
    largest = _largest(whole)
    return (largest if largest.area >= (1 - _SLIP) * whole.area else None), True


def thinned(geometry: Any) -> tuple[Any, float]:
    """With fewer points if it has very many, and the tolerance that this took."""
    import shapely

    best, taken = geometry, 0.0
    for tolerance in _TOLERANCES:
        if shapely.get_num_coordinates(best) <= _MOST_POINTS:
            break
        simpler = geometry.simplify(tolerance)
        kept = simpler.area / geometry.area if geometry.area else simpler.length / geometry.length
        if abs(kept - 1) > _AREA_KEPT:
            break
        if shapely.get_num_coordinates(simpler) < shapely.get_num_coordinates(best):
            best, taken = simpler, tolerance
    return best, taken


def corners(area: Any) -> list[list[float]] | None:
    """One ring on the grid. A slit joins each hole to the outside, so that the area is kept.

    None if the slits cut it apart.
    """
    import shapely

    whole = area.area
    for _ in range(len(area.interiors)):
        if area.interiors:
            way = shapely.shortest_line(
                area.exterior, shapely.MultiLineString(list(area.interiors))
            )
            area = _largest(area.difference(way.buffer(_SLIT / 2, cap_style="square")))
    if area.interiors or area.area < (1 - _SLIP) * whole:
        return None
    # Rounding can close a narrow inlet, and then more decimals are kept.
    rings = (on_grid(np.array(area.exterior.coords), places)[:-1] for places in (2, 3, 4, 6, 9))
    return next((own for own in rings if len(own) > 2 and is_simple_polygon(own)), None)


def on_grid(points: Floats, places: int = 2) -> list[Any]:
    """To the centimetre, with no point twice running."""
    points = np.round(points, places) + 0.0
    return list(points[np.r_[True, np.diff(points, axis=0).any(axis=1)]].tolist())


def _largest(geometry: Any) -> Any:
    import shapely

    parts = [own for own in shapely.get_parts(geometry) if own.geom_type == "Polygon"]
    return max(parts, key=lambda own: own.area, default=shapely.Polygon())
