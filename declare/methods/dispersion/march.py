"""Follow many clouds through time at once, each at its own step."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from declare.methods.atmosphere import AIR_HEAT_CAPACITY, Air, SurfaceLayer
from declare.methods.chance import Floats
from declare.methods.dispersion import closures, tuned
from declare.methods.dispersion.closures import ROOT_TWO_PI
from declare.methods.dispersion.mixture import Mixture
from declare.methods.fluids import GRAVITY
from declare.methods.polar import FARTHEST
from declare.methods.sources.vapour import Vapour

GROWTH = 0.12  # of the box in one step
_LONGEST_STEP, _MOST_STEPS = 3000.0, 1500  # s; and a bound that no cloud has come near
_SQUARE = math.sqrt(math.pi)  # the side of a square, over the radius of a circle of its area
_TALLEST = 1.5  # depth over width, past which gas at rest falls over; ours
_POOL_EDGE = 0.1  # of an area source's width, over which it fades; ours


class Track(NamedTuple):
    """One cloud at each step."""

    time: Floats
    x: Floats  # of the centre, downwind
    height: Floats  # of the centre
    contact: Floats
    fraction: Floats  # by volume
    width: Floats
    depth: Floats
    length: Floats
    own_length: Floats  # that it would have as a puff
    edge: Floats  # σ of its flanks
    across: Floats  # σy, the passive part of its width
    along: Floats  # σx, the passive part of its length
    drift: Floats  # m/s downwind
    speed: Floats  # m/s, at which the cloud leaves its source behind
    density: Floats

    def refined(self, times: int) -> "Track":
        """With that many steps for each, so that a puff's edge does not move in jumps."""
        steps = np.arange(len(self.x))
        finer = np.linspace(0, steps[-1], times * steps[-1] + 1)
        return Track(*(np.interp(finer, steps, own) for own in self))


class _Rates(NamedTuple):
    """m/s, unless they say otherwise."""

    wind: Floats
    top: Floats  # air drawn in through the top and the bottom together
    side: Floats  # through each side
    front: Floats
    spread: Floats  # of the width, with no air drawn in
    edge: Floats  # air drawn in at the fronts, as a growth of the width
    across: Floats
    along: Floats
    lift: Floats  # m/s²
    heat: Floats  # W/m²
    swelling: Floats  # the share of a jet's slowing that goes into its width


def cubic_sum(one: Floats, other: Floats) -> Floats:
    """(a³ + b³)^⅓: the larger of two lengths, with a smooth change as the usual erf form has."""
    return np.cbrt(one * one * one + other * other * other)


def march(cases: Sequence[tuple[Vapour, Air, float]], growth: float = GROWTH) -> list[Track]:
    """Each until it is thinner than the volume fraction given with it, or is past any zone."""
    boxes = _Boxes([case[0] for case in cases], SurfaceLayer([case[1] for case in cases]))
    thinnest, steps = np.array([case[2] for case in cases]), [boxes.track()]
    last = np.full(len(cases), _MOST_STEPS)
    while len(steps) <= last.max():
        rates = boxes.rates()
        boxes.advance(rates, np.minimum(growth / boxes.pace(rates), _LONGEST_STEP))
        steps.append(now := boxes.track())
        ended = (now.fraction < thinnest) | (now.x - now.own_length / 2 > FARTHEST)
        last[ended] = np.minimum(last[ended], max(len(steps) - 1, 2))
    tracks = np.array(steps).transpose(2, 1, 0)
    return [Track(*own[:, : end + 1].copy()) for own, end in zip(tracks, last, strict=True)]


