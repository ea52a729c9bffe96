import math

from scipy.stats import lognorm, norm

import declare
from tests.support import close, dossier

Z95 = norm.ppf(0.95)
PLANT = dossier(
    criteria={"worker": {"intolerable": 3e-7}},
    staff={"w": {}},
    events={
        "pump": {"probability": 1e-3, "error_factor": 3},
        "valve": {"probability": 2e-4, "error_factor": 5},
        "sure": {"probability": 1},
    },
    gates={"left": {"and": ["pump", "valve", "sure"]}, "top": {"and": ["left", "pump"]}},
    accidents={
        "a": {"tree": "top", "scenarios": {"s": {"personal": {"staff": ["w"], "lethality": 1}}}}
    },
)


def law(mean, *factors):
    sigma = math.hypot(*(math.log(factor) / Z95 for factor in factors))
    return lognorm(sigma, scale=mean * math.exp(-(sigma**2) / 2))


def spread_of(law):
    return {"mean": law.mean(), "p05": law.ppf(0.05), "p50": law.median(), "p95": law.ppf(0.95)}


def test_a_product_of_lognormals_is_lognormal():
    result, product = declare.assess(PLANT, samples=100_000).to_dict(), law(2e-7, 3, 5)
    for found in (
        result["accidents"]["a"]["uncertainty"],
        result["staff"]["w"]["uncertainty"],
        result["uncertainty"]["collective_risk"],
        result["uncertainty"]["social_risk"]["1"],
    ):
        assert found == close(spread_of(product), 0.02)
    assert result["verdicts"]["figures"][0]["chance_intolerable"] == close(product.sf(3e-7), 0.02)


def test_the_tornado_and_the_inputs_taken_as_exact():
    found = declare.assess(PLANT, samples=100).to_dict()["uncertainty"]
    low, high = law(2e-7, 5).ppf([0.05, 0.95])
    assert found["swings"][0] == close({"input": "events.valve", "low": low, "high": high}, 1e-6)
    assert found["taken_as_exact"] == ["events.sure"]


def test_a_given_frequency():
    plant = dossier(accidents={"a": {"frequency": 1e-4, "error_factor": 10}})
    found = declare.assess(plant, samples=50_000).to_dict()["accidents"]["a"]
    assert found["frequency_uncertainty"] == close(spread_of(law(1e-4, 10)), 0.01)


def test_a_probability_is_cut_at_one():
    plant = dossier(
        events={"e": {"probability": 0.6, "error_factor": 10}},
        accidents={"a": {"tree": "e", "demands_per_year": 1}},
    )
    assert (
        declare.assess(plant, samples=1000).to_dict()["accidents"]["a"]["uncertainty"]["p95"] == 1
    )


def test_the_seed_decides_the_result():
    first, again, other = (declare.assess(PLANT, samples=200, seed=s).to_dict() for s in (1, 1, 2))
    assert first == again != other
