"""The blocks of the report's HTML, set as templates/style.css sets them."""

import base64
import io
import re
from dataclasses import dataclass, replace
from typing import Any
from xml.etree.ElementTree import Element

from PIL import Image

from declare.report.language import Voice
from declare.report.word import inline, tables
from declare.report.word.content import (
    Block,
    Numbered,
    Paragraph,
    Picture,
    Run,
    Table,
    Text,
    paragraphs,
)
from declare.report.word.inline import classes
from declare.report.word.styles import HANGING, HEIGHT, INDENT, MM, STYLES, WIDTH

_BY_TAG = {
    **{f"h{level}": f"heading {min(level, 4)}" for level in range(1, 7)},
    **dict.fromkeys(("header", "pre", "address", "dl"), "Plain Text"),
    **dict.fromkeys(("caption", "figcaption"), "caption"),
    "nav": "TOC Heading",
}
_BY_CLASS = {
    "basis": "Basis",
    "where": "Symbols",
    "note": "Note",
    "gap": "Gap",
    "formula": "Formula",
    "document": "Title",
    "centred": "Subtitle",
    "approval": "Approval",
    "signatures": "Signature",
    "plain": "Plain Text",
}
_CAPTIONS: dict[str, Numbered] = {"caption": "table", "figcaption": "figure"}
_SPACE_ABOVE = {"approval": 12 * MM, "signatures": 22 * MM, "imprint": 4 * MM}
_ABOVE_LOW_IMPRINT = 30 * MM  # under the signatures
_OPENS_PAGE = {"front", "part", "appendix", "letter"}
_LOGO = 45 * MM, 20 * MM  # at most
_PICTURE = WIDTH, HEIGHT - 20 * MM  # at most, with room for its caption
_DEEPEST = WIDTH / 2  # a list's indent


@dataclass(frozen=True)
class _Within:
    """What a block takes from those around it."""

    style: str = "Body Text"
    indent: float = 0  # of a list
    header: bool = False
    cell: bool = False
    described: str = ""  # a figure's caption


def read(page: Element, voice: Voice) -> Text:
    body, reader = next(page.iter("body")), _Reader(voice)
    reader.block(body, _Within())
    return Text(
        inline.plain(page.findtext("head/title")),
        inline.plain(body.get("data-draft")).strip(),
        reader.blocks,
    )


