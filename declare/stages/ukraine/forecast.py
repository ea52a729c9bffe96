"""The long-term forecast of order 1000, for each unit whose substance it covers."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from declare.dossier.equipment import Unit
from declare.dossier.forecast import ChemicalForecast, Toxicity
from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings, pure_row, traits
from declare.messages import DossierError, KeyPath, Message, Notice, faults_of, notice
from declare.methods.order_1000.zone import Point
from declare.stages.ukraine import annexes
from declare.stages.ukraine.clouds import Clouds, Conditions, clouds_of
from declare.stages.ukraine.people import Surroundings, Toll
from declare.stages.ukraine.stored import cas_in, stored_in, substance_in

_PATH = ("chemical_forecast",)


@dataclass(frozen=True)
class UnitForecast:
    key: str
    clouds: Clouds
    toll: Toll
    point_hours: Mapping[str, float]  # until the cloud reaches each named point in the zone

    def to_dict(self) -> dict[str, Any]:
        clouds, zone, toll = self.clouds, self.clouds.zone, self.toll
        return {
            "tonnes": clouds.stored.net_tonnes,
            "primary_km": clouds.primary.km if clouds.primary else 0.0,
            "secondary_km": clouds.secondary.km if clouds.secondary else 0.0,
            "accident_radius_km": zone.accident_radius,
            "depth_km": zone.depth,
            "possible_area_km2": zone.possible_area,
            "forecast_area_km2": zone.area,
            "duration_hours": clouds.hours,
            "at": list(toll.source),
            "towards_degrees": toll.bearing,
            "arrival_hours": {**self.point_hours, **{own.key: own.hours for own in toll.public}},
            "people_in_possible_zone": toll.in_possible_zone,
            "people_in_forecast_zone": toll.in_forecast_zone,
            "staff_in_forecast_zone": toll.staff,
            "affected": toll.affected,
            "affected_staff": toll.staff_affected,
            "degree": toll.degree,
        }


@dataclass(frozen=True)
class Forecast:
    air: Conditions
    units: Mapping[str, UnitForecast]
    warnings: tuple[Notice, ...]

    @property
    def deepest(self) -> UnitForecast:
        return max(
            self.units.values(),
            key=lambda own: (own.clouds.zone.depth, own.toll.in_forecast_zone),
        )

    @property
    def degree(self) -> int:
        """The facility's: the highest of its units'."""
        return min(own.toll.degree for own in self.units.values())

    @property
    def alike(self) -> list[list[UnitForecast]]:
        """Units with the same contents, deepest first. The worst placed leads each group."""
        groups: dict[Clouds, list[UnitForecast]] = {}
        for own in self.units.values():
            groups.setdefault(own.clouds, []).append(own)
        return [
            sorted(groups[clouds], key=lambda own: (-own.toll.in_forecast_zone, -own.toll.affected))
            for clouds in sorted(groups, key=lambda own: -own.zone.depth)
        ]

    def to_dict(self) -> dict[str, Any]:
        return {key: own.to_dict() for key, own in self.units.items()}


def forecast(dossier: Dossier) -> Forecast:
    given = dossier.chemical_forecast or ChemicalForecast()
    slowest, fastest = annexes.WINDS[given.stability]
    wind = min(max(given.speed_m_s, slowest), fastest)
    air = Conditions(given.stability, wind, given.temperature_c, given.terrain_index)
    toxicities = {
        (meanings(name, dossier.substances) or [name])[0]: own
        for name, own in given.chemicals.items()
    }
    held = {key: own for key in dossier.equipment if (own := substance_in(dossier, key))}
    unlisted = [own for own in held.values() if not annexes.properties(cas_in(dossier, own))]
    units: dict[str, UnitForecast] = {}
    doubts: dict[Message, list[str]] = {}
    around = None
    for key, substance in held.items():
        if substance in unlisted and substance not in toxicities:
            continue
        try:
            stored = stored_in(dossier, key, substance, air.celsius, toxicities.get(substance))
        except DossierError as error:
            text = Message("this unit is left out: {reason}", reason=faults_of(error)[0].message)
            doubts.setdefault(text, []).append(key)
            continue
        unit, clouds = dossier.equipment[key], clouds_of(stored, air)
        around = around or Surroundings(dossier, air)
        at = _position(dossier, unit)
        toll = around.toll(unit, at or _middle(dossier), clouds)
        hours = {
            name: km / air.front_speed
            for name, point in dossier.points.items()
            if (km := math.dist(point.at, toll.source) / 1e3) <= clouds.zone.depth
        }
        units[key] = UnitForecast(key, clouds, toll, hours)
        own_doubts = list(clouds.doubts)
        if not at and dossier.population:
            own_doubts.append(
                Message("this unit has no position, so the site's middle is taken: give its 'at'")
            )
        for text in own_doubts:
            doubts.setdefault(text, []).append(key)
    warnings = [_about(("equipment", keys[0]), text, keys[1:]) for text, keys in doubts.items()]
    if units and wind != given.speed_m_s:
        text = Message(
            "the tables have no such wind in this stability, so {wind} m/s is taken", wind=wind
        )
        warnings.append(_about((*_PATH, "speed_m_s"), text, []))
    if units or dossier.chemical_forecast:
        warnings += _substance_warnings(dossier, unlisted, toxicities)
    return Forecast(air, units, tuple(warnings))


def _position(dossier: Dossier, unit: Unit) -> Point | None:
    if unit.at or unit.route:
        return unit.route[0] if unit.route else unit.at
    if unit.building:
        return dossier.buildings[unit.building].centre
    return dossier.bunds[unit.bund].centre if unit.bund else None


def _middle(dossier: Dossier) -> Point:
    return (dossier.site.length / 2, dossier.site.width / 2) if dossier.site else (0.0, 0.0)


def _about(path: KeyPath, text: Message, others: list[str]) -> Notice:
    if others:
        text = Message("{text}. The same holds for {ids}", text=text, ids=others)
    return notice(path, "in the forecast by order 1000, {text}", text=text)


def _substance_warnings(
    dossier: Dossier, unlisted: list[str], toxicities: Mapping[str, Toxicity]
) -> Iterator[Notice]:
    for key in dict.fromkeys(unlisted):
        own = dossier.substances.get(key)
        toxic = "toxic" in traits(pure_row(key, own)) or (own and own.probit)
        if toxic and key not in toxicities:
            yield notice(
                _PATH,
                "order 1000 does not list '{substance}', so it is left out of that forecast: give "
                "its 'limit_mg_m3' under 'chemical_forecast.chemicals'",
                substance=key,
            )
    for key in toxicities:
        if key not in unlisted:
            yield notice(
                (*_PATH, "chemicals", key),
                "this has no effect: {reason}",
                reason=Message("no unit holds this substance, or order 1000 lists its own dose"),
            )
