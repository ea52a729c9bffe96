"""One scenario at its most harmful: its zones, who and what is in each, and its casualties."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from declare.dossier.base import Name
from declare.dossier.model import Dossier
from declare.dossier.people import Period
from declare.messages import Language, Notice, notice
from declare.methods.chance import Floats
from declare.methods.fires.fireball import Fireball
from declare.methods.harm.areas import Area, Field, areas_of, gaussian_points, placed, rings_of
from declare.methods.harm.injury import radiant_exposure
from declare.methods.harm.lethality import LETHALITY_LEVELS
from declare.stages.consequences.climate import Wind
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.materials import Material
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.consequences.zones import ComputedZone, DangerZone, TypedZone
from declare.stages.harm.emergency import Emergency, emergency_of
from declare.stages.harm.injuries import Case, Injuries
from declare.stages.harm.levels import Level, Quantity, harm_set, levels_for
from declare.stages.risk.exposure import TypedExposure
from declare.stages.risk.occupancy import Group, Occupancy

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_LONG_RANGE = 5000.0  # m, past which the trials of the cloud model have one reading
_LEAST_REACH = 0.5  # m; a shorter zone is only the source itself
_ALIKE = 1e-4  # of a person; counts so close are a tie


class HarmZone(NamedTuple):
    level: Level
    reach: float  # m, in any direction
    area: float  # m²
    rings: Sequence[Floats]  # on the site
    staff: float  # who are there, indoors or not
    public: float
    buildings: tuple[str, ...]  # that it touches
    outlines: tuple[Name, ...]  # the named things on the plan that it touches
    settlements: tuple[str, ...]  # the entries of the population that it touches


class _Worst(NamedTuple):
    wind: Wind | None
    towards: float
    slot: int
    deaths: float
    injured: float | None
    most_deaths: float
    most_injured: float
    areas: Sequence[tuple[Level, Area]]


@dataclass(frozen=True)
class ScenarioHarm:
    accident: str
    scenario: str
    zone: DangerZone
    wind: Wind | None  # None where the weather plays no part
    towards: float | None  # degrees clockwise from north; None for a round zone
    period: Period
    zones: tuple[HarmZone, ...]  # those that are reached
    levels: tuple[Level, ...]  # all that were looked for
    deaths: float
    injured: float | None  # None where nothing says what injures
    most_deaths: float  # in any weather, wind and time
    emergency: Emergency | None  # the highest in any

    @property
    def kind(self) -> str | None:
        return self.zone.kind if isinstance(self.zone, ComputedZone) else None

    @property
    def warnings(self) -> Iterator[Notice]:
        if self.kind and self.injured is None:
            yield notice(
                ("harm", "levels"),
                "a poison has no level that injures, so its injured are not counted: give one, "
                "with its 'substance', its 'ppm' and 'injures: yes'",
            )
        statuses = {level.status for level in self.levels}
        if "unofficial" in statuses:
            yield notice(
                ("harm", "levels"),
                "the shipped levels of blast and heat flux come from unofficial copies: check "
                "them against the norm that you follow, or give your own",
            )
        if "recalled" in statuses:
            yield notice(
                ("harm", "levels"),
                "the heat fluxes that ignite wood, and the degrees of burn at a fireball's doses, "
                "are recalled: check them against the norm that you follow, or give your own",
            )
        if any(own.level.limits and own.reach > _LONG_RANGE for own in self.zones):
            yield notice(
                ("harm", "levels"),
                "a zone of toxic injury is longer than 5 km, where few trials test the model: "
                "its length is rough, and it is cut off at 30 km",
            )

    def to_dict(self, language: Language) -> dict[str, Any]:
        zones = [
            {
                "quantity": own.level.quantity,
                "level": own.level.value,
                "toxic_level": own.level.toxic,
                "minutes": own.level.minutes,
                "meaning": own.level.meaning and own.level.meaning.text(language),
                "status": own.level.status or None,
                "distance": own.reach,
                "area": own.area,
                "staff": own.staff,
                "public": own.public,
                "buildings": own.buildings,
                "outlines": [name.text(language) for name in own.outlines],
                "population": own.settlements,
            }
            for own in self.zones
        ]
        return {
            "accident": self.accident,
            "scenario": self.scenario,
            "effect": self.kind,
            "weather": self.wind and self.wind.key,
            "wind_towards": self.towards,
            "period": self.period,
            "source": self.zone.source,
            "deaths": self.deaths,
            "injured": self.injured,
            "most_deaths": self.most_deaths,
            "emergency_level": self.emergency and self.emergency.level,
            "loss_in_minimum_wages": self.emergency and self.emergency.wages,
            "zones": zones,
        }


def scenario_harm(
    leaks: Leaks,
    accident: str,
    scenario: str,
    zone: DangerZone,
    occupancy: Occupancy,
    *,
    longest: bool = False,
    towards: int | None = None,
) -> ScenarioHarm:
    """A zone on a route is taken at its `source`. `longest` shows its longest zone's weather.

    The wind blows where it harms most, or else `towards` so many degrees clockwise from north.
    """
    dossier, whole = leaks.dossier, leaks.dossier.accidents[accident]
    if isinstance(zone, TypedZone):
        worst, turns = _typed(zone, occupancy), False
    else:
        holding = leaks.holdings.get(whole.equipment or "")
        material = holding.material if holding else None
        worst = _computed(dossier, zone, material, occupancy, longest, towards)
        turns = not zone.effect.is_round
    present = occupancy.presence[worst.slot]
    zones = tuple(
        _count(dossier, occupancy, present, level, area, zone, worst.towards)
        for level, area in worst.areas
        if area.reach >= _LEAST_REACH and not area.shape.is_empty
    )
    loss = whole.loss if (own := whole.scenarios[scenario].loss) is None else own
    wage = dossier.harm.minimum_wage if dossier.harm else None
    wages = loss / wage if wage and loss is not None else None
    return ScenarioHarm(
        accident,
        scenario,
        zone,
        worst.wind,
        worst.towards if turns else None,
        occupancy.slots[worst.slot].period,
        zones,
        tuple(level for level, _ in worst.areas),
        worst.deaths,
        worst.injured,
        worst.most_deaths,
        emergency_of(harm_set(dossier), worst.most_deaths, worst.most_injured, wages),
    )


def _lethal(field: Field, shares: Sequence[float], *, is_round: bool) -> list[tuple[Level, Area]]:
    areas = areas_of(field, shares, is_round=is_round)
    return [(Level("lethality", own), area) for own, area in zip(shares, areas, strict=True)]


def _typed(zone: TypedZone, occupancy: Occupancy) -> _Worst:
    dies = TypedExposure(zone, occupancy).unprotected
    deaths = occupancy.presence @ (occupancy.counts * dies)
    areas = _lethal(
        lambda x, y: zone.shape.at(np.hypot(x, y)), list(LETHALITY_LEVELS.values()), is_round=True
    )
    most = float((occupancy.most_present @ dies).max())
    return _Worst(None, 0.0, int(deaths.argmax()), float(deaths.max()), None, most, 0.0, areas)


def _fields(impact: Impact) -> dict[Quantity, Field]:
    """Of heat and blast, in thousands of their SI units."""
    flame, blast = impact.harm.field.flame, impact.harm.field.blast
    fields: dict[Quantity, Field] = {}
    if isinstance(flame, Fireball):
        fields["heat_dose"] = lambda x, y: radiant_exposure(flame, x, y) / 1e3
    elif flame:
        fields["heat_flux"] = lambda x, y: flame.flux(x, y) / 1e3
    if blast:
        fields["overpressure"] = lambda x, y: blast.overpressure(x, y) / 1e3
    return fields


def _computed(
    dossier: Dossier,
    zone: ComputedZone,
    material: Material | None,
    occupancy: Occupancy,
    longest: bool,
    towards: int | None,
) -> _Worst:
    first = zone.impacts[0][1]
    quantities: list[Quantity] = ["toxic"] if first.harm.poison else list(_fields(first))
    levels = [own for name in quantities for own in levels_for(dossier, name, zone.kind, material)]
    injuries = Injuries(zone, levels, occupancy)
    cases = list(injuries.cases())
    shown = [own for own in cases if longest and own.impact is zone.worst[1]] or cases
    winds = slice(None) if towards is None else slice(towards, towards + 1)
    most = max(float(own.severity[winds].max()) for own in shown) - _ALIKE
    case = max(
        (own for own in shown if own.severity[winds].max() >= most),
        key=lambda own: (
            round(own.deaths[winds].max() / _ALIKE),
            sum(own.impact.distances.values()),
        ),
    )
    towards = _bearing(case, occupancy) if towards is None else towards
    impact, is_round = case.impact, zone.effect.is_round
    field = impact.harm.field
    areas = _lethal(
        impact.harm.unprotected, (0.5, 0.01) if impact.harm.poison else (0.01,), is_round=is_round
    )
    if field.gas and field.burns_from:
        [burning] = areas_of(field.gas.peak, [field.burns_from])
        areas.append((Level("flammable", field.burns_from), burning))
    for quantity, figure in _fields(impact).items():
        own = [level for level in levels if level.quantity == quantity]
        found = areas_of(figure, [level.value for level in own], is_round=is_round)
        areas += zip(own, found, strict=True)
    for level in (own for own in levels if own.limits):
        [poisoned] = areas_of(partial(injuries.clouds[impact].of, level.limits), [1.0])
        areas.append((level, poisoned))
    return _Worst(
        None if zone.ignores_wind else case.wind,
        float(towards),
        case.slot,
        float(case.deaths[towards]),
        float(case.injured[towards]) if injuries.counted else None,
        max(own.most_deaths for own in cases),
        max(own.most_injured for own in cases),
        areas,
    )


def _bearing(case: Case, occupancy: Occupancy) -> int:
    """Of the most harm; of equals, with the most dead; then the commonest wind."""
    harmed = case.severity
    best = harmed >= harmed.max() - _ALIKE
    best &= case.deaths >= case.deaths[best].max() - _ALIKE
    if best.all():
        often = case.wind.towards[occupancy.slots[case.slot].period]
        best = often >= often.max() * (1 - 1e-9)
    if best.all():
        return 90
    # The middle of the first run of them, which may lie across north.
    start = int(best.argmin())
    run = np.append(np.roll(best, -start), False)
    first = int(run.argmax())
    return (start + first + (int(run[first:].argmin()) - 1) // 2) % len(best)


def _count(
    dossier: Dossier,
    occupancy: Occupancy,
    present: Floats,
    level: Level,
    area: Area,
    zone: DangerZone,
    towards: float,
) -> HarmZone:
    import shapely

    shape = placed(area.shape, zone.source, towards)
    if not shape.is_valid:
        shape = shapely.make_valid(shape, method="structure", keep_collapsed=False)
    rings = rings_of(shape)
    shapely.prepare(shape)
    shares = np.array([_share(own, shape) if own.count else 0.0 for own in occupancy.groups])
    staff, public = (
        float(occupancy.counts_of(role) @ (present * shares)) for role in ("staff", "public")
    )
    return HarmZone(
        level,
        area.reach,
        shape.area,
        rings,
        staff,
        public,
        tuple(
            k for k, b in dossier.buildings.items() if shape.intersects(shapely.Polygon(b.polygon))
        ),
        tuple(_outlines_on(dossier, shape)),
        tuple(
            group.key
            for group, share in zip(occupancy.groups, shares, strict=True)
            if share and group.role == "public"
        ),
    )


def _outlines_on(dossier: Dossier, shape: "BaseGeometry") -> Iterator[Name]:
    import shapely

    for own in dossier.site.outlines.values() if dossier.site else ():
        is_area = own.closed and len(own.points) > 2
        drawn = shapely.Polygon(own.points) if is_area else shapely.LineString(own.points)
        if own.name and shape.intersects(drawn):
            yield own.name


def _share(group: Group, shape: "BaseGeometry") -> float:
    """Of the group's people who are on this ground."""
    import shapely

    if group.polygon:
        whole = shapely.Polygon(group.polygon)
        return shape.intersection(whole).area / whole.area
    if group.route:
        # Side by side, since a road may run over itself.
        sides = shapely.linestrings(np.stack([group.route[:-1], group.route[1:]], axis=1))
        within = shapely.length(shapely.intersection(shape, sides))
        return float(within.sum() / shapely.length(sides).sum())
    if not group.at:
        return 0.0
    x, y = gaussian_points(group.at, group.spread) if group.spread else group.at
    return float(np.mean(shapely.intersects_xy(shape, x, y)))
