"""The shapes in the model space of a DXF drawing, seen from above."""

import io
import logging
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.base import LARGEST
from declare.formats import limits
from declare.formats.layers.chains import chained
from declare.formats.layers.shapes import (
    Gatherer,
    Layer,
    Part,
    counts_people,
    not_coordinates,
    too_many_holes,
)
from declare.messages import DossierError, notice_at
from declare.methods.chance import Floats

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 14: "dm"}  # by $INSUNITS
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE")
_FILLS = ("HATCH", "MPOLYGON")
_SIDES = 16  # to a quarter of a circle at least, which keeps its area within 0.2 %
_SAG = 1e-3  # of a curve's size: how far its sides may stray from it

# Else its remarks on a drawing's bookkeeping reach the terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


class _Insertion(NamedTuple):
    """What a block's objects take from the reference that places it."""

    matrix: Floats  # of row vectors x, y, z, 1
    layer: str = "0"
    properties: tuple[tuple[str, str], ...] = ()
    depth: int = 0


def read_dxf(content: bytes, file: str) -> Layer:
    document, gatherer = _opened(content, file), Gatherer(file)
    drawing = _Drawing(gatherer)
    drawing.take(document.modelspace(), _Insertion(np.eye(4)))
    hidden = [
        _text(own.dxf.name)
        for own in document.layers
        if (own.is_off() or own.is_frozen()) and _text(own.dxf.name) in drawing.layers
    ]
    if hidden:
        gatherer.warnings.append(
            notice_at(
                file,
                "these layers are off or frozen in the drawing, and were read like the rest: "
                "{names}",
                names=hidden,
            )
        )
    # The library gives a drawing with no header the defaults of a new one.
    code = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in content else 0
    unit = _UNITS.get(code, f"$INSUNITS {code}") if code else None
    return gatherer.layer(None, east_first=False, unit=unit)


def _opened(content: bytes, file: str) -> Any:
    """Strictly: the library's recovery drops objects and mends numbers without a word."""
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            document = Drawing.load(binary_tags_loader(content))
        else:
            lines = io.StringIO(_decoded(content), newline=None)
            document = Drawing.read(io.StringIO("".join(f"{own.rstrip()}\n" for own in lines)))
        document.modelspace()
    except Exception as error:  # noqa: BLE001 - a damaged drawing raises nearly anything
        line = re.search(r"line:? (\d+)", str(error))
        raise _damaged(f"{file}:{line[1]}" if line else file) from None
    return document


def _decoded(content: bytes) -> str:
    try:
        return content.decode(
            "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        )
    except UnicodeDecodeError:
        # Many programs state 1252 whatever they write.
        stated = re.search(rb"ANSI_(125[03-8])", content)
        return content.decode(f"cp{stated[1].decode()}" if stated else "cp1251", errors="replace")


def _damaged(place: str) -> DossierError:
    return DossierError(
        notice_at(
            place,
            "the drawing is damaged here, or is not DXF: open it in a CAD program, and save it as "
            "DXF again",
        )
    )


def _text(typed: str) -> str:
    return re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda code: chr(int(code[1], 16)), typed)


