"""The probability of each basic event."""

import math
from functools import lru_cache

from declare.data import part_rates
from declare.dossier.events import Event, FailureLog, Life
from declare.methods import life_laws, reliability
from declare.methods.chance import Chance
from declare.methods.life_laws import ConstantRate, Law
from declare.methods.occurrences import Rate, observed_rate


def event_chance(event: Event, period_hours: float) -> Chance:
    if event.house is not None:
        return Chance.of(float(event.house))
    if event.probability is not None:
        return Chance.of(event.probability)
    if event.reliability is not None:
        return Chance(1 - event.reliability, event.reliability)
    law = law_of(event)
    if event.test_interval_hours and isinstance(law, ConstantRate):
        return reliability.mean_unavailability(law.rate, event.test_interval_hours)
    return Chance.from_hazard(law.hazard_over(event.age_hours, event.hours or period_hours))


def law_of(event: Event) -> Law:
    """Only for an event that `has_law`."""
    if event.life:
        return _named_law(event.life)
    if event.failure_log:
        return _fitted_law(event.failure_log)
    if event.parts:
        return ConstantRate(
            math.fsum(part_rates()[part].rate * n for part, n in event.parts.items())
        )
    return ConstantRate(1 / event.mtbf_hours if event.mtbf_hours else event.failure_rate or 0.0)


def logged_rate(log: FailureLog) -> Rate:
    return observed_rate(len(log.failed_hours), math.fsum(log.failed_hours + log.survived_hours))


@lru_cache(maxsize=256)
def _fitted_law(log: FailureLog) -> Law:
    if log.fit == "weibull":
        return reliability.fit_weibull(log.failed_hours, log.survived_hours)
    return ConstantRate(logged_rate(log).estimate)


def _named_law(life: Life) -> Law:
    given = life.plain()
    match life.distribution:
        case "weibull":
            return life_laws.Weibull(given["shape"], given["scale_hours"])
        case "gamma":
            return life_laws.Gamma(given["shape"], given["scale_hours"])
        case "rayleigh":
            return life_laws.rayleigh(given["scale_hours"])
        case "lognormal":
            return life_laws.Lognormal(given["median_hours"], given["sigma"])
        case "truncated_normal":
            return life_laws.TruncatedNormal(given["mean_hours"], given["sd_hours"])
