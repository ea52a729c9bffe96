"""The blast of a burning cloud."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from declare.methods.blasts import multi_energy, tnt
from declare.methods.chance import Floats
from declare.methods.fields import HEAD_HEIGHT


class Charge(NamedTuple):
    energy: float  # J
    strength: float  # 1 to 10


@dataclass(frozen=True)
class CloudBlast:
    """It comes from the nearest point between the source and the middle of the cloud.

    From the middle alone, a larger cloud would spare the people beside the source.
    """

    fuel: float  # kg within the flammable limits
    middle: float  # m downwind
    height: float  # m, of the source
    ambient: float  # Pa
    charges: tuple[Charge, ...] = ()  # on the multi-energy curves; the strongest at a point counts
    tnt: float = 0.0  # kg in free air, in their place

    def overpressure(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """Pa, at points in m: on TNO's multi-energy curves, or Kinney and Graham's for `tnt`."""
        below = max(self.height - HEAD_HEIGHT, 0.0) if z is None else self.height - z
        distance = np.sqrt((x - np.clip(x, 0, self.middle)) ** 2 + y**2 + below**2)
        if self.tnt:
            return tnt.free_air_overpressure(self.tnt, distance)
        waves = [multi_energy.overpressure(*own, distance, self.ambient) for own in self.charges]
        return np.asarray(np.max([np.zeros(x.shape), *waves], axis=0))
