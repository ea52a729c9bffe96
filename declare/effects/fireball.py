"""All that is released burns in one ball."""

from declare.effects import fire, limits
from declare.effects.effect import Conditions, Effect
from declare.messages import Message
from declare.methods.consequences.fire import FIREBALL_WARMING, Fireball, fireball
from declare.methods.fields import HazardField


def _flame(conditions: Conditions) -> Fireball:
    mass, held = conditions.release.mass, conditions.release.contents
    fluid = held.fluid
    spent = fluid.latent_heat + FIREBALL_WARMING * fluid.liquid_heat_capacity if held.liquid else 0
    ball = fireball(mass, held.pressure, fluid.combustion_heat - spent)
    return Fireball(ball, conditions.water_pressure)


EFFECT = Effect(
    name=Message("Fireball"),
    model=lambda own, _: fire.burning(HazardField(flame=_flame(own)), own),
    distances=fire.heat_distances,
    table=fire.TABLE,
    settings=lambda *_: fire.SETTINGS,
    lacks=fire.lacks_fuel,
    limits=lambda own, *_: limits.of_fuel(own.release),
    sources=("yellow",),
    ignores_wind=lambda _: True,
    is_round=True,
)
