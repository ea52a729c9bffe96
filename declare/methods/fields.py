"""A hazard field: the concentration, heat and pressure about a source. It knows nothing of people.

x is downwind of the source, y across and z up, in metres. With no z, a figure is that of the worst
height from the ground to a person's head.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from declare.methods.chance import Floats
from declare.methods.polar import FARTHEST

HEAD_HEIGHT = 2.0  # m
LONGEST_TOXIC_EXPOSURE = 1800.0  # s (PB)
LONGEST_HEAT_EXPOSURE = 20.0  # s (PB)
_AXIS = np.geomspace(0.05, FARTHEST, 900)


class Gas(Protocol):
    def peak(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """The highest volume fraction that passes."""

    def dose(self, x: Floats, y: Floats, z: Floats | None, power: float) -> Floats:
        """∫ cⁿ dt of the volume fraction, in seconds, over the longest exposure at most."""


class Flame(Protocol):
    seconds: float  # for which it burns
    length: float  # m

    def flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """W/m², and infinite within the flame. For one that changes, the mean that harms alike."""

    def peak_flux(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """The highest at any time."""


class Blast(Protocol):
    def overpressure(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """Pa, side on."""


@dataclass(frozen=True, eq=False)
class HazardField:
    """Each part that the effect has."""

    gas: Gas | None = None
    burns_from: float | None = None  # the volume fraction from which the gas burns, if it is lit
    flame: Flame | None = None
    blast: Blast | None = None


class Levels(NamedTuple):
    """Every zone is a level of a field or of a harm."""

    field: Callable[[Floats, Floats], Floats]
    values: Mapping[str, float]  # by name, the highest first


def heat_dose(flame: Flame, flux: Floats) -> Floats:
    """q^(4/3) t, in (W/m²)^(4/3)·s, for W/m² and at most 20 s.

    The dose of the Purple Book's equation 5.4, as quoted in petrolord-engines.
    """
    return flux ** (4 / 3) * min(flame.seconds, LONGEST_HEAT_EXPOSURE)


def reach(
    field: Callable[[Floats, Floats], Floats], levels: Mapping[str, float]
) -> dict[str, float]:
    """The furthest distance downwind at which the field has each level; 0 if it never has."""
    wanted = np.array(list(levels.values()))[:, None]
    reached = field(_AXIS, np.zeros_like(_AXIS)) >= wanted
    last = len(_AXIS) - 1 - reached[:, ::-1].argmax(axis=1)
    fine = np.linspace(_AXIS[last], _AXIS[np.minimum(last + 1, len(_AXIS) - 1)], 40, axis=1)
    within = field(fine.ravel(), np.zeros(fine.size)).reshape(fine.shape) >= wanted
    found = np.where(within, fine, fine[:, :1]).max(axis=1) * reached.any(axis=1)
    return dict(zip(levels, found.tolist(), strict=True))
