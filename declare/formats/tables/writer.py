"""A dossier as a workbook to fill in: a sheet to a section, with notes and drop-down lists."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from declare.dossier import shape
from declare.dossier.model import Dossier
from declare.dossier.paths import value_at
from declare.formats.tables.cells import to_cell
from declare.formats.tables.layout import (
    FORM_HEADER,
    GENERAL,
    Column,
    Sheet,
    entries_along,
    sheet_data,
    sheets,
)
from declare.formats.tables.sheets import LONGEST_CELL, add_sheet, new_workbook, saved
from declare.messages import DossierError, Language, Message, notice

_LISTED_ROWS = 2000  # that a column's drop-down list covers
_REFERENCES = {
    "equipment": "equipment",
    "fed_from": "equipment",
    "operator": "staff",
    "shift": "shifts",
    "accident": "accidents",
    "bund": "bunds",
    "building": "buildings",
}
# A lean workbook's equipment has these columns even if they are empty.
COMMONEST = (
    *("id", "name", "x", "y", "type", "substance", "tonnes", "volume_m3", "fill"),
    *("temperature_c", "pressure_barg", "count", "source"),
)
_HOW_TO_GET_MORE = Message(
    "This workbook has only the sheets and equipment columns that it uses. For all of them, with "
    "your entries kept, run: hazdeclare convert THIS.xlsx full.xlsx --all-sheets"
)


def to_workbook(dossier: Dossier, language: Language, *, all_sheets: bool = True) -> bytes:
    book, data = new_workbook(), sheet_data(dossier)
    try:
        written = sheets() if all_sheets else _used_sheets(data)
        for sheet in written.values():
            if sheet.is_form:
                columns = _needed(sheet, [data])
                rows = [
                    [
                        column.header(language).replace("\n", " "),
                        _cell(data, column),
                        _note(column, language),
                    ]
                    for column in columns
                ]
                if sheet.key == GENERAL and not all_sheets:
                    rows.append([None, None, _HOW_TO_GET_MORE.text(language)])
                page = add_sheet(
                    book,
                    sheet.name(language),
                    [title.text(language) for title in FORM_HEADER],
                    rows,
                )
                page.column_dimensions["B"].width = 45
                for number, column in enumerate(columns, 2):
                    page.cell(number, 2).number_format = (
                        "@" if _is_text(column) else page.cell(number, 2).number_format
                    )
                    _offer(page, f"B{number}", _choices(column, {}))
            else:
                _add_table(book, sheet, list(entries_along(data, sheet.route)), language, written)
    except DossierError as error:
        raise dossier.origin.error(*error.args) from None
    return saved(book)


def _used_sheets(data: dict[str, Any]) -> dict[str, Sheet]:
    used = {}
    for key, sheet in sheets().items():
        entries = [data] if sheet.is_form else [own for _, own in entries_along(data, sheet.route)]
        filled = [
            column
            for column in sheet.columns
            if any(not column.path or _cell(entry, column) is not None for entry in entries)
        ]
        if filled and key == "equipment":
            kept = (own for own in sheet.columns if own in filled or own.key in COMMONEST)
            used[key] = replace(sheet, columns=tuple(kept))
        elif filled:
            used[key] = sheet
    return used


def _add_table(
    book: Any,
    sheet: Sheet,
    entries: list[tuple[list[str], Any]],
    language: Language,
    written: Mapping[str, Sheet],
) -> None:
    names = {key: own.name(language) for key, own in written.items()}
    columns = _needed(sheet, [entry for _, entry in entries])
    rows = [
        [
            ids[place] if not column.path else _cell(entry, column)
            for place, column in enumerate(columns)
        ]
        for ids, entry in entries
    ]
    page = add_sheet(
        book, sheet.name(language), [column.header(language) for column in columns], rows
    )
    for place, column in enumerate(columns, 1):
        letter = get_column_letter(place)
        page.cell(1, place).comment = Comment(
            _note(column, language), "hazard-declare", height=140, width=320
        )
        if _is_text(column):
            page.column_dimensions[letter].number_format = "@"
        _offer(page, f"{letter}2:{letter}{_LISTED_ROWS}", _choices(column, names))


def _needed(sheet: Sheet, entries: list[Any]) -> list[Column]:
    def used(column: Column) -> bool:
        return any(_cell(entry, column) is not None for entry in entries)

    asked = [column for column in sheet.columns if column.on_request and used(column)]
    replaced = {column.path[:-1] for column in asked}
    return [
        c
        for c in sheet.columns
        if c in asked or not (c.on_request or (c.path and c.path in replaced and not used(c)))
    ]


def _cell(entry: Any, column: Column) -> Any:
    value = value_at(entry, column.path)
    if value is None or (shape.is_model(column.kind) and isinstance(value, dict)):
        return None
    cell = to_cell(value)
    if isinstance(cell, str) and len(cell) > LONGEST_CELL:
        raise DossierError(
            notice(
                column.path,
                "this is over the {limit} characters that a cell holds: shorten or split it",
                limit=LONGEST_CELL,
            )
        )
    # Excel keeps 15 digits of a number, and all of a text.
    return repr(cell) if isinstance(cell, float) and float(f"{cell:.15g}") != cell else cell


def _is_text(column: Column) -> bool:
    return column.kind is str or shape.is_list(column.kind) or shape.is_table(column.kind)


def _note(column: Column, language: Language) -> str:
    note = column.note(language)
    hint = None
    if shape.is_table(column.kind):
        hint = Message("Write name = value, with semicolons between.")
    elif shape.is_list(column.kind) and shape.is_list(shape.item_of(column.kind)):
        hint = (
            Message("Write points as x: y, such as 0: 0; 25: 0; 25: 10.")
            if column.key in ("route", "polygon", "points")
            else Message("Write pairs as 0: 1; 25: 0.5.")
        )
    elif shape.is_list(column.kind):
        words = list(shape.choices_of(shape.item_of(column.kind)))
        hint = (
            Message("List any of {words}, with semicolons between.", words=words)
            if words
            else Message("Part the items with semicolons.")
        )
    return f"{note[:1].upper()}{note[1:]}. {hint.text(language) if hint else ''}".strip()


def _choices(column: Column, names: Mapping[str, str]) -> str | None:
    """The formula of a drop-down list. Ids are offered from the sheets that `names` has."""
    if words := ("yes", "no") if column.kind is bool else shape.choices_of(column.kind):
        return '"' + ",".join(map(str, words)) + '"'
    if name := names.get(_REFERENCES.get(column.key, "")):
        return f"'{name}'!$A$2:$A${_LISTED_ROWS}"
    return None


def _offer(page: Worksheet, cells: str, formula: str | None) -> None:
    if formula:
        page.add_data_validation(
            DataValidation(type="list", formula1=formula, allow_blank=True, sqref=cells)
        )
