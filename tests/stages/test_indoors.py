import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import ndtr

from declare.assessment import run_stages
from declare.methods.harm.shelter import dose_share
from declare.stages.consequences import zones
from declare.studies.simulation import run
from tests.stages.test_routes import leaks
from tests.support import assessed, close, dossier, warned


def box(west, south, east, north):
    return ((west, south), (east, south), (east, north), (west, north))


def indoor_dose(passage, changes, power):
    """Under a cloud of concentration 1, over 30 minutes."""
    state = [0.0, 0.0]
    for outside, span in ((1, (0, passage)), (0, (passage, 1800.000001))):
        state = solve_ivp(
            lambda _, c, outside=outside: [changes / 3600 * (outside - c[0]), abs(c[0]) ** power],
            span,
            state,
            rtol=1e-9,
            atol=1e-18,
        ).y[:, -1]
    return state[1]


@pytest.mark.parametrize("passage", [20, 600, 1800])
@pytest.mark.parametrize(("changes", "power"), [(0.5, 1), (2, 2.75), (200, 2)])
def test_the_dose_indoors_follows_the_differential_equation(passage, changes, power):
    found = dose_share(np.array([passage]), changes, power)[0] * passage
    assert found == close(indoor_dose(passage, changes, power), 0.003)


def test_a_building_shelters_those_who_name_it_by_its_air_changes():
    office = {"polygon": box(90, -5, 110, 5), "height": 3, "air_changes_per_hour": 2}
    staff = {"in": {"building": "o"}, "flat": {"at": [100, 0], "indoors": 1}}
    houses = {"v": {"polygon": box(100, -5, 105, 5), "building": "o", "count": 2}}
    sections = leaks([{"at": [0, 0]}], buildings={"o": office}, staff=staff, population=houses)
    sections["weather"] = sections["weather"] | {"wind_from": [0.25] * 4}
    stages = run_stages(dossier(**sections))
    [(_, impact)] = stages.risk.outcomes[0].zone.impacts
    angles, probit = np.linspace(-math.pi, math.pi, 5000), impact.harm.poison.probit
    passage = min(impact.cloud.passage(np.array([100.0]))[0], 1800)
    load = impact.harm.toxic_load(100 * np.cos(angles), 100 * np.sin(angles)) + 1e-99
    load *= indoor_dose(passage, 2, probit.n) / passage
    expected = 1e-4 * ndtr(probit.a + probit.b * np.log(load) - 5).mean()
    risk = stages.risk
    assert risk.individual("staff", "in") == close(expected, 0.02)
    assert risk.individual("dwelling", "v") == close(expected, 0.02)
    assert risk.individual("staff", "flat") == close(0.1 * risk.location("workplace", "flat"))
    assert run.simulate(stages, 20_000).largest_miss < 4


def filled(monkeypatch, lethality, room, place=None, **more):
    """A leak whose zone has this interior."""
    whole = zones.ComputedZone.__init__

    def made(self, *given, **named):
        whole(self, *given, **named)
        object.__setattr__(self, "interior", zones.Interior(room, lethality, "b"))

    monkeypatch.setattr(zones.ComputedZone, "__init__", made)
    buildings = {"b": {"polygon": room, "height": 4}}
    return run_stages(dossier(**leaks([place or {"at": [0, 0]}], buildings=buildings, **more)))


def test_an_interior_kills_by_the_share_that_is_within(monkeypatch):
    stages = filled(
        monkeypatch,
        0.8,
        box(9000, 0, 9020, 10),
        staff={
            "named": {"building": "b", "indoors": 0.25},
            "unnamed": {"at": [9001, 1]},
            "roaming": {"at": [9000, 5], "spread": 5},
        },
        population={
            "area": {"polygon": box(9010, 0, 9110, 20), "count": 1},
            "road": {"route": [[8900, 5], [9300, 5]], "count": 1},
        },
    )
    risk, whole = stages.risk, 0.8e-4
    assert risk.individual("staff", "named") == close(0.25 * whole)
    assert risk.individual("staff", "unnamed") == close(whole)
    share = (ndtr(4) - 0.5) * (ndtr(1) - ndtr(-1))
    assert risk.individual("staff", "roaming") == close(share * whole, 1e-3)
    for key in ("area", "road"):
        assert risk.individual("public", key) == close(0.05 * whole, 1e-3)
        assert risk.individual("dwelling", key) == close(whole)
    assert stages.risk_map.at(np.array([9005.0, 8999]), np.ones(2)).tolist() == close([whole, 0])


@pytest.mark.parametrize("place", [{"at": [0, 0]}, {"route": [[0, -20], [0, 20]]}])
@pytest.mark.parametrize("lethality", [0.0, 0.3])
def test_in_an_interior_the_field_counts_where_it_is_deadlier(monkeypatch, lethality, place):
    staff = {
        "named": {"building": "b"},
        "part": {"building": "b", "spread": 6, "indoors": 0.5},
        "roaming": {"at": [40, 0], "spread": 10, "indoors": 1},
    }
    stages = filled(monkeypatch, lethality, box(40, -10, 60, 10), place, staff=staff)
    named = stages.risk.individual("staff", "named")
    assert named == close(stages.risk.location("workplace", "named"))
    assert named > 1e-4 * lethality
    assert stages.risk_map.at(np.array([50.0]), np.zeros(1))[0] == close(named, 0.005)
    assert run.simulate(stages, 20_000).largest_miss < 4


def test_a_workplace_and_its_building_should_agree():
    buildings = {"b": {"polygon": box(-5, -5, 5, 5), "height": 4}}
    sections = leaks([{"at": [0, 0], "building": "b"}], buildings=buildings)
    sections["buildings"]["b"]["air_changes_per_hour"] = 4
    staff = {"a": {"at": [1, 1]}, "b": {"at": [9, 9], "building": "b"}, "c": {"building": "b"}}
    found = assessed(**sections, staff=staff)
    assert warned(found, "staff.a", "does not name it")
    assert warned(found, "staff.b", "outside the building")
    assert not warned(found, "staff.c", "building")
