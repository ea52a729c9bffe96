"""The toxic dose in a building that the cloud enters with the air: dC/dt = λ (C_out - C)."""

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import LONGEST_TOXIC_EXPOSURE
from declare.methods.quadrature import unit_points

_PASSAGES = np.geomspace(0.01, LONGEST_TOXIC_EXPOSURE, 600)  # s


def dose_share(passage: Floats, air_changes_per_hour: float, power: float) -> Floats:
    """∫ Cⁿ dt indoors over that outdoors, for a steady cloud that takes `passage` seconds to pass.

    It is the balance of a well-mixed room, which fills while the cloud passes and then airs. People
    stay in it for 30 minutes, the Purple Book's longest exposure.
    """
    rate, (points, weights) = air_changes_per_hour / 3600, unit_points(32)
    filling = (-np.expm1(-rate * _PASSAGES[:, None] * points)) ** power @ weights
    airing = -np.expm1(-power * rate * (LONGEST_TOXIC_EXPOSURE - _PASSAGES)) / (power * rate)
    shares = filling + (-np.expm1(-rate * _PASSAGES)) ** power * airing / _PASSAGES
    return np.asarray(np.interp(passage, _PASSAGES, shares))
