"""An expert panel's agreement and weights, and the integral index J0."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from declare.methods.chance import Floats

WEIGHT_SUM = 5.0  # with scores up to 5 this makes J0 reach 1
SCALE = 25.0  # the divisor of J0
SIGNIFICANCE = 0.05


def integral_index(scores: Sequence[float], weights: Sequence[float]) -> float:
    """J0 = Σ J g / 25, with no unit: equation 13 of the paper on the integral index."""
    return math.fsum(score * weight for score, weight in zip(scores, weights, strict=True)) / SCALE


def mid_ranks(ranks: Floats) -> Floats:
    """For each row: tied places get their mean, so 1, 1, 2, 3 becomes 1.5, 1.5, 3, 4."""
    ahead = (ranks[:, None, :] < ranks[:, :, None]).sum(axis=2)
    level = (ranks[:, None, :] == ranks[:, :, None]).sum(axis=2)
    return np.asarray(ahead + (level + 1) / 2)


def expert_weights(competence: Floats) -> Floats:
    """δ, linear in competence from 1 to 2: equation 11 of the paper on the integral index."""
    span = np.ptp(competence)
    return 1 + (competence - competence.min()) / span if span else np.ones(len(competence))


def concordance(ranks: Floats, weights: Floats) -> float | None:
    """Kendall's W with ties, W = 12 S / ((Σδ)² (K³ - K) - Σδ Σ δ T), 0 to 1, for mid-ranks.

    The weights δ are those of the paper on the integral index, as docs/methods.md reads it. None
    where every expert ranks all factors equal.
    """
    factors = ranks.shape[1]
    ties = np.array([sum(t**3 - t for t in Counter(row).values()) for row in ranks.tolist()])
    room = float(weights.sum() * (weights @ (factors**3 - factors - ties)))
    sums = weights @ ranks
    return min(1.0, float(12 * ((sums - sums.mean()) ** 2).sum()) / room) if room else None


def critical_chi_square(freedom: int) -> float:
    """The value that χ² passes by chance 5 % of the time."""
    from scipy.special import chdtri

    return float(chdtri(freedom, SIGNIFICANCE))


def factor_weights(ranks: Floats, weights: Floats) -> Floats:
    """Proportional to K + 1 less the weighted mean rank, and summing to 5.

    Ours: the paper on the integral index leaves open how ranks become weights.
    """
    points = ranks.shape[1] + 1 - weights @ ranks / weights.sum()
    return np.asarray(WEIGHT_SUM * points / points.sum())