class _Boxes:
    """The state of every cloud. `air` is kg for each kg of the substance."""

    def __init__(self, vapours: Sequence[Vapour], layer: SurfaceLayer) -> None:
        def column(name: str) -> Floats:
            return np.array([getattr(vapour, name) for vapour in vapours], dtype=float)

        self.layer, self.mixture = layer, Mixture([vapour.fluid for vapour in vapours], layer)
        self._may_rise = column("may_rise")
        self.mass, self.seconds = column("mass"), column("seconds")
        self.air, self.enthalpy = column("air") + 1e-6, column("enthalpy")
        self.temperature, self.density = self.mixture.state(self.air, self.enthalpy)
        level, up, down = (
            np.array([vapour.direction == way for vapour in vapours])
            for way in ("horizontal", "up", "down")
        )
        speed = column("speed")
        aimed = speed * closures.aimed_share(self.seconds, self.volume)
        self.drift, self.rise = aimed * level, aimed * up
        # Momentum for each kg of the substance, which the air that is drawn in comes to share.
        self._radial = tuned.IMPINGED_SPEED.value * aimed * down
        self._burst = tuned.BURST_SHARE.value * (speed - aimed)
        self.height = column("height") * ~down
        self._size_up(column("diameter"))
        self.time, self.x, self.run, self.across, self.along = np.zeros((5, len(vapours)))

    def _size_up(self, diameter: Floats) -> None:
        """The first box holds the volume: a square jet, or a layer as wide as its area."""
        self.depth = np.cbrt(self.volume)
        for _ in range(25):
            self.width = self.own_length = np.where(
                diameter > 0, np.maximum(_SQUARE * diameter / 2, self.depth / _TALLEST), self.depth
            )
            self._stretch(closures.front_speed(self.buoyancy))
            self.depth = self.depth * (self.volume / (self.width * self.depth * self.length)) ** 0.4
        self.depth = self.volume / (self.width * self.length)
        self.height = np.maximum(self.height, self.depth / 2)
        self.edge = np.where(diameter > 0, _POOL_EDGE, 1.0) * self.width / ROOT_TWO_PI

    def _stretch(self, front: Floats) -> None:
        """A lasting release is as long as it travels, by whatever moves it, while it lasts."""
        squared = self.drift**2 + self.rise**2 + front**2 + self.layer.friction_speed**2
        self.speed = np.sqrt(squared + (self._radial / (1 + self.air)) ** 2)
        self.length = cubic_sum(self.speed * self.seconds, self.own_length)

    @property
    def volume(self) -> Floats:
        return self.mass * (1 + self.air) / self.density

    @property
    def contact(self) -> Floats:
        return closures.ground_contact(self.height, self.depth)

    @property
    def reduced_gravity(self) -> Floats:
        return GRAVITY * (self.density / self.layer.density - 1)

    @property
    def buoyancy(self) -> Floats:
        """g′H of a dense cloud on the ground, m²/s²."""
        return np.asarray(np.maximum(self.reduced_gravity, 0) * self.depth * self.contact)

    @property
    def puff(self) -> Floats:
        """1 for a puff, and 0 for a plume."""
        return (self.own_length / self.length) ** 3

    @property
    def chill(self) -> Floats:
        return np.maximum(self.layer.temperature - self.temperature, 0)

    def track(self) -> Track:
        return Track(
            self.time,
            self.x,
            self.height,
            self.contact,
            self.mixture.fraction(self.air),
            self.width,
            self.depth,
            self.length,
            self.own_length,
            self.edge,
            self.across,
            self.along,
            self.drift,
            self.speed,
            self.density,
        )

    def rates(self) -> _Rates:
        layer, depth, friction = self.layer, self.depth, self.layer.friction_speed
        contact, buoyancy, puff = self.contact, self.buoyancy, self.puff
        gravity, heavier = self.reduced_gravity, self.density / layer.density
        # A cloud on the ground moves with the wind at 0.44 of its depth (van Ulden; recalled).
        wind = layer.wind(self.height - 0.06 * contact * depth)
        heat = closures.ground_heat_flux(contact, self.chill, self.density, friction, wind)
        turbulence = closures.turbulent_speed(friction, heat, depth, self.density, self.temperature)
        stable = closures.stability_damping((self.height + 0.63 * depth) * layer.inverse_length)
        damping = closures.added_damping(closures.density_damping(buoyancy, turbulence), stable)
        wider, deeper = layer.briggs_growth(self.run)
        ambient = closures.ambient_entrainment(
            layer, contact, stable, depth, turbulence, wind * deeper
        )
        ambient = closures.held_to_briggs(
            ambient / damping, wind * deeper, wind / layer.standard_wind, self.run
        )

        path, radial = np.hypot(self.drift, self.rise) + 1e-9, self._radial / (1 + self.air)
        slip = np.hypot(path - wind * self.drift / path, radial)
        shear = closures.shear_entrainment(slip, heavier)
        stirred = closures.crosswind_entrainment(contact, wind, self.drift, self.rise)
        stirred += closures.burst_entrainment(self._burst / (1 + self.air), buoyancy, wind)
        top = ambient + shear / closures.shear_damping(buoyancy, slip) + stirred

        front = closures.spreading_speed(buoyancy, friction, depth, self.width)
        spread, side = _SQUARE * np.hypot(front, radial), shear + stirred
        stratified = layer.buoyancy_frequency * self.time
        freedom = closures.freedom_to_move(gravity, contact, depth, turbulence, stratified)
        freedom *= self._may_rise
        jet_like = np.maximum(1 - contact, slip**2 / (slip**2 + wind**2 + buoyancy))
        return _Rates(
            wind,
            (2 - contact) * top,
            side,
            front,
            spread,
            _SQUARE * closures.edge_entrainment(front, puff),
            *closures.passive_spread(wind * wider, friction, damping),
            closures.lift(gravity, heavier, freedom, depth / (depth + self.width), puff),
            heat,
            jet_like * (1 - puff) * side / (spread + 2 * side + 1e-12),
        )

    def pace(self, rates: _Rates) -> Floats:
        """1/s: how fast the box changes, in size, speed and place together."""
        sideways = 2 * rates.side + rates.spread
        passive = np.minimum(1, 0.1 + ROOT_TWO_PI * self.across / self.width)
        return np.asarray(
            rates.top / self.depth
            + (sideways + ROOT_TWO_PI * rates.across * passive) / self.width
            + self.puff * (sideways + ROOT_TWO_PI * rates.along) / self.own_length
            + np.abs(rates.lift) / (np.hypot(self.drift, self.rise) + rates.wind)
            + np.maximum(-self.rise, 0) / self.height
            + 0.3 * rates.wind / (self.x + 3 * self.width)
        )

    def advance(self, rates: _Rates, seconds: Floats) -> None:
        contact = self.contact
        across, along = self.across + rates.across * seconds, self.along + rates.along * seconds
        # Turbulence adds to the square of a size, and a jet's entrainment to the size itself.
        width, own_length = (
            np.sqrt((size + 2 * rates.side * seconds) ** 2 + 2 * math.pi * (new**2 - old**2))
            for size, new, old in (
                (self.width, across, self.across),
                (self.own_length, along, self.along),
            )
        )
        depth, edge = self.depth + rates.top * seconds, rates.edge * seconds
        grown = (width + edge) * depth * cubic_sum(self.speed * self.seconds, own_length + edge)
        drawn_in = (grown - self.volume) * self.layer.density / self.mass
        self._move(rates, seconds, kept=(1 + self.air) / (1 + self.air + drawn_in))
        self._mix(drawn_in, rates.heat * seconds * (1 + self.air) / (self.density * self.depth))

        self.edge = np.sqrt(self.edge**2 + (width**2 - self.width**2) / (2 * math.pi))
        self.across, self.along = across, along
        self.own_length = own_length + rates.spread * seconds
        self._stretch(rates.front)
        # A jet that slows gets shorter, and swells to hold its volume.
        swell = (self.volume / (self.length * width * depth)) ** rates.swelling
        self.width, self.edge = (width + rates.spread * seconds) * swell, self.edge * swell
        depth = self.volume / (self.length * self.width)
        sunk = self.height + contact * np.minimum(depth - self.depth, 0) / 2
        self.height = np.clip(sunk, depth / 2, np.maximum(self.layer.lid, depth / 2))
        self.depth = depth

    def _move(self, rates: _Rates, seconds: Floats, kept: Floats) -> None:
        """The air that is drawn in brings the wind's momentum. `kept` is the old mass's share."""
        contact, wind = self.contact, rates.wind
        drag = closures.ground_drag(
            contact, self.layer.friction_speed, wind, self.drift, self.depth
        )
        self.time, self.run = self.time + seconds, self.run + wind * seconds
        self.x, self.height = self.x + self.drift * seconds, self.height + self.rise * seconds
        self.drift = wind + (self.drift - wind) * kept / (1 + drag * seconds)
        rise = self.rise * kept + rates.lift * seconds * np.sqrt(kept)
        self.rise = np.where(rise < 0, rise * (1 - contact), rise)

    def _mix(self, air: Floats, heat: Floats) -> None:
        """In one step the ground takes away at most half of the chill, so it never overshoots."""
        most = self.chill * (self.mixture.heat_capacity + self.air * AIR_HEAT_CAPACITY) / 2
        self.air, self.enthalpy = self.air + air, self.enthalpy + np.minimum(heat, most)
        self.temperature, self.density = self.mixture.state(self.air, self.enthalpy)
