"""Each warning comes where it should, and not for the sound dossier next to it."""

import math
import re

import pytest

from tests.support import assessed, close, warned

WEARS = {"life": {"distribution": "weibull", "shape": 2, "scale_hours": 1e5}}
TESTED = {"failure_rate": 1e-6, "test_interval_hours": 1000}


def tree(gate="or", accident=None, **events):
    return {
        "events": events,
        "gates": {"top": {gate: list(events)}},
        "accidents": {"x": {"tree": "top"} | (accident or {})},
    }


def stage(**odds):
    """By the letters of the systems that have failed."""
    rows = [{"failed": list(failed), "probability": p} for failed, p in odds.items()]
    stages = [{"systems": dict.fromkeys("abc", 0.1), "accident_if": rows}]
    return {"accidents": {"x": {"stages": stages}}}


def log(failures, fit="rate"):
    failed = [1e5 + 1e4 * n for n in range(failures)]
    return tree(e={"failure_log": {"fit": fit, "failed_hours": failed, "survived_hours": [3e5]}})


def given(**accident):
    return {"accidents": {"x": accident}}


def record(accidents):
    return given(statistics={"accidents": accidents, "facilities": 10, "years": 10})


def stock(held):
    unit = {"substance": "ammonia", "tonnes": held}
    return {"substances": {"ammonia": {"tonnes": 100}}, "equipment": {"u": unit}}


def zoned(zone=None, **more):
    scenarios = {"s": {"zone": zone or {"decay": 1}}}
    accident = given(equipment="u", frequency=1e-5, scenarios=scenarios)
    return accident | {"equipment": {"u": {"at": [0, 0]}}} | more


def worker(at=(1, 1), **own):
    staff = {"w": {"at": list(at), "presence": 0.2} | own}
    return zoned(staff=staff, site={"length": 100, "width": 50})


CASES = {
    "lower probability": (
        [stage(a=0.5, ab=0.4)],
        [stage(a=0.4, ab=0.5), stage(a=0.5, ab=0.5), stage(a=0.5, bc=0.4)],
    ),
    "age has no effect": (
        [tree(e=own | {"age_hours": 10}) for own in ({"probability": 0.1}, {"mtbf_hours": 1e5})],
        [tree(e=WEARS | {"age_hours": 10}), tree(e={"mtbf_hours": 1e5})],
    ),
    "half a failure": ([log(0)], [log(1)]),
    "so few failures": ([log(9, "weibull")], [log(10, "weibull"), log(9)]),
    "half an accident": ([record(0)], [record(1)]),
    "unavailability of a tested device": (
        [tree(a=TESTED)],
        [tree(a=TESTED, b=WEARS), tree(accident={"demands_per_year": 1}, a=TESTED)],
    ),
    "tested together": (
        [tree("and", a=TESTED, b=TESTED)],
        [
            tree("or", a=TESTED, b=TESTED),
            tree("and", a=TESTED, b=TESTED | {"test_interval_hours": 700}),
        ],
    ),
    "read as the chance in the period": (
        [tree(e=WEARS | {"hours": 24})],
        [tree(accident={"period_hours": 24}, e=WEARS | {"hours": 24})],
    ),
    "already for a year": (
        [given(frequency=0.1, demands_per_year=5)],
        [tree(accident={"demands_per_year": 5}, e={"probability": 0.1})],
    ),
    "impossible as it is written": ([tree(e={"probability": 0})], [tree(e={"probability": 1e-30})]),
    "very many": ([given(frequency=10.5)], [given(frequency=10)]),
    "looks like a yearly rate": (
        [tree(e={"failure_rate": 1e-3})],
        [tree(e={"failure_rate": 9e-4})],
    ),
    "more than the 100 t declared": ([stock(100.5)], [stock(100)]),
    "the equipment holds": ([stock(89.5)], [stock(90)]),
    "nobody is listed": ([worker(count=0), zoned(points={"p": {"at": [1, 1]}})], [worker()]),
    "off the site": (
        [worker(at) for at in ((-0.5, 1), (1, -0.5), (100.5, 1), (1, 50.5))],
        [worker((0, 0)), worker((100, 50))],
    ),
    "full-time job": ([worker(presence=0.36)], [worker(presence=0.35)]),
    "misses an observation": (
        [zoned({"observed": [[10, 0.9], [20, 0.9], [30, 0.9], [35, 0.05], [40, 0.01]]})],
        [zoned({"observed": [[10, 0.5], [20, 0.25], [30, 0.12]]})],
    ),
}


@pytest.mark.parametrize("words", CASES)
def test_a_warning_comes_only_where_it_is_due(words):
    doubtful, sound = CASES[words]
    found = [warned(assessed(**sections), words) for sections in doubtful + sound]
    assert found == [True] * len(doubtful) + [False] * len(sound)


def test_a_poor_fit_says_by_how_much_it_misses():
    observed = [[10, 0.9], [20, 0.9], [30, 0.9], [35, 0.05], [40, 0.01]]
    result = assessed(**zoned({"observed": observed}))
    fit = result["accidents"]["x"]["scenarios"]["s"]["zone"]
    miss = max(abs(fit["peak"] * math.exp(-fit["decay"] * r) - seen) for r, seen in observed)
    [said] = re.findall(r"misses an observation by ([\d.]+)", " ".join(result["warnings"]))
    assert float(said) == close(miss, 0.01)
