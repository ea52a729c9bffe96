"""From a layer's shapes to the changes that add them to a dossier."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.base import LARGEST, fold_key
from declare.dossier.spelling import suggestion
from declare.formats import limits
from declare.formats.layers import existing, tidy
from declare.formats.layers.frame import FARTHEST, Frame, Site, frame_for
from declare.formats.layers.shapes import Kind, Layer, Shape
from declare.messages import DossierError, KeyPath, Message, Notice, notice, notice_at


class _Target(NamedTuple):
    stem: str  # of the id of a shape with no name
    keys: Mapping[Kind, str]  # under which it takes each kind of shape
    reach: float  # m beyond the fence, past which a shape is suspect
    takes: tuple[str, ...] = ()  # figures besides the place
    needs: str = ""  # that of them without which it is not valid


_ANY: Mapping[Kind, str] = {"point": "at", "line": "route", "area": "polygon"}
_NEAR, _AROUND = 500.0, 10_000.0  # m
_TARGETS = {
    "outlines": _Target("outline", {"line": "points", "area": "points"}, _NEAR),
    "buildings": _Target("building", {"area": "polygon"}, _NEAR, ("height",), "height"),
    "bunds": _Target("bund", {"area": "polygon"}, 10.0, ("height",)),
    "population": _Target("people", _ANY, _AROUND, ("count",), "count"),
    "neighbouring_sites": _Target("site", {"point": "at", "area": "polygon"}, _AROUND, ("kind",)),
    "ignition_sources": _Target("source", _ANY, 2000.0, ("kind",), "kind"),
    "points": _Target("point", {"point": "at", "area": "at"}, _AROUND),
    "equipment": _Target("unit", {**_ANY, "area": "at"}, 10.0),
}
TARGETS = tuple(_TARGETS)
_TWIN = 0.1  # m; shapes that are nowhere further apart are the same


@dataclass(frozen=True)
class Placed:
    changes: list[tuple[KeyPath, Any]]
    warnings: list[Notice]  # the layer's own too


class _Drawn(NamedTuple):
    """A shape in site metres."""

    shape: Shape
    key: str
    points: list[list[float]]
    closed: bool = False


class _Remarks:
    """One warning for all the shapes of which the same is true."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._shapes: dict[Message, list[str]] = defaultdict(list)

    def add(self, shape: Shape, remark: Message) -> None:
        self._shapes[remark].append(shape.label)

    def notices(self) -> list[Notice]:
        return [
            notice_at(
                self._file,
                "{remark} ({count}): {names}",
                remark=remark,
                count=len(names),
                names=list(dict.fromkeys(names)),
            )
            for remark, names in self._shapes.items()
        ]


def changes_for(
    layer: Layer,
    data: dict[str, Any],
    *,
    into: str,
    only: Sequence[str] = (),
    origin: tuple[float, float] | None = None,
    given: Mapping[str, Any] | None = None,
) -> Placed:
    """`only` names layers or folders. `origin` is the site's south-west corner in the layer's own
    coordinates. `given` has a `height`, `count` or `kind` for the shapes that lack one.
    """
    given = given or {}
    target, remarks = _target(into, given, origin), _Remarks(layer.file)
    path, entries = existing.table(data, *(("site", into) if into == "outlines" else (into,)))
    site = existing.site_of(data)

    def nothing() -> DossierError:
        return DossierError(
            *layer.warnings,
            *remarks.notices(),
            notice_at(
                layer.file,
                "nothing is left to add to '{section}': check the layers, the section and the "
                "coordinate system",
                section=into,
            ),
        )

    if not (shapes := _chosen(layer, only, target, remarks)):
        raise nothing()
    frame = frame_for(layer, shapes, site, origin, on_site=target.reach <= _NEAR)
    near = list(_near(shapes, frame, site, target, remarks))
    if len(near) > limits.IMPORTED_SHAPES:
        raise DossierError(
            notice_at(
                layer.file,
                "{count} shapes are over the limit of {limit} for one import: choose layers with "
                "--layer, or export fewer",
                count=len(near),
                limit=limits.IMPORTED_SHAPES,
            )
        )
    drawn = [own for shape in near for own in _drawn(shape, frame, target, remarks)]
    if not (drawn := _new(drawn, entries, remarks, may_overlap=into == "outlines")):
        raise nothing()
    changes, warnings = _site_changes(data, site, frame, drawn, into)
    taken = {fold_key(name) for name in entries}
    if into == "population":  # results name people by id alone
        staff = existing.as_typed(data, "staff")[1]
        taken |= set(map(fold_key, staff if isinstance(staff, dict) else ()))
    for own in drawn:
        entry = _entry(own, target, given, remarks)
        changes.append(((*path, _new_id(own.shape, target, taken)), entry))
    return Placed(changes, [*layer.warnings, *frame.warnings, *warnings, *remarks.notices()])


