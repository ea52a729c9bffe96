"""Units in headers that are worded freely, and what stands above a header."""

import pytest

import declare
from declare.dossier.assumptions import default_rows, unit_of_assumption
from declare.formats.tables.layout import sheets
from tests.formats.test_edited_workbooks import one_cell, read, said
from tests.support import close


def tank(folder, header, above=()):
    return read(folder, equipment=[*above, ["id", "substance", header], ["a", "propane", 500]])


@pytest.mark.parametrize("title", ["кг", "Маса (макс.) кг", "Маса, макс. кг", "Маса/кг", "Маса–кг"])
def test_a_unit_that_ends_a_header_counts(tmp_path, title):
    dossier = tank(tmp_path, f"{title} [tonnes]")
    assert (dossier.equipment["a"].tonnes, said(dossier)) == (0.5, "")


@pytest.mark.parametrize("title", ["G", "Маса (G), т", "Mass at 20 °C, t", "Маса (до 500 кг), т"])
def test_a_symbol_or_a_remark_is_no_unit(tmp_path, title):
    dossier = tank(tmp_path, f"{title} [tonnes]")
    assert (dossier.equipment["a"].tonnes, said(dossier)) == (500, "")


@pytest.mark.parametrize(
    ("title", "word"),
    [
        ("Вміст (кг), т", "кг"),
        ("Маса кг на добу", "кг"),
        ("Маса (тис.), т", "тис"),
        ("Маса 10⁻³, т", "10⁻³"),
        ("Маса, т, ×10³", "10³"),
        ("Маса (×1E-3), т", "1E-3"),
    ],
)
def test_a_multiplier_or_a_second_unit_is_not_dropped_in_silence(tmp_path, title, word):
    assert f"'{word}' in this header is passed over" in said(tank(tmp_path, f"{title} [tonnes]"))


@pytest.mark.parametrize(
    ("above", "tonnes", "warned"),
    [("Склад, кг 15", 500, False), ("Вміст, кг", 0.5, False), ("Звіт (кг)", 0.5, True)],
)
def test_a_title_changes_no_figure_in_silence(tmp_path, above, tonnes, warned):
    dossier = tank(tmp_path, "tonnes", [["Затверджую", None, above]])
    assert dossier.equipment["a"].tonnes == tonnes
    assert ("above the header" in said(dossier)) == warned


@pytest.mark.parametrize(
    ("header", "key", "bar"),
    [
        ("Тиск, МПа (надл.)", "pressure_barg", 20),
        ("Робочий тиск (надл.), МПа", "pressure_barg", 20),
        ("Pressure, MPa (abs.)", "pressure_bara", 20),
        ("Тиск, ата", "pressure_bara", 2 * 0.980665),
    ],
)
def test_a_pressure_may_say_its_datum_in_its_unit(tmp_path, header, key, bar):
    dossier = read(tmp_path, **one_cell(header, 2))
    assert getattr(dossier.equipment["a"], key) == close(bar)
    assert not said(dossier)


@pytest.mark.parametrize("header", ["Тиск, МПа", "Робочий тиск, МПа", "Pressure (bar)", "Тиск"])
def test_a_pressure_must_say_its_datum(tmp_path, header):
    with pytest.raises(declare.DossierError, match="gauge or absolute"):
        read(tmp_path, **one_cell(header, 2))


def test_a_ukrainian_message_names_units_in_ukrainian(tmp_path):
    with pytest.raises(declare.DossierError) as raised:
        read(tmp_path, **one_cell("pressure_barg", "5 кг"))
    assert " бар " in raised.value.text("uk")
    assert " in bar " in raised.value.text("en")
    units = [column.key_unit for sheet in sheets().values() for column in sheet.columns]
    for unit in filter(None, [*units, *map(unit_of_assumption, default_rows())]):
        assert not any(map(str.isascii, filter(str.isalpha, unit.text("uk").replace("°C", ""))))


def test_a_form_with_no_header_may_start_in_any_column(tmp_path):
    dossier = read(tmp_path, facility=[[], [None, "format", 1], [None, "name", "Depot"]])
    assert dossier.facility.name.en == "Depot"
