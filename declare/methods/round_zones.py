"""Danger zones whose lethality depends on distance alone, and their mean over a person's position.

A position is a round Gaussian of deviation σ, a distance d from the source. The distance to the
source then follows Rice's law, so the mean is a one-dimensional integral. Lengths are in metres.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from declare.methods.chance import Floats
from declare.methods.quadrature import unit_points
from declare.methods.wedges import Wedges

_POINT_SPREAD = 1e-9  # m; a smaller σ is a point
_SPAN = 9.0  # σ; the Gaussian has fallen by e^-40 there
_POINTS = 64
_FADED = 40.0  # decay · r, at which a zone is taken to end


@dataclass(frozen=True)
class Decay:
    """peak · exp(-decay · r)."""

    decay: float  # 1/m
    peak: float = 1.0

    def at(self, distance: Floats) -> Floats:
        """The lethality at so many metres: equation 14 of the paper on a declaration.

        The paper has the decay in place of the peak.
        """
        return self.peak * np.exp(-self.decay * distance)

    @property
    def end(self) -> float:
        return _FADED / self.decay

    def reach(self, lethality: float) -> float:
        """The distance beyond which the lethality stays lower."""
        return math.log(self.peak / lethality) / self.decay if self.peak > lethality else 0.0

    def _moment(self, near: Floats, far: Floats) -> Floats:
        """∫ lethality · r dr, from whichever end of the curve loses no digits."""
        from scipy.special import gammainc, gammaincc

        low, high = self.decay * near, self.decay * far
        part = np.where(
            low < 1, gammainc(2, high) - gammainc(2, low), gammaincc(2, low) - gammaincc(2, high)
        )
        return np.asarray(self.peak * part / self.decay**2)

    def _mean(self, distance: Floats, spread: Floats) -> Floats:
        # Decay times Gaussian is a Gaussian moved decay·σ² towards the source: integrate over that.
        centre = -self.decay * spread
        low = np.maximum(centre - _SPAN, -distance / spread)
        gap = np.maximum(low - centre, 0)
        start = np.maximum(distance + spread * low, 0)
        width = np.where(gap > 0, _tail_width(gap), centre + _SPAN - low)
        return _rice_integral(self.at, distance, spread, start, low, width)


@dataclass(frozen=True)
class Profile:
    """Linear between its points, level before the first, and 0 past the last."""

    distances: tuple[float, ...]
    lethalities: tuple[float, ...]

    def at(self, distance: Floats) -> Floats:
        return np.asarray(np.interp(distance, self.distances, self.lethalities, right=0.0))

    @property
    def end(self) -> float:
        return self.distances[-1]

    def reach(self, lethality: float) -> float:
        outer = None
        for distance, value in reversed(list(zip(self.distances, self.lethalities, strict=True))):
            if value >= lethality:
                if outer is None:
                    return distance
                return distance + (outer[0] - distance) * (value - lethality) / (value - outer[1])
            outer = distance, value
        return 0.0

    def _moment(self, near: Floats, far: Floats) -> Floats:
        """∫ lethality · r dr, for which two Gauss points are exact on each straight piece."""
        total, (points, weights) = np.zeros(len(near)), unit_points(2)
        for inner, outer in itertools.pairwise((0.0, *self.distances)):
            low, high = np.clip(near, inner, outer), np.clip(far, inner, outer)
            radius = low[:, None] + (high - low)[:, None] * points
            total += (high - low) * ((self.at(radius) * radius) @ weights)
        return total

    def _mean(self, distance: Floats, spread: Floats) -> Floats:
        total = np.zeros(len(distance))
        for inner, outer in itertools.pairwise((0.0, *self.distances)):
            near, far = (inner - distance) / spread, (outer - distance) / spread
            gap = np.abs(np.clip(0, near, far))
            limit = gap + _tail_width(gap)
            low = np.maximum(near, -limit)
            start = np.where(low > near, distance + spread * low, inner)
            total += _rice_integral(
                self.at, distance, spread, start, low, np.maximum(np.minimum(far, limit) - low, 0)
            )
        return total


RoundZone = Decay | Profile


def mean_lethality(zone: RoundZone, distance: Floats, spread: Floats) -> Floats:
    """For each person, with the distance and σ in m, by Rice's law.

    It stands for equations 15 and 16 of the paper on a declaration. It needs no raster, so it holds
    for any σ and any size of zone.
    """
    mean = zone.at(distance)
    if (roaming := spread > _POINT_SPREAD).any():
        mean[roaming] = np.minimum(zone._mean(distance[roaming], spread[roaming]), 1.0)
    return mean


def mean_over_area(zone: RoundZone, area: Wedges) -> float:
    return min(1.0, float(area.angle @ zone._moment(area.near, area.far)) / area.area)


def fit_decay(observed: Sequence[tuple[float, float]], peak: float | None) -> Decay:
    """Least squares on the lethality itself, so that places where nobody died count too.

    The peak is fitted, up to 1, unless it is given.
    """
    from scipy.optimize import least_squares

    distance, lethality = np.array(observed).T
    scale = float(distance[lethality > 0].max())

    def zone(guess: Floats) -> Decay:
        return Decay(math.exp(guess[0]) / scale, float(guess[1]) if peak is None else peak)

    def misses(guess: Floats) -> Floats:
        return np.asarray(zone(guess).at(distance) - lethality)

    fits = [
        least_squares(
            misses,
            [start, 0.9],
            bounds=([-20, 0], [20, 1]),
            method="dogbox",
            xtol=1e-14,
            ftol=1e-14,
            gtol=1e-14,
        )
        for start in (-2.0, 0.5, 3.0)
    ]
    return zone(min(fits, key=lambda fit: fit.cost).x)


def _tail_width(gap: Floats) -> Floats:
    """How far past `gap` deviations the Gaussian falls by as much as over `_SPAN`."""
    return np.asarray(_SPAN**2 / (np.hypot(gap, _SPAN) + gap))


def _rice_integral(
    lethality: Callable[[Floats], Floats],
    distance: Floats,
    spread: Floats,
    start: Floats,
    low: Floats,
    width: Floats,
) -> Floats:
    """From the radius `start`, `low` deviations past `distance`, over `width` of them."""
    from scipy.special import i0e

    points, weights = unit_points(_POINTS)
    step = width[:, None] * points
    radius = start[:, None] + spread[:, None] * step
    scaled = radius / spread[:, None]
    density = (
        scaled
        * np.exp(-((low[:, None] + step) ** 2) / 2)
        * i0e(scaled * (distance / spread)[:, None])
    )
    return np.asarray(width * ((lethality(radius) * density) @ weights))
