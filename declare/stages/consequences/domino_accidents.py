"""The first domino step as accidents of the units that it destroys, and what to warn of."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from declare.dossier.accidents import Accident
from declare.dossier.base import Name
from declare.effects import EFFECTS
from declare.messages import Message, Notice, notice
from declare.stages.consequences.contents import body_of
from declare.stages.consequences.domino import Agent, Domino, Strike
from declare.stages.consequences.feeds import upstream
from declare.stages.consequences.ignition_tree import free_id
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.consequences.zones import ComputedZone
from declare.stages.frequency.accidents import AccidentResult

_NAMES: Mapping[Agent, Message] = {
    "fire": Message("destroyed by a fire nearby"),
    "blast": Message("destroyed by a blast nearby"),
}
_TWINS = 2  # the like units beside one in a row
_EMPTIED = 0.99  # of a unit's contents


class KnockOn(NamedTuple):
    accident: Accident
    by: Agent
    causes: Mapping[tuple[str, str], float]  # how many follow each time, by accident and scenario


def failure_of(leaks: Leaks, key: str) -> dict[str, Any] | None:
    """The keys of the unit's worst standard failure, if it has one."""
    detonation, standard = EFFECTS["detonation"], leaks.dossier.equipment[key].standard_leaks
    if not detonation.lacks(body_of(leaks.dossier, key, leaks.holdings.get(key))):
        way = {"name": Name.of(detonation.name), "zone": {"effect": "detonation"}}
        return {"scenarios": {"detonation": way}}
    return {"leak": "instant" if "instant" in standard else "rupture"} if standard else None


def own_frequency(leaks: Leaks, accidents: Mapping[str, AccidentResult], key: str) -> float:
    """How often one of the entry's units fails as badly by itself."""
    worst, total = (failure_of(leaks, key) or {}).get("leak"), 0.0
    for name, accident in leaks.dossier.accidents.items():
        if accident.equipment != key:
            continue
        result, release = accidents[name], leaks.releases.get(name)
        if (worst and accident.leak == worst) or (release and not release.seconds):
            total += result.frequency
        else:
            total += result.frequency * math.fsum(
                result.shares[way]
                for way, own in accident.scenarios.items()
                if own.zone and own.zone.effect in ("detonation", "burst")
            )
    return total / leaks.dossier.equipment[key].count


def knock_ons(domino: Domino) -> dict[str, KnockOn]:
    """By the id of each new accident."""
    leaks, found = domino.leaks, dict[str, KnockOn]()
    for key, strikes in domino.strikes.items():
        if not (strikes and (failure := failure_of(leaks, key))):
            continue
        unit = leaks.dossier.equipment[key]
        for by, title in _NAMES.items():
            counted = [
                (own, min(unit.count - 1, _TWINS) if own.source == key else unit.count)
                for own in strikes
                if own.by == by
                and not (_already_spilt(leaks, own, key) or _same_fire(domino, own, key))
            ]
            if not counted:
                continue
            keys = {
                "name": Name.of(Message("{unit}: {leak}", unit=unit.name or key, leak=title)),
                "equipment": key,
                "cause": "outside",
                "frequency": math.fsum(own.frequency * units for own, units in counted),
            }
            found[free_id(f"{key}_domino_{by}", {**leaks.dossier.accidents, **found})] = KnockOn(
                Accident.model_validate(keys | failure),
                by,
                {(own.accident, own.scenario): own.chance * units for own, units in counted},
            )
    return found


def _already_spilt(leaks: Leaks, strike: Strike, key: str) -> bool:
    """Whether the cause has let out all that the target, which it feeds, could."""
    dossier, release = leaks.dossier, leaks.releases.get(strike.accident)
    *_, holder = upstream(dossier, dossier.equipment[key])
    if strike.source == key or holder is not dossier.equipment[strike.source] or not release:
        return False
    return release.mass >= _EMPTIED * release.contents.mass


def _same_fire(domino: Domino, strike: Strike, key: str) -> bool:
    """Whether the target would only feed a fire that fills its bund already, at no other loss."""
    leaks, zone = domino.leaks, domino.consequences.zones[strike.accident, strike.scenario]
    unit, holding = leaks.dossier.equipment[key], leaks.holdings.get(key)
    fills = isinstance(zone, ComputedZone) and zone.interior and not zone.interior.building
    shared = unit.bund and unit.bund == leaks.dossier.equipment[strike.source].bund
    if not (strike.by == "fire" and fills and shared and holding) or unit.losses:
        return False
    held, first = holding.contents, leaks.releases[strike.accident]
    burns = held.liquid and held.fluid.burning_rate and not (held.flash or holding.is_pressurised)
    spilt = unit.count * held.mass / held.fluid.liquid_density
    spilt += first.pool_mass / first.contents.fluid.liquid_density
    return bool(burns and spilt <= held.bund_volume)


def domino_warnings(domino: Domino, accidents: Mapping[str, AccidentResult]) -> Iterator[Notice]:
    leaks, units = domino.leaks, domino.leaks.dossier.equipment
    failing = [key for key in domino.struck if failure_of(leaks, key)]

    def about(keys: list[str], message: Message) -> Iterator[Notice]:
        if keys:
            names = [units[key].name or key for key in keys]
            yield notice(("domino",), "{limit}. This concerns: {units}", limit=message, units=names)

    if not leaks.dossier.domino:
        yield from about(
            [k for k in failing if domino.frequency(k) > own_frequency(leaks, accidents, k)],
            Message(
                "the fires and blasts of other units destroy these more often than they fail by "
                "themselves, and the risk leaves that out: write 'domino: yes' to add it"
            ),
        )
        return
    yield from about(
        [key for key in domino.struck if key not in failing],
        Message(
            "these units can be destroyed, but have no standard failure to add to the risk: give "
            "each its 'type', or an accident of its own for that"
        ),
    )
    yield from about(
        [key for key in failing if units[key].route],
        Message(
            "the domino accidents of a route are spread along all of it, which understates the "
            "risk near their cause: enter that stretch as a unit of its own"
        ),
    )
    yield from about(
        [key for key in failing if units[key].count > 1],
        Message(
            "like units that are destroyed together count as an accident each, which overstates "
            "the risk close by and understates it far away"
        ),
    )
    yield from about(
        [key for key in failing if units[key].building and domino.frequency(key, "blast")],
        Message(
            "a building and its scrubber are taken to outlast the blast that destroys a unit in "
            "it, which understates the cloud outside: delete the unit's 'building' to see the most"
        ),
    )
    if domino.typed:
        yield notice(
            ("domino",),
            "a typed zone has no heat or pressure to read, so these accidents destroy no other "
            "unit: {accidents}",
            accidents=[leaks.dossier.accidents[key].name or key for key in domino.typed],
        )
