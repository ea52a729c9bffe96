"""The ground on which a field reaches a level, and the share of a crowd that stands on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import reach
from declare.methods.geometry import areas_above
from declare.methods.polar import FARTHEST, RADII

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

Field = Callable[[Floats, Floats], Floats]
# Degrees from the wind, closest where a plume is narrow.
_DEGREES = np.concatenate([np.arange(0, 6, 0.3), np.arange(6, 30, 1.0), np.arange(30, 181, 3.0)])
_RING = 1.025  # the ratio of two radii of the grid, and a little
_FINE = 5e-4  # of a zone's size; no map shows a smaller bend
_SEEDS = np.arange(2048) + 0.5


class Area(NamedTuple):
    shape: "BaseGeometry"  # x is downwind of the source, and y across
    reach: float  # m, in any direction


def areas_of(field: Field, levels: Sequence[float], *, is_round: bool = False) -> Iterator[Area]:
    """One for each level. The field is the same on both sides of the wind."""
    import shapely

    angles = np.radians(_DEGREES)

    def on_grid(radii: Floats, turn: Floats) -> Floats:
        x, y = (np.outer(radii, own) for own in (np.cos(turn), np.sin(turn)))
        return field(x.ravel(), y.ravel()).reshape(x.shape)

    if is_round:
        radii, values = RADII, on_grid(RADII, angles[:1]).repeat(len(angles), axis=1)
    else:
        found = (on_grid(RADII[::2], angles[::10]) >= min(levels)).any(axis=1)
        radii = RADII[: 2 * np.flatnonzero(found).max(initial=0) + 24]
        values = on_grid(radii, angles)
    downwind = reach(field, {str(place): level for place, level in enumerate(levels)})
    for level, axial in zip(levels, downwind.values(), strict=True):
        halves, furthest = [], 0.0
        for rings in areas_above(_DEGREES, radii, np.minimum(values, 1e3 * level), level):
            furthest = max(furthest, float(rings[0][:, 1].max()))
            outer, *holes = map(_on_ground, rings)
            for side in ((1, 1), (1, -1)):
                half = shapely.Polygon(outer * side, [hole * side for hole in holes])
                halves.append(shapely.make_valid(half, method="structure", keep_collapsed=False))
        far = furthest if furthest > _RING * axial else axial
        yield Area(shapely.union_all(halves), min(far, FARTHEST))


def _on_ground(ring: Floats) -> Floats:
    angle, radius = np.radians(ring[:, 0]), ring[:, 1]
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle).round(12)])


def placed(shape: "BaseGeometry", source: tuple[float, float], towards: float) -> "BaseGeometry":
    """On the site, with the wind blowing towards so many degrees clockwise from north."""
    import shapely

    east, north = math.sin(math.radians(towards)), math.cos(math.radians(towards))
    turn = np.array([[east, north], [-north, east]])
    return shapely.transform(shape, lambda points: points @ turn + source)


def rings_of(shape: "BaseGeometry") -> list[Floats]:
    """Outer rings run anticlockwise, and holes the other way."""
    import shapely

    plain = shape.simplify(_FINE * math.sqrt(shape.area))
    parts = shapely.get_parts(shapely.orient_polygons(plain))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)]


def gaussian_points(at: tuple[float, float], spread: float) -> Floats:
    """x and y of points that part a round Gaussian into equal shares: a sunflower's seeds."""
    radius = spread * np.sqrt(-2 * np.log(_SEEDS / len(_SEEDS)))
    turn = _SEEDS * math.pi * (3 - math.sqrt(5))
    return np.array([at[0] + radius * np.cos(turn), at[1] + radius * np.sin(turn)])
