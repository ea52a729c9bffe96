"""Areas and fences, against closed forms and against points."""

import math

import numpy as np
import pytest

from declare.assessment import run_stages
from tests.support import assessed, close, dossier

TOWN = [[0, -5000], [8000, -5000], [8000, 5000], [0, 5000]]
ROSE = [0.04] * 6 + [0.12, 0.4, 0.12] + [0.04] * 3


def zones(*own, **more):
    """Each is a source and a zone, at 1e-4 a year."""
    return {
        "equipment": {f"u{n}": {"at": at} for n, (at, _) in enumerate(own)},
        "accidents": {
            f"a{n}": {"equipment": f"u{n}", "frequency": 1e-4, "scenarios": {"s": {"zone": zone}}}
            for n, (_, zone) in enumerate(own)
        },
    } | more


def disc(radius):
    return {"profile": [[radius, 1]]}


def in_town(*own):
    people = {"town": {"count": 1000, "polygon": TOWN}}
    return assessed(**zones(*own, population=people))["population"]["town"]


def test_a_small_zone_at_the_edge_of_a_large_area():
    found = in_town(([-10, 137], disc(20)))
    segment = 20**2 * math.acos(0.5) - 10 * math.sqrt(20**2 - 10**2)
    assert found["individual_risk"] == close(1e-4 * segment / 8e7, 1e-3)
    assert found["highest_individual_risk"] == found["location_risk"] == close(1e-4)


@pytest.mark.parametrize(("at", "share"), [([0, 137], 0.5), ([4000, 137], 1), ([0, 5000], 0.25)])
def test_a_decay_over_an_area_is_its_integral(at, share):
    expected = 1e-4 * share * 2 * math.pi / 0.2**2 / 8e7
    assert in_town((at, {"decay": 0.2}))["individual_risk"] == close(expected, 1e-6)


def test_a_computed_zone_at_the_edge_of_a_large_area():
    """With an even rose, a half plane through the source has half of what the whole has."""
    unit = {"type": "pressure_vessel", "substance": "propane", "tonnes": 0.05}

    def deaths(at):
        people = {"town": {"count": 1000, "polygon": TOWN}}
        return assessed(equipment={"u": unit | {"at": at}}, population=people)["collective_risk"]

    assert deaths([0, 137]) == close(deaths([4000, 137]) / 2, 1e-3)
    assert deaths([0, 137]) > 0


def test_the_worst_point_may_be_where_zones_just_overlap():
    found = in_town(([1000, 137], disc(700.1)), ([2400, 137], disc(700)))
    assert found["location_risk"] == close(2e-4)


def test_the_worst_point_may_be_a_thin_ring():
    ring = {"profile": [[0, 0], [300, 0], [300.5, 0.8], [301, 0]]}
    assert in_town(([4000, 0], ring))["location_risk"] == close(0.8e-4, 1e-5)


def test_the_worst_point_under_a_strong_rose_is_no_better_than_a_fine_scan():
    edge = {f"p{y}": {"count": 1, "at": [100, y]} for y in range(-400, 401, 4)}
    area = {"count": 100, "polygon": [[100, -700], [900, -700], [900, 700], [100, 700]]}
    result = assessed(
        equipment={
            "t": {"at": [0, 0], "type": "pressure_vessel", "substance": "chlorine", "tonnes": 3}
        },
        weather={"wind_from": ROSE},
        population={"town": area} | edge,
        criteria="ukraine_2002",
    )
    town = result["population"].pop("town")
    for key in ("highest_individual_risk", "location_risk"):
        scanned = max(own[key] for own in result["population"].values())
        assert scanned <= town[key] * (1 + 1e-4)
    # The verdicts work the figures out afresh, for a person who stands at the point found.
    judged = {
        f["measure"]: f["value"]
        for f in result["verdicts"]["figures"][::-1]
        if f["subject"] == "town"
    }
    assert judged["public"] == close(town["highest_individual_risk"], 1e-6)
    assert judged["location"] == close(town["location_risk"], 1e-6)


def on_large_site(*own):
    return run_stages(dossier(**zones(*own, site={"length": 9000, "width": 6000}))).risk_map


def test_a_small_zone_on_the_fence_of_a_large_site():
    found = on_large_site(([1237, 4], {"decay": 0.5}), ([4000, 3000], {"decay": 0.01}))
    assert found.highest_at_fence == close(1e-4 * math.exp(-2), 1e-6)
    assert found.past_fence(1e-6) == close(math.log(100) / 0.5 - 4, 1e-3)


def test_a_small_zone_beyond_the_fence():
    found = on_large_site(([-300, -400], disc(3)))
    assert found.past_fence(1e-5) == close(503, 0.02)


def test_a_small_zone_shows_on_the_map_of_a_large_site():
    found = on_large_site(([1237, 2011], disc(8)))
    [[ring]] = found.grid(found.site).areas_above(1e-5)
    assert np.hypot(*(ring - [1237, 2011]).T).tolist() == close([8] * len(ring), 0.25)
