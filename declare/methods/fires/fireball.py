"""A fireball that grows on the ground, then rises and fades (Martinsen and Marx 1999; recalled).

No constant here is tuned.
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from declare.methods.chance import Floats
from declare.methods.fields import HEAD_HEIGHT, LONGEST_HEAT_EXPOSURE
from declare.methods.fires.radiation import transmissivity

_BRIGHTEST = 400e3  # W/m²
_AGES = (np.arange(60) + 0.5) / 60  # as shares of its life
_FAR = np.geomspace(1, 1e4, 400)  # in its radii


def radiated_share(pressure: float) -> float:
    """0.27 P^0.32, with P in MPa as the vessel bursts, and at most 0.4. Takes Pa.

    Roberts's, as Martinsen and Marx (1999) use it; recalled.
    """
    return min(0.4, 0.27 * math.pow(pressure / 1e6, 0.32))


class Fireball:
    """It lives 0.9 M^¼ s, and has its whole radius of 2.9 M^⅓ m after a third of that.

    Until then it emits 0.0133 F Hc M^(1/12), which falls to 0 as it rises to three radii. Over its
    life that is two thirds of F M Hc, so it never radiates more than it has.
    """

    def __init__(self, mass: float, pressure: float, heat: float, water_pressure: float) -> None:
        """kg, Pa, J/kg and Pa. The formulas are Martinsen and Marx's (1999); recalled."""
        self.life, self.radius = 0.9 * math.pow(mass, 0.25), 2.9 * math.cbrt(mass)
        bright = 0.0133 * radiated_share(pressure) * heat * math.pow(mass, 1 / 12)
        self.emission, self._water_pressure = min(_BRIGHTEST, bright), water_pressure
        self.seconds, self.length = min(self.life, LONGEST_HEAT_EXPOSURE), 2 * self.radius

    def history(self, ground: Floats, z: Floats) -> Floats:
        """q = E (R/r)² τ, W/m², by point in m and at even steps of its life.

        Martinsen and Marx 1999; recalled.
        """
        radius = self.radius * np.cbrt(np.minimum(3 * _AGES, 1))
        centre = radius * np.maximum(3 * _AGES, 1)
        distance = np.maximum(np.hypot(ground[:, None], centre - z[:, None]), radius)
        emission = self.emission * np.minimum(1, 1.5 * (1 - _AGES))
        clear = transmissivity(self._water_pressure, distance - radius)
        return np.asarray(emission * (radius / distance) ** 2 * clear)

    def _steady(self, ground: Floats, z: Floats) -> Floats:
        dose = (self.history(ground, z) ** (4 / 3)).mean(axis=1) * self.life
        return np.asarray((dose / self.seconds) ** 0.75)

    @cached_property
    def _log_steady(self) -> Floats:
        return np.log(self._steady(self.radius * _FAR, np.full(len(_FAR), HEAD_HEIGHT)))

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """W/m², at points in m: the steady flux that gives its whole dose in `seconds`."""
        ground = np.hypot(x, y)
        if z is None:
            far = np.log(np.maximum(ground / self.radius, 1))
            steady = np.exp(np.interp(far, np.log(_FAR), self._log_steady))
        else:
            steady = self._steady(ground, z)
        return np.where(self._engulfs(ground, z), math.inf, steady)

    def _engulfs(self, ground: Floats, z: Floats | None) -> NDArray[np.bool_]:
        """At any time as it rises."""
        return (ground <= self.radius) & (z is None or z <= 4 * self.radius)

    def peak_flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """W/m², at points in m: the highest of its `history`."""
        ground = np.hypot(x, y)
        peak = self.history(ground, np.full(x.shape, HEAD_HEIGHT) if z is None else z).max(axis=1)
        return np.where(self._engulfs(ground, z), math.inf, peak)
