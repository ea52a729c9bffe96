"""How fast a substance leaves through a hole, and how much of it stays in the air.

Pressures are absolute, in Pa. Each flux is in kg/(m² s) of the hole.
"""

import math

import numpy as np

from declare.methods.blasts.bursts import flash_energy
from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE, GRAVITY, Fluid, gas_density
from declare.methods.tuning import Tuned

FULL_SPRAY = Tuned(
    0.17,
    "Flash fraction in the airborne share, which reaches 1 at 0.14",
    "1 at 0.145 (De Vaull and King) to 0.36 (Purple Book)",
    "Desert Tortoise, Goldfish",
)


def circle_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def liquid_flux(
    coefficient: float, density: float, pressure: float, head: Floats, ambient: float = ATMOSPHERE
) -> Floats:
    """Cd √(2ρ (P - Pa + ρgh)), kg/(m² s), for kg/m³, Pa and a head in m.

    YB, equations 2.194 to 2.196, as quoted in petrolord-engines.
    """
    drive = np.maximum(0.0, pressure - ambient + density * GRAVITY * head)
    return coefficient * np.sqrt(2 * density * drive)


def _throat_ratio(pressure: Floats, ratio: float, ambient: float) -> Floats:
    """The pressure in the hole over that in the vessel: the air's, or else the choking one."""
    return np.clip(ambient / pressure, (2 / (ratio + 1)) ** (ratio / (ratio - 1)), 1.0)


def gas_flux(
    coefficient: float, pressure: Floats, density: Floats, ratio: float, ambient: float = ATMOSPHERE
) -> Floats:
    """Cd √(2γ/(γ-1) Pρ (r^(2/γ) - r^((γ+1)/γ))), kg/(m² s), for Pa and kg/m³.

    r is Pa/P, or the choking ratio. CCPS 1999, as quoted in GasDispersion.jl.
    """
    r = _throat_ratio(pressure, ratio, ambient)
    expansion = r ** (2 / ratio) - r ** ((ratio + 1) / ratio)
    return coefficient * np.sqrt(2 * ratio / (ratio - 1) * pressure * density * expansion)


def flashing_flux(
    coefficient: float,
    fluid: Fluid,
    temperature: float,
    pressure: float,
    head: Floats,
    ambient: float,
) -> Floats:
    """A liquid that boils along a pipe chokes at Lv / (Δv √(T cp)) (Fauske; recalled).

    kg/(m² s), for K, Pa and m. Pressure above saturation adds a liquid flow in quadrature, and the
    flux never passes that of a liquid that does not boil.
    """
    saturation = min(pressure, fluid.vapour_pressure(temperature))
    swell = 1 / gas_density(fluid.molar_mass, temperature, saturation) - 1 / fluid.liquid_density
    liquid = liquid_flux(coefficient, fluid.liquid_density, pressure, head, ambient)
    if swell <= 0:
        return liquid
    choked = fluid.latent_heat / (swell * math.sqrt(temperature * fluid.liquid_heat_capacity))
    subcooled = liquid_flux(coefficient, fluid.liquid_density, pressure, head, saturation)
    return np.minimum(liquid, np.hypot(choked, subcooled))


def gas_jet_speed(fluid: Fluid, temperature: float, pressure: float, ambient: float) -> float:
    """v = ue + (Pe - Pa)/G, m/s, once the jet is at the air's pressure (Birch 1987; recalled).

    For K and Pa. e marks the throat, which the gas reaches isentropically, and G is the flux
    through it.
    """
    ratio = fluid.heat_capacity_ratio
    throat = float(_throat_ratio(np.array(pressure), ratio, ambient))
    cooled = temperature * math.pow(throat, 1 - 1 / ratio)
    speed = math.sqrt(2 * fluid.gas_heat_capacity * (temperature - cooled))
    flux = gas_density(fluid.molar_mass, cooled, throat * pressure) * speed
    return speed + (throat * pressure - ambient) / flux if flux else 0.0


def liquid_jet_speed(
    fluid: Fluid, temperature: float, flux: float, drive: float, ambient: float
) -> float:
    """v = G/ρ + (Psat - Pa)/G, m/s: the balance of momentum of a liquid that flashes (recalled).

    For K, kg/(m² s) and Pa. It is at most √(2 ΔP/ρ + 2 c (T - Tb - Tb ln(T/Tb))), which is all the
    work that the pressure `drive` and the liquid's own heat can do.
    """
    density = fluid.liquid_density
    push = min(max(fluid.vapour_pressure(temperature) - ambient, 0.0), drive)
    work = flash_energy(fluid, 1.0, temperature, ambient)  # J/kg
    most = math.sqrt(max(2 * drive / density, (flux / density) ** 2) + 2 * work)
    return min(flux / density + push / flux, most) if flux else 0.0


def flash_fraction(
    heat_capacity: float, temperature: float, boiling: float, latent_heat: float
) -> float:
    """x = cp (T - Tb) / Lv: the share that the liquid's own heat boils off.

    For J/(kg K), K and J/kg. An adiabatic balance of heat, with cp and Lv held constant.
    """
    return min(1.0, max(0.0, heat_capacity * (temperature - boiling) / latent_heat))


def airborne_share(flash: float) -> float:
    """min(1, 2x + (x/0.17)²) of the mass: vapour and spray together. The rest rains out.

    2x is the Purple Book's share for a small flash x, as quoted in open sources. The 0.17 is tuned.
    """
    return min(1.0, 2 * flash + (flash / FULL_SPRAY.value) ** 2)


def least_airborne_share(flash: float) -> float:
    """2x below a flash of x = 0.1, then (0.8x - 0.028)/0.26 up to 1, of the mass.

    The Purple Book's, as quoted in open sources. It is smaller than `airborne_share`.
    """
    return 2 * flash if flash < 0.1 else min(1.0, (0.8 * flash - 0.028) / 0.26)
