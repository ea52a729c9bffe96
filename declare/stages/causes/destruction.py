"""What it does to lose the largest unit, or all of them, whatever destroys them.

No frequency belongs to either. Each unit is given the worst of its own accidents and of the loss
of all its contents: at once or in ten minutes, lit or not, with its bund and building or without.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from declare.dossier.accidents import Accident
from declare.dossier.base import FrozenTable, Name
from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings
from declare.effects import Kind
from declare.effects.limits import NO_BUND
from declare.messages import DossierError, Notice, distinct, faults_of, notice
from declare.methods.chance import Floats
from declare.stages.causes.unrated import consequences_of
from declare.stages.consequences.contents import Holding, holding_of
from declare.stages.consequences.feeds import with_feed
from declare.stages.consequences.ignition_tree import free_id
from declare.stages.consequences.materials import is_solid, tnt_equivalent_of
from declare.stages.consequences.zones import ComputedZone
from declare.stages.defaults import Defaults
from declare.stages.risk.occupancy import Occupancy
from declare.stages.risk.outcomes import Outcome, RiskResult

_RELEASES = ({"instant": True}, {"minutes": 10})  # the Purple Book's two for a whole vessel
_EITHER_WAY = 0.5  # a chance that only keeps both branches of ignition in the tree
_NO_ENCLOSURE = dict.fromkeys(("bund", "bund_area_m2", "building"))


def reach_of(outcome: Outcome) -> float:
    """m, to 1 % of deaths in the worst weather."""
    distances = outcome.zone.distances() if outcome.zone else {}
    return distances.get("furthest", distances.get("lethality_1", 0.0))


@dataclass(frozen=True)
class Loss:
    """Of one unit, of the like units of one entry, or of all that hold one poison."""

    unit: str  # where it is centred
    substance: str | None
    tonnes: float | None
    outcomes: tuple[Outcome, ...]  # the ways that it can go
    repeats: int = 1  # how many times over it happens, where the contents cannot be added up

    @property
    def worst(self) -> Outcome:
        return max(self.outcomes, key=lambda own: (own.deaths, reach_of(own)))

    @property
    def widest(self) -> Outcome:
        return max(self.outcomes, key=reach_of)

    @property
    def reach(self) -> float:
        return reach_of(self.widest)


@dataclass(frozen=True)
class Aftermath:
    losses: tuple[Loss, ...]
    staff_deaths: float  # expected, over the weathers, winds and hours of the year
    public_deaths: float

    @property
    def reach(self) -> float:
        return max(own.reach for own in self.losses)


@dataclass(frozen=True)
class Destruction:
    largest: Aftermath | None  # None where nothing can be computed
    everything: Aftermath | None
    pooled: tuple[Loss, ...]  # those of `everything` that join several entries in one cloud
    left_out: tuple[str, ...]  # units whose contents the models cannot follow
    warnings: tuple[Notice, ...]

    @property
    def entries(self) -> list[Loss]:
        losses = self.everything.losses if self.everything else ()
        return [own for own in losses if not any(own is other for other in self.pooled)]


@dataclass(frozen=True)
class _Source:
    key: str
    unit: Unit
    substance: str | None
    tonnes: float | None  # in one unit
    holding: Holding | None  # where all of it can escape
    blast: Kind | None
    in_main: float | None = None  # t, in the part of a main that is entered

    def copy(self, tonnes: float | None) -> Unit:
        """In the open, alone, and holding so much."""
        changes: dict[str, Any] = _NO_ENCLOSURE | {"count": 1, "fed_from": None}
        if self.holding and self.unit.fed_from:
            changes["temperature_c"] = self.holding.celsius
        if tonnes and self.tonnes and tonnes != self.tonnes:
            volume = self.unit.volume_m3 and self.unit.volume_m3 * tonnes / self.tonnes
            changes |= {"tonnes": tonnes, "volume_m3": volume, "fill": None}
        return self.unit.model_copy(update=changes)

    def accidents(self, place: str) -> Iterator[Accident]:
        for release in _RELEASES if self.holding else ():
            yield Accident.model_validate(
                {"equipment": place, "release": release, "cause": "armed"}
            )
        if self.blast:
            scenarios = {self.blast: {"zone": {"effect": self.blast}}}
            yield Accident.model_validate(
                {"equipment": place, "scenarios": scenarios, "cause": "armed"}
            )


def assess_destruction(risk: RiskResult, unrated: Sequence[tuple[str, Outcome]]) -> Destruction:
    """`unrated` has the outcomes that are not in the risk, each with its unit."""
    dossier, warnings = risk.dossier, list[Notice]()
    known: dict[str | None, list[Outcome]] = defaultdict(list)
    rated = [(dossier.accidents[own.accident].equipment, own) for own in risk.outcomes]
    for key, outcome in (*rated, *unrated):
        known[key] += [outcome.at_its_worst(risk.occupancy)] if outcome.zone else []
    sources = list(_sources(dossier))
    wanted = {(own.key, own.tonnes): own for own in sources}
    wanted |= {(own.key, _all_of(own)): own for own in sources}
    found = _outcomes(dossier, wanted, warnings)
    singles, entries, left_out = list[Loss](), list[Loss](), list[str]()
    for own in sources:
        if not (ways := (*found[own.key, own.tonnes], *known[own.key])):
            left_out += [own.key] if own.substance or own.unit.type else []
            continue
        singles.append(Loss(own.key, own.substance, own.tonnes or own.in_main, ways))
        together = found[own.key, _all_of(own)] if _all_of(own) != own.tonnes else []
        # Where the contents cannot be added up, each like unit does its harm anew.
        repeats = 1 if together else own.unit.count
        tonnes = own.in_main * own.unit.count if own.in_main else _all_of(own)
        entries.append(Loss(own.key, own.substance, tonnes, (*together, *ways), repeats))
    warnings += (
        notice(
            ("equipment", key),
            "the loss of this unit cannot be computed, and is left out of the consequences by "
            "cause: give it an accident with a 'zone'",
        )
        for key in left_out
    )
    if not singles:
        return Destruction(None, None, (), tuple(left_out), distinct(warnings))

    pooled = tuple(_pooled(dossier, sources, singles, warnings))
    largest = max(singles, key=lambda own: (own.tonnes or 0.0, own.worst.deaths, own.reach))
    return Destruction(
        _aftermath([largest], [], risk.occupancy),
        _aftermath(entries, pooled, risk.occupancy),
        pooled,
        tuple(left_out),
        distinct(warnings),
    )


def _pooled(
    dossier: Dossier, sources: Sequence[_Source], singles: Sequence[Loss], warnings: list[Notice]
) -> Iterator[Loss]:
    """Doses add up, so clouds that are each too thin to kill can kill together.

    The stock of a poison is tried as it is kept in its largest unit, and in its furthest reaching.
    """
    reaches = {own.unit: own.reach for own in singles}
    poisons: dict[str, list[_Source]] = defaultdict(list)
    for own in sources:
        if own.holding and own.holding.contents.fluid.probit:
            poisons[own.holding.material.key].append(own)
    for alike in (own for own in poisons.values() if len(own) > 1):
        tonnes = sum(_all_of(own) or 0.0 for own in alike)
        largest = max(alike, key=lambda own: own.tonnes or 0.0)
        furthest = max(alike, key=lambda own: reaches.get(own.key, 0.0))
        found = _outcomes(
            dossier, {(own.key, tonnes): own for own in (largest, furthest)}, warnings
        )
        if clouds := tuple(own for ways in found.values() for own in ways if _is_toxic(own)):
            yield Loss(largest.key, largest.substance, tonnes, clouds)


def _is_toxic(outcome: Outcome) -> bool:
    return isinstance(outcome.zone, ComputedZone) and outcome.zone.kind == "toxic"


def _all_of(source: _Source) -> float | None:
    return source.tonnes and source.tonnes * source.unit.count


def _sources(dossier: Dossier) -> Iterator[_Source]:
    for key, written in dossier.equipment.items():
        if written.fed_from and not written.is_main and (written.is_line or not written.has_amount):
            continue  # it carries its feeder's contents, which are lost only once
        unit = with_feed(dossier, written).model_copy(update={"fed_from": written.fed_from})
        substance = next(iter(meanings(unit.substance or "", dossier.substances)), None)
        holding = _holding(dossier, key, substance)
        blast: Kind | None = None
        tonnes = holding.tonnes if holding else unit.tonnes
        if substance and tonnes and tnt_equivalent_of(dossier, substance):
            blast = "detonation"
        elif unit.type == "silo" and unit.volume_m3 and unit.burst_barg:
            blast = "burst"
        if holding and _ignites(holding):
            lit = dict.fromkeys(("direct_ignition", "delayed_ignition"), _EITHER_WAY)
            unit = unit.model_copy(update=lit)
        unit = unit.model_copy(update={"name": unit.name or Name.model_validate(key)})
        if unit.is_main or not (unit.at or unit.route):  # a main's worst is its own rupture
            in_main = holding.stock / 1e3 if holding and unit.is_main else None
            yield _Source(key, unit, substance, None, None, None, in_main)
        else:
            yield _Source(key, unit, substance, tonnes, holding, blast)


def _holding(dossier: Dossier, key: str, substance: str | None) -> Holding | None:
    if not substance or is_solid(dossier, substance) or dossier.equipment[key].type == "silo":
        return None
    try:
        return holding_of(dossier, key)
    except DossierError:  # its properties are not known, so only its typed zones count
        return None


def _ignites(holding: Holding) -> bool:
    """A poison that is hard to ignite, like ammonia, is left to poison."""
    fluid = holding.contents.fluid
    return bool(fluid.flammable_limit and not (fluid.probit and fluid.low_reactivity))


def _outcomes(
    dossier: Dossier, wanted: Mapping[tuple[str, float | None], _Source], warnings: list[Notice]
) -> dict[tuple[str, float | None], list[Outcome]]:
    """Of each unit when it holds so many tonnes."""
    equipment, places = dict(dossier.equipment), dict[str, tuple[str, float | None]]()
    for number, ((key, tonnes), source) in enumerate(wanted.items()):
        place = free_id(f"lost_{number}", dossier.equipment)
        equipment[place], places[place] = source.copy(tonnes), (key, tonnes)
        if tonnes == source.tonnes and source.unit.given(*_NO_ENCLOSURE):
            changes = {"direct_ignition", "delayed_ignition"}
            equipment[key] = equipment[key].model_copy(
                update={name: getattr(source.unit, name) for name in changes}
            )
            places[key] = key, tonnes
    accidents = {
        f"{place} {number}": accident
        for place, own in places.items()
        for number, accident in enumerate(wanted[own].accidents(place))
    }
    found: dict[tuple[str, float | None], list[Outcome]] = {own: [] for own in wanted}
    if not accidents:
        return found
    buildings = {
        key: own.model_copy(update={"scrubber": None}) for key, own in dossier.buildings.items()
    }
    wrecked = dossier.changed(
        equipment=FrozenTable(equipment),
        buildings=FrozenTable(buildings),
        ignition_sources=FrozenTable({}),
    )
    try:
        result = consequences_of(wrecked, accidents, Defaults(dossier))
    except DossierError as error:
        if len(wanted) == 1:
            [(key, _)] = wanted
            warnings += (Notice(("equipment", key), own.message) for own in faults_of(error))
            return found
        # One unit that the models refuse must not take the others with it.
        return {
            own: _outcomes(dossier, {own: source}, warnings)[own] for own, source in wanted.items()
        }
    for outcome in result.outcomes:
        if outcome.zone:
            lost = places[str(accidents[outcome.accident].equipment)]
            found[lost].append(outcome.at_its_worst(result.occupancy))
    warnings += (
        replace(own, path=("equipment", places[str(own.path[1])][0]))
        for own in result.consequences.warnings
        # The bund was taken away on purpose.
        if own.path[0] == "equipment" and own.message.values.get("limit") != NO_BUND
    )
    return found


def _aftermath(entries: Sequence[Loss], pooled: Sequence[Loss], occupancy: Occupancy) -> Aftermath:
    """Nobody dies twice, and only while there. A joined cloud counts where it kills more."""
    present = occupancy.shares @ occupancy.presence

    def spared(loss: Loss) -> Floats:
        # What is worst for the staff is seldom worst for a village, so each has its own worst.
        death = np.max([own.exposure.death for own in loss.outcomes if own.exposure], axis=0)
        share = np.divide(death, present, out=np.zeros_like(present), where=present > 0)
        return np.asarray((1 - share.clip(0, 1)) ** loss.repeats)

    by_substance: dict[str | None, Floats] = defaultdict(lambda: np.ones_like(present))
    for loss in entries:
        by_substance[loss.substance] *= spared(loss)
    for loss in pooled:
        by_substance[loss.substance] = np.minimum(by_substance[loss.substance], spared(loss))
    dies = present * (1 - np.prod(list(by_substance.values()), axis=0))
    return Aftermath(
        (*entries, *pooled),
        float(dies @ occupancy.counts_of("staff")),
        float(dies @ occupancy.counts_of("public")),
    )
