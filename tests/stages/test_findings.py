"""The lesser figures of a result, each against its definition."""

import math

import pytest

import declare
from tests.support import assessed, close, events, refusal, written


def accident(gates, **sections):
    accidents = {"x": {"tree": "top", "demands_per_year": 1}}
    return assessed(gates=gates, accidents=accidents, **sections)["accidents"]["x"]


def test_the_share_of_a_kind_of_cause_is_what_goes_with_it():
    found = accident(
        {"guard": {"or": ["valve", "frost", "other"]}, "top": {"and": ["slip", "guard"]}},
        events={
            "slip": {"probability": 0.5, "cause": "human"},
            "valve": {"probability": 0.1, "cause": "technical"},
            "frost": {"probability": 0.2, "cause": "environmental"},
            "other": {"probability": 0.3},
        },
    )
    guard = 1 - 0.9 * 0.8 * 0.7
    assert found["causes"] == close(
        {
            "human": 1,
            "technical": 1 - (1 - 0.8 * 0.7) / guard,
            "environmental": 1 - (1 - 0.9 * 0.7) / guard,
            "untagged": 1 - (1 - 0.9 * 0.8) / guard,
        }
    )


def test_cut_sets_come_likeliest_first_with_their_shares():
    found = accident(
        {"pair": {"and": ["a", "b"]}, "top": {"or": ["rare", "pair", "common"]}},
        events=events(rare=0.01, a=0.2, b=0.3, common=0.1),
    )
    top = 1 - 0.99 * 0.94 * 0.9
    assert [own["share"] for own in found["cut_sets"]] == close([0.1 / top, 0.06 / top, 0.01 / top])
    assert found["single_event_cut_sets"] == ["common", "rare"]
    assert found["causes"] == {}


@pytest.mark.parametrize(("chance", "word"), [(0, "impossible"), (0.5, None), (1, "certain")])
def test_only_a_tree_that_cannot_fail_to_happen_is_certain(chance, word):
    assert accident({"top": {"or": ["e"]}}, events=events(e=chance))["certainty"] == word


def test_the_count_of_accidents_within_the_horizon_is_poissons():
    found = assessed(
        facility={"name": "P", "horizon_years": 20},
        accidents={"x": {"frequency": 0.1}, "daily": {"frequency": 1000}},
    )["accidents"]
    none = math.exp(-2)
    assert found["x"]["count_probabilities"] == close([none, 2 * none, 2 * none, 1 - 5 * none])
    assert found["daily"]["certainty"] is None


@pytest.mark.parametrize(
    ("life", "hazard", "mean"),
    [
        ({"distribution": "weibull", "shape": 0.5, "scale_hours": 4e4}, 0.5, 8e4),
        ({"distribution": "gamma", "shape": 2, "scale_hours": 1e4}, 1 - math.log(2), 2e4),
        (
            {"distribution": "lognormal", "median_hours": 1e4, "sigma": 2},
            math.log(2),
            1e4 * math.exp(2),
        ),
    ],
)
def test_a_life_law_over_ten_thousand_hours(life, hazard, mean):
    result = assessed(
        events={"e": {"life": life}}, accidents={"x": {"tree": "e", "period_hours": 1e4}}
    )
    assert result["accidents"]["x"]["frequency"] == close(hazard * 0.876)
    assert result["events"]["e"]["mean_life_hours"] == close(mean, 1e-6)


@pytest.mark.parametrize(
    ("change", "is_line"),
    [
        ({}, True),
        ({"gates": {"top": {"and": ["a", "b"]}}}, False),
        ({"gates": {"top": {"or": ["a"]}}}, False),
        ({"events": events(a=0.1, b=0.1)}, False),
        ({"common_causes": {"both": {"members": ["a", "b"], "beta": 0.1}}}, False),
    ],
)
def test_only_unrelated_units_in_series_are_a_line(change, is_line):
    line = {"events": {key: {"mtbf_hours": 1e5} for key in "ab"}}
    assert ("line" in accident(**line | {"gates": {"top": {"or": ["a", "b"]}}} | change)) == is_line


def test_ties_for_the_likeliest_and_the_worst_go_to_the_larger_harm():
    def chosen(name, **pairs):
        accidents = {
            key: {"frequency": often, "scenarios": {"s": {"loss": loss, "personal": injury}}}
            for key, (often, loss) in pairs.items()
            for injury in [{"staff": ["w"], "lethality": 0}]
        }
        return assessed(staff={"w": {}}, accidents=accidents)[name]["accident"]

    assert chosen("likeliest_scenario", cheap=(0.1, 10), dear=(0.1, 20)) == "dear"
    assert chosen("worst_scenario", rare=(0.1, 0), common=(0.2, 0)) == "common"
    assert chosen("worst_scenario", common=(0.5, 10), dear=(0.1, 20)) == "dear"


def test_the_sum_of_two_stocks_can_leave_even_the_lowest_class_open():
    def ukraine(chlorine):
        substances = {"ammonia": {"tonnes": 10}, "chlorine": {"tonnes": chlorine}}
        return assessed(substances=substances)["identification"]["ukraine"]

    # Class 3 begins at 12.5 t of ammonia, and at 4 t of chlorine.
    assert ukraine(0.7) == {"settled": True, "class": None, "at_least": None}
    assert ukraine(0.8) == {"settled": False, "class": None, "at_least": None}


def test_a_cas_number_and_an_entry_must_agree():
    ammonia = {"cas": "7664-41-7", "tonnes": 1}
    assert "entry 35" in refusal(substances={"s": ammonia | {"entry": 10}})
    found = assessed(substances={"s": ammonia | {"entry": 35}})["identification"]
    assert found["substances"]["s"]["entry"] == 35


def test_a_named_substance_of_no_group_counts_by_itself():
    found = assessed(substances={"s": {"entry": 35, "categories": [], "tonnes": 50}})
    assert found["identification"]["seveso"]["tier"] == "lower"


def test_a_ranking_gives_the_risk_of_the_most_exposed_person(tmp_path):
    staff = {key: {"at": [x, 0], "presence": 0.2} for key, x in (("a", 20), ("b", 10), ("c", 30))}
    fire = {"equipment": "u", "frequency": 1e-4, "scenarios": {"s": {"zone": {"decay": 0.1}}}}
    plant = {"equipment": {"u": {"at": [0, 0]}}, "staff": staff, "accidents": {"fire": fire}}
    [found] = declare.compare(written(tmp_path, plant)).to_dict()["facilities"]
    assert found["highest_individual_risk"] == close(1e-4 * 0.2 * math.exp(-1))
