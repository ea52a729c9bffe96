"""Where two features meet."""

import math

import pytest

import declare
from tests.support import assessed, close, dossier, events, warned

PROPANE = {"at": [0, 0], "type": "pressure_vessel", "substance": "propane", "tonnes": 10}
WORKER = {"w": {"at": [30, 0], "presence": 0.2}}
DECAY = {"s": {"zone": {"decay": 0.05}}}


def replaced(unit=PROPANE, **accident):
    own = {"equipment": "t", "leak": "instant", "frequency": 1e-3} | accident
    return assessed(equipment={"t": unit}, staff=WORKER, accidents={"burst": own})


@pytest.mark.parametrize(
    ("own", "loss"),
    [
        ({"scenarios": {"s": {"loss": 5e6}}}, 5e3),
        ({"scenarios": {"s": {"share": 0.2, "loss": 5e6}, "t": {"share": 0.3, "loss": 1e6}}}, 1300),
        (
            {
                "branches": {"explosion": {"probability": 0.1}, "wet": {"probability": 0.5}},
                "scenarios": {"s": {"when": {"explosion": True, "wet": False}, "loss": 5e6}},
            },
            250,
        ),
    ],
)
def test_scenarios_that_give_only_a_loss_keep_the_standard_zones(own, loss):
    result = replaced(**own)
    assert result["staff"] == close(replaced()["staff"])
    assert result["accident_loss"] == close(loss)
    assert "s" in result["accidents"]["burst"]["scenarios"]
    assert warned(result, "accidents.burst", "standard effects")


def test_a_replaced_leak_keeps_the_units_loss():
    unit = PROPANE | {"losses": {"instant": 2e6}}
    assert replaced(unit, scenarios=DECAY)["accident_loss"] == close(2e3)
    assert replaced(unit, scenarios=DECAY, loss=1e6)["accident_loss"] == close(1e3)


def test_scenarios_that_cover_only_part_of_a_leak_are_warned_of():
    part = {"s": DECAY["s"] | {"share": 0.3}}
    assert warned(replaced(scenarios=part), "accidents.burst", "sum to 0.3")
    injury = {"s": {"personal": {"staff": ["w"], "lethality": 0.1}}}
    assert warned(replaced(scenarios=injury), "accidents.burst", "only the staff")
    assert not warned(replaced(scenarios=DECAY), "accidents.burst")


def test_a_loss_needs_no_scenario():
    accidents = {
        "fire": {"frequency": 0.01, "loss": 5e6},
        "spill": {"frequency": 0.1, "loss": 7, "scenarios": {"s": {"share": 0.5, "loss": 1000}}},
    }
    result = assessed(accidents=accidents)
    assert result["accident_loss"] == close(50_050)
    assert warned(result, "accidents.spill.loss", "0.5")


def test_late_isolation_lets_out_no_more_than_none():
    def hole(**more):
        return assessed(equipment={"t": PROPANE | more})["accidents"]["t_hole"]["release"]

    assert hole(isolation_minutes=120) == hole()
    assert hole()["seconds"] == 1800
    assert warned(replaced(release={"hole_mm": 3, "minutes": 60}), "30 minutes at most")


def with_shifts(shifts, **staff):
    unit = PROPANE | {"substance": "chlorine"}
    people = {"v": {"count": 500, "at": [600, 0]}}
    return assessed(equipment={"t": unit}, population=people, shifts=shifts, staff=WORKER | staff)


def test_shifts_never_change_the_weather():
    shifts = {key: {"share": 0.33, "period": "day"} for key in ("early", "late")}
    alone, empty = with_shifts({}), with_shifts(shifts)
    assert (empty["population"], empty["staff"]) == (alone["population"], alone["staff"])
    staffed = with_shifts(shifts, **{key: {"at": [30, 0], "shift": key} for key in shifts})
    assert staffed["population"] == close(alone["population"])
    assert warned(staffed, "shifts", "0.66", "0.44")
    assert not warned(empty, "shifts")


def test_day_shifts_that_outlast_the_day_run_into_the_night():
    def risk(share, period):
        shifts = {"s": {"share": share, "period": period}}
        return with_shifts(shifts, p={"at": [400, 0], "shift": "s"})["staff"]["p"][
            "individual_risk"
        ]

    assert risk(0.64, "day") == close(risk(0.44, "day") + risk(0.2, "night"))


