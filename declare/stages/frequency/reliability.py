"""The life of each unit that has a law of failure, and of each line of units in series."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from declare.dossier.events import Event
from declare.dossier.model import Dossier
from declare.messages import Notice, notice
from declare.methods import reliability
from declare.methods.chance import HOURS_PER_YEAR, Floats
from declare.methods.fault_tree.logic import ids_under
from declare.methods.life_laws import ConstantRate, Law, Weibull
from declare.methods.occurrences import Rate
from declare.stages.frequency.accidents import AccidentResult
from declare.stages.frequency.events import event_chance, law_of, logged_rate

_FEW_FAILURES = 10  # below this the likeliest Weibull shape is biased by over a tenth


@dataclass(frozen=True)
class UnitLife:
    event: Event
    law: Law

    @property
    def aged(self) -> reliability.AgedUnit:
        return self.law, self.event.age_hours

    @property
    def yearly_probability(self) -> float:
        """Of failing in the coming year; for a tested device, its mean unavailability."""
        return event_chance(self.event.model_copy(update={"hours": None}), HOURS_PER_YEAR).yes

    @property
    def yearly_hazard(self) -> float:
        return self.law.hazard_over(self.event.age_hours, HOURS_PER_YEAR)

    @property
    def rate(self) -> float | None:
        return self.law.rate if isinstance(self.law, ConstantRate) else None

    @cached_property
    def remaining_hours(self) -> float | None:
        limit = self.event.permitted_probability
        return reliability.hours_until([self.aged], limit) if limit else None

    @property
    def fitted_rate(self) -> Rate | None:
        log = self.event.failure_log
        return logged_rate(log) if log and log.fit == "rate" else None

    def to_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {
            "mean_life_hours": self.law.mean,
            "remaining_hours": self.remaining_hours,
        }
        if self.rate is not None:
            result["failure_rate"] = self.rate
        if rate := self.fitted_rate:
            result["fit"] = {"failure_rate": rate.estimate, "p05": rate.low, "p95": rate.high}
        elif self.event.failure_log and isinstance(self.law, Weibull):
            result["fit"] = {"shape": self.law.shape, "scale_hours": self.law.scale}
        return result


@dataclass(frozen=True)
class Line:
    """An accident whose tree is an OR of units, each given by its reliability or its law."""

    failure: Mapping[str, float]  # of each unit within the accident's period, weakest first
    units: Sequence[reliability.AgedUnit]  # empty unless every unit has a law

    @property
    def weakest(self) -> str:
        return next(iter(self.failure))

    @cached_property
    def mean_life(self) -> float | None:
        return reliability.mean_remaining_life(self.units) if self.units else None

    def to_dict(self) -> dict[str, Any]:
        return {"weakest": self.weakest, "mean_life_hours": self.mean_life}


@dataclass(frozen=True)
class ReliabilityResult:
    units: Mapping[str, UnitLife]
    lines: Mapping[str, Line]
    warnings: tuple[Notice, ...]


def survival(units: Sequence[reliability.AgedUnit], hours: Floats) -> Floats:
    """The probability that all the units are still sound, so many hours from now."""
    return np.array([math.exp(-reliability.series_hazard(units, time)) for time in hours.tolist()])


def assess_reliability(
    dossier: Dossier, accidents: Mapping[str, AccidentResult]
) -> ReliabilityResult:
    units = {
        key: UnitLife(event, law_of(event))
        for key, event in dossier.events.items()
        if event.has_law
    }
    lines = {}
    for key, result in accidents.items():
        nodes = ids_under([result.accident.tree], dossier.logic) if result.accident.tree else []
        events = {node: dossier.events[node] for node in nodes if node in dossier.events}
        in_series = all(dossier.gates[node].or_ for node in nodes if node not in events)
        are_units = all(
            (e.has_law and not e.test_interval_hours) or e.reliability is not None
            for e in events.values()
        )
        if len(events) > 1 and in_series and are_units and set(events) == set(result.events):
            failure = sorted(
                ((unit, result.events[unit].yes) for unit in events), key=lambda entry: -entry[1]
            )
            aged = (
                [units[unit].aged for unit in events]
                if all(unit in units for unit in events)
                else []
            )
            lines[key] = Line(dict(failure), aged)
    return ReliabilityResult(units, lines, tuple(_warnings(dossier, units)))


def _warnings(dossier: Dossier, units: Mapping[str, UnitLife]) -> Iterator[Notice]:
    for key, event in dossier.events.items():
        if event.age_hours and (key not in units or isinstance(units[key].law, ConstantRate)):
            yield notice(
                ("events", key, "age_hours"),
                "age has no effect without a law that wears: give the event a 'life'",
            )
        if log := event.failure_log:
            path = ("events", key, "failure_log")
            if not log.failed_hours:
                yield notice(
                    path,
                    "no failures on record is not a zero rate, so half a failure is taken "
                    "(Jeffreys)",
                )
            if log.fit == "weibull" and len(log.failed_hours) < _FEW_FAILURES:
                yield notice(
                    path,
                    "a Weibull law from so few failures ({count}) is rough, and its shape tends "
                    "to come out too high",
                    count=len(log.failed_hours),
                )
