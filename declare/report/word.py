"""The report's HTML as a Word document, so that the text has one source."""

import base64
import datetime
import io
import itertools
import re
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import docx
import tinyhtml5
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from PIL import Image

from declare.messages import Language
from declare.report.measure_text import TEXT_WIDTH

_CENTRE, _LEFT, _BOTH = (
    WD_ALIGN_PARAGRAPH.CENTER,
    WD_ALIGN_PARAGRAPH.LEFT,
    WD_ALIGN_PARAGRAPH.JUSTIFY,
)
# Size in pt, bold, alignment, first-line indent in mm, and space before and after in pt.
_STYLES = {
    "Normal": (12, False, _LEFT, 0, 0, 0),
    "Body Text": (12, False, _BOTH, 12.5, 0, 4),
    "Title": (20, True, _CENTRE, 0, 90, 12),
    "Subtitle": (14, False, _CENTRE, 0, 6, 6),
    "Heading 1": (14, True, _CENTRE, 0, 18, 10),
    "Heading 2": (12, True, _LEFT, 12.5, 12, 6),
    "Heading 3": (12, True, _LEFT, 12.5, 8, 4),
    "Heading 4": (12, True, _LEFT, 12.5, 6, 3),
    "TOC Heading": (14, True, _CENTRE, 0, 0, 10),
    "toc 1": (11, False, _LEFT, 0, 0, 0),
    "toc 2": (11, False, _LEFT, 6, 0, 0),
    "Caption": (12, False, _LEFT, 0, 6, 4),
    "Table Text": (10, False, _LEFT, 0, 1, 1),
    "Table Heading": (9, True, _CENTRE, 0, 1, 1),
    "Formula": (12, False, _LEFT, 0, 4, 4),
    "Note": (10, False, _LEFT, 0, 3, 6),
    "Gap": (12, False, _LEFT, 0, 4, 6),
    "Approval": (12, False, _LEFT, 0, 0, 6),
    "List Bullet": (12, False, _BOTH, None, 0, 3),
}
_BLOCKS = {"p", "pre", "ul", "ol", "table", "hr", "h4"}  # that a list's item may hold
_LOGO_WIDTH, _LOGO_HEIGHT = 35, 20  # mm, at most
_BY_CLASS = {
    "note": "Note",
    "gap": "Gap",
    "formula": "Formula",
    "document": "Title",
    "centred": "Subtitle",
    "approval": "Approval",
    "plain": "Normal",
}


def to_docx(html: str, language: Language, date: datetime.date) -> bytes:
    page = tinyhtml5.parse(html, namespace_html_elements=False)
    writer = _Writer(language)
    writer.blocks(page.find("body"))
    properties = writer.document.core_properties
    properties.title, properties.author, properties.comments = (
        (page.findtext("head/title") or "")[:250],
        "",
        "",
    )
    properties.last_modified_by = "hazard-declare"
    properties.created = properties.modified = datetime.datetime.combine(date, datetime.time())
    content = io.BytesIO()
    writer.document.save(content)
    return content.getvalue()


def _element(tag: str, parent: Any = None, **attributes: str) -> Any:
    made = OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})
    if parent is not None:
        parent.append(made)
    return made


def _field_mark(paragraph: Any, kind: str, instruction: str = "") -> None:
    _element("w:fldChar", paragraph.add_run()._r, fldCharType=kind)
    if instruction:
        _element("w:instrText", paragraph.add_run()._r).text = instruction
        _field_mark(paragraph, "separate")


def _field(paragraph: Any, instruction: str) -> None:
    _field_mark(paragraph, "begin", instruction)
    _field_mark(paragraph, "end")


def _bookmark_name(anchor: str) -> str:
    return "_" + re.sub(r"\W", "_", anchor.removeprefix("#"))


