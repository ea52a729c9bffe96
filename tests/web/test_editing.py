import math

import numpy as np
import pytest

import declare
from declare.dossier import shape
from declare.dossier.assumptions import default_rows
from declare.formats.load import DossierFile, load_text
from declare.formats.tables.layout import sheets
from declare.formats.yaml_edit import edited
from declare.messages import notice
from declare.report.language import Voice
from declare.web.answers import Source
from declare.web.draft import Version
from declare.web.editing import paste
from declare.web.editing.entries import entries_of, place_of, where
from declare.web.editing.fields import Fields, columns_of
from declare.web.editing.shapes import Layer, enclosure_changes, layers, shapes_of
from declare.web.editing.values import changes_for, with_shorthands_opened
from declare.web.jobs import maps
from tests.support import EXAMPLES, HEAD, ROOT, cli, close, written

HERE = ROOT / "inputs" / "plant.yaml"


def changed(text, changes):
    now = Version(text)
    return edited(text, with_shorthands_opened(now.typed, now.data, changes))


def typed(text, path, entry, language="en"):
    return changed(text, changes_for(Version(text).data, path, entry, language))


def plain(text):
    return load_text(text, HERE).plain()


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_typing_in_what_the_forms_show_gives_the_same_dossier(example):
    text = example.read_text(encoding="utf-8")
    data, changes = Version(text).data, []
    fields = Fields(data, Voice("uk"), (), ())
    for sheet in sheets().values():
        for entry in entries_of(data, sheet.route):
            for own in fields.form(sheet, entry)["fields"]:
                path = tuple(own["path"])
                is_name = shape.kind_at(DossierFile, path).__name__ == "Name"
                if own["value"] and not is_name and not isinstance(path[-1], int):
                    changes += changes_for({}, path, own["value"], "uk")
    assert len(changes) > 30
    assert plain(changed(text, changes)) == plain(text)


def test_every_key_of_the_schema_has_a_field():
    def leaves(kind, path):
        if shape.is_model(kind):
            for key, field in shape.keys_of(kind).items():
                yield from leaves(shape.bare(field.annotation), (*path, key))
        elif (shape.is_table(kind) or shape.is_list(kind)) and shape.is_model(shape.item_of(kind)):
            yield from leaves(shape.item_of(kind), (*path, 0))
        elif path == ("assumptions",):
            yield from ((*path, key) for key in default_rows())
        else:
            yield path

    lacking = {path[0] for path in leaves(DossierFile, ()) if not place_of(path).column}
    assert lacking == {"open_psa"}  # which is given in the file's text


@pytest.mark.parametrize(
    ("before", "path", "entry", "after"),
    [
        ("criteria: uk", ("criteria", "worker", "intolerable"), "1e-4",
         {"criteria": {"set": "uk", "worker": {"intolerable": 1e-4}}}),
        ("points: {a: {name: Gate, at: [1, 2]}}", ("points", "a", "name", "uk"), "Брама",
         {"points": {"a": {"name": {"uk": "Брама", "en": "Gate"}, "at": [1, 2]}}}),
        ("points: {a: {name: {uk: Б, en: G}, at: [1, 2]}}", ("points", "a", "name"), "Gate",
         {"points": {"a": {"name": {"uk": "Б", "en": "Gate"}, "at": [1, 2]}}}),
        ("Points: {a: {AT: [1, 2]}}", ("points", "a", "at", 1), "2,5",
         {"points": {"a": {"at": [1, 2.5]}}}),
        ("harm: {minimum_wage: 8000}", ("harm", "minimum_wage"), "", {"harm": {}}),
        ("accepted: [gap-1]", ("accepted", "gap-2", "item"), "Two",
         {"accepted": {"gap-1": {}, "gap-2": {"item": "Two"}}}),
    ],
)  # fmt: skip
def test_an_edit_changes_only_its_own_key(before, path, entry, after):
    result = plain(typed(f"{HEAD}{before}\n", path, entry))
    assert {key: result.get(key, {}) for key in after} == after


