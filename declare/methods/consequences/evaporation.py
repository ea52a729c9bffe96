"""Evaporation from a pool, in kg/(m² s)."""

import math

from declare.methods.consequences.fluids import gas_density

SCHMIDT_NUMBER = 0.8  # of a vapour in air (YB)
CONCRETE_CONDUCTIVITY = 1.28  # W/(m K) (YB)
CONCRETE_DIFFUSIVITY = 6.6e-7  # m²/s (YB)


def wind_driven_flux(
    wind: float, diameter: float, vapour_pressure: float, molar_mass: float, temperature: float
) -> float:
    """0.004786 u^0.78 D^-0.11 Sc^-0.67 Pv M / RT (Mackay and Matsugu, in YB)."""
    transfer = (
        0.004786
        * math.pow(wind, 0.78)
        * math.pow(diameter, -0.11)
        * math.pow(SCHMIDT_NUMBER, -0.67)
    )
    return transfer * gas_density(molar_mass, temperature, vapour_pressure)


def boiled_off(ground: float, boiling: float, latent_heat: float, seconds: float) -> float:
    """kg/m² in so many seconds on concrete: the integral of k (Tg - Tb) / (Lv √(παt))."""
    heat = (
        2
        * CONCRETE_CONDUCTIVITY
        * (ground - boiling)
        * math.sqrt(seconds / (math.pi * CONCRETE_DIFFUSIVITY))
    )
    return heat / latent_heat
