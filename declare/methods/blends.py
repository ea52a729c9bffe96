"""Liquids of more than one component: fuels, LPG, and gases dissolved in water. SI units."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from declare.methods.fluids import ATMOSPHERE, GAS_CONSTANT, RESIDUE_STEPS, Fluid, Residue

# IAPWS: kg/mol, kg/m³ and J/(kg K) at 20 °C, then K, K and Pa.
_WATER_MOLAR_MASS, _WATER_DENSITY, _WATER_HEAT_CAPACITY = 0.018015, 998.2, 4184.0
_WATER_BOILING, _WATER_CRITICAL, _WATER_CRITICAL_PRESSURE = 373.12, 647.1, 22.064e6
_TRACE = 1e-6  # the share that stands for none, whose logarithm has no value
_STORED = 288.15  # K, at which a blend's vapour pressure is matched

Line = tuple[float, float]  # a and b of ln(p / Pa) = a - b / T
_SPENT = [step / RESIDUE_STEPS for step in range(RESIDUE_STEPS + 1)]


def weathering(fuel: Fluid, final_boiling: float) -> Residue:
    """The boiling point, K, rises in step with the share that has gone (Stiver and Mackay, 1984).

    The slope keeps in proportion to it, by Trouton's rule. The vapour's molar mass goes as its
    square, as that of the alkanes from pentane to decane does within 7 %.
    """
    boiling = tuple(fuel.boiling + (final_boiling - fuel.boiling) * gone for gone in _SPENT)
    rises = [own / fuel.boiling for own in boiling]
    slopes = tuple(fuel.vapour_slope * rise for rise in rises)
    return Residue(1.0, boiling, slopes, tuple(fuel.molar_mass * rise**2 for rise in rises))


def tabulated(lines: Sequence[tuple[float, Line]], share: float) -> Line:
    """a and b of ln(p / Pa) = a - b / T, for T in K, between lines at rising shares by mass.

    Under the first it is Henry's law.
    """
    (low, below), *rest = lines
    if share <= low:
        return below[0] + math.log(share / low), below[1]
    for high, above in rest:
        if share <= high:
            part = (share - low) / (high - low)
            return below[0] + (above[0] - below[0]) * part, below[1] + (above[1] - below[1]) * part
        low, below = high, above
    return below


def ideal(solute: Fluid, share: float) -> Line:
    """a and b of ln(p / Pa) = a - b / T, for T in K and a share by mass.

    By Raoult's law, p = x p0, which is too high for an acid, since water binds it.
    """
    moles = share / solute.molar_mass
    fraction = moles / (moles + (1 - share) / _WATER_MOLAR_MASS)
    slope = solute.vapour_slope
    return math.log(fraction * ATMOSPHERE) + slope / solute.boiling, slope


def dissolved(
    solute: Fluid, share: float, density_rise: float, line: Callable[[float], Line]
) -> Fluid:
    """A liquid that flows and boils as water does, and whose pool gives off only the solute.

    `share` is by mass, and `density_rise` in kg/m³ for a share of 1. The heat of solution is van 't
    Hoff's. The water stays behind and takes no heat, so the pool is a little too warm, which is
    cautious.
    """
    lines = [line(max(share * (1 - gone) / (1 - share * gone), _TRACE)) for gone in _SPENT]
    return Fluid(
        molar_mass=solute.molar_mass,
        boiling=_WATER_BOILING,
        latent_heat=lines[0][1] * GAS_CONSTANT / solute.molar_mass,  # van 't Hoff
        liquid_density=_WATER_DENSITY + density_rise * share,
        liquid_heat_capacity=_WATER_HEAT_CAPACITY,
        heat_capacity_ratio=solute.heat_capacity_ratio,
        critical_temperature=_WATER_CRITICAL,
        critical_pressure=_WATER_CRITICAL_PRESSURE,
        probit=solute.probit,
        residue=Residue(
            share,
            tuple(b / (a - math.log(ATMOSPHERE)) for a, b in lines),
            tuple(b for _, b in lines),
            (solute.molar_mass,) * len(lines),
        ),
        solute=solute,
    )


def blended(light: Fluid, heavy: Fluid, share: float) -> Fluid:
    """One fluid for two like fuels, with that share of the heavy one by mass.

    Raoult's law gives the bubble point and the vapour pressure, Kay's rule the critical
    temperature, and Le Chatelier's the flammable limits. The pool burns as the light one does.
    The rules are recalled. All is in SI units.
    """
    moles = share / heavy.molar_mass
    fraction = moles / (moles + (1 - share) / light.molar_mass)

    def mean(name: str, weight: float, power: int = 1) -> float:
        first, second = getattr(light, name) ** power, getattr(heavy, name) ** power
        return float((first + (second - first) * weight) ** power)

    def pressure(kelvin: float) -> float:
        first, second = light.vapour_pressure(kelvin), heavy.vapour_pressure(kelvin)
        return first + (second - first) * fraction

    boiling, high = light.boiling, heavy.boiling
    while high - boiling > 1e-6:
        middle = (boiling + high) / 2
        boiling, high = (boiling, middle) if pressure(middle) > ATMOSPHERE else (middle, high)
    critical = mean("critical_temperature", fraction)
    reach = (1 / boiling - 1 / critical) / (1 / boiling - 1 / _STORED)
    return replace(
        light,
        molar_mass=mean("molar_mass", fraction),
        boiling=boiling,
        latent_heat=mean("latent_heat", share),
        liquid_density=mean("liquid_density", share, -1),
        liquid_heat_capacity=mean("liquid_heat_capacity", share),
        heat_capacity_ratio=mean("heat_capacity_ratio", fraction),
        critical_temperature=critical,
        critical_pressure=ATMOSPHERE * (pressure(_STORED) / ATMOSPHERE) ** reach,
        combustion_heat=mean("combustion_heat", share),
        flammable_limit=mean("flammable_limit", fraction, -1),
        upper_flammable_limit=mean("upper_flammable_limit", fraction, -1),
    )