def _target(into: str, given: Mapping[str, Any], origin: tuple[float, float] | None) -> _Target:
    if into not in _TARGETS:
        raise DossierError(
            notice(("--into",), "shapes cannot go there: name one of {names}", names=TARGETS)
        )
    for key in given.keys() - _TARGETS[into].takes:
        raise DossierError(
            notice((f"--{key}",), "'{section}' takes no such figure: leave it out", section=into)
        )
    if origin and not all(abs(own) < LARGEST for own in origin):
        raise DossierError(notice(("--origin",), "give two numbers, as 6320150.5,5590200"))
    return _TARGETS[into]


def _kind(shape: Shape, target: _Target) -> Kind:
    """Where no line can go, one that ends at its start is an area."""
    return "area" if _is_loop(shape) and "line" not in target.keys else shape.kind


def _is_loop(shape: Shape) -> bool:
    points = shape.coordinates
    return shape.kind == "line" and len(points) > 3 and points[0] == points[-1]


def _chosen(layer: Layer, only: Sequence[str], target: _Target, remarks: _Remarks) -> list[Shape]:
    known = {fold_key(name) for name in layer.names}
    for name in only:
        if fold_key(name) not in known:
            raise DossierError(
                notice_at(
                    layer.file,
                    "no layer or folder '{name}' holds shapes: {cure}",
                    name=name,
                    cure=suggestion(name, layer.names),
                )
            )
    wanted, shapes = set(map(fold_key, only)), []
    for shape in layer.shapes:
        if wanted and wanted.isdisjoint(map(fold_key, shape.folders)):
            continue
        if _kind(shape, target) in target.keys:
            shapes.append(shape)
        elif shape.kind == "point":
            remarks.add(shape, Message("left out, since this section takes no points"))
        else:
            remarks.add(shape, Message("left out, since this section takes no open lines"))
    return shapes


def _near(
    shapes: Sequence[Shape], frame: Frame, site: Site, target: _Target, remarks: _Remarks
) -> Iterator[Shape]:
    import shapely

    points = frame.metres(np.array([own for shape in shapes for own in shape.coordinates]))
    ends = np.cumsum([len(shape.coordinates) for shape in shapes])[:-1]
    fence = shapely.box(0, 0, site.length or 1, site.width or 1)
    reach = target.reach if site.length and site.width else _AROUND
    for shape, own in zip(shapes, np.split(points, ends), strict=True):
        # Past that, a flat plan no longer stands for the Earth.
        whole = site.gaps(own).max() <= 4 * FARTHEST
        gap = fence.distance(shapely.convex_hull(shapely.multipoints(own))) if whole else math.inf
        if gap > FARTHEST:
            remarks.add(
                shape,
                Message(
                    "left out, since they lie or reach over {limit} km from the site; check --crs "
                    "and --origin, or clip them",
                    limit=FARTHEST / 1000,
                ),
            )
            continue
        if gap > reach:
            remarks.add(
                shape,
                Message(
                    "these lie over {limit} m outside the site; check --crs, --origin and the "
                    "site's corner",
                    limit=reach,
                ),
            )
        yield shape


def _drawn(shape: Shape, frame: Frame, target: _Target, remarks: _Remarks) -> Iterator[_Drawn]:
    import shapely

    kind = _kind(shape, target)
    key, points = target.keys[kind], frame.metres(np.array(shape.coordinates))
    holes = [frame.metres(np.array(hole)) for hole in shape.holes if len(hole) > 2]
    if not all(np.isfinite(hole).all() for hole in holes):
        raise _crossed(shape)

    def thinned(geometry: Any) -> Any:
        simpler, tolerance = tidy.thinned(geometry)
        if tolerance:
            remarks.add(
                shape,
                Message("very dense, and simplified to within {tolerance} m", tolerance=tolerance),
            )
        return simpler

    if kind == "point":
        yield _Drawn(shape, key, tidy.on_grid(points))
    elif len(tidy.on_grid(points)) < 2 or (kind == "area" and _is_flat(points)):
        remarks.add(shape, Message("left out, since they have no length or no area"))
    elif kind == "line" or key == "points":
        if key == "route" and _is_loop(shape):
            remarks.add(shape, Message("closed lines, taken as routes and not as areas"))
        for own in (points, *holes):
            line = tidy.on_grid(np.array(thinned(shapely.LineString(own)).coords))
            if len(line) > 1:
                yield _Drawn(shape, key, line, closed=kind == "area")
    else:
        area, was_mended = tidy.mended(points, holes)
        if area is None or area.is_empty:
            raise _crossed(shape)
        if was_mended:
            remarks.add(shape, Message("the sides crossed, and loops under 1 % were cut off"))
        if key == "at":
            remarks.add(shape, Message("areas, each taken as a point at its centre"))
            yield _Drawn(shape, key, tidy.on_grid(np.array(area.centroid.coords)))
            return
        if (corners := tidy.corners(thinned(area))) is None:
            raise _crossed(shape)
        if area.interiors:
            remarks.add(shape, Message("each hole is kept, joined to the outside by a thin slit"))
        yield _Drawn(shape, key, corners, closed=True)


