import pytest

from declare.assessment import run_stages
from tests.support import assessed, close, dossier, refusal

WEATHER = {"classes": {"D": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}}}
PEOPLE = {
    "staff": {"w": {"at": [20, 0], "presence": 0.25, "count": 8}},
    "population": {"v": {"at": [150, 0], "count": 100}},
    "weather": WEATHER,
}
DRUM = {"at": [0, 0], "type": "drum", "substance": "chlorine", "tonnes": 0.5}


def lost(**sections):
    return run_stages(dossier(**PEOPLE | sections)).destruction


def typed(unit, lethality):
    zone = {"profile": [[50, lethality]]}
    return {"equipment": unit, "frequency": 1e-5, "scenarios": {"s": {"zone": zone}}}


def test_an_accident_with_no_frequency_is_shown_but_not_summed():
    plant = PEOPLE | {"equipment": {"d": DRUM}}
    strike = {"equipment": "d", "cause": "armed", "leak": "instant"}
    before, after = assessed(**plant), assessed(accidents={"strike": strike}, **plant)
    shown = after["accidents"].pop("strike")
    assert after == before
    assert (shown["frequency"], shown["scenarios"]["toxic"]["collective_risk"]) == (None, None)
    alike = before["accidents"]["d_instant"]["scenarios"]["toxic"]
    assert shown["scenarios"]["toxic"]["expected_deaths"] == close(alike["expected_deaths"])


def test_with_a_frequency_any_cause_is_summed():
    accident = typed("u", 0.5) | {"cause": "natural disaster"}
    result = assessed(equipment={"u": {"at": [0, 0]}}, accidents={"a": accident}, **PEOPLE)
    assert result["collective_risk"] == close(1e-5 * 8 * 0.25 * 0.5)


@pytest.mark.parametrize(
    ("accident", "told"), [({}, "frequency"), ({"cause": "armed"}, "only by its consequences")]
)
def test_what_an_accident_cannot_lack(accident, told):
    assert told in refusal(accidents={"a": accident})


def test_nobody_dies_twice_or_while_away():
    found = lost(
        equipment={"a": {"at": [0, 0]}, "b": {"at": [5, 0], "count": 2}},
        accidents={"a": typed("a", 0.5), "b": typed("b", 0.2)},
    )
    assert found.largest.staff_deaths == close(8 * 0.25 * 0.5)
    assert found.everything.staff_deaths == close(8 * 0.25 * (1 - 0.5 * 0.8**2))
    assert found.everything.public_deaths == 0


def test_like_stores_detonate_as_one():
    found = lost(
        substances={"tnt": {"categories": ["P1a"], "tnt_equivalent": 1}},
        equipment={
            "s": {"at": [0, 0], "type": "store", "substance": "tnt", "tonnes": 1, "count": 8}
        },
    )
    assert found.everything.reach == close(2 * found.largest.reach, 0.04)  # Hopkinson's cube root


def test_a_poison_adds_up_however_it_is_entered():
    counted = lost(equipment={"d": DRUM | {"count": 2}})
    apart = lost(equipment={"d": DRUM, "e": DRUM})
    assert apart.everything.reach == close(counted.everything.reach)
    assert apart.everything.reach > 1.1 * apart.largest.reach


def test_no_credit_is_taken_for_a_room_and_its_scrubber():
    room = {
        "polygon": [[-9, -9], [9, -9], [9, 9], [-9, 9]],
        "height": 6,
        "air_changes_per_hour": 6,
        "scrubber": {"efficiency": 0.99},
    }
    housed = lost(buildings={"b": room}, equipment={"d": DRUM | {"building": "b"}})
    assert housed.largest.reach >= lost(equipment={"d": DRUM}).largest.reach > 0


def test_a_fuel_burns_even_where_nothing_lights_it_in_operation():
    vessel = DRUM | {"substance": "propane", "direct_ignition": 0, "delayed_ignition": 0}
    [loss] = lost(equipment={"d": vessel}).largest.losses
    assert {"fireball", "flash_fire"} <= {own.zone.kind for own in loss.outcomes}


def test_a_unit_that_cannot_be_followed_is_named():
    found = lost(
        substances={"x": {"categories": ["H2"]}},
        equipment={"d": DRUM, "odd": {"at": [9, 9], "substance": "x", "tonnes": 9}},
    )
    assert found.left_out == ("odd",)
    assert any(own.path == ("equipment", "odd") for own in found.warnings)


def test_each_group_is_given_what_is_worst_for_it():
    far = typed("u", 0.01)
    far["scenarios"]["s"]["zone"]["profile"] = [[200, 0.001]]
    found = lost(equipment={"u": {"at": [0, 0]}}, accidents={"near": typed("u", 1), "far": far})
    assert (found.largest.staff_deaths, found.largest.public_deaths) == (close(2), close(0.1))
