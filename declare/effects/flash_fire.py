"""A cloud that burns wherever it reaches its lower flammable limit, and lights its pool."""

from collections.abc import Iterator, Mapping

from declare.effects import fire, limits, pool_fire
from declare.effects.effect import BLAST_LEVELS, Conditions, Effect, Table
from declare.messages import Message
from declare.methods.consequences.gas import Cloud, Dispersal
from declare.methods.consequences.settings import Limit
from declare.methods.fields import HazardField, reach
from declare.methods.harm.lethality import Lethality


def field_of(conditions: Conditions, cloud: Cloud | None) -> HazardField:
    release = conditions.release
    pool = None if pool_fire.lacks_pool(release) else pool_fire.flame_of(conditions)
    return HazardField(cloud, release.contents.fluid.flammable_limit, pool)


def flammable_reach(field: HazardField) -> dict[str, float]:
    if not (field.gas and field.burns_from):
        return {}
    return reach(field.gas.peak, {"flammable": field.burns_from})


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    return fire.burning(field_of(conditions, cloud), conditions)


def _limits(
    conditions: Conditions, cloud: Cloud | None, distances: Mapping[str, float]
) -> Iterator[Message]:
    if cloud:
        yield from limits.of_cloud(cloud, distances["flammable"])
    if not distances["flammable"]:
        yield limits.LIMITS[Limit.NO_CLOUD]


EFFECT = Effect(
    name=Message("Flash fire"),
    model=_model,
    distances=lambda harm: flammable_reach(harm.field),
    table=Table(
        Message("Flash fires and explosions: distances, m"),
        ("furthest", "flammable", *BLAST_LEVELS),
    ),
    settings=lambda release, _: pool_fire.SETTINGS if release.pool_mass > 0 else fire.SETTINGS,
    lacks=fire.lacks_fuel,
    limits=_limits,
    sources=("purple",),
    dispersal=lambda own: Dispersal(own.release, own.air),
)
