"""Protection measures."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    EMPTY,
    Distinct,
    Entry,
    GuardedId,
    MeasureId,
    Model,
    NonNegative,
    Positive,
    Probability,
    Table,
    about,
)
from declare.dossier.events import ErrorFactor
from declare.dossier.numbers import RefusalError


class Barrier(Model):
    guards: Annotated[tuple[GuardedId, ...], Field(min_length=1), Distinct] = about(
        "Guards: events, gates, or branches written as accident.branch"
    )
    probability: Probability = about(
        "Failure probability: that the barrier does not work when needed"
    )
    common_cause: Probability = about(
        "Common cause: the share of the guarded failures that defeat the barrier too", 0.0
    )
    error_factor: ErrorFactor | None = about(
        "Error factor: 95th percentile over median of the figure's uncertainty", None
    )

    @property
    def failure(self) -> float:
        return min(1.0, self.common_cause + (1 - self.common_cause) * self.probability)


class Measure(Entry):
    cost: NonNegative | None = about("Cost: paid now", None)
    cost_per_year: NonNegative = about("Running cost, a year: upkeep and testing", 0.0)
    life_years: Annotated[Positive, Field(le=1000)] | None = about(
        "Life, years: how long it serves; the facility's horizon if none is given", None
    )
    barrier: Barrier | None = about("Barrier: one more thing that must fail", None)
    set: Table[Any] = about("Set: new values, by dotted path", EMPTY)
    needs: tuple[MeasureId, ...] = about("Needs: measures without which it cannot be taken", ())
    excludes: tuple[MeasureId, ...] = about("Excludes: measures with which it cannot be taken", ())

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if not (self.barrier or self.set):
            raise RefusalError("something is missing: give one of {keys}", keys=["barrier", "set"])
        return self
