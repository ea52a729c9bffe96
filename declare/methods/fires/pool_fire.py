"""A burning pool, as a leaning cylinder of flame (YB 6.5.4). The flux is q = E F τ."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import HEAD_HEIGHT
from declare.methods.fires.radiation import transmissivity
from declare.methods.fluids import GRAVITY
from declare.methods.polar import bilinear

SOOT_EMISSION = 20_000.0  # W/m² (YB)
_STRIPS = 120  # around a flame
_GAPS = np.geomspace(0.02, 400, 36)  # from the pool's edge, in its radii
_ANGLES = math.pi * np.linspace(0, 1, 13) ** 1.5


class PoolFlame(NamedTuple):
    diameter: float  # m
    length: float  # m
    tilt: float  # rad from upright, downwind
    emission: float  # W/m²


def burning_rate(largest: float, extinction: float | None, diameter: float) -> float:
    """m″ = m∞ (1 - exp(-kβ D)), kg/(m² s), for kg/(m² s), 1/m and m.

    Babrauskas's: YB, equation 6.66, as quoted in petrolord-engines.
    """
    return largest * (-math.expm1(-extinction * diameter) if extinction else 1.0)


def pool_flame(
    diameter: float,
    burning: float,
    heat: float,
    *,
    wind: float,
    air_density: float,
    viscosity: float,
    radiated_share: float,
    soot_share: float,
) -> PoolFlame:
    """For m, kg/(m² s), J/kg, m/s at 10 m, kg/m³ and m²/s.

    YB, equations 6.12 to 6.14, 6.20 and 6.68 to 6.71, as quoted in petrolord-engines:

    L/D = 55 (m″ / (ρa √(gD)))^0.67 U^-0.21, with U = max(1, u / (g m″ D / ρa)^⅓)
    tan θ / cos θ = 0.666 Fr^0.333 Re^0.117
    E = (1 - s) Fs m″ Hc / (1 + 4 L/D) + s · 20 kW/m²
    """
    scaled_wind = max(1.0, wind / math.cbrt(GRAVITY * burning * diameter / air_density))
    slenderness = (
        55
        * math.pow(burning / (air_density * math.sqrt(GRAVITY * diameter)), 0.67)
        * math.pow(scaled_wind, -0.21)
    )
    lean = (
        0.666
        * math.pow(wind**2 / (GRAVITY * diameter), 0.333)
        * math.pow(wind * diameter / viscosity, 0.117)
    )
    clear = radiated_share * burning * heat / (1 + 4 * slenderness)
    tilt = math.asin(2 * lean / (1 + math.hypot(1, 2 * lean)))
    return PoolFlame(
        diameter,
        slenderness * diameter,
        tilt,
        (1 - soot_share) * clear + soot_share * SOOT_EMISSION,
    )


def cylinder_view(
    radius: float, length: float, tilt: float, x: Floats, y: Floats, base: float = 0.0
) -> tuple[Floats, Floats]:
    """The view factors of a leaning flame from the ground: for an upright surface and a level one.

    No unit, for m and radians. The flame's side is taken as narrow strips, and each is integrated
    exactly along its length. Mudan's closed form for the whole flame, which YB uses, fails under
    it. A flame that starts `base` metres up is the upper part of one that starts on the ground,
    further upwind.
    """
    x = x + base * math.tan(tilt)
    angle = (np.arange(_STRIPS) + 0.5) * 2 * math.pi / _STRIPS
    sin, cos = math.sin(tilt), math.cos(tilt)
    east, north = radius * np.cos(angle) - x[:, None], radius * np.sin(angle) - y[:, None]
    facing = -(np.cos(angle) * east + np.sin(angle) * north)
    point, _ = visible = np.nonzero(facing > 0)
    east, north = east[visible], north[visible]
    # How squarely each strip faces the point, times its width.
    weight = facing[visible] * cos * 2 * radius / _STRIPS
    # A ray to the strip is nearest + along · axis, and ray / |ray|⁴ is integrated along it.
    nearest, axis = (east * cos**2, north, -east * sin * cos), (sin, 0.0, cos)
    squared = np.maximum((east * cos) ** 2 + north**2, 1e-18)
    foot = east * sin + base / cos
    tip, gap = foot + length, np.sqrt(squared)
    at_foot, at_tip = 1 / (squared + foot**2), 1 / (squared + tip**2)
    turned = np.arctan2(length * gap, squared + foot * tip)
    across = weight * (tip * at_tip - foot * at_foot + turned / gap) / (2 * squared)
    along = weight * (at_foot - at_tip) / 2
    seen = [
        np.bincount(point, part * across + direction * along, len(x)).astype(float)
        for part, direction in zip(nearest, axis, strict=True)
    ]
    return np.hypot(seen[0], seen[1]), seen[2]


class PoolFire:
    """Its flux is that on the ground at any height, or that level with a raised flame's base."""

    seconds = math.inf

    def __init__(self, shape: PoolFlame, water_pressure: float, base: float = 0.0) -> None:
        self.shape, self.length, self._water_pressure = shape, shape.length, water_pressure
        self.base = base

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """q = E F τ, W/m², at points in m (YB, equation 6.4, as quoted in petrolord-engines)."""
        radius = self.shape.diameter / 2
        gap = np.maximum(np.hypot(x, y) - radius, 0)
        rows = np.log(np.clip(gap / radius, _GAPS[0], _GAPS[-1]) / _GAPS[0]) / math.log(
            _GAPS[1] / _GAPS[0]
        )
        columns = np.interp(np.abs(np.arctan2(y, x)), _ANGLES, np.arange(len(_ANGLES)))
        beyond = np.minimum(1.0, _GAPS[-1] * radius / np.maximum(gap, 1e-9)) ** 2
        if z is None:
            drop = max(self.base - HEAD_HEIGHT, 0.0)
            view = np.exp(bilinear(_log_view(self.shape, drop), rows, columns))
        else:
            below, view = np.maximum(self.base - z, 0), np.zeros(x.shape)
            for drop in np.unique(below).tolist():
                level, table = below == drop, _log_view(self.shape, drop)
                view[level] = np.exp(bilinear(table, rows[level], columns[level]))
        view *= beyond
        clear = transmissivity(self._water_pressure, gap)
        return np.where(gap > 0, self.shape.emission * view * clear, math.inf)

    peak_flux = flux


@lru_cache(maxsize=64)
def _log_view(flame: PoolFlame, base: float) -> Floats:
    """The view factor is smooth, so it is worked out at few points and interpolated."""
    ring = flame.diameter / 2 * (1 + _GAPS[:, None])
    x, y = (ring * np.cos(_ANGLES)).ravel(), (ring * np.sin(_ANGLES)).ravel()
    view = np.hypot(*cylinder_view(flame.diameter / 2, flame.length, flame.tilt, x, y, base))
    return np.asarray(np.log(np.clip(view, 1e-30 + 1e-9 * bool(base), 1)).reshape(len(_GAPS), -1))
