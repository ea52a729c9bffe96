"""TNO's multi-energy curves for the blast of a cloud, on the ground."""

import itertools
import math
from functools import cache

import numpy as np

from declare.methods.chance import Floats
from declare.methods.tuning import Tuned

CLOUD_ENERGY = 3.5e6  # J in each m³ of a mixture that just burns out (MSB note B06-105)
SMALLEST_BLAST = Tuned(5.0, "(E/Pa)^⅓, m, of a cloud that only burns", "", "Hydrogen jet blasts")
FULL_BLAST = Tuned(
    25.0,
    "(E/Pa)^⅓, m, from which a cloud's blast has its whole strength",
    "",
    "Hydrogen jet blasts",
)

_NEAREST, _FURTHEST = 0.23, 1e6  # scaled distances; the chart starts at the first
_STRONG = ((3.21, 0.47, -1.46), (_FURTHEST, 0.32, -1.13))
# By strength: up to each scaled distance r′, ΔP/Pa = a r′^b. These are the Swedish Civil
# Contingencies Agency's fits to TNO's chart (MSB note B06-105, 2017).
_FITS = {
    1: ((0.69, 0.01, 0.0), (_FURTHEST, 0.007, -0.98)),
    2: ((0.64, 0.02, 0.0), (_FURTHEST, 0.013, -0.97)),
    3: ((0.61, 0.05, 0.0), (_FURTHEST, 0.031, -0.96)),
    4: ((0.63, 0.1, 0.0), (_FURTHEST, 0.064, -0.97)),
    5: ((0.6, 0.2, 0.0), (_FURTHEST, 0.12, -1.0)),
    6: ((0.64, 0.5, 0.0), (2.35, 0.32, -1.01), *_STRONG),
    7: ((0.48, 1.0, 0.0), (0.96, 0.48, -1.0), *_STRONG),
    8: ((0.37, 2.0, 0.0), *_STRONG),
    9: ((0.2, 5.0, 0.0), *_STRONG),
    10: ((0.9, 0.43, -2.35), *_STRONG),
}


@cache
def _curve(strength: int) -> tuple[Floats, Floats]:
    """The logarithms of its corners. Pieces that miss each other by a few per cent are joined."""
    fits = _FITS[strength]
    start = min(_NEAREST, fits[0][0] / 2) if fits[0][2] == 0 else _NEAREST
    corners = [(start, fits[0][1] * math.pow(start, fits[0][2]))]
    for (end, a, b), (_, c, d) in itertools.pairwise((*fits, fits[-1])):
        corners.append((end, math.sqrt(a * c * math.pow(end, b + d))))
    distances, pressures = np.log(corners).T
    return distances, np.minimum.accumulate(pressures)


def overpressure(energy: float, strength: float, distance: Floats, ambient: float) -> Floats:
    """Pa, at r′ = r (Pa/E)^⅓ for J, m and Pa: TNO's chart, as fitted in MSB note B06-105 (2017).

    A strength between two curves is read between them.
    """
    scaled = np.log(np.maximum(distance * math.cbrt(ambient / energy), 1e-3))
    weaker = min(int(strength), 9)
    low, high = (np.interp(scaled, *_curve(own)) for own in (weaker, weaker + 1))
    return np.asarray(ambient * np.exp(low + (strength - weaker) * (high - low)))


def reached_strength(energy: float, ambient: float, weak: float, strong: float) -> float:
    """1 to 10, for J and Pa. Ours.

    A flame needs room to speed up, so the strength rises as the size's logarithm.
    """
    size, small = math.cbrt(energy / ambient), SMALLEST_BLAST.value
    grown = math.log(size / small) / math.log(FULL_BLAST.value / small)
    return weak + (strong - weak) * min(max(grown, 0.0), 1.0)
