"""Britter and McQuaid's curves for a dense gas on flat ground, in CCPS's straight-line form."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences.fluids import GRAVITY

LARGEST_ALPHA = 1.0  # the curves end here
DENSE_PLUME = 0.15  # (g0 q / u³D)^⅓ from which a plume is dense; unverified
DENSE_PUFF = 0.20  # √(g0 V) / (u V^⅓) from which a puff is; unverified

# For each C/C0, the lines β = slope α + intercept that follow one another as α rises.
_Lines = Mapping[float, Sequence[tuple[float, float]]]
_PLUME: _Lines = {
    0.1: [(0, 1.75), (0.24, 1.88), (-0.50, 1.78)],
    0.05: [(0, 1.92), (0.36, 2.16), (0, 2.06), (-0.56, 1.96)],
    0.02: [(0, 2.08), (0.45, 2.39), (0, 2.25), (-0.54, 2.16)],
    0.01: [(0, 2.25), (0.49, 2.59), (0, 2.45), (-0.52, 2.35)],
    0.005: [(0, 2.40), (0.59, 2.80), (0, 2.63), (-0.48, 2.56)],
    0.002: [(0, 2.60), (0.39, 2.87), (0, 2.77), (-0.50, 2.71)],
}
_PUFF: _Lines = {
    0.1: [(0, 0.70), (0.26, 0.81), (0, 0.93)],
    0.05: [(0, 0.85), (0.26, 1.00), (-0.12, 1.12)],
    0.02: [(0, 0.95), (0.36, 1.19), (-0.26, 1.38)],
    0.01: [(0, 1.15), (0.34, 1.39), (-0.38, 1.66)],
    0.005: [(0, 1.48), (0.26, 1.62), (-0.30, 1.75)],
    0.002: [(0, 1.83), (-0.32, 1.92)],
    0.001: [(0, 2.075), (-0.27, 2.05)],
}
# Near the source C/C0 = K / (K + (x / scale)²), as GasDispersion.jl gives it.
_PLUME_NEAR, _PUFF_NEAR = 306.0, 3.24
# For a plume that holds to x/D = 30: this share of the way to where it would give 0.1.
_NEAR_SHARE = 30 / (3 * math.sqrt(_PLUME_NEAR))


def reduced_gravity(density: float, air_density: float) -> float:
    return GRAVITY * (density - air_density) / air_density


def cold_corrected(ratio: Floats, temperature_ratio: float) -> Floats:
    """C′ / (C′ + (1 - C′) Trelease / Tair): a cold gas swells as it warms."""
    return ratio / (ratio + (1 - ratio) * temperature_ratio)


@dataclass(frozen=True)
class Curve:
    """C/C0 along the wind, for one release in one weather."""

    alpha: float
    scale: float  # m: D of a plume, V^⅓ of a puff
    near: float
    betas: tuple[float, ...]
    ratios: tuple[float, ...]

    @property
    def end(self) -> float:
        """The distance of the last curve, where a passive model takes over."""
        return self.scale * math.pow(10, self.betas[-1])

    def ratio(self, distance: Floats) -> Floats:
        """Linear in β between the curves. Only up to `end`."""
        scaled = np.maximum(distance / self.scale, 1e-9)
        beta = np.log10(scaled)
        return np.where(
            beta < self.betas[0],
            self.near / (self.near + scaled**2),
            np.interp(beta, self.betas, self.ratios),
        )


def plume_curve(gravity: float, flow: float, wind: float) -> Curve:
    """α = 0.2 log10(g0² q / u⁵) and x = 10^β √(q/u), for q in m³/s."""
    return _curve(
        _PLUME, _PLUME_NEAR, 0.2 * math.log10(gravity**2 * flow / wind**5), math.sqrt(flow / wind)
    )


def puff_curve(gravity: float, volume: float, wind: float) -> Curve:
    """α = 0.5 log10(g0 V^⅓ / u²) and x = 10^β V^⅓."""
    scale = math.cbrt(volume)
    return _curve(_PUFF, _PUFF_NEAR, 0.5 * math.log10(gravity * scale / wind**2), scale)


def is_dense_plume(gravity: float, flow: float, wind: float) -> bool:
    return math.cbrt(gravity * flow / (wind**3 * math.sqrt(flow / wind))) >= DENSE_PLUME


def is_dense_puff(gravity: float, volume: float, wind: float) -> bool:
    return gravity > 0 and math.sqrt(gravity * volume) / (wind * math.cbrt(volume)) >= DENSE_PUFF


def _curve(table: _Lines, near: float, alpha: float, scale: float) -> Curve:
    # Past α = 1 the lines are carried on, and kept from crossing one another.
    betas = list(
        itertools.accumulate(
            (_beta(lines, alpha) for lines in table.values()),
            lambda last, beta: max(beta, last + 0.01),
        )
    )
    near_end = _NEAR_SHARE * min(math.pow(10, betas[0]), 3 * math.sqrt(near))
    return Curve(
        alpha, scale, near, (math.log10(near_end), *betas), (near / (near + near_end**2), *table)
    )


def _beta(lines: Sequence[tuple[float, float]], alpha: float) -> float:
    """The lines are joined where they cross: the printed breakpoints leave steps."""
    for (slope, intercept), (next_slope, next_intercept) in itertools.pairwise(lines):
        if alpha <= (next_intercept - intercept) / (slope - next_slope):
            return slope * alpha + intercept
    return lines[-1][0] * alpha + lines[-1][1]
