"""An OpenDocument spreadsheet. Each cell holds its value and the text that it shows.

Empty rows and cells are repeated by the million, so they are counted and never expanded.
"""

import io
import math
import re
from collections.abc import Iterator
from contextlib import suppress

from odfdo import Document, Element

from declare.dossier.numbers import RefusalError, read_number
from declare.formats import limits
from declare.formats.tables.books import shown
from declare.formats.tables.books.shown import Book, Format, Run
from declare.formats.tables.grids import Cell, Merged

_GROUPS = re.compile("table:table-(header-)?(rows|columns|row-group|column-group)")
_SHOWN_NUMBER = r"(?s)(\D*?)(\d(?:[\d.,\s']*\d)?(?:E[-+]\d+)?)(?!/)(.*)"
_LONGEST_GAP = 100  # spaces


def read_ods(content: bytes, book: Book) -> None:
    document = Document(io.BytesIO(content))
    styles = _Styles(document)
    for table in document.body.get_elements("table:table"):
        hidden = styles.given(_attribute(table, "table:style-name"), "table:display") == "false"
        book.new_grid(_attribute(table, "table:name"), hidden=hidden)
        _read_table(table, styles, book)


class _Styles:
    def __init__(self, document: Document) -> None:
        self._styles = {
            _attribute(style, "style:name"): style
            for part in (document.styles, document.content)
            for style in part.root.get_elements("//style:style")
        }
        self._given: dict[tuple[str, str], str] = {}

    def given(self, name: str, key: str) -> str:
        """A property of a style, or of the nearest one that it is based on."""
        if (name, key) not in self._given and (style := self._styles.get(name)) is not None:
            self._given[name, key] = ""  # ends a circle of styles
            own = (value for part in style.children if (value := _attribute(part, key)))
            parent = _attribute(style, "style:parent-style-name")
            self._given[name, key] = next(own, "") or self.given(parent, key)
        return self._given.get((name, key), "")

    def font(self, name: str, around: Run) -> Run:
        position = self.given(name, "style:text-position")
        line = self.given(name, "style:text-line-through-style") or self.given(
            name, "style:text-line-through-type"
        )
        return Run(
            "",
            bool(re.match("super|[1-9]", position)) if position else around.raised,
            line != "none" if line else around.struck,
        )


def _attribute(element: Element, name: str) -> str:
    return element.get_attribute_string(name) or ""


def _times(element: Element, name: str) -> int:
    return max(1, int(_attribute(element, name) or 1))


def _lines(holder: Element, tag: str, hidden: bool = False) -> Iterator[tuple[Element, bool]]:
    """A table's rows or columns, through their groups, each with whether it is hidden."""
    for child in holder.children:
        if child.tag == tag:
            yield child, hidden or _attribute(child, "table:visibility") in ("collapse", "filter")
        elif _GROUPS.fullmatch(child.tag):
            yield from _lines(child, tag, hidden or _attribute(child, "table:display") == "false")


def _read_table(table: Element, styles: _Styles, book: Book) -> None:
    grid, column_styles, merged = book.grids[-1], list[str](), list[Merged]()
    for element, hidden in _lines(table, "table:table-column"):
        for _ in range(_times(element, "table:number-columns-repeated")):
            if len(column_styles) >= limits.COLUMNS:
                break
            grid.hidden_columns |= {len(column_styles)} if hidden else set()
            column_styles.append(_attribute(element, "table:default-cell-style-name"))
    top = 1
    for element, hidden in _lines(table, "table:table-row"):
        rows = range(top, top := top + _times(element, "table:number-rows-repeated"))
        left = 0
        for own in element.children:
            columns = range(left, left := left + _times(own, "table:number-columns-repeated"))
            if own.tag != "table:table-cell":
                continue  # covered by a merged one
            style = (
                _attribute(own, "table:style-name")
                or _attribute(element, "table:default-cell-style-name")
                or "".join(column_styles[columns.start : columns.start + 1])
            )
            if not (cell := _cell(own, styles.font(style, Run("")), styles)):
                continue
            height, width = (
                _times(own, f"table:number-{way}-spanned") for way in ("rows", "columns")
            )
            for row in rows:
                grid.hidden_rows |= {row} if hidden else set()
                for column in columns:
                    book.put(row, column, cell)
                    if height * width > 1:
                        merged.append(Merged(row, column, row + height - 1, column + width - 1))
    for area in merged:
        book.merge(area)


def _runs(element: Element, font: Run, styles: _Styles) -> Iterator[Run]:
    yield font._replace(text=element.text or "")
    for child in element.children:
        if child.tag == "text:s":
            yield font._replace(text=" " * min(_times(child, "text:c"), _LONGEST_GAP))
        elif gap := {"text:tab": "\t", "text:line-break": "\n"}.get(child.tag):
            yield font._replace(text=gap)
        elif child.tag != "office:annotation":
            yield from _runs(child, styles.font(_attribute(child, "text:style-name"), font), styles)
        yield font._replace(text=child.tail or "")


def _cell(element: Element, font: Run, styles: _Styles) -> Cell:
    runs = [
        run
        for line in element.children
        if line.tag == "text:p"
        for run in (*_runs(line, font, styles), font._replace(text="\n"))
    ]
    text, kind = "".join(run.text for run in runs).strip(), _attribute(element, "office:value-type")
    formula = _attribute(element, "table:formula")
    if formula and re.fullmatch(r"#[A-Z/0]+[!?]?|\w+: ?\d{3}", text):
        return shown.error_cell(text)
    if formula and not (kind or runs):
        return shown.NO_SAVED_VALUE
    if kind in ("date", "time"):
        return shown.date_cell(text)
    if kind == "boolean":
        answer = "yes" if _attribute(element, "office:boolean-value") == "true" else "no"
        return shown.text_cell([font._replace(text=answer)])
    if kind in ("float", "currency", "percentage"):
        value = float(_attribute(element, "office:value"))
        number = shown.number_text(value)
        # A code keeps its leading zeros in what it shows alone.
        number = text if text.isdecimal() and text.lstrip("0") == number else number
        return shown.formatted_cell(number, _format(value, text), font.struck)
    return shown.text_cell(runs or [font._replace(text=_attribute(element, "office:string-value"))])


def _format(value: float, text: str) -> Format:
    """From what stands around the number, and from how much smaller than the value it is shown."""
    if not (found := re.fullmatch(_SHOWN_NUMBER, text[:200])):
        return Format()
    label, digits = shown.label_of(found[1], found[3]), found[2]
    # Either mark may be the decimal one.
    scales = []
    for thousands in ",.":
        with suppress(RefusalError, ValueError, ZeroDivisionError, OverflowError):
            seen = read_number(digits.replace(thousands, "").replace(",", "."))
            scales.append(round(math.log10(abs(value) / seen)))
    scale = min(scales, key=abs, default=0)
    if label.startswith("%") and (-2 in scales or (not scales and abs(value) < 0.005)):
        return Format(percent=True)
    return Format(label, max(0, round(scale / 3)))
