"""The danger zone of each scenario: typed in, fitted to observations, or computed from physics."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from declare.dossier.base import Point
from declare.dossier.model import Dossier
from declare.dossier.scenarios import Zone
from declare.effects import EFFECTS, Kind
from declare.effects.effect import BodyConditions, Conditions, Effect
from declare.messages import KeyPath, Message, Notice, notice, rounded
from declare.methods.fires.pool_fire import PoolFire
from declare.methods.fluids import ZERO_CELSIUS
from declare.methods.harm.lethality import LETHALITY_LEVELS
from declare.methods.round_zones import Decay, Profile, RoundZone, fit_decay
from declare.methods.routes import nearest_to
from declare.methods.sources.body import Body
from declare.methods.sources.discharge import circle_area
from declare.methods.sources.release import Release
from declare.stages.consequences.climate import Wind, climate_warnings, winds_of
from declare.stages.consequences.contents import body_of
from declare.stages.consequences.enclosures import pool_centre
from declare.stages.consequences.impact import Case, Impact, impacts_of
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.defaults import Defaults

_FULL = 0.8  # of a bund, from which a pool reaches all its corners; chosen
_POOR_FIT = 0.15  # of lethality: the largest miss that passes without a warning


@dataclass(frozen=True)
class TypedZone:
    source: Point
    shape: RoundZone
    misfit: float | None = None  # the largest miss, where it is fitted
    route: tuple[Point, ...] | None = None  # along which it lies; `source` is then only for drawing

    def distances(self) -> dict[str, float]:
        return {name: self.shape.reach(level) for name, level in LETHALITY_LEVELS.items()}

    def to_dict(self) -> dict[str, Any]:
        return {
            "distances": self.distances(),
            **(vars(self.shape) if isinstance(self.shape, Decay) else {}),
        }


@dataclass(frozen=True)
class Interior:
    """The inside of a building or a bund that the accident fills, whatever the wind.

    No wall protects those in it. Each dies with this chance, or with the field's if that is more.
    """

    polygon: tuple[Point, ...]
    lethality: float
    building: str | None = None  # its id; all who name it are inside, wherever their point is
    sealed: bool = False  # the field is of the air outside, and does not reach those in it


@dataclass(frozen=True)
class ComputedZone:
    source: Point
    kind: Kind
    impacts: tuple[tuple[Wind, Impact], ...]
    interior: Interior | None = None
    route: tuple[Point, ...] | None = None  # along which it lies; `source` is then only for drawing

    @property
    def effect(self) -> Effect[Any, Any]:
        return EFFECTS[self.kind]

    @property
    def ignores_wind(self) -> bool:
        return self.effect.ignores_wind(self.impacts[0][1].conditions[0])

    def distances(self) -> dict[str, float]:
        """The longest in any weather."""
        found = [impact.distances for _, impact in self.impacts]
        return {name: max(own[name] for own in found) for name in found[0]}

    @property
    def worst(self) -> tuple[Wind, Impact]:
        return max(self.impacts, key=lambda pair: pair[1].distances["furthest"])

    def to_dict(self) -> dict[str, Any]:
        by_weather = {wind.key: impact.distances for wind, impact in self.impacts}
        return {
            "effect": self.kind,
            "distances": self.distances(),
            "distances_by_weather": by_weather,
        }


DangerZone = TypedZone | ComputedZone


@dataclass(frozen=True)
class Consequences:
    zones: Mapping[tuple[str, str], DangerZone]  # by accident and scenario
    winds: tuple[Wind, ...]  # empty if no zone is computed
    dossier: Dossier
    input_warnings: tuple[Notice, ...]

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """On demand, since a what-if needs none of the distances that they rest on."""
        return (*self.input_warnings, *_range_warnings(self.dossier, self.zones))

    @property
    def celsius(self) -> float:
        return round(self.winds[0].air.temperature - ZERO_CELSIUS, 9)


def assess_consequences(
    leaks: Leaks, defaults: Defaults, only: tuple[Wind, ...] | None = None
) -> Consequences:
    """`only` takes the place of the site's weathers and roses."""
    dossier, winds = leaks.dossier, only or ()
    zones: dict[tuple[str, str], DangerZone | None] = {}
    wanted: dict[tuple[str, str], list[Case]] = {}
    faults, warnings = [], []
    for key, accident in dossier.accidents.items():
        for name, scenario in accident.scenarios.items():
            if not (scenario.zone and accident.equipment):
                continue
            path: KeyPath = (
                ("equipment", accident.equipment)
                if key in leaks.generated
                else ("accidents", key, "scenarios", name, "zone")
            )
            if (kind := scenario.zone.effect) is None:
                zones[key, name] = typed = TypedZone(
                    _source(dossier, key), *_round_zone(scenario.zone), _route(dossier, key)
                )
                if (typed.misfit or 0) > _POOR_FIT:
                    warnings.append(
                        notice(
                            path,
                            "the fitted decay misses an observation by {miss}: a 'profile' "
                            "through the points would follow them better",
                            miss=rounded(typed.misfit or 0),
                        )
                    )
                continue
            effect, source = EFFECTS[kind], _source_term(leaks, key, name, kind)
            if lack := effect.lacks(source):
                faults.append(Notice(path, lack))
                continue
            winds = winds or winds_of(dossier, defaults)
            congestion = dossier.equipment[accident.equipment].congestion
            settings = defaults.settings(effect, source, congestion)
            airs = [(winds[0] if effect.ignores_wind(source) else wind).air for wind in winds]
            zones[key, name], wanted[key, name] = (
                None,
                [
                    (
                        kind,
                        BodyConditions(source, air, settings)
                        if isinstance(source, Body)
                        else Conditions(source, air, settings),
                    )
                    for air in airs
                ],
            )
    if faults:
        raise dossier.origin.error(*faults)
    impacts = iter(impacts_of([case for cases in wanted.values() for case in cases]))
    for place, cases in wanted.items():
        lit = leaks.lit_late.get(place)
        own = tuple((wind, next(impacts)) for wind in (lit.winds if lit else winds))
        zone = ComputedZone(
            _source(dossier, place[0]), cases[0][0], own, route=_route(dossier, place[0])
        )
        zones[place] = _enclosed(dossier, place[0], zone)
    found = {place: zone for place, zone in zones.items() if zone}
    if not wanted:
        return Consequences(found, (), dossier, tuple(warnings))
    return Consequences(
        found, winds, dossier, (*climate_warnings(dossier, winds, roses=not only), *warnings)
    )


