"""The size and heat of a fireball and a jet fire. The flux is q = E F τ."""

import math
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fires.radiation import transmissivity

FIREBALL_WARMING = 1700.0  # K, of the liquid in the flame (YB)
JET_WIDTH = 0.15  # of the flame's length
# K of the length L = K m^0.4, in m for kg/s
JET_GAS, JET_LIQUEFIED_VAPOUR, JET_LIQUID = 12.5, 13.5, 15.0


class Ball(NamedTuple):
    radius: float  # m; its centre is twice this above the ground
    seconds: float
    emission: float  # W/m²

    def view(self, ground_distance: Floats) -> Floats:
        return np.asarray(self.radius**2 / (ground_distance**2 + 4 * self.radius**2))


def fireball(mass: float, pressure: float, net_heat: float) -> Ball:
    """r = 3.24 M^0.325, t = 0.852 M^0.26, E = 0.00325 P^0.32 M H / (4π r² t) (YB 6.5.7).

    `net_heat`, J/kg, is that of combustion less what boils and warms the liquid.
    """
    radius, seconds = 3.24 * math.pow(mass, 0.325), 0.852 * math.pow(mass, 0.26)
    radiated = 0.00325 * math.pow(pressure, 0.32) * mass * max(net_heat, 0.0)
    return Ball(radius, seconds, radiated / (4 * math.pi * radius**2 * seconds))


def jet_length(factor: float, rate: float) -> float:
    return factor * math.pow(rate, 0.4)


def point_source_flux(power: float, distance: Floats) -> Floats:
    """Before the air absorbs any."""
    return np.asarray(power / (4 * math.pi * np.maximum(distance, 1e-3) ** 2))


class JetFire:
    """A level flame that points downwind, and radiates from its middle."""

    def __init__(self, length: float, power: float, seconds: float, water: float) -> None:
        self.length, self.power, self.seconds, self._water = length, power, seconds, water

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        distance = np.hypot(x - self.length / 2, y)
        inside = (x >= 0) & (x <= self.length) & (np.abs(y) <= JET_WIDTH * self.length / 2)
        clear = transmissivity(self._water, distance)
        return np.where(inside, math.inf, point_source_flux(self.power, distance) * clear)

    peak_flux = flux


class Fireball:
    def __init__(self, ball: Ball, water: float) -> None:
        self.ball, self._water = ball, water
        self.seconds, self.length = ball.seconds, 2 * ball.radius

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        ball, ground = self.ball, np.hypot(x, y)
        clear = transmissivity(self._water, np.hypot(ground, 2 * ball.radius) - ball.radius)
        return np.where(ground <= ball.radius, math.inf, ball.emission * ball.view(ground) * clear)

    peak_flux = flux
