"""Order 404's chances, and the Purple Book's 1 - exp(-ωt) for a source in the cloud."""

import pytest

from declare.assessment import run_stages
from declare.studies.simulation.run import simulate
from tests.support import assessed, close, dossier, refusal, warned

D5 = {"D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}


def leak(substance="propane", release=None, rose=(0.25,) * 4, **more):
    accident = {
        "equipment": "u",
        "frequency": 1e-4,
        "release": release or {"rate_kg_s": 20, "minutes": 2},
    }
    return {
        "equipment": {"u": {"at": [0, 0], "substance": substance, "tonnes": 200}},
        "accidents": {"a": accident},
        "weather": {"classes": D5, "wind_from": list(rose)},
    } | more


def shares(**sections):
    found = assessed(**sections)["accidents"]["a"]["scenarios"]
    return {key: own["share"] for key, own in found.items()}


@pytest.mark.parametrize(
    ("substance", "rate", "fire", "chances"),
    [
        ("propane", 0.5, "jet_fire", (0.005, 0.005, 0.08)),
        ("propane", 10, "jet_fire", (0.035, 0.036, 0.24)),
        ("petrol", 60, "pool_fire", (0.15, 0.176, 0.6)),
    ],
)
def test_ignition_by_rate(substance, rate, fire, chances):
    direct, late, blast = chances
    assert shares(**leak(substance, {"rate_kg_s": rate}, ignition="by_rate")) == close(
        {
            fire: direct,
            "explosion": (1 - direct) * late * blast,
            "flash_fire": (1 - direct) * late * (1 - blast),
            "no_harm": (1 - direct) * (1 - late),
        }
    )


def test_a_liquid_that_gives_no_cloud_only_burns_as_a_pool():
    found = shares(**leak("diesel", {"instant": True}, ignition="by_rate"))
    assert found == close({"pool_fire": 0.05, "no_harm": 0.95})


def test_with_no_rule_named_every_cloud_ignites_and_the_author_is_told():
    assert shares(**leak()) == close({"jet_fire": 0.5, "explosion": 0.2, "flash_fire": 0.3})
    assert warned(assessed(**leak()), "every flammable cloud")
    assert not warned(assessed(**leak(ignition="purple_book")), "every flammable cloud")
    assert not warned(assessed(**leak("chlorine")), "every flammable cloud")


def test_a_figure_that_was_set_acts_or_is_warned_of():
    own = {"delayed_ignition": 0.5, "ignition_gas_medium": 0.9, "ground_burst": 2}
    sections = leak(ignition="by_rate", assumptions=own)
    assert shares(**sections)["no_harm"] == close(0.965 * 0.5)
    idle = [own.split(":")[0] for own in assessed(**sections)["warnings"] if "no effect" in own]
    assert idle == ["assumptions.ignition_gas_medium", "assumptions.ground_burst"]


def late(source, **more):
    return 1 - shares(**leak(ignition_sources={"s": source}, **more)).get("no_harm", 0) / 0.5


def test_a_source_that_every_cloud_covers():
    assert late({"at": [0, 0], "probability": 0.4}) == close(1 - 0.6**2, 0.01)


def test_a_source_lights_only_the_clouds_that_blow_its_way():
    flare = {"at": [60, 0], "kind": "flare"}
    sections = leak(
        ignition_sources={"s": flare},
        points={k: {"at": [x, 0]} for k, x in (("east", 110), ("west", -110))},
    )
    stages = run_stages(dossier(**sections))
    [(_, impact)] = stages.consequences.zones["a", "flash_fire"].impacts
    covering = (2 * (impact.footprint.outline(0.5) >= 60).sum() - 1) / 360
    assert late(flare) == close(covering, 0.12)
    assert late(flare, rose=(0, 1, 0, 0)) == 0

    def flash(point):
        parts = stages.risk.contributions("point", point)
        return sum(part for own, part in parts if own.scenario == "flash_fire")

    every = assessed(**leak(points={"east": {"at": [110, 0]}}))["points"]["east"]["contributions"]
    expected = next(own["location_risk"] for own in every if own["scenario"] == "flash_fire")
    assert (flash("east"), flash("west")) == close((expected, 0), 0.02)


def test_a_line_or_an_area_acts_as_its_points_do():
    def lit(sources):
        return shares(**leak(ignition_sources=sources))["flash_fire"]

    points = {
        f"p{y}": {"at": [50, y + 1], "probability": 1 - 0.8**0.02} for y in range(-100, 100, 2)
    }
    strip = [[49.5, -100], [50.5, -100], [50.5, 100], [49.5, 100]]
    line = lit({"l": {"route": [[50, -100], [50, 100]], "kind": "power_line"}})
    assert line == close(lit(points), 0.01)
    assert line == close(lit({"a": {"polygon": strip, "probability": 1 - 0.8**2}}), 0.01)


def test_sources_out_of_reach_are_warned_of():
    result = assessed(**leak(ignition_sources={"s": {"at": [5000, 0], "kind": "flare"}}))
    assert warned(result, "never ignite late")
    assert "one of kind, probability" in refusal(**leak(ignition_sources={"s": {"at": [5, 0]}}))


def test_the_simulation_follows_the_sources():
    people = {"v": {"count": 10, "at": [100, 0]}}
    sections = leak(ignition_sources={"s": {"at": [60, 0], "kind": "vehicle"}}, population=people)
    found = simulate(run_stages(dossier(**sections)), 100_000).collective
    assert abs(found.value - found.exact) < 3.5 * found.error < 0.2 * found.exact


def _scenarios(unit, release):
    return assessed(
        equipment={"u": {"at": [0, 0], "tonnes": 100, "bund_area_m2": 400, **unit}},
        accidents={"a": {"equipment": "u", "frequency": 1e-5, "release": release}},
    )["accidents"]["a"]["scenarios"]


def test_a_cold_liquid_burns_as_a_pool_on_both_sides_of_its_boiling_point():
    below, above = (
        _scenarios({"substance": "propane", "temperature_c": own}, {"instant": True})["pool_fire"]
        for own in (-43, -41)
    )
    assert above["zone"]["distances"] == close(below["zone"]["distances"], 0.05)


def test_vapour_from_a_measured_pool_has_a_standard_tree():
    assert "jet_fire" in _scenarios(
        {"substance": "petrol"}, {"rate_kg_s": 1, "vapour_diameter": 20}
    )
