"""The choices that the models leave open, and the ways in which one can be out of its range."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

Kind = Literal["toxic", "pool_fire", "jet_fire", "fireball", "flash_fire", "explosion"]


@dataclass(frozen=True)
class Settings:
    """The defaults, with their units and sources, are in declare/data/assumptions.csv."""

    liquid_discharge: float
    gas_discharge: float
    longest_release: float
    pool_depth: float
    water_vapour_pressure: float
    pool_radiated_share: float
    jet_radiated_share: float
    tnt_yield: float
    tnt_energy: float
    ground_burst: float
    least_lethality: float
    clothed_share: float
    indoor_toxic_share: float
    blast_probit: bool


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