class _Reader:
    def __init__(self, voice: Voice) -> None:
        self.blocks: list[Block] = []
        self._voice = voice
        # What the next paragraph takes from the blocks that it opens.
        self._anchors: list[str] = []
        self._space, self._new_page = 0.0, False

    def block(self, node: Element, within: _Within) -> None:
        named, start = classes(node), len(self.blocks)
        by_class = (style for name, style in _BY_CLASS.items() if name in named)
        style = next(by_class, _BY_TAG.get(node.tag, within.style))
        within = replace(
            within,
            style=within.style if within.cell else style,
            header=within.header or node.tag == "header",
        )
        self._open(node, within)
        if node.tag in ("ul", "ol"):
            self._list(node, within)
        elif node.tag == "table" and not within.cell:
            self._table(node, within)
        elif node.tag == "figure":
            self._figure(node, within)
        elif node.tag == "img":
            self._picture(node, within)
        elif node.tag == "hr":
            self._add("Normal", [], frame="rule", after=4.5)
        else:
            self._children(node, within)
        if "short" in named:
            for table in self.blocks[start:]:
                if isinstance(table, Table):
                    tables.keep_with_next(table.rows[:-1])
        if "letter" in named and isinstance(last := self._last(), Paragraph):
            last.ends_section = True
        self._new_page |= node.tag == "nav" or "letter" in named

    def _open(self, node: Element, within: _Within) -> None:
        named = classes(node)
        self._anchors += filter(None, [node.get("id")])
        self._new_page |= node.tag == "nav" or bool(named & _OPENS_PAGE)
        self._space = max([self._space, *(_SPACE_ABOVE.get(name, 0) for name in named)])
        last = self._last()
        if "imprint" in named and isinstance(last, Paragraph) and last.style == "Signature":
            self._space = _ABOVE_LOW_IMPRINT
        if "gap" in named and within.header:
            self._space = max(self._space, 10 * MM)

    def _last(self) -> Block | None:
        return self.blocks[-1] if self.blocks else None

    def _children(self, node: Element, within: _Within) -> None:
        """Text between blocks makes paragraphs of its own, so no element can lose any."""
        loose = Element(node.tag, node.attrib)
        loose.text = node.text
        for child in node:
            if inline.is_inline(child):
                loose.append(child)
                continue
            self._paragraph(loose, within)
            self.block(child, within)
            loose = Element(node.tag, node.attrib)
            loose.text = child.tail
        self._paragraph(loose, within)

    def _paragraph(self, node: Element, within: _Within) -> None:
        runs = inline.runs(node, keep_lines=node.tag == "pre")
        if not runs:
            return
        self._anchors += [own.attrib["id"] for own in node.iterfind(".//*[@id]")]
        style, named = within.style, classes(node)
        changes: dict[str, Any] = {}
        if style == "List Continue":
            changes["left"] = within.indent
        if STYLES[style].align == "both" and any("\n" in run.text for run in runs):
            changes["align"] = "left"  # Word would stretch the broken line
        if style == "Gap" and within.header:
            changes["align"] = "center"
        if style == "heading 1" and "appendix" in named:
            runs = [
                run if "label" in run.marks else replace(run, marks=run.marks | {"as typed"})
                for run in runs
            ]
        if style in ("Formula", "Symbols") and isinstance(last := self._last(), Paragraph):
            # Whole, because LibreOffice would not split it and Word might.
            last.form = replace(last.form, keep_next=True, keep_lines=True)
        if node.tag == "caption":
            changes["keep_next"] = True
        if node.tag == "figcaption":
            changes |= {"align": "center", "after": 11.5}
        paragraph = self._add(style, runs, **changes)
        paragraph.numbered = _CAPTIONS.get(node.tag, "")
        if style == "Formula" and node.find("*[@class='tag']") is not None:
            paragraph.numbered = "formula"

    def _add(self, style: str, runs: list[Run], **changes: Any) -> Paragraph:
        form = replace(STYLES[style], **changes) if changes else STYLES[style]
        if self._new_page and self.blocks:
            # Programs differ over space at the top of a page, so a heading there has none.
            form = replace(form, new_page=True, before=self._space)
        elif self._space > form.before:
            form = replace(form, before=self._space)
        self.blocks.append(paragraph := Paragraph(style, form, runs, self._anchors))
        self._anchors, self._space, self._new_page = [], 0, False
        return paragraph

    def _list(self, node: Element, within: _Within) -> None:
        if within.style == "TOC Heading":
            self._contents(node)
            return
        indent = min(within.indent + (HANGING if within.indent else INDENT), _DEEPEST)
        inner = within if within.cell else replace(within, style="List Continue", indent=indent)
        marked = "typed" not in classes(node)
        number = int(own) if (own := node.get("start", "")).isdecimal() else 1
        self._paragraph(_holding(node.text), inner)
        for item in node:
            start = len(self.blocks)
            if not inline.is_hidden(item):
                self.block(item, inner)
            if marked and item.tag == "li":
                self._mark(start, f"{number}." if node.tag == "ol" else "", inner)
                number += 1
            self._paragraph(_holding(item.tail), inner)

    def _mark(self, start: int, number: str, within: _Within) -> None:
        """Numbers are typed, since the text cites sources by them."""
        first = self.blocks[start] if start < len(self.blocks) else None
        if not isinstance(first, Paragraph) or first.style != within.style:
            first = Paragraph(within.style, STYLES[within.style])
            self.blocks.insert(start, first)
        if within.cell:
            first.runs.insert(0, Run(f"{number or '•'} "))
            return
        first.style = "List Number" if number else "List Bullet"
        first.form = replace(first.form, left=within.indent, first=-HANGING, bullet=not number)
        first.runs[:0] = [Run(f"{number}\t")] if number else []

    def _contents(self, node: Element) -> None:
        for item in node.iter("li"):
            runs = inline.runs(item)
            if "part" in classes(item):
                runs = [replace(run, marks=run.marks | {"bold"}) for run in runs]
            paragraph = self._add("toc 2" if "section" in classes(item) else "toc 1", runs)
            paragraph.entry = next((run.link for run in runs if run.link), "")

    def _table(self, node: Element, within: _Within) -> None:
        def cell(source: Element, style: str) -> list[Paragraph]:
            reader = _Reader(self._voice)
            reader.block(source, _Within(style, cell=True))
            return list(paragraphs(reader.blocks))

        start = len(self.blocks)
        for caption in node.findall("caption"):
            self.block(caption, within)
        title = " ".join(own.text for own in paragraphs(self.blocks[start:]))
        if table := tables.read(node, title, cell):
            if self._new_page or self._anchors:
                self._add("Table End", [], keep_next=True)
            self.blocks.append(table)
            self._add("Table End", [])

    def _figure(self, node: Element, within: _Within) -> None:
        start, anchors, self._anchors = len(self.blocks), self._anchors, []
        runs = [run for own in node.findall("figcaption") for run in inline.runs(own)]
        self._children(node, replace(within, described="".join(run.text for run in runs)))
        # A reference leads to the caption, which has the number.
        captions = [own for own in paragraphs(self.blocks[start:]) if own.numbered == "figure"]
        (captions[0].anchors if captions else self._anchors).extend(anchors)

    def _picture(self, node: Element, within: _Within) -> None:
        description = inline.plain(node.get("alt")).strip() or within.described
        try:
            content = base64.b64decode(node.get("src", "").partition(";base64,")[2])
            with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF")) as image:
                width, height = image.size
        except (OSError, ValueError, Image.DecompressionBombError):
            self._paragraph(_holding(node.get("alt")), within)  # as a browser does
            return
        widest, tallest = _LOGO if within.header else _PICTURE
        if given := re.fullmatch(r"[1-9]\d*(\.\d+)?", node.get("data-width", "")):
            widest = min(widest, float(given[0]) * MM)
        elif not within.header:
            widest = min(widest, width * 0.75)  # a CSS pixel is 0.75 pt
        scale = min(widest / width, tallest / height)
        unnamed = self._voice.say("Logo") if within.header else self._voice.say("Illustration")
        changes = {"before": 0, "after": 4 * MM} if within.header else {}
        self._add("Picture", [], **changes).picture = Picture(
            content, width * scale, height * scale, description or unnamed
        )


def _holding(text: str | None, tail: str | None = None) -> Element:
    made = Element("span")
    made.text, made.tail = text, tail
    return made
