"""What must hold for any dossier, whatever the physical models are."""

import copy
import json
import math
import random
from typing import NamedTuple

import numpy as np
import pytest
import shapely

import declare
from tests.random_dossiers import random_dossier
from tests.support import assessed, cli, close, dossier, warned, written

TYPED_SEEDS, COMPUTED_SEEDS = range(4), range(4)
CURVES = ("social_risk", "social_risk_staff", "social_risk_public")
TOTALS = (
    "collective_risk",
    "collective_risk_staff",
    "collective_risk_public",
    "accident_loss",
    "total_loss",
)
PEOPLE = ("staff", "population")
RISKS = (*PEOPLE, "points", *TOTALS, *CURVES, "loss_curve")
GRADES = ["negligible", "tolerable", "intolerable"]


class Case(NamedTuple):
    sections: dict
    result: dict
    assessment: declare.Assessment  # while it lives, its zones are not worked out again

    def draft(self):
        return copy.deepcopy(self.sections)


@pytest.fixture(
    scope="module",
    params=[(seed, False) for seed in TYPED_SEEDS] + [(seed, True) for seed in COMPUTED_SEEDS],
    ids=lambda param: f"{'computed' if param[1] else 'typed'}{param[0]}",
)
def case(request):
    seed, computed = request.param
    sections = random_dossier(seed, computed=computed)
    assessment = declare.assess(dossier(**sections))
    return Case(sections, assessment.to_dict(), assessment)


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            if key != "contributions":  # equal ones come in any order
                yield from leaves(inner, (*path, key))
    else:
        yield path, value


def assert_alike(found, expected, keys=RISKS, *, rel=1e-6, floor=2e-15, times=1):
    """Each figure of `expected` under these keys. An F-N curve ends at 1e-15."""
    ours, theirs = (dict(leaves({key: own[key] for key in keys})) for own in (found, expected))
    for path in (*ours, *theirs):
        if path[0] in CURVES:
            ours.setdefault(path, 0.0)
            theirs.setdefault(path, 0.0)
    assert {path: ours.get(path, "missing") for path in theirs} == {
        path: pytest.approx(times * value, rel=rel, abs=times * floor)
        if isinstance(value, float)
        else value
        for path, value in theirs.items()
    }


def scenarios_of(result):
    return [
        own for accident in result["accidents"].values() for own in accident["scenarios"].values()
    ]


def summary(result):
    return [result["verdicts"][whose] for whose in ("staff", "public")]


# The parts and the whole


def test_the_totals_are_the_sums_of_their_parts(case):
    result = case.result
    for section, whose in zip(PEOPLE, ("staff", "public"), strict=True):
        entries = case.sections[section].items()
        deaths = sum(own["count"] * result[section][key]["individual_risk"] for key, own in entries)
        assert result[f"collective_risk_{whose}"] == close(deaths)
        assert sum(result[f"social_risk_{whose}"].values()) == pytest.approx(deaths, 1e-6, 1e-13)
    for parts in (
        [result["collective_risk_staff"], result["collective_risk_public"]],
        [own.get("collective_risk", 0) for own in scenarios_of(result)],
        result["social_risk"].values(),
    ):
        assert sum(parts) == close(result["collective_risk"], 1e-6)
    gate = result["points"]["gate"]
    parts = [own["location_risk"] for own in gate["contributions"]]
    assert parts == sorted(parts, reverse=True)
    assert sum(parts) == close(gate["location_risk"])
    steps = np.diff([0, *(own["loss"] for own in result["loss_curve"])])
    area = steps @ [own["frequency"] for own in result["loss_curve"]]
    assert area == close(result["accident_loss"])
    assert result["total_loss"] == close(area + case.sections["facility"]["routine_loss"])


def test_an_event_tree_shares_out_the_whole_accident(case):
    for key, accident in case.result["accidents"].items():
        scenarios = accident["scenarios"].values()
        for own in scenarios:
            assert own["frequency"] == close(own["share"] * accident["frequency"])
        if key not in ("fire", "drain"):  # whose shares are typed
            assert sum(own["share"] for own in scenarios) == close(1)