def test_emptying_the_last_key_of_a_group_takes_the_group_and_not_the_entry():
    text = HEAD + "equipment: {a: {congestion: {volume_m3: 5}}}\n"
    path = ("equipment", "a", "congestion", "volume_m3")
    assert Version(typed(text, path, "")).data["equipment"] == {"a": {}}


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (("staff", "a", "at", 1), "Staff › Guard › Y, m"),
        (("STAFF", "a", "At"), "Staff › Guard › X, m"),
        (("accidents", "b", "scenarios", "c", "zone", "profile", 2, 0), "Scenarios › b › c › Zone"),
        (("accidents", "b", "stages", 0), "Stages › b › 1"),
        (("accidents",), "Accidents"),
        (("weather",), "Weather"),
        (("weather", "classes", "D5", "day"), "Weather classes › D5 › "),
        (("domino",), "Facility › Domino effects"),
    ],
)
def test_a_key_is_found_on_its_sheet(path, words):
    data = Version(HEAD + "staff: {a: {name: Guard}}").data
    assert where(data, path, "en").startswith(words)


def test_a_fault_shows_its_column_though_that_is_empty():
    data, sheet = Version(HEAD + "staff: {a: {}}").data, sheets()["staff"]
    fields = Fields(data, Voice("en"), [notice(("staff", "a", "shift"), "wrong")], ())
    assert "shift" in [own.key for own in fields.table_columns(sheet, ())]
    [row] = fields.table(sheet, columns_of(sheet), [("staff", "a")])["rows"]
    assert [own["path"][-1] for own in row["cells"] if own["notes"]] == ["shift"]


def test_substances_and_references_are_offered():
    data = Version(HEAD + "equipment: {a: {name: Tank}}").data
    form = Fields(data, Voice("uk"), (), ()).form(sheets()["equipment"], ("equipment", "a"))
    lists, [fed] = form["lists"], [own for own in form["fields"] if own["key"] == "fed_from"]
    assert fed["options"] == [("a", "Tank")]
    [(name, _)] = [own for own in lists["substances+shipped"] if "7664-41-7" in own[1]][:1]
    assert name.casefold() == "аміак"


STOCK = HEAD + "equipment:\n  a: {at: [1, 2], type: tank, substance: petrol, tonnes: 1}\n"


def test_a_header_brings_its_units_and_a_known_id_keeps_its_other_keys():
    rows = paste.cells_of("Код\tМаса, кг\tРечовина\r\na\t1 200,5\tpetrol\r\nb\t300\tdiesel\r\n")
    sheet = sheets()["equipment"]
    assert paste.has_header(sheet, rows)
    changes, _ = paste.by_header(Version(STOCK).data, sheet, rows, "uk", adds=False)
    units = Version(changed(STOCK, changes)).data["equipment"]
    assert [float(units[key]["tonnes"]) for key in "ab"] == close([1.2005, 0.3])
    assert (units["a"]["at"], units["a"]["type"]) == (["1", "2"], "tank")


def pasted(text, key, cells):
    rows = paste.cells_of(cells)
    assert paste.has_header(sheets()[key], rows)
    changes, _ = paste.by_header(Version(text).data, sheets()[key], rows, "en", adds=False)
    return plain(changed(text, changes))[key]


def test_a_paste_keeps_the_other_language_and_the_other_coordinate():
    text = HEAD + "points: {a: {name: {uk: Брама, en: Gate}, at: [1, 2]}}"
    assert pasted(text, "points", "id\tname\tx\na\tDoor\t5") == {
        "a": {"name": {"uk": "Брама", "en": "Door"}, "at": [5, 2]}
    }
    with pytest.raises(declare.DossierError, match="no column of ids"):
        pasted(text, "points", "name\nDoor")


def test_a_pasted_sum_comes_to_the_dossiers_thousands():
    text = STOCK.replace("Plant", "Plant, currency: тис. грн")
    text += "measures: {m: {set: {equipment.a.tonnes: 0.5}}}"
    assert pasted(text, "measures", "id\tcost, грн\nm\t90000")["m"]["cost"] == close(90)


def test_only_a_cell_that_excel_put_in_quotes_loses_them():
    assert paste.cells_of('"Zoria" farm\t"a\nb"\n"Mir school\t"x ""y"""\nHouses\t"z"\n') == [
        ['"Zoria" farm', "a\nb"],
        ['"Mir school', 'x "y"'],
        ["Houses", '"z"'],
    ]


