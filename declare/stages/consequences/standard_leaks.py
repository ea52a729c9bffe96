"""From a unit's type and contents alone: its leaks, their frequencies and their ignition trees.

The rules are the Purple Book's. The result is a dossier like any other, with more accidents.
"""

import math
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from declare.dossier.accidents import Accident
from declare.dossier.base import EMPTY, FrozenTable, Name
from declare.dossier.equipment import Leak
from declare.dossier.model import Dossier
from declare.dossier.scenarios import Scenario
from declare.effects import EFFECTS
from declare.messages import DossierError, Message, Notice, faults_of, notice, rounded
from declare.methods.sources.release import Opening, Release, release
from declare.methods.sources.room import filling_of
from declare.stages.consequences.contents import Holding, air_temperature, holding_of
from declare.stages.consequences.enclosures import enclosure_warnings, room_of
from declare.stages.consequences.ignition import Ignition, rule_warnings
from declare.stages.consequences.ignition_sources import (
    LateIgnition,
    late_ignitions,
    source_warnings,
)
from declare.stages.consequences.ignition_tree import (
    free_id,
    ignition_tree,
    with_effects,
    with_scrubber,
)
from declare.stages.consequences.leak_rates import exposure_of, frequency_id, opening_of
from declare.stages.defaults import Defaults

_ROUNDING = 1e-9
_MISFIT = 2.0  # a known rate over that of its hole, past which one of them is wrong
_LONGEST_POINT = 100.0  # m of pipe that can pass for one point

LEAK_NAMES: Mapping[Leak, Message] = {
    "instant": Message("instant failure"),
    "ten_minutes": Message("emptied in 10 minutes"),
    "rupture": Message("full-bore rupture"),
    "hole": Message("leak through a hole"),
}


@dataclass(frozen=True)
class Leaks:
    dossier: Dossier  # with the generated accidents and scenarios
    holdings: Mapping[str, Holding]
    releases: Mapping[str, Release]  # by accident
    openings: Mapping[str, Opening]
    # The accidents that the user did not write, each with its default's id.
    generated: Mapping[str, str]
    ignites: bool  # whether some standard ignition tree can end in a fire
    lit_late: Mapping[tuple[str, str], LateIgnition]  # by the site's own sources, by scenario
    unscrubbed: frozenset[tuple[str, str]]  # the scenarios in which a scrubber fails
    warnings: tuple[Notice, ...]

    def release_in(self, accident: str, scenario: str, *, scrubbed: bool) -> Release:
        own = self.releases[accident]
        if own.room and not (scrubbed and (accident, scenario) not in self.unscrubbed):
            return replace(own, room=replace(own.room, efficiency=0.0))
        return own

    def release_figures(self, accident: str) -> dict[str, float]:
        own = self.releases[accident]
        if not own.room:
            return own.to_dict()
        filled = filling_of(own)
        return own.to_dict() | {
            "room_peak_mg_m3": filled.peak * 1e6,
            "escaped_kg": filled.escaped(own.room.efficiency),
            "unscrubbed_kg": filled.escaped(0.0),
        }


def _holdings(dossier: Dossier, defaults: Defaults) -> dict[str, Holding]:
    """Of the units whose fluid something needs."""
    needed = {accident.equipment for accident in dossier.accidents.values() if accident.releases}
    needed |= {
        accident.equipment
        for accident in dossier.accidents.values()
        if any(EFFECTS[kind].of_contents for kind in _effects(accident) if kind)
        and (unit := dossier.equipment.get(accident.equipment or ""))
        and (unit.substance or unit.fed_from)
        and unit.type not in ("silo", "store")
    }
    holdings, faults = {}, list[Notice]()
    for key, unit in dossier.equipment.items():
        if unit.standard_leaks or key in needed:
            try:
                holdings[key] = holding_of(dossier, key, defaults)
            except DossierError as error:
                faults += faults_of(error)
    if faults:
        raise dossier.origin.error(*faults)
    return holdings


