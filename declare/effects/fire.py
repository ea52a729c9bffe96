"""What the effects that burn share."""

from declare.effects.effect import HEAT_LEVELS, Conditions, Table
from declare.messages import Message
from declare.methods.fields import HazardField, Levels
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.release import Release

SETTINGS = ("least_lethality", "clothed_share", "water_vapour_pressure")
TABLE = Table(Message("Fires: distances, m"), ("lethality_1", *HEAT_LEVELS))


def lacks_fuel(release: Release) -> Message | None:
    if release.contents.fluid.flammable_limit:
        return None
    return Message(
        "the substance is not known to burn: give its 'lower_flammable_limit' under 'properties'"
    )


def burning(field: HazardField, conditions: Conditions) -> Lethality:
    settings = conditions.settings
    return Lethality(
        field,
        settings["least_lethality"],
        clothed_share=settings["clothed_share"],
        blast_probit=bool(settings.get("blast_probit")),
    )


def heat_levels(field: HazardField) -> list[Levels]:
    return [Levels(field.flame.flux, HEAT_LEVELS)] if field.flame else []
