"""Thresholds are those of Annex I to Directive 2012/18/EU."""

import pytest

from tests.support import assessed, close, refusal, warned

AMMONIA, CHLORINE = {"cas": "7664-41-7"}, {"cas": "7782-50-5"}


def identified(*stocks):
    substances = {f"s{n}": own | {"tonnes": tonnes} for n, (own, tonnes) in enumerate(stocks)}
    return assessed(substances=substances)["identification"]


@pytest.mark.parametrize(
    ("tonnes", "tier", "number"),
    [(12, "none", None), (49.9, "none", 3), (50, "lower", 2), (200, "upper", 1)],
)
def test_ammonia(tonnes, tier, number):
    found = identified((AMMONIA, tonnes))
    assert found["seveso"]["tier"] == tier
    assert found["ukraine"] == {"settled": True, "class": number, "at_least": number}


def test_two_poisons_add_up():
    found = identified((AMMONIA, 30), (CHLORINE, 5))["seveso"]
    assert found["tier"] == "lower"
    assert found["sums"]["health"] == close({"lower": 30 / 50 + 5 / 10, "upper": 30 / 200 + 5 / 25})


def test_a_sum_that_is_one_on_paper_counts():
    toxic = {"categories": ["H2"]}
    assert 35 / 50 + 10 / 50 + 5 / 50 < 1
    assert identified((toxic, 35), (toxic, 10), (toxic, 5))["seveso"]["tier"] == "lower"


def test_groups_do_not_add():
    found = identified(({"categories": ["H2"]}, 40), ({"categories": ["P2"]}, 8))
    assert found["seveso"]["tier"] == "none"


def test_the_lowest_threshold_of_a_group_is_taken():
    found = identified(({"categories": ["H1", "H2"]}, 4))
    assert found["seveso"]["sums"]["health"]["lower"] == close(4 / 5)


def test_two_per_cent_is_ignored_only_if_isolated():
    def health(isolated):
        return identified((AMMONIA | {"isolated": isolated}, 1))["seveso"]["sums"]["health"][
            "lower"
        ]

    assert (health("no"), health("yes")) == (0.02, 0)


def test_an_unknown_ukrainian_threshold_is_not_guessed():
    toxic = {"categories": ["H2"]}
    assert identified((toxic, 60))["ukraine"]["settled"] is False
    assert identified((toxic | {"class_tonnes": [200, 50, 10]}, 60))["ukraine"]["class"] == 2


def test_what_cannot_be_placed_is_refused():
    assert "'entry'" in refusal(substances={"n": {"cas": "6484-52-2", "tonnes": 100}})
    assert "'categories'" in refusal(substances={"mystery": {"tonnes": 100}})


def test_equipment_that_holds_more_than_is_declared():
    result = assessed(
        substances={"ammonia": {"tonnes": 10}},
        equipment={"u": {"substance": "ammonia", "tonnes": 60}},
    )
    assert result["identification"]["seveso"]["tier"] == "lower"
    assert warned(result, "60 t", "10 t")
