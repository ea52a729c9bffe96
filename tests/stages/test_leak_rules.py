"""The Purple Book's rules for a unit's leaks, and what the unit is taken to hold."""

import math

import pytest

import declare
from tests.support import assessed, close, dossier, refusal, warned

D5 = {"classes": {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}}
# It neither burns nor poisons, so there is no zone to wait for.
OIL = {
    "molar_mass_g_mol": 200,
    "boiling_c": 300,
    "latent_heat_kj_kg": 250,
    "liquid_density_kg_m3": 800,
    "liquid_heat_capacity_kj_kg_k": 2,
    "heat_capacity_ratio": 1.05,
}
INSTANT = {"instant": True}


def oil(**unit):
    return assessed(
        substances={"oil": {"categories": [], "properties": OIL}},
        equipment={"u": {"at": [0, 0], "substance": "oil", "tonnes": 5000} | unit},
        assumptions={"liquid_discharge": 0.6},
    )


def spill(unit, release, **more):
    return {
        "equipment": {"u": {"at": [0, 0]} | unit},
        "accidents": {"a": {"equipment": "u", "frequency": 1e-4, "release": release}},
        "weather": D5,
    } | more


def scenarios(sections):
    return assessed(**sections)["accidents"]["a"]["scenarios"]


@pytest.mark.parametrize(
    ("bore", "rupture", "hole"),
    [(74.5, 1e-6, 5e-6), (75, 3e-7, 2e-6), (150, 3e-7, 2e-6), (150.5, 1e-7, 5e-7)],
)
def test_where_the_classes_of_pipe_part(bore, rupture, hole):
    found = oil(type="pipe", length=20, diameter_mm=bore)["accidents"]
    assert [found[key]["frequency"] for key in ("u_rupture", "u_hole")] == close(
        [20 * rupture, 20 * hole]
    )


@pytest.mark.parametrize(("length", "warns"), [(100, False), (100.5, True)])
def test_a_pipe_over_100_m_is_too_long_for_one_point(length, warns):
    assert warned(oil(type="pipe", length=length, diameter_mm=50), "long pipe") == warns


def test_a_tank_with_no_head_is_as_tall_as_it_is_wide():
    height = 20
    tonnes = 0.8 * math.pi / 4 * height**3
    found = oil(type="tank", tonnes=tonnes, isolation_minutes=1)["accidents"]["u_hole"]["release"]
    torricelli = 0.6 * 800 * math.pi * 0.005**2 * math.sqrt(2 * 9.81 * height)
    assert found["mass_kg"] == close(60 * torricelli, 0.01)


def test_a_ruptured_pipe_is_open_at_its_full_bore():
    """The hole has a hundredth of that area. Friction may take a part of the difference."""
    found = oil(type="pump", diameter_mm=50, pressure_barg=4, isolation_minutes=1)["accidents"]
    rupture, hole = (found[key]["release"] for key in ("u_rupture", "u_hole"))
    assert 50 < rupture["mass_kg"] / hole["mass_kg"] < 101
    assert rupture["seconds"] == close(60)


@pytest.mark.parametrize(
    ("substance", "tonnes", "release", "direct"),
    [
        ("propane", 0.999, INSTANT, 0.2),
        ("propane", 1, INSTANT, 0.5),
        ("propane", 10, INSTANT, 0.5),
        ("propane", 10.001, INSTANT, 0.7),
        ("propane", 5.9, {"minutes": 10}, 0.2),  # 9.8 kg/s
        ("propane", 6.1, {"minutes": 10}, 0.5),
        ("propane", 59.7, {"minutes": 10}, 0.5),
        ("propane", 60.3, {"minutes": 10}, 0.7),
        ("methane", 0.5, INSTANT, 0.02),
        ("methane", 5, INSTANT, 0.04),
        ("methane", 12, INSTANT, 0.09),
        ("petrol", 12, INSTANT, 0.065),
    ],
)
def test_direct_ignition_goes_by_the_substance_and_the_size(substance, tonnes, release, direct):
    unit = {"substance": substance, "tonnes": tonnes, "delayed_ignition": 0}
    unit |= {"pressure_barg": 50} if substance == "methane" else {}
    found = scenarios(spill(unit, release, assumptions={"fireball_share": 1}))
    assert found["no_harm"]["share"] == close(1 - direct)


