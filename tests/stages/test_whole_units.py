"""Effects that come of a whole unit, and harm that leaves the verdict open."""

import math

import numpy as np
import pytest

from declare.methods.blasts.tnt import surface_overpressure
from declare.methods.fires.pool_fire import cylinder_view
from tests.stages.test_equipment import AT, HEXANE, PROPANE, plant
from tests.support import close, refusal, warned

NITRATE = {"n": {"cas": "6484-52-2", "entry": 2}}
STORE = AT | {"type": "store", "substance": "n", "tonnes": 800}
FAR = {"a": {"at": [9000, 0]}}


def accident(effect, **more):
    scenarios = {"s": {"zone": {"effect": effect}}}
    return {"a": {"equipment": "u", "frequency": 1e-6, "scenarios": scenarios, **more}}


def distances(unit, effect, **sections):
    result = plant({"u": unit}, accidents=accident(effect), **sections)
    return result["accidents"]["a"]["scenarios"]["s"]["zone"]["distances"]


def test_swisdaks_fits_meet_the_quoted_example_and_fall_smoothly():
    assert surface_overpressure(1e4, np.array([500.0]))[0] == close(5055, 1e-3)
    steps = np.diff(np.log(surface_overpressure(1.0, np.geomspace(0.25, 500, 400))))
    assert ((steps < 0) & (steps > -0.08)).all()


def test_a_store_of_nitrate_detonates_as_a_quarter_of_its_mass_in_tnt():
    found = distances(STORE, "detonation", substances=NITRATE)
    # Kingery and Bulmash's scaled distances for 0.3, 0.1 and 0.03 bar.
    for key, scaled in {"blast_0_3": 6.22, "blast_0_1": 13.5, "blast_0_03": 33.9}.items():
        assert found[key] == close(scaled * math.cbrt(2e5), 0.01)


def test_a_silo_bursts_with_brodes_energy_and_no_more_than_its_own_pressure():
    silo = AT | {"type": "silo", "volume_m3": 2000, "burst_barg": 0.2}
    found = distances(silo, "burst")
    assert found["blast_0_1"] == close(13.5 * math.cbrt(0.2e5 * 2000 / 0.4 / 4.5e6), 0.01)
    assert found["blast_0_3"] == 0


def test_a_fireball_has_the_blast_of_its_vessel_which_a_fire_makes_stronger():
    def blast(**more):
        result = plant({"v": PROPANE | more})["accidents"]["v_instant"]
        return result["scenarios"]["fireball"]["zone"]["distances"]["blast_0_1"]

    # Roberts's tables give propane about 20 kJ/kg of work from 15 °C, of which half is blast.
    assert blast() == close(13.5 * math.cbrt(5000 * 20e3 / 2 / 4.5e6), 0.15)
    assert blast(burst_barg=20) > 1.3 * blast()


def test_a_cylinder_of_a_gas_that_does_not_burn_harms_by_its_burst():
    cylinder = AT | {"type": "cylinder", "substance": "nitrogen", "volume_m3": 0.04}
    result = plant({"u": cylinder | {"pressure_barg": 150}})
    zone = result["accidents"]["u_instant"]["scenarios"]["burst"]["zone"]
    tnt = 150e5 * 0.04 / 0.4 / 4.5e6
    assert zone["distances"]["lethality_1"] == close(6.22 * math.cbrt(tnt), 0.02)


def test_a_raised_flame_is_seen_as_the_top_of_a_whole_one():
    x, y = np.array([30.0, -25.0, 0.0]), np.array([0.0, 5.0, 40.0])
    whole, low = (np.array(cylinder_view(8, own, 0.0, x, y)) for own in (32, 12))
    assert np.array(cylinder_view(8, 20, 0.0, x, y, 12)) == close(whole - low)


def test_a_tall_tanks_fire_harms_less_on_the_ground():
    tank = HEXANE | {"diameter": 15}
    tall, low = (distances(tank | {"height": own}, "tank_fire") for own in (15, 1))
    assert 0 < tall["heat_4"] < 1.1 * low["heat_4"]
    assert tall["lethality_1"] < low["lethality_1"]


def test_a_tank_of_a_known_diameter_has_one_fire():
    tank = {"u": HEXANE | {"diameter": 15, "height": 8}}
    assert plant(tank)["accidents"]["u_fire"]["frequency"] == 9e-5
    assert "u_fire" not in plant(tank, accidents=accident("tank_fire"))["accidents"]


@pytest.mark.parametrize(
    ("unit", "effect", "more", "cure"),
    [
        (PROPANE, "tank_fire", {}, "choose jet_fire or fireball"),
        (PROPANE, "detonation", {}, "'tnt_equivalent'"),
        (PROPANE, "room_explosion", {"release": {"instant": True}}, "choose explosion"),
        (HEXANE, "burst", {}, "'burst_barg'"),
        (AT | {"type": "silo"}, "burst", {}, "'volume_m3' and 'burst_barg'"),
        (STORE, "explosion", {"release": {"instant": True}}, "detonation"),
    ],
)
def test_an_effect_that_does_not_fit_is_refused_with_the_one_that_does(unit, effect, more, cure):
    substances = NITRATE if unit is STORE else {}
    fault = refusal(
        equipment={"u": unit}, substances=substances, accidents=accident(effect, **more)
    )
    assert cure in fault


def test_nitrate_with_no_detonation_is_never_negligible():
    alone = plant({"v": PROPANE}, staff=FAR)
    assert (alone["verdicts"]["staff"], alone["verdicts"]["open"]) == ("negligible", [])
    result = plant({"v": PROPANE, "u": STORE}, substances=NITRATE, staff=FAR)
    assert (result["verdicts"]["staff"], result["verdicts"]["open"]) == (None, ["equipment.u"])
    assert {own["verdict"] for own in result["verdicts"]["figures"]} == {None}
    assert warned(result, "equipment.u", "effect: detonation", "left open")


def test_an_intolerable_verdict_stands_whatever_is_missing():
    pump = AT | {"type": "pump", "fed_from": "v", "diameter_mm": 80}
    equipment = {"v": PROPANE, "p": pump, "u": STORE}
    result = plant(equipment, substances=NITRATE, staff={"a": {"at": [3, 0]}})
    assert result["verdicts"]["staff"] == "intolerable"


def test_an_explosive_entered_as_a_liquid_is_told_the_right_effect():
    properties = {
        "molar_mass_g_mol": 80,
        "boiling_c": 210,
        "latent_heat_kj_kg": 2000,
        "liquid_density_kg_m3": 1700,
        "liquid_heat_capacity_kj_kg_k": 1.7,
        "heat_capacity_ratio": 1.2,
        "combustion_heat_mj_kg": 2.6,
        "lower_flammable_limit": 0.05,
    }
    for known in (NITRATE["n"], {"categories": ["P8"]}):
        result = plant(
            {"u": AT | {"substance": "n", "tonnes": 800}},
            substances={"n": known | {"properties": properties}},
            accidents=accident("explosion", release={"instant": True}),
            staff=FAR,
        )
        assert result["verdicts"]["staff"] is None
        assert warned(result, "detonation", "left open")
