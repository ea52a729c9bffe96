"""A cloud that poisons those who breathe it."""

from collections.abc import Iterator, Mapping

import numpy as np

from declare.effects import limits
from declare.effects.effect import Conditions, Effect, Table
from declare.messages import Message
from declare.methods.dispersion.cloud import Cloud, Dispersal
from declare.methods.fields import HazardField
from declare.methods.fluids import gas_density
from declare.methods.harm.lethality import LETHALITY_LEVELS, Lethality, Poison
from declare.methods.harm.probits import lethal_fraction, lethality, toxic_load
from declare.methods.sources.release import Release
from declare.methods.sources.room import filling_of

_FOLLOWED_TO = 1 / 8  # of the least lethal concentration, as thinner gas still adds to a dose


def _poison(conditions: Conditions) -> Poison:
    fluid, air = conditions.release.contents.fluid, conditions.air
    if fluid.probit is None:
        raise ValueError("a toxic cloud needs a probit")
    density = gas_density(fluid.molar_mass, air.temperature, air.pressure)
    return Poison(fluid.probit, density, conditions.settings["indoor_toxic_share"])


def _least_lethal(conditions: Conditions) -> float:
    poison = _poison(conditions)
    least = conditions.settings["least_lethality"]
    return lethal_fraction(poison.probit, least, poison.vapour_density)


def _model(conditions: Conditions, cloud: Cloud | None) -> Lethality:
    least = conditions.settings["least_lethality"]
    return Lethality(HazardField(gas=cloud), least, _poison(conditions))


def _in_room(conditions: Conditions) -> float:
    """For someone who stays as long as it takes to get out."""
    poison, filled = _poison(conditions), filling_of(conditions.release)
    probit, density = poison.probit, poison.vapour_density
    dose = filled.dose(probit.n, conditions.settings["room_exposure"]) / density**probit.n
    return float(lethality(probit.a, probit.b, toxic_load(probit, np.array(dose), density)))


def _settings(release: Release, _: object) -> Iterator[str]:
    yield from ("least_lethality", "indoor_toxic_share")
    if release.room:
        yield "room_exposure"


def _lacks(release: Release) -> Message | None:
    if release.contents.fluid.probit:
        return None
    return Message("a toxic cloud needs the substance's probit: give it a 'probit'")


def _limits(
    conditions: Conditions, cloud: Cloud | None, distances: Mapping[str, float]
) -> Iterator[Message]:
    if cloud:
        harmful = _least_lethal(conditions)
        yield from limits.of_cloud(cloud, conditions.air, harmful, distances["furthest"])


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Toxic cloud"),
    model=_model,
    levels=lambda _: [],
    table=Table(Message("Toxic clouds: distances, m"), (*LETHALITY_LEVELS, "furthest")),
    settings=_settings,
    lacks=_lacks,
    limits=_limits,
    sources=("purple",),
    indoors=_in_room,
    dispersal=lambda own: Dispersal(
        own.release, own.air, "dose", _FOLLOWED_TO * _least_lethal(own)
    ),
)
