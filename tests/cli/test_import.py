import json

import pytest

import declare
from tests.support import HEAD, cli, written

PLANT = HEAD + "# Measured in May.\nsite: {length: 200, width: 100}  # the fence\n"
HALL = [[110, 220], [140, 220], [140, 232.5], [110, 232.5]]
OPTIONS = ("--into", "buildings", "--crs", "site", "--origin", "100,200")
PLACED = ((10, 20), (40, 20), (40, 32.5), (10, 32.5))


@pytest.fixture
def layer(tmp_path):
    geometry = {"type": "Polygon", "coordinates": [[*HALL, HALL[0]]]}
    feature = {"type": "Feature", "properties": {"name": "Цех № 1"}, "geometry": geometry}
    return written(tmp_path, json.dumps(feature), "hall.geojson")


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_yaml_is_edited_in_place_with_a_backup(tmp_path, layer, end):
    old = PLANT.replace("\n", end).encode()
    plant = written(tmp_path, old)
    ran = cli("import", layer, plant, *OPTIONS, "--height", "6,5")
    assert (ran.code, ran.out) == (0, "buildings.цех_1\n")
    hall = declare.load(plant).buildings["цех_1"]
    assert (hall.polygon, hall.height) == (PLACED, 6.5)
    assert plant.read_bytes().startswith(old)
    assert (tmp_path / "plant.yaml.bak").read_bytes() == old
    again = cli("import", layer, plant, *OPTIONS, "--height", "6,5")
    assert (again.code, "already has this shape" in again.err) == (2, True)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ((), "buildings.цех_1.height"),
        (("--height", "900"), "nothing was written"),
        (("--count", "5"), "--count: 'buildings' takes no such figure"),
        (("--into", "staff"), "--into"),
        (("--origin", "1,2,3"), "--origin"),
        (("--crs", "mars"), "not a known coordinate system"),
        (("--layer", "roads"), "no layer or folder 'roads'"),
        (("--height", "6", "-o", "plant.yaml"), "is an input"),
        (("--height", "6", "-o", "plant.pdf"), "ending"),
    ],
)
def test_nothing_is_written_after_a_fault(tmp_path, monkeypatch, layer, more, said):
    monkeypatch.chdir(tmp_path)
    plant = written(tmp_path, PLANT)
    ran = cli("import", layer, plant, *OPTIONS, *more)
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err
    assert (plant.read_text(), len(list(tmp_path.iterdir()))) == (PLANT, 2)


@pytest.mark.parametrize("origin", ["100,0;200,0", "100, 200", "[100.0 200]"])
def test_the_origin_is_typed_freely(tmp_path, layer, origin):
    plant = written(tmp_path, PLANT)
    assert cli("import", layer, plant, *OPTIONS, "--height", 6, "--origin", origin).code == 0
    assert declare.load(plant).buildings["цех_1"].polygon == PLACED


@pytest.mark.parametrize(("old", "new"), [("a.xlsx", "b.xlsx"), ("a.json", "b.yaml")])
def test_a_workbook_is_never_rewritten(tmp_path, layer, old, new):
    old, new = tmp_path / old, tmp_path / new
    cli("convert", written(tmp_path, PLANT), old, "--used-sheets")
    before = old.read_bytes()
    assert "with -o" in cli("import", layer, old, *OPTIONS, "--height", 6).err
    assert cli("import", layer, old, *OPTIONS, "--height", 6, "-o", new).code == 0
    assert declare.load(new).buildings["цех_1"].polygon == PLACED
    assert old.read_bytes() == before


def test_a_section_kept_in_a_table_goes_into_a_new_file(tmp_path, layer):
    written(tmp_path, "id,x,y\ngate,1,2\n", "points.csv")
    plant, new = written(tmp_path, PLANT + "points: points.csv\n"), tmp_path / "new.yaml"
    assert "with -o" in cli("import", layer, plant, *OPTIONS, "--into", "points").err
    assert cli("import", layer, plant, *OPTIONS, "--into", "points", "-o", new).code == 0
    assert [own.at for own in declare.load(new).points.values()] == [(1, 2), (25, 26.25)]


def test_an_empty_layer_is_not_taken_for_an_empty_dossier(tmp_path):
    ran = cli("import", written(tmp_path, "", "a.kml"), written(tmp_path, PLANT), *OPTIONS)
    assert (ran.code, "export the layer again" in ran.err) == (2, True)
