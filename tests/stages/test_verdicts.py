import pytest

from tests.support import assessed, warned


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
        ("ukraine_2002", 10, 1e-3, "negligible"),  # "more than 10 deaths" is F(11)
        ("ukraine_2002", 11, 2e-5, "intolerable"),
    ],
)
def test_social_risk(criteria, count, frequency, verdict):
    figures = judged(criteria, frequency, **neighbours(count))["figures"]
    assert next(own["verdict"] for own in figures if own["measure"] == "societal") == verdict


def test_with_no_level_for_a_worker_that_of_the_workplace_holds():
    figures = judged("ukraine_2002", 2e-5, staff={"w": {"at": [1, 0], "presence": 0.2}})["figures"]
    assert [(f["measure"], f["verdict"], f["limit"], f["status"]) for f in figures[:2]] == [
        ("worker", "tolerable", 1e-5, "recalled"),
        ("workplace", "intolerable", 1e-5, "recalled"),
    ]


def injured(criteria, frequency):
    """The zone is far off, and the worker's risk is the frequency."""
    injury = {"personal": {"staff": ["w"], "lethality": 1}}
    return assessed(
        criteria=criteria,
        equipment={"u": {"at": [0, 0]}},
        staff={"w": {"at": [500, 0], "presence": 0.2}},
        accidents={
            "a": {"equipment": "u", "frequency": 1e-5, "scenarios": {"s": {"zone": {"decay": 1}}}},
            "shock": {"frequency": frequency, "scenarios": {"s": injury}},
        },
    )


@pytest.mark.parametrize(
    ("criteria", "frequency", "verdict"),
    [
        ("ukraine_2002", 5e-3, "intolerable"),
        ("ukraine_2002", 5e-6, "tolerable"),
        ("ukraine_2002", 5e-9, "negligible"),
        ({"workplace": {"intolerable": 1e-4, "negligible": 1e-6}}, 2e-4, "intolerable"),
    ],
)
def test_the_staffs_verdict_answers_for_a_workers_own_risk(criteria, frequency, verdict):
    assert injured(criteria, frequency)["verdicts"]["staff"] == verdict


def test_criteria_that_do_not_judge_the_staff_still_warn():
    result = injured("netherlands", 5e-3)
    assert result["verdicts"]["staff"] is None
    assert warned(result, "staff.w", "British limit")
    assert not warned(injured("netherlands", 5e-4), "British limit")


def test_the_publics_verdict_answers_for_a_neighbours_own_risk():
    social = {"societal": {"intolerable": 1e-5, "negligible": 1e-7, "deaths": 10}}
    assert judged(social, 1e-3, **neighbours(1))["public"] == "intolerable"


def test_the_users_own_levels():
    found = judged({"worker": {"intolerable": 1e-5}}, 2e-5, staff={"w": {"at": [1, 0]}})
    assert (found["staff"], found["figures"][0]["status"]) == ("intolerable", "own")


@pytest.mark.parametrize(
    ("frequency", "level", "grade"),
    [
        (1e-8, "absolutely_acceptable", "negligible"),
        (1.1e-8, "acceptable", "tolerable"),
        (1e-6, "acceptable", "tolerable"),
        (1.1e-6, "conditionally_acceptable", "tolerable"),
        (1e-5, "conditionally_acceptable", "tolerable"),
        (1.1e-5, "unacceptable", "intolerable"),
    ],
)
def test_order_627_is_the_default(frequency, level, grade):
    found = judged(None, frequency, staff={"w": {"at": [1, 0]}}, **neighbours(20))
    assert found["criteria"] == "ukraine"
    assert (found["staff_level"], found["public_level"]) == (level, level)
    assert (found["staff"], found["public"]) == (grade, grade)


def test_own_levels_over_order_627():
    own = {"set": "ukraine", "worker": {"intolerable": 1e-3}, "location": {"intolerable": 1e-7}}
    found = judged(own, 5e-7, staff={"w": {"at": [1, 0]}}, **neighbours(1))
    assert (found["staff"], found["staff_level"]) == ("tolerable", None)
    assert (found["public"], found["public_level"]) == ("intolerable", "unacceptable")
    own["worker"]["conditional"] = 1e-7
    found = judged(own, 5e-7, staff={"w": {"at": [1, 0]}})
    assert found["staff_level"] == "conditionally_acceptable"


@pytest.mark.parametrize(("frequency", "level"), [(1e-9, None), (1e-3, "unacceptable")])
def test_an_open_verdict_has_no_level(frequency, level):
    found = assessed(
        equipment={"u": {"at": [0, 0]}, "silo": {"at": [9, 9], "type": "silo"}},
        staff={"w": {"at": [0, 0]}},
        accidents={
            "a": {
                "equipment": "u",
                "frequency": frequency,
                "scenarios": {"s": {"zone": {"decay": 1}}},
            }
        },
    )["verdicts"]
    assert found["open"]
    assert found["staff_level"] == found["figures"][0]["level"] == level


@pytest.mark.parametrize(
    ("typed", "key"),
    [("Ukraine (order 627 of 2023)", "ukraine"), ("Ukraine (order 637 of 2002)", "ukraine_2002")],
)
def test_a_set_by_its_printed_name(typed, key):
    assert judged(typed, 1e-6)["criteria"] == key
