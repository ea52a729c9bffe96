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
from declare.web.editing.shapes import layers, shapes_of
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
    lists = Fields(data, Voice("uk"), (), ()).form(sheets()["equipment"], ("equipment", "a"))[
        "lists"
    ]
    assert lists["equipment"] == [("a", "Tank")]
    [(name, _)] = [own for own in lists["substances+shipped"] if "7664-41-7" in own[1]][:1]
    assert name.casefold() == "аміак"


STOCK = HEAD + "equipment:\n  a: {at: [1, 2], type: tank, substance: petrol, tonnes: 1}\n"


def test_a_header_brings_its_units_and_a_known_id_keeps_its_other_keys():
    rows = paste.cells_of("Код\tМаса, кг\tРечовина\r\na\t1 200,5\tpetrol\r\nb\t300\tdiesel\r\n")
    sheet = sheets()["equipment"]
    assert paste.has_header(sheet, rows)
    changes, _ = paste.by_header(Version(STOCK).data, sheet, rows, "uk")
    units = Version(changed(STOCK, changes)).data["equipment"]
    assert [float(units[key]["tonnes"]) for key in "ab"] == close([1.2005, 0.3])
    assert (units["a"]["at"], units["a"]["type"]) == (["1", "2"], "tank")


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
