"""The page that each heading will fall on, by the rules with which Word fills a page.

Word keeps no page numbers in a file but those that it is given, and asks the reader before it
works them out on opening.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from declare.report.word.content import Paragraph, Row, Run, Table, Text
from declare.report.word.lines import line_heights, row_height
from declare.report.word.styles import (
    BOTTOM,
    FRAME_SPACE,
    HEADER_TOP,
    HEIGHT,
    PAGE_HEIGHT,
    RULE,
    STYLES,
    TOP,
)

_FRAMES = {"": 0, "box": 2 * (FRAME_SPACE + RULE), "rule": FRAME_SPACE + RULE}


@dataclass(frozen=True)
class _Slice:
    """A line or a row: what no page break can cut."""

    height: float
    space: float = 0  # above it, unless it opens a page
    keep_next: bool = False
    new_page: bool = False
    repeated: float = 0  # the table's header, if it opens a page
    anchors: Sequence[str] = ()


def stays_whole(height: float) -> bool:
    """Of a row. Word would cut off the end of one that may not break and fits no page."""
    return height < HEIGHT / 2


def pages(text: Text) -> dict[str, int]:
    """By anchor."""
    header = Paragraph("header", STYLES["header"], [Run(f"{text.draft} 000")])
    room = PAGE_HEIGHT - BOTTOM - max(TOP, HEADER_TOP + sum(line_heights(header)))
    found: dict[str, int] = {}
    page, used = 1, 0.0
    for group in _kept_together(list(_slices(text))):
        needed = sum(own.space + own.height for own in group)
        moves = used > 0 and (group[0].new_page or used + needed > room >= needed)
        for own in group:
            if moves or (used > 0 and used + own.space + own.height > room):
                page, used, moves = page + 1, own.repeated + own.space * own.new_page, False
            else:
                used += own.space
            used += own.height
            found |= dict.fromkeys(own.anchors, page)
    return found


def _kept_together(slices: list[_Slice]) -> Iterator[list[_Slice]]:
    start = 0
    for end, own in enumerate(slices, 1):
        if end == len(slices) or not own.keep_next or slices[end].new_page:
            yield slices[start:end]
            start = end


def _slices(text: Text) -> Iterator[_Slice]:
    after = 0.0
    for block in text.blocks:
        if isinstance(block, Table):
            yield from _rows(block, after)
            after = 0
        else:
            yield from _lines(block, after)
            after = block.form.after


def _lines(paragraph: Paragraph, after: float) -> Iterator[_Slice]:
    if paragraph.entry:  # with room for its page number
        paragraph = replace(paragraph, runs=[*paragraph.runs, Run(" 00")])
    form, heights = paragraph.form, line_heights(paragraph)
    last = len(heights) - 1
    yield _Slice(
        heights[0] + _FRAMES[form.frame],
        form.before if form.new_page else max(after, form.before),
        form.keep_next or last > 0,  # no line is left alone at the foot or head of a page
        form.new_page,
        anchors=paragraph.anchors,
    )
    for line, height in enumerate(heights[1:], 1):
        keep = form.keep_next if line == last else form.keep_lines or line == last - 1
        yield _Slice(height, keep_next=keep)


def _rows(table: Table, space: float) -> Iterator[_Slice]:
    header = 0.0
    for row in table.rows:
        height, first = row_height(row, ruled=table.ruled), row.cells[0].paragraphs[0].form
        parts = 1 if stays_whole(height) else round(height / first.line)
        for part in range(parts):
            yield _Slice(
                height / parts,
                space,
                first.keep_next and parts == 1,
                repeated=0 if row.header else header,
                anchors=() if part else _anchors(row),
            )
            space = 0
        header += height * row.header


def _anchors(row: Row) -> list[str]:
    return [anchor for cell in row.cells for own in cell.paragraphs for anchor in own.anchors]
