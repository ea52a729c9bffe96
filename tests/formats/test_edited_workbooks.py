"""Workbooks as engineers edit them. LibreOffice makes the other kinds of file."""

import datetime
import re
import typing
import warnings
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

import declare
from declare.dossier.base import KEYED_BY
from declare.dossier.equipment import Leak
from declare.formats import limits
from declare.formats.tables.books import workbook_grids
from declare.studies.comparison import dossier_files
from tests.support import FEW_EXAMPLES, LPG, ROOT, cli, close, faults, libreoffice, written

HEADER = ["id", "phase", "substance", "tonnes"]
TANK = ["a", "liquid", "propane", 10]


def raised(text, mark, rest=""):
    marked = TextBlock(InlineFont(vertAlign="superscript"), mark)
    return CellRichText([text, marked, *([rest] if rest else [])])


def book_of(**sheets):
    """A pair is a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in ({"facility": [["format", 1], ["name", "Plant"]]} | sheets).items():
        page = book.create_sheet(name)
        for number, row in enumerate(rows, 1):
            for place, value in enumerate(row, 1):
                cell = page.cell(number, place)
                cell.value, cell.number_format = (
                    value if type(value) is tuple else (value, "General")
                )
    return book


def saved(folder, book, name="plant.xlsx"):
    book.save(folder / name)
    return folder / name


def said(dossier):
    return " | ".join(found.line() for found in dossier.origin.warnings)


def read(folder, merged=(), **sheets):
    book = book_of(**sheets)
    for cells in merged:
        book.worksheets[-1].merge_cells(cells)
    return declare.load(saved(folder, book))


def one_cell(header, value):
    return {"equipment": [[*HEADER, header], [*TANK, value]]}


@pytest.mark.parametrize(
    ("header", "value", "bar"),
    [
        ("Надлишковий тиск, МПа\n[pressure_barg]", 1.6, 16),
        ("Надлишковий тиск, МПа", "1,6", 16),
        ("Gauge pressure (kPa)", 1600, 16),
        ("pressure_barg, МПа", 1.6, 16),
        ("Тиск [pressure_barg], МПа", 1.6, 16),
        ("Pressure [MPa] [pressure_barg]", 1.6, 16),
        ("Тиск у МПа [pressure_barg]", 1.6, 16),
        ("Тиск МПа (надл.) [pressure_barg]", 1.6, 16),
        ("Тиск (при 20 °C), МПа, за паспортом [pressure_barg]", 1.6, 16),
        ("Тиск, 10⁵ Па [pressure_barg]", 16, 16),
        ("Тиск, МПа¹⁾ [pressure_barg]", 1.6, 16),
        ("Тиск, МПа* [pressure_barg]", 1.6, 16),
        (raised("Тиск, кгс/см", "2", " [pressure_barg]"), 10, 9.80665),
        ("Тиск, МПа (абс.) [pressure_barg]", 1.6, 14.98675),
        ("Абсолютний тиск, бар [pressure_barg]", 16, 14.98675),
        ("Тиск, бар абс. [pressure_barg]", "16 бар", 14.98675),
        ("Тиск (кгс/см²) [pressure_barg]", 10, 9.80665),
        ("Надлишковий тиск (кгс/см²)", 10, 9.80665),
        ("Робочий тиск [pressure_barg]", 16, 16),
        ("Надлишковий тиск, бар\n[pressure_barg]", "1,6 МПа", 16),
        ("pressure_barg", (1.6, '0.0" МПа"'), 16),
        ("pressure_barg", (1.6, r"0.0\ \М\П\а"), 16),
        ("pressure_barg", (1.6, 'General" MPa"'), 16),
        ("pressure_barg", ("1,6", '@" МПа"'), 16),
        ("pressure_barg", (1.6e6, '0.0,," МПа"'), 16),
        ("pressure_barg", (1600, '[>=1000]0.0," МПа";0" кПа"'), 16),
        ("pressure_barg", (160, '[>=1000]0.0," МПа";0" кПа"'), 1.6),
        ("pressure_barg", (16, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-'), 16),
        ("pressure_barg", (16, "0.00E+00"), 16),
        ("Тиск, МПа [pressure_barg]", (1.6, '0.0" МПа"'), 16),
    ],
)
def test_the_unit_that_is_seen_counts(tmp_path, header, value, bar):
    dossier = read(tmp_path, **one_cell(header, value))
    assert dossier.equipment["a"].pressure_barg == close(bar)
    assert not said(dossier)


@pytest.mark.parametrize(
    ("header", "value", "bar", "words"),
    [
        ("Тиск, МПа [pressure_barg]", "16 бар", 16, "its header says МПа"),
        ("Тиск, МПа [pressure_barg]", (16, '0" бар"'), 16, "its header says МПа"),
        ("Тиск, п'єз [pressure_barg]", 16, 16, "not a unit that is known"),
        ("pressure_barg", (16, '0" п’єз"'), 16, "not a unit that is known"),
        ("pressure_barg", (1600, "0.0,"), 1600, "shows 1.6"),
        ("pressure_barg", "1.800", 1.8, "marks thousands"),
        ("Тиск, P [pressure_barg]", 16, 16, "not a unit that is known"),
        ("pressure_barg", raised("16", "1"), 16, "footnote"),
        ("pressure_barg", raised("10", "2"), 100, "power of ten"),
        (
            "pressure_barg",
            CellRichText([TextBlock(InlineFont(strike=True), "1"), "6"]),
            6,
            "struck",
        ),
    ],
)
def test_a_doubt_is_told(tmp_path, header, value, bar, words):
    dossier = read(tmp_path, **one_cell(header, value))
    assert dossier.equipment["a"].pressure_barg == bar
    assert words in said(dossier)


@pytest.mark.parametrize(
    ("header", "value", "words"),
    [
        ("Тиск, кг [pressure_barg]", 16, "E1: equipment.pressure_barg: 'Тиск, кг"),
        ("Тиск (м³) [pressure_barg]", 16, "wrong kind"),
        ("pressure_barg", (16, '0" т"'), "E2: equipment.a.pressure_barg: '16 т' has a unit of"),
        ("pressure_barg", (16, '0"%"'), "wrong kind"),
        ("p·10⁵, Па [pressure_barg]", 16, "both ways"),
    ],
)
def test_a_unit_of_the_wrong_kind(tmp_path, header, value, words):
    assert words in faults(saved(tmp_path, book_of(**one_cell(header, value))))


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("presence", (0.21, "0%")),
        ("presence", (21, '0"%"')),
        ("presence", (21, r"0\ \%")),
        ("Присутність, %", 21),
        ("Присутність, % [presence]", (0.21, "0%")),
        ("Присутність, % [presence]", "21 %"),
        ("Присутність, год/рік [presence]", 0.21 * 8760),
        ("Присутність, частка року [presence]", 0.21),
        ("Присутність, од. [presence]", 0.21),
        ("Присутність (за рік) [presence]", 0.21),
    ],
)
def test_a_share(tmp_path, header, value):
    dossier = read(tmp_path, staff=[["id", header], ["a", value]])
    assert dossier.staff["a"].presence == close(0.21)
    assert not said(dossier)


def test_shares_under_a_header_in_per_cent(tmp_path):
    dossier = read(tmp_path, staff=[["id", "Присутність, %"], ["a", 0.21]])
    assert dossier.staff["a"].presence == 0.0021
    assert "0.21 is read as 0.21 %" in said(dossier)


def test_a_symbol_in_a_header_is_no_unit(tmp_path):
    rows = [["id", "substance", "Маса (G), т [tonnes]"], ["a", "propane", 10]]
    assert read(tmp_path, equipment=rows).equipment["a"].tonnes == 10


@pytest.mark.parametrize(
    ("unit", "cost"), [("за рік", 5), ("тис. грн/рік", 5000), ("тис. грн", 5000), ("за місяць", 60)]
)
def test_a_yearly_sum(tmp_path, unit, cost):
    rows = [["id", "set", f"Утримання, {unit} [cost_per_year]"], ["m", "facility.name = P", 5]]
    assert read(tmp_path, measures=rows).measures["m"].cost_per_year == cost


def test_the_keys_of_a_form(tmp_path):
    dossier = read(
        tmp_path,
        site=[["Довжина, км [length]", 0.12], ["Ширина, км", "0,08"], ["map_step", "—"]],
        weather=[["Ключ", "Значення", "Од. вим."], [1, 2, 3], ["temperature_c", 293.15, "K"]],
        assumptions=[["Найбільша тривалість витоку й випаровування, хв [longest_release]", 20]],
    )
    assert dossier.plain()["site"] == {"length": 120, "width": 80}
    assert (dossier.weather.temperature_c, dossier.assumptions["longest_release"]) == (20, 1200)


def test_a_header_is_for_each_number_in_a_cell(tmp_path):
    header = ["id", "Відмови, діб [failure_log.failed_hours]"]
    dossier = read(
        tmp_path,
        events=[header, ["e", "5; 10"], ["f", "1 2 30"]],
        equipment=[["id", "X, км", "Y, км"], ["u", 0.1, 0.2]],
        accidents=[["id", "equipment", "tree", "Збиток, тис. грн [loss]"], ["a", "u", "e", 500]],
        scenarios=[["accident", "id", "Профіль, км [zone.profile]"], ["a", "s", "0: 1; 0,2: 0,5"]],
    )
    logs = [own.failure_log.failed_hours for own in dossier.events.values()]
    assert logs == [(120, 240), (24, 48, 720)]
    assert (dossier.equipment["u"].at, dossier.accidents["a"].loss) == ((100, 200), 5e5)
    assert dossier.accidents["a"].scenarios["s"].zone.profile == ((0, 1), (200, 0.5))


BIG = {
    "phase": "liquid",
    "substance": "propane",
    "tonnes": 0.5,
    "at": [100, 200],
    "pressure_barg": 16,
}


@pytest.mark.parametrize(
    ("rows", "merged"),
    [
        (
            [
                [*HEADER, "x", "y", "pressure_barg"],
                [None, None, "—", "кг", "км", "км", "(МПа)"],
            ],
            [],
        ),
        (
            [
                ["Код", "Фаза", "Речовина", "Маса, кг", "Координати, км", None, "Тиск, МПа"],
                [None, None, None, None, "X", "Y", "надлишковий"],
                [1, 2, 3, 4, 5, 6, 7],
            ],
            ["A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1"],
        ),
        (
            [
                ["Код", "Фаза", "Речовина", "Маса, кг", "Координати, км", None, "Тиск, МПа"],
                [None, None, None, None, "X", "Y", "надлишковий"],
            ],
            [],
        ),
        (
            [
                [None, "Вміст", None, None, "Координати, км"],
                [*HEADER[:3], "Маса, кг", "x", "y", "Надлишковий тиск, МПа"],
                ["А", "Б", 1, 2, 4, 5, 6],
            ],
            ["B1:D1", "E1:F1"],
        ),
        (
            [
                ["Код", "Вид", "Що", "Скільки, кг", "Схід, км", "Північ, км", "Тиск, МПа"],
                [f"[{key}]" for key in (*HEADER, "x", "y", "pressure_barg")],
            ],
            [],
        ),
    ],
)
def test_a_header_of_several_rows(tmp_path, rows, merged):
    entry = ["a", "рідина", "propane", 500, 0.1, 0.2, 1.6]
    dossier = read(tmp_path, merged, equipment=[*rows, entry, ["* за паспортом заводу"]])
    assert dossier.plain()["equipment"] == {"a": BIG}
    assert not said(dossier)


def test_a_group_over_its_keys(tmp_path):
    rows = [
        ["Код", "equipment", "Частота", "Викид"],
        [None, None, "1/рік", "Отвір, см", "Тривалість"],
    ]
    dossier = read(
        tmp_path,
        ["A1:A2", "D1:E1"],
        equipment=[[*HEADER, "x", "y"], [*TANK, 0, 0]],
        accidents=[*rows, ["b", "a", 1e-4, 2.5, 5]],
    )
    assert dossier.accidents["b"].release.plain() == {"hole_mm": 25, "minutes": 5}


@pytest.mark.parametrize(
    ("text", "ids", "doubted"),
    [
        ("id;count;x;y\n1;2;3;4\na;5;0;0\n", ["a"], False),
        ("id;count;x;y\n1;2;3;4\n1;5;0;0\n", ["1"], False),
        ("id;count;x;y\n1;2;3;4\n2;5;0;0\n", ["1", "2"], True),
        ("id;count;x;y\n1;2;5;9\n2;5;0;0\n", ["1", "2"], False),
    ],
)
def test_column_numbers_or_an_entry(tmp_path, text, ids, doubted):
    written(tmp_path, text, "staff.csv")
    dossier = declare.load(written(tmp_path, {"staff": "staff.csv"}))
    assert (list(dossier.staff), "numbers of the columns" in said(dossier)) == (ids, doubted)


def test_units_and_dashes_in_csv(tmp_path):
    written(
        tmp_path, "```\nid;x;y;spread;count\n;км;км;;осіб\na;1,200;0,2;500 см;–\n```", "staff.csv"
    )
    dossier = declare.load(written(tmp_path, {"staff": "staff.csv"}))
    assert dossier.plain()["staff"] == {"a": {"at": [1200, 200], "spread": 5}}


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_kind_of_workbook_is_read_as_it_is_seen(tmp_path, kind):
    book = book_of(
        facility=[
            ["format", 1],
            ["name", raised("Склад 10", "6", " т")],
            ["code", (32112, "0" * 8)],
        ],
        equipment=[
            [*HEADER, "pressure_barg", "diameter_mm", "direct_ignition", "temperature_c"],
            [*TANK, (1.6, '0.0" МПа"'), (50, '"Ду"0'), (0.055, "0.0%"), (-5, '0" °C"')],
            [raised("b", "1"), *TANK[1:3], None, (1.6e6, '0.0,," МПа"'), "—", (5, r"0\%")],
            ["c", *TANK[1:3], (1500, '#,##0" кг"')],
            ["d", *TANK[1:3], raised("2", "1)")],
        ],
        events=[
            ["id", "mtbf_hours", "failure_rate", "house"],
            ["e", raised("10", "6")],
            ["f", None, raised("4,2·10", "-6", " 1/год")],
            ["g", None, None, True],
            ["h", None, (2e-6, "0.00E+00")],
        ],
        points=[["id", "x", "y"], ["p", 1, 2]],
    )
    page = book["equipment"]
    page.merge_cells("D2:D3")
    page.row_dimensions[4].hidden = page.column_dimensions["F"].hidden = True
    book["points"].sheet_state = "hidden"
    for cell in (*page[5][:3], book["events"]["C5"]):
        cell.font = Font(strike=True)
    path = saved(tmp_path, book)
    dossier = declare.load(path if kind == "xlsx" else libreoffice(path, kind))
    tank = {"phase": "liquid", "substance": "propane", "tonnes": 10}
    assert dossier.plain()["facility"] == {"name": "Склад 10⁶ т", "code": "00032112"}
    assert dossier.plain()["equipment"] == {
        "a": tank
        | {"pressure_barg": 16, "diameter_mm": 50, "direct_ignition": 0.055, "temperature_c": -5},
        "b": tank | {"pressure_barg": 16, "direct_ignition": 0.05},
        "c": tank | {"tonnes": 1.5},
        "d": tank | {"tonnes": 2},
    }
    assert dossier.plain()["events"] == {
        "e": {"mtbf_hours": 1e6},
        "f": {"failure_rate": 4.2e-6},
        "g": {"house": True},
        "h": {"failure_rate": 2e-6},
    }
    expected = [
        "equipment!A4: equipment.c: hidden or filtered rows",
        "equipment!F2: equipment.a.diameter_mm: this column is hidden",
        "equipment!A5: equipment.d: rows that are struck out",
        "equipment!D2: equipment.a.tonnes: 10 is merged over equipment.a, equipment.b",
        "the sheet 'points' is hidden",
        "events!C5: events.h.failure_rate: '2e-06' is struck out",
    ]
    assert [words for words in expected if words not in said(dossier)] == []
    assert len(dossier.origin.warnings) == len(expected)


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_bad_cells_in_other_kinds(tmp_path, kind):
    rows = [
        ["id", "spread"],
        ["a", "=1/0"],
        ["b", (datetime.date(2026, 5, 1), "dd.mm")],
        ["c", "=1/5"],
    ]
    lines = faults(libreoffice(saved(tmp_path, book_of(staff=rows)), kind)).splitlines()
    assert len(lines) == 2
    assert "staff!B2: staff.a.spread: the cell shows the error" in lines[0]
    assert "staff!B3: staff.b.spread: Excel has turned this into a date" in lines[1]


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_other_kinds_as_a_dossier_and_as_a_table(tmp_path, kind, monkeypatch):
    cli("convert", LPG, book := tmp_path / "plant.xlsx", "--lang", "uk")
    path = libreoffice(book, kind)
    dossier = declare.load(path)
    assert (dossier.plain(), said(dossier)) == (declare.load(LPG).plain(), "")
    assert dossier_files([path.parent]) == [path]
    named = declare.load(written(path.parent, {"population": path.name}))
    assert named.population == dossier.population
    monkeypatch.setattr(limits, "VALUES", 100)
    assert "over 100 values" in faults(path)


def test_a_value_merged_across_keys(tmp_path):
    rows = [["id", "count", "x", "y", "day", "night"], ["a", 5, 1, 2, 0.5]]
    assert "0.5 is merged across night" in said(read(tmp_path, ["E2:F2"], population=rows))


def test_a_merged_state_is_for_each(tmp_path):
    rows = [[*HEADER, "pressure_barg"], [*TANK, 16], ["b", None, None, 5]]
    dossier = read(tmp_path, ["B2:B3", "C2:C3", "E2:E3"], equipment=rows)
    assert (dossier.equipment["b"].pressure_barg, said(dossier)) == (16, "")


def repacked(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = [change(name, archive.read(name)) for name in archive.namelist()]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts:
            archive.writestr(name, content)
    return path


def strict(name, content):
    for space in (b"spreadsheetml", b"officeDocument"):
        content = content.replace(
            b"schemas.openxmlformats.org/%b/2006" % space, b"purl.oclc.org/ooxml/%b" % space
        )
    return name, content.replace(b"<workbook ", b'<workbook conformance="strict" ')


@pytest.mark.parametrize("change", [strict, lambda name, content: (name.upper(), content)])
def test_a_package_of_another_make(tmp_path, change):
    path = saved(tmp_path, book_of(equipment=[HEADER, TANK]))
    assert declare.load(repacked(path, change)).equipment["a"].tonnes == 10


def test_a_lost_sheet_is_named(tmp_path):
    path = saved(tmp_path, book_of(equipment=[HEADER, TANK]))
    repacked(path, lambda name, content: (name.replace("sheet2", "lost"), content))
    assert "the sheet 'equipment' is listed" in faults(path)


def test_other_sheets_of_a_named_table(tmp_path):
    book = book_of(staff=[["id", "count"], ["a", 1]], points=[["id", "x", "y"], ["p", 1, 2]])
    book["facility"].title = "#notes"
    book.copy_worksheet(book["staff"]).title = "Цех 2"
    saved(tmp_path, book, "tables.xlsx")
    dossier = declare.load(written(tmp_path, {"staff": "tables.xlsx"}))
    assert "only the sheet 'staff' is read, and not points, Цех 2:" in said(dossier)
    dossier = declare.load(written(tmp_path, {"staff": "tables.xlsx", "points": "tables.xlsx"}))
    assert "only the sheet 'staff' is read, and not Цех 2:" in said(dossier)


@pytest.mark.parametrize("language", ["en", "uk"])
def test_our_own_workbooks_give_no_warning(tmp_path, language):
    for path in FEW_EXAMPLES:
        cli("convert", path, book := tmp_path / f"{path.stem}.xlsx", "--lang", language)
        assert not said(declare.load(book))
    [old] = declare.load(ROOT / "tests" / "format-1" / "dossier.xlsx").origin.warnings
    assert "nothing but its id" in old.text()


def test_reading_neither_warns_nor_touches_the_filters_of_other_threads(tmp_path, monkeypatch):
    book = book_of(points=[["id", "x", "y", "# far"], ["p", 1, 2, (1e20, "dd.mm.yyyy")]])
    path, edited = saved(tmp_path, book), tmp_path / "edited.xlsx"
    extras = b'<headerFooter><oddHeader>x</oddHeader></headerFooter><extLst><ext uri="x"/></extLst>'
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(edited, "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b"</worksheet>", extras + b"</worksheet>")
            new.writestr(name, re.sub(b"<cellStyles.*</cellStyles>", b"", part))
    with warnings.catch_warnings(), monkeypatch.context() as patch:
        warnings.simplefilter("error")
        patch.delattr(warnings, "catch_warnings")
        grids = workbook_grids(edited.read_bytes(), edited.name)
    assert grids[1].rows[2][:3] == ["p", "1", "2"]


def test_losses_are_keyed_by_the_printed_words_too(tmp_path):
    def losses(typed):
        rows = [[*HEADER, "x", "y", "type", "losses"], [*TANK, 0, 0, "pressure_vessel", typed]]
        return read(tmp_path, equipment=rows).equipment["a"].losses

    assert KEYED_BY["losses"] == typing.get_args(Leak)
    typed = "Миттєве руйнування = 5 млн грн; leak through a hole = 1000"
    assert losses(typed) == {"instant": 5e6, "hole": 1000}
    with pytest.raises(declare.DossierError, match="listed twice"):
        losses("hole = 1; витік через отвір = 2")
