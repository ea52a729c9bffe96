"""Cells that were copied in Excel, as changes to a table."""

import csv
import io
from collections.abc import Iterator, Sequence
from typing import Any

from declare.dossier import shape
from declare.dossier.paths import value_at
from declare.formats.tables.layout import Column, Sheet
from declare.formats.tables.reader import read_table
from declare.messages import DossierError, KeyPath, Language, Message, Notice, notice
from declare.web.editing.entries import free_id
from declare.web.editing.values import Changes, applied, changes_for, kind_at, plain_values

_CLIPBOARD = Message("pasted cells")


def cells_of(text: str) -> list[list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(text.replace("\r\n", "\n")), delimiter="\t"))
    except csv.Error:
        raise DossierError(notice((), "this is not a table: copy the cells in Excel")) from None
    while rows and not any(cell.strip() for cell in rows[-1]):
        rows.pop()
    return rows


def has_header(sheet: Sheet, rows: Sequence[Sequence[str]]) -> bool:
    titles = [cell for cell in rows[0] if cell.strip()] if len(rows) > 1 else []
    known = sum(bool(sheet.column(cell)) for cell in titles)
    return known > 1 and 2 * known >= len(titles)


def by_header(
    data: dict[str, Any], sheet: Sheet, rows: list[list[str]], language: Language
) -> tuple[Changes, list[Notice]]:
    """Read as a workbook's sheet is, with its units. A row changes the entry that has its id."""
    if len(sheet.route) > 1:
        raise DossierError(
            notice((), "this table takes no header: copy the cells without their first row")
        )
    if sheet.ids[-1] not in map(sheet.column, rows[0]):
        taken = set(value_at(data, sheet.route[0]) or ())
        rows = [["id", *rows[0]], *([_new_id(sheet, taken), *row] for row in rows[1:] if any(row))]
    content = io.StringIO()
    csv.writer(content, delimiter="\t", lineterminator="\n").writerows(rows)
    document = read_table(
        content.getvalue().encode(), _CLIPBOARD.text(language), sheet.key, is_workbook=False
    )
    if document.faults:
        raise DossierError(*document.faults)
    table = value_at(plain_values(document), sheet.route[0]) or {}
    changes = [
        change
        for key, entry in table.items()
        for change in _merged(data, (*sheet.route[0], key), entry)
    ]
    return changes, document.warnings


def _merged(data: dict[str, Any], path: KeyPath, value: Any) -> Iterator[tuple[KeyPath, Any]]:
    """The keys that were not pasted stay."""
    old = value_at(data, path)
    if shape.is_model(kind_at(path)) and isinstance(value, dict) and isinstance(old, dict):
        for key, own in value.items():
            yield from _merged(data, (*path, key), own)
    else:
        yield path, value


def by_position(
    data: dict[str, Any],
    sheet: Sheet,
    rows: Sequence[Sequence[str]],
    entries: Sequence[KeyPath],
    columns: Sequence[Column | None],
    table: KeyPath | None,
    language: Language,
) -> Changes:
    """Over `entries` and `columns`, where None is the id. Further rows are added to `table`."""
    if (width := max(map(len, rows), default=0)) > len(columns):
        raise DossierError(
            notice(
                (),
                "{width} columns were copied, and the table has {room} from this cell on: show "
                "more columns, or copy the cells with their header",
                width=width,
                room=len(columns),
            )
        )
    changes: list[tuple[KeyPath, Any]] = []
    for number, row in enumerate(rows):
        named = row[0].strip() if row and columns[0] is None else ""
        if columns[0] is not None and number < len(entries):
            entry = entries[number]
        elif not any(cell.strip() for cell in row):
            continue
        elif table is None:
            raise DossierError(notice((), "choose first what the new rows belong to"))
        else:
            entry = new_entry(data, sheet, table, named)
        own = [] if value_at(data, entry) is not None else [_creation(data, entry)]
        data = applied(data, own)
        for column, cell in zip(columns, row, strict=False):
            step = changes_for(data, (*entry, *column.path), cell, language) if column else ()
            own, data = [*own, *step], applied(data, step)
        changes += own
    return changes


def new_entry(data: dict[str, Any], sheet: Sheet, table: KeyPath, named: str = "") -> KeyPath:
    taken = value_at(data, table) or ()
    return (*table, len(taken) if sheet.is_list else named or _new_id(sheet, set(taken)))


def addition(data: dict[str, Any], entry: KeyPath) -> Changes:
    if value_at(data, entry) is not None:
        raise DossierError(notice((), "the id '{name}' is taken: choose another", name=entry[-1]))
    return [_creation(data, entry)]


def _creation(data: dict[str, Any], entry: KeyPath) -> tuple[KeyPath, Any]:
    is_first_item = isinstance(entry[-1], int) and not value_at(data, entry[:-1])
    return (entry[:-1], [{}]) if is_first_item else (entry, {})


def _new_id(sheet: Sheet, taken: set[object]) -> str:
    taken.add(own := free_id(sheet.key.removesuffix("s"), taken))
    return own
