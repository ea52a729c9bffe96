"""The shipped substances against CoolProp and chemicals."""

import pytest
from chemicals import (
    LFL,
    UFL,
    combustion,
    dippr,
    heat_capacity,
    phase_change,
    vapor_pressure,
    volume,
)
from chemicals.elements import simple_formula_parser
from chemicals.identifiers import search_chemical
from chemicals.reaction import Hfg
from CoolProp.CoolProp import PropsSI, get_fluid_param_string

from declare.data import rows
from declare.stages.consequences.materials import material_of
from tests.support import close, dossier, refusal

PURE = {
    "hydrogen_sulphide": "H2S",
    "butane": "n-Butane",
    "carbon_monoxide": "CO",
    "sulphur_dioxide": "SO2",
}


@pytest.fixture(
    params=[
        row
        for row in rows("substances")
        if row["status"] == "verified" and "CoolProp" in row["source"]
    ],
    ids=lambda row: row["id"],
)
def shipped(request):
    row = request.param
    name = PURE.get(row["id"], row["id"].title())
    return name, material_of(dossier(), row["id"]).fluid


def test_thermal_properties(shipped):
    name, fluid = shipped
    liquid, vapour = (PropsSI("H", "P", 101_325, "Q", quality, name) for quality in (0, 1))
    stored = 288.15 if fluid.can_be_liquid(288.15) else fluid.boiling
    assert fluid.molar_mass == close(PropsSI("M", name), 1e-3)
    assert fluid.boiling == close(PropsSI("T", "P", 101_325, "Q", 0, name), 3e-3)
    assert fluid.latent_heat == close(vapour - liquid, 2e-3)
    assert fluid.critical_temperature == close(PropsSI("Tcrit", name), 3e-3)
    assert fluid.critical_pressure == close(PropsSI("pcrit", name), 2e-3)
    assert fluid.liquid_density == close(PropsSI("D", "T", stored, "Q", 0, name), 5e-3)
    assert fluid.liquid_heat_capacity == close(
        PropsSI("C", "T", (stored + fluid.boiling) / 2, "Q", 0, name), 0.02
    )
    ideal = PropsSI("Cp0molar", "T", 288.15, "P", 1, name)
    assert fluid.heat_capacity_ratio == close(ideal / (ideal - 8.3145), 5e-3)


def test_vapour_pressure_of_liquefied_gases(shipped):
    name, fluid = shipped
    temperature = min(288.15, 0.9 * fluid.critical_temperature)
    temperature = max(temperature, fluid.boiling - 20)
    assert fluid.vapour_pressure(temperature) == close(
        PropsSI("P", "T", temperature, "Q", 0, name), 0.06
    )


def test_burning(shipped):
    name, fluid = shipped
    cas = get_fluid_param_string(name, "CAS")
    if cas in ("7782-50-5", "7446-09-5"):
        assert fluid.flammable_limit is None
        return
    atoms = simple_formula_parser(search_chemical(cas).formula)
    net = -combustion.combustion_data(atoms, Hf=Hfg(cas)).LHV / fluid.molar_mass
    assert fluid.combustion_heat == close(net, 0.01)
    assert fluid.flammable_limit == close(LFL(CASRN=cas) or 0.006, 0.01)
    assert fluid.upper_flammable_limit == close(UFL(CASRN=cas) or 1, 0.01)


def test_hydrogen_fluoride_against_perrys_tables():
    cas, fluid = "7664-39-3", material_of(dossier(), "HF").fluid
    heat = phase_change.phase_change_data_Perrys2_150.loc[cas][["Tc", "C1", "C2", "C3", "C4"]]
    density = volume.rho_data_Perry_8E_105_l.loc[cas][["C1", "C2", "C3", "C4"]]
    capacity = heat_capacity.Cp_data_Perry_Table_153_100.loc[cas][["A", "B", "C"]]
    pressure = vapor_pressure.Psat_data_Perrys2_8.loc[cas][["C1", "C2", "C3", "C4", "C5"]]
    assert fluid.latent_heat == close(dippr.EQ106(fluid.boiling, *heat) / 0.02001, 0.01)
    assert fluid.liquid_density == close(dippr.EQ105(288.15, *density) * 0.02001, 0.01)
    assert fluid.liquid_heat_capacity == close(dippr.EQ100(290, *capacity) / 20.01, 0.01)
    for kelvin in (273.15, fluid.boiling, 313.15):
        assert fluid.vapour_pressure(kelvin) == close(dippr.EQ101(kelvin, *pressure), 0.07)


@pytest.mark.parametrize("name", ["LPG", "пропан-бутан", "Liquefied  Petroleum Gas"])
def test_a_curated_name_matches(name):
    assert material_of(dossier(), name).shipped["id"] == "lpg"


def test_a_near_name_is_never_guessed():
    message = refusal(equipment={"u": {"substance": "amonia", "tonnes": 1}})
    assert "no substance 'amonia'" in message


def test_a_property_can_be_replaced():
    own = dossier(substances={"propane": {"tonnes": 1, "properties": {"boiling_c": -30}}})
    fluid = material_of(own, "propane").fluid
    assert (fluid.boiling, fluid.molar_mass) == close((243.15, 0.0441))
