"""Stage 2: individual, collective and social risk, and the expected loss.

Every figure is the scenarios' frequencies times a table of what one occurrence does. Studies that
vary only the frequencies reuse the tables.
"""

import bisect
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from declare.dossier.model import Dossier
from declare.messages import Notice, Progress, notice
from declare.methods.chance import Floats
from declare.stages.consequences.zones import ComputedZone, Consequences, DangerZone
from declare.stages.defaults import Defaults
from declare.stages.frequency.accidents import AccidentResult
from declare.stages.risk.exposure import (
    ComputedExposure,
    DeathCounts,
    Exposure,
    PersonalExposure,
    Whose,
    exposure_to,
)
from declare.stages.risk.occupancy import Occupancy, Role, occupancy_of, shift_warnings
from declare.stages.risk.worst_points import Layer, WorstPoints

SMALLEST_FREQUENCY = 1e-15  # 1/year, at which the F-N curve ends
MATRIX_DECADES = (-8, -2)  # of frequency; the first and last hold all beyond them too
DEATH_BANDS = (0.01, 0.1, 1.0, 10.0)  # the bounds of the deaths expected each time
_KEPT_CASES = 10_000_000  # bytes, past which a result holds only the curves that they give


@dataclass(frozen=True)
class Outcome:
    """One scenario of one accident."""

    accident: str
    scenario: str
    frequency: float  # 1/year; for each exposed person if it is personal
    loss: float | None  # each time
    zone: DangerZone | None
    exposure: Exposure | None
    fatalities: float  # the deaths expected for each unit of `frequency`

    @property
    def is_personal(self) -> bool:
        return isinstance(self.exposure, PersonalExposure)

    @property
    def exposed(self) -> int:
        return self.exposure.exposed if isinstance(self.exposure, PersonalExposure) else 1

    @property
    def occurrences(self) -> float:
        """A year, in the whole facility."""
        return self.frequency * self.exposed

    @property
    def deaths(self) -> float:
        """Expected each time."""
        return self.fatalities / self.exposed if self.exposed else 0.0

    @property
    def collective_risk(self) -> float:
        return self.frequency * self.fatalities

    @property
    def yearly_loss(self) -> float:
        return self.occurrences * (self.loss or 0.0)

    @property
    def injuries_per_thousand(self) -> float:
        """Workers a year, in a personal scenario."""
        return 1000 * self.frequency

    def at_its_worst(self, occupancy: Occupancy) -> "Outcome":
        """On a route, at the point nearest to people: a mean along it falls with its length."""
        if not (self.zone and self.zone.route):
            return self
        exposure = exposure_to(replace(self.zone, route=None), occupancy)
        deaths = float(exposure.death @ occupancy.counts)
        return replace(self, exposure=exposure, fatalities=deaths) if deaths > self.deaths else self

    def to_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {"frequency": self.frequency}
        if self.exposure:
            result |= {"expected_deaths": self.deaths, "collective_risk": self.collective_risk}
        if self.is_personal:
            result["injuries_per_1000_workers"] = self.injuries_per_thousand
        return result | ({"zone": self.zone.to_dict()} if self.zone else {})


