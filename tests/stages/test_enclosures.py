"""Bunds and rooms."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.stats import norm

from tests.stages.test_equipment import AT, HEXANE, plant
from tests.support import close, warned


def square(side, x=0.0):
    half = side / 2
    return [[x - half, -half], [x + half, -half], [x + half, half], [x - half, half]]


def leak(release, substance="chlorine", scenarios=None, more=None, **building):
    unit = AT | {"substance": substance, "phase": "gas", "pressure_barg": 3, "tonnes": 1}
    accident = {"equipment": "u", "frequency": 1e-4, "release": release}
    return plant(
        {"u": unit | {"building": "b"}},
        buildings={"b": {"polygon": square(10), "height": 6, "air_changes_per_hour": 6} | building},
        accidents={"a": accident | ({"scenarios": scenarios} if scenarios else {})},
        **(more or {}),
    )


def test_a_room_fills_as_its_closed_form_says():
    result = leak({"rate_kg_s": 0.01, "minutes": 10}, scrubber={"efficiency": 0.9})
    release = result["accidents"]["a"]["release"]
    assert release["room_peak_mg_m3"] == close(1e4 * (1 - math.exp(-1)), 1e-6)  # Q is 1 m³/s
    assert release["escaped_kg"] == close(0.6, 1e-3)


def test_a_scrubber_with_no_failure_given_is_warned_of_in_a_measure_too():
    release, perfect = {"rate_kg_s": 0.01, "minutes": 1}, {"efficiency": 0.9}
    assert warned(leak(release, scrubber=perfect), "scrubber.failure", "never to fail")
    assert not warned(leak(release, scrubber=perfect | {"failure": 0}), "never to fail")
    measures = {"m": {"set": {"buildings.b.scrubber": perfect}}}
    assert warned(leak(release, more={"measures": measures}), "measures.m", "never to fail")


def test_gas_that_outruns_the_fans_goes_round_the_scrubber():
    # 30 kg/s is 10 m³/s of chlorine, against the fans' 1.
    pure = 101_325 * 0.07091 / (8.314462618 * 288.15)

    def change(time, state):
        rate = 30.0 if time < 30 else 0.0
        flow = max(1.0, rate / pure)
        return rate - flow * state[0] / 600, (flow - 1) * state[0] / 600

    forced = solve_ivp(change, (0, 30), [0, 0], rtol=1e-8).y[1, -1]
    result = leak({"rate_kg_s": 30, "minutes": 0.5}, scrubber={"efficiency": 1})
    assert result["accidents"]["a"]["release"]["escaped_kg"] == close(forced, 1e-3)
    assert result["accidents"]["a"]["scenarios"]["toxic"]["zone"]["distances"]["lethality_1"] > 100


@pytest.mark.parametrize("seed", range(5))
def test_all_that_leaks_in_a_room_leaves_it(seed):
    generator = np.random.default_rng(seed)
    rate, minutes = 10 ** generator.uniform(-3, 1), generator.uniform(0.1, 30)
    room = {"air_changes_per_hour": 10 ** generator.uniform(-1, 1.5)}
    release = leak({"rate_kg_s": rate, "minutes": minutes}, **room)["accidents"]["a"]["release"]
    assert release["escaped_kg"] == close(release["mass_kg"], 1e-3)


def test_those_in_the_room_breathe_it_until_they_are_out():
    times = np.linspace(0, 300, 3001)
    milligrams = 2e3 * -np.expm1(-times / 600)
    load = np.trapezoid(milligrams**2.75, times / 60)
    dies = norm.cdf(-6.35 + 0.5 * math.log(load) - 5)
    staff = {"in": {"at": [4, 4], "building": "b"}}
    result = leak({"rate_kg_s": 0.002, "minutes": 10}, more={"staff": staff})
    assert result["staff"]["in"]["individual_risk"] == close(1e-4 * dies, 0.02)


@pytest.mark.parametrize("scenarios", [None, {"s": {"share": 0.5, "zone": {"effect": "toxic"}}}])
def test_a_scrubber_that_fails_is_as_none_for_that_share(scenarios):
    def risk(**building):
        more = {"points": {"p": {"at": [150, 0]}}}
        result = leak({"rate_kg_s": 1, "minutes": 10}, "chlorine", scenarios, more, **building)
        return result["points"]["p"]["location_risk"]

    assert risk(scrubber={"efficiency": 1}) == 0
    assert risk(scrubber={"efficiency": 1, "failure": 0.05}) == close(0.05 * risk(), 1e-6)
    assert risk() > 0


def test_a_scrubber_changes_nothing_for_those_in_the_room():
    def risk(**building):
        more = {"staff": {"in": {"at": [0, 0], "building": "b"}}}
        result = leak({"rate_kg_s": 0.002, "minutes": 30}, more=more, **building)
        return result["staff"]["in"]["individual_risk"]

    assert risk() == close(risk(scrubber={"efficiency": 1}), 1e-6)


def test_a_flammable_gas_explodes_in_its_room_and_a_trace_of_it_does_not_kill():
    def outcome(rate):
        staff = {"in": {"at": [-4.9, -4.9], "building": "b"}}
        scenarios = {"s": {"zone": {"effect": "room_explosion"}}}
        result = leak({"rate_kg_s": rate, "minutes": 10}, "propane", scenarios, {"staff": staff})
        distances = result["accidents"]["a"]["scenarios"]["s"]["zone"]["distances"]
        return result["staff"]["in"]["individual_risk"] / 1e-4, distances

    dies, distances = outcome(1)
    assert dies == close(1)
    # Curve 7 of the multi-energy chart gives 0.1 bar at a scaled distance of about 2.9.
    assert distances["blast_0_1"] == close(2.9 * math.cbrt(600 * 3.5e6 / 101_325), 0.1)
    dies, distances = outcome(1e-5)
    assert dies < 0.01
    assert not distances["blast_0_1"]
    standard = leak({"rate_kg_s": 1, "minutes": 10}, "propane")["accidents"]["a"]["scenarios"]
    assert set(standard) == {"jet_fire", "room_explosion"}


def tank_in(bund, **more):
    tanks = {
        "t": HEXANE | {"at": [-10, 0], "bund": "b"},
        "other": HEXANE | {"at": [10, 0], "bund": "b", "diameter": 10, "height": 8},
    }
    return plant(tanks, bunds={"b": bund}, **more)


def test_a_pool_takes_the_floor_that_other_tanks_leave():
    result = tank_in({"polygon": square(40), "height": 1})
    area = result["accidents"]["t_instant"]["release"]["pool_area_m2"]
    assert area == close(1600 - 25 * math.pi)
    assert not warned(result, "run over")


def test_a_spill_that_does_not_fit_runs_over():
    result = tank_in({"polygon": square(40), "height": 0.05})
    assert result["accidents"]["t_instant"]["release"]["pool_area_m2"] > 5000
    assert warned(result, "bunds.b", "run over")


def test_a_bund_fire_is_centred_on_the_bund_and_fills_its_corners():
    points = {"west": {"at": [-45, 0]}, "east": {"at": [45, 0]}, "corner": {"at": [19.5, 19.5]}}
    result = tank_in({"polygon": square(40)}, points=points)
    parts = {
        key: part["location_risk"]
        for key, point in result["points"].items()
        for part in point["contributions"]
        if (part["accident"], part["scenario"]) == ("t_instant", "pool_fire")
    }
    assert parts["west"] == close(parts["east"], 0.01)
    assert parts["corner"] == close(5e-6 * 0.065)


def test_a_unit_and_its_enclosure_must_agree():
    assert warned(tank_in({"polygon": square(10, 10)}), "equipment.t.bund", "outside 'b'")
    result = plant({"t": HEXANE}, buildings={"b": {"polygon": square(10), "height": 4}})
    assert warned(result, "write 'building: b'")
