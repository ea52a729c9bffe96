"""The chance of being injured or killed in a hazard field."""

from collections.abc import Sequence

import numpy as np

from declare.methods.chance import Floats
from declare.methods.dispersion.cloud import Cloud
from declare.methods.fields import HEAD_HEIGHT, LONGEST_TOXIC_EXPOSURE, HazardField, heat_dose
from declare.methods.fires.fireball import Fireball
from declare.methods.harm.lethality import CERTAIN_HEAT, INDOOR_BLAST
from declare.methods.harm.probits import lethality

BURN_PROBIT = (-39.83, 3.0186)  # of the first degree or worse, for (W/m²)^(4/3)·s; second-hand
EARDRUM_PROBIT = (-15.6, 1.93)  # for Pa; second-hand
_LEAST = 0.01  # at which a probit's tail ends, as a lethal zone does


def _ended(probit: tuple[float, float], dose: Floats) -> Floats:
    share = lethality(*probit, dose)
    return np.where(share >= _LEAST, share, 0.0)


def struck(field: HazardField, injuring: float, x: Floats, y: Floats) -> Floats:
    """The chance of injury by heat or blast at points in m, outdoors and indoors.

    By the probits of a first-degree burn and of eardrum rupture, as quoted at second hand. All are
    hurt from `injuring` Pa. Walls keep off heat, and hurt those within from the pressure at which
    they can kill.
    """
    outdoors, indoors = np.zeros(x.shape), np.zeros(x.shape)
    if flame := field.flame:
        flux = np.minimum(flame.flux(x, y), CERTAIN_HEAT)
        outdoors = _ended(BURN_PROBIT, heat_dose(flame, flux))
    if field.blast:
        pressure = field.blast.overpressure(x, y)
        hurt = np.maximum(_ended(EARDRUM_PROBIT, pressure), pressure >= injuring)
        outdoors, indoors = np.maximum(outdoors, hurt), np.maximum(hurt, pressure > INDOOR_BLAST)
    return np.array([outdoors, indoors])


def radiant_exposure(ball: Fireball, x: Floats, y: Floats) -> Floats:
    """∫ q dt over its life, J/m², and infinite within it."""
    ground = np.hypot(x, y)
    dose = ball.history(ground, np.full(x.shape, HEAD_HEIGHT)).mean(axis=1) * ball.life
    return np.where(ground <= ball.radius, np.inf, dose)


class Exceedance:
    """A cloud's mean concentration over a toxic level's, at the averaging time that gives most.

    The highest mean over a time t is no more than the peak, nor than ∫ c dt / t. The lesser of the
    two is exact for a steady cloud and for a brief one, and cautious between them.
    """

    def __init__(self, cloud: Cloud) -> None:
        self.cloud, self._averaged = cloud, dict[float, Cloud]()

    def of(self, limits: Sequence[tuple[float, float]], x: Floats, y: Floats) -> Floats:
        """`limits` are seconds and volume fractions. No dose is counted past 30 minutes."""
        found = np.zeros(x.shape)
        for time, fraction in limits:
            seconds = min(time, LONGEST_TOXIC_EXPOSURE)
            if seconds not in self._averaged:
                self._averaged[seconds] = self.cloud.averaged(seconds)
            cloud = self._averaged[seconds]
            mean = cloud.dose(x, y, None, 1) / seconds
            if seconds < LONGEST_TOXIC_EXPOSURE:  # else the dose is of just that time
                mean = np.minimum(mean, cloud.peak(x, y))
            found = np.maximum(found, mean / fraction)
        return found
