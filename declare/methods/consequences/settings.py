"""The choices that the models leave open, and the ways in which one can be out of its range."""

from dataclasses import dataclass
from enum import Enum, auto


@dataclass(frozen=True)
class Outflow:
    """The defaults, with their units and sources, are in declare/data/assumptions.csv."""

    liquid_discharge: float
    gas_discharge: float
    longest_release: float
    pool_depth: float


class Limit(Enum):
    BUOYANT = auto()  # a gas lighter than air is kept on the ground
    PAST_DENSE_CURVES = auto()  # α over 1
    SHORT_RANGE = auto()  # a passive cloud ends within 100 m
    LONG_RANGE = auto()  # a cloud is lethal past 10 km
    NEAR_BOILING = auto()  # the ground is too little warmer than the pool to boil it
    NEAR_CRITICAL = auto()  # one liquid density and an ideal gas no longer hold
    NOT_A_HYDROCARBON = auto()  # flame correlations are for hydrocarbons
    HUGE_POOL = auto()  # an unbunded pool wider than flat ground is likely to allow
    NO_CLOUD = auto()  # the vapour never reaches its flammable limit
