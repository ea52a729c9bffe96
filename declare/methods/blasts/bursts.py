"""The energy that a bursting vessel gives to its blast, and the pressure of a fire in a room."""

import math
from dataclasses import dataclass

import numpy as np

from declare.methods.blasts.tnt import surface_overpressure
from declare.methods.chance import Floats
from declare.methods.fluids import Fluid

AIR_HEAT_CAPACITY_RATIO = 1.4


def gas_energy(overpressure: float, volume: float, heat_capacity_ratio: float) -> float:
    """E = ΔP V / (γ - 1), J, for Pa and m³ (Brode 1959; recalled)."""
    return overpressure * volume / (heat_capacity_ratio - 1)


def flash_energy(fluid: Fluid, mass: float, temperature: float, ambient: float) -> float:
    """W = m c (T - Tb - Tb ln(T/Tb)), J, for kg, K and Pa.

    The isentropic work of a liquid that boils (thermodynamics; recalled).
    """
    boiling = fluid.boiling_at(ambient)
    hot = max(temperature, boiling)
    return mass * fluid.liquid_heat_capacity * (hot - boiling - boiling * math.log(hot / boiling))


def room_overpressure(energy: float, volume: float) -> float:
    """ΔP = (γ - 1) E / V, Pa, for J and m³: an ideal gas that is heated in a closed room."""
    return (AIR_HEAT_CAPACITY_RATIO - 1) * energy / volume


@dataclass(frozen=True)
class TntBlast:
    """Of a charge on the ground."""

    tnt: float  # kg
    highest: float = math.inf  # Pa; no wave is stronger than the pressure that made it

    def overpressure(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """Pa, at points in m, on Kingery and Bulmash's curve as `surface_overpressure` has it."""
        return np.minimum(surface_overpressure(self.tnt, np.hypot(x, y)), self.highest)
