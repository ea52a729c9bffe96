"""Figures that can be worked out on paper, whatever the models of clouds, flames and blasts are."""

import math
from statistics import NormalDist

import pytest

import declare
from tests.support import assessed, close, dossier

OFTEN = 1e-4  # 1/year
D5 = {"stability": "D", "speed_m_s": 5}
F2 = {"stability": "F", "speed_m_s": 2}
ALWAYS, BY_DAY, BY_NIGHT = {"day": 1, "night": 1}, {"day": 1, "night": 0}, {"day": 0, "night": 1}
FROM_NORTH, FROM_EAST, FROM_SOUTH, FROM_WEST = ([float(n == k) for n in range(4)] for k in range(4))
DUE_WEST = [float(sector == 54) for sector in range(72)]
AROUND = {"north": [0, 80], "east": [80, 0], "south": [0, -80], "west": [-80, 0]}

CHLORINE, PROPANE = ({"substance": name, "tonnes": 20} for name in ("chlorine", "propane"))
PETROL = {"substance": "petrol", "tonnes": 100, "bund_area_m2": 400}
INSTANT = {"instant": True}


def plant(zone, unit=None, release=None, **more):
    accident = {"equipment": "u", "frequency": OFTEN, "scenarios": {"s": {"zone": zone}}}
    return {
        "equipment": {"u": {"at": [0, 0]} | (unit or {})},
        "accidents": {"a": accident | ({"release": release} if release else {})},
        "weather": {"classes": {"D5": D5 | ALWAYS}},
    } | more


def poison(**more):
    return plant({"effect": "toxic"}, CHLORINE, {"hole_mm": 20}, **more)


def risks(result, section, figure="individual_risk"):
    return {key: own[figure] for key, own in result[section].items()}


# Who is protected from what


@pytest.mark.parametrize(
    ("effect", "unit", "release", "at"),
    [
        ("pool_fire", PETROL, INSTANT, [3, 0]),
        ("fireball", PROPANE, INSTANT, [5, 0]),
        ("jet_fire", PROPANE, {"hole_mm": 80}, [25, 0]),
        ("flash_fire", PROPANE, INSTANT, [20, 0]),
        ("explosion", PROPANE, INSTANT, [20, 0]),
    ],
)
def test_neither_walls_nor_clothes_save_anyone_inside_a_flame(effect, unit, release, at):
    result = assessed(
        **plant(
            {"effect": effect},
            unit,
            release,
            weather={"classes": {"D5": D5 | ALWAYS}, "wind_from": DUE_WEST},
            staff={"in": {"at": at, "indoors": 1}, "out": {"at": at, "indoors": 0}},
            population={"homes": {"at": at, "count": 3}},
        )
    )
    assert risks(result, "staff") == close({"in": OFTEN, "out": OFTEN}, 1e-6)
    assert risks(result, "population") == close({"homes": OFTEN}, 1e-6)
    assert result["social_risk"] == close(dict.fromkeys("12345", OFTEN), 1e-5)


def test_under_35_kw_walls_save_all_and_clothes_their_share():
    fire = plant({"effect": "pool_fire"}, PETROL | {"substance": "benzene"}, INSTANT)
    fire["assumptions"] = {"clothed_share": 0.2}
    reach = assessed(**fire)["accidents"]["a"]["scenarios"]["s"]["zone"]["distances"]
    at = [(reach["heat_35"] + reach["lethality_1"]) / 2, 0]
    staff = {str(share): {"at": at, "indoors": share} for share in (0, 0.25, 1)}
    result = assessed(**fire, staff=staff)
    unprotected = result["staff"]["0"]["location_risk"]
    assert unprotected > 0
    assert risks(result, "staff") == close(
        {"0": 0.2 * unprotected, "0.25": 0.15 * unprotected, "1": 0}, 1e-6
    )


