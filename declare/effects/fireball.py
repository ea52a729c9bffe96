"""All that is released burns in one ball. A vessel that fails at once gives a blast too."""

from collections.abc import Iterator

from declare.effects import burst, fire, limits
from declare.effects.effect import HEAT_LEVELS, Conditions, Effect, Table, water_pressure
from declare.messages import Message
from declare.methods.fields import HazardField
from declare.methods.fires.fireball import Fireball
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.release import Release


def _settings(release: Release, _: object) -> Iterator[str]:
    yield from fire.SETTINGS
    if not release.seconds:
        yield from ("blast_probit", *burst.blast_settings(release.contents))


def _model(conditions: Conditions, _: object) -> Lethality:
    release, held = conditions.release, conditions.release.contents
    pressure, heat = held.burst_pressure or held.pressure, held.fluid.combustion_heat
    flame = Fireball(release.mass, pressure, heat, water_pressure(conditions))
    blast = None if release.seconds else burst.blast_of(held, conditions.settings)
    return fire.burning(HazardField(flame=flame, blast=blast), conditions)


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Fireball"),
    model=_model,
    levels=lambda field: [*fire.heat_levels(field), *burst.blast_levels(field)],
    table=Table(
        Message("Fireballs: distances, m"), ("lethality_1", *HEAT_LEVELS, "blast_0_1", "blast_0_03")
    ),
    settings=_settings,
    lacks=lambda release: fire.lacks_fuel(release.contents),
    limits=lambda own, *_: limits.of_fuel(own.release),
    sources=("martinsen",),
    ignores_wind=lambda _: True,
    is_round=True,
)
