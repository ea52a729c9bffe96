import json
import math

import numpy as np
import openpyxl
import pytest
from scipy.special import ndtr

from declare.assessment import run_stages
from declare.methods.dispersion.cloud import disperse
from declare.methods.harm.areas import areas_of, placed
from declare.stages.harm.emergency import emergency_of
from tests.support import cli, close, dossier, refusal, written

D5 = {"classes": {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}}


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north]]


def accident(effect, frequency=1e-5, **more):
    scenarios = {"s": {"zone": {"effect": effect}}}
    return {"equipment": "u", "frequency": frequency, "scenarios": scenarios, **more}


def store(**more):
    return {
        "substances": {"n": {"cas": "6484-52-2", "entry": 2, "tnt_equivalent": 0.25}},
        "equipment": {"u": {"at": [0, 0], "type": "store", "substance": "n", "tonnes": 4}},
        "accidents": {"a": accident("detonation")},
    } | more


def leak(substance="chlorine", effect="toxic", rate=1, minutes=30, **more):
    unit = {"at": [0, 0], "substance": substance, "phase": "gas", "pressure_barg": 3, "tonnes": 20}
    release = {"rate_kg_s": rate, "minutes": minutes}
    accidents = {"a": accident(effect, release=release)}
    return {"equipment": {"u": unit}, "accidents": accidents, "weather": D5} | more


def harm_of(sections):
    [leading] = run_stages(dossier(**sections)).harm.leading
    return leading.harm


def zone_at(harm, level):
    [found] = [own for own in harm.zones if level in (own.level.value, own.level.toxic)]
    return found


def outdoors(count, **where):
    return {"count": count, "indoors_day": 0, "indoors_night": 0, **where}


@pytest.mark.parametrize("seed", range(4))
def test_the_area_of_an_ellipse_and_of_a_ring(seed):
    a, b, centre, towards = np.random.default_rng(seed).uniform([50, 20, 0, 0], [900, 50, 600, 360])
    centre += 0.7 * a  # a plume lies mostly downwind
    [area] = areas_of(lambda x, y: np.exp(1 - ((x - centre) / a) ** 2 - (y / b) ** 2), [1.0])
    assert (area.shape.area, area.reach) == close((math.pi * a * b, centre + a), 0.01)
    middle = placed(area.shape, (10, 20), towards).centroid
    angle = math.radians(towards)
    expected = 10 + centre * math.sin(angle), 20 + centre * math.cos(angle)
    assert math.dist(middle.coords[0], expected) < 0.01 * a
    [ring] = areas_of(lambda x, y: np.exp(1 - ((np.hypot(x, y) - 4 * b) / b) ** 2), [1.0])
    assert ring.shape.area == close(16 * math.pi * b**2, 0.01)


def test_a_blast_zone_holds_its_share_of_each_kind_of_crowd():
    radius = zone_at(harm_of(store()), 14).reach
    # Kingery and Bulmash: 14 kPa at 10.4 m/kg^⅓ from a charge on the ground.
    assert radius == close(10.4 * 1000 ** (1 / 3), 0.03)
    harm = harm_of(
        store(
            staff={"w": {"at": [0, 0], "spread": 80, "count": 10, "presence": 0.5}},
            population={
                "town": outdoors(1000, polygon=box(0, 0, 500, 500)),
                "road": outdoors(40, route=[[-500, -60], [500, -60]]),
                "far": outdoors(7, at=[-200, 0]),
            },
            site={
                "length": 50,
                "width": 50,
                "outlines": {
                    "a": {"name": "Office", "points": box(20, 20, 30, 30)},
                    "b": {"name": "Railway", "points": [[200, 0], [200, 90]], "closed": "no"},
                },
            },
            buildings={
                "near": {"polygon": box(-110, 0, -100, 10), "height": 3},
                "far": {"polygon": box(-130, 0, -120, 10), "height": 3},
            },
        )
    )
    zone, chord = zone_at(harm, 14), 2 * math.sqrt(radius**2 - 60**2)
    assert zone.staff == close(5 * (1 - math.exp(-(radius**2) / (2 * 80**2))), 0.005)
    assert zone.public == close(1000 * math.pi * radius**2 / 4 / 500**2 + 0.04 * chord, 0.005)
    assert (zone.buildings, zone.settlements) == (("near",), ("town", "road"))
    assert [name.en for name in zone.outlines] == ["Office"]


