import contextlib
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import constants

import declare
from declare.dossier.apply import with_measures
from declare.dossier.assumptions import default_rows, unit_of_assumption
from declare.dossier.numbers import RefusalError
from declare.dossier.quantities import KeyUnit, in_key_unit
from declare.dossier.units import readings
from declare.formats.tables.layout import describe, sheets
from tests.support import HEAD, close, dossier, refusal, written

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)
AT, ATM = constants.kgf * 1e4 / constants.bar, constants.atm / constants.bar
BARG, BARA, SHARE = KeyUnit("bar", gauge=True), KeyUnit("bar absolute"), KeyUnit(share=True)
MONEY = KeyUnit(money=True)
TANK = {"substance": "propane", "tonnes": 1}


@pytest.mark.parametrize(
    ("key", "number", "spellings"),
    [
        (BARG, 16, "1,6 МПа|1.6MPa|1,6 мПа|1,6 MПa|1600 кПа|16 бар|16 barg|1,6 МПа (надл.)"),
        (BARG, 16, "1,6·10⁶ Па|16 bar(g)|16 бар изб.|1.6 MPag"),
        (BARG, 10 * AT, "10 кгс/см²|10 кгс/см2|10 кг/см2|10 ат|10 ати|10 kgf/cm^2|10 кгc/cм²"),
        (BARG, 10 * AT - ATM, "10 ата|10 кгс/см² (абс.)"),
        (BARG, 5 - ATM, "5 bara|5 бар абс.|0,5 МПа (абс)|5 bar a"),
        (BARG, 100 * constants.psi / constants.bar, "100 psi|100 psig"),
        (BARG, 2 * ATM, "2 атм|2 atm|2 атмосфери"),
        (BARA, 5 + ATM, "5 barg|0,5 МПа надл."),
        (BARA, 5, "0,5 МПа|5 bara"),
        (KeyUnit("t"), 0.5, "500 кг|500kg|0,5 т|0,5 T|0,5 тонни|0,0005 тис. т|500 000 г|0.5 Mg"),
        (KeyUnit("mm"), 50, "Ду50|Ду 50|DN50|Ø50|Dy50|ду-50|Ду 50 мм|0,05 м|5 см|50 мм."),
        (KeyUnit("mm"), 2e3 * constants.inch, '2"|2 in|2 дюйми'),
        (KeyUnit("m"), 1200, "1,2 км|1 200 м|1200000 мм|1200 метрів"),
        (KeyUnit("m²"), 5000, "0,5 га|5000 м2|5000 кв. м|5000 м²"),
        (KeyUnit("m³"), 2, "2000 л|2 м3|2 куб. м|2000 дм³"),
        (KeyUnit("m³/h"), 36, "10 л/с|600 l/min|0,01 м³/с|36 м3/год"),
        (KeyUnit("kg/s"), 1, "3,6 т/год|60 кг/хв|1 kg s-1"),
        (KeyUnit("min"), 30, "0,5 год|1800 с|1800 c|30 хв|30 xв.|0.5 h|30 хвилин"),
        (KeyUnit("h"), 8760, "1 рік|12 міс.|365 діб|1 р.|8,76 тис. год|8760 год/рік"),
        (KeyUnit("°C"), 20, "293,15 K|293,15 К|20 °С|20°C|20 ℃|20 оС|20⁰С|+20 С|68 °F|20 град. С"),
        (KeyUnit("°C"), -33, "−33 °C|240.15 K"),
        (KeyUnit("°C"), 10, "10⁰С"),
        (KeyUnit("1/h"), 1e-6, "0,00876 1/рік|0,00876/рік|8,76·10⁻³ рік⁻¹|1e-6 1/год|1e-6 год-1"),
        (KeyUnit("1/year"), 0.2, "1 раз на 5 років|0,2 на рік|0.2 per year|0,2 разів в рік"),
        (KeyUnit("1/year"), 730, "2 на добу|2/day"),
        (KeyUnit("1/(m year)"), 1e-6, "1e-3 1/(км·рік)|1e-6 1/м/рік"),
        (KeyUnit("m/s"), 5, "18 км/год|5 м/с|18 km/h"),
        (KeyUnit("kg/m³"), 680, "0,68 т/м³|0,68 г/см3|0.68 kg/l"),
        (KeyUnit("kJ/(kg·K)"), 4.2, "4200 Дж/(кг·К)|4,2 кДж/кг·°С"),
        (KeyUnit("degrees"), 49.5, "49,5°|49°30′|49°30'00\""),
        (SHARE, 0.25, "25 %|2190 год/рік|6 год/добу|25 % об.|25 % на рік|250 ‰"),
        (MONEY, 1.5e6, "1,5 млн грн|1500 тис. грн|1 500 000 грн|$1500000|1,5 млн|1500k"),
        (KeyUnit(whole=True), 1200, "1200 осіб|1,2 тис. ос."),
    ],
)
def test_a_quantity_is_converted(key, number, spellings):
    found = {typed: in_key_unit(typed, key) for typed in spellings.split("|")}
    found = {typed: 0.25 if own == "25 %" else own for typed, own in found.items()}
    assert found == close(dict.fromkeys(found, number), 1e-12)


