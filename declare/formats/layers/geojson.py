"""The shapes of a GeoJSON file: RFC 7946, and the earlier form with a `crs` member."""

import json
from collections.abc import Iterator
from typing import Any

from declare.formats.files import decode
from declare.formats.layers.shapes import Gatherer, Kind, Layer, Part, not_coordinates, plain_text
from declare.messages import DossierError, notice_at

_KINDS: dict[str, Kind] = {"point": "point", "linestring": "line", "polygon": "area"}


def read_geojson(content: bytes, file: str) -> Layer:
    gatherer = Gatherer(file)
    root = _parsed(decode(content, file, gatherer.warnings), file)
    top = root if isinstance(root, dict) else {"features": root}
    features = top.get("features", [top])
    if not isinstance(features, list):
        raise _not_geojson(file)
    systems = {_stated_system(top)}
    for number, feature in enumerate(features):
        place = f"{file}:features[{number}]" if "features" in top else f"{file}:1"
        if not isinstance(feature, dict):
            raise _not_geojson(place)
        geometry = feature.get("geometry", None if _type(feature) == "feature" else feature)
        properties = feature.get("properties")
        properties = properties if isinstance(properties, dict) else {}
        systems |= {_stated_system(feature), _stated_system(geometry)}
        layer = properties.get("layer") or properties.get("Layer") or top.get("name")
        parts = list(_parts(geometry, place, gatherer, 0))
        gatherer.add(place, parts, properties.items(), [plain_text(layer)])
    stated = sorted(filter(None, systems))
    if len(stated) > 1:
        raise DossierError(
            notice_at(
                file, "the layer mixes coordinate systems ({names}): export it in one", names=stated
            )
        )
    shapes = gatherer.layer(None, east_first=True).shapes
    # One stray point in metres leaves the rest in degrees.
    in_degrees = any(all(abs(own) <= 180 for own in shape.coordinates[0]) for shape in shapes)
    return gatherer.layer(stated[0] if stated else "wgs84" if in_degrees else None, east_first=True)


def _parsed(text: str, file: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise DossierError(
            notice_at(
                f"{file}:{error.lineno}",
                "this is not valid JSON ({problem}, column {column}): check the commas, "
                "quotes and brackets here and on the line above",
                problem=error.msg.removesuffix(" at"),
                column=error.colno,
            )
        ) from None
    except (RecursionError, ValueError):
        raise _not_geojson(file) from None


def _not_geojson(place: str) -> DossierError:
    return DossierError(
        notice_at(place, "this is not a GeoJSON feature or geometry: export the layer as GeoJSON")
    )


def _type(node: dict[str, Any]) -> str:
    return plain_text(node.get("type")).casefold()


def _stated_system(node: Any) -> str | None:
    match node.get("crs") if isinstance(node, dict) else None:
        case None:
            return None
        case str(name) | {"properties": {"name": str(name)}}:
            return name
        case {"properties": {"code": int(code) | str(code)}}:
            return f"EPSG:{code}"
        case other:
            return str(other)  # refused by name, unless the user gives the system


def _parts(geometry: Any, place: str, gatherer: Gatherer, depth: int) -> Iterator[Part]:
    gatherer.require_shallow(depth, place)
    if geometry is None:
        return
    if not isinstance(geometry, dict):
        raise _not_geojson(place)

    def listed(node: Any) -> list[Any]:
        if not isinstance(node, list):
            raise not_coordinates(place, node)
        return node

    def positions(node: Any) -> list[list[float]]:
        gatherer.spend(points=len(listed(node)))
        for own in node:
            # Four numbers are more likely two with decimal commas than a point with a measure.
            if (
                len(listed(own)) < 2
                or any(type(number) not in (int, float) for number in own[:2])
                or (len(own) > 3 and all(type(number) is int for number in own))
            ):
                raise not_coordinates(place, own)
        return list(node)

    if (name := _type(geometry)) == "geometrycollection":
        for member in listed(geometry.get("geometries")):
            yield from _parts(member, place, gatherer, depth + 1)
        return
    if (kind := _KINDS.get(name.removeprefix("multi"))) is None:
        raise _not_geojson(place)
    coordinates = listed(geometry.get("coordinates"))
    for member in coordinates if name.startswith("multi") else [coordinates]:
        gatherer.spend(features=1)
        if not listed(member):
            continue
        if kind == "area":
            yield Part(kind, positions(member[0]), [positions(hole) for hole in member[1:]])
        else:
            yield Part(kind, positions([member] if kind == "point" else member))
