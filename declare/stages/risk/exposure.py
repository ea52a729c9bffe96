"""What one occurrence of a scenario does to each group of people. Frequencies play no part here."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, Literal

import numpy as np

from declare.dossier.base import Point
from declare.methods import casualties
from declare.methods.casualties import Cases
from declare.methods.chance import Flags, Floats, Integers
from declare.methods.geometry import points_along
from declare.methods.polar import BEARINGS
from declare.methods.round_zones import RoundZone, mean_lethality, mean_over_area
from declare.methods.routes import Stretches, common_stretches
from declare.stages.consequences.climate import PERIODS
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import ComputedZone, DangerZone, TypedZone
from declare.stages.risk.indoors import is_named
from declare.stages.risk.occupancy import Occupancy, Role
from declare.stages.risk.views import View, stretches_for
from declare.stages.sharing import shared, shared_by_content

Whose = Literal["everyone", "staff", "public"]
_ROLES: dict[Whose, tuple[Role, ...]] = {
    "everyone": ("staff", "public"),
    "staff": ("staff",),
    "public": ("public",),
}
# The pieces of a route, as shares of their distance from a person. Where the wind turns a zone,
# its mean changes smoothly along the route, and longer pieces do.
_TYPED_STEP, _ROUND_STEP, _TURNED_STEP = 0.005, 0.02, 0.08
_VALUES_AT_ONCE = 2_000_000  # positions x bearings x groups
_FEW_SPOTS = 24  # with nobody counted, which are quicker taken with the people
# The public's figures in a zone's cases. Past it, they are worked out once for both of their
# curves. Below it, it saves more that an edit of the staff spares the public's curve.
_TOWN = 10_000


def _from_point(source: Point, occupancy: Occupancy) -> tuple[Integers, Floats]:
    return np.arange(len(occupancy.groups)), np.tile(source, (len(occupancy.groups), 1))


def _typed_lethality(
    shape: RoundZone, occupancy: Occupancy, places: Integers, sources: Floats
) -> Floats:
    """For each of these groups, with its own position of the source."""
    distance = np.hypot(*(occupancy.at[places] - sources).T)
    found = mean_lethality(shape, np.nan_to_num(distance), occupancy.spread[places])
    for column in np.flatnonzero(np.isnan(distance)).tolist():
        place, (x, y) = int(places[column]), sources[column].tolist()
        if occupancy.groups[place].polygon:
            found[column] = mean_over_area(shape, occupancy.area(place, (x, y)))
        elif road := occupancy.groups[place].route:
            east, north, lengths = points_along(np.array(road) - (x, y))
            found[column] = shape.at(np.hypot(east, north)) @ lengths / lengths.sum()
    return found


class TypedExposure:
    """A typed zone does not say what kills, so neither clothes nor walls protect from it."""

    def __init__(self, zone: TypedZone, occupancy: Occupancy) -> None:
        # For an unprotected person who is always there.
        self.unprotected = _typed_lethality(
            zone.shape, occupancy, *_from_point(zone.source, occupancy)
        )
        self.death: Floats = self.unprotected * (occupancy.shares @ occupancy.presence)


def _in_reach(zone: ComputedZone, occupancy: Occupancy) -> Flags:
    reach = max(impact.footprint.end for _, impact in zone.impacts)
    if not (interior := zone.interior):
        return occupancy.within(reach, zone.source)
    reach = max(reach, *(math.dist(own, zone.source) for own in interior.polygon))
    named = np.array([is_named(interior, own.building) for own in occupancy.groups], dtype=bool)
    return np.asarray(occupancy.within(reach, zone.source) | named)


def _tail(sizes: Any, groups: Any, lethality: Floats, counts: Floats, weights: Floats) -> Floats:
    cases = Cases(sizes, groups, lethality)
    return np.asarray(casualties.at_least(cases, counts, weights[None])[0])


def _both_tails(
    sizes: Any, groups: Any, lethality: Floats, counts: Floats, weights: Floats, public: Floats
) -> Floats:
    cases = Cases(sizes, groups, lethality)
    return casualties.at_least_with_others(cases, counts, public > 0, weights)


class ComputedExposure:
    """Each weather, bearing and slot is a case of its own: F-N is never built from their mean."""

    def __init__(self, zone: ComputedZone, occupancy: Occupancy) -> None:
        self._zone, self._occupancy = zone, occupancy
        self.unprotected: Floats = np.zeros(len(occupancy.groups))
        self.death: Floats = np.zeros(len(occupancy.groups))
        self._held: list[object] = []
        self._tails: dict[Whose, Floats] = {}
        near = _in_reach(zone, occupancy)
        spots = near & (occupancy.counts == 0)
        spots[occupancy.scattered] = False
        if spots.sum() > _FEW_SPOTS:
            self._add_spots(zone, np.flatnonzero(spots))
            near &= ~spots
        self._near = near
        self.unprotected[near], self.death[near], kept = self._of_groups()
        self._kept: tuple[Cases, Floats] | None = kept

    @property
    def nbytes(self) -> int:
        """Of the cases, which only the F-N curves need."""
        return self._kept[0].lethality.nbytes if self._kept else 0

    def forget_cases(self, *, curves: bool) -> None:
        """With `curves` they are counted first. Without, they are made again if need be."""
        for whose in _ROLES if curves else ():
            self.at_least(whose)
        self._kept = None

    def _view(self, zone: ComputedZone, places: Integers, roses: Floats | None = None) -> View:
        sources = np.tile(zone.source, (len(places), 1))
        view = View(self._occupancy, places, sources, zone.interior, roses=roses)
        self._held.append(view.held)
        return view

    def _dying(self, slot: int, places: Integers, outdoors: Floats, indoors: Floats) -> Floats:
        presence = self._occupancy.presence[slot, places, None]
        inside = self._occupancy.indoors[slot, places, None]
        return np.asarray(presence * ((1 - inside) * outdoors + inside * indoors))

    def _add_spots(self, zone: ComputedZone, places: Integers) -> None:
        """Where nobody is counted there are no cases, so only the mean over the winds is needed."""
        for wind, impact in zone.impacts:
            often = {own: float(wind.towards[own].sum()) for own in PERIODS}
            roses = np.array([wind.towards[own] / (often[own] or 1) for own in PERIODS])
            states = self._view(zone, places, roses).states(impact)
            for number, slot in enumerate(self._occupancy.slots):
                unprotected, *others = states[..., PERIODS.index(slot.period), None]
                weight = slot.share * often[slot.period]
                self.unprotected[places] += weight * unprotected[:, 0]
                self.death[places] += weight * self._dying(number, places, *others)[:, 0]

    def _of_groups(self) -> tuple[Floats, Floats, tuple[Cases, Floats]]:
        """`unprotected` and `death` of those who are near; the harmful cases, and their weights."""
        zone, places = self._zone, np.flatnonzero(self._near)
        counted, means = self._occupancy.counts[places] > 0, np.zeros((2, len(places)))
        cases, weights = list[Cases](), [np.empty(0)]
        # One impact may serve for every weather.
        states_in = lru_cache(maxsize=1)(self._view(zone, places).states)
        for wind, impact in zone.impacts if len(places) else ():
            unprotected, outdoors, indoors = states_in(impact)
            for number, slot in enumerate(self._occupancy.slots):
                weight = slot.share * wind.towards[slot.period]
                if not weight.any():
                    continue
                dies = self._dying(number, places, outdoors, indoors)
                means += unprotected @ weight, dies @ weight
                if not counted.any():
                    continue
                if impact.effect.is_round:
                    dies, weight = dies @ weight[:, None] / weight.sum(), weight.sum(keepdims=True)
                table = dies[counted].T
                harmful = table.any(axis=1) & (weight > 0)
                cases.append(Cases.of(table[harmful], places[counted]))
                weights.append(weight[harmful])
        return means[0], means[1], (Cases.of_all(cases), np.concatenate(weights))

    def at_least(self, whose: Whose) -> Floats:
        if whose in self._tails:
            return self._tails[whose]
        if self._kept:
            self._count(whose, *self._kept)
        else:
            made_again = self._of_groups()[2]
            for own in (own for own in _ROLES if own not in self._tails):
                self._count(own, *made_again)
        return self._tails[whose]

    def _count(self, whose: Whose, cases: Cases, weights: Floats) -> None:
        public = self._occupancy.counts_of("public")
        if whose != "staff" and np.count_nonzero(public[cases.groups]) > _TOWN:
            inputs, groups = self._inputs("everyone", cases, weights)
            both = shared_by_content(_both_tails, *inputs, public[groups])
            self._tails["public"], self._tails["everyone"] = both
            self._held.append(both)
        else:
            self._tails[whose] = shared_by_content(_tail, *self._inputs(whose, cases, weights)[0])

    def _inputs(
        self, whose: Whose, cases: Cases, weights: Floats
    ) -> tuple[tuple[Any, ...], Integers]:
        """Without those who are out of reach, so that an edit of theirs leaves them the same."""
        counts = self._occupancy.counts_of(*_ROLES[whose])
        sizes, groups, lethality = cases.among(counts > 0)
        reached = np.bincount(groups, minlength=len(counts)) > 0
        groups, live = (np.cumsum(reached) - 1).astype(np.int32)[groups], sizes > 0
        inputs = sizes[live], groups, lethality, counts[reached], weights[live]
        return inputs, np.flatnonzero(reached)


class RouteExposure:
    """The accident lies anywhere along a line. Each position is a case of its own."""

    def __init__(self, zone: DangerZone, occupancy: Occupancy) -> None:
        self._zone, self._occupancy = zone, occupancy
        self.unprotected: Floats = np.zeros(len(occupancy.groups))
        self.death: Floats = np.zeros(len(occupancy.groups))
        self._tails: dict[Whose, Floats] = {}
        if isinstance(zone, TypedZone):
            reach, step, self._bearings = zone.shape.end, _TYPED_STEP, 1
        else:
            reach = np.inf if zone.interior else max(own.footprint.end for _, own in zone.impacts)
            turned = not zone.effect.is_round
            step, self._bearings = (_TURNED_STEP, BEARINGS) if turned else (_ROUND_STEP, 1)
        # A column for each group and each of its own pieces of the route that can reach it.
        self._cuts: list[Stretches] = []
        self._columns: list[Integers] = []  # of each piece; -1 for one out of reach
        places, sources, shares = list[int](), [np.empty((0, 2))], [np.empty(0)]
        for place, group in enumerate(occupancy.groups):
            own = max(step, _ROUND_STEP if isinstance(zone, TypedZone) else _TURNED_STEP)
            spread = place in occupancy.scattered
            cut, near = stretches_for(zone.route or (), group, reach, own if spread else step)
            self._cuts.append(cut)
            self._columns.append(np.where(near, len(places) + np.cumsum(near) - 1, -1))
            places += [place] * int(near.sum())
            sources.append(cut.middles[near])
            shares.append(cut.shares[near])
        self._places, self._sources = np.array(places, dtype=np.int64), np.vstack(sources)
        self._shares = np.concatenate(shares)
        self._cases: dict[Whose, list[tuple[Floats, Floats]]] = {whose: [] for whose in _ROLES}
        if places:
            self._add_up()

    def _lethalities(self) -> Iterator[tuple[Floats, Floats]]:
        """The three states by column and bearing, and the share of the year by slot and bearing."""
        zone, occupancy = self._zone, self._occupancy
        if isinstance(zone, TypedZone):
            found = _typed_lethality(zone.shape, occupancy, self._places, self._sources)
            yield np.tile(found[:, None], (3, 1, 1)), occupancy.shares[:, None]
            return
        view = View(occupancy, self._places, self._sources, zone.interior, self._bearings)
        self._held = view.held
        weights: dict[Impact, Floats] = {}
        for wind, impact in zone.impacts:
            own = np.array([slot.share * wind.towards[slot.period] for slot in occupancy.slots])
            weights[impact] = weights.get(impact, 0.0) + own.reshape(
                len(own), self._bearings, -1
            ).sum(2)
        for impact, own in weights.items():
            yield view.states(impact), own

    def _add_up(self) -> None:
        occupancy, places, size = self._occupancy, self._places, len(self._occupancy.groups)
        counted = np.intersect1d(np.flatnonzero(occupancy.counts), places)
        self._counted = counted
        if len(counted):
            shares, pieces = common_stretches([self._cuts[place] for place in counted])
            columns = np.array(
                [self._columns[place][own] for place, own in zip(counted, pieces, strict=True)]
            ).T
            near = (columns >= 0).any(axis=1)
            shares, columns = shares[near], columns[near]
        for (unprotected, outdoors, indoors), weights in self._lethalities():
            self.unprotected += np.bincount(
                places, self._shares * (unprotected @ weights.sum(0)), size
            )
            for weight, presence, inside in zip(
                weights,
                occupancy.presence[:, places, None],
                occupancy.indoors[:, places, None],
                strict=True,
            ):
                if not weight.any():
                    continue
                dies = presence * ((1 - inside) * outdoors + inside * indoors)
                self.death += np.bincount(places, self._shares * (dies @ weight), size)
                if len(counted):
                    self._keep(np.minimum(dies, 1.0), weight, shares, columns)

    def _keep(self, dies: Floats, weight: Floats, shares: Floats, columns: Integers) -> None:
        """The cases of one weather and slot, by position and bearing."""
        dies = np.vstack([dies, np.zeros(self._bearings)])
        harms = (dies > 0) & (weight > 0)
        batch = max(1, _VALUES_AT_ONCE // (self._bearings * len(self._counted)))
        for first in range(0, len(shares), batch):
            own = columns[first : first + batch]
            position, bearing = np.nonzero(harms[own].any(axis=1))
            cases = dies[own[position], bearing[:, None]]
            weights = shares[first + position] * weight[bearing]
            for whose, kept in self._cases.items():
                kept.append(casualties.thinned(cases, self._counts(whose), weights))

    def _counts(self, whose: Whose) -> Floats:
        return self._occupancy.counts_of(*_ROLES[whose])[self._counted]

    def at_least(self, whose: Whose) -> Floats:
        if whose not in self._tails:
            self._tails[whose] = np.empty(0)
            if kept := self._cases.pop(whose):
                cases, weights = map(np.concatenate, zip(*kept, strict=True))
                cases, weights = casualties.thinned(cases, self._counts(whose), weights)
                self._tails[whose] = casualties.at_least(cases, self._counts(whose), weights[None])[
                    0
                ]
        return self._tails[whose]


class PersonalExposure:
    """The frequency is for each exposed person, and one dies at a time."""

    def __init__(self, staff: tuple[str, ...], lethality: float, occupancy: Occupancy) -> None:
        self.unprotected: Floats = np.zeros(len(occupancy.groups))
        self.death: Floats = np.zeros(len(occupancy.groups))
        places = [place for key in staff for place in occupancy.places("staff", key)]
        self.death[places] = lethality
        self.exposed = int(occupancy.counts[places].sum())
        self._lethality = lethality

    def at_least(self, whose: Whose) -> Floats:
        return np.array([] if whose == "public" else [self._lethality * self.exposed])


Exposure = TypedExposure | ComputedExposure | RouteExposure | PersonalExposure


def exposure_to(zone: DangerZone, occupancy: Occupancy) -> Exposure:
    if zone.route:
        return shared(RouteExposure, zone, occupancy)
    if isinstance(zone, ComputedZone):
        return shared(ComputedExposure, zone, occupancy)
    return shared(TypedExposure, zone, occupancy)


class DeathCounts:
    """P(N or more die) in one occurrence: a row for each scenario, a column for each N."""

    def __init__(self, exposures: Sequence[Exposure | None], occupancy: Occupancy) -> None:
        self._exposures, self._occupancy = exposures, occupancy

    @cached_property
    def staff(self) -> Floats:
        return self._of("staff")

    @cached_property
    def public(self) -> Floats:
        return self._of("public")

    @cached_property
    def everyone(self) -> Floats:
        if not self.public.any():
            return self.staff
        return self._of("everyone") if self.staff.any() else self.public

    def _of(self, whose: Whose) -> Floats:
        counts = self._occupancy.counts_of(*_ROLES[whose])
        rows: dict[int, Floats] = {}
        typed = {
            place: own
            for place, own in enumerate(self._exposures)
            if isinstance(own, TypedExposure)
        }
        if counts.any():
            rows = dict(zip(typed, self._of_typed(list(typed.values()), whose), strict=True))
            for place, own in enumerate(self._exposures):
                if isinstance(own, ComputedExposure | RouteExposure | PersonalExposure):
                    rows[place] = own.at_least(whose)
        table = np.zeros((len(self._exposures), max([1, *map(len, rows.values())])))
        for place, row in rows.items():
            table[place, : len(row)] = row
        return table

    def _of_typed(self, exposures: Sequence[TypedExposure], whose: Whose) -> list[Floats]:
        """Many at once, which is far quicker than one by one."""
        occupancy, rows = self._occupancy, list[Floats]()
        timetables, which = np.unique(occupancy.presence, axis=0, return_inverse=True)
        shares = np.bincount(which.ravel(), occupancy.shares)
        for start in range(0, len(exposures), 128):
            unprotected = np.array([own.unprotected for own in exposures[start : start + 128]])
            cases = (unprotected[:, None, :] * timetables).reshape(-1, unprotected.shape[1])
            rows += list(
                casualties.at_least(
                    cases,
                    occupancy.counts_of(*_ROLES[whose]),
                    np.kron(np.eye(len(unprotected)), shares).astype(float),
                )
            )
        return rows
