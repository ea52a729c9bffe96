"""A map layer or a drawing, as changes to a draft."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from declare.formats.files import read_bytes
from declare.formats.layers.place import TARGETS, changes_for
from declare.formats.layers.read import read_layer
from declare.formats.yaml_reader import read_yaml
from declare.web.answers import Source


def offered(file: Path) -> tuple[Sequence[str], Sequence[str]]:
    """The sections that can take shapes, and the file's layers."""
    return TARGETS, read_layer(read_bytes(file), file.name).names


def placed(
    source: Source,
    file: Path,
    into: str,
    crs: str | None,
    only: Sequence[str],
    origin: tuple[float, float] | None,
    given: Mapping[str, Any],
) -> dict[str, Any]:
    layer, data = read_layer(read_bytes(file), file.name, crs=crs), read_yaml(source.text, "").data
    found = changes_for(layer, data, into=into, only=only, origin=origin, given=given)
    return {"changes": found.changes, "warnings": found.warnings, "source": source}
