"""Laws of the time to failure. Times are in hours.

Each works with the cumulative hazard H = -ln S, which neither rounds to 1 for a tiny rate
nor underflows for a very old unit, as the survival function S does.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from declare.methods.quadrature import unit_points

_CANCELLING = 1e-3  # below this share of H, a difference of two H loses digits
_LARGEST_EXPONENT = 700.0  # exp of it is finite in a float


class Law(ABC):
    @property
    @abstractmethod
    def mean(self) -> float:
        """The mean life of a new unit, in hours."""

    @abstractmethod
    def hazard_over(self, age: float, hours: float) -> float:
        """H(age + hours) - H(age), for an age in hours. The chance of failing is 1 - exp(-this)."""


@dataclass(frozen=True)
class ConstantRate(Law):
    """S = exp(-rate t), for hours: equation 5 of the paper on reliability."""

    rate: float  # 1/h

    @property
    def mean(self) -> float:
        return 1 / self.rate if self.rate else math.inf

    def hazard_over(self, age: float, hours: float) -> float:
        return self.rate * hours


@dataclass(frozen=True)
class Weibull(Law):
    """Weibull's law, S = exp(-(t / scale)^shape), with t and the scale in hours."""

    shape: float
    scale: float

    @property
    def mean(self) -> float:
        return self.scale * math.gamma(1 + 1 / self.shape)

    def hazard_over(self, age: float, hours: float) -> float:
        if not hours:
            return 0.0
        at_end = math.exp(min(_LARGEST_EXPONENT, self.shape * math.log((age + hours) / self.scale)))
        return at_end * -math.expm1(-self.shape * math.log1p(hours / age)) if age else at_end


def rayleigh(scale: float) -> Weibull:
    """Rayleigh's law, S = exp(-t² / 2 scale²), with t and the scale in hours."""
    return Weibull(2.0, scale * math.sqrt(2))


class _Integrated(Law):
    """A law whose H has no closed difference: over a short time its rate is integrated."""

    @abstractmethod
    def _cumulative(self, time: float) -> float: ...

    @abstractmethod
    def _rate(self, time: float) -> float: ...

    def hazard_over(self, age: float, hours: float) -> float:
        if not hours:
            return 0.0
        start, end = self._cumulative(age), self._cumulative(age + hours)
        if end - start > _CANCELLING * end:
            return end - start
        points, weights = unit_points(16)
        return hours * float(
            weights @ [self._rate(age + hours * point) for point in points.tolist()]
        )


@dataclass(frozen=True)
class Gamma(_Integrated):
    """The gamma law, with the scale in hours."""

    shape: float
    scale: float

    @property
    def mean(self) -> float:
        return self.shape * self.scale

    def _cumulative(self, time: float) -> float:
        from scipy.special import gammainc, gammaincc

        x = time / self.scale
        if (failed := float(gammainc(self.shape, x))) < 0.5:
            return -math.log1p(-failed)
        if (survived := float(gammaincc(self.shape, x))) > 1e-280:
            return -math.log(survived)
        return -self._log_density(x) - math.log(self._far_tail_ratio(x))

    def _rate(self, time: float) -> float:
        x = time / self.scale
        if x > 500:
            return 1 / (self.scale * self._far_tail_ratio(x))
        return math.exp(self._log_density(x) + self._cumulative(time)) / self.scale

    def _log_density(self, x: float) -> float:
        return (self.shape - 1) * math.log(x) - x - math.lgamma(self.shape)

    def _far_tail_ratio(self, x: float) -> float:
        """Survival over density, ∫ (1 + u/x)^(shape - 1) exp(-u) du, for x well past the shape."""
        points, weights = np.polynomial.laguerre.laggauss(32)
        return float(weights @ (1 + points / x) ** (self.shape - 1))


@dataclass(frozen=True)
class Lognormal(_Integrated):
    """The lognormal law, with the median in hours. `sigma` is the deviation of ln t."""

    median: float
    sigma: float

    @property
    def mean(self) -> float:
        return self.median * math.exp(self.sigma**2 / 2)

    def _cumulative(self, time: float) -> float:
        return _normal_cumulative(math.log(time / self.median) / self.sigma) if time else 0.0

    def _rate(self, time: float) -> float:
        return _normal_rate(math.log(time / self.median) / self.sigma) / (self.sigma * time)


@dataclass(frozen=True)
class TruncatedNormal(_Integrated):
    """A normal law in hours, cut off below zero, which cancels in S(age + t) / S(age)."""

    centre: float
    deviation: float

    @property
    def mean(self) -> float:
        return self.centre + self.deviation * _normal_rate(-self.centre / self.deviation)

    def _cumulative(self, time: float) -> float:
        return _normal_cumulative((time - self.centre) / self.deviation)

    def _rate(self, time: float) -> float:
        return _normal_rate((time - self.centre) / self.deviation) / self.deviation


def _normal_cumulative(z: float) -> float:
    from scipy.special import log_ndtr

    return -float(log_ndtr(-z))


def _normal_rate(z: float) -> float:
    from scipy.special import erfcx

    return math.sqrt(2 / math.pi) / float(erfcx(z / math.sqrt(2)))
