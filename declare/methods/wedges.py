"""A polygon as thin wedges about a source, so that no zone is too small to be seen in it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats, Integers
from declare.methods.compact import spans
from declare.methods.geometry import Corners, circle_crossings, sides_of
from declare.methods.quadrature import unit_points

_AT_ONCE = 500_000  # rays x sides
_CORNERS_AT_ONCE = 600  # of small polygons


class Wedges(NamedTuple):
    """Each is the part of a narrow sector that lies in the polygon. Metres and radians."""

    bearing: Floats  # clockwise from north
    angle: Floats
    near: Floats
    far: Floats

    @property
    def area(self) -> float:
        return float(self.angle @ ((self.far - self.near) * (self.far + self.near))) / 2

    def cut(self, rings: Floats) -> tuple[Floats, Floats, Floats]:
        """The pieces between rings: each one's centre, east and north of the source, and area."""
        return self.numbered_pieces(rings)[1]

    def numbered_pieces(self, rings: Floats) -> tuple[Integers, tuple[Floats, Floats, Floats]]:
        """The same, after the number of each one's wedge."""
        edges = np.append(rings, math.inf)
        first = np.searchsorted(edges, self.near, side="right") - 1
        count = np.searchsorted(edges, self.far) - first
        wedge, ring = np.repeat(np.arange(len(count)), count), spans(first, count)
        near = np.maximum(self.near[wedge], edges[ring])
        far = np.minimum(self.far[wedge], edges[ring + 1])
        middle = 2 / 3 * (near**2 + near * far + far**2) / (near + far)
        bearing, area = self.bearing[wedge], self.angle[wedge] * (far - near) * (far + near) / 2
        return wedge, (middle * np.sin(bearing), middle * np.cos(bearing), area)


def wedges_of(corners: Corners, source: tuple[float, float], rings: Floats) -> Wedges:
    """A wedge ends at each whole degree, at each corner, and wherever a side crosses a ring."""
    return _wedges(sides_of(np.array(corners, dtype=float) - source)[0][None], rings)[0]


def pieces_of(
    views: Sequence[tuple[Corners, tuple[float, float]]], rings: Floats
) -> Iterator[tuple[list[int], Integers, tuple[Floats, Floats, Floats]]]:
    """`wedges_of(corners, source, rings).cut(rings)` for many, some at a time.

    It gives the numbers of those views, which of them each piece belongs to, and the pieces.
    """
    alike: dict[int, list[int]] = {}
    for number, (corners, _) in enumerate(views):
        alike.setdefault(len(corners), []).append(number)
    for count, numbers in alike.items():
        sources = np.array([views[own][1] for own in numbers], dtype=float)
        polygons = np.array([views[own][0] for own in numbers], dtype=float) - sources[:, None]
        # Seen from near, one polygon has as many pieces as a town has from afar.
        width = np.hypot(*np.ptp(polygons, axis=1).T)
        small = 4 * width < np.hypot(*polygons[:, 0].T)
        together = np.flatnonzero(small)
        batches = np.array_split(together, 1 + len(together) * count // _CORNERS_AT_ONCE)
        for batch in filter(len, [*batches, *np.flatnonzero(~small)[:, None]]):
            wedges, owner = _wedges(polygons[batch], rings)
            wedge, pieces = wedges.numbered_pieces(rings)
            yield [numbers[own] for own in batch], owner[wedge], pieces


def _cuts(corners: Floats, rings: Floats) -> tuple[Floats, Integers]:
    """The bearings at which wedges end, in order round each polygon, and whose each is."""
    polygons, count = corners.shape[:2]
    start, step = corners.reshape(-1, 2), (np.roll(corners, -1, axis=1) - corners).reshape(-1, 2)
    turns, owners = np.arctan2(*start.T), np.arange(polygons).repeat(count)
    real = np.flatnonzero(step.any(axis=1))
    marks, side = circle_crossings(start[real], step[real], rings)
    low, high = (own(turns.reshape(-1, count), axis=1) for own in (np.min, np.max))
    outside = high - low < 3  # so the source is, and the other degrees miss the polygon
    first = np.where(outside, np.floor(np.degrees(low)), -180).astype(np.int64)
    degrees = np.where(outside, np.ceil(np.degrees(high)), 180).astype(np.int64) - first + 1
    cuts = np.concatenate([turns, np.arctan2(*marks.T), np.radians(spans(first, degrees))])
    owners = np.concatenate([owners, owners[real[side]], np.arange(polygons).repeat(degrees)])
    order = np.lexsort((cuts, owners))
    return cuts[order], owners[order]


def _wedges(corners: Floats, rings: Floats) -> tuple[Wedges, Integers]:
    """Of polygons with equally many corners, given from their sources; and whose each is."""
    cuts, owners = _cuts(corners, rings)
    gaps = np.flatnonzero((np.diff(owners) == 0) & (np.diff(cuts) > 0))
    widths, (nodes, weights) = np.diff(cuts)[gaps, None], unit_points(2)
    bearings, angles = (cuts[gaps, None] + widths * nodes).ravel(), (widths * weights).ravel()
    owners = owners[gaps].repeat(len(nodes))
    parts, batch = [], max(1, _AT_ONCE // corners.shape[1])
    for first in range(0, len(bearings), batch):
        own, whose = bearings[first : first + batch, None], owners[first : first + batch]
        east, north, cos, sin = corners[whose, :, 0], corners[whose, :, 1], np.cos(own), np.sin(own)
        aside, along = east * cos - north * sin, east * sin + north * cos
        next_aside, next_along = np.roll(aside, -1, axis=1), np.roll(along, -1, axis=1)
        # The whole line through the source is taken, since it always enters and leaves in pairs.
        ray, _ = crossed = np.nonzero((aside > 0) != (next_aside > 0))
        share = aside[crossed] / (aside[crossed] - next_aside[crossed])
        reach = np.maximum(along[crossed] + share * (next_along - along)[crossed], 0)
        near, far = reach[np.lexsort((reach, ray))].reshape(-1, 2).T
        kept = first + ray[::2][far > near]
        parts.append((kept, near[far > near], far[far > near]))
    kept, near, far = map(np.concatenate, zip(*parts, strict=True))
    return Wedges(bearings[kept], angles[kept], near, far), owners[kept]
