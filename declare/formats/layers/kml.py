"""The shapes of a KML or KMZ file. Nothing that it links to is fetched."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element, ParseError

from declare.formats import limits
from declare.formats.files import decode
from declare.formats.layers.shapes import Gatherer, Layer, Part, not_coordinates
from declare.messages import DossierError, notice_at

_NOT_SHAPES = (
    *("NetworkLink", "GroundOverlay", "PhotoOverlay", "ScreenOverlay"),
    *("Model", "Track", "MultiTrack", "Tour"),
)


def read_kml(content: bytes, file: str) -> Layer:
    gatherer = Gatherer(file)
    if content.startswith(b"PK"):
        content = _unpacked(content, gatherer)
    root, numbers = _parsed(content, gatherer), count(1)

    def walk(node: Element, folders: tuple[str, ...], depth: int) -> None:
        gatherer.require_shallow(depth, file)
        tag = _tag(node)
        if tag == "Placemark":
            place = f"{file}:Placemark[{next(numbers)}]"
            parts = list(_parts(node, place, gatherer, 0))
            gatherer.add(place, parts, _properties(node), folders)
        elif tag in _NOT_SHAPES:
            gatherer.pass_over(tag)
        else:
            # The outermost document is the file itself.
            if tag == "Folder" or (tag == "Document" and depth > 1):
                folders = (*folders, node.findtext("{*}name") or "")
            for child in node:
                walk(child, folders, depth + 1)

    walk(root, (), 0)
    return gatherer.layer("wgs84", east_first=True)


def _unpacked(content: bytes, gatherer: Gatherer) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".kml")]
            main = min(names, key=lambda name: (name.lower() != "doc.kml", name.count("/")))
            # Only deflate is unpacked piece by piece, and KMZ allows no other method.
            if archive.getinfo(main).compress_type > zipfile.ZIP_DEFLATED:
                raise zipfile.BadZipFile
            with archive.open(main) as member:
                text = member.read(limits.UNPACKED_BYTES + 1)
    except Exception:  # noqa: BLE001 - a damaged archive raises nearly anything
        raise DossierError(
            notice_at(gatherer.file, "this is not a whole KMZ file: save the layer again, as KML")
        ) from None
    if len(text) > limits.UNPACKED_BYTES:
        raise DossierError(
            notice_at(
                gatherer.file,
                "unpacked, the layer is over {limit} MB: export only what is needed",
                limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
            )
        )
    if others := [name for name in names if name != main]:
        gatherer.warnings.append(
            notice_at(
                gatherer.file,
                "only '{name}' was read: unpack the archive to import {others}",
                name=main,
                others=others,
            )
        )
    return text


def _parsed(content: bytes, gatherer: Gatherer) -> Element:
    from defusedxml import DefusedXmlException  # type: ignore[import-untyped]
    from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped]

    # The declared encoding is often not the one in which an editor saved the file.
    text = re.sub(
        r"<\?xml\s[^>]{0,200}>", "", decode(content, gatherer.file, gatherer.warnings), count=1
    )
    if text.count("<") - text.count("</") > limits.VALUES:
        raise gatherer.too_large()
    try:
        root: Element = fromstring(text)
    except ParseError as error:
        raise DossierError(
            notice_at(
                f"{gatherer.file}:{error.position[0]}",
                "this is not valid KML ({problem}): mend this line, or export the layer again",
                problem=str(error).partition(":")[0],
            )
        ) from None
    except DefusedXmlException:
        raise DossierError(
            notice_at(gatherer.file, "XML entities are not read: export the layer without them")
        ) from None
    return root


def _tag(node: Element) -> str:
    return node.tag.rpartition("}")[2]


def _properties(placemark: Element) -> Iterator[tuple[str, object]]:
    yield "name", placemark.findtext("{*}name")
    for data in placemark.iterfind("{*}ExtendedData/{*}Data"):
        yield data.get("name", ""), data.findtext("{*}value")
    for data in placemark.iterfind("{*}ExtendedData/{*}SchemaData/{*}SimpleData"):
        yield data.get("name", ""), data.text


def _parts(holder: Element, place: str, gatherer: Gatherer, depth: int) -> Iterator[Part]:
    gatherer.require_shallow(depth, place)

    def rings(node: Element, path: str) -> list[list[list[float]]]:
        gatherer.spend(features=1)
        return [_points(own.text or "", place, gatherer) for own in node.iterfind(path)]

    for node in holder:
        match tag := _tag(node):
            case "MultiGeometry":
                yield from _parts(node, place, gatherer, depth + 1)
            case "Point":
                for points in rings(node, "{*}coordinates"):
                    if len(points) > 1:
                        raise not_coordinates(place, node.findtext("{*}coordinates"))
                    yield Part("point", points)
            case "LineString" | "LinearRing":
                for points in rings(node, "{*}coordinates"):
                    yield Part("line" if tag == "LineString" else "area", points)
            case "Polygon":
                holes = rings(node, "{*}innerBoundaryIs//{*}coordinates")
                for points in rings(node, "{*}outerBoundaryIs//{*}coordinates"):
                    yield Part("area", points, holes)
            case _ if tag in _NOT_SHAPES:
                gatherer.pass_over(tag)


def _points(text: str, place: str, gatherer: Gatherer) -> list[list[float]]:
    gatherer.spend(points=text.count(",") // 2)
    points = []
    for typed in re.sub(" ?, ?", ",", " ".join(text.split())).split():
        try:
            point = [float(number) for number in typed.split(",")]
        except ValueError:
            point = []
        if len(point) not in (2, 3):
            raise not_coordinates(place, typed)
        points.append(point)
    return points
