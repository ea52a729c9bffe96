"""Where feeds, burial, bunds, rooms and routes meet."""

import pytest

from tests.stages.test_equipment import AT, plant
from tests.support import close, warned

SQUARE = {"polygon": [[0, 0], [60, 0], [60, 60], [0, 60]], "height": 4}


def test_a_pumps_flow_is_kept_by_mass_past_an_evaporator():
    tank = AT | {"type": "drum", "substance": "propane", "tonnes": 5}
    pump = AT | {"type": "pump", "fed_from": "tank", "diameter_mm": 25, "flow_m3_h": 3.6}
    gas = AT | {"type": "hose", "fed_from": "pump", "diameter_mm": 50}
    found = plant({"tank": tank, "pump": pump, "gas": gas | {"phase": "gas", "pressure_barg": 3}})
    # A litre a second, at NIST's 507.5 kg/m³.
    assert found["accidents"]["gas_rupture"]["release"]["first_rate_kg_s"] == close(0.5075, 0.02)


def test_a_buried_tank_does_not_fill_the_bund_over_it():
    tank = {"at": [5, 5], "type": "tank", "substance": "hexane", "tonnes": 20, "buried": True}
    points = {"near": {"at": [7, 5]}, "far": {"at": [55, 55]}}
    found = plant({"t": tank | {"bund": "b"}}, bunds={"b": SQUARE}, points=points)["points"]
    assert found["far"]["location_risk"] == 0
    assert found["near"]["location_risk"] > 0


def test_a_buried_line_of_liquid_ammonia_poisons_more_by_a_rupture_than_by_a_hole():
    line = AT | {"type": "pipeline", "length": 50, "buried": True, "substance": "ammonia"}
    line |= {"pressure_barg": 40, "diameter_mm": 350, "flow_m3_h": 400, "isolation_minutes": 5}
    found = plant({"line": line})["accidents"]
    rupture, hole = (
        found[f"line_{leak}"]["scenarios"]["toxic"]["zone"]["distances"]["lethality_1"]
        for leak in ("rupture", "hole")
    )
    assert rupture > hole > 100


@pytest.mark.parametrize("word", ["bund", "building"])
@pytest.mark.parametrize("end", [50, 400])
def test_a_route_that_leaves_its_enclosure_warns(word, end):
    pipe = {"type": "pipe", "substance": "diesel", "tonnes": 1, "diameter_mm": 25}
    pipe |= {"pressure_barg": 2, "route": [[5, 5], [end, 5]], word: "b"}
    found = plant({"pipe": pipe}, **{f"{word}s": {"b": SQUARE}})
    assert warned(found, "this route leaves 'b'") == (end > 60)
