"""The blast of a burning cloud."""

from dataclasses import dataclass

import numpy as np

from declare.methods.blasts import tnt
from declare.methods.chance import Floats


@dataclass(frozen=True)
class CloudBlast:
    """It comes from the nearest point between the source and the middle of the cloud.

    From the middle alone, a larger cloud would spare the people beside the source.
    """

    fuel: float  # kg
    middle: float  # m downwind
    tnt: float  # kg in free air

    def overpressure(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        if not self.tnt:
            return np.zeros(x.shape)
        return tnt.free_air_overpressure(self.tnt, np.hypot(x - np.clip(x, 0, self.middle), y))
