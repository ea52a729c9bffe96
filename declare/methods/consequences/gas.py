"""The clouds of one release in one weather, as one field on the ground."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences.clouds import cloud_of
from declare.methods.consequences.fluids import Air
from declare.methods.consequences.release import Release


class Dispersal(NamedTuple):
    release: Release
    air: Air


class Cloud:
    def __init__(self, release: Release, air: Air) -> None:
        self.parts = [cloud_of(own, air) for own in release.vapours(air, release.longest)]

    def peak(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        return reduce(np.maximum, (own.peak(x, y) for own in self.parts), np.zeros(x.shape))

    def dose(self, x: Floats, y: Floats, z: Floats | None, power: float) -> Floats:
        return sum((own.dose(x, y, power) for own in self.parts), np.zeros(x.shape))


def disperse(cases: Sequence[Dispersal]) -> list[Cloud]:
    return [Cloud(*case) for case in cases]
