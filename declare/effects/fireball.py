"""All that is released burns in one ball."""

from declare.effects import fire, limits
from declare.effects.effect import Conditions, Effect
from declare.messages import Message
from declare.methods.fields import HazardField
from declare.methods.fires.fireball import Fireball


def _flame(conditions: Conditions) -> Fireball:
    mass, held = conditions.release.mass, conditions.release.contents
    return Fireball(mass, held.pressure, held.fluid.combustion_heat, conditions.water_pressure)


EFFECT = Effect(
    name=Message("Fireball"),
    model=lambda own, _: fire.burning(HazardField(flame=_flame(own)), own),
    levels=fire.heat_levels,
    table=fire.TABLE,
    settings=lambda *_: fire.SETTINGS,
    lacks=fire.lacks_fuel,
    limits=lambda own, *_: limits.of_fuel(own.release),
    sources=("martinsen",),
    ignores_wind=lambda _: True,
    is_round=True,
)
