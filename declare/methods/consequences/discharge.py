"""How fast a substance leaves through a hole, and how much of it stays in the air.

Pressures are absolute. Each flux is in kg/(m² s) of the hole.
"""

import math

from declare.methods.consequences.fluids import ATMOSPHERE, GRAVITY, Fluid, gas_density


def circle_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def liquid_flux(coefficient: float, density: float, pressure: float, head: float) -> float:
    """Cd √(2ρ (P - Pa + ρgh)) (YB 2.5.4)."""
    return coefficient * math.sqrt(
        2 * density * max(0.0, pressure - ATMOSPHERE + density * GRAVITY * head)
    )


def gas_flux(coefficient: float, pressure: float, density: float, ratio: float) -> float:
    """Cd √(2γ/(γ-1) Pρ (r^(2/γ) - r^((γ+1)/γ))), with r = Pa/P or the choking ratio (CCPS 1999)."""
    r = min(1.0, max(ATMOSPHERE / pressure, (2 / (ratio + 1)) ** (ratio / (ratio - 1))))
    expansion = r ** (2 / ratio) - r ** ((ratio + 1) / ratio)
    return coefficient * math.sqrt(2 * ratio / (ratio - 1) * pressure * density * expansion)


def flashing_flux(
    coefficient: float, fluid: Fluid, temperature: float, pressure: float, head: float
) -> float:
    """A liquid that boils along a pipe chokes at Lv / (Δv √(T cp)) (Fauske).

    Pressure above saturation adds a liquid flow in quadrature, and the flux never passes
    that of a liquid that does not boil.
    """
    saturation = min(pressure, fluid.vapour_pressure(temperature))
    swell = 1 / gas_density(fluid.molar_mass, temperature, saturation) - 1 / fluid.liquid_density
    liquid = liquid_flux(coefficient, fluid.liquid_density, pressure, head)
    if swell <= 0:
        return liquid
    choked = fluid.latent_heat / (swell * math.sqrt(temperature * fluid.liquid_heat_capacity))
    subcooled = liquid_flux(
        coefficient, fluid.liquid_density, pressure - saturation + ATMOSPHERE, head
    )
    return min(liquid, math.hypot(choked, subcooled))


def flash_fraction(
    heat_capacity: float, temperature: float, boiling: float, latent_heat: float
) -> float:
    """cp (T - Tb) / Lv: the share that the liquid's own heat boils off."""
    return min(1.0, max(0.0, heat_capacity * (temperature - boiling) / latent_heat))


def airborne_share(flash: float) -> float:
    """Vapour and spray together; the rest rains out (PB)."""
    return 2 * flash if flash < 0.1 else min(1.0, (0.8 * flash - 0.028) / 0.26)
