"""The types of unit: how often they leak, how much, and what they add to the stock."""

import math

import pytest

from tests.support import assessed, close, refusal, warned

AT = {"at": [0, 0]}
ONE_WIND = {"classes": {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}}
PROPANE = AT | {"type": "pressure_vessel", "substance": "propane", "tonnes": 5}
HEXANE = AT | {"type": "tank", "substance": "hexane", "tonnes": 100}


def plant(equipment, **sections):
    return assessed(equipment=equipment, weather=ONE_WIND, **sections)


def frequencies(result):
    return {key: own["frequency"] for key, own in result["accidents"].items()}


def test_a_tanker_and_its_hose_leak_only_while_they_are_there():
    truck = AT | {"type": "road_tanker", "substance": "propane", "tonnes": 9, "hours_per_year": 876}
    hose = AT | {"type": "hose", "fed_from": "truck", "diameter_mm": 32, "hours_per_year": 70}
    result = plant({"truck": truck, "hose": hose})
    assert frequencies(result) == close(
        {
            "truck_instant": 5e-8,
            "truck_rupture": 5e-8,
            "hose_rupture": 70 * 4e-6,
            "hose_hole": 70 * 4e-5,
        }
    )
    assert "flash_fire" in result["accidents"]["truck_instant"]["scenarios"]
    assert "fireball" not in result["accidents"]["truck_instant"].get("branches", {})


def test_a_count_multiplies_the_stock_and_the_frequency_but_not_one_release():
    drum = AT | {"type": "drum", "substance": "chlorine", "tonnes": 0.8}
    one, many = (plant({"d": drum | {"count": n}}, points={"p": {"at": [50, 0]}}) for n in (1, 20))
    assert many["identification"]["substances"]["chlorine"]["tonnes"] == 16
    assert many["accidents"]["d_instant"]["release"] == one["accidents"]["d_instant"]["release"]
    assert many["points"]["p"]["location_risk"] == close(20 * one["points"]["p"]["location_risk"])


@pytest.mark.parametrize(
    ("unit", "kilograms"),
    [  # densities from NIST's WebBook
        ({"substance": "propane", "volume_m3": 10, "fill": 0.85}, 8.5 * 507.5),
        ({"substance": "ammonia", "volume_m3": 10, "temperature_c": -33}, 10 * 681.6),
        ({"substance": "methane", "volume_m3": 1, "pressure_bara": 200, "temperature_c": 20}, 162),
    ],
)
def test_a_volume_gives_the_contents(unit, kilograms):
    result = plant({"u": AT | {"type": "pressure_vessel"} | unit})
    assert result["accidents"]["u_instant"]["release"]["mass_kg"] == close(kilograms, 0.03)
    [stock] = result["identification"]["substances"].values()
    assert stock["tonnes"] == close(kilograms / 1e3, 0.03)


def test_a_pumps_flow_bounds_the_leaks_behind_it_but_not_its_vessels():
    line = AT | {"diameter_mm": 80, "isolation_minutes": 2}
    result = plant(
        {
            "v": PROPANE,
            "pump": line | {"type": "pump", "fed_from": "v", "flow_m3_h": 6},
            "hose": line | {"type": "hose", "fed_from": "pump", "hours_per_year": 10},
            "bypass": line | {"type": "hose", "fed_from": "v", "hours_per_year": 10},
        }
    )
    mass = {key: own["release"]["mass_kg"] for key, own in result["accidents"].items()}
    assert mass["pump_rupture"] == mass["hose_rupture"] == close(6 / 30 * 507.5, 1e-3)
    assert mass["bypass_rupture"] > 10 * mass["hose_rupture"]
    assert mass["v_ten_minutes"] == 5000


def test_a_dispenser_draws_from_an_underground_tank():
    tank = HEXANE | {"type": "underground_tank", "tonnes": 15}
    column = AT | {"type": "dispenser", "fed_from": "tank", "flow_m3_h": 3, "count": 4}
    result = plant({"tank": tank, "column": column | {"hours_per_year": 200}})
    assert frequencies(result)["column_rupture"] == close(4 * 200 * 4e-6)
    assert 30 < result["accidents"]["column_rupture"]["release"]["mass_kg"] < 35  # 50 litres
    assert result["accidents"]["tank_instant"]["release"]["pool_area_m2"] < 20