def with_standard_leaks(
    dossier: Dossier,
    defaults: Defaults,
    domino: Mapping[str, Accident] = EMPTY,
    in_fire: Container[str] = (),
    before: Leaks | None = None,
) -> Leaks:
    """`domino` has more accidents to follow, and `in_fire` the ids of those that a fire causes.

    `before` is the result for the same dossier and defaults without them, which spares that work.
    """
    holdings = before.holdings if before else _holdings(dossier, defaults)
    faults = list[Notice]()
    standard = list(_standard_accidents(dossier, holdings, defaults))
    standard += [(key, own, "domino") for key, own in domino.items()]
    accidents = {**dossier.accidents, **{key: own for key, own, _ in standard}}
    releases, openings = {}, {}
    for key, accident in accidents.items():
        if accident.releases and accident.equipment:
            holding = holdings[accident.equipment]
            openings[key] = opening_of(accident, holding, defaults)
            room = room_of(dossier, holding.unit, air_temperature(dossier), defaults)
            releases[key] = release(holding.contents, openings[key], defaults.outflow(), room)
            if not releases[key].mass:
                faults.append(
                    notice(
                        ("equipment", accident.equipment),
                        "nothing drives a flow out of this unit: give its 'pressure_barg' or its "
                        "'liquid_head'",
                    )
                )
        elif accident.loss is not None and not accident.scenarios:
            whole = FrozenTable({"whole": Scenario.model_validate({})})
            accidents[key] = accident.model_copy(update={"scenarios": whole})
    if faults:
        raise dossier.origin.error(*faults)

    units = {key: holdings[str(accidents[key].equipment)].unit for key in releases}
    ignitions = {
        key: Ignition(
            own,
            units[key],
            dossier,
            defaults,
            holdings[str(accidents[key].equipment)].material.probit_status == "derived",
            key in in_fire,
        )
        for key, own in releases.items()
        if not _says_harm(accidents[key])
    }
    outdoors = {key: own for key, own in ignitions.items() if not own.release.room}
    by_sources = late_ignitions(dossier, outdoors, defaults)
    unscrubbed = set[tuple[str, str]]()
    lit_late: dict[tuple[str, str], LateIgnition] = {}
    if before:
        unscrubbed, lit_late = set(before.unscrubbed), dict(before.lit_late)
    for key, unit in units.items():
        if before and key not in domino:
            accidents[key] = before.dossier.accidents[key]
            continue
        accident, added = accidents[key], dict[str, Any]()
        if ignition := ignitions.get(key):
            late = by_sources.get(key)
            tree = ignition_tree(ignition, late.probability if late else ignition.late)
            added = with_effects(accident, tree)
            lit_late |= {(key, name): late for name in added.pop("lit_late") if late}
        if accident.loss is None and accident.leak in unit.losses:
            added["loss"] = unit.losses[accident.leak]
        if added:
            accidents[key] = Accident.model_validate(accident.plain() | added)
        scrubber = dossier.buildings[unit.building].scrubber if unit.building else None
        if scrubber and scrubber.failure:
            added, failed = with_scrubber(accidents[key], scrubber.failure)
            accidents[key] = Accident.model_validate(accidents[key].plain() | added)
            unscrubbed |= {(key, name) for name in failed}
    same = all(own is dossier.accidents.get(key) for key, own in accidents.items())
    expanded = dossier if same else dossier.changed(accidents=FrozenTable(accidents))
    return Leaks(
        expanded,
        holdings,
        releases,
        openings,
        {key: default for key, _, default in standard},
        any(own.direct or own.follows_rule for own in ignitions.values()),
        lit_late,
        frozenset(unscrubbed),
        (
            *enclosure_warnings(expanded, releases),
            *_unit_warnings(dossier, holdings),
            *_accident_warnings(dossier, releases, defaults),
            *rule_warnings(
                expanded,
                ignitions,
                {key: own.probability for key, own in by_sources.items()},
                defaults,
            ),
            *source_warnings(expanded, by_sources),
        ),
    )


def _says_harm(accident: Accident) -> bool:
    return any(own.zone or own.personal for own in accident.scenarios.values())


def _effects(accident: Accident) -> set[str | None]:
    return {own.zone.effect for own in accident.scenarios.values() if own.zone}


def _accident_warnings(
    dossier: Dossier, releases: Mapping[str, Release], defaults: Defaults
) -> Iterator[Notice]:
    for key, accident in dossier.accidents.items():
        path = ("accidents", key)
        covered = math.fsum(scenario.share for scenario in accident.scenarios.values())
        partial = accident.scenarios and not accident.branches and covered < 1 - _ROUNDING
        if accident.releases and accident.scenarios and not _says_harm(accident):
            yield notice(
                path,
                "no scenario of this release has a zone, so each is followed by the standard "
                "effects: give a 'zone' to replace them",
            )
        elif accident.releases and accident.scenarios:
            if not any(scenario.zone for scenario in accident.scenarios.values()):
                yield notice(
                    path,
                    "no scenario of this release has a zone, so it harms only the staff that it "
                    "names: add a scenario with a 'zone'",
                )
            elif partial and (accident.leak or accident.loss):
                yield notice(
                    path,
                    "the scenarios take the place of the standard ones, but their shares sum to "
                    "{share}, and the rest of these leaks do no harm and cost nothing: add "
                    "scenarios for them",
                    share=rounded(covered),
                )
        elif partial and accident.loss:
            yield notice(
                (*path, "loss"),
                "this is lost only in the scenarios, whose shares sum to {share}: add one for the "
                "rest if it is lost there too",
                share=rounded(covered),
            )
        unit = dossier.equipment.get(accident.equipment or "")
        part_time = unit and unit.given("hours_per_year") and accident.demands_per_year is None
        if accident.leak and unit and (unit.count > 1 or part_time):
            yield notice(
                path,
                "its frequency is taken as for all the like units and the whole year: 'count' and "
                "'hours_per_year' scale only the standard leaks",
            )
        own = accident.release
        if own and own.rate_kg_s and own.hole_mm:
            known = releases[key]
            through = release(known.contents, Opening(own.hole_mm / 1e3), known.outflow)
            if own.rate_kg_s > _MISFIT * through.first_rate:
                yield notice(
                    (*path, "release"),
                    "this hole passes only {rate} kg/s at the unit's pressure: check the rate, "
                    "the hole and the pressure",
                    rate=rounded(through.first_rate),
                )
        stated = (
            60 * own.minutes if own and own.hole_mm and own.minutes and not own.rate_kg_s else 0.0
        )
        if stated and stated > releases[key].seconds == defaults["longest_release"]:
            yield notice(
                (*path, "release", "minutes"),
                "a leak is followed for {minutes} minutes at most: raise 'longest_release' under "
                "'assumptions' to follow it longer",
                minutes=rounded(releases[key].seconds / 60),
            )


