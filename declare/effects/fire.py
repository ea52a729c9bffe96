"""What the effects that burn share."""

from declare.effects.effect import HEAT_LEVELS, BodyConditions, Conditions, Table
from declare.messages import Message
from declare.methods.blasts.bursts import room_overpressure
from declare.methods.fields import HazardField, Levels
from declare.methods.harm.lethality import CERTAIN_BLAST, Lethality
from declare.methods.sources.release import Contents
from declare.methods.sources.room import filling_of

SETTINGS = ("least_lethality", "clothed_share", "water_vapour_pressure")
TABLE = Table(Message("Fires: distances, m"), ("lethality_1", *HEAT_LEVELS))


def lacks_fuel(held: Contents) -> Message | None:
    if held.fluid.flammable_limit:
        return None
    return Message(
        "the substance is not known to burn: give its 'lower_flammable_limit' under 'properties'"
    )


def burning(field: HazardField, conditions: Conditions | BodyConditions) -> Lethality:
    settings = conditions.settings
    return Lethality(
        field,
        settings["least_lethality"],
        clothed_share=settings.get("clothed_share", 1.0),
        blast_probit=bool(settings.get("blast_probit")),
    )


def room_lethality(conditions: Conditions) -> float:
    """In a room whose gas burns: its pressure, were it closed, over the 0.3 bar that kills all."""
    release = conditions.release
    burnt = conditions.settings["room_burning_share"] * filling_of(release).peak
    pressure = room_overpressure(burnt * release.contents.fluid.combustion_heat, 1.0)
    return min(1.0, pressure / CERTAIN_BLAST)


def heat_levels(field: HazardField) -> list[Levels]:
    return [Levels(field.flame.flux, HEAT_LEVELS)] if field.flame else []
