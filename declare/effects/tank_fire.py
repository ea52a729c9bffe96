"""The whole surface of a tank burns, at the top of its wall."""

import math
from collections.abc import Iterator

from declare.effects import fire, pool_fire
from declare.effects.effect import BodyConditions, Effect
from declare.messages import Message
from declare.methods.fields import HazardField
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.body import Body


def _diameter(body: Body) -> float:
    """With none given, that of a tank of its height, or of one as tall as it is wide."""
    quarter = 4 * (body.volume or 0.0) / math.pi
    return body.diameter or (
        math.sqrt(quarter / body.height) if body.height else math.cbrt(quarter)
    )


def _model(conditions: BodyConditions, _: object) -> Lethality:
    body, diameter = conditions.body, _diameter(conditions.body)
    if body.contents is None:
        raise ValueError("a tank fire needs a liquid")
    height = body.height or min(4 * (body.volume or 0.0) / (math.pi * diameter**2), diameter)
    flame = pool_fire.flame_over(
        body.contents.fluid, diameter, conditions, 0.0 if body.buried else height
    )
    return fire.burning(HazardField(flame=flame), conditions)


def _lacks(body: Body) -> Message | None:
    held = body.contents
    if not (held and held.liquid and not held.flash):
        return Message(
            "a tank fire needs a liquid that lies open in its tank: for a gas under pressure "
            "choose jet_fire or fireball"
        )
    return fire.lacks_fuel(held) or pool_fire.lacks_burning_rate(held.fluid)


def _limits(conditions: BodyConditions, *_: object) -> Iterator[Message]:
    if not (conditions.body.diameter and conditions.body.height):
        yield Message("a burning tank's size is guessed: give its 'diameter' and 'height'")


EFFECT: Effect[Body, BodyConditions] = Effect(
    name=Message("Tank fire"),
    model=_model,
    levels=fire.heat_levels,
    table=fire.TABLE,
    settings=lambda *_: pool_fire.SETTINGS,
    lacks=_lacks,
    limits=_limits,
    sources=("yellow",),
    of_unit=True,
    of_contents=True,
)
