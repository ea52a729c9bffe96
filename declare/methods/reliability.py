"""What follows from a life law, and fitting one to a log of failures. Times are in hours."""

import math
from collections.abc import Sequence

import numpy as np

from declare.methods.chance import Chance
from declare.methods.life_laws import Law, Weibull
from declare.methods.quadrature import unit_points

AgedUnit = tuple[Law, float]  # the law, and the age so far

_SHORTEST, _LONGEST = 1e-12, 1e18  # h, the range in which a time is looked for
_STEEPEST_FIT = 1000.0  # Weibull shape


def mean_unavailability(rate: float, interval: float) -> Chance:
    """1 - (1 - exp(-λτ)) / λτ, of a device that fails at λ 1/h and is proof-tested every τ h.

    It is the mean over the interval of the exponential law's chance of failure.
    """
    x = rate * interval
    if x < 0.01:  # the closed form cancels here
        return Chance.of(math.fsum(-((-x) ** k) / math.factorial(k + 1) for k in range(1, 9)) + 0.0)
    available = -math.expm1(-x) / x
    return Chance(1 - available, available)


def series_hazard(units: Sequence[AgedUnit], hours: float) -> float:
    """The sum of the units' hazards over so many hours: a line fails when any of them does."""
    return sum(law.hazard_over(age, hours) for law, age in units)


def hours_until(units: Sequence[AgedUnit], probability: float) -> float:
    """Hours that the units may run on before the chance of a failure reaches `probability`."""
    limit = Chance.of(probability).hazard
    if series_hazard(units, _LONGEST) < limit:
        return math.inf
    if series_hazard(units, _SHORTEST) > limit:
        return 0.0
    # By halving, since SciPy's solvers take longer to import than a whole assessment to run.
    short, long = _SHORTEST, _LONGEST
    while short < (middle := math.sqrt(short * long)) < long:
        short, long = (middle, long) if series_hazard(units, middle) < limit else (short, middle)
    return long


def mean_remaining_life(units: Sequence[AgedUnit]) -> float:
    """∫ S(t) dt from now on, in hours, taken over ln t between times that bracket the failure."""
    marks = [hours_until(units, p) for p in (1e-9, 1e-4, 0.01, 0.2, 0.7, 0.99, 1 - 1e-6, 1 - 1e-15)]
    if math.isinf(marks[-1]):
        return math.inf
    logs = np.log(np.maximum(marks, _SHORTEST))
    points, weights = unit_points(24)
    times = np.exp(logs[:-1, None] + np.diff(logs)[:, None] * points)
    alive = np.array([[math.exp(-series_hazard(units, t)) for t in row] for row in times.tolist()])
    return marks[0] + float(np.diff(logs) @ (alive * times) @ weights)


def fit_weibull(failed: Sequence[float], survived: Sequence[float]) -> Weibull:
    """Maximum likelihood, for hours, with the runs that `survived` as right-censored times."""
    from scipy.optimize import brentq

    longest = max([*failed, *survived])
    logs = np.log(np.array([*failed, *survived]) / longest)
    mean_failed = float(logs[: len(failed)].mean())

    def slope(shape: float) -> float:
        powers = np.exp(shape * logs)
        return float(powers @ logs / powers.sum()) - 1 / shape - mean_failed

    shape = (
        brentq(slope, 1e-3, _STEEPEST_FIT, xtol=1e-13)
        if slope(_STEEPEST_FIT) > 0
        else _STEEPEST_FIT
    )
    return Weibull(shape, longest * float(np.exp(shape * logs).sum() / len(failed)) ** (1 / shape))
