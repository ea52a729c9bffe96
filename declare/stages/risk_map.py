"""Location risk anywhere: the map, its contours, and how far they reach."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.methods import geometry
from declare.methods.chance import Floats
from declare.methods.polar import FARTHEST, PolarMap
from declare.methods.round_zones import RoundZone
from declare.stages.climate import PERIODS
from declare.stages.consequences import TypedZone
from declare.stages.risk import RiskResult

LEVELS = (1e-4, 1e-5, 1e-6, 1e-7, 1e-8)  # 1/year
CELLS = 200  # along the longer side; the method asks for 100 or more
_MOST_CELLS = 1500
_RAYS, _STEPS = 360, 500


class Window(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, points: Floats) -> "Window":
        return cls(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    @property
    def size(self) -> float:
        return max(self.east - self.west, self.north - self.south)

    @property
    def corners(self) -> Floats:
        return np.array([[self.west, self.south], [self.east, self.north]])

    def widened(self, share: float, least: float = 0.0) -> "Window":
        margin = max(share * self.size, least)
        return Window(
            self.west - margin, self.south - margin, self.east + margin, self.north + margin
        )


@dataclass(frozen=True)
class Grid:
    x: Floats
    y: Floats
    risk: Floats  # a row for each y

    def areas_above(self, level: float) -> list[list[Floats]]:
        return geometry.areas_above(self.x, self.y, self.risk, level)


class RiskMap:
    """For an unprotected person who stays outdoors at one place all year."""

    def __init__(self, risk: RiskResult) -> None:
        self._dossier = risk.dossier
        self._typed: dict[Point, dict[RoundZone, float]] = defaultdict(lambda: defaultdict(float))
        self._computed: dict[Point, PolarMap] = defaultdict(PolarMap)
        periods = dict(
            zip(PERIODS, (risk.audience.day_share, 1 - risk.audience.day_share), strict=True)
        )
        for outcome in risk.outcomes:
            if isinstance(zone := outcome.zone, TypedZone):
                self._typed[zone.source][zone.shape] += outcome.frequency
            for wind, impact in zone.impacts if zone and not isinstance(zone, TypedZone) else ():
                towards = np.sum(
                    [share * wind.towards[period] for period, share in periods.items()], axis=0
                )
                self._computed[zone.source].add(impact.footprint, outcome.frequency * towards)  # type: ignore[union-attr]

    def at(self, x: Floats, y: Floats) -> Floats:
        total = np.zeros(x.shape)
        for (east, north), zones in self._typed.items():
            distance = np.hypot(x - east, y - north)
            for shape, frequency in zones.items():
                total += frequency * shape.at(distance)
        for (east, north), polar in self._computed.items():
            total += polar.at(x - east, y - north)
        return total

    @cached_property
    def site(self) -> Window:
        """The fence, or with no site, what the equipment and the workplaces cover."""
        dossier = self._dossier
        if dossier.site:
            return Window(0.0, 0.0, dossier.site.length, dossier.site.width)
        placed = [unit.at for unit in dossier.equipment.values() if unit.at]
        placed += [person.at for person in dossier.staff.values() if person.at]
        return Window.around(np.array(placed or [(0.0, 0.0)])).widened(0.1, 10.0)

    @cached_property
    def _rays(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The risk along rays from the fence outwards. It does not depend on the map's step."""
        site, bearing = self.site, np.linspace(0, 2 * math.pi, _RAYS, endpoint=False)[:, None]
        centre, half = site.corners.mean(axis=0), np.diff(site.corners, axis=0)[0] / 2
        east, north = np.sin(bearing), np.cos(bearing)
        fence = 1 / np.maximum(np.abs(east) / half[0], np.abs(north) / half[1])
        along = fence + np.geomspace(1, FARTHEST, _STEPS) - 1
        x, y = centre[0] + along * east, centre[1] + along * north
        past = np.hypot(
            np.maximum(np.abs(x - centre[0]) - half[0], 0),
            np.maximum(np.abs(y - centre[1]) - half[1], 0),
        )
        return x, y, past, self.at(x, y)

    @property
    def highest_at_fence(self) -> float:
        return float(self._rays[3][:, 0].max())

    def past_fence(self, level: float) -> float:
        """How far beyond the fence the risk reaches `level`, in metres; 0 if it does not."""
        _, _, past, risk = self._rays
        inside, outside = risk[:, :-1], risk[:, 1:]
        if (risk[:, -1] >= level).any():
            return math.inf
        crossing = (inside >= level) & (outside < level)
        near, far = np.log(inside[crossing]), np.log(np.maximum(outside[crossing], level * 1e-3))
        share = np.clip((near - math.log(level)) / np.maximum(near - far, 1e-12), 0, 1)
        reached = past[:, :-1][crossing] + np.diff(past)[crossing] * share
        return float(reached.max(initial=0.0))

    @property
    def reaches_far(self) -> bool:
        """Whether a map of the site alone would cut off much of the contours."""
        return self.window().size > 1.5 * self.site.size

    def window(self, level: float = LEVELS[-1]) -> Window:
        """The site and all of the contour."""
        x, y, _, risk = self._rays
        reached = np.column_stack([x[risk >= level], y[risk >= level]])
        return Window.around(np.vstack([self.site.corners, reached])).widened(0.06)

    def grid(self, window: Window) -> Grid:
        site = self._dossier.site
        step = min(
            window.size / CELLS,
            max(site.map_step, window.size / _MOST_CELLS) if site and site.map_step else math.inf,
        )
        x, y = (
            np.linspace(low, high, math.ceil((high - low) / step) + 1)
            for low, high in window.corners.T
        )
        return Grid(x, y, self.at(*np.meshgrid(x, y)))
