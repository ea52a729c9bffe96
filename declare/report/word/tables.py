"""An HTML table on a grid of columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element

from declare.report.word.content import Cell, Paragraph, Row, Table
from declare.report.word.inline import classes
from declare.report.word.styles import STYLES, WIDTH

_MOST_COLUMNS = 63  # that Word allows


def read(
    node: Element, title: str, content: Callable[[Element, str], list[Paragraph]]
) -> Table | None:
    """`content` gives a cell's paragraphs in a style. None if there are no cells."""
    ruled = "terms" not in classes(node)
    rows: list[Row] = []
    shares: dict[int, float] = {}
    merged: dict[int, tuple[int, int]] = {}  # by column: its span, and the row that it ends before
    for line in node.findall("*/tr"):
        sources, cells, column = [own for own in line if own.tag in ("td", "th")], list[Cell](), 0
        header = all(own.tag == "th" for own in sources) and all(row.header for row in rows[-1:])
        while sources or merged.get(column, (0, 0))[1] > len(rows):
            span, end = merged.get(column, (0, 0))
            if end > len(rows):
                cells.append(Cell([_empty()], 0, span, "continue"))
            else:
                source = sources.pop(0)
                span, down = _span(source, "colspan"), _span(source, "rowspan")
                merged[column] = span, len(rows) + down
                share = re.search(r"width: *(\d+(\.\d+)?)%", source.get("style", ""))
                if share and span == 1:
                    shares.setdefault(column, float(share[1]))
                own = _set(source, ruled, content)
                cells.append(Cell(own, 0, span, "restart" if down > 1 else ""))
            column += span
        rows += [Row(cells, header)] if cells else []
    if not rows:
        return None
    keep_with_next([row for row in rows[:-1] if row.header])
    return Table(_fit(rows, shares), rows, ruled, title)


def keep_with_next(rows: Sequence[Row]) -> None:
    for paragraph in (own for row in rows for cell in row.cells for own in cell.paragraphs):
        paragraph.form = replace(paragraph.form, keep_next=True)


def _set(
    source: Element, ruled: bool, content: Callable[[Element, str], list[Paragraph]]
) -> list[Paragraph]:
    style = "Table Heading" if source.tag == "th" else "Table Text" if ruled else "Normal"
    found = content(source, style) or [_empty()]
    if "number" in classes(source):
        for paragraph in found:
            paragraph.form = replace(paragraph.form, align="right")
    return found


def _fit(rows: list[Row], shares: dict[int, float]) -> list[float]:
    """Fills short rows and sizes the cells. Columns with no share in % divide what is left."""
    count = max(sum(cell.span for cell in row.cells) for row in rows)
    spare = max((100 - sum(shares.values())) / max(count - len(shares), 1), 5)
    wishes = [shares.get(column) or spare for column in range(count)]
    widths = [WIDTH * wish / sum(wishes) for wish in wishes]
    for row in rows:
        row.cells += [Cell([_empty()], 0) for _ in range(sum(own.span for own in row.cells), count)]
        column = 0
        for cell in row.cells:
            cell.width = sum(widths[column : column + cell.span])
            column += cell.span
            for paragraph in cell.paragraphs:
                _narrow(paragraph, cell.width - 2 * row.padding)
    return widths


def _narrow(paragraph: Paragraph, room: float) -> None:
    if (own := paragraph.picture) and own.width > room > 0:
        paragraph.picture = replace(own, width=room, height=own.height * room / own.width)


def _span(cell: Element, name: str) -> int:
    given = cell.get(name, "")
    span = max(int(given), 1) if given.isdecimal() else 1
    return min(span, _MOST_COLUMNS) if name == "colspan" else span


def _empty() -> Paragraph:
    return Paragraph("Table Text", STYLES["Table Text"])
