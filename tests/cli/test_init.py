import re

import openpyxl
import pytest

import declare
from declare import resources
from declare.formats.tables.layout import sheet_named, sheets
from tests.support import EXAMPLES, cli, written

ENCLOSED = {
    "substances": {"ammonia": {}},
    "bunds": {"yard": {"polygon": [[-5, 0], [20.5, 0], [20.5, 10]], "height": 1.2}},
    "buildings": {
        "hall": {"polygon": [[30, 0], [50, 0], [50, 10]], "height": 6, "air_changes_per_hour": 8}
        | {"scrubber": {"efficiency": 0.95, "failure": 0.01}}
    },
    "equipment": {
        "tank": {"substance": "ammonia", "tonnes": 1, "at": [15, 2], "bund": "yard", "count": 3}
        | {"volume_m3": 5, "fill": 0.8, "burst_barg": 25, "hours_per_year": 500},
        "pump": {"at": [45, 2], "building": "hall", "flow_m3_h": 36},
        "main": {"route": [[0, 0], [100.5, -20]], "buried": True},
    },
}


def pages(path):
    return {sheet_named(page.title).key: page for page in openpyxl.load_workbook(path)}


def keys(page):
    return [re.search(r"\[(.*)\]", cell.value)[1] for cell in page[1]]


def alone(node, language):
    if isinstance(node, dict) and set(node) == {"en", "uk"}:
        return node[language]
    if isinstance(node, dict):
        return {key: alone(own, language) for key, own in node.items()}
    return [alone(own, language) for own in node] if isinstance(node, list) else node


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.parametrize(
    ("name", "language"), [("p.yaml", "en"), ("p.yaml", "uk"), ("p.xlsx", "uk")]
)
def test_each_kind_starts_whole_in_one_language(tmp_path, example, name, language):
    assert cli("init", tmp_path / name, "--kind", example.stem, "--lang", language).code == 0
    expected = alone(declare.load(example).plain(), language) | {"language": language}
    expected.pop("accepted", None)  # the new author must go through the checklist afresh
    assert alone(declare.load(tmp_path / name).plain(), language) == expected
    if name == "p.yaml":
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert "{en:" not in text
        for comment in re.findall(r"(?m)^\s*(#.*)", example.read_text(encoding="utf-8")):
            assert comment in text


def test_the_kinds_are_listed(tmp_path, monkeypatch):
    wrong = cli("init", tmp_path / "p.yaml", "--kind", "bakery")
    assert wrong.code == 2
    assert not (tmp_path / "p.yaml").exists()
    for example in EXAMPLES:
        assert example.stem in wrong.err
        assert example.stem in cli("init", "--help").out
    monkeypatch.setattr(
        resources, "EXAMPLES", written(tmp_path, "format: 1\n", "bakery.yaml").parent
    )
    assert cli("init", tmp_path / "p.yaml", "--kind", "Bakery").code == 0


def test_a_kinds_workbook_has_what_it_uses_and_tells_how_to_get_the_rest(tmp_path):
    lean, full, plain = (tmp_path / f"{name}.xlsx" for name in ("lean", "full", "plain"))
    cli("init", lean, "--kind", "lpg-depot")
    found = pages(lean)
    assert all(page.max_row > 1 for page in found.values())
    assert "common_causes" not in found
    assert "tonnes" in keys(found["equipment"])
    assert "sensitive_to" not in keys(found["equipment"])
    assert "--all-sheets" in found["facility"].cell(found["facility"].max_row, 3).value
    titles = {page.title for page in found.values()}
    for page in found.values():
        for rule in page.data_validations.dataValidation:
            assert titles.issuperset(re.findall("^'(.*)'!", rule.formula1))
    cli("convert", lean, full, "--all-sheets")
    cli("init", plain)
    assert pages(full).keys() == pages(plain).keys() == sheets().keys()
    assert declare.load(full).plain() == declare.load(lean).plain()


@pytest.mark.parametrize("option", ["--all-sheets", "--used-sheets"])
def test_bunds_buildings_and_routes_go_through_a_workbook(tmp_path, option):
    plant, book = written(tmp_path, ENCLOSED), tmp_path / "plant.xlsx"
    assert cli("convert", plant, book, option, "--lang", "uk").code == 0
    assert declare.load(book).plain() == declare.load(plant).plain()
    found = pages(book)
    lists = [rule.formula1 for rule in found["equipment"].data_validations.dataValidation]
    for key in ("bunds", "buildings"):
        assert f"'{found[key].title}'!$A$2:$A$2000" in lists


def test_they_are_read_under_an_engineers_own_headers(tmp_path):
    written(
        tmp_path,
        "Позначення;substance;Маса, кг;x;y;Обвалування;Кількість, шт.;Об’єм, л;"
        "Ступінь заповнення, %;Тиск руйнування, МПа;Час роботи, год/рік;Приміщення;Подача, л/с;"
        "Траса, м;Підземний\n"
        "tank;ammonia;1000;15;2;yard;3;5000;80;2,5;500;;;;\n"
        "pump;;;45;2;;;;;;;hall;10;;\n"
        'main;;;;;;;;;;;;;"0: 0; 100,5: -20";так\n',
        "units.csv",
    )
    written(
        tmp_path,
        "id;Контур, м;height;Кратність повітрообміну, год⁻¹;Ефективність скрубера, %;"
        'Відмова скрубера\nhall;"30: 0; 50: 0; 50: 10";6;8;95;0,01\n',
        "rooms.csv",
    )
    own = ENCLOSED | {"equipment": "units.csv", "buildings": "rooms.csv"}
    found = declare.load(written(tmp_path, own, "own.yaml"))
    assert found.plain() == declare.load(written(tmp_path, ENCLOSED)).plain()
    assert not found.origin.warnings