@dataclass(frozen=True)
class RiskResult:
    """A risk is None, not 0, where no scenario says what harm it does."""

    dossier: Dossier
    outcomes: tuple[Outcome, ...]
    occupancy: Occupancy

    @cached_property
    def has_harm(self) -> bool:
        return any(outcome.exposure for outcome in self.outcomes)

    @cached_property
    def has_zones(self) -> bool:
        return any(outcome.zone for outcome in self.outcomes)

    @cached_property
    def frequencies(self) -> Floats:
        return np.array([outcome.frequency for outcome in self.outcomes])

    @cached_property
    def death(self) -> Floats:
        """By outcome and group: the chance that one of the group's people dies."""
        return self._table("death")

    @cached_property
    def unprotected(self) -> Floats:
        """The same for someone who is always there and unprotected."""
        return self._table("unprotected")

    @cached_property
    def death_counts(self) -> DeathCounts:
        return DeathCounts([outcome.exposure for outcome in self.outcomes], self.occupancy)

    def _table(self, layer: str) -> Floats:
        nothing = np.zeros(len(self.occupancy.groups))
        rows = [getattr(outcome.exposure, layer, nothing) for outcome in self.outcomes]
        return np.array(rows).reshape(len(rows), len(nothing))

    @cached_property
    def _worst_points(self) -> WorstPoints:
        zones = [outcome.zone for outcome in self.outcomes]
        return WorstPoints.of(zones, self.frequencies, self.occupancy)

    def table(self, layer: Layer, role: Role, key: str) -> Floats:
        """By outcome, for each place at which the entry's risk can be highest."""
        own: Floats = getattr(self, layer)[:, self.occupancy.places(role, key)]
        if role == "dwelling" and key in self._worst_points:
            return np.hstack([own, self._worst_points.table(key, layer)])
        return own

    def _highest(self, layer: Layer, role: Role, key: str) -> float:
        own = float(
            (self.frequencies @ getattr(self, layer)[:, self.occupancy.places(role, key)]).max()
        )
        if role == "dwelling" and key in self._worst_points:
            return max(own, self._worst_points.risk(key, layer))
        return own

    def individual(self, role: Role, key: str) -> float | None:
        """Of one person; for "dwelling", of the most exposed one in an area."""
        return self._highest("death", role, key) if self.has_harm else None

    def location(self, role: Role, key: str) -> float | None:
        """In an area, at its worst point."""
        known = self.has_zones and self.occupancy.places(role, key)
        return self._highest("unprotected", role, key) if known else None

    def collective_of(self, *roles: Role) -> float | None:
        return (
            float(self.frequencies @ self.death @ self.occupancy.counts_of(*roles))
            if self.has_harm
            else None
        )

    @cached_property
    def collective(self) -> float | None:
        return self.collective_of("staff", "public")

    @cached_property
    def most_exposed(self) -> dict[Role, tuple[str, float]]:
        """The id and risk of the worst placed worker ("staff") and neighbour ("dwelling")."""
        found: dict[Role, tuple[str, float]] = {}
        entries: dict[Role, Mapping[str, Any]] = {
            "staff": self.dossier.staff,
            "dwelling": self.dossier.population,
        }
        for role, table in entries.items() if self.has_harm else ():
            if risks := [
                (key, self.individual(role, key) or 0.0)
                for key, entry in table.items()
                if entry.count
            ]:
                found[role] = max(risks, key=lambda entry: entry[1])
        return found

    @property
    def highest_of_staff(self) -> float | None:
        return self.most_exposed["staff"][1] if "staff" in self.most_exposed else None

    def largest_term(self, key: str) -> tuple[Outcome, float, float]:
        """Of a staff entry's risk: the outcome, its chance of killing one, and the product."""
        chances = self.death[:, self.occupancy.places("staff", key)[0]]
        place = int((self.frequencies * chances).argmax())
        return self.outcomes[place], chances[place], self.frequencies[place] * chances[place]

    def share_of(self, outcome: Outcome) -> float | None:
        return outcome.collective_risk / self.collective if self.collective else None

    def at_least(self, deaths: int, whose: Whose) -> float | None:
        """F(N); None past the end of the curve."""
        curve = self.social(whose)
        return float(curve[deaths - 1]) if deaths <= len(curve) else None

    def social(self, whose: Whose = "everyone") -> Floats:
        """F(N) for N = 1, 2, …: how often N or more die, a year."""
        curve = self.frequencies @ getattr(self.death_counts, whose)
        return np.asarray(curve[: max(1, int((curve >= SMALLEST_FREQUENCY).sum()))])

    @cached_property
    def accident_loss(self) -> float | None:
        priced = [outcome.yearly_loss for outcome in self.outcomes if outcome.loss is not None]
        return math.fsum(priced) if priced else None

    @property
    def total_loss(self) -> float | None:
        routine = self.dossier.facility.routine_loss
        return (
            self.accident_loss if routine is None else routine.amount + (self.accident_loss or 0.0)
        )

    @cached_property
    def loss_curve(self) -> list[tuple[float, float]]:
        """F-G: each loss, and how often it or more is lost."""
        curve, often = {}, 0.0
        for outcome in sorted(self.outcomes, key=lambda own: -(own.loss or 0.0)):
            if outcome.loss and outcome.occurrences:
                curve[outcome.loss] = often = often + outcome.occurrences
        return sorted(curve.items())

    @cached_property
    def harmful(self) -> list[Outcome]:
        """The outcomes that can happen and do harm, the largest part of the risk first."""
        found = [
            outcome
            for outcome in self.outcomes
            if outcome.frequency and (outcome.exposure or outcome.loss)
        ]
        return sorted(
            found, key=lambda own: (-own.collective_risk, -own.yearly_loss, -own.frequency)
        )

    @cached_property
    def matrix(self) -> dict[tuple[int, int], list[Outcome]]:
        """The harmful outcomes by the decade of their frequency and the band of their deaths."""
        cells: dict[tuple[int, int], list[Outcome]] = {}
        for own in self.harmful:
            if own.exposure and own.occurrences:
                decade = min(
                    max(math.floor(math.log10(own.occurrences) + 1e-9), MATRIX_DECADES[0]),
                    MATRIX_DECADES[1],
                )
                cells.setdefault((decade, bisect.bisect_right(DEATH_BANDS, own.deaths)), []).append(
                    own
                )
        return cells

    @property
    def likeliest(self) -> Outcome | None:
        return max(self.harmful, key=lambda own: own.occurrences, default=None)

    @property
    def worst(self) -> Outcome | None:
        """By the deaths expected each time, then by the loss."""
        return max(self.harmful, key=lambda own: (own.deaths, own.loss or 0.0), default=None)

    @property
    def warnings(self) -> Iterator[Notice]:
        if not self.has_harm:
            return
        if not self.occupancy.counts.any():
            yield notice(
                ("staff",),
                "nobody is listed, so the collective and social risk are 0: add the 'staff' and "
                "the 'population'",
            )
        if any(isinstance(own.zone, ComputedZone) for own in self.outcomes):
            yield from shift_warnings(self.dossier, self.occupancy.day_share)
        harmless = set(self.dossier.accidents) - {
            own.accident for own in self.outcomes if own.exposure or own.loss
        }
        for key, accident in self.dossier.accidents.items():
            if key in harmless and not accident.releases:
                yield notice(
                    ("accidents", key),
                    "this accident has no consequences, so it adds nothing to the risk: give it a "
                    "'release', such as the size of its hole, or a scenario with a 'zone' or "
                    "'personal'",
                )

    def headline(self) -> dict[str, Any]:
        """What a what-if reports too."""
        return {
            "staff": {
                key: {
                    "individual_risk": self.individual("staff", key),
                    "location_risk": self.location("workplace", key),
                }
                for key in self.dossier.staff
            },
            "population": {
                key: {
                    "individual_risk": self.individual("public", key),
                    "highest_individual_risk": self.individual("dwelling", key),
                    "location_risk": self.location("dwelling", key),
                }
                for key in self.dossier.population
            },
            "collective_risk": self.collective,
            "collective_risk_staff": self.collective_of("staff"),
            "collective_risk_public": self.collective_of("public"),
            "accident_loss": self.accident_loss,
            "total_loss": self.total_loss,
        }

    def to_dict(self) -> dict[str, Any]:
        result = self.headline()
        names: dict[str, Whose] = {
            "social_risk": "everyone",
            "social_risk_staff": "staff",
            "social_risk_public": "public",
        }
        for name, whose in names.items():
            result[name] = (
                {str(n): often for n, often in enumerate(self.social(whose).tolist(), 1)}
                if self.has_harm
                else None
            )
        result["points"] = {key: self._point(key) for key in self.dossier.points}
        result["loss_curve"] = [
            {"loss": loss, "frequency": often} for loss, often in self.loss_curve
        ]
        for name, outcome in (
            ("likeliest_scenario", self.likeliest),
            ("worst_scenario", self.worst),
        ):
            result[name] = outcome and {"accident": outcome.accident, "scenario": outcome.scenario}
        return result

    def contributions(self, role: Role, key: str) -> list[tuple[Outcome, float]]:
        """To the location risk at a place, the largest first."""
        parts = self.frequencies[:, None] * self.table("unprotected", role, key)
        pairs = zip(self.outcomes, parts[:, parts.sum(axis=0).argmax()].tolist(), strict=True)
        return sorted((pair for pair in pairs if pair[1] > 0), key=lambda pair: -pair[1])

    def _point(self, key: str) -> dict[str, Any]:
        parts = [
            {"accident": own.accident, "scenario": own.scenario, "location_risk": part}
            for own, part in self.contributions("point", key)
        ]
        return {"location_risk": self.location("point", key), "contributions": parts}


