"""From a unit's type and contents alone: its leaks, their frequencies and their ignition trees.

The rules are the Purple Book's. The result is a dossier like any other, with more accidents.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from declare.dossier.accidents import Accident
from declare.dossier.base import FrozenTable, Name
from declare.dossier.equipment import Leak, Unit
from declare.dossier.model import Dossier
from declare.dossier.scenarios import Scenario
from declare.messages import DossierError, Message, Notice, faults_of, notice, rounded
from declare.methods.sources.release import USUAL_HEIGHT, Opening, Release, release
from declare.stages.consequences.contents import Holding, holding_of
from declare.stages.consequences.ignition import Ignition, rule_warnings
from declare.stages.consequences.ignition_sources import (
    LateIgnition,
    late_ignitions,
    source_warnings,
)
from declare.stages.consequences.ignition_tree import ignition_tree, with_effects
from declare.stages.defaults import Defaults

_VESSEL_HOLE, _LARGEST_PIPE_HOLE = 0.010, 0.050  # m (PB)
_TEN_MINUTES = 600.0  # s
_NARROW_PIPE, _WIDE_PIPE = 75.0, 150.0  # mm (PB)
_ROUNDING = 1e-9
_MISFIT = 2.0  # a known rate over that of its hole, past which one of them is wrong
_LONGEST_POINT = 100.0  # m of pipe that can pass for one point
_PIPE_TO_BREAK = 1.0  # m; any length over 0.1 m gives the same flow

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
    warnings: tuple[Notice, ...]


def with_standard_leaks(dossier: Dossier, defaults: Defaults) -> Leaks:
    leaking = {accident.equipment for accident in dossier.accidents.values() if accident.releases}
    holdings, faults = {}, list[Notice]()
    for key, unit in dossier.equipment.items():
        if unit.type or key in leaking:
            try:
                holdings[key] = holding_of(dossier, key)
            except DossierError as error:
                faults += faults_of(error)
    if faults:
        raise dossier.origin.error(*faults)

    generated = dict(_standard_accidents(dossier, defaults))
    accidents, releases, openings = {**dossier.accidents, **generated}, {}, {}
    for key, accident in accidents.items():
        if accident.releases and accident.equipment:
            holding = holdings[accident.equipment]
            openings[key] = _opening(accident, holding.unit, defaults)
            releases[key] = release(holding.contents, openings[key], defaults.outflow())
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
        key: Ignition(own, units[key], dossier, defaults)
        for key, own in releases.items()
        if not _says_harm(accidents[key])
    }
    by_sources = late_ignitions(dossier, ignitions, defaults)
    lit_late: dict[tuple[str, str], LateIgnition] = {}
    for key, unit in units.items():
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
    same = all(own is dossier.accidents.get(key) for key, own in accidents.items())
    expanded = dossier if same else dossier.changed(accidents=FrozenTable(accidents))
    return Leaks(
        expanded,
        holdings,
        releases,
        openings,
        {
            key: _frequency_id(holdings[str(own.equipment)].unit, own.leak)
            for key, own in generated.items()
        },
        any(own.direct or own.follows_rule for own in ignitions.values()),
        lit_late,
        (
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
    harmful = {own.equipment for own in dossier.accidents.values() if _says_harm(own)}
    for key, unit in dossier.equipment.items():
        path = ("equipment", key)
        if key in holdings:
            yield from holdings[key].warnings
        elif (unit.substance or unit.fed_from) and key not in harmful:
            yield notice(
                path,
                "this unit holds a substance but has no leaks of its own and no zone: give its "
                "'type'",
            )
        if unit.type == "pipe" and (unit.length or 0) > _LONGEST_POINT:
            yield notice(
                path,
                "all leaks of this long pipe are put at one point: enter it in sections of up to "
                "{length} m",
                length=_LONGEST_POINT,
            )


def _standard_accidents(dossier: Dossier, defaults: Defaults) -> Iterator[tuple[str, Accident]]:
    written = {(accident.equipment, accident.leak) for accident in dossier.accidents.values()}
    for key, unit in dossier.equipment.items():
        for leak in unit.leaks:
            if (key, leak) in written:
                continue
            if (name := f"{key}_{leak}") in dossier.accidents:
                raise dossier.origin.error(
                    notice(
                        ("accidents", name),
                        "this id is that of a standard leak: write 'leak: {leak}' and 'equipment: "
                        "{unit}' to replace it, or rename the accident",
                        leak=leak,
                        unit=key,
                    )
                )
            length = unit.length if unit.type == "pipe" and unit.length else 1.0
            factor = defaults["leak_error_factor"]
            yield (
                name,
                Accident(
                    name=_leak_name(unit.name or key, leak),
                    equipment=key,
                    leak=leak,
                    frequency=defaults[_frequency_id(unit, leak)] * length,
                    error_factor=factor if factor > 1 else None,
                ),
            )


@lru_cache(maxsize=4096)
def _leak_name(unit: Name | str, leak: Leak) -> Name:
    return Name.of(Message("{unit}: {leak}", unit=unit, leak=LEAK_NAMES[leak]))


def _frequency_id(unit: Unit, leak: Leak | None) -> str:
    if unit.type != "pipe":
        return f"{unit.type}_{leak}"
    bore = unit.diameter_mm or 0.0
    size = "narrow" if bore < _NARROW_PIPE else "medium" if bore <= _WIDE_PIPE else "wide"
    return f"{size}_pipe_{leak}"


def _opening(accident: Accident, unit: Unit, defaults: Defaults) -> Opening:
    isolation = 60 * unit.isolation_minutes if unit.isolation_minutes else None
    if not (own := accident.release):
        return _standard_opening(accident, unit, isolation, defaults)
    seconds = 60 * own.minutes if own.minutes else None
    if own.hole_mm or own.rate_kg_s:
        shut_off = seconds or (isolation and min(isolation, defaults["longest_release"]))
        hole = own.hole_mm and own.hole_mm / 1e3
        opening = Opening(hole, shut_off, own.pipe_length or 0.0, own.rate_kg_s)
    elif own.has_size:
        opening = Opening(seconds=seconds)
    else:
        opening = _standard_opening(accident, unit, isolation, defaults)
    usual = 0.0 if own.vapour_diameter else USUAL_HEIGHT
    height = usual if own.height is None else own.height
    return replace(
        opening, height=height, direction=own.direction, vapour_diameter=own.vapour_diameter
    )


def _standard_opening(
    accident: Accident, unit: Unit, isolation: float | None, defaults: Defaults
) -> Opening:
    bore = (unit.diameter_mm or 0.0) / 1e3
    if accident.leak == "rupture":
        return Opening(bore, isolation, _PIPE_TO_BREAK)
    if accident.leak == "hole":
        return Opening(
            min(defaults["pipe_hole_share"] * bore, _LARGEST_PIPE_HOLE)
            if unit.is_line
            else _VESSEL_HOLE,
            isolation,
        )
    return Opening(seconds=_TEN_MINUTES if accident.leak == "ten_minutes" else None)
