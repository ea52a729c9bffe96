"""A long document is laid out in parts. WeasyPrint's layout of the whole is the reference."""

import io
import os

import pypdf
import pytest

from declare.report import layout
from tests.report.samples import with_files_beside
from tests.support import cli, is_pdf_a


@pytest.fixture(scope="module")
def whole_and_parted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("layout")
    command = ("report", with_files_beside(folder), "--lang", "uk", "--date", "2026-03-31", "-o")
    assert cli(*command, folder / "whole.pdf").code == 0
    with pytest.MonkeyPatch.context() as patched:
        patched.setattr(layout, "_MOST_WHOLE", 0)
        patched.setattr(layout, "_PART", 1000)
        patched.delattr(layout._Press, "whole")
        assert cli(*command, folder / "parted.pdf").code == 0
    return folder / "whole.pdf", folder / "parted.pdf"


def placed_words(page):
    words = []
    page.extract_text(
        visitor_text=lambda text, _, at, *__: words.append((text, round(at[4]), round(at[5])))
    )
    return [own for own in words if own[0].strip()]


def bookmarks(reader, items):
    return [
        bookmarks(reader, own)
        if isinstance(own, list)
        else (own.title, reader.get_destination_page_number(own))
        for own in items
    ]


def test_every_word_stands_where_it_would_in_the_whole(whole_and_parted):
    whole, parted = (pypdf.PdfReader(io.BytesIO(own.read_bytes())) for own in whole_and_parted)
    assert len(whole.pages) > 15
    assert list(map(placed_words, parted.pages)) == list(map(placed_words, whole.pages))
    assert bookmarks(parted, parted.outline) == bookmarks(whole, whole.outline)
    assert dict(parted.attachments) == dict(whole.attachments)


def test_it_verifies(whole_and_parted):
    assert cli("verify", whole_and_parted[1]).code == 0


def test_it_holds_its_colour_profile_once(whole_and_parted):
    assert whole_and_parted[1].read_bytes().count(b"\n/N 3\n") == 1


@pytest.mark.skipif(not os.environ.get("VERAPDF"), reason="set VERAPDF to the veraPDF command")
def test_it_is_pdf_a(whole_and_parted):
    assert is_pdf_a(whole_and_parted[1])
