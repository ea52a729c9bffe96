"""The blast of a vessel or a silo that bursts."""

import math
from collections.abc import Iterator, Mapping

from declare.effects.effect import BLAST_LEVELS, BodyConditions, Effect, Table
from declare.messages import Message
from declare.methods.blasts import bursts
from declare.methods.fields import HazardField, Levels
from declare.methods.harm.lethality import Lethality
from declare.methods.sources.body import Body
from declare.methods.sources.release import Contents

TABLE = Table(
    Message("Bursts, detonations and explosions in rooms: distances, m"),
    ("lethality_1", *BLAST_LEVELS),
)
FRAGMENTS = Message(
    "a burst or a detonation is counted by its blast alone, and its fragments and debris can kill "
    "further away"
)
HARM_SETTINGS = ("least_lethality", "blast_probit")


def blast_settings(held: Contents | None) -> Iterator[str]:
    yield "tnt_energy"
    if held and held.liquid:
        yield "flash_blast_share"


def blast_of(held: Contents, settings: Mapping[str, float]) -> bursts.TntBlast | None:
    """A liquid that bursts its vessel has been heated until it boils at that pressure."""
    fluid, pressure = held.fluid, held.burst_pressure or held.pressure
    excess, space, energy = pressure - held.ambient, held.vessel_volume, 0.0
    if held.liquid:
        boils = fluid.boiling_at(pressure) if held.burst_pressure else 0.0
        hot = min(max(held.temperature, boils), fluid.critical_temperature or math.inf)
        work = bursts.flash_energy(fluid, held.mass, hot, held.ambient)
        energy = settings["flash_blast_share"] * work
        space = max(space - held.mass / fluid.liquid_density, 0.0)
    energy += bursts.gas_energy(excess, space, fluid.heat_capacity_ratio)
    return bursts.TntBlast(energy / settings["tnt_energy"], excess) if energy > 0 else None


def crushing(blast: bursts.TntBlast | None, settings: Mapping[str, float]) -> Lethality:
    return Lethality(
        HazardField(blast=blast),
        settings["least_lethality"],
        blast_probit=bool(settings["blast_probit"]),
    )


def blast_levels(field: HazardField) -> list[Levels]:
    return [Levels(field.blast.overpressure, BLAST_LEVELS)] if field.blast else []


def _model(conditions: BodyConditions, _: object) -> Lethality:
    body, _, settings = conditions
    if body.contents:
        return crushing(blast_of(body.contents, settings), settings)
    excess = body.burst_pressure or 0.0
    energy = bursts.gas_energy(excess, body.volume or 0.0, bursts.AIR_HEAT_CAPACITY_RATIO)
    return crushing(bursts.TntBlast(energy / settings["tnt_energy"], excess), settings)


def _lacks(body: Body) -> Message | None:
    if held := body.contents:
        if held.burst_pressure or (held.flash and held.pressure > held.ambient):
            return None
        return Message("this unit holds no gas under pressure: give its 'burst_barg'")
    if body.volume and body.burst_pressure:
        return None
    return Message("a burst needs the unit's 'volume_m3' and 'burst_barg': give both")


def _limits(conditions: BodyConditions, *_: object) -> Iterator[Message]:
    held = conditions.body.contents
    yield FRAGMENTS
    if held and (held.fluid.flammable_limit or held.fluid.probit):
        yield Message(
            "a burst counts no fire and no poison from the contents: give those scenarios of "
            "their own"
        )


EFFECT: Effect[Body, BodyConditions] = Effect(
    name=Message("Burst"),
    model=_model,
    levels=blast_levels,
    table=TABLE,
    settings=lambda body, _: (*HARM_SETTINGS, *blast_settings(body.contents)),
    lacks=_lacks,
    limits=_limits,
    sources=("swisdak",),
    ignores_wind=lambda _: True,
    is_round=True,
    of_unit=True,
    of_contents=True,
)
