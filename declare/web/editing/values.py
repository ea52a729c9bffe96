"""Plain data as the page reads it, and the changes that a typed text makes."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from declare.dossier import shape
from declare.dossier.acceptance import spelt_out as acceptances_spelt_out
from declare.dossier.base import Name, fold_key
from declare.dossier.numbers import DecimalComma, RefusalError, read_number
from declare.dossier.paths import replaced, units_at, value_at
from declare.dossier.quantities import Figure, in_key_unit
from declare.formats.document import Document
from declare.formats.figures import settle_figures
from declare.formats.load import DossierFile
from declare.formats.tables.cells import from_cell, to_cell
from declare.messages import DossierError, KeyPath, Language, Notice

Changes = Sequence[tuple[KeyPath, Any]]  # a value of None deletes


@cache
def kind_at(path: KeyPath) -> Any:
    return shape.kind_at(DossierFile, path)


def spelt_out(node: Any, kind: Any = DossierFile) -> Any:
    """With the models' keys in small letters, and each shorthand as the mapping it stands for."""
    if shape.is_model(kind):
        if isinstance(node, str | list) and "from_shorthand" in vars(kind):
            return dict.fromkeys(_shorthand_keys(kind), node)
        if not isinstance(node, dict):
            return node
        kinds, found = _kinds_of(kind), {}
        for key, value in node.items():
            key = fold_key(key) if fold_key(key) in kinds else key
            value = acceptances_spelt_out(value) if key == "accepted" else value
            found[key] = spelt_out(value, kinds.get(key))
        return found
    if shape.is_table(kind) and isinstance(node, dict):
        return {key: spelt_out(value, shape.item_of(kind)) for key, value in node.items()}
    if shape.is_list(kind) and isinstance(node, list) and shape.is_model(shape.item_of(kind)):
        return [spelt_out(item, shape.item_of(kind)) for item in node]
    return node


@cache
def _kinds_of(model: Any) -> dict[str, Any]:
    return {key: shape.bare(field.annotation) for key, field in shape.keys_of(model).items()}


@cache
def _shorthand_keys(model: Any) -> tuple[str, ...]:
    return tuple(model.from_shorthand("0"))


def with_shorthands_opened(
    typed: dict[str, Any], data: dict[str, Any], changes: Changes
) -> Changes:
    """A shorthand is written out before a key under it is changed, which would replace it."""
    opened: dict[KeyPath, Any] = {}
    for path, _ in changes:
        node: Any = typed
        for depth, key in enumerate(path[:-1], 1):
            node = _typed_under(node, key, kind_at(path[: depth - 1]))
            if not isinstance(node, dict) and isinstance(own := value_at(data, path[:depth]), dict):
                opened[path[:depth]] = own
                break
    return [*opened.items(), *changes]


def _typed_under(node: Any, key: str | int, kind: Any) -> Any:
    if shape.is_model(kind) and isinstance(node, dict):
        return next((value for name, value in node.items() if fold_key(name) == key), None)
    return value_at(node, (key,))


def text_at(data: dict[str, Any], path: KeyPath, language: Language) -> str:
    value = value_at(data, path)
    if kind_at(path) is Name and isinstance(value, dict):
        value = value.get(language) or value.get("uk") or value.get("en")
    return "" if value in (None, {}, []) else str(to_cell(value))


def changes_for(data: dict[str, Any], path: KeyPath, text: str, language: Language) -> Changes:
    """What typing `text` in the field at `path` does. An empty text deletes the key."""
    kind, text, old = kind_at(path), text.strip(), value_at(data, path)
    if text == text_at(data, path, language).strip():
        return []
    if isinstance(path[-1], int):  # x or y
        pair = value_at(data, path[:-1])
        pair = [*(own or "" for own in pair), "", ""][:2] if isinstance(pair, list) else ["", ""]
        pair[path[-1]] = text
        return [(path[:-1], pair)] if any(pair) else deletion(data, path[:-1])
    if kind is Name and isinstance(old, dict) and old.get("uk") != old.get("en"):
        own = language if old.get(language) else "uk" if old.get("uk") else "en"
        return [((*path, own), text)] if text else deletion(data, (*path, own))
    if not text:
        return deletion(data, path)
    try:
        return [(path, from_cell(text, kind))]
    except RefusalError:
        return [(path, text)]  # it is kept as it was typed, and refused at its field


def deletion(data: dict[str, Any], path: KeyPath) -> Changes:
    """A key goes with the groups of keys that it leaves empty, but an entry stays."""
    while (
        len(path) > 1
        and shape.is_model(kind_at(path[:-2]))
        and isinstance(holder := value_at(data, path[:-1]), dict | list)
        and len(holder) == 1
    ):
        path = path[:-1]
    return [(path, None)]


def applied(data: dict[str, Any], changes: Changes) -> dict[str, Any]:
    for path, value in changes:
        data = replaced(data, path, spelt_out(value, kind_at(path)))
    return data


def number_at(data: dict[str, Any], path: KeyPath) -> float | None:
    """In its key's unit; None where it is not given, or is no number."""
    try:
        return read_number(in_key_unit(value_at(data, path), units_at(path)))
    except RefusalError:
        return None


def typed_number(text: str, like: KeyPath = ()) -> float:
    """From a dialog, where it may have the unit of the key at `like`."""
    try:
        return read_number(in_key_unit(text, units_at(like)))
    except RefusalError as refusal:
        raise DossierError(Notice((), refusal.message)) from None


def plain_values(document: Document) -> dict[str, Any]:
    """A table's data with no need of its headers and formats: each figure is in its key's unit."""

    def plain(node: Any, path: KeyPath) -> Any:
        if isinstance(node, dict):
            return {str(key): plain(value, (*path, key)) for key, value in node.items()}
        if isinstance(node, list):
            return [plain(item, (*path, place)) for place, item in enumerate(node)]
        try:
            if isinstance(node, Figure):
                return in_key_unit(node, units_at(path))
            if isinstance(node, DecimalComma) and units_at(path):
                return node.replace(",", ".") if "." not in node else str(node)
        except RefusalError:
            return f"{node.text} {node.unit.text}"
        return str(node) if isinstance(node, str) else node

    settle_figures(document)
    return dict(plain(document.data, ()))
