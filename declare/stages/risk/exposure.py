"""What one occurrence of a scenario does to each group of people. Frequencies play no part here."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import numpy as np

from declare.methods import casualties
from declare.methods.chance import Floats
from declare.methods.round_zones import mean_lethality, mean_over_area
from declare.stages.consequences.zones import ComputedZone, DangerZone, TypedZone
from declare.stages.risk.occupancy import Occupancy, Role
from declare.stages.sharing import shared

Whose = Literal["everyone", "staff", "public"]
_ROLES: dict[Whose, tuple[Role, ...]] = {
    "everyone": ("staff", "public"),
    "staff": ("staff",),
    "public": ("public",),
}


class TypedExposure:
    """A typed zone does not say what kills, so neither clothes nor walls protect from it."""

    def __init__(self, zone: TypedZone, occupancy: Occupancy) -> None:
        distance = np.hypot(*(occupancy.at - zone.source).T)
        # For an unprotected person who is always there.
        self.unprotected = mean_lethality(zone.shape, np.nan_to_num(distance), occupancy.spread)
        for place, area in occupancy.areas(zone.source).items():
            self.unprotected[place] = mean_over_area(zone.shape, area)
        self.death: Floats = self.unprotected * (occupancy.shares @ occupancy.presence)


class ComputedExposure:
    """Each weather, bearing and slot is a case of its own: F-N is never built from their mean."""

    def __init__(self, zone: ComputedZone, occupancy: Occupancy) -> None:
        self._occupancy = occupancy
        self.unprotected: Floats = np.zeros(len(occupancy.groups))
        self.death: Floats = np.zeros(len(occupancy.groups))
        self._counted = counted = occupancy.counts > 0
        cases, weights = [], []
        at_points = np.ones(len(occupancy.groups), dtype=bool)
        at_points[occupancy.scattered] = False
        east, north = (occupancy.at[at_points] - zone.source).T
        for wind, impact in zone.impacts:
            near = impact.footprint.at_points(east, north)
            layers = np.empty((len(near), len(occupancy.groups), near.shape[2]))
            layers[:, at_points] = near
            layers[:, occupancy.scattered] = impact.footprint.over(occupancy.scatters(zone.source))
            unprotected, outdoors, indoors = np.tensordot(impact.harm.mixing, layers, 1)
            for slot, presence, inside in zip(
                occupancy.slots, occupancy.presence, occupancy.indoors, strict=True
            ):
                weight = slot.share * wind.towards[slot.period]
                if not weight.any():
                    continue
                dies = presence[:, None] * (
                    (1 - inside[:, None]) * outdoors + inside[:, None] * indoors
                )
                self.unprotected += unprotected @ weight
                self.death += dies @ weight
                if impact.effect.is_round:
                    dies, weight = dies @ weight[:, None] / weight.sum(), weight.sum(keepdims=True)
                harmful = dies[counted].any(axis=0) & (weight > 0)
                cases.append(np.minimum(dies[counted][:, harmful].T, 1.0))
                weights.append(weight[harmful])
        self._cases, self._weights = np.concatenate(cases), np.concatenate(weights)
        self._tails: dict[Whose, Floats] = {}

    def at_least(self, whose: Whose) -> Floats:
        if whose not in self._tails:
            counts = self._occupancy.counts_of(*_ROLES[whose])[self._counted]
            self._tails[whose] = casualties.at_least(self._cases, counts, self._weights[None])[0]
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


Exposure = TypedExposure | ComputedExposure | PersonalExposure


def exposure_to(zone: DangerZone, occupancy: Occupancy) -> Exposure:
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
                if isinstance(own, ComputedExposure | PersonalExposure):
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
