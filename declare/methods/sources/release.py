"""A loss of containment: how much escapes, how fast, and how it parts between air and pool."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from declare.methods.chance import Floats
from declare.methods.densities import real_gas_density
from declare.methods.fluids import ATMOSPHERE, GRAVITY, Fluid, gas_density
from declare.methods.sources import discharge, pipeline
from declare.methods.sources.emptying import SteadyRates, emptied

Direction = Literal["horizontal", "up", "down"]

USUAL_HEIGHT = 1.0  # m, of a leak (PB)
_FLASHING_LENGTH = 0.1  # m of pipe that a liquid needs to start boiling (Fauske)


@dataclass(frozen=True)
class Contents:
    fluid: Fluid
    mass: float  # kg that can escape
    temperature: float  # K
    pressure: float  # Pa, absolute
    liquid: bool
    head: float = 0.0  # m of liquid above the hole
    bund_area: float | None = None  # m²
    ambient: float = ATMOSPHERE  # Pa
    sustained: bool = False  # a machine, or a liquid that boils, keeps a gas at its pressure
    bund_volume: float = math.inf  # m³, past which a spill runs over
    volume: float | None = None  # m³, of the vessel
    burst_pressure: float | None = None  # Pa, absolute
    pumped: float = math.inf  # kg/s, the most that a pump lets through
    drains: float = 0.0  # kg in the line, which run out whatever the pump does

    @property
    def density(self) -> float:
        """kg/m³, of the phase that leaks."""
        if self.liquid:
            return self.fluid.liquid_density
        return real_gas_density(self.fluid, self.temperature, self.pressure)

    @property
    def vessel_volume(self) -> float:
        return self.volume or self.mass / self.density

    @property
    def flash(self) -> float:
        """1 for a gas."""
        if not self.liquid:
            return 1.0
        fluid = self.fluid
        return discharge.flash_fraction(
            fluid.liquid_heat_capacity,
            self.temperature,
            fluid.boiling_at(self.ambient),
            fluid.latent_heat,
        )


@dataclass(frozen=True)
class Opening:
    """A hole or a known rate; or with neither, the whole contents in `seconds`, or at once."""

    hole: float | None = None  # m across
    seconds: float | None = None  # for a hole or a rate, until it is shut off
    pipe_length: float = 0.0  # m from the vessel to the hole
    rate: float | None = None  # kg/s
    height: float = USUAL_HEIGHT  # m
    direction: Direction = "horizontal"
    vapour_diameter: float | None = None  # m, over which pure vapour comes with no momentum
    both_ends: bool = False  # a long gas line breaks in two

    @property
    def area(self) -> float:
        return discharge.circle_area(self.hole or 0.0)

    @property
    def hole_mm(self) -> float | None:
        return self.hole and self.hole * 1e3


@dataclass(frozen=True)
class Outflow:
    """The figures that the models leave open. declare/data/assumptions.csv has the defaults."""

    liquid_discharge: float
    gas_discharge: float
    longest_release: float  # s
    pool_depth: float  # m


@dataclass(frozen=True)
class Room:
    volume: float  # m³
    floor: float  # m²
    flow: float  # m³/s, of its ventilation
    temperature: float  # K
    efficiency: float  # of its scrubber; 0 for none


@dataclass(frozen=True)
class Release:
    contents: Contents
    outflow: Outflow
    mass: float  # kg
    seconds: float  # 0 for all at once
    first_rate: float  # kg/s; infinite for all at once, as are the steady ones
    steady: SteadyRates
    speed: float  # m/s, of the jet at the air's pressure
    height: float
    direction: Direction
    vapour_diameter: float | None
    room: Room | None = None

    @property
    def rate(self) -> float:
        return self.steady.fire

    @property
    def is_pumped(self) -> bool:
        return math.isfinite(self.contents.pumped)

    @property
    def is_aimed(self) -> bool:
        """Whether it has a height or a direction of its own."""
        return (self.height, self.direction) != (USUAL_HEIGHT, "horizontal")

    @property
    def airborne_mass(self) -> float:
        flash = 1.0 if self.vapour_diameter else self.contents.flash
        return self.mass * discharge.airborne_share(flash)

    @property
    def pool_mass(self) -> float:
        return self.mass - self.airborne_mass

    def area_of(self, pool_mass: float) -> float:
        """m², if none of it evaporated."""
        held, depth = self.contents, self.outflow.pool_depth
        volume = pool_mass / held.fluid.liquid_density
        bounded = (held.bund_area or math.inf) + max(volume - held.bund_volume, 0.0) / depth
        return min(volume / depth, bounded, self.room.floor if self.room else math.inf)

    @property
    def pool_area(self) -> float:
        return self.area_of(self.pool_mass)

    @property
    def pool_diameter(self) -> float:
        return math.sqrt(4 * self.pool_area / math.pi)

    def to_dict(self) -> dict[str, float]:
        return {
            "mass_kg": self.mass,
            "seconds": self.seconds,
            "first_rate_kg_s": self.first_rate,
            "airborne_kg": self.airborne_mass,
            "pool_area_m2": self.pool_area,
        }


def release(
    contents: Contents, opening: Opening, outflow: Outflow, room: Room | None = None
) -> Release:
    """Never more than the contents. The mass is 0 where nothing drives a flow."""
    flux = float(_flux(contents, opening, outflow, np.ones(1))[0])
    mass, seconds = contents.mass, opening.seconds or 0.0
    if opening.rate:
        seconds = min(opening.seconds or outflow.longest_release, mass / opening.rate)
        mass = min(mass, opening.rate * seconds)
        flux = opening.rate / opening.area if opening.hole else flux
    elif opening.hole and not flux:
        mass = 0.0
    first = mass / seconds if seconds else math.inf
    steady = SteadyRates(first, first)
    if opening.both_ends and opening.hole and flux:
        first = 2 * flux * opening.area
        leg = mass / contents.density / opening.area / 2
        slow = pipeline.emptying_time(contents.fluid, contents.temperature, leg, opening.hole)
        mass, seconds, steady = pipeline.decaying_flow(mass, first, slow, outflow.longest_release)
    elif opening.hole and flux and not opening.rate:
        longest = min(opening.seconds or math.inf, outflow.longest_release)
        most = (contents.pumped + contents.drains / longest) / opening.area
        flux = min(flux, most)
        first = flux * opening.area
        mass, seconds, steady = emptied(
            contents.mass,
            lambda left: opening.area * np.minimum(_flux(contents, opening, outflow, left), most),
            longest,
        )
    return Release(
        contents,
        outflow,
        mass,
        seconds,
        first,
        steady,
        _speed(contents, opening, flux, first),
        opening.height,
        "up" if opening.vapour_diameter else opening.direction,
        opening.vapour_diameter,
        room,
    )


def _flux(held: Contents, opening: Opening, outflow: Outflow, left: Floats) -> Floats:
    """kg/(m² s), when that share of the contents is left.

    A liquid's head falls, and the pressure above it stays. A gas keeps its temperature, which lets
    out more than cooling would, and so its pressure falls in step with its mass.
    """
    fluid = held.fluid
    if not held.liquid:
        kept = np.ones_like(left) if held.sustained else left
        pressure = held.ambient + (held.pressure - held.ambient) * kept
        density = gas_density(fluid.molar_mass, held.temperature, 1.0) * pressure
        return discharge.gas_flux(
            outflow.gas_discharge, pressure, density, fluid.heat_capacity_ratio, held.ambient
        )
    coefficient, head = outflow.liquid_discharge, held.head * left
    if held.flash and opening.pipe_length > _FLASHING_LENGTH:
        return discharge.flashing_flux(
            coefficient, fluid, held.temperature, held.pressure, head, held.ambient
        )
    return discharge.liquid_flux(
        coefficient, fluid.liquid_density, held.pressure, head, held.ambient
    )


def _speed(held: Contents, opening: Opening, flux: float, rate: float) -> float:
    fluid = held.fluid
    density = gas_density(fluid.molar_mass, held.temperature, held.ambient)
    sonic = discharge.gas_jet_speed(fluid, held.temperature, 2 * held.ambient, held.ambient)
    if opening.vapour_diameter:
        over = density * discharge.circle_area(opening.vapour_diameter)
        return min(rate / over, sonic) if math.isfinite(rate) else 0.0
    if held.liquid:
        drive = held.pressure - held.ambient + fluid.liquid_density * GRAVITY * held.head
        # A known rate that is large for its hole leaves no faster than the vessel can drive it.
        flux = min(flux, math.sqrt(2 * fluid.liquid_density * drive))
        return discharge.liquid_jet_speed(fluid, held.temperature, flux, drive, held.ambient)
    speed = discharge.gas_jet_speed(fluid, held.temperature, held.pressure, held.ambient)
    if not (opening.rate and opening.hole):
        return speed
    # A known rate that is small for its hole leaves it slowly, whatever the pressure upstream.
    return min(flux / density, max(speed, sonic))
