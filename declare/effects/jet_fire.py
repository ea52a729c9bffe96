"""A jet that burns."""

from declare.effects import fire, limits
from declare.effects.effect import Conditions, Effect
from declare.messages import Message
from declare.methods.consequences import fire as flames
from declare.methods.consequences.fire import JetFire
from declare.methods.consequences.release import Release
from declare.methods.fields import HazardField


def _flame(conditions: Conditions) -> JetFire:
    release, air, settings = conditions
    fluid = release.contents.fluid
    factor = flames.JET_LIQUEFIED_VAPOUR if fluid.can_be_liquid(air.temperature) else flames.JET_GAS
    length = flames.jet_length(
        flames.JET_LIQUID if release.contents.liquid else factor, release.rate
    )
    power = settings["jet_radiated_share"] * release.rate * fluid.combustion_heat
    return JetFire(length, power, release.seconds, conditions.water_pressure)


def _lacks_jet(release: Release) -> Message | None:
    if release.seconds:
        return None
    return Message("an instant release gives no jet: choose fireball, or give the release a hole")


EFFECT = Effect(
    name=Message("Jet fire"),
    model=lambda own, _: fire.burning(HazardField(flame=_flame(own)), own),
    distances=fire.heat_distances,
    table=fire.TABLE,
    settings=lambda *_: (*fire.SETTINGS, "jet_radiated_share"),
    lacks=lambda release: fire.lacks_fuel(release) or _lacks_jet(release),
    limits=lambda own, *_: limits.of_fuel(own.release),
    sources=("yellow",),
    ignores_wind=lambda _: True,
)