def test_the_injured_of_a_blast_are_the_survivors_within_its_injuring_level():
    harm = harm_of(store(population={"town": outdoors(9000, polygon=box(0, 0, 300, 300))}))
    blast, radii = harm.zone.impacts[0][1].harm.field.blast, np.arange(0.05, 300, 0.1)
    pressure = blast.overpressure(radii, 0 * radii)
    people, ears = 0.1 * math.pi / 2 * radii * 0.1, ndtr(-15.6 + 1.93 * np.log(pressure) - 5)
    harmed = np.maximum(pressure >= 14e3, ears * (ears >= 0.01))
    assert harm.deaths == close(people @ (pressure > 30e3), 0.03)
    assert harm.deaths + harm.injured == close(people @ harmed, 0.03)
    assert harm.emergency == ("state", None)


def test_a_fireball_burns_those_outdoors_by_its_dose():
    sections = leak("propane", "fireball", rate=100, minutes=1)
    harm = harm_of(sections)
    ball, far = harm.zone.impacts[0][1].harm.field.flame, zone_at(harm, 120).reach
    flux = ball.history(np.array([far]), np.array([2.0]))[0]
    assert flux.sum() * ball.life / len(flux) == close(120e3, 0.002)
    dose = math.log((flux ** (4 / 3)).mean() * ball.life)
    staff = {
        "out": {"at": [far, 0], "count": 100},
        "in": {"at": [0, far], "indoors": 1, "count": 50},
    }
    harm = harm_of(sections | {"staff": staff})
    assert harm.deaths + harm.injured == close(100 * ndtr(-39.83 + 3.0186 * dose - 5), 0.02)


@pytest.mark.parametrize(("rate", "minutes"), [(1, 30), (20, 0.5)])
def test_a_toxic_zone_ends_where_the_whole_cloud_falls_to_its_level(rate, minutes):
    harm = harm_of(leak(rate=rate, minutes=minutes))
    impact, far = harm.zone.impacts[0][1], np.array([zone_at(harm, "AEGL-2").reach])
    [whole] = disperse([impact.effect.dispersal(impact.conditions)._replace(thinnest=0.0)])
    assert far[0] > 2 * impact.distances["lethality_1"]
    # Chlorine's AEGL-2 is 2.8 ppm for 10 and for 30 minutes, and 2 ppm for an hour.
    over = max(
        whole.mean(far, 0 * far, np.array([1.0]), seconds)[0] * 1e6 / ppm
        for seconds, ppm in ((600, 2.8), (1800, 2.0))
    )
    assert 0.75 < over < 1.03


def test_the_wind_is_turned_to_the_crowd_and_walls_protect():
    population = {
        "few": outdoors(5, at=[1100, 0]),
        "many": outdoors(400, at=[-800, 800], day=0.1),
        "housed": {"count": 100, "at": [-800, 800], "indoors_day": 1, "indoors_night": 1},
    }
    harm = harm_of(leak(population=population))
    assert (harm.period, harm.towards) == ("night", pytest.approx(315, abs=2))
    assert harm.injured == close(400 + 0.1 * 100, 0.01)
    assert zone_at(harm, "AEGL-2").public == 500
    assert harm.emergency.level == "state"


def test_those_in_a_room_full_of_gas_are_injured_if_they_live():
    room = {"polygon": box(-5, -5, 5, 5), "height": 5, "air_changes_per_hour": 6}
    sections = leak(rate=1e-4, buildings={"r": room}, staff={"w": {"building": "r", "count": 4}})
    sections["equipment"]["u"]["building"] = "r"
    harm = harm_of(sections)
    assert harm.deaths < 0.1
    assert harm.deaths + harm.injured == close(4, 1e-3)


