"""The page and the paragraph styles, after templates/style.css. Lengths are in points."""

from dataclasses import dataclass, replace
from typing import Literal

from declare.report.measure_text import TEXT_WIDTH

MM = 72 / 25.4
FONT = "Times New Roman"  # Liberation Serif, which we measure with, has the same widths
PAGE_WIDTH, PAGE_HEIGHT = 210 * MM, 297 * MM
LEFT, TOP, BOTTOM, HEADER_TOP = 30 * MM, 20 * MM, 20 * MM, 10 * MM
WIDTH, HEIGHT = TEXT_WIDTH * MM, PAGE_HEIGHT - TOP - BOTTOM
INDENT, HANGING = 12.5 * MM, 7 * MM
CELL_SIDE, HEADER_CELL_SIDE, CELL_TOP, RULE = 1.1 * MM, 0.55 * MM, 2.0, 0.5
FRAME_SPACE = 4  # between a paragraph and its frame
ALARM = "A52A1D"


@dataclass(frozen=True)
class Form:
    """How a paragraph is set. A stated line pitch makes every program fill a page alike."""

    size: float = 12
    line: float = 15.6
    bold: bool = False
    italic: bool = False
    capitals: bool = False
    align: Literal["left", "center", "right", "both"] = "left"
    left: float = 0
    right: float = 0
    first: float = 0
    before: float = 0
    after: float = 0
    keep_next: bool = False
    keep_lines: bool = False
    new_page: bool = False
    frame: Literal["", "box", "rule"] = ""
    tabs: tuple[tuple[str, float, str], ...] = ()  # kind, place and leader
    bullet: bool = False
    outline: int | None = None


_HEADING = Form(bold=True, first=INDENT, before=14, after=7, keep_next=True, keep_lines=True)
_CHAPTER = replace(
    _HEADING, size=14, line=18.2, capitals=True, align="center", first=0, before=22.5, after=11.5
)
# No right indent: LibreOffice would hide a page number that lies beyond it.
_ENTRY = Form(size=11.5, line=13.4, tabs=(("right", WIDTH, "dot"),))
_MIDDLE_AND_END = ("center", WIDTH / 2, "none"), ("right", WIDTH, "none")
_ITEM = Form(left=INDENT, first=-HANGING, after=3)
STYLES = {
    "Normal": Form(),
    "Body Text": Form(align="both", first=INDENT, after=4.5),
    "Plain Text": Form(after=4.5),
    "Title": Form(20, 26, bold=True, capitals=True, align="center", before=38 * MM, after=14),
    "Subtitle": Form(14, 18.2, align="center", after=4.5),
    "Approval": Form(left=88 * MM, after=8.5),
    "Signature": Form(after=11.5),
    "heading 1": replace(_CHAPTER, outline=0),
    "heading 2": replace(_HEADING, outline=1),
    "heading 3": replace(_HEADING, outline=2),
    "heading 4": replace(_HEADING, bold=False, italic=True, outline=3),
    "TOC Heading": replace(_CHAPTER, before=0, after=8.5),
    "toc 1": _ENTRY,
    "toc 2": replace(_ENTRY, left=6 * MM),
    "caption": Form(before=5.5, after=4.5, keep_lines=True),
    "Picture": Form(2, 2.5, align="center", before=8.5, keep_next=True),
    "Table Text": Form(10, 11.6),
    "Table Heading": Form(9, 10.5, bold=True, align="center"),
    "Table End": Form(4, 7),  # Word would join two tables with nothing between them
    "Formula": Form(before=7, after=7, tabs=_MIDDLE_AND_END),
    "Note": Form(10, 13, align="both", after=8.5),
    "Basis": Form(10, 13, align="center", after=8.5, keep_next=True),
    "Symbols": Form(after=7),
    "Gap": Form(left=5, right=5, before=4.5, after=8.5, keep_lines=True, frame="box"),
    "List Bullet": replace(_ITEM, bullet=True),
    "List Number": _ITEM,
    "List Continue": replace(_ITEM, first=0),
    "header": Form(11, 13, tabs=_MIDDLE_AND_END),
}
