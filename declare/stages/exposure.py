"""What one occurrence of a scenario does to each group of people. Frequencies play no part here."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import numpy as np

from declare.methods import casualties
from declare.methods.chance import Floats
from declare.methods.round_zones import mean_lethality, mean_over_area
from declare.stages.audience import Audience, Role
from declare.stages.consequences import ComputedZone, DangerZone, TypedZone
from declare.stages.sharing import shared

Whose = Literal["everyone", "staff", "public"]
_ROLES: dict[Whose, tuple[Role, ...]] = {
    "everyone": ("staff", "public"),
    "staff": ("staff",),
    "public": ("public",),
}


class TypedExposure:
    """A typed zone does not say what kills, so neither clothes nor walls protect from it."""

    def __init__(self, zone: TypedZone, audience: Audience) -> None:
        distance = np.hypot(*(audience.at - zone.source).T)
        # For an unprotected person who is always there.
        self.bare = mean_lethality(zone.shape, np.nan_to_num(distance), audience.spread)
        for place, area in audience.areas(zone.source).items():
            self.bare[place] = mean_over_area(zone.shape, area)
        self.death: Floats = self.bare * (audience.shares @ audience.presence)


class ComputedExposure:
    """Each weather, bearing and spell is a case of its own: F-N is never built from their mean."""

    def __init__(self, zone: ComputedZone, audience: Audience) -> None:
        self._audience = audience
        self.bare: Floats = np.zeros(len(audience.groups))
        self.death: Floats = np.zeros(len(audience.groups))
        self._counted = counted = audience.counts > 0
        cases, weights = [], []
        at_points = np.ones(len(audience.groups), dtype=bool)
        at_points[audience.scattered] = False
        east, north = (audience.at[at_points] - zone.source).T
        for wind, impact in zone.impacts:
            near = impact.footprint.at_points(east, north)
            layers = np.empty((len(near), len(audience.groups), near.shape[2]))
            layers[:, at_points] = near
            layers[:, audience.scattered] = impact.footprint.over(audience.scatters(zone.source))
            bare, outdoors, indoors = np.tensordot(impact.effect.mixing, layers, 1)
            for spell, presence, inside in zip(
                audience.spells, audience.presence, audience.indoors, strict=True
            ):
                weight = spell.share * wind.towards[spell.period]
                if not weight.any():
                    continue
                dies = presence[:, None] * (
                    (1 - inside[:, None]) * outdoors + inside[:, None] * indoors
                )
                self.bare += bare @ weight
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
            counts = self._audience.counts_of(*_ROLES[whose])[self._counted]
            self._tails[whose] = casualties.at_least(self._cases, counts, self._weights[None])[0]
        return self._tails[whose]


class PersonalExposure:
    """The frequency is for each exposed person, and one dies at a time."""

    def __init__(self, staff: tuple[str, ...], lethality: float, audience: Audience) -> None:
        self.bare: Floats = np.zeros(len(audience.groups))
        self.death: Floats = np.zeros(len(audience.groups))
        places = [place for key in staff for place in audience.places("staff", key)]
        self.death[places] = lethality
        self.exposed = int(audience.counts[places].sum())
        self._lethality = lethality

    def at_least(self, whose: Whose) -> Floats:
        return np.array([] if whose == "public" else [self._lethality * self.exposed])


Exposure = TypedExposure | ComputedExposure | PersonalExposure


def exposure_to(zone: DangerZone, audience: Audience) -> Exposure:
    if isinstance(zone, ComputedZone):
        return shared(ComputedExposure, zone, audience)
    return shared(TypedExposure, zone, audience)


class Tolls:
    """P(N or more die) in one occurrence: a row for each scenario, a column for each N."""

    def __init__(self, exposures: Sequence[Exposure | None], audience: Audience) -> None:
        self._exposures, self._audience = exposures, audience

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
        counts = self._audience.counts_of(*_ROLES[whose])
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
        audience, rows = self._audience, list[Floats]()
        timetables, which = np.unique(audience.presence, axis=0, return_inverse=True)
        shares = np.bincount(which.ravel(), audience.shares)
        for start in range(0, len(exposures), 128):
            bare = np.array([own.bare for own in exposures[start : start + 128]])
            cases = (bare[:, None, :] * timetables).reshape(-1, bare.shape[1])
            rows += list(
                casualties.at_least(
                    cases,
                    audience.counts_of(*_ROLES[whose]),
                    np.kron(np.eye(len(bare)), shares).astype(float),
                )
            )
        return rows
