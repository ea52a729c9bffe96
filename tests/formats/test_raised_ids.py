"""A raised figure at the end of an id."""

import pytest

import declare
from tests.formats.test_edited_workbooks import book_of, raised, read, saved
from tests.support import written

HEADER = ["id", "substance", "tonnes", "fed_from"]
ONE, TWO = raised("tank", "1"), raised("tank", "2")


@pytest.mark.parametrize(
    ("tanks", "feeder", "ids"),
    [
        ([ONE], "tank1", ["tank1"]),
        (["tank1"], ONE, ["tank1"]),
        ([ONE, TWO], ONE, ["tank1", "tank2"]),
        ([ONE, "tank"], ONE, ["tank1", "tank"]),
        ([ONE], "tank", ["tank"]),
        (["tank"], ONE, ["tank"]),
    ],
)
def test_it_is_a_footnote_mark_unless_the_id_needs_it(tmp_path, tanks, feeder, ids):
    rows = [HEADER, *([own, "propane", 10] for own in tanks), ["pipe", None, None, feeder]]
    units = read(tmp_path, equipment=rows).equipment
    assert (list(units), units["pipe"].fed_from) == ([*ids, "pipe"], ids[0])


def test_a_dossier_may_name_the_id_of_its_table(tmp_path):
    saved(tmp_path, book_of(equipment=[HEADER, [ONE, "propane", 10]]), "units.xlsx")
    accidents = {"fire": {"frequency": 1e-5, "equipment": "tank1"}}
    dossier = declare.load(written(tmp_path, {"equipment": "units.xlsx", "accidents": accidents}))
    assert list(dossier.equipment) == ["tank1"]


def test_a_number_keeps_its_footnote_mark_apart(tmp_path):
    rows = [HEADER, ["a", "propane", raised("16", "1")], ["b", "propane", 161]]
    assert read(tmp_path, equipment=rows).equipment["a"].tonnes == 16