def test_the_public_is_there_and_indoors_as_each_period_says():
    home = {"at": [80, 0], "count": 5, "day": 0.3, "night": 0.8}
    result = assessed(
        **poison(
            population={"own": home | {"indoors_day": 0, "indoors_night": 0.5}, "usual": home},
            assumptions={
                "day_share": 0.4,
                "indoor_toxic_share": 0.2,
                "indoors_day": 0.75,
                "indoors_night": 1,
            },
        )
    )
    unprotected = result["population"]["own"]["location_risk"]
    assert unprotected > 0
    assert risks(result, "population") == close(
        {
            "own": unprotected * (0.4 * 0.3 + 0.6 * 0.8 * (0.5 + 0.5 * 0.2)),
            "usual": unprotected * (0.4 * 0.3 * (0.25 + 0.75 * 0.2) + 0.6 * 0.8 * 0.2),
        },
        1e-6,
    )


def test_a_school_is_full_by_day_and_nearly_empty_by_night():
    school = {"at": [10, 0], "count": 2, "day": 0.9, "night": 0.1}
    result = assessed(
        **plant(
            {"profile": [[100, 0.5]]}, population={"school": school}, assumptions={"day_share": 0.4}
        )
    )
    assert risks(result, "population") == close({"school": OFTEN * (0.4 * 0.45 + 0.6 * 0.05)})
    assert result["social_risk"]["2"] == close(OFTEN * (0.4 * 0.45**2 + 0.6 * 0.05**2))


def test_a_place_is_judged_for_someone_who_never_leaves_it():
    result = assessed(
        **plant(
            {"profile": [[100, 0.5]]},
            staff={"w": {"at": [5, 0], "presence": 0.1}},
            population={"v": {"at": [10, 0], "count": 1, "day": 0.05, "night": 0.05}},
            criteria={
                measure: {"intolerable": 1e-5}
                for measure in ("worker", "workplace", "public", "location")
            },
        )
    )
    figures = {own["measure"]: own for own in result["verdicts"]["figures"]}
    assert {measure: own["value"] for measure, own in figures.items()} == close(
        {"worker": 5e-6, "workplace": 5e-5, "public": 2.5e-6, "location": 5e-5}
    )
    failed = {measure for measure, own in figures.items() if own["verdict"] == "intolerable"}
    assert failed == {"workplace", "location"}


# Day and night


@pytest.mark.parametrize(
    ("site", "own", "by_day", "by_night"),
    [
        ({}, {}, "east", "east"),
        ({"wind_from_night": FROM_EAST}, {}, "east", "west"),
        ({"wind_from_night": FROM_EAST}, {"wind_from": FROM_NORTH}, "south", "south"),
        ({"wind_from_night": FROM_EAST}, {"wind_from_night": FROM_SOUTH}, "east", "north"),
        ({}, {"wind_from": FROM_NORTH, "wind_from_night": FROM_SOUTH}, "south", "north"),
    ],
)
def test_each_period_has_its_own_rose(site, own, by_day, by_night):
    result = assessed(
        **poison(
            weather={"wind_from": FROM_WEST, "classes": {"D5": D5 | ALWAYS | own}} | site,
            points={side: {"at": [5 * x, 5 * y]} for side, (x, y) in AROUND.items()},
            assumptions={"day_share": 0.3},
        )
    )
    found = risks(result, "points", "location_risk")
    # A plume that is wide enough reaches the sides too, and all of them alike.
    opposite = dict(zip(AROUND, [*AROUND][2:] + [*AROUND][:2], strict=True))
    lead = {side: found[side] - found[opposite[side]] for side in AROUND}
    downwind = {side: 0.3 * (side == by_day) + 0.7 * (side == by_night) for side in AROUND}
    expected = {side: downwind[side] - downwind[opposite[side]] for side in AROUND}
    scale = lead[by_night] / expected[by_night]
    assert scale > 1e-3 * OFTEN
    assert lead == pytest.approx(
        {side: scale * expected[side] for side in AROUND}, abs=1e-5 * scale
    )


