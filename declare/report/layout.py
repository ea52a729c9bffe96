"""WeasyPrint's layout of a page, in bounded memory.

It keeps every page's boxes, some 2 MB a page, until the file is written. So a long document is laid
out and painted a part at a time. A part ends where its layout turned a page, so the pages are those
of the whole.
"""

import copy
import gc
import io
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from declare.report.fonts import embedded_fonts, linked_fonts
from declare.report.page_parts import PageParts, weight_of

_MOST_WHOLE = 16_000  # of weight, which is about 160 to a page
_PART = 8_000
_OPENING_SHARE = 5  # the opening is laid out twice, so it is so many times shorter


class _Part(NamedTuple):
    document: Any  # of the pages that are kept
    end: int  # the piece with which the next part starts


class _BlankPage:
    """What the links and bookmarks need of a page, without its boxes."""

    def __init__(self, page: Any) -> None:
        self.width, self.height, self.bleed = page.width, page.height, page.bleed
        self.bookmarks, self.forms = page.bookmarks, dict[None, list[Any]]({None: []})
        self.anchors = {key: at for key, at in page.anchors.items() if not PageParts.is_mark(key)}
        self.links = [(*link[:3], SimpleNamespace()) for link in page.links]

    def paint(self, stream: Any, scale: float = 1) -> None:
        """Its content is put in afterwards."""


def laid_out(library: Any, html: str, fetcher: Any, **options: Any) -> bytes:
    """`options` are those of WeasyPrint's `write_pdf`."""
    press = _Press(library, html, fetcher, options)
    root = press.page.etree_element
    if weight_of(root) > _MOST_WHOLE and PageParts.can_be_made(root):
        if content := press.in_parts(PageParts(root), _PART):
            return content
        press = _Press(library, html, fetcher, options)
    return press.whole()


class _Press:
    def __init__(self, library: Any, html: str, fetcher: Any, options: Mapping[str, Any]) -> None:
        self._options, self._fonts = options, library.text.fonts.FontConfiguration()
        if embedded_fonts() in html:
            # Parsing them as text takes a tenth of the whole time. Only these rules reach a file.
            html = html.replace(embedded_fonts(), "", 1)
            files = library.URLFetcher(allowed_protocols={"file"})
            library.CSS(string=linked_fonts(), font_config=self._fonts, url_fetcher=files)
        self.page = library.HTML(string=html, url_fetcher=fetcher)

    def whole(self) -> bytes:
        return bytes(self.page.write_pdf(font_config=self._fonts, **self._options))

    def in_parts(self, parts: PageParts, weight: int) -> bytes | None:
        """None if the contents' page numbers move the pages that they count."""
        first = self._part(parts, 0, weight // _OPENING_SHARE, 0, {})
        count, start = len(first.document.pages), first.end
        blanks, painted = list[_BlankPage](), list[bytes]()
        while start < len(parts):
            document, start = self._part(parts, start, weight, count + len(blanks), {})
            blanks += map(_BlankPage, document.pages)
            for page in document.pages:
                page.links, page.bookmarks, page.anchors = [], [], {}
            painted.append(self._written(document, attachments=None))
            del document, page
            gc.collect()  # boxes refer to each other
        numbers = {
            anchor: number
            for number, page in reversed(list(enumerate(blanks, count + 1)))
            for anchor in page.anchors
        }
        opening, end = self._part(parts, 0, weight // _OPENING_SHARE, 0, numbers)
        if (len(opening.pages), end) != (count, first.end):
            return None
        for page in opening.pages:
            page.anchors = _BlankPage(page).anchors
        return _filled(self._written(opening.copy([*opening.pages, *blanks])), count, painted)

    def _part(
        self, parts: PageParts, start: int, weight: int, before: int, numbers: Mapping[str, int]
    ) -> _Part:
        """From the piece `start`, which comes after so many pages."""
        end = parts.end_of(start, weight)
        root = parts.sequel(start, end, before) if start else parts.opening(end, numbers)
        document = self._page_of(root).render(self._fonts, **self._options)
        pages = document.pages[1:] if start else document.pages
        if end == len(parts):
            return _Part(document.copy(pages), end)
        places = [
            {parts.marks[key] for key in page.anchors if parts.marks.get(key, end) < end}
            for page in pages
        ]
        last = max((number for number, own in enumerate(places) if own), default=0)
        # The last turn of the page could have come elsewhere, had the rest been there.
        for turn in range(last - 1, 0, -1):
            above, below = places[turn - 1], places[turn]
            if above and below and max(above) < min(below):
                return _Part(document.copy(pages[:turn]), min(below))
        del document, pages
        return self._part(parts, start, 2 * weight + 1, before, numbers)

    def _written(self, document: Any, **other: Any) -> bytes:
        return bytes(document.write_pdf(**{**self._options, **other}))

    def _page_of(self, root: Element) -> Any:
        page = copy.copy(self.page)
        page.etree_element = root
        page.wrapper_element = type(page.wrapper_element).from_html_root(root)
        return page


def _filled(content: bytes, start: int, painted: list[bytes]) -> bytes:
    """The pages from `start` get the contents of the painted files' pages."""
    import pypdf

    writer = pypdf.PdfWriter(io.BytesIO(content), full=True)
    readers = [pypdf.PdfReader(io.BytesIO(own)) for own in painted]
    sources = [page for reader in readers for page in reader.pages]
    for page, source in zip(list(writer.pages)[start:], sources, strict=True):
        for key in ("/Contents", "/Resources"):
            page[pypdf.generic.NameObject(key)] = source.raw_get(key).clone(writer)
    writer.compress_identical_objects()  # each cloned group came with its own colour profile
    writer.write(whole := io.BytesIO())
    return whole.getvalue()
