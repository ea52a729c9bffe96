"""An .xlsx workbook, transitional or strict.

openpyxl's `load_workbook` passes over a sheet whose part it cannot find, and when it streams it
drops fonts within a cell and hidden rows. It also warns of all that it could not save again, and
Python's warnings cannot be silenced for one thread. So its parsers are driven from here.
"""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from openpyxl.cell.rich_text import TextBlock
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils.datetime import from_excel
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import COL_TAG, FORMULA_TAG, MERGE_TAG, ROW_TAG, WorkSheetParser
from openpyxl.worksheet.merge import MergeCells
from openpyxl.xml.constants import ARC_STYLE
from openpyxl.xml.functions import fromstring, iterparse

from declare.formats import limits
from declare.formats.document import too_many_values
from declare.formats.tables.books import shown
from declare.formats.tables.books.shown import Book, Run
from declare.formats.tables.grids import Cell, Merged
from declare.messages import DossierError, notice_at

# ISO/IEC 29500 Strict has the same elements under other names for their spaces.
_STRICT = re.compile(rb"""(?<=["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
_TRANSITIONAL = rb"http://schemas.openxmlformats.org/\1/2006/"


class _Package:
    """The archive as Excel reads it: the names of its parts have no letter case."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {self._folded(name): name for name in archive.namelist()}

    @staticmethod
    def _folded(name: str) -> str:
        return unquote(name).replace("\\", "/").lstrip("/").casefold()

    def __contains__(self, name: str) -> bool:
        return self._folded(name) in self._names

    def read(self, name: str) -> bytes:
        content = self._archive.read(self._names.get(self._folded(name), name))
        return _STRICT.sub(_TRANSITIONAL, content) if b"purl.oclc.org" in content else content

    def open(self, name: str) -> io.BytesIO:
        return io.BytesIO(self.read(name))


class _Parser(WorkSheetParser):
    def cells(self: Any) -> Iterator[dict[str, Any]]:
        """Of the rest of a sheet, only the sizes and the merged cells are looked at."""
        for _, element in iterparse(self.source):
            if element.tag == ROW_TAG:
                yield from self.parse_row(element)[1]
                element.clear()
            elif element.tag == COL_TAG:
                self.parse_column_dimensions(element)
            elif element.tag == MERGE_TAG:
                self.merged_cells = MergeCells.from_tree(element)

    def parse_cell(self, element: Any) -> Any:
        return super().parse_cell(element) | {"formula": element.find(FORMULA_TAG) is not None}


def read_xlsx(content: bytes, archive: zipfile.ZipFile, book: Book) -> None:
    package: Any = _Package(archive)
    reader: Any = ExcelReader(io.BytesIO(content), data_only=True, keep_links=False, rich_text=True)
    reader.archive = package
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    tree: Any = fromstring(package.read(ARC_STYLE) if ARC_STYLE in package else b"<styleSheet/>")
    styles = Stylesheet.from_tree(tree)
    for sheet in reader.parser.sheets:
        part = reader.parser.rels.get(sheet.id)
        if part and "chartsheet" in part.Type:
            continue
        if not part or part.target not in package:
            raise DossierError(
                notice_at(
                    book.file,
                    "the sheet '{name}' is listed, but its cells are not in the file: open the "
                    "workbook in Excel to repair it, or take an earlier copy",
                    name=sheet.name,
                )
            )
        book.new_grid(sheet.name, hidden=sheet.state in ("hidden", "veryHidden"))
        _read_sheet(package.read(part.target), reader, styles, book)


def _read_sheet(source: bytes, reader: Any, styles: Any, book: Book) -> None:
    if source.count(b"</v>") + source.count(b"</is>") > limits.VALUES:
        raise too_many_values(book.file)
    grid = book.grids[-1]
    parser: Any = _Parser(io.BytesIO(source), reader.shared_strings, data_only=True, rich_text=True)
    for cell in parser.cells():
        if cell["value"] is not None or cell["formula"]:
            book.put(cell["row"], cell["column"] - 1, _cell(cell, styles, reader.wb.epoch))
    grid.hidden_rows = {
        int(row) for row, given in parser.row_dimensions.items() if _is_hidden(given, "ht")
    }
    grid.hidden_columns = {
        column
        for given in parser.column_dimensions.values()
        if _is_hidden(given, "width")
        for column in range(int(given["min"]) - 1, min(int(given.get("max", 0)), limits.COLUMNS))
    }
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        book.merge(Merged(area.min_row, area.min_col - 1, area.max_row, area.max_col - 1))


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    """Or dragged shut, to under a point or a character."""
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size) or 1) < 1


def _look(style_id: int, styles: Any) -> tuple[str, bool]:
    """The number format, and whether the font is struck out."""
    if not 0 <= (style_id or 0) < len(styles.cell_styles):
        return "", False
    style = styles.cell_styles[style_id or 0]
    own = style.numFmtId - BUILTIN_FORMATS_MAX_SIZE
    code = styles.number_formats[own] if own >= 0 else BUILTIN_FORMATS.get(style.numFmtId, "")
    struck = style.fontId < len(styles.fonts) and styles.fonts[style.fontId].strike
    # A built-in format shows the currency of whichever computer opens it.
    return (code or "") if own >= 0 else code.replace("$", ""), bool(struck)


def _cell(cell: dict[str, Any], styles: Any, epoch: datetime.datetime) -> Cell:
    value, (code, struck) = cell["value"], _look(cell["style_id"], styles)
    if cell["data_type"] == "e":
        return shown.error_cell(value)
    if value is None:
        return "" if cell["data_type"] in ("s", "str") else shown.NO_SAVED_VALUE
    if cell["data_type"] == "n" and cell["style_id"] in styles.date_formats:
        with suppress(OverflowError, ValueError):
            value = from_excel(value, epoch, timedelta=cell["style_id"] in styles.timedelta_formats)
        return shown.date_cell(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return shown.date_cell(value)
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if isinstance(value, int | float):
        return shown.number_cell(value, code, struck)
    runs = [
        Run(unescape(part.text), part.font.vertAlign == "superscript", bool(part.font.strike))
        if isinstance(part, TextBlock)
        else Run(unescape(part), struck=struck)
        for part in ([value] if isinstance(value, str) else value)
    ]
    return shown.text_cell(runs, code)
