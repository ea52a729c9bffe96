import datetime
import zipfile

import openpyxl
import pytest

import declare
from declare.formats import limits
from tests.support import EXAMPLES, LPG, WORKSHOP, cli, faults, libreoffice, written

STAFF = {
    "a": {"name": "Слюсар, старший", "at": [48.5, 30], "presence": 0.21},
    "7": {"at": [1200, 2], "count": 3},
}


def with_table(folder, content, name="staff.csv"):
    written(folder, content, name)
    return written(folder, {"staff": name})


@pytest.mark.parametrize(
    "text",
    [
        'id,name,x,y,presence,count\na,"Слюсар, старший",48.5,30,0.21,\n7,,1200,2,,3\n',
        "id;name;x;y;presence;count\na;Слюсар, старший;48,5;30;21 %;\n7;;1 200;2;;3\n",
        "Count\tY\tX\tID\tName\tPresence\n\t30\t48,5\ta\tСлюсар, старший\t0,21\n3\t2\t1200\t7\n",
        "Персонал цеху;;\n\n№;Код;Назва;х;у;Присутність;Осіб\n1;a;Слюсар, старший;48,5;30;0,21\n"
        ";;;\n2;7;;1200;2;;3\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251"])
def test_a_table_beside_the_dossier(tmp_path, text, encoding):
    assert declare.load(with_table(tmp_path, text.encode(encoding))).plain()["staff"] == STAFF


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,x,y\na,48,5,30\n", "staff.csv:2: staff: the row has more cells"),
        ("id;x;y\na;1;2\nb;1;\n", "staff.csv:3: staff.b.at"),
        ("id;presense\na;0,2\n", "did you mean 'presence'"),
        ("id;count\na;2\na;3\n", "given twice"),
        ("id;count\na;2\nРазом;2\n", "totals"),
        ("id;count\n;2\n", "has no 'id'"),
        ("id;x;y\na;1.200;0,5\n", "may mark thousands"),
        ("name;count\na;2\n", "no header row"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, text, words):
    assert words in faults(with_table(tmp_path, text))


@pytest.mark.parametrize("path", [*EXAMPLES, WORKSHOP], ids=lambda path: path.stem)
@pytest.mark.parametrize("language", ["en", "uk"])
def test_nothing_is_lost_through_a_workbook(tmp_path, path, language):
    book, back = tmp_path / "plant.xlsx", tmp_path / "back.yaml"
    assert cli("convert", path, book, "--lang", language).code == 0
    assert cli("convert", book, back).code == 0
    assert declare.load(back).plain() == declare.load(path).plain()


def test_a_workbook_saved_by_libreoffice(tmp_path):
    cli("convert", LPG, book := tmp_path / "plant.xlsx", "--lang", "uk")
    assert declare.load(libreoffice(book, "xlsx")).plain() == declare.load(LPG).plain()


def edited(folder, key, value):
    """The starter workbook with one cell of the staff changed, and that cell's place."""
    cli("init", path := folder / "plant.xlsx")
    book = openpyxl.load_workbook(path)
    header = next(cell for cell in book["staff"][1] if cell.value.endswith(f"[{key}]"))
    cell = header.offset(1)
    cell.value, cell.number_format = value, "dd.mm" if hasattr(value, "year") else "General"
    book.save(path)
    return path, f"staff!{cell.coordinate}"


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("=1/5", "no saved value"),
        ("#DIV/0!", "shows the error"),
        (datetime.date(2026, 5, 1), "into a date"),
        (21, "outside 0 to 1"),
    ],
)
def test_a_bad_cell_is_named(tmp_path, value, words):
    path, place = edited(tmp_path, "presence", value)
    [message] = faults(path).splitlines()
    assert message.startswith(f"{path}:{place}: staff.filler.presence: ")
    assert words in message


def test_a_calculated_formula_is_read(tmp_path):
    path, _ = edited(tmp_path, "presence", "=1/5")
    assert declare.load(libreoffice(path, "xlsx")).staff["filler"].presence == 0.2


def test_the_starter_has_notes_and_lists(tmp_path):
    cli("init", path := tmp_path / "plant.xlsx", "--lang", "uk")
    sheet = next(own for own in openpyxl.load_workbook(path) if "(equipment)" in own.title)
    assert all(cell.comment.text for cell in sheet[1])
    assert any("pressure_vessel" in own.formula1 for own in sheet.data_validations.dataValidation)


def test_text_never_becomes_a_formula(tmp_path):
    name = {"name": "=1+1"}
    source = written(tmp_path, {"facility": name, "accidents": {"=A1": name | {"frequency": 0.25}}})
    cli("convert", source, tmp_path / "dossier.xlsx")
    cli("assess", source, "-o", tmp_path / "results.xlsx")
    for file in ("dossier.xlsx", "results.xlsx"):
        cells = [c for sheet in openpyxl.load_workbook(tmp_path / file) for r in sheet for c in r]
        assert {"=1+1", "=A1", 0.25} <= {cell.value for cell in cells}
        assert "f" not in {cell.data_type for cell in cells}


def test_a_workbook_that_unpacks_too_large(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.UNPACKED_BYTES + 1))
    assert "50 MB" in faults(path)


def test_moved_columns_and_a_sheet_of_notes(tmp_path):
    cli("convert", LPG, path := tmp_path / "plant.xlsx")
    book = openpyxl.load_workbook(path)
    for name in ("weather", "staff"):
        book[name].insert_cols(2)
        book[name].insert_rows(1, 2)
    book.create_sheet("Read me")["A1"] = "Filled in by the shift foreman"
    book.save(path)
    assert declare.load(path).plain() == declare.load(LPG).plain()
    assert "'Read me' is no section" in cli("convert", path, tmp_path / "out.yaml").err


def test_a_misnamed_sheet_or_key_is_never_skipped(tmp_path):
    cli("convert", LPG, path := tmp_path / "plant.xlsx")
    book = openpyxl.load_workbook(path)
    book["population"].title = "Neighbours"
    book["weather"]["A2"] = "How warm"
    book.save(path)
    assert "'Neighbours' is no section" in faults(path)
    assert "weather!A2: weather: there is no key 'How warm'" in faults(path)
