import pytest

from tests.support import assessed, warned

SITE = {"length": 100, "width": 80}
UNIT = {"u": {"at": [30, 50]}}


def houses(**place):
    return {"houses": {"count": 5, **place}}


@pytest.mark.parametrize("site", [{"site": SITE}, {}])
@pytest.mark.parametrize(
    "place",
    [{"at": [6431330, 5479120]}, {"polygon": [[0, 0], [431330, 0], [431330, 5479120]]}],
)
def test_a_position_on_a_national_grid(site, place):
    result = assessed(**site, equipment=UNIT, population=houses(**place))
    assert warned(result, "population.houses", "national grid")


@pytest.mark.parametrize(
    "sections",
    [
        {"population": houses(at=[49.4412, 32.0611])},
        {"population": houses(at=[32.0611, 49.4412])},
        {
            "population": houses(at=[4.31, 51.92]),
            "site": SITE | {"latitude": 51.9, "longitude": 4.3},
        },
        {"population": houses(at=[4.312, 51.921]), "points": {"p": {"at": [4.318, 51.925]}}},
    ],
)
def test_degrees_typed_as_metres(sections):
    assert warned(assessed(equipment=UNIT, **sections), "population.houses.at", "degrees")


@pytest.mark.parametrize(
    "sections",
    [
        {"population": houses(at=[48.5, 30.25])},
        {"population": houses(at=[100 / 3, 50 / 3])},
        {"population": houses(at=[9000, -7000]), "site": SITE},
        {"population": houses(at=[6431330, 5479120]), "equipment": {"u": {"at": [6431e3, 5479e3]}}},
    ],
)
def test_metres_get_no_warning(sections):
    assert not warned(assessed(**{"equipment": UNIT} | sections), "population.houses")


def test_two_decimals_are_enough_for_neighbours_within_the_fence():
    houses = {"houses": {"count": 5, "at": [50.45, 30.52]}}
    result = assessed(site={"length": 200, "width": 200}, population=houses)
    assert warned(result, "population.houses", "degrees")
