"""Basic events, and the groups of them that can fail from one cause."""

import math
from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from declare.data import part_rates
from declare.dossier.base import (
    AnyCase,
    Count,
    Distinct,
    Entry,
    EventId,
    Flag,
    FrozenTable,
    Model,
    NonNegative,
    Positive,
    Probability,
    Table,
    about,
    no_repeats,
)
from declare.dossier.choices import fold_words
from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import suggestion
from declare.methods.fault_tree.common_cause import Scheme, subset_shares

Cause = Literal["human", "technical", "environmental"]
ErrorFactor = Annotated[Positive, Field(ge=1, le=1000)]
Shape = Annotated[Positive, Field(ge=0.05, le=100)]

LIFE_KEYS = {
    "weibull": ("shape", "scale_hours"),
    "gamma": ("shape", "scale_hours"),
    "rayleigh": ("scale_hours",),
    "lognormal": ("median_hours", "sigma"),
    "truncated_normal": ("mean_hours", "sd_hours"),
}
_RATE_KEYS = ("failure_rate", "mtbf_hours", "parts")
_LARGEST_FULL_GROUP = 10  # members; every subset of them becomes an event
_SUM_TOLERANCE = 1e-3  # factors are published to three or four places


class Life(Model):
    distribution: Annotated[
        Literal["weibull", "gamma", "rayleigh", "lognormal", "truncated_normal"], AnyCase
    ] = about("Life law: the distribution of the time to failure")
    shape: Shape | None = about("Shape: of a Weibull or gamma law", None)
    scale_hours: Positive | None = about("Scale, h: of a Weibull, gamma or Rayleigh law", None)
    median_hours: Positive | None = about("Median life, h: of a lognormal law", None)
    sigma: Annotated[Positive, Field(le=10)] | None = about(
        "Sigma: of the logarithm of a lognormal life", None
    )
    mean_hours: Positive | None = about("Mean, h: of the normal law before it is cut at zero", None)
    sd_hours: Positive | None = about("Standard deviation, h: of that normal law", None)

    @model_validator(mode="after")
    def _keys_of_its_law(self) -> Self:
        needed = LIFE_KEYS[self.distribution]
        if set(self.given(*type(self).model_fields)) != {"distribution", *needed}:
            raise RefusalError(
                "the {law} law takes {keys}: give these and no others",
                law=self.distribution,
                keys=needed,
            )
        return self


class FailureLog(Model):
    fit: Annotated[Literal["rate", "weibull"], AnyCase] = about(
        "Law to fit: a constant rate or a Weibull law", "rate"
    )
    failed_hours: tuple[Positive, ...] = about(
        "Failed after, h: each run that ended in a failure", ()
    )
    survived_hours: tuple[Positive, ...] = about("Still sound after, h: each run that did not", ())

    @model_validator(mode="after")
    def _enough_to_fit(self) -> Self:
        if not self.failed_hours + self.survived_hours:
            raise RefusalError("the log is empty: list run times in failed_hours or survived_hours")
        if self.fit == "weibull" and len(set(self.failed_hours)) < 2:
            raise RefusalError(
                "a Weibull law needs failures at two different times at least: add them, or write "
                "fit: rate"
            )
        return self


