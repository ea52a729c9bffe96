"""The whole list: what it covers, its figures against other sources, and what it leaves out."""

import json
import math
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI
from stdnum import casrn

from declare.data import rows
from declare.dossier.recognition import _fold, row_of, traits
from declare.messages import DossierError
from declare.stages.consequences.materials import (
    is_known_hazard,
    is_solid,
    material_from,
    material_of,
    material_warnings,
    tnt_equivalent_of,
)
from declare.stages.consequences.toxicity import derived_probit, toxic_levels
from tests.support import assessed, close, dossier, refusal

ROOT = Path(__file__).parents[2]
FLUIDS = [row["id"] for row in rows("substances") if "solid" not in traits(row)]
OWN = {
    "molar_mass_g_mol": 90,
    "boiling_c": 120,
    "latent_heat_kj_kg": 400,
    "liquid_density_kg_m3": 900,
    "liquid_heat_capacity_kj_kg_k": 2,
    "heat_capacity_ratio": 1.1,
}


def shipped(key):
    return material_from(key, None, "purple_book")


def test_the_table_is_what_the_tool_writes():
    tool = runpy.run_path(str(ROOT / "tools" / "substances" / "generate.py"))
    assert tool["table"]() == (ROOT / "declare/data/substances.csv").read_text(encoding="utf-8")


def test_every_name_means_one_substance_and_every_named_substance_is_there():
    numbers = {cas for row in rows("substances") for cas in row["cas"].split(";")}
    assert all(map(casrn.is_valid, numbers))
    assert {cas for row in rows("seveso3_named") for cas in row["cas"].split(";") if cas} <= numbers
    for row in rows("substances"):
        for name in filter(None, [row["name_en"], row["name_uk"], *row["aliases"].split(";")]):
            assert row_of(_fold(name)) is row


def test_no_poison_is_silently_harmless():
    for key in FLUIDS:
        material = shipped(key)
        if "toxic" in traits(material.shipped):
            assert material.fluid.probit or "poisoning" in material.unassessed.text(), key
        if material.probit_status == "derived" or material.unassessed:
            assert material_warnings(material, ()), key


@pytest.mark.parametrize("key", ["toluene", "ethanol", "acetone", "methanol", "hexane"])
def test_a_solvent_stays_a_fuel(key):
    material = shipped(key)
    assert (material.fluid.probit, material.unassessed) == (None, None)
    # At the flash point the vapour is at about the lower limit.
    at_flash = material.fluid.vapour_pressure(material.fluid.flash_point) / 101_325
    assert 0.5 < at_flash / material.fluid.flammable_limit < 2.5


@pytest.mark.parametrize(
    "name", ["Toluene", "Acetone", "Ethanol", "Heptane", "Propylene", "Isobutane", "Oxygen"]
)
def test_generated_figures_against_coolprop(name):
    fluid = shipped(name).fluid
    liquid, vapour = (PropsSI("H", "P", 101_325, "Q", quality, name) for quality in (0, 1))
    stored = 288.15 if fluid.can_be_liquid(288.15) else fluid.boiling
    assert fluid.boiling == close(PropsSI("T", "P", 101_325, "Q", 0, name), 3e-3)
    assert fluid.latent_heat == close(vapour - liquid, 0.03)
    assert fluid.liquid_density == close(PropsSI("D", "T", stored, "Q", 0, name), 0.01)


@pytest.mark.parametrize("key", ["ammonia", "chlorine", "hydrogen_sulphide", "hydrogen_chloride"])
def test_a_derived_probit_puts_half_of_the_deaths_no_higher_than_the_purple_book(key):
    material = shipped(key)

    def median(probit):
        return (math.exp((5 - probit.a) / probit.b) / 30) ** (1 / probit.n)

    assert median(derived_probit(material.toxic_levels).probit) < median(material.fluid.probit)


def test_toxic_levels():
    chlorine = shipped(
        "chlorine"
    )  # EPA: AEGL-3 is 28 ppm for 30 min, and 20 ppm or 58 mg/m³ for 60
    assert chlorine.toxic_level("AEGL-3").mg_m3 == close(58, 0.01)
    assert chlorine.toxic_level("AEGL-3", 20).ppm == 28
    assert toxic_levels(None, 0.03) == ()


