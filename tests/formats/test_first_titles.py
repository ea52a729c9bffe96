"""The Ukrainian titles and words that the first release printed are still read."""

import json

import pytest

from declare.dossier.choices import chosen
from declare.formats.tables.layout import sheet_named, sheets
from tests.support import ROOT

FIRST = json.loads((ROOT / "tests" / "data" / "first_titles.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("key", FIRST)
def test_a_sheet_is_read_by_its_first_titles(key):
    sheet, first = sheets()[key], FIRST[key]
    assert sheet_named(first["title"]) is sheet
    titles = list(first["columns"].values())
    lost = {
        own: title
        for own, title in first["columns"].items()
        # A title of two columns never told them apart.
        if titles.count(title) == 1 and getattr(sheet.column(title), "key", None) != own
    }
    assert lost == {}
    for own, words in first["choices"].items():
        choices = sheet.column(own).choices
        # The word for Ukraine named order 637, whose levels are now a set of their own.
        assert {
            choice: chosen(word, choices).removesuffix("_2002") for choice, word in words.items()
        } == {choice: choice for choice in words}
