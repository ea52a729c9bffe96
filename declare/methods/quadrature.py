"""Gauss-Legendre points on the unit interval."""

from functools import cache

import numpy as np

from declare.methods.chance import Floats


@cache
def unit_points(count: int) -> tuple[Floats, Floats]:
    """Points in (0, 1), and weights that sum to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2
