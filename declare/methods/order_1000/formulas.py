"""The order's formulas, under its own numbers and in its own units."""

import math
from typing import Literal

Stability = Literal["inversion", "isothermy", "convection"]

# The middle of each range that the order gives for ε. It reproduces the order's own tables.
STABILITY_PARAMETER = {"inversion": 0.15, "isothermy": 0.0, "convection": -0.15}
HORIZON = 4.0  # h for which a forecast is made (section III.1)
LONGEST_EVAPORATION = 24.0  # h, in formula 9
FURTHEST = 20.0  # km to which formula 2 holds
LARGE_VESSEL = 100.0  # t, above which the accident area is larger (section II.3)
HIGH_BUND_FROM = 2000.0  # t, above which formula 16 holds


def exponent(stability: Stability) -> float:
    """a = 0.57 exp(0.86 ε), with no unit: formula 3."""
    return 0.57 * math.exp(0.86 * STABILITY_PARAMETER[stability])


def primary_depth(tonnes: float, wind: float, dose: float, stability: Stability) -> float:
    """km over flat ground, for m/s and g·s/m³: formulas 2 and 4."""
    scale = 15.4 * math.exp(6.96 * STABILITY_PARAMETER[stability])
    return scale * math.pow(tonnes / (wind * dose), exponent(stability))


def secondary_depth(
    tonnes: float, hours: float, wind: float, dose: float, stability: Stability
) -> float:
    """km over flat ground, for the tonnes that evaporate in those hours: formulas 9 and 10."""
    scale = 16.84 * math.exp(6.87 * STABILITY_PARAMETER[stability])
    return scale / math.sqrt(hours) * math.pow(tonnes / (wind * dose), exponent(stability))


def threshold_dose(limit: float, *, irritant: bool) -> float:
    """g·s/m³, from the highest permitted concentration in mg/m³: formula 5."""
    return 14.4 * limit * (5 if irritant else 9)


def flashed_share(heat_capacity: float, superheat: float, latent_heat: float) -> float:
    """Q₁/Q, for kJ/(kg·K), K and kJ/kg: formula 6."""
    return min(max(heat_capacity * superheat / latent_heat, 0.0), 1.0)


def spill_diameter(volume: float, bund_height: float | None) -> float:
    """m, for m³ and m: formulas 14 (a height of 1 m), 15 (no bund) and 16."""
    return (1.22 / math.sqrt(bund_height) if bund_height else 5.04) * math.sqrt(volume)


def volatility(latent_heat: float, molar_mass: float, boiling: float, kelvin: float) -> float:
    """The vapour pressure in atmospheres, for kJ/kg, g/mol and K: the exponential of formula 17."""
    return math.exp(min(latent_heat * molar_mass / 8.31 * (1 / boiling - 1 / kelvin), 50.0))


def evaporation_rate(
    wind: float, molar_mass: float, diameter: float, kelvin: float, atmospheres: float
) -> float:
    """kg/(m²·s), for m/s, g/mol, m and K: formula 17."""
    return 0.041 * wind * molar_mass / (math.pow(diameter, 0.14) * kelvin) * atmospheres


def evaporation_hours(tonnes: float, rate: float, diameter: float) -> float:
    """h, for t, kg/(m²·s) and m: formulas 12 and 13."""
    return tonnes * 1e3 / (3600 * rate * math.pi * diameter**2 / 4)


def wind_factor(wind: float) -> float:
    """Кu, with no unit, for m/s: formula 27."""
    return 1 / (0.44 * wind + 0.56)


def accident_radius(tonnes: float, *, low_boiling: bool) -> float:
    """km, for t (section II.3). Of the range 0.2 to 0.3 km, the upper end."""
    if low_boiling:
        return 0.5 if tonnes <= LARGE_VESSEL else 1.0
    return 0.3 if tonnes <= LARGE_VESSEL else 0.5
