"""How much a vessel of a known volume holds."""

import math

import numpy as np

from declare.methods.fluids import ZERO_CELSIUS, Fluid, gas_density

_TABLED_AT = ZERO_CELSIUS + 15  # K, of a liquid's density, unless it cannot be liquid there
_CRITICAL_COMPRESSIBILITY = 0.27  # much the same for all fluids


def real_gas_density(fluid: Fluid, temperature: float, pressure: float) -> float:
    """kg/m³, for K and Pa, by Redlich and Kwong (1949): Z³ - Z² + (A - B - B²) Z - AB = 0.

    A = 0.42748 Pr / Tr^2.5 and B = 0.08664 Pr / Tr. With no critical point it is an ideal gas.
    The paper was not opened.
    """
    ideal = gas_density(fluid.molar_mass, temperature, pressure)
    if not (fluid.critical_temperature and fluid.critical_pressure):
        return ideal
    warm, pressed = temperature / fluid.critical_temperature, pressure / fluid.critical_pressure
    a, b = 0.42748 * pressed / warm**2.5, 0.08664 * pressed / warm
    roots = np.roots([1, -1, a - b - b * b, -a * b])
    return ideal / float(roots[np.abs(roots.imag) < 1e-9].real.max())


def cold_liquid_density(fluid: Fluid, temperature: float) -> float:
    """kg/m³, for K. Below 15 °C it rises as Zc^-(1 - T/Tc)^(2/7) (Rackett 1970).

    A warmer liquid keeps the tabled density, which gives the larger mass. The paper was not opened.
    """
    critical = fluid.critical_temperature
    if not critical or not temperature < _TABLED_AT < critical:
        return fluid.liquid_density
    tabled, cold = (math.pow(1 - own / critical, 2 / 7) for own in (_TABLED_AT, temperature))
    return fluid.liquid_density * math.pow(_CRITICAL_COMPRESSIBILITY, tabled - cold)