def _unit_warnings(dossier: Dossier, holdings: Mapping[str, Holding]) -> Iterator[Notice]:
    burst = {own.equipment for own in dossier.accidents.values() if "fireball" in _effects(own)}
    if exposed := [
        key
        for key, own in holdings.items()
        if _can_bleve(own) and key not in burst and not dossier.domino
    ]:
        yield notice(
            ("equipment", exposed[0]),
            "no standard leak stands for a vessel that an outside fire bursts, which can lead the "
            "risk near it: write 'domino: yes' for the site's own fires, or add an accident with a "
            "fireball. This concerns: {units}",
            units=[dossier.equipment[key].name or key for key in exposed],
        )
    for key, unit in dossier.equipment.items():
        path = ("equipment", key)
        if key in holdings:
            yield from holdings[key].warnings
        if unit.is_pipe and not unit.route and unit.line_length > _LONGEST_POINT:
            yield notice(
                path,
                "all leaks of this long pipe are put at one point: give its 'route'",
            )


def _standard_accidents(
    dossier: Dossier, holdings: Mapping[str, Holding], defaults: Defaults
) -> Iterator[tuple[str, Accident, str]]:
    """Each with its id, and that of its default frequency."""
    written = {(accident.equipment, accident.leak) for accident in dossier.accidents.values()}
    burning = {own.equipment for own in dossier.accidents.values() if "tank_fire" in _effects(own)}
    for key, holding in holdings.items():
        unit, ways = holding.unit, dict[str, tuple[str, dict[str, Any]]]()
        for leak in (own for own in unit.standard_leaks if (key, own) not in written):
            if f"{key}_{leak}" in dossier.accidents:
                raise dossier.origin.error(
                    notice(
                        ("accidents", f"{key}_{leak}"),
                        "this id is that of a standard leak: write 'leak: {leak}' and 'equipment: "
                        "{unit}' to replace it, or rename the accident",
                        leak=leak,
                        unit=key,
                    )
                )
            name = _leak_name(unit.name or key, LEAK_NAMES[leak])
            ways[f"{key}_{leak}"] = frequency_id(holding, leak), {"name": name, "leak": leak}
        if _can_burn_open(holding) and key not in burning:
            fire = {
                "tank_fire": {
                    "name": Name.of(EFFECTS["tank_fire"].name),
                    "zone": {"effect": "tank_fire"},
                }
            }
            name = _leak_name(unit.name or key, Message("ignition in the tank"))
            ways[free_id(f"{key}_fire", dossier.accidents)] = (
                "tank_fire",
                {"name": name, "scenarios": fire},
            )
        for own, (default, keys) in ways.items():
            frequency = defaults[default] * exposure_of(unit, defaults)
            factor = defaults["leak_error_factor"]
            keys |= {"equipment": key, "frequency": frequency}
            keys |= {"error_factor": factor} if factor > 1 else {}
            yield own, Accident.model_validate(keys), default


def _can_bleve(holding: Holding) -> bool:
    unit, held = holding.unit, holding.contents
    is_vessel = (unit.type == "pressure_vessel" and not unit.buried) or unit.is_tanker
    is_fuel = held.fluid.flammable_limit and not held.fluid.probit
    return bool(is_vessel and is_fuel and held.liquid and holding.is_pressurised)


def _can_burn_open(holding: Holding) -> bool:
    """A tank has a standard fire once its diameter is known."""
    unit, held = holding.unit, holding.contents
    is_open = unit.type == "tank" and unit.diameter and not (unit.buried or held.flash)
    return bool(is_open and held.fluid.flammable_limit and held.fluid.burning_rate)


@lru_cache(maxsize=4096)
def _leak_name(unit: Name | str, leak: Message) -> Name:
    return Name.of(Message("{unit}: {leak}", unit=unit, leak=leak))
