"""The Word file's fields and layout. LibreOffice is the independent judge of the pages."""

import base64
import datetime
import io
import random
import re

import docx
import pypdf
import pytest
from docx.oxml.ns import qn
from markupsafe import Markup
from PIL import Image

from declare.report.language import Voice
from declare.report.numbering import CONTENTS, Numbering
from declare.report.word import to_docx
from declare.resources import FONTS
from tests.support import SHOCK, cli, libreoffice

DATE = datetime.date(2026, 3, 31)
WORDS = "ризик аварія на об’єкті резервуар і вилив tank of 12,5 кПа обвалування метеоумови"


def opened(html, language="en"):
    return docx.Document(io.BytesIO(to_docx(html, language, DATE)))


def picture(width=170, height=60):
    Image.new("L", (width, height)).save(content := io.BytesIO(), "PNG")
    data = base64.b64encode(content.getvalue()).decode()
    return Markup(f'<img alt="" data-width="{width}" src="data:image/png;base64,{data}">')


def made_up(seed, language, chapters):
    generator, parts = random.Random(seed), Numbering(Voice(language))

    def words(most):
        return " ".join(generator.choices(WORDS.split(), k=generator.randint(1, most)))

    def table(key):
        rows = [parts.row(words(12), words(3)) for _ in range(generator.choice((2, 6, 40)))]
        return parts.table(key, words(14), [("Head", 2), ("b", 1)], caller=lambda: "".join(rows))

    html = ['<body data-draft="DRAFT &lt;b&gt;"><header><p>Title</p></header>']
    html += [f"<nav><p>Contents</p><ul>{CONTENTS}</ul></nav>"]
    for chapter in range(chapters):
        last = chapter == chapters - 1
        html += [parts.appendix(words(9), "last") if last else parts.chapter(words(9))]
        for key in (f"{chapter}{letter}" for letter in "abc"):
            cited = " ".join(parts.ref(own) for own in (key, f"t{key}", f"f{key}", f"e{key}"))
            html += [
                parts.section(words(9), key),
                f"<p>{words(150)} {cited} {parts.ref('last')}</p><ul><li>{words(40)}</li></ul>",
                parts.formula(f"e{key}", "a = b^{2}"),
                table(f"t{key}"),
                parts.figure(f"f{key}", words(14), picture(height=generator.randint(30, 120))),
            ]
    return parts.finished("".join(html))


def fields_and_bookmarks(document):
    """Each field's instruction and result, and each bookmark's text."""
    fields, stack, bookmarks, names = [], [], {}, {}
    for node in document.element.body.iter():
        if node.tag == qn("w:fldChar"):
            kind = node.get(qn("w:fldCharType"))
            if kind == "begin":
                stack.append(["", ""])
            elif kind == "end":
                fields.append(stack.pop())
        elif node.tag == qn("w:instrText"):
            stack[-1][0] = node.text.split()
        elif node.tag == qn("w:bookmarkStart"):
            assert node.get(qn("w:name")) not in bookmarks
            names[node.get(qn("w:id"))] = node.get(qn("w:name"))
            bookmarks[node.get(qn("w:name"))] = ""
        elif node.tag == qn("w:bookmarkEnd"):
            del names[node.get(qn("w:id"))]
        elif node.tag == qn("w:t"):
            for field in stack:
                field[1] += node.text
            for name in names.values():
                bookmarks[name] += node.text
    assert not stack
    assert not names
    return fields, bookmarks


def squeezed(text):
    return re.sub(r"\s", "", text).lower()


@pytest.mark.parametrize(("language", "label"), [("en", "Table"), ("uk", "Таблиця")])
def test_numbers_and_references_are_fields_with_their_results(language, label):
    fields, bookmarks = fields_and_bookmarks(opened(made_up(1, language, 3), language))
    for name in (label, "Equation"):
        assert [text for code, text in fields if code[:2] == ["SEQ", name]] == list("123" * 3)
    references = [(code, text) for code, text in fields if code[0] == "REF"]
    assert all(bookmarks[code[1]] == text for code, text in references)
    cited = [text for code, text in references if r"\h" in code]
    assert cited[20:25] == ["2.2"] * 4 + ["A" if language == "en" else "А"]
    assert len(cited) == 9 * 5
    pages = [int(text) for code, text in fields if code[0] == "PAGEREF" and code[1] in bookmarks]
    assert len(pages) == 12
    assert pages == sorted(pages)
    assert [code[0] for code, _ in fields].count("TOC") == 1


