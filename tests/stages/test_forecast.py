"""Order 1000. Expected figures are read from its annexes, or follow from geometry."""

import math
import random

import numpy as np
import pytest
import shapely

from declare.assessment import run_stages
from declare.data import rows
from declare.methods.order_1000 import formulas
from declare.methods.order_1000.zone import Sector, Zone, fullest_bearing
from declare.stages.ukraine import annexes
from declare.stages.ukraine.forecast import forecast
from tests.support import HEAD, cli, close, dossier

CHLORINE = {"at": [0, 0], "substance": "chlorine", "tonnes": 1}  # 1.41 and 2.78 km


def run(unit=(), air=None, **sections):
    own = {key: value for key, value in (CHLORINE | dict(unit)).items() if value is not None}
    found = forecast(
        dossier(
            equipment={"u": own} | sections.pop("equipment", {}),
            chemical_forecast=air,
            **sections,
        )
    )
    return found.to_dict().get("u"), " ".join(own.text() for own in found.warnings)


@pytest.mark.parametrize(
    ("unit", "air", "primary", "secondary", "radius"),
    [
        ({}, None, 1.41, 2.78, 0.5),
        ({"count": 20}, None, 1.41, 2.78, 0.5),
        ({"tonnes": 3}, None, 1.41 * 2.1, 2.78 * 2.1, 0.5),
        ({}, {"temperature_c": 5}, 1.41 * 0.85, 2.78, 0.5),
        ({"type": "tank"}, {"temperature_c": 0}, 1.41 * 0.6, 2.78 * 0.8, 0.5),
        ({"temperature_c": -34}, {"temperature_c": 0}, 1.41 * 0.6, 2.78 * 0.8, 0.5),
        ({}, {"terrain_index": 0.15}, 1.41 * 0.75, 2.78 * 0.75, 0.5),
        ({"substance": "ammonia"}, {"speed_m_s": 1.5}, 0.265, 0.35, 0.5),
        ({"substance": "aqueous ammonia", "tonnes": 4}, None, 0, 0.37, 0.3),
        ({"substance": "ammonia", "phase": "gas", "pressure_barg": 2}, None, 0.32, 0, 0.5),
    ],
)
def test_tabled_depths(unit, air, primary, secondary, radius):
    found, _ = run(unit, air)
    assert (found["primary_km"], found["secondary_km"]) == close((primary, secondary))
    assert found["depth_km"] == close(max(primary, secondary) + radius)


def test_the_formulas_give_the_orders_own_tables():
    phosgene = {"cas": "75-44-5", "stability": "inversion", "wind": 1, "celsius": 20, "cold": False}
    share = formulas.flashed_share(1.02, 20 - 8.2, 158)
    diameter = formulas.spill_diameter(1e4 * (1 - share) / 1420, None)
    pressure = formulas.volatility(158, 98.9, 281.2, 293)
    rate = formulas.evaporation_rate(1, 98.9, diameter, 293, pressure)
    hours = formulas.evaporation_hours(10 * (1 - share), rate, diameter)
    assert hours == close(1.6, 0.05)  # annex 15
    assert formulas.primary_depth(10 * share, 1, 33, "inversion") == close(
        annexes.tabled_depth("primary", tonnes=10, **phosgene).km, 0.02
    )
    assert formulas.secondary_depth(10 * (1 - share), hours, 1, 33, "inversion") == close(
        annexes.tabled_depth("secondary", tonnes=10, **phosgene).km, 0.02
    )


def test_a_liquid_that_is_not_tabled_in_a_bund():
    found, _ = run({"substance": "acrylonitrile", "tonnes": 100, "bund_area_m2": 200})
    # What evaporates in 24 h of the 283.2 h that annex 15 gives.
    depth = 16.84 * math.exp(6.87 * 0.15) / 24**0.5 * (100 * 24 / 283.2 / 45) ** 0.6485
    assert (found["primary_km"], found["secondary_km"]) == close((0, depth), 0.03)
    assert found["duration_hours"] == close(283.2)


def test_a_substance_that_is_not_listed_needs_its_limit():
    unit = {"substance": "phosphine", "phase": "gas", "pressure_barg": 5}
    found, warnings = run(unit, {"stability": "isothermy"})
    assert found is None
    assert "does not list 'phosphine'" in warnings
    limit = {"phosphine": {"limit_mg_m3": 0.1, "irritant": False}}
    found, _ = run(unit, {"stability": "isothermy", "chemicals": limit})
    assert found["primary_km"] == close(15.4 * (1 / (14.4 * 0.1 * 9)) ** 0.57)


def test_every_listed_substance_is_forecast_in_any_weather():
    draw = random.Random(1)
    for row in rows("order_1000/07_properties"):
        air = {
            "stability": draw.choice(list(annexes.WINDS)),
            "speed_m_s": draw.uniform(0, 12),
            "temperature_c": draw.uniform(-40, 45),
        }
        unit = {"substance": "s", "tonnes": 10 ** draw.uniform(-3, 4)}
        found, _ = run(unit, air, substances={"s": {"cas": row["cas"]}})
        assert 0 < found["forecast_area_km2"] <= found["possible_area_km2"] < math.inf, row


