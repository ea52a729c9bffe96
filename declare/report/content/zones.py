"""What the chapter on danger zones says: its maps, and its tables of zones and distances."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from declare.assessment import Stages
from declare.dossier.base import Point
from declare.effects import EFFECTS
from declare.messages import Message
from declare.methods.harm.injury import BURN_PROBIT, EARDRUM_PROBIT
from declare.methods.harm.lethality import INDOOR_BLAST
from declare.methods.polar import FARTHEST
from declare.report.charts.zone_map import MapWind, MapZone, Swept
from declare.report.harm_words import EMERGENCIES, level_name, meaning, role
from declare.report.names import Names
from declare.stages.consequences.zones import ComputedZone, Interior
from declare.stages.harm.injuries import INJURED_TO_A_DEATH
from declare.stages.harm.leading import Leading, lethal_reach
from declare.stages.harm.levels import Quantity
from declare.stages.harm.scenario import HarmZone, ScenarioHarm
from declare.stages.risk.outcomes import Outcome

LEADING_ROWS, MOST_ROWS = 5, 200  # of a table of distances: in its chapter, and in all
_FILLED: tuple[Quantity, ...] = ("heat_dose", "overpressure", "flammable", "heat_flux")  # by choice
_LEAST_COUNT = 0.05  # people; less is printed as 0
_TWIN = 1.05  # the ratio of two areas that differ only by the grid
_LEAST_DRAWN = 3.0  # m; shorter zones get a table and no map
Numbered = tuple[int, Outcome]


class ZoneRow(NamedTuple):
    level: str
    meaning: str | None
    reach: float
    is_cut_off: bool
    hectares: float
    staff: float
    public: float
    places: str | None


class Sheet(NamedTuple):
    """One scenario, with its map and its table."""

    leading: Leading
    kind: str
    role: str
    emergency: Message | None
    deaths: float
    injured: float | None
    most_deaths: float
    rows: Sequence[ZoneRow]
    interior: Interior | None
    drawing: tuple[Point, Sequence[MapZone], MapWind | None, Swept | None]

    @property
    def is_drawn(self) -> bool:
        return bool(self.interior) or any(row.reach >= _LEAST_DRAWN for row in self.rows)


class HarmContent:
    burn_probit, eardrum_probit, indoor_kpa = BURN_PROBIT, EARDRUM_PROBIT, INDOOR_BLAST / 1e3

    injured_to_a_death = INJURED_TO_A_DEATH

    def __init__(self, names: Names, stages: Stages) -> None:
        leading = stages.harm.leading
        self.sheets = [_sheet(names, own) for own in leading]
        levels = [level for own in leading for level in own.harm.levels]
        self.quantities = {level.quantity for level in levels}
        self.sources = list(dict.fromkeys(level.source for level in levels if level.source))
        self.has_own_levels = any(level.status == "own" for level in levels)
        self.injuring_kpa = min(
            (own.value for own in levels if own.injures and own.quantity == "overpressure"),
            default=None,
        )
        self.injuring_poisons = list(
            dict.fromkeys(
                level_name(names, min(own, key=lambda level: level.value))
                for one in leading
                if (own := [level for level in one.harm.levels if level.injures and level.limits])
            )
        )
        emergencies = [own.harm.emergency for own in leading if own.harm.emergency]
        self.has_emergencies = bool(emergencies)
        self.counts_loss = any(own.wages is not None for own in emergencies)
        self.lacks_loss = any(own.wages is None for own in emergencies)


def _heads(count: float) -> float:
    return 0.0 if count < _LEAST_COUNT else round(count, 1) if count < 10 else float(round(count))


def _without_twin(harm: ScenarioHarm) -> ScenarioHarm:
    """A cloud that only burns kills just where it is flammable, which need not be said twice."""
    areas = {own.level.quantity: own.area for own in harm.zones}
    if "flammable" not in areas or areas.get("lethality", 0.0) > _TWIN * areas["flammable"]:
        return harm
    return replace(harm, zones=tuple(z for z in harm.zones if z.level.quantity != "lethality"))


def _lethal_interior(harm: ScenarioHarm) -> Interior | None:
    interior = harm.zone.interior if isinstance(harm.zone, ComputedZone) else None
    return interior if interior and interior.lethality >= 0.001 else None


def _sheet(names: Names, leading: Leading) -> Sheet:
    harm = _without_twin(leading.harm)
    rows = [
        ZoneRow(
            level_name(names, own.level),
            meaning(names, own.level),
            own.reach,
            own.reach >= FARTHEST,
            own.area / 1e4,
            _heads(own.staff),
            _heads(own.public),
            names.listed(
                dict.fromkeys(
                    [
                        *(names.of("buildings", key) for key in own.buildings),
                        *(names.voice.text(name) for name in own.outlines),
                        *(names.of("population", key) for key in own.settlements),
                    ]
                ),
                "; ",
            )
            or None,
        )
        for own in harm.zones
    ]
    return Sheet(
        leading,
        names.word(harm.kind) if harm.kind else names.voice.say("Zone given in the inputs"),
        role(names, leading),
        EMERGENCIES[harm.emergency.level] if harm.emergency else None,
        _heads(harm.deaths),
        None if harm.injured is None else _heads(harm.injured),
        _heads(harm.most_deaths),
        rows,
        _lethal_interior(harm),
        drawing(names, harm),
    )


def drawing(
    names: Names, harm: ScenarioHarm
) -> tuple[Point, Sequence[MapZone], MapWind | None, Swept | None]:
    """One quantity is filled. Of each other, the widest zone that harms people is a line."""
    harm, interior = _without_twin(harm), _lethal_interior(harm)
    voice, by_quantity = names.voice, dict[Quantity, list[HarmZone]]()
    for own in harm.zones:
        by_quantity.setdefault(own.level.quantity, []).append(own)
    main = next((quantity for quantity in _FILLED if quantity in by_quantity), None)
    filled = sorted(by_quantity.pop(main) if main else harm.zones, key=lambda own: own.area)
    lines = [
        ([own for own in zones if own.level.injures] or zones)[-1]
        for zones in by_quantity.values()
        if main
    ]

    def label(own: HarmZone) -> str:
        what = ", ".join(filter(None, [level_name(names, own.level), meaning(names, own.level)]))
        length = voice.plain(own.reach)
        if own.reach >= FARTHEST:
            length = voice.say("over {length}", length=length)
        return voice.say("{length} m: {level}", level=what, length=length)

    zones = [MapZone(label(own), own.rings) for own in filled]
    zones += [MapZone(label(own), own.rings, filled=False) for own in lines]
    if interior:
        share = voice.plain(100 * interior.lethality, 2, trim=True)
        text = (
            voice.say("in the room: lethality {share} %", share=share)
            if interior.building
            else voice.say("in the bund: lethality {share} %", share=share)
        )
        zones.insert(0, MapZone(text, [np.array([*interior.polygon, interior.polygon[0]])]))
    if harm.towards is None or not harm.zones:
        return harm.zone.source, zones, None, None
    radius = max(own.reach for own in (*filled, *lines))
    swept = Swept(
        radius, voice.say("reach in any direction: {length} m", length=voice.plain(radius))
    )
    if not harm.wind:
        return harm.zone.source, zones, None, swept
    wind = voice.say(
        "wind from {bearing}°, {speed} m/s, stability class {stability}",
        bearing=round(harm.towards + 180) % 360,
        speed=voice.plain(harm.wind.air.wind, trim=True),
        stability=harm.wind.air.stability,
    )
    return harm.zone.source, zones, MapWind(harm.towards, wind), swept


class DistanceTable(NamedTuple):
    caption: Message
    columns: tuple[str, ...]
    rows: Sequence[Sequence[Numbered]]  # of like scenarios
    leading: Sequence[Sequence[Numbered]]  # the few that reach furthest


def longest(rows: Sequence[Sequence[Numbered]]) -> list[Sequence[Numbered]]:
    def reach(row: Sequence[Numbered]) -> float:
        zone = row[0][1].zone
        return lethal_reach(zone) if zone else 0.0

    return sorted(rows, key=reach, reverse=True)[:LEADING_ROWS]


def distance_tables(alike: Sequence[Sequence[Numbered]]) -> Iterator[DistanceTable]:
    for table in {effect.table.columns: effect.table for effect in EFFECTS.values()}.values():
        rows = [
            row
            for row in alike
            if isinstance(zone := row[0][1].zone, ComputedZone)
            and zone.effect.table.columns == table.columns
        ]
        if rows:
            yield DistanceTable(table.caption, table.columns, rows, longest(rows))
