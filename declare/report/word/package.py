"""The Word file round the text: its settings, styles, page and properties."""

import datetime
import io
from typing import Any

import docx
from docx.shared import Twips

from declare.messages import Language
from declare.report.word import styles
from declare.report.word.body import Writer
from declare.report.word.content import Paragraph, Run, Text
from declare.report.word.markup import (
    BULLETS,
    add,
    paragraph_properties,
    run_properties,
    style_id,
    twips,
)
from declare.report.word.styles import STYLES

_LOCALES = {"en": "en-GB", "uk": "uk-UA"}
_WORD_2013 = 15  # and every later one: with less, Word opens the file in compatibility mode
_KEPT_STYLES = ("DefaultParagraphFont", "TableNormal", "NoList", "TableGrid")


def saved(text: Text, language: Language, date: datetime.date) -> bytes:
    document: Any = docx.Document()
    _drop_samples(document)
    _set_settings(document.settings.element, _LOCALES[language])
    _set_styles(document.styles.element, _LOCALES[language])
    _set_bullets(document.part.numbering_part.element)
    writer, body = Writer(document.part, text), document.element.body
    _set_page(document.sections[0], writer, text.draft)
    section = body.sectPr
    writer.blocks(body)
    body.append(section)
    properties = document.core_properties
    properties.title, properties.author, properties.comments = text.title[:250], "", ""
    properties.language, properties.last_modified_by = _LOCALES[language], "hazard-declare"
    properties.created = properties.modified = datetime.datetime.combine(date, datetime.time())
    document.save(content := io.BytesIO())
    return content.getvalue()


def _drop_samples(document: Any) -> None:
    """python-docx's blank file has a preview of another page, and a second set of styles."""
    for relations in (document.part.rels, document.part.package.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.endswith(("/thumbnail", "/stylesWithEffects")):
                del relations[key]


def _set_settings(settings: Any, locale: str) -> None:
    del settings[:]
    add(settings, "zoom", percent=100)
    add(settings, "defaultTabStop", val=twips(styles.INDENT))
    add(
        add(settings, "compat"),
        "compatSetting",
        name="compatibilityMode",
        uri="http://schemas.microsoft.com/office/word",
        val=_WORD_2013,
    )
    add(settings, "themeFontLang", val=locale)
    add(settings, "doNotAutoCompressPictures")


def _set_styles(sheet: Any, locale: str) -> None:
    for style in sheet.style_lst:
        if style.styleId not in _KEPT_STYLES:
            sheet.remove(style)
    for old in sheet.xpath("w:docDefaults/*/*/*|w:style/w:pPr"):
        old.getparent().remove(old)
    [usual] = sheet.xpath("w:docDefaults/w:rPrDefault/w:rPr")
    add(usual, "rFonts", **dict.fromkeys(("ascii", "hAnsi", "eastAsia", "cs"), styles.FONT))
    add(usual, "sz", val=round(2 * STYLES["Normal"].size))
    add(usual, "lang", val=locale)
    for name, form in STYLES.items():
        base = None if name == "Normal" else STYLES["Normal"]
        default = {} if base else {"default": 1}
        style = add(sheet, "style", type="paragraph", styleId=style_id(name), **default)
        add(style, "name", val=name)
        if base:
            add(style, "basedOn", val="Normal")
        if form.outline is not None:
            add(style, "next", val=style_id("Body Text"))
        add(style, "qFormat")
        paragraph_properties(add(style, "pPr"), form, base)
        marks = frozenset(own for own in ("bold", "italic", "capitals") if getattr(form, own))
        run_properties(letters := add(style, "rPr"), marks)
        add(letters, "sz", val=round(2 * form.size))
        add(letters, "lang", val=locale)


def _set_bullets(numbering: Any) -> None:
    del numbering[:]
    level = add(add(numbering, "abstractNum", abstractNumId=0), "lvl", ilvl=0)
    add(level, "numFmt", val="bullet")
    add(level, "pStyle", val=style_id("List Bullet"))
    add(level, "lvlText", val="•")
    add(add(level, "pPr"), "ind", left=twips(styles.INDENT), hanging=twips(styles.HANGING))
    add(add(numbering, "num", numId=BULLETS), "abstractNumId", val=0)


def _set_page(section: Any, writer: Writer, draft: str) -> None:
    for name, points in {
        "page_width": styles.PAGE_WIDTH,
        "page_height": styles.PAGE_HEIGHT,
        "left_margin": styles.LEFT,
        "right_margin": styles.PAGE_WIDTH - styles.LEFT - styles.WIDTH,
        "top_margin": styles.TOP,
        "bottom_margin": styles.BOTTOM,
        "header_distance": styles.HEADER_TOP,
        "footer_distance": styles.HEADER_TOP,
    }.items():
        setattr(section, name, Twips(twips(points)))
    section.different_first_page_header_footer = True
    mark = [Run("\t"), Run(draft, frozenset({"alarm", "bold"}))]
    number = [Run("\t"), Run("2", instruction="PAGE")]
    for header, runs in ((section.first_page_header, mark), (section.header, mark + number)):
        del (blank := header.paragraphs[0]._p)[:]
        writer.paragraph(blank, Paragraph("header", STYLES["header"], runs))
