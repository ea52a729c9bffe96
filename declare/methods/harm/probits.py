"""From a dose to the probability of death: P = Φ(Y - 5), Y being the probit."""

import math
from statistics import NormalDist

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import LONGEST_TOXIC_EXPOSURE
from declare.methods.fluids import ToxicProbit


def lethality(a: float, b: float, dose: Floats) -> Floats:
    """P = Φ(Y - 5), for Y = a + b ln(dose) in the units of a and b. No dose gives 0.

    The Purple Book's form, as quoted in petrolord-engines.
    """
    from scipy.special import ndtr

    with np.errstate(divide="ignore"):
        return np.asarray(ndtr(a + b * np.log(dose) - 5))


def toxic_load(probit: ToxicProbit, dose: Floats, vapour_density: float) -> Floats:
    """Cⁿ t in the probit's units, from ∫ cⁿ dt for a volume fraction c, in seconds.

    Those are minutes, with mg/m³ as in the Purple Book or ppm as in Lees. `vapour_density`, kg/m³,
    is that of the pure gas in the ambient air, not as it was released.
    """
    per_fraction = 1e6 if probit.in_ppm else 1e6 * vapour_density
    return np.asarray(dose * per_fraction**probit.n / 60)


def lethal_fraction(probit: ToxicProbit, share: float, vapour_density: float) -> float:
    """The volume fraction that kills this share in 30 minutes; at most 1.

    It undoes `lethality` and `toxic_load`, for a density in kg/m³.
    """
    wanted = (5 + NormalDist().inv_cdf(share) - probit.a) / probit.b
    pure = math.log(toxic_load(probit, np.array(LONGEST_TOXIC_EXPOSURE), vapour_density))
    return math.exp(min((wanted - pure) / probit.n, 0.0))


def heat_lethality(dose: Floats) -> Floats:
    """Y = -36.38 + 2.56 ln(q^(4/3) t), for q in W/m² and t in s, as a probability.

    The Purple Book's equation 5.4, as quoted in petrolord-engines.
    """
    return lethality(-36.38, 2.56, dose)


def blast_lethality(overpressure: Floats) -> Floats:
    """Y = 5.13 + 1.37 ln(P), P in bar, as a probability. Takes Pa.

    HSE SPC/Tech/OSD/30, equation 4a, as quoted in petrolord-engines: 1.47 + 1.37 ln(P / psi).
    """
    return lethality(5.13, 1.37, overpressure / 1e5)
