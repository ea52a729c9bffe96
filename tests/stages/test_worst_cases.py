"""Where mains, part-time posts and accidents with no frequency meet the worst cases."""

import math

import pytest

from declare.assessment import run_stages
from tests.stages.test_causes import DRUM, PEOPLE, WEATHER, lost, typed
from tests.support import assessed, close, dossier, refusal, warned

ROAD = {"route": [[-5000, 0], [5000, 0]]}
VILLAGE = {"v": {"at": [0, 10], "count": 100}}


def test_a_main_can_be_the_largest_unit():
    main = {"type": "pipeline", "substance": "ammonia", "diameter_mm": 300, "pressure_barg": 40}
    [loss] = lost(equipment={"m": main | ROAD, "d": DRUM}).largest.losses
    # NIST's 618 kg/m³ at 15 °C.
    assert (loss.unit, loss.tonnes) == ("m", close(math.pi * 0.15**2 * 10_000 * 0.618, 0.03))


def test_the_worst_case_of_a_route_does_not_thin_out_with_its_length():
    stages = run_stages(
        dossier(
            equipment={"road": ROAD, "u": {"at": [0, 0]}},
            accidents={"crash": typed("road", 0.5), "small": typed("u", 0.1)},
            population=VILLAGE,
        )
    )
    [worst] = [own.harm for own in stages.harm.leading if own.is_worst]
    assert (worst.accident, worst.deaths) == ("crash", close(50))
    assert stages.destruction.everything.public_deaths == close(100 * (1 - 0.5 * 0.9))


@pytest.mark.parametrize(
    ("count", "presence", "dead", "level"), [(1, 0.2, 1, "local"), (12, 0.25, 3, "regional")]
)
@pytest.mark.parametrize("zone", [{"profile": [[50, 1]]}, {"effect": "detonation"}])
def test_the_level_of_an_emergency_counts_whole_workers(count, presence, dead, level, zone):
    stages = run_stages(
        dossier(
            equipment={"u": {"at": [0, 0], "type": "store", "substance": "TNT", "tonnes": 5}},
            accidents={"a": typed("u", 1) | {"scenarios": {"s": {"zone": zone}}}},
            staff={"w": {"at": [5, 0], "presence": presence, "count": count}},
            weather=WEATHER,
        )
    )
    harm = stages.harm.leading[0].harm
    assert (harm.deaths, harm.most_deaths) == (close(count * presence), close(dead))
    assert harm.emergency.level == level


def test_a_standard_leak_does_not_hide_an_accident_with_no_frequency():
    strike = {"equipment": "d", "cause": "armed", "leak": "instant"}
    told = refusal(equipment={"d": DRUM}, accidents={"d_instant": strike}, **PEOPLE)
    assert "accidents.d_instant" in told
    assert "rename it" in told


def test_an_accident_with_no_frequency_has_the_warnings_of_its_input():
    unit = {"at": [0, 0], "substance": "carbon disulphide", "tonnes": 10, "volume_m3": 1}
    release = {"hole_mm": 1, "rate_kg_s": 10, "minutes": 5}
    strike = {"equipment": "u", "cause": "armed", "release": release}
    result = assessed(equipment={"u": unit}, accidents={"a": strike}, **PEOPLE)
    assert warned(result, "no probit")
    assert warned(result, "it has only 1 m³")
    assert warned(result, "this hole passes only")


@pytest.mark.parametrize("kind", ["store", "silo"])
def test_a_solid_needs_its_mass(kind):
    unit = {"at": [0, 0], "type": kind, "substance": "sodium chlorate", "volume_m3": 500}
    assert "give its 'tonnes'" in refusal(equipment={"u": unit})


def test_a_building_that_is_taken_to_outlast_a_blast_is_warned_of():
    store = {"at": [30, 0], "type": "store", "substance": "TNT", "tonnes": 5}
    blast = typed("u", 1) | {"scenarios": {"s": {"zone": {"effect": "detonation"}}}}
    hall = {"polygon": [[-5, -5], [5, -5], [5, 5], [-5, 5]], "height": 4}
    for place, told in (({"building": "hall"}, True), ({}, False)):
        result = assessed(
            equipment={"u": store, "d": DRUM | place},
            accidents={"a": blast},
            buildings={"hall": hall},
            domino=True,
            **PEOPLE,
        )
        assert warned(result, "outlast the blast") == told
