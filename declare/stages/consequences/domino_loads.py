"""The heat and the blast that one scenario puts on other units, and whether they stand it."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from declare.dossier.equipment import Unit
from declare.effects.effect import BodyConditions
from declare.methods.chance import Floats, Integers
from declare.methods.fields import Flame
from declare.methods.fires.pool_fire import PoolFire, burning_rate
from declare.methods.harm import escalation
from declare.methods.harm.lethality import CERTAIN_BLAST
from declare.methods.polar import BEARINGS, FARTHEST
from declare.methods.sources.discharge import circle_area, least_airborne_share
from declare.stages.consequences.domino_targets import Offsets, Target, as_offset, origins_along
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import ComputedZone
from declare.stages.sharing import shared

Field = Callable[[Floats, Floats, Floats], Floats]

_SECTORS = 72  # of the wind's direction
_ANGLES = np.linspace(0, np.pi, _SECTORS // 2 + 1)  # a field is the same on both sides of the wind
_SCOUTS = np.geomspace(0.1, FARTHEST, 100)  # m
_STEP = 0.005  # relative: distances are rounded down by this at most, so that many are alike
_KEPT_PAIRS = 10_000  # of a zone and a target, which grow as the square of the units
_PRESSURISED = ("pressurised", "elongated")


def burning_time(impact: Impact) -> float:
    """Seconds. A pool burns while it is fed, and until its fuel is gone."""
    flame, own = impact.harm.field.flame, impact.conditions
    if not isinstance(flame, PoolFire):
        return flame.seconds if flame else 0.0
    source = own.body if isinstance(own, BodyConditions) else own.release
    if source.contents is None:
        return math.inf
    fluid, diameter = source.contents.fluid, flame.shape.diameter
    rate = burning_rate(fluid.burning_rate or math.nan, fluid.extinction, diameter)
    fed, mass = 0.0, source.mass
    if release := impact.release:
        fed, rains = release.seconds, 1 - least_airborne_share(release.contents.flash)
        mass = release.pool_mass if impact.cloud else mass * rains
    return max(fed, mass / (rate * circle_area(diameter)))


def _at_worst_height(field: Field) -> Field:
    def worst(x: Floats, y: Floats, top: Floats) -> Floats:
        found = field(np.tile(x, 3), np.tile(y, 3), np.outer((0.1, 0.5, 1.0), top).ravel())
        return np.asarray(found.reshape(3, -1).max(axis=0))

    return worst


def _heat(flame: Flame) -> Field:
    """A pool's flux is highest at the top of a target."""
    return flame.flux if isinstance(flame, PoolFire) else _at_worst_height(flame.flux)


class _Shell(NamedTuple):
    """A target as one source sees it: all that decides whether it stands."""

    steps: bytes  # rows of `Offsets`, one for each origin; bytes, so that they can be a key
    origins: int
    share: float  # of one origin
    inside: bool  # the room or the bund that the zone fills
    height: float
    volume: float
    build: escalation.Build
    delay: float  # s, that fireproofing gives
    unsaved: float  # the chance that fire protection fails


class Surroundings:
    """All the units that can be destroyed."""

    def __init__(self, targets: Sequence[Target], day_share: float) -> None:
        self._targets, self._day = targets, day_share
        self._heights = [float(math.ceil(own.height)) for own in targets]
        self._tops = min(self._heights), max(self._heights)
        self._soonest = float(
            escalation.time_to_failure(
                np.array(escalation.ENGULFED),
                np.array([own.volume for own in targets]),
                np.isin([own.build for own in targets], _PRESSURISED),
            ).min()
        )
        radius = np.array([[own.radius] for own in targets])
        corners = [np.array(own.unit.route or [own.unit.at]) for own in targets]
        self._low = np.array([own.min(axis=0) for own in corners]) - radius
        self._high = np.array([own.max(axis=0) for own in corners]) + radius
        self.held: list[object] = []  # for whoever holds them, so that they are made once
        self._pairs = 0

    def struck_by(
        self, zone: ComputedZone, key: str, unit: Unit
    ) -> Iterator[tuple[Target, float, float]]:
        """Each that this zone of that unit can destroy, with the chances by fire and by blast."""
        impacts = [impact for _, impact in zone.impacts]
        # A fire that is over before any target can fail is left out.
        burns = tuple(
            bool(own.harm.field.flame) and burning_time(own) >= self._soonest for own in impacts
        )
        reaches = [shared(_Reach, *own, self._tops) for own in zip(impacts, burns, strict=True)]
        self.held += reaches
        reach = max(own.metres for own in reaches)
        if not (reach or zone.kind == "room_explosion"):
            return
        views = list(self._views(zone, key, unit, max(reach, _SCOUTS[0])))
        if not views:
            return
        shells = tuple(self._shell(zone, unit, *view) for view in views)
        chances = shared(_chances, zone, burns, self._day, shells)
        self._pairs += len(shells)
        if self._pairs <= _KEPT_PAIRS:
            self.held.append(chances)
        for (place, _, _), (fire, blast) in zip(views, chances.T.tolist(), strict=True):
            if fire + blast:
                yield self._targets[place], fire, blast

    def _shell(
        self, zone: ComputedZone, source: Unit, place: int, steps: Offsets, share: float
    ) -> _Shell:
        target = self._targets[place]
        return _Shell(
            steps.astype(complex).tobytes(),
            len(steps),
            share,
            _holds(zone, source, target.unit),
            self._heights[place],
            target.volume,
            target.build,
            60 * (target.unit.fireproofing_minutes or 0.0),
            1 - target.unit.fire_protection,
        )

    def _views(
        self, zone: ComputedZone, key: str, unit: Unit, reach: float
    ) -> Iterator[tuple[int, Offsets, float]]:
        """For each target in reach: its steps from each origin, and the share of one origin."""
        corners = np.array(zone.route or [zone.source])
        if zone.interior:
            corners = np.vstack([corners, zone.interior.polygon])
        near = (self._low <= corners.max(axis=0) + reach) & (
            self._high >= corners.min(axis=0) - reach
        )
        for place in np.flatnonzero(near.all(axis=1)).tolist():
            target = self._targets[place]
            if target.key == key:
                if unit.count > 1:
                    twins = target.twins()
                    yield place, twins, 1 / len(twins)
                continue
            origins, share = np.array([as_offset(zone.source)]), 1.0
            if zone.route:
                origins, share = origins_along(zone.route, target, reach)
            if len(origins):
                yield place, target.seen_from(origins, reach), share


