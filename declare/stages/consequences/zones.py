"""The danger zone of each scenario: typed in, fitted to observations, or computed from physics."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from declare.dossier.base import Point
from declare.dossier.scenarios import Zone
from declare.messages import KeyPath, Message, Notice, notice, rounded
from declare.methods.chance import Floats
from declare.methods.consequences.effects import EFFECTS, LETHALITY_LEVELS, Effect
from declare.methods.consequences.fluids import ZERO_CELSIUS, Air
from declare.methods.consequences.release import Release
from declare.methods.consequences.settings import Kind, Limit, Settings
from declare.methods.polar import Footprint
from declare.methods.round_zones import Decay, Profile, RoundZone, fit_decay
from declare.stages.consequences.climate import Wind, climate_warnings, winds_of
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.defaults import Defaults
from declare.stages.sharing import shared

_DEGREES = np.arange(-180, 181)  # from the wind
_POOR_FIT = 0.15  # of lethality: the largest miss that passes without a warning
_LIMITS = {
    Limit.BUOYANT: Message(
        "the gas is lighter than air, but the model keeps it on the ground, which overstates the "
        "zone"
    ),
    Limit.PAST_DENSE_CURVES: Message(
        "the cloud is denser or the wind lighter than the Britter–McQuaid curves cover (α over "
        "1), so they are carried on past their end"
    ),
    Limit.SHORT_RANGE: Message(
        "the cloud ends within 100 m, nearer than the Gaussian spreads were measured"
    ),
    Limit.LONG_RANGE: Message(
        "the cloud is dangerous past 10 km, further than the Gaussian spreads were measured, and "
        "is not followed past 30 km"
    ),
    Limit.NEAR_BOILING: Message(
        "the ground is barely warmer than the pool's boiling point, so its evaporation is "
        "understated"
    ),
    Limit.NEAR_CRITICAL: Message(
        "the contents are near their critical point or above 200 bar, where the simple property "
        "model is rough"
    ),
    Limit.NOT_A_HYDROCARBON: Message(
        "the flame's size comes from correlations for hydrocarbons, which this fuel is not"
    ),
    Limit.HUGE_POOL: Message(
        "with no bund the pool spreads over 100 m wide: give 'bund_area_m2' if anything would "
        "hold it"
    ),
    Limit.NO_CLOUD: Message(
        "the vapour does not reach its flammable limit in some weather, so there only a pool can "
        "burn"
    ),
}


class Impact:
    """One effect in one weather.

    Its footprint is worked out once, whatever the wind's direction.
    """

    def __init__(self, kind: Kind, release: Release, air: Air, settings: Settings) -> None:
        self.effect: Effect = EFFECTS[kind](release, air, settings)

    @cached_property
    def footprint(self) -> Footprint:
        return Footprint.of(self.effect.layers)

    @cached_property
    def distances(self) -> dict[str, float]:
        """Downwind; and for 1 % in any direction, as a dense cloud can be wider than long."""
        found = self.effect.distances
        furthest = float(self.footprint.outline(LETHALITY_LEVELS["lethality_1"]).max())
        return found | {"furthest": max(furthest, found["lethality_1"])}


@dataclass(frozen=True)
class TypedZone:
    source: Point
    shape: RoundZone
    misfit: float | None = None  # the largest miss, where it is fitted

    def distances(self) -> dict[str, float]:
        return {name: self.shape.reach(level) for name, level in LETHALITY_LEVELS.items()}

    def outline(self) -> Floats:
        """Where the lethality is 1 %, as rows of x and y."""
        return _ring(self.source, np.full(len(_DEGREES), self.distances()["lethality_1"]), 0.0)

    def to_dict(self) -> dict[str, Any]:
        return {
            "distances": self.distances(),
            **(vars(self.shape) if isinstance(self.shape, Decay) else {}),
        }


@dataclass(frozen=True)
class ComputedZone:
    source: Point
    kind: Kind
    impacts: tuple[tuple[Wind, Impact], ...]

    def distances(self) -> dict[str, float]:
        """The longest in any weather."""
        found = [impact.distances for _, impact in self.impacts]
        return {name: max(own[name] for own in found) for name in found[0]}

    @property
    def worst(self) -> tuple[Wind, Impact]:
        return max(self.impacts, key=lambda pair: pair[1].distances["furthest"])

    def outline(self) -> Floats:
        """Where the lethality is 1 % in the worst weather, with the site's commonest wind."""
        towards = np.sum(
            [share for wind, _ in self.impacts for share in wind.towards.values()], axis=0
        )
        commonest = np.flatnonzero(towards >= towards.max() * (1 - 1e-9))
        bearing = float(commonest[len(commonest) // 2]) if len(commonest) < len(towards) else 90.0
        return _ring(
            self.source,
            self.worst[1].footprint.outline(LETHALITY_LEVELS["lethality_1"])[np.abs(_DEGREES)],
            bearing,
        )

    def to_dict(self) -> dict[str, Any]:
        by_weather = {wind.key: impact.distances for wind, impact in self.impacts}
        return {
            "effect": self.kind,
            "distances": self.distances(),
            "distances_by_weather": by_weather,
        }


DangerZone = TypedZone | ComputedZone


def _ring(source: Point, radii: Floats, bearing: float) -> Floats:
    angles = np.radians(_DEGREES + bearing)
    return np.column_stack([source[0] + radii * np.sin(angles), source[1] + radii * np.cos(angles)])


@dataclass(frozen=True)
class Consequences:
    zones: Mapping[tuple[str, str], DangerZone]  # by accident and scenario
    winds: tuple[Wind, ...]  # empty if no zone is computed
    warnings: tuple[Notice, ...]

    @property
    def celsius(self) -> float:
        return round(self.winds[0].air.temperature - ZERO_CELSIUS, 9)


def assess_consequences(leaks: Leaks, defaults: Defaults) -> Consequences:
    dossier, winds = leaks.dossier, winds_of(leaks.dossier)
    zones: dict[tuple[str, str], DangerZone] = {}
    faults, warnings = [], []
    limits: dict[Limit, dict[str, None]] = defaultdict(dict)
    for key, accident in dossier.accidents.items():
        for name, scenario in accident.scenarios.items():
            if not (scenario.zone and accident.equipment):
                continue
            source = dossier.equipment[accident.equipment].at or (0.0, 0.0)
            path: KeyPath = (
                ("equipment", accident.equipment)
                if key in leaks.generated
                else ("accidents", key, "scenarios", name, "zone")
            )
            if (kind := scenario.zone.effect) is None:
                zones[key, name] = typed = TypedZone(source, *_round_zone(scenario.zone))
                if (typed.misfit or 0) > _POOR_FIT:
                    warnings.append(
                        notice(
                            path,
                            "the fitted decay misses an observation by {miss}: a 'profile' "
                            "through the points would follow them better",
                            miss=rounded(typed.misfit or 0),
                        )
                    )
            elif lack := _lacking(kind, leaks.releases[key]):
                faults.append(Notice(path, lack))
            else:
                zones[key, name] = computed = _computed(
                    kind, leaks.releases[key], source, winds, defaults.settings()
                )
                for limit in _limits_passed(computed):
                    limits[limit][accident.equipment] = None
    if faults:
        raise dossier.origin.error(*faults)
    for limit, message in _LIMITS.items():
        if units := list(limits[limit]):
            warnings.append(
                notice(
                    ("equipment", units[0]),
                    "{limit}. This concerns: {units}",
                    units=[dossier.equipment[unit].name or unit for unit in units],
                    limit=message,
                )
            )
    if not any(isinstance(zone, ComputedZone) for zone in zones.values()):
        return Consequences(zones, (), tuple(warnings))
    return Consequences(zones, winds, (*climate_warnings(dossier), *warnings))


def _computed(
    kind: Kind, release: Release, source: Point, winds: tuple[Wind, ...], settings: Settings
) -> ComputedZone:
    # A fireball is the same in any wind, so one serves all the weathers.
    airs = [winds[0].air if kind == "fireball" else wind.air for wind in winds]
    return ComputedZone(
        source,
        kind,
        tuple(
            (wind, shared(Impact, kind, release, air, settings))
            for wind, air in zip(winds, airs, strict=True)
        ),
    )


def _limits_passed(zone: ComputedZone) -> Iterator[Limit]:
    for wind, impact in zone.impacts:
        yield from impact.effect.limits | impact.effect.release.limits(wind.air.temperature)


def _lacking(kind: Kind, release: Release) -> Message | None:
    fluid = release.contents.fluid
    if kind == "toxic":
        return (
            None
            if fluid.probit
            else Message("a toxic cloud needs the substance's probit: give it a 'probit'")
        )
    if not fluid.flammable_limit:
        return Message(
            "the substance is not known to burn: give its 'lower_flammable_limit' under "
            "'properties'"
        )
    if kind == "pool_fire" and release.pool_mass <= 0:
        return Message("this release leaves no pool: choose jet_fire or fireball")
    if kind == "pool_fire" and not fluid.burning_rate:
        return Message(
            "a pool fire needs the substance's 'burning_rate_kg_m2_s': give it under 'properties'"
        )
    if kind == "jet_fire" and not release.seconds:
        return Message(
            "an instant release gives no jet: choose fireball, or give the release a hole"
        )
    return None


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
