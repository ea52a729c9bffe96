"""What a release puts into the air: a jet or a burst, and the vapour of its pool."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from declare.methods.atmosphere import AIR_MOLAR_MASS, Air
from declare.methods.fluids import Fluid
from declare.methods.sources.emptying import steady_rates
from declare.methods.sources.pool import Evaporation, evaporate
from declare.methods.sources.release import Direction, Release

Purpose = Literal["fire", "dose"]  # which of the steady rates stands for a flow that changes


@dataclass(frozen=True)
class Vapour:
    """What a cloud starts from."""

    fluid: Fluid
    mass: float  # kg
    seconds: float  # at a steady rate; 0 for all at once
    enthalpy: float  # J/kg, over that of the dilute gas at the air's temperature
    height: float = 0.0  # m
    speed: float = 0.0  # m/s
    direction: Direction = "horizontal"
    diameter: float = 0.0  # m, of an area that it rises from at rest
    air: float = 0.0  # kg that each kg is mixed with already
    may_rise: bool = True


def vapours(cases: Sequence[tuple[Release, Air, Purpose]]) -> list[list[Vapour]]:
    """For each release in its weather. All the pools are worked out at once."""
    found = [[_direct(*case)] if case[0].airborne_mass else [] for case in cases]
    if pooled := [place for place, case in enumerate(cases) if case[0].pool_mass > 0]:
        for place, own in zip(
            pooled, evaporate([cases[place][:2] for place in pooled]), strict=True
        ):
            found[place].append(_from_pool(own, *cases[place]))
    return found


def _direct(release: Release, air: Air, purpose: Purpose) -> Vapour:
    held, fluid, mass = release.contents, release.contents.fluid, release.airborne_mass
    seconds = release.mass / getattr(release.steady, purpose)
    enthalpy = fluid.gas_heat_capacity * (held.temperature - air.temperature)
    if fluid.solute:
        # Above water's boiling point. The steam is left out, and with it the heat that would lift.
        share = fluid.volatile_share
        return Vapour(
            fluid.solute,
            mass * share,
            seconds,
            0.0,
            release.height,
            release.speed,
            release.direction,
        )
    if diameter := release.vapour_diameter:
        return Vapour(fluid, mass, seconds, enthalpy, release.height, diameter=diameter)
    if held.liquid:
        # The spray has still to take its heat from the air, which makes even ammonia dense.
        cold = fluid.gas_heat_capacity * (fluid.boiling_at(air.pressure) - air.temperature)
        enthalpy = cold - fluid.dilution_heat + fluid.latent_heat * held.flash * release.mass / mass
    return Vapour(fluid, mass, seconds, enthalpy, release.height, release.speed, release.direction)


def _from_pool(pool: Evaporation, release: Release, air: Air, purpose: Purpose) -> Vapour:
    """The vapour starts saturated, at the pool's mean size and temperature.

    It is kept on the ground even if it is light, which is cautious: no trial shows when it lifts.
    """
    fluid, mass = release.contents.fluid, float(pool.mass.sum())
    fluid = fluid.solute or fluid
    area, temperature, fraction = (
        float(pool.mass @ own) / mass for own in (pool.area, pool.temperature, pool.fraction)
    )
    mixed = max(1 / fraction - 1, 0.0) * AIR_MOLAR_MASS / fluid.molar_mass
    cold = fluid.gas_heat_capacity * (temperature - air.temperature)
    return Vapour(
        fluid,
        mass,
        mass / getattr(steady_rates(pool.mass, pool.seconds), purpose),
        cold - (fluid.dilution_heat - fluid.latent_heat),
        diameter=math.sqrt(4 * area / math.pi),
        air=mixed,
        may_rise=False,
    )
