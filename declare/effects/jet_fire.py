"""A jet that burns. One that hits the ground or an obstacle is taken as level, to be cautious."""

from declare.effects import fire, limits
from declare.effects.effect import Conditions, Effect, water_pressure
from declare.messages import Message
from declare.methods.fields import HazardField
from declare.methods.fires.jet_fire import JetFire
from declare.methods.sources.release import Release


def _flame(conditions: Conditions) -> JetFire:
    release, air, settings = conditions
    return JetFire(
        release.contents.fluid,
        release.rate,
        release.speed,
        release.mass / release.rate,
        height=0.0 if release.direction == "down" else release.height,
        upright_in=air.standard_wind if release.direction == "up" else None,
        share=settings.get("jet_radiated_share"),
        water_pressure=water_pressure(conditions),
    )


def _lacks_jet(release: Release) -> Message | None:
    if release.seconds:
        return None
    return Message("an instant release gives no jet: choose fireball, or give the release a hole")


EFFECT: Effect[Release, Conditions] = Effect(
    name=Message("Jet fire"),
    model=lambda own, _: fire.burning(HazardField(flame=_flame(own)), own),
    levels=fire.heat_levels,
    table=fire.TABLE,
    settings=lambda *_: (*fire.SETTINGS, "jet_radiated_share"),
    lacks=lambda release: fire.lacks_fuel(release.contents) or _lacks_jet(release),
    limits=lambda own, *_: limits.of_fuel(own.release),
    sources=("hyram",),
    ignores_wind=lambda release: release.direction != "up",
)
