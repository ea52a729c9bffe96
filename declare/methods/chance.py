"""A probability that carries its complement, so that neither loses digits near 1."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

HOURS_PER_YEAR = 8760.0  # h; 365 days, as the dossier format defines the year


class Chance(NamedTuple):
    """The probabilities that something happens and that it does not."""

    yes: float
    no: float

    @classmethod
    def of(cls, probability: float) -> "Chance":
        return cls(probability, 1.0 - probability)

    @classmethod
    def from_hazard(cls, hazard: float) -> "Chance":
        """1 - exp(-hazard): at least one occurrence, where so many are expected (Poisson)."""
        return cls(-math.expm1(-hazard), math.exp(-hazard))

    @property
    def hazard(self) -> float:
        """The expected number of occurrences, -ln(1 - P) (Poisson). Infinite if it is certain."""
        if self.yes < 0.5:
            return -math.log1p(-self.yes) + 0.0
        return -math.log(self.no) if self.no > 0 else math.inf
