"""What walls change: the shelter of a building, and the inside of one that an accident fills."""

from functools import cached_property

import numpy as np

from declare.methods.chance import Flags, Floats
from declare.methods.harm import probits
from declare.methods.harm.shelter import dose_share
from declare.methods.polar import Footprint
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import Interior
from declare.stages.sharing import shared


class Shelter:
    """A toxic cloud as it is in a building with so many air changes an hour."""

    def __init__(self, impact: Impact, air_changes: float) -> None:
        self._impact, self._air_changes = impact, air_changes

    def lethality(self, x: Floats, y: Floats) -> Floats:
        """It ends where the zone outdoors does."""
        harm, cloud = self._impact.harm, self._impact.cloud
        if not (harm.poison and cloud):
            raise ValueError("only a toxic cloud enters with the air")
        probit, load = harm.poison.probit, harm.toxic_load(x, y)
        share = dose_share(cloud.passage(x), self._air_changes, probit.n)
        outdoors, indoors = probits.lethality(probit.a, probit.b, np.array([load, load * share]))
        return np.where(outdoors >= harm.least, indoors, 0.0)

    @cached_property
    def footprint(self) -> Footprint:
        return Footprint.of(lambda x, y: self.lethality(x, y)[None])


def shelter_from(impact: Impact, air_changes: float | None) -> Shelter | None:
    """None where the flat rule for people indoors holds."""
    if air_changes and impact.harm.poison and impact.cloud:
        return shared(Shelter, impact, air_changes)
    return None


def excess_over(interior: Interior, impact: Impact) -> Footprint:
    """By how much the field is deadlier than the interior: unprotected, and clothed."""
    if interior.sealed:
        return Footprint(np.zeros((2, 2, impact.footprint.layers.shape[2]), np.float32))
    states = np.tensordot(impact.harm.mixing[:2], impact.footprint.layers, 1)
    return Footprint(np.maximum(states - interior.lethality, 0).astype(np.float32))


def lie_within(interior: Interior, x: Floats, y: Floats) -> Flags:
    """The walls count as inside."""
    import shapely

    (west, south), (east, north) = np.min(interior.polygon, 0), np.max(interior.polygon, 0)
    within: Flags = (x >= west) & (x <= east) & (y >= south) & (y <= north)
    if within.any():
        shape = shapely.Polygon(interior.polygon)
        within[within] = shapely.intersects_xy(shape, x[within], y[within])
    return within


def is_named(interior: Interior | None, building: str | None) -> bool:
    return bool(interior and building and interior.building == building)
