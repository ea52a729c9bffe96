"""Accidents as a Poisson stream."""

import math
from typing import NamedTuple

CONFIDENCE = 0.9  # two-sided, so the bounds are the 5 % and 95 % points
COUNTED_ACCIDENTS = 3  # the chances of 0, 1, 2, and of this many or more
HORIZON = 10.0  # years over which they are counted, unless a dossier says otherwise
JEFFREYS_COUNT = 0.5  # stands for an empty record: the mean of Jeffreys' posterior


class Rate(NamedTuple):
    """Occurrences per unit of exposure, with the bounds of the confidence interval."""

    estimate: float
    low: float
    high: float


def observed_rate(count: int, exposure: float) -> Rate:
    """count / exposure, in the exposure's unit: equation 8 of the paper on a declaration.

    The bounds are a Poisson count's exact ones, χ²(0.05; 2n) / 2T and χ²(0.95; 2n + 2) / 2T. A
    count of 0 is taken as a half (Jeffreys).
    """
    from scipy.special import gammaincinv

    tail = (1 - CONFIDENCE) / 2
    low = float(gammaincinv(count, tail)) if count else 0.0
    high = float(gammaincinv(count + 1, 1 - tail))
    return Rate((count or JEFFREYS_COUNT) / exposure, low / exposure, high / exposure)


def count_chances(expected: float, counts: int) -> list[float]:
    """The chance of 0, 1, … `counts` - 1 occurrences, and last of `counts` or more.

    By Poisson's law: equation 7 of the paper on reliability.
    """
    if not expected:
        return [1.0] + [0.0] * counts

    def exactly(k: int) -> float:
        return math.exp(k * math.log(expected) - expected - math.lgamma(k + 1))

    chances = [exactly(k) for k in range(counts)]
    if expected >= counts:
        return [*chances, 1 - math.fsum(chances)]
    return [*chances, math.fsum(exactly(k) for k in range(counts, 4 * counts + 40))]
