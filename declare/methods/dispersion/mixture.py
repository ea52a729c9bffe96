"""The temperature and density of a substance in moist air, with its drops and fog."""

from collections.abc import Sequence

import numpy as np

from declare.methods.atmosphere import (
    AIR_HEAT_CAPACITY,
    AIR_MOLAR_MASS,
    SurfaceLayer,
    water_saturation,
)
from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE, GAS_CONSTANT, Fluid

WATER_MOLAR_MASS = 0.018015  # kg/mol
WATER_LATENT_HEAT = 2.5e6  # J/kg, at 0 °C
_PARTS = 2048  # of the range of temperature, among which the balance is bracketed
_FEW_CLOUDS = 80  # up to which a call costs more than its arithmetic


def water_load(water_pressure: Floats, pressure: Floats) -> Floats:
    """(Mw/Ma) pw / (P - pw): kg of water vapour in each kg of dry air, for Pa (Dalton's law)."""
    partial = np.minimum(water_pressure, pressure / 2)
    return WATER_MOLAR_MASS / AIR_MOLAR_MASS * partial / (pressure - partial)


class Mixture:
    """Each figure is an array over clouds, and is for 1 kg of the substance with N kg of air."""

    def __init__(self, fluids: Sequence[Fluid], layer: SurfaceLayer) -> None:
        def column(name: str) -> Floats:
            return np.array([getattr(fluid, name) for fluid in fluids])

        self.molar_mass, self.heat_capacity = column("molar_mass"), column("gas_heat_capacity")
        self._boiling, self._slope = column("boiling"), column("vapour_slope")
        self._latent, self._liquid_density = column("dilution_heat"), column("liquid_density")
        self._ambient, self._pressure = layer.temperature, layer.pressure
        self._water = water_load(layer.water_pressure, layer.pressure)

    def fraction(self, air: Floats) -> Floats:
        """Of the substance, by volume, for kg of air to each kg of it. The gases are ideal."""
        return 1 / (1 + air * self.molar_mass / AIR_MOLAR_MASS)

    def state(self, air: Floats, enthalpy: Floats) -> tuple[Floats, Floats]:
        """K and kg/m³, from h = (cp + N cpa)(T - Ta) - L · drops - Lw · fog, for kg/kg and J/kg.

        Drops, by Raoult's law, and fog are what is over saturation. The gases are ideal, and
        nothing reacts.
        """
        capacity = self.heat_capacity + air * AIR_HEAT_CAPACITY
        dry = np.maximum(self._ambient + enthalpy / capacity, self._boiling / 4)
        temperature, drops, fog = dry, self._drops(air, dry), self._fog(air, dry)
        if (wet := (drops > 0) | (fog > 0)).any():
            freed = self._latent * drops + WATER_LATENT_HEAT * fog
            balanced = self._balanced(air, enthalpy, capacity, dry, dry + freed / capacity)
            temperature = np.where(wet, balanced, dry)
            fog = self._fog(air, temperature)
            # From the balance, since in nearly pure vapour saturation does not fix them.
            owed = capacity * (temperature - self._ambient) - WATER_LATENT_HEAT * fog - enthalpy
            drops = np.where(wet, np.clip(owed / self._latent, 0, 0.999), 0.0)
        moles = (1 - drops) / self.molar_mass + air / AIR_MOLAR_MASS - fog / WATER_MOLAR_MASS
        volume = GAS_CONSTANT * temperature / self._pressure * moles + drops / self._liquid_density
        return temperature, (1 + air) / volume

    def _drops(self, air: Floats, temperature: Floats) -> Floats:
        """The share of the substance that the air cannot hold as vapour (Raoult's law)."""
        rise = np.minimum(self._slope * (1 / self._boiling - 1 / temperature), 1.0)
        saturated = np.minimum(ATMOSPHERE / self._pressure * np.exp(rise), 1 - 1e-9)
        held = air * self.molar_mass / AIR_MOLAR_MASS * saturated / (1 - saturated)
        return np.asarray(np.maximum(1 - held, 0))

    def _fog(self, air: Floats, temperature: Floats) -> Floats:
        """kg of water that has condensed."""
        held = water_load(water_saturation(temperature), self._pressure)
        return air * np.maximum(self._water - held, 0)

    def _balanced(
        self, air: Floats, enthalpy: Floats, capacity: Floats, low: Floats, high: Floats
    ) -> Floats:
        """The temperature between these at which the enthalpy is right."""

        def excess(temperature: Floats) -> Floats:
            sensible = capacity * (temperature - self._ambient)
            freed = self._latent * self._drops(air, temperature)
            return sensible - freed - WATER_LATENT_HEAT * self._fog(air, temperature) - enthalpy

        high = np.minimum(high, np.maximum(self._ambient, self._boiling) + 1)
        part = (np.maximum(high, low) - low) / _PARTS
        # The excess rises with the temperature, so wider splits find the bracket that halving does.
        below, left = np.zeros(len(low)), _PARTS
        while left > 1:
            ways = min(16 if len(low) <= _FEW_CLOUDS else 2, left)
            left //= ways
            tried = below + left * np.arange(1, ways)[:, None]
            below += left * (excess(low + part * tried) <= 0).sum(axis=0)
        ends = low + part * np.array([below, below + 1])
        (low, high), (under, above) = ends, excess(ends)
        return np.asarray(
            low + (high - low) * np.clip(under / np.minimum(under - above, -1e-30), 0, 1)
        )
