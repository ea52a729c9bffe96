import itertools
import math
import random

import pytest

import declare
from tests.support import (
    assessed,
    close,
    dossier,
    events,
    random_gates,
    refusal,
    truth_table,
    warned,
)


@pytest.mark.parametrize(
    ("accident", "probability", "frequency"),
    [
        ({"tree": "e"}, 0.2, -math.log(0.8)),
        ({"tree": "e", "period_hours": 876}, 0.2, -10 * math.log(0.8)),
        ({"tree": "e", "demands_per_year": 30}, 0.2, 6),
        ({"frequency": 0.5}, 1 - math.exp(-0.5), 0.5),
        ({"frequency": 1e-20}, 1e-20, 1e-20),
        ({"statistics": {"accidents": 3, "facilities": 20, "years": 5}}, 1 - math.e**-0.03, 0.03),
    ],
)
def test_probability_and_frequency(accident, probability, frequency):
    found = assessed(events=events(e=0.2), accidents={"a": accident})["accidents"]["a"]
    assert (found["probability"], found["frequency"]) == close((probability, frequency))


def test_an_empty_record_is_half_an_accident():
    result = assessed(
        accidents={"a": {"statistics": {"accidents": 0, "facilities": 20, "years": 5}}}
    )
    assert result["accidents"]["a"]["frequency"] == close(0.005)
    assert warned(result, "accidents.a.statistics", "Jeffreys")


def test_a_certain_accident_has_no_frequency():
    assert "demands_per_year" in refusal(events=events(e=1), accidents={"a": {"tree": "e"}})


def test_a_house_event_switches_a_branch_off():
    result = assessed(
        events=events(a=0.1, b=0.2) | {"winter": {"house": "no"}},
        gates={"cold": {"and": ["winter", "b"]}, "top": {"or": ["a", "cold"]}},
        accidents={"x": {"tree": "top"}},
    )
    assert result["accidents"]["x"]["probability"] == close(0.1)


@pytest.mark.parametrize("seed", range(15))
def test_stages_match_the_sum_over_all_combinations(seed):
    generator, stages, safe = random.Random(seed), [], 1.0
    for _ in range(2):
        systems = {key: generator.random() for key in "abcde"}
        rows = {
            frozenset(generator.sample("abcde", generator.randint(0, 3))): generator.random()
            for _ in range(5)
        }
        chance = 0.0
        for state, weight in truth_table(systems, {}):
            failed = frozenset(key for key in systems if state[key])
            contained = max((p for own, p in rows.items() if own <= failed), default=0)
            chance += weight * rows.get(failed, contained)
        safe *= 1 - chance
        listed = [{"failed": sorted(own), "probability": p} for own, p in rows.items()]
        stages.append({"systems": systems, "accident_if": listed})
    found = assessed(accidents={"x": {"stages": stages}})["accidents"]["x"]
    assert found["probability"] == close(1 - safe)


def test_thirty_systems_are_not_enumerated():
    rows = [{"failed": [f"s{n}", f"s{n + 15}"], "probability": 0.5} for n in range(15)]
    stage = {"systems": {f"s{n}": 0.1 for n in range(30)}, "accident_if": rows}
    found = assessed(accidents={"x": {"stages": [stage]}})["accidents"]["x"]
    assert found["probability"] == close(0.5 * (1 - 0.99**15))


@pytest.mark.parametrize("seed", range(15))
def test_branches_are_conditioned_on_the_accidents_tree(seed):
    generator = random.Random(seed)
    odds = {f"e{n}": generator.uniform(0.05, 0.6) for n in range(6)}
    gates = random_gates(generator, odds, 6, negation=seed % 2)
    ways = list(itertools.product((True, False), repeat=2))
    accident = {
        "tree": "top",
        "demands_per_year": 10,
        "branches": {"p": {"tree": "g3"}, "q": {"tree": "e0"}, "r": {"probability": 0.3}},
        "scenarios": {f"{p}{q}": {"when": {"p": p, "q": q, "r": q}} for p, q in ways},
    }
    found = assessed(events=events(**odds), gates=gates, accidents={"x": accident})
    for p, q in ways:
        joint = sum(
            weight
            for state, weight in truth_table(odds, gates)
            if state["top"] and (state["g3"], state["e0"]) == (p, q)
        )
        own = found["accidents"]["x"]["scenarios"][f"{p}{q}"]
        assert own["frequency"] == close(10 * joint * (0.3 if q else 0.7))


def test_a_barrier_can_guard_a_branch():
    accident = {
        "frequency": 0.01,
        "branches": {"lit": {"probability": 0.4}},
        "scenarios": {"fire": {"when": {"lit": "yes"}}, "spill": {"when": {"lit": "no"}}},
    }
    measure = {"barrier": {"guards": ["x.lit"], "probability": 0.25}}
    plant = dossier(accidents={"x": accident}, measures={"m": measure})
    found = declare.assess(plant, measures="m").to_dict()["accidents"]["x"]["scenarios"]
    assert (found["fire"]["frequency"], found["spill"]["frequency"]) == close((0.001, 0.009))


def test_scenarios_that_can_both_happen_are_refused():
    branches = {"p": {"probability": 0.5}, "q": {"probability": 0.5}}
    scenarios = {"one": {"when": {"p": "yes"}}, "two": {"when": {"q": "yes"}}}
    accident = {"frequency": 1, "branches": branches, "scenarios": scenarios}
    assert "can both happen" in refusal(accidents={"x": accident})
