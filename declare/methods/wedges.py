"""A polygon as thin wedges about a source, so that no zone is too small to be seen in it."""

import math
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.geometry import Corners, circle_crossings, sides_of
from declare.methods.quadrature import unit_points

_AT_ONCE = 2_000_000  # rays x sides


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
        edges = np.append(rings, math.inf)
        first = np.searchsorted(edges, self.near, side="right") - 1
        count = np.searchsorted(edges, self.far) - first
        wedge = np.repeat(np.arange(len(count)), count)
        ring = first[wedge] + np.arange(len(wedge)) - np.repeat(np.cumsum(count) - count, count)
        near = np.maximum(self.near[wedge], edges[ring])
        far = np.minimum(self.far[wedge], edges[ring + 1])
        middle = 2 / 3 * (near**2 + near * far + far**2) / (near + far)
        bearing, area = self.bearing[wedge], self.angle[wedge] * (far - near) * (far + near) / 2
        return middle * np.sin(bearing), middle * np.cos(bearing), area


def wedges_of(corners: Corners, source: tuple[float, float], rings: Floats) -> Wedges:
    """A wedge ends at each whole degree, at each corner, and wherever a side crosses a ring."""
    start, step = sides_of(np.array(corners, dtype=float) - source)
    marks = np.vstack([start, circle_crossings(start, step, rings)])
    turns, degrees = np.arctan2(*marks.T), np.radians(np.arange(-180, 181))
    if (low := turns.min()) + 3 > (high := turns.max()):  # so the source is outside it
        degrees = degrees[(degrees > low) & (degrees < high)]
    cuts = np.unique(np.append(turns, degrees))
    nodes, weights = unit_points(2)
    bearings = (cuts[:-1, None] + np.diff(cuts)[:, None] * nodes).ravel()
    angles = (np.diff(cuts)[:, None] * weights).ravel()
    parts, batch = [], max(1, _AT_ONCE // len(start))
    for first in range(0, len(bearings), batch):
        own = bearings[first : first + batch, None]
        aside = start[:, 0] * np.cos(own) - start[:, 1] * np.sin(own)
        along = start[:, 0] * np.sin(own) + start[:, 1] * np.cos(own)
        next_aside, next_along = np.roll(aside, -1, axis=1), np.roll(along, -1, axis=1)
        # The whole line through the source is taken, since it always enters and leaves in pairs.
        ray, _ = crossed = np.nonzero((aside > 0) != (next_aside > 0))
        share = aside[crossed] / (aside[crossed] - next_aside[crossed])
        reach = np.maximum(along[crossed] + share * (next_along - along)[crossed], 0)
        near, far = reach[np.lexsort((reach, ray))].reshape(-1, 2).T
        kept = first + ray[::2][far > near]
        parts.append((bearings[kept], angles[kept], near[far > near], far[far > near]))
    return Wedges(*map(np.concatenate, zip(*parts, strict=True)))
