"""Faults that lie between entries."""

import graphlib
import math
from collections.abc import Iterator

from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings, substance_cure
from declare.dossier.spelling import suggestion
from declare.messages import Message, Notice, notice


def cross_check(dossier: Dossier, *, whole: bool) -> Iterator[Notice]:
    """Where the dossier is not `whole`, faulty entries are missing from it."""
    yield from _shared_ids(dossier)
    yield from _cycles(dossier)
    yield from _positions(dossier)
    yield from _operators(dossier)
    yield from _common_causes(dossier)
    yield from _shifts(dossier)
    yield from _releases(dossier)
    if whole:
        yield from _substances(dossier)
        yield from _guards(dossier)


def branch_ids(dossier: Dossier) -> dict[str, tuple[str, str]]:
    """Each branch by the id under which a barrier can guard it."""
    return {
        f"{key}.{branch}": (key, branch)
        for key, accident in dossier.accidents.items()
        for branch in accident.branches
    }


def _shared_ids(dossier: Dossier) -> Iterator[Notice]:
    owner: dict[str, str] = {}
    for section in ("events", "gates", "measures"):
        for key in getattr(dossier, section):
            if owner.setdefault(key, section) != section:
                yield notice(
                    (section, key),
                    "the id '{key}' is taken in {section}: events, gates and measures share their "
                    "ids, so rename one",
                    key=key,
                    section=owner[key],
                )


def _cycles(dossier: Dossier) -> Iterator[Notice]:
    inputs = {key: set(gate.inputs) for key, gate in dossier.logic.items()}
    while True:
        try:
            graphlib.TopologicalSorter(
                {key: sorted(under) for key, under in inputs.items()}
            ).prepare()
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            yield notice(
                ("gates", cycle[0]),
                "these gates form a cycle, {cycle}: take one of them out of the other's inputs",
                cycle=" → ".join(cycle),
            )
            inputs[cycle[0]].discard(cycle[1])
        else:
            return


def _positions(dossier: Dossier) -> Iterator[Notice]:
    zoned = {key: accident for key, accident in dossier.accidents.items() if accident.has_zones}
    for key, accident in zoned.items():
        if accident.equipment is None:
            yield notice(
                ("accidents", key), "a zone needs a centre: name the accident's 'equipment'"
            )
    centres = {accident.equipment for accident in zoned.values()}
    centres |= {key for key, unit in dossier.equipment.items() if unit.standard_leaks}
    for key, unit in dossier.equipment.items():
        if key in centres and not (unit.at or unit.route):
            yield notice(
                ("equipment", key),
                "a zone is centred on this unit, but it has no position: give 'at: [x, y]'",
            )
    for key, person in dossier.staff.items() if centres else ():
        if not (person.at or person.building):
            yield notice(
                ("staff", key),
                "'{key}' has no workplace, and would drop out of the risk: give 'at: [x, y]'",
                key=key,
            )


def _operators(dossier: Dossier) -> Iterator[Notice]:
    for key, unit in dossier.equipment.items():
        operator = dossier.staff.get(unit.operator or "")
        if unit.sensitive_to is not None and operator and operator.experience_years is None:
            yield notice(
                ("equipment", key, "operator"),
                "the safety coefficient needs the experience of '{operator}': give that entry "
                "'experience_years'",
                operator=unit.operator,
            )


def _common_causes(dossier: Dossier) -> Iterator[Notice]:
    group_of: dict[str, str] = {}
    for key, group in dossier.common_causes.items():
        for place, member in enumerate(group.members):
            path = ("common_causes", key, "members", place)
            if group_of.setdefault(member, key) != key:
                yield notice(
                    path,
                    "'{member}' is in the group '{other}' too: keep it in one",
                    member=member,
                    other=group_of[member],
                )
            if member in dossier.events and dossier.events[member].house is not None:
                yield notice(
                    path,
                    "'{member}' is a house event, which cannot fail: take it out of the group",
                    member=member,
                )


def _guards(dossier: Dossier) -> Iterator[Notice]:
    known = {**dossier.events, **dossier.gates, **branch_ids(dossier)}
    for key, measure in dossier.measures.items():
        for place, guarded in enumerate(measure.barrier.guards if measure.barrier else ()):
            if guarded not in known:
                yield notice(
                    ("measures", key, "barrier", "guards", place),
                    "there is no event, gate or branch '{name}': {cure}",
                    name=guarded,
                    cure=suggestion(guarded, known),
                )


def _shifts(dossier: Dossier) -> Iterator[Notice]:
    total = math.fsum(shift.share for shift in dossier.shifts.values())
    if total > 1 + 1e-9:
        yield notice(
            ("shifts",),
            "the shifts take {total} of the year, but no two are there together: lower their "
            "shares to at most 1 in all",
            total=total,
        )
    for key, person in dossier.staff.items():
        shift = dossier.shifts.get(person.shift or "")
        if shift and person.given("presence") and person.presence > shift.share:
            yield notice(
                ("staff", key, "presence"),
                "{presence} of the year is more than the shift's {share}: lower it, or delete it "
                "for the whole shift",
                presence=person.presence,
                share=shift.share,
            )


def _releases(dossier: Dossier) -> Iterator[Notice]:
    for key, unit in dossier.equipment.items():
        chain = [key]
        while (feeder := dossier.equipment.get(chain[-1])) and feeder.fed_from not in (
            None,
            *chain,
        ):
            chain.append(str(feeder.fed_from))
        if unit.fed_from and feeder and feeder.fed_from:
            yield notice(
                ("equipment", key, "fed_from"),
                "these units feed each other, {cycle}: give one of them the 'substance'",
                cycle=" → ".join([*chain, feeder.fed_from]),
            )
        elif unit.fed_from and feeder and not feeder.substance:
            yield notice(
                ("equipment", key, "fed_from"),
                "'{unit}' holds nothing: give it a 'substance' and its 'tonnes'",
                unit=chain[-1],
            )
    for key, accident in dossier.accidents.items():
        if not (accident.releases and (place := dossier.equipment.get(accident.equipment or ""))):
            continue
        if not (place.substance or place.fed_from):
            yield notice(
                ("accidents", key, "equipment"),
                "'{unit}' holds nothing: give it a 'substance' and its 'tonnes'",
                unit=accident.equipment,
            )
        elif accident.leak and accident.leak not in place.leaks:
            cure = (
                suggestion(accident.leak, place.leaks)
                if place.type
                else Message("give the unit a 'type'")
            )
            yield notice(
                ("accidents", key, "leak"),
                "this unit has no standard leak '{name}': {cure}",
                name=accident.leak,
                cure=cure,
            )


def _substances(dossier: Dossier) -> Iterator[Notice]:
    held = set[str]()
    for key, unit in dossier.equipment.items():
        if not unit.substance:
            continue
        held.update(fits := meanings(unit.substance, dossier.substances))
        if not fits:
            yield notice(
                ("equipment", key, "substance"),
                "there is no {kind} '{name}': {cure}",
                kind=Message("substance"),
                name=unit.substance,
                cure=substance_cure(unit.substance, dossier.substances),
            )
    for key, substance in dossier.substances.items():
        if substance.tonnes is None and key not in held:
            yield notice(("substances", key, "tonnes"), "this key is required: add it")