class _Writer:
    def __init__(self, language: Language) -> None:
        self.document = docx.Document()
        self._bookmarks = itertools.count(1)
        self._set_page()
        # By id: looking a style up by name for each paragraph takes most of python-docx's time.
        self._styles = {
            name: self._set_style(name, *form, language) for name, form in _STYLES.items()
        }

    def _set_page(self) -> None:
        section = self.document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin, section.right_margin, section.top_margin, section.bottom_margin = (
            Mm(30),
            Mm(10),
            Mm(20),
            Mm(20),
        )
        section.header_distance, section.different_first_page_header_footer = Mm(10), True
        section.header.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
        _field(section.header.paragraphs[0], "PAGE")
        # Only Word knows its own page numbers, so it is asked to fill in the contents.
        settings = self.document.settings.element
        settings.find(qn("w:compat")).addprevious(_element("w:updateFields", val="true"))

    def _set_style(
        self,
        name: str,
        size: int,
        bold: bool,
        alignment: Any,
        indent: float | None,
        before: int,
        after: int,
        language: Language,
    ) -> str:
        styles = self.document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for old in style.element.xpath("w:rPr|w:pPr/w:pBdr|w:pPr/w:numPr[not(w:numId)]"):
            old.getparent().remove(old)
        style.font.name, style.font.size, style.font.bold = "Times New Roman", Pt(size), bold
        style.font.color.rgb = RGBColor(0xA5, 0x2A, 0x1D) if name == "Gap" else RGBColor(0, 0, 0)
        _element(
            "w:lang", style.element.get_or_add_rPr(), val="uk-UA" if language == "uk" else "en-GB"
        )
        form = style.paragraph_format
        form.alignment, form.space_before, form.space_after, form.line_spacing = (
            alignment,
            Pt(before),
            Pt(after),
            1.15 if size > 11 else 1,
        )
        if indent is not None:
            form.first_line_indent = Mm(indent)
        if name == "Approval":
            form.left_indent = Mm(88)
        if name == "Formula":
            form.tab_stops.add_tab_stop(Mm(TEXT_WIDTH / 2), WD_TAB_ALIGNMENT.CENTER)
        if name == "Formula" or name.startswith("toc"):
            form.tab_stops.add_tab_stop(
                Mm(TEXT_WIDTH),
                WD_TAB_ALIGNMENT.RIGHT,
                WD_TAB_LEADER.SPACES if name == "Formula" else WD_TAB_LEADER.DOTS,
            )
        return str(style.style_id)

    def _paragraph(self, style: str, source: Element | None = None, into: Any = None) -> Any:
        paragraph = into or self.document.add_paragraph()
        paragraph._p.style = self._styles[style]
        if source is not None:
            number = str(next(self._bookmarks))
            if anchor := source.get("id"):
                _element("w:bookmarkStart", paragraph._p, id=number, name=_bookmark_name(anchor))
            self._inline(paragraph, source, frozenset())
            if anchor:
                _element("w:bookmarkEnd", paragraph._p, id=number)
        return paragraph

    def blocks(self, parent: Element, style: str = "Body Text") -> None:
        for node in parent:
            classes = node.get("class", "").split() if isinstance(node.tag, str) else ["screen"]
            own = next((_BY_CLASS[name] for name in classes if name in _BY_CLASS), style)
            if "screen" in classes:
                continue
            if node.tag in ("h1", "h2", "h3", "h4"):
                heading = self._paragraph(f"Heading {node.tag[1]}", node)
                heading.paragraph_format.page_break_before = (
                    bool({"front", "part", "appendix"} & set(classes)) or None
                )
            elif node.tag in ("p", "pre"):
                self._paragraph(own, node)
            elif node.tag in ("ul", "ol"):
                self._list(node)
            elif node.tag == "nav":
                self._contents(node)
            elif node.tag == "table":
                self._table(node, whole="short" in parent.get("class", "").split())
            elif node.tag == "figure":
                self._figure(node)
            elif node.tag == "img":
                self._picture(node)
            elif node.tag == "hr":
                borders = _element("w:pBdr", self._paragraph("Normal")._p.get_or_add_pPr())
                _element("w:bottom", borders, val="single", sz="4")
            else:
                self.blocks(node, own)

    def _inline(self, paragraph: Any, node: Element, marks: frozenset[str]) -> None:
        marks |= {node.tag}
        if node.get("class") in ("math", "tag") and not marks & {"td", "li"}:
            paragraph.add_run("\t")
        start = len(paragraph._p)
        self._run(paragraph, node.text, marks)
        for child in node:
            if child.tag == "br":
                paragraph.add_run().add_break()
                child.tail = (child.tail or "").lstrip("\n")
                if paragraph._p.style in (self._styles["Body Text"], self._styles["List Bullet"]):
                    paragraph.alignment = _LEFT  # Word would stretch the broken line
            else:
                self._inline(paragraph, child, marks)
            self._run(paragraph, child.tail, marks)
        if node.tag == "a":
            link = _element("w:hyperlink", anchor=_bookmark_name(node.get("href", "")))
            link.extend(paragraph._p[start:])
            paragraph._p.append(link)

    @staticmethod
    def _run(paragraph: Any, text: str | None, marks: frozenset[str]) -> None:
        text = re.sub("[ \n\t]+", " ", text or "")
        if text := text if paragraph.runs else text.lstrip(" "):
            font = paragraph.add_run(text).font
            for name, tags in (
                ("bold", {"b", "strong"}),
                ("italic", {"i", "em"}),
                ("superscript", {"sup"}),
                ("subscript", {"sub"}),
            ):
                if marks & tags:
                    setattr(font, name, True)

    def _list(self, node: Element) -> None:
        for number, item in enumerate(node, int(node.get("start", "1"))):
            # The item's first paragraph takes the marker, and its other blocks follow in order.
            first, rest = Element("li", item.attrib), Element("div")
            first.text = item.text
            for child in item:
                if child.tag == "p" and not len(rest) and not "".join(first.itertext()).strip():
                    first.append(child)
                elif child.tag in _BLOCKS:
                    rest.append(child)
                    if (child.tail or "").strip():
                        SubElement(rest, "p", {"class": "loose"}).text = child.tail
                elif len(rest):
                    if rest[-1].get("class") != "loose":
                        SubElement(rest, "p", {"class": "loose"})
                    rest[-1].append(child)
                else:
                    first.append(child)
            if node.tag == "ol":  # typed numbers, since the text cites sources by them
                first.text = f"{number}. {(first.text or '').lstrip()}"
            bulleted = node.tag == "ul" and node.get("class") != "typed"
            self._paragraph("List Bullet" if bulleted else "Body Text", first)
            self.blocks(rest)

    def _contents(self, nav: Element) -> None:
        self._paragraph("TOC Heading", nav.find("p")).paragraph_format.page_break_before = True
        items = nav.findall("ul/li")
        for item in items:
            paragraph = self._paragraph("toc 2" if item.get("class") == "section" else "toc 1")
            if item is items[0]:
                _field_mark(paragraph, "begin", r'TOC \o "1-2" \h \z')
            self._inline(paragraph, item, frozenset())
            paragraph.add_run("\t")
            _field(paragraph, rf"PAGEREF {_bookmark_name(item[0].get('href', ''))} \h")
            if item is items[-1]:
                _field_mark(paragraph, "end")

    def _table(self, node: Element, *, whole: bool) -> None:
        if (caption := node.find("caption")) is not None:
            self._paragraph("Caption", caption).paragraph_format.keep_with_next = True
        rows = node.findall("*/tr")
        shares = [re.search(r"width:([\d.]+)%", cell.get("style", "")) for cell in rows[0]]
        widths = [
            Mm(TEXT_WIDTH * (float(share[1]) / 100 if share else 1 / len(shares)))
            for share in shares
        ]
        table = self.document.add_table(
            0, len(widths), None if node.get("class") == "terms" else "Table Grid"
        )
        table.autofit = False
        margins = _element("w:tblCellMar")
        for side in ("left", "right"):
            _element(f"w:{side}", margins, w=str(Mm(0.75).twips), type="dxa")
        table._tbl.tblPr.find(qn("w:tblLook")).addprevious(margins)
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        for source in rows:
            row = table.add_row()
            _element("w:cantSplit", row._tr.get_or_add_trPr())
            if source[0].tag == "th":
                _element("w:tblHeader", row._tr.get_or_add_trPr())
            for cell, content in zip(row.cells, source, strict=False):
                style = "Table Heading" if content.tag == "th" else "Table Text"
                paragraph = self._paragraph(style, content, cell.paragraphs[0])
                if content.get("class") == "number":
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if content.tag == "th" or (whole and source is not rows[-1]):
                    paragraph.paragraph_format.keep_with_next = True
        self._paragraph("Table Text")

    def _figure(self, node: Element) -> None:
        for image in node.iter("img"):
            self._picture(image)
        if (caption := node.find("figcaption")) is not None:
            caption.set("id", node.get("id", ""))
            self._paragraph("Caption", caption).alignment = _CENTRE

    def _picture(self, image: Element) -> None:
        kind, _, data = image.get("src", "").partition(";base64,")
        if kind in ("data:image/png", "data:image/jpeg"):
            paragraph = self._paragraph("Normal")
            paragraph.alignment, paragraph.paragraph_format.keep_with_next = _CENTRE, True
            content = base64.b64decode(data)
            with Image.open(io.BytesIO(content)) as picture:
                fitted = min(_LOGO_WIDTH, _LOGO_HEIGHT * picture.width / picture.height)
            paragraph.add_run().add_picture(
                io.BytesIO(content), width=Mm(float(image.get("data-width", fitted)))
            )
