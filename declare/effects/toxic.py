"""A cloud that poisons those who breathe it."""

from collections.abc import Iterator, Mapping

from declare.effects import limits
from declare.effects.effect import Conditions, Effect, Table
from declare.messages import Message
from declare.methods.consequences.fluids import gas_density
from declare.methods.consequences.gas import Cloud, Dispersal
from declare.methods.consequences.release import Release
from declare.methods.fields import HazardField
from declare.methods.harm.lethality import LETHALITY_LEVELS, Lethality, Poison


def _poison(conditions: Conditions) -> Poison:
    fluid, air = conditions.release.contents.fluid, conditions.air
    if fluid.probit is None:
        raise ValueError("a toxic cloud needs a probit")
    density = gas_density(fluid.molar_mass, air.temperature)
    return Poison(fluid.probit, density, conditions.settings["indoor_toxic_share"])


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    least = conditions.settings["least_lethality"]
    return Lethality(HazardField(gas=cloud), least, _poison(conditions))


def _lacks(release: Release) -> Message | None:
    if release.contents.fluid.probit:
        return None
    return Message("a toxic cloud needs the substance's probit: give it a 'probit'")


def _limits(
    conditions: Conditions, cloud: Cloud | None, distances: Mapping[str, float]
) -> Iterator[Message]:
    if cloud:
        yield from limits.of_cloud(cloud, distances["lethality_1"])


EFFECT = Effect(
    name=Message("Toxic cloud"),
    model=_model,
    distances=lambda _: {},
    table=Table(Message("Toxic clouds: distances, m"), (*LETHALITY_LEVELS, "furthest")),
    settings=lambda *_: ("least_lethality", "indoor_toxic_share"),
    lacks=_lacks,
    limits=_limits,
    sources=("purple",),
    dispersal=lambda own: Dispersal(own.release, own.air),
)
