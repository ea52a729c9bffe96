"""A leak in a well-mixed room: dm/dt = q - m max(Q, q/ρ)/V. SI units.

The fans draw Q through the scrubber. Gas that comes faster than that forces its way round it.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from declare.methods.atmosphere import AIR_MOLAR_MASS, Air
from declare.methods.chance import Floats
from declare.methods.fluids import gas_density
from declare.methods.sources.emptying import steady_rates
from declare.methods.sources.pool import Evaporation, evaporate
from declare.methods.sources.release import Release, Room
from declare.methods.sources.vapour import Purpose, Vapour, vapours

_DRAUGHT = 0.5  # m/s over a pool indoors; chosen
_INSTANT = 1.0  # s, in which all the contents fill a room
_CLEARED = 8.0  # air changes, after which 0.03 % is left
_MOST_KEPT = 1024
_TRACE = 1e-9  # kg, so that a perfect scrubber still has a cloud to follow


class Filling(NamedTuple):
    """The room at each time, and what leaves it in each span between two."""

    times: Floats
    concentration: Floats  # kg/m³
    vented: Floats  # kg, by the fans and before any scrubber
    forced: Floats  # kg

    @property
    def peak(self) -> float:
        return float(self.concentration.max())

    def escaped(self, efficiency: float) -> float:
        return float((1 - efficiency) * self.vented.sum() + self.forced.sum())

    def dose(self, power: float, seconds: float) -> float:
        """∫ Cⁿ dt over the first so many seconds, in (kg/m³)ⁿ·s."""
        times = np.append(self.times[self.times < seconds], seconds)
        loads = np.interp(times, self.times, self.concentration) ** power
        return float(np.diff(times) @ (loads[1:] + loads[:-1]) / 2)


_kept: dict[Release, Filling] = {}


def _inflow(release: Release, room: Room, pool: Evaporation | None) -> tuple[Floats, Floats]:
    """Times, and the kg of vapour that have come by each. Spray counts as vapour."""
    lasts = max(release.mass / release.rate, _INSTANT)
    steps = np.linspace(0, 1, 80) ** 2
    times, pool_times, evaporated = lasts * steps, np.zeros(1), np.zeros(1)
    if pool:
        pool_times, evaporated = (np.append(0, own.cumsum()) for own in (pool.seconds, pool.mass))
    times = np.union1d(times, pool_times)
    times = np.union1d(times, times[-1] + _CLEARED * room.volume / room.flow * steps)
    volatile = release.contents.fluid.volatile_share if release.contents.fluid.solute else 1.0
    direct = volatile * release.airborne_mass * np.minimum(times / lasts, 1)
    return times, direct + np.interp(times, pool_times, evaporated)


def fillings_of(releases: Sequence[Release]) -> list[Filling]:
    """The pools of them all evaporate in one batch, and the latest results are kept."""
    found = {own: _kept.get(own) for own in releases}
    rooms = {own: own.room for own, filled in found.items() if own.room and not filled}
    pooled = [
        (own, Air("F", _DRAUGHT, room.temperature, 0.01, 0.5, pressure=own.contents.ambient))
        for own, room in rooms.items()
        if own.pool_mass > 0
    ]
    pools = dict(zip((own for own, _ in pooled), evaporate(pooled) if pooled else (), strict=True))
    if len(_kept) > _MOST_KEPT:
        _kept.clear()
    for own, room in rooms.items():
        found[own] = _kept[own] = _fill(own, room, pools.get(own))
    return [filled for own in releases if (filled := found[own])]


def filling_of(release: Release) -> Filling:
    """Of a release in a room."""
    [filled] = fillings_of([release])
    return filled


def _fill(release: Release, room: Room, pool: Evaporation | None) -> Filling:
    held, (times, come) = release.contents, _inflow(release, room, pool)
    fluid, warmest = held.fluid, max(held.temperature, room.temperature)
    pure = gas_density((fluid.solute or fluid).molar_mass, room.temperature, held.ambient)
    over = fluid.residue.first_pressure if fluid.residue else fluid.vapour_pressure
    saturated = pure * min(1.0, over(warmest) / held.ambient)
    most = room.volume * (pure if release.airborne_mass else saturated)
    masses, vented, forced = [0.0], [], []
    for seconds, added in zip(np.diff(times).tolist(), np.diff(come).tolist(), strict=True):
        flow = max(room.flow, added / seconds / pure)
        turns = flow * seconds / room.volume
        stays = masses[-1] * math.exp(-turns) - added * math.expm1(-turns) / turns
        left = max(masses[-1] + added - stays, 0.0)
        if stays > most:  # a pool gives no more than saturates the air
            stays, left = most, min(left, most * turns)
        masses.append(stays)
        vented.append(left * room.flow / flow)
        forced.append(left - vented[-1])
    return Filling(times, np.array(masses) / room.volume, np.array(vented), np.array(forced))


def escaping(release: Release, air: Air, purpose: Purpose) -> list[Vapour]:
    """What leaves the building.

    Its wake brings the vents' air to the ground, however high they are. What is forced out goes as
    the same release would in the open, since the building may not stand it.
    """
    room, fluid, filled = release.room, release.contents.fluid, filling_of(release)
    fluid = fluid.solute or fluid
    passed = 1 - room.efficiency if room else 1.0
    mass, seconds = float(filled.vented.sum()), np.diff(filled.times)
    rate = getattr(steady_rates(filled.vented + _TRACE / len(seconds), seconds), purpose)
    pure = gas_density(fluid.molar_mass, air.temperature, air.pressure)
    fraction = max(passed * filled.peak / pure, 1e-12)
    found = [
        Vapour(
            fluid,
            passed * mass + _TRACE,
            (mass + _TRACE) / rate,
            enthalpy=0.0,
            diameter=math.sqrt(4 * room.floor / math.pi) if room else 0.0,
            air=max(1 / fraction - 1, 0.0) * AIR_MOLAR_MASS / fluid.molar_mass,
            may_rise=False,
        )
    ]
    if (forced := float(filled.forced.sum())) > _TRACE:
        first = vapours([(replace(release, room=None), air, purpose)])[0][0]
        found.append(replace(first, mass=forced, direction="down"))
    return found
