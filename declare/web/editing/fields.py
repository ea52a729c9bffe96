"""Forms and tables, made from the dossier's models by way of the workbook's sheets."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import Any

from pydantic.fields import FieldInfo

from declare.data import rows
from declare.dossier import shape
from declare.dossier.base import Name, fold_key
from declare.dossier.choices import CRITERIA, chosen
from declare.dossier.numbers import RefusalError
from declare.dossier.paths import value_at
from declare.dossier.references import referred_sections
from declare.formats.tables.cells import from_cell
from declare.formats.tables.layout import Column, Sheet
from declare.formats.tables.writer import COMMONEST
from declare.messages import KeyPath, Message, Notice
from declare.report.language import Voice
from declare.report.words import FACTORS, WORDS
from declare.web.editing.entries import entries_of, ids_along, label_of, place_of
from declare.web.editing.values import kind_at, text_at

SUBSTANCES = "shipped"  # the name of the list that offers them
_FIRST_FIELDS = 7  # of an entry, which are shown though they are empty
_FLAGS = {"true": "yes", "так": "yes", "1": "yes", "false": "no", "ні": "no", "0": "no"}
_HOW_TO_TYPE = {
    "pairs": Message("Pairs, such as 0: 0; 10: 0; 10: 5"),
    "list": Message("Part the items with semicolons"),
    "table": Message("Write name = value, with semicolons between"),
}
# What an engineer nearly always gives, and so is shown while it is still empty.
_USUAL = {
    "equipment": (*COMMONEST, "building", "bund"),
    "substances": ("tonnes",),
    "staff": ("presence", "spread"),
    "events": ("probability", "failure_rate"),
    "gates": ("and", "or"),
    "common_causes": ("beta",),
    "accidents": ("equipment", "tree", "frequency", "release.hole_mm", "loss"),
    "branches": ("probability",),
    "scenarios": ("share", "zone.effect"),
    "ignition_sources": ("kind",),
    "measures": ("cost", "barrier.guards", "barrier.probability", "set"),
}
_MOST_CHOICES = 40  # entries that are picked from a list, and not typed
Json = dict[str, Any]


class Fields:
    """Of one state of a dossier, with each fault and warning at its key."""

    def __init__(
        self, data: Json, voice: Voice, faults: Iterable[Notice], warnings: Iterable[Notice]
    ) -> None:
        self._data, self._voice = data, voice
        self._said: dict[tuple[str, KeyPath], list[tuple[Column | None, Json]]] = defaultdict(list)
        for tone, found in (("fault", faults), ("warning", warnings)):
            for own in found:
                sheet, entry, column = place_of(own.path)
                message = (column and self._refusal(entry, column)) or own.message
                text = message.text(voice.language)
                self._said[sheet.key, entry].append((column, {"tone": tone, "text": text}))

    def _refusal(self, entry: KeyPath, column: Column) -> Message | None:
        """Of a list that was typed wrongly: the words for a cell, not those for YAML."""
        try:
            if isinstance(typed := value_at(self._data, (*entry, *column.path)), str):
                from_cell(typed, column.kind)
        except RefusalError as refusal:
            return refusal.message
        return None

    def faults_on(self, sheet: Sheet, entry: KeyPath | None = None) -> int:
        return sum(
            note["tone"] == "fault"
            for (key, own), notes in self._said.items()
            if key == sheet.key and entry in (None, own)
            for _, note in notes
        )

    def _notes(self, sheet: Sheet, entry: KeyPath, column: Column | None) -> list[Json]:
        return [
            note
            for own, note in self._said.get((sheet.key, entry), ())
            if (own and _shown_for(sheet, own)) == column
        ]

    def _is_used(self, sheet: Sheet, entry: KeyPath, column: Column) -> bool:
        value = value_at(self._data, (*entry, *column.path))
        if _is_one_language(column):
            both = value_at(self._data, (*entry, *column.path[:-1]))
            return bool(value) and both.get("uk") != both.get("en")
        return value not in (None, "", {}, []) or bool(self._notes(sheet, entry, column))

    def form(self, sheet: Sheet, entry: KeyPath, only: Sequence[str] | None = None) -> Json:
        columns = [own for own in columns_of(sheet) if only is None or own.key in only]
        first = [own for own in columns if not own.on_request][: _FIRST_FIELDS if entry else None]
        fields = [
            self._heading(sheet, column)
            | self._cell(entry, column)
            | {
                "notes": self._notes(sheet, entry, column),
                "main": (column in first and column.key != "route")
                or (not _is_one_language(column) and self._is_used(sheet, entry, column))
                or (bool(entry) and _is_usual(sheet, column)),
            }
            for column in (
                sorted(columns, key=lambda own: only.index(own.key)) if only else columns
            )
        ]
        notes = self._notes(sheet, entry, None) if only is None else []
        return {"fields": fields, "notes": notes, "lists": self._lists(fields)}

    def table_columns(self, sheet: Sheet, added: Collection[str]) -> list[Column]:
        entries = entries_of(self._data, sheet.route)
        return [
            column
            for column in columns_of(sheet)
            if column.key in added
            or _is_usual(sheet, column)
            or (
                not _is_one_language(column)
                and any(self._is_used(sheet, entry, column) for entry in entries)
            )
        ]

    def table(self, sheet: Sheet, columns: Sequence[Column], entries: Sequence[KeyPath]) -> Json:
        language, headings = self._voice.language, [self._heading(sheet, own) for own in columns]
        lines = []
        for entry in entries:
            cells = [
                self._cell(entry, own) | {"notes": self._notes(sheet, entry, own)}
                for own in columns
            ]
            notes = [
                note | {"title": _shown_for(sheet, column).title(language) if column else ""}
                for column, note in self._said.get((sheet.key, entry), ())
            ]
            lines.append(
                {"path": entry, "ids": ids_along(sheet, entry), "cells": cells, "notes": notes}
            )
        ids = [own.title(language) for own in sheet.ids]
        offered = SUBSTANCES if sheet.key == "substances" else None
        return {
            "ids": ids + ["№"] * (len(sheet.route) - len(ids)),
            "numbered": sheet.is_list,
            "idList": offered,
            "columns": headings,
            "rows": lines,
            "notes": self._notes(sheet, (), None),
            "lists": self._lists([*headings, {"list": offered}]),
        }

    def _cell(self, entry: KeyPath, column: Column) -> Json:
        path = (*entry, *column.path)
        text = text_at(self._data, path, self._voice.language)
        if column.kind is bool:
            text = _FLAGS.get(fold_key(text), fold_key(text))
        elif choices := shape.choices_of(column.kind):
            text = chosen(text, tuple(map(str, choices)))
        return {"path": path, "value": text}

    def _heading(self, sheet: Sheet, column: Column) -> Json:
        voice, field, kind = self._voice, _field_of(column), column.kind
        words = CRITERIA if "own" in column.choices else WORDS
        choices = ("yes", "no") if kind is bool else tuple(map(str, shape.choices_of(kind)))
        notes = [column.note(voice.language)]
        if shape.is_table(kind):
            notes.append(voice.text(_HOW_TO_TYPE["table"]))
        elif shape.is_list(kind):
            way = "pairs" if shape.is_list(shape.item_of(kind)) else "list"
            listed = "; ".join(voice.text(words.get(own, own)) for own in column.choices)
            notes.append(": ".join(filter(None, [voice.text(_HOW_TO_TYPE[way]), listed])))
        default = None if field is None or field.is_required() else field.default
        if isinstance(default, bool | str):
            key = default if isinstance(default, str) else "yes" if default else "no"
            usual = voice.text(words.get(key, key))
        else:
            is_number = isinstance(default, int | float)
            usual = voice.plain(default, 6, trim=True) if is_number else ""
        if sheet.key == "experts" and column.key in ("scores", "weights"):
            notes.append("; ".join(f"{key} — {voice.text(own)}" for key, own in FACTORS.items()))
        options = [(own, voice.text(words.get(own, own))) for own in choices]
        if (offered := _list_for(column)) and SUBSTANCES not in offered:
            named = self._offered(offered)
            options = named if len(named) <= _MOST_CHOICES else []
        return {
            "key": column.key,
            "title": column.title(voice.language),
            "help": f"{'. '.join(filter(None, notes))} [{column.key}]".strip(),
            "options": options or None,
            "list": offered,
            "usual": usual,
            "required": _is_required(sheet, column),
            "long": sheet.key == "narrative",
            "narrow": kind in (float, int),
        }

    def _lists(self, headings: Iterable[Json]) -> dict[str, list[tuple[str, str]]]:
        names = dict.fromkeys(own["list"] for own in headings if not own.get("options"))
        return {name: self._offered(name) for name in filter(None, names)}

    def _offered(self, name: str) -> list[tuple[str, str]]:
        language, sections = self._voice.language, name.split("+")
        own = (entry for section in sections for entry in entries_of(self._data, ((section,),)))
        found = [(str(entry[-1]), label_of(self._data, entry, language)) for entry in own]
        return [*found, *(_shipped(language) if SUBSTANCES in sections else ())]


@cache
def columns_of(sheet: Sheet) -> tuple[Column, ...]:
    """Those to edit. A shorthand is edited through the key that it stands for."""
    lone_keys_last = sorted(sheet.columns, key=lambda own: sheet.is_form and len(own.path) == 1)
    return tuple(
        column
        for column in lone_keys_last
        if column.path
        and column.key != "format"
        and (column.kind is Name or not shape.is_model(column.kind))
    )


def figures_of(sheet: Sheet) -> list[Column]:
    """The columns on which a result can depend."""
    texts = (own for own in columns_of(sheet) if not _is_one_language(own))
    return [own for own in texts if own.kind is not Name]


def _shown_for(sheet: Sheet, column: Column) -> Column:
    below = (own for own in columns_of(sheet) if own.path[: len(column.path)] == column.path)
    return next(below, columns_of(sheet)[0])


def _is_one_language(column: Column) -> bool:
    return kind_at((*column.above, *column.path[:-1])) is Name


def _field_of(column: Column) -> FieldInfo | None:
    holder = kind_at((*column.above, *column.path[:-1]))
    return shape.keys_of(holder)[str(column.path[-1])] if shape.is_model(holder) else None


def _is_required(sheet: Sheet, column: Column) -> bool:
    """In every entry, and not only in a group of keys that may be left out."""
    field = _field_of(column)
    return bool(field and field.is_required() and len(column.path) == 1 + sheet.is_form)


def _is_usual(sheet: Sheet, column: Column) -> bool:
    usual = ("name", "x", "y", "count", *_USUAL.get(sheet.key, ()))
    return (column.key in usual and column.key != "source") or _is_required(sheet, column)


def _list_for(column: Column) -> str | None:
    """The tables whose ids the field takes."""
    holder = kind_at((*column.above, *column.path[:-1]))
    if column.kind is not str or not shape.is_model(holder):
        return None
    if column.key == "substance":
        return f"substances+{SUBSTANCES}"
    return "+".join(referred_sections(holder, str(column.path[-1]))) or None


@cache
def _shipped(language: str) -> list[tuple[str, str]]:
    """A browser searches the second text too, so it has the other names and the CAS number."""
    other = "en" if language == "uk" else "uk"
    return sorted(
        (
            row[f"name_{language}"],
            "; ".join(filter(None, [row[f"name_{other}"], *row["aliases"].split(";"), row["cas"]])),
        )
        for row in rows("substances")
    )
