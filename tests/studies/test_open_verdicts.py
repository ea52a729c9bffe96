"""Harm that is not assessed is neither averted nor tolerable."""

from declare.studies.portfolio import propose
from declare.studies.what_if import study
from tests.stages.test_causes import PEOPLE, typed
from tests.support import dossier, warned

PLANT = PEOPLE | {"accidents": {"a": typed("u", 0.01)}}
UNIT = {"u": {"at": [0, 0]}}
STORE = {"at": [0, 0], "type": "store", "substance": "chlorine", "tonnes": 0.5}


def test_no_set_is_tolerable_while_the_verdict_is_open():
    measures = {"m": {"cost": 1, "set": {"accidents.a.frequency": 1e-6}}}
    for more, achieved in (({}, True), ({"s": STORE}, False)):
        findings = study(dossier(equipment=UNIT | more, measures=measures, **PLANT))
        assert propose(findings, None, "tolerable").achieved == achieved


def test_a_measure_that_takes_harm_out_of_the_figures_is_warned_of():
    measures = {"m": {"cost": 1, "set": {"equipment.s.type": "store"}}}
    plant = dossier(equipment=UNIT | {"s": STORE | {"type": "drum"}}, measures=measures, **PLANT)
    assert warned(study(plant).to_dict(), "measures.m", "gain is overstated", "equipment.s")
    proposal = propose(study(plant, what_ifs=False), None, "risk").to_dict()
    assert warned(proposal, "gain is overstated")
