import pytest

from tests.support import assessed


def judged(criteria, frequency, **people):
    scenario = {"zone": {"profile": [[100, 1]]}}
    return assessed(
        criteria=criteria,
        equipment={"u": {"at": [0, 0]}},
        accidents={"a": {"equipment": "u", "frequency": frequency, "scenarios": {"s": scenario}}},
        **people,
    )["verdicts"]


def neighbours(count):
    return {"population": {"v": {"count": count, "at": [10, 0]}}}


@pytest.mark.parametrize(
    ("frequency", "staff", "public"),
    [
        (1e-6, "negligible", "negligible"),
        (1e-4, "tolerable", "tolerable"),
        (2e-4, "tolerable", "intolerable"),
        (2e-3, "intolerable", "intolerable"),
    ],
)
def test_workers_and_the_public_are_judged_apart(frequency, staff, public):
    found = judged("uk", frequency, staff={"w": {"at": [1, 0]}}, **neighbours(1))
    assert found["staff"] == staff
    assert next(f["verdict"] for f in found["figures"] if f["measure"] == "public") == public


@pytest.mark.parametrize(
    ("criteria", "count", "frequency", "verdict"),
    [
        ("netherlands", 100, 0.9e-7, "tolerable"),  # 1e-3 / N²
        ("netherlands", 100, 1.1e-7, "intolerable"),
        ("hong_kong", 1001, 1e-12, "intolerable"),
        ("ukraine", 10, 1e-3, "negligible"),  # "more than 10 deaths" is F(11)
        ("ukraine", 11, 2e-5, "intolerable"),
    ],
)
def test_social_risk(criteria, count, frequency, verdict):
    figures = judged(criteria, frequency, **neighbours(count))["figures"]
    assert next(own["verdict"] for own in figures if own["measure"] == "societal") == verdict


def test_ukraine_has_no_level_for_a_worker():
    figures = judged("ukraine", 2e-5, staff={"w": {"at": [1, 0], "presence": 0.2}})["figures"]
    assert [(f["measure"], f["verdict"], f["binding"], f["status"]) for f in figures[:2]] == [
        ("worker", "tolerable", False, "unofficial"),
        ("workplace", "intolerable", True, "recalled"),
    ]


def test_the_users_own_levels():
    found = judged({"worker": {"intolerable": 1e-5}}, 2e-5, staff={"w": {"at": [1, 0]}})
    assert (found["staff"], found["figures"][0]["status"]) == ("intolerable", "own")
