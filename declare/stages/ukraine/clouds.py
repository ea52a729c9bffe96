"""How deep the clouds of one vessel go by order 1000, and how long they last."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from declare.messages import Message, rounded
from declare.methods.fluids import ZERO_CELSIUS
from declare.methods.order_1000 import formulas
from declare.methods.order_1000.zone import Sector, Zone
from declare.stages.ukraine import annexes
from declare.stages.ukraine.stored import Stored

_LONGEST_NARROW = 6.0  # h of evaporation that annex 11 covers in every stability
_TREND = 1.15  # a tabled depth may be this far from the formula's and still agree with it


class Conditions(NamedTuple):
    stability: formulas.Stability
    wind: float  # m/s, within the range of the tables
    celsius: float
    terrain_index: float

    @property
    def stability_parameter(self) -> float:
        return formulas.STABILITY_PARAMETER[self.stability]

    @property
    def exponent(self) -> float:
        return formulas.exponent(self.stability)

    @property
    def terrain_factor(self) -> float:
        return annexes.terrain_factor(self.terrain_index, self.stability)

    @property
    def front_speed(self) -> float:
        """km/h."""
        return annexes.front_speed(self.stability, self.wind)

    @property
    def limit(self) -> float:
        """km that a cloud goes within the forecast's four hours."""
        return formulas.HORIZON * self.front_speed


class Spill(NamedTuple):
    tonnes: float
    diameter: float  # m
    rate: float  # kg/(m²·s)
    hours: float

    @property
    def counted_hours(self) -> float:
        return min(self.hours, formulas.LONGEST_EVAPORATION)


class Depth(NamedTuple):
    cloud: annexes.Cloud
    km: float  # beyond the accident area
    half_angle: float  # degrees
    tabled: annexes.TabledDepth | None  # None if it comes from the formulas
    tonnes: float  # that the table or the formula is entered with


@dataclass(frozen=True)
class Clouds:
    stored: Stored
    primary: Depth | None
    secondary: Depth | None
    spill: Spill | None
    hours: float | None  # of evaporation; None if nothing is spilt
    zone: Zone
    doubts: tuple[Message, ...]

    @property
    def depths(self) -> list[Depth]:
        return [own for own in (self.primary, self.secondary) if own]

    @property
    def exposure_hours(self) -> float:
        """A primary cloud counts as half an hour (section II.8)."""
        return min(max(self.hours or 0.0, 0.5), formulas.HORIZON)


def clouds_of(stored: Stored, air: Conditions) -> Clouds:
    spill, hours = _spill(stored, air), None
    if stored.state not in ("gas", "solution"):
        hours = annexes.tabled_evaporation(
            stored.cas, stored.tonnes, air.wind, air.celsius, bunded=bool(stored.bund_height)
        )
    hours = hours or (spill.hours if spill else None)
    doubts: list[Message] = []

    def depth(cloud: annexes.Cloud, tonnes: float, flat_km: float) -> Depth | None:
        cold = stored.state == "refrigerated"
        tabled = annexes.tabled_depth(
            cloud, stored.cas, stored.net_tonnes, air.stability, air.wind, air.celsius, cold=cold
        )
        doubts.extend(_doubts(cloud, stored, air, tabled, flat_km))
        if tabled and not math.isnan(tabled.km):
            tonnes, flat_km = stored.net_tonnes, tabled.flat_km
        else:
            tabled = None
        angle = annexes.half_angle(cloud, air.stability, hours or 0.0)
        return (
            Depth(cloud, flat_km * air.terrain_factor, angle, tabled, tonnes) if flat_km else None
        )

    primary = secondary = None
    if stored.state != "solution":
        flashed = stored.net_tonnes * stored.flashed_share
        reach = formulas.primary_depth(flashed, air.wind, stored.dose, air.stability)
        primary = depth("primary", flashed, reach)
    if stored.state != "gas":
        gone = reach = 0.0
        if spill:
            gone = spill.tonnes * spill.counted_hours / spill.hours
            reach = formulas.secondary_depth(
                gone, spill.counted_hours, air.wind, stored.dose, air.stability
            )
        secondary = depth("secondary", gone, reach)
    if secondary and air.stability != "isothermy" and (hours or 0.0) > _LONGEST_NARROW:
        doubts.append(
            Message(
                "annex 11 has no angle for over 6 h of evaporation in this stability, so that for "
                "2 to 6 h is taken"
            )
        )
    if stored.state == "solution":
        doubts.append(
            Message(
                "there is no rule for a solution, so what is dissolved is forecast as a secondary "
                "cloud; where it is tabled, the depth is that of the pure substance, and overstated"
            )
        )
    radius = stored.accident_radius
    sectors = tuple(
        Sector(min(own.km + radius, air.limit), own.half_angle)
        for own in (primary, secondary)
        if own
    )
    zone = Zone(radius, sectors)
    return Clouds(stored, primary, secondary, spill, hours, zone, tuple(dict.fromkeys(doubts)))


def _spill(stored: Stored, air: Conditions) -> Spill | None:
    if not (left := stored.tonnes * (1 - stored.flashed_share)):
        return None
    diameter = formulas.spill_diameter(left * 1e3 / stored.density, stored.bund_height)
    rate = formulas.evaporation_rate(
        air.wind, stored.molar_mass, diameter, air.celsius + ZERO_CELSIUS, stored.volatility
    )
    tonnes = left * stored.share
    if not rate:
        return None
    return Spill(tonnes, diameter, rate, formulas.evaporation_hours(tonnes, rate, diameter))


def _doubts(
    cloud: annexes.Cloud,
    stored: Stored,
    air: Conditions,
    tabled: annexes.TabledDepth | None,
    by_formula: float,
) -> Iterator[Message]:
    annex = 1 if cloud == "primary" else 9
    if not tabled or math.isnan(tabled.km):
        if tabled:
            yield Message("annex {annex} has no depth here, so the formula is used", annex=annex)
        if min(by_formula * air.terrain_factor, air.limit) > formulas.FURTHEST:
            yield Message("the depth is over the 20 km to which the formulas hold")
        return
    if tabled.doubted:
        yield Message(
            "the depth in annex {annex} for {tonnes} t breaks the trend of its table and may be a "
            "misprint. It is used as printed; the formula gives {km} km over flat ground",
            annex=annex,
            tonnes=tabled.typical_tonnes,
            km=rounded(by_formula),
        )
    ratio = stored.net_tonnes / tabled.typical_tonnes
    if ratio < annexes.MASS_RATIOS[0]:
        yield Message(
            "the mass is below the range of annex 4, so the depth is that of {tonnes} t, and "
            "overstated",
            tonnes=rounded(annexes.MASS_RATIOS[0] * tabled.typical_tonnes),
        )
    elif ratio > annexes.MASS_RATIOS[1]:
        yield Message("the mass is above the range of annex 4, which is extended by formula 2")
    if not annexes.CELSIUS[0] <= air.celsius <= annexes.CELSIUS[1]:
        yield Message("annexes 2 and 10 run from −20 to 30 °C, so their nearest column is taken")
    hot = stored.celsius > max(air.celsius, annexes.CELSIUS[1])
    if (
        cloud == "primary"
        and (stored.state == "gas" or hot)
        and by_formula > _TREND * tabled.flat_km
    ):
        yield Message(
            "annex 1 is used, but more of a gas or of a hot liquid enters the primary cloud than "
            "it allows for: formula 2 gives {km} km over flat ground",
            km=rounded(by_formula),
        )
