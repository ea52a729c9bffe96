"""A CSV file or a worksheet as rows of text."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from declare.dossier.numbers import DecimalComma
from declare.formats import limits
from declare.formats.document import too_many_values
from declare.messages import DossierError, Message, notice_at

Cell = str | Message  # a message says why the cell cannot be read
DELIMITERS = (";", "\t", ",")
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")
POINT_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


class Shown(str):
    """A cell's bare text, where its font or its number format shows more."""

    marked = ""  # the text with its raised figures, if it has any
    spelt_flat = False  # its raised figures are part of an id, and no footnote mark
    label = ""  # what its format prints beside it
    thousands = 0  # how many times its format divides it by 1000
    percent = False  # a share that its format shows in per cent
    pointed = False  # a text such as 1.800, whose point may mark thousands
    struck = False
    corrected = False  # a part of it was struck out, and is not in the text


class Merged(NamedTuple):
    """The first and the last row and column of merged cells."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    name: str
    rows: dict[int, list[Cell]]  # those that hold anything, by their number from 1
    place: Callable[[int, int], str]  # of a row and a column from 0
    splits_numbers: bool = False  # its delimiter is the comma
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Merged] = field(default_factory=list)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""


def as_seen(cell: Cell) -> str:
    """With its raised figures. A cell that cannot be read gives the reason."""
    if isinstance(cell, Message):
        return cell.text()
    return (cell.marked if isinstance(cell, Shown) else "") or str(cell)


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
    commas = has_decimal_commas(str(cell) for cells in rows.values() for cell in cells)
    if delimiter == ";" or commas:
        read = _in_comma_locale if delimiter == ";" else _with_point_marked
        rows = {
            number: [read(str(cell), commas) for cell in cells] for number, cells in rows.items()
        }
    return Grid(file, rows, lambda row, _: f"{file}:{row}", splits_numbers=delimiter == ",")


def has_decimal_commas(cells: Iterable[str]) -> bool:
    return any(map(_DECIMAL_COMMA.fullmatch, cells))


def doubt_of_point(cell: str) -> Message | None:
    """For a cell among decimal commas."""
    if not POINT_OR_THOUSANDS.fullmatch(cell):
        return None
    return Message(
        "this file has decimal commas, so the point in {value} may mark thousands: write "
        "{decimal} or {whole}",
        value=cell,
        decimal=cell.replace(".", ","),
        whole=cell.replace(".", ""),
    )


def _in_comma_locale(cell: str, commas: bool) -> Cell:
    return (commas and doubt_of_point(cell)) or DecimalComma(cell)


def _with_point_marked(cell: str, commas: bool) -> Cell:
    """It gets a warning, and is still read: such files have always opened."""
    if not (commas and doubt_of_point(cell)):
        return cell
    marked = Shown(cell)
    marked.pointed = True
    return marked
