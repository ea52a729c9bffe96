"""Sheets and CSV files to a dossier's plain data."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from declare.dossier.numbers import RefusalError, is_dash
from declare.dossier.spelling import suggestion
from declare.dossier.units import Unit
from declare.formats.document import Document, given_twice
from declare.formats.files import decode
from declare.formats.tables.books import workbook_grids
from declare.formats.tables.edits import Edits
from declare.formats.tables.entries import Entries
from declare.formats.tables.grids import DELIMITERS, Cell, Grid, as_seen, csv_grid
from declare.formats.tables.headers import (
    TITLE_ROWS,
    Header,
    column_numbers,
    find_header,
    form_header,
    header_row,
    header_unit,
    numbers_the_columns,
)
from declare.formats.tables.layout import (
    GENERAL,
    LANGUAGES,
    Column,
    Sheet,
    fold_header,
    sheet_named,
    sheets,
)
from declare.formats.tables.raised_ids import keep_raised_ids
from declare.formats.tables.values import is_small_percentage
from declare.messages import (
    DossierError,
    KeyPath,
    Notice,
    notice,
    notice_at,
)

_REMARKS = {
    "№",
    "#",
    "n",
    "no",
    "no.",
    "№ з/п",
    "№ п/п",
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "зауваження",
    "примітка",
    "примітки",
    "коментар",
}
_FOOTNOTE = r"(?i)(\*+|⁽?[¹²³⁴-⁹]+⁾?|\d\) |(примітк[аи]|notes?)[.:] )\s*\S+\s+\S"


def read_workbook(content: bytes, file: str) -> Document:
    reader = _Reader()
    reader.document.places[()] = file
    found: dict[str, Grid] = {}
    grids = workbook_grids(content, file)
    keep_raised_ids(grids)
    for grid in grids:
        sheet, place = sheet_named(grid.name), grid.place(1, 0)
        if sheet and sheet.key in found:
            reader.document.fault(
                place,
                Notice((sheet.key,), given_twice(sheet.key, found[sheet.key].name)),
            )
        elif sheet:
            found[sheet.key] = grid
        elif grid.rows and not grid.name.startswith("#"):
            _stray_sheet(grid, reader.document)
    for key, sheet in sheets().items():  # parents before their children
        if key in found and found[key].rows:
            (reader.read_form if sheet.is_form else reader.read_rows)(sheet, found[key])
    return reader.entries.finished()


def read_table(
    content: bytes,
    file: str,
    section: str,
    *,
    is_workbook: bool,
    also_read: Collection[str] = (),
    dossier: object = None,
) -> Document:
    """One section from a file of its own, for the plain data of a `dossier`.

    `also_read` are the sections that name the same file.
    """
    reader, sheet = _Reader(), sheets()[section]
    if is_workbook:
        grids = [grid for grid in workbook_grids(content, file) if grid.rows]
        grid = _grid_of(sheet, grids, file)
        keep_raised_ids(grids, dossier)
        read = [sheets().get(key) for key in also_read if key != section and key in sheets()]
        if unread := [
            other
            for other in grids
            if other is not grid and other.name[:1] != "#" and sheet_named(other.name) not in read
        ]:
            reader.document.warn(
                unread[0].place(1, 0),
                notice(
                    (section,),
                    "only the sheet '{name}' is read, and not {others}: move their rows to it, or "
                    "start their names with # to have them left alone",
                    name=grid.name,
                    others=[other.name for other in unread],
                ),
            )
    else:
        grid = _csv_grid(decode(content, file, reader.document.warnings), file, sheet)
    (reader.read_form if sheet.is_form else reader.read_rows)(sheet, grid)
    return reader.entries.finished()


def _grid_of(sheet: Sheet, grids: list[Grid], file: str) -> Grid:
    headed = [grid for grid in grids if header_row(sheet, grid)]
    found = (
        [grid for grid in grids if sheet_named(grid.name) == sheet]
        or [grid for grid in headed if not grid.name.startswith("#")]
        or headed
        or grids[:1]
    )
    if len(found) != 1:
        raise DossierError(
            notice_at(
                file,
                "it is not clear which sheet to read: name one sheet '{section}'",
                section=sheet.key,
            )
        )
    return found[0]


def _csv_grid(text: str, file: str, sheet: Sheet) -> Grid:
    """By the delimiter that gives most known headers: sniffing takes decimal commas."""

    def known(delimiter: str) -> int:
        lines = text.split("\n", 2 * TITLE_ROWS)[:-1] or [text]
        return max(
            sum(bool(sheet.column(cell.strip('" '))) for cell in line.split(delimiter)[:200])
            for line in lines
        )

    return csv_grid(
        text, file, max(DELIMITERS, key=lambda delimiter: (known(delimiter), text.count(delimiter)))
    )


def _filled(cell: Cell) -> Cell:
    """A dash is how a table says that there is nothing."""
    return "" if isinstance(cell, str) and is_dash(cell) else cell


def _stray_sheet(grid: Grid, document: Document) -> None:
    """A misnamed section must not be skipped, but the user's own notes may be."""
    cure, place = suggestion(grid.name, sheets()), grid.place(1, 0)
    has_data = form_header(grid).top or any(
        header_row(sheet, grid) for sheet in sheets().values() if not sheet.is_form
    )
    found = notice(
        (),
        "the sheet '{name}' is no section of a dossier ({cure}): rename it, or start "
        "its name with # to have it left alone",
        name=grid.name,
        cure=cure,
    )
    (document.fault if has_data or cure.values.get("name") else document.warn)(place, found)


