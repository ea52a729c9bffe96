"""Find a value in a dossier's plain data by its dotted path, and replace it."""

import re
from typing import Any

from declare.dossier import shape
from declare.dossier.assumptions import default_rows, unit_of_assumption
from declare.dossier.base import fold_key, takes
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError
from declare.dossier.quantities import Units, units_below
from declare.dossier.recognition import substance_cure
from declare.dossier.spelling import suggestion
from declare.messages import KeyPath, dotted_path


def resolve(data: dict[str, Any], dotted: str) -> KeyPath:
    """An id may itself hold dots. A key of a model may be new; an id must be there already."""
    parts = re.sub(r"\[(\d+)\]", r".\1", dotted).split(".")
    path: KeyPath = ()
    node: Any = data
    while parts:
        kind = shape.kind_at(Dossier, path)
        key: str | int
        if shape.is_model(kind):
            key, known = fold_key(parts[0]), list(shape.keys_of(kind))
        elif path == ("assumptions",):
            key, known = parts[0], list(default_rows())
        elif isinstance(node, dict):
            joined = (".".join(parts[:length]) for length in range(len(parts), 0, -1))
            key, known = next((name for name in joined if name in node), parts[0]), list(node)
        elif isinstance(node, list):
            key, known = parts[0], [str(place) for place in range(len(node))]
        else:
            raise RefusalError(
                "'{path}' has nothing under it: end the path there", path=dotted_path(path)
            )
        if key not in known:
            # Another chemical is never offered.
            cure = (
                substance_cure(key, node or {})
                if path == ("substances",)
                else suggestion(key, known)
            )
            raise RefusalError("the path has no '{key}': {cure}", key=key, cure=cure)
        parts = parts[key.count(".") + 1 :]
        key = int(key) if isinstance(node, list) else key
        path = (*path, key)
        node = value_at(node, (key,))
    return path


def units_at(path: KeyPath) -> Units:
    """The units of the numbers at a path from the top of a dossier."""
    if len(path) == 2 and fold_key(path[0]) == "assumptions":
        return unit_of_assumption(str(path[1])) if path[1] in default_rows() else None
    units: Units = None
    for depth, key in enumerate(path):
        holder = shape.kind_at(Dossier, path[:depth])
        if shape.is_model(holder):
            name = fold_key(key)
            units = takes(holder, name)[0] if name in holder.model_fields else None
        else:
            units = units_below(units, key)
    return units


def value_at(node: Any, path: KeyPath) -> Any:
    """None where nothing is given."""
    for key in path:
        if isinstance(node, list) and isinstance(key, int) and key < len(node):
            node = node[key]
        else:
            node = node.get(key) if isinstance(node, dict) else None
    return node


def replaced(node: Any, path: KeyPath, value: object) -> Any:
    """A copy with `value` at `path`; None deletes what is there."""
    if not path:
        return value
    key = path[0]
    inner = replaced(value_at(node, (key,)), path[1:], value)
    if isinstance(node, list) and isinstance(key, int):
        return [*node[:key], *([] if inner is None else [inner]), *node[key + 1 :]]
    copy = {**(node if isinstance(node, dict) else {}), key: inner}
    if inner is None:
        del copy[key]
    return copy
