"""Sheets and CSV files to a dossier's plain data."""

from typing import Any

from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import suggestion
from declare.formats.document import Document, given_twice
from declare.formats.files import decode
from declare.formats.tables.cells import from_cell
from declare.formats.tables.grids import DELIMITERS, Cell, Grid, csv_grid, workbook_grids
from declare.formats.tables.layout import (
    FORM_HEADER,
    LANGUAGES,
    Column,
    Sheet,
    fold_header,
    sheet_named,
    sheets,
)
from declare.messages import (
    DossierError,
    KeyPath,
    Message,
    Notice,
    dotted_path,
    faults_of,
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
_TOTALS = {
    "total",
    "totals",
    "sum",
    "subtotal",
    "grand total",
    "разом",
    "всього",
    "усього",
    "сума",
    "підсумок",
    "итого",
    "всего",
}
_TITLE_ROWS = 30  # above a header, at most


def read_workbook(content: bytes, file: str) -> Document:
    reader = _Reader()
    reader.document.places[()] = file
    found: dict[str, Grid] = {}
    for grid in workbook_grids(content, file):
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
    return reader.finished()


def read_table(content: bytes, file: str, section: str, *, is_workbook: bool) -> Document:
    """One section from a file of its own."""
    reader, sheet = _Reader(), sheets()[section]
    if is_workbook:
        grids = [grid for grid in workbook_grids(content, file) if grid.rows]
        grids = (
            [grid for grid in grids if sheet_named(grid.name) == sheet]
            or [grid for grid in grids if _header_row(sheet, grid)]
            or grids[:1]
        )
        if len(grids) != 1:
            raise DossierError(
                notice_at(
                    file,
                    "it is not clear which sheet to read: name one sheet '{section}'",
                    section=section,
                )
            )
        grid = grids[0]
    else:
        grid = _csv_grid(decode(content, file, reader.document.warnings), file, sheet)
    (reader.read_form if sheet.is_form else reader.read_rows)(sheet, grid)
    return reader.finished()


def _csv_grid(text: str, file: str, sheet: Sheet) -> Grid:
    """By the delimiter that gives most known headers: sniffing takes decimal commas."""

    def known(delimiter: str) -> int:
        lines = text.split("\n", 2 * _TITLE_ROWS)[:-1] or [text]
        return max(
            sum(bool(sheet.column(cell.strip('" '))) for cell in line.split(delimiter)[:200])
            for line in lines
        )

    return csv_grid(
        text, file, max(DELIMITERS, key=lambda delimiter: (known(delimiter), text.count(delimiter)))
    )


def _header_row(sheet: Sheet, grid: Grid) -> int | None:
    for number, cells in list(grid.rows.items())[:_TITLE_ROWS]:
        if sheet.ids[-1] in [sheet.column(cell) for cell in cells if isinstance(cell, str)]:
            return number
    return None


def _form_header(grid: Grid) -> tuple[int, int, int]:
    """The header's row, or 0 if there is none, and the columns of the keys and of the values."""
    titles = [
        {fold_header(own.text(language)) for language in LANGUAGES} for own in FORM_HEADER[:2]
    ]
    for number, cells in list(grid.rows.items())[:_TITLE_ROWS]:
        keys, values = (
            [place for place, cell in enumerate(cells) if fold_header(str(cell)) in names]
            for names in titles
        )
        if keys and values:
            return number, keys[0], values[0]
    return 0, 0, 1


def _stray_sheet(grid: Grid, document: Document) -> None:
    """A misnamed section must not be skipped, but the user's own notes may be."""
    cure, place = suggestion(grid.name, sheets()), grid.place(1, 0)
    has_data = _form_header(grid)[0] or any(
        _header_row(sheet, grid) for sheet in sheets().values() if not sheet.is_form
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
        self.document = Document({})
        # Each entry that has an id, by its sheet and ids: its data and its path.
        self._entries: dict[tuple[str, ...], tuple[dict[str, Any], KeyPath]] = {}
        self._points: list[tuple[dict[str, Any], str]] = []

    def finished(self) -> Document:
        for entry, key in self._points:
            entry[key] = [entry[key].get(0), entry[key].get(1)]
        return self.document

    def read_form(self, sheet: Sheet, grid: Grid) -> None:
        """A key and its value in each row: under those headers, or in the first two columns."""
        top, keys, values = _form_header(grid)
        self.document.places.setdefault((sheet.key,), grid.place(top or 1, keys))
        for number, cells in grid.rows.items():
            key, value = (cells[place] if place < len(cells) else "" for place in (keys, values))
            if column := sheet.column(str(key)):
                self._set(self.document.data, (), column, value, grid.place(number, values))
            elif value and number > top:
                self._unknown(sheet, key, grid.place(number, keys))

    def read_rows(self, sheet: Sheet, grid: Grid) -> None:
        if (top := _header_row(sheet, grid)) is None:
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
        header = grid.rows[top]
        columns = self._columns(sheet, grid, top)
        for number, cells in grid.rows.items():
            if number <= top or cells == header:
                continue
            stray = [
                place
                for place, cell in enumerate(cells)
                if cell and (place >= len(header) or not header[place])
            ]
            if grid.splits_numbers and len(cells) > len(header):
                self.document.fault(
                    grid.place(number, 0),
                    notice(
                        (sheet.key,),
                        "the row has more cells than the header: a decimal comma parts cells "
                        "here, so write a point, or put the number in quotes",
                    ),
                )
            elif stray:
                self.document.fault(
                    grid.place(number, stray[0]),
                    notice(
                        (sheet.key,),
                        "'{value}' stands in a column with no header: head the column, or delete "
                        "the value",
                        value=cells[stray[0]],
                    ),
                )
            else:
                filled = {
                    column: (cells[place] if place < len(cells) else "", grid.place(number, place))
                    for column, place in columns.items()
                }
                if any(cell for cell, _ in filled.values()):
                    self._read_row(sheet, filled, grid.place(number, 0))

    def _columns(self, sheet: Sheet, grid: Grid, top: int) -> dict[Column, int]:
        columns: dict[Column, int] = {}
        for place, text in enumerate(grid.rows[top]):
            column = sheet.column(str(text))
            if column and column in columns:
                self.document.fault(
                    grid.place(top, place),
                    notice((sheet.key,), "'{item}' is listed twice: delete one", item=column.key),
                )
            elif column:
                columns[column] = place
            elif text and fold_header(str(text)) not in _REMARKS and not str(text).startswith("#"):
                self._unknown(sheet, text, grid.place(top, place))
        return columns

    def _unknown(self, sheet: Sheet, header: Cell, place: str) -> None:
        titles = [column.title(language) for language in LANGUAGES for column in sheet.columns]
        cure = suggestion(str(header), [*(column.key for column in sheet.columns), *titles])
        self.document.fault(
            place,
            notice((sheet.key,), "there is no key '{key}' here: {cure}", key=header, cure=cure),
        )

    def _read_row(self, sheet: Sheet, filled: dict[Column, tuple[Cell, str]], place: str) -> None:
        ids = []
        for column in sheet.ids:
            cell, at = filled.pop(column, ("", place))
            if not cell or isinstance(cell, Message):
                self.document.fault(
                    at,
                    Notice(
                        (sheet.key,),
                        cell
                        or Message(
                            "this row has no '{column}': fill it in, or delete the row",
                            column=column.key,
                        ),
                    ),
                )
                return
            ids.append(" ".join(cell.split("\n")))
        if ids[-1].casefold().rstrip(":") in _TOTALS and sheet.key not in ("gates", "events"):
            self.document.fault(
                place,
                notice(
                    (sheet.key, ids[-1]),
                    "this looks like a row of totals, which would be counted again: delete it, or "
                    "give the entry another id",
                ),
            )
            return
        try:
            entry, path = self._new_entry(sheet, ids, place)
        except DossierError as error:
            self.document.fault(place, faults_of(error)[0])
            return
        if not any(cell for cell, _ in filled.values()) and filled and not sheet.is_list:
            self.document.warn(
                place,
                notice(
                    path,
                    "this row has nothing but its id, and is read as an entry: delete it if it is "
                    "a remark",
                ),
            )
        for column, (cell, at) in filled.items():
            self._set(entry, path, column, cell, at)

    def _new_entry(
        self, sheet: Sheet, ids: list[str], place: str
    ) -> tuple[dict[str, Any], KeyPath]:
        depth = len(sheet.route) - 1
        holder, path = self.document.data, KeyPath()
        if depth:
            parent = str(sheet.route[-2][-1])
            if (parent, *ids[:depth]) not in self._entries:
                known = [
                    key[-1] for key in self._entries if key[:-1] == (parent, *ids[: depth - 1])
                ]
                raise DossierError(
                    notice(
                        (sheet.key,),
                        "the sheet '{sheet}' has no '{name}': {cure}",
                        sheet=parent,
                        name=" ".join(ids[:depth]),
                        cure=suggestion(ids[depth - 1], known),
                    )
                )
            holder, path = self._entries[parent, *ids[:depth]]
        for key in sheet.route[-1][:-1]:
            holder = holder.setdefault(key, {})
        entries = holder.setdefault(sheet.route[-1][-1], [] if sheet.is_list else {})
        path, entry = (*path, *sheet.route[-1]), dict[str, Any]()
        self.document.places.setdefault(path, place)
        if len(ids) > depth and (first := self._entries.get((sheet.key, *ids))):
            raise DossierError(
                Notice(first[1], given_twice(ids[-1], self.document.places[first[1]]))
            )
        if sheet.is_list:
            path = (*path, len(entries))
            entries.append(entry)
        else:
            path = (*path, ids[-1])
            entries[ids[-1]] = entry
        self._entries[sheet.key, *ids] = entry, path
        self.document.places[path] = place
        return entry, path

    def _set(
        self, entry: dict[Any, Any], above: KeyPath, column: Column, cell: Cell, place: str
    ) -> None:
        path = (*above, *column.path)
        self.document.places.setdefault(path, place)
        if isinstance(cell, Message):
            self.document.fault(place, Notice(path, cell))
        if not cell or isinstance(cell, Message):
            return
        try:
            for depth, key in enumerate(column.path[:-1], 1):
                if (
                    key not in entry
                    and isinstance(column.path[-1], int)
                    and depth == len(column.path) - 1
                ):
                    self._points.append((entry, str(key)))
                    self.document.places[path[:-1]] = place
                if not isinstance(entry := entry.setdefault(key, {}), dict):
                    raise RefusalError(
                        "{keys} exclude each other: keep one of them",
                        keys=[dotted_path(column.path[:depth]), column.key],
                    )
            if column.path[-1] in entry:
                raise RefusalError(
                    "'{key}' is given twice, or both whole and in parts: keep one", key=column.key
                )
            entry[column.path[-1]] = from_cell(cell, column.kind)
            self.document.places[path] = place
        except RefusalError as refusal:
            self.document.fault(place, Notice(path, refusal.message))
