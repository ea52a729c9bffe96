"""Accidents, and the ways to say how often they happen."""

import itertools
import math
from collections.abc import Mapping
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, field_validator, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    Count,
    Distinct,
    Entry,
    EquipmentId,
    Flag,
    Model,
    NodeId,
    NonNegative,
    Positive,
    Probability,
    Table,
    Text,
    about,
)
from declare.dossier.equipment import Leak, Millimetres, Minutes
from declare.dossier.events import ErrorFactor
from declare.dossier.numbers import RefusalError
from declare.dossier.scenarios import Branch, Scenario
from declare.dossier.spelling import suggestion
from declare.effects import EFFECTS
from declare.methods.chance import HOURS_PER_YEAR
from declare.methods.sources.release import Direction

Basis = Literal["tree", "stages", "frequency", "statistics"]
_BASES: tuple[Basis, ...] = ("tree", "stages", "frequency", "statistics")
Cause = Literal["operation", "outside", "natural", "armed"]  # order 114, item 6(2)
CAUSES: tuple[Cause, ...] = get_args(Cause)
_ROUNDING = 1e-9  # shares that sum to 1 on paper may pass it by this much in floats


class Combination(Model):
    failed: Annotated[tuple[Text, ...], Distinct] = about(
        "Failed systems: the combination; empty if none has failed"
    )
    probability: Probability = about("Probability: of the accident, given that combination")


class Stage(Entry):
    systems: Table[Probability] = about(
        "Systems: each one's probability of failure in this stage", EMPTY
    )
    accident_if: Annotated[tuple[Combination, ...], Field(min_length=1)] = about(
        "Accident if: the combinations of failures that can cause it"
    )

    @model_validator(mode="after")
    def _combinations_are_known(self) -> Self:
        seen = set()
        for place, row in enumerate(self.accident_if):
            below = ("accident_if", place, "failed")
            for system in row.failed:
                if system not in self.systems:
                    cure = suggestion(system, self.systems)
                    raise RefusalError(
                        "this stage has no system '{name}': {cure}",
                        below=below,
                        name=system,
                        cure=cure,
                    )
            if frozenset(row.failed) in seen:
                raise RefusalError("this combination is listed twice: delete one", below=below)
            seen.add(frozenset(row.failed))
        return self


class Statistics(Model):
    accidents: Count = about("Accidents: how many are on record in the industry")
    facilities: Positive = about("Facilities: how many the record covers")
    years: Positive = about("Years: how long it covers")


class Release(Model):
    instant: Flag | None = about("Instant: yes if all the contents escape at once", None)
    hole_mm: Millimetres | None = about("Hole, mm: its diameter", None)
    minutes: Minutes | None = about(
        "Duration, min: until a hole or a rate is shut off; with neither, in which all escapes",
        None,
    )
    rate_kg_s: Annotated[Positive, Field(ge=1e-9, le=1e7)] | None = about(
        "Rate, kg/s: where it is known; a hole then sets only the jet's size and speed", None
    )
    height: Annotated[NonNegative, Field(le=200)] | None = about(
        "Height, m: above the ground; 1 if none is given, or 0 with a vapour diameter", None
    )
    direction: Annotated[Direction, AnyCase] = about(
        "Direction: of the jet; down for one that hits the ground or an obstacle", "horizontal"
    )
    vapour_diameter: Annotated[Positive, Field(ge=0.001, le=2000)] | None = about(
        "Vapour diameter, m: of a measured pool or a vent, from which pure vapour comes with no "
        "momentum",
        None,
    )
    pipe_length: NonNegative | None = about(
        "Pipe before the hole, m: over 0.1 m a liquefied gas boils on its way", None
    )

    @model_validator(mode="after")
    def _one_way_out(self) -> Self:
        self.one_of("instant", "hole_mm", required=False)
        self.one_of("instant", "minutes", required=False)
        self.one_of("instant", "rate_kg_s", required=False)
        self.one_of("vapour_diameter", "direction", required=False)
        self.only_with("pipe_length", "hole_mm")
        return self

    @property
    def has_size(self) -> bool:
        return bool(self.instant or self.hole_mm or self.minutes or self.rate_kg_s)


