import math

import pytest
from PIL import Image

from tests.support import cli, close, written

CLASSES = {
    "D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1},
    "F2": {"stability": "F", "speed_m_s": 2, "day": 0, "night": 0},
}


def accident(unit, release, **effects):
    scenarios = {key: {"share": 0.1, "zone": zone} for key, zone in effects.items()}
    return {"equipment": unit, "frequency": 1e-5, "release": release, "scenarios": scenarios}


@pytest.fixture
def plant(tmp_path):
    units = {
        "drum": {"at": [0, 0], "substance": "chlorine", "tonnes": 1},
        "tank": {"at": [50, 0], "substance": "propane", "tonnes": 20},
    }
    kinds = {key: {"effect": key} for key in ("jet_fire", "fireball", "explosion")}
    accidents = {
        "gas": accident("drum", {"minutes": 10}, cloud={"effect": "toxic"}),
        "lpg": accident("tank", {"hole_mm": 40, "minutes": 2}, typed={"decay": 0.1}, **kinds),
    }
    sections = {"equipment": units, "accidents": accidents, "weather": {"classes": CLASSES}}
    return written(tmp_path, sections)


def zone(plant, scenario, *more):
    return cli("zone", plant, "--scenario", scenario, "--json", *more).json


def test_its_distances_are_those_of_the_assessment(plant):
    whole = cli("assess", plant, "--json").json["accidents"]
    for name in ("gas.cloud", "lpg.explosion"):
        key, scenario = name.split(".")
        expected = whole[key]["scenarios"][scenario]["zone"]["distances_by_weather"]["D5"]
        assert zone(plant, name)["distances"] == expected


def test_a_points_figures_fit_the_distances(plant):
    far = zone(plant, "gas.cloud")["distances"]["lethality_50"]
    found = zone(plant, "gas.cloud", f"--at={far},0,0", "--at=20000")
    edge, beyond = found["at"]
    assert edge["lethality"] == close(0.5, 0.02)
    # Half die at the concentration that gives a probit of 5 over the ten minutes.
    lethal = (math.exp((5 + 6.35) / 0.5) / 10) ** (1 / 2.75) / 2.999
    assert edge["concentration_ppm"] == close(lethal / 2 ** (1 / 3), 0.05)  # its ends thin the mean
    assert 0 < beyond["concentration_ppm"] < 1
    assert set(edge) == {"x", "y", "z", "lethality", "concentration_ppm"}
    [peak] = zone(plant, "gas.cloud", f"--at={far},0,0", "--averaging-seconds", 1)["at"]
    assert peak["concentration_ppm"] > edge["concentration_ppm"]


def test_heat_and_pressure(plant):
    jet = zone(plant, "lpg.jet_fire", "--at=5,0,1", "--at=30;40,5;1")
    inside, beside = jet["at"]
    assert (inside["heat_kw_m2"], inside["lethality"], beside["y"]) == (None, 1, 40.5)
    assert beside["heat_dose"] == close(20 * beside["heat_kw_m2"] ** (4 / 3))
    assert 0.8 < jet["distances"]["heat_35"] / jet["flame_length"] < 1.3
    far = zone(plant, "lpg.explosion")["distances"]["blast_0_1"]
    assert zone(plant, "lpg.explosion", f"--at={far}")["at"][0]["overpressure_kpa"] == close(
        10, 0.01
    )


def test_a_typed_zone_and_a_weather_that_never_occurs(plant):
    assert zone(plant, "lpg.typed", "--at=6,8")["at"][0]["lethality"] == close(math.exp(-1))
    still, windy = (zone(plant, "gas", "--weather", own)["distances"] for own in ("F2", "D5"))
    assert still["lethality_1"] > windy["lethality_1"]


def test_with_no_choice_it_shows_the_longest_zone_and_says_so(plant):
    ran = cli("zone", plant, "--lang", "uk")
    assert ran.code == 0
    assert "gas.cloud" in ran.err
    assert "Відстань, м" in ran.out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--scenario", "gas.clod"], "did you mean 'gas.cloud'"),
        (["--weather", "E9"], "no weather class 'E9'"),
        (["--at=1,2,3,4"], "250,0,1.5"),
        (["--at=1,2,-3"], "250,0,1.5"),
        (["--at=far"], "not a number"),
        (["-o", "zone.gif"], ".png"),
    ],
)
def test_bad_options(plant, options, words):
    ran = cli("zone", plant, *options)
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err


@pytest.mark.parametrize("scenario", ["gas.cloud", "lpg.explosion", "lpg.fireball", "lpg.typed"])
def test_a_picture(plant, scenario):
    picture = plant.with_name("zone.png")
    assert cli("zone", plant, "--scenario", scenario, "-o", picture).code == 0
    colours = {rgb for _, rgb in Image.open(picture).convert("RGB").getcolors(10**6)}
    assert (0xFD, 0xE3, 0xC8) in colours or (0xD9, 0x60, 0x4A) in colours
