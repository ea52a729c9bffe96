import math
from statistics import NormalDist

import numpy as np
import pytest

from declare.assessment import run_stages
from declare.dossier.apply import with_measures
from declare.methods.harm import escalation
from declare.report.language import Voice
from declare.report.outline import lack
from declare.report.spreadsheet import result_tables
from declare.studies import what_if
from declare.studies.portfolio import propose
from declare.studies.simulation.run import simulate
from declare.studies.uncertainty import propagate
from tests.support import close, dossier

TNT = {"tnt": {"tonnes": 1, "tnt_equivalent": 1}}
TANK = {"type": "tank", "substance": "diesel", "volume_m3": 2000, "diameter": 15, "height": 12}
BANG = {"equipment": "store", "scenarios": {"s": {"zone": {"effect": "detonation"}}}}


def probit(y):
    return NormalDist().cdf(y - 5)


def store(at, **keys):
    return {"at": at, "type": "store", "substance": "tnt", "tonnes": 1} | keys


def magazine(equipment, **sections):
    plant = {
        "substances": TNT,
        "equipment": {"store": store([0, 0])} | equipment,
        "accidents": {"bang": BANG | {"frequency": 1e-4}},
        "staff": {"guard": {"at": [45, 0], "presence": 1}},
    }
    return dossier(**plant | sections)


def pressure_at(stages, metres):
    blast = stages.consequences.zones["bang", "s"].impacts[0][1].harm.field.blast
    return blast.overpressure(np.array([metres]), np.zeros(1))[0]


def farm(other=(), **sections):
    bund = {"polygon": [[0, 0], [80, 0], [80, 80], [0, 80]], "height": 1.5}
    tanks = {
        "a": TANK | {"at": [15, 15], "bund": "farm"},
        "b": TANK | {"at": [70, 70], "bund": "farm"} | dict(other),
    }
    return run_stages(dossier(bunds={"farm": bund}, equipment=tanks, **sections))


def bund_fire(stages):
    found = [s for s in stages.domino.strikes["b"] if s.accident == "a_instant"]
    return sum(own.chance for own in found if own.scenario == "pool_fire")


def test_a_tank_of_5000_m3_at_20_kw():
    flux = np.array([20e3, 7.9e3])
    seconds = escalation.time_to_failure(flux, np.array(5000.0), np.array(False))
    assert seconds[0] == close(577, 1e-3)
    assert escalation.fire_damage(flux, seconds, math.inf).tolist() == [close(0.527, 2e-3), 0]
    assert not escalation.fire_damage(flux, seconds, 570).any()


@pytest.mark.parametrize(
    ("keys", "a", "b", "there"),
    [
        ({}, -18.96, 2.44, 1),
        ({"hours_per_year": 876}, -18.96, 2.44, 0.1),
        ({"fire_protection": 1}, -18.96, 2.44, 1),
        ({"buried": True}, -18.96, 2.44, 0),
        ({"type": "pressure_vessel", "substance": "propane"}, -42.44, 4.33, 1),
    ],
)
def test_a_blast_is_read_at_the_nearest_shell(keys, a, b, there):
    stages = run_stages(magazine({"t": TANK | {"at": [30, 40]} | keys}))
    chance = probit(a + b * math.log(pressure_at(stages, 50 - 7.5)))
    assert stages.domino.frequency("t") == close(1e-4 * chance * there, 0.04)


def test_the_document_has_the_section_only_where_a_unit_is_in_reach():
    assert lack("domino", run_stages(magazine({"t": {"at": [0, 500]}})))
    assert not lack("domino", run_stages(magazine({"t": {"at": [0, 30]}})))


def test_a_route_is_destroyed_where_it_comes_nearest():
    pipe = {"type": "pipe", "fed_from": "t", "diameter_mm": 50, "route": [[-900, 40], [500, 40]]}
    stages = run_stages(magazine({"t": TANK | {"at": [-900, 40]}, "pipe": pipe}))
    chance = probit(-17.79 + 2.18 * math.log(pressure_at(stages, 40)))
    assert stages.domino.frequency("pipe", "blast") == close(1e-4 * chance, 0.02)


def test_a_route_as_the_source_is_integrated_along_it():
    road = {"route": [[-500, 0], [500, 0]], "substance": "tnt", "tonnes": 1}
    stages = run_stages(magazine({"store": road, "t": {"at": [0, 30]}}))
    pressures = [pressure_at(stages, math.hypot(x, 30)) for x in np.arange(-199.5, 200)]
    metres = sum(probit(-18.96 + 2.44 * math.log(p)) for p in pressures if p >= 16e3)
    assert stages.domino.frequency("t") == close(1e-4 * metres / 1000, 0.02)


