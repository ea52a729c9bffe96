"""A flash fire, and the blast of the mass that is within its flammable limits."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from declare.effects import burst, fire, flash_fire
from declare.effects.effect import Conditions
from declare.messages import Message
from declare.methods.blasts import multi_energy, tnt
from declare.methods.blasts.cloud_blast import Charge, CloudBlast
from declare.methods.dispersion.cloud import Cloud
from declare.methods.fields import HazardField, Levels, reach
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.release import Release


def _settings(release: Release, own: Mapping[str, float]) -> Iterable[str]:
    yield from flash_fire.EFFECT.settings(release, own)
    yield "blast_probit"
    if "tnt_yield" in own:
        yield from ("tnt_yield", "tnt_energy", "ground_burst")
    else:
        yield "congested_volume" if "congested_volume" in own else "congested_share"
        yield from ("blast_strength", "open_blast_strength")


def _blast(conditions: Conditions, cloud: Cloud, length: float) -> CloudBlast:
    """Only the part of the cloud that lies among obstacles gives a strong blast."""
    release, air, settings = conditions
    fluid = release.contents.fluid
    fuel = cloud.mass_between(fluid.flammable_limit or 1.0, fluid.upper_flammable_limit)
    height = 0.0 if release.direction == "down" else min(own.height for own, _ in cloud.parts)
    blast = CloudBlast(fuel, length / 2, height, air.pressure)
    if not (energy := fuel * fluid.combustion_heat):
        return blast
    if "tnt_yield" in settings:
        mass = tnt.tnt_mass(
            fuel, fluid.combustion_heat, settings["tnt_yield"], settings["tnt_energy"]
        )
        return replace(blast, tnt=settings["ground_burst"] * mass)
    if "congested_volume" in settings:
        congested = min(energy, settings["congested_volume"] * multi_energy.CLOUD_ENERGY)
    else:
        congested = settings["congested_share"] * energy
    weak = settings["open_blast_strength"]
    strong = multi_energy.reached_strength(energy, air.pressure, weak, settings["blast_strength"])
    charges = (Charge(congested, strong), Charge(energy, weak))
    return replace(blast, charges=tuple(own for own in charges if own.energy))


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    field = flash_fire.field_of(conditions, cloud)
    length = reach(*flash_fire.EFFECT.levels(field)[0])["flammable"]
    blast = _blast(conditions, cloud, length) if cloud else None
    return fire.burning(replace(field, blast=blast), conditions)


def _levels(field: HazardField) -> list[Levels]:
    return [*flash_fire.EFFECT.levels(field), *burst.blast_levels(field)]


def _lacks(release: Release) -> Message | None:
    if release.room:
        return Message("this unit is in a building: choose room_explosion")
    return fire.lacks_fuel(release.contents)


EFFECT = replace(
    flash_fire.EFFECT,
    name=Message("Cloud explosion"),
    model=_model,
    levels=_levels,
    settings=_settings,
    lacks=_lacks,
    sources=("msb",),
)