class Event(Entry):
    probability: Probability | None = about("Probability: that the event happens", None)
    reliability: Probability | None = about("Reliability: the probability that it does not", None)
    failure_rate: NonNegative | None = about("Failure rate, 1/h: constant in time", None)
    mtbf_hours: Positive | None = about("MTBF, h: the mean time between failures", None)
    parts: Table[Count] | None = about(
        "Parts: how many of each kind in the table of part rates", None
    )
    life: Life | None = about("Life: a law of the time to failure", None)
    failure_log: FailureLog | None = about("Failure log: run times to fit a law to", None)
    house: Flag | None = about("House event: yes or no, a switch that is not left to chance", None)
    hours: Positive | None = about(
        "Time, h: over which it can happen; the accident's period if none is given", None
    )
    age_hours: NonNegative = about("Age, h: how long the unit has run so far", 0.0)
    test_interval_hours: Positive | None = about(
        "Proof-test interval, h: makes it the mean unavailability of a standby device", None
    )
    permitted_probability: Annotated[Probability, Field(gt=0, lt=1)] | None = about(
        "Permitted probability: gives how much longer the unit may run before it passes this", None
    )
    error_factor: ErrorFactor | None = about(
        "Error factor: 95th percentile over median of the figure's uncertainty", None
    )
    cause: Annotated[Cause, AnyCase] | None = about(
        "Cause: human, technical or environmental", None
    )

    @field_validator("parts")
    @classmethod
    def _parts_by_id(cls, parts: Mapping[str, int] | None) -> Mapping[str, int] | None:
        """A part may be named as the documents print it."""
        if not parts or parts.keys() <= part_rates().keys():
            return parts
        ids = {
            fold_words(name): key
            for key, part in part_rates().items()
            for name in (part.en, part.uk)
        }
        keys = no_repeats([ids.get(fold_words(name), name) for name in parts])
        return FrozenTable(zip(keys, parts.values(), strict=True))

    @model_validator(mode="after")
    def _one_model(self) -> Self:
        self.one_of("probability", "reliability", *_RATE_KEYS, "life", "failure_log", "house")
        self.only_with("test_interval_hours", *_RATE_KEYS)
        self.only_with("permitted_probability", *_RATE_KEYS, "life", "failure_log")
        self.one_of("hours", "test_interval_hours", required=False)
        self.one_of("house", "error_factor", required=False)
        if self.parts is not None and not self.parts:
            raise RefusalError("this is empty: add an entry, or delete the key", below=("parts",))
        for part in self.parts or ():
            if part not in part_rates():
                cure = suggestion(part, part_rates())
                raise RefusalError(
                    "the table of part rates has no '{part}': {cure}",
                    below=("parts", part),
                    part=part,
                    cure=cure,
                )
        return self

    @property
    def has_law(self) -> bool:
        """Whether its probability grows with time."""
        return bool(self.given(*_RATE_KEYS, "life", "failure_log"))

    @property
    def follows_period(self) -> bool:
        return self.has_law and not self.given("hours", "test_interval_hours")


class CommonCause(Entry):
    members: Annotated[tuple[EventId, ...], Field(min_length=2), Distinct] = about(
        "Members: like events, each given with its total probability"
    )
    beta: Probability | None = about("Beta: the share of failures that take all members", None)
    mgl: tuple[Probability, ...] | None = about(
        "Multiple Greek letters: β, γ, δ…, one fewer than the members", None
    )
    alpha: tuple[Probability, ...] | None = about(
        "Alpha factors: one for each number of members, from 1", None
    )
    phi: tuple[Probability, ...] | None = about(
        "Phi factors: one for each number of members, from 1", None
    )

    @model_validator(mode="after")
    def _factors_fit(self) -> Self:
        self.one_of("beta", "mgl", "alpha", "phi")
        size, scheme = len(self.members), self.scheme
        needed = {"beta": 1, "mgl": size - 1}.get(scheme, size)
        if len(self.factors) != needed:
            raise RefusalError(
                "a group of {size} needs {needed} factors, not {given}: correct the list",
                below=(scheme,),
                size=size,
                needed=needed,
                given=len(self.factors),
            )
        if scheme != "beta" and size > _LARGEST_FULL_GROUP:
            raise RefusalError(
                "this model takes at most {limit} members: split the group, or use beta",
                limit=_LARGEST_FULL_GROUP,
            )
        total = math.fsum(self.factors)
        if (scheme == "phi" and abs(total - 1) > _SUM_TOLERANCE) or (
            scheme == "alpha" and not total
        ):
            raise RefusalError(
                "the factors sum to {total}: make them sum to 1", below=(scheme,), total=total
            )
        return self

    @property
    def scheme(self) -> Scheme:
        schemes: tuple[Scheme, ...] = ("beta", "mgl", "alpha", "phi")
        return next(scheme for scheme in schemes if self.given(scheme))

    @property
    def shares(self) -> dict[int, float]:
        """Of one member's probability, for each size of set that can fail as one."""
        return subset_shares(self.scheme, self.factors, len(self.members))

    @property
    def factors(self) -> tuple[float, ...]:
        return (self.beta,) if self.beta is not None else self.mgl or self.alpha or self.phi or ()
