"""Where a dossier's plain data, valid or not, names its entries by their ids."""

import re
import typing
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from declare.dossier import shape
from declare.dossier.base import Model, RefersTo, clean_text, fold_key
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError
from declare.messages import KeyPath


@dataclass(frozen=True)
class Mention:
    """An id in a value or a key. An entry's own key is one too."""

    where: KeyPath  # as the data spells it
    is_key: bool
    tables: tuple[KeyPath, ...]  # in which it may be an id, with the models' keys folded
    id: str
    before: str = ""  # the rest of a dotted path
    after: str = ""


@cache
def referred_sections(model: type[Model], key: str) -> tuple[str, ...]:
    """The top-level tables from which the id, or list of ids, under a model's key comes."""
    field = shape.keys_of(model).get(fold_key(key)) or model.model_fields.get(key)
    return _marked(field.rebuild_annotation()) if field else ()


def _marked(annotation: Any) -> tuple[str, ...]:
    if isinstance(annotation, RefersTo):
        return annotation.sections
    return next(filter(None, map(_marked, typing.get_args(annotation))), ())


def as_spelt(table: dict[str, Any], kind: Any, key: str) -> str:
    """A model's key matches in any letter case, and an id exactly."""
    if key in table or not shape.is_model(kind):
        return key
    return next((own for own in table if fold_key(own) == fold_key(key)), key)


def found_at(data: Any, path: KeyPath) -> tuple[KeyPath, Any]:
    """The path as the data spells it, and its value; None where nothing is given."""
    spelt: KeyPath = ()
    for key in path:
        if isinstance(data, dict):
            key = as_spelt(data, shape.kind_at(Dossier, spelt), str(key))
            data = data.get(key)
        else:
            is_item = isinstance(data, list) and key in range(len(data))
            data = data[key] if is_item else None
        spelt = (*spelt, key)
    return spelt, data


def folded(path: KeyPath) -> KeyPath:
    return tuple(
        fold_key(key) if shape.is_model(shape.kind_at(Dossier, path[:depth])) else key
        for depth, key in enumerate(path)
    )


def read_id(typed: object) -> str:
    try:
        return clean_text(typed)
    except RefusalError:
        return ""


def owner_of_keys(table: KeyPath) -> KeyPath:
    """The table whose ids are this table's keys: itself, as a rule."""
    match table:
        case ("accidents", accident, "scenarios", _, "when"):
            return ("accidents", accident, "branches")
        case ("experts", "weights" | "names") | ("experts", "panel", _, "ranks"):
            return ("experts", "scores")
        case ("chemical_forecast", "chemicals"):
            return ("substances",)
    return table


def mentions(data: Any) -> Iterator[Mention]:
    return _Search(data).below(data, Dossier, (), (), ())


class _Search:
    def __init__(self, data: Any) -> None:
        self._data = data
        self._branches = {
            f"{accident}.{branch}": (accident, branch)
            for accident in self._ids(("accidents",))
            for branch in self._ids(("accidents", accident, "branches"))
        }

    def _ids(self, table: KeyPath) -> list[str]:
        found = found_at(self._data, table)[1]
        return list(found) if isinstance(found, dict) else []

    def below(
        self, node: Any, kind: Any, where: KeyPath, meant: KeyPath, sections: tuple[str, ...]
    ) -> Iterator[Mention]:
        """`meant` is the folded path; for what a measure sets, the path that it is set at."""
        if isinstance(node, str):
            yield from self._in_value(read_id(node), where, meant, sections)
        elif isinstance(node, list) and shape.is_list(kind):
            for place, item in enumerate(node):
                yield from self.below(
                    item, shape.item_of(kind), (*where, place), (*meant, place), sections
                )
        elif isinstance(node, dict) and shape.is_model(kind):
            for key, own in node.items():
                inner, tables = shape.kind_at(kind, (key,)), referred_sections(kind, key)
                yield from self.below(own, inner, (*where, key), (*meant, fold_key(key)), tables)
        elif isinstance(node, dict) and shape.is_table(kind):
            for key, own in node.items():
                if len(meant) == 3 and meant[::2] == ("measures", "set"):
                    yield from self._in_setting(key, own, (*where, key))
                    continue
                yield Mention((*where, key), True, (owner_of_keys(meant),), read_id(key))
                yield from self.below(
                    own, shape.item_of(kind), (*where, key), (*meant, read_id(key)), ()
                )

    def _in_value(
        self, name: str, where: KeyPath, meant: KeyPath, sections: tuple[str, ...]
    ) -> Iterator[Mention]:
        match meant:
            case ("accidents", _, "stages", _, "accident_if", _, "failed", _):
                yield Mention(where, False, ((*meant[:4], "systems"),), name)
            case ("measures", _, "barrier", "guards", _) if name in self._branches and not any(
                name in self._ids((section,)) for section in sections
            ):
                accident, branch = self._branches[name]
                yield Mention(where, False, (("accidents",),), accident, after=f".{branch}")
                yield Mention(
                    where, False, (("accidents", accident, "branches"),), branch, f"{accident}."
                )
            case _ if sections:
                yield Mention(where, False, tuple((section,) for section in sections), name)

    def _in_setting(self, dotted: str, value: Any, where: KeyPath) -> Iterator[Mention]:
        """The path is split as `paths.resolve` does it, but a faulty one is followed too."""
        # A dot stands in for each bracket of `[0]`, so that the places stay the same.
        parts = list(re.finditer(r"[^.]+", re.sub(r"\[(\d+)\]", r".\1.", dotted)))
        meant: KeyPath = ()
        kind: Any = Dossier
        sections: tuple[str, ...] = ()
        while parts and kind is not None:
            start, taken = parts[0].start(), 1
            key: str | int = parts[0][0]
            if shape.is_model(kind):
                key, sections = fold_key(key), referred_sections(kind, str(key))
            elif shape.is_table(kind):
                ids = self._ids(meant)
                fitting = (
                    n for n in range(len(parts), 0, -1) if dotted[start : parts[n - 1].end()] in ids
                )
                taken = next(fitting, 1)
                end = parts[taken - 1].end()
                key = dotted[start:end]
                yield Mention(
                    where, True, (owner_of_keys(meant),), key, dotted[:start], dotted[end:]
                )
            elif parts[0][0].isdecimal():
                key = int(key)
            meant, kind, parts = (*meant, key), shape.kind_at(kind, (key,)), parts[taken:]
        yield from self.below(value, kind, where, meant, sections)
