"""A pool's heat balance, which holds for a boiling liquid and a cold one alike. SI units.

    m c dT/dt = ground + air + sun + what the feed brings - Lv E

E grows without bound as T nears the boiling point, so the pool boils just as fast as heat comes.
A mixture loses its light part first, so its boiling point rises from step to step.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from declare.methods.atmosphere import AIR_HEAT_CAPACITY, Air
from declare.methods.chance import Floats
from declare.methods.fluids import ATMOSPHERE, GAS_CONSTANT, RESIDUE_STEPS
from declare.methods.sources.release import Release

SCHMIDT_NUMBER = 0.8  # of a vapour in air (YB)
PRANDTL_NUMBER = 0.71  # of air
CONCRETE_CONDUCTIVITY = 1.28  # W/(m K) (YB)
CONCRETE_DIFFUSIVITY = 6.6e-7  # m²/s (YB)
_MOMENTS = np.linspace(0, 1, 49) ** 2  # of the time followed, since the start is the fiercest
_EVEN = np.ones(RESIDUE_STEPS + 1)
_DRIVE_RANGE, _BISECTIONS = (-40.0, 12.0), 24  # of ln(-ln(1 - y))


class Evaporation(NamedTuple):
    """Of one pool, over each span of time."""

    seconds: Floats
    mass: Floats  # kg
    area: Floats  # m²
    temperature: Floats  # K
    fraction: Floats  # of vapour at the surface, by volume


def transfer_speed(wind: Floats, diameter: Floats) -> Floats:
    """k = 0.004786 u^0.78 D^-0.11 Sc^-0.67, m/s, for m/s at 10 m and m.

    Mackay and Matsugu's: YB, equation 3.24, as quoted in petrolord-engines.
    """
    return np.asarray(0.004786 * wind**0.78 * diameter**-0.11 * SCHMIDT_NUMBER**-0.67)


def air_conductance(transfer: Floats, air_density: Floats) -> Floats:
    """h = k ρ cp (Sc/Pr)^⅔, W/(m² K), for m/s and kg/m³: Chilton and Colburn's analogy."""
    return (
        transfer
        * air_density
        * AIR_HEAT_CAPACITY
        * math.pow(SCHMIDT_NUMBER / PRANDTL_NUMBER, 2 / 3)
    )


def ground_heat(wet_for: Floats) -> Floats:
    """2k √(t/πα), J/(m² K): what concrete gives up in so many seconds.

    It is the integral of k / √(παt), the conduction from a semi-infinite solid (YB; the section
    was not checked).
    """
    return 2 * CONCRETE_CONDUCTIVITY * np.sqrt(wet_for / (math.pi * CONCRETE_DIFFUSIVITY))


def evaporate(pools: Sequence[tuple[Release, Air]]) -> list[Evaporation]:
    """All at once. A pool spreads as it is fed, and each new ring of ground starts warm."""
    (
        spilt, filling, followed, bund, per_area, heat_capacity, latent, volatile,
        stored, ambient, pressure, air_density, wind, sunshine,
    ) = np.array([_figures(*pool) for pool in pools]).T  # fmt: skip
    times = followed[:, None] * _MOMENTS
    feed = np.diff(spilt[:, None] * np.minimum(times / filling[:, None], 1))
    liquid, area, temperature = np.zeros(len(pools)), np.zeros(len(pools)), stored
    rings, steps = np.zeros_like(feed), []
    curves = np.array([_residue(*pool) for pool in pools])
    left, offered = np.zeros(len(pools)), np.zeros(len(pools))  # kg that can evaporate

    def surface(drive: Floats, boiling: Floats, slope: Floats) -> Floats:
        """K, where the vapour's fraction y gives that drive, -ln(1 - y) (Stefan's flow)."""
        return np.asarray(1 / (1 / boiling - np.log(-np.expm1(-drive)) / slope))

    for step, (fed, seconds) in enumerate(zip(feed.T, np.diff(times).T, strict=True)):
        stored_heat = heat_capacity * (liquid * temperature + fed * stored)
        liquid, left, offered = liquid + fed, left + fed * volatile, offered + fed * volatile
        boiling, slope, molar_mass = _along(curves, 1 - left / offered)
        rings[:, step] = np.maximum(np.minimum(liquid / per_area, bund) - area, 0)
        area = area + rings[:, step]
        wet_for = times[:, step : step + 2, None] - times[:, None, : step + 1]
        ground = (np.diff(ground_heat(wet_for), axis=1)[:, 0] * rings[:, : step + 1]).sum(axis=1)
        transfer = transfer_speed(wind, np.sqrt(4 * area / math.pi))
        conductance = ground + air_conductance(transfer, air_density) * area * seconds
        # The heat that is over at a temperature T is `supply` - `capacity` · T.
        supply = stored_heat + conductance * ambient + sunshine * area * seconds
        capacity = liquid * heat_capacity + conductance
        carried = transfer * pressure * molar_mass / GAS_CONSTANT * area * seconds
        low, high = (np.full(len(pools), bound) for bound in _DRIVE_RANGE)
        for _ in range(_BISECTIONS):
            drive = np.exp(middle := (low + high) / 2)
            temperature = surface(drive, boiling, slope)
            short = latent * carried * drive / temperature > supply - capacity * temperature
            low, high = np.where(short, low, middle), np.where(short, middle, high)
        gone = np.minimum(carried * drive / temperature, left)
        liquid, left = liquid - gone, left - gone
        steps.append((seconds, gone, area, temperature, -np.expm1(-drive)))
    return [Evaporation(*own) for own in np.array(steps).transpose(2, 1, 0)]


def _residue(release: Release, air: Air) -> Floats:
    """The boiling points at the air's pressure, the slopes and the molar masses."""
    fluid = release.contents.fluid
    if not fluid.residue:
        return np.outer(
            [fluid.boiling_at(air.pressure), fluid.vapour_slope, fluid.molar_mass], _EVEN
        )
    boiling, slope = np.array(fluid.residue.boiling), np.array(fluid.residue.slope)
    boiling = 1 / (1 / boiling - math.log(air.pressure / ATMOSPHERE) / slope)
    return np.array([boiling, slope, fluid.residue.molar_mass])


def _along(curves: Floats, spent: Floats) -> Floats:
    """Each pool's figures, when that share of what can evaporate has gone."""
    place = np.clip(spent, 0, 1) * RESIDUE_STEPS
    step, pool = np.minimum(place.astype(int), RESIDUE_STEPS - 1), np.arange(len(curves))
    before, after = curves[pool, :, step].T, curves[pool, :, step + 1].T
    return np.asarray(before + (after - before) * (place - step))


def _figures(release: Release, air: Air) -> tuple[float, ...]:
    held, fluid = release.contents, release.contents.fluid
    boiling = fluid.boiling_at(air.pressure)
    return (
        release.pool_mass,
        max(release.mass / release.steady.dose, 1e-9),
        max(release.outflow.longest_release, release.seconds),
        release.pool_area,
        fluid.liquid_density * release.outflow.pool_depth,
        fluid.liquid_heat_capacity,
        fluid.latent_heat,
        fluid.volatile_share,
        min(held.temperature, boiling),
        air.temperature,
        air.pressure,
        air.density,
        air.standard_wind,
        air.sunshine,
    )