class _Reach:
    """A distance beyond which neither threshold is passed, on the lowest target or the highest."""

    def __init__(self, impact: Impact, burns: bool, tops: tuple[float, float]) -> None:
        x, z = (own.ravel() for own in np.meshgrid(_SCOUTS, np.unique(tops)))
        field, over = impact.harm.field, np.zeros(len(x), dtype=bool)
        if field.flame and burns:
            over |= _heat(field.flame)(x, np.zeros_like(x), z) >= escalation.HEAT_THRESHOLD
        if field.blast:
            pressure = _at_worst_height(field.blast.overpressure)(x, np.zeros_like(x), z)
            over |= pressure >= escalation.BLAST_THRESHOLD
        self.metres = 1.3 * float(x[over].max(initial=0.0))


def _chances(
    zone: ComputedZone, burns: tuple[bool, ...], day: float, shells: tuple[_Shell, ...]
) -> Floats:
    """That each target is destroyed: a row for fire, and one for blast."""
    which = np.repeat(np.arange(len(shells)), [own.origins for own in shells])
    steps = np.frombuffer(b"".join(own.steps for own in shells), complex).reshape(len(which), -1)
    sight = _Sight(steps, np.array([own.height for own in shells])[which])
    total, known = np.zeros((2, len(which))), dict[Impact, Floats]()
    for (wind, impact), lasts in zip(zone.impacts, burns, strict=True):
        if impact not in known:
            known[impact] = _damage(zone, impact, lasts, sight, shells, which)
        rose = day * wind.towards["day"] + (1 - day) * wind.towards["night"]
        centred = np.roll(rose, BEARINGS // _SECTORS // 2)
        total += known[impact] @ centred.reshape(_SECTORS, -1).sum(axis=1)
    shares = np.array([own.share for own in shells])[which]
    return np.array([np.bincount(which, row * shares) for row in total])


def _damage(
    zone: ComputedZone,
    impact: Impact,
    burns: bool,
    sight: "_Sight",
    shells: Sequence[_Shell],
    which: Integers,
) -> Floats:
    """By fire and by blast, for each view and wind. What a blast destroys, no fire can."""
    field, fire, blast = impact.harm.field, *np.zeros((2, len(which), _SECTORS))
    inside = np.array([own.inside for own in shells])[which]
    builds = np.array([own.build for own in shells])[which]
    if field.blast:
        pressure = sight.load(_at_worst_height(field.blast.overpressure))
        if zone.kind == "room_explosion" and zone.interior:
            within = zone.interior.lethality * CERTAIN_BLAST
            pressure[inside] = np.maximum(pressure[inside], within)
        for build in escalation.BLAST_PROBITS:
            rows = builds == build
            blast[rows] = escalation.blast_damage(pressure[rows], build)
    if field.flame and burns:
        flux = sight.load(_heat(field.flame))
        if zone.interior and not zone.interior.building:
            flux[inside] = math.inf
        figures = np.array([(own.volume, own.delay, own.unsaved) for own in shells])
        volume, delay, unsaved = figures[which].T[..., None]
        bare = escalation.time_to_failure(flux, volume, np.isin(builds, _PRESSURISED)[:, None])
        fails = escalation.fire_damage(flux, bare + delay, burning_time(impact))
        fire = fails * unsaved * (1 - blast)
    return np.array([fire, blast])


def _holds(zone: ComputedZone, source: Unit, target: Unit) -> bool:
    """Whether the target stands in the room or the bund that the zone fills."""
    if not zone.interior:
        return False
    return target.building == source.building if source.building else target.bund == source.bund


class _Sight:
    """Rows of points about a source, each row on one target of that height."""

    def __init__(self, steps: Offsets, heights: Floats) -> None:
        rings = np.floor(np.log(np.maximum(np.abs(steps), 1e-2)) / _STEP)
        places, ring = np.unique(rings + 1j * heights[:, None], return_inverse=True)
        radii = np.exp(places.real * _STEP)[:, None]
        self._points = (
            (radii * np.cos(_ANGLES)).ravel(),
            (radii * np.sin(_ANGLES)).ravel(),
            np.repeat(places.imag, len(_ANGLES)),
        )
        bearing = np.rint(np.angle(steps) / _ANGLES[1]).astype(int)
        turn = (bearing[..., None] - np.arange(_SECTORS)) % _SECTORS
        self._index = ring.reshape(*steps.shape, 1) * len(_ANGLES) + np.minimum(
            turn, _SECTORS - turn
        )

    def load(self, field: Field) -> Floats:
        """The highest on each row, by the sector to which the wind blows."""
        return np.asarray(field(*self._points)[self._index].max(axis=1))
