"""The blast of an equal mass of TNT."""

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE


def tnt_mass(fuel: float, combustion_heat: float, efficiency: float, tnt_energy: float) -> float:
    """W = η M Hc / E, kg, for kg of fuel and energies in J/kg (CCPS 1999)."""
    return efficiency * fuel * combustion_heat / tnt_energy


def free_air_overpressure(tnt: float, distance: Floats) -> Floats:
    """Kinney and Graham, in Pa, with Z = r / W^⅓ in m/kg^⅓:

    ΔP/Pa = 808 (1 + (Z/4.5)²) / √((1 + (Z/0.048)²)(1 + (Z/0.32)²)(1 + (Z/1.35)²))
    """
    z = distance / np.cbrt(tnt)
    damping = np.sqrt((1 + (z / 0.048) ** 2) * (1 + (z / 0.32) ** 2) * (1 + (z / 1.35) ** 2))
    return np.asarray(ATMOSPHERE * 808 * (1 + (z / 4.5) ** 2) / damping)
