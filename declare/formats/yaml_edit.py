"""Change values in a dossier's YAML, and keep its comments, order and layout.

The changes are made in the plain data. The text is then spliced once to hold that data, and is
read back before it is given out.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from declare.dossier import shape
from declare.dossier.model import Dossier
from declare.dossier.references import as_spelt
from declare.dossier.renaming import in_a_file, is_file, with_new_id
from declare.formats.document import Document
from declare.formats.splicing.pairing import Items, Renamed, same
from declare.formats.splicing.spans import MERGE, Source
from declare.formats.splicing.splicer import Splicer
from declare.formats.yaml_reader import read_key, read_yaml
from declare.messages import DossierError, KeyPath, notice

_FILE = "dossier"
_BOM = "\ufeff"


def edited(text: str, changes: Sequence[tuple[KeyPath, Any]]) -> str:
    """The text with each value set in turn; None deletes a key or a list's item.

    A None inside a value is written as null.
    """
    draft = _Draft(text)
    data = draft.data
    for path, value in changes:
        data = _changed(data, Dossier, tuple(path), 0, _as_read(value, tuple(path)))
    return draft.holding(data)


def renamed(text: str, path: KeyPath, new: str) -> str:
    """The text with another id for the entry at `path`, and in all that refers to it."""
    draft = _Draft(text)
    return draft.holding(with_new_id(draft.data, tuple(path), _key(new, path), Renamed.of))


def _as_read(value: Any, path: KeyPath) -> Any:
    """As the reader would give it: every scalar a text."""
    if isinstance(value, Mapping):
        table = {_key(key, path): _as_read(own, (*path, key)) for key, own in value.items()}
        if len(table) < len(value):
            keys = [_key(key, path) for key in value]
            twice = next(key for key in keys if keys.count(key) > 1)
            raise DossierError(notice(path, "'{item}' is listed twice: delete one", item=twice))
        return table
    if isinstance(value, list | tuple):
        return [_as_read(own, (*path, place)) for place, own in enumerate(value)]
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return re.sub(r"\.0$|(?<=e-)0", "", repr(float(value)))
    return None if value is None else str(value)


def _key(typed: object, path: KeyPath) -> str:
    if (key := read_key(str(typed))) == MERGE:
        raise DossierError(notice(path, "'{key}' cannot be an id: choose another", key=key))
    return key


@cache
def _below(kind: Any, key: str | int) -> Any:
    return shape.kind_at(kind, (key,))


def _changed(node: Any, kind: Any, path: KeyPath, depth: int, value: Any) -> Any:
    """A copy that shares all that is not on the path; `node` itself if nothing is to delete."""
    if depth == len(path):
        return value
    step = path[depth]
    if depth == 1 and shape.is_table(kind):
        if is_file(node):
            raise in_a_file(path[0], node)
        # Under `accepted`, bare ids in a list are short for a table.
        if (
            isinstance(node, list)
            and isinstance(step, str)
            and all(isinstance(own, str) for own in node)
        ):
            node = dict.fromkeys(node)
    if isinstance(node, list) or (isinstance(step, int) and not isinstance(node, dict)):
        return _changed_list(node, kind, path, depth, value)
    table = dict(node) if isinstance(node, dict) else {}
    key = as_spelt(table, kind, _key(step, path))
    if value is None and key not in table:
        return node
    if value is None and depth == len(path) - 1:
        del table[key]
    else:
        below = _below(kind, key if shape.is_model(kind) else 0)
        table[key] = _changed(table.get(key), below, path, depth + 1, value)
    return table


def _changed_list(node: Any, kind: Any, path: KeyPath, depth: int, value: Any) -> Any:
    items, place = Items(node if isinstance(node, list) else []), path[depth]
    if value is None and place not in range(len(items)):
        return node
    if not (isinstance(place, int) and 0 <= place <= len(items)):
        raise DossierError(
            notice(
                path[:depth],
                "this list has no item '{item}': give a place from 0 to {count}",
                item=place,
                count=len(items),
            )
        )
    if place == len(items):
        items.append(None)
        items.origins.append(None)
    if value is None and depth == len(path) - 1:
        del items[place], items.origins[place]
    else:
        items[place] = _changed(items[place], _below(kind, 0), path, depth + 1, value)
    return items


class _Draft:
    """A text, its data, and the way back from changed data to a text."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._bom = _BOM if text.startswith(_BOM) else ""
        self._crlf = 0 < text.count("\r\n") == text.count("\n")
        body = text.removeprefix(_BOM)
        body = body.replace("\r\n", "\n") if self._crlf else body
        self._is_cut = bool(body) and not body.endswith("\n")
        body += "\n" if self._is_cut else ""
        events: list[Any] = []
        document = read_yaml(text, _FILE, events)
        if body != text:
            read_yaml(body, _FILE, events := [])
        self._source, self._faults = Source(body, events), len(document.faults)
        # The nodes' own objects, by which a list's items are told apart.
        own = self._source.root.data if self._source.root else None
        self.data = own if own == document.data else document.data

    def holding(self, data: Any) -> str:
        if same(data, self.data):
            return self._text
        changed = set(_differences(self.data, data, ()))
        afresh: set[KeyPath] = set()
        literals = True
        while True:
            body = Splicer(self._source, afresh, literals=literals).text(data)
            for text in self._dressed(body):
                document = _read(text)
                if document and document.data == data and len(document.faults) <= self._faults:
                    return text
            if () in afresh:
                raise DossierError(
                    notice(
                        min(changed, key=len, default=()),
                        "this cannot be written to the dossier, which is left as it was: check it "
                        "for broken characters, or shorten it",
                    )
                )
            # A block of text swallows indented comments below it, and quotes do not.
            if not literals:
                wrong = set(_differences(document.data, data, ())) if document else set()
                afresh |= {_next_above(path, afresh) for path in wrong or changed or {()}}
            literals = False

    def _dressed(self, body: str) -> Iterator[str]:
        """With the first text's line ends. A block of text at the end may need its last one."""
        for text in (body.removesuffix("\n"), body) if self._is_cut else (body,):
            yield self._bom + (text.replace("\n", "\r\n") if self._crlf else text)


def _read(text: str) -> Document | None:
    try:
        return read_yaml(text, _FILE)
    except DossierError:
        return None


def _next_above(path: KeyPath, tried: set[KeyPath]) -> KeyPath:
    while path and path in tried:
        path = path[:-1]
    return path


def _differences(one: Any, other: Any, path: KeyPath) -> Iterator[KeyPath]:
    """The smallest nodes that are in both, and differ."""
    if one is other or one == other:
        return
    if isinstance(one, dict) and isinstance(other, dict) and one.keys() == other.keys():
        for key in one:
            yield from _differences(one[key], other[key], (*path, key))
    elif isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        for place, own in enumerate(one):
            yield from _differences(own, other[place], (*path, place))
    else:
        yield path
