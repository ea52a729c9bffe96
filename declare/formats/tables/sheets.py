"""Writing worksheets: the one place where a value goes into a cell."""

import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

LONGEST_CELL = 32_767  # characters, in Excel
WRAPPED = Alignment(wrap_text=True, vertical="top")
_HEADER_FONT, _HEADER_FILL = Font(bold=True), PatternFill("solid", fgColor="DDE5EE")
_NARROWEST, _WIDEST = 11, 50  # characters


def new_workbook() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "hazard-declare"
    return book


def add_sheet(
    book: Workbook, name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]
) -> Worksheet:
    sheet: Worksheet = book.create_sheet(name)
    widths = [max([_NARROWEST, len(title) // 3, *map(len, title.split())]) for title in header]
    for number, row in enumerate([header, *rows], 1):
        for place, value in enumerate(row):
            if value is None or (isinstance(value, float) and math.isnan(value)):
                continue
            cell = sheet.cell(number, place + 1)
            _put(cell, value)
            if number == 1:
                cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
            elif isinstance(value, str):
                widths[place] = max(widths[place], min(_WIDEST, max(map(len, value.split("\n")))))
    for place, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(place)].width = width + 2
    sheet.freeze_panes = "B2"
    return sheet


def _put(cell: Any, value: Any) -> None:
    if isinstance(value, float) and math.isinf(value):
        value = "∞"
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
        # Text stays text, though it starts with "=", and Excel does not make a date of it when it
        # is edited.
        cell.data_type, cell.number_format, cell.alignment = "s", "@", WRAPPED
    else:
        cell.value = value
        if isinstance(value, float) and 0 < abs(value) < 1e-3:
            cell.number_format = "0.00##E+00"


def saved(book: Workbook) -> bytes:
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
