"""Harm that the dossier points to, but that no figure holds. Each leaves the verdict open."""

from collections.abc import Iterator

from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings
from declare.messages import Notice, notice
from declare.methods.fluids import gas_density
from declare.methods.sources.room import filling_of
from declare.stages.consequences.feeds import with_feed
from declare.stages.consequences.materials import is_known_hazard, tnt_equivalent_of
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.consequences.zones import ComputedZone, Consequences, DangerZone

_STIFLING = 0.3  # of the air that a gas displaces, which leaves under 15 % of oxygen


def unassessed(leaks: Leaks, consequences: Consequences) -> Iterator[Notice]:
    dossier = leaks.dossier
    zones: dict[str | None, list[DangerZone]] = {}
    for (key, _), zone in consequences.zones.items():
        zones.setdefault(dossier.accidents[key].equipment, []).append(zone)
    injures = {
        accident.equipment
        for accident in dossier.accidents.values()
        if accident.releases or any(own.personal for own in accident.scenarios.values())
    }
    for key in dossier.equipment:
        own = zones.get(key, [])
        # A typed zone is the author's own account of the harm.
        if all(isinstance(zone, ComputedZone) for zone in own):
            yield from _of_unit(leaks, key, own, assessed=bool(own) or key in injures)
    yield from _of_stock(dossier, consequences)
    yield from _of_scenarios(leaks, consequences)
    yield from _of_rooms(leaks)


def _of_unit(
    leaks: Leaks, key: str, zones: list[DangerZone], *, assessed: bool
) -> Iterator[Notice]:
    dossier, path = leaks.dossier, ("equipment", key)
    unit, holding = with_feed(dossier, dossier.equipment[key]), leaks.holdings.get(key)
    substance = next(iter(meanings(unit.substance or "", dossier.substances)), None)
    kinds = {zone.kind for zone in zones if isinstance(zone, ComputedZone)}
    if substance and tnt_equivalent_of(dossier, substance) and "detonation" not in kinds:
        yield notice(
            path,
            "'{substance}' can detonate, and no standard frequency is known for that: add an "
            "accident of this unit with its 'frequency' and 'zone: {{effect: detonation}}'",
            substance=substance,
        )
    elif holding and holding.material.unassessed:
        yield Notice(path, holding.material.unassessed)
    elif unit.type == "silo" and not assessed:
        yield notice(
            path,
            "no standard frequency is known for a silo's explosion: add an accident of this unit "
            "with its 'frequency' and 'zone: {{effect: burst}}'",
        )
    elif substance and not assessed and (unit.type is None or is_known_hazard(dossier, substance)):
        yield notice(
            path,
            "this unit holds a substance but has no leaks of its own and no zone: give it a "
            "'type' such as tank or drum, or an accident with a 'zone'",
        )


def _of_stock(dossier: Dossier, consequences: Consequences) -> Iterator[Notice]:
    if not all(isinstance(zone, ComputedZone) for zone in consequences.zones.values()):
        return
    held = {
        name
        for unit in dossier.equipment.values()
        for name in meanings(unit.substance or "", dossier.substances)
    }
    for key in dossier.substances:
        if key not in held and tnt_equivalent_of(dossier, key):
            yield notice(
                ("substances", key),
                "this substance can detonate, but no unit holds it: add one of 'type: store', "
                "and an accident with 'zone: {{effect: detonation}}'",
            )


def _of_scenarios(leaks: Leaks, consequences: Consequences) -> Iterator[Notice]:
    """A cloud that was asked for, of a liquid that gives none and whose pool is not counted."""
    for (key, name), zone in consequences.zones.items():
        if not (isinstance(zone, ComputedZone) and zone.kind in ("flash_fire", "explosion")):
            continue
        if key in leaks.generated or not (release := leaks.releases[key]).pool_mass:
            continue
        if not (release.contents.fluid.burning_rate or zone.distances()["flammable"]):
            yield notice(
                ("accidents", key, "scenarios", name, "zone"),
                "this substance gives no cloud that can burn, so the zone is empty: choose "
                "pool_fire for a liquid, or detonation for an explosive",
            )


def _of_rooms(leaks: Leaks) -> Iterator[Notice]:
    for key, own in leaks.releases.items():
        fluid = own.contents.fluid
        if own.room and not fluid.probit and own.airborne_mass:
            pure = gas_density(fluid.molar_mass, own.room.temperature, own.contents.ambient)
            if filling_of(own).peak > _STIFLING * pure and not fluid.flammable_limit:
                yield notice(
                    ("equipment", leaks.dossier.accidents[key].equipment or ""),
                    "its gas can displace a third of the room's air, and suffocation is not "
                    "counted: give the substance a 'probit', or an accident a 'personal' scenario",
                )
