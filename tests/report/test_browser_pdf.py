"""A PDF where WeasyPrint will not load."""

import datetime
import http.server
import io
import re
import sys
import threading
from unittest import mock

import pypdf
import pytest

from declare.messages import OutputError
from declare.report import browser
from declare.report.documents import RESULT
from declare.report.pdf import to_pdf
from tests.report.samples import with_files_beside
from tests.support import cli, program, written

DAY = datetime.date(2026, 3, 31)


@pytest.fixture(scope="module")
def declaration(tmp_path_factory):
    program("chromium")
    folder = tmp_path_factory.mktemp("declaration")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "weasyprint", None)
        ran = cli("report", with_files_beside(folder), "--lang", "uk", "-o", folder / "a.pdf")
    assert ran.code == 0, ran.err
    assert "PDF/A" in ran.err
    return folder / "a.pdf"


@pytest.fixture
def through_chromium(monkeypatch):
    monkeypatch.setenv(browser.SETTING, program("chromium"))


def squeezed(text):
    return re.sub(r"\s", "", text).casefold()


def test_the_contents_and_the_bookmarks_lead_to_their_headings(declaration):
    reader = pypdf.PdfReader(declaration)
    pages = [page.extract_text() for page in reader.pages]
    chapters = [own for own in reader.outline if not isinstance(own, list)]
    assert len(chapters) > 10
    listed = 0
    for chapter in chapters:
        page, title = reader.get_destination_page_number(chapter), squeezed(chapter.title)
        assert title in squeezed(pages[page])
        if page > 1 and (row := re.search(rf"(?m)^{re.escape(chapter.title)}\s*(\d+)$", pages[1])):
            assert int(row[1]) == page + 1
            listed += 1
    assert listed > 5


def test_each_page_has_its_number_and_the_draft_mark_and_tables_go_on(declaration):
    pages = [page.extract_text() for page in pypdf.PdfReader(declaration).pages]
    assert "ЗАТВЕРДЖУЮ" in pages[0]
    for number, page in enumerate(pages[1:], 2):
        assert "ПРОЄКТ" in page
        assert re.search(rf"\b{number}\b", page)
    continued = [page for page in pages if "Продовження таблиці" in page]
    assert any("w44" in page for page in continued)


def test_it_has_its_attachments_and_does_not_claim_pdf_a(declaration):
    reader = pypdf.PdfReader(declaration)
    assert {"plant.yaml", "plan.png", "tables/staff.csv", RESULT} <= set(reader.attachments)
    assert reader.xmp_metadata is None


def test_verify_needs_neither_pango_nor_a_browser(declaration):
    with mock.patch("declare.report.verify.to_pdf", side_effect=AssertionError):
        ran = cli("verify", declaration)
    assert (ran.code, ran.out.splitlines()[-1]) == (0, "The figures match.")
    assert "not compared" not in ran.out


@pytest.mark.usefixtures("through_chromium")
def test_the_same_page_gives_the_same_bytes():
    assert len({to_pdf("<p>Text</p>", {"a.yaml": b"a"}, DAY) for _ in range(2)}) == 1


@pytest.mark.usefixtures("through_chromium")
def test_a_page_runs_no_script_and_takes_in_no_file_or_address(tmp_path):
    asked = []

    class Server(http.server.HTTPServer):
        def verify_request(self, request, address):
            asked.append(address)

    note = written(tmp_path, "private", "note.txt").as_uri()
    style = written(tmp_path, "p::after { content: 'private' }", "note.css").as_uri()
    with Server(("127.0.0.1", 0), http.server.BaseHTTPRequestHandler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        page = (
            f'<meta http-equiv="refresh" content="0; url={note}"><p>Ours</p>'
            f'<link rel="stylesheet" href="{style}"><link rel="preconnect" href="{address}">'
            f'<iframe src="{note}"></iframe><object data="{note}"></object><img src="{address}">'
            '<script>document.write("private")</script>'
        )
        text = pypdf.PdfReader(io.BytesIO(to_pdf(page, {}, DAY))).pages[0].extract_text()
        server.shutdown()
    assert "Ours" in text
    assert "private" not in text
    assert not asked


@pytest.mark.skipif(sys.platform == "win32", reason="the mock browser is a shell script")
@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("exit 3", "code 3"),
        ("true", "wrote nothing"),
        ('echo "%PDF-1.4" > "$pdf"', "wrote nothing"),
        ('echo "Skia/PDF m120 %%EOF" > "$pdf"', "older than version 131"),
    ],
)
def test_a_browser_that_fails_is_named_with_the_cure(tmp_path, monkeypatch, script, reason):
    output = "for word; do case $word in --print-to-pdf=*) pdf=${word#*=};; esac; done"
    path = written(tmp_path, f"#!/bin/sh\n{output}\n{script}\n", "browser")
    path.chmod(0o700)
    monkeypatch.setenv(browser.SETTING, str(path))
    with pytest.raises(OutputError, match=f"{re.escape(str(path))}.*{reason}.*update it"):
        to_pdf("<p>Text</p>", {}, DAY)


def test_on_windows_edge_is_looked_for_where_it_is_installed(tmp_path, monkeypatch):
    edge = written(tmp_path, "", "x86/Microsoft/Edge/Application/msedge.exe")
    chrome = written(tmp_path, "", "user/Google/Chrome/Application/chrome.exe")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "user"))
    monkeypatch.setattr(sys, "platform", "win32")
    assert browser.browsers() == [str(edge), str(chrome)]
