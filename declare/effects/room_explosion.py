"""The gas that has gathered in a room burns there, when there is most of it."""

from declare.effects import burst, fire
from declare.effects.effect import Conditions, Effect
from declare.messages import Message
from declare.methods.blasts import multi_energy
from declare.methods.blasts.cloud_blast import Charge, CloudBlast
from declare.methods.fields import HazardField
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.release import Release
from declare.methods.sources.room import filling_of


def _model(conditions: Conditions, _: object) -> Lethality:
    """No more burns than the room's air can."""
    release, air, settings = conditions
    volume, heat = (
        release.room.volume if release.room else 0.0,
        release.contents.fluid.combustion_heat,
    )
    energy = volume * min(filling_of(release).peak * heat, multi_energy.CLOUD_ENERGY)
    # Gas that is thin all through the room burns only in pockets, whose pressure the room takes up.
    pressed = fire.room_lethality(conditions)
    strength = 1 + pressed * (settings["room_blast_strength"] - 1)
    charges = (Charge(energy, strength),) if energy else ()
    blast = CloudBlast(energy / heat, 0.0, 0.0, air.pressure, charges)
    return fire.burning(HazardField(blast=blast), conditions)


def _lacks(release: Release) -> Message | None:
    if release.room:
        return fire.lacks_fuel(release.contents)
    return Message("this unit is in no building: give its 'building', or choose explosion")


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Explosion in a room"),
    model=_model,
    levels=burst.blast_levels,
    table=burst.TABLE,
    settings=lambda *_: (
        *burst.HARM_SETTINGS,
        "room_burning_share",
        "room_blast_strength",
    ),
    lacks=_lacks,
    limits=lambda *_: (),
    sources=("msb",),
    ignores_wind=lambda _: True,
    is_round=True,
    indoors=fire.room_lethality,
)
