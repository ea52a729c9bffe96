"""The size and heat of a pool fire, a fireball and a jet fire. The flux is q = E F τ."""

import math
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences.fluids import GRAVITY

SOOT_EMISSION = 20_000.0  # W/m² (YB)
FIREBALL_WARMING = 1700.0  # K, of the liquid in the flame (YB)
JET_WIDTH = 0.15  # of the flame's length
# K of the length L = K m^0.4, in m for kg/s
JET_GAS, JET_LIQUEFIED_VAPOUR, JET_LIQUID = 12.5, 13.5, 15.0

_STRIPS = 120  # around a flame


def transmissivity(water_pressure: float, path: Floats) -> Floats:
    """τ = 2.02 (pw x)^-0.09, at most 1, for pw in Pa and x in m (YB)."""
    return np.minimum(1.0, 2.02 * np.maximum(water_pressure * path, 1.0) ** -0.09)


class PoolFlame(NamedTuple):
    diameter: float  # m
    length: float  # m
    tilt: float  # rad from upright, downwind
    emission: float  # W/m²


def burning_rate(largest: float, extinction: float | None, diameter: float) -> float:
    """m″ = m∞ (1 - exp(-kβ D)), kg/(m² s) (Babrauskas, in YB)."""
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
    """YB 6.5.4.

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
    radius: float, length: float, tilt: float, x: Floats, y: Floats
) -> tuple[Floats, Floats]:
    """The view factors of a leaning flame from the ground: for an upright surface and a level one.

    The flame's side is taken as narrow strips, and each is integrated exactly along its length.
    Mudan's closed form for the whole flame fails under it.
    """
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
    foot, tip, gap = east * sin, east * sin + length, np.sqrt(squared)
    at_foot, at_tip = 1 / (squared + foot**2), 1 / (squared + tip**2)
    turned = np.arctan2(length * gap, squared + foot * tip)
    across = weight * (tip * at_tip - foot * at_foot + turned / gap) / (2 * squared)
    along = weight * (at_foot - at_tip) / 2
    seen = [
        np.bincount(point, part * across + direction * along, len(x)).astype(float)
        for part, direction in zip(nearest, axis, strict=True)
    ]
    return np.hypot(seen[0], seen[1]), seen[2]


class Ball(NamedTuple):
    radius: float  # m; its centre is twice this above the ground
    seconds: float
    emission: float  # W/m²

    def view(self, ground_distance: Floats) -> Floats:
        return np.asarray(self.radius**2 / (ground_distance**2 + 4 * self.radius**2))


def fireball(mass: float, pressure: float, net_heat: float) -> Ball:
    """r = 3.24 M^0.325, t = 0.852 M^0.26, E = 0.00325 P^0.32 M H / (4π r² t) (YB 6.5.7).

    `net_heat`, J/kg, is that of combustion less what boils and warms the liquid.
    """
    radius, seconds = 3.24 * math.pow(mass, 0.325), 0.852 * math.pow(mass, 0.26)
    radiated = 0.00325 * math.pow(pressure, 0.32) * mass * max(net_heat, 0.0)
    return Ball(radius, seconds, radiated / (4 * math.pi * radius**2 * seconds))


def jet_length(factor: float, rate: float) -> float:
    return factor * math.pow(rate, 0.4)


def point_source_flux(power: float, distance: Floats) -> Floats:
    """Before the air absorbs any."""
    return np.asarray(power / (4 * math.pi * np.maximum(distance, 1e-3) ** 2))