def test_the_zone_ends_where_the_cloud_is_after_four_hours():
    found, _ = run({"tonnes": 500})
    assert found["secondary_km"] > found["depth_km"] == 20


@pytest.mark.parametrize(
    ("unit", "air", "words"),
    [
        ({"tonnes": 0.05}, None, "below the range of annex 4"),
        ({"substance": "hydrogen_bromide", "tonnes": 100}, None, "above the range of annex 4"),
        ({}, {"speed_m_s": 6}, "4 m/s is taken"),
        ({}, {"temperature_c": 35}, "nearest column"),
        ({"substance": "ammonia", "tonnes": 10}, {"stability": "convection"}, "misprint"),
        ({"substance": "ethylene_oxide"}, {"stability": "isothermy"}, "no depth here"),
        ({"phase": "gas", "pressure_barg": 1}, None, "formula 2 gives"),
    ],
)
def test_doubts_are_warned_of(unit, air, words):
    assert words in run(unit, air)[1]
    assert not run()[1]


def test_the_area_is_that_of_the_drawn_zone_and_the_sector_holds_most_people():
    draw = random.Random(2)
    for _ in range(20):
        sectors = tuple(Sector(draw.uniform(0.6, 5), draw.uniform(10, 70)) for _ in range(2))
        zone = Zone(0.5, sectors)
        assert zone.area == close(zone.shape((0, 0), 33).area / 1e6, 1e-3)
        places = np.array([[draw.uniform(-4e3, 4e3) for _ in "xy"] for _ in range(12)])
        counts = np.array([draw.randint(1, 500) for _ in places])
        best = fullest_bearing(zone, (0, 0), list(zip(shapely.points(places), counts, strict=True)))
        held = [
            counts @ shapely.intersects_xy(zone.shape((0, 0), bearing), *places.T)
            for bearing in (best, *range(0, 360, 10))
        ]
        assert held[0] == max(held)


def test_people_in_areas_on_roads_and_in_shifts():
    square = [[-5e3, -5e3], [5e3, -5e3], [5e3, 5e3], [-5e3, 5e3]]
    found, _ = run(
        population={
            "town": {"count": 1000, "polygon": square},
            "road": {"count": 2.5, "route": [[1000, 0], [11000, 0]]},
        },
        shifts={"a": {"share": 0.5}, "b": {"share": 0.5}},
        staff={
            "day": {"count": 10, "at": [9, 9], "shift": "a", "indoors": 1},
            "night": {"count": 3, "at": [9, 9], "shift": "b"},
        },
    )
    town, road = 10 * math.pi * (0.25 + (3.28**2 - 0.25) / 6), 2.5 * 0.228
    assert found["people_in_possible_zone"] == close(10 * math.pi * 3.28**2 + road, 1e-3)
    assert found["people_in_forecast_zone"] == close(town + road, 1e-3)
    assert found["arrival_hours"] == close({"town": 0, "road": 0.2})
    # Half an hour: 0.46 in a village at 19 to 1 h, and 0.52 indoors at one air change.
    assert found["affected"] == close(town * 0.54 + road + 10 * 0.48, 1e-3)


def test_a_route_fails_beside_the_people_and_a_fed_unit_is_left_to_its_feeder():
    line = {"at": None, "route": [[0, 0], [90_000, 0]]}
    found, _ = run(line, population={"p": {"count": 301, "at": [42_300, 3200]}})
    assert (found["people_in_forecast_zone"], found["degree"]) == (301, 2)
    fed = dossier(equipment={"u": CHLORINE, "v": {"at": [1, 1], "fed_from": "u"}})
    assert list(forecast(fed).units) == ["u"]


def test_degrees_include_their_upper_ends():
    assert [annexes.degree(n) for n in (0, 100, 101, 300, 301, 3000, 3001)] == [4, 4, 3, 3, 2, 2, 1]


def test_a_what_if_does_not_forecast():
    stages = run_stages(dossier(equipment={"u": CHLORINE}))
    stages.headline()
    assert "forecast" not in vars(stages)


@pytest.mark.parametrize(("substance", "shown"), [("chlorine", True), ("propane", False)])
def test_the_chapter_is_there_only_for_a_covered_unit(tmp_path, substance, shown):
    unit = f"{{at: [0, 0], substance: {substance}, tonnes: 1}}"
    (tmp_path / "d.yaml").write_text(f"{HEAD}equipment: {{a: {unit}, b: {unit}}}\n")
    assert cli("report", str(tmp_path / "d.yaml"), "-o", str(tmp_path / "d.html")).code == 0
    page = (tmp_path / "d.html").read_text("utf-8")
    assert ("Forecast of chemical contamination" in page) == shown
    assert ("Г = 3.28 km" in page and "<td>a; b</td>" in page) == shown
