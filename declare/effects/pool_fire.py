"""A pool that burns."""

import math

from declare.effects import fire
from declare.effects.effect import Conditions, Effect
from declare.messages import Message
from declare.methods.consequences.fluids import AIR_VISCOSITY
from declare.methods.consequences.release import Release
from declare.methods.fields import HazardField
from declare.methods.fires.pool_fire import PoolFire, burning_rate, pool_flame

SETTINGS = (*fire.SETTINGS, "pool_radiated_share")


def flame_of(conditions: Conditions) -> PoolFire:
    """A pool that a leak feeds is no larger than can burn the flow."""
    release, air, settings = conditions
    fluid = release.contents.fluid
    largest = fluid.burning_rate or math.nan
    fed = release.pool_mass / release.seconds / largest if release.seconds else math.inf
    diameter = math.sqrt(4 * min(release.pool_area, fed) / math.pi)
    shape = pool_flame(
        diameter,
        burning_rate(largest, fluid.extinction, diameter),
        fluid.combustion_heat,
        wind=air.wind,
        air_density=air.density,
        viscosity=AIR_VISCOSITY,
        radiated_share=settings["pool_radiated_share"],
        soot_share=fluid.soot_share,
    )
    return PoolFire(shape, conditions.water_pressure)


def lacks_pool(release: Release) -> Message | None:
    if release.pool_mass <= 0:
        return Message("this release leaves no pool: choose jet_fire or fireball")
    if not release.contents.fluid.burning_rate:
        return Message(
            "a pool fire needs the substance's 'burning_rate_kg_m2_s': give it under 'properties'"
        )
    return None


EFFECT = Effect(
    name=Message("Pool fire"),
    model=lambda own, _: fire.burning(HazardField(flame=flame_of(own)), own),
    distances=fire.heat_distances,
    table=fire.TABLE,
    settings=lambda *_: SETTINGS,
    lacks=lambda release: fire.lacks_fuel(release) or lacks_pool(release),
    limits=lambda *_: (),
    sources=("yellow",),
)