class Accident(Entry):
    equipment: EquipmentId | None = about(
        "Equipment: the unit where it happens, and the centre of its zones", None
    )
    tree: NodeId | None = about("Fault tree: its top gate, or one event", None)
    stages: Annotated[tuple[Stage, ...], Field(min_length=1)] | None = about(
        "Stages: of the work, each with its systems", None
    )
    frequency: NonNegative | None = about("Frequency, 1/year: where it is known", None)
    statistics: Statistics | None = about(
        "Statistics: an industry record that gives the frequency", None
    )
    period_hours: Positive = about(
        "Period, h: that the probability of a tree or stages is for", HOURS_PER_YEAR
    )
    demands_per_year: NonNegative | None = about(
        "Demands, 1/year: makes the probability one for each operation", None
    )
    error_factor: ErrorFactor | None = about(
        "Error factor: of the frequency, where no tree gives it", None
    )
    industry: Statistics | None = about(
        "Industry: a record to print beside the facility's own figure", None
    )
    leak: Annotated[Leak, AnyCase] | None = about(
        "Standard leak: of its equipment, which this accident takes the place of", None
    )
    release: Release | None = about(
        "Release: how its equipment's contents escape; with no scenarios, the standard ones follow",
        None,
    )
    loss: NonNegative | None = about(
        "Loss: money lost each time, in a scenario that gives none", None
    )
    cause: Annotated[Cause, AnyCase] = about(
        "Cause: operation, outside, natural or armed; but for operation it may have no frequency, "
        "and is then shown but not summed",
        "operation",
    )
    branches: Table[Branch] = about("Branches: the questions of its event tree, in order", EMPTY)
    scenarios: Table[Scenario] = about("Scenarios: the ways it can go", EMPTY)

    @field_validator("scenarios")
    @classmethod
    def _shares_fit(cls, scenarios: Mapping[str, Scenario]) -> Mapping[str, Scenario]:
        paths = {
            key: scenario.when for key, scenario in scenarios.items() if scenario.when is not None
        }
        if paths and len(paths) < len(scenarios):
            raise RefusalError(
                "some scenarios have 'when' and some do not: give it to all of them, or to none"
            )
        total = math.fsum(scenario.share for scenario in scenarios.values())
        if not paths and total > 1 + _ROUNDING:
            raise RefusalError(
                "the shares sum to {total}: lower them to at most 1 in all (a share that is not "
                "given is 1)",
                total=total,
            )
        for (first, one), (second, other) in itertools.combinations(paths.items(), 2):
            if all(other.get(branch, answer) == answer for branch, answer in one.items()):
                raise RefusalError(
                    "'{first}' and '{second}' can both happen: let them answer some question "
                    "differently",
                    below=(second, "when"),
                    first=first,
                    second=second,
                )
        return scenarios

    @model_validator(mode="after")
    def _one_basis(self) -> Self:
        self.one_of(*_BASES, required=self.cause == "operation")
        if not self.is_rated:
            self.only_with("demands_per_year", *_BASES)
            if not (
                self.releases or any(own.zone or own.personal for own in self.scenarios.values())
            ):
                raise RefusalError(
                    "an accident with no frequency is shown only by its consequences: give it a "
                    "'release', or a scenario with a 'zone'"
                )
        self.only_with("error_factor", "frequency", "statistics", "stages")
        self.only_with("leak", "equipment")
        self.only_with("release", "equipment")
        if self.release and not (self.release.has_size or self.leak):
            raise RefusalError(
                "something is missing: give one of {keys}",
                below=("release",),
                keys=["instant", "hole_mm", "minutes", "rate_kg_s"],
            )
        for key, scenario in self.scenarios.items():
            effect = scenario.zone and scenario.zone.effect
            if effect and not (self.releases or EFFECTS[effect].of_unit):
                raise RefusalError(
                    "an effect is computed from a release: give the accident a 'release' or a "
                    "'leak'",
                    below=("scenarios", key, "zone"),
                )
            for branch in scenario.when or ():
                if branch not in self.branches:
                    cure = suggestion(branch, self.branches)
                    raise RefusalError(
                        "this accident has no branch '{name}': {cure}",
                        below=("scenarios", key, "when", branch),
                        name=branch,
                        cure=cure,
                    )
        if self.branches and not any(scenario.when for scenario in self.scenarios.values()):
            raise RefusalError(
                "no scenario uses the branches: give each scenario a 'when'", below=("branches",)
            )
        return self

    @property
    def basis(self) -> Basis:
        return next((basis for basis in _BASES if self.given(basis)), "frequency")

    @property
    def is_rated(self) -> bool:
        """Something says how often it happens."""
        return bool(self.given(*_BASES))

    @property
    def is_modelled(self) -> bool:
        """Its probability is computed from causes, not drawn from a frequency or a record."""
        return self.basis in ("tree", "stages")

    @property
    def has_zones(self) -> bool:
        return self.releases or any(scenario.zone for scenario in self.scenarios.values())

    @property
    def releases(self) -> bool:
        return bool(self.leak or self.release)

    @property
    def tops(self) -> list[str]:
        """The events and gates that it refers to."""
        return [top for top in (self.tree, *(b.tree for b in self.branches.values())) if top]
