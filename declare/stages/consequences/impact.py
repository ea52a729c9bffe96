"""One effect of one release in one weather: its field, the harm that it does, and its footprint."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from declare.effects import EFFECTS, Kind, limits
from declare.effects.effect import BodyConditions, Conditions
from declare.messages import Message
from declare.methods.dispersion.cloud import Cloud, disperse
from declare.methods.fields import Levels, reach
from declare.methods.harm.lethality import LETHALITY_LEVELS
from declare.methods.polar import Footprint
from declare.stages.sharing import shared, shared_batch

Case = tuple[Kind, Conditions | BodyConditions]


class ToxicExample(NamedTuple):
    distance: float
    load: float  # in the probit's units
    probit: float
    lethality: float


class Impact:
    """Its footprint is worked out once, whatever the wind's direction."""

    def __init__(
        self, kind: Kind, conditions: Conditions | BodyConditions, cloud: Cloud | None
    ) -> None:
        self.effect, self.conditions, self.cloud = EFFECTS[kind], conditions, cloud
        self.harm = self.effect.model(conditions, cloud)
        self.release = conditions.release if isinstance(conditions, Conditions) else None

    @cached_property
    def footprint(self) -> Footprint:
        return Footprint.of(self.harm.layers)

    @property
    def levels(self) -> list[Levels]:
        return [
            Levels(self.harm.unprotected, LETHALITY_LEVELS),
            *self.effect.levels(self.harm.field),
        ]

    @cached_property
    def distances(self) -> dict[str, float]:
        """Downwind; and for 1 % in any direction, as a dense cloud can be wider than long."""
        found = {name: far for own in self.levels for name, far in reach(*own).items()}
        furthest = float(self.footprint.outline(LETHALITY_LEVELS["lethality_1"]).max())
        return found | {"furthest": max(furthest, found["lethality_1"])}

    @cached_property
    def limits(self) -> tuple[Message, ...]:
        own = self.effect.limits(self.conditions, self.cloud, self.distances)
        return (*own, *(limits.of_release(self.release) if self.release else ()))

    @property
    def toxic_example(self) -> ToxicExample | None:
        """A point on the axis, for a worked line."""
        at = np.array([float(f"{self.distances['lethality_1'] / 2:.1g}")]), np.zeros(1)
        load, poison = float(self.harm.toxic_load(*at)[0]), self.harm.poison
        if not (poison and at[0][0] and load):
            return None
        probit = poison.probit.a + poison.probit.b * math.log(load)
        return ToxicExample(at[0][0], load, probit, self.harm.unprotected(*at)[0])


def impacts_of(cases: Sequence[Case]) -> list[Impact]:
    """The clouds of them all are followed in one batch."""
    needs = [(own := EFFECTS[kind].dispersal) and own(conditions) for kind, conditions in cases]
    clouds = iter(shared_batch(disperse, [need for need in needs if need]))
    return [
        shared(Impact, *case, next(clouds) if need else None)
        for case, need in zip(cases, needs, strict=True)
    ]
