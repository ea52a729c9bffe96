"""What a dossier already holds, read from its plain data, which need not be valid yet."""

import contextlib
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from declare.dossier import facility
from declare.dossier.base import fold_key
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.validate import explain
from declare.formats.layers.frame import Site
from declare.messages import DossierError, KeyPath, notice

_STAND_INS = {"length": 1, "width": 1}


def as_typed(data: Any, *keys: str) -> tuple[KeyPath, Any]:
    """The path in the dossier's own letter case, and its value if it has one."""
    path: list[str] = []
    for key in keys:
        data = _mapping(data, tuple(path))
        path.append(next((own for own in data if fold_key(own) == key), key))
        data = data.get(path[-1])
    return tuple(path), None if data == "" else data


def table(data: Any, *keys: str) -> tuple[KeyPath, dict[str, Any]]:
    path, node = as_typed(data, *keys)
    return path, _mapping(node, path)


def _mapping(node: Any, path: KeyPath) -> dict[str, Any]:
    if node and not isinstance(node, dict):
        raise DossierError(
            notice(
                path,
                "entries cannot be added here, since this is a file's name or a list: write the "
                "entries under this key, or take the whole dossier into a new file with -o",
            )
        )
    return node or {}


def site_of(data: Any) -> Site:
    given = {
        key: value
        for key in ("latitude", "longitude", "length", "width")
        if (value := as_typed(data, "site", key)[1]) is not None
    }
    try:
        site = facility.Site.model_validate(_STAND_INS | given)
    except ValidationError as error:
        raise DossierError(*explain(error, facility.Site, ("site",))) from None
    return Site(
        None
        if site.latitude is None or site.longitude is None
        else (site.latitude, site.longitude),
        site.length if "length" in given else None,
        site.width if "width" in given else None,
    )


def positions(entries: dict[str, Any]) -> Iterator[tuple[str, str, list[list[float]]]]:
    """The id of each entry that has a place, the key that gives it, and its points."""
    for name, entry in entries.items():
        for typed, value in entry.items() if isinstance(entry, dict) else ():
            if (key := fold_key(typed)) in ("at", "polygon", "route", "points") and value:
                with contextlib.suppress(RefusalError, TypeError, ValueError):
                    points = [value] if key == "at" else value
                    yield name, key, [[read_number(x), read_number(y)] for x, y in points]
