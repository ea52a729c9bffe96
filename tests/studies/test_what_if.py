import pytest

import declare
from tests.support import SHOCK, WORKSHOP, cli, close, dossier, events, warned

PLANT = {
    "events": events(a=0.1, b=0.2),
    "gates": {"top": {"and": ["a", "b"]}},
    "staff": {"w": {}},
    "accidents": {
        "x": {
            "tree": "top",
            "demands_per_year": 1,
            "scenarios": {"s": {"loss": 1e5, "personal": {"staff": ["w"], "lethality": 0.5}}},
        }
    },
}


def taking(measures, *keys, **more):
    return declare.assess(dossier(**PLANT, measures=measures, **more), measures=keys)


def test_an_rcd_backs_up_the_earthing():
    result = cli("assess", SHOCK, "--json").json
    assert result["measures"]["rcd"]["accidents"]["shock"]["probability"] == close(
        7.488421e-6, 1e-6
    )


def test_each_measure_comes_on_top_of_those_taken():
    on_top = cli("assess", SHOCK, "--json", "--with", "rcd").json["measures"]["interlock"]
    both = cli("assess", SHOCK, "--json", "--with", "interlock", "--with", "rcd").json
    assert on_top["collective_risk"] == close(both["collective_risk"])
    assert both["accidents"]["shock"]["probability"] == close(
        9.918e-6 - 2.43e-6 - 0.99 * 3.99e-6, 1e-3
    )


def test_one_barrier_on_two_things_is_one_event():
    barrier = {"guards": ["a", "b"], "probability": 0.1, "common_cause": 0.2}
    found = taking({"m": {"barrier": barrier}}, "m").probabilities["x"]
    assert found == close(0.02 * (0.2 + 0.8 * 0.1))


def test_a_setting_gives_what_an_edited_dossier_gives():
    data = declare.load(WORKSHOP).plain()
    data["staff"]["fitter"] |= {"at": [5, 36], "spread": 3}
    moved = declare.assess(declare.load(WORKSHOP), measures="move_fitter")
    assert moved.individual_risks == declare.assess(dossier(**data)).individual_risks


@pytest.mark.parametrize(
    ("measures", "words"),
    [
        ({"m": {"set": {"events.a.probability": 2}}}, "outside 0 to 1"),
        ({"m": {"set": {"events.aa.probability": 0.1}}}, "did you mean 'a'"),
        (
            {key: {"set": {"events.a.probability": p}} for key, p in (("m", 0.01), ("n", 0.02))},
            "differently",
        ),
    ],
)
def test_what_cannot_be_set(measures, words):
    with pytest.raises(declare.DossierError, match=words):
        taking(measures, *measures)


def test_worth():
    measure = {"cost": 5000, "cost_per_year": 300, "life_years": 10}
    measure["barrier"] = {"guards": ["a"], "probability": 0.1}
    facility = {"name": "P", "discount_rate": 0.08}
    found = taking({"m": measure}, facility=facility).to_dict()["measures"]["m"]
    annuity = sum(1.08**-year for year in range(1, 11))
    assert (found["avoided_loss"], found["deaths_averted"]) == close((1800, 0.009))
    assert found["cost_per_death_averted"] == close((5000 / annuity + 300 - 1800) / 0.009)
    assert 1500 * (1 - 1.08 ** -found["payback_years"]) / 0.08 == close(5000)


def test_a_measure_that_moves_risk_to_someone_else_is_flagged():
    data = declare.load(WORKSHOP).plain()
    data["measures"] = {"m": {"set": {"equipment.compressor.at": [58, 2]}}}
    result = declare.assess(dossier(**data)).to_dict()
    assert result["measures"]["m"]["raises_risk_of"] == ["staff.guard"]
    assert warned(result, "measures.m", "raises")