def test_the_verdicts_judge_the_figures_that_are_reported(case):
    result = case.result
    reported = {
        "worker": ("staff", "individual_risk"),
        "workplace": ("staff", "location_risk"),
        "public": ("population", "highest_individual_risk"),
        "location": ("population", "location_risk"),
    }
    for figure in result["verdicts"]["figures"]:
        if figure["measure"] == "societal":
            value = result[f"social_risk_{figure['subject']}"].get(str(figure["deaths"]), 0)
        else:
            section, name = reported[figure["measure"]]
            value = result[section][figure["subject"]][name]
        assert figure["value"] == pytest.approx(value, rel=1e-9, abs=1e-15)
        assert (figure["verdict"] == "intolerable") == (figure["value"] > figure["limit"])


def test_no_summary_is_milder_than_a_persons_own_risk(case):
    verdicts = case.result["verdicts"]
    for figure in verdicts["figures"]:
        whose = "staff" if figure["measure"] in ("worker", "workplace") else "public"
        too_high = (figure["measure"], figure["verdict"]) == ("worker", "intolerable")
        if too_high and verdicts[whose] is None:  # these criteria do not judge the staff at all
            assert warned(case.result, f"staff.{figure['subject']}", "no verdict")
        elif verdicts["open"] and not too_high:
            assert figure["verdict"] in (None, "intolerable")
            assert verdicts[whose] in (None, "intolerable")
        elif too_high or figure["binding"]:
            assert GRADES.index(verdicts[whose]) >= GRADES.index(figure["verdict"])


def test_what_the_equipment_can_leak_is_in_the_stock(case):
    equipment = case.sections["equipment"]
    [stock] = case.result["identification"]["substances"].values()
    assert stock["tonnes"] == close(equipment["store"]["tonnes"] + equipment["day_tank"]["tonnes"])
    for key, accident in case.result["accidents"].items():
        if release := accident.get("release"):
            held = equipment["day_tank" if key == "drain" else "store"]["tonnes"]
            assert 0 < release["mass_kg"] <= 1000 * held * (1 + 1e-9)


# Places


def test_a_worst_point_is_no_better_than_any_point_inside(case):
    draft = case.draft()
    town = draft["population"]["town"]
    area, draw = shapely.Polygon(town.pop("polygon")), random.Random(0)
    west, south, east, north = area.bounds
    anywhere = [(draw.uniform(west, east), draw.uniform(south, north)) for _ in range(60)]
    on_edge = [area.exterior.interpolate(n / 60, normalized=True).coords[0] for n in range(60)]
    inside = [at for at in anywhere if area.contains(shapely.Point(at))] + on_edge
    draft["population"] = {f"h{n}": town | {"at": at, "count": 0} for n, at in enumerate(inside)}
    houses, worst = assessed(**draft)["population"].values(), case.result["population"]["town"]
    assert worst["highest_individual_risk"] >= 0.99 * worst["individual_risk"]
    for figure in ("location_risk", "highest_individual_risk"):
        assert worst[figure] >= 0.99 * max(house[figure] for house in houses)


def test_the_contours_part_the_points_by_their_risk(case, tmp_path):
    draft, draw = case.draft(), random.Random(0)
    draft["site"] = {"length": 60, "width": 60, "latitude": 0, "longitude": 0}
    rings = [(10 * 1.1**n, draw.uniform(0, math.tau)) for n in range(50)]
    places = np.array([(r * math.sin(angle), r * math.cos(angle)) for r, angle in rings])
    draft["points"] = {f"p{n}": {"at": at} for n, at in enumerate(places.tolist())}
    draft["population"] = {}
    contours = tmp_path / "contours.geojson"
    points = cli("assess", written(tmp_path, draft), "--json", "-o", contours).json["points"]
    risk = np.array([own["location_risk"] for own in points.values()])
    features = json.loads(contours.read_text())["features"]
    drawn = {own["properties"]["location_risk_per_year"]: own["geometry"] for own in features}
    assert {level for level in (1e-5, 1e-6, 1e-7, 1e-8) if risk.max() > 2 * level} <= set(drawn)
    for level, geometry in drawn.items():
        # Metres in a degree at the equator (WGS 84).
        area = shapely.transform(shapely.geometry.shape(geometry), lambda at: at * [111319, 110574])
        # The method asks for a map of 100 cells or more to a side.
        cell = np.ptp(np.vstack([np.reshape(area.bounds, (2, 2)), [0, 60]]), axis=0).max() / 100
        clear = shapely.distance(area.boundary, shapely.points(places)) > cell
        clear &= (risk > 1.2 * level) | (risk < level / 1.2)
        assert (shapely.contains_xy(area, *places.T) == (risk > level))[clear].all()


