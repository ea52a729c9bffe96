"""An edit reuses what it leaves alone, and nothing else."""

import copy
import gc
import random
from functools import reduce
from unittest import mock
from weakref import WeakValueDictionary

import numpy as np
import pytest

from declare.assessment import run_stages
from declare.dossier.origin import Origin
from declare.dossier.validate import validated
from declare.methods import casualties, worst_point
from declare.methods.fires import pool_fire
from declare.methods.polar import Footprint, PolarMap
from declare.methods.sources import room
from declare.stages import sharing
from declare.stages.consequences import domino_loads
from declare.stages.risk import views

VESSEL = {"type": "pressure_vessel", "substance": "propane", "volume_m3": 10, "fill": 0.8}
PLANT = {
    "format": 1,
    "facility": {"name": "Plant"},
    "site": {"length": 80, "width": 50},
    "substances": {"propane": {}, "ammonia": {}},
    "buildings": {
        "shed": {
            "polygon": [[5, 5], [25, 5], [25, 20], [5, 20]],
            "height": 5,
            "air_changes_per_hour": 6,
        }
    },
    "equipment": {
        "tank": VESSEL | {"at": [60, 35]},
        "spare": VESSEL | {"at": [66, 28], "volume_m3": 4},
        "chiller": VESSEL | {"substance": "ammonia", "at": [15, 12], "building": "shed"},
    },
    "staff": {
        "fitter": {"at": [30, 18], "spread": 8, "presence": 0.2, "count": 3},
        "machinist": {"building": "shed", "presence": 0.2, "count": 2},
    },
    "population": {
        "market": {"at": [70, 70], "spread": 6, "count": 200, "day": 0.1, "night": 0.01},
        "houses": {"polygon": [[0, 80], [90, 80], [90, 150], [0, 150]], "count": 60, "day": 0.5},
    },
    "domino": True,
    "weather": {
        "temperature_c": 10,
        "wind_from": {"N": 40, "E": 10, "S": 30, "W": 20},
        "classes": {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}},
    },
}
EDITS = {
    "equipment.tank.at": lambda draw: [draw.uniform(52, 62), draw.uniform(30, 40)],
    "equipment.tank.name": lambda draw: f"Tank {draw.randint(1, 99)}",
    "equipment.spare.volume_m3": lambda draw: draw.uniform(2, 8),
    "equipment.spare.count": lambda draw: draw.randint(2, 4),
    "equipment.spare.height": lambda draw: draw.uniform(3, 6),
    "equipment.spare.fire_protection": lambda draw: draw.uniform(0.1, 0.9),
    "equipment.spare.fireproofing_minutes": lambda draw: draw.uniform(2, 20),
    "equipment.tank.hours_per_year": lambda draw: draw.uniform(500, 5000),
    "buildings.shed.air_changes_per_hour": lambda draw: draw.uniform(2, 12),
    "staff.fitter.at": lambda draw: [draw.uniform(20, 60), draw.uniform(10, 40)],
    "staff.fitter.spread": lambda draw: draw.uniform(2, 12),
    "staff.fitter.count": lambda draw: draw.randint(4, 30),
    "population.houses.polygon": lambda draw: [[0, 80], [90, draw.uniform(55, 75)], [40, 150]],
    "population.houses.count": lambda draw: draw.randint(70, 300),
    "population.houses.indoors_day": lambda draw: draw.uniform(0.1, 0.8),
    "site.width": lambda draw: draw.uniform(45, 54),
    "assumptions.day_share": lambda draw: draw.uniform(0.3, 0.6),
    "weather.wind_from": lambda draw: {
        "N": (n := draw.randint(5, 45)),
        "E": 50 - n,
        "S": 50,
        "W": 0,
    },
    "weather.temperature_c": lambda draw: draw.uniform(0, 25),
}


def edited(plant, path, value):
    plant = copy.deepcopy(plant)
    *above, key = path.split(".")
    reduce(lambda table, name: table.setdefault(name, {}), above, plant)[key] = value
    return plant


def assess(plant):
    """The stages, and all that they give."""
    stages = run_stages(validated(plant, Origin()), 100)
    window = stages.risk_map.window()
    return stages, {
        "warnings": [repr(own) for own in stages.warnings],
        "result": stages.to_dict("en"),
        "window": list(window),
        "map": stages.risk_map.grid(window).risk,
    }


def afresh(plant):
    for cached in (worst_point.search_points, views._scatter_within, pool_fire._log_view):
        cached.cache_clear()
    with (
        mock.patch.object(sharing, "_alive", WeakValueDictionary()),
        mock.patch.object(room, "_kept", {}),
    ):
        return assess(plant)[1]


def assert_same(found, wanted, path=""):
    if isinstance(wanted, dict):
        assert list(found) == list(wanted), path
        for key in wanted:
            assert_same(found[key], wanted[key], f"{path}.{key}")
    elif isinstance(wanted, list):
        for place, pair in enumerate(zip(found, wanted, strict=True)):
            assert_same(*pair, f"{path}.{place}")
    elif isinstance(wanted, float | np.ndarray):
        np.testing.assert_allclose(found, wanted, rtol=1e-9, atol=1e-25, err_msg=path)
    else:
        assert found == wanted, path


@pytest.mark.parametrize("part", range(2))
def test_a_series_of_edits_gives_what_each_gives_afresh(part):
    draw, paths = random.Random(part), list(EDITS)[part::2]
    plant, held = PLANT, [assess(PLANT)[0]]
    for path in draw.sample(paths, len(paths)):
        plant = edited(plant, path, EDITS[path](draw))
        stages, found = assess(plant)
        held.append(stages)
        assert_same(found, afresh(plant), path)


@pytest.fixture(scope="module")
def before():
    return assess(PLANT)[0]


def calls(owner, name, path, value):
    """How often an edit of the plant calls this function."""
    with mock.patch.object(owner, name, autospec=True, side_effect=getattr(owner, name)) as spy:
        assess(edited(PLANT, path, value))
    return spy.call_count


def test_an_edit_of_one_unit_keeps_the_zones_of_the_others(before):
    after, _ = assess(edited(PLANT, "equipment.spare.volume_m3", 6))
    old = {(own.accident, own.scenario): own.exposure for own in before.risk.outcomes}
    kept = {
        (own.accident.split("_")[0], own.exposure is old.get((own.accident, own.scenario)))
        for own in after.risk.outcomes
        if own.zone and own.accident.endswith("instant")
    }
    assert kept == {("tank", True), ("chiller", True), ("spare", False)}


@pytest.mark.parametrize(
    ("owner", "name", "spared_by", "needed_by"),
    [
        (Footprint, "of", ("equipment.tank.at", [58, 36]), ("equipment.tank.volume_m3", 11)),
        (domino_loads, "_damage", ("staff.fitter.count", 5), ("equipment.tank.at", [57, 36])),
        (PolarMap, "__init__", ("staff.fitter.at", [40, 20]), ("equipment.tank.count", 2)),
        (casualties, "at_least", ("equipment.tank.name", "T"), ("population.market.count", 99)),
    ],
)
def test_work_is_done_again_only_for_an_edit_that_bears_on_it(
    before, owner, name, spared_by, needed_by
):
    assert calls(owner, name, *spared_by) == 0
    assert calls(owner, name, *needed_by) > 0


def test_what_is_shared_is_freed_with_the_results():
    with mock.patch.object(sharing, "_alive", WeakValueDictionary()) as alive:
        assess(PLANT)
        # A key holds its inputs, so each collection frees one more step of the chain.
        for _ in range(10):
            gc.collect()
        assert not alive
