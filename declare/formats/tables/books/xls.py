"""An .xls workbook of Excel 2003 and before. xlrd gives a formula's saved value alone."""

import io
import itertools
from typing import Any

import xlrd

from declare.formats.tables.books import shown
from declare.formats.tables.books.shown import Book, Run
from declare.formats.tables.grids import Cell, Merged

_SUPERSCRIPT = 1  # a font's escapement
_POINT, _CHARACTER = 20, 256  # in the units of a row's height and of a column's width


def read_xls(content: bytes, book: Book) -> None:
    with xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    ) as source:
        for index in range(source.nsheets):
            _read_sheet(source.sheet_by_index(index), book)
            source.unload_sheet(index)


def _read_sheet(sheet: Any, book: Book) -> None:
    grid = book.new_grid(sheet.name, hidden=bool(sheet.visibility))
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                book.put(row + 1, column, _cell(sheet, row, column))
    grid.hidden_rows = {
        row + 1 for row, own in sheet.rowinfo_map.items() if own.hidden or own.height < _POINT
    }
    grid.hidden_columns = {
        column for column, own in sheet.colinfo_map.items() if own.hidden or own.width < _CHARACTER
    }
    for top, below, left, beyond in sheet.merged_cells:
        book.merge(Merged(top + 1, left, below, beyond - 1))


def _cell(sheet: Any, row: int, column: int) -> Cell:
    source, cell = sheet.book, sheet.cell(row, column)
    style = source.xf_list[cell.xf_index]
    code = getattr(source.format_map.get(style.format_key), "format_str", None) or ""
    struck = bool(source.font_list[style.font_index].struck_out)
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return shown.error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_DATE:
            return shown.date_cell(xlrd.xldate_as_datetime(cell.value, source.datemode))
        case xlrd.XL_CELL_BOOLEAN:
            return shown.text_cell([Run("yes" if cell.value else "no", struck=struck)])
        case xlrd.XL_CELL_NUMBER:
            return shown.number_cell(cell.value, code, struck)
    starts = [
        (0, style.font_index),
        *sheet.rich_text_runlist_map.get((row, column), ()),
        (len(cell.value), 0),
    ]
    runs = [
        Run(cell.value[start:end], font.escapement == _SUPERSCRIPT, bool(font.struck_out))
        for (start, index), (end, _) in itertools.pairwise(starts)
        if (font := source.font_list[index])
    ]
    return shown.text_cell(runs, code)