def moved(sections, to):
    for section in ("equipment", "points", *PEOPLE):
        for entry in sections[section].values():
            if "at" in entry:
                entry["at"] = to(*entry["at"])
            else:
                entry["polygon"] = [to(*corner) for corner in entry["polygon"]]
    return sections


def with_roses(sections, change):
    weather = sections["weather"]
    for owner in (weather, *weather["classes"].values()):
        for key in {"wind_from", "wind_from_night"} & set(owner):
            owner[key] = change(owner[key])
    return sections


def assert_alike_on_another_grid(found, expected):
    """Areas and spreads are summed over points, which need not move with them."""
    assert_alike(found, expected, ["points", "accident_loss"], rel=1e-4)
    often = sum(own["frequency"] for own in scenarios_of(expected) if "zone" in own)
    assert_alike(found, expected, [*PEOPLE, *TOTALS], rel=0.02, floor=1e-6 * often)


def test_moving_the_whole_site_changes_nothing(case):
    far = moved(case.draft(), lambda x, y: [x + 1234.5, y - 678.9])
    assert_alike_on_another_grid(assessed(**far), case.result)


def test_turning_the_site_over_with_its_roses_changes_nothing(case):
    """North and east change places: a quarter turn, and a mirror."""
    turned = with_roses(
        moved(case.draft(), lambda x, y: [y, x]),
        lambda rose: [rose[len(rose) // 4 - sector] for sector in range(len(rose))],
    )
    assert_alike_on_another_grid(assessed(**turned), case.result)


# Two ways to write one plant


def test_the_order_of_the_entries_changes_nothing(case):
    def backwards(value):
        if not isinstance(value, dict):
            return value
        return {key: backwards(value[key]) for key in reversed(value)}

    result = assessed(**backwards(case.sections))
    assert_alike(result, case.result, [*RISKS, "identification"])
    assert summary(result) == summary(case.result)


def test_unused_entries_change_nothing(case):
    draft = case.draft()
    draft["events"] |= {key: {"probability": 0.3} for key in ("spare_a", "spare_b")}
    draft["gates"]["spare"] = {"or": ["spare_a", "valve_a", "top"]}
    draft["common_causes"]["spares"] = {"members": ["spare_a", "spare_b"], "beta": 0.5}
    draft["substances"] = {"methanol": {"tonnes": 0}}
    draft["equipment"]["shed"] = {"at": [3, 4]}
    draft["staff"]["vacancy"] = {"at": draft["equipment"]["boiler"]["at"], "count": 0}
    draft["population"]["ruin"] = {"at": draft["equipment"]["store"]["at"], "count": 0}
    draft["points"]["well"] = {"at": [7, 7]}
    draft["weather"]["classes"]["never"] = {"stability": "A", "speed_m_s": 1, "day": 0, "night": 0}
    draft["measures"] = {"idea": {"barrier": {"guards": ["top"], "probability": 0.1}}}
    draft["accidents"]["never"] = {
        "equipment": "press",
        "frequency": 0,
        "scenarios": {"s": {"loss": 1e9, "zone": {"profile": [[5000, 1]]}}},
    }
    result = assessed(**draft)
    assert_alike(result, case.result, [*RISKS, "accidents", "verdicts", "worst_scenario"])
    assert result["identification"]["seveso"] == case.result["identification"]["seveso"]


def test_a_shift_with_nobody_on_it_changes_nothing(case):
    draft = case.draft()
    draft["shifts"]["empty"] = {"share": 0.4, "period": "day"}
    assert_alike(assessed(**draft), case.result)


def test_splitting_each_group_changes_nothing(case):
    draft = case.draft()
    for section in PEOPLE:
        for key, group in case.sections[section].items():
            draft[section][key]["count"] = 1
            draft[section][f"other_{key}"] = group | {"count": group["count"] - 1}
    exposed = draft["accidents"]["fall"]["scenarios"]["hurt"]["personal"]["staff"]
    exposed += [f"other_{key}" for key in exposed]
    result = assessed(**draft)
    assert_alike(result, case.result)
    assert summary(result) == summary(case.result)


def test_splitting_an_accident_a_weather_and_each_sector_changes_nothing(case):
    def in_thirds(rose):
        thirds = [share / 3 for share in rose for _ in range(3)]
        return thirds[1:] + thirds[:1]  # the first is centred on north

    draft = with_roses(case.draft(), in_thirds)
    for key in {"fire", "fall", "drain"} & set(draft["accidents"]):
        whole = draft["accidents"].pop(key)
        for part in (0.3, 0.7):
            draft["accidents"][f"{key}{part * 10:.0f}"] = whole | {
                "frequency": part * whole["frequency"]
            }
    classes = draft["weather"]["classes"]
    classes["D_by_night"] = classes["D"] | {"day": 0}
    classes["D"]["night"] = 0
    assert_alike(assessed(**draft), case.result)


def test_a_fed_unit_is_one_with_its_feeders_contents(case):
    draft = case.draft()
    store = draft["equipment"]["store"]
    state = {"substance", "pressure_barg", "pressure_bara"}
    # A vessel with tonnes of its own has a level of its own.
    for key, taken in (("line", state | {"tonnes", "liquid_head"}), ("day_tank", state)):
        del draft["equipment"][key]["fed_from"]
        draft["equipment"][key] |= {name: store[name] for name in taken if name in store}
    assert_alike(assessed(**draft), case.result, [*RISKS, "accidents"])


def test_twice_the_frequencies_give_twice_the_risk(case):
    """Each standard leak is replaced to this end, and must keep its zones and its losses."""
    draft = case.draft()
    for key, found in case.result["accidents"].items():
        unit, _, leak = key.partition("_")
        accident = draft["accidents"].setdefault(key, {"equipment": unit, "leak": leak})
        if "demands_per_year" in accident:
            accident["demands_per_year"] *= 2
        elif "tree" in accident:
            draft["accidents"][f"{key}_again"] = accident
        else:
            accident["frequency"] = 2 * found["frequency"]
    keys = [key for key in RISKS if key not in ("total_loss", "loss_curve")]
    assert_alike(assessed(**draft), case.result, keys, times=2)


# Measures


def assert_measure_is_the_edit(case, measure, edited):
    """Both where it is taken, and where it is only weighed."""
    by_hand, proposed = assessed(**edited), dossier(**case.sections, measures={"m": measure})
    taken = declare.assess(proposed, measures="m")
    assert_alike(taken.to_dict(), by_hand, [*RISKS, "verdicts", "identification"])
    weighed = declare.assess(proposed).to_dict()["measures"]["m"]
    assert_alike(weighed, by_hand, [*PEOPLE, *TOTALS])
    for gain, total in (("deaths_averted", "collective_risk"), ("avoided_loss", "total_loss")):
        before = case.result[total]
        assert weighed[gain] == pytest.approx(before - by_hand[total], abs=1e-6 * before)
    assert by_hand["collective_risk"] != case.result["collective_risk"]


def test_a_measure_that_sets_values_equals_the_edit_by_hand(case):
    changes = {
        "events.slip.probability": 0.05,
        "accidents.burst.branches.lit.probability": 0.05,
        "accidents.fire.scenarios.near.zone": {"decay": 0.03},
        "accidents.fire.scenarios.near.loss": 123_456,
        "equipment.line.at": [11, -17],
        "equipment.day_tank.tonnes": 0.5,
        "staff.operator.count": 9,
        "staff.fitter.at": [-20, 35],
        "shifts.early.share": 0.1,
        "population.town.night": 0.45,
        "weather.wind_from": [0.1, 0.6, 0.1, 0.2],
    }
    chosen = dict(random.Random(str(case.sections)).sample(list(changes.items()), 6))
    edited = case.draft()
    for path, value in chosen.items():
        *owners, key = path.split(".")
        entry = edited
        for owner in owners:
            entry = entry[owner]
        entry[key] = value
    assert_measure_is_the_edit(case, {"set": chosen}, edited)


def test_a_barrier_equals_the_gates_written_by_hand(case):
    edited = case.draft()
    node = random.Random(str(case.sections)).choice(["valve_a", "alarm", "slip", "g0", "top"])
    for gate in edited["gates"].values():
        for inputs in (gate[key] for key in ("and", "or", "of") if key in gate):
            inputs[:] = ["guarded" if own == node else own for own in inputs]
    for accident in edited["accidents"].values():
        if accident.get("tree") == node:
            accident["tree"] = "guarded"
    branches = edited["accidents"]["burst"]["branches"]
    edited["events"] |= {"trip": {"probability": 0.2 + 0.8 * 0.05}, "spark": branches["lit"]}
    edited["gates"] |= {"guarded": {"and": [node, "trip"]}, "lit": {"and": ["spark", "trip"]}}
    branches["lit"] = {"tree": "lit"}
    barrier = {"guards": [node, "burst.lit"], "probability": 0.05, "common_cause": 0.2}
    assert_measure_is_the_edit(case, {"barrier": barrier}, edited)