def test_a_far_wider_scenario_is_shown_though_it_kills_nobody():
    sections = leak(staff={"w": {"at": [30, 0]}})
    sections["equipment"]["far"] = sections["equipment"]["u"] | {"at": [25_000, 0]}
    wide = accident("toxic", 1e-9, release={"rate_kg_s": 100, "minutes": 30})
    sections["accidents"]["wide"] = wide | {"equipment": "far"}
    found = run_stages(dossier(**sections)).harm.leading
    assert [(own.outcome.accident, own.is_worst) for own in found] == [("a", True), ("wide", False)]
    assert zone_at(found[1].harm, 0.01).reach == close(
        found[1].harm.zone.distances()["furthest"], 0.03
    )


def test_the_worst_and_the_likeliest_of_each_kind():
    sections = leak(staff={"w": {"at": [30, 0]}})
    sections["accidents"] |= {
        "drip": accident("toxic", 1e-3, release={"rate_kg_s": 0.1, "minutes": 30}),
        "between": accident("toxic", 1e-4, release={"rate_kg_s": 0.3, "minutes": 30}),
        "typed": {"equipment": "u", "frequency": 1, "scenarios": {"s": {"zone": {"decay": 0.1}}}},
    }
    found = run_stages(dossier(**sections)).harm.leading
    roles = [(own.outcome.accident, own.is_worst, own.is_likeliest) for own in found]
    assert roles == [("a", True, False), ("drip", False, True), ("typed", True, True)]
    typed = found[-1].harm
    assert (typed.deaths, typed.injured) == (close(math.exp(-3)), None)
    assert zone_at(typed, 0.01).reach == close(10 * math.log(100), 1e-3)


@pytest.mark.parametrize(
    ("dead", "injured", "wages", "level"),
    [
        (0.4, 19, None, "site"),
        (1, 0, None, "local"),
        (0, 20, 500, "site"),
        (2, 49, 501, "local"),
        (0, 0, 2001, "local"),
        (3, 0, None, "regional"),
        (5, 100, 5000, "local"),
        (5, 100, 150_000, "regional"),
        (0, 0, 15_001, "regional"),
        (10, 300, 25_000, "regional"),
        (6, 0, 25_001, "state"),
        (0, 101, None, "state"),
        (11, 0, 0, "state"),
        (0, 301, 0, "state"),
        (0, 0, 150_001, "state"),
    ],
)
def test_levels_of_emergency_by_resolution_368(dead, injured, wages, level):
    assert emergency_of("ukraine", dead, injured, wages).level == level


def test_levels_follow_the_criteria_or_the_dossier():
    abroad = harm_of(store(criteria="uk"))
    assert abroad.emergency is None
    assert zone_at(abroad, 6.9).level.injures
    levels = {"x": {"overpressure_kpa": "0.05 bar", "injures": "yes"}}
    sections = store(harm={"minimum_wage": "8 тис. грн", "levels": levels})
    sections["accidents"]["a"]["loss"] = 24e6
    own = harm_of(sections)
    assert [z.level.value for z in own.zones if z.level.quantity == "overpressure"] == [5]
    assert own.emergency == ("local", 3000)
    assert "substance" in refusal(**store(harm={"levels": {"x": {"ppm": 3}}}))


def test_a_level_for_no_substance_of_the_site_is_warned_of():
    levels = {"x": {"ppm": 3, "substance": "clorine"}, "y": {"toxic": "AEGL-3"}}
    result = run_stages(dossier(**leak(harm={"levels": levels}))).harm
    assert result.leading[0].harm.injured is None
    text = " ".join(own.text() for own in result.warnings)
    assert "no unit holds 'clorine'" in text
    assert "injured are not counted" in text


def test_the_commands_give_it_only_when_asked(tmp_path):
    path = written(tmp_path, leak(population={"v": outdoors(30, at=[0, 600])}))
    assert "harm" not in json.loads(cli("assess", path, "--json").out)
    ran = cli("assess", path, "--json", "--injuries", "-o", book := tmp_path / "r.xlsx")
    [found] = json.loads(ran.out)["harm"]
    assert (found["injured"], found["emergency_level"]) == (close(30, 0.01), "local")
    assert (
        openpyxl.load_workbook(book)["Dead and injured"]["G2"].value == "local level, by head count"
    )
    assert (
        json.loads(cli("zone", path, "--json", "--injuries").out)["harm"].items() <= found.items()
    )
    assert "AEGL-2" in cli("zone", path, "--injuries").out
