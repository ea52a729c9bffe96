"""Where a risk is highest, in an area or along its edge.

A risk changes over lengths that go with the distance from its source. So the search looks closely
near each source, and at the corners where sharp edges of zones meet, and then climbs.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from declare.methods.chance import Floats, Integers
from declare.methods.geometry import circle_crossings, sides_of

Point = tuple[float, float]
Circle = tuple[Point, float]

_EDGE_STEP, _AREA_STEP = 0.02, 0.08  # of the distance from the nearest source
_FINEST = 0.25  # m
_LEAST_STEPS = 12  # across an area, however far off the sources are
_MOST_PAIRED = 40  # circles whose crossings with each other are looked at
_WITHIN = 1 - 1e-9  # of a circle's radius, so that a point on it is in the zone
_STARTS, _CLIMBS = 3, 7
_AT_ONCE = 512  # points, each against every source
_AROUND = np.array(sorted(itertools.product((-1, -0.5, 0, 0.5, 1), repeat=2), key=np.linalg.norm))


class Region(NamedTuple):
    corners: tuple[Point, ...]
    filled: bool = True  # False for its edge alone

    @property
    def shape(self) -> Any:
        import shapely

        return (shapely.Polygon if self.filled else shapely.LinearRing)(self.corners)


def nearest_source(points: Floats, sources: Sequence[Point]) -> Floats:
    distance, at = np.full(len(points), math.inf), np.array(sources)
    for first in range(0, len(points) if len(at) else 0, _AT_ONCE):
        own = points[first : first + _AT_ONCE]
        squares = (own[:, :1] - at[:, 0]) ** 2 + (own[:, 1:] - at[:, 1]) ** 2
        distance[first : first + _AT_ONCE] = np.hypot(*(own - at[squares.argmin(axis=1)]).T)
    return distance


def along_edge(
    corners: Sequence[Point], sources: Sequence[Point], share: float, finest: float
) -> Floats:
    """The corners, and points between that are `share` of the distance to a source apart."""
    start, step = sides_of(np.array(corners, dtype=float))
    found, longest = [start], np.ptp(start, axis=0).max() / _LEAST_STEPS
    while len(start):
        middle, length = start + step / 2, np.hypot(*step.T)
        coarse = length > np.clip(share * nearest_source(middle, sources), finest, longest)
        found.append(middle[coarse])
        start, step = np.vstack([start[coarse], middle[coarse]]), np.tile(step[coarse] / 2, (2, 1))
    return np.vstack(found)


def _within(shape: Any, sources: Sequence[Point]) -> Floats:
    """The centres of squares that are halved until they are small beside their distance."""
    import shapely

    low, high = np.reshape(shape.bounds, (2, 2))
    whole = size = float((high - low).max())
    centres, found = low[None] + size / 2, []
    quarters = np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]) / 4
    while len(centres):
        inside = shapely.contains_xy(shape, *centres.T)
        found.append(centres[inside])
        wanted = np.clip(
            _AREA_STEP * nearest_source(centres, sources), 2 * _FINEST, whole / _LEAST_STEPS
        )
        touches = inside.copy()
        touches[~inside] = shapely.dwithin(shape, shapely.points(centres[~inside]), size)
        centres = (centres[touches & (size > wanted), None] + size * quarters).reshape(-1, 2)
        size /= 2
    return np.vstack(found)


def _where_circles_meet(circles: Sequence[Circle]) -> Floats:
    found = [(x, y + _WITHIN * radius) for (x, y), radius in circles]
    for (one, r), (other, s) in itertools.combinations(circles[:_MOST_PAIRED], 2):
        r, s, gap = _WITHIN * r, _WITHIN * s, math.dist(one, other)
        if abs(r - s) < gap < r + s:
            along = (gap**2 + r**2 - s**2) / (2 * gap**2)
            aside = math.sqrt(max(0.0, r**2 / gap**2 - along**2))
            east, north = other[0] - one[0], other[1] - one[1]
            found += [
                (one[0] + along * east + side * north, one[1] + along * north - side * east)
                for side in (aside, -aside)
            ]
    return np.array(found).reshape(-1, 2)


def _onto(shapes: Any, points: Floats) -> Floats:
    """The nearest point of each one's shape."""
    import shapely

    moved, outside = points.copy(), ~shapely.contains_xy(shapes, *points.T)
    lines = shapely.shortest_line(
        np.broadcast_to(shapes, len(points))[outside], shapely.points(points[outside])
    )
    moved[outside] = shapely.get_coordinates(lines)[::2]
    return moved


@lru_cache(maxsize=1024)
def search_points(
    region: Region, sources: tuple[Point, ...], circles: tuple[Circle, ...]
) -> Floats:
    """`circles` are where a zone's lethality bends or jumps, the weightiest first."""
    import shapely

    shape = region.shape
    shapely.prepare(shape)
    start, step = sides_of(np.array(region.corners, dtype=float))
    found = [
        _onto(shape, np.array(sources).reshape(-1, 2)),
        along_edge(region.corners, sources, _EDGE_STEP, _FINEST),
        *(
            circle_crossings(start - centre, step, np.array([_WITHIN * radius]))[0] + centre
            for centre, radius in circles
        ),
    ]
    if region.filled:
        meeting = _where_circles_meet(circles)
        found += [_within(shape, sources), meeting[shapely.contains_xy(shape, *meeting.T)]]
    return np.vstack(found)


def highest(
    risk: Callable[[Floats, Integers], Floats],
    regions: Sequence[Region],
    sources: tuple[Point, ...],
    circles: tuple[Circle, ...],
) -> tuple[Floats, Floats]:
    """The worst point of each region, and the risk there.

    `risk` takes points, and for each the number of its region. All regions are searched at once.
    """
    own = [search_points(region, sources, circles) for region in regions]
    counts = [len(points) for points in own]
    values = risk(np.vstack(own), np.repeat(np.arange(len(own)), counts))
    best = np.vstack(
        [
            points[np.argsort(-part, kind="stable")[:_STARTS]]
            for points, part in zip(own, np.split(values, np.cumsum(counts)[:-1]), strict=True)
        ]
    )
    owner = np.repeat(np.arange(len(own)), _STARTS * len(_AROUND))
    shapes = np.array([region.shape for region in regions], dtype=object)[owner]
    reach = np.maximum(_AREA_STEP * nearest_source(best, sources), 2 * _FINEST)[:, None, None]
    for climb in range(_CLIMBS):
        tried = _onto(shapes, (best[:, None] + reach / 2**climb * _AROUND).reshape(-1, 2))
        values = risk(tried, owner).reshape(len(best), -1)
        best = tried.reshape(len(best), -1, 2)[np.arange(len(best)), values.argmax(axis=1)]
    tops = values.max(axis=1).reshape(len(own), _STARTS)
    return best.reshape(len(own), _STARTS, 2)[np.arange(len(own)), tops.argmax(axis=1)], tops.max(1)