def assess_risk(
    dossier: Dossier,
    accidents: Mapping[str, AccidentResult],
    consequences: Consequences,
    defaults: Defaults,
    progress: Progress | None,
    *,
    curves: bool = True,
) -> RiskResult:
    """`curves` says that the F-N curves will be wanted. It changes no figure."""
    # Day, night and walls matter to typed zones only through the people's timetables.
    matter = consequences.winds or dossier.population or dossier.shifts
    occupancy = occupancy_of(dossier, defaults if matter else Defaults(dossier))
    outcomes, kept = [], 0
    for done, (key, result) in enumerate(accidents.items()):
        if progress:
            progress(done, len(accidents))
        for name, scenario in result.accident.scenarios.items():
            zone = consequences.zones.get((key, name))
            exposure: Exposure | None = None
            if zone:
                exposure = exposure_to(zone, occupancy)
                if isinstance(exposure, ComputedExposure):
                    kept += exposure.nbytes
                    if kept > _KEPT_CASES:
                        exposure.forget_cases(curves=curves)
            elif scenario.personal:
                exposure = PersonalExposure(
                    scenario.personal.staff, scenario.personal.lethality, occupancy
                )
            loss = result.accident.loss if scenario.loss is None else scenario.loss
            fatalities = float(exposure.death @ occupancy.counts) if exposure else 0.0
            outcomes.append(
                Outcome(
                    key,
                    name,
                    result.frequency * result.shares[name],
                    loss,
                    zone,
                    exposure,
                    fatalities,
                )
            )
    return RiskResult(dossier, tuple(outcomes), occupancy)