def test_a_weather_of_the_night_adds_nothing_for_those_who_come_by_day():
    def in_weather(**classes):
        at = [200, 0]
        return assessed(
            **poison(
                weather={"classes": classes},
                shifts={
                    "day": {"share": 0.2, "period": "day"},
                    "night": {"share": 0.3, "period": "night"},
                },
                staff={shift: {"at": at, "shift": shift} for shift in ("day", "night")},
                population={"school": {"at": at, "count": 1, "night": 0}},
                points={"p": {"at": at}},
                assumptions={"day_share": 0.4},
            )
        )

    both = in_weather(D=D5 | BY_DAY, F=F2 | BY_NIGHT)
    windy, still = in_weather(D=D5 | ALWAYS), in_weather(F=F2 | ALWAYS)
    in_wind, in_calm = (own["points"]["p"]["location_risk"] for own in (windy, still))
    assert in_wind != close(in_calm, 0.05)
    assert risks(both, "staff") == close({"day": 0.2 * in_wind, "night": 0.3 * in_calm}, 1e-6)
    assert risks(both, "population") == close(risks(windy, "population"), 1e-6)
    assert both["points"]["p"]["location_risk"] == close(0.4 * in_wind + 0.6 * in_calm, 1e-6)


# How much escapes

DENSITY, DISCHARGE = 800, 0.6


def leaks(**equipment):
    """Of an oil that neither burns nor poisons, so that there is no zone to wait for."""
    properties = {
        "molar_mass_g_mol": 200,
        "boiling_c": 300,
        "latent_heat_kj_kg": 250,
        "liquid_density_kg_m3": DENSITY,
        "liquid_heat_capacity_kj_kg_k": 2,
        "heat_capacity_ratio": 1.05,
    }
    found = assessed(
        substances={"oil": {"categories": [], "properties": properties}},
        equipment={key: {"at": [0, 0]} | unit for key, unit in equipment.items()},
        assumptions={"liquid_discharge": DISCHARGE},
    )["accidents"]
    return {key: accident["release"] for key, accident in found.items()}


def store(**more):
    """So large that a short leak takes nothing from its pressure or its level."""
    held = {"substance": "oil", "tonnes": 50_000, "pressure_barg": 9, "liquid_head": 0}
    return {"type": "pressure_vessel"} | held | more


def bernoulli(hole_mm, barg, head=0):
    """kg/s"""
    pressure = barg * 1e5 + DENSITY * 9.81 * head
    return DISCHARGE * math.pi * (hole_mm / 2e3) ** 2 * math.sqrt(2 * DENSITY * pressure)


def test_a_vessels_hole_is_10_mm_and_leaks_until_it_is_isolated():
    found = leaks(u=store(isolation_minutes=2))["u_hole"]
    assert found["seconds"] == close(120)
    assert found["mass_kg"] == close(120 * bernoulli(10, 9), 0.01)


def test_a_vessel_empties_at_once_or_in_ten_minutes():
    found = leaks(u=store(tonnes=6))
    assert (found["u_instant"]["mass_kg"], found["u_instant"]["seconds"]) == close((6000, 0))
    assert found["u_ten_minutes"]["mass_kg"] == close(6000)
    assert found["u_ten_minutes"]["seconds"] == close(600)


@pytest.mark.parametrize(
    ("feeder", "own", "barg", "head"),
    [
        ({}, {}, 9, 0),
        ({"pressure_barg": None, "pressure_bara": 5}, {}, 5 - 1.01325, 0),
        ({"pressure_barg": 0.5, "liquid_head": 20}, {}, 0.5, 20),
        ({}, {"pressure_barg": 25}, 25, 0),
        ({}, {"pressure_bara": 3}, 3 - 1.01325, 0),
    ],
)
def test_a_pipe_has_its_feeders_pressure_unless_it_has_its_own(feeder, own, barg, head):
    pipe = {"type": "pipe", "fed_from": "u", "length": 10, "diameter_mm": 80}
    vessel = {key: value for key, value in store(**feeder).items() if value is not None}
    found = leaks(u=vessel, pipe=pipe | {"isolation_minutes": 1} | own)
    assert found["pipe_hole"]["mass_kg"] == close(60 * bernoulli(8, barg, head), 0.01)


