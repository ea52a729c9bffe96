"""A loss of containment: what goes into the air at once, and what goes by way of a pool."""

import math
from dataclasses import dataclass

from declare.methods.consequences import discharge, evaporation
from declare.methods.consequences.fluids import (
    AIR_HEAT_CAPACITY,
    AIR_MOLAR_MASS,
    ATMOSPHERE,
    Air,
    Fluid,
    gas_density,
)
from declare.methods.consequences.settings import Limit, Outflow

_LEAST_WARMING = 10.0  # K; air or ground any closer to the boiling point gives little heat
_WIDEST_FREE_POOL = 100.0  # m; a plausibility bound, not a published one
_NEAR_CRITICAL = 0.9  # of the critical temperature
_HIGH_PRESSURE = 200e5  # Pa; real gases depart from the ideal by over a tenth about here
_FLASHING_LENGTH = 0.1  # m of pipe that a liquid needs to start boiling (Fauske)


@dataclass(frozen=True)
class Contents:
    fluid: Fluid
    mass: float  # kg
    temperature: float  # K
    pressure: float  # Pa, absolute
    liquid: bool
    head: float = 0.0  # m of liquid above the hole
    bund_area: float | None = None  # m²

    @property
    def flash(self) -> float:
        """1 for a gas."""
        if not self.liquid:
            return 1.0
        fluid = self.fluid
        return discharge.flash_fraction(
            fluid.liquid_heat_capacity, self.temperature, fluid.boiling, fluid.latent_heat
        )


@dataclass(frozen=True)
class Opening:
    """A hole; or with none, the whole contents in `seconds`, which is 0 for all at once."""

    hole: float | None = None  # m across
    seconds: float | None = None  # for a hole, until it is shut off
    pipe_length: float = 0.0  # m from the vessel to the hole

    @property
    def area(self) -> float:
        return discharge.circle_area(self.hole or 0.0)

    @property
    def hole_mm(self) -> float | None:
        return self.hole and self.hole * 1e3


@dataclass(frozen=True)
class Vapour:
    """What a dispersion model starts from: the substance, with any air already mixed in."""

    mass: float  # kg of the substance
    seconds: float  # 0 for a puff
    molar_mass: float  # of the substance
    temperature: float  # K
    fraction: float = 1.0  # of the substance, by volume
    width: float = 0.0  # m, of a pool

    @property
    def density(self) -> float:
        return gas_density(
            self.fraction * self.molar_mass + (1 - self.fraction) * AIR_MOLAR_MASS, self.temperature
        )

    @property
    def volume(self) -> float:
        """m³ of the mixture."""
        return self.mass / (self.fraction * gas_density(self.molar_mass, self.temperature))


