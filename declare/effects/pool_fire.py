"""A pool that burns."""

import math

from declare.effects import fire
from declare.effects.effect import BodyConditions, Conditions, Effect, water_pressure
from declare.messages import Message
from declare.methods.atmosphere import AIR_VISCOSITY
from declare.methods.fields import HazardField
from declare.methods.fires.pool_fire import PoolFire, burning_rate, pool_flame
from declare.methods.fluids import Fluid
from declare.methods.sources.discharge import least_airborne_share
from declare.methods.sources.release import Release

SETTINGS = (*fire.SETTINGS, "pool_radiated_share")


def flame_of(conditions: Conditions, mass: float) -> PoolFire:
    """A pool that a leak feeds is no larger than can burn the flow."""
    release = conditions.release
    fluid = release.contents.fluid
    largest = fluid.burning_rate or math.nan
    fed = release.rate * mass / release.mass / largest
    diameter = math.sqrt(4 * min(release.area_of(mass), fed) / math.pi)
    return flame_over(fluid, diameter, conditions)


def flame_over(
    fluid: Fluid, diameter: float, conditions: Conditions | BodyConditions, base: float = 0.0
) -> PoolFire:
    _, air, settings = conditions
    shape = pool_flame(
        diameter,
        burning_rate(fluid.burning_rate or math.nan, fluid.extinction, diameter),
        fluid.combustion_heat,
        wind=air.standard_wind,
        air_density=air.density,
        viscosity=AIR_VISCOSITY,
        radiated_share=settings["pool_radiated_share"],
        soot_share=fluid.soot_share,
    )
    return PoolFire(shape, water_pressure(conditions), base)


def _rained_out(release: Release) -> float:
    """kg. Where a pool is said to burn, the rule that leaves more in it is the cautious one."""
    if release.vapour_diameter:
        return 0.0
    return release.mass * (1 - least_airborne_share(release.contents.flash))


def _lacks_pool(release: Release) -> Message | None:
    if _rained_out(release) <= 0:
        return Message("this release leaves no pool: choose jet_fire or fireball")
    return lacks_burning_rate(release.contents.fluid)


def lacks_burning_rate(fluid: Fluid) -> Message | None:
    if not fluid.burning_rate:
        return Message(
            "a pool fire needs the substance's 'burning_rate_kg_m2_s': give it under 'properties'"
        )
    return None


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Pool fire"),
    model=lambda own, _: fire.burning(
        HazardField(flame=flame_of(own, _rained_out(own.release))), own
    ),
    levels=fire.heat_levels,
    table=fire.TABLE,
    settings=lambda *_: SETTINGS,
    lacks=lambda release: fire.lacks_fuel(release.contents) or _lacks_pool(release),
    limits=lambda *_: (),
    sources=("yellow",),
)
