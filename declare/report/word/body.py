"""Paragraphs, tables and pictures, written into a part of a Word file."""

import copy
import io
import itertools
import re
from collections.abc import Iterable
from typing import Any

from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from declare.report.word.content import Paragraph, Picture, Run, Table, Text, paragraphs
from declare.report.word.fields import CONTENTS
from declare.report.word.lines import row_height
from declare.report.word.markup import add, paragraph_properties, run_properties, style_id, twips
from declare.report.word.pagination import stays_whole
from declare.report.word.styles import CELL_SIDE, CELL_TOP, STYLES, WIDTH


class Writer:
    def __init__(self, part: Any, text: Text) -> None:
        self._part, self._text = part, text
        self._ids = itertools.count(1)
        self._unplaced = dict(text.bookmarks)
        self._entries = [own for own in paragraphs(text.blocks) if own.entry]

    def blocks(self, into: Any) -> None:
        for block in self._text.blocks:
            if isinstance(block, Table):
                self._table(add(into, "tbl"), block)
            else:
                self.paragraph(add(into, "p"), block)

    def paragraph(self, into: Any, paragraph: Paragraph) -> None:
        add(properties := add(into, "pPr"), "pStyle", val=style_id(paragraph.style))
        paragraph_properties(properties, paragraph.form, STYLES[paragraph.style])
        if paragraph.ends_section:
            properties.append(copy.deepcopy(self._part.element.body.sectPr))
        if paragraph in self._entries[:1]:
            _begin_field(into, CONTENTS)
        names = [self._unplaced.pop(own) for own in paragraph.anchors if own in self._unplaced]
        opened = [self._bookmark(into, name) for name in names]
        for name, runs in itertools.groupby(paragraph.runs, lambda run: run.bookmark):
            number = self._bookmark(into, name) if name else None
            self._runs(into, runs)
            if number:
                add(into, "bookmarkEnd", id=number)
        if paragraph.picture:
            self._picture(add(add(into, "r"), "drawing"), paragraph.picture)
        for number in opened:
            add(into, "bookmarkEnd", id=number)
        if paragraph in self._entries[-1:]:
            _field_mark(into, "end")

    def _bookmark(self, into: Any, name: str) -> int:
        add(into, "bookmarkStart", id=(number := next(self._ids)), name=name)
        return number

    def _runs(self, into: Any, runs: Iterable[Run]) -> None:
        for link, linked in itertools.groupby(runs, lambda run: run.link):
            parent = add(into, "hyperlink", anchor=self._text.bookmarks[link]) if link else into
            for run in linked:
                _run(parent, run)

    def _picture(self, into: Any, picture: Picture) -> None:
        relation, image = self._part.get_or_add_image(io.BytesIO(picture.content))
        drawing = CT_Inline.new_pic_inline(
            next(self._ids), relation, image.filename, Pt(picture.width), Pt(picture.height)
        )
        drawing.docPr.set("descr", picture.description)
        for side in "TBLR":  # LibreOffice's own would narrow a picture of full width
            drawing.set(f"dist{side}", "0")
        into.append(drawing)

    def _table(self, into: Any, table: Table) -> None:
        properties = add(into, "tblPr")
        if table.ruled:
            add(properties, "tblStyle", val="TableGrid")
        add(properties, "tblW", w=twips(WIDTH), type="dxa")
        add(properties, "tblLayout", type="fixed")
        margins = add(properties, "tblCellMar")
        for side, size in zip(
            ("top", "left", "bottom", "right"), (CELL_TOP, CELL_SIDE) * 2, strict=True
        ):
            add(margins, side, w=twips(size), type="dxa")
        if table.title:
            add(properties, "tblCaption", val=table.title[:255])
        grid = add(into, "tblGrid")
        for width in table.widths:
            add(grid, "gridCol", w=twips(width))
        for row in table.rows:
            properties = add(line := add(into, "tr"), "trPr")
            if stays_whole(row_height(row, ruled=table.ruled)):
                add(properties, "cantSplit")
            if row.header:
                add(properties, "tblHeader")
            for cell in row.cells:
                properties = add(box := add(line, "tc"), "tcPr")
                add(properties, "tcW", w=twips(cell.width), type="dxa")
                if cell.span > 1:
                    add(properties, "gridSpan", val=cell.span)
                if cell.merge:
                    add(properties, "vMerge", val=cell.merge)
                if row.header:
                    margins = add(properties, "tcMar")
                    for side in ("left", "right"):
                        add(margins, side, w=twips(row.padding), type="dxa")
                    add(properties, "vAlign", val="center")
                for paragraph in cell.paragraphs:
                    self.paragraph(add(box, "p"), paragraph)


def _run(into: Any, run: Run) -> None:
    if run.instruction:
        _begin_field(into, run.instruction)
    made = add(into, "r")
    if run.marks:
        run_properties(add(made, "rPr"), run.marks)
    for part in filter(None, re.split("([\n\t])", run.text)):
        if part in "\n\t":
            add(made, "br" if part == "\n" else "tab")
        else:
            _spaced(add(made, "t"), part)
    if run.instruction:
        _field_mark(into, "end")


def _begin_field(into: Any, instruction: str) -> None:
    _field_mark(into, "begin")
    _spaced(add(add(into, "r"), "instrText"), f" {instruction} ")
    _field_mark(into, "separate")


def _field_mark(into: Any, kind: str) -> None:
    add(add(into, "r"), "fldChar", fldCharType=kind)


def _spaced(element: Any, text: str) -> None:
    element.text = text
    element.set(qn("xml:space"), "preserve")