@dataclass(frozen=True)
class Release:
    """The rate stays at its first value, which errs on the safe side."""

    contents: Contents
    mass: float  # kg
    seconds: float  # 0 for all at once
    pool_area: float  # m²
    longest: float  # s, for which a pool is followed

    @property
    def rate(self) -> float:
        """kg/s; infinite for all at once."""
        return self.mass / self.seconds if self.seconds else math.inf

    @property
    def airborne_mass(self) -> float:
        return self.mass * discharge.airborne_share(self.contents.flash)

    @property
    def pool_mass(self) -> float:
        return self.mass - self.airborne_mass

    @property
    def pool_diameter(self) -> float:
        return math.sqrt(4 * self.pool_area / math.pi)

    def vapours(self, air: Air, longest: float) -> list[Vapour]:
        """A puff and a pool are two clouds. A jet and its pool feed one."""
        found = [v for v in (self._direct(air), self._from_pool(air, longest)) if v and v.mass > 0]
        if len(found) < 2 or not self.seconds:
            return found
        mass = sum(vapour.mass for vapour in found)
        moles = [vapour.mass / vapour.fraction for vapour in found]
        return [
            Vapour(
                mass=mass,
                seconds=mass / sum(vapour.mass / vapour.seconds for vapour in found),
                molar_mass=found[0].molar_mass,
                temperature=sum(n * v.temperature for n, v in zip(moles, found, strict=True))
                / sum(moles),
                fraction=mass / sum(moles),
            )
        ]

    def limits(self, air_temperature: float) -> set[Limit]:
        held, fluid = self.contents, self.contents.fluid
        critical = fluid.critical_temperature or math.inf
        checks = {
            Limit.NEAR_BOILING: self.pool_mass > 0
            and 0 < air_temperature - fluid.boiling < _LEAST_WARMING,
            Limit.HUGE_POOL: held.bund_area is None and self.pool_diameter > _WIDEST_FREE_POOL,
            Limit.NEAR_CRITICAL: held.temperature > _NEAR_CRITICAL * critical
            if held.liquid
            else held.pressure > _HIGH_PRESSURE,
        }
        return {limit for limit, passed in checks.items() if passed}

    def _direct(self, air: Air) -> Vapour | None:
        held, fluid, mass = self.contents, self.contents.fluid, self.airborne_mass
        if not mass:
            return None
        warming = air.temperature - fluid.boiling
        if not held.liquid or warming < _LEAST_WARMING:
            # A gas jet mixes to the air's temperature; one stored colder stays so, and is denser.
            temperature = max(fluid.boiling, min(air.temperature, held.temperature))
            return Vapour(mass, self.seconds, fluid.molar_mass, temperature)
        # The spray takes its latent heat from the air that it draws in. That makes even ammonia
        # dense.
        spray = 1 - held.flash * self.mass / mass
        air_per_kg = spray * fluid.latent_heat / (AIR_HEAT_CAPACITY * warming)
        fraction = 1 / (1 + air_per_kg * fluid.molar_mass / AIR_MOLAR_MASS)
        return Vapour(mass, self.seconds, fluid.molar_mass, fluid.boiling, fraction)

    def _from_pool(self, air: Air, longest: float) -> Vapour | None:
        if self.pool_mass <= 0:
            return None
        fluid = self.contents.fluid
        if fluid.boiling < air.temperature:
            per_area = evaporation.boiled_off(
                air.temperature, fluid.boiling, fluid.latent_heat, longest
            )
            temperature, fraction = fluid.boiling, 1.0
            seconds = longest * min(1.0, self.pool_mass / (per_area * self.pool_area)) ** 2
        else:
            temperature = min(fluid.boiling, max(air.temperature, self.contents.temperature))
            pressure = fluid.vapour_pressure(temperature)
            per_area = longest * evaporation.wind_driven_flux(
                air.wind, self.pool_diameter, pressure, fluid.molar_mass, temperature
            )
            fraction = min(1.0, pressure / ATMOSPHERE)
            seconds = longest * min(1.0, self.pool_mass / (per_area * self.pool_area))
        mass = min(self.pool_mass, per_area * self.pool_area)
        return Vapour(
            mass,
            max(seconds, self.seconds),
            fluid.molar_mass,
            temperature,
            fraction,
            self.pool_diameter,
        )


def release(contents: Contents, opening: Opening, settings: Outflow) -> Release:
    """Never more than the contents. The mass is 0 where nothing drives a flow."""
    mass, seconds = contents.mass, opening.seconds or 0.0
    if opening.hole:
        rate = _flux(contents, opening, settings) * opening.area
        seconds = min(
            opening.seconds or math.inf, settings.longest_release, mass / rate if rate else math.inf
        )
        mass = min(mass, rate * seconds)
    pooled = mass * (1 - discharge.airborne_share(contents.flash)) / contents.fluid.liquid_density
    return Release(
        contents,
        mass,
        seconds,
        min(pooled / settings.pool_depth, contents.bund_area or math.inf),
        settings.longest_release,
    )


def _flux(held: Contents, opening: Opening, settings: Outflow) -> float:
    fluid = held.fluid
    if not held.liquid:
        density = gas_density(fluid.molar_mass, held.temperature, held.pressure)
        return discharge.gas_flux(
            settings.gas_discharge, held.pressure, density, fluid.heat_capacity_ratio
        )
    if held.flash and opening.pipe_length > _FLASHING_LENGTH:
        return discharge.flashing_flux(
            settings.liquid_discharge, fluid, held.temperature, held.pressure, held.head
        )
    return discharge.liquid_flux(
        settings.liquid_discharge, fluid.liquid_density, held.pressure, held.head
    )
