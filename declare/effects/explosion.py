"""A flash fire, and the blast of the cloud."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from declare.effects import fire, flash_fire
from declare.effects.effect import BLAST_LEVELS, Conditions
from declare.messages import Message
from declare.methods.blasts import tnt
from declare.methods.blasts.cloud_blast import CloudBlast
from declare.methods.consequences.gas import Cloud
from declare.methods.consequences.release import Release
from declare.methods.fields import reach
from declare.methods.harm.lethality import Lethality


def _settings(release: Release, own: Mapping[str, float]) -> Iterable[str]:
    yield from flash_fire.EFFECT.settings(release, own)
    yield from ("blast_probit", "tnt_yield", "tnt_energy", "ground_burst")


def _blast(conditions: Conditions, cloud: Cloud, length: float) -> CloudBlast:
    fluid, settings = conditions.release.contents.fluid, conditions.settings
    reached = [reach(own.peak, {"": fluid.flammable_limit or 1.0})[""] for own in cloud.parts]
    fuel = sum(own.mass_within(far) for own, far in zip(cloud.parts, reached, strict=True) if far)
    mass = tnt.tnt_mass(fuel, fluid.combustion_heat, settings["tnt_yield"], settings["tnt_energy"])
    return CloudBlast(fuel, length / 2, settings["ground_burst"] * mass)


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    field = flash_fire.field_of(conditions, cloud)
    length = flash_fire.flammable_reach(field)["flammable"]
    blast = _blast(conditions, cloud, length) if cloud else None
    return fire.burning(replace(field, blast=blast), conditions)


def _distances(harm: Lethality) -> dict[str, float]:
    blast = reach(harm.field.blast.overpressure, BLAST_LEVELS) if harm.field.blast else {}
    return flash_fire.flammable_reach(harm.field) | blast


EFFECT = replace(
    flash_fire.EFFECT,
    name=Message("Cloud explosion"),
    model=_model,
    distances=_distances,
    settings=_settings,
    sources=("ccps", "purple"),
)
