import math

import numpy as np
import pytest
import shapely

from declare.assessment import run_stages
from declare.methods import casualties
from declare.studies.simulation import run
from tests.support import assessed, close, dossier, warned

LINE = [[-1000, 0], [1000, 0]]
DISC = {"profile": [[50, 1]]}
WEATHER = {
    "wind_from": [0.1, 0.2, 0.4, 0.3],
    "classes": {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}},
}


def typed(zone=DISC, route=LINE, **more):
    accident = {"equipment": "u", "frequency": 0.002, "scenarios": {"s": {"zone": zone}}}
    return {"equipment": {"u": {"route": route}}, "accidents": {"a": accident}} | more


def leaks(places, substance="chlorine", effect="toxic", **more):
    accident = {
        "frequency": 1e-4 / len(places),
        "release": {"hole_mm": 20},
        "scenarios": {"s": {"zone": {"effect": effect}}},
    }
    units = {f"u{n}": at | {"substance": substance, "tonnes": 20} for n, at in enumerate(places)}
    accidents = {key: accident | {"equipment": key} for key in units}
    return {"equipment": units, "accidents": accidents, "weather": WEATHER} | more


@pytest.mark.parametrize(("at", "length"), [([13, 30], 80), ([1000, 0], 50), ([0, 51], 0)])
def test_the_risk_is_the_frequency_a_metre_times_the_length_in_reach(at, length):
    stages = run_stages(dossier(**typed(points={"p": {"at": at}})))
    assert stages.risk.location("point", "p") == close(1e-6 * length, 0.005)
    assert stages.risk_map.at(*np.array([at], float).T)[0] == close(1e-6 * length, 0.001)


def test_a_decay_along_a_long_line_gives_a_bessel_function():
    from scipy.special import k1

    stages = run_stages(dossier(**typed({"decay": 0.05}, points={"p": {"at": [0, 60]}})))
    expected = 1e-6 * 2 * 60 * k1(3)
    assert stages.risk.location("point", "p") == close(expected, 1e-4)
    assert stages.risk_map.at(np.zeros(1), np.array([60.0]))[0] == close(expected, 1e-3)


def test_more_points_on_a_straight_line_change_nothing():
    route = [[x, 0] for x in (-1000, -300, -20, -20, 0, 5, 31, 60, 400, 1000)]
    stages = run_stages(dossier(**typed(route=route, points={"p": {"at": [13, 30]}})))
    assert stages.risk.location("point", "p") == close(8e-5, 0.005)
    assert stages.risk_map.at(np.array([13.0]), np.array([30.0]))[0] == close(8e-5, 0.001)


def test_houses_far_apart_never_die_together():
    houses = {"a": {"at": [-500, 30], "count": 3}, "b": {"at": [500, 40], "count": 5}}
    found = assessed(**typed(population=houses))["social_risk"]
    assert list(found.values()) == close([140e-6] * 3 + [60e-6] * 2, 0.005)


def test_an_area_and_a_road_across_the_line():
    people = {
        "area": {"polygon": [[0, -200], [300, -200], [300, 200], [0, 200]], "count": 40},
        "road": {"route": [[-500, -200], [-500, 200]], "count": 6.5},
    }
    found = assessed(**typed(population=people))
    mean = 1e-6 * math.pi * 50**2 / 400
    for own in found["population"].values():
        assert own["individual_risk"] == close(mean, 0.005)
        assert own["location_risk"] == close(1e-4, 0.002)
    assert found["collective_risk"] == close(46.5 * mean, 0.005)
    assert sum(found["social_risk"].values()) == close(found["collective_risk"], 1e-8)


def test_a_short_zone_on_a_long_line_has_one_contour_of_the_right_width():
    sections = typed({"profile": [[10, 1]]}, [[0, 0], [3000, 4000]])
    risk_map = run_stages(dossier(**sections)).risk_map
    [[ring]] = risk_map.grid(risk_map.window(1e-6)).areas_above(1e-6)
    # 4e-7 a metre reaches 1e-6 with a chord of 2.5 m.
    assert shapely.Polygon(ring).area == close(5000 * 2 * math.sqrt(100 - 1.25**2), 0.03)


