"""The entries of a dossier, built from rows and cells as they are read."""

from typing import Any

from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import suggestion
from declare.dossier.units import Unit
from declare.formats.document import Document, given_twice
from declare.formats.tables.grids import Cell
from declare.formats.tables.layout import (
    Column,
    Sheet,
)
from declare.formats.tables.values import cell_value, plain_word
from declare.messages import (
    DossierError,
    KeyPath,
    Message,
    Notice,
    dotted_path,
    faults_of,
    notice,
)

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


class Entries:
    def __init__(self) -> None:
        self.document = Document({})
        # Each entry that has an id, by its sheet and ids: its data and its path.
        self._entries: dict[tuple[str, ...], tuple[dict[str, Any], KeyPath]] = {}
        self._points: list[tuple[dict[str, Any], str]] = []

    def finished(self) -> Document:
        for entry, key in self._points:
            entry[key] = [entry[key].get(0), entry[key].get(1)]
        return self.document

    def entry_of(
        self, sheet: Sheet, filled: dict[Column, tuple[Cell, str]], place: str
    ) -> tuple[dict[str, Any], KeyPath] | None:
        """A new one for the row, whose ids are taken out of `filled`."""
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
                return None
            ids.append(" ".join(plain_word(cell).split("\n")))
        if ids[-1].casefold().rstrip(":") in _TOTALS and sheet.key not in ("gates", "events"):
            self.document.fault(
                place,
                notice(
                    (sheet.key, ids[-1]),
                    "this looks like a row of totals, which would be counted again: delete it, or "
                    "give the entry another id",
                ),
            )
            return None
        try:
            entry, path = self._new_entry(sheet, ids, place)
        except DossierError as error:
            self.document.fault(place, faults_of(error)[0])
            return None
        needs_more = filled and not sheet.is_list and sheet.key != "accepted"
        if needs_more and not any(cell for cell, _ in filled.values()):
            self.document.warn(
                place,
                notice(
                    path,
                    "this row has nothing but its id, and is read as an entry: delete it if it is "
                    "a remark",
                ),
            )
        return entry, path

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

    def put(
        self,
        entry: dict[Any, Any],
        above: KeyPath,
        column: Column,
        cell: Cell,
        place: str,
        unit: Unit | None,
    ) -> Any:
        """Gives the value that was set, if any."""
        path = (*above, *column.path)
        self.document.places.setdefault(path, place)
        if isinstance(cell, Message):
            self.document.fault(place, Notice(path, cell))
        if not cell or isinstance(cell, Message):
            return None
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
            entry[column.path[-1]] = value = cell_value(
                cell, column, unit, lambda doubt: self.document.warn(place, Notice(path, doubt))
            )
            self.document.places[path] = place
        except RefusalError as refusal:
            self.document.fault(place, Notice(path, refusal.message))
            return None
        return value