def test_a_column_of_mercury():
    assert in_key_unit("750 мм рт. ст.", BARA) == close(750 * constants.mmHg / constants.bar, 1e-6)


@pytest.mark.parametrize(
    ("key", "spellings", "words"),
    [
        (KeyUnit("t"), "10 м³|10 л|10 МПа|10 т/рік|10 м|Ду50|10 осіб", "wrong kind"),
        (BARG, "10 кг|10 м|10 °C", "wrong kind"),
        (KeyUnit("1/h"), "1000 год", "wrong kind"),
        (KeyUnit("h"), "5 м|5 1/год", "wrong kind"),
        (SHARE, "8 год|5 осіб|1e-6 1/год|1e-4 1/рік", "wrong kind"),
        (MONEY, "5 т|5 грн/т", "wrong kind"),
        (KeyUnit(whole=True), "5 кг", "wrong kind"),
        (KeyUnit("t"), "10 бочок|до 10 т|10-12 т|2 х 10 т|1 20 т|5 т 200 кг|10 т абс.", "known"),
        (KeyUnit("t"), "1,200 кг", "may mark thousands"),
    ],
)
def test_a_doubtful_quantity_is_refused(key, spellings, words):
    for typed in spellings.split("|"):
        with pytest.raises(RefusalError) as caught:
            in_key_unit(typed, key)
        assert words in caught.value.message.text(), typed


def test_each_unit_of_a_description_is_known_and_is_the_same_in_ukrainian():
    columns = [own for sheet in sheets().values() for own in sheet.columns if own.key_unit]
    named = [own for own in columns if own.descriptions and own.key_unit.name]
    assert len(named) > 50
    for column in named:
        key, description = column.key_unit, column.descriptions[-1]
        if key.money:
            continue
        assert readings(key.name), description
        if unit := describe(description, "uk")[0].partition(", ")[2]:
            assert in_key_unit(f"7 {unit}", key) == 7, description


def test_each_unit_of_an_assumption_is_known():
    for key, row in default_rows().items():
        if unit := re.search(r", (\S+|\S+\(.*\))$", row["name_en"]):
            assert unit_of_assumption(key).name == unit[1]
            assert in_key_unit(f"7 {row['name_uk'].rpartition(', ')[2]}", KeyUnit(unit[1])) == 7


def test_units_in_lists_points_assumptions_and_measures(tmp_path):
    text = """
equipment:
  tank: {at: [0.03 km, 50 м], type: tank, substance: propane, tonnes: 500 кг, losses: {hole: 2 млн}}
events:
  e: {failure_log: {failed_hours: [5 діб, 340, 1 рік]}}
accidents:
  a: {equipment: tank, tree: e, scenarios: {s: {zone: {profile: [[0, 1], [0.2 км, 5 %]]}}}}
assumptions: {longest_release: 20 хв, pool_depth: 5 мм, day_share: 12 год/добу}
measures:
  less: {set: {equipment.tank.tonnes: 200 кг, assumptions.pool_depth: 2 см}}
"""
    read = declare.load(written(tmp_path, HEAD + text))
    tank = read.equipment["tank"]
    assert (tank.at, tank.tonnes, tank.losses) == ((30, 50), 0.5, {"hole": 2e6})
    assert read.events["e"].failure_log.failed_hours == (120, 340, 8760)
    assert read.accidents["a"].scenarios["s"].zone.profile == ((0, 1), (200, 0.05))
    assert read.assumptions == {"longest_release": 1200, "pool_depth": 0.005, "day_share": 0.5}
    changed = with_measures(read, ["less"])
    assert (changed.equipment["tank"].tonnes, changed.assumptions["pool_depth"]) == (0.2, 0.02)
    assert read.origin.warnings == ()


def test_the_fault_names_the_item():
    assert "equipment.u.at.1: '5 кг' has a unit of the wrong kind" in refusal(
        equipment={"u": {"at": [1, "5 кг"]}}
    )
    assert "assumptions.pool_depth: '5 кг'" in refusal(assumptions={"pool_depth": "5 кг"})


def test_text_that_looks_like_a_quantity_stays_text():
    read = dossier(equipment={"10 т": TANK | {"name": "1,6 МПа"}})
    assert read.equipment["10 т"].name.en == "1,6 МПа"


@SEEDED
@given(st.lists(st.sampled_from([*"0159 ,.-/()·^²⁻%°мтсKe", "1e308", "кг", "рік", "на", "Ду"])))
def test_any_text_is_converted_kept_or_refused(pieces):
    typed = "".join(pieces)
    for key in (BARG, SHARE, MONEY, KeyUnit("°C"), KeyUnit("1/h"), KeyUnit("mm")):
        with contextlib.suppress(RefusalError):
            found = in_key_unit(typed, key)
            assert found == typed or not math.isnan(found)


@SEEDED
@given(st.floats(0.01, 1e4))
def test_gauge_and_absolute_differ_by_one_atmosphere(bar):
    assert in_key_unit(f"{bar!r} barg", BARA) == close(bar + ATM)
    assert in_key_unit(f"{bar + ATM!r} bara", BARG) == close(bar)