class _Reader:
    def __init__(self) -> None:
        self.entries = Entries()
        self.document = self.entries.document

    def read_form(self, sheet: Sheet, grid: Grid) -> None:
        """A key and its value in each row: under those headers, or in the first two columns."""
        header, edits = form_header(grid), Edits(grid, sheet.key, self.document)
        self.document.places.setdefault((sheet.key,), grid.place(header.top or 1, header.keys))
        for number, cells in grid.rows.items():
            key, value = as_seen(grid.cell(number, header.keys)), grid.cell(number, header.values)
            place = grid.place(number, header.values)
            if column := sheet.column(key):
                value = value if column.path == (GENERAL, "name") else _filled(value)
                beside = "" if header.units is None else _filled(grid.cell(number, header.units))
                texts = [key, *([as_seen(beside)] if beside else [])]
                above = as_seen(grid.cell(header.top, header.values))
                above = above if re.search("[,(]", above) else ""
                unit = self._unit(column, column.path, texts, above, place) if value else None
                given = self.entries.put(self.document.data, (), column, value, place, unit)
                self._doubt_percentages([(column.path, given)])
                if value:
                    edits.saw(number, column.path, {header.values: (column.path, column)})
            elif _filled(value) and number > header.top and not column_numbers(cells):
                self._unknown(sheet, key, grid.place(number, header.keys))
        edits.warn({})

    def read_rows(self, sheet: Sheet, grid: Grid) -> None:
        if (header := find_header(sheet, grid)) is None:
            first = grid.place(next(iter(grid.rows), 1), 0)
            self.document.fault(
                first,
                notice(
                    (sheet.key,),
                    "no header row was found: one column must be headed '{header}', and each "
                    "other with its key",
                    header=sheet.ids[-1].key,
                ),
            )
            raise DossierError(*self.document.faults)
        columns, edits = self._columns(sheet, grid, header), Edits(grid, sheet.key, self.document)
        rows = self._body(sheet, grid, header, columns)
        units = {
            column: self._unit(
                column,
                (sheet.key, column.key),
                header.texts[place],
                header.above[place],
                grid.place(header.top, place),
            )
            for column, place in columns.items()
            if any(_filled(grid.cell(number, place)) for number in rows)
        }
        given: dict[Column, list[tuple[KeyPath, Any]]] = {column: [] for column in columns}
        for number in rows:
            cells = {
                column: (grid.cell(number, place), grid.place(number, place))
                for column, place in columns.items()
            }
            if not (
                self._fits_header(sheet, grid, header, number)
                and any(_filled(cell) for cell, _ in cells.values())
                and (found := self.entries.entry_of(sheet, cells, grid.place(number, 0)))
            ):
                continue
            entry, path = found
            for column, (cell, at) in cells.items():
                value = self.entries.put(entry, path, column, _filled(cell), at, units.get(column))
                given[column].append(((*path, *column.path), value))
            edits.saw(number, path, {at: ((*path, *own.path), own) for own, at in columns.items()})
        for values in given.values():
            self._doubt_percentages(values)
        edits.warn({place: column for column, place in columns.items()})

    def _body(
        self, sheet: Sheet, grid: Grid, header: Header, columns: dict[Column, int]
    ) -> list[int]:
        """The rows of entries. A header may be repeated for each printed page."""
        skipped = [grid.rows[number] for number in range(header.top, header.bottom + 1)]
        below = [number for number in grid.rows if number > header.bottom]
        if below and sheet.ids[-1] in columns:
            if numbered := numbers_the_columns(sheet, grid, below[0], columns):
                skipped.append(grid.rows[below[0]])
            elif numbered is None:
                self.document.warn(
                    grid.place(below[0], 0),
                    notice(
                        (sheet.key,),
                        "this row is read as an entry, but may be the numbers of the columns: if "
                        "so, delete it",
                    ),
                )

        def is_footnote(cells: list[Cell]) -> bool:
            texts = [as_seen(cell) for cell in cells if cell]
            return len(texts) == 1 and bool(re.match(f"{_FOOTNOTE}|```", texts[0]))

        return [n for n in below if grid.rows[n] not in skipped and not is_footnote(grid.rows[n])]

    def _fits_header(self, sheet: Sheet, grid: Grid, header: Header, number: int) -> bool:
        cells, width = grid.rows[number], len(header.texts)
        stray = [
            place
            for place, cell in enumerate(cells)
            if _filled(cell) and (place >= width or not header.texts[place])
        ]
        if grid.splits_numbers and len(cells) > width:
            self.document.fault(
                grid.place(number, 0),
                notice(
                    (sheet.key,),
                    "the row has more cells than the header: a decimal comma parts cells "
                    "here, so write a point, or put the number in quotes",
                ),
            )
            return False
        if stray:
            self.document.fault(
                grid.place(number, stray[0]),
                notice(
                    (sheet.key,),
                    "'{value}' stands in a column with no header: head the column, or delete "
                    "the value",
                    value=cells[stray[0]],
                ),
            )
        return not stray

    def _columns(self, sheet: Sheet, grid: Grid, header: Header) -> dict[Column, int]:
        columns: dict[Column, int] = {}
        for place, texts in enumerate(header.texts):
            if texts and texts[0].startswith("#"):
                continue
            column, at = header.column(sheet, place), grid.place(header.top, place)
            if place and texts == header.texts[place - 1] and not grid.cell(header.top, place):
                texts.clear()  # one header, merged over a spare column
            elif column and column in columns:
                self.document.fault(
                    at,
                    notice((sheet.key,), "'{item}' is listed twice: delete one", item=column.key),
                )
            elif column:
                columns[column] = place
            elif texts and not any(fold_header(t) in _REMARKS or t[0] == "#" for t in texts):
                self._unknown(sheet, " ".join(texts), at)
        return columns

    def _unit(
        self, column: Column, path: KeyPath, texts: Sequence[str], above: str, place: str
    ) -> Unit | None:
        if not column.key_unit:
            return None
        try:
            unit, doubt = header_unit(column, column.key_unit, texts, above)
        except RefusalError as refusal:
            self.document.fault(place, Notice(path, refusal.message))
            return None
        if doubt:
            self.document.warn(place, Notice(path, doubt))
        return unit

    def _doubt_percentages(self, given: list[tuple[KeyPath, Any]]) -> None:
        filled = [(path, value) for path, value in given if value is not None]
        if all(is_small_percentage(value) for _, value in filled):
            for path, value in [own for own in filled if str(own[1]).strip("0.,")][:1]:
                self.document.warn_of(
                    notice(
                        path,
                        "{value} is read as {value} %, as the header or the cell's format says: "
                        "if it is a share, take the % away",
                        value=str(value),
                    )
                )

    def _unknown(self, sheet: Sheet, header: Cell, place: str) -> None:
        if sheet.is_pressure(str(header)):
            found = notice(
                (sheet.key,),
                "'{header}' does not say whether the pressure is gauge or absolute: add '(gauge)' "
                "or '(abs.)' after its unit",
                header=header,
            )
            self.document.fault(place, found)
            return
        titles = [column.title(language) for language in LANGUAGES for column in sheet.columns]
        cure = suggestion(str(header), [*(column.key for column in sheet.columns), *titles])
        self.document.fault(
            place,
            notice((sheet.key,), "there is no key '{key}' here: {cure}", key=header, cure=cure),
        )
