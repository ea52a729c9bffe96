import datetime
import io
import json
import os
import re
import sys

import pypdf
import pytest

from declare.report.documents import RESULT, RUN
from declare.report.pdf import to_pdf
from tests.report.samples import with_files_beside
from tests.support import HEAD, WORKSHOP, cli, is_pdf_a, libreoffice, python, written

DATE = ("--date", "2026-03-31")


@pytest.fixture(scope="module")
def declaration(tmp_path_factory):
    folder = tmp_path_factory.mktemp("declaration")
    ran = cli("report", with_files_beside(folder), "--lang", "uk", *DATE, "-o", folder / "a.pdf")
    assert ran.code == 0, ran.err
    assert "PDF/A" not in ran.err
    return folder / "a.pdf"


def test_the_layout(declaration):
    reader = pypdf.PdfReader(declaration)
    pages = [page.extract_text() for page in reader.pages]
    assert "ЗАТВЕРДЖУЮ" in pages[0]
    assert any("Продовження таблиці" in page for page in pages)
    number = int(re.search(r"Висновки[ .]*(\d+)", pages[1])[1])
    assert "ВИСНОВКИ" in pages[number - 1]
    assert len(reader.outline) > 10
    assert {"plant.yaml", "plan.png", "tables/staff.csv", RESULT} <= set(reader.attachments)
    assert set(re.findall(rb"/Interpolate (\w+)", declaration.read_bytes())) == {b"false"}


def test_another_process_writes_the_same_bytes(declaration):
    again = declaration.with_name("b.pdf")
    source = declaration.with_name("plant.yaml")
    python(
        "-m", "declare", "report", source, "--lang", "uk", *DATE, "-o", again, PYTHONHASHSEED="7"
    )
    assert again.read_bytes() == declaration.read_bytes()


def test_verify_recomputes(declaration):
    ran = cli("verify", declaration)
    assert (ran.code, ran.out.splitlines()[-1]) == (0, "The figures match.")


def tampered(declaration, folder, name, change):
    reader, writer = pypdf.PdfReader(declaration), pypdf.PdfWriter()
    writer.add_page(reader.pages[0])
    for own, [content] in reader.attachments.items():
        writer.add_attachment(own, change(content) if own == name else content)
    writer.write(folder / "tampered.pdf")
    return cli("verify", folder / "tampered.pdf")


def test_verify_finds_a_changed_result(declaration, tmp_path):
    def lower(content):
        return json.dumps(json.loads(content) | {"collective_risk": 1e-9}).encode()

    ran = tampered(declaration, tmp_path, RESULT, lower)
    assert ran.code == 1
    assert "collective_risk: attached 1e-09" in ran.out


def test_verify_says_that_another_version_can_differ(declaration, tmp_path):
    def older(content):
        return json.dumps(json.loads(content) | {"version": "0.1.0"}).encode()

    def lower(content):
        return json.dumps(json.loads(content) | {"collective_risk": 1e-9}).encode()

    assert "Corrected models" not in tampered(declaration, tmp_path, RESULT, lower).out
    ran = tampered(tmp_path / "tampered.pdf", tmp_path, RUN, older)
    assert ran.code == 1
    for words in ("by version 0.1.0", "collective_risk: attached 1e-09", "Corrected models"):
        assert words in ran.out


def test_verify_finds_a_changed_table(declaration, tmp_path):
    ran = tampered(
        declaration, tmp_path, "tables/staff.csv", lambda own: own.replace(b"35;22", b"36;22")
    )
    assert ran.code == 1
    assert "not the one whose hash" in ran.out


def test_verify_finds_a_figure_that_the_dossier_does_not_give(tmp_path):
    assert cli("report", written(tmp_path, HEAD), "-o", tmp_path / "a.pdf").code == 0
    writer = pypdf.PdfWriter(clone_from=tmp_path / "a.pdf")
    writer.append(io.BytesIO(to_pdf("<p>3.7·10<sup>−9</sup></p>", {}, datetime.date.today())))
    writer.write(tmp_path / "b.pdf")
    ran = cli("verify", tmp_path / "b.pdf")
    assert ran.code == 1
    assert "does not give: 3.7·10−9" in ran.out


def test_the_public_summary_has_nothing_attached(tmp_path):
    cli("report", WORKSHOP, "--outline", "summary", "-o", path := tmp_path / "summary.pdf")
    assert not pypdf.PdfReader(path).attachments
    assert cli("verify", path).code == 2


def test_a_page_cannot_take_in_a_local_file(tmp_path):
    note = written(tmp_path, "private", "note.txt")
    content = to_pdf(f'<link rel="attachment" href="{note.as_uri()}">', {}, datetime.date.today())
    assert not pypdf.PdfReader(io.BytesIO(content)).attachments


def test_without_pango_or_a_browser_the_html_is_still_written(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    monkeypatch.setattr(sys, "platform", "darwin")
    ran = cli("report", written(tmp_path, HEAD), "-o", tmp_path / "out")
    assert ran.code == 1
    assert "brew install pango" in ran.err
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["plant.html"]


def test_libreoffice_opens_the_word_file(tmp_path):
    cli("report", WORKSHOP, "--lang", "uk", "-o", path := tmp_path / "page.docx")
    pages = pypdf.PdfReader(libreoffice(path, "pdf")).pages
    assert any("0,748" in page.extract_text() for page in pages)


@pytest.mark.skipif(not os.environ.get("VERAPDF"), reason="set VERAPDF to the veraPDF command")
def test_pdf_a_conformance(declaration):
    assert is_pdf_a(declaration)


def test_attachments_are_in_the_order_of_their_names_bytes():
    names = ["Z.csv", "a (1).csv", "a/b.md", "b.yaml", "é.md", "Ємність.csv", "план.png", "ґ.md"]
    content = to_pdf("", {name: name.encode() for name in reversed(names)}, datetime.date.today())
    tree = pypdf.PdfReader(io.BytesIO(content)).root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    keys = [key.original_bytes for key in tree[::2]]
    assert keys == sorted(keys)
    assert [own.get_object()["/UF"] for own in tree[1::2]] == names


def test_verify_finds_a_dossier_with_a_ukrainian_name(tmp_path):
    source = written(tmp_path, HEAD, "цех.yaml")
    assert cli("report", source, "-o", tmp_path / "a.pdf").code == 0
    assert cli("verify", tmp_path / "a.pdf").code == 0
