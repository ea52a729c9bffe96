"""Cells that were copied in Excel, as changes to a table."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from declare.dossier import shape
from declare.dossier.base import Name, fold_key
from declare.dossier.paths import value_at
from declare.formats.tables.grids import doubt_of_point, has_decimal_commas
from declare.formats.tables.layout import Column, Sheet
from declare.formats.tables.reader import read_table
from declare.messages import DossierError, KeyPath, Language, Message, Notice, notice
from declare.web.editing.entries import entries_of, free_id, label_of
from declare.web.editing.values import Changes, applied, changes_for, kind_at, plain_values

_CLIPBOARD = Message("pasted cells")


# Excel puts a cell in quotes only if it holds a tab, a line break or, in some versions, a quote.
_CELL = re.compile(r'(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])')


def cells_of(text: str) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for found in _CELL.finditer(re.sub("\r\n?", "\n", text) + "\n"):
        is_quoted = found[1] is not None and re.search('[\t\n"]', found[1])
        rows[-1].append(found[1].replace('""', '"') if is_quoted else found[0][:-1])
        rows += [[]] if found[3] == "\n" else []
    while rows and not any(cell.strip() for cell in rows[-1]):
        rows.pop()
    cells = [cell.strip() for row in rows for cell in row]
    if has_decimal_commas(cells) and (doubts := list(filter(None, map(doubt_of_point, cells)))):
        raise DossierError(Notice((), doubts[0]))
    return rows


def has_header(sheet: Sheet, rows: Sequence[Sequence[str]]) -> bool:
    columns = [sheet.column(cell) for cell in rows[0] if cell.strip()] if len(rows) > 1 else []
    known = list(filter(None, columns))
    is_most = len(known) == len(columns) or (len(known) > 1 and 2 * len(known) >= len(columns))
    return bool(known) and (is_most or columns[0] in sheet.ids)


def by_header(
    data: dict[str, Any], sheet: Sheet, rows: list[list[str]], language: Language, *, adds: bool
) -> tuple[Changes, list[Notice]]:
    """Read as a workbook's sheet is, with its units. A row changes the entry that has its id.

    Rows with no id are taken only where the user `adds` entries.
    """
    if len(sheet.route) > 1:
        raise DossierError(
            notice((), "this table takes no header: copy the cells without their first row")
        )
    if sheet.ids[-1] not in map(sheet.column, rows[0]):
        if not adds:
            raise DossierError(
                notice(
                    (),
                    "these cells have a header but no column of ids: copy that too, leave the "
                    "header out, or paste in the last row to add them as new entries",
                )
            )
        taken = set(value_at(data, sheet.route[0]) or ())
        rows = [["id", *rows[0]], *([_new_id(sheet, taken), *row] for row in rows[1:] if any(row))]
    content = io.StringIO()
    csv.writer(content, delimiter="\t", lineterminator="\n").writerows(rows)
    document = read_table(
        content.getvalue().encode(), _CLIPBOARD.text(language), sheet.key, is_workbook=False
    )
    if document.faults:
        raise DossierError(*document.faults)
    # The dossier may count its money in thousands.
    document.data["facility"] = {"currency": value_at(data, ("facility", "currency"))}
    table = value_at(plain_values(document), sheet.route[0]) or {}
    changes = [
        change
        for key, entry in table.items()
        for change in _merged(data, (*sheet.route[0], key), entry, language)
    ]
    return changes, document.warnings


def _merged(
    data: dict[str, Any], path: KeyPath, value: Any, language: Language
) -> Iterator[tuple[KeyPath, Any]]:
    """What was not pasted stays: other keys, a name's other language, and the other coordinate."""
    old, kind = value_at(data, path), kind_at(path)
    if shape.is_model(kind) and isinstance(value, dict) and isinstance(old, dict):
        for key, own in value.items():
            yield from _merged(data, (*path, key), own, language)
    elif kind is Name and isinstance(value, str):
        yield from changes_for(data, path, value, language)
    elif path[-1] == "at" and isinstance(old, list) and isinstance(value, list):
        pairs = itertools.zip_longest(value, old)
        yield path, [kept if new is None else new for new, kept in pairs]
    else:
        yield path, value


def outcome(
    data: dict[str, Any], sheet: Sheet, changes: Changes, language: Language
) -> tuple[Message, list[Notice]]:
    """What a paste did, and which new entries look like old ones and may now count twice."""
    after, old = applied(data, changes), entries_of(data, sheet.route)
    added = [own for own in entries_of(after, sheet.route) if own not in old]
    changed = sum(value_at(data, own) != value_at(after, own) for own in old)

    def words(entry: KeyPath) -> set[str]:
        return {fold_key(entry[-1]), fold_key(label_of(after, entry, language))}

    known = {(own[:-1], word) for own in old for word in words(own)}
    twins = [own for own in added if any((own[:-1], word) in known for word in words(own))]
    warning = notice(
        (),
        "{names}: added beside an entry of the same name, so check that nothing counts twice",
        names=[label_of(after, own, language) for own in twins],
    )
    told = Message("Rows changed: {changed}; added: {added}", changed=changed, added=len(added))
    return told, [warning] if twins else []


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
    ids = Counter(row[0].strip() for row in rows if columns[0] is None and row[0].strip())
    if twice := [key for key, count in ids.items() if count > 1]:
        raise DossierError(notice((), "'{item}' is listed twice: delete one", item=twice[0]))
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
