"""The air near the ground: one weather, and the surface layers of many at once. SI units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE, ZERO_CELSIUS, gas_density

Stability = Literal["A", "B", "C", "D", "E", "F"]

AIR_MOLAR_MASS = 0.0289647  # kg/mol, dry air (U.S. Standard Atmosphere)
AIR_HEAT_CAPACITY = 1005.0  # J/(kg K), dry air near 290 K
AIR_VISCOSITY = 1.46e-5  # m²/s, kinematic, at 15 °C (U.S. Standard Atmosphere)
KARMAN = 0.4  # von Kármán's constant
STANDARD_WIND_HEIGHT = 10.0  # m
_SURFACE_LAYER = 200.0  # m, above which the wind is taken as steady; chosen


class _Class(NamedTuple):
    golder: tuple[float, float]  # a and b of 1/L = a + b log10 z0, 1/m (Golder 1972; recalled)
    across: float  # a of Briggs's rural σy = a x (1 + 1e-4 x)^-½ (CCPS 1999)
    up: tuple[float, float, float]  # c, d and e of his σz = c x (1 + d x)^e (the same)
    lid: float  # m, the depth of the mixed layer; chosen
    buoyancy_frequency: float  # 1/s, of 0.02 and 0.035 K/m in E and F; recalled
    sunshine: float  # W/m² that a pool takes up; chosen


_CLASSES: dict[Stability, _Class] = {
    "A": _Class((-0.096, 0.029), 0.22, (0.20, 0.0, 0.0), 1500, 0.0, 700),
    "B": _Class((-0.037, 0.029), 0.16, (0.12, 0.0, 0.0), 1500, 0.0, 500),
    "C": _Class((-0.002, 0.018), 0.11, (0.08, 2e-4, -0.5), 1000, 0.0, 300),
    "D": _Class((0.0, 0.0), 0.08, (0.06, 1.5e-3, -0.5), 800, 0.0, 100),
    "E": _Class((0.004, -0.018), 0.06, (0.03, 3e-4, -1.0), 400, 0.026, 0),
    "F": _Class((0.035, -0.036), 0.04, (0.016, 3e-4, -1.0), 200, 0.035, 0),
}


def water_saturation(temperature: Floats) -> Floats:
    """611 exp(5420 (1/273.15 - 1/T)), Pa, for K: Clausius-Clapeyron, with recalled constants."""
    return 611 * np.exp(5420 * (1 / ZERO_CELSIUS - 1 / temperature))


def wind_shape(height: Floats, roughness: Floats, inverse_length: Floats) -> Floats:
    """κ u / u* = ln(1 + z/z0) - ψ(z/L) + ψ(z0/L) z/(z + z0): Monin and Obukhov's (recalled).

    No unit, for z and z0 in m and 1/L in 1/m. The last factor lets it fall to 0 at the ground, for
    a cloud as low as the roughness.
    """
    z = np.minimum(height, _SURFACE_LAYER)
    low = _psi(roughness * inverse_length) * z / (z + roughness)
    return np.log1p(z / roughness) - _psi(z * inverse_length) + low


def _psi(scaled: Floats) -> Floats:
    """Paulson's (1970) in unstable air, and van Ulden and Holtslag's (1985) in stable; recalled."""
    x = np.sqrt(np.sqrt(1 - 16 * np.minimum(scaled, 0)))
    unstable = np.log((1 + x) ** 2 * (1 + x * x) / 8) - 2 * np.arctan(x) + math.pi / 2
    return np.asarray(unstable + 17 * np.expm1(-0.29 * np.maximum(scaled, 0)))


@dataclass(frozen=True)
class Air:
    """One weather."""

    stability: Stability
    wind: float  # m/s
    temperature: float  # K, of the ground too
    roughness: float  # m
    humidity: float  # relative, as a share
    wind_height: float = STANDARD_WIND_HEIGHT
    pressure: float = ATMOSPHERE

    @property
    def density(self) -> float:
        return gas_density(AIR_MOLAR_MASS, self.temperature, self.pressure)

    @property
    def water_pressure(self) -> float:
        return self.humidity * float(water_saturation(np.array(self.temperature)))

    @property
    def inverse_length(self) -> float:
        """1/L = a + b log10 z0 of Monin and Obukhov, 1/m (Golder 1972; recalled).

        His chart covers z0 from 1 mm to 0.5 m.
        """
        a, b = _CLASSES[self.stability].golder
        return a + b * math.log10(min(max(self.roughness, 0.001), 0.5))

    @property
    def sunshine(self) -> float:
        return _CLASSES[self.stability].sunshine

    @property
    def standard_wind(self) -> float:
        """m/s at 10 m, by `wind_shape`."""
        if self.wind_height == STANDARD_WIND_HEIGHT:
            return self.wind
        heights = np.array([STANDARD_WIND_HEIGHT, self.wind_height])
        standard, given = wind_shape(
            heights, np.array(self.roughness), np.array(self.inverse_length)
        )
        return self.wind * float(standard / given)


class SurfaceLayer:
    """Many weathers, with each figure as an array."""

    def __init__(self, airs: Sequence[Air]) -> None:
        def column(name: str) -> Floats:
            return np.array([getattr(air, name) for air in airs], dtype=float)

        classes = [_CLASSES[air.stability] for air in airs]
        self.temperature, self.pressure = column("temperature"), column("pressure")
        self.density, self.water_pressure = column("density"), column("water_pressure")
        self.roughness, self.inverse_length = column("roughness"), column("inverse_length")
        self.standard_wind = column("standard_wind")
        self.lid: Floats = np.array([own.lid for own in classes], dtype=float)
        self.buoyancy_frequency: Floats = np.array([own.buoyancy_frequency for own in classes])
        self._across: Floats = np.array([own.across for own in classes])
        self._up: Floats = np.array([own.up for own in classes]).T
        given = wind_shape(column("wind_height"), self.roughness, self.inverse_length)
        self.friction_speed: Floats = KARMAN * column("wind") / given

    def wind(self, height: Floats) -> Floats:
        """m/s at so many metres, by `wind_shape`."""
        shape = wind_shape(height, self.roughness, self.inverse_length)
        return self.friction_speed / KARMAN * shape

    def briggs(self, distance: Floats) -> tuple[Floats, Floats]:
        """Briggs's σy and σz of a ten-minute plume over open country, in m, for m downwind.

        CCPS 1999, as quoted in GasDispersion.jl.
        """
        c, d, e = self._up
        across = self._across * distance / np.sqrt(1 + 1e-4 * distance)
        return across, c * distance * (1 + d * distance) ** e

    def briggs_growth(self, distance: Floats) -> tuple[Floats, Floats]:
        """The derivatives of `briggs` by the distance, m/m."""
        (c, d, e), bend = self._up, 1 + 1e-4 * distance
        across = self._across * (1 + 0.5e-4 * distance) / (bend * np.sqrt(bend))
        return across, c * (1 + d * distance) ** (e - 1) * (1 + (1 + e) * d * distance)
