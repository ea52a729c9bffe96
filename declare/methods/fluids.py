"""The properties of a substance."""

import math
from dataclasses import dataclass

GRAVITY = 9.80665  # m/s², standard
GAS_CONSTANT = 8.314462618  # J/(mol K), SI
ATMOSPHERE = 101_325.0  # Pa, standard
ZERO_CELSIUS = 273.15  # K
BAR = 1e5  # Pa
RESIDUE_STEPS = 40


def gas_density(molar_mass: float, temperature: float, pressure: float = ATMOSPHERE) -> float:
    """kg/m³ of an ideal gas, for kg/mol, K and Pa."""
    return pressure * molar_mass / (GAS_CONSTANT * temperature)


@dataclass(frozen=True)
class ToxicProbit:
    """Y = a + b ln(Cⁿ t), with t in minutes and C in mg/m³, or in ppm by volume."""

    a: float
    b: float
    n: float
    in_ppm: bool = False


@dataclass(frozen=True)
class Residue:
    """How a mixture's vapour pressure falls as its pool evaporates, in RESIDUE_STEPS even steps."""

    share: float  # of the mass, that can evaporate
    boiling: tuple[float, ...]  # K, at which the vapour's own pressure is one atmosphere
    slope: tuple[float, ...]  # K, as `Fluid.vapour_slope`
    molar_mass: tuple[float, ...]  # kg/mol, of the vapour

    def first_pressure(self, temperature: float) -> float:
        """Pa, for K, before any has evaporated (Clausius-Clapeyron)."""
        return ATMOSPHERE * math.exp(self.slope[0] * (1 / self.boiling[0] - 1 / temperature))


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
    upper_flammable_limit: float = 1.0  # where it is not known, all of a rich cloud can burn
    low_reactivity: bool = False
    burning_rate: float | None = None  # kg/(m² s), of a very large pool
    extinction: float | None = None  # kβ, 1/m; None if the rate does not depend on the size
    soot_share: float = 0.0
    probit: ToxicProbit | None = None
    flash_point: float | None = None  # K, measured; None for a gas, or where it is not known
    never_liquid: bool = False  # acetylene, which is kept dissolved and leaves as a gas
    residue: Residue | None = None  # None for a pure liquid
    solute: "Fluid | None" = None  # for a solution in water: the gas that it gives off

    @property
    def volatile_share(self) -> float:
        """Of the liquid's mass, that can reach the air."""
        return self.residue.share if self.residue else 1.0

    def can_be_liquid(self, temperature: float) -> bool:
        if self.never_liquid:
            return False
        return self.critical_temperature is None or temperature < self.critical_temperature

    @property
    def gas_heat_capacity(self) -> float:
        """cp = γ/(γ - 1) · R/M, J/(kg K), of an ideal gas (Mayer's relation)."""
        ratio = self.heat_capacity_ratio
        return ratio / (ratio - 1) * GAS_CONSTANT / self.molar_mass

    @property
    def vapour_slope(self) -> float:
        """K: ln P against -1/T, which is a straight line (Clausius-Clapeyron).

        It runs to the critical point where that is known, and else follows the latent heat.
        """
        if self.critical_temperature and self.critical_pressure:
            span = 1 / self.boiling - 1 / self.critical_temperature
            return math.log(self.critical_pressure / ATMOSPHERE) / span
        return self.latent_heat * self.molar_mass / GAS_CONSTANT

    @property
    def dilution_heat(self) -> float:
        """J/kg, from the liquid to the gas once it is dilute in air. Ours.

        The slope gives it for single molecules. So it holds the heat that hydrogen fluoride's
        clusters take up as they part, and is near the latent heat for any other substance.
        """
        return max(self.latent_heat, self.vapour_slope * GAS_CONSTANT / self.molar_mass)

    def vapour_pressure(self, temperature: float) -> float:
        """Pa, for K, on the line of `vapour_slope` (Clausius-Clapeyron)."""
        rise = self.vapour_slope * (1 / self.boiling - 1 / temperature)
        return ATMOSPHERE * math.exp(min(rise, 50.0))

    def boiling_at(self, pressure: float) -> float:
        """K, for Pa near the atmosphere's (Clausius-Clapeyron)."""
        if pressure == ATMOSPHERE:
            return self.boiling
        return 1 / (1 / self.boiling - math.log(pressure / ATMOSPHERE) / self.vapour_slope)
