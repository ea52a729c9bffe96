"""The properties of a substance and of the air."""

import math
from dataclasses import dataclass
from typing import Literal

GRAVITY = 9.80665  # m/s², standard
GAS_CONSTANT = 8.314462618  # J/(mol K), SI
ATMOSPHERE = 101_325.0  # Pa, standard
ZERO_CELSIUS = 273.15  # K
BAR = 1e5  # Pa
AIR_MOLAR_MASS = 0.0289647  # kg/mol, dry air (U.S. Standard Atmosphere)
AIR_HEAT_CAPACITY = 1005.0  # J/(kg K), dry air near 290 K
AIR_VISCOSITY = 1.46e-5  # m²/s, kinematic, at 15 °C (U.S. Standard Atmosphere)

Stability = Literal["A", "B", "C", "D", "E", "F"]
Terrain = Literal["rural", "urban"]


def gas_density(molar_mass: float, temperature: float, pressure: float = ATMOSPHERE) -> float:
    return pressure * molar_mass / (GAS_CONSTANT * temperature)


@dataclass(frozen=True)
class Air:
    """One weather."""

    stability: Stability
    wind: float  # m/s at 10 m
    temperature: float  # K, of the ground too
    terrain: Terrain = "rural"

    @property
    def density(self) -> float:
        return gas_density(AIR_MOLAR_MASS, self.temperature)


@dataclass(frozen=True)
class ToxicProbit:
    """Y = a + b ln(Cⁿ t), with t in minutes and C in mg/m³, or in ppm by volume."""

    a: float
    b: float
    n: float
    in_ppm: bool = False


@dataclass(frozen=True)
class Fluid:
    molar_mass: float  # kg/mol
    boiling: float  # K, at one atmosphere
    latent_heat: float  # J/kg, at that point
    liquid_density: float  # kg/m³
    liquid_heat_capacity: float  # J/(kg K)
    heat_capacity_ratio: float
    critical_temperature: float | None = None  # K
    critical_pressure: float | None = None  # Pa
    combustion_heat: float = 0.0  # J/kg, net
    flammable_limit: float | None = None  # the lower one, a volume fraction
    low_reactivity: bool = False
    burning_rate: float | None = None  # kg/(m² s), of a very large pool
    extinction: float | None = None  # kβ, 1/m; None if the rate does not depend on the size
    soot_share: float = 0.0
    probit: ToxicProbit | None = None

    def can_be_liquid(self, temperature: float) -> bool:
        return self.critical_temperature is None or temperature < self.critical_temperature

    def vapour_pressure(self, temperature: float) -> float:
        """ln P is linear in 1/T (Clausius-Clapeyron).

        Above the boiling point the line runs to the critical point, where that is known.
        """
        slope = self.latent_heat * self.molar_mass / GAS_CONSTANT
        if temperature > self.boiling and self.critical_temperature and self.critical_pressure:
            span = 1 / self.boiling - 1 / self.critical_temperature
            slope = math.log(self.critical_pressure / ATMOSPHERE) / span
        return ATMOSPHERE * math.exp(min(slope * (1 / self.boiling - 1 / temperature), 50.0))
