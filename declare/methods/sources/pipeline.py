"""The rupture of a long gas line, which both ends feed while friction chokes them. SI units."""

import math

import numpy as np

from declare.methods.fields import LONGEST_HEAT_EXPOSURE
from declare.methods.fluids import GAS_CONSTANT, Fluid
from declare.methods.sources.emptying import SteadyRates, steady_rates

_STEEL_ROUGHNESS = 4.5e-5  # m (Moody)


def friction_factor(bore: float) -> float:
    """Darcy's, 1/√f = 2 log10(3.7 d/ε), in fully rough flow (von Kármán; recalled).

    No unit, for a bore in m.
    """
    return math.pow(2 * math.log10(3.7 * bore / _STEEL_ROUGHNESS), -2)


def emptying_time(fluid: Fluid, temperature: float, length: float, bore: float) -> float:
    """tB = ⅔ (L/us) √(γ f L/d), s, for K and m. us is the speed of sound.

    Wilson, in YB 2.5.2; recalled.
    """
    ratio = fluid.heat_capacity_ratio
    sound = math.sqrt(ratio * GAS_CONSTANT * temperature / fluid.molar_mass)
    return 2 / 3 * length / sound * math.sqrt(ratio * friction_factor(bore) * length / bore)


def decaying_flow(
    contents: float, first_rate: float, slow: float, longest: float
) -> tuple[float, float, SteadyRates]:
    """The kg that escape, the seconds that they take, and the steady rates, for kg, kg/s and s.

    m = m0 (S e^(-t/tB) + e^(-t/(S² tB))) / (1 + S), with S = Q / (m0 tB) for the contents Q and
    tB = `slow` (Bell and Wilson, in YB 2.5.2; recalled). A fire has the mean of its first 20 s, or
    of the first fifth of the mass if that is more.
    """
    share = contents / (first_rate * slow)
    fast = share**2 * slow
    seconds = min(longest, 7 * max(slow, fast))  # which leaves under a thousandth
    times = np.append(seconds * np.linspace(0, 1, 200) ** 3, min(seconds, LONGEST_HEAT_EXPOSURE))
    gone = -contents * (np.expm1(-times / slow) + share * np.expm1(-times / fast)) / (1 + share)
    steady = steady_rates(np.diff(gone[:-1]), np.diff(times[:-1]))
    return float(gone[-2]), seconds, steady._replace(fire=max(steady.fire, gone[-1] / times[-1]))
