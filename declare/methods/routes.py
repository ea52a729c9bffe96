"""Lines on the site plan: where to stand on one, and the mean of a field along it. Metres."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats, Integers
from declare.methods.geometry import Corners, length_of

Point = tuple[float, float]
Field = Callable[[Floats, Floats, Integers], Floats]
_FEW_TURNS = 5
_CORE = 2.0  # m; nothing changes much within so short a way of a source
_AT_ONCE = 2000  # points, each with up to some hundred steps


def chainage(route: Corners) -> Floats:
    """How far along the line each of its points is."""
    return np.append(0.0, np.cumsum(np.hypot(*np.diff(route, axis=0).T)))


def points_at(route: Corners, along: Floats) -> Floats:
    marks = chainage(route)
    return np.column_stack([np.interp(along, marks, own) for own in np.array(route).T])


def middle_of(route: Corners) -> Point:
    x, y = points_at(route, np.array([length_of(route) / 2]))[0].tolist()
    return x, y


def nearest_to(route: Corners, places: Sequence[Corners]) -> Point:
    """The point of the line that is nearest to any of these points or lines; else its middle."""
    import shapely

    if not places:
        return middle_of(route)
    shapes = shapely.GeometryCollection([shapely.LineString([*own, own[-1]]) for own in places])
    x, y = shapely.shortest_line(shapely.LineString(route), shapes).coords[0]
    return x, y


def landmarks(route: Corners, corners: Corners, *, closed: bool) -> Floats:
    """Where the line crosses the sides of a shape, and comes nearest to them."""
    import shapely

    line = shapely.LineString(route)
    sides = shapely.LineString([*corners, corners[0]] if closed else corners)
    met = [line.intersection(sides), shapely.shortest_line(line, sides)]
    return np.asarray(shapely.get_coordinates(met))


def turns_of(route: Corners, reach: float) -> Floats:
    """Its ends, and the turns that matter to a zone of this reach."""
    import shapely

    tolerance = min(reach, length_of(route)) / 4
    return np.asarray(shapely.get_coordinates(shapely.LineString(route).simplify(tolerance)))


class Stretches(NamedTuple):
    """A line cut into pieces. Each cut halves a piece, so the cuts of two such lines nest."""

    ends: Floats  # along the line, from 0 to its length
    middles: Floats  # rows of x and y

    @classmethod
    def of(cls, route: Corners, marks: Floats, step: Callable[[Floats], Floats]) -> "Stretches":
        """`step` gives the longest piece at each distance from the nearest of the `marks`."""
        ends = np.unique(chainage(route))
        low, high, cuts = ends[:-1], ends[1:], [ends]
        while len(low):
            middle = (low + high) / 2
            points, distance = points_at(route, middle), np.full(len(low), np.inf)
            for mark in marks:
                np.minimum(distance, np.hypot(*(points - mark).T), out=distance)
            long = high - low > step(distance)
            cuts.append(middle[long])
            low, high = np.append(low[long], middle[long]), np.append(middle[long], high[long])
        ends = np.unique(np.concatenate(cuts))
        return cls(ends, points_at(route, (ends[1:] + ends[:-1]) / 2))

    @property
    def shares(self) -> Floats:
        return np.asarray(np.diff(self.ends) / self.ends[-1])


def common_stretches(cut: Sequence[Stretches]) -> tuple[Floats, Integers]:
    """The shares of the pieces that all the cuts leave, and the piece of each that they lie in."""
    ends = np.unique(np.concatenate([own.ends for own in cut]))
    within = [np.searchsorted(own.ends, ends[:-1], side="right") - 1 for own in cut]
    return np.diff(ends) / ends[-1], np.array(within)


def mean_along(
    route: Corners,
    field: Field,
    reach: float,
    points: Floats,
    step: float,
) -> Floats:
    """At each point, the mean of a field whose source lies anywhere on the line.

    `field` takes east and north from the source, and the numbers of the points. Each point has its
    own sources, over the part within `reach` and `step` times their distance apart. So a short
    zone on a long line leaves no beads.
    """
    return _integral(
        np.array(route, dtype=float), field, reach, points, np.arange(len(points)), step
    ) / length_of(route)


def _integral(
    route: Floats, field: Field, reach: float, points: Floats, numbers: Integers, step: float
) -> Floats:
    total = np.zeros(len(points))
    if len(route) > _FEW_TURNS:
        # Each half of a winding line looks only at the points near it.
        for half in (route[: len(route) // 2 + 1], route[len(route) // 2 :]):
            (west, south), (east, north) = half.min(axis=0) - reach, half.max(axis=0) + reach
            x, y = points.T
            if len(near := np.flatnonzero((x > west) & (x < east) & (y > south) & (y < north))):
                total[near] += _integral(half, field, reach, points[near], numbers[near], step)
        return total
    for start, end in itertools.pairwise(route):
        if not (length := float(np.hypot(*(end - start)))):
            continue
        east, north = (end - start) / length
        x, y = (points - start).T
        along, aside = x * east + y * north, x * north - y * east
        chord = np.sqrt(np.maximum(reach**2 - aside**2, 0))
        low, high = np.maximum(-along, -chord), np.minimum(length - along, chord)
        reached = np.flatnonzero(high > low)
        for first in range(0, len(reached), _AT_ONCE):
            own = reached[first : first + _AT_ONCE]
            scale = np.hypot(aside[own], _CORE)
            since, until = np.arcsinh(low[own] / scale), np.arcsinh(high[own] / scale)
            counts = np.ceil((until - since) / step).astype(int) + 1
            row = np.repeat(np.arange(len(own)), counts)
            rank = np.arange(len(row)) - np.repeat(np.cumsum(counts) - counts, counts)
            width = (until - since) / counts
            turn = np.sinh(since[row] + (rank + 0.5) * width[row])
            whose = own[row]
            source = along[whose] + scale[row] * turn
            values = field(x[whose] - source * east, y[whose] - source * north, numbers[whose])
            sums = np.bincount(row, values * np.sqrt(1 + turn**2))
            total[own] += sums * 2 * scale * np.sinh(width / 2)
    return total
