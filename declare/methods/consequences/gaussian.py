"""Dispersion of a gas that moves with the air: the Gaussian plume and puff (CCPS 1999)."""

import math

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences.fluids import Stability, Terrain

SHORTEST_RANGE, LONGEST_RANGE = 100.0, 10_000.0  # m, for which Briggs gave his formulas

# Briggs: σy = a x (1 + b x)^-½ and σz = c x (1 + d x)^e, in metres.
_CROSSWIND_BEND = {"rural": 1e-4, "urban": 4e-4}  # b
_PLUME = {  # a, c, d, e
    "rural": {
        "A": (0.22, 0.20, 0.0, 0.0),
        "B": (0.16, 0.12, 0.0, 0.0),
        "C": (0.11, 0.08, 2e-4, -0.5),
        "D": (0.08, 0.06, 1.5e-3, -0.5),
        "E": (0.06, 0.03, 3e-4, -1.0),
        "F": (0.04, 0.016, 3e-4, -1.0),
    },
    "urban": {
        "A": (0.32, 0.24, 1e-3, 0.5),
        "B": (0.32, 0.24, 1e-3, 0.5),
        "C": (0.22, 0.20, 0.0, 0.0),
        "D": (0.16, 0.14, 3e-4, -0.5),
        "E": (0.11, 0.08, 1.5e-3, -0.5),
        "F": (0.11, 0.08, 1.5e-3, -0.5),
    },
}
_PUFF = {  # σy = a x^b and σz = c x^d
    "A": (0.18, 0.92, 0.60, 0.75),
    "B": (0.14, 0.92, 0.53, 0.73),
    "C": (0.10, 0.92, 0.34, 0.71),
    "D": (0.06, 0.92, 0.15, 0.70),
    "E": (0.04, 0.92, 0.10, 0.65),
    "F": (0.02, 0.89, 0.05, 0.61),
}


def plume_spread(x: Floats, stability: Stability, terrain: Terrain) -> tuple[Floats, Floats]:
    """σy and σz, x metres downwind."""
    a, c, d, e = _PLUME[terrain][stability]
    return a * x / np.sqrt(1 + _CROSSWIND_BEND[terrain] * x), c * x * (1 + d * x) ** e


def puff_spread(x: Floats, stability: Stability) -> tuple[Floats, Floats]:
    """σy, which is σx too, and σz."""
    a, b, c, d = _PUFF[stability]
    return a * x**b, c * x**d


def plume(
    rate: float,
    wind: float,
    across: Floats,
    up: Floats,
    y: Floats,
    z: float = 0.0,
    height: float = 0.0,
) -> Floats:
    """m / (2π u σy σz) exp(-y²/2σy²) [exp(-(z-h)²/2σz²) + exp(-(z+h)²/2σz²)]."""
    mirrored = (
        2.0
        if z == height == 0
        else sum(np.exp(-((z + h) ** 2) / (2 * up**2)) for h in (-height, height))
    )
    return np.asarray(
        rate / (2 * math.pi * wind * across * up) * np.exp(-(y**2) / (2 * across**2)) * mirrored
    )


def puff(amount: float, across: Floats, up: Floats, off_centre: Floats) -> Floats:
    """On the ground: 2M / ((2π)^1.5 σy² σz) exp(-r²/2σy²)."""
    centre = 2 * amount / ((2 * math.pi) ** 1.5 * across**2 * up)
    return np.asarray(centre * np.exp(-(off_centre**2) / (2 * across**2)))
