"""A PDF through a browser, with what a browser leaves out.

A first printing shows on which page each heading and table falls. The second has the contents'
page numbers, and at its end a page for each "Table N, continued", which is then laid over its own.
"""

import datetime
import html as markup
import io
import itertools
import re
from collections.abc import Mapping
from typing import NamedTuple

import pypdf

from declare.report.browser import printed
from declare.version import __version__

_MARK = "printed-mark-"
_MOST_PRINTINGS = 4
_STYLE = """<style>
html { background: none; print-color-adjust: exact; }
nav li { position: relative; padding-right: 8mm; }
nav li::after { content: "000"; position: absolute; right: 0; bottom: 0; }
nav a { position: relative; overflow: hidden; }
nav a::after { content: ""; position: absolute; bottom: 0.25em; width: 200mm; margin-left: 1mm;
  border-bottom: 1.2pt dotted; }
@page continued { margin: 13mm 10mm 0 30mm;
  @top-right { content: none; } @top-center { content: none; } }
.continued-label { page: continued; break-before: page; }
</style>"""


class _Heading(NamedTuple):
    mark: str
    level: int
    text: str


class _Table(NamedTuple):
    first_row: str
    last_row: str
    label: str  # as HTML


class _Marked:
    """The page with an id on all whose page must be known."""

    def __init__(self, html: str) -> None:
        self.headings: list[_Heading] = []
        self.tables: list[_Table] = []
        self._ids = (f"{_MARK}{number}" for number in itertools.count())
        html = re.sub(r"(?s)<h([1-3])\b([^>]*)>(.*?)</h\1>", self._heading, html)
        html = re.sub(r'(?s)<tr data-continued="([^"]*)">(.*?)</tbody>', self._table, html)
        marks = [own.mark for own in self.headings]
        marks += [mark for own in self.tables for mark in own[:2]]
        # A browser names only the places that a link leads to.
        links = "".join(f'<a href="#{mark}"></a>' for mark in marks)
        self.html = f"{html}<div hidden>{links}</div>{_STYLE}"

    def _heading(self, found: re.Match[str]) -> str:
        level, attributes, inner = found.groups()
        given = re.search(r'\bid="([\w-]+)"', attributes)
        mark = given[1] if given else next(self._ids)
        text = re.sub(r"<[^>]*>", "", re.sub(r"</span>|<br>", " ", inner))
        self.headings.append(_Heading(mark, int(level), " ".join(markup.unescape(text).split())))
        return found[0] if given else f'<h{level} id="{mark}"{attributes}>{inner}</h{level}>'

    def _table(self, found: re.Match[str]) -> str:
        before, last, after = found[2].rpartition("<tr>")
        if not last:
            return found[0]
        self.tables.append(own := _Table(next(self._ids), next(self._ids), found[1]))
        first = f'<tr id="{own.first_row}" data-continued="{own.label}">'
        return f'{first}{before}<tr id="{own.last_row}">{after}</tbody>'

    def labels(self, pages: Mapping[str, int]) -> dict[int, str]:
        """By the page on which a table goes on."""
        return {
            page: own.label
            for own in self.tables
            if own.first_row in pages and own.last_row in pages
            for page in range(pages[own.first_row] + 1, pages[own.last_row] + 1)
        }

    def numbered(self, pages: Mapping[str, int]) -> str:
        rules = "".join(
            f'nav li:has(> a[href="#{own.mark}"])::after {{ content: "{pages[own.mark] + 1}"; }}'
            for own in self.headings
            if own.mark in pages
        )
        labels = (
            f'<div class="continued-label">{own}</div>' for own in self.labels(pages).values()
        )
        return f"{self.html}<style>{rules}</style>{''.join(labels)}"


def through_browser(
    browser: str, html: str, attachments: Mapping[str, bytes], date: datetime.date
) -> bytes:
    """It is not PDF/A. The attachments come in the order in which they are to be listed."""
    marked, pages = _Marked(html), dict[str, int]()
    for _ in range(_MOST_PRINTINGS):
        reader = pypdf.PdfReader(io.BytesIO(printed(browser, marked.numbered(pages))))
        before, pages = pages, _pages_of(reader)
        if pages == before:
            break
    else:
        raise RuntimeError("the browser's pages do not settle")
    writer, labels = pypdf.PdfWriter(clone_from=reader), marked.labels(pages)
    count = len(writer.pages) - len(labels)
    for page in labels:
        writer.pages[page].merge_page(writer.pages[count])
        writer.pages[page].compress_content_streams()
        writer.remove_page(count)
    _add_bookmarks(writer, marked.headings, pages)
    for name, content in attachments.items():
        writer.add_attachment(name, content)
    stamp = f"D:{date:%Y%m%d}000000Z"
    writer.add_metadata(
        {"/Creator": f"hazard-declare {__version__}", "/CreationDate": stamp, "/ModDate": stamp}
    )
    writer.write(content_file := io.BytesIO())
    return content_file.getvalue()


def _pages_of(reader: pypdf.PdfReader) -> dict[str, int]:
    """Of each named place, from 0."""
    return {
        name.lstrip("/"): page
        for name, place in reader.named_destinations.items()
        if (page := reader.get_destination_page_number(place)) is not None
    }


def _add_bookmarks(
    writer: pypdf.PdfWriter, headings: list[_Heading], pages: Mapping[str, int]
) -> None:
    above: list[tuple[int, pypdf.generic.IndirectObject]] = []
    for own in (heading for heading in headings if heading.mark in pages):
        above = [pair for pair in above if pair[0] < own.level]
        parent = above[-1][1] if above else None
        item = writer.add_outline_item(title=own.text, page_number=pages[own.mark], parent=parent)
        above.append((own.level, item))
