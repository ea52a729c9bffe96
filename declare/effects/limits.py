"""How a model that several effects share can be out of its range."""

from collections.abc import Iterator

from declare.messages import Message
from declare.methods.consequences import gaussian
from declare.methods.consequences.fluids import Air
from declare.methods.consequences.gas import Cloud
from declare.methods.consequences.release import Release
from declare.methods.consequences.settings import Limit

_HYDROCARBON_HEAT = (40e6, 51e6)  # J/kg, from benzene to methane
LIMITS = {
    Limit.BUOYANT: Message(
        "the gas is lighter than air, but the model keeps it on the ground, which overstates the "
        "zone"
    ),
    Limit.PAST_DENSE_CURVES: Message(
        "the cloud is denser or the wind lighter than the Britter–McQuaid curves cover (α over "
        "1), so they are carried on past their end"
    ),
    Limit.SHORT_RANGE: Message(
        "the cloud ends within 100 m, nearer than the Gaussian spreads were measured"
    ),
    Limit.LONG_RANGE: Message(
        "the cloud is dangerous past 10 km, further than the Gaussian spreads were measured, and "
        "is not followed past 30 km"
    ),
    Limit.NEAR_BOILING: Message(
        "the ground is barely warmer than the pool's boiling point, so its evaporation is "
        "understated"
    ),
    Limit.NEAR_CRITICAL: Message(
        "the contents are near their critical point or above 200 bar, where the simple property "
        "model is rough"
    ),
    Limit.NOT_A_HYDROCARBON: Message(
        "the flame's size comes from correlations for hydrocarbons, which this fuel is not"
    ),
    Limit.HUGE_POOL: Message(
        "with no bund the pool spreads over 100 m wide: give 'bund_area_m2' if anything would "
        "hold it"
    ),
    Limit.NO_CLOUD: Message(
        "the vapour does not reach its flammable limit in some weather, so there only a pool can "
        "burn"
    ),
}


def of_release(release: Release, air: Air) -> list[Message]:
    return [LIMITS[own] for own in Limit if own in release.limits(air.temperature)]


def of_cloud(cloud: Cloud, reach: float) -> Iterator[Message]:
    yield from (LIMITS[limit] for own in cloud.parts for limit in own.limits)
    if reach > gaussian.LONGEST_RANGE:
        yield LIMITS[Limit.LONG_RANGE]
    if 0 < reach < gaussian.SHORTEST_RANGE and not any(own.is_dense for own in cloud.parts):
        yield LIMITS[Limit.SHORT_RANGE]


def of_fuel(release: Release) -> Iterator[Message]:
    lowest, highest = _HYDROCARBON_HEAT
    if not lowest <= release.contents.fluid.combustion_heat <= highest:
        yield LIMITS[Limit.NOT_A_HYDROCARBON]
