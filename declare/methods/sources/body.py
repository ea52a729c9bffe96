"""A unit that bursts, detonates or burns as a whole, with nothing let out first."""

from dataclasses import dataclass

from declare.methods.sources.release import Contents


@dataclass(frozen=True)
class Body:
    contents: Contents | None  # None for a solid, or where no substance is named
    mass: float  # kg
    volume: float | None  # m³
    diameter: float | None  # m
    height: float | None  # m
    burst_pressure: float | None  # Pa, over the air's
    tnt_equivalent: float | None  # kg for each kg
    buried: bool = False
