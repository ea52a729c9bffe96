"""A CSV file or a worksheet as rows of text."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from declare.dossier.numbers import DecimalComma
from declare.formats import limits
from declare.formats.document import too_many_values
from declare.messages import DossierError, Message, notice_at

Cell = str | Message  # a message says why the cell cannot be read
DELIMITERS = (";", "\t", ",")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")
_POINT_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


@dataclass
class Grid:
    name: str
    rows: dict[int, list[Cell]]  # those that hold anything, by their number from 1
    place: Callable[[int, int], str]  # of a row and a column from 0
    splits_numbers: bool = False  # its delimiter is the comma


def csv_grid(text: str, file: str, delimiter: str) -> Grid:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: dict[int, list[Cell]] = {}
    line = count = 0
    try:
        for cells in reader:
            if (count := count + len(cells)) > limits.VALUES:
                raise too_many_values(f"{file}:{line + 1}")
            if any(cell.strip() for cell in cells):
                rows[line + 1] = [cell.strip() for cell in cells]
            line = reader.line_num
    except csv.Error:
        raise DossierError(
            notice_at(
                f"{file}:{line + 1}",
                "a quote in this row is not closed, or text follows it: mend the quotes",
            )
        ) from None
    if delimiter == ";":
        commas = any(
            _DECIMAL_COMMA.fullmatch(str(cell)) for cells in rows.values() for cell in cells
        )
        rows = {
            number: [_in_comma_locale(str(cell), commas) for cell in cells]
            for number, cells in rows.items()
        }
    return Grid(file, rows, lambda row, _: f"{file}:{row}", splits_numbers=delimiter == ",")


def _in_comma_locale(cell: str, has_decimal_commas: bool) -> Cell:
    if has_decimal_commas and _POINT_OR_THOUSANDS.fullmatch(cell):
        return Message(
            "this file has decimal commas, so the point in {value} may mark thousands: write "
            "{decimal} or {whole}",
            value=cell,
            decimal=cell.replace(".", ","),
            whole=cell.replace(".", ""),
        )
    return DecimalComma(cell)


def workbook_grids(content: bytes, file: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                raise DossierError(
                    notice_at(
                        file,
                        "unpacked, the workbook is over the limit of {limit} MB: delete unused "
                        "sheets, rows and pictures",
                        limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                    )
                )
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl drops
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved)
                for saved in (True, False)
            )
            sources = [archive.read(sheet._worksheet_path) for sheet in values.worksheets]  # type: ignore[attr-defined]
            if (
                sum(source.count(b"</v>") + source.count(b"</is>") for source in sources)
                > limits.VALUES
            ):
                raise too_many_values(file)
            return [
                _sheet_grid(*sheet, file)
                for sheet in zip(values.worksheets, formulas.worksheets, sources, strict=True)
            ]
    except DossierError:
        raise
    except Exception as error:  # noqa: BLE001 - openpyxl lets through whatever its parsers raise
        raise DossierError(
            notice_at(
                file,
                "this is not a workbook that can be read ({reason}): open it in Excel, and save "
                "it as .xlsx with no password",
                reason=str(error),
            )
        ) from None


def _sheet_grid(values: Any, formulas: Any, source: bytes, file: str) -> Grid:
    from openpyxl.utils import get_column_letter, range_boundaries

    unsaved = (
        {(cell.row, cell.column) for cell in _cells(formulas) if cell.data_type == "f"}
        if re.search(rb"<(\w+:)?f[ >/]", source)
        else set()
    )
    rows: dict[int, list[Cell]] = {}
    for cell in _cells(values):
        if text := _cell_text(cell, (cell.row, cell.column) in unsaved):
            if cell.column > limits.COLUMNS:
                raise DossierError(
                    notice_at(
                        f"{file}:{values.title}!{cell.coordinate}",
                        "this cell is past column {limit}: delete it, or move it",
                        limit=limits.COLUMNS,
                    )
                )
            row = rows.setdefault(cell.row, [])
            row += [*[""] * (cell.column - 1 - len(row)), text]
    # A value merged down a column is meant for each of its rows.
    for merged in _MERGED.findall(source)[: limits.VALUES // 100]:
        left, top, _, bottom = (bound or 1 for bound in range_boundaries(merged.decode()))
        for number in (
            range(top + 1, min(bottom, top + len(rows)) + 1)
            if len(rows.get(top, ())) >= left
            else ()
        ):
            if row := rows.get(number, []):
                row += [""] * (left - len(row))
                row[left - 1] = rows[top][left - 1]
    return Grid(
        values.title,
        rows,
        lambda row, column: f"{file}:{values.title}!{get_column_letter(column + 1)}{row}",
    )


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # other programs state them wrongly
    return (cell for row in sheet.iter_rows() for cell in row if hasattr(cell, "row"))


def _cell_text(cell: Any, is_formula: bool) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Message("the cell shows the error {value}: mend its formula", value=value)
    if value is None:
        gave_no_text = cell.data_type in ("s", "str")
        return (
            Message("the formula has no saved value: open the workbook in Excel, and save it again")
            if is_formula and not gave_no_text
            else ""
        )
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Message(
            "Excel has turned this into a date or time ({value}): set the cell's format to "
            "General or Text, and type it again",
            value=value,
        )
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        text = repr(value).removesuffix(".0")
        # A code keeps its leading zeros in the cell's format alone.
        return (
            text.zfill(len(cell.number_format))
            if re.fullmatch("0+", cell.number_format or "")
            else text
        )
    from openpyxl.utils.escape import unescape

    return unescape(str(value)).replace("\r\n", "\n").strip()
