"""What escapes, against closed forms and balances."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from declare.methods.sources import discharge
from declare.methods.sources.emptying import steady_rates
from declare.methods.sources.pool import evaporate
from declare.methods.sources.release import Opening
from declare.methods.sources.vapour import vapours
from tests.physics import D5, F2, at, escape
from tests.support import assessed, close

GAS_CONSTANT = 8.3145


@pytest.mark.parametrize("substance", ["ammonia", "chlorine", "butane", "petrol", "methanol"])
def test_no_more_goes_into_the_air_than_was_there(substance):
    openings = [Opening(), Opening(seconds=600), Opening(0.3), Opening(0.01), Opening(rate=3)]
    found = [escape(substance, 2, own) for own in openings]
    for own, parts in zip(found, vapours([(own, D5, "dose") for own in found]), strict=True):
        in_air = sum(vapour.mass for vapour in parts)
        assert 0 < in_air <= own.mass * (1 + 1e-12) <= 2000 * (1 + 1e-12)
        assert in_air >= own.airborne_mass * (1 - 1e-12)


def test_a_pool_is_its_volume_over_its_depth_or_else_the_bund():
    density = escape("diesel", 1, Opening()).contents.fluid.liquid_density
    assert escape("diesel", density / 100, Opening()).pool_area == close(1000)
    assert escape("diesel", 7.5, Opening(), bund_area_m2=80).pool_area == 80


def test_gauge_and_absolute_pressure_differ_by_one_atmosphere():
    def rate(**pressure):
        return escape("methane", 50, Opening(0.02), **pressure).first_rate

    assert rate(pressure_barg=4) == close(rate(pressure_bara=5.01325))
    assert rate(pressure_barg=4) / rate(pressure_bara=4) == close(5.01325 / 4)


def test_a_slow_gas_flow_is_bernoullis():
    flux = discharge.gas_flux(1, at(101_335), at(1.2), 1.4).item()
    assert flux == close(math.sqrt(2 * 1.2 * 10), 1e-3)
    slow = escape("methane", 1, Opening(0.02), pressure_barg=1e-3)
    density = 101_325 * 0.01604 / (GAS_CONSTANT * 288.15)
    assert slow.speed == close(math.sqrt(2 * 100 / density), 1e-3)


def test_boiling_in_a_pipe_chokes_the_flow():
    wall, pipe = (escape("ammonia", 50, Opening(0.02, None, length)).rate for length in (0, 1))
    assert wall / 10 < pipe < wall / 2


def test_a_vessel_of_gas_blows_down_exponentially():
    """Choked, the rate goes with the pressure, which falls by 100 bar as the mass goes."""
    found = escape("methane", 0.4, Opening(0.025, 30), pressure_barg=100)
    whole = 400 * 101.01325 / 100
    assert found.mass == close(whole * -math.expm1(-30 * found.first_rate / whole), 1e-4)
    assert found.seconds == 30
    assert found.first_rate > found.steady.fire > found.steady.dose > found.mass / 30


def test_a_tank_drains_in_twice_the_time_that_its_first_rate_would_take():
    found = escape("diesel", 2, Opening(0.1), liquid_head=2)
    assert (found.mass, found.seconds) == close((2000, 2 * 2000 / found.first_rate), 1e-4)


@pytest.mark.parametrize(
    ("feeder", "line", "falls"),
    [
        ({"substance": "methane", "pressure_barg": 50}, {"type": "pipe", "length": 5}, True),
        ({"substance": "methane", "pressure_barg": 50}, {"type": "pump"}, False),
        ({"substance": "ammonia"}, {"type": "pipe", "length": 5, "phase": "gas"}, False),
    ],
)
def test_a_machine_or_a_boiling_liquid_keeps_up_the_pressure(feeder, line, falls):
    units = {
        "v": {"at": [0, 0], "tonnes": 0.2} | feeder,
        "l": {"at": [5, 0], "fed_from": "v", "diameter_mm": 25} | line,
    }
    found = assessed(equipment=units)["accidents"]["l_rupture"]["release"]
    assert found["mass_kg"] == 200
    assert (found["seconds"] * found["first_rate_kg_s"] > 200 * 1.001) is falls


def test_a_known_rate_runs_for_its_time_or_until_all_is_gone():
    assert escape("chlorine", 20, Opening(rate=2, seconds=60)).mass == close(120)
    assert escape("chlorine", 0.05, Opening(rate=2, seconds=60)).seconds == close(25)
    narrow, wide = (escape("diesel", 20, Opening(d, rate=2)).speed for d in (0.03, 0.06))
    assert narrow == close(4 * wide)


def test_the_steady_rates_are_those_of_the_fastest_fifths():
    assert steady_rates(at(1, 1, 1, 1, 1), at(8, 1, 4, 2, 16)) == close((1, 0.5))


def test_a_boiling_pool_takes_what_the_ground_conducts():
    """2k ΔT √(t/πα) in the first minute, when the air adds little."""
    spill = escape("methane", 500, Opening(), temperature_c=-161.5, bund_area_m2=100)
    [pool] = evaporate([(spill, replace(F2, wind=0.01))])
    time, steps = np.cumsum(pool.seconds), 9
    heat = 2 * 1.28 * (288.15 - 111.65) * math.sqrt(time[steps - 1] / (math.pi * 6.6e-7))
    assert pool.mass[:steps].sum() == close(100 * heat / 510_800, 0.02)


def test_a_cold_pool_evaporates_at_mackay_and_matsugus_rate():
    spill = escape("diesel", 500, Opening(), bund_area_m2=25 * math.pi)
    fluid, [pool] = spill.contents.fluid, evaporate([(spill, F2)])
    vapour = fluid.vapour_pressure(288.15) * fluid.molar_mass / (GAS_CONSTANT * 288.15)
    flux = 0.004786 * 2**0.78 * 10**-0.11 * 0.8**-0.67 * vapour
    assert pool.mass.sum() == close(flux * 25 * math.pi * 1800, 0.01)


def test_a_hot_pool_cools_as_its_heat_balance_says():
    """The same balance, by SciPy's own solver."""
    spill = escape("benzene", 20, Opening(), temperature_c=70, bund_area_m2=25 * math.pi)
    fluid, area = spill.contents.fluid, 25 * math.pi
    transfer = 0.004786 * 2**0.78 * 10**-0.11 * 0.8**-0.67

    def change(time, state):
        mass, kelvin = state
        drive = -math.log1p(-fluid.vapour_pressure(kelvin) / 101_325)
        rate = transfer * 101_325 * fluid.molar_mass / (GAS_CONSTANT * kelvin) * drive * area
        conductance = 1.28 / math.sqrt(math.pi * 6.6e-7 * time) + transfer * 1.225 * 1005 * 1.083
        heat = conductance * area * (288.15 - kelvin) - fluid.latent_heat * rate
        return -rate, heat / (mass * fluid.liquid_heat_capacity)

    left = solve_ivp(change, (1e-6, 1800), (20_000, 343.15), rtol=1e-8).y[0, -1]
    assert evaporate([(spill, F2)])[0].mass.sum() == close(20_000 - left, 0.02)


def test_there_is_no_cliff_at_the_boiling_point():
    """Butane boils at -0.5 °C. The air, the ground and the liquid pass it together."""
    cases = [
        (
            escape("butane", 20, Opening(), temperature_c=celsius, bund_area_m2=100),
            replace(D5, temperature=273.15 + celsius),
            "dose",
        )
        for celsius in np.arange(-6, 5, 0.5).tolist()
    ]
    steps = np.diff(np.log([sum(own.mass for own in parts) for parts in vapours(cases)]))
    assert 0 < steps.min() <= steps.max() < 0.06