def _is_flat(points: Any) -> bool:
    """Thinner than rounding can hold."""
    import shapely

    hull = shapely.multipoints(points).convex_hull
    return bool(hull.area <= 0.01 * hull.length)


def _crossed(shape: Shape) -> DossierError:
    return DossierError(
        notice_at(
            shape.place,
            "the sides of '{name}' cross or touch, so it is not one area: redraw it with its "
            "corners in order, or split it",
            name=shape.label,
        )
    )


def _new(
    drawn: Sequence[_Drawn], entries: dict[str, Any], remarks: _Remarks, *, may_overlap: bool
) -> list[_Drawn]:
    """Without repeats: a second import, or a hatch over its outline, would count people twice."""
    import shapely

    def figure(key: str, points: list[list[float]]) -> Any:
        if key == "polygon" and len(points) > 2:
            return shapely.make_valid(shapely.Polygon(points))
        return shapely.multipoints(points)

    old = [figure(key, points) for _, key, points in existing.positions(entries)]
    figures = old + [figure(own.key, own.points) for own in drawn]
    tree, kept = shapely.STRtree(figures), dict[int, _Drawn]()
    for number, own in enumerate(drawn, len(old)):
        mine, shape = figures[number], own.shape
        met = [
            other
            for other in tree.query(mine, "dwithin", distance=_TWIN).tolist()
            if other < len(old) or other in kept
        ]
        if any(
            # Two named things may stand at one address.
            (other < len(old) or _adds_nothing(shape, kept[other].shape))
            and np.allclose(mine.bounds, figures[other].bounds, rtol=0, atol=_TWIN)
            and mine.hausdorff_distance(figures[other]) <= _TWIN
            for other in met
        ):
            remarks.add(
                shape, Message("left out, since the section or the layer already has this shape")
            )
            continue
        if not may_overlap and any(
            mine.intersection(figures[other]).area > 0.05 * min(mine.area, figures[other].area)
            for other in met
        ):
            remarks.add(
                shape, Message("these overlap other areas; check that nothing is counted twice")
            )
        kept[number] = own
    return list(kept.values())


def _adds_nothing(shape: Shape, first: Shape) -> bool:
    return shape.name in ("", first.name) and shape.count in (None, first.count)


def _site_changes(
    data: dict[str, Any], site: Site, frame: Frame, drawn: Sequence[_Drawn], into: str
) -> tuple[list[tuple[KeyPath, Any]], list[Notice]]:
    values, warnings = (
        dict(zip(("latitude", "longitude"), frame.new_corner or (), strict=False)),
        [],
    )
    if into == "outlines" or frame.new_corner:
        ends = np.max([point for own in drawn for point in own.points], axis=0).tolist()
        for key, known, end in zip(("length", "width"), site[1:], ends, strict=True):
            if known is None and end >= 1 and _TARGETS[into].reach <= _NEAR:
                values[key] = math.ceil(round(end, 1))
                told = Message(
                    "taken as {value} m, to hold the imported shapes: correct it if the fence "
                    "runs elsewhere",
                    value=values[key],
                )
                warnings.append(Notice(("site", key), told))
            elif known is None:
                warnings.append(notice(("site", key), "the layer does not show this: add it"))
    return [(existing.as_typed(data, "site", key)[0], own) for key, own in values.items()], warnings


def _entry(
    drawn: _Drawn, target: _Target, given: Mapping[str, Any], remarks: _Remarks
) -> dict[str, Any]:
    shape = drawn.shape
    entry: dict[str, Any] = {"name": shape.name} if shape.name else {}
    for key in target.takes:
        value = {"count": shape.count, "height": shape.height}.get(key)
        if value is None and key in given:
            value = given[key] * shape.share if key == "count" else given[key]
        elif value is not None:
            remarks.add(shape, Message("'{key}' was taken from the layer; check it", key=key))
        if value is not None:
            entry[key] = float(f"{value:.7g}") if isinstance(value, float) else value
            if key == "count" and shape.share < 1:
                remarks.add(shape, Message("in several parts, which share the people by size"))
        elif key == target.needs:
            remarks.add(
                shape, Message("the layer gives no '{key}'; add it, or give --{key}", key=key)
            )
    entry[drawn.key] = drawn.points[0] if drawn.key == "at" else drawn.points
    if drawn.key == "points" and not drawn.closed:
        entry["closed"] = False
    return entry


def _new_id(shape: Shape, target: _Target, taken: set[str]) -> str:
    stem = "_".join(re.findall(r"[^\W_]+", (shape.name or shape.layer).casefold()))[:40].strip("_")
    if not stem[:1].isalpha():  # a bare number would be read as a place in a list
        stem = f"{target.stem}_{stem if shape.name else ''}".strip("_")
    numbered = (f"{stem}_{number}" for number in itertools.count(2 if shape.name else 1))
    new = next(
        own for own in itertools.chain([stem] * bool(shape.name), numbered) if own not in taken
    )
    taken.add(new)
    return new
