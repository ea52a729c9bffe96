"""A burning jet, as a line of points that radiate. A level one points downwind."""

import math

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import HEAD_HEIGHT
from declare.methods.fires.radiation import transmissivity
from declare.methods.fluids import GRAVITY, Fluid
from declare.methods.tuning import Tuned

LEAST_RADIATED = Tuned(
    0.11, "Share of a fast jet flame's heat that is radiated", "0.11 to 0.14", "Jet fires"
)

_AIR_DENSITY = 1.2  # kg/m³, at which the correlations were drawn up
_HEAT_PER_AIR = 3e6  # J for each kg of air that burns, which is much the same for all fuels
_FLAME_HEATING = 6.7  # the flame's rise in temperature over the air's own; recalled
_HALF_WIDTH = 0.085  # of the length, where the flame is widest (Schefer, quoted from HyRAM)
_STEEPEST_TILT = 75.0  # degrees from upright; chosen
_AT_ONCE = 400  # points, whose figures stay in the processor's cache
_ALONG = (np.arange(30) + 0.5) / 30
_BULK = np.minimum(_ALONG / 0.75, (1 - _ALONG) / 0.25)  # Hankinson and Lowesmith, from HyRAM


def flame_length(rate: float, speed: float, combustion_heat: float) -> float:
    """L = (d*/fs) 13.5 Fr^0.4 / (1 + 0.07 Fr²)^0.2, or 23 d*/fs from Fr = 5, in m.

    d* = 2 √(m / π ρa v), for kg/s, m/s and J/kg. fs is the fuel's share of a mixture that burns
    out, and Fr = v fs^1.5 / √(6.7 g d*). The correlation is as HyRAM has it. That it is
    Delichatsios's is recalled, as is the 6.7; fs from the heat of combustion is ours.
    """
    fuel = 1 / (1 + combustion_heat / _HEAT_PER_AIR)
    source = 2 * math.sqrt(rate / (math.pi * _AIR_DENSITY * speed))
    froude = speed * math.pow(fuel, 1.5) / math.sqrt(_FLAME_HEATING * GRAVITY * source)
    buoyant = 13.5 * math.pow(froude, 0.4) / math.pow(1 + 0.07 * froude**2, 0.2)
    return source / fuel * (buoyant if froude < 5 else 23.0)


def radiated_share(speed: float, molar_mass: float) -> float:
    """(0.21 e^(-0.00323 v) + 0.11) √(M / 21 g/mol), the root held to 1 to 1.69; at most 0.4.

    For m/s and kg/mol. Chamberlain's (1987), with Cook's factor for heavy fuels; both recalled.
    The 0.11 is tuned: Johnson has 0.14 (recalled).
    """
    sooty = min(max(math.sqrt(molar_mass / 0.021), 1.0), 1.69)
    return min(0.4, (0.21 * math.exp(-0.00323 * speed) + LEAST_RADIATED.value) * sooty)


def buoyancy_number(length: float, rate: float, speed: float) -> float:
    """ξ = L (π ρa g / 4 m v)^⅓: the flame's buoyancy over its momentum (Johnson 1994; recalled).

    No unit, for m, kg/s and m/s.
    """
    return length * math.cbrt(math.pi * _AIR_DENSITY * GRAVITY / (4 * rate * speed))


def tip_lift(buoyancy: float) -> float:
    """(1 + 1/ξ)^-8.78: the rise of a level flame's tip over its length (Johnson; recalled)."""
    return math.pow(1 + 1 / buoyancy, -8.78)


def tilt(wind: float, speed: float, buoyancy: float) -> float:
    """Radians from upright, for m/s, by Chamberlain's rule (recalled), which no trial here tests.

    In degrees it is 8000 R/ξ up to R = u/v = 0.05, and then (134 + 1726 √(R - 0.026))/ξ.
    """
    ratio = wind / speed
    lean = 8000 * ratio if ratio <= 0.05 else 134 + 1726 * math.sqrt(ratio - 0.026)
    return math.radians(min(_STEEPEST_TILT, lean / buoyancy))


class JetFire:
    def __init__(
        self,
        fluid: Fluid,
        rate: float,
        speed: float,
        seconds: float,
        *,
        height: float,
        upright_in: float | None,
        share: float | None,
        water_pressure: float,
    ) -> None:
        """kg/s, m/s, s, m and Pa.

        `upright_in` is the wind in m/s, for a jet that points up. `share` replaces the model's own.
        """
        speed = max(speed, 1.0)  # the correlations divide by it
        self.seconds, self._water_pressure = seconds, water_pressure
        self.length = flame_length(rate, speed, fluid.combustion_heat)
        self.share = share or radiated_share(speed, fluid.molar_mass)
        self.power = self.share * rate * fluid.combustion_heat
        buoyancy = buoyancy_number(self.length, rate, speed)
        if upright_in is None:
            lift = tip_lift(buoyancy)
            along, up = _ALONG * math.sqrt(1 - lift**2), lift * _ALONG**2
        else:
            lean = tilt(upright_in, speed, buoyancy)
            along, up = _ALONG * math.sin(lean), _ALONG * math.cos(lean)
        self._x, self._z = self.length * along, height + self.length * up

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """Σ w P τ / 4πr², W/m², for a surface that faces each point, in m.

        The weights w are Hankinson and Lowesmith's, as quoted in HyRAM.
        """
        total, shape = np.empty(x.size), x.shape
        x, aside = x.ravel(), np.broadcast_to(y**2, shape).ravel()
        along, up, nearest = self._x[:, None], self._z[:, None], _HALF_WIDTH * self.length
        radius = np.maximum(nearest * _BULK, self.length / len(_ALONG) / 2)[:, None]
        heights = None if z is None else np.broadcast_to(z, shape).ravel()
        for first in range(0, len(x), _AT_ONCE):
            own = slice(first, first + _AT_ONCE)
            below = np.maximum(up - HEAD_HEIGHT, 0.0) if heights is None else up - heights[own]
            distance = np.sqrt((x[own] - along) ** 2 + aside[own] + below**2)
            clear = transmissivity(self._water_pressure, distance)
            seen = _BULK @ (clear / np.maximum(distance, nearest) ** 2)
            total[own] = np.where((distance < radius).any(axis=0), math.inf, seen)
        np.multiply(total, self.power / (4 * math.pi * _BULK.sum()), total, where=total < math.inf)
        return total.reshape(shape)

    peak_flux = flux
