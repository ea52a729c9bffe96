"""What the air takes from a flame's heat."""

import numpy as np

from declare.methods.chance import Floats


def transmissivity(water_pressure: float, path: Floats) -> Floats:
    """τ = 2.02 (pw x)^-0.09, at most 1, for pw in Pa and x in m.

    Bagster's: YB, equation 6.29, as quoted in petrolord-engines. YB advises it for pw x from 1e4 to
    1e5 Pa·m, and here it is continued.
    """
    return np.minimum(1.0, 2.02 * np.maximum(water_pressure * path, 1.0) ** -0.09)
