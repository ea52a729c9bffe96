"""From the bytes of a map layer or a drawing to its shapes."""

from dataclasses import replace
from pathlib import PurePath

from declare.formats import limits
from declare.formats.layers.dxf import read_dxf
from declare.formats.layers.geojson import read_geojson
from declare.formats.layers.kml import read_kml
from declare.formats.layers.shapes import Layer, Shape
from declare.formats.layers.systems import named
from declare.messages import DossierError, notice_at

__all__ = ["SUFFIXES", "Layer", "Shape", "read_layer"]

_READERS = {
    ".geojson": read_geojson,
    ".json": read_geojson,
    ".kml": read_kml,
    ".kmz": read_kml,
    ".dxf": read_dxf,
}
SUFFIXES = tuple(_READERS)


def read_layer(content: bytes, file: str, *, crs: str | None = None) -> Layer:
    """The ending of `file` picks the format. `crs` overrules the system that the file states."""
    if (reader := _READERS.get(PurePath(file).suffix.lower())) is None:
        raise DossierError(
            notice_at(
                file, "this kind of layer is not read: export it as one of {names}", names=SUFFIXES
            )
        )
    if len(content) > limits.FILE_BYTES:
        raise DossierError(
            notice_at(
                file,
                "the file is over the limit of {limit} MB: make it smaller",
                limit=limits.FILE_BYTES // limits.MEGABYTE,
            )
        )
    if not content.strip():
        raise DossierError(
            notice_at(file, "the file holds no point, line or area: export the layer again")
        )
    layer = reader(content, file)
    if not (crs and crs.strip()):
        named(layer.crs, file)
        return layer
    asked, warnings = named(crs, file), list(layer.warnings)
    try:
        agrees = layer.crs in (None, "wgs84") or set(named(layer.crs, file).codes) <= {*asked.codes}
    except DossierError:
        agrees = False
    if not agrees:
        warnings.append(
            notice_at(
                file,
                "the file states the system '{stated}', and '{asked}' was taken in its place",
                stated=layer.crs,
                asked=crs,
            )
        )
    return replace(layer, crs=crs, warnings=tuple(warnings))