class _Drawing:
    def __init__(self, gatherer: Gatherer) -> None:
        self.gatherer = gatherer
        self.layers: set[str] = set()
        self._traced: dict[int, list[Floats]] = {}

    def take(self, entities: Iterable[Any], within: _Insertion) -> None:
        loose: dict[str, list[tuple[str, Floats]]] = defaultdict(list)
        for entity in entities:
            self.gatherer.spend(features=1)
            kind = entity.dxftype()
            if kind not in (*_CURVES, *_FILLS, "POINT", "INSERT") or (
                kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline)
            ):
                self.gatherer.pass_over(kind)
                continue
            place = f"{self.gatherer.file}:{kind} #{entity.dxf.handle}"
            layer = within.layer if entity.dxf.layer == "0" else _text(entity.dxf.layer)
            self.layers.add(layer)
            if kind == "INSERT":
                self._insert(entity, place, within._replace(layer=layer))
                continue
            lines = [
                _finite(own @ within.matrix[:3, :2] + within.matrix[3, :2], place)
                for own in self._lines(entity, place)
            ]
            self.gatherer.spend(points=sum(map(len, lines)))
            if kind in ("LINE", "ARC") and lines and len(lines[0]) > 1:
                loose[layer].append((place, lines[0]))
            else:
                parts = _nested(lines, place) if kind in _FILLS else map(_part, lines)
                self.gatherer.add(place, parts, within.properties, [layer])
        for layer, pieces in loose.items():
            for number, points in chained([points for _, points in pieces]):
                self.gatherer.add(pieces[number][0], [_part(points)], within.properties, [layer])

    def _insert(self, insert: Any, place: str, within: _Insertion) -> None:
        self.gatherer.require_shallow(within.depth, place)
        name = _text(insert.dxf.get("name", ""))
        block = insert.block() if name else None
        if block is None or block.block.is_xref or not len(block):
            self.gatherer.pass_over(f"INSERT {name}")
            return
        properties: tuple[tuple[str, str], ...] = (
            *((_text(own.dxf.get("tag", "")), _text(own.dxf.text)) for own in insert.attribs),
            *([] if name.startswith("*") else [("label", name)]),
        )
        members = [own for own in block if own.dxftype() != "ATTDEF"]
        self.gatherer.spend(features=len(block) - len(members))
        if len(members) > 1 or insert.mcount > 1:  # else each object would get all the people
            properties = tuple(own for own in properties if not counts_people(own[0]))
        if insert.mcount > 1:  # the library goes through rows and columns that have no spacing too
            self.gatherer.spend(features=abs(insert.dxf.row_count * insert.dxf.column_count))
        for matrix in self._matrices(insert, place):
            whole = _finite(matrix @ within.matrix, place)
            self.take(members, _Insertion(whole, within.layer, properties, within.depth + 1))

    def _matrices(self, insert: Any, place: str) -> list[Floats]:
        if id(insert) not in self._traced:
            try:
                self._traced[id(insert)] = [
                    _finite(np.array(list(own.matrix44().rows())), place)
                    for own in (insert.multi_insert() if insert.mcount > 1 else [insert])
                ]
            except Exception:  # noqa: BLE001 - so does a damaged reference
                raise _damaged(place) from None
        return self._traced[id(insert)]

    def _lines(self, entity: Any, place: str) -> list[Floats]:
        """Traced once, however often its block is placed."""
        if id(entity) not in self._traced:
            try:
                self._traced[id(entity)] = self._trace(entity, place)
            except DossierError:
                raise
            except Exception:  # noqa: BLE001 - so does a damaged curve
                raise _damaged(place) from None
        return self._traced[id(entity)]

    def _trace(self, entity: Any, place: str) -> list[Floats]:
        from ezdxf.path.converter import from_hatch, make_path

        if (kind := entity.dxftype()) == "POINT":
            return [_finite(np.array([entity.dxf.location.xyz]), place)]
        if kind == "LINE":
            return [_finite(np.array([entity.dxf.start.xyz, entity.dxf.end.xyz]), place)]
        lines = []
        for whole in from_hatch(entity) if kind in _FILLS else [make_path(entity)]:
            for path in whole.sub_paths() if len(whole) else ():
                frame = _finite(np.array([own.xyz for own in path.control_vertices()]), place)
                if path.has_curves:
                    if len(path) * _SIDES > limits.LAYER_POINTS:
                        raise self.gatherer.too_large()
                    # The floor keeps the halving of a tiny curve clear of rounding.
                    sag = max(_SAG * np.ptp(frame, axis=0).max(), 1e-12 * abs(frame).max(), 1e-12)
                    frame = np.array([own.xyz for own in path.flattening(sag, _SIDES)])
                lines.append(frame)
        return lines


def _finite(numbers: Floats, place: str) -> Floats:
    if not (sound := (abs(numbers) < LARGEST).all(axis=1)).all():
        raise not_coordinates(place, numbers[~sound][0].tolist())
    return numbers


def _part(points: Floats) -> Part:
    if len(points) == 1:
        return Part("point", points.tolist())
    gap = np.hypot(*(points[-1] - points[0]))
    if len(points) > 3 and gap <= 1e-4 * np.ptp(points, axis=0).max():
        return Part("area", points[:-1].tolist())
    return Part("line", points.tolist())


def _nested(rings: list[Floats], place: str) -> list[Part]:
    """A ring within an odd number of others is a hole."""
    import shapely

    if len(rings) > limits.HOLES:
        raise too_many_holes(place)
    slivers = [Part("area", ring.tolist()) for ring in rings if len(ring) < 3]
    rings = [ring for ring in rings if len(ring) > 2]
    areas = [shapely.make_valid(shapely.Polygon(ring)) for ring in rings]
    around = [
        {n for n, other in enumerate(areas) if other.area > own.area and other.covers(own)}
        for own in areas
    ]
    return slivers + [
        Part(
            "area",
            ring.tolist(),
            [hole.tolist() for hole, own in zip(rings, around, strict=True) if own == outer | {n}],
        )
        for n, (ring, outer) in enumerate(zip(rings, around, strict=True))
        if len(outer) % 2 == 0
    ]