def test_a_point_among_decimal_commas_is_not_read_in_silence(tmp_path):
    cells = "id\tx\ty\tcount\nfarm\t0,5\t9\t1.250\n"
    with pytest.raises(declare.DossierError, match="1250"):
        paste.cells_of(cells)
    written(tmp_path, cells, "people.tsv")
    assert "1250" in cli("check", written(tmp_path, HEAD + "population: people.tsv")).err


def test_a_paste_tells_of_an_entry_that_may_count_twice():
    data, sheet = Version(STOCK).data, sheets()["equipment"]
    told, [warning] = paste.outcome(data, sheet, [(("equipment", "A"), {})], "en")
    assert (told.values, warning.message.values) == ({"changed": 0, "added": 1}, {"names": ["A"]})


@pytest.mark.parametrize(
    ("unit", "to", "named"),
    [
        ("{at: [20, 5]}", (5, 5), ["shed"]),
        ("{at: [2, 2], building: shed}", (20, 5), [None]),
        ("{at: [2, 2], building: shed}", (5, 5), []),
        ("{at: [2, 2]}", (5, 5), []),  # on the roof, as its author wants
    ],
)
def test_a_unit_names_the_building_that_it_is_put_into(unit, to, named):
    shed = "buildings: {shed: {polygon: [[0, 0], [9, 0], [9, 9], [0, 9]]}}"
    data = Version(f"{HEAD}{shed}\nequipment: {{a: {unit}}}").data
    changes = enclosure_changes(data, Layer("equipment", "at"), ("equipment", "a"), [to])
    assert changes == [(("equipment", "a", "building"), own) for own in named]


def test_cells_with_no_header_go_by_position_and_add_rows():
    sheet, data = sheets()["equipment"], Version(STOCK).data
    place = [[("equipment", "a")], [sheet.column(key) for key in "xy"], ("equipment",), "en"]
    changes = paste.by_position(data, sheet, paste.cells_of("5\t6\n7,5\t8\n\n"), *place)
    assert {key: own["at"] for key, own in plain(changed(STOCK, changes))["equipment"].items()} == {
        "a": [5, 6],
        "equipment_1": [7.5, 8],
    }
    with pytest.raises(declare.DossierError, match="3 columns"):
        paste.by_position(data, sheet, [["1", "2", "3"]], *place)


def test_all_that_has_a_place_is_on_the_plan_in_metres():
    assert {("bunds", "polygon"), ("population", "route"), ("outlines", "points")} <= set(layers())
    text = HEAD + 'points: {a: {at: ["0,2 км", 5]}, b: {at: [x, 1]}}'
    assert [own.points for own in shapes_of(Version(text).data, "en")] == [[(200, 5)]]


CHLORINE = (
    HEAD
    + """\
equipment: {drum: {at: [100, 50], type: pressure_vessel, substance: chlorine, tonnes: 0.05}}
points: {gate: {at: [160, 20]}}
weather:
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.5}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.5}
"""
)


@pytest.mark.parametrize(("weather", "wind"), [("D5", 0), ("F2", 225)])
def test_a_zone_lies_down_the_chosen_wind_and_is_as_long_as_the_command_says(
    tmp_path, weather, wind
):
    path = written(tmp_path, CHLORINE)
    answer = maps.zones(Source(path, CHLORINE), "en", None, weather, wind)
    command = cli("zone", path, "--scenario", answer["scenario"], "--weather", weather, "--json")
    [ring] = next(
        own["rings"] for own in answer["areas"] if "1 %" in own["label"].replace("\xa0", " ")
    )
    east, north = max(np.array(ring) - (100, 50), key=lambda own: math.hypot(*own))
    assert math.hypot(east, north) == close(command.json["distances"]["lethality_1"], 0.03)
    assert math.degrees(math.atan2(east, north)) % 360 == pytest.approx((wind + 180) % 360, abs=4)


def test_the_risk_at_a_click_is_that_of_a_named_point(tmp_path):
    path = written(tmp_path, CHLORINE)
    named = cli("assess", path, "--json").json["points"]["gate"]["location_risk"]
    assert (
        Voice("en").plain(named) in maps.risk_at(Source(path, CHLORINE), "en", 160, 20)[0]["text"]
    )
