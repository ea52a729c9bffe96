"""A cloud that burns wherever it reaches its lower flammable limit, and lights its pool."""

from collections.abc import Iterator, Mapping

from declare.effects import fire, limits, pool_fire
from declare.effects.effect import BLAST_LEVELS, Conditions, Effect, Table
from declare.messages import Message
from declare.methods.atmosphere import Air
from declare.methods.dispersion.cloud import Cloud, Dispersal
from declare.methods.fields import HazardField, Levels
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.release import Release

_FOLLOWED_TO = 1 / 4  # of the flammable limit, since a jet's cloud and its pool's add up


def dispersal_of(release: Release, air: Air) -> Dispersal:
    limit = release.contents.fluid.flammable_limit or 1.0
    return Dispersal(release, air, "fire", _FOLLOWED_TO * limit)


def field_of(conditions: Conditions, cloud: Cloud | None) -> HazardField:
    release = conditions.release
    burns = release.pool_mass > 0 and release.contents.fluid.burning_rate
    pool = pool_fire.flame_of(conditions, release.pool_mass) if burns else None
    return HazardField(cloud, release.contents.fluid.flammable_limit, pool)


def _levels(field: HazardField) -> list[Levels]:
    if not (field.gas and field.burns_from):
        return []
    return [Levels(field.gas.peak, {"flammable": field.burns_from})]


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    return fire.burning(field_of(conditions, cloud), conditions)


def _settings(release: Release, _: object) -> Iterator[str]:
    yield from pool_fire.SETTINGS if release.pool_mass > 0 else fire.SETTINGS
    if release.room:
        yield "room_burning_share"


def _limits(
    conditions: Conditions, cloud: Cloud | None, distances: Mapping[str, float]
) -> Iterator[Message]:
    release = conditions.release
    if cloud and (limit := release.contents.fluid.flammable_limit):
        yield from limits.of_cloud(cloud, conditions.air, limit, distances["flammable"])
    if release.pool_mass > 0 and not release.contents.fluid.burning_rate:
        yield Message(
            "the pool that a burning cloud lights is left out: give the substance's "
            "'burning_rate_kg_m2_s' under 'properties'"
        )
    elif release.pool_mass > 0 and not distances["flammable"]:
        yield Message(
            "the vapour does not reach its flammable limit in some weather, so there only a pool "
            "can burn"
        )


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Flash fire"),
    model=_model,
    levels=_levels,
    table=Table(
        Message("Flash fires and explosions: distances, m"),
        ("furthest", "flammable", *BLAST_LEVELS),
    ),
    settings=_settings,
    lacks=lambda release: fire.lacks_fuel(release.contents),
    limits=_limits,
    sources=("purple",),
    dispersal=lambda own: dispersal_of(own.release, own.air),
    indoors=fire.room_lethality,
)