@pytest.mark.parametrize(("bore", "hole"), [(200, 20), (900, 50)])
def test_a_pipes_hole_is_a_tenth_of_its_bore_up_to_50_mm(bore, hole):
    found = leaks(u=store(type="pipe", length=10, diameter_mm=bore, isolation_minutes=1))
    assert found["u_hole"]["mass_kg"] == close(60 * bernoulli(hole, 9), 0.01)


# Places, losses and uncertainty


@pytest.mark.parametrize(
    ("polygon", "nearest"),
    [
        ([[30, -410], [700, -410], [700, 1130], [30, 1130]], 30),
        ([[-350, 400], [950, -900], [1000, 700]], 50 / math.sqrt(2)),
        ([[-170, -410], [700, -410], [700, 1130], [-170, 1130]], 0),
    ],
)
def test_the_worst_point_of_an_area_is_the_nearest_to_a_round_zone(polygon, nearest):
    town = {"count": 10, "polygon": polygon, "day": 0.5, "night": 0.5}
    found = assessed(**plant({"decay": 0.05}, population={"town": town}))["population"]["town"]
    worst = OFTEN * math.exp(-0.05 * nearest)
    assert found["location_risk"] == close(worst, 1e-3)
    assert found["highest_individual_risk"] == close(0.5 * worst, 1e-3)


def test_each_exposed_person_can_have_the_injury_and_its_loss():
    injury = {"share": 0.5, "loss": 1000, "personal": {"staff": ["a", "b"], "lethality": 0.1}}
    result = assessed(
        staff={"a": {"count": 3}, "b": {"count": 4}, "clerk": {"count": 20}},
        accidents={"fall": {"frequency": 0.01, "scenarios": {"s": injury}}},
    )
    assert result["accident_loss"] == close(7 * 0.005 * 1000)
    assert result["loss_curve"] == [close({"loss": 1000, "frequency": 7 * 0.005})]
    assert result["accidents"]["fall"]["scenarios"]["s"]["expected_deaths"] == close(0.1)
    assert risks(result, "staff") == close({"a": 5e-4, "b": 5e-4, "clerk": 0})


def test_uncertainty_keeps_the_share_of_a_common_cause():
    """The top rises with the pumps' one figure, so its percentiles are those of that figure."""
    mean, beta, normal = 0.01, 0.1, NormalDist()
    sigma = math.log(3) / normal.inv_cdf(0.95)

    def both_fail(percentile):
        one = mean * math.exp(sigma * normal.inv_cdf(percentile / 100) - sigma**2 / 2)
        return 1 - (1 - beta * one) * (1 - ((1 - beta) * one) ** 2)

    pumps = dossier(
        events={key: {"probability": mean, "error_factor": 3} for key in "ab"},
        common_causes={"pumps": {"members": ["a", "b"], "beta": beta}},
        gates={"top": {"and": ["a", "b"]}},
        accidents={"dry": {"tree": "top", "demands_per_year": 1}},
    )
    found = declare.assess(pumps, samples=10_000).to_dict()["accidents"]["dry"]["uncertainty"]
    assert [found["p05"], found["p50"], found["p95"]] == close(
        [both_fail(5), both_fail(50), both_fail(95)], 0.01
    )


def test_someone_who_roams_can_be_worse_off_than_at_home():
    """A ring that kills all around a house that it spares. The distance follows Rayleigh's law."""
    ring = {"profile": [[10, 0], [10.001, 1], [1000, 1]]}
    result = assessed(**plant(ring, population={"v": {"count": 1, "at": [0, 0], "spread": 10}}))
    found = result["population"]["v"]
    assert found["individual_risk"] == close(OFTEN * math.exp(-0.5), 1e-3)
    assert found["highest_individual_risk"] == close(found["individual_risk"])
    assert result["social_risk_staff"] == {"1": 0}
