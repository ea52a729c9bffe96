import math

import numpy as np
import pytest

from declare.assessment import run_stages
from tests.support import assessed, close, dossier, refusal, warned

D5 = {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}
BEARINGS = np.radians(np.arange(0, 360, 7.0))


def leak(rose=(0.25,) * 4, classes=D5, **more):
    accident = {"equipment": "u", "frequency": 1e-4, "release": {"hole_mm": 20}}
    return {
        "equipment": {"u": {"at": [0, 0], "substance": "chlorine", "tonnes": 20}},
        "accidents": {"a": accident},
        "weather": {"wind_from": list(rose), "classes": classes},
    } | more


def on_ring(sections, radius, bearings=BEARINGS):
    risk_map = run_stages(dossier(**sections)).risk_map
    return risk_map.at(radius * np.sin(bearings), radius * np.cos(bearings))


def test_a_west_wind_harms_the_east():
    points = {"east": {"at": [200, 0]}, "west": {"at": [-200, 0]}}
    found = assessed(**leak([0, 0, 0, 1], points=points))["points"]
    assert found["east"]["location_risk"] > 1e-6
    assert found["west"]["location_risk"] == 0


def test_turning_the_rose_turns_the_map():
    rose = [0.3, 0.05, 0.1, 0.15, 0.02, 0.08, 0.2, 0.1]
    turned = on_ring(leak(np.roll(rose, 3).tolist()), 250, BEARINGS + math.radians(135))
    assert turned.tolist() == close(on_ring(leak(rose), 250).tolist(), 1e-6)


@pytest.mark.parametrize("radius", [40, 150, 400])
def test_an_even_rose_gives_circles_of_the_mean_lethality(radius):
    [(_, impact)] = run_stages(dossier(**leak())).risk.outcomes[0].zone.impacts
    angles = np.linspace(0, 2 * math.pi, 20_000)
    mean = impact.harm.by_state(radius * np.cos(angles), radius * np.sin(angles))[0].mean()
    ring = on_ring(leak(), radius)
    assert np.ptp(ring) < 1e-9 * ring.max()
    assert ring[0] == close(1e-4 * mean, 0.02)


def test_a_roaming_person_gets_the_mean_of_the_map():
    staff = {"w": {"at": [90, 30], "spread": 25, "presence": 0.2}}
    stages = run_stages(dossier(**leak([0.1, 0.2, 0.1, 0.6], staff=staff)))
    x, y = np.meshgrid(*[np.linspace(-150, 150, 301)] * 2)
    density = np.exp(-(x**2 + y**2) / (2 * 25**2))
    mean = (stages.risk_map.at(x + 90, y + 30) * density).sum() / density.sum()
    assert stages.risk.individual("staff", "w") == close(0.2 * mean, 0.005)


def test_no_figure_depends_on_the_maps_step():
    def figures(step):
        site = {"length": 100, "width": 100, "map_step": step}
        stages = run_stages(dossier(**leak(site=site, staff={"w": {"at": [30, 5], "spread": 3}})))
        peak = stages.risk_map.grid(stages.risk_map.site).risk.max()
        return [stages.risk.collective, stages.risk_map.past_fence(1e-6), peak]

    assert figures(0.25) == close(figures(0.5), 1e-3)


def test_f_n_takes_each_wind_as_its_own_outcome():
    """The mean lethality is under a half, which would never kill 45 of 50."""
    people = {"v": {"count": 50, "at": [60, 0], "indoors_day": 0, "indoors_night": 0}}
    result = assessed(**leak(population=people))
    assert result["population"]["v"]["individual_risk"] < 0.5e-4
    assert result["social_risk"]["45"] > 0.3 * result["social_risk"]["1"]


def test_walls_protect_from_poison():
    staff = {key: {"at": [80, 0], "indoors": share} for key, share in (("out", 0), ("in", 1))}
    found = assessed(**leak(staff=staff))["staff"]
    assert found["in"]["individual_risk"] == close(0.1 * found["out"]["individual_risk"])


def test_a_calm_does_not_give_zero():
    calm = {"calm": {"stability": "F", "speed_m_s": 0.1, "day": 1, "night": 1}}
    result = assessed(**leak(classes=calm, points={"p": {"at": [100, 0]}}))
    assert result["points"]["p"]["location_risk"] > 1e-6
    assert warned(result, "calm", "1 m/s")


def test_a_model_out_of_its_range_warns():
    unit = {"at": [0, 0], "type": "pressure_vessel", "substance": "hydrogen", "tonnes": 1}
    result = assessed(equipment={"u": unit | {"pressure_barg": 300}})
    for words in ("passes overhead", "200 bar", "hydrocarbons", "no wind rose", "no weather"):
        assert warned(result, words)


def standard(**unit):
    vessel = {"at": [0, 0], "type": "pressure_vessel", "substance": "propane", "tonnes": 20}
    return {"equipment": {"u": vessel | unit}, "weather": {"classes": D5}}


def test_a_vessels_standard_leaks_are_the_purple_books():
    found = assessed(**standard())["accidents"]
    assert {key: own["frequency"] for key, own in found.items()} == close(
        {"u_instant": 5e-7, "u_ten_minutes": 5e-7, "u_hole": 1e-5}
    )
    assert {key: own["share"] for key, own in found["u_instant"]["scenarios"].items()} == close(
        {
            "fireball": 0.7 * 0.7,
            "explosion": 0.7 * 0.3 * 0.4,
            "flash_fire": 0.7 * 0.3 * 0.6,
            "late_explosion": 0.3 * 0.4,
            "late_flash_fire": 0.3 * 0.6,
        }
    )
    assert found["u_ten_minutes"]["scenarios"]["jet_fire"]["share"] == 0.5  # 33 kg/s
    assert found["u_hole"]["scenarios"]["jet_fire"]["share"] == 0.2


def test_a_pipe_leaks_by_its_length_and_bore():
    found = assessed(**standard(type="pipe", length=40, diameter_mm=100))["accidents"]
    assert [own["frequency"] for own in found.values()] == close([40 * 3e-7, 40 * 2e-6])


def test_a_tree_or_an_assumption_replaces_a_standard_frequency():
    found = assessed(
        **standard(),
        events={"overfill": {"probability": 1e-4}},
        accidents={"burst": {"equipment": "u", "leak": "instant", "tree": "overfill"}},
        assumptions={"pressure_vessel_hole": 3e-5},
    )["accidents"]
    assert set(found) == {"burst", "u_ten_minutes", "u_hole"}
    assert found["u_hole"]["frequency"] == 3e-5
    assert found["burst"]["scenarios"]["fireball"]["frequency"] == close(0.49e-4, 1e-4)


def test_a_wild_leak_frequency_does_not_pass_in_silence():
    assert "model's range" in refusal(**standard(), assumptions={"pump_hole": 35_000})
    assert warned(assessed(accidents={"a": {"frequency": 35_000}}), "very many")


def test_a_liquid_below_its_own_vapour_pressure_is_refused():
    assert "bar absolute" in refusal(**standard(pressure_bara=2))