def test_like_units_destroy_each_other_and_one_alone_is_safe():
    assert run_stages(magazine({})).domino.frequency("store") == 0
    stages = run_stages(magazine({"store": store([0, 0], count=5)}, domino=True))
    assert stages.domino.frequency("store") == close(1e-4, 1e-3)
    assert stages.accidents["store_domino_blast"].frequency == close(2e-4, 1e-3)


@pytest.mark.parametrize(
    ("keys", "minutes", "unsaved"),
    [({}, 0, 1), ({"fire_protection": 0.9}, 0, 0.1), ({"fireproofing_minutes": 10}, 10, 1)],
)
def test_a_bund_fire_engulfs_a_tank_in_its_corner(keys, minutes, unsaved):
    minutes += math.exp(9.877 - 1.13 * math.log(100) - 2.667e-5 * 2000) / 60
    plant = {"bund": "farm"} | keys
    expected = probit(9.25 - 1.847 * math.log(minutes)) * unsaved
    assert bund_fire(farm(plant, ignition="by_rate")) == close(expected, 1e-6)


def test_a_bund_that_burns_is_one_fire():
    causes = farm(domino=True, ignition="by_rate").knock_ons.get("b_domino_fire")
    assert not causes or ("a_instant", "pool_fire") not in causes.causes
    priced = farm({"losses": {"instant": 5}}, domino=True, ignition="by_rate")
    assert ("a_instant", "pool_fire") in priced.knock_ons["b_domino_fire"].causes


def torch(minutes, at=(15, 0), **sections):
    gas = {"at": [0, 0], "substance": "propane", "tonnes": 100}
    vessel = {"at": at, "type": "pressure_vessel", "substance": "propane", "tonnes": 5}
    jet = {"equipment": "gas", "frequency": 1e-3, "release": {"hole_mm": 25, "minutes": minutes}}
    jet["scenarios"] = {"s": {"zone": {"effect": "jet_fire"}}}
    plant = dossier(equipment={"gas": gas, "v": vessel}, accidents={"jet": jet}, **sections)
    return run_stages(plant)


def test_a_short_fire_destroys_nothing_and_a_long_one_warns():
    assert torch(1).domino.frequency("v") == 0
    assert any("domino: yes" in own.text("en") for own in torch(30).warnings)
    assert not any("domino: yes" in own.text("en") for own in torch(30, domino=True).warnings)


def test_a_jet_strikes_downwind_and_its_target_burns_at_once():
    west = {"wind_from": [0, 0, 0, 0, 0, 0, 1, 0]}
    east = torch(30, (25, 0), weather=west, domino=True)
    assert east.domino.frequency("v") > 1e-4
    assert torch(30, (-40, 0), weather=west).domino.frequency("v") == 0
    assert east.accidents["v_domino_fire"].shares == {"fireball": 1}


def test_the_key_adds_one_step_alone():
    row = {"next": store([40, 0]), "last": store([100, 0])}
    without, added = run_stages(magazine(row)), run_stages(magazine(row, domino=True))
    often = 1e-4 * probit(-18.96 + 2.44 * math.log(pressure_at(without, 40)))
    assert set(added.accidents) == {"bang", "next_domino_blast"}
    assert added.risk.collective - without.risk.collective == close(often, 0.01)
    assert added.domino.to_dict() == without.domino.to_dict()
    assert simulate(added, 2000).collective.value == close(added.risk.collective, 0.05)


def guarded():
    measures = {
        key: {"cost": cost, "barrier": {"guards": ["spark"], "probability": chance}}
        for key, cost, chance in (("earth", 1, 0.1), ("screen", 2, 0.02))
    }
    return magazine(
        {"next": store([40, 0])},
        domino=True,
        events={"spark": {"probability": 1e-4, "error_factor": 3}},
        accidents={"bang": BANG | {"tree": "spark"}},
        measures=measures,
    )


def test_the_quick_search_agrees_with_whole_assessments():
    plant = guarded()
    frontier = propose(what_if.study(plant), None, "risk").frontier
    assert len(frontier) == 4
    for option in frontier:
        whole = run_stages(with_measures(plant, option.measures))
        assert option.value == close(whole.risk.collective)


def test_a_domino_accident_is_as_uncertain_as_its_cause():
    stages = run_stages(guarded())
    spread, chance = propagate(stages, 500, 1).frequency, stages.domino.strikes["next"][0].chance
    cause, effect = vars(spread["bang"]).values(), vars(spread["next_domino_blast"]).values()
    assert list(effect) == close([chance * own for own in cause])


def test_the_sheet_lists_each_cause():
    sheets = {own.key: own for own in result_tables(what_if.study(guarded()), Voice("en"))}
    assert [(row[0], row[3], row[5]) for row in sheets["domino"].rows] == [
        ("next", "store", "blast")
    ]
