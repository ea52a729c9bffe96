"""Warnings of what is read though it is out of sight, struck out or merged."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from declare.dossier.unit_names import PRESSURE, TEMPERATURE
from declare.formats.document import Document
from declare.formats.tables.grids import Grid, Shown
from declare.formats.tables.layout import Column
from declare.messages import KeyPath, dotted_path, notice


class Edits:
    """Is told of each cell that is read from one grid, and warns once for each cause."""

    def __init__(self, grid: Grid, section: str, document: Document) -> None:
        self._grid, self._section, self._document = grid, section, document
        self._rows: dict[int, KeyPath] = {}
        self._cells: dict[tuple[int, int], tuple[KeyPath, Column]] = {}
        self._struck_rows: list[int] = []

    def saw(self, row: int, entry: KeyPath, cells: Mapping[int, tuple[KeyPath, Column]]) -> None:
        """A row that was read, with the path and the column of each of its cells."""
        self._rows[row] = entry
        filled = {place: own for place, own in cells.items() if self._grid.cell(row, place)}
        struck = [place for place in filled if self._is_struck(row, place)]
        if struck and (len(struck) == len(filled) or any(not filled[at][1].path for at in struck)):
            self._struck_rows.append(row)
        self._cells |= {(row, place): own for place, own in filled.items()}

    def _is_struck(self, row: int, place: int) -> bool:
        return isinstance(cell := self._grid.cell(row, place), Shown) and cell.struck

    def _names(self, rows: Iterable[int]) -> list[str]:
        return [dotted_path(self._rows[row]) for row in rows]

    def warn(self, columns: Mapping[int, Column]) -> None:
        if not self._rows:
            return
        self._hidden()
        self._struck()
        self._merged(columns)

    def _hidden(self) -> None:
        grid, warn = self._grid, self._document.warn
        if grid.hidden:
            warn(
                grid.place(1, 0),
                notice(
                    (self._section,),
                    "the sheet '{name}' is hidden, and is read all the same: show it, or start "
                    "its name with # to have it left alone",
                    name=grid.name,
                ),
            )
        if rows := [row for row in self._rows if row in grid.hidden_rows]:
            warn(
                grid.place(rows[0], 0),
                notice(
                    self._rows[rows[0]],
                    "hidden or filtered rows are read all the same ({entries}): show them, and "
                    "delete those that should not count",
                    entries=self._names(rows),
                ),
            )
        told = set()
        for (row, place), (path, _) in self._cells.items():
            if place in grid.hidden_columns and place not in told:
                told.add(place)
                warn(
                    grid.place(row, place),
                    notice(
                        path,
                        "this column is hidden, and is read all the same: show it, and clear it "
                        "if it should not count",
                    ),
                )

    def _struck(self) -> None:
        grid, warn = self._grid, self._document.warn
        if rows := self._struck_rows:
            warn(
                grid.place(rows[0], 0),
                notice(
                    self._rows[rows[0]],
                    "rows that are struck out are read all the same ({entries}): delete those "
                    "that should not count",
                    entries=self._names(rows),
                ),
            )
        whole = set(rows)
        for (row, place), (path, _) in self._cells.items():
            if not isinstance(cell := grid.cell(row, place), Shown) or row in whole:
                continue
            if cell.struck:
                found = notice(
                    path,
                    "'{value}' is struck out, and is read all the same: clear the cell if it "
                    "should not count",
                    value=cell,
                )
                warn(grid.place(row, place), found)
            elif cell.corrected:
                found = notice(
                    path,
                    "the part of this cell that is struck out is left out, and '{value}' is "
                    "read: delete that part",
                    value=cell,
                )
                warn(grid.place(row, place), found)

    def _merged(self, columns: Mapping[int, Column]) -> None:
        grid, warn = self._grid, self._document.warn
        rows_of: dict[int, list[int]] = defaultdict(list)
        for row, at in self._cells if grid.merged else ():
            rows_of[at].append(row)
        for area in grid.merged:
            path, column = self._cells.get((area.top, area.left), ((), None))
            if not column or not (key := column.key_unit):
                continue
            place, value = grid.place(area.top, area.left), grid.cell(area.top, area.left)
            rows = [row for row in rows_of[area.left] if area.top <= row <= area.bottom]
            # A state or a place is the same for each, and cannot be their sum.
            is_state = key.unit.kind in (PRESSURE, TEMPERATURE) or "at" in column.path
            if rows[1:] and not is_state:
                found = notice(
                    path,
                    "{value} is merged over {entries}, and is read in full for each: if it is "
                    "their total, unmerge the cells and give each its own part",
                    value=value,
                    entries=self._names(rows),
                )
                warn(place, found)
            if covered := [own.key for at, own in columns.items() if area.left < at <= area.right]:
                found = notice(
                    path,
                    "{value} is merged across {keys} too, but is read for this key alone: "
                    "unmerge the cells, and fill in each",
                    value=value,
                    keys=covered,
                )
                warn(place, found)