def test_fuels():
    petrol, diesel = shipped("petrol").fluid, shipped("diesel").fluid
    assert 720 <= petrol.liquid_density <= 775  # EN 228
    assert 820 <= diesel.liquid_density <= 845  # EN 590
    assert petrol.vapour_pressure(288.7) == close(5.2 * 6894.8, 0.02)  # AP-42, table 7.1-2
    assert diesel.vapour_pressure(293.15) == close(58, 0.03)


@pytest.mark.parametrize("share", [0, 0.4, 0.7, 1])
def test_lpg_against_coolprops_mixture(share):
    own = dossier(substances={"lpg": {"tonnes": 1, "butane_share": share}})
    fluid = material_of(own, "lpg").fluid
    x = min(max(share / 58.12 / (share / 58.12 + (1 - share) / 44.1), 1e-4), 1 - 1e-4)
    name = f"Propane[{1 - x}]&n-Butane[{x}]"
    assert fluid.vapour_pressure(288.15) == close(PropsSI("P", "T", 288.15, "Q", 0, name), 0.06)
    assert fluid.liquid_density == close(PropsSI("D", "T", 288.15, "Q", 0, name), 0.01)


@pytest.mark.parametrize(
    ("cas", "share", "categories"),
    [("7647-01-0", 0.35, []), ("7664-41-7", 0.25, ["E1"]), ("7664-41-7", 0.2, [])],
)
def test_a_solution_is_classed_by_its_concentration(cas, share, categories):
    result = assessed(substances={"s": {"cas": cas, "concentration": share, "tonnes": 46}})
    found = result["identification"]["substances"]["s"]
    assert (found["entry"], found["categories"], result["warnings"]) == (None, categories, [])


def test_a_solution_has_its_partial_pressure_and_does_not_burn():
    own = dossier(substances={"s": {"cas": "7647-01-0", "concentration": 0.36, "tonnes": 1}})
    acid = material_of(own, "s").fluid
    assert acid.residue.first_pressure(293.15) == close(105.5 * 133.32, 0.03)  # Perry
    assert acid.liquid_density == close(1179, 0.005)
    assert shipped("aqueous ammonia").fluid.flammable_limit is None


def test_a_solid():
    own = dossier(substances={"n": {"entry": 2, "tonnes": 1}})
    assert (is_solid(own, "n"), tnt_equivalent_of(own, "n")) == (True, 0.25)
    assert (is_solid(own, "petrol"), tnt_equivalent_of(own, "petrol")) == (False, None)
    assert (is_known_hazard(own, "n"), is_known_hazard(own, "nitrogen")) == (True, False)
    with pytest.raises(DossierError, match=r"type: store.*detonation"):
        material_of(own, "n")


@pytest.mark.parametrize("key", ["toluene", "acrolein", "acetylene", "aqueous ammonia", "TNT"])
def test_a_dossiers_own_substance_keeps_its_meaning_under_a_shipped_name(key):
    own = {"categories": ["E2"], "tonnes": 3, "properties": OWN}
    plant = dossier(substances={key: own, "other": own})
    assert material_of(plant, key).fluid == material_of(plant, "other").fluid
    found = assessed(substances={key: own, "other": own})["identification"]["substances"]
    assert found[key] == found["other"]


def test_all_that_is_lacking_comes_at_once():
    unit = {"u": {"type": "tank", "substance": "s", "tonnes": 1, "at": [0, 0]}}
    for own in ({}, {"categories": ["H2", "P5c"]}):
        said = refusal(substances={"s": own | {"tonnes": 1}}, equipment=unit)
        assert all(word in said for word in ("boiling_c", "lower_flammable_limit", "probit"))


def test_the_command():
    def run(*words):
        command = [sys.executable, "-m", "declare", "substances", *words]
        return subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=False)

    assert len(json.loads(run("--json").stdout)["substances"]) >= 150
    card = json.loads(run("толуол", "--json").stdout)
    assert card["properties"]["boiling_c"] == {"value": 110.6, "source": ["chemicals"]}
    assert "AEGL-3" in run("7782-50-5").stdout
    assert run("no such thing").returncode == 2
