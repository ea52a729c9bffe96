"""The blast of an equal mass of TNT."""

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE

_SWISDAK = (
    (7.2106, -2.1069, -0.3229, 0.1117, 0.0685),
    (7.5938, -3.0523, 0.40977, 0.0261, -0.01267),
    (6.0536, -1.4066),
)


def tnt_mass(fuel: float, combustion_heat: float, efficiency: float, tnt_energy: float) -> float:
    """W = η M Hc / E, kg, for kg of fuel and energies in J/kg.

    The Yellow Book's equation 5.1, as quoted in petrolord-engines.
    """
    return efficiency * fuel * combustion_heat / tnt_energy


def free_air_overpressure(tnt: float, distance: Floats) -> Floats:
    """Pa, for kg and m, with Z = r / W^⅓ (Kinney and Graham, as quoted in petrolord-engines):

    ΔP/Pa = 808 (1 + (Z/4.5)²) / √((1 + (Z/0.048)²)(1 + (Z/0.32)²)(1 + (Z/1.35)²))
    """
    z = distance / np.cbrt(tnt)
    damping = np.sqrt((1 + (z / 0.048) ** 2) * (1 + (z / 0.32) ** 2) * (1 + (z / 1.35) ** 2))
    return np.asarray(ATMOSPHERE * 808 * (1 + (z / 4.5) ** 2) / damping)


def surface_overpressure(tnt: float, distance: Floats) -> Floats:
    """Kingery and Bulmash's, in Pa, for kg of TNT on the ground and m: exp(A + B ln Z + …) kPa.

    The fits are Swisdak's (1994), as quoted in fcento100/kingery-bulmash. They run from Z = 0.2 to
    198.5 m/kg^⅓, and the last is continued.
    """
    log = np.log(np.maximum(distance / np.cbrt(tnt), 0.2))
    near, middle, far = (np.polyval(fit[::-1], log) for fit in _SWISDAK)
    return 1e3 * np.exp(
        np.where(log < np.log(2.9), near, np.where(log < np.log(23.8), middle, far))
    )
