import math

import numpy as np
import pytest

import declare
from declare.assessment import run_stages
from tests.support import EXAMPLES, SHOCK, WORKSHOP, assessed, close, dossier, refusal, warned

EVERYWHERE = {"profile": [[1000, 0.5]]}


def plant(scenarios, staff, **more):
    accident = {"equipment": "u", "frequency": 1e-4, "scenarios": scenarios}
    return {"equipment": {"u": {"at": [0, 0]}}, "accidents": {"a": accident}, "staff": staff} | more


def test_two_people_at_known_points():
    result = assessed(
        **plant(
            {"s": {"share": 0.5, "loss": 2e6, "zone": {"decay": 0.1, "peak": 0.8}}},
            {"near": {"at": [3, 4], "presence": 0.2}, "far": {"at": [0, 20], "presence": 0.3}},
            facility={"name": "P", "routine_loss": {"pollution_charges": 30, "other": 7}},
        )
    )
    near, far = 0.2 * 0.8 * math.exp(-0.5), 0.3 * 0.8 * math.exp(-2)
    assert result["staff"]["near"] == close(
        {"individual_risk": 5e-5 * near, "location_risk": 5e-5 * near / 0.2}
    )
    assert result["collective_risk"] == close(5e-5 * (near + far))
    assert result["social_risk"] == close(
        {"1": 5e-5 * (near + far - near * far), "2": 5e-5 * near * far}
    )
    assert (result["accident_loss"], result["total_loss"]) == close((100, 137))


def test_the_workshop_matches_a_sum_over_a_fine_raster():
    x, y = np.meshgrid(*[np.arange(-60, 130, 0.1) + 0.05] * 2)
    result = declare.assess(declare.load(WORKSHOP))
    r, other = np.hypot(x - 20, y - 15), np.hypot(x - 48, y - 30)
    risk = result.frequencies["rupture"] * (0.3 * np.exp(-0.25 * r) + 0.24 * np.exp(-0.08 * r))
    risk += 5e-6 * np.exp(-0.02 * other)
    density = np.exp(-((x - 35) ** 2 + (y - 22) ** 2) / 162) / (162 * math.pi)
    assert result.individual_risks["fitter"] == close(0.2 * (risk * density).sum() * 0.01, 1e-4)


def test_a_personal_accident_kills_one_at_a_time():
    result = declare.assess(declare.load(SHOCK)).to_dict()
    frequency = -math.log1p(-9.918160e-6)
    assert result["staff"]["electrician"]["individual_risk"] == close(0.15 * frequency, 1e-6)
    assert result["social_risk"] == close({"1": 12 * 0.15 * frequency}, 1e-6)
    injuries = result["accidents"]["shock"]["scenarios"]["injury"]["injuries_per_1000_workers"]
    assert injuries == close(1000 * frequency, 1e-6)


def test_people_of_two_shifts_never_die_together():
    staff = {key: {"at": [1, 1], "shift": key} for key in ("early", "late")}
    shifts = {"early": {"share": 0.3, "period": "day"}, "late": {"share": 0.2}}
    result = assessed(**plant({"s": {"zone": EVERYWHERE}}, staff, shifts=shifts))
    assert result["social_risk"] == close({"1": 1e-4 * 0.5 * (0.3 + 0.2)})


def test_a_crew_of_one_shift_is_there_together():
    staff = {"crew": {"at": [1, 1], "shift": "day", "count": 2}}
    result = assessed(**plant({"s": {"zone": EVERYWHERE}}, staff, shifts={"day": {"share": 0.3}}))
    assert result["social_risk"]["2"] == close(1e-4 * 0.3 * 0.25)


def test_staff_and_public_apart_and_together():
    village = {"count": 2, "polygon": [[10, 0], [50, 0], [50, 40]]}
    result = assessed(
        **plant({"s": {"zone": EVERYWHERE}}, {"w": {"at": [1, 1]}}, population={"v": village})
    )
    assert result["social_risk_staff"] == close({"1": 5e-5})
    assert result["social_risk_public"] == close({"1": 7.5e-5, "2": 2.5e-5})
    assert result["social_risk"] == close({"1": 8.75e-5, "2": 5e-5, "3": 1.25e-5})


@pytest.mark.parametrize("path", [*EXAMPLES, WORKSHOP], ids=lambda path: path.stem)
def test_the_f_n_curve_sums_to_the_collective_risk(path):
    risk = run_stages(declare.load(path)).risk
    for whose, roles in (("everyone", ("staff", "public")), ("staff", ("staff",))):
        assert risk.social(whose).sum() == close(risk.collective_of(*roles), 1e-6)


def test_loss_curve_extremes_and_matrix():
    scenarios = {
        "small": {"share": 0.9, "loss": 10, "zone": {"decay": 1}},
        "large": {"share": 0.01, "loss": 1000, "zone": EVERYWHERE},
    }
    sections = plant(scenarios, {"w": {"at": [10, 0], "count": 4}})
    result = assessed(**sections)
    assert result["loss_curve"] == [
        close({"loss": 10, "frequency": 9.1e-5}),
        close({"loss": 1000, "frequency": 1e-6}),
    ]
    assert result["likeliest_scenario"]["scenario"] == "small"
    assert result["worst_scenario"]["scenario"] == "large"
    assert set(run_stages(dossier(**sections)).risk.matrix) == {(-5, 0), (-6, 3)}


def test_a_contour_passes_the_fence_by_the_closed_form():
    sections = plant({"s": {"zone": {"decay": 0.02}}}, {}, site={"length": 100, "width": 100})
    sections["equipment"]["u"]["at"] = [50, 50]
    risk_map = run_stages(dossier(**sections)).risk_map
    assert risk_map.past_fence(1e-6) == close(math.log(100) / 0.02 - 50, 1e-3)
    assert risk_map.highest_at_fence == close(1e-4 * math.exp(-1))


def test_a_risk_that_was_not_assessed_is_not_zero():
    result = assessed(accidents={"a": {"frequency": 0.1}}, staff={"w": {}})
    assert result["collective_risk"] is None
    assert result["staff"]["w"]["individual_risk"] is None


def test_nobody_drops_out_for_want_of_a_position():
    assert "staff.lost" in refusal(**plant({"s": {"zone": EVERYWHERE}}, {"lost": {}}))


def test_a_zone_with_nobody_in_the_dossier_is_warned_of():
    assert warned(assessed(**plant({"s": {"zone": EVERYWHERE}}, {})), "nobody is listed")
