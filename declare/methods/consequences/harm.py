"""From a dose to the probability of death: P = Φ(Y - 5), Y being the probit."""

from dataclasses import dataclass

import numpy as np

from declare.methods.chance import Floats

LONGEST_TOXIC_EXPOSURE = 1800.0  # s (PB)
LONGEST_HEAT_EXPOSURE = 20.0  # s (PB)
CERTAIN_HEAT = 35_000.0  # W/m² (PB)
CERTAIN_BLAST = 30_000.0  # Pa (PB)
INDOOR_BLAST = 10_000.0  # Pa, from which buildings kill (PB)
INDOOR_BLAST_LETHALITY = 0.025  # (PB)


def lethality(a: float, b: float, dose: Floats) -> Floats:
    """For Y = a + b ln(dose). No dose gives 0."""
    from scipy.special import ndtr

    with np.errstate(divide="ignore"):
        return np.asarray(ndtr(a + b * np.log(dose) - 5))


@dataclass(frozen=True)
class ToxicProbit:
    """Y = a + b ln(Cⁿ t), with t in minutes and C in mg/m³, or in ppm by volume."""

    a: float
    b: float
    n: float
    in_ppm: bool = False

    def load(self, dose: Floats, vapour_density: float) -> Floats:
        """Cⁿ t in the probit's units, from ∫ cⁿ dt for a volume fraction c, in seconds.

        `vapour_density`, kg/m³, is that of the pure gas in the ambient air, not as it was released.
        """
        per_fraction = 1e6 if self.in_ppm else 1e6 * vapour_density
        return np.asarray(dose * per_fraction**self.n / 60)

    def lethality(self, load: Floats) -> Floats:
        return lethality(self.a, self.b, load)


def heat_lethality(flux: Floats, seconds: float) -> Floats:
    """Y = -36.38 + 2.56 ln(q^(4/3) t), q in W/m² (PB)."""
    return lethality(-36.38, 2.56, flux ** (4 / 3) * min(seconds, LONGEST_HEAT_EXPOSURE))


def blast_lethality(overpressure: Floats) -> Floats:
    """Y = 5.13 + 1.37 ln(P), P in bar (HSE SPC/Tech/OSD/30)."""
    return lethality(5.13, 1.37, overpressure / 1e5)