def test_burying_is_a_measure_that_keeps_a_tanks_losses_and_accidents_valid():
    result = plant(
        {"t": HEXANE | {"losses": {"hole": 1e5}}, "v": PROPANE},
        staff={"a": {"at": [20, 0]}},
        measures={"bury": {"set": {"equipment.t.buried": True, "equipment.v.buried": True}}},
    )
    after = result["measures"]["bury"]
    assert after["accidents"]["t_instant"]["frequency"] == 1e-8
    assert after["collective_risk"] < result["collective_risk"] / 5


def test_burying_a_vessel_does_not_raise_the_risk_far_from_it():
    points = {str(far): {"at": [far, 0]} for far in (30, 100, 200)}
    above, under = (plant({"v": PROPANE | {"buried": own}}, points=points) for own in (False, True))
    for key in points:
        assert under["points"][key]["location_risk"] <= above["points"][key]["location_risk"]


def test_a_vessel_of_liquefied_fuel_is_told_that_no_outside_fire_bursts_it():
    assert warned(plant({"v": PROPANE}), "equipment.v", "outside fire")
    assert not warned(plant({"v": PROPANE | {"buried": True}}), "outside fire")


def test_quicker_isolation_gives_no_larger_flame():
    def far(minutes):
        gas = PROPANE | {"substance": "methane", "tonnes": 0.3, "pressure_barg": 50}
        accident = {
            "equipment": "v",
            "frequency": 1,
            "release": {"hole_mm": 10, "minutes": minutes},
        }
        scenarios = plant({"v": gas}, accidents={"a": accident})["accidents"]["a"]["scenarios"]
        return scenarios["jet_fire"]["zone"]["distances"]["heat_4"]

    assert far(0.5) <= 1.002 * far(30)


def test_a_gas_main_is_fed_from_both_ends_and_decays():
    main = AT | {"type": "pipeline", "length": 50, "buried": True, "substance": "methane"}
    result = plant({"m": main | {"diameter_mm": 762, "pressure_bara": 70}})
    rupture = result["accidents"]["m_rupture"]
    # Choked flow of an ideal gas through each end.
    ratio, density = 1.308, 70e5 * 0.01604 / (8.3145 * 288.15)
    flux = 0.85 * math.sqrt(
        ratio * 70e5 * density * (2 / (ratio + 1)) ** ((ratio + 1) / (ratio - 1))
    )
    first = rupture["release"]["first_rate_kg_s"]
    assert first == close(2 * flux * math.pi * 0.762**2 / 4, 0.01)
    assert rupture["release"]["mass_kg"] < first * rupture["release"]["seconds"] / 10
    # 49 CFR 192.903 gives 200 m to 15.8 kW/m², so 1 % at 9.8 kW/m² lies further.
    assert 200 < rupture["scenarios"]["jet_fire"]["zone"]["distances"]["lethality_1"] < 500
    assert rupture["scenarios"]["flash_fire"]["zone"]["distances"]["flammable"] < 50
    assert rupture["frequency"] == close(50 * 1.525e-7)


def test_a_compressor_carries_the_gas_of_a_vessel_of_liquid():
    vessel = PROPANE | {"substance": "ammonia"}
    machine = AT | {"type": "compressor", "fed_from": "v", "diameter_mm": 50}
    rupture = plant({"v": vessel, "c": machine})["accidents"]["c_rupture"]
    assert rupture["release"]["first_rate_kg_s"] < 3  # the liquid would give over 10
    assert rupture["release"]["pool_area_m2"] == 0


@pytest.mark.parametrize(
    ("equipment", "words"),
    [
        ({"a": AT | {"fed_from": "b"}, "b": AT | {"fed_from": "a"}}, "feed each other"),
        ({"a": PROPANE | {"type": "road_tanker", "buried": True}}, "can be buried"),
        ({"a": PROPANE | {"fill": 0.5}}, "give it with volume_m3"),
        ({"a": PROPANE | {"type": "hose"}}, "a.diameter_mm: this key is required"),
        ({"a": PROPANE | {"bund": "farm"}}, "there is no bund 'farm'"),
    ],
)
def test_faults_of_a_unit_are_named(equipment, words):
    assert words in refusal(equipment=equipment)


def test_contents_that_do_not_fit_their_vessel_warn():
    assert warned(plant({"v": PROPANE | {"volume_m3": 5}}), "it has only 5 m³")
    assert warned(plant({"v": PROPANE | {"volume_m3": 20, "fill": 0.85}}), "give 8.6")