def test_libreoffice_lays_it_out_as_the_contents_say(tmp_path, monkeypatch):
    (settings := tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{FONTS}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    monkeypatch.setenv("FONTCONFIG_FILE", str(settings))
    (path := tmp_path / "a.docx").write_bytes(to_docx(made_up(2, "uk", 5), "uk", DATE))
    texts = [page.extract_text() for page in pypdf.PdfReader(libreoffice(path, "pdf")).pages]
    pages, errors = [squeezed(text) for text in texts], []
    for paragraph in docx.Document(path).paragraphs:
        if paragraph.style.name.startswith("toc"):
            title, stated = paragraph.text.split("\t")
            assert re.search(rf"{re.escape(squeezed(title))}\.*{stated}", pages[1])
            found = next(n for n, page in enumerate(pages[2:], 3) if squeezed(title) in page)
            errors.append(abs(int(stated) - found))
        elif paragraph.style.name == "Caption":  # whose number LibreOffice works out anew
            assert squeezed(paragraph.text) in "".join(pages)
    assert len(errors) == 20
    assert max(errors) <= 1
    assert errors.count(0) >= 16
    assert all("draft<b>" in page for page in pages)


def test_the_title_page_the_settings_and_the_pictures(tmp_path):
    Image.new("L", (40, 20)).save(tmp_path / "logo.png")
    cli("report", SHOCK, "--lang", "en", "--templates", tmp_path, "-o", path := tmp_path / "a.docx")
    document = docx.Document(path)
    approval = next(own for own in document.paragraphs if own.text == "APPROVED")
    assert round(approval.style.paragraph_format.left_indent.mm) == 88
    assert document.styles["Title"].font.all_caps
    assert document.styles["Heading 1"].font.all_caps
    settings = document.settings.element
    assert settings.find(f".//{qn('w:compatSetting')}").get(qn("w:val")) == "15"
    assert settings.find(qn("w:updateFields")) is None
    logo, *figures = document.element.xpath("//wp:docPr/@descr")
    assert logo == "Logo"
    assert len(figures) == len(document.inline_shapes) - 1 > 0
    assert set(figures) <= {own.text for own in document.paragraphs if own.style.name == "Caption"}


@pytest.mark.parametrize(("language", "locale"), [("en", "en-GB"), ("uk", "uk-UA")])
def test_the_language_of_spelling(language, locale):
    assert set(opened("<p>a", language).styles.element.xpath("//w:lang/@w:val")) == {locale}


def test_no_draft_mark_unless_asked():
    assert not opened("<p>a").sections[0].first_page_header.paragraphs[0].text.strip()


@pytest.mark.parametrize(
    "html",
    [
        "1<div>2<b>3</b><p>4</p>5</div>6",
        "<dl><dt>1</dt><dd>2<p>3</p></dd></dl><address>4</address><odd-one>5<h6>6</h6></odd-one>",
        "<figure>1<p>2</p><figcaption>3</figcaption>4</figure><img alt=5 src=x><a href=#no>6</a>",
        "<ul>1<li>2<ul><li>3</ul>4</li>5<li><table><tr><td>6</table></ul>",
        "<table><tr><th colspan=2>1<tr><td rowspan=2>2<td>3<td>4<tr><td><table><tr><td>5<td>6",
        "<nav>1<ul><li>2<li><a href=#no>3</a></ul></nav><table><caption>4</table><span>5<p>6",
        "<p>1<!-- x -->2<span class=screen>x</span>3\x0b4<style>x</style>5&#1;6",
    ],
)
def test_no_element_loses_its_text(html):
    assert squeezed("".join(opened(html).element.xpath("//w:t/text()"))) == "123456"


def test_header_rows_repeat_and_a_row_taller_than_a_page_may_break():
    rows = f"<tr><th colspan=2>a<tr><th>b<td>c<tr><td>{'word ' * 2000}"
    [table] = opened(f"<table>{rows}</table>").tables
    assert [bool(row._tr.xpath(".//w:tblHeader")) for row in table.rows] == [True, False, False]
    assert [bool(row._tr.xpath(".//w:cantSplit")) for row in table.rows] == [True, True, False]
    assert [len(row.cells) for row in table.rows] == [2, 2, 2]


def test_a_letter_has_its_own_page():
    document = opened("<p>a</p><section class=letter><p>b<p>c</section><p>d")
    opening = [own.text for own in document.paragraphs if own.paragraph_format.page_break_before]
    assert opening == ["b", "d"]


def test_a_formula_stays_with_its_symbols():
    document = opened("<p>a<p class=formula>b<p class=where>c<p>d")
    kept = [own.text for own in document.paragraphs if own.paragraph_format.keep_with_next]
    assert kept == ["a", "b"]


def test_a_tall_picture_fits_the_page():
    [shape] = opened(picture(170, 400)).inline_shapes
    assert shape.height.mm < 257
    assert round(shape.height / shape.width, 2) == round(400 / 170, 2)
