"""The entries of each sheet, and the sheet on which a key stands."""

import itertools
from collections.abc import Container, Iterable
from typing import Any, NamedTuple

from declare.dossier.base import fold_key
from declare.dossier.paths import value_at
from declare.formats.tables.layout import GENERAL, Column, Sheet, describe, sheets
from declare.messages import KeyPath, Language, Notice
from declare.web.editing.values import kind_at, text_at


class Place(NamedTuple):
    sheet: Sheet
    entry: KeyPath  # empty on a form, and for a table as a whole
    column: Column | None


def title_of(sheet: Sheet, language: Language) -> str:
    return describe(sheet.description, language)[0].partition(",")[0]


def entries_of(data: dict[str, Any], route: tuple[KeyPath, ...]) -> list[KeyPath]:
    """The path of each; with no route, that of the dossier itself."""
    found: list[KeyPath] = [()]
    for keys in route:
        found = [
            (*above, *keys, key) for above in found for key in _ids(value_at(data, (*above, *keys)))
        ]
    return found


def _ids(table: Any) -> Iterable[str | int]:
    return (
        table if isinstance(table, dict) else range(len(table)) if isinstance(table, list) else ()
    )


def ids_along(sheet: Sheet, entry: KeyPath) -> list[str]:
    """Those of its parents, and its own. An item of a list has its number."""
    ends = itertools.accumulate(len(keys) + 1 for keys in sheet.route)
    keys = (entry[end - 1] for end in ends if end <= len(entry))
    return [key if isinstance(key, str) else str(key + 1) for key in keys]


def label_of(data: dict[str, Any], entry: KeyPath, language: Language) -> str:
    named = kind_at((*entry, "name")) and text_at(data, (*entry, "name"), language)
    return named or (entry[-1] if isinstance(entry[-1], str) else str(entry[-1] + 1))


def free_id(stem: str, taken: Container[object]) -> str:
    return next(own for number in itertools.count(1) if (own := f"{stem}_{number}") not in taken)


def file_of(data: dict[str, Any], sheet: Sheet) -> str | None:
    """The file that holds the sheet's table, if the dossier only names one."""
    named = data.get(str((sheet.route or (sheet.columns[-1].path,))[0][0]))
    return named if isinstance(named, str) else None


def place_of(path: KeyPath) -> Place:
    """The deepest one that holds the key."""
    best, depth = Place(sheets()[GENERAL], (), None), 0
    for sheet in sheets().values():
        entry, matched = _entry_along(sheet, path)
        if entry is None:
            place = Place(sheet, (), None)
        else:
            rest = tuple(fold_key(key) if isinstance(key, str) else key for key in path[matched:])
            column = _column_for(sheet, rest)
            place = Place(sheet, entry, column)
            if column:
                matched += min(len(column.path), len(rest))
            elif sheet.is_form and rest[:1] == (sheet.key,):
                matched = 1
        if matched > depth:
            best, depth = place, matched
    return best


def _entry_along(sheet: Sheet, path: KeyPath) -> tuple[KeyPath | None, int]:
    """The sheet's entry on the path, and how many keys lead to it, or else to its table."""
    entry: KeyPath = ()
    for step, keys in enumerate(sheet.route, 1):
        start, end = len(entry), len(entry) + len(keys)
        if tuple(map(fold_key, path[start:end])) != keys:
            return None, 0
        if len(path) == end:
            return None, end if step == len(sheet.route) else 0
        entry = (*entry, *keys, path[end])
    return entry, len(entry)


def _column_for(sheet: Sheet, rest: KeyPath) -> Column | None:
    columns = [own for own in sheet.columns if own.path]
    holding = [own for own in columns if rest[: len(own.path)] == own.path]
    if holding:
        return max(holding, key=lambda own: len(own.path))
    # A fault of a group of keys, such as a position, is shown at the first of them.
    below = (own for own in columns if own.path[: len(rest)] == rest)
    return next(below, None) if len(rest) > sheet.is_form else None


def where(data: dict[str, Any], found: Notice | KeyPath, language: Language) -> str:
    """A key in the page's words."""
    path = found.path if isinstance(found, Notice) else found
    if not path:
        return ""
    sheet, entry, column = place_of(path)
    parts = [title_of(sheet, language), *ids_along(sheet, entry)[:-1]]
    parts += [label_of(data, entry, language)] if entry else []
    return " › ".join([*parts, *([column.title(language)] if column else [])])
