"""The cloud of one release in one weather, on the ground. x is downwind and y across, in m."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences import britter_mcquaid as dense
from declare.methods.consequences import gaussian
from declare.methods.consequences.fluids import Air, gas_density
from declare.methods.consequences.release import Vapour
from declare.methods.consequences.settings import Limit
from declare.methods.fields import LONGEST_TOXIC_EXPOSURE

PUFF_SPEED = 0.4  # of the wind at 10 m, for a dense cloud (Britter and McQuaid)
RECEPTOR_HEIGHT = 1.0  # m, at which people are exposed (PB)
_STEADY = 2.5  # uT/x from which a release of duration T is a plume at x; unverified
_BUOYANT = 0.9  # of the air's density


class Cloud(ABC):
    is_dense = False
    limits: frozenset[Limit] = frozenset()

    def __init__(self, vapour: Vapour, air: Air) -> None:
        self.vapour, self.air = vapour, air
        # m³ of the pure substance once it has the air's temperature
        self.ambient_volume = vapour.mass / gas_density(vapour.molar_mass, air.temperature)
        if vapour.density < _BUOYANT * air.density:
            self.limits = frozenset({Limit.BUOYANT})

    @abstractmethod
    def peak(self, x: Floats, y: Floats) -> Floats:
        """The highest volume fraction that passes."""

    @abstractmethod
    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        """∫ c^power dt over at most 30 minutes, in seconds."""

    def mass_within(self, distance: float) -> float:
        """kg in the air at one time between the source and `distance`."""
        speed = self.air.wind * (PUFF_SPEED if self.is_dense else 1)
        return self.vapour.mass * min(
            1.0, distance / (speed * self.vapour.seconds) if self.vapour.seconds else 1.0
        )


class PassivePlume(Cloud):
    """The source's size is added to σ in quadrature, so nothing is richer than the source."""

    def peak(self, x: Floats, y: Floats) -> Floats:
        return self._passing(x, y)[0]

    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        peak, seconds = self._passing(x, y)
        return peak**power * np.minimum(seconds, LONGEST_TOXIC_EXPOSURE)

    def _passing(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        from scipy.special import erf

        vapour, air = self.vapour, self.air
        flow = self.ambient_volume / vapour.seconds
        section = flow / (math.pi * air.wind * vapour.fraction)  # σy σz at the source
        width = max(math.sqrt(section), vapour.width / 4)
        across, up = gaussian.plume_spread(np.maximum(x, 0), air.stability, air.terrain)
        across, up = np.hypot(across, width), np.hypot(up, section / width)
        steady = gaussian.plume(flow, air.wind, across, up, np.hypot(y, np.minimum(x, 0)))
        # A short release thins along the wind as it does across it, and takes longer to pass.
        kept = erf(air.wind * vapour.seconds / (math.sqrt(8) * across))
        return steady * kept, vapour.seconds / kept


class PassivePuff(Cloud):
    def peak(self, x: Floats, y: Floats) -> Floats:
        return self._passing(x, y)[0]

    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        peak, along = self._passing(x, y)
        seconds = along * math.sqrt(2 * math.pi / power) / self.air.wind
        return peak**power * np.minimum(seconds, LONGEST_TOXIC_EXPOSURE)

    def _passing(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        size = math.cbrt(2 * self.ambient_volume / (self.vapour.fraction * (2 * math.pi) ** 1.5))
        across, up = (
            np.hypot(spread, size)
            for spread in gaussian.puff_spread(np.maximum(x, 0), self.air.stability)
        )
        return gaussian.puff(self.ambient_volume, across, up, np.hypot(y, np.minimum(x, 0))), across


class _Dense(Cloud):
    is_dense = True

    def __init__(self, vapour: Vapour, air: Air, curve: dense.Curve) -> None:
        super().__init__(vapour, air)
        self.curve = curve
        if curve.alpha > dense.LARGEST_ALPHA:
            self.limits = frozenset({Limit.PAST_DENSE_CURVES})
        self.last_fraction = float(self.on_axis(np.array(curve.end)))

    def on_axis(self, distance: Floats) -> Floats:
        ratio = dense.cold_corrected(
            self.curve.ratio(distance), self.vapour.temperature / self.air.temperature
        )
        return self.vapour.fraction * ratio


class DensePlume(_Dense):
    """Level across its width. Past the curves its edges and depth grow as a Gaussian's do."""

    def __init__(self, vapour: Vapour, air: Air, gravity: float) -> None:
        flow = vapour.volume / vapour.seconds
        super().__init__(vapour, air, dense.plume_curve(gravity, flow, air.wind))
        self.buoyancy_length = flow * gravity / air.wind**3

    def half_width(self, x: Floats) -> Floats:
        """D + 8 lb + 2.5 (lb x²)^⅓, but no wider than the flow can fill to a person's height.

        In a light wind the published width, at the axis's concentration, holds several times
        the mass that was released unless the cloud is only ankle deep.
        """
        length, scale = self.buoyancy_length, self.curve.scale
        spread = scale + 8 * length + 2.5 * np.cbrt(length * x**2)
        filled = scale**2 / (2 * RECEPTOR_HEIGHT * self.curve.ratio(x))
        return np.maximum(np.minimum(spread, filled), max(scale, self.vapour.width / 2))

    def peak(self, x: Floats, y: Floats) -> Floats:
        from scipy.special import ndtr

        upwind = max(self.curve.scale / 2 + 2 * self.buoyancy_length, self.vapour.width / 2)
        upwind = min(upwind, float(self.half_width(np.array(0.0))))
        end = self.curve.end
        peak, near = np.zeros(x.shape), (x >= -upwind) & (x <= end)
        near[near] = np.abs(y[near]) <= self.half_width(np.maximum(x[near], 0))
        peak[near] = self.on_axis(x[near])
        if (far := x > end).any():
            half = float(self.half_width(np.array(end)))
            flow = self.ambient_volume / self.vapour.seconds
            depth = flow / (math.sqrt(2 * math.pi) * half * self.air.wind * self.last_fraction)
            across, up = gaussian.plume_spread(x[far] - end, self.air.stability, self.air.terrain)
            side = np.abs(y[far])
            blurred = ndtr((half - side) / across) - ndtr((-half - side) / across)
            peak[far] = self.last_fraction * blurred * depth / np.hypot(depth, up)
        return peak

    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        return self.peak(x, y) ** power * min(self.vapour.seconds, LONGEST_TOXIC_EXPOSURE)


class DensePuff(_Dense):
    """An even disc that drifts at 0.4 u, with R² = R0² + 1.2 √(g0 V) t.

    Its concentration is the curve's at its leading edge. Past the curves it grows as a Gaussian
    puff.
    """

    def __init__(self, vapour: Vapour, air: Air, gravity: float) -> None:
        super().__init__(vapour, air, dense.puff_curve(gravity, vapour.volume, air.wind))
        self.speed = PUFF_SPEED * air.wind
        self.start_radius = math.cbrt(3 * vapour.volume / (4 * math.pi))
        self.growth = 1.2 * math.sqrt(gravity * vapour.volume)  # m²/s
        self.end_time = float(self._covered(np.array(self.curve.end), np.array(0.0))[0])

    def radius(self, seconds: Floats) -> Floats:
        return np.sqrt(self.start_radius**2 + self.growth * seconds)

    def peak(self, x: Floats, y: Floats) -> Floats:
        arrives, leaves = self._covered(x, y)
        early = np.where(
            (leaves > arrives) & (arrives < self.end_time), self._fraction_at(arrives), 0.0
        )
        seconds = self._after_hand_over(x, y)[1]
        # The leading edge comes first, and is the richest.
        lead = np.sqrt(np.maximum(self.radius(np.array(self.end_time)) ** 2 - y**2, 0))
        late = self._after_hand_over(x - lead, y)[0]
        return np.maximum(early, np.where(seconds > 0, late, 0.0))

    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        times = self.end_time * np.linspace(0, 1, 600) ** 3
        values = self._fraction_at(times) ** power
        # Summed from the end, so that the small late doses are not lost beside the first ones.
        still_to_come = np.append(
            np.cumsum((np.diff(times) * (values[1:] + values[:-1]) / 2)[::-1])[::-1], 0
        )
        arrives, leaves = (np.minimum(time, self.end_time) for time in self._covered(x, y))
        leaves = np.minimum(leaves, arrives + LONGEST_TOXIC_EXPOSURE)
        early = np.interp(arrives, times, still_to_come) - np.interp(leaves, times, still_to_come)
        late, seconds = self._after_hand_over(x, y)
        left = np.clip(seconds, 0, LONGEST_TOXIC_EXPOSURE - (leaves - arrives))
        return np.asarray(np.maximum(early, 0) + late**power * np.maximum(left, 0))

    def _fraction_at(self, seconds: Floats) -> Floats:
        return self.on_axis(self.speed * seconds + self.radius(seconds))

    def _covered(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """When the disc arrives and leaves: the roots of (x - v t)² + y² = R².

        Equal if it misses.
        """
        middle = (self.speed * x + self.growth / 2) / self.speed**2
        half = np.sqrt(
            np.maximum(middle**2 - (x**2 + y**2 - self.start_radius**2) / self.speed**2, 0)
        )
        return np.maximum(middle - half, 0), np.maximum(middle + half, 0)

    def _after_hand_over(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """The fraction and the time of passage, with the puff as it is when its centre is at x."""
        centre, radius = self.speed * self.end_time, float(self.radius(np.array(self.end_time)))
        depth = self.ambient_volume / (
            self.last_fraction * math.pi * radius**2 * math.sqrt(math.pi / 2)
        )
        across, up = gaussian.puff_spread(np.maximum(x - centre, 0), self.air.stability)
        squared = radius**2 + 2 * across**2
        half_chord = np.sqrt(np.maximum(squared - y**2, 0))
        seconds = np.maximum(x + half_chord - np.maximum(centre, x - half_chord), 0) / self.speed
        return self.last_fraction * radius**2 / squared * depth / np.hypot(depth, up), seconds


class BriefDensePlume(Cloud):
    """A plume while the release outlasts the travel, then the lower of plume and puff."""

    is_dense = True

    def __init__(self, plume: DensePlume, puff: DensePuff) -> None:
        super().__init__(plume.vapour, plume.air)
        self.plume, self.puff, self.limits = plume, puff, plume.limits
        self.steady_to = plume.air.wind * plume.vapour.seconds / _STEADY

    def peak(self, x: Floats, y: Floats) -> Floats:
        return self._lower(x, y, lambda cloud, x, y: cloud.peak(x, y))

    def dose(self, x: Floats, y: Floats, power: float) -> Floats:
        return self._lower(x, y, lambda cloud, x, y: cloud.dose(x, y, power))

    def _lower(
        self, x: Floats, y: Floats, field: Callable[[Cloud, Floats, Floats], Floats]
    ) -> Floats:
        value = field(self.plume, x, y)
        if (far := (x**2 + y**2 > self.steady_to**2) & (value > 0)).any():
            value[far] = np.minimum(value[far], field(self.puff, x[far], y[far]))
        return value


def cloud_of(vapour: Vapour, air: Air) -> Cloud:
    gravity = dense.reduced_gravity(vapour.density, air.density)
    if not vapour.seconds:
        is_dense = dense.is_dense_puff(gravity, vapour.volume, air.wind)
        return DensePuff(vapour, air, gravity) if is_dense else PassivePuff(vapour, air)
    if not dense.is_dense_plume(gravity, vapour.volume / vapour.seconds, air.wind):
        return PassivePlume(vapour, air)
    return BriefDensePlume(DensePlume(vapour, air, gravity), DensePuff(vapour, air, gravity))
