"""All that a unit holds detonates, as so much TNT on the ground."""

from dataclasses import replace

from declare.effects import burst
from declare.effects.effect import BodyConditions
from declare.messages import Message
from declare.methods.blasts.bursts import TntBlast
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.body import Body


def _model(conditions: BodyConditions, _: object) -> Lethality:
    body = conditions.body
    return burst.crushing(TntBlast(body.mass * (body.tnt_equivalent or 0.0)), conditions.settings)


def _lacks(body: Body) -> Message | None:
    if body.tnt_equivalent and body.mass:
        return None
    return Message(
        "a detonation needs the unit's 'tonnes' and its substance's 'tnt_equivalent': give them, "
        "or choose explosion for a cloud, or burst for a vessel"
    )


EFFECT = replace(
    burst.EFFECT,
    name=Message("Detonation"),
    model=_model,
    settings=lambda *_: burst.HARM_SETTINGS,
    lacks=_lacks,
    limits=lambda *_: (burst.FRAGMENTS,),
    of_contents=False,
)