def _route(dossier: Dossier, accident: str) -> tuple[Point, ...] | None:
    return dossier.equipment[dossier.accidents[accident].equipment or ""].route


def _source(dossier: Dossier, accident: str) -> Point:
    """On a route, the point nearest to the public, or else to the staff."""
    if route := _route(dossier, accident):
        people = (dossier.population or dossier.staff).values()
        return nearest_to(route, [at for own in people if (at := own.corners(dossier.buildings))])
    return dossier.equipment[dossier.accidents[accident].equipment or ""].at or (0.0, 0.0)


def _source_term(leaks: Leaks, accident: str, scenario: str, kind: Kind) -> Release | Body:
    if not EFFECTS[kind].of_unit:
        return leaks.release_in(accident, scenario, scrubbed=kind == "toxic")
    key = leaks.dossier.accidents[accident].equipment or ""
    return body_of(leaks.dossier, key, leaks.holdings.get(key))


def _enclosed(dossier: Dossier, accident: str, zone: ComputedZone) -> ComputedZone:
    """With the room or the bund that its leak fills, and about the centre of that."""
    unit, impact = (
        dossier.equipment[dossier.accidents[accident].equipment or ""],
        zone.impacts[0][1],
    )
    release, flame = impact.release, impact.harm.field.flame
    if unit.building:
        building = dossier.buildings[unit.building]
        lethality = zone.effect.indoors(impact.conditions) if release else 0.0
        whole = (impact.cloud or zone.kind == "room_explosion") and not unit.route
        inside = Interior(building.polygon, lethality, unit.building, bool(impact.harm.poison))
        return replace(zone, source=building.centre if whole else zone.source, interior=inside)
    if not (unit.bund and release and release.contents.bund_area) or unit.route:
        return zone
    if unit.is_underground_tank:  # its spill wets only the ground over it
        return zone
    burns = isinstance(flame, PoolFire)
    if isinstance(flame, PoolFire):
        area = circle_area(flame.shape.diameter)
    else:
        area = release.pool_area if impact.cloud else 0.0
    share = area / release.contents.bund_area
    if impact.cloud and release.airborne_mass > release.pool_mass:
        centre = zone.source
    else:
        centre = pool_centre(dossier, unit, zone.source, share)
    filled = Interior(dossier.bunds[unit.bund].polygon, 1.0) if burns and share > _FULL else None
    return replace(zone, source=centre, interior=filled)


def _range_warnings(
    dossier: Dossier, zones: Mapping[tuple[str, str], DangerZone]
) -> Iterator[Notice]:
    """One for each way in which a model is out of its range, with all the units concerned."""
    limits: dict[Message, dict[str, None]] = defaultdict(dict)
    for (key, _), zone in zones.items():
        for _, impact in zone.impacts if isinstance(zone, ComputedZone) else ():
            for limit in impact.limits:
                limits[limit][dossier.accidents[key].equipment or ""] = None
    for limit, units in limits.items():
        yield notice(
            ("equipment", next(iter(units))),
            "{limit}. This concerns: {units}",
            units=[dossier.equipment[unit].name or unit for unit in units],
            limit=limit,
        )


_fitted = lru_cache(maxsize=256)(fit_decay)


def _round_zone(zone: Zone) -> tuple[RoundZone, float | None]:
    if zone.profile:
        distances, lethalities = zip(*zone.profile, strict=True)
        return Profile(distances, lethalities), None
    if zone.observed:
        fitted = _fitted(zone.observed, zone.peak if zone.given("peak") else None)
        distance, lethality = np.array(zone.observed).T
        return fitted, float(np.abs(fitted.at(distance) - lethality).max())
    return Decay(zone.decay or 0.0, zone.peak), None