@pytest.mark.parametrize(
    ("unit", "shares"),
    [
        ({"substance": "diesel"}, {"pool_fire": 0.065, "no_harm": 0.935}),
        ({"substance": "ammonia"}, {"toxic": 1}),
        ({"substance": "hydrogen sulphide"}, {"jet_fire": 0.2, "toxic": 0.8}),
        (
            {"substance": "propane", "direct_ignition": 0.1, "delayed_ignition": 0.5},
            {"jet_fire": 0.1, "explosion": 0.18, "flash_fire": 0.27, "no_harm": 0.45},
        ),
    ],
)
def test_what_a_lasting_leak_leads_to(unit, shares):
    found = scenarios(spill(unit | {"tonnes": 1}, {"minutes": 10}))
    assert {key: own["share"] for key, own in found.items()} == close(shares)


def test_a_probit_gives_one_zone_in_either_unit():
    def reach(**more):
        sections = spill({"substance": "chlorine", "tonnes": 2}, {"minutes": 10}, **more)
        return scenarios(sections)["toxic"]["zone"]["distances"]["lethality_1"]

    lees = {"a": -8.29, "b": 0.92, "n": 2, "unit": "ppm"}
    mg_in_a_ppm = 70.91 * 101_325 / (8.31446 * 288.15) / 1000
    by_mass = lees | {"a": -8.29 - 0.92 * 2 * math.log(mg_in_a_ppm), "unit": "mg/m3"}
    own = [reach(substances={"chlorine": {"probit": probit}}) for probit in (lees, by_mass)]
    assert own == close([reach(probits="lees")] * 2, 0.005)


def test_a_fuel_with_no_soot_share_has_no_smoke():
    fuel = OIL | {
        "combustion_heat_mj_kg": 44,
        "lower_flammable_limit": 0.01,
        "burning_rate_kg_m2_s": 0.04,
    }
    unsaid, clean, sooty = (
        scenarios(
            spill(
                {"substance": "oil", "tonnes": 3},
                INSTANT,
                substances={"oil": {"categories": [], "properties": fuel | soot}},
            )
        )["pool_fire"]["zone"]["distances"]
        for soot in ({}, {"soot_share": 0}, {"soot_share": 0.8})
    )
    assert unsaid == clean
    assert sooty["heat_4"] < clean["heat_4"]


@pytest.mark.parametrize(
    ("unit", "effect", "words"),
    [
        ({"substance": "propane"}, "toxic", "probit"),
        ({"substance": "chlorine"}, "flash_fire", "not known to burn"),
        ({"substance": "propane"}, "jet_fire", "no jet"),
        ({"substance": "methane", "pressure_barg": 50}, "pool_fire", "no pool"),
        ({"substance": "methane"}, "fireball", "is a gas"),
        ({"substance": "methane", "pressure_barg": 50, "phase": "liquid"}, "fireball", "is a gas"),
        ({"substance": "propane", "pressure_barg": 20, "phase": "gas"}, "fireball", "turns liquid"),
    ],
)
def test_what_the_contents_cannot_do_is_refused(unit, effect, words):
    sections = spill(unit | {"tonnes": 1}, INSTANT)
    sections["accidents"]["a"]["scenarios"] = {"s": {"zone": {"effect": effect}}}
    assert words in refusal(**sections)


def test_a_pipe_from_a_chilled_tank_carries_cold_liquid():
    def pipe(**own):
        tank = {"at": [0, 0], "type": "tank", "substance": "ammonia", "tonnes": 5}
        sections = spill({"fed_from": "tank"} | own, {"hole_mm": 10, "minutes": 1})
        sections["equipment"]["tank"] = tank
        return assessed(**sections)["accidents"]["a"]["release"]["mass_kg"]

    assert pipe() == close(pipe(temperature_c=-33.3), 0.01)
    assert pipe() < pipe(temperature_c=15) / 2


@pytest.mark.parametrize(("substance", "unlit"), [("petrol", 0), ("kerosene", 0.935)])
def test_only_a_liquid_whose_vapour_can_burn_ignites_late(substance, unlit):
    found = scenarios(spill({"substance": substance, "tonnes": 1}, {"minutes": 10}))
    assert found.get("no_harm", {"share": 0})["share"] == close(unlit)


def test_the_standard_leaks_take_their_error_factor():
    sections = {
        "substances": {"oil": {"categories": [], "properties": OIL}},
        "equipment": {"u": {"at": [0, 0], "type": "tank", "substance": "oil", "tonnes": 5}},
        "assumptions": {"leak_error_factor": 1.5},
    }
    result = declare.assess(dossier(**sections), samples=5000).to_dict()
    spread = result["accidents"]["u_hole"]["frequency_uncertainty"]
    assert spread["p95"] / spread["p50"] == close(1.5, 0.01)
