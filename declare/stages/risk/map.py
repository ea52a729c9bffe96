"""Location risk anywhere: the map, its contours, and how far they reach."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.methods import geometry
from declare.methods.chance import Floats
from declare.methods.polar import FARTHEST
from declare.methods.worst_point import Region, along_edge, nearest_source
from declare.stages.consequences.zones import DangerZone
from declare.stages.risk.field import RiskField
from declare.stages.risk.outcomes import RiskResult
from declare.stages.risk.strips import Strip, refined, strips_along
from declare.stages.sharing import shared, shared_by_content

LEVELS = (1e-4, 1e-5, 1e-6, 1e-7, 1e-8)  # 1/year
_POWERS = range(-1, -11, -1)  # of ten, at which a map of the site can have a level
CELLS = 200  # along the longer side; the method asks for 100 or more
_MOST_CELLS = 1500
_FAN, _STEPS = 180, 500  # rays in a whole turn about a corner, and points along each
_SMALL_ZONE, _MOST_SMALL_ZONES = 3, 30  # cells of the map; and how many get lines of their own
_WALL = 0.05  # m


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
    strips: tuple[Strip, ...] = ()

    def levels(self) -> list[float]:
        """The powers of ten that part this map, the highest first.

        They go below the usual ones only where those would leave it blank.
        """
        low, high = float(self.risk.min()), float(self.risk.max())
        decades = [float(f"1e{power}") for power in _POWERS]
        reached = [level for level in decades if level <= high]
        shown = [level for level in reached if level >= LEVELS[-1]]
        shown = shown if len(shown) > 1 else reached[:3]
        # One that covers the whole map hides all below it.
        return [level for level in shown if 10 * level > low or level == shown[0]]

    def areas_above(self, level: float) -> list[list[Floats]]:
        areas = geometry.areas_above(self.x, self.y, self.risk, level)
        window = np.array([self.x[[0, -1]], self.y[[0, -1]]]).T
        return refined(areas, self.strips, level, window) if self.strips else areas


def _field_of(
    zones: tuple[tuple[DangerZone, float], ...], timetable: tuple[float, ...]
) -> RiskField:
    return RiskField(zones, np.array([timetable]))


class RiskMap:
    """For an unprotected person who stays outdoors at one place all year."""

    def __init__(self, risk: RiskResult) -> None:
        self._dossier = risk.dossier
        self._zones = [(own.zone, own.frequency) for own in risk.outcomes if own.zone]
        timetable = tuple(risk.occupancy.timetable(None).tolist())
        self._field = shared(_field_of, tuple(self._zones), timetable)

    def at(self, x: Floats, y: Floats) -> Floats:
        return self._field.at(x, y)

    @cached_property
    def site(self) -> Window:
        """The fence, or with no site, what the plant and the workplaces cover."""
        dossier = self._dossier
        if dossier.site:
            return Window(0.0, 0.0, dossier.site.length, dossier.site.width)
        placed = [unit.at for unit in dossier.equipment.values() if unit.at]
        placed += [person.at for person in dossier.staff.values() if person.at]
        placed += [at for unit in dossier.equipment.values() for at in unit.route or ()]
        for enclosure in (*dossier.bunds.values(), *dossier.buildings.values()):
            placed += enclosure.polygon
        return Window.around(np.array(placed or [(0.0, 0.0)])).widened(0.1, 10.0)

    @property
    def _fence(self) -> tuple[Point, ...]:
        west, south, east, north = self.site
        return (west, south), (west, north), (east, north), (east, south)

    @cached_property
    def highest_at_fence(self) -> float:
        return float(self._field.highest([Region(self._fence, filled=False)])[1][0])

    @cached_property
    def _steps(self) -> Floats:
        """Distances past the fence, with that of each source beyond it."""
        sources = np.array(self._field.sources).reshape(-1, 2)
        beyond = np.hypot(*(sources - np.clip(sources, *self.site.corners)).T)
        return np.union1d(np.geomspace(1, FARTHEST, _STEPS) - 1, beyond)

    def _outwards(self, beyond: Floats) -> Floats:
        """Points along the rays from the nearest points of the fence through these."""
        start = np.clip(beyond, *self.site.corners)
        heading = (beyond - start) / np.hypot(*(beyond - start).T)[:, None]
        return np.asarray(start[:, None] + self._steps[:, None] * heading[:, None])

    def _outside(self, points: Floats) -> Floats:
        return np.asarray(points[(points != np.clip(points, *self.site.corners)).any(axis=1)])

    @cached_property
    def _rays(self) -> tuple[Floats, Floats]:
        """All round the fence, and closer together near each source. No map's step enters."""
        sources, (west, south, east, north) = self._field.sources, self.site.widened(0, 1.0)
        around = ((west, south), (west, north), (east, north), (east, south))
        turn = np.linspace(0, 2 * math.pi, _FAN, endpoint=False)
        fans = np.array(self._fence)[:, None] + np.column_stack([np.sin(turn), np.cos(turn)])
        facing = [[(x, south), (x, north), (west, y), (east, y), (x, y)] for x, y in sources]
        feet = np.array(facing).reshape(-1, 2)
        # Of sources that stand close together, as seen from the fence, one ray serves all.
        grain = 2 ** np.floor(np.log2(np.maximum(nearest_source(feet, sources) / 8, 1)))[:, None]
        _, apart = np.unique(np.hstack([feet // grain, grain]), axis=0, return_index=True)
        through = [along_edge(around, sources, 0.5, 2.0), fans.reshape(-1, 2), feet[apart]]
        through[1] = through[1][(through[1] != np.clip(through[1], *self.site.corners)).all(axis=1)]
        points = self._outwards(self._outside(np.vstack(through)))
        return points, shared_by_content(self._field.at, points[..., 0], points[..., 1])

    def _reached(self, risk: Floats, level: float) -> Floats:
        """On each ray, the furthest distance at which the risk has that level."""
        above = risk >= level
        last = risk.shape[1] - 2 - above[:, -2::-1].argmax(axis=1)
        near, far = (
            np.log(np.maximum(risk[np.arange(len(risk)), own], level * 1e-3))
            for own in (last, last + 1)
        )
        share = np.clip((near - math.log(level)) / np.maximum(near - far, 1e-12), 0, 1)
        reached = self._steps[last] + np.diff(self._steps)[last] * share
        return np.where(above[:, -1], math.inf, np.where(above.any(axis=1), reached, 0.0))

    def past_fence(self, level: float) -> float:
        """How far beyond the fence the risk reaches `level`, in metres; 0 if it does not."""
        (points, risk), furthest = self._rays, 0.0
        for closer in (0.5, 0.05, 0.0):
            reached = self._reached(risk, level)
            best, furthest = int(reached.argmax()), max(furthest, float(reached.max()))
            if not 0 < reached[best] < math.inf:
                break
            # The contour's tip may lie between two rays, so more are cast beside the best.
            tip = points[best, max(1, int(np.searchsorted(self._steps, reached[best])))]
            east, north = (tip - points[best, 0]) / math.dist(tip, points[best, 0])
            span = closer * nearest_source(tip[None], self._field.sources)[0]
            beside = tip + np.linspace(-span, span, 21)[:, None] * [-north, east]
            points = self._outwards(self._outside(beside))
            risk = self.at(points[..., 0], points[..., 1])
        return furthest

    @property
    def reaches_far(self) -> bool:
        """Whether a map of the site alone would cut off much of the contours."""
        return self.window().size > 1.5 * self.site.size

    def window(self, level: float = LEVELS[-1]) -> Window:
        """The site and all of the contour."""
        points, risk = self._rays
        return Window.around(np.vstack([self.site.corners, points[risk >= level]])).widened(0.06)

    def grid(self, window: Window) -> Grid:
        site = self._dossier.site
        step = min(
            window.size / CELLS,
            max(site.map_step, window.size / _MOST_CELLS) if site and site.map_step else math.inf,
        )
        marks = np.vstack([self._small_zones(step), self._walls()])
        x, y = (
            np.union1d(
                np.linspace(low, high, math.ceil((high - low) / step) + 1),
                np.clip(own, low, high),
            )
            for (low, high), own in zip(window.corners.T, marks.T, strict=True)
        )
        strips: list[Strip] = []
        for route in self._field.routes:
            reaches = {
                zone.distances()["lethality_1"] for zone, _ in self._zones if zone.route == route
            }
            strips += strips_along(route, self.at, window.corners, step, sorted(reaches), marks)
        return Grid(x, y, self.at(*np.meshgrid(x, y)), tuple(strips))

    def _walls(self) -> Floats:
        """Points on both sides of the corners of each interior, where the risk jumps."""
        corners = np.array([at for own in self._field.interiors for at in own]).reshape(-1, 2)
        return np.vstack([corners - _WALL, corners + _WALL])

    def _small_zones(self, step: float) -> Floats:
        """Points across each zone that could fall between the map's lines, the likeliest first."""
        reach: dict[Point, float] = {}
        for zone, _ in sorted(self._zones, key=lambda pair: -pair[1]):
            if not zone.route and 0 < (own := zone.distances()["lethality_1"]) < _SMALL_ZONE * step:
                reach.setdefault(zone.source, own)
        across = np.array([-2, *np.linspace(-1.2, 1.2, 11), 2])[:, None]
        points = [source + own * across for source, own in reach.items()]
        return np.array(points[:_MOST_SMALL_ZONES]).reshape(-1, 2)
