"""Contours along a route, where the risk can be far narrower than the map's cells."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.methods import geometry
from declare.methods.chance import Floats

_HALF_WIDTH = 4  # cells of the map
_FINEST, _LINES = 0.5, 24  # m from the route; and lines on each side of it
_SPARSER = 4  # than those, the lines across it near each end
_OVERLAP = 0.9  # of a strip's margin, within which it replaces the map; so no seam is left


class Strip(NamedTuple):
    """A fine map that lies along one straight part of a route."""

    start: Floats
    axes: Floats  # rows: the directions along it, and to its left
    along: Floats
    aside: Floats
    risk: Floats
    core: Floats  # the corners of the part in which it replaces the map


def strips_along(
    route: Sequence[Point],
    risk: Callable[[Floats, Floats], Floats],
    window: Floats,
    step: float,
    reaches: Sequence[float],
    marks: Floats,
) -> Iterator[Strip]:
    """`window` has two opposite corners. Lines pass through the `marks` and at the `reaches`."""
    half, box = _HALF_WIDTH * step, np.array(list(itertools.product(*window.T)))
    edges = np.outer([own for own in reaches if own < half / 1.1], [0.97, 1.03]).ravel()
    offsets = np.append(np.geomspace(min(_FINEST, half / 8), half, _LINES), edges)
    ends = np.append(offsets[:_LINES:_SPARSER], edges)
    offsets, ends = (np.concatenate([-own, [0.0], own]) for own in (offsets, ends))
    for start, end in itertools.pairwise(np.array(route, dtype=float)):
        if not (length := math.dist(start, end)):
            continue
        east, north = (end - start) / length
        axes = np.array([[east, north], [-north, east]])
        seen, beside = ((box - start) @ axes.T).T
        low, high = max(-half, seen.min()), min(length + half, seen.max())
        if low >= high or beside.min() > half or beside.max() < -half:
            continue
        own = (marks - start) @ axes.T
        own = own[(np.abs(own[:, 1]) < half) & (own[:, 0] > low) & (own[:, 0] < high)]
        evenly = np.linspace(low, high, math.ceil((high - low) / step) + 1)
        along = np.unique(np.concatenate([evenly, ends, length + ends, own[:, 0]]).clip(low, high))
        aside = np.union1d(offsets, own[:, 1])
        points = start + np.stack(np.meshgrid(along, aside), axis=-1) @ axes
        rim = _OVERLAP * half
        core = np.array([(-rim, -rim), (length + rim, -rim), (length + rim, rim), (-rim, rim)])
        yield Strip(
            start, axes, along, aside, risk(points[..., 0], points[..., 1]), start + core @ axes
        )


def refined(
    areas: list[list[Floats]], strips: Sequence[Strip], level: float, window: Floats
) -> list[list[Floats]]:
    """The map's areas at a level, with the strips' own in place of those that they cover."""
    import shapely
    from shapely.geometry.polygon import orient

    def shape(rings: list[Floats]) -> Any:
        return shapely.Polygon(rings[0], [own for own in rings[1:] if len(own) > 3]).buffer(0)

    coarse = shapely.union_all([shape(rings) for rings in areas if len(rings[0]) > 3])
    parts = [coarse.difference(shapely.union_all([shapely.Polygon(own.core) for own in strips]))]
    for strip in strips:
        parts += [
            shape([strip.start + ring @ strip.axes for ring in rings])
            for rings in geometry.areas_above(strip.along, strip.aside, strip.risk, level)
            if len(rings[0]) > 3
        ]
    whole = shapely.union_all(parts).intersection(shapely.box(*window.ravel()))
    polygons = [orient(own) for own in shapely.get_parts(whole) if own.area]
    return [[np.array(ring.coords) for ring in (own.exterior, *own.interiors)] for own in polygons]