@pytest.mark.parametrize("order", [1, -1])
def test_a_given_peak_is_kept_beside_a_fitted_one(order):
    points = [[r, 0.3 * math.exp(-0.02 * r)] for r in (20, 40, 80)]
    zones = {"free": {"observed": points}, "held": {"observed": points, "peak": 1}}
    scenarios = {key: {"share": 0.5, "zone": own} for key, own in list(zones.items())[::order]}
    accident = {"equipment": "u", "frequency": 1e-4, "scenarios": scenarios}
    found = assessed(equipment={"u": {"at": [0, 0]}}, accidents={"a": accident})["accidents"]["a"]
    peaks = {key: own["zone"]["peak"] for key, own in found["scenarios"].items()}
    assert peaks == close({"free": 0.3, "held": 1}, 1e-6)


def test_a_barrier_on_a_member_stops_its_common_cause_too():
    plant = dossier(
        events=events(a=0.01, b=0.01, c=0.0003),
        gates={"both": {"and": ["a", "b"]}, "top": {"or": ["both", "c"]}},
        common_causes={"ab": {"members": ["a", "b"], "beta": 0.1}},
        accidents={"x": {"tree": "top", "demands_per_year": 0.1}},
    )
    both = 0.001 + 0.999 * 0.009**2
    first = declare.optimise(plant).to_dict()["targets"][0]
    assert first["event"] in "ab"
    assert first["share"] == close(1 - 0.0003 / (both + 0.0003 - both * 0.0003))


def branching(event, **accident):
    own = {"branches": {"dry": {"tree": "top"}}, "scenarios": {"s": {"when": {"dry": True}}}}
    return assessed(
        events={"a": event, "b": event},
        gates={"top": {"and": ["a", "b"]}},
        accidents={"x": {"frequency": 1e-3} | own | accident},
    )


def test_the_period_is_said_to_have_no_effect_only_where_it_has_none():
    assert not warned(branching({"failure_rate": 1e-5}, period_hours=24), "accidents.x")
    assert warned(branching({"probability": 0.1}, period_hours=24), "has no effect")
    assert warned(branching({"failure_rate": 1e-5}), "accidents.x.branches", "whole year")


def test_devices_of_a_branch_that_are_tested_together():
    """(λτ)²/3 in place of (λτ/2)²."""
    result = branching({"failure_rate": 1e-8, "test_interval_hours": 1000})
    assert warned(result, "a, b", "2.5e-11", "3.33e-11")


@pytest.mark.parametrize(
    ("event", "accident", "warns"),
    [
        ({}, {}, True),
        ({}, {"period_hours": 100}, True),
        ({}, {"period_hours": 2}, False),
        ({"hours": 2}, {}, False),
    ],
)
def test_a_rate_that_runs_a_year_in_each_demand(event, accident, warns):
    result = assessed(
        events={"hose": {"failure_rate": 1e-6} | event},
        accidents={"a": {"tree": "hose", "demands_per_year": 200} | accident},
    )
    assert warned(result, "hose", "200 demands") is warns


def test_a_unit_with_a_zone_is_not_said_to_lack_one():
    units = {"t": {"at": [0, 0], "substance": "propane", "tonnes": 1}}
    accidents = {"a": {"equipment": "t", "frequency": 1e-5, "scenarios": DECAY}}
    assert warned(assessed(equipment=units), "equipment.t", "no leaks")
    assert not warned(assessed(equipment=units, accidents=accidents), "equipment.t")


def test_a_vacancy_takes_no_time_from_the_other_shifts():
    shifts = {"a": {"share": 0.3, "period": "day"}, "b": {"share": 0.4, "period": "day"}}
    post = {"at": [400, 0], "shift": "a"}
    alone = with_shifts(shifts, p=post)["staff"]["p"]["individual_risk"]
    found = with_shifts(shifts, p=post, q=post | {"shift": "b", "count": 0})["staff"]
    assert found["p"]["individual_risk"] == close(alone)
    assert found["q"]["individual_risk"] == close(alone * 0.4 / 0.3)


@pytest.mark.parametrize("members", [["a", "b"], ["b", "a"]])
def test_the_causes_do_not_depend_on_the_order_of_a_group(members):
    found = assessed(
        events={
            "a": {"probability": 0.01, "cause": "human"},
            "b": {"probability": 0.01, "cause": "technical"},
        },
        gates={"top": {"and": ["a", "b"]}},
        common_causes={"ab": {"members": members, "beta": 0.1}},
        accidents={"x": {"tree": "top"}},
    )
    assert found["accidents"]["x"]["causes"] == close({"human": 1, "technical": 1})