def test_a_route_that_leaves_the_site_sets_the_fence_figures():
    sections = typed(route=[[50, 37], [2050, 37]], site={"length": 200, "width": 100})
    risk_map = run_stages(dossier(**sections)).risk_map
    assert risk_map.highest_at_fence == close(1e-4, 0.002)
    assert risk_map.past_fence(1e-5) == close(1850 + 40, 0.005)


@pytest.mark.parametrize(("substance", "effect"), [("chlorine", "toxic"), ("propane", "fireball")])
def test_a_route_is_many_units_in_a_row(substance, effect):
    people = {
        "staff": {"w": {"at": [40, 60], "spread": 10, "count": 4, "presence": 0.2}},
        "population": {
            "v": {"polygon": [[0, 90], [150, 90], [150, 200], [0, 200]], "count": 60},
            "r": {"route": [[-100, -70], [300, -50]], "count": 3.5},
        },
        "points": {"p": {"at": [120, -80]}},
    }
    line = run_stages(
        dossier(**leaks([{"route": [[0, 0], [200, 0]]}], substance, effect, **people))
    )
    places = [{"at": [x, 0]} for x in np.arange(2.5, 200, 5).tolist()]
    row = run_stages(dossier(**leaks(places, substance, effect, **people)))
    for part in ("staff", "population"):
        assert line.risk.headline()[part] == close(row.risk.headline()[part], 0.02)
    assert line.risk.social()[:8].tolist() == close(row.risk.social()[:8].tolist(), 0.05)
    x, y = np.array([[120.0, -60], [-80, 70]])
    assert line.risk_map.at(x, y).tolist() == close(row.risk_map.at(x, y).tolist(), 0.02)
    assert run.simulate(line, 20_000).largest_miss < 4


def test_half_a_person_is_there_half_of_the_time():
    sections = typed(population={"c": {"at": [0, 0], "count": "2,5"}})
    found = assessed(**sections | {"equipment": {"u": {"at": [0, 0]}}})
    assert found["social_risk"] == close({"1": 0.002, "2": 0.002, "3": 0.001})
    assert found["collective_risk"] == close(0.005)


def test_thinned_cases_give_the_same_curve():
    generator = np.random.default_rng(1)
    cases = np.exp(-8 * generator.random((20_000, 1)) * generator.uniform(0.5, 1.5, (20_000, 3)))
    counts, weights = np.array([3.0, 10, 20]), generator.random(20_000)
    few, their = casualties.thinned(cases, counts, weights)
    whole, thin = (
        casualties.at_least(c, counts, w[None])[0] for c, w in ((cases, weights), (few, their))
    )
    assert len(few) < len(cases) / 4
    assert thin.sum() == close(whole.sum())
    assert thin[:32].tolist() == close(whole[:32].tolist(), 0.02)


def test_late_ignition_on_a_route_is_no_rarer_than_at_any_point_of_it():
    def late(place):
        unit = place | {"substance": "propane", "tonnes": 20}
        accident = {"equipment": "u", "frequency": 1e-4, "release": {"hole_mm": 50}}
        sources = {"f": {"at": [500, 30], "probability": 0.5}}
        stages = run_stages(
            dossier(equipment={"u": unit}, accidents={"a": accident}, ignition_sources=sources)
        )
        return max(own.probability for own in stages.leaks.lit_late.values())

    at_points = [late({"at": [x, 0]}) for x in (470, 500)]
    assert 0 < max(at_points) <= late({"route": LINE}) < 1


def test_a_long_main_is_not_misplaced_but_one_off_the_site_is():
    site = {"length": 200, "width": 100}
    assert not warned(assessed(**typed(route=[[0, 0], [40_000, 0]], site=site)), "route")
    assert warned(assessed(**typed(route=[[0, 500], [90, 500]], site=site)), "off the site")
