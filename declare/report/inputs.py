"""Every input of a dossier, as rows for the appendix."""

import contextlib
from collections.abc import Iterator
from typing import Any, NamedTuple

from markupsafe import Markup

from declare.data import part_rates
from declare.dossier import shape
from declare.dossier.base import Name
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.paths import value_at
from declare.formats.tables.layout import Column, describe, entries_along, sheet_data, sheets
from declare.messages import KeyPath
from declare.report.names import Names
from declare.report.words import CRITERIA

_PRINTED_ELSEWHERE = ("narrative", "assumptions")


class InputRow(NamedTuple):
    id: str
    name: str | None
    values: Markup
    source: str | None


def input_tables(dossier: Dossier, names: Names) -> Iterator[tuple[str, list[InputRow]]]:
    """A title and its rows for each section. Forms share the first table."""
    data, language = sheet_data(dossier), names.voice.language
    forms, tables = [], []
    for sheet in sheets().values():
        title = describe(sheet.description, language)[0]
        if not sheet.is_form:
            tables.append(
                (
                    title,
                    [
                        _row(" / ".join(ids), entry, entry, sheet.columns, names)
                        for ids, entry in entries_along(data, sheet.route)
                    ],
                )
            )
        elif sheet.key in data and sheet.key not in _PRINTED_ELSEWHERE:
            forms.append(_row("", data, data[sheet.key], sheet.columns, names)._replace(name=title))
    yield from (
        (title, rows) for title, rows in [(names.voice.say("General"), forms), *tables] if rows
    )


def _row(key: str, holder: Any, entry: Any, columns: tuple[Column, ...], names: Names) -> InputRow:
    parts = []
    for column in columns:
        value = value_at(holder, column.path) if column.path else None
        described = column.key.split(".")[0] in ("name", "source") or column.path[-1:] in (
            ("uk",),
            ("en",),
        )
        if (
            value is not None
            and not described
            and not (
                isinstance(value, dict) and shape.is_model(column.kind) and column.kind is not Name
            )
        ):
            shown = (
                names.voice.html(CRITERIA[value])
                if column.path == ("criteria", "set")
                else shown_value(value, column.kind, names, column.key)
            )
            parts.append(
                Markup("{}: {}").format(names.voice.html(column.title(names.voice.language)), shown)
            )
    name, source = (
        Name.model_validate(entry[own]).text(names.voice.language) if entry.get(own) else None
        for own in ("name", "source")
    )
    return InputRow(key, name, Markup(". ").join(parts), source)


def shown_value(value: Any, kind: Any, names: Names, key: str = "") -> Markup:
    voice = names.voice
    inner = shape.item_of(kind) if shape.is_list(kind) or shape.is_table(kind) else None
    if kind is Name and value:
        return voice.html(Name.model_validate(value))
    if value == []:
        return voice.html(None)
    if isinstance(value, list):
        items = Markup("; ").join(shown_value(item, inner, names) for item in value)
        return Markup("({})").format(items) if len(value) != 1 else items
    if isinstance(value, dict):
        label = {"parts": lambda own: getattr(part_rates()[own], voice.language)} | dict.fromkeys(
            ("scores", "weights", "ranks", "names"), names.factor
        )
        named = label.get(key, names.word if key == "losses" else str)
        return Markup("; ").join(
            Markup("{} = {}").format(named(own), shown_value(item, inner, names))
            for own, item in value.items()
        )
    if isinstance(value, bool) or shape.choices_of(kind):
        return voice.html(names.word(value))
    if kind is Any and isinstance(value, str):  # what a measure sets is kept as it was typed
        with contextlib.suppress(RefusalError):
            value = read_number(value, percent=True)
    return voice.given(value) if isinstance(value, int | float) else voice.html(value)


def shown_setting(path: KeyPath, before: Any, after: Any, names: Names) -> Markup:
    """What a measure sets, in words."""
    voice, words = names.voice, []
    for depth, key in enumerate(path):
        holder = shape.kind_at(Dossier, path[:depth])
        if depth == 1 and shape.is_table(holder) and path[0] != "assumptions":
            words = [
                names.event(str(key))
                if path[0] in ("events", "gates")
                else names.of(str(path[0]), str(key))
            ]
        elif shape.is_model(holder):
            words.append(
                describe(str(shape.keys_of(holder)[str(key)].description), voice.language)[0]
            )
        else:
            words.append(str(key + 1 if isinstance(key, int) else key))
    kind = shape.kind_at(Dossier, path)
    return Markup("{}: {} → {}").format(
        voice.html(". ".join(words)),
        *(shown_value(value, kind, names) for value in (before, after)),
    )
